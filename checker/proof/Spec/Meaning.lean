import Spec.Arithmetic
import Spec.Calculus

/-!
What each expression does, as a `Job` for the machine. Thunks are pure, so each force runs one afresh.
-/

namespace Purec

inductive Exit
  | ret (values : List Value)
  | raise (exception : Value)
  | stop

/-- A use of the store. -/
inductive Effect
  | world (p : Primitive) (operands : List Constant)
  | allocate (size : Nat) (initial : Value)
  | length (array : Address)
  | read (array : Address) (index : Int)
  | write (array : Address) (index : Int) (value : Value)
  | freeze (array : Address)
  /-- Enters a `Catch`. -/
  | watch

inductive Job
  | exit (exit : Exit)
  /-- A failure of pure code. -/
  | fail
  | stuck
  | eval (expr : Expr) (env : Env)
  | apply (function : Value) (arguments : List Value)
  | effect (effect : Effect)
  | andThen (first : Job) (next : Exit → Job)
  /-- Runs on a store of its own if it is a region, and otherwise on none. It must return. -/
  | isolate (isRegion : Bool) (job : Job)
  /-- Is `next`, but is stuck if anything in the value would be when forced. -/
  | probe (value : Value) (next : Job)
  /-- Is `job`. The proof counts these. -/
  | count (job : Job)

namespace Job

abbrev ret (values : List Value) : Job := .exit (.ret values)

def onReturn (next : List Value → Job) : Exit → Job
  | .ret values => next values
  | other => .exit other

def onRaise (handler : Value → Job) : Exit → Job
  | .raise exception => handler exception
  | other => .exit other

def bind (first : Job) (next : List Value → Job) : Job := first.andThen (onReturn next)

/-- Every value that is given a name passes through here. -/
def check : List Kind → List Value → Job → Job
  | [], [], next => next
  | kind :: kinds, value :: values, next => if kind.holds value then .probe value (check kinds values next) else .stuck
  | _, _, _ => .stuck

def giving (kinds : List Kind) (job : Job) : Job := job.bind fun values => check kinds values (ret values)

def force (value : Value) : Job :=
  match value.unroll with
  | .thunk body env => .isolate false (giving [.value] (.eval body env))
  | _ => ret [value]

/-- What a probe runs: it forces a thunk, and looks into the fields of a constructor. -/
def inspect (value : Value) : Job :=
  match value.unroll with
  | .data _ fields => check (fields.map fun _ => .lazy) fields (ret [])
  | _ => force value

def inMode : Mode → Job → Job
  | .direct, job => job
  | .action, job => giving [.lazy] job
  | .pure, job => .isolate false job
  | .curried, job => .isolate false (giving [.value] job)

/-- Runs a function that has all its arguments. -/
def finish (header : Header) (body : Expr) (env : Env) : Job :=
  let job := inMode (if header.isPure then .pure else .direct) (header.results.elim (.eval body env) (giving · (.eval body env)))
  if header.counted then .count job else job

def applyResult (arguments : List Value) : List Value → Job
  | [function] => .apply function arguments
  | _ => .stuck

/-- Gives a function its arguments one by one. There may be too few, or too many. -/
def supply (header : Header) (body : Expr) (env : Env) : List Kind → List Value → Job
  | [], [] => finish header body env
  | [], more => (finish header body env).bind (applyResult more)
  | parameters, [] => ret [.function { header with parameters } body env]
  | kind :: kinds, value :: values => check [kind] [value] (supply header body (env ++ [value]) kinds values)

def enter (function : Value) (arguments : List Value) : Job :=
  match function.unroll with
  | .function header body env => supply header body env header.parameters arguments
  | _ => .stuck

end Job

open Job

def Constant.number : Constant → Option Int
  | .integer value => some value
  | .word value => some (signed value)
  | _ => none

def Kind.zero : Kind → Constant
  | .word => .word 0
  | .float => .float 0
  | _ => .integer 0

/-- Whether a primitive has a result for all operands of its kinds. -/
def Primitive.isInert (p : Primitive) : Bool := p.behaviour == .cheap && p.operands.all Kind.isRaw

variable [World]

/-- A pure primitive on constants. No world can make it break its row of the table. -/
def Primitive.compute (p : Primitive) (operands : List Constant) : Answer :=
  let kind := p.result.getD .value
  let broken := if p.isInert then .value kind.zero else .stuck
  match (match p.role with | .arithmetic operator => operator.apply operands | _ => World.compute p operands) with
  | .value result => if kind.holds result.toValue then .value result else broken
  | .fail => if p.behaviour = .mayFail then .fail else broken
  | _ => broken

def Answer.job : Answer → Job
  | .value result => ret [result.toValue]
  | .raise exception => .exit (.raise exception.toValue)
  | .stop => .exit .stop
  | .fail => .fail
  | .stuck => .stuck

