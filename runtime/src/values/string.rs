//! Byte strings.

use crate::layout::{kind, sized_header, string_words};
use crate::memory::heap;
use crate::memory::object::Value;

/// A shorter substring is copied, which costs no more than a slice and frees the original.
const MIN_SLICE_BYTES: usize = 40;

/// A value that is known to be a string or a slice.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Text(Value);

impl Text {
    /// # Safety
    /// The value is a string, and the result is not kept beyond the next collection.
    pub unsafe fn new(value: Value) -> Self {
        Text(value)
    }

    /// The string that holds the bytes, and where in it they start.
    fn storage(self) -> (Value, u64) {
        // SAFETY: a slice has these two fields.
        unsafe {
            let object = self.0.object();
            if object.kind() == kind::SLICE { (*object.field(0), (*object.field(1)).0) } else { (self.0, 0) }
        }
    }

    pub fn bytes(&self) -> &[u8] {
        let (storage, offset) = self.storage();
        // SAFETY: a slice lies within its string.
        unsafe {
            let start = storage.object().field(0).cast::<u8>().add(offset as usize);
            core::slice::from_raw_parts(start, self.0.object().length() as usize)
        }
    }
}

/// A new string of `length` bytes, which `fill` sets.
pub fn build(length: usize, fill: impl FnOnce(&mut [u8])) -> Value {
    let string = heap::allocate(sized_header(kind::STRING, length as u64), false);
    // SAFETY: the new object has this many words and bytes.
    fill(unsafe {
        *string.field(string_words(length as u64) - 1) = Value(0);
        core::slice::from_raw_parts_mut(string.field(0).cast(), length)
    });
    string.value()
}

pub fn join<'a>(parts: impl Iterator<Item = &'a [u8]> + Clone) -> Value {
    build(parts.clone().map(<[u8]>::len).sum(), |mut rest| {
        for part in parts {
            rest = {
                let (place, after) = rest.split_at_mut(part.len());
                place.copy_from_slice(part);
                after
            };
        }
    })
}

pub fn from_bytes(bytes: &[u8]) -> Value {
    build(bytes.len(), |place| place.copy_from_slice(bytes))
}

pub fn concat(parts: &[Text]) -> Value {
    let mut filled = parts.iter().filter(|part| !part.bytes().is_empty());
    match (filled.next(), filled.next()) {
        (Some(only), None) => only.0,
        _ => join(parts.iter().map(Text::bytes)),
    }
}

/// Drops `max start 0` bytes, then takes `max count 0`, without copying a long result.
pub fn substring(text: Text, start: i64, count: i64) -> Value {
    let bytes = text.bytes();
    let start = (start.max(0) as usize).min(bytes.len());
    let count = (count.max(0) as usize).min(bytes.len() - start);
    if count == bytes.len() {
        return text.0;
    }
    if count < MIN_SLICE_BYTES {
        return from_bytes(&bytes[start..start + count]);
    }
    let (storage, offset) = text.storage();
    let slice = heap::allocate(sized_header(kind::SLICE, count as u64), false);
    // SAFETY: a slice has these two fields.
    unsafe {
        *slice.field(0) = storage;
        *slice.field(1) = Value(offset + start as u64);
    }
    if storage.is_young() && !slice.value().is_young() {
        heap::remember(slice.field(0));
    }
    slice.value()
}
