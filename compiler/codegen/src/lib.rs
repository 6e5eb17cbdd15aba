//! purec's code generator: validated Strict to a native executable.
//!
//! It translates and does not optimise. `plan` decides how data is laid out, `translate` turns each
//! function and thunk into Cranelift's language, `machine` compiles that, `elf` gathers the results
//! with the tables that the collector needs, and `link` adds the runtime.

#![forbid(unsafe_code)]

mod elf;
mod error;
#[path = "../../../runtime/src/layout.rs"]
pub mod layout;
mod link;
mod machine;
mod note;
mod plan;
mod target;
#[cfg(test)]
mod tests;
mod translate;

pub use error::Error;
pub use link::c_symbol;
pub use note::{Note, toolchain};
pub use target::Target;

use error::contained;
use machine::Listing;
use plan::Plan;
use purec_certs::Digest;
use purecheck::Validated;
use std::path::PathBuf;

#[derive(Clone, Debug)]
pub struct Options {
    pub target: Target,
    /// C sources, objects and archives that define foreign functions.
    pub link: Vec<PathBuf>,
    /// Recorded in the executable's [`Note`].
    pub certificate_digest: Digest,
    /// Runs Cranelift's verifier and its register-allocation checker. It does not change the output.
    pub check_allocation: bool,
}

/// A form of the generated code short of an executable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Emit {
    /// Cranelift's language, as it is before Cranelift optimises it.
    Clif,
    Asm,
    /// An ELF object with the program and its tables, and without the runtime.
    Object,
}

/// The bytes of the executable.
pub fn build(validated: &Validated, options: &Options) -> Result<Vec<u8>, Error> {
    contained(|| {
        let plan = Plan::new(validated.program(), validated.closures(), validated.shared())?;
        link::link(&options.target.c_compiler(), &object(&plan, options)?, &plan.channels_used(), options)
    })
}

pub fn emit(validated: &Validated, options: &Options, form: Emit) -> Result<Vec<u8>, Error> {
    contained(|| {
        let plan = Plan::new(validated.program(), validated.closures(), validated.shared())?;
        let listing = match form {
            Emit::Object => return object(&plan, options),
            Emit::Clif => Listing::Clif,
            Emit::Asm => Listing::Asm,
        };
        let routines = machine::compile(&plan, options, Some(listing))?;
        Ok(routines.into_iter().flat_map(|routine| routine.listing.into_bytes()).collect())
    })
}

fn object(plan: &Plan, options: &Options) -> Result<Vec<u8>, Error> {
    let note = Note { certificate_digest: options.certificate_digest, toolchain: toolchain(options.target)? };
    elf::write(plan, &machine::compile(plan, options, None)?, &note, options.target)
}
