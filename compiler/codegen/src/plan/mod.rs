//! Everything that is decided for the whole program before any routine is translated.

mod closure;
mod constants;
mod image;
mod references;
mod shape;
mod survey;

pub use closure::ClosurePlan;
pub use shape::{Shape, Shapes};
pub use survey::Survey;

use crate::Error;
use crate::layout::{CodeInfo, MAX_APPLIED};
use constants::Constants;
use image::Image;
use purec_certs::{NodeId, Program};
use purecheck::Closure;
use references::References;
use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// The code of the partial applications grows with the square of this.
const MAX_CURRIED: usize = 1024;

/// A piece of code with a symbol of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Routine {
    /// The function or thunk with this code location.
    Closure(u32),
    /// The body of the root.
    Entry,
    /// Forces a thunk, after looking at the heap limit.
    CheckAndForce,
    /// Gives an updated thunk's value, after asking for a collection that will remove such indirections.
    TidyAndForce,
    /// What remains of an update if the thunk is old or the nursery is full.
    FinishUpdate,
    /// An unknown call with this many arguments, of a function that takes some other number.
    Apply(usize),
    /// A partial application, which is a function like any other.
    Partial { held: usize, wanted: usize },
}

pub struct Plan<'a> {
    pub program: &'a Program,
    pub survey: Survey,
    pub shapes: Shapes,
    pub constants: Constants,
    pub references: References,
    /// By code location.
    pub closures: Vec<ClosurePlan>,
    /// The closures come first, so that a code location is an index here too.
    pub routines: Vec<Routine>,
    pub image: Image,
    support_indices: FxHashMap<Routine, u32>,
}

impl<'a> Plan<'a> {
    pub fn new(
        program: &'a Program,
        closures: &[Closure],
        shared: &std::collections::BTreeSet<NodeId>,
    ) -> Result<Self, Error> {
        let survey = Survey::new(program, closures);
        let closures = &closure::without_needless_captures(closures, &survey);
        let shapes = Shapes::new(program)?;
        let constants = Constants::new(program, closures, shared, &survey, &shapes)?;
        let references = References::new(program, &survey, &constants);
        let closures = closure::plan_all(program, closures, &survey, &constants)?;

        let most_applied = survey.most_applied.min(MAX_APPLIED);
        let escaping = closures.iter().filter(|closure| closure.escapes);
        let widest = escaping.map(|closure| program[closure.node].binders.len()).max().unwrap_or(0);
        if most_applied > 0 && widest > MAX_CURRIED {
            return Err(Error::Limit(format!(
                "a function that is used as a value has more than {MAX_CURRIED} parameters"
            )));
        }
        let mut routines: Vec<Routine> = (0..closures.len() as u32).map(Routine::Closure).collect();
        routines.extend([
            Routine::Entry,
            Routine::CheckAndForce,
            Routine::TidyAndForce,
            Routine::FinishUpdate,
        ]);
        for held in 1..=most_applied {
            routines.push(Routine::Apply(held));
            routines
                .extend((1..=widest.saturating_sub(held)).map(|wanted| Routine::Partial { held, wanted }));
        }
        let support_indices = routines.iter().copied().zip(0..).skip(closures.len()).collect();

        let image = Image::default();
        let mut plan = Plan {
            program,
            survey,
            shapes,
            constants,
            references,
            closures,
            routines,
            image,
            support_indices,
        };
        plan.image = Image::new(&plan);
        Ok(plan)
    }

    pub fn index(&self, routine: Routine) -> u32 {
        match routine {
            Routine::Closure(location) => location,
            _ => self.support_indices[&routine],
        }
    }

    /// The plan of a `Function`, `Delay` or `Catch`.
    pub fn closure(&self, node: NodeId) -> &ClosurePlan {
        &self.closures[self.survey.location(node)]
    }

    pub fn name(&self, routine: Routine) -> Cow<'_, str> {
        match routine {
            Routine::Closure(location) => self.closures[location as usize].name.as_str().into(),
            Routine::Entry => "main.body".into(),
            Routine::CheckAndForce => "purec_check_and_force".into(),
            Routine::TidyAndForce => "purec_tidy_and_force".into(),
            Routine::FinishUpdate => "purec_finish_update".into(),
            Routine::Apply(count) => format!("purec_apply_{count}").into(),
            Routine::Partial { held, wanted } => format!("purec_partial_{held}_{wanted}").into(),
        }
    }

    pub fn code_info(&self, routine: Routine) -> CodeInfo {
        match routine {
            Routine::Closure(location) => {
                let closure = &self.closures[location as usize];
                let arity = self.program[closure.node].binders.len() as u32;
                let references = self.references.within(closure.node);
                CodeInfo { arity_or_field: closure.selected_field.unwrap_or(arity), references }
            }
            Routine::Partial { wanted, .. } => CodeInfo { arity_or_field: wanted as u32, references: 0 },
            _ => CodeInfo { arity_or_field: 0, references: 0 },
        }
    }

    pub fn channels_used(&self) -> Vec<&str> {
        let channels = self.program.channels.iter().zip(&self.survey.channel_is_used);
        channels.filter(|(_, is_used)| **is_used).map(|(name, _)| name.as_str()).collect()
    }
}
