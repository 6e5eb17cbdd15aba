//! The rewrites that the passes choose among. Each records its step and makes the edit that the step
//! stands for. None checks a premise: the passes ask first, and the kernel checks afterwards.
//!
//! A rewrite that replaces its node gives the node that now stands in its place.

mod bindings;
mod calls;
mod control;
mod lambda;
mod signatures;
mod unbox;
mod workers;

pub use workers::Induction;
