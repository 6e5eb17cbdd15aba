//! Proves the laws that the kernel assumes: the table of axioms, and the laws of each operator that may
//! have an accumulator. Each law becomes an SMT-LIB script that asks for a counterexample.

#![forbid(unsafe_code)]

mod append;
mod axioms;
mod monoids;

pub use axioms::axiom;
pub use monoids::monoid;

use purec_certs::{AXIOMS, Primitive};
use z3::{Params, SatResult, Solver};

/// Z3's own count of steps, so that the verdict does not depend on the machine's speed.
pub const DEFAULT_EFFORT: u32 = 20_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Law {
    pub name: String,
    /// Declarations and assertions that are unsatisfiable if the law holds.
    negation: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Proved,
    /// Values for which the law fails.
    Counterexample(String),
    /// Z3's reason for giving up.
    Unknown(String),
}

impl Law {
    fn new(name: impl Into<String>, context: &str, left: &str, right: &str) -> Self {
        Law { name: name.into(), negation: format!("{context}(assert (distinct {left} {right}))\n") }
    }

    /// A script for any SMT solver, which must answer `unsat`.
    pub fn script(&self) -> String {
        format!("; {}\n(set-logic ALL)\n{}(check-sat)\n", self.name, self.negation)
    }

    pub fn prove(&self, effort: u32) -> Verdict {
        let (solver, mut parameters) = (Solver::new(), Params::new());
        parameters.set_u32("rlimit", effort);
        solver.set_params(&parameters);
        solver.from_string(self.negation.as_str());
        if solver.get_assertions().is_empty() {
            return Verdict::Unknown("Z3 cannot read the script".into());
        }
        match solver.check() {
            SatResult::Unsat => Verdict::Proved,
            SatResult::Sat => {
                Verdict::Counterexample(solver.get_model().map(|it| it.to_string()).unwrap_or_default())
            }
            SatResult::Unknown => Verdict::Unknown(solver.get_reason_unknown().unwrap_or_default()),
        }
    }
}

/// Every law that the kernel assumes, or why an entry of its tables has no meaning.
pub fn laws() -> Result<Vec<Law>, String> {
    let mut laws = AXIOMS.iter().map(axiom).collect::<Result<Vec<_>, _>>()?;
    for &(_, primitive) in Primitive::NAMED {
        if let Some(claimed) = primitive.monoid() {
            laws.extend(monoid(primitive, &claimed)?);
        }
    }
    laws.extend(append::laws());
    Ok(laws)
}
