import Check.Derivation
import Format.Read
import Replay.Tree

/-! Where a node lies in the meaning of its program, and which level a variable has there. -/

namespace Purec

/-- What a step comes to. The edit is made only once the derivation has been checked. -/
structure Plan where
  derivation : Derivation
  edit : Edit Unit

abbrev Planning := Except String

def expect {α} (what : String) (found : Option α) : Planning α := found.elim (throw s!"expected {what}") pure
def require (what : String) (holds : Bool) : Planning Unit := expect what (guard holds)

def Derivation.along (route : List Nat) (inner : Derivation) : Derivation := route.foldr .within inner

def Derivation.all (parts : List Derivation) : Derivation := parts.foldl (· ++ ·) .done

def Expr.partAt : Expr → (route : List Nat) → Option Expr
  | e, [] => some e
  | .function _ body, 0 :: route | .delay body, 0 :: route | .bind _ _ body, 0 :: route | .letrec _ body, 0 :: route
  | .handle body _, 0 :: route | .region body, 0 :: route | .catch body, 0 :: route
  | .bind _ body _, 1 :: route | .handle _ body, 1 :: route => body.partAt route
  | .case _ _ _ parts, (index + 1) :: route | .letrec parts _, (index + 1) :: route => parts[index]?.bind (·.partAt route)
  | _, _ => none
termination_by _ route => route.length

namespace Tree

/-- The kinds of a Core node's operands, and the number of the child that is the first of them. -/
def operands (tree : Tree) (node : Node) : Option (List Kind × Nat) :=
  let lazy := node.children.map fun _ => Kind.lazy
  match node.op with
  | .construct constructor => (tree.fields constructor).map (·, 0)
  | .primitive row channel =>
    (tree.primitive row channel node.children.length).map fun p => (if p.hasEffect then lazy else p.operands, 0)
  | .apply => some (lazy.tail, 1)
  | .ret | .andThen | .handle | .catch => some (lazy, 0)
  | _ => none

def hasOnlyDefault (tree : Tree) (node : Node) : Bool := tree.op (node.child 1) = .arm none

/-- The way from the meaning of a Core node to that of a child. It follows `Core.code`. -/
def coreRoute (tree : Tree) (node : Node) (slot : Nat) : List Nat :=
  let past (kinds : List Kind) := kinds.flatMap fun kind => if kind.isRaw then [0, 1] else [0]
  match tree.operands node, node.op, slot with
  | some (kinds, first), _, _ =>
    if slot < first then past kinds ++ [1]
    else past (kinds.take (slot - first)) ++ if kinds[slot - first]? = some .lazy then [1, 0] else [1]
  | _, .case, 0 | _, .seq, 0 => [1]
  | _, .case, _ => [0, if tree.hasOnlyDefault node then 0 else slot]
  | _, .arm _, _ => []
  | _, .region, _ => [0, 1]
  | _, .let, 1 | _, .letrec, _ + 1 => [slot, 0]
  | _, _, _ => [0]

def isBinding (tree : Tree) (id : NodeId) : Bool := tree.op id matches .let | .letrec

/-- The bindings with which a Core term starts, and what lies inside them. -/
partial def outermost (tree : Tree) (id : NodeId) : List Node × NodeId :=
  if tree.isBinding id then (tree.outermost (tree.child id 0)).map (tree.node id :: ·) (·) else ([], id)

/-- The way to a Core node with these ancestors. The action inside the outermost bindings is run. -/
def coreRouteFromRoot (tree : Tree) (id : NodeId) : List (NodeId × Nat) → List Nat
  | [] => if tree.isBinding id then [] else [1]
  | places@((outer, slot) :: inner) =>
    if tree.isBinding outer && slot = 0 then 0 :: tree.coreRouteFromRoot id inner
    else (if tree.isBinding outer then [] else [1]) ++ places.flatMap fun (id, slot) => tree.coreRoute (tree.node id) slot

def strictRoute (tree : Tree) (id : NodeId) (slot : Nat) : List Nat :=
  match tree.op id with
  | .arm _ => []
  | .point => if (tree.parent id).any (tree.op ·.1 = .handle) then [] else [0]
  | .case => [if tree.hasOnlyDefault (tree.node id) then 0 else slot]
  | _ => [slot]

def around (tree : Tree) (id : NodeId) : Planning (List (NodeId × Nat)) := expect s!"node @{id} in the program" (tree.ancestors id)

def route (tree : Tree) (id : NodeId) : Planning (List Nat) := do
  let places ← tree.around id
  return if tree.isStrict then places.flatMap fun (id, slot) => tree.strictRoute id slot else tree.coreRouteFromRoot id places

/-- Applies a derivation at a node. -/
def at_ (tree : Tree) (id : NodeId) (inner : Derivation) : Planning Derivation := inner.along <$> tree.route id

def move (tree : Tree) (id : NodeId) (move : Move) : Planning Derivation := tree.at_ id (.move move)

/-- The number of variables that a Strict node lies under. -/
def depth (tree : Tree) (id : NodeId) : Planning Nat := do
  return ((← tree.around id).map fun (id, slot) =>
    let node := tree.node id
    if node.op.bindsIn slot || node.op.isGroup then node.binders.length else 0).sum

def binding (tree : Tree) (var : Var) : Planning (NodeId × Nat) := expect s!"a binding of #{var}" (tree.site var)

def level (tree : Tree) (var : Var) : Planning Nat := do
  let (site, index) ← tree.binding var
  return (← tree.depth site) + index

def atom (tree : Tree) (id : NodeId) : Planning Atom := do
  match ← expect "an atom" (tree.operand id) with
  | .var var => .var <$> tree.level var
  | .constant value => return .constant value

def «variable» (tree : Tree) (id : NodeId) : Planning Var :=
  if let .var var := tree.op id then pure var else throw "expected a variable"

def definition (tree : Tree) (var : Var) : Planning NodeId := do
  let (site, index) ← tree.binding var
  expect s!"a definition of #{var}" (tree.node site).children[index + 1]?

/-- The node of which this is the right-hand side, and the variables that name it. -/
def owner (tree : Tree) (id : NodeId) : Planning (NodeId × List Var) := do
  let some (parent, index + 1) := tree.parent id | throw "expected a right-hand side"
  let node := tree.node parent
  return (parent, if node.op.isGroup then node.binders[index]?.toList else node.binders)

end Tree

end Purec
