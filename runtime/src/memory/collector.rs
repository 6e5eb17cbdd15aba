//! The precise, generational, copying collector.
//!
//! An object is born in the nursery, moves to a survivor space at its first collection, and to the
//! old generation at its second. Without that delay, the unevaluated end of every lazy stream would
//! be promoted, and would then keep alive all that the stream went on to produce. A minor collection
//! copies young objects only; a major one also copies the old generation to its other semispace.

use crate::layout::{self, CARD_SHIFT, TAG_MASK, WORD_BYTES, YOUNG_BYTES, YOUNG_START, kind};
use crate::memory::heap::{self, HEAP, Heap, Large, NURSERY_FLOOR, SURVIVOR_STRIDE, Space};
use crate::memory::object::{self, Object, Value};
use crate::memory::references::{self, Search};
use crate::memory::stack::{self, Record};
use crate::memory::{finalizers, pages, selector, verify};
use crate::system::EXCHANGE;
use alloc::vec::Vec;

/// Frees the nursery.
///
/// # Safety
/// `newest` was pushed by a call from generated code, at a described return point.
pub unsafe fn collect(newest: *mut Record) {
    // SAFETY: as the caller promises, and no service is running.
    unsafe {
        let heap = HEAP.get();
        let (nursery, survivors, old) = (heap.nursery(), heap.survivors, heap.old);
        heap.collections += 1;
        heap.allocated_bytes += nursery.used();
        let check = heap.stress && verify::is_due();
        let major = heap.needs_major() || (check && verify::wants_major());
        let nursery_bytes = if major {
            let stack_bytes = Collector::<true>::run(heap, newest);
            heap.copied_bytes += heap.survivors.used() + heap.old.used();
            if heap.stress {
                verify::poison(old);
            }
            heap.finish_major(stack_bytes);
            heap.next_nursery_bytes(heap.survivors.used() + heap.old.used() / 2)
        } else {
            let scanned_bytes = Collector::<false>::run(heap, newest);
            let copied_bytes = heap.survivors.used() + (heap.old.top - old.top);
            heap.copied_bytes += copied_bytes;
            heap.next_nursery_bytes(copied_bytes + scanned_bytes / 4)
        };
        heap.open_nursery(nursery_bytes);
        if heap.stress {
            [nursery, survivors].into_iter().for_each(|space| verify::poison(space));
        }
        if check {
            verify::check(heap, newest);
        }
    }
}

/// The state of one collection. Each of its methods requires valid values, fields and objects.
struct Collector<const MAJOR: bool> {
    survivors: Space,
    old: Space,
    /// The semispace that a major collection empties.
    abandoned: Space,
    dirty_cards: Vec<(Object, u64)>,
    /// Marked, and not yet scanned.
    large: Vec<Object>,
    statics: Search,
    /// Whether what is being copied is unlikely to be in a near cache.
    is_cold: bool,
}

impl<const MAJOR: bool> Collector<MAJOR> {
    /// Gives the number of bytes of roots that it scanned.
    unsafe fn run(heap: &mut Heap, newest: *mut Record) -> u64 {
        let (survivors, old) = heap.destinations(MAJOR);
        let mut collector = Self {
            survivors,
            old,
            abandoned: heap.old,
            dirty_cards: Vec::new(),
            is_cold: MAJOR || heap.nursery_bytes() > 1 << 20,
            large: Vec::new(),
            statics: if MAJOR { Search::new() } else { Search::default() },
        };
        let unscanned_old = collector.old.top;
        // SAFETY: the remembered fields, the dirty cards and the frames' roots all hold valid values.
        // The remembered list is rewritten in place, never ahead of where it is read.
        unsafe {
            let remembered_end = core::mem::replace(&mut (*EXCHANGE).remembered_top, heap.remembered_start);
            let mut scanned_bytes = 0;
            if !MAJOR {
                for entry in (heap.remembered_start..remembered_end).step_by(WORD_BYTES as usize) {
                    collector.trace_old_field(*(entry as *const *mut Value));
                }
                for &(array, card) in &heap.dirty_cards {
                    collector.trace_card(array, card);
                }
                scanned_bytes += (heap.dirty_cards.len() as u64 * WORD_BYTES) << CARD_SHIFT;
            }
            scanned_bytes += stack::scan(newest, MAJOR, |frame| {
                if MAJOR {
                    frame.references().into_iter().for_each(|vertex| collector.statics.reach(vertex));
                }
                frame.roots().fold(false, |young, root| young | collector.trace(root, false).is_young())
            });
            collector.drain(unscanned_old);
            let foreign_bytes = finalizers::sweep(MAJOR, |key| collector.survivor(key));
            heap.foreign_bytes = foreign_bytes + if MAJOR { 0 } else { heap.foreign_bytes };
            (heap.survivors, heap.old) = (collector.survivors, collector.old);
            heap.dirty_cards = collector.dirty_cards;
            scanned_bytes
        }
    }

