//! The rules that only format 1 has, or has in a looser form.

mod forged;
mod looser;
mod witnesses;
mod workers;

use crate::example::{self, Example};

#[track_caller]
fn strict(block: &str) -> Example {
    example::strict(block).in_format_1()
}

#[track_caller]
fn program(text: &str) -> Example {
    example::program(text).in_format_1()
}
