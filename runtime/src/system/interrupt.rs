//! Interrupts. A signal handler only asks for one. It becomes a failure after the next collection,
//! where every frame is described, unless a service has taken it before.

use crate::system::{self, output};
use core::ffi::c_int;
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;

const SIGINT: c_int = 2;
const SIG_DFL: usize = 0;

unsafe extern "C" {
    safe fn raise(signal: c_int) -> c_int;
}

static PENDING: AtomicBool = AtomicBool::new(false);
static MASKED: AtomicBool = AtomicBool::new(false);

/// Safe in a signal handler. Says whether an earlier request is still waiting.
#[unsafe(export_name = "purec_interrupt")]
pub extern "C" fn request() -> bool {
    PENDING.swap(true, Relaxed)
}

/// While interrupts are masked, a request waits. Gives the earlier setting.
#[unsafe(export_name = "purec_mask_interrupts")]
pub extern "C" fn mask(masked: bool) -> bool {
    MASKED.swap(masked, Relaxed)
}

/// Whether an interrupt is due. If so, the caller must deliver it.
pub fn take() -> bool {
    !MASKED.load(Relaxed) && PENDING.swap(false, Relaxed)
}

/// Ends a program that does not catch an interrupt by the signal itself, so that a shell stops too.
pub fn end() -> ! {
    let _ = output::try_flush();
    // SAFETY: this restores the default action.
    unsafe { system::signal(SIGINT, SIG_DFL) };
    raise(SIGINT);
    system::_exit(128 + SIGINT)
}
