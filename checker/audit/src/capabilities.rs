//! What an executable can do, beyond its arguments, its standard streams and its exit status.
//!
//! A program reaches the outside only through primitives, so it cannot do what no primitive of the validated
//! program does. A primitive that is there may still never run.

use purec_certs::{Op, Primitive, Program};
use purec_codegen::layout::BUILT_IN_CHANNELS;
use purec_front::Promise;
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum)]
pub enum Capability {
    ReadFiles,
    WriteFiles,
    Environment,
    Clock,
    Processes,
    CFunctions,
    RawMemory,
    Unsafe,
}

impl Capability {
    /// Whether a program that has this one can do the work of all the others.
    pub fn is_unbounded(self) -> bool {
        matches!(self, Self::Processes | Self::CFunctions | Self::RawMemory | Self::Unsafe)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Capabilities {
    pub present: BTreeSet<Capability>,
    /// The C symbols that the program names.
    pub c_functions: BTreeSet<String>,
    pub promises: Vec<Promise>,
}

impl Capabilities {
    /// Linked code can run before the program does, or in place of a built-in channel.
    pub fn of(validated: &Program, promises: Vec<Promise>, has_linked_code: bool) -> Self {
        let mut found = Capabilities { promises, ..Capabilities::default() };
        for node in &validated.nodes {
            match node.op {
                Op::Primitive(Primitive::Message(channel)) => {
                    found.add_channel(&validated.channels[channel as usize])
                }
                Op::Primitive(primitive) => found.present.extend(needed_by(primitive)),
                _ => {}
            }
        }
        found.present.extend(has_linked_code.then_some(Capability::CFunctions));
        found.present.extend((!found.promises.is_empty()).then_some(Capability::Unsafe));
        found
    }

    fn add_channel(&mut self, channel: &str) {
        let capability = match channel {
            "read_file" => Capability::ReadFiles,
            "write_file" => Capability::WriteFiles,
            "get_env" => Capability::Environment,
            _ if BUILT_IN_CHANNELS.contains(&channel) => return,
            _ => {
                self.c_functions.insert(purec_codegen::c_symbol(channel));
                Capability::CFunctions
            }
        };
        self.present.insert(capability);
    }
}

fn needed_by(primitive: Primitive) -> Option<Capability> {
    use Primitive::*;
    match primitive {
        ReadFiles => Some(Capability::ReadFiles),
        WriteFiles => Some(Capability::WriteFiles),
        UseEnvironment => Some(Capability::Environment),
        RunProcesses => Some(Capability::Processes),
        ReadClock => Some(Capability::Clock),
        CallC | Finalize => Some(Capability::CFunctions),
        Peek8 | Peek16 | Peek32 | Peek64 | PeekSingle | Poke8 | Poke16 | Poke32 | Poke64 | PokeSingle => {
            Some(Capability::RawMemory)
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use purec_certs::Behaviour;

    /// A new primitive or channel must be given its capability, or be added here.
    #[test]
    fn all_that_needs_no_capability_is_known() {
        let observable =
            Primitive::NAMED.iter().filter(|(_, it)| it.signature().behaviour == Behaviour::Observable);
        let harmless: Vec<_> =
            observable.filter(|(_, it)| needed_by(*it).is_none()).map(|(name, _)| *name).collect();
        assert_eq!(
            harmless.join(" "),
            "Alloc Length Deref Update Act Raise PutChar ConsumeInput Evaluate UseRuntime ReplyString ReplyWords"
        );

        let is_harmless = |channel: &&str| {
            let mut found = Capabilities::default();
            found.add_channel(channel);
            found.present.is_empty()
        };
        let harmless: Vec<_> = BUILT_IN_CHANNELS.into_iter().filter(is_harmless).collect();
        assert_eq!(harmless.join(" "), "stdout stderr cline_arg read_line exit flush arg_count");
    }
}
