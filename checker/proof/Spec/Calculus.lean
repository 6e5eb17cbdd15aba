import Spec.Data

/-!
The calculus in which both Core and Strict get their meaning, and its values.

It is Strict, less what only the code generator needs: a join point is a local function, and a jump is a call.
A variable is a *level*, the number of variables that are bound outside it.
-/

namespace Purec

inductive Atom
  | var (level : Nat)
  | constant (value : Constant)
  deriving DecidableEq, Repr

instance : Inhabited Atom := ⟨.constant default⟩

inductive Mode
  /-- A known effectful call, or a jump. -/
  | direct
  /-- The callee must give one result. -/
  | action
  /-- The callee may have no effect. -/
  | pure
  /-- It may have no effect, and must give one value. -/
  | curried
  deriving DecidableEq, Inhabited, Repr

structure Header where
  parameters : List Kind
  /-- `none` for a join point, which gives whatever its place wants. -/
  results : Option (List Kind)
  isPure : Bool := false
  /-- Whether the proof counts the entries to this function. It has no meaning. -/
  counted : Bool := true
  deriving DecidableEq, Inhabited, Repr

inductive Expr
  | ret (atoms : List Atom)
  | construct (constructor : Constructor) (fields : List Atom)
  | function (header : Header) (body : Expr)
  | delay (body : Expr)
  | force (atom : Atom)
  | primitive (p : Primitive) (operands : List Atom)
  | call (mode : Mode) (callee : Atom) (arguments : List Atom)
  | bind (kinds : List Kind) (rhs body : Expr)
  /-- Each arm has a pattern: a tag, which binds the fields, or `none` for the default. -/
  | case (scrutinee : Atom) (type : DataType) (patterns : List (Option Nat)) (arms : List Expr)
  | letrec (definitions : List Expr) (body : Expr)
  | handle (body handler : Expr)
  | region (body : Expr)
  | catch (body : Expr)
  deriving Inhabited, Repr

inductive Value
  | constant (value : Constant)
  | data (constructor : Constructor) (fields : List Value)
  | function (header : Header) (body : Expr) (env : List Value)
  | thunk (body : Expr) (env : List Value)
  /-- What a `letrec` binds. It stands for the value that `unroll` gives. -/
  | member (definitions : List Expr) (index : Nat) (env : List Value)

instance : Inhabited Value := ⟨.data .unit []⟩

abbrev Env := List Value

def Constant.toValue : Constant → Value
  | .nullary constructor => .data constructor []
  | other => .constant other

def Atom.value (env : Env) : Atom → Value
  | .var level => env[level]?.getD default
  | .constant value => value.toValue

/-- The value that a constructor, function or `delay` builds. -/
def allocate (env : Env) : Expr → Value
  | .construct constructor fields => .data constructor (fields.map (·.value env))
  | .function header body => .function header body env
  | .delay body => .thunk body env
  | _ => default

def members (definitions : List Expr) (env : Env) : List Value :=
  (List.range definitions.length).map (.member definitions · env)

def Value.unroll : Value → Value
  | .member definitions index env => allocate (env ++ members definitions env) (definitions[index]?.getD default)
  | other => other

def Kind.holds (kind : Kind) (value : Value) : Bool :=
  match kind, value.unroll with
  | .lazy, _ => true
  | _, .thunk .. => false
  | .value, _ | .word, .constant (.word _) | .float, .constant (.float _) => true
  | _, _ => false

def fits : List Kind → List Value → Bool
  | [], [] => true
  | kind :: kinds, value :: values => kind.holds value && fits kinds values
  | _, _ => false

def Value.constant? (value : Value) : Option Constant :=
  match value.unroll with
  | .constant result => some result
  | .data constructor [] => some (.nullary constructor)
  | _ => none

end Purec
