//! Ranges of addresses that are mapped only as far as they are used.
//!
//! Even a mapping that allows no access counts towards `ulimit -v`, so nothing is reserved. Instead each
//! region has addresses of its own, far below those that the system hands out.

use crate::memory::pages::{self, HUGE_PAGE_BYTES, PAGE_BYTES};
use crate::system::process::out_of_memory;

/// Gives out the addresses of regions.
pub struct Addresses(u64);

impl Addresses {
    /// Above the young generation, as generated code requires of an old thunk.
    pub const FIRST: Self = Addresses(1 << 32);

    /// The start of a range of this size, with an unused gap on each side.
    pub fn take(&mut self, bytes: u64) -> u64 {
        let start = self.0;
        self.0 = (start + bytes).next_multiple_of(HUGE_PAGE_BYTES) + HUGE_PAGE_BYTES;
        start
    }
}

pub struct Region {
    /// The end that stays where it is.
    anchor: u64,
    grows_down: bool,
    mapped_bytes: u64,
    max_bytes: u64,
}

impl Region {
    pub const EMPTY: Self = Self::above(0, 0);

    pub const fn above(anchor: u64, max_bytes: u64) -> Self {
        Region {
            anchor,
            grows_down: false,
            mapped_bytes: 0,
            max_bytes: max_bytes.next_multiple_of(PAGE_BYTES),
        }
    }

    pub const fn below(anchor: u64, max_bytes: u64) -> Self {
        Region { grows_down: true, ..Self::above(anchor, max_bytes) }
    }

    pub fn new(addresses: &mut Addresses, max_bytes: u64) -> Self {
        Self::above(addresses.take(max_bytes), max_bytes)
    }

    pub fn anchor(&self) -> u64 {
        self.anchor
    }

    pub fn mapped_bytes(&self) -> u64 {
        self.mapped_bytes
    }

    pub fn max_bytes(&self) -> u64 {
        self.max_bytes
    }

    /// Where the part between two distances from the anchor starts.
    fn start_of(&self, near: u64, far: u64) -> u64 {
        if self.grows_down { self.anchor - far } else { self.anchor + near }
    }

    /// Maps at least this much. It is safe in a signal handler.
    #[inline(always)]
    pub fn ensure(&mut self, bytes: u64) {
        if bytes > self.mapped_bytes {
            self.grow(bytes);
        }
    }

    #[cold]
    fn grow(&mut self, bytes: u64) {
        if bytes > self.max_bytes {
            out_of_memory();
        }
        let step = if bytes <= PAGE_BYTES { PAGE_BYTES } else { HUGE_PAGE_BYTES };
        let (near, far) = (self.mapped_bytes, bytes.next_multiple_of(step).min(self.max_bytes));
        pages::map(self.start_of(near, far), far - near);
        // Small programs touch only the start of a region, where a huge page would cost more than it saves.
        let cold = near.max(PAGE_BYTES);
        pages::prefer_huge_pages(self.start_of(cold, far), far - cold);
        self.mapped_bytes = far;
    }

    /// Gives all but about this much back to the system.
    ///
    /// # Safety
    /// The contents of the rest are not needed.
    pub unsafe fn trim(&mut self, bytes: u64) {
        let (near, far) = (bytes.next_multiple_of(HUGE_PAGE_BYTES), self.mapped_bytes);
        if near < far {
            // SAFETY: as the caller promises.
            unsafe { pages::unmap(self.start_of(near, far), far - near) };
            self.mapped_bytes = near;
        }
    }
}
