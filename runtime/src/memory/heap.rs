//! The spaces of the heap, allocation by the runtime, and the policies that size the generations.

use crate::layout::{MAX_UNCHECKED_BYTES, NURSERY_LIMIT, REMEMBERED_STEP_BYTES, WORD_BYTES, YOUNG_START};
use crate::memory::limits::Limits;
use crate::memory::object::{self, Object, Value};
use crate::memory::pages::{self, HUGE_PAGE_BYTES, PAGE_BYTES};
use crate::memory::references;
use crate::memory::region::{Addresses, Region};
use crate::system::process::out_of_memory;
use crate::system::{self, EXCHANGE, Global};
use alloc::vec::Vec;

/// A nursery that stays in the second-level cache is fastest while little survives.
const MIN_NURSERY_BYTES: u64 = 512 << 10;
const MAX_NURSERY_BYTES: u64 = 16 << 20;
const STRESS_NURSERY_BYTES: u64 = 256;
/// How far past the limit services may allocate, since they cannot collect.
const SERVICE_SLACK_BYTES: u64 = 1 << 20;
/// Objects of this size are not worth copying.
const LARGE_BYTES: u64 = 256 << 10;
/// The least that the old generation grows between major collections. It is small because a dead old
/// thunk keeps alive all that its stream goes on to produce, until a major collection finds it dead.
const MIN_GROWTH_BYTES: u64 = 64 << 10;
/// A major collection is also due when the program has allocated this many times what it would cost.
/// That removes the indirections from old data that is read often and never grows.
const ALLOCATION_PER_MAJOR: u64 = 256;
/// Following an old indirection counts towards that as this many bytes.
const ALLOCATION_PER_INDIRECTION: u64 = 256;
/// The least of an idle semispace that stays resident, to save faulting it in again.
const RESIDENT_BYTES: u64 = 8 << 20;

/// The distance between the two survivor spaces.
pub const SURVIVOR_STRIDE: u64 = 0x0c00_0000;
/// Young objects from here up are in the nursery.
pub const NURSERY_FLOOR: u64 = YOUNG_START + 2 * SURVIVOR_STRIDE;

const _: () = assert!(NURSERY_FLOOR + MAX_NURSERY_BYTES <= NURSERY_LIMIT);
const _: () = assert!(MAX_NURSERY_BYTES + 2 * (SERVICE_SLACK_BYTES + MAX_UNCHECKED_BYTES) < SURVIVOR_STRIDE);

/// A range that is filled from its start.
#[derive(Clone, Copy)]
pub struct Space {
    pub start: u64,
    pub top: u64,
}

impl Space {
    pub const fn empty(start: u64) -> Self {
        Space { start, top: start }
    }

    pub fn used(self) -> u64 {
        self.top - self.start
    }

    pub fn holds(self, value: Value) -> bool {
        value.0.wrapping_sub(self.start) < self.used()
    }
}

/// What precedes an object that `malloc` holds. Such an object is old from birth, and never moves.
#[repr(C)]
pub struct Large {
    pub marked: bool,
    bytes: u64,
}

impl Large {
    pub fn of(object: Object) -> *mut Large {
        (object.address() as *mut Large).wrapping_sub(1)
    }
}

pub struct Heap {
    pub nursery_start: u64,
    /// Objects that have survived one collection.
    pub survivors: Space,
    pub old: Space,
    nursery_region: Region,
    /// The first holds `survivors`, and the second is where the next collection puts them.
    survivor_regions: [Region; 2],
    /// Likewise for `old`, and the next major collection.
    semispaces: [Region; 2],
    pub large: Vec<Object>,
    pub remembered_start: u64,
    /// Cards of old arrays that may point at young objects.
    pub dirty_cards: Vec<(Object, u64)>,
    pub stress: bool,
    /// Not counting what is in the nursery, and counting what was skipped.
    pub allocated_bytes: u64,
    pub skipped_bytes: u64,
    pub collections: u64,
    pub major_collections: u64,
    pub copied_bytes: u64,
    /// What old objects hold outside the heap. It brings a major collection nearer, and counts towards no limit.
    pub foreign_bytes: u64,
    foreign_threshold: u64,
    large_bytes: u64,
    /// The size of the old generation at which the next collection is a major one.
    major_threshold: u64,
    /// The value of `allocated_bytes` at which it is, whatever the size.
    major_deadline: u64,
    max_live_bytes: u64,
    max_nursery_bytes: u64,
    /// How many collections in a row have found next to nothing to do.
    idle_collections: u32,
}

