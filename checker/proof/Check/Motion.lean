import Check.Moves

/-! The moves that put a binding in a new place: a copy is made there, and then the old one goes. -/

namespace Purec

/-- A `bind` or a `letrec`, less its body. -/
inductive Binding
  | single (kind : Kind) (rhs : Expr)
  | recursive (definitions : List Expr)

namespace Binding

def around (body : Expr) : Binding → Expr
  | .single kind rhs => .bind [kind] rhs body
  | .recursive definitions => .letrec definitions body

def size : Binding → Nat
  | .single .. => 1
  | .recursive definitions => definitions.length

def map (σ : Atom → Atom) : Binding → Binding
  | .single kind rhs => .single kind (rhs.map σ)
  | .recursive definitions => .recursive (definitions.map (·.map σ))

def allocates : Binding → Bool
  | .single kind rhs => rhs.allocates kind
  | .recursive _ => true

/-- Whether it is sure to give values, unless a probe finds it stuck. -/
def isCheap (Γ : Context) : Binding → Bool
  | .single kind (.primitive p operands) =>
    p.behaviour = .cheap && p.role != .index && p.role != .throw && p.result.any (·.within kind) && Γ.haveKinds p.operands operands
  | other => other.allocates

/-- Whether, being cheap, it can run wherever its variables are in scope. -/
def isInert : Binding → Bool
  | .single _ (.primitive p _) => p.isInert
  | .single _ rhs => rhs.allocates .value
  | .recursive definitions => definitions.all (· matches .function ..)

/-- Whether it is the first thing that an expression does, once any thunk in the way is forced. -/
def starts (binding : Binding) : Expr → Bool
  | e@(.bind _ rhs body) => (binding.around body).same e || binding.starts rhs
  | e@(.letrec _ body) => (binding.around body).same e
  | .delay body => binding.starts body
  | _ => false

end Binding

/-- The `count` variables after `depth` stand for those from `first` on. -/
def linkBack (depth first count level : Nat) : Option Nat :=
  if level < depth then some level else if level < depth + count then some (first + (level - depth)) else none

/-- Whether `copied` is `plain`, but for a copy of the definitions of the variables from `first` on. -/
def Context.copies (Γ : Context) (first : Nat) (copied plain : Expr) : Bool :=
  (copied.peel 1 Γ.depth).any fun (definitions, body) =>
    let link := linkBack Γ.depth first definitions.length
    definitions.zipIdx.all (fun (definition, index) => (Γ.definition (.var (first + index))).any (definition.renames link)) &&
    Definition.renames link ⟨Γ.depth + definitions.length, body⟩ ⟨Γ.depth, plain⟩

/-- Whether an expression runs on no store, or on one of its own. -/
def Expr.isIsolated : Expr → Bool
  | .force _ | .region _ | .call .pure .. | .call .curried .. => true
  | .primitive p _ => !p.hasEffect
  | _ => false

namespace Rewrite

/-- Adds a binding that nothing uses. It is inert, or the expression starts with it, or the `thunk` just made does. -/
def introduce (Γ : Context) (binding : Binding) (thunk : Atom) (e : Expr) : Option Expr :=
  if binding.isCheap Γ && (binding.isInert || binding.starts e ||
      (Γ.definition thunk).any fun it => it.base = Γ.depth && it.expr.isAllocation && binding.starts it.expr) then
    some (binding.around (e.shift Γ.depth (Γ.depth + binding.size)))
  else none

/-- Drops a binding in favour of the same one further out, whose variables start at `first`. -/
def share (Γ : Context) (first : Nat) (e : Expr) : Option Expr :=
  ((e.peel 1 Γ.depth).map fun (definitions, body) => body.subst Γ.depth (variables first definitions.length) Γ.depth).filter
    (Γ.copies first e)

/-- The reverse of `share`. -/
def copy (Γ : Context) (first : Nat) (binding : Binding) (e : Expr) : Option Expr :=
  let inward : Atom → Atom
    | .var level => .var <| if Γ.depth ≤ level then level + binding.size
      else if first ≤ level && level < first + binding.size then Γ.depth + (level - first) else level
    | other => other
  (some ((binding.map (substitution first [] Γ.depth)).around (e.map inward))).filter (Γ.copies first · e)

/-- Gives again what the same pure primitive has given. -/
def reuse (Γ : Context) (earlier : Atom) : Expr → Option Expr
  | e@(.primitive p operands) =>
    if !p.hasEffect && (Γ.origin earlier).any fun it => it.expr.same e && operands.all (·.below it.base) then some (.ret [earlier])
    else none
  | _ => none

/-- Moves what follows a case into each of its arms. -/
def commute (Γ : Context) : Expr → Option Expr
  | .bind kinds (.case scrutinee type patterns arms) body =>
    some (.case scrutinee type patterns (List.zipWith
      (fun pattern arm => .bind kinds arm (body.shift Γ.depth (Γ.arm scrutinee type pattern).depth)) patterns arms))
  | _ => none

/-- The reverse of `flatten`. -/
def nest (Γ : Context) (e : Expr) : Option Expr :=
  let candidate : Option Expr := match e with
    | .bind inner first (.bind kinds second body) => (body.strengthen Γ.depth inner.length).map (.bind kinds (.bind inner first second))
    | .letrec definitions (.bind kinds second body) =>
      (body.strengthen Γ.depth definitions.length).map (.bind kinds (.letrec definitions second))
    | _ => none
  candidate.filter fun nested => (flatten Γ nested).any (·.same e)

/-- Lets a force overtake pure work. -/
def overtake (Γ : Context) : Expr → Option Expr
  | .bind [kind] work (.bind [other] (.force atom) body) =>
    if work.isIsolated && atom.below Γ.depth && Kind.value.within other then
      some (.bind [other] (.force atom) (.bind [kind] (work.shift Γ.depth (Γ.depth + 1))
        (body.subst Γ.depth [.var (Γ.depth + 1), .var Γ.depth] (Γ.depth + 2))))
    else none
  | _ => none

end Rewrite

end Purec
