//! The graph that says which top-level thunks each piece of code and each static object can reach.
//!
//! A top-level thunk is a root only while live code can reach it, so a top-level list is freed as
//! it is consumed.

use crate::layout::{STATIC_START, YOUNG_START, kind, pointer_count};
use crate::memory::object::{Object, Value};
use crate::system::{self, Global};
use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

pub fn is_static(value: Value) -> bool {
    (STATIC_START..YOUNG_START).contains(&value.0)
}

/// The vertices of frames that have been moved to the heap, where nothing describes them.
static KEPT: Global<BTreeSet<u32>> = Global::new(BTreeSet::new());

/// Makes every later search reach a vertex.
pub fn keep(vertex: u32) {
    // SAFETY: the reference ends here.
    unsafe { KEPT.get() }.insert(vertex);
}

/// One search of the graph.
#[derive(Default)]
pub struct Search {
    seen: Vec<bool>,
    pending: Vec<u32>,
}

impl Search {
    pub(super) fn new() -> Self {
        let mut seen = vec![false; system::program().reference_words as usize];
        seen[0] = true;
        let mut search = Search { seen, pending: Vec::new() };
        // SAFETY: the reference ends here.
        unsafe { KEPT.get() }.iter().for_each(|&vertex| search.reach(vertex));
        search
    }

    #[inline(always)]
    pub fn reach(&mut self, vertex: u32) {
        if !core::mem::replace(&mut self.seen[vertex as usize], true) {
            self.pending.push(vertex);
        }
    }

    /// # Safety
    /// The object is static.
    pub unsafe fn reach_static(&mut self, object: Object) {
        // SAFETY: its vertex is in the word before it.
        self.reach(unsafe { *(object.address() as *const u64).sub(1) } as u32);
    }

    /// The field that holds the value or the failure of the next top-level thunk that has been reached.
    pub fn next_root(&mut self) -> Option<*mut Value> {
        let program = system::program();
        // SAFETY: the program gives the table's address and size.
        let table = unsafe {
            core::slice::from_raw_parts(program.references as *const u32, program.reference_words as usize)
        };
        while let Some(vertex) = self.pending.pop() {
            let entry = &table[vertex as usize..];
            if entry[0] != 0 {
                // SAFETY: the entry names a static thunk.
                let thunk = unsafe { Value(entry[0].into()).object() };
                match thunk.kind() {
                    kind::INDIRECTION => return Some(thunk.field(0)),
                    kind::BLACKHOLE if pointer_count(thunk.header()) == 1 => return Some(thunk.field(0)),
                    // Its frame says what is left of its code.
                    kind::BLACKHOLE => continue,
                    _ => {}
                }
            }
            for &successor in &entry[2..2 + entry[1] as usize] {
                self.reach(successor);
            }
        }
        None
    }
}
