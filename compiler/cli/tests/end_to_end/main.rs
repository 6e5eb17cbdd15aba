//! The three commands, run as their users run them.

mod audit;
mod budgets;
mod capabilities;
mod cases;
mod certificates;
mod commands;
mod corpus;
mod foreign;
mod ghc_habits;
mod harness;
mod packages;
mod sharing;
mod structure;
mod system;
