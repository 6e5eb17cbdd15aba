//! The program's stack: its frames, their roots, and the watermarks that spare the collector the
//! frames that it has already seen.
//!
//! A watermark replaces a return address with that of a stub, which pops the real one from a list.
//! While the mark is in place, the frames beyond it have not run, so they still hold no young object.

use crate::layout::{FrameInfo, WORD_BYTES, return_point_hash};
use crate::memory::object::Value;
use crate::memory::pages::HUGE_PAGE_BYTES;
use crate::memory::region::{Addresses, Region};
use crate::system::{self, EXCHANGE, Global, process};
use alloc::vec::Vec;

unsafe extern "C" {
    /// Written in assembly, with the other crossings to generated code.
    fn purec_watermark();
    /// Where the body of a `Catch` returns to.
    fn purec_caught();
}

/// Wider than any frame that GMP or a foreign function is likely to make without touching it.
const GUARD_BYTES: u64 = 1 << 20;
/// Only deep recursion goes past this, and then the stack grows at each fault.
const INITIAL_BYTES: u64 = 8 << 20;
const FRAMES_PER_WATERMARK: u64 = 64;

/// What each function pushes on entry, on both targets. The first has a null `caller`.
#[repr(C)]
pub struct Record {
    caller: *mut Record,
    return_address: u64,
}

/// A suspended activation of generated code.
pub struct Frame {
    pointer: u64,
    description: *const FrameInfo,
}

impl Frame {
    fn info(&self) -> &'static FrameInfo {
        // SAFETY: descriptions are constant.
        unsafe { &*self.description }
    }

    /// The words of roots, and the saved registers.
    fn lists(&self) -> (&'static [u32], &'static [u32]) {
        let (roots, saved) = (self.info().root_words as usize, self.info().saved_registers as usize);
        // SAFETY: they follow the rest of the description.
        unsafe { core::slice::from_raw_parts(self.description.add(1).cast(), roots + saved) }.split_at(roots)
    }

    pub fn references(&self) -> [u32; 2] {
        self.info().references
    }

    /// The thunk that the activation is evaluating.
    fn thunk(&self) -> Option<Value> {
        let place = u64::from(self.info().thunk);
        // SAFETY: any place but 0 is that of a root.
        (place != 0).then(|| unsafe { *((self.pointer - place) as *const Value) })
    }

    /// The number and the address of each register that the activation has saved for its caller.
    pub fn saved_registers(&self) -> impl Iterator<Item = (usize, *mut u64)> + use<> {
        let pointer = self.pointer;
        let saved = self.lists().1.iter();
        saved.map(move |&entry| (usize::from(entry as u8), (pointer - u64::from(entry >> 8)) as *mut u64))
    }

    pub fn roots(&self) -> impl Iterator<Item = *mut Value> + use<> {
        let slots = (self.pointer - u64::from(self.info().slots)) as *mut Value;
        self.lists().0.iter().enumerate().flat_map(move |(index, &(mut bits))| {
            core::iter::from_fn(move || {
                let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
                bits &= bits - 1;
                Some(slots.wrapping_add(index * u32::BITS as usize + lowest))
            })
        })
    }
}

static STACK: Global<Region> = Global::new(Region::EMPTY);
static WATERMARKS: Global<Region> = Global::new(Region::EMPTY);

/// Maps the first part of a stack of at most `bytes`, and gives its upper end.
pub fn start(bytes: u64, addresses: &mut Addresses) -> u64 {
    let room = (GUARD_BYTES + bytes).next_multiple_of(HUGE_PAGE_BYTES);
    let top = addresses.take(room) + room;
    let mut stack = Region::below(top, bytes);
    stack.ensure(INITIAL_BYTES.min(bytes));
    let most_watermarks = stack.max_bytes() / (size_of::<Record>() as u64 * FRAMES_PER_WATERMARK) + 1;
    let watermarks = Region::new(addresses, most_watermarks * WORD_BYTES);
    // SAFETY: the exchange is mapped, and nothing else uses these yet.
    unsafe {
        (*EXCHANGE).watermark_top = watermarks.anchor();
        (*STACK.get(), *WATERMARKS.get()) = (stack, watermarks);
    }
    top
}

/// For the handler of a fault. Says whether the stack has grown to hold the address, and ends the
/// program if it may not.
pub fn grow_to(address: u64) -> bool {
    // SAFETY: once the program runs, only that handler changes it.
    let stack = unsafe { STACK.get() };
    let depth = stack.anchor().wrapping_sub(address);
    if !(stack.mapped_bytes() + 1..=stack.max_bytes() + GUARD_BYTES).contains(&depth) {
        return false;
    }
    if depth > stack.max_bytes() {
        process::stack_overflow();
    }
    stack.ensure((depth + depth / 8).min(stack.max_bytes()));
    true
}

/// Ends the program if the stack may not reach an address. The fault handler cannot tell, if that is past the guard.
pub fn require_room(address: u64) {
    // SAFETY: the reference ends here, and the stack does not grow while it is read.
    let floor = unsafe { STACK.get().anchor() - STACK.get().max_bytes() };
    if address < floor {
        process::stack_overflow();
    }
}

fn is_catch(return_address: u64) -> bool {
    return_address == purec_caught as *const () as u64
}

