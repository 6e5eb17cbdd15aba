//! What Haskell programs ask of the outside: streams, files, the environment, processes and the clock.
//!
//! The runtime and the reference interpreters both compile this folder, so that they cannot disagree.
//! It therefore refers to nothing beyond itself. The library's `Base/Requests.hs` is the other end.

mod clock;
mod encoding;
mod environment;
mod files;
mod handles;
pub mod host;
pub mod linux;
mod operation;
pub mod problem;
mod processes;
pub mod signals;
mod stream;
mod table;
mod terminal;
mod timers;

use alloc::ffi::CString;
use alloc::vec::Vec;
use core::ffi::c_int;
use host::Host;
use operation::own;
use problem::{Kind, Problem};
use signals::Mask;
use table::Table;
use timers::Timers;

/// The primitive that makes a request. No operation of one does the work of another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Capability {
    UseRuntime,
    ReadFiles,
    WriteFiles,
    UseEnvironment,
    RunProcesses,
    ReadClock,
}

/// Ends each text in an array of code points.
const END_OF_TEXT: u64 = u64::MAX;

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub operation: u64,
    pub numbers: [u64; 3],
    /// The data if it is a string, and otherwise empty. Likewise `words` for an array.
    pub bytes: &'a [u8],
    pub words: &'a [u64],
}

/// The texts of a request, as the system takes names and arguments.
fn names(words: &[u64]) -> Result<Vec<CString>, Problem> {
    let texts = words.split_inclusive(|&word| word == END_OF_TEXT);
    let with_nul = Problem::new(Kind::InvalidArgument, "the text holds a NUL character");
    texts.map(|text| CString::new(encoding::name_bytes(&text[..text.len() - 1])?).or(Err(with_nul))).collect()
}

impl Request<'_> {
    fn names<const COUNT: usize>(&self) -> Result<[CString; COUNT], Problem> {
        names(self.words)?.try_into().or(Err(problem::MALFORMED))
    }
}

/// How a request ends the program.
pub enum Ending {
    Exit(c_int),
    Signal(c_int),
    /// With this message, as when `Fail` is not caught.
    Failure(Vec<u8>),
}

/// What a request gives besides its result.
pub struct Reply {
    pub bytes: Vec<u8>,
    pub words: Vec<u64>,
}

impl Reply {
    fn add_name(&mut self, name: &[u8]) {
        encoding::decode_name(name, &mut self.words);
        self.words.push(END_OF_TEXT);
    }
}

type Answer = Result<u64, Problem>;

pub struct Outside {
    pub reply: Reply,
    table: Table,
    mask: Mask,
    timers: Timers,
    /// The arguments that `withArgs` has put in place of the real ones.
    arguments: Option<Vec<CString>>,
    temporary_files: u64,
}

impl Outside {
    pub const UNUSED: Outside = Outside {
        reply: Reply { bytes: Vec::new(), words: Vec::new() },
        table: Table::UNUSED,
        mask: Mask::Unmasked,
        timers: Timers::NONE,
        arguments: None,
        temporary_files: 0,
    };

    pub fn is_unused(&self) -> bool {
        self.table.is_unused()
    }

    /// A negative result is a [`Problem::code`], and the reply is then its description.
    pub fn perform(
        &mut self,
        host: &mut impl Host,
        capability: Capability,
        request: &Request,
    ) -> Result<i64, Ending> {
        if self.is_unused() {
            self.table.add_standard(host);
        }
        self.reply.bytes.clear();
        self.reply.words.clear();
        let answer = match (capability, request.operation) {
            (Capability::UseRuntime, own::END) => return Err(ending(request)),
            (Capability::UseRuntime, own::GET_MASK) => Ok(self.mask as u64),
            (Capability::UseRuntime, own::SET_MASK) => self.set_mask(host, request.numbers[0]),
            _ if host.is_linux() && signals::take() => Err(problem::INTERRUPTED),
            (Capability::UseRuntime, ..operation::stream::WRITING_STYLE) => self.use_process(host, request),
            (Capability::UseRuntime, _) => self.use_handle(host, request),
            (Capability::ReadFiles, _) => self.read_files(host, request),
            (Capability::WriteFiles, _) => self.write_files(host, request),
            (Capability::UseEnvironment, _) => environment::perform(host, request, &mut self.reply),
            (Capability::RunProcesses, _) => host.require_linux().and_then(|()| self.run_processes(request)),
            (Capability::ReadClock, _) => {
                host.require_linux().and_then(|()| clock::perform(request, &mut self.timers, &mut self.reply))
            }
        };
        Ok(answer.map_or_else(
            |problem| {
                self.reply.words.clear();
                encoding::decode_name(problem.description(), &mut self.reply.words);
                problem.code()
            },
            |result| result as i64,
        ))
    }

