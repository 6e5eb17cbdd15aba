//! The primitives that make requests, carried out by the same code as in a compiled program.

use super::channels::{Channels, Files};
use super::outside::linux::Linux;
use super::outside::signals::{self, SIGINT};
use super::outside::{Capability, Ending, Outside, Request};
use crate::heap::{Cells, Object, Value};
use crate::machine::Machine;
use crate::{Outcome, Running, fail, stuck};
use purec_certs::Primitive;
use std::ffi::c_int;

const INTERRUPT_MESSAGE: &str = "user interrupt";

/// What a run's requests have opened and set.
pub struct Requests {
    outside: Outside,
    files: Files,
    /// The world is this process, and the run has taken over its interrupts.
    has_signals: bool,
    /// How a request has ended the run. No `Catch` may see it, so it is kept here.
    ending: Option<Ending>,
}

impl Default for Requests {
    fn default() -> Self {
        Requests { outside: Outside::UNUSED, files: Files::default(), has_signals: false, ending: None }
    }
}

/// The interpreter looks for an interrupt whenever it forces a value, so the first can always wait for it.
extern "C" fn on_signal(_: c_int) {
    signals::arrive();
}

impl Machine<'_> {
    pub fn request(&mut self, primitive: Primitive, operands: &[Value]) -> Running<Value> {
        use Value::Word;
        let &[Word(operation), Word(first), Word(second), Word(third), data] = operands else {
            return stuck("a request's operands are not words");
        };
        let capability = match primitive {
            Primitive::ReadFiles => Capability::ReadFiles,
            Primitive::WriteFiles => Capability::WriteFiles,
            Primitive::UseEnvironment => Capability::UseEnvironment,
            Primitive::RunProcesses => Capability::RunProcesses,
            Primitive::ReadClock => Capability::ReadClock,
            _ => Capability::UseRuntime,
        };
        let word = |cell: &Value| if let Word(word) = *cell { word } else { 0 };
        let (bytes, words): (&[u8], Vec<u64>) = match self.heap.object(data) {
            Some(Object::String(bytes)) => (bytes, Vec::new()),
            Some(Object::Array { sort: Cells::Words, cells, .. }) => (&[], cells.iter().map(word).collect()),
            _ => (&[], Vec::new()),
        };
        let request = Request { operation, numbers: [first, second, third], bytes, words: &words };
        let Requests { outside, files, has_signals, ending } = &mut self.requests;
        let result = if let Some(arguments) = self.world.own_arguments() {
            if !std::mem::replace(has_signals, true) {
                signals::install(on_signal);
            }
            let mut host = Linux { arguments: &|| arguments.to_vec(), collect_soon: || {} };
            signals::while_busy(|| outside.perform(&mut host, capability, &request)).0
        } else {
            let mut host = Channels::new(self.world, files);
            let result = outside.perform(&mut host, capability, &request);
            host.ending.map_or(Ok(result), Err)?
        };
        result.map(|result| Word(result as u64)).map_err(|how| {
            *ending = Some(how);
            Outcome::Finished
        })
    }

    pub fn reply(&mut self, primitive: Primitive) -> Running<Value> {
        let reply = &self.requests.outside.reply;
        let size = reply.bytes.len() + size_of_val(&reply.words[..]);
        let object = if primitive == Primitive::ReplyString {
            Object::String(reply.bytes[..].into())
        } else {
            let cells = reply.words.iter().copied().map(Value::Word).collect();
            Object::Array { sort: Cells::Words, frozen: true, owner: None, cells }
        };
        self.reserve(size)?;
        Ok(self.heap.add(object))
    }

    pub fn poll_interrupt(&self) -> Running<()> {
        if self.requests.has_signals && signals::take() { fail(INTERRUPT_MESSAGE) } else { Ok(()) }
    }

    /// Flushes the run's handles, and says how it has ended after all.
    pub fn finish(&mut self, outcome: Outcome) -> Outcome {
        let Requests { outside, files, has_signals, ending } = &mut self.requests;
        let mut complaints = Vec::new();
        let complain =
            |parts: [&[u8]; 4]| complaints.push(String::from_utf8_lossy(&parts.concat()).into_owned());
        if *has_signals {
            outside.finish(&mut { Linux::DESCRIPTORS }, complain);
        } else {
            outside.finish(&mut Channels::new(self.world, files), complain);
        }
        let failure = |message: &str| Outcome::Failure(message.strip_suffix('\n').unwrap_or(message).into());
        match (ending.take(), outcome) {
            (Some(Ending::Signal(signal)), _) if *has_signals => signals::die(signal),
            (Some(Ending::Signal(signal)), _) => Outcome::Exit(128 + signal),
            (Some(Ending::Failure(message)), _) => failure(&String::from_utf8_lossy(&message)),
            (None, Outcome::Failure(message)) if *has_signals && message == INTERRUPT_MESSAGE => {
                signals::die(SIGINT)
            }
            (None, Outcome::Failure(message)) => failure(&message),
            (Some(Ending::Exit(0)) | None, Outcome::Finished) if !complaints.is_empty() => {
                Outcome::Failure(complaints.join("\n"))
            }
            (Some(Ending::Exit(status)), _) => Outcome::Exit(status),
            (None, outcome) => outcome,
        }
    }
}
