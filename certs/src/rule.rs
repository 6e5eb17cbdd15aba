//! The steps of a derivation. `docs/rules.md` gives each rule with the reason that it is sound.

use crate::{NodeId, Var};
use serde::{Deserialize, Serialize};

/// One rewrite, at a node that is in the program when the step is reached.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Step {
    pub at: NodeId,
    pub rule: Rule,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rule {
    Lower,
    Capture { variables: Vec<Var> },
}
