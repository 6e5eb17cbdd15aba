//! The primitives, and the one table that says what each takes, gives and does.
//!
//! The kinds are Strict's. Core passes every operand lazily; the primitive evaluates (and unboxes)
//! from left to right those that the table does not mark `Lazy`, and boxes a raw result.

use crate::Kind::{self, Float as F, Lazy as L, Value as V, Word as W};
use crate::List;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operands {
    Fixed(&'static [Kind]),
    /// Any number of values.
    Variadic,
}

/// What the rules may assume of a primitive whose operands are ready.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Behaviour {
    /// Pure, total and constant time: it may be dropped, or done early.
    Cheap,
    /// Pure and total: it may be dropped.
    Total,
    /// Pure, but it may fail.
    Partial,
    /// Reads or allocates on the heap, or fails, and does nothing that the outside or a handler can see.
    Quiet,
    /// May call the outside or raise.
    Observable,
    /// Writes the heap, or fails. Only a `Catch` around it can let anything see that a write came before a failure.
    Writes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PrimitiveType {
    pub operands: Operands,
    /// `None` if it never returns.
    pub result: Option<Kind>,
    pub behaviour: Behaviour,
}

impl PrimitiveType {
    pub fn has_effect(self) -> bool {
        matches!(self.behaviour, Behaviour::Quiet | Behaviour::Observable | Behaviour::Writes)
    }

    /// The kinds of the operands, in a use with `count` of them.
    pub fn operand_kinds(self, count: usize) -> List<Kind> {
        match self.operands {
            Operands::Fixed(kinds) => List::from_slice(kinds),
            Operands::Variadic => List::from_elem(V, count),
        }
    }
}

macro_rules! primitives {
    (@operands ..) => { Operands::Variadic };
    (@operands $($kind:ident)*) => { Operands::Fixed(&[$($kind),*]) };
    (@result !) => { None };
    (@result $kind:ident) => { Some($kind) };
    ($($(#[$doc:meta])* $($name:ident)|+ : ($($operand:tt)*) -> $result:tt $behaviour:ident;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        pub enum Primitive {
            /// A message of a string for the foreign channel with this index.
            Message(u32),
            $($(#[$doc])* $($name,)+)*
        }

        impl Primitive {
            /// Every primitive but `Message`, with its name.
            pub const NAMED: &[(&str, Primitive)] = &[$($((stringify!($name), Primitive::$name),)+)*];

            pub fn signature(self) -> PrimitiveType {
                let (operands, result, behaviour) = match self {
                    Primitive::Message(_) => (Operands::Fixed(&[V]), Some(V), Behaviour::Cheap),
                    $($(Primitive::$name)|+ => (
                        primitives!(@operands $($operand)*), primitives!(@result $result), Behaviour::$behaviour,
                    ),)*
                };
                PrimitiveType { operands, result, behaviour }
            }
        }
    };
}

primitives! {
    /// Unbounded integers. `Div` and `Mod` round down, and give 0 for a divisor of 0.
    Add | Sub | Mul | Div | Mod: (V V) -> V Total;
    Equal | Less | Greater: (V V) -> V Total;

    /// Byte strings. Lengths, indices and bytes are unbounded integers.
    StringLength: (V) -> V Cheap;
    /// The byte at an index, or -1.
    StringByte: (V V) -> V Cheap;
    Concat: (..) -> V Total;
    /// A string of these bytes, each modulo 256.
    Implode: (..) -> V Total;
    /// Drops `max i 0` bytes.
    StringDrop: (V V) -> V Total;
    /// Drops `max i 0` bytes, then takes `max n 0`.
    Substring: (V V V) -> V Total;
    StringEqual | StringLess | StringLessOrEqual | StringGreater | StringGreaterOrEqual: (V V) -> V Total;

    /// An array of `max n 0` cells that hold the second operand.
    Alloc: (V L) -> V Observable;
    Length: (V) -> V Observable;
    /// Raises `Subscript` for an index out of range, as `Update` does.
    Deref: (V V) -> L Observable;
    Update: (V V L) -> V Observable;
    /// Sends a message and gives the reply, a string.
    Act: (V) -> V Observable;
    Raise: (L) -> ! Observable;

    /// Fails with this message. Only a `Catch` sees it. Without one it goes to standard error, and the status is 1.
    Fail: (V) -> ! Partial;

    /// Unbounded integers, rounding towards zero. `Quot` and `Rem` give 0 for a divisor of 0.
    Quot | Rem | Gcd: (V V) -> V Total;
    /// The decimal digits of an integer, as a string, after `-` if it is negative.
    ShowInteger: (V) -> V Total;
    /// An integer modulo 2^64.
    IntegerToWord: (V) -> W Cheap;
    WordToInteger | UnsignedToInteger: (W) -> V Cheap;

    /// Words wrap, and are signed unless the name says otherwise. Shift counts are taken modulo 64.
    WordAdd | WordSub | WordMul | WordAnd | WordOr | WordXor: (W W) -> W Cheap;
    WordShiftLeft | WordShiftRight | UnsignedShiftRight: (W W) -> W Cheap;
    /// These fail for a divisor of 0. `WordQuot` and `WordDiv` also fail for -2^63 over -1.
    WordQuot | WordRem | WordDiv | WordMod | UnsignedQuot | UnsignedRem: (W W) -> W Partial;
    WordPopCount | WordLeadingZeros | WordTrailingZeros: (W) -> W Cheap;
    WordEqual | WordLess | WordLessOrEqual | UnsignedLess | UnsignedLessOrEqual: (W W) -> V Cheap;

    /// IEEE 754 doubles, rounding to nearest.
    FloatAdd | FloatSub | FloatMul | FloatDiv: (F F) -> F Cheap;
    FloatNegate | FloatAbs | FloatSqrt: (F) -> F Cheap;
    /// Rounds to the nearest single-precision number.
    FloatNarrow: (F) -> F Cheap;
    FloatEqual | FloatLess | FloatLessOrEqual: (F F) -> V Cheap;
    /// Rounds towards zero and saturates. NaN gives 0.
    FloatToWord: (F) -> W Cheap;
    WordToFloat: (W) -> F Cheap;
    /// Every NaN gives `0xfff8_0000_0000_0000`, so nothing depends on which one an operation made.
    FloatToBits: (F) -> W Cheap;
    BitsToFloat: (W) -> F Cheap;
    /// The C library's functions of these names.
    Exp | Log | Sin | Cos | Tan | Asin | Acos | Atan | Sinh | Cosh | Tanh | Asinh | Acosh | Atanh: (F) -> F Total;
    Pow: (F F) -> F Total;

    /// Arrays indexed by words. A negative size or an index out of range fails.
    NewArray: (W L) -> V Quiet;
    ReadArray: (V W) -> L Quiet;
    WriteArray: (V W L) -> V Writes;
    /// Arrays of raw words, which start as zeros.
    NewWords: (W) -> V Quiet;
    ReadWord: (V W) -> W Quiet;
    WriteWord: (V W W) -> V Writes;
    /// The same array, of either sort, to be read by the pure primitives and never written again.
    Freeze: (V) -> V Writes;
    IndexArray: (V W) -> L Partial;
    IndexWord: (V W) -> W Partial;
    /// Whether two mutable arrays are one.
    SameArray: (V V) -> V Cheap;

    /// Sends the UTF-8 of a code point, or of U+FFFD if the word is none, to the built-in `stdout`.
    PutChar: (W) -> V Observable;
    /// The byte at this index of standard input, which is fixed in advance, or -1. It may wait for
    /// the input, so it is never done early.
    InputByte: (W) -> W Partial;
    /// Adds to a count that starts at 0, and gives the earlier count.
    ConsumeInput: (W) -> W Observable;

    /// Fails with this value, which only a `Catch` sees.
    Throw: (L) -> ! Partial;
    /// Forces its operand. No other work moves across it, and it demands nothing early.
    Evaluate: (L) -> V Observable;

    /// The byte at an index of a string, or -1.
    ByteAt: (V W) -> W Cheap;
    /// In a string, the first index from a start and before an end that holds a byte (modulo 256), or -1.
    FindByte: (V W W W) -> W Total;
    /// These take an array of words as its bytes, low ones first, and fail if a range is out of bounds.
    WriteByte: (V W W) -> V Writes;
    /// To an array at an index, from a string at a start, a count of bytes.
    CopyString: (V W V W W) -> V Writes;
    /// A new string: from an array at a start, a count of bytes.
    StringOfWords: (V W W) -> V Quiet;

    /// The address of the C symbol that a message's channel names, after a `&`.
    AddressOf: (V) -> W Partial;
    /// Calls the C function at an address, by a signature, with an array of words.
    CallC: (W V V) -> W Observable;
    /// Memory at an address: a word of so many bits, without sign, or a single-precision number.
    Peek8 | Peek16 | Peek32 | Peek64: (W) -> W Observable;
    PeekSingle: (W) -> F Observable;
    Poke8 | Poke16 | Poke32 | Poke64: (W W) -> V Observable;
    PokeSingle: (W F) -> V Observable;
    /// Some time after its last use, runs the C finalizers that an array of words leads to, which free so many bytes.
    Finalize: (V W) -> V Observable;

    /// A request to the outside: an operation, three numbers and some data. A negative result is a refusal.
    /// Each primitive has operations of its own, so it alone says which capability a program uses.
    /// `UseRuntime` has those that need none: on streams that are already open, and on the process itself.
    UseRuntime | ReadFiles | WriteFiles | UseEnvironment | RunProcesses | ReadClock: (W W W W V) -> W Observable;
    /// What the last request gave besides its result, as a string or a frozen array. The operand is ignored.
    ReplyString | ReplyWords: (W) -> V Observable;

    /// Unbounded integers as bits, in two's complement. A count or position has no sign.
    IntegerAnd | IntegerOr | IntegerXor: (V V) -> V Total;
    IntegerShiftLeft | IntegerShiftRight: (V W) -> V Total;
    IntegerBit: (V W) -> W Total;
    /// Of an integer's magnitude: how many bits are set, and how many it has.
    IntegerPopCount | IntegerBitLength: (V) -> W Total;

    /// Single precision. Each operand is first rounded to it, as by `FloatNarrow`.
    SingleAdd | SingleSub | SingleMul | SingleDiv: (F F) -> F Cheap;
    SingleSqrt: (F) -> F Cheap;
    /// Every NaN gives `0xffc0_0000`.
    SingleToBits: (F) -> W Cheap;
    /// Takes the low 32 bits.
    BitsToSingle: (W) -> F Cheap;
    /// More of the C library's functions: `log1p`, `expm1`, and those of single precision, such as `expf`.
    Log1p | Expm1 | SingleLog1p | SingleExpm1 | SingleExp | SingleLog: (F) -> F Total;
    SingleSin | SingleCos | SingleTan | SingleAsin | SingleAcos | SingleAtan: (F) -> F Total;
    SingleSinh | SingleCosh | SingleTanh | SingleAsinh | SingleAcosh | SingleAtanh: (F) -> F Total;
    SinglePow: (F F) -> F Total;
}
