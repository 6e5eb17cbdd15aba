//! Strings and arrays of words, byte by byte. Each copy gives `None` if a range is out of bounds.

use crate::layout::WORD_BYTES;
use crate::memory::object::Value;
use crate::values::string::{self, Text};
use core::ffi::c_int;

unsafe extern "C" {
    fn memchr(bytes: *const u8, byte: c_int, count: usize) -> *const u8;
}

/// # Safety
/// The value is an array of words, and the result is not kept beyond the next collection.
pub unsafe fn of_words<'a>(array: Value) -> &'a mut [u8] {
    // SAFETY: the length counts its words.
    unsafe {
        let array = array.object();
        core::slice::from_raw_parts_mut(array.field(0).cast(), (array.length() * WORD_BYTES) as usize)
    }
}

pub fn copy(array: &mut [u8], index: u64, text: Text, start: u64, count: u64) -> Option<()> {
    let source = text.bytes().get(start as usize..)?.get(..count as usize)?;
    array.get_mut(index as usize..)?.get_mut(..source.len())?.copy_from_slice(source);
    Some(())
}

pub fn to_string(array: &[u8], start: u64, count: u64) -> Option<Value> {
    Some(string::from_bytes(array.get(start as usize..)?.get(..count as usize)?))
}

/// The first index from `start` and before `end` that holds the byte, or -1.
pub fn find(text: Text, byte: u8, start: i64, end: i64) -> i64 {
    let bytes = text.bytes();
    let Some(part) = bytes.get(start.max(0) as usize..end.clamp(0, bytes.len() as i64) as usize) else {
        return -1;
    };
    // SAFETY: it reads no more than the part.
    let found = unsafe { memchr(part.as_ptr(), byte.into(), part.len()) };
    if found.is_null() { -1 } else { found as i64 - bytes.as_ptr() as i64 }
}