/--
A primitive on operands of the wrong types is stuck. A cheap one is so by way of a probe, just as it would be in a thunk
that is never forced, since it may be moved out of one.
-/
def Primitive.misuse (p : Primitive) : Job :=
  if p.behaviour = .cheap then check [.lazy] [.thunk (.ret []) []] (ret [(p.result.getD .value).zero.toValue]) else .stuck

def Primitive.onPure (p : Primitive) : Answer → Job
  | .stuck => p.misuse
  | answer => answer.job

/-- A primitive whose operands are these constants, and then perhaps one that is lazy. -/
def Primitive.onConstants (p : Primitive) (constants : List Constant) (last : Value) : Job :=
  if !p.hasEffect then if p.role = .throw then .fail else p.onPure (p.compute constants) else
  match p.role, constants, constants.filterMap Constant.number with
  | .raise, _, _ => .exit (.raise last)
  | .evaluate, _, _ => force last
  | .allocate, _, [size] => if size < 0 ∧ p.behaviour = .quiet then .fail else .effect (.allocate size.toNat last)
  | .length, [.array array], _ => .effect (.length array)
  | .read, .array array :: _, [index] => .effect (.read array index)
  | .write, .array array :: _, [index] => .effect (.write array index last)
  | .freeze, [.array array], _ => .effect (.freeze array)
  | _, _, _ => .effect (.world p constants)

def indexFrozen (array index : Value) : Job :=
  match array.unroll, index.constant? with
  | .data constructor cells, some (.word index) =>
    if constructor = .frozen then cells[index.toNat]?.elim .fail (ret [·]) else .stuck
  | _, _ => .stuck

/-- The operands that are not lazy, which must be constants. -/
def constants : List Kind → List Value → Option (List Constant)
  | .lazy :: kinds, _ :: values => constants kinds values
  | _ :: kinds, value :: values => value.constant?.bind fun first => (constants kinds values).map (first :: ·)
  | _, _ => some []

def Primitive.job (p : Primitive) (operands : List Value) : Job :=
  let (first, last) := (operands.headD default, operands.getLastD default)
  if !fits p.operands operands then .stuck
  else if p.role = .index then indexFrozen first last
  else (constants p.operands operands).elim (if p.role = .read ∧ p.hasEffect then indexFrozen first last else p.misuse)
    (p.onConstants · last)

/-- Only an observable primitive raises or stops. For any other, an index out of range is a failure. -/
def Primitive.conclude (p : Primitive) : Exit → Job
  | .ret values => p.result.elim .stuck fun kind => check [kind] values (ret values)
  | other => if p.behaviour = .observable then .exit other else .fail

/-- The number of the arm that a tag selects. -/
def select (patterns : List (Option Nat)) (tag : Nat) : Nat := patterns.findIdx (·.all (· == tag))

def DataType.admits (type : DataType) (constructor : Constructor) (fields : List Value) : Bool :=
  constructor.type == type.id && type.fields[constructor.tag]?.any (fits · fields)

def branch (type : DataType) (patterns : List (Option Nat)) (arms : List Expr) (env : Env) (value : Value) : Job :=
  match value.unroll with
  | .data constructor fields =>
    match type.admits constructor fields, patterns[select patterns constructor.tag]?,
      arms[select patterns constructor.tag]? with
    | true, some pattern, some arm => .eval arm (env ++ if pattern.isSome then fields else [])
    | _, _, _ => .stuck
  | _ => .stuck

/-- What a `Catch` makes of its body's exit. It never sees a failure: the meaning of a run ends at the first. -/
def caught : Exit → Job
  | .ret values => giving [.value] (ret [.data .returned [values.headD default]])
  | .raise exception => giving [.value] (ret [.data .thrown [exception]])
  | .stop => .exit .stop

def step (env : Env) : Expr → Job
  | .ret atoms => ret (atoms.map (·.value env))
  | .force atom => force (atom.value env)
  | .primitive p operands => (p.job (operands.map (·.value env))).andThen p.conclude
  | .call mode callee arguments => inMode mode (.apply (callee.value env) (arguments.map (·.value env)))
  | .bind kinds rhs body => (eval rhs env).bind fun values => check kinds values (.eval body (env ++ values))
  | .case scrutinee type patterns arms => branch type patterns arms env (scrutinee.value env)
  | .letrec definitions body =>
    let values := members definitions env
    check (definitions.map fun _ => .lazy) values (.eval body (env ++ values))
  | .handle body handler =>
    (eval body env).andThen (onRaise fun exception => check [.lazy] [exception] (.eval handler (env ++ [exception])))
  | .region body => giving [.value] (.isolate true ((eval body env).andThen (onRaise fun _ => .fail)))
  | .catch body => (effect .watch).bind fun _ => (eval body env).andThen caught
  | allocation => check [.lazy] [allocate env allocation] (ret [allocate env allocation])

end Purec
