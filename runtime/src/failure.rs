//! Failures: taking one to the nearest `Catch`, or ending the program with it.
//!
//! Nothing is recorded while a program runs. A failure walks the stack as the collector does, and
//! each frame's description says which thunk it was evaluating.

use crate::layout::{FAILING, INTERRUPT_MESSAGE, LOOP_MESSAGE, RAISING, Service, fixed_header, kind};
use crate::machine::{purec_fail_again, purec_throw_again};
use crate::memory::object::Value;
use crate::memory::stack::{self, Record};
use crate::memory::{collector, heap};
use crate::system::{EXCHANGE, interrupt, process};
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
/// `newest` was pushed by a call from a described return point, and the operand of `Fail` is a string.
pub unsafe extern "C" fn unwind(
    operand: Value,
    own: Value,
    cause: Service,
    newest: *mut Record,
) -> *mut Record {
    let (status, carried) = describe(cause, operand);
    let again =
        if status == RAISING { purec_throw_again as *const () } else { purec_fail_again as *const () };
    let header = fixed_header(kind::BLACKHOLE, 1, 0, again as u32);
    // SAFETY: as the caller promises. A thunk has a word after its header.
    unsafe {
        let mark = |thunk: Value| {
            let object = thunk.object();
            object.set_header(header);
            *object.field(0) = carried;
            if carried.is_young() && !thunk.is_young() {
                heap::remember(object.field(0));
            }
        };
        if own.is_thunk() {
            mark(own);
        }
        ((*EXCHANGE).raising, (*EXCHANGE).exception) = (status, carried.0);
        stack::unwind(newest, mark).unwrap_or_else(|| match cause {
            Service::Uncaught => process::uncaught(),
            Service::Interrupt => interrupt::end(),
            _ => process::fail(Text::new(carried).bytes()),
        })
    }
}

/// Collects, and then delivers an interrupt if one is due. Gives the frame of the `Catch` that takes
/// it, or null to go on.
///
/// # Safety
/// As for [`collector::collect`].
pub unsafe extern "C" fn collect_and_poll(newest: *mut Record) -> *mut Record {
    // SAFETY: as the caller promises.
    unsafe {
        collector::collect(newest);
        if interrupt::take() {
            return unwind(Value(0), Value(0), Service::Interrupt, newest);
        }
    }
    core::ptr::null_mut()
}
