import Replay.Place

/-! `tail`, `unreachable`, `known-case` and `one-arm`. -/

namespace Purec.Tree

open Edit

/-- A move that leaves only the right-hand side of a `Bind`. -/
def dropBody (tree : Tree) (id : NodeId) (move : Move) : Planning Plan := do
  require "a bind" (tree.op id = .bind)
  let rhs := tree.child id 1
  return ⟨← tree.move id move, replace id rhs⟩

def oneArm (tree : Tree) (id : NodeId) : Planning Plan := do
  let node@⟨.case, _, [_, arm]⟩ := tree.node id | throw "expected a case with one arm"
  let body := tree.child arm 0
  return ⟨← tree.move id (if tree.hasOnlyDefault node then .substitute else .oneArm), replace id body⟩

def knownCase (tree : Tree) (id : NodeId) (enclosing : Option NodeId) : Planning Plan := do
  let node@⟨.case, _, scrutinee :: arms⟩ := tree.node id | throw "expected a case"
  if tree.hasOnlyDefault node then return ← tree.oneArm id
  let source := enclosing.getD ((tree.variable scrutinee >>= tree.definition).toOption.getD scrutinee)
  let (constructor, fields) ← match tree.node source with
    | ⟨.arm (some constructor), binders, _⟩ => pure (constructor, binders.map Op.var)
    | ⟨.construct constructor, _, fields⟩ => pure (constructor, fields.map tree.op)
    | _ => throw "expected a known constructor"
  let chosen := tree.node (← expect "an arm" (arms.find? fun arm => tree.op arm ∈ [.arm constructor, .arm none]))
  return ⟨← tree.move id (.knownCase (← enclosing.mapM tree.depth)),
    do Edit.substitute (chosen.child 0) (chosen.binders.zip fields); replace id (chosen.child 0)⟩

end Purec.Tree
