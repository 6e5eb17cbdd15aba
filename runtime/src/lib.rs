//! The run-time system that is linked into every program that purec compiles.
//!
//! It runs on one thread, and trusts generated code to keep the conventions of [`layout`]. Only
//! `collector::collect` moves objects, and only generated code calls it, at points where every
//! live value is in a described stack slot. Everything else here may therefore hold plain pointers.

#![no_std]

extern crate alloc;

mod array;
mod channel;
mod collector;
mod heap;
mod input;
mod integer;
pub mod layout;
mod machine;
mod object;
mod output;
mod process;
mod references;
mod selector;
mod service;
mod stack;
mod string;
mod system;
mod verify;
