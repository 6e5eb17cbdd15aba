import Replay.Place

/-!
`lower`. The meaning of Core delays every lazy operand and nests the outermost bindings. The kernel passes an atom
as it is, and makes one group of the globals.
-/

namespace Purec

/-- Whether a Core node needs no thunk. -/
def Node.isAtom : Node → Bool
  | ⟨.literal (.word _), _, _⟩ | ⟨.literal (.float _), _, _⟩ => false
  | ⟨.var _, _, _⟩ | ⟨.literal _, _, _⟩ | ⟨.construct _, _, []⟩ => true
  | _ => false

namespace Lower

open Edit

/-- Code that waits for what to do with its result. -/
abbrev Using (α : Type) := (α → Edit NodeId) → Edit NodeId

def leaves (op : Op) (atoms : List Op) : Edit NodeId := do add op [] (← atoms.mapM (add ·))

def name (kind : Kind) (rhs : Edit NodeId) : Using Op := fun next => do
  let var ← declare kind
  add .bind [var] [← next (.var var), ← rhs]

def delay (code : Edit NodeId) : Edit NodeId := do add (.delay false) [] [← code]

def evaluate (kind : Kind) (code : Edit NodeId) : Using Op := fun next =>
  name .value code fun value => do
    if !kind.isRaw then return ← next value
    let raw ← declare kind
    add .case [] [← add value, ← add (.arm (some (.box kind))) [raw] [← next (.var raw)]]

def all : List (Using Op) → Using (List Op)
  | [], next => next []
  | first :: rest, next => first fun atom => all rest fun atoms => next (atom :: atoms)

def force (atom : Op) : Edit NodeId := leaves .force [atom]
def run (code : Edit NodeId) : Edit NodeId := name .value code fun action => leaves (.call true false) [action]

def runApplied (function argument : Op) : Edit NodeId :=
  name .value (force function) fun function => run (leaves (.call false false) [function, argument])

def primitive (op : Op) (p : Primitive) (atoms : List Op) : Edit NodeId :=
  match p.result.filter Kind.isRaw with
  | some kind => name kind (leaves op atoms) fun raw => leaves (.construct (.box kind)) [raw]
  | none => leaves op atoms

def action (body : Edit NodeId) : Edit NodeId := do add (.function true [.lazy]) [] [← body]

partial def expression (core : Tree) (id : NodeId) : Edit NodeId := do
  let node@⟨op, binders, children⟩ := core.node id
  let part (slot : Nat) := expression core (node.child slot)
  let (kinds, first) := (core.operands node).getD ([], 0)
  let operands : List (Using Op) := (kinds.zip (children.drop first)).map fun (kind, id) next =>
    if kind != .lazy then evaluate kind (expression core id) next
    else if (core.node id).isAtom then next (core.op id)
    else name .lazy (delay (expression core id)) next
  all operands fun atoms => do
    let (one, two) := (atoms.getD 0 default, atoms.getD 1 default)
    match op with
    | .var _ => force op
    | .literal (.word _) => leaves (.construct (.box .word)) [op]
    | .literal (.float _) => leaves (.construct (.box .float)) [op]
    | .literal _ | .construct _ => if children.isEmpty then leaves .return [op] else leaves op atoms
    | .primitive row channel =>
      let p := (core.primitive row channel children.length).getD default
      if p.hasEffect then
        let ready := (p.operands.zip atoms).map fun (kind, atom) => if kind = .lazy then (· atom) else evaluate kind (force atom)
        action (all ready (primitive op p))
      else if p.result = some .lazy then name .lazy (primitive op p atoms) force
      else primitive op p atoms
    | .case => name .value (part 0) fun value => do add .case [] ((← add value) :: (← children.tail.mapM (expression core)))
    | .arm _ => add op binders [← part 0]
    | .let | .letrec =>
      add (if op = .let then .bind else op) binders ((← part 0) :: (← children.tail.mapM fun id => delay (expression core id)))
    | .lambda => add (.function false [.value]) binders [← part 0]
    | .apply => name .value (part 0) fun function => leaves (.call false false) (function :: atoms)
    | .seq => name .value (part 0) fun _ => part 1
    | .region =>
      add .region [] [← name .value (part 0) fun it => name .lazy (leaves (.call true false) [it]) force]
    | .ret => action (leaves .return atoms)
    | .andThen => action (name .value (force one) fun it => name .lazy (leaves (.call true false) [it]) (runApplied two))
    | .catch => action do add .catch [] [← run (force one)]
    | _ => action do
      let exception ← declare .lazy
      add .handle [] [← run (force one), ← add .point [exception] [← runApplied two (.var exception)]]

/-- Takes away the thunk around each atom, from the last to the first, so that the routes stay right. -/
partial def aliases (core : Tree) (id : NodeId) (main : NodeId) : Derivation :=
  let node := core.node id
  let (kinds, first) := (core.operands node).getD ([], 0)
  let inside := (node.children.zipIdx.rotateLeft first).foldr (init := Derivation.done) fun (child, slot) later =>
    let route := core.coreRoute node slot
    if first ≤ slot && kinds[slot - first]? = some .lazy && (core.node child).isAtom then
      later ++ (Derivation.move .substitute).along (route.take (route.length - 2))
    else later ++ (aliases core child main).along route
  if id = main then .within 1 inside else inside

end Lower

open Lower Edit in
def Tree.lower (core : Tree) (id : NodeId) : Planning Plan := do
  require "the root of a Core program" (id = core.root && !core.isStrict)
  let (bindings, main) := core.outermost id
  let names := bindings.flatMap (·.binders)
  let edit := do
    modify ({ · with isStrict := true, nodes := #[], parents := #[] })
    let definitions ← (bindings.flatMap (·.children.tail)).mapM fun id => delay (expression core id)
    fill none (← add .letrec names ((← run (expression core main)) :: definitions))
  return ⟨aliases core id main ++ .move (.regroup bindings.length [.recursive (.range names.length)]), edit⟩

end Purec