pub static HEAP: Global<Heap> = Global::new(Heap {
    nursery_start: 0,
    survivors: Space::empty(YOUNG_START),
    old: Space::empty(0),
    nursery_region: Region::EMPTY,
    survivor_regions: [Region::EMPTY; 2],
    semispaces: [Region::EMPTY; 2],
    large: Vec::new(),
    remembered_start: 0,
    dirty_cards: Vec::new(),
    stress: false,
    allocated_bytes: 0,
    skipped_bytes: 0,
    collections: 0,
    major_collections: 0,
    copied_bytes: 0,
    foreign_bytes: 0,
    foreign_threshold: RESIDENT_BYTES,
    large_bytes: 0,
    major_threshold: MIN_GROWTH_BYTES,
    major_deadline: MIN_GROWTH_BYTES * ALLOCATION_PER_MAJOR,
    max_live_bytes: 0,
    max_nursery_bytes: 0,
    idle_collections: 0,
});

/// Apart from the heap, since it grows while the collector holds that.
static REMEMBERED: Global<Region> = Global::new(Region::EMPTY);

pub fn heap_pointer() -> u64 {
    // SAFETY: the exchange is mapped.
    unsafe { (*EXCHANGE).heap_pointer }
}

fn set_heap_pointer(address: u64) {
    // SAFETY: the exchange is mapped.
    unsafe { (*EXCHANGE).heap_pointer = address }
}

impl Heap {
    pub fn start(&mut self, limits: &Limits, addresses: &mut Addresses, stress: bool) {
        self.stress = stress;
        self.max_live_bytes = limits.live_bytes;
        self.max_nursery_bytes = (limits.live_bytes / 8).next_power_of_two();
        self.max_nursery_bytes = self.max_nursery_bytes.clamp(HUGE_PAGE_BYTES, MAX_NURSERY_BYTES);
        self.major_threshold = MIN_GROWTH_BYTES.min(limits.live_bytes);

        // The collector reads and writes a little past the last object.
        let overrun = SERVICE_SLACK_BYTES + system::program().unchecked_bytes;
        let slack = overrun.next_multiple_of(PAGE_BYTES) + PAGE_BYTES;
        let young_bytes = self.max_nursery_bytes + slack;
        self.survivor_regions =
            [0, SURVIVOR_STRIDE].map(|offset| Region::above(YOUNG_START + offset, young_bytes));
        pages::map(NURSERY_LIMIT, slack);
        self.nursery_region = Region::below(NURSERY_LIMIT, self.max_nursery_bytes);
        self.nursery_region.ensure(HUGE_PAGE_BYTES);
        pages::prefer_huge_pages(NURSERY_LIMIT - HUGE_PAGE_BYTES, HUGE_PAGE_BYTES);

        // The threshold can be passed by two young generations before a major collection ends.
        let semispace_bytes = self.max_old_bytes() + 4 * young_bytes;
        self.semispaces = [(); 2].map(|()| Region::new(addresses, semispace_bytes));
        self.old = Space::empty(self.semispaces[0].anchor());
        // No field is in the list twice.
        let remembered = Region::new(addresses, semispace_bytes + system::program().image_bytes);
        self.remembered_start = remembered.anchor();
        // SAFETY: the exchange is mapped, and nothing uses the list yet.
        unsafe { (*REMEMBERED.get(), (*EXCHANGE).remembered_top) = (remembered, self.remembered_start) };
        grow_remembered();
        self.open_nursery(if stress { STRESS_NURSERY_BYTES } else { MIN_NURSERY_BYTES });
    }

