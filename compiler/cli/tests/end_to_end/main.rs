//! The three commands, run as their users run them.

mod audit;
mod budgets;
mod capabilities;
mod cases;
mod certificates;
mod commands;
mod corpus;
mod foreign;
mod harness;
mod structure;
mod system;
