//! The program's one [`Outside`].

use crate::system::outside::linux::Linux;
use crate::system::outside::{Capability, Ending, Outside, Reply, Request, signals};
use crate::system::{Global, interrupt, process};
use alloc::vec::Vec;

static OUTSIDE: Global<Outside> = Global::new(Outside::UNUSED);

fn arguments() -> Vec<Vec<u8>> {
    (0..).map_while(process::argument).map(Vec::from).collect()
}

#[inline(always)]
pub fn perform(capability: Capability, request: &Request, collect_soon: fn()) -> i64 {
    // SAFETY: only a signal handler or the end of the program takes another reference, and neither returns.
    let outside = unsafe { OUTSIDE.get() };
    if outside.is_unused() {
        signals::install(interrupt::on_signal);
    }
    let mut host = Linux { arguments: &arguments, collect_soon };
    match signals::while_busy(|| outside.perform(&mut host, capability, request)) {
        (_, true) => interrupt::end(),
        (Ok(result), _) => result,
        (Err(ending), _) => end(ending),
    }
}

#[cold]
fn end(ending: Ending) -> ! {
    match ending {
        Ending::Exit(status) => process::finish(status),
        Ending::Failure(message) => process::fail(&message),
        Ending::Signal(signal) => {
            finish();
            signals::die(signal)
        }
    }
}

/// It lasts until the next request.
pub fn reply() -> &'static Reply {
    // SAFETY: no request is under way.
    &unsafe { OUTSIDE.get() }.reply
}

/// Flushes every handle as the program ends, and says whether nothing was lost. Safe in a signal handler.
pub fn finish() -> bool {
    let (mut host, mut is_whole) = (Linux::DESCRIPTORS, true);
    // SAFETY: the program is ending, so no other reference will be used again.
    let outside = unsafe { OUTSIDE.get() };
    signals::while_busy(|| {
        outside.finish(&mut host, |complaint| {
            is_whole = false;
            process::report(&complaint);
            process::report(&[b"\n"]);
        });
    });
    is_whole
}
