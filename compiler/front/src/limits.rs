//! The limits past which a source is refused. `docs/purelang.md` lists them for users.

/// Bytes in one source file.
pub const FILE_BYTES: usize = 16 << 20;
/// Tokens in all the files of a program.
pub const TOKENS: usize = 4_000_000;
/// Files that `#include` may bring in.
pub const FILES: usize = 10_000;
/// Files included, or macros expanded, one inside another.
pub const INCLUDE_DEPTH: usize = 64;
/// Warnings that are reported.
pub const WARNINGS: usize = 100;
/// Levels of nesting. Each operator of a chain and each statement of a block is a level.
pub const NESTING: usize = 100_000;
/// Digits in one number.
pub const DIGITS: usize = 100_000;
/// The magnitude of a fractional literal's exponent.
pub const EXPONENT: i64 = 1_000_000;
/// Components of a tuple.
pub const TUPLE: usize = 1_000;
/// Distinct parts of one type.
pub const TYPE_SIZE: usize = 400_000;
/// Parts of all the types made while checking a program.
pub const ALL_TYPES: usize = 24_000_000;
/// Visits to parts of types while checking a program.
pub const TYPE_STEPS: u64 = 300_000_000;
/// Instances applied one inside another to meet one class constraint.
pub const INSTANCE_DEPTH: u32 = 200;
/// Instances applied in all to meet one class constraint.
pub const INSTANCES: usize = 10_000;
/// Type family applications reduced one inside another.
pub const REDUCTION_DEPTH: u32 = 2_000;
/// Errors that are reported.
pub const ERRORS: usize = 20;
/// Dictionaries in a program, and nodes of its Core.
pub const NODES: usize = 4_000_000;
/// Patterns visited to decide whether one match is exhaustive.
pub const COVERAGE_STEPS: usize = 50_000_000;

/// Runs one level of a recursion over the source, on a new piece of stack if this one is low.
pub fn deeper<T>(body: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 16 << 20, body)
}

/// Runs `body` on a stack large enough to drop trees that are [`NESTING`] deep.
pub fn with_room_to_drop<T>(body: impl FnOnce() -> T) -> T {
    stacker::grow(128 << 20, body)
}