    /// Gives the earlier mask. An interrupt that has waited is due as soon as there is none.
    fn set_mask(&mut self, host: &impl Host, mask: u64) -> Answer {
        let earlier = core::mem::replace(&mut self.mask, Mask::of(mask));
        if host.is_linux() {
            signals::set_mask(self.mask);
            if signals::take() {
                return Err(problem::INTERRUPTED);
            }
        }
        Ok(earlier as u64)
    }

    fn use_process(&mut self, host: &mut impl Host, request: &Request) -> Answer {
        let [number, ..] = request.numbers;
        match request.operation {
            own::CATCH_INTERRUPTS | own::SLEEP if !host.is_linux() => {}
            own::CATCH_INTERRUPTS => signals::deliver_to_program(),
            own::GET_ARGUMENTS => match &self.arguments {
                Some(arguments) => arguments.iter().for_each(|each| self.reply.add_name(each.to_bytes())),
                None => host.arguments().iter().for_each(|each| self.reply.add_name(each)),
            },
            own::SET_ARGUMENTS => self.arguments = Some(names(request.words)?),
            own::SLEEP => clock::sleep(number as i64)?,
            own::COLLECT => host.collect_soon(),
            own::ARCHITECTURE => {
                self.reply.add_name(if cfg!(target_arch = "aarch64") { b"aarch64" } else { b"x86_64" })
            }
            own::INTERRUPT_CAUSE if host.is_linux() && signals::was_timer() => {
                return Ok(self.timers.expire());
            }
            own::INTERRUPT_CAUSE => {}
            own::INTERRUPT_AGAIN => {
                host.require_linux()?;
                signals::put_back();
                host.collect_soon();
            }
            own::COUNT_TIMERS => return Ok(self.timers.count()),
            own::DESCRIBE_ERROR => return Err(Problem::of(number as u16 as c_int)),
            own::GET_DEFAULT_ENCODING => return Ok(self.table.default_encoding.number),
            own::SET_DEFAULT_ENCODING => self.table.set_default_encoding(encoding::Encoding::of(number)),
            _ => return Err(problem::MALFORMED),
        }
        Ok(0)
    }

    /// Flushes every stream and restores the terminal, as the program ends. It does not allocate.
    /// `complain` gets the parts of a line for each stream whose loss the program has not been told of.
    pub fn finish(&mut self, host: &mut impl Host, mut complain: impl FnMut([&[u8]; 4])) {
        if host.is_linux() {
            signals::set_mask(Mask::Uninterruptible);
        }
        for (handle, stream) in self.table.streams() {
            let is_known = stream.has_failed;
            if let Err(problem) = stream.flush(host)
                && !is_known
                && !(handle == table::STANDARD_OUTPUT && problem.errno == problem::EPIPE)
            {
                complain([b"cannot write to ", &stream.name, b": ", problem.description()]);
            }
            stream.discard_output();
            terminal::restore(stream);
        }
    }
}

/// A negative status is a signal. A text is the message of a failure.
fn ending(request: &Request) -> Ending {
    match (request.words.split_last(), request.numbers[0] as i64) {
        (Some((_, text)), _) => Ending::Failure(encoding::message_bytes(text)),
        (None, status @ 0..256) => Ending::Exit(status as c_int),
        (None, signal @ -127..0) => Ending::Signal(-signal as c_int),
        (None, _) => Ending::Exit(255),
    }
}
