//! The heap, the stack and the collector.

pub mod collector;
pub mod finalizers;
pub mod heap;
pub mod limits;
pub mod object;
pub mod pages;
pub mod references;
pub mod region;
mod selector;
pub mod stack;
mod verify;
