import Spec.Strict

/-!
Core, the lazy language that the front end gives, and its meaning.

An expression means the code that evaluates it to weak head normal form, with a thunk for every lazy position. An
action is a function of no arguments. Words and floats are boxed.
-/

namespace Purec

inductive Core
  | var (name : Name)
  | constant (value : Constant)
  /-- A field that is not of kind `lazy` is evaluated. -/
  | construct (constructor : Constructor) (kinds : List Kind) (fields : List Core)
  /-- One with an effect is an action. -/
  | primitive (p : Primitive) (operands : List Core)
  | case (scrutinee : Core) (type : Option DataType) (patterns : List (Option Nat × List Name)) (arms : List Core)
  | lambda (parameters : List Name) (body : Core)
  | apply (function : Core) (arguments : List Core)
  | «let» (name : Name) (rhs body : Core)
  | letrec (names : List Name) (definitions : List Core) (body : Core)
  | seq (first second : Core)
  | region (body : Core)
  | ret (result : Core)
  | andThen (action continuation : Core)
  | handle (action handler : Core)
  | catch (action : Core)
  deriving Inhabited

/-- An expression that waits to be told its place. -/
abbrev Code := Scope → Expr

namespace Code

def name (kind : Kind) (rhs : Code) (next : Atom → Code) : Code := fun scope =>
  .bind [kind] (rhs scope) (next (.var scope.depth) { scope with depth := scope.depth + 1 })

def force (atom : Atom) : Code := fun _ => .force atom

/-- Delays, evaluates, or evaluates and unboxes, as the kind asks. -/
def operand (kind : Kind) (code : Code) (next : Atom → Code) : Code :=
  if kind = .lazy then name .lazy (fun scope => .delay (code scope)) next
  else name .value code fun value scope =>
    if !kind.isRaw then next value scope else
    .case value ⟨(Constructor.box kind).type, [[kind]]⟩ [some 0]
      [next (.var scope.depth) { scope with depth := scope.depth + 1 }]

def operands : List (Kind × Code) → (List Atom → Code) → Code
  | [], next => next []
  | (kind, code) :: rest, next => operand kind code fun first => operands rest fun others => next (first :: others)

def primitive (p : Primitive) (atoms : List Atom) : Code :=
  match p.result.filter Kind.isRaw with
  | some kind => name kind (fun _ => .primitive p atoms) fun raw _ => .construct (.box kind) [raw]
  | none => fun _ => .primitive p atoms

/-- Runs the action that some code evaluates to. -/
def run (code : Code) : Code := name .value code fun action _ => .call .action action []

def runApplied (function argument : Atom) : Code :=
  name .value (force function) fun function => run fun _ => .call .curried function [argument]

/-- An action's operands are delayed outside it. -/
def action (parts : List Code) (body : List Atom → Code) : Code :=
  operands (parts.map (.lazy, ·)) fun atoms scope => .function { parameters := [], results := some [.lazy] } (body atoms scope)

/-- Evaluates those of an action's operands that its primitive needs. -/
def ready : List (Kind × Atom) → (List Atom → Code) → Code
  | [], next => next []
  | (kind, atom) :: rest, next =>
    let continue_ := fun first => ready rest fun others => next (first :: others)
    if kind = .lazy then continue_ atom else operand kind (force atom) continue_

end Code

open Code in
def Core.code : Core → Code
  | .var name => fun scope => .force (scope.atom name)
  | .constant (.word value) => fun _ => .construct (.box .word) [.constant (.word value)]
  | .constant (.float bits) => fun _ => .construct (.box .float) [.constant (.float bits)]
  | .constant value => fun _ => .ret [.constant value]
  | .construct constructor kinds fields =>
    operands (kinds.zip (fields.map (·.code))) fun atoms _ => .construct constructor atoms
  | .primitive p parts =>
    if p.hasEffect then action (parts.map (·.code)) fun atoms => ready (p.operands.zip atoms) (Code.primitive p)
    else operands (p.operands.zip (parts.map (·.code))) fun atoms =>
      if p.result = some .lazy then name .lazy (Code.primitive p atoms) force else Code.primitive p atoms
  | .case scrutinee type patterns arms => name .value scrutinee.code fun value scope =>
    .caseOf value type (patterns.map (·.1))
      (List.zipWith (fun pattern arm => arm (scope.bind pattern.2)) patterns (arms.map (·.code)))
  | .lambda parameters body => fun scope =>
    .function { parameters := parameters.map fun _ => .lazy, results := some [.value], isPure := true }
      (body.code (scope.bind parameters))
  | .apply function arguments =>
    operands (arguments.map fun argument => (.lazy, argument.code)) fun atoms =>
      name .value function.code fun function _ => .call .curried function atoms
  | .let name rhs body => fun scope => .bind [.lazy] (.delay (rhs.code scope)) (body.code (scope.bind [name]))
  | .letrec names definitions body => fun scope =>
    let inner := scope.bind names
    .letrec (definitions.map fun definition => .delay (definition.code inner)) (body.code inner)
  | .seq first second => name .value first.code fun _ => second.code
  | .region body => fun scope =>
    .region (name .value body.code (fun action => name .lazy (fun _ => .call .action action []) force) scope)
  | .ret result => action [result.code] fun atoms _ => .ret atoms
  | .andThen first continuation => action [first.code, continuation.code] fun atoms =>
    name .value (force atoms[0]!) fun action => name .lazy (fun _ => .call .action action []) (runApplied atoms[1]!)
  | .handle first handler => action [first.code, handler.code] fun atoms scope =>
    .handle (run (force atoms[0]!) scope) (runApplied atoms[1]! (.var scope.depth) { scope with depth := scope.depth + 1 })
  | .catch first => action [first.code] fun atoms scope => .catch (run (force atoms[0]!) scope)

/-- A program is an action, which is run once its outermost bindings are made. -/
def Core.main : Core → Code
  | .let name rhs body => fun scope => .bind [.lazy] (.delay (rhs.code scope)) (body.main (scope.bind [name]))
  | .letrec names definitions body => fun scope =>
    let inner := scope.bind names
    .letrec (definitions.map fun definition => .delay (definition.code inner)) (body.main inner)
  | action => Code.run action.code

def Core.meaning (program : Core) : Expr := program.main {}

end Purec
