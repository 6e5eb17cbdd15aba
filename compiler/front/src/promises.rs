//! What a program promises, and nothing checks: that an action is pure, or that two types are one.
//!
//! Core keeps no trace of a cast, so an audit learns of promises here. The library answers for its own.

/// One that a module outside the library makes, in code that `main` reaches.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Promise {
    /// A function of the library, or `pure import` and the name of a foreign import.
    pub name: String,
    pub module: String,
    /// Empty for a loose file.
    pub package: String,
}

/// Unsafe in spite of their names.
const UNSAFE: [&str; 7] = [
    "accursedUnutterablePerformIO",
    "realWorld#",
    "reallyUnsafePtrEquality#",
    "runRW#",
    "tagToEnum#",
    "builder of IO",
    "builder of ST",
];

/// What follows `unsafe` in the names of functions that are safe here: any wrong argument gives a failure, or
/// a value of the right type. Those on foreign pointers can do harm only through raw memory.
const CHECKED: [&str; 21] = [
    "At",
    "Chr",
    "Drop",
    "ForeignPtrToPtr",
    "Head",
    "Index",
    "IndexM",
    "Init",
    "Last",
    "Modify",
    "NewArray",
    "RangeSize",
    "Read",
    "ShiftL",
    "ShiftR",
    "Slice",
    "Swap",
    "Tail",
    "Take",
    "WithForeignPtr",
    "Write",
];

/// Whether to use the library's value of this name is to make a promise.
pub fn is_unsafe(name: &str) -> bool {
    // An instance's method has its type after an underscore.
    let name = name.split('_').next().unwrap_or(name);
    name.strip_prefix("unsafe").map_or(UNSAFE.contains(&name), |rest| !CHECKED.contains(&rest))
}
