//! The kernel's rules, one file a family: an accepted example of each rule, and a forged step for each
//! premise. A step is at the node labelled `@at`.
//!
//! A test whose name starts with `pitfall_N` belongs to item N of the list in `docs/forgeries.md`.

mod accumulate;
mod algebra;
mod bindings;
mod calls;
mod chain;
mod control;
mod demand;
mod example;
mod form;
mod format1;
mod induction;
mod inlining;
mod limits;
mod motion;
mod samples;
mod sharing;
mod signatures;
mod thunks;
mod unbox;
