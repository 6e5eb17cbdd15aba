//! Campaigns that try to break purec and fool its checker. Nothing here is trusted or shipped.
//! `docs/testing.md` describes each campaign and gives its figures.

#![forbid(unsafe_code)]

pub mod behaviour;
pub mod differential;
pub mod finding;
pub mod generate;
mod native;
