//! Campaigns that try to break purec and fool its checker. Nothing here is trusted or shipped.
//! `docs/testing.md` describes each campaign and gives its figures.

#![forbid(unsafe_code)]

pub mod behaviour;
pub mod damage;
pub mod differential;
pub mod finding;
pub mod generate;
pub mod hostile;
pub mod large;
mod native;
pub mod planted;
pub mod untyped;
mod view;
