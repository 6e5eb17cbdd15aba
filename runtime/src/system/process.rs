//! The program's arguments, and every way in which it ends.

use crate::system::output::{self, STANDARD_ERROR};
use crate::system::{self, EXCHANGE, Global, requests};
use core::ffi::{CStr, c_char, c_int};

const FAILED: c_int = 1;
const EXHAUSTED: c_int = 2;
const BROKEN: c_int = 70;

static ARGUMENTS: Global<&[*const c_char]> = Global::new(&[]);

static LAST_WORDS: Global<fn()> = Global::new(|| {});

/// `last_words` runs when the program ends, after its output and any message.
///
/// # Safety
/// The arguments are those that the C library gave to `main`, and nothing has started yet.
pub unsafe fn start(arguments: &'static [*const c_char], last_words: fn()) {
    // SAFETY: as the caller promises.
    unsafe { (*ARGUMENTS.get(), *LAST_WORDS.get()) = (arguments, last_words) };
}

fn say_last_words() {
    // SAFETY: it is only read after `start`.
    unsafe { LAST_WORDS.get()() }
}

pub fn is_set(variable: &CStr) -> bool {
    system::environment(variable).is_some_and(|setting| !matches!(setting, b"" | b"0"))
}

pub fn argument_count() -> usize {
    // SAFETY: they are only read after `start`.
    unsafe { ARGUMENTS.get() }.len()
}

pub fn argument(index: usize) -> Option<&'static [u8]> {
    // SAFETY: the arguments are terminated strings that last as long as the process.
    unsafe { ARGUMENTS.get().get(index).map(|&argument| CStr::from_ptr(argument).to_bytes()) }
}

pub fn report(parts: &[&[u8]]) {
    for part in parts {
        // There is nowhere left to report a failure to.
        let _ = output::write_all(STANDARD_ERROR, part);
    }
}

/// Ends at once, which is safe in a signal handler too.
fn end(status: c_int, message: &[&[u8]]) -> ! {
    let _ = output::try_flush();
    requests::finish();
    report(message);
    report(&[b"\n"]);
    say_last_words();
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

pub fn stack_overflow() -> ! {
    end(EXHAUSTED, &[b"stack overflow (PUREC_STACK_MB sets the limit)"])
}

pub fn out_of_memory() -> ! {
    end(EXHAUSTED, &[b"out of memory: the heap is exhausted (PUREC_HEAP_MB sets the limit)"])
}

/// A higher limit of the program's own would not help.
pub fn memory_refused() -> ! {
    end(EXHAUSTED, &[b"out of memory: the system refuses more (see `ulimit -v` and `ulimit -d`)"])
}

pub fn finish(status: c_int) -> ! {
    output::flush();
    let is_whole = requests::finish();
    say_last_words();
    system::exit(if is_whole || status != 0 { status } else { FAILED })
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
