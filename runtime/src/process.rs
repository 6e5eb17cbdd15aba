//! How a program starts, and every way in which it ends.

use crate::heap::HEAP;
use crate::layout::STATIC_START;
use crate::output::{self, STANDARD_ERROR};
use crate::system::{self, EXCHANGE, Global, PAGE_BYTES, SignalAction, SignalInfo, SignalStack};
use crate::{integer, machine, stack};
use core::ffi::{CStr, c_char, c_int};

const FAILED: c_int = 1;
const EXHAUSTED: c_int = 2;
const BROKEN: c_int = 70;

const SIGSEGV: c_int = 11;
const SIGPIPE: c_int = 13;
const SIGXFSZ: c_int = 25;
const SIG_IGN: usize = 1;
const SA_SIGINFO_ONSTACK_RESETHAND: c_int = 0x8800_0004_u32 as c_int;
const RLIMIT_DATA: c_int = 2;
const RLIMIT_AS: c_int = 9;
const SC_PAGESIZE: c_int = 30;
const SC_PHYS_PAGES: c_int = 85;
const M_TRIM_THRESHOLD: c_int = -1;
const M_MMAP_THRESHOLD: c_int = -3;

const MAX_DEFAULT_STACK_BYTES: u64 = 4 << 30;

static ARGUMENTS: Global<&[*const c_char]> = Global::new(&[]);

pub struct Limits {
    pub stack_bytes: u64,
    /// The most live data. A collection needs up to two and a half times as much.
    pub live_bytes: u64,
}

impl Limits {
    /// Limits that are reached before the system's own, so that the program can say what ran out.
    fn choose() -> Self {
        let physical = (system::sysconf(SC_PHYS_PAGES) * system::sysconf(SC_PAGESIZE)) as u64;
        let container = [c"/sys/fs/cgroup/memory.max", c"/sys/fs/cgroup/memory/memory.limit_in_bytes"]
            .into_iter()
            .find_map(|path| number(output::read_file(path).ok()?.trim_ascii()));
        let memory = physical.min(container.unwrap_or(u64::MAX));
        let addresses = [RLIMIT_AS, RLIMIT_DATA].into_iter().fold(u64::MAX, |least, resource| {
            let mut limits = [u64::MAX; 2];
            // SAFETY: it fills in the two numbers.
            unsafe { system::getrlimit(resource, &mut limits) };
            least.min(limits[0])
        });
        let stack_bytes = (memory.min(addresses) / 4).min(MAX_DEFAULT_STACK_BYTES);
        Limits {
            stack_bytes: megabytes(c"PUREC_STACK_MB").unwrap_or(stack_bytes),
            live_bytes: megabytes(c"PUREC_HEAP_MB").unwrap_or((memory / 4).min(addresses / 12)),
        }
    }
}

fn number(digits: &[u8]) -> Option<u64> {
    str::from_utf8(digits).ok()?.parse().ok()
}

fn megabytes(variable: &CStr) -> Option<u64> {
    let setting = system::environment(variable)?;
    match number(setting) {
        Some(count @ 1..0x100_0000) => Some(count << 20),
        _ => die(&[variable.to_bytes(), b" must be a positive number of megabytes, not: ", setting]),
    }
}

fn is_set(variable: &CStr) -> bool {
    system::environment(variable).is_some_and(|setting| !matches!(setting, b"" | b"0"))
}

/// # Safety
/// The C library calls this, once.
#[cfg_attr(executable, unsafe(export_name = "main"))]
#[cfg_attr(not(executable), expect(dead_code, reason = "only an executable has an entry point"))]
unsafe extern "C" fn start(count: c_int, arguments: *const *const c_char) -> ! {
    let program = system::program();
    // SAFETY: nothing has started yet, and the code generator has described the image and the entry.
    unsafe {
        *ARGUMENTS.get() = core::slice::from_raw_parts(arguments, count as usize);
        let statics = system::reserve(STATIC_START, program.image_bytes) as *mut u8;
        statics.copy_from_nonoverlapping(program.image as *const u8, program.image_bytes as usize);
        // Large integers and strings come and go quickly, so their memory is worth keeping.
        system::mallopt(M_MMAP_THRESHOLD, 8 << 20);
        system::mallopt(M_TRIM_THRESHOLD, 32 << 20);
        let limits = Limits::choose();
        HEAP.get().start(&limits, is_set(c"PUREC_GC_STRESS"));
        output::start();
        integer::start();
        handle_signals();
        machine::purec_enter(program.entry, stack::start(limits.stack_bytes))
    }
}