    fn max_old_bytes(&self) -> u64 {
        self.max_live_bytes + self.max_live_bytes / 4
    }

    pub fn nursery(&self) -> Space {
        Space { start: self.nursery_start, top: heap_pointer() }
    }

    pub fn nursery_bytes(&self) -> u64 {
        NURSERY_LIMIT - self.nursery_start
    }

    pub fn open_nursery(&mut self, bytes: u64) {
        self.nursery_region.ensure(bytes);
        self.nursery_start = NURSERY_LIMIT - bytes;
        set_heap_pointer(self.nursery_start);
        self.renew_patience();
    }

    fn renew_patience(&self) {
        // SAFETY: the exchange is mapped.
        unsafe { (*EXCHANGE).patience = self.nursery_bytes() }
    }

    /// Only a collection removes indirections, so a loop that allocates little would follow the same ones for
    /// ever. This brings one nearer, with `thunk` as a sample of them. A top-level thunk is never removed.
    pub fn hasten_for(&mut self, thunk: Value) {
        self.renew_patience();
        if references::is_static(thunk) {
            return;
        }
        if !thunk.is_young() {
            let allowance = self.nursery_bytes() * ALLOCATION_PER_INDIRECTION;
            self.major_deadline = self.major_deadline.saturating_sub(allowance);
        }
        self.charge_nursery(u64::MAX);
    }

    /// Makes the program collect both generations at its next look.
    pub fn collect_all_soon(&mut self) {
        self.major_deadline = 0;
        self.skipped_bytes += NURSERY_LIMIT.saturating_sub(heap_pointer());
        set_heap_pointer(heap_pointer().max(NURSERY_LIMIT));
    }

    pub fn needs_major(&self) -> bool {
        let is_overdue =
            self.allocated_bytes >= self.major_deadline || self.foreign_bytes >= self.foreign_threshold;
        self.old.used() + self.large_bytes >= self.major_threshold || is_overdue
    }

    /// Makes room for all that a collection could copy, and gives where its survivors and its old objects go.
    pub fn destinations(&mut self, major: bool) -> (Space, Space) {
        // The collector reads and writes a little past the last object.
        let nursery_bytes = self.nursery().used() + PAGE_BYTES;
        self.survivor_regions.swap(0, 1);
        self.survivor_regions[0].ensure(nursery_bytes);
        if major {
            self.semispaces.swap(0, 1);
        }
        self.semispaces[0].ensure(self.old.used() + self.survivors.used() + nursery_bytes);
        let old = if major { Space::empty(self.semispaces[0].anchor()) } else { self.old };
        (Space::empty(self.survivor_regions[0].anchor()), old)
    }

    /// The size for the next nursery, after a collection that copied or scanned `work` bytes.
    /// A larger one gives objects more time to die, and a smaller one stays in the cache.
    pub fn next_nursery_bytes(&mut self, work: u64) -> u64 {
        let bytes = self.nursery_bytes();
        // The further a nursery is out of the cache, the more copying it takes to justify a larger one.
        let tolerated = |bytes: u64| bytes * bytes / MAX_NURSERY_BYTES;
        self.idle_collections = if work < tolerated(bytes / 2) / 2 { self.idle_collections + 1 } else { 0 };
        if self.stress {
            bytes
        } else if work > tolerated(bytes) {
            (bytes * 2).min(self.max_nursery_bytes)
        } else if self.idle_collections >= 4 {
            self.idle_collections = 0;
            (bytes / 2).max(MIN_NURSERY_BYTES)
        } else {
            bytes
        }
    }

