import Replay.Inlining

/-! `known` and `saturate`. -/

namespace Purec.Tree

open Edit

def known (tree : Tree) (id : NodeId) : Planning Plan := do
  let .call isEffectful false := tree.op id | throw "expected an unknown call"
  discard (tree.callee id)
  return ⟨← tree.move id .known, setOp id (.call isEffectful true)⟩

def saturate (tree : Tree) (id : NodeId) : Planning Plan := do
  let call := tree.node id
  let arity := (tree.node (← tree.callee id).2).binders.length
  if call.children.length ≤ arity then throw "the proof does not cover this rule for too few arguments"
  return ⟨← tree.move id .curry, Edit.wrap id do
    let result ← declare .value
    let second ← add call.op [] ((← add (.var result)) :: call.children.drop (arity + 1))
    put id { call with children := call.children.take (arity + 1) }
    add .bind [result] [second, id]⟩

end Purec.Tree
