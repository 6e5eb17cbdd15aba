//! The run-time system that is linked into every program that purec compiles.
//!
//! It runs on one thread, and trusts generated code to keep the conventions of [`layout`]. Only
//! `collector::collect` moves objects, and only generated code calls it, at points where every
//! live value is in a described stack slot. Everything else here may therefore hold plain pointers.
//!
//! `values` is built on `memory`, and that on `system`. The files beside them face generated code.

#![no_std]

extern crate alloc;

mod failure;
mod foreign;
pub mod layout;
mod machine;
mod memory;
mod request;
mod service;
mod start;
mod suspension;
mod system;
mod values;
