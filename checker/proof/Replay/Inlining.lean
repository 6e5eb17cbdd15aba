import Replay.Bindings

/-! `unfold`, `contract` and `known`. -/

namespace Purec.Tree

open Edit

/-- The variable that a call or jump names, and its definition. -/
def callee (tree : Tree) (id : NodeId) : Planning (Var × NodeId) := do
  require "a call or jump" (tree.op id matches .call .. | .jump)
  let var ← tree.variable (tree.child id 0)
  return (var, ← tree.definition var)

private def enter (call callee : NodeId) : Edit Unit := do
  let function ← Edit.node callee
  let arguments ← (← Edit.node call).children.tail.mapM fun id => return (← Edit.node id).op
  Edit.substitute (function.child 0) (function.binders.zip arguments)
  replace call (function.child 0)

def unfold (tree : Tree) (id : NodeId) : Planning Plan := do
  let (_, definition) ← tree.callee id
  return ⟨← tree.move id .unfold, do enter id (← copy definition)⟩

/-- Unfolds the only use of a variable, by an edit that moves its definition there, and removes the variable. -/
def consume (tree : Tree) (id : NodeId) (var : Var) (edit : Edit Unit) : Planning Plan := do
  let removal ← tree.drop (← tree.binding var).1 [var]
  return ⟨(← tree.move id .unfold) ++ removal.derivation, do edit; removal.edit⟩

def contract (tree : Tree) (id : NodeId) : Planning Plan := do
  let (var, definition) ← tree.callee id
  tree.consume id var (enter id definition)

def known (tree : Tree) (id : NodeId) : Planning Plan := do
  let .call isEffectful false := tree.op id | throw "expected an unknown call"
  discard (tree.callee id)
  return ⟨← tree.move id .known, setOp id (.call isEffectful true)⟩

end Purec.Tree
