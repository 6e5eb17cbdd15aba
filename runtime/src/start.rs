//! How a program starts.

use crate::layout::STATIC_START;
use crate::machine;
use crate::memory::heap::HEAP;
use crate::memory::limits::Limits;
use crate::memory::pages::{self, PAGE_BYTES};
use crate::memory::region::Addresses;
use crate::memory::stack;
use crate::system::process::{self, is_set, report};
use crate::system::{self, SignalAction, SignalInfo, SignalStack, output};
use crate::values::integer;
use core::ffi::{c_char, c_int};

const SIGSEGV: c_int = 11;
const SIGPIPE: c_int = 13;
const SIGXFSZ: c_int = 25;
const SIG_DFL: usize = 0;
const SIG_IGN: usize = 1;
const SIG_UNBLOCK: c_int = 1;
const SA_SIGINFO_ONSTACK: c_int = 0x0800_0004;
const M_TRIM_THRESHOLD: c_int = -1;
const M_MMAP_THRESHOLD: c_int = -3;

unsafe extern "C" {
    fn sigprocmask(how: c_int, signals: &[u64; 16], earlier: usize) -> c_int;
}

/// # Safety
/// The C library calls this, once.
#[cfg_attr(executable, unsafe(export_name = "main"))]
#[cfg_attr(not(executable), expect(dead_code, reason = "only an executable has an entry point"))]
unsafe extern "C" fn start(count: c_int, arguments: *const *const c_char) -> ! {
    let program = system::program();
    // SAFETY: nothing has started yet, and the code generator has described the image and the entry.
    unsafe {
        process::start(core::slice::from_raw_parts(arguments, count as usize), last_words);
        let statics = pages::map(STATIC_START, program.image_bytes) as *mut u8;
        statics.copy_from_nonoverlapping(program.image as *const u8, program.image_bytes as usize);
        (*system::EXCHANGE).channels = program.channels;
        // Large integers and strings come and go quickly, so their memory is worth keeping.
        system::mallopt(M_MMAP_THRESHOLD, 8 << 20);
        system::mallopt(M_TRIM_THRESHOLD, 32 << 20);
        let (limits, mut addresses) = (Limits::choose(), Addresses::FIRST);
        HEAP.get().start(&limits, &mut addresses, is_set(c"PUREC_GC_STRESS"));
        output::start();
        integer::start();
        handle_signals();
        machine::purec_enter(program.entry, stack::start(limits.stack_bytes, &mut addresses))
    }
}

fn handle_signals() {
    extern "C" fn on_fault(_: c_int, information: &SignalInfo, _: *mut u8) {
        if stack::grow_to(information.address) {
            return;
        }
        // SAFETY: this restores the usual effect, which the fault has when it recurs on return.
        unsafe { system::signal(SIGSEGV, SIG_DFL) };
        let _ = output::try_flush();
        system::requests::finish();
    }
    let stack = SignalStack { start: pages::map(0, PAGE_BYTES), flags: 0, bytes: PAGE_BYTES };
    let handler = on_fault as *const () as usize;
    let action = SignalAction { handler, mask: [0; 16], flags: SA_SIGINFO_ONSTACK, restorer: 0 };
    // SAFETY: the handler has the signature that the flags ask for, and a stack of its own.
    unsafe {
        // With these ignored, a write reports the failure.
        system::signal(SIGPIPE, SIG_IGN);
        system::signal(SIGXFSZ, SIG_IGN);
        system::sigaltstack(&stack, core::ptr::null_mut());
        system::sigaction(SIGSEGV, &action, core::ptr::null_mut());
        sigprocmask(SIG_UNBLOCK, &core::array::from_fn(|word| u64::from(word == 0) << (SIGSEGV - 1)), 0);
    }
}

fn last_words() {
    // SAFETY: a null stream means every stream, to which C functions may have written.
    unsafe { system::fflush(core::ptr::null_mut()) };
    report_statistics();
}

fn report_statistics() {
    // SAFETY: the program is ending, so no other reference will be used again.
    let heap = unsafe { HEAP.get() };
    if !is_set(c"PUREC_STATS") || heap.nursery_start == 0 {
        return;
    }
    let figures: [(&[u8], u64); 4] = [
        (b"allocated_bytes: ", heap.allocated_bytes + heap.nursery().used() - heap.skipped_bytes),
        (b"collections: ", heap.collections),
        (b"major_collections: ", heap.major_collections),
        (b"copied_bytes: ", heap.copied_bytes),
    ];
    for (name, figure) in figures {
        report(&[name, system::decimal(false, figure, &mut [0; 21]), b"\n"]);
    }
}
