import Replay.Inlining

/-! `undelay`, `evaluated`, `force-value`, `force-once`, `forced` and `try-first`. -/

namespace Purec.Tree

open Edit

def undelay (tree : Tree) (id : NodeId) : Planning Plan := do
  let ⟨.delay _, _, [body]⟩ := tree.node id | throw "expected a delay"
  return ⟨← tree.move id .undelay, replace id body⟩

/-- The meaning of a group has no kinds. -/
def evaluated (tree : Tree) (id : NodeId) : Planning Plan := do
  let (site, [var]) ← tree.owner id | throw "expected the right-hand side of one variable"
  if tree.op site = .bind then return ⟨← tree.move site .evaluated, setKind var .value⟩
  require "a value" (tree.op id matches .construct _ | .function ..)
  return ⟨.done, setKind var .value⟩

def forceValue (tree : Tree) (id : NodeId) : Planning Plan := do
  require "a force" (tree.op id = .force)
  return ⟨← tree.move id .forceValue, setOp id .return⟩

def forceOnce (tree : Tree) (id : NodeId) : Planning Plan := do
  require "a force" (tree.op id = .force)
  let var ← tree.variable (tree.child id 0)
  let body := tree.child (← tree.definition var) 0
  tree.consume id var (replace id body)

def forced (tree : Tree) (id : NodeId) (value : Var) : Planning Plan := do
  let (user, slot) ← expect "an operand" (tree.parent id)
  let move := .exchange (.var (← tree.level (← tree.variable id))) (.var (← tree.level value)) slot
  return ⟨← tree.move user move, setOp id (.var value)⟩

/-- The mark has no meaning. A probe stands for what the code generator makes of it. -/
def tryFirst (tree : Tree) (id : NodeId) : Planning Plan := do
  require "a delay" (tree.op id matches .delay _)
  return ⟨.done, setOp id (.delay true)⟩

end Purec.Tree
