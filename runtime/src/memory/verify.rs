//! The checks of `PUREC_GC_STRESS`: everything reachable is a well-formed object in a live space.

use crate::layout::{self, CARD_SHIFT, MAX_APPLIED, OBJECT_TAG, TAG_MASK, WORD_BYTES, kind};
use crate::memory::heap::{Heap, Space};
use crate::memory::object::{self, Object, Value};
use crate::memory::references::{self, Search};
use crate::memory::stack::{self, Record};
use crate::system::{EXCHANGE, Global};
use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

/// A heap of up to this many words is checked after every collection, and a larger one after
/// proportionally fewer, so that the time stays linear.
const WORDS_PER_COLLECTION: u64 = 256;
const CHECKS_PER_MAJOR: u64 = 7;

struct Schedule {
    collections_to_skip: u64,
    checks: u64,
}

static SCHEDULE: Global<Schedule> = Global::new(Schedule { collections_to_skip: 0, checks: 0 });

/// Asked once for each collection.
pub fn is_due() -> bool {
    // SAFETY: the reference ends here.
    let schedule = unsafe { SCHEDULE.get() };
    let due = schedule.collections_to_skip == 0;
    schedule.collections_to_skip = schedule.collections_to_skip.saturating_sub(1);
    due
}

pub fn wants_major() -> bool {
    // SAFETY: the reference ends here.
    unsafe { SCHEDULE.get() }.checks % CHECKS_PER_MAJOR == CHECKS_PER_MAJOR - 1
}

/// Fills a space with wild pointers, so that any use of a stale one faults.
///
/// # Safety
/// The space has been abandoned.
pub unsafe fn poison(space: Space) {
    // SAFETY: as the caller promises.
    unsafe { (space.start as *mut u8).write_bytes(0xdb, space.used() as usize) }
}

struct Verifier<'a> {
    heap: &'a Heap,
    /// One flag for each word of the survivor space, then of the old generation, then each large object.
    seen: Vec<bool>,
    large: Vec<u64>,
    remembered: BTreeSet<u64>,
    pending: Vec<Object>,
    statics: Search,
}

/// # Safety
/// A collection has just ended, and `newest` is as it was for that.
pub unsafe fn check(heap: &Heap, newest: *mut Record) {
    let mut large: Vec<u64> = heap.large.iter().map(|object| object.address()).collect();
    large.sort_unstable();
    let seen = vec![false; ((heap.survivors.used() + heap.old.used()) / WORD_BYTES) as usize + large.len()];
    let mut work = seen.len() as u64 / 16;
    // SAFETY: nothing is read through a pointer until it is known to be in a live space.
    unsafe {
        let entries = (heap.remembered_start..(*EXCHANGE).remembered_top).step_by(WORD_BYTES as usize);
        let remembered = entries.map(|entry| *(entry as *const u64)).collect();
        let mut verifier =
            Verifier { heap, seen, large, remembered, pending: Vec::new(), statics: Search::new() };
        stack::inspect(newest, |frame| {
            work += 4;
            frame.references().into_iter().for_each(|vertex| verifier.statics.reach(vertex));
            frame.roots().for_each(|root| verifier.value(*root));
        });
        loop {
            if let Some(object) = verifier.pending.pop() {
                work += 1 + object::value_fields(object.header());
                verifier.fields(object);
            } else if let Some(root) = verifier.statics.next_root() {
                work += 4;
                verifier.old_field(root);
            } else {
                break;
            }
        }
        let schedule = SCHEDULE.get();
        schedule.checks += 1;
        schedule.collections_to_skip = work / WORDS_PER_COLLECTION;
    }
}

impl Verifier<'_> {
    unsafe fn value(&mut self, value: Value) {
        if !value.is_pointer() {
            return;
        }
        let (survivors, old) = (self.heap.survivors, self.heap.old);
        let index = if references::is_static(value) {
            // SAFETY: the static range holds nothing else that is ever pointed at.
            return unsafe { self.statics.reach_static(value.object()) };
        } else if survivors.holds(value) {
            (value.0 - survivors.start) / WORD_BYTES
        } else if old.holds(value) {
            (survivors.used() + value.0 - old.start) / WORD_BYTES
        } else {
            let Ok(position) = self.large.binary_search(&(value.0 & !TAG_MASK)) else {
                panic!("a pointer leads outside the live heap");
            };
            (survivors.used() + old.used()) / WORD_BYTES + position as u64
        };
        // SAFETY: it is in a live space.
        let object = unsafe { value.object() };
        let function = kind::FUNCTION..=layout::function_kind(MAX_APPLIED + 1);
        let tag_fits = match object.kind() {
            kind::CONSTRUCTOR => !value.is_thunk(),
            kind::BLACKHOLE | kind::THUNK | kind::SELECTOR | kind::INDIRECTION => value.is_thunk(),
            other
                if other % 2 == 0
                    && (function.contains(&other) || (kind::STRING..=kind::WORDS).contains(&other)) =>
            {
                value.0 & TAG_MASK == OBJECT_TAG
            }
            _ => panic!("an object has no valid header"),
        };
        assert!(tag_fits, "a pointer's tag does not fit its object");
        if !core::mem::replace(&mut self.seen[index as usize], true) {
            self.pending.push(object);
        }
    }

    unsafe fn old_field(&mut self, field: *mut Value) {
        // SAFETY: the field is in a checked object.
        unsafe {
            let is_known = !(*field).is_young() || self.remembered.contains(&(field as u64));
            assert!(is_known, "an old field that holds a young object is not remembered");
            self.value(*field);
        }
    }

    unsafe fn fields(&mut self, object: Object) {
        let header = object.header();
        // SAFETY: the header has been checked.
        unsafe {
            if object::has_code(header) {
                self.statics.reach(object::code_info(header).references);
            }
            for index in 0..object::value_fields(header) {
                let field = object.field(index);
                if object.kind() == kind::INDIRECTION {
                    assert!(!(*field).is_thunk(), "a thunk's value is a thunk");
                }
                if object.kind() == kind::ARRAY {
                    let is_dirty = *object.cards().add((index >> CARD_SHIFT) as usize) != 0;
                    assert!(is_dirty || !(*field).is_young(), "a clean card holds a young object");
                    self.value(*field);
                } else if object.value().is_young() {
                    self.value(*field);
                } else {
                    self.old_field(field);
                }
            }
        }
    }
}
