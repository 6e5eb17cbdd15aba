//! Core, Strict and derivations as plain data, and the certificate file that holds them.
//!
//! The optimiser and the kernel share this crate and nothing else, so it has no substitution, no
//! scoping and no analysis: only definitions, and tables that say what a name means.

#![forbid(unsafe_code)]

mod axiom;
mod certificate;
mod data;
mod file;
mod primitive;
mod rule;
mod term;

pub use axiom::*;
pub use certificate::{Certificate, Language, Pass, PassName, Source};
pub use data::{Constructor, ConstructorId, DataType};
pub use file::{DecodeError, Digest, FORMAT_VERSION, MAGIC, MAX_FILE_BYTES, decode, digest, encode};
pub use primitive::{Behaviour, Operands, Primitive, PrimitiveType};
pub use rule::*;
pub use term::{Binder, Effect, Kind, List, Literal, Node, NodeId, Op, Program, Var};
