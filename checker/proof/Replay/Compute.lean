import Replay.Place

/-! `compute` and `reuse`. -/

namespace Purec.Tree

open Edit

def compute (tree : Tree) (id : NodeId) : Planning Plan := do
  let ⟨.primitive row channel, _, operands⟩ := tree.node id | throw "expected a primitive"
  let atoms ← operands.mapM tree.atom
  let result ← expect "a result" (tree.primitive row channel operands.length >>= (Rewrite.computed · atoms))
  let op : Op := if let .nullary constructor := result then .construct constructor else .literal result
  return ⟨← tree.move id .compute, Edit.wrap id do add .return [] [← add op]⟩

def reuse (tree : Tree) (id : NodeId) (earlier : Var) : Planning Plan := do
  return ⟨← tree.move id (.reuse (.var (← tree.level earlier))), Edit.wrap id (over .return [earlier])⟩

end Purec.Tree
