//! The layout of values, objects and memory. The runtime and the code generator both compile this file.
//!
//! A value is one word. An even word is *immediate*: twice a small integer, twice a boxed word that
//! fits, or twice the tag of a constructor without fields. An odd word points at an object, and its
//! low three bits say whether that is a thunk, or which constructor of a small type it is.
//!
//! An object starts with a header, whose low byte is its [`kind`]. A header is even, so the collector
//! can replace it with the (odd) pointer to the object's copy.
//!
//! ```text
//!            63          32 31   24 23       8 7    0
//! fixed     |  code or tag |  raw  | pointers | kind |   then the pointers, then the raw words
//! sized     |              length             | kind |   then the contents
//! ```

pub const WORD_BYTES: u64 = 8;

pub const SMALL_MIN: i64 = i64::MIN >> 1;
pub const SMALL_MAX: i64 = i64::MAX >> 1;

pub const TAG_MASK: u64 = 7;
/// The pointer tag of every evaluated object but the second and third boxed constructors of a type.
pub const OBJECT_TAG: u64 = 1;
pub const THUNK_TAG: u64 = 7;
/// In a type with at most this many constructors with fields, their pointer tags are 1, 3 and 5.
pub const TAGGED_CONSTRUCTORS: usize = 3;

/// The low byte of a header.
pub mod kind {
    /// Also a box, and a message, whose tag is its channel.
    pub const CONSTRUCTOR: u8 = 2;
    /// A thunk under evaluation. It has given up its free variables. If a failure interrupts it, it
    /// gets one field for what that carries, and code that fails with it again. After an interrupt, they
    /// are its frames and code that resumes them.
    pub const BLACKHOLE: u8 = 4;
    /// Every thunk has at least one word after its header, where its value will go.
    pub const THUNK: u8 = 6;
    /// The first of the kinds that [`super::function_kind`] gives.
    pub const FUNCTION: u8 = 8;

    /// A thunk that only takes a field out of its one free variable. This and the later kinds need
    /// more from the collector than a copy of their fixed fields.
    pub const SELECTOR: u8 = 32;
    /// A thunk that has been evaluated. Its one field is the value.
    pub const INDIRECTION: u8 = 34;
    /// The length counts bytes. Zeros fill the last word, and an empty string has one word of them.
    pub const STRING: u8 = 36;
    /// The length counts bytes. It is more than a word. The fields are a `STRING` and a raw offset.
    pub const SLICE: u8 = 38;
    /// An integer that is not small. The length counts limbs, and the last is not zero.
    pub const POSITIVE: u8 = 40;
    pub const NEGATIVE: u8 = 42;
    /// The cells, then one byte for each card of them: zero if a write there must be reported.
    pub const ARRAY: u8 = 44;
    pub const WORDS: u8 = 46;
}

/// An unknown call passes at most this many arguments at once, and the closure after them, so that
/// all of them travel in registers on both targets.
pub const MAX_APPLIED: usize = 5;

/// Functions of more than [`MAX_APPLIED`] parameters share a kind, since no unknown call fits them.
pub const fn function_kind(arity: usize) -> u8 {
    kind::FUNCTION + 2 * if arity > MAX_APPLIED { MAX_APPLIED + 1 } else { arity } as u8
}

pub const MAX_POINTERS: usize = 0xffff;
pub const MAX_RAW_WORDS: usize = 0xff;
/// The offset in an object of the upper half of its header. Code lies in the first 4 GB of memory.
pub const CODE_OFFSET: u64 = 4;
pub const LENGTH_SHIFT: u32 = 8;
/// A card is `1 << CARD_SHIFT` cells of an array.
pub const CARD_SHIFT: u32 = 4;

pub const fn fixed_header(kind: u8, pointers: usize, raw_words: usize, tag: u32) -> u64 {
    kind as u64 | (pointers as u64) << 8 | (raw_words as u64) << 24 | (tag as u64) << 32
}

