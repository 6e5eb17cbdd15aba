//! The `purec` command.

fn main() {}
