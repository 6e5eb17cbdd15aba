import Spec.Calculus

/-! Changing the atoms of an expression, and comparing expressions. -/

namespace Purec

/-- What becomes of each atom, each call, and each mark that a function is counted. -/
structure Wiring where
  atom : Atom → Atom
  callee : Atom → Atom := atom
  arguments : Atom → List Atom → List Atom := fun _ atoms => atoms.map atom
  counted : Bool → Bool := id

def Expr.rewire (w : Wiring) : Expr → Expr
  | .ret atoms => .ret (atoms.map w.atom)
  | .construct c fields => .construct c (fields.map w.atom)
  | .function header body => .function { header with counted := w.counted header.counted } (body.rewire w)
  | .delay body => .delay (body.rewire w)
  | .force atom => .force (w.atom atom)
  | .primitive p operands => .primitive p (operands.map w.atom)
  | .call mode f arguments => .call mode (w.callee f) (w.arguments f arguments)
  | .bind kinds rhs body => .bind kinds (rhs.rewire w) (body.rewire w)
  | .case atom type patterns arms => .case (w.atom atom) type patterns (arms.map (·.rewire w))
  | .letrec definitions body => .letrec (definitions.map (·.rewire w)) (body.rewire w)
  | .handle body handler => .handle (body.rewire w) (handler.rewire w)
  | .region body => .region (body.rewire w)
  | .catch body => .catch (body.rewire w)

def Wiring.of (atom : Atom → Atom) : Wiring := { atom }

abbrev Expr.map (σ : Atom → Atom) (e : Expr) : Expr := e.rewire (.of σ)

/--
Moves an atom from under `base + atoms.length` variables to under `depth` of them. The first `base` stay, the next
become the `atoms`, and those bound further in are renumbered.
-/
def substitution (base : Nat) (atoms : List Atom) (depth : Nat) (count := atoms.length) : Atom → Atom
  | same@(.var level) =>
    if level < base then same
    else if level < base + count then atoms[level - base]?.getD default
    else .var (depth + (level - (base + count)))
  | other => other

def Expr.subst (e : Expr) (base : Nat) (atoms : List Atom) (depth : Nat) : Expr := e.map (substitution base atoms depth)

/-- Moves an expression from under `base` variables to under `depth` of them. -/
abbrev Expr.shift (e : Expr) (base depth : Nat) : Expr := e.subst base [] depth

def Atom.below (depth : Nat) : Atom → Bool
  | .var level => level < depth
  | .constant _ => true

def variables (base count : Nat) : List Atom := (List.range' base count).map .var

mutual

def Expr.same : Expr → Expr → Bool
  | .ret a, .ret b => a = b
  | .construct c a, .construct c' b => c = c' && a = b
  | .function h a, .function h' b => h = h' && a.same b
  | .delay a, .delay b | .region a, .region b | .catch a, .catch b => a.same b
  | .force a, .force b => a = b
  | .primitive p a, .primitive q b => p = q && a = b
  | .call m f a, .call m' g b => m = m' && f = g && a = b
  | .bind ks a x, .bind ks' b y => ks = ks' && a.same b && x.same y
  | .case a t ps xs, .case b t' ps' ys => a = b && t = t' && ps = ps' && Expr.allSame xs ys
  | .letrec xs a, .letrec ys b => Expr.allSame xs ys && a.same b
  | .handle a x, .handle b y => a.same b && x.same y
  | _, _ => false

def Expr.allSame : List Expr → List Expr → Bool
  | [], [] => true
  | a :: as, b :: bs => a.same b && Expr.allSame as bs
  | _, _ => false

end

def Expr.isAllocation : Expr → Bool
  | .construct .. | .function .. | .delay _ => true
  | _ => false

end Purec