pub const fn sized_header(kind: u8, length: u64) -> u64 {
    kind as u64 | length << LENGTH_SHIFT
}

pub const fn pointer_count(header: u64) -> u64 {
    header >> 8 & MAX_POINTERS as u64
}

pub const fn raw_count(header: u64) -> u64 {
    header >> 24 & MAX_RAW_WORDS as u64
}

pub const fn code_or_tag(header: u64) -> u64 {
    header >> 32
}

/// The words after a string's header.
pub const fn string_words(bytes: u64) -> u64 {
    if bytes == 0 { 1 } else { bytes.div_ceil(WORD_BYTES) }
}

pub const INDIRECTION_HEADER: u64 = fixed_header(kind::INDIRECTION, 1, 0, 0);
pub const BOX_HEADER: u64 = fixed_header(kind::CONSTRUCTOR, 0, 1, 0);

/// What precedes the first instruction of every function and thunk.
#[repr(C)]
pub struct CodeInfo {
    /// A function's number of parameters, or the index of the field that a selector takes.
    pub arity_or_field: u32,
    /// The vertex in [`Program::references`] for the code.
    pub references: u32,
}

// Memory that generated code tests for is at fixed addresses, so that each test is a comparison with
// a constant. The range is above anything that Linux gives to an executable or its break, and below
// where it places other mappings, and below the old generation.

/// The [`Exchange`], then the static objects, each after a word that holds its vertex.
pub const STATIC_START: u64 = 0x5000_0000;
/// The young generation: two survivor spaces, then the nursery.
pub const YOUNG_START: u64 = 0x6000_0000;
pub const YOUNG_BYTES: u64 = 0x4000_0000;
/// Code allocates upwards without looking, and collects afterwards if it has reached this address.
/// It is a power of two, so that one test covers the heap pointer and an old thunk.
pub const NURSERY_LIMIT: u64 = 0x8000_0000;
/// The most that code may allocate between two looks at the limit.
pub const MAX_UNCHECKED_BYTES: u64 = 16 << 20;

/// The list of remembered fields always has room as far as the next multiple of this.
pub const REMEMBERED_STEP_BYTES: u64 = 64 << 10;

/// The exchange holds what was raised or thrown. This and [`FAILING`] are tags of the built-in `Outcome`.
pub const RAISING: u64 = 1;
/// The exchange holds a failure's message.
pub const FAILING: u64 = 2;

pub const LOOP_MESSAGE: &str = "<<loop>>: a value needs itself in order to be computed";
pub const INTERRUPT_MESSAGE: &str = "user interrupt";

/// The variables that generated code and the runtime share, at [`STATIC_START`].
#[repr(C)]
pub struct Exchange {
    /// The allocation register, while the runtime is in control.
    pub heap_pointer: u64,
    /// Not zero while an exception is on its way to a handler, or a failure to a `Catch`: [`RAISING`]
    /// or [`FAILING`]. Nothing collects in that time.
    pub raising: u64,
    pub exception: u64,
    /// The end of the list of old or static fields that may point at young objects.
    pub remembered_top: u64,
    /// The end of the list of return addresses that stack watermarks have displaced.
    pub watermark_top: u64,
    /// A copy of [`Program::channels`].
    pub channels: u64,
    /// How many more updated thunks a loop may read through before it asks for a collection to remove them.
    pub patience: u64,
    /// The [`Service`] that is asked for.
    pub service: u64,
    /// A service's operands, of which the first becomes its result; also the results of a function
    /// that do not fit in registers. The array goes on for as long as the program needs.
    pub operands: [u64; 3],
}

