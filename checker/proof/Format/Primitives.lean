import Spec.Data

/-! The table of primitives. It is read from the Rust source, so the two checkers cannot differ on it. -/

namespace Purec

open Operator in
def Role.ofName : String → Role
  | "Throw" => .throw | "Raise" => .raise | "Evaluate" => .evaluate | "IndexArray" => .index
  | "Alloc" | "NewArray" => .allocate | "Length" => .length | "Freeze" => .freeze
  | "Deref" | "ReadArray" => .read | "Update" | "WriteArray" => .write
  | name => (operators.lookup name).elim .world .arithmetic
where operators : List (String × Operator) := [
  ("Add", add), ("Sub", sub), ("Mul", mul), ("Div", div), ("Mod", mod), ("Quot", quot), ("Rem", rem),
  ("Equal", equal), ("Less", less), ("Greater", greater), ("StringLength", stringLength),
  ("StringByte", stringByte), ("Concat", concat), ("IntegerToWord", integerToWord),
  ("WordToInteger", wordToInteger), ("UnsignedToInteger", unsignedToInteger), ("WordAdd", wordAdd),
  ("WordSub", wordSub), ("WordMul", wordMul), ("WordAnd", wordAnd), ("WordOr", wordOr), ("WordXor", wordXor),
  ("WordShiftLeft", wordShiftLeft), ("WordShiftRight", wordShiftRight), ("UnsignedShiftRight", unsignedShiftRight),
  ("WordQuot", wordQuot), ("WordRem", wordRem), ("WordDiv", wordDiv), ("WordMod", wordMod), ("WordEqual", wordEqual),
  ("WordLess", wordLess), ("WordLessOrEqual", wordLessOrEqual), ("UnsignedLess", unsignedLess),
  ("UnsignedLessOrEqual", unsignedLessOrEqual), ("FloatAdd", floatAdd), ("FloatSub", floatSub),
  ("FloatMul", floatMul), ("FloatDiv", floatDiv), ("FloatNegate", floatNegate), ("FloatNarrow", floatNarrow),
  ("FloatEqual", floatEqual), ("FloatLess", floatLess), ("FloatLessOrEqual", floatLessOrEqual),
  ("WordToFloat", wordToFloat)]

structure Row where
  primitive : Primitive
  /-- It takes any number of values. -/
  isVariadic : Bool

namespace Row

def words (text : String) : List String :=
  ((text.map fun c => if c.isAlphanum || c == '!' || c == '.' then c else ' ').splitOn " ").filter (· != "")

def kind (word : String) : Option Kind := [("L", .lazy), ("V", .value), ("W", .word), ("F", .float)].lookup word

def behaviour (word : String) : Option Behaviour := [("Cheap", .cheap), ("Total", .total), ("Partial", .mayFail),
  ("Quiet", .quiet), ("Writes", .quiet), ("Observable", .observable)].lookup word

/-- Reads a line such as `Add | Sub: (V V) -> V Total`. -/
def parse (line : String) : Option (List Row) := do
  let [names, type] := line.splitOn ":" | none
  let [operands, [result, class_]] := (type.splitOn "->").map words | none
  let isVariadic := operands == [".."]
  let operands ← if isVariadic then some [] else operands.mapM kind
  let result ← if result == "!" then some none else (kind result).map some
  let behaviour ← behaviour class_
  return (words names).map fun name => ⟨{ name, role := .ofName name, operands, result, behaviour }, isVariadic⟩

end Row

/-- The rows, by their numbers in a certificate. There are none if any line cannot be read. -/
def primitives : Array Row := Option.getD (dflt := #[]) do
  let [_, table] := (include_str "../../../certs/src/primitive.rs").splitOn "\nprimitives! {\n" | none
  let lines := ((table.splitOn "\n").takeWhile (· != "}")).map fun line => (line.splitOn "//").headD ""
  let rows ← ("Message: (V) -> V Cheap" :: ((" ".intercalate lines).splitOn ";").dropLast).mapM Row.parse
  return rows.flatten.toArray

end Purec
