//! Derivations that end inside an induction. One that is still open claims more steps than there are.

use crate::view::View;
use purec_certs::{Program, Rule, Step};
use purecheck::Rejection;

pub const OPEN: Rule = Rule::Induction { length: u32::MAX };

/// The steps, with each induction ending at the last one at the latest.
pub fn closed(steps: &[Step]) -> Vec<Step> {
    let mut steps = steps.to_vec();
    for (left, step) in (0..).zip(steps.iter_mut().rev()) {
        if let Rule::Induction { length } = &mut step.rule {
            *length = left.min(*length);
        }
    }
    steps
}

pub fn replay(start: &View, steps: &[Step]) -> Result<Program, Rejection> {
    purecheck::replay(start, start.language, &closed(steps))
}

/// Leaves open the inductions that have been cut short, and gives their positions.
pub fn reopen(steps: &mut [Step]) -> Vec<usize> {
    let is_cut = |&position: &usize| matches!(steps[position].rule, Rule::Induction { length } if position + length as usize >= steps.len());
    let open: Vec<usize> = (0..steps.len()).filter(is_cut).collect();
    open.iter().for_each(|&position| steps[position].rule = OPEN);
    open
}

pub fn close(steps: &mut [Step], position: usize) {
    steps[position].rule = Rule::Induction { length: (steps.len() - position - 1) as u32 };
}