    #[inline(always)]
    fn is_abandoned(&self, pointer: Value) -> bool {
        if pointer.0.wrapping_sub(YOUNG_START) < YOUNG_BYTES {
            pointer.0.wrapping_sub(self.survivors.start) >= SURVIVOR_STRIDE
        } else {
            MAJOR && self.abandoned.holds(pointer)
        }
    }

    /// Where an object that is not static is after the collection, if it is alive.
    unsafe fn survivor(&self, value: Value) -> Option<Value> {
        // SAFETY: the object is in a space that is being abandoned, or is old or large.
        unsafe {
            if self.is_abandoned(value) {
                Some(Value(value.object().header())).filter(|moved| moved.is_pointer())
            } else {
                (!MAJOR || (*Large::of(value.object())).marked).then_some(value)
            }
        }
    }

    /// Points a field at the copy of its object, which is old at once if `promote`.
    #[inline(always)]
    unsafe fn trace(&mut self, field: *mut Value, promote: bool) -> Value {
        // SAFETY: an abandoned object is intact but for its header. Each space has room for all
        // that can be copied to it.
        unsafe {
            let mut value = *field;
            loop {
                if !value.is_pointer() {
                    return value;
                }
                if !self.is_abandoned(value) {
                    if MAJOR && !value.is_young() && !self.old.holds(value) {
                        self.mark(value);
                    }
                    return value;
                }
                let object = value.object();
                let header = object.header();
                if Value(header).is_pointer() {
                    *field = Value(header);
                    return Value(header);
                }
                let words = if (header as u8) < kind::SELECTOR {
                    object::fixed_words(header)
                } else if header as u8 == kind::INDIRECTION {
                    value = *object.field(0);
                    *field = value;
                    continue;
                } else if header as u8 == kind::SELECTOR
                    && let Some(selected) = self.select(value)
                {
                    value = selected;
                    *field = value;
                    continue;
                } else {
                    object::words(header)
                };
                let in_nursery = (NURSERY_FLOOR..YOUNG_START + YOUNG_BYTES).contains(&value.0);
                let copy;
                if in_nursery && !promote {
                    copy = self.survivors.top;
                    self.survivors.top += words * WORD_BYTES;
                } else {
                    copy = self.old.top;
                    self.old.top += words * WORD_BYTES;
                }
                copy_words(object.address() as *const u64, copy as *mut u64, words as usize);
                if self.is_cold {
                    // What the first fields point at will be in the cache by the time that they are scanned.
                    for field in [0, 1, 2].map(|index| *object.field(index)) {
                        pages::prefetch(if field.is_pointer() { field.0 } else { copy });
                    }
                }
                let moved = Value(copy | value.0 & TAG_MASK);
                object.set_header(moved.0);
                *field = moved;
                return moved;
            }
        }
    }

    #[inline(never)]
    unsafe fn select(&self, selector: Value) -> Option<Value> {
        // SAFETY: `trace` has seen its header.
        unsafe { selector::resolve(selector, |link| self.is_abandoned(link)) }
    }

