//! Something that went wrong, and panics turned into that.

use std::cell::RefCell;
use std::fmt;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// The same for findings that probably have one cause. Shrinking keeps it.
    pub class: String,
    pub detail: String,
}

impl Finding {
    pub fn new(class: impl Into<String>, detail: impl ToString) -> Self {
        Finding { class: class.into(), detail: detail.to_string() }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}\n{}", self.class, self.detail)
    }
}

thread_local! {
    /// Present while [`guarded`] runs: the last panic, if there was one.
    static CAUGHT: RefCell<Option<Option<Finding>>> = const { RefCell::new(None) };
}

/// Runs a stage of the compiler, and makes a finding of a panic in it.
pub fn guarded<T>(stage: impl FnOnce() -> T) -> Result<T, Finding> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            CAUGHT.with_borrow_mut(|caught| match (caught, panic.location()) {
                (Some(slot), Some(place)) => *slot = Some(Finding::new(format!("panic at {place}"), panic)),
                _ => usual(panic),
            });
        }));
    });
    let outer = CAUGHT.replace(Some(None));
    let result = panic::catch_unwind(AssertUnwindSafe(stage));
    let caught = CAUGHT.replace(outer).flatten();
    result.map_err(|_| caught.unwrap_or_else(|| Finding::new("panic on another thread", "")))
}
