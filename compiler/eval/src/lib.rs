//! Reference interpreters for Core and Strict: the executable semantics.
//!
//! Both are machines with an explicit stack over one collected heap, so depth costs memory and
//! nothing else. They optimise nothing and take nothing on trust: a program that is ill formed,
//! ill typed or breaks a kind gets [`Outcome::Stuck`].

extern crate alloc;

mod arithmetic;
mod bytes;
#[path = "../../../runtime/src/foreign.rs"]
mod foreign;
mod heap;
mod lazy;
mod machine;
mod native;
mod primitives;
mod probe;
mod regions;
mod slots;
mod strict;
mod world;

pub use world::{Call, Recorder, System, World};

use heap::Value;
use machine::Machine;
use purec_certs::{Language, Program};
use std::fmt;

/// How a run ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Finished,
    /// The program called the `exit` channel.
    Exit(i32),
    UncaughtException,
    /// Pure code failed, and nothing caught it: `Fail`, a partial primitive, or a thunk that needs itself.
    Failure(String),
    /// The world could not carry out a foreign call.
    WorldError(String),
    OutOfFuel,
    OutOfMemory,
    /// No rule applies: the program is ill formed or ill typed, or a value has the wrong kind.
    Stuck(String),
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Finished => write!(f, "finished"),
            Self::Exit(status) => write!(f, "exited with status {status}"),
            Self::UncaughtException => write!(f, "uncaught exception"),
            Self::Failure(message) | Self::WorldError(message) => write!(f, "{message}"),
            Self::OutOfFuel => write!(f, "out of fuel"),
            Self::OutOfMemory => write!(f, "out of memory"),
            Self::Stuck(cause) => write!(f, "the interpreter is stuck: {cause}"),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Steps of the machine. Work on large integers, strings and arrays costs in proportion.
    pub fuel: Option<u64>,
    /// Roughly the bytes that the live heap and the stack may take.
    pub memory: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Limits { fuel: None, memory: 2 << 30 }
    }
}

impl Limits {
    pub fn with_fuel(fuel: u64) -> Self {
        Limits { fuel: Some(fuel), ..Self::default() }
    }
}

pub fn run(program: &Program, language: Language, world: &mut dyn World, limits: Limits) -> Outcome {
    match slots::assign(program, language) {
        Ok(slots) => interpret(&mut Machine::new(program, &slots, world, limits), language, None),
        Err(outcome) => outcome,
    }
}

/// As [`run`], but also [`Outcome::Stuck`] if a thunk that the run built and did not force gets stuck, or
/// if a region is not pure.
///
/// Those thunks, and the ones that they build, are forced after the run, each for a bounded time and
/// all with as much fuel again as the run had. That makes no call on the world. They stay in memory
/// until then, so the run may need more of it.
pub fn run_probing(program: &Program, language: Language, world: &mut dyn World, limits: Limits) -> Outcome {
    let slots = match slots::assign(program, language) {
        Ok(slots) => slots,
        Err(outcome) => return outcome,
    };
    let mut machine = Machine::new(program, &slots, world, limits);
    machine.heap.watch_thunks();
    machine.regions.must_be_pure = true;
    match interpret(&mut machine, language, None) {
        stuck @ Outcome::Stuck(_) => stuck,
        outcome => probe::first_stuck(&mut machine, language, limits.fuel.unwrap_or(probe::DEFAULT_FUEL))
            .unwrap_or(outcome),
    }
}

/// Forces `thunk`, or runs the program if there is none.
fn interpret(machine: &mut Machine, language: Language, thunk: Option<Value>) -> Outcome {
    let Err(outcome) = match language {
        Language::Core => lazy::run(machine, thunk),
        Language::Strict => strict::run(machine, thunk),
    };
    if thunk.is_none() { machine.finish(outcome) } else { outcome }
}

/// A step's result. The error ends the run, whether well or badly, unless it is a failure that is caught.
type Running<T> = Result<T, Outcome>;

fn stuck<T>(cause: impl Into<String>) -> Running<T> {
    Err(Outcome::Stuck(cause.into()))
}

fn fail<T>(message: impl Into<String>) -> Running<T> {
    Err(Outcome::Failure(message.into()))
}