    /// Keeps an object that does not move: a static or a large one.
    #[inline(never)]
    unsafe fn mark(&mut self, value: Value) {
        // SAFETY: the value is in no space, so it is one of the two.
        unsafe {
            let object = value.object();
            if references::is_static(value) {
                self.statics.reach_static(object);
            } else if !core::mem::replace(&mut (*Large::of(object)).marked, true) {
                self.large.push(object);
            }
        }
    }

    /// A field that will not change keeps its object alive until the next major collection, so a
    /// minor one gains nothing by leaving that object young.
    #[inline(always)]
    unsafe fn trace_old_field(&mut self, field: *mut Value) {
        // SAFETY: the field is valid.
        if unsafe { self.trace(field, !MAJOR) }.is_young() {
            heap::remember(field);
        }
    }

    /// Traces one card of an old array, and leaves it dirty if it still holds a young object.
    unsafe fn trace_card(&mut self, array: Object, card: u64) {
        let cells = card << CARD_SHIFT..((card + 1) << CARD_SHIFT).min(array.length());
        // SAFETY: the cells and the card are within the array.
        unsafe {
            let young =
                cells.fold(false, |young, cell| young | self.trace(array.field(cell), false).is_young());
            *array.cards().add(card as usize) = young.into();
            if young {
                self.dirty_cards.push((array, card));
            }
        }
    }

    /// Traces the fields of an object that is staying, and gives its size in bytes.
    #[inline(always)]
    unsafe fn scan<const OLD: bool>(&mut self, object: Object) -> u64 {
        let header = object.header();
        // SAFETY: the header says which fields are values, and whether there is code.
        unsafe {
            if MAJOR && object::has_code(header) {
                self.statics.reach(object::code_info(header).references);
            }
            let (fields, words) = if header as u8 <= kind::SELECTOR {
                (layout::pointer_count(header), object::fixed_words(header))
            } else if OLD && header as u8 == kind::ARRAY {
                (0..object::card_count(object.length())).for_each(|card| self.trace_card(object, card));
                (0, object::words(header))
            } else {
                (object::value_fields(header), object::words(header))
            };
            for index in 0..fields {
                if OLD {
                    self.trace_old_field(object.field(index));
                } else {
                    self.trace(object.field(index), false);
                }
            }
            words * WORD_BYTES
        }
    }

    /// Cheney's algorithm, over both destinations and the objects that do not move.
    #[inline(never)]
    unsafe fn drain(&mut self, mut unscanned_old: u64) {
        let mut unscanned_survivors = self.survivors.start;
        // SAFETY: copies lie end to end in each space.
        unsafe {
            loop {
                while unscanned_old < self.old.top {
                    unscanned_old += self.scan::<true>(Object::at(unscanned_old));
                }
                while unscanned_survivors < self.survivors.top {
                    unscanned_survivors += self.scan::<false>(Object::at(unscanned_survivors));
                }
                if unscanned_old == self.old.top && !(MAJOR && self.scan_unmoving()) {
                    return;
                }
            }
        }
    }

    /// Traces one large object or top-level thunk, if there is one left.
    #[inline(never)]
    unsafe fn scan_unmoving(&mut self) -> bool {
        // SAFETY: both lists hold what has been found reachable.
        unsafe {
            if let Some(object) = self.large.pop() {
                self.scan::<true>(object);
            } else if let Some(root) = self.statics.next_root() {
                self.trace_old_field(root);
            } else {
                return false;
            }
        }
        true
    }
}

/// Most objects are tiny, and moving four words whatever the size saves a branch that is hard to predict.
///
/// # Safety
/// The ranges are disjoint, and each is followed by at least three mapped words, which are free at `to`.
#[inline(always)]
unsafe fn copy_words(from: *const u64, to: *mut u64, words: usize) {
    // SAFETY: as the caller promises.
    unsafe {
        if words <= 4 {
            *to.cast::<[u64; 4]>() = *from.cast();
        } else if words <= 8 {
            *to.cast::<[u64; 4]>() = *from.cast();
            *to.add(words - 4).cast::<[u64; 4]>() = *from.add(words - 4).cast();
        } else {
            to.copy_from_nonoverlapping(from, words);
        }
    }
}
