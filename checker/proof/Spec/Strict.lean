import Spec.Calculus
import Std.Data.TreeMap

/-! Strict, the language that the code generator takes, and its meaning. -/

namespace Purec

/-- The number of a variable in a program's table of binders. -/
abbrev Name := Nat

/-- The level of each variable that may be used here. -/
structure Scope where
  depth : Nat := 0
  globals : Std.TreeMap Name Nat := ∅
  locals : Std.TreeMap Name Nat := ∅
  /-- The levels of the variables that name shared terms. -/
  shared : List Nat := []

def Scope.bind (scope : Scope) (names : List Name) : Scope :=
  names.foldl (fun scope name => { scope with depth := scope.depth + 1, locals := scope.locals.insert name scope.depth })
    scope

/-- Inside a closure, there are only the globals and what it captures. `none` captures everything. -/
def Scope.capture (scope : Scope) : Option (List Name) → Scope
  | none => scope
  | some names => { scope with locals := .ofList (names.filterMap fun name => scope.locals[name]?.map (name, ·)) }

/-- A variable that is out of scope stands for a constant that no program can write. -/
def Scope.atom (scope : Scope) (name : Name) : Atom :=
  (scope.locals[name]? <|> scope.globals[name]?).elim (.constant (.foreign [])) .var

/-- A case with only a default arm has no type, and looks at nothing. -/
def Expr.caseOf (scrutinee : Atom) (type : Option DataType) (patterns : List (Option Nat)) (arms : List Expr) : Expr :=
  type.elim (.bind [] (.ret []) (arms.headD default)) (.case scrutinee · patterns arms)

inductive Operand
  | var (name : Name)
  | constant (value : Constant)

inductive Strict
  | ret (atoms : List Operand)
  | construct (constructor : Constructor) (fields : List Operand)
  /-- A join point has no `results`, and no list of `captures`. A closure that uses itself lists itself. -/
  | function (captures : Option (List Name)) (parameters : List (Name × Kind)) (results : Option (List Kind))
      (isPure : Bool) (body : Strict)
  | delay (captures : Option (List Name)) (body : Strict)
  | force (atom : Operand)
  | primitive (p : Primitive) (operands : List Operand)
  /-- A known call is `pure` or `direct`, and an unknown one `curried` or `action`. A jump is `direct`. -/
  | call (mode : Mode) (callee : Operand) (arguments : List Operand)
  | bind (binders : List (Name × Kind)) (rhs body : Strict)
  | case (scrutinee : Operand) (type : Option DataType) (patterns : List (Option Nat × List Name)) (arms : List Strict)
  /-- Also a `Join`. -/
  | letrec (names : List Name) (definitions : List Strict) (body : Strict)
  | handle (body : Strict) (exception : Name) (handler : Strict)
  | region (body : Strict)
  | catch (captures : Option (List Name)) (body : Strict)
  /-- A named allocation of which one copy serves the whole run. It sees only the globals and other shared terms. -/
  | shared (allocation : Strict)
  deriving Inhabited

def Scope.operand (scope : Scope) : Operand → Atom
  | .var name => scope.atom name
  | .constant value => .constant value

def Scope.define (scope : Scope) (names : List Name) (definitions : List Strict) : Scope :=
  let shared := ((names.zip definitions).zipIdx scope.depth).filter (·.1.2 matches .shared _)
  { scope.bind names with shared := shared.map (·.2) ++ scope.shared }

def Strict.translate (term : Strict) (scope : Scope) : Expr :=
  match term with
  | .ret atoms => .ret (atoms.map scope.operand)
  | .construct constructor fields => .construct constructor (fields.map scope.operand)
  | .function captures parameters results isPure body =>
    .function { parameters := parameters.map (·.2), results, isPure }
      (body.translate ((scope.capture captures).bind (parameters.map (·.1))))
  | .delay captures body => .delay (body.translate (scope.capture captures))
  | .force atom => .force (scope.operand atom)
  | .primitive p operands => .primitive p (operands.map scope.operand)
  | .call mode callee arguments => .call mode (scope.operand callee) (arguments.map scope.operand)
  | .bind binders rhs body =>
    .bind (binders.map (·.2)) (rhs.translate scope) (body.translate (scope.define (binders.map (·.1)) [rhs]))
  | .case scrutinee type patterns arms =>
    .caseOf (scope.operand scrutinee) type (patterns.map (·.1))
      (List.zipWith (fun pattern arm => arm (scope.bind pattern.2)) patterns (arms.map fun arm => arm.translate))
  | .letrec names definitions body =>
    let inner := scope.define names definitions
    .letrec (definitions.map (·.translate inner)) (body.translate inner)
  | .handle body exception handler => .handle (body.translate scope) (handler.translate (scope.bind [exception]))
  | .region body => .region (body.translate scope)
  | .catch captures body => .catch (body.translate (scope.capture captures))
  | .shared allocation => allocation.translate { scope with locals := scope.locals.filter fun _ => scope.shared.contains }

/-- The root of a program binds the globals. -/
def Strict.meaning : Strict → Expr
  | .letrec names definitions body =>
    let scope : Scope := { depth := names.length, globals := (Scope.bind {} names).locals }
    .letrec (definitions.map (·.translate scope)) (body.translate scope)
  | other => other.translate {}

end Purec
