import Replay.Place

/-! `tail`, `unreachable`, `known-case`, `one-arm`, `last-arm` and `contify`. -/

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

def lastArm (tree : Tree) (id : NodeId) : Planning Plan := do
  let (case, _) ← expect "an arm" (tree.parent id)
  let node := tree.node case
  let (.arm none, .arm (some ⟨type, _⟩)) := (tree.op id, tree.op (node.child 1)) | throw "expected a default arm"
  let tag := node.children.tail.zipIdx.findIdx fun (arm, tag) => tree.op arm != .arm (some ⟨type, tag⟩)
  let kinds ← expect "a constructor without an arm" (tree.fields ⟨type, tag⟩)
  let body := tree.child id 0
  return ⟨← tree.move case (.lastArm tag), do
    put id ⟨.arm (some ⟨type, tag⟩), ← kinds.mapM declare, [body]⟩
    put case { node with children := node.children.dropLast.insertIdx (tag + 1) id }⟩

def contify (tree : Tree) (id : NodeId) : Planning Plan := do
  let node := tree.node id
  require "a local binding of functions"
    (node.op matches .bind | .letrec && !tree.isGlobals id && node.children.tail.all (tree.op · matches .function ..))
  let calls ← (node.binders.flatMap (tree.usesIn id)).mapM fun use => (·.1) <$> expect "a call" (tree.parent use)
  let jumps ← calls.foldlM (fun jumps call => (jumps ++ ·) <$> tree.move call .jump) Derivation.done
  return ⟨jumps ++ (← tree.at_ id (.move (.regroup 1 [.recursive (.range node.binders.length)]) ++ .move .points)), do
    calls.forM (setOp · .jump)
    node.children.tail.forM (setOp · .point)
    setOp id (.join (node.op = .letrec))⟩

end Purec.Tree
