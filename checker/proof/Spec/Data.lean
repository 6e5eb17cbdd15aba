/-! Constants, constructors and primitives: what Core and Strict have in common. -/

namespace Purec

/-- What a variable, field or result is declared to hold. Each kind after `value` is a sort of value. -/
inductive Kind
  | lazy | value | word | float
  deriving DecidableEq, Inhabited, Repr

def Kind.isRaw (kind : Kind) : Bool := kind == .word || kind == .float

structure Constructor where
  type : Nat
  tag : Nat
  deriving DecidableEq, Inhabited, Repr

namespace Constructor
def boolean (value : Bool) : Constructor := ⟨0, value.toNat⟩
def unit : Constructor := ⟨1, 0⟩
def subscript : Constructor := ⟨3, 0⟩
/-- The box of a raw word or float. -/
def box (kind : Kind) : Constructor := ⟨if kind = .word then 4 else 5, 0⟩
def returned : Constructor := ⟨6, 0⟩
def thrown : Constructor := ⟨6, 1⟩
/-- A frozen array, whose fields are its cells. No program can name it, as `Unit` has one constructor. -/
def frozen : Constructor := ⟨1, 1⟩
end Constructor

/-- A data type's number, and the fields of each of its constructors. -/
structure DataType where
  id : Nat
  fields : List (List Kind)
  deriving DecidableEq, Inhabited, Repr

/-- The number of a mutable array of lazy cells, in its store. -/
structure Address where
  inRegion : Bool
  index : Nat
  deriving DecidableEq, Repr

inductive Constant
  | integer (value : Int)
  | string (bytes : List UInt8)
  | word (value : UInt64)
  | float (bits : UInt64)
  | nullary (constructor : Constructor)
  | array (address : Address)
  /-- Whatever else the world deals in, such as messages and arrays of words. -/
  | foreign (code : List Nat)
  deriving DecidableEq, Repr

instance : Inhabited Constant := ⟨.nullary .unit⟩

/-- The primitives whose values the rules compute with. -/
inductive Operator
  | add | sub | mul | div | mod | quot | rem | equal | less | greater
  | stringLength | stringByte | concat | integerToWord | wordToInteger | unsignedToInteger
  | wordAdd | wordSub | wordMul | wordAnd | wordOr | wordXor
  | wordShiftLeft | wordShiftRight | unsignedShiftRight | wordQuot | wordRem | wordDiv | wordMod
  | wordEqual | wordLess | wordLessOrEqual | unsignedLess | unsignedLessOrEqual
  | floatAdd | floatSub | floatMul | floatDiv | floatNegate | floatNarrow
  | floatEqual | floatLess | floatLessOrEqual | wordToFloat
  deriving DecidableEq, Repr

/-- Who gives a primitive its meaning: `Operator.apply`, the machine, or for any other the world. -/
inductive Role
  | arithmetic (operator : Operator)
  | throw | raise | evaluate | index
  | allocate | length | read | write | freeze
  | world
  deriving DecidableEq, Inhabited, Repr

/-- The column of that name in the table of primitives. A write is `quiet`. -/
inductive Behaviour
  | cheap | total | mayFail | quiet | observable
  deriving DecidableEq, Inhabited, Repr

/-- A row of the table of primitives, for one number of operands. -/
structure Primitive where
  name : String
  role : Role
  operands : List Kind
  /-- `none` if it never returns. -/
  result : Option Kind
  behaviour : Behaviour
  deriving DecidableEq, Inhabited, Repr

def Primitive.hasEffect (p : Primitive) : Bool := p.behaviour == .quiet || p.behaviour == .observable

/-- How a primitive on constants ends. -/
inductive Answer
  | value (result : Constant)
  | raise (exception : Constant)
  /-- The world ends the run here. -/
  | stop
  | fail
  | stuck
  deriving Inhabited

/--
Everything outside the program. The theorem holds for every world, and compares the states in which two runs leave
it. A world can record each call in its state and stop the run at any one. So two programs that agree in every
world make the same calls in the same order, even if they then fail or never end.
-/
class World where
  State : Type
  start : State
  /-- The state in which a region starts. What the region makes of it is thrown away. -/
  apart : State
  compute : Primitive → List Constant → Answer
  perform : Primitive → List Constant → State → Answer × State

end Purec
