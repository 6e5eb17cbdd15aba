import Format.Certificate
import Format.Primitives
import Spec.Core
import Std.Data.TreeSet

/-! The term that a table of nodes stands for. `fuel` bounds its depth, as a table may have a cycle. -/

namespace Purec

/-- A Strict program, what each node that is a closure captures, and the nodes that are shared. -/
structure Closed where
  program : Program
  captures : Array (Option (List Var))
  shared : Std.TreeSet NodeId

namespace Program

def primitive (program : Program) (row channel count : Nat) : Option Primitive := do
  let ⟨p, isVariadic⟩ ← primitives[row]?
  guard (isVariadic || p.operands.length = count)
  if row = 0 then return { p with name := "Message " ++ (← program.channels[channel]?) }
  return if isVariadic then { p with operands := .replicate count .value } else p

def fields (program : Program) (constructor : Constructor) : Option (List Kind) :=
  program.types[constructor.type]? >>= (·[constructor.tag]?)

/-- The type of a case, the pattern of each arm, and its body. -/
def arms (program : Program) (ids : List NodeId) : Option (Option DataType × List (Option Nat × List Name) × List NodeId) := do
  let arms ← ids.mapM fun id => do
    let ⟨.arm pattern, binders, [body]⟩ ← program.nodes[id]? | none
    guard (binders.length = (← pattern.elim (some []) program.fields).length)
    return (pattern, binders, body)
  let type := (← arms.head?).1.map (·.type)
  guard (arms.all fun arm => arm.1.all (some ·.type = type))
  return (type.map fun id => ⟨id, program.types.getD id []⟩, arms.map fun arm => (arm.1.map (·.tag), arm.2.1), arms.map (·.2.2))

def coreAt (program : Program) : (fuel : Nat) → NodeId → Option Core
  | 0, _ => none
  | fuel + 1, id => do
    let read := program.coreAt fuel
    match ← program.nodes[id]? with
    | ⟨.var name, [], []⟩ => return .var name
    | ⟨.literal value, [], []⟩ => return .constant value
    | ⟨.construct constructor, [], fields⟩ =>
      let kinds ← program.fields constructor
      guard (kinds.length = fields.length && !kinds.any Kind.isRaw)
      if fields.isEmpty then return .constant (.nullary constructor)
      return .construct constructor kinds (← fields.mapM read)
    | ⟨.primitive row channel, [], operands⟩ =>
      return .primitive (← program.primitive row channel operands.length) (← operands.mapM read)
    | ⟨.case, [], scrutinee :: arms⟩ =>
      let (type, patterns, bodies) ← program.arms arms
      return .case (← read scrutinee) type patterns (← bodies.mapM read)
    | ⟨.lambda, parameters@(_ :: _), [body]⟩ => return .lambda parameters (← read body)
    | ⟨.apply, [], function :: arguments@(_ :: _)⟩ => return .apply (← read function) (← arguments.mapM read)
    | ⟨.let, [name], [body, rhs]⟩ => return .let name (← read rhs) (← read body)
    | ⟨.letrec, names, body :: definitions⟩ =>
      guard (names.length = definitions.length)
      return .letrec names (← definitions.mapM read) (← read body)
    | ⟨.seq, [], [first, second]⟩ => return .seq (← read first) (← read second)
    | ⟨.region, [], [body]⟩ => return .region (← read body)
    | ⟨.ret, [], [result]⟩ => return .ret (← read result)
    | ⟨.andThen, [], [action, continuation]⟩ => return .andThen (← read action) (← read continuation)
    | ⟨.handle, [], [action, handler]⟩ => return .handle (← read action) (← read handler)
    | ⟨.catch, [], [action]⟩ => return .catch (← read action)
    | _ => none

def core (program : Program) : Option Core := program.coreAt program.nodes.size program.root

def operand (program : Program) (id : NodeId) : Option Operand := do
  match ← program.nodes[id]? with
  | ⟨.var name, [], []⟩ => return .var name
  | ⟨.literal value, [], []⟩ => return .constant value
  | ⟨.construct constructor, [], []⟩ => return .constant (.nullary constructor)
  | _ => none

end Program

def Mode.ofCall : (isEffectful isKnown : Bool) → Mode
  | true, true => .direct | true, false => .action | false, true => .pure | false, false => .curried

/-- `itself` is the variable that the node defines, if it is a member of a group. -/
def Closed.strictAt (closed : Closed) : (fuel : Nat) → (itself : List Var) → NodeId → Option Strict
  | 0, _, _ => none
  | fuel + 1, itself, id => do
    let (program, read) := (closed.program, closed.strictAt fuel [])
    let atoms := List.mapM program.operand
    let typed := List.mapM fun (name : Var) => (name, ·) <$> program.kinds[name]?
    let captures := (closed.captures.getD id none).map fun names => some (itself ++ names)
    let definition (itself : List Var) (id : NodeId) : Option Strict := do
      let term ← closed.strictAt fuel itself id
      if !closed.shared.contains id then return term
      guard ((← program.nodes[id]?).op matches .function .. | .delay false | .construct _)
      return .shared term
    match ← program.nodes[id]? with
    | ⟨.return, [], results⟩ => return .ret (← atoms results)
    | ⟨.construct constructor, [], fields⟩ => return .construct constructor (← atoms fields)
    | ⟨.function isEffectful results, parameters, [body]⟩ =>
      return .function (← captures) (← typed parameters) results (!isEffectful) (← read body)
    | ⟨.point, parameters, [body]⟩ => return .function none (← typed parameters) none false (← read body)
    | ⟨.delay _, [], [body]⟩ => return .delay (← captures) (← read body)
    | ⟨.force, [], [atom]⟩ => return .force (← program.operand atom)
    | ⟨.primitive row channel, [], operands⟩ =>
      return .primitive (← program.primitive row channel operands.length) (← atoms operands)
    | ⟨.call isEffectful isKnown, [], callee :: arguments⟩ =>
      return .call (.ofCall isEffectful isKnown) (← program.operand callee) (← atoms arguments)
    | ⟨.jump, [], label :: arguments⟩ => return .call .direct (← program.operand label) (← atoms arguments)
    | ⟨.bind, binders, [body, rhs]⟩ => return .bind (← typed binders) (← definition [] rhs) (← read body)
    | ⟨.case, [], scrutinee :: arms⟩ =>
      let (type, patterns, bodies) ← program.arms arms
      return .case (← program.operand scrutinee) type patterns (← bodies.mapM read)
    | ⟨.letrec, names, body :: definitions⟩ | ⟨.join _, names, body :: definitions⟩ =>
      guard (names.length = definitions.length)
      return .letrec names (← (names.zip definitions).mapM fun (name, id) => definition [name] id) (← read body)
    | ⟨.handle, [], [body, point]⟩ =>
      let ⟨.point, [exception], [handler]⟩ ← program.nodes[point]? | none
      return .handle (← read body) exception (← read handler)
    | ⟨.region, [], [body]⟩ => return .region (← read body)
    | ⟨.catch, [], [body]⟩ => return .catch (← captures) (← read body)
    | _ => none

def Closed.strict (closed : Closed) : Option Strict := closed.strictAt closed.program.nodes.size [] closed.program.root

end Purec
