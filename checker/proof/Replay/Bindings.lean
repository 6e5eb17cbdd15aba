import Replay.Place

/-! `split`, `dead-let`, `dead-group` and `substitute`. -/

namespace Purec.Tree

open Edit

/-- Removes variables of one binding, which must be unused. -/
def drop (tree : Tree) (site : NodeId) (variables : List Var) : Planning Plan := do
  let node := tree.node site
  let remaining ← variables.foldlM (init := node.binders.zipIdx) fun remaining var => do
    return swapRemove remaining (← expect s!"#{var} to be bound here" (remaining.findIdx? (·.1 = var)))
  let groups := if remaining.isEmpty && !tree.isGlobals site then [] else [.recursive (remaining.map (·.2))]
  let edit := do
    if groups.isEmpty then return ← replace site ((← Edit.node site).child 0)
    let children := (← Edit.node site).children.toArray
    put site ⟨node.op, remaining.map (·.1), children.getD 0 0 :: remaining.map fun (_, index) => children.getD (index + 1) 0⟩
  return ⟨← tree.move site (.regroup 1 groups), edit⟩

def deadGroup (tree : Tree) (id : NodeId) (variables : List Var) : Planning Plan := do
  require "a letrec or join" (tree.op id).isGroup
  if variables.isEmpty then return ⟨.done, pure ()⟩ else tree.drop id variables

def deadLet (tree : Tree) (id : NodeId) : Planning Plan := do
  require "a let" (tree.op id matches .let | .bind)
  let body := tree.child id 0
  return ⟨← tree.move id .deadLet, replace id body⟩

def split (tree : Tree) (id : NodeId) (numbers : List Nat) : Planning Plan := do
  let node := tree.node id
  require "a local group" (node.op.isGroup && !tree.isGlobals id && numbers.length = node.binders.length)
  let (binders, children) := (node.binders.toArray, node.children.toArray)
  let numberOf := Std.TreeMap.ofList (node.binders.zip numbers)
  let sorted := (numbers.zipIdx.mergeSort (·.1 ≤ ·.1)).splitBy (·.1 = ·.1)
  let groups : List (Op × List Nat) := sorted.map fun members =>
    let isRecursive := members.any fun (number, index) =>
      tree.foldUses (fun found _ var => found || numberOf[var]? = some number) false (children.getD (index + 1) 0)
    let op := if node.op != .letrec then .join isRecursive
      else if isRecursive || members.length > 1 then .letrec else if tree.isStrict then .bind else .let
    (op, members.map (·.2))
  let shapes := groups.map fun
    | (.bind, [index]) => Group.single (tree.kind (binders.getD index 0)) index
    | (.let, [index]) => .single .lazy index
    | (_, members) => .recursive members
  let edit := Edit.wrap id <| groups.foldrM (init := node.child 0) fun (op, members) body =>
    add op (members.map (binders.getD · 0)) (body :: members.map fun index => children.getD (index + 1) 0)
  return ⟨← tree.move id (.regroup 1 shapes), edit⟩

def substitute (tree : Tree) (id : NodeId) : Planning Plan := do
  let (site, variables) ← tree.owner id
  let named := (tree.node (if tree.op id matches .delay _ then tree.child id 0 else id)).children
  let (node, atoms) := (tree.node site, variables.zip (named.map tree.op))
  if node.op = .bind then
    return ⟨← tree.move site .substitute, do Edit.substitute (node.child 0) atoms; replace site (node.child 0)⟩
  let (.letrec, [var], [atom]) := (node.op, variables, named) | throw "expected a right-hand side that only names atoms"
  let exchange := Derivation.move (.exchange (.var (← tree.level var)) (← tree.atom atom) none)
  let users := node.children.zipIdx.filter fun (child, _) => !(tree.usesIn child var).isEmpty
  let removal ← tree.drop site variables
  return ⟨(← tree.at_ site (users.foldl (· ++ .within ·.2 exchange) .done)) ++ removal.derivation,
    do users.forM (Edit.substitute ·.1 atoms); removal.edit⟩

end Purec.Tree
