//! Arrays of words whose death runs C functions. The first word of each holds its chain of finalizers.

use crate::foreign;
use crate::memory::heap::HEAP;
use crate::memory::object::Value;
use crate::system::Global;
use alloc::vec::Vec;
use core::ffi::c_int;

unsafe extern "C" {
    safe fn atexit(function: extern "C" fn()) -> c_int;
}

struct Watched {
    key: Value,
    /// The memory outside the heap that it stands for.
    bytes: u64,
}

struct Watchlist {
    young: Vec<Watched>,
    old: Vec<Watched>,
    is_started: bool,
}

static WATCHLIST: Global<Watchlist> =
    Global::new(Watchlist { young: Vec::new(), old: Vec::new(), is_started: false });

/// # Safety
/// The key is such an array, and is not watched yet.
pub unsafe fn watch(key: Value, bytes: u64) {
    // SAFETY: no other reference to either is in use during a service.
    let (list, heap) = unsafe { (WATCHLIST.get(), HEAP.get()) };
    if !core::mem::replace(&mut list.is_started, true) {
        atexit(finalize_all);
    }
    list.young.push(Watched { key, bytes });
    heap.charge_nursery(bytes);
}

/// Finalizes each key for which `survivor` gives no new place, and gives the bytes of those that have become old.
///
/// # Safety
/// A collection has traced all that is live, and has not yet freed the rest.
pub unsafe fn sweep(major: bool, survivor: impl Fn(Value) -> Option<Value>) -> u64 {
    // SAFETY: a finalizer is a C function, which cannot come back here.
    let list = unsafe { WATCHLIST.get() };
    let old = if major { core::mem::take(&mut list.old) } else { Vec::new() };
    let mut promoted_bytes = 0;
    for Watched { key, bytes } in old.into_iter().chain(core::mem::take(&mut list.young)) {
        match survivor(key) {
            Some(key) if key.is_young() => list.young.push(Watched { key, bytes }),
            Some(key) => {
                promoted_bytes += bytes;
                list.old.push(Watched { key, bytes });
            }
            // SAFETY: a dead object is still intact.
            None => unsafe { foreign::finalize((*key.object().field(0)).0) },
        }
    }
    promoted_bytes
}

extern "C" fn finalize_all() {
    // SAFETY: the program has ended between collections, so each key is where the list says.
    unsafe {
        let list = WATCHLIST.get();
        for watched in list.old.iter().chain(&list.young).rev() {
            foreign::finalize((*watched.key.object().field(0)).0);
        }
    }
}
