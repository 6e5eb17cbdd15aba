import Spec.Data

/-! The primitives that the rules compute with. The proof knows nothing of the floats' operations. -/

namespace Purec

def Constant.boolean (value : Bool) : Constant := .nullary (.boolean value)
def Constant.ofFloat (value : Float) : Constant := .float value.toBits
def signed (word : UInt64) : Int := word.toBitVec.toInt
def wrap (integer : Int) : UInt64 := .ofBitVec (.ofInt 64 integer)

def Operator.onIntegers (a b : Int) : Operator → Option Constant
  | .add => some (.integer (a + b))
  | .sub => some (.integer (a - b))
  | .mul => some (.integer (a * b))
  | .div => some (.integer (a.fdiv b))
  | .mod => some (.integer (if b = 0 then 0 else a.fmod b))
  | .quot => some (.integer (a.tdiv b))
  | .rem => some (.integer (if b = 0 then 0 else a.tmod b))
  | .equal => some (.boolean (a = b))
  | .less => some (.boolean (a < b))
  | .greater => some (.boolean (b < a))
  | _ => none

def Operator.onWords (a b : UInt64) : Operator → Option Constant
  | .wordAdd => some (.word (a + b))
  | .wordSub => some (.word (a - b))
  | .wordMul => some (.word (a * b))
  | .wordAnd => some (.word (a &&& b))
  | .wordOr => some (.word (a ||| b))
  | .wordXor => some (.word (a ^^^ b))
  | .wordShiftLeft => some (.word (a <<< b))
  | .wordShiftRight => some (.word (wrap (signed a >>> (b.toNat % 64))))
  | .unsignedShiftRight => some (.word (a >>> b))
  | .wordQuot => some (.word (wrap ((signed a).tdiv (signed b))))
  | .wordRem => some (.word (wrap ((signed a).tmod (signed b))))
  | .wordDiv => some (.word (wrap ((signed a).fdiv (signed b))))
  | .wordMod => some (.word (wrap ((signed a).fmod (signed b))))
  | .wordEqual => some (.boolean (a = b))
  | .wordLess => some (.boolean (signed a < signed b))
  | .wordLessOrEqual => some (.boolean (signed a ≤ signed b))
  | .unsignedLess => some (.boolean (a < b))
  | .unsignedLessOrEqual => some (.boolean (a ≤ b))
  | _ => none

def Operator.onFloats (x y : Float) : Operator → Option Constant
  | .floatAdd => some (.ofFloat (x + y))
  | .floatSub => some (.ofFloat (x - y))
  | .floatMul => some (.ofFloat (x * y))
  | .floatDiv => some (.ofFloat (x / y))
  | .floatEqual => some (.boolean (x == y))
  | .floatLess => some (.boolean (x < y))
  | .floatLessOrEqual => some (.boolean (x ≤ y))
  | _ => none

def Constant.bytes : Constant → Option (List UInt8)
  | .string bytes => some bytes
  | _ => none

/-- The result, or `none` for operands of the wrong types. -/
def Operator.result : Operator → List Constant → Option Constant
  | .concat, parts => (parts.mapM Constant.bytes).map fun parts => .string parts.flatten
  | operator, [.integer a, .integer b] => operator.onIntegers a b
  | operator, [.word a, .word b] => operator.onWords a b
  | operator, [.float x, .float y] => operator.onFloats (.ofBits x) (.ofBits y)
  | .stringLength, [.string bytes] => some (.integer bytes.length)
  | .stringByte, [.string bytes, .integer index] =>
    some (.integer (if index < 0 then -1 else (bytes[index.toNat]?.map (Int.ofNat ·.toNat)).getD (-1)))
  | .integerToWord, [.integer a] => some (.word (wrap a))
  | .wordToInteger, [.word a] => some (.integer (signed a))
  | .unsignedToInteger, [.word a] => some (.integer a.toNat)
  | .wordToFloat, [.word a] => some (.ofFloat a.toInt64.toFloat)
  | .floatNegate, [.float x] => some (.ofFloat (-Float.ofBits x))
  | .floatNarrow, [.float x] => some (.ofFloat (Float.ofBits x).toFloat32.toFloat)
  | _, _ => none

def Operator.fails : Operator → List Constant → Bool
  | .wordQuot, [.word a, .word b] | .wordDiv, [.word a, .word b] => b == 0 || signed a == -2 ^ 63 && signed b == -1
  | .wordRem, [_, .word b] | .wordMod, [_, .word b] => b == 0
  | _, _ => false

def Operator.apply (operator : Operator) (operands : List Constant) : Answer :=
  if operator.fails operands then .fail else (operator.result operands).elim .stuck .value

end Purec
