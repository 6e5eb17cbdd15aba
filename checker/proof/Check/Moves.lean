import Check.Regroup
import Spec.Meaning

/-!
The *moves*: rewrites of one expression, each of which checks its premises. A step of a certificate is one or more of them.
-/

namespace Purec

namespace Expr

/-- Takes an expression out from under the `count` variables that follow `depth`, if it uses none of them. -/
def strengthen (e : Expr) (depth count : Nat) : Option Expr :=
  let result := e.map (substitution depth [] depth count)
  if (result.shift depth (depth + count)).same e then some result else none

/-- Whether an expression is sure to return, and has no effect. -/
def isTotal : Expr → Bool
  | .ret _ => true
  | .primitive p _ => (p.behaviour = .cheap ∨ p.behaviour = .total) ∧ p.role ≠ .index ∧ p.role ≠ .throw
  | other => other.isAllocation

/-- The atom that a thunk only forces or returns. -/
def alias : Expr → Option Atom
  | .delay (.force atom) | .delay (.ret [atom]) => some atom
  | _ => none

/-- Changes one operand of an expression that has no parts. -/
def setOperand (e : Expr) (slot : Nat) (atom : Atom) : Expr :=
  match e with
  | .ret atoms => .ret (atoms.set slot atom)
  | .construct constructor fields => .construct constructor (fields.set slot atom)
  | .force _ => .force atom
  | .primitive p operands => .primitive p (operands.set slot atom)
  | .call mode callee arguments =>
    if slot = 0 then .call mode atom arguments else .call mode callee (arguments.set (slot - 1) atom)
  | other => other

end Expr

namespace Context

def binds (Γ : Context) (atoms : List Atom) : Bool := atoms.all (·.below Γ.depth)

/-- Whether `new` may stand for `old`: `old` only names it, or it is what forcing `old` gave. -/
def yields (Γ : Context) (old new : Atom) : Bool :=
  (Γ.definition old).any (fun thunk => thunk.expr.alias = some new && new.below thunk.base) ||
  (Γ.origin new).any fun source => source.expr.same (.force old) && old.below source.base

/-- The constructor and fields of an atom: by its definition, or by the arm whose fields start at some level. -/
def construction (Γ : Context) (atom : Atom) : (arm : Option Nat) → Option (Constructor × List Atom)
  | some base => Γ.matched atom base
  | none =>
    match atom, Γ.definition atom with
    | .constant (.nullary constructor), _ => some (constructor, [])
    | _, some ⟨base, .construct constructor fields⟩ => if fields.all (·.below base) then some (constructor, fields) else none
    | _, _ => none

/-- Whether an expression gives one value, if it returns. -/
def givesValue (Γ : Context) : Expr → Bool
  | .construct .. | .function .. | .force _ | .region _ | .catch _ | .call .curried .. => true
  | .ret [atom] => Γ.hasKind .value atom
  | .primitive p _ => p.result.all (· = .value)
  | .call _ callee arguments =>
    match Γ.outline callee with
    | some (.function header _) => header.results = some [.value] && header.parameters.length = arguments.length
    | _ => false
  | _ => false

end Context

namespace Rewrite

def deadLet (Γ : Context) : Expr → Option Expr
  | .bind kinds rhs body => if rhs.isTotal then body.strengthen Γ.depth kinds.length else none
  | _ => none

def substitute (Γ : Context) : Expr → Option Expr
  | .bind _ rhs body =>
    let atoms := match rhs with | .ret atoms => some atoms | _ => rhs.alias.map ([·])
    (atoms.filter Γ.binds).map (body.subst Γ.depth · Γ.depth)
  | _ => none

/-- Puts `new` for `old`: in one operand, or throughout. -/
def exchange (Γ : Context) (old new : Atom) (slot : Option Nat) (e : Expr) : Option Expr :=
  let hole := Atom.var Γ.depth
  let punched := slot.elim (e.map fun atom => if atom = old then hole else substitution Γ.depth [] (Γ.depth + 1) 0 atom)
    (e.setOperand · hole)
  if Γ.yields old new && Γ.binds [old] && Γ.binds [new] && (punched.subst Γ.depth [old] Γ.depth).same e then
    some (punched.subst Γ.depth [new] Γ.depth)
  else none

