//! Failures: taking one to the nearest `Catch`, or ending the program with it.
//!
//! Nothing is recorded while a program runs. A failure walks the stack as the collector does, and
//! each frame's description says which thunk it was evaluating.

use crate::layout::{FAILING, INTERRUPT_MESSAGE, LOOP_MESSAGE, RAISING, Service};
use crate::machine::{purec_fail_again, purec_throw_again};
use crate::memory::collector;
use crate::memory::object::Value;
use crate::memory::stack::{self, Record};
use crate::suspension;
use crate::system::{self, EXCHANGE, interrupt, process};
use crate::values::string::{self, Text};

/// The status for the exchange, and what the failure carries.
fn describe(cause: Service, operand: Value) -> (u64, Value) {
    let message = match cause {
        Service::Uncaught => return (RAISING, operand),
        Service::Fail => return (FAILING, operand),
        Service::DivideByZero => "divide by zero",
        Service::Overflow => "arithmetic overflow",
        Service::IndexOutOfRange => "array index out of range",
        Service::NegativeSize => "negative array size",
        Service::Loop => LOOP_MESSAGE,
        Service::Interrupt => INTERRUPT_MESSAGE,
        _ => panic!("a service is not a failure"),
    };
    (FAILING, string::from_bytes(message.as_bytes()))
}

/// Abandons the frames as far as the nearest `Catch`, leaves the failure in the exchange, and gives the
/// frame of that `Catch`. `own` is the thunk that the failing routine is evaluating, or 0.
///
/// # Safety
/// `newest` was pushed by a call from a described return point, and the operand of `Fail` is a string. For an
/// interrupt, the registers that a callee must keep have been stored.
pub unsafe extern "C" fn unwind(
    operand: Value,
    own: Value,
    cause: Service,
    newest: *mut Record,
) -> *mut Record {
    let (status, carried) = describe(cause, operand);
    let again = if status == RAISING { purec_throw_again } else { purec_fail_again };
    // SAFETY: as the caller promises.
    unsafe {
        if own.is_thunk() {
            suspension::redirect(own, again, carried);
        }
        let catch = match cause {
            Service::Interrupt => suspension::unwind(newest),
            _ => stack::unwind(newest, |thunk, _| suspension::redirect(thunk, again, carried)),
        };
        ((*EXCHANGE).raising, (*EXCHANGE).exception) = (status, carried.0);
        catch.unwrap_or_else(|| match cause {
            Service::Uncaught => process::uncaught(),
            Service::Interrupt => interrupt::end(),
            _ => process::fail(Text::new(carried).bytes()),
        })
    }
}

/// Collects, and says whether an interrupt is due.
///
/// # Safety
/// As for [`collector::collect`].
pub unsafe extern "C" fn collect_and_poll(newest: *mut Record) -> bool {
    // SAFETY: as the caller promises.
    system::keeping_last_error(|| unsafe { collector::collect(newest) });
    interrupt::take()
}