    /// Frees what a major collection left behind, and decides when the next is due.
    pub fn finish_major(&mut self, stack_bytes: u64) {
        self.major_collections += 1;
        // The next major collection will need about as much again, so keeping that raises no peak.
        // SAFETY: everything live has been copied out of the one, and the other's is below its top.
        unsafe {
            self.semispaces[1].trim(self.old.used().max(RESIDENT_BYTES));
            self.semispaces[0].trim(self.old.used() * 2 + RESIDENT_BYTES);
        }
        self.large.retain(|&object| {
            let large = Large::of(object);
            // SAFETY: the list holds blocks from `malloc`, and an unmarked one is unreachable.
            unsafe {
                let marked = core::mem::take(&mut (*large).marked);
                if !marked {
                    self.large_bytes -= (*large).bytes;
                    system::free(large.cast());
                }
                marked
            }
        });
        let live = self.old.used() + self.large_bytes;
        if live > self.max_live_bytes {
            out_of_memory();
        }
        let graph_bytes = system::program().reference_words * size_of::<u32>() as u64;
        let growth =
            (self.old.used() + self.large_bytes / 2 + stack_bytes + graph_bytes).max(MIN_GROWTH_BYTES);
        self.major_threshold = (live + growth).min(self.max_old_bytes());
        self.foreign_threshold = 2 * self.foreign_bytes + growth.max(RESIDENT_BYTES);
        self.major_deadline = self.allocated_bytes + growth * ALLOCATION_PER_MAJOR;
    }

    #[cold]
    fn allocate_large(&mut self, bytes: u64, zeroed: bool) -> Object {
        if bytes > self.max_live_bytes {
            out_of_memory();
        }
        let total = bytes as usize + size_of::<Large>();
        let block = system::obtained(if zeroed { system::calloc(total, 1) } else { system::malloc(total) });
        pages::prefer_huge_pages(block as u64, bytes);
        let large = block.cast::<Large>();
        // SAFETY: the block has room for the prefix and the object.
        let object = unsafe {
            large.write(Large { marked: false, bytes });
            Object::at(large.add(1) as u64)
        };
        self.large.push(object);
        self.large_bytes += bytes;
        self.allocated_bytes += bytes;
        if self.needs_major() {
            self.charge_nursery(u64::MAX);
        }
        object
    }

    /// Skips up to this much of the nursery, so that the program collects that much sooner.
    pub fn charge_nursery(&mut self, bytes: u64) {
        let skipped = bytes.min(NURSERY_LIMIT.saturating_sub(heap_pointer())) / WORD_BYTES * WORD_BYTES;
        self.skipped_bytes += skipped;
        set_heap_pointer(heap_pointer() + skipped);
    }
}

/// A new object with this header, whose contents are zeros if `zeroed`, and otherwise unset.
#[inline(always)]
pub fn allocate(header: u64, zeroed: bool) -> Object {
    let bytes = object::words(header) * WORD_BYTES;
    let start = heap_pointer();
    let object = if bytes < LARGE_BYTES && start + bytes <= NURSERY_LIMIT + SERVICE_SLACK_BYTES {
        set_heap_pointer(start + bytes);
        // SAFETY: the nursery is mapped as far as the slack, and is free above the heap pointer.
        unsafe {
            if zeroed {
                (start as *mut u8).write_bytes(0, bytes as usize);
            }
            Object::at(start)
        }
    } else {
        // SAFETY: no service holds the heap while it allocates.
        unsafe { HEAP.get() }.allocate_large(bytes, zeroed)
    };
    object.set_header(header);
    object
}

/// Cuts the newest object down to its first `words` words, which may be none.
#[inline(always)]
pub fn shrink_newest(object: Object, words: u64) {
    if object.value().is_young() {
        set_heap_pointer(object.address() + words * WORD_BYTES);
    }
}

/// Notes that a field outside the young generation points into it.
#[inline(always)]
pub fn remember(field: *mut Value) {
    // SAFETY: the list always has room for another entry.
    unsafe {
        *((*EXCHANGE).remembered_top as *mut *mut Value) = field;
        (*EXCHANGE).remembered_top += WORD_BYTES;
        if (*EXCHANGE).remembered_top.is_multiple_of(REMEMBERED_STEP_BYTES) {
            grow_remembered();
        }
    }
}

#[cold]
pub fn grow_remembered() {
    // SAFETY: the reference ends here, and the exchange is mapped.
    let (region, top) = unsafe { (REMEMBERED.get(), (*EXCHANGE).remembered_top) };
    region.ensure(top - region.anchor() + REMEMBERED_STEP_BYTES);
}
