//! The part of the claim's premise that says that a region is pure. Only a promise, such as `unsafePerformIO`,
//! breaks it, so an ordinary run does not ask.

use crate::heap::{Object, Value};
use crate::machine::Machine;
use crate::{Running, probe, stuck};
use purec_certs::{Behaviour, Primitive};

/// Tells the runs of regions apart. The program's own actions are run 0.
pub type Owner = u64;

#[derive(Default)]
pub struct Regions {
    pub must_be_pure: bool,
    running: Vec<Owner>,
    started: Owner,
}

impl Regions {
    pub fn enter(&mut self) {
        self.started += 1;
        self.running.push(self.started);
    }

    pub fn leave(&mut self) {
        self.running.pop();
    }

    pub fn leave_all(&mut self) {
        self.running.clear();
    }

    pub fn current(&self) -> Owner {
        self.running.last().copied().unwrap_or(0)
    }

    pub fn expect_outside(&self, what: &str) -> Running<()> {
        if self.must_be_pure && !self.running.is_empty() { stuck(format!("a region {what}")) } else { Ok(()) }
    }
}

impl Machine<'_> {
    /// A mutable array is for the effects of whatever made it, and pure code sees only what `Freeze` gives.
    pub fn expect_pure_region(&self, primitive: Primitive, operands: &[Value]) -> Running<()> {
        if probe::may_reach_world(primitive) {
            self.regions.expect_outside("makes a foreign call")?;
        }
        let owner_of = |position: usize| match operands.get(position).and_then(|it| self.heap.object(*it)) {
            Some(Object::Array { owner, .. }) => *owner,
            _ => None,
        };
        if primitive == Primitive::SameArray && (owner_of(0).is_none() || owner_of(0) != owner_of(1)) {
            return stuck("arrays are compared that are frozen, or that different regions made");
        }
        let Some(owner) = owner_of(0) else { return Ok(()) };
        match primitive {
            Primitive::Throw | Primitive::Raise | Primitive::Evaluate | Primitive::SameArray => Ok(()),
            _ if matches!(
                primitive.signature().behaviour,
                Behaviour::Cheap | Behaviour::Total | Behaviour::Partial
            ) =>
            {
                stuck("pure code reads an array that is not frozen")
            }
            _ if owner != self.regions.current() => stuck("a region shares a mutable array"),
            _ => Ok(()),
        }
    }
}