def unfold (Γ : Context) : Expr → Option Expr
  | .call _ callee arguments =>
    match Γ.definition callee with
    | some ⟨base, .function header body⟩ =>
      if header.parameters.length = arguments.length && Γ.binds arguments then some (body.subst base arguments Γ.depth) else none
    | _ => none
  | .force thunk =>
    match Γ.definition thunk with
    | some ⟨base, .delay body⟩ => some (body.shift base Γ.depth)
    | _ => none
  | _ => none

def known : Expr → Option Expr
  | .call .curried callee arguments => some (.call .pure callee arguments)
  | .call .action callee arguments => some (.call .direct callee arguments)
  | _ => none

def tail (Γ : Context) : Expr → Option Expr
  | .bind kinds rhs (.ret atoms) => if atoms = variables Γ.depth kinds.length then some rhs else none
  | _ => none

def unreachable : Expr → Option Expr
  | .bind _ (.primitive p operands) _ => if p.result = none then some (.primitive p operands) else none
  | _ => none

def knownCase (Γ : Context) (arm : Option Nat) : Expr → Option Expr
  | .case scrutinee _ patterns arms =>
    (Γ.construction scrutinee arm).bind fun (constructor, fields) =>
      match patterns[select patterns constructor.tag]?, arms[select patterns constructor.tag]? with
      | some pattern, some body =>
        let atoms := if pattern.isSome then fields else []
        if Γ.binds atoms then some (body.subst Γ.depth atoms Γ.depth) else none
      | _, _ => none
  | _ => none

def oneArm (Γ : Context) : Expr → Option Expr
  | .case scrutinee type [pattern] [arm] => arm.strengthen Γ.depth ((Γ.arm scrutinee type pattern).depth - Γ.depth)
  | _ => none

/-- The pattern and the arm that a tag selects. -/
def chosen (patterns : List (Option Nat)) (arms : List Expr) (tag : Nat) : Option (Option Nat × Expr) :=
  patterns[select patterns tag]?.bind fun pattern => arms[select patterns tag]?.map (pattern, ·)

/-- Has the default arm name a tag, and checks that each tag of the type selects what it did. -/
def lastArm (Γ : Context) (tag : Nat) : Expr → Option Expr
  | .case scrutinee type patterns arms =>
    let widen (tag : Nat) (arm : Expr) := arm.shift Γ.depth (Γ.depth + (type.fields.getD tag []).length)
    let patterns' := patterns.dropLast.insertIdx tag (some tag)
    let arms' := arms.dropLast.insertIdx tag (widen tag (arms.getLastD default))
    let agree (tag : Nat) := (chosen patterns arms tag).all fun old => (chosen patterns' arms' tag).any fun new =>
      new.1.isSome && new.2.same (if old.1.isSome then old.2 else widen tag old.2)
    if (List.range type.fields.length).all agree then some (.case scrutinee type patterns' arms') else none
  | _ => none

/-- What a primitive of arithmetic gives for constants. -/
def computed (p : Primitive) (operands : List Atom) : Option Constant :=
  match p.role, constants p.operands (operands.map (·.value [])) with
  | .arithmetic operator, some constants =>
    match operator.apply constants with
    | .value result => if !p.hasEffect && (p.result.getD .value).holds result.toValue then some result else none
    | _ => none
  | _, _ => none

def compute : Expr → Option Expr
  | .primitive p operands => if operands.all (·.below 0) then (computed p operands).map (.ret [.constant ·]) else none
  | _ => none

def flatten (Γ : Context) : Expr → Option Expr
  | .bind kinds (.bind inner first second) body =>
    some (.bind inner first (.bind kinds second (body.shift Γ.depth (Γ.depth + inner.length))))
  | .bind kinds (.letrec definitions second) body =>
    some (.letrec definitions (.bind kinds second (body.shift Γ.depth (Γ.depth + definitions.length))))
  | _ => none

def undelay : Expr → Option Expr
  | .delay body => if body.allocates .value then some body else none
  | _ => none

def forceValue (Γ : Context) : Expr → Option Expr
  | .force atom => if Γ.hasKind .value atom then some (.ret [atom]) else none
  | _ => none

def evaluated (Γ : Context) : Expr → Option Expr
  | .bind [_] rhs body => if Γ.givesValue rhs then some (.bind [.value] rhs body) else none
  | _ => none

end Rewrite

end Purec
