import Format.Certificate
import Format.Primitives

/-! From bytes to a `Certificate`. -/

namespace Purec

abbrev Decoder := ReaderT ByteArray (EStateM String Nat)

namespace Decoder

def malformed {α} (cause : String) : Decoder α := throw s!"the certificate is malformed: {cause}"

def byte : Decoder UInt8 := do
  let some next := (← read)[← get]? | throw "the certificate is truncated"
  modify (· + 1)
  return next

def littleEndian : Nat → Decoder Nat
  | 0 => pure 0
  | count + 1 => return (← byte).toNat + 256 * (← littleEndian count)

def number : Decoder Nat := do
  match (← byte).toNat with
  | 251 => littleEndian 2
  | 252 => littleEndian 4
  | 253 => littleEndian 8
  | small => if small < 251 then return small else malformed "a number is too long"

def u32 : Decoder Nat := do
  let value ← number
  if value < 2 ^ 32 then return value else malformed "a number is too large"

def flag : Decoder Bool := do
  match ← byte with
  | 0 => return false
  | 1 => return true
  | _ => malformed "a flag is neither 0 nor 1"

def array {α} (item : Decoder α) : Decoder (Array α) := do
  let mut items := #[]
  for _ in [0:← number] do items := items.push (← item)
  return items

def list {α} (item : Decoder α) : Decoder (List α) := Array.toList <$> array item
def option {α} (item : Decoder α) : Decoder (Option α) := do if ← flag then some <$> item else return none
def skip {α} (item : Decoder α) : Decoder Unit := discard (array item)

def text : Decoder String := do
  (String.fromUTF8? ⟨← array byte⟩).elim (malformed "a name is not UTF-8") pure

def oneOf {α} (what : String) (alternatives : List (Decoder α)) : Decoder α := do
  alternatives[← number]?.getD (malformed s!"an unknown {what}")

def kind : Decoder Kind := oneOf "kind" ([.lazy, .value, .word, .float, .value].map pure)
def effect : Decoder Bool := oneOf "effect" [pure false, pure true]
def constructor : Decoder Constructor := return ⟨← u32, ← u32⟩

/-- The number with these digits in base 2^32. Halving keeps a long one from taking quadratic time. -/
def magnitude (digits : Array Nat) (start count : Nat) : Nat :=
  if count ≤ 1 then count * digits.getD start 0 else
  magnitude digits start (count / 2) + magnitude digits (start + count / 2) (count - count / 2) <<< (32 * (count / 2))

def integer : Decoder Int := do
  let some sign := [(255, -1), (0, 0), (1, (1 : Int))].lookup (← byte) | malformed "an unknown sign"
  let digits ← array u32
  return sign * magnitude digits 0 digits.size

def literal : Decoder Constant := oneOf "literal"
  [.integer <$> integer, .string <$> list byte, (.word ·.toUInt64) <$> number, (.float ·.toUInt64) <$> number]

def primitive : Decoder Op := do
  let row ← number
  unless row < primitives.size do malformed "an unknown primitive"
  return .primitive row (← if row = 0 then u32 else pure 0)

def op : Decoder Op := oneOf "operator" [
  .var <$> u32, .literal <$> literal, .construct <$> constructor, primitive,
  pure .case, .arm <$> option constructor, pure .letrec, pure .handle, pure .region,
  pure .lambda, pure .apply, pure .let, pure .seq, pure .ret, pure .andThen,
  pure .bind, pure .return, .function <$> effect <*> list kind, .call <$> effect <*> flag, .delay <$> flag, pure .force,
  .join <$> flag, pure .point, pure .jump, pure .catch]

def program : Decoder Program := return {
  types := ← array (text *> list (text *> list kind))
  channels := ← array text
  kinds := ← array (text *> kind)
  nodes := ← array (return ⟨← op, ← list u32, ← list u32⟩)
  root := ← u32 }

def token : Decoder Unit :=
  oneOf "token" [discard byte, discard number, discard number, discard flag, discard primitive]

def accumulation : Decoder Unit :=
  oneOf "operator" [discard primitive, discard u32] <* option literal <* effect <* flag <* skip (u32 *> skip u32)

def rules : Array (String × Decoder Rule) :=
  let ignoring {α} (witness : Decoder α) : Decoder Rule := witness *> pure .other
  let plain : Decoder Rule := pure .other
  #[("lower", pure .lower), ("capture", .capture <$> list u32), ("split", .split <$> list u32), ("dead-let", plain),
    ("dead-group", .deadGroup <$> list u32), ("inline", plain), ("beta", plain), ("specialise", ignoring (skip flag)),
    ("substitute", plain), ("flatten", plain), ("tail", plain), ("unreachable", plain), ("unfold", plain),
    ("contract", plain), ("known-case", .knownCase <$> option u32), ("one-arm", plain), ("reuse", .reuse <$> u32),
    ("absorb", plain), ("contify", plain), ("lift", .lift <$> u32), ("sink", .sink <$> u32), ("undelay", plain),
    ("evaluated", plain), ("force-value", plain), ("force-once", plain), ("forced", .forced <$> u32), ("try-first", plain),
    ("demand", ignoring (skip (u32 *> skip u32 *> flag) *> skip (u32 *> u32))),
    ("strengthen", ignoring (skip u32 *> skip (u32 *> u32) *> skip (constructor *> u32))),
    ("unpack", ignoring u32), ("known", plain), ("saturate", plain), ("merge-calls", plain), ("merge-functions", plain),
    ("outline", .outline <$> u32 <*> list u32), ("drop-parameter", ignoring u32), ("split-parameter", ignoring u32),
    ("add-parameter", ignoring u32), ("split-result", ignoring (u32 *> u32)), ("worker", ignoring (skip flag *> flag)),
    ("fold", ignoring u32), ("fuse", ignoring u32), ("last-arm", plain), ("distribute", plain), ("compute", plain),
    ("algebra", ignoring (skip u32 *> skip (skip token *> u32 *> option u32))), ("accumulate", ignoring accumulation),
    ("induction", ignoring u32), ("hypothesis", ignoring (skip flag *> option u32)),
    ("unbox", ignoring (skip (u32 *> u32 *> constructor) *> skip (u32 *> u32 *> constructor))), ("share", pure .share)]

def step : Decoder Step := do
  let node ← u32
  let some (name, rule) := rules[← number]? | malformed "an unknown rule"
  return ⟨node, name, ← rule⟩

def passName : Decoder String := oneOf "pass" (["groups", "inline", "simplify", "demand", "lower", "io", "thunks",
  "shrink", "algebra", "accumulate", "calls", "closures"].map pure)

def maxFileBytes : Nat := 64 <<< 20

def file : Decoder Certificate := do
  if (← read).isEmpty then throw "the file is empty"
  for expected in "PURECERT".toUTF8 do
    if (← byte) != expected then throw "not a purec certificate: the file does not start with PURECERT"
  let version ← littleEndian 4
  if version != 2 then throw s!"the certificate has format version {version}; the proof covers only version 2"
  if (← read).size > maxFileBytes then throw "the certificate is over the limit of 64 MiB"
  skip (text *> littleEndian 32)
  let certificate := ⟨← program, ← list (return ⟨← passName, ← list step⟩)⟩
  if (← get) < (← read).size then malformed "bytes follow its end" else return certificate

end Decoder

def decode (bytes : ByteArray) : Except String Certificate :=
  match (Decoder.file.run bytes).run 0 with
  | .ok certificate _ => .ok certificate
  | .error cause _ => .error cause

end Purec
