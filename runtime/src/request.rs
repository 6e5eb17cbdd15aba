//! The services that pass a request to the outside, and its reply to the heap.

use crate::layout::{kind, sized_header};
use crate::memory::heap::{self, HEAP};
use crate::memory::object::Value;
use crate::system::outside::{Capability, Request};
use crate::system::requests;
use crate::values::string::{self, Text};
use core::slice;

/// # Safety
/// The last operand is evaluated.
#[inline(never)]
pub unsafe fn perform(capability: Capability, operands: [u64; 5]) -> Value {
    let [operation, numbers @ .., data] = operands;
    let mut request = Request { operation, numbers, bytes: &[], words: &[] };
    let text;
    if Value(data).is_pointer() {
        // SAFETY: the kind says what the object holds, and nothing collects during a request.
        unsafe {
            let object = Value(data).object();
            match object.kind() {
                kind::WORDS => {
                    request.words = slice::from_raw_parts(object.field(0).cast(), object.length() as usize)
                }
                kind::STRING | kind::SLICE => {
                    text = Text::new(Value(data));
                    request.bytes = text.bytes();
                }
                _ => {}
            }
        }
    }
    // SAFETY: no request holds the heap.
    Value(requests::perform(capability, &request, || unsafe { HEAP.get() }.collect_all_soon()) as u64)
}

pub fn reply_string() -> Value {
    string::from_bytes(&requests::reply().bytes)
}

pub fn reply_words() -> Value {
    let words = &requests::reply().words;
    let array = heap::allocate(sized_header(kind::WORDS, words.len() as u64), false);
    // SAFETY: the new array has this many cells.
    unsafe { array.field(0).cast::<u64>().copy_from_nonoverlapping(words.as_ptr(), words.len()) };
    array.value()
}
