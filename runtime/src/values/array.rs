//! New arrays, and the slow half of their write barrier.

use crate::layout::{kind, sized_header};
use crate::memory::heap::{self, HEAP};
use crate::memory::object::{Object, Value, card_count};
use crate::system::process::out_of_memory;

/// More cells than any machine has memory for, and few enough that no size overflows.
const MAX_CELLS: u64 = 1 << 48;

fn checked_length(cells: u64) -> u64 {
    if cells < MAX_CELLS { cells } else { out_of_memory() }
}

pub fn new_array(cells: u64, initial: Value) -> Value {
    let cells = checked_length(cells);
    // Fresh pages are zeros already, and stay unmapped until they are used.
    let array = heap::allocate(sized_header(kind::ARRAY, cells), initial.0 == 0);
    let is_young = array.value().is_young();
    // SAFETY: the array has these cells and cards.
    unsafe {
        if initial.0 != 0 {
            core::slice::from_raw_parts_mut(array.field(0), cells as usize).fill(initial);
        }
        // A young array's cards are always dirty, so that writes to it are not reported.
        array.cards().write_bytes(is_young.into(), card_count(cells) as usize);
        if !is_young && initial.is_young() {
            (0..card_count(cells)).for_each(|card| remember_card(array, card));
        }
    }
    array.value()
}

pub fn new_words(cells: u64) -> Value {
    heap::allocate(sized_header(kind::WORDS, checked_length(cells)), true).value()
}

/// # Safety
/// The array is old, and has this card, which is clean.
pub unsafe fn remember_card(array: Object, card: u64) {
    // SAFETY: as the caller promises, and nothing else holds the heap.
    unsafe {
        *array.cards().add(card as usize) = 1;
        HEAP.get().dirty_cards.push((array, card));
    }
}
