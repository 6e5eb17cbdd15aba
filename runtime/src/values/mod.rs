//! Integers, strings and arrays in the heap.

pub mod array;
pub mod bytes;
pub mod integer;
pub mod string;
