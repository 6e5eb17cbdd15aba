//! Address space from the operating system.

use crate::system::process::memory_refused;
use core::arch::asm;
use core::ffi::c_int;

pub const PAGE_BYTES: u64 = 64 << 10;
pub const HUGE_PAGE_BYTES: u64 = 2 << 20;

const PROT_READ_WRITE: c_int = 3;
const MAP_PRIVATE_ANONYMOUS_NORESERVE: c_int = 0x4022;
const MADV_HUGEPAGE: c_int = 14;

unsafe extern "C" {
    fn mmap(address: u64, bytes: u64, protection: c_int, flags: c_int, file: c_int, offset: i64) -> u64;
    fn munmap(address: u64, bytes: u64) -> c_int;
    fn madvise(address: u64, bytes: u64, advice: c_int) -> c_int;
}

/// Zeroed memory that costs nothing until it is touched: at `address`, or anywhere if that is 0.
pub fn map(address: u64, bytes: u64) -> u64 {
    // SAFETY: without `MAP_FIXED` the address is only a hint, so no mapping is replaced.
    let start = unsafe { mmap(address, bytes, PROT_READ_WRITE, MAP_PRIVATE_ANONYMOUS_NORESERVE, -1, 0) };
    if start == u64::MAX || (address != 0 && start != address) {
        memory_refused();
    }
    start
}

/// Asks for huge pages, which take far fewer faults and TLB entries. A refusal does no harm.
pub fn prefer_huge_pages(start: u64, bytes: u64) {
    let first = start.next_multiple_of(HUGE_PAGE_BYTES);
    let last = (start + bytes) & !(HUGE_PAGE_BYTES - 1);
    if first < last {
        // SAFETY: this advice does not change the contents.
        unsafe { madvise(first, last - first, MADV_HUGEPAGE) };
    }
}

/// Gives pages back to the system.
///
/// # Safety
/// The range is page-aligned, and its contents are not needed.
pub unsafe fn unmap(start: u64, bytes: u64) {
    // SAFETY: as the caller promises.
    unsafe { munmap(start, bytes) };
}

/// Starts to bring memory into the cache. Any address will do.
#[inline(always)]
pub fn prefetch(address: u64) {
    // SAFETY: the instruction is only a hint, and never faults.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        asm!("prefetcht0 [{}]", in(reg) address, options(nostack, nomem, preserves_flags));
        #[cfg(target_arch = "aarch64")]
        asm!("prfm pstl1keep, [{}]", in(reg) address, options(nostack, nomem, preserves_flags));
    }
}
