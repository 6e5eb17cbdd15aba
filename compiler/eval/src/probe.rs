//! Forcing the thunks that a run has left unforced, to find one that would get stuck.

use crate::machine::Machine;
use crate::{Outcome, interpret};
use purec_certs::{Behaviour, Language, Primitive, Primitive::*};

const FUEL_PER_THUNK: u64 = 10_000;
/// For a run that has no limit of its own.
pub const DEFAULT_FUEL: u64 = 10_000_000;

/// A probe ends at such a primitive, so that the world sees only the run itself.
pub fn may_reach_world(primitive: Primitive) -> bool {
    primitive.signature().behaviour == Behaviour::Observable
        && !matches!(primitive, Alloc | Length | Deref | Update | Raise | Evaluate)
}

/// The thunks are taken in the order in which they were built, so an endless structure starves none.
pub fn first_stuck(machine: &mut Machine, language: Language, mut fuel: u64) -> Option<Outcome> {
    machine.is_probing = true;
    while fuel > 0 {
        let (thunk, allowance) = (machine.heap.next_watched()?, fuel.min(FUEL_PER_THUNK));
        machine.limits.fuel = Some(allowance);
        machine.regions.leave_all();
        if let Outcome::Stuck(cause) = interpret(machine, language, Some(thunk)) {
            return Some(Outcome::Stuck(format!("in a thunk that the run did not force, {cause}")));
        }
        fuel -= allowance - machine.limits.fuel.unwrap_or(0);
    }
    None
}