fn describe(return_address: u64) -> *const FrameInfo {
    static EMPTY: FrameInfo =
        FrameInfo { references: [0; 2], thunk: 0, slots: 0, root_words: 0, saved_registers: 0 };
    if is_catch(return_address) {
        return &EMPTY;
    }
    let program = system::program();
    let offset = return_address.wrapping_sub(program.text) as u32;
    let mut index = return_point_hash(offset, program.return_point_bits);
    loop {
        // SAFETY: the index is below the size of the table, which has an empty entry.
        let [key, frame] = unsafe { *(program.return_points as *const [u32; 2]).add(index) };
        assert!(key != 0, "a return address has no description");
        if key == offset {
            return (program.frames as *const u32).wrapping_add(frame as usize).cast();
        }
        index = (index + 1) & ((1 << program.return_point_bits) - 1);
    }
}

fn watermark() -> u64 {
    purec_watermark as *const () as u64
}

/// Shows `visit` the frames above `record`: all of them if `whole`, and otherwise those that may hold
/// a young object. It says whether the frame still does. Gives the number of bytes scanned.
///
/// # Safety
/// `record` is the newest, and was pushed by a call from a described return point.
#[inline(always)]
pub unsafe fn scan(newest: *mut Record, whole: bool, mut visit: impl FnMut(Frame) -> bool) -> u64 {
    let mut record = newest;
    let mut clean: Vec<*mut Record> = Vec::new();
    let mut clean_frames = 0;
    // Deep stacks are made by recursion, so neighbouring frames tend to be alike.
    let mut last = (0, core::ptr::null());
    // SAFETY: the records form a chain, and the list has one address for each watermark in it.
    unsafe {
        while !(*record).caller.is_null() {
            if (*record).return_address == watermark() {
                if !whole {
                    break;
                }
                (*EXCHANGE).watermark_top -= WORD_BYTES;
                (*record).return_address = *((*EXCHANGE).watermark_top as *const u64);
            }
            if (*record).return_address != last.0 {
                last = ((*record).return_address, describe((*record).return_address));
            }
            clean_frames += 1;
            if visit(Frame { pointer: (*record).caller as u64, description: last.1 }) {
                clean.clear();
                clean_frames = 0;
            } else if clean_frames % FRAMES_PER_WATERMARK == 0 {
                clean.push(record);
            }
            record = (*record).caller;
        }
        let list = WATERMARKS.get();
        list.ensure((*EXCHANGE).watermark_top - list.anchor() + clean.len() as u64 * WORD_BYTES);
        for &marked in clean.iter().rev() {
            *((*EXCHANGE).watermark_top as *mut u64) = (*marked).return_address;
            (*EXCHANGE).watermark_top += WORD_BYTES;
            (*marked).return_address = watermark();
        }
    }
    record as u64 - newest as u64
}

/// Gives up the frames above `record` as far as that of the nearest `Catch`, which it gives, and shows
/// `interrupt` each thunk that they were evaluating, with its frame. No watermark is left below that.
///
/// # Safety
/// As for [`scan`]. None of those frames may run again.
pub unsafe fn unwind(
    mut record: *mut Record,
    mut interrupt: impl FnMut(Value, *mut Record),
) -> Option<*mut Record> {
    // SAFETY: as in `scan`.
    unsafe {
        while !(*record).caller.is_null() {
            if (*record).return_address == watermark() {
                (*EXCHANGE).watermark_top -= WORD_BYTES;
                (*record).return_address = *((*EXCHANGE).watermark_top as *const u64);
            }
            let return_address = (*record).return_address;
            record = (*record).caller;
            if is_catch(return_address) {
                return Some(record);
            }
            let frame = Frame { pointer: record as u64, description: describe(return_address) };
            frame.thunk().into_iter().for_each(|thunk| interrupt(thunk, record));
        }
    }
    None
}

/// The frames above `top`, as far as that of `base`.
///
/// # Safety
/// The one record leads to the other through no watermark, for as long as the result is used.
pub unsafe fn frames(mut top: *mut Record, base: *mut Record) -> impl Iterator<Item = Frame> {
    core::iter::from_fn(move || {
        // SAFETY: as the caller promises.
        let record = unsafe { (top != base).then(|| top.read()) }?;
        top = record.caller;
        Some(Frame { pointer: top as u64, description: describe(record.return_address) })
    })
}

/// Mends the links between frames that have been copied from `origin` to `top`.
///
/// # Safety
/// They fill the stack from there to `base`.
pub unsafe fn relink(top: *mut Record, base: *mut Record, origin: u64) {
    let mut record = top;
    while record != base {
        // SAFETY: as the caller promises.
        unsafe {
            (*record).caller = ((*record).caller as u64 - origin + top as u64) as *mut Record;
            record = (*record).caller;
        }
    }
}

/// Shows `visit` every frame, and leaves the watermarks as they are.
///
/// # Safety
/// As for [`scan`].
pub unsafe fn inspect(mut record: *mut Record, mut visit: impl FnMut(Frame)) {
    // SAFETY: as in `scan`.
    unsafe {
        let mut displaced = (*EXCHANGE).watermark_top as *const u64;
        while !(*record).caller.is_null() {
            let mut return_address = (*record).return_address;
            if return_address == watermark() {
                displaced = displaced.sub(1);
                return_address = *displaced;
            }
            record = (*record).caller;
            visit(Frame { pointer: record as u64, description: describe(return_address) });
        }
    }
}