/// What the runtime does for generated code. No service collects, and each keeps every register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u64)]
pub enum Service {
    Add,
    Sub,
    Mul,
    Div,
    Mod,
    Quot,
    Rem,
    Gcd,
    IntegerAnd,
    IntegerOr,
    IntegerXor,
    IntegerShiftLeft,
    IntegerShiftRight,
    IntegerBit,
    IntegerPopCount,
    IntegerBitLength,
    /// Gives a raw -1, 0 or 1, as `CompareStrings` does.
    CompareIntegers,
    ShowInteger,
    WordToInteger,
    UnsignedToInteger,
    /// Takes a raw count, then that many operands, as `Implode` does.
    Concat,
    Implode,
    Substring,
    CompareStrings,
    FindByte,
    /// This and `StringOfWords` give 0 if a range is out of bounds.
    CopyString,
    StringOfWords,
    Alloc,
    NewArray,
    NewWords,
    /// Takes an array and the raw index of a clean card that now holds a young object.
    RememberCard,
    Act,
    PutChar,
    InputByte,
    ConsumeInput,
    CallC,
    Finalize,
    UseRuntime,
    ReadFiles,
    WriteFiles,
    UseEnvironment,
    RunProcesses,
    ReadClock,
    ReplyString,
    ReplyWords,
    /// The list of remembered fields has reached a multiple of [`REMEMBERED_STEP_BYTES`].
    GrowRemembered,
    /// The patience has run out at this updated thunk.
    RemoveIndirections,
    /// From here to `Interrupt` they are failures, which go to `purec_throw` after an operand and the thunk
    /// under evaluation (or 0). This one's operand is the message.
    Fail,
    /// A `Throw`, or a `Raise` that no handler takes. The operand is its value.
    Uncaught,
    DivideByZero,
    Overflow,
    IndexOutOfRange,
    NegativeSize,
    Loop,
    Interrupt,
}

/// The channels that need no linked function.
pub const BUILT_IN_CHANNELS: [&str; 10] = [
    "stdout",
    "stderr",
    "cline_arg",
    "read_line",
    "read_file",
    "write_file",
    "exit",
    "flush",
    "arg_count",
    "get_env",
];

#[repr(C)]
pub struct Channel {
    /// The address of the linked function or symbol, or 0.
    pub function: u64,
    /// Otherwise, an index into [`BUILT_IN_CHANNELS`].
    pub built_in: u64,
}

/// Describes a frame at one return address. A place is a distance below the frame pointer.
#[repr(C)]
pub struct FrameInfo {
    /// The vertices for the top-level thunks that the rest of the activation can reach.
    pub references: [u32; 2],
    /// The place of the thunk that it is evaluating, or 0.
    pub thunk: u32,
    /// The place of the first slot. The others lie above it.
    pub slots: u32,
    /// How many words follow with a bit for each slot, lowest first, which is set if that holds a root.
    pub root_words: u32,
    /// How many words follow those, each with a register's number in its low byte and its place above that.
    /// Only a program with a `Catch` lists any.
    pub saved_registers: u32,
}

/// The symbol `purec_program`: all that the runtime knows of the program. Fields hold addresses.
#[repr(C)]
pub struct Program {
    pub entry: u64,
    /// The first instruction, from which return addresses are counted.
    pub text: u64,
    /// What to copy to [`STATIC_START`].
    pub image: u64,
    pub image_bytes: u64,
    /// An open hash table of pairs of `u32`: a return address (or 0), and an index into `frames`.
    pub return_points: u64,
    pub return_point_bits: u64,
    /// `u32`s. Each frame is a [`FrameInfo`], then its words of roots, then its saved registers.
    pub frames: u64,
    /// `u32`s: the graph of which top-level thunks each piece of code can reach. A vertex is an
    /// index. There lie a static thunk (or 0), a count, and that many vertices. Vertex 0 is empty.
    pub references: u64,
    pub reference_words: u64,
    pub channels: u64,
    /// The most that this program allocates between two looks at the limit.
    pub unchecked_bytes: u64,
}

/// Where the search for a return address starts in a table of `1 << bits` entries.
pub const fn return_point_hash(offset: u32, bits: u64) -> usize {
    (offset.wrapping_mul(0x9e37_79b1) as u64 >> (32 - bits)) as usize
}
