import Format.Certificate
import Std.Data.TreeMap

/-!
The program as the kernel numbers it, so that a step's nodes and variables can be found.

Nothing in `Replay` is trusted or proved. It only proposes derivations and a last program, and both are checked.
-/

namespace Purec

/-- A parent, and the number of one of its children. `none` is the root. -/
abbrev Hole := Option (NodeId × Nat)

structure Tree extends Program where
  isStrict : Bool := false
  parents : Array Hole := #[]
  /-- The node that binds each variable. -/
  sites : Array NodeId := #[]
  deriving Inhabited

def Op.bindsIn (op : Op) (slot : Nat) : Bool := slot = 0 || op matches .letrec | .join true
def Op.isGroup (op : Op) : Bool := op matches .letrec | .join _

def Node.child (node : Node) (slot : Nat) : NodeId := node.children.getD slot 0

/-- Removes an item as the kernel does: the last takes its place. -/
def swapRemove {α} (items : List α) (index : Nat) : List α :=
  items.getLast?.elim [] fun last => (items.set index last).dropLast

namespace Tree

def maxNodes : Nat := 16000000

def node (tree : Tree) (id : NodeId) : Node := tree.nodes.getD id default
def op (tree : Tree) (id : NodeId) : Op := (tree.node id).op
def child (tree : Tree) (id : NodeId) (slot : Nat) : NodeId := (tree.node id).child slot
def parent (tree : Tree) (id : NodeId) : Hole := tree.parents.getD id none
def kind (tree : Tree) (var : Var) : Kind := tree.kinds.getD var .lazy
def isGlobals (tree : Tree) (id : NodeId) : Bool := tree.isStrict && id = tree.root

/-- The node that binds a variable, and which of its binders it is. -/
def site (tree : Tree) (var : Var) : Option (NodeId × Nat) := do
  let site ← tree.sites[var]?
  return (site, ← (tree.node site).binders.idxOf? var)

/-- The places around a node, from the root in, if it is in the program. -/
partial def ancestors (tree : Tree) (id : NodeId) (below : List (NodeId × Nat) := []) : Option (List (NodeId × Nat)) :=
  if id = tree.root then some below else do
    let (parent, slot) ← tree.parent id
    guard ((tree.node parent).children[slot]? = some id)
    tree.ancestors parent ((parent, slot) :: below)

/-- Folds over the uses of variables in a term. -/
@[specialize] partial def foldUses {α} (tree : Tree) (visit : α → NodeId → Var → α) (found : α) (id : NodeId) : α :=
  match tree.node id with
  | ⟨.var var, _, _⟩ => visit found id var
  | ⟨_, _, children⟩ => children.foldl (tree.foldUses visit) found

def usesIn (tree : Tree) (top : NodeId) (var : Var) : List NodeId :=
  tree.foldUses (fun found id used => if used = var then id :: found else found) [] top

end Tree

abbrev Edit := EStateM String Tree

namespace Edit

def node (id : NodeId) : Edit Node := return (← get).node id

/-- Changes a node, and records it as the parent of its children and the site of its binders. -/
def put (id : NodeId) (node : Node) : Edit Unit := modify fun tree => { tree with
  nodes := tree.nodes.setIfInBounds id node
  parents := node.children.zipIdx.foldl (fun parents (child, slot) => parents.setIfInBounds child (some (id, slot))) tree.parents
  sites := node.binders.foldl (·.setIfInBounds · id) tree.sites }

def add (op : Op) (binders : List Var := []) (children : List NodeId := []) : Edit NodeId := do
  let id := (← get).nodes.size
  if id ≥ Tree.maxNodes then throw "the program has too many nodes"
  modify fun tree => { tree with nodes := tree.nodes.push default, parents := tree.parents.push none }
  put id ⟨op, binders, children⟩
  return id

def declare (kind : Kind) : Edit Var := do
  modify fun tree => { tree with kinds := tree.kinds.push kind, sites := tree.sites.push 0 }
  return (← get).kinds.size - 1

def declareLike (var : Var) : Edit Var := do declare ((← get).kind var)

/-- A new node whose children are new uses of these variables. -/
def over (op : Op) (variables : List Var) : Edit NodeId := do add op [] (← variables.mapM (add <| .var ·))

def setOp (id : NodeId) (op : Op) : Edit Unit :=
  modify fun tree => { tree with nodes := tree.nodes.modify id ({ · with op }) }

