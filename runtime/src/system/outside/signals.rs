//! Interrupts: Ctrl-C, and the alarm of a timer. A handler only notes one, unless nothing in the program could catch it.

use super::clock;
use core::ffi::c_int;
use core::sync::atomic::Ordering::{Relaxed, SeqCst};
use core::sync::atomic::{AtomicBool, AtomicI64, AtomicU8, compiler_fence};

pub const SIGINT: c_int = 2;
pub const SIGQUIT: c_int = 3;
pub const SIGPIPE: c_int = 13;
const SIGALRM: c_int = 14;
pub const SIGXFSZ: c_int = 25;
const DEFAULT: usize = 0;
const IGNORE: usize = 1;
/// Without `SA_RESTART`, so that a call that waits returns.
const SA_NODEFER_ONSTACK: c_int = 0x4800_0000;
/// `timeout` and some shells send one interrupt twice: to the process, and to its group.
const ECHO_NANOSECONDS: i64 = 100_000_000;

#[repr(C)]
struct Action {
    handler: usize,
    mask: [u64; 16],
    flags: c_int,
    restorer: usize,
}

#[allow(clashing_extern_declarations, reason = "the runtime names `Action` differently elsewhere")]
unsafe extern "C" {
    fn sigaction(number: c_int, action: &Action, old: *mut Action) -> c_int;
    safe fn raise(signal: c_int) -> c_int;
    safe fn _exit(status: c_int) -> !;
}

/// The library's `MaskingState`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mask {
    Unmasked,
    /// An interrupt is due only while the program waits.
    Interruptible,
    Uninterruptible,
}

impl Mask {
    pub fn of(number: u64) -> Self {
        match number {
            0 => Mask::Unmasked,
            1 => Mask::Interruptible,
            _ => Mask::Uninterruptible,
        }
    }
}

/// The causes of an interrupt, as bits.
const USER: u8 = 1;
const TIMER: u8 = 2;

static PENDING: AtomicU8 = AtomicU8::new(0);
static LAST_TAKEN: AtomicU8 = AtomicU8::new(0);
static MASK: AtomicU8 = AtomicU8::new(Mask::Unmasked as u8);
static PROGRAM_CATCHES: AtomicBool = AtomicBool::new(false);
/// The streams are being changed, so a handler must not flush them.
static BUSY: AtomicBool = AtomicBool::new(false);
/// Ctrl-C is for a child.
static DELEGATED: AtomicBool = AtomicBool::new(false);
static LAST_SIGNAL: AtomicI64 = AtomicI64::new(i64::MIN);

fn set_action(signal: c_int, handler: usize) {
    let action = Action { handler, mask: [0; 16], flags: SA_NODEFER_ONSTACK, restorer: 0 };
    // SAFETY: the handler is a disposition, or a function that takes the signal.
    unsafe { sigaction(signal, &action, core::ptr::null_mut()) };
}

/// The handler should call [`arrive`].
pub fn install(handler: extern "C" fn(c_int)) {
    set_action(SIGINT, handler as usize);
    // With these ignored, a write reports the failure.
    set_action(SIGPIPE, IGNORE);
    set_action(SIGXFSZ, IGNORE);
}

pub enum Urgency {
    /// The program will take it.
    Noted,
    /// The streams are at rest, and the program should end now.
    End,
}

/// Notes a signal. A second one, while the first still waits, ends the program whatever it is doing.
pub fn arrive() -> Urgency {
    let now = clock::monotonic_nanoseconds();
    if DELEGATED.load(Relaxed) || now.saturating_sub(LAST_SIGNAL.load(Relaxed)) < ECHO_NANOSECONDS {
        return Urgency::Noted;
    }
    LAST_SIGNAL.store(now, Relaxed);
    match (request(), BUSY.load(Relaxed)) {
        (true, true) => die(SIGINT),
        (true, false) => Urgency::End,
        (false, false) if !PROGRAM_CATCHES.load(Relaxed) => Urgency::End,
        (false, _) => Urgency::Noted,
    }
}

/// Runs what changes the streams. Also says whether an interrupt came meanwhile that nothing could catch.
#[inline(always)]
pub fn while_busy<T>(work: impl FnOnce() -> T) -> (T, bool) {
    BUSY.store(true, Relaxed);
    compiler_fence(SeqCst);
    let result = work();
    compiler_fence(SeqCst);
    BUSY.store(false, Relaxed);
    (result, is_pending() && !PROGRAM_CATCHES.load(Relaxed))
}

/// Says whether an earlier request is still waiting.
pub fn request() -> bool {
    PENDING.fetch_or(USER, Relaxed) & USER != 0
}

/// Forgets any earlier alarm.
pub fn expect_alarm() {
    extern "C" fn on_alarm(_: c_int) {
        PENDING.fetch_or(TIMER, Relaxed);
    }
    set_action(SIGALRM, on_alarm as *const () as usize);
    PENDING.fetch_and(!TIMER, Relaxed);
}

pub fn deliver_to_program() {
    PROGRAM_CATCHES.store(true, Relaxed);
}

/// While a child has the terminal, Ctrl-C and Ctrl-\ are for it alone.
pub fn delegate(delegated: bool) {
    DELEGATED.store(delegated, Relaxed);
    set_action(SIGQUIT, if delegated { IGNORE } else { DEFAULT });
}

pub fn set_mask(mask: Mask) -> Mask {
    let earlier = MASK.load(Relaxed);
    MASK.store(mask as u8, Relaxed);
    Mask::of(earlier.into())
}

pub fn is_pending() -> bool {
    PENDING.load(Relaxed) != 0
}

/// Whether an interrupt is due. If so, the caller must deliver it.
pub fn take() -> bool {
    is_pending() && MASK.load(Relaxed) == Mask::Unmasked as u8 && take_one()
}

/// As [`take`], in a call that would wait.
pub fn take_while_waiting() -> bool {
    is_pending() && MASK.load(Relaxed) != Mask::Uninterruptible as u8 && take_one()
}

/// No second interrupt may overtake this one, so a program that catches it is masked until it says otherwise.
fn take_one() -> bool {
    let cause = if PENDING.load(Relaxed) & USER != 0 { USER } else { TIMER };
    PENDING.fetch_and(!cause, Relaxed);
    LAST_TAKEN.store(cause, Relaxed);
    if PROGRAM_CATCHES.load(Relaxed) {
        set_mask(Mask::Uninterruptible);
    }
    true
}

/// Makes the interrupt that was last taken due again.
pub fn put_back() {
    PENDING.fetch_or(LAST_TAKEN.load(Relaxed), Relaxed);
    set_mask(Mask::Unmasked);
}

pub fn was_timer() -> bool {
    LAST_TAKEN.load(Relaxed) == TIMER
}

pub fn restore_default(signal: c_int) {
    set_action(signal, DEFAULT);
}

/// Ends by the signal itself, so that a shell stops too.
pub fn die(signal: c_int) -> ! {
    restore_default(signal);
    raise(signal);
    _exit(255)
}
