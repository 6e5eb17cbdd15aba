import Replay.Inlining
import Replay.Motion

/-! `known`, `saturate`, `merge-calls` and `merge-functions`. -/

namespace Purec.Tree

open Edit

def known (tree : Tree) (id : NodeId) : Planning Plan := do
  let .call isEffectful false := tree.op id | throw "expected an unknown call"
  discard (tree.callee id)
  return ⟨← tree.move id .known, setOp id (.call isEffectful true)⟩

def saturate (tree : Tree) (id : NodeId) : Planning Plan := do
  let call := tree.node id
  let function := tree.node (← tree.callee id).2
  let arity := function.binders.length
  if call.children.length ≤ arity then return ⟨← tree.move id .saturate, Edit.wrap id do
    let rest ← (function.binders.drop (call.children.length - 1)).mapM declareLike
    put id { call with children := call.children ++ (← rest.mapM (add <| .var ·)) }
    add function.op rest [id]⟩
  return ⟨← tree.move id .curry, Edit.wrap id do
    let result ← declare .value
    let second ← add call.op [] ((← add (.var result)) :: call.children.drop (arity + 1))
    put id { call with children := call.children.take (arity + 1) }
    add .bind [result] [second, id]⟩

def mergeCalls (tree : Tree) (meaning : Expr) (id : NodeId) : Planning Plan := do
  let (var, first) ← tree.callee id
  require "two unknown pure calls" (tree.op id = .call false false && tree.op first = tree.op id)
  let (site, _) ← tree.binding var
  let merged := { tree.node id with children := (tree.node first).children ++ (tree.node id).children.tail }
  let body := tree.child site 0
  return ⟨← tree.descend meaning site id (.move .uncurry), do put id merged; replace site body⟩

def mergeFunctions (tree : Tree) (id : NodeId) : Planning Plan := do
  let (outer, inner) := (tree.node id, tree.node (tree.child id 0))
  require "two functions" (outer.op matches .function .. && inner.op = outer.op)
  let owner := (tree.owner id).toOption
  let uses := owner.elim [] fun (site, names) => names.flatMap (tree.usesIn site)
  if uses.any fun use => (tree.parent use).any fun (call, slot) => slot = 0 && tree.op call = .call false true then
    throw "the proof does not cover this rule for a function with known calls"
  let derivation ← match (tree.parent id).filter fun (parent, slot) => tree.op parent = .letrec && slot > 0 with
    | some (group, slot) => tree.move group (.mergeFunctions (some (slot - 1)))
    | none => tree.move id (.mergeFunctions none)
  return ⟨derivation, put id ⟨outer.op, outer.binders ++ inner.binders, inner.children⟩⟩

end Purec.Tree
