//! Interrupts. One that a program could catch becomes a failure after the next collection, where every
//! frame is described, unless a request has taken it before.

use crate::system::outside::signals::{self, Mask, SIGINT, Urgency};
use crate::system::{output, requests};
use core::ffi::c_int;

pub use signals::take;

/// Safe in a signal handler. Says whether an earlier request is still waiting.
#[unsafe(export_name = "purec_interrupt")]
pub extern "C" fn request() -> bool {
    signals::request()
}

/// While interrupts are masked, a request waits. Gives the earlier setting.
#[unsafe(export_name = "purec_mask_interrupts")]
pub extern "C" fn mask(masked: bool) -> bool {
    signals::set_mask(if masked { Mask::Uninterruptible } else { Mask::Unmasked }) != Mask::Unmasked
}

pub extern "C" fn on_signal(_: c_int) {
    if let Urgency::End = signals::arrive() {
        end();
    }
}

/// Ends a program that does not catch an interrupt.
pub fn end() -> ! {
    signals::restore_default(SIGINT);
    let _ = output::try_flush();
    requests::finish();
    signals::die(SIGINT)
}
