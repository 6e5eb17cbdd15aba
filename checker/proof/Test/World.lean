import Spec.Machine

/-! A world for tests: the primitives that the specification leaves open, as far as the corpus needs them. -/

namespace Purec.Test

structure Outside where
  output : ByteArray := .empty
  words : Array (Array UInt64) := #[]
  reply : List UInt64 := []
  mask : UInt64 := 0
  /-- The primitive for want of which the world stopped the run. -/
  lacks : Option String := none

def message (channel : String) (bytes : List UInt8) : Constant :=
  .foreign (0 :: channel.length :: channel.toList.map Char.toNat ++ bytes.map UInt8.toNat)

def mutable (index : Nat) : Constant := .foreign [1, index]
def frozen (words : List UInt64) : Constant := .foreign (2 :: words.map UInt64.toNat)
def text (string : String) : Constant := .string string.toUTF8.toList
def setBits (word : UInt64) : List Nat := (List.range 64).filter word.toNat.testBit

def onFloat : List (String × (Float → Float)) := [("FloatAbs", .abs), ("FloatSqrt", .sqrt), ("Exp", .exp), ("Log", .log),
  ("Sin", .sin), ("Cos", .cos), ("Tan", .tan), ("Asin", .asin), ("Acos", .acos), ("Atan", .atan), ("Sinh", .sinh),
  ("Cosh", .cosh), ("Tanh", .tanh), ("Asinh", .asinh), ("Acosh", .acosh), ("Atanh", .atanh)]

/-- Pure code cannot stop the run, so this only says why it is about to go wrong. -/
def lacking (p : Primitive) : Answer := dbgTrace s!"runspec: the world of the tests lacks {p.name}" fun _ => .stuck

def compute (p : Primitive) (operands : List Constant) : Answer :=
  match p.name, operands with
  | "Fail", _ => .fail
  | "Implode", _ => .value (.string ((operands.filterMap Constant.number).map (wrap · |>.toUInt8)))
  | "StringDrop", [.string s, .integer i] => .value (.string (s.drop i.toNat))
  | "Substring", [.string s, .integer i, .integer n] => .value (.string ((s.drop i.toNat).take n.toNat))
  | "StringEqual", [.string a, .string b] => .value (.boolean (a = b))
  | "StringLess", [.string a, .string b] | "StringGreater", [.string b, .string a] => .value (.boolean (a < b))
  | "StringLessOrEqual", [.string a, .string b] | "StringGreaterOrEqual", [.string b, .string a] => .value (.boolean !(b < a))
  | "ByteAt", [.string s, .word i] => .value (.word (s[i.toNat]?.elim (-1) (·.toUInt64)))
  | "Gcd", [.integer a, .integer b] => .value (.integer (a.gcd b))
  | "IntegerShiftLeft", [.integer a, .word n] => .value (.integer (a * 2 ^ n.toNat))
  | "IntegerShiftRight", [.integer a, .word n] => .value (.integer (a >>> n.toNat))
  | "IntegerBitLength", [.integer a] => .value (.word (if a = 0 then 0 else a.natAbs.log2 + 1).toUInt64)
  | "ShowInteger", [.integer a] => .value (text (toString a))
  | "UnsignedQuot", [.word a, .word b] => if b = 0 then .fail else .value (.word (a / b))
  | "UnsignedRem", [.word a, .word b] => if b = 0 then .fail else .value (.word (a % b))
  | "WordPopCount", [.word a] => .value (.word (setBits a).length.toUInt64)
  | "WordLeadingZeros", [.word a] => .value (.word ((setBits a).getLast?.elim 64 (63 - ·.toUInt64)))
  | "WordTrailingZeros", [.word a] => .value (.word ((setBits a).headD 64).toUInt64)
  | "FloatToWord", [.float x] => .value (.word (Float.ofBits x).toInt64.toUInt64)
  | "FloatToBits", [.float x] => .value (.word (if (Float.ofBits x).isNaN then 0xfff8000000000000 else x))
  | "BitsToFloat", [.word x] => .value (.float x)
  | "Pow", [.float x, .float y] => .value (.ofFloat (Float.ofBits x ^ Float.ofBits y))
  | "IndexWord", [.foreign (2 :: words), .word i] => words[i.toNat]?.elim .fail (.value <| .word ·.toUInt64)
  | "SameArray", [a, b] => .value (.boolean (a = b))
  | name, [.float x] => (onFloat.lookup name).elim (lacking p) fun f => .value (.ofFloat (f (.ofBits x)))
  | name, [.string bytes] => if name.startsWith "Message " then .value (message (name.drop 8).toString bytes) else lacking p
  | _, _ => lacking p

def Outside.print (outside : Outside) (codes : List UInt64) : Outside :=
  { outside with output := outside.output ++ (String.ofList (codes.map (.ofNat ·.toNat))).toUTF8 }

/-- Ends each text in a reply. -/
def endOfText : UInt64 := -1

def perform (arguments : List String) (p : Primitive) (operands : List Constant) (outside : Outside) : Answer × Outside :=
  let unknown := (.stop, { outside with lacks := s!"{p.name} {(operands.filterMap Constant.number).take 1}" })
  let granted := Answer.value (.word 0)
  let cells (index : Nat) := outside.words.getD index #[]
  match p.name, operands with
  | "Act", [.foreign (0 :: length :: rest)] =>
    match String.ofList ((rest.take length).map .ofNat), rest.drop length with
    | "stdout", bytes => (.value (text ""), { outside with output := outside.output ++ (bytes.map Nat.toUInt8).toByteArray })
    | "cline_arg", bytes => (.value (text (("main" :: arguments).getD bytes.length "")), outside)
    | _, _ => unknown
  | "NewWords", [.word size] =>
    if signed size < 0 then (.fail, outside)
    else (.value (mutable outside.words.size), { outside with words := outside.words.push (.replicate size.toNat 0) })
  | "ReadWord", [.foreign [1, array], .word i] => ((cells array)[i.toNat]?.elim .fail (.value <| .word ·), outside)
  | "WriteWord", [.foreign [1, array], .word i, .word value] =>
    (if i.toNat < (cells array).size then .value default else .fail,
     { outside with words := outside.words.modify array (·.setIfInBounds i.toNat value) })
  | "Freeze", [.foreign [1, array]] => (.value (frozen (cells array).toList), outside)
  | "Length", [.foreign (2 :: words)] => (.value (.integer words.length), outside)
  | "ReplyWords", _ => (.value (frozen outside.reply), outside)
  | "UseRuntime", [.word operation, .word first, .word second, .word third, payload] =>
    match operation.toNat, first.toNat, payload with
    | 0, _, _ => (.stop, outside)
    | 1, _, _ => (.value (.word outside.mask), outside)
    | 2, _, _ => (granted, { outside with mask := first })
    | 3, _, _ | 20, _, _ | 32, _, _ | 41, _, _ | 21, 2, _ => (granted, outside)
    | 4, _, _ =>
      (granted, { outside with reply := ("main" :: arguments).flatMap (·.toList.map (·.toNat.toUInt64) ++ [endOfText]) })
    | 21, 1, .foreign [1, array] => (granted, outside.print ((cells array).toList.take second.toNat ++ if third = 2 then [10] else []))
    | 22, 1, _ => (granted, outside.print [second])
    | _, _, _ => unknown
  | _, _ => unknown

@[reducible] def world (arguments : List String) : World :=
  { State := Outside, start := {}, apart := {}, compute, perform := perform arguments }

end Purec.Test
