//! Constraints that are wanted or given, and the evidence that solves them.

use super::store::Type;
use crate::source::Span;
use crate::syntax::Text;
use crate::world::{ClassId, InstanceId, ModuleId, VariableId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::{Cell, RefCell};
use std::ops::Index;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct EvidenceId(u32);

/// How the value that stands for a constraint is obtained.
#[derive(Clone, Debug)]
pub enum Evidence {
    Open,
    /// The evidence for an equal constraint. Indexing looks through it.
    Same(EvidenceId),
    Parameter(VariableId),
    /// With the dictionaries for the instance's context.
    Instance(InstanceId, Vec<EvidenceId>),
    /// A field of a dictionary of this class.
    Superclass(EvidenceId, ClassId, usize),
    /// `()`, for an equality or a coercion.
    Equality,
    Tuple(Vec<EvidenceId>),
    /// Of a tuple of this size, the component at this position.
    Component(EvidenceId, usize, usize),
    /// For a quantified constraint.
    Function(Vec<VariableId>, EvidenceId),
    Apply(EvidenceId, Vec<EvidenceId>),
    /// A call stack: the call of a function, if there is one, on top of the rest, if there is any.
    CallStack(Option<(Text, Span, ModuleId)>, Option<EvidenceId>),
}

#[derive(Default)]
pub struct Solutions {
    evidence: Vec<Evidence>,
    /// The evidence that is part of itself.
    pub recursive: FxHashSet<EvidenceId>,
    /// The equalities in a dictionary parameter. They are evaluated wherever it is bound, since a
    /// dictionary that is defined by itself proves nothing.
    pub equalities: FxHashMap<VariableId, Vec<EvidenceId>>,
    /// Constraints on monomorphic top-level types, which later declarations may settle.
    pub(super) open: Vec<Wanted>,
}

impl Solutions {
    pub(super) fn add(&mut self, evidence: Evidence) -> EvidenceId {
        self.evidence.push(evidence);
        EvidenceId(self.evidence.len() as u32 - 1)
    }

    pub(super) fn set(&mut self, id: EvidenceId, evidence: Evidence) {
        self.evidence[id.0 as usize] = evidence;
    }

    pub(super) fn count(&self) -> usize {
        self.evidence.len()
    }

    pub fn resolve(&self, mut id: EvidenceId) -> EvidenceId {
        while let Evidence::Same(other) = self.evidence[id.0 as usize] {
            id = other;
        }
        id
    }
}

impl Index<EvidenceId> for Solutions {
    type Output = Evidence;
    fn index(&self, id: EvidenceId) -> &Evidence {
        &self.evidence[self.resolve(id).0 as usize]
    }
}

/// The left side of an implication: what a signature or a pattern gives to the terms inside it.
pub struct Givens {
    pub outer: Option<Rc<Givens>>,
    pub level: u32,
    /// Each constraint, with the parameter for its evidence if it has one.
    pub constraints: RefCell<Vec<(Type, Option<VariableId>)>>,
    /// Whether these are the context of a binding that is still being inferred.
    pub inferring: Cell<bool>,
}

/// A point inside some implications.
#[derive(Clone, Default)]
pub struct Place {
    pub givens: Option<Rc<Givens>>,
    pub level: u32,
}

/// What needs a constraint.
#[derive(Clone, Copy)]
pub enum Origin {
    Use(VariableId),
    /// A phrase, such as "this number".
    Other(&'static str),
    /// The whole types, expected and found, that an equality is a part of.
    Mismatch(Type, Type),
}

#[derive(Clone)]
pub struct Wanted {
    pub constraint: Type,
    pub evidence: EvidenceId,
    pub place: Place,
    pub origin: Origin,
    pub span: Span,
    /// The constraint whose instance asks for this one.
    pub parent: Option<Rc<Wanted>>,
    pub depth: u32,
}