def setKind (var : Var) (kind : Kind) : Edit Unit := modify fun tree => { tree with kinds := tree.kinds.setIfInBounds var kind }

def fill (hole : Hole) (id : NodeId) : Edit Unit := modify fun tree =>
  let tree := { tree with parents := tree.parents.setIfInBounds id hole }
  match hole with
  | some (parent, slot) => { tree with nodes := tree.nodes.modify parent fun it => { it with children := it.children.set slot id } }
  | none => { tree with root := id }

/-- Puts what `build` makes in the place of `old`, which it may use as a part. -/
def wrap (old : NodeId) (build : Edit NodeId) : Edit Unit := do
  let hole := (← get).parent old
  fill hole (← build)

def replace (old new : NodeId) : Edit Unit := wrap old (pure new)

/-- Puts its atom for each use of a variable in a term. -/
def substitute (top : NodeId) (atoms : List (Var × Op)) : Edit Unit := do
  if atoms.isEmpty then return
  let uses := (← get).foldUses (fun found id var => (atoms.lookup var).elim found fun atom => (id, atom) :: found) [] top
  for (id, atom) in uses do setOp id atom

/-- A copy of a term. Its nodes, and the variables that it binds, are numbered in preorder. -/
partial def copy (id : NodeId) (renamed : Std.TreeMap Var Var := ∅) : Edit NodeId := do
  let ⟨op, binders, children⟩ ← node id
  let op := if let .var var := op then .var (renamed.getD var var) else op
  let fresh ← binders.mapM declareLike
  let result ← add op
  put result ⟨op, fresh, ← children.mapM (copy · (renamed.insertMany (binders.zip fresh)))⟩
  return result

end Edit

/-- What a walk has made of the old program's nodes and variables. -/
structure Numbering where
  isVisited : Array Bool
  variables : Array (Option Var)
  isVisible : Array Bool

open Edit in
partial def Numbering.walk (old : Program) (id : NodeId) : StateT Numbering Edit NodeId := do
  let some ⟨op, binders, children⟩ := old.nodes[id]? | throw s!"there is no node @{id}"
  if (← get).isVisited.getD id true then throw s!"node @{id} has two parents"
  modify fun it => { it with isVisited := it.isVisited.setIfInBounds id true }
  let op ← match op with
    | .var var =>
      if (← get).isVisible.getD var false then pure (.var (((← get).variables.getD var none).getD 0))
      else throw s!"variable #{var} is out of scope"
    | other => pure other
  let fresh ← binders.mapM fun var => do
    let some none := (← get).variables[var]? | throw s!"variable #{var} is bound twice, or is not declared"
    let new ← declare (old.kinds.getD var .lazy)
    modify fun it => { it with variables := it.variables.setIfInBounds var new }
    return new
  let reveal (isVisible : Bool) : StateT Numbering Edit Unit :=
    modify fun it => { it with isVisible := binders.foldl (·.setIfInBounds · isVisible) it.isVisible }
  let result ← add op
  reveal true
  let children ← children.zipIdx.mapM fun (child, slot) => do
    if slot = 1 && !op.bindsIn slot then reveal false
    walk old child
  reveal false
  put result ⟨op, fresh, children⟩
  return result

/-- Numbers the program in preorder. It must be a tree, with each variable bound once and used in scope. -/
def Edit.renumber : Edit Unit := do
  let old := (← get).toProgram
  modify fun tree => { tree with nodes := #[], kinds := #[], parents := #[], sites := #[], root := 0 }
  let count := old.kinds.size
  discard <| (Numbering.walk old old.root).run ⟨.replicate old.nodes.size false, .replicate count none, .replicate count false⟩

partial def Edit.adopt (id : NodeId) : Edit Unit := do
  let it ← node id
  put id it
  it.children.forM adopt

def Edit.after (edit : Edit Unit) (tree : Tree) : Except String Tree :=
  match edit.run tree with
  | .ok _ tree => .ok tree
  | .error cause _ => .error cause

/-- Starts from a program, which must be a tree, and keeps its numbers. -/
def Tree.of (program : Program) : Except String Tree := do
  discard (Edit.renumber.after { program with })
  (Edit.adopt program.root).after
    { program with parents := .replicate program.nodes.size none, sites := .replicate program.kinds.size 0 }

end Purec