fn handle_signals() {
    extern "C" fn on_fault(_: c_int, information: &SignalInfo, _: *mut u8) {
        if stack::is_guard(information.address) {
            end(EXHAUSTED, &[b"stack overflow (PUREC_STACK_MB sets the limit)"]);
        }
        // The fault recurs on return, and by then the signal has its usual effect.
        let _ = output::try_flush();
    }
    let stack = SignalStack { start: system::reserve(0, PAGE_BYTES), flags: 0, bytes: PAGE_BYTES };
    let handler = on_fault as *const () as usize;
    let action = SignalAction { handler, mask: [0; 16], flags: SA_SIGINFO_ONSTACK_RESETHAND, restorer: 0 };
    // SAFETY: the handler has the signature that the flags ask for, and a stack of its own.
    unsafe {
        // With these ignored, a write reports the failure.
        system::signal(SIGPIPE, SIG_IGN);
        system::signal(SIGXFSZ, SIG_IGN);
        system::sigaltstack(&stack, core::ptr::null_mut());
        system::sigaction(SIGSEGV, &action, core::ptr::null_mut());
    }
}

pub fn argument_count() -> usize {
    // SAFETY: they are only read after `start`.
    unsafe { ARGUMENTS.get() }.len()
}

pub fn argument(index: usize) -> Option<&'static [u8]> {
    // SAFETY: the arguments are terminated strings that last as long as the process.
    unsafe { ARGUMENTS.get().get(index).map(|&argument| CStr::from_ptr(argument).to_bytes()) }
}

fn report(parts: &[&[u8]]) {
    for part in parts {
        // There is nowhere left to report a failure to.
        let _ = output::write_all(STANDARD_ERROR, part);
    }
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
        report(&[name, integer::decimal(false, figure, &mut [0; 21]), b"\n"]);
    }
}

/// Ends at once, which is safe in a signal handler too.
fn end(status: c_int, message: &[&[u8]]) -> ! {
    let _ = output::try_flush();
    report(message);
    report(&[b"\n"]);
    report_statistics();
    system::_exit(status)
}

pub fn die(message: &[&[u8]]) -> ! {
    end(FAILED, message)
}

pub fn fail(message: &[u8]) -> ! {
    die(&[message.strip_suffix(b"\n").unwrap_or(message)])
}

pub fn uncaught() -> ! {
    die(&[b"uncaught exception"])
}

pub fn out_of_memory() -> ! {
    end(EXHAUSTED, &[b"out of memory: the heap is exhausted (PUREC_HEAP_MB sets the limit)"])
}

/// The code of a thunk that is under evaluation.
#[unsafe(no_mangle)]
extern "C" fn purec_blackhole() -> ! {
    die(&[b"<<loop>>: a value needs itself in order to be computed"])
}

pub fn finish(status: c_int) -> ! {
    output::flush();
    report_statistics();
    system::exit(status)
}

/// Where the program's entry returns to.
pub extern "C" fn returned() -> ! {
    // SAFETY: the exchange is mapped.
    if unsafe { (*EXCHANGE).raising } != 0 { uncaught() } else { finish(0) }
}

#[cfg_attr(executable, panic_handler)]
#[cfg_attr(not(executable), expect(dead_code, reason = "only an executable handles panics"))]
fn panicked(panic: &core::panic::PanicInfo) -> ! {
    let reason = panic.message().as_str().unwrap_or("a check failed");
    end(BROKEN, &[b"internal error in purec's runtime: ", reason.as_bytes()])
}
