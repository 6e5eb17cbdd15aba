//! C functions and raw memory, for a world that allows them. The program answers for their safety.

use crate::arithmetic::ill_typed;
use crate::heap::Value::{self, Float, Word};
use crate::heap::{Cells, Object};
use crate::machine::{Machine, UNIT};
use crate::{Outcome, Running, foreign};
use purec_certs::{Primitive, Primitive::*};
use std::ffi::{CString, c_char, c_int};

const RTLD_NOW: c_int = 2;

unsafe extern "C" {
    fn dlopen(path: *const c_char, flags: c_int) -> usize;
    fn dlsym(library: usize, name: *const c_char) -> u64;
}

/// The mathematical library brings the C library with it.
fn address_of(name: &str) -> Running<u64> {
    // SAFETY: both names are terminated.
    let found = CString::new(name)
        .map(|name| unsafe { dlsym(dlopen(c"libm.so.6".as_ptr(), RTLD_NOW), name.as_ptr()) });
    found.ok().filter(|&address| address != 0).ok_or_else(|| {
        Outcome::WorldError(format!(
            "`{name}` is not in the C library, and the interpreter links nothing else"
        ))
    })
}

fn word(cell: &Value) -> u64 {
    if let Word(word) = cell { *word } else { 0 }
}

/// Runs the chain that a watched array holds.
pub fn finalize(key: &Object) {
    if let Object::Array { cells, .. } = key {
        // SAFETY: only a world that allows native code lets an array be watched.
        unsafe { foreign::finalize(cells.first().map_or(0, word)) }
    }
}

impl Machine<'_> {
    pub fn natively(&mut self, primitive: Primitive, operands: &[Value]) -> Running<Value> {
        if !self.world.allows_native_code() {
            return Err(Outcome::WorldError("C functions and raw memory are not available here".into()));
        }
        let object = |value| self.heap.object(value);
        match (primitive, operands) {
            (AddressOf, &[message]) if let Some(Object::Message(channel, _)) = object(message) => {
                Ok(Word(address_of(self.program.channels[*channel as usize].trim_start_matches('&'))?))
            }
            (CallC, &[Word(address), signature, array])
                if let Some(Object::Array { sort: Cells::Words, cells, .. }) = object(array) =>
            {
                let signature = self.string(signature)?;
                if !(1..=foreign::MAX_PARAMETERS + 1).contains(&signature.len()) {
                    return ill_typed(CallC);
                }
                // SAFETY: the program promises it.
                Ok(Word(unsafe { foreign::call(address, &signature, cells.iter().map(word)) }))
            }
            (Finalize, &[Value::Object(key), Word(bytes)]) => {
                self.heap.finalized.push(key);
                self.heap.note_growth(bytes as usize);
                Ok(UNIT)
            }
            // SAFETY: the program promises it.
            _ => unsafe { access(primitive, operands) },
        }
    }
}

/// # Safety
/// The first operand is the address of memory that may be used so.
unsafe fn access(primitive: Primitive, operands: &[Value]) -> Running<Value> {
    // SAFETY: as the caller promises.
    unsafe {
        match (primitive, operands) {
            (Peek8, &[Word(at)]) => return Ok(Word((at as *const u8).read().into())),
            (Peek16, &[Word(at)]) => return Ok(Word((at as *const u16).read_unaligned().into())),
            (Peek32, &[Word(at)]) => return Ok(Word((at as *const u32).read_unaligned().into())),
            (Peek64, &[Word(at)]) => return Ok(Word((at as *const u64).read_unaligned())),
            (PeekSingle, &[Word(at)]) => return Ok(Float((at as *const f32).read_unaligned().into())),
            (Poke8, &[Word(at), Word(word)]) => (at as *mut u8).write(word as u8),
            (Poke16, &[Word(at), Word(word)]) => (at as *mut u16).write_unaligned(word as u16),
            (Poke32, &[Word(at), Word(word)]) => (at as *mut u32).write_unaligned(word as u32),
            (Poke64, &[Word(at), Word(word)]) => (at as *mut u64).write_unaligned(word),
            (PokeSingle, &[Word(at), Float(number)]) => {
                let bits = if number.is_nan() { 0xffc0_0000 } else { (number as f32).to_bits() };
                (at as *mut u32).write_unaligned(bits)
            }
            _ => return ill_typed(primitive),
        }
    }
    Ok(UNIT)
}
