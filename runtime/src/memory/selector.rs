//! Evaluation of selector thunks by the collector.
//!
//! In `let (a, b) = split xs`, the thunk for `b` holds the pair, and so all of `a`, however much of
//! that has been consumed. Taking the field as soon as the pair exists removes the leak.

use crate::layout::{INDIRECTION_HEADER, kind};
use crate::memory::object::{self, Value};

/// How deep a selector's operand may itself be a selector.
const MAX_NESTING: u32 = 8;

/// What `value` stands for, if it is a thunk that can be resolved without running any code.
///
/// # Safety
/// The value is valid, though its object may have been copied.
unsafe fn step(value: Value, nesting: u32) -> Option<Value> {
    if !value.is_thunk() {
        return None;
    }
    // SAFETY: both kinds have one field. A selector's operand has the constructor that it expects,
    // and copying that overwrites only its header.
    unsafe {
        let thunk = value.object();
        match thunk.kind() {
            kind::INDIRECTION => Some(*thunk.field(0)),
            kind::SELECTOR if nesting < MAX_NESTING => {
                let mut operand = *thunk.field(0);
                for _ in 0..2 {
                    operand = step(operand, nesting + 1).unwrap_or(operand);
                }
                let field = object::code_info(thunk.header()).arity_or_field;
                (!operand.is_thunk()).then(|| *operand.object().field(field.into()))
            }
            _ => None,
        }
    }
}

/// The end of the chain of selections that starts at `selector`, if it takes a step and has an end.
/// Each link that is being abandoned is pointed at that end, so that no chain is followed twice.
///
/// # Safety
/// `selector` is a selector thunk that has not been copied.
pub unsafe fn resolve(selector: Value, is_abandoned: impl Fn(Value) -> bool) -> Option<Value> {
    // SAFETY: each step gives a valid value. Only the collector reads an abandoned object, and it
    // does not mind an indirection to a thunk.
    unsafe {
        let mut end = step(selector, 0)?;
        // Brent's test for a cycle, which a thunk that needs itself would make.
        let (mut landmark, mut steps) = (selector, 1u64);
        while let Some(next) = step(end, 0) {
            if end == landmark {
                return None;
            }
            steps += 1;
            if steps.is_power_of_two() {
                landmark = end;
            }
            end = next;
        }
        let mut link = selector;
        while link != end
            && let Some(next) = step(link, 0)
        {
            if is_abandoned(link) {
                link.object().set_header(INDIRECTION_HEADER);
                *link.object().field(0) = end;
            }
            link = next;
        }
        Some(end)
    }
}
