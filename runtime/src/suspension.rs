//! Thunks that an interrupt has stopped, which go on from where they were when they are next forced.
//!
//! A thunk under evaluation has given up its free variables, so it cannot start again. Instead it keeps its
//! *segment* of the stack: its own frame, and those that it has called as far as the next thunk's. Forcing it
//! puts them back, and then forces that next thunk as if they had just called it.
//!
//! Frames can move because they hold no address in the stack but the links between them. The registers that a
//! callee must keep hold no root. Of each that a segment uses, its outermost saved copy belongs to the caller.
//! So that place holds the segment's own value while it is suspended, and the two are swapped when it resumes.

use crate::layout::{WORD_BYTES, fixed_header, kind};
use crate::machine::{purec_blackhole, purec_resume};
use crate::memory::object::{self, Value};
use crate::memory::stack::{self, Frame, Record};
use crate::memory::{heap, references};
use crate::system::Global;
use crate::values::array;

/// The registers that a callee must keep, by their numbers, while the runtime is in control.
pub static REGISTERS: Global<[u64; 32]> = Global::new([0; 32]);

// A segment is an array of these, and then of its roots.
/// The thunk that it is waiting for, or an immediate if it was collecting.
const INNER: u64 = 0;
/// An array of words with the frames, after the record of their last call.
const FRAMES: u64 = 1;
/// Where that record was, which is even and so an immediate.
const ORIGIN: u64 = 2;
const ROOTS: u64 = 3;

/// For each register, the outermost place where one of these frames has saved it, or null.
fn outermost_copies(frames: impl Iterator<Item = Frame>) -> [*mut u64; 32] {
    let mut places = [core::ptr::null_mut(); 32];
    frames.flat_map(|frame| frame.saved_registers()).for_each(|(register, place)| places[register] = place);
    places
}

/// # Safety
/// The records bound a segment, and `REGISTERS` are as it needs them. They become as its caller needs them.
unsafe fn swap_registers(top: *mut Record, base: *mut Record) {
    // SAFETY: as the caller promises.
    unsafe {
        let places = outermost_copies(stack::frames(top, base));
        for (register, place) in REGISTERS.get().iter_mut().zip(places).filter(|(_, place)| !place.is_null())
        {
            core::ptr::swap(register, place);
        }
    }
}

/// Moves a segment to the heap.
///
/// # Safety
/// As for [`swap_registers`].
unsafe fn suspend(top: *mut Record, base: *mut Record, inner: Value) -> Value {
    // SAFETY: as the caller promises. Both arrays have the room that is counted here.
    unsafe {
        swap_registers(top, base);
        let words = (base as u64 - top as u64) / WORD_BYTES;
        let frames = array::new_words(words);
        frames.object().field(0).copy_from_nonoverlapping(top.cast(), words as usize);
        stack::frames(top, base).flat_map(|frame| frame.references()).for_each(references::keep);

        let roots = || stack::frames(top, base).flat_map(|frame| frame.roots());
        let segment = array::new_array(ROOTS + roots().count() as u64, Value(0));
        let cells = [inner, frames, Value(top as u64)].into_iter().chain(roots().map(|root| *root));
        (0..).zip(cells).for_each(|(index, value)| *segment.object().field(index) = value);
        if !segment.is_young() {
            let cards = object::card_count(segment.object().length());
            (0..cards).for_each(|card| array::remember_card(segment.object(), card));
        }
        segment
    }
}

/// Makes a thunk under evaluation hold `value`, and run `code` when it is forced.
///
/// # Safety
/// The thunk's own frame is being given up.
pub unsafe fn redirect(thunk: Value, code: unsafe extern "C" fn(), value: Value) {
    // SAFETY: a thunk has a word after its header.
    unsafe {
        let object = thunk.object();
        object.set_header(fixed_header(kind::BLACKHOLE, 1, 0, code as usize as u32));
        *object.field(0) = value;
        if value.is_young() && !thunk.is_young() {
            heap::remember(object.field(0));
        }
    }
}

/// As [`stack::unwind`], and suspends each thunk on the way.
///
/// # Safety
/// As for that, and `REGISTERS` are as the newest frame needs them.
pub unsafe fn unwind(newest: *mut Record) -> Option<*mut Record> {
    let (mut top, mut inner) = (newest, Value(0));
    // SAFETY: as the caller promises. Each thunk's frame is the base of one segment and the top of the next.
    unsafe {
        stack::unwind(newest, |thunk, base| {
            redirect(thunk, purec_resume, suspend(top, base, inner));
            (top, inner) = (base, thunk);
        })
    }
}

/// Where below `base` the frames of a suspended thunk will start.
///
/// # Safety
/// `thunk` is the address of one, and `base` is the record of the call that forces it.
pub unsafe extern "C" fn reserve(thunk: Value, base: *mut Record) -> *mut Record {
    // SAFETY: as the caller promises.
    let words = unsafe { (*(*thunk.object().field(0)).object().field(FRAMES)).object().length() };
    let top = (base as u64).saturating_sub(words * WORD_BYTES);
    stack::require_room(top);
    top as *mut Record
}

/// What a resumed segment waits for: a value, or the address of a thunk and its code.
#[repr(C)]
pub struct Awaited {
    value: u64,
    code: u64,
}

/// Puts a suspended thunk's frames back.
///
/// # Safety
/// The operands are those of [`reserve`] and its result, and `REGISTERS` are the caller's.
pub unsafe extern "C" fn reinstate(thunk: Value, base: *mut Record, top: *mut Record) -> Awaited {
    // SAFETY: as the caller promises, and `suspend` has laid the segment out.
    unsafe {
        let segment = (*thunk.object().field(0)).object();
        thunk.object().set_header(fixed_header(kind::BLACKHOLE, 0, 1, purec_blackhole as *const () as u32));
        // The field may be remembered, and the segment is dead.
        *thunk.object().field(0) = Value(0);
        let frames = (*segment.field(FRAMES)).object();
        top.cast::<Value>().copy_from_nonoverlapping(frames.field(0), frames.length() as usize);
        stack::relink(top, base, (*segment.field(ORIGIN)).0);
        let roots = stack::frames(top, base).flat_map(|frame| frame.roots());
        roots.zip(ROOTS..).for_each(|(root, index)| *root = *segment.field(index));
        swap_registers(top, base);

        let inner = *segment.field(INNER);
        match inner.is_thunk().then(|| inner.object()) {
            None => Awaited { value: inner.0, code: 0 },
            Some(updated) if updated.kind() == kind::INDIRECTION => {
                Awaited { value: (*updated.field(0)).0, code: 0 }
            }
            Some(waiting) => {
                Awaited { value: waiting.address(), code: crate::layout::code_or_tag(waiting.header()) }
            }
        }
    }
}
