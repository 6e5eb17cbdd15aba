import Check.Calls
import Check.Motion

/-! A derivation says which moves to make, and where. Whatever it says, what comes of it is sound. -/

namespace Purec

inductive Move
  | regroup (count : Nat) (groups : List Group)
  | exchange (old new : Atom) (slot : Option Nat)
  | knownCase (arm : Option Nat)
  | lastArm (tag : Nat)
  | introduce (binding : Binding) (thunk : Atom)
  | share (first : Nat)
  | copy (first : Nat) (binding : Binding)
  | reuse (earlier : Atom)
  | fold (label : Atom) (arguments : List Atom)
  | mergeFunctions (member : Option Nat)
  | uncurry | overtake | saturate | commute | nest | compute | unfoldPartly | curry | jump | points
  | deadLet | substitute | unfold | known | tail | unreachable | oneArm | flatten | undelay | forceValue | evaluated

def Move.apply (Γ : Context) : Move → Expr → Option Expr
  | .regroup count groups => Purec.regroup Γ count groups
  | .exchange old new slot => Rewrite.exchange Γ old new slot
  | .knownCase arm => Rewrite.knownCase Γ arm
  | .lastArm tag => Rewrite.lastArm Γ tag
  | .introduce binding thunk => Rewrite.introduce Γ binding thunk
  | .share first => Rewrite.share Γ first
  | .copy first binding => Rewrite.copy Γ first binding
  | .reuse earlier => Rewrite.reuse Γ earlier
  | .fold label arguments => Rewrite.fold Γ label arguments
  | .commute => Rewrite.commute Γ
  | .mergeFunctions member => Rewrite.mergeFunctions member
  | .uncurry => Rewrite.uncurry Γ
  | .overtake => Rewrite.overtake Γ
  | .saturate => Rewrite.saturate Γ
  | .nest => Rewrite.nest Γ
  | .compute => Rewrite.compute
  | .unfoldPartly => Rewrite.unfoldPartly Γ
  | .curry => Rewrite.curry Γ
  | .jump => Rewrite.jump
  | .points => Rewrite.points
  | .deadLet => Rewrite.deadLet Γ
  | .substitute => Rewrite.substitute Γ
  | .unfold => Rewrite.unfold Γ
  | .known => Rewrite.known
  | .tail => Rewrite.tail Γ
  | .unreachable => Rewrite.unreachable
  | .oneArm => Rewrite.oneArm Γ
  | .flatten => Rewrite.flatten Γ
  | .undelay => Rewrite.undelay
  | .forceValue => Rewrite.forceValue Γ
  | .evaluated => Rewrite.evaluated Γ

/-- Rewrites one part of an expression. The parts are numbered as the children of a node are. -/
@[inline] def Expr.within (Γ : Context) (rewrite : Context → Expr → Option Expr) : Expr → (slot : Nat) → Option Expr
  | .function header body, 0 =>
    (rewrite (Γ.push header.parameters.length (.parameters header.parameters)) body).map (.function header)
  | .delay body, 0 => (rewrite Γ body).map .delay
  | .bind kinds rhs body, 0 => (rewrite (Γ.push kinds.length (.bound kinds rhs)) body).map (.bind kinds rhs)
  | .bind kinds rhs body, 1 => (rewrite Γ rhs).map (.bind kinds · body)
  | .case scrutinee type patterns arms, index + 1 =>
    patterns[index]?.bind fun pattern => arms[index]?.bind fun arm =>
      (rewrite (Γ.arm scrutinee type pattern) arm).map fun new => .case scrutinee type patterns (arms.set index new)
  | .letrec definitions body, 0 =>
    (rewrite (Γ.push definitions.length (.group definitions none)) body).map (.letrec definitions)
  | .letrec definitions body, index + 1 =>
    definitions[index]?.bind fun old =>
      ((rewrite (Γ.push definitions.length (.group definitions (some index))) old).filter
        fun new => old.isAllocation && new.isAllocation && old.isLike new).map fun new => .letrec (definitions.set index new) body
  | .handle body handler, 0 => (rewrite Γ body).map (.handle · handler)
  | .handle body handler, 1 => (rewrite (Γ.push 1 (.parameters [.lazy])) handler).map (.handle body)
  | .region body, 0 => (rewrite Γ body).map .region
  | .catch body, 0 => (rewrite Γ body).map .catch
  | _, _ => none

inductive Derivation
  | done
  | move (move : Move)
  | within (slot : Nat) (inner : Derivation)
  | andThen (first second : Derivation)
  /-- Chooses how to go on, given the depth and the expression. -/
  | look (choose : Nat → Expr → Derivation)
  deriving Inhabited

instance : Append Derivation := ⟨.andThen⟩

def Derivation.apply : Derivation → Context → Expr → Option Expr
  | .done, _, e => some e
  | .move it, Γ, e => it.apply Γ e
  | .within slot inner, Γ, e => e.within Γ inner.apply slot
  | .andThen first second, Γ, e => (first.apply Γ e).bind (second.apply Γ)
  | .look choose, Γ, e => (choose Γ.depth e).apply Γ e

end Purec
