//! What a program's foreign calls reach.

mod channels;
#[path = "../../../../runtime/src/system/outside/mod.rs"]
mod outside;
mod requests;

pub use requests::Requests;

use crate::Outcome;
use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::io::{self, BufRead, BufWriter, Cursor, Stdout, Write};
use std::os::unix::ffi::OsStrExt;

pub trait World {
    /// The reply to a message, or how the run ends.
    fn call(&mut self, channel: &str, message: &[u8]) -> Result<Vec<u8>, Outcome>;

    /// A byte of standard input, which is fixed in advance: reading it is not a call.
    fn input_byte(&mut self, index: usize) -> Result<Option<u8>, Outcome>;

    /// Whether the program may call C and use raw memory, and so do anything to this process.
    fn allows_native_code(&self) -> bool {
        false
    }

    /// The program's name and arguments, if this world is the process itself. A Haskell program's requests
    /// then go to the operating system, and an interrupt that it does not catch ends the process.
    /// In any other world its handles are made of the channels, and it has no directories, children or clock.
    fn own_arguments(&self) -> Option<&[Vec<u8>]> {
        None
    }
}

/// The devices behind the built-in channels.
trait Devices {
    fn arguments(&self) -> &[Vec<u8>];
    fn write_output(&mut self, bytes: &[u8]) -> io::Result<()>;
    fn flush_output(&mut self) -> io::Result<()>;
    fn environment_variable(&self, name: &[u8]) -> Option<Vec<u8>>;
    fn write_error(&mut self, bytes: &[u8]) -> io::Result<()>;
    fn read_line(&mut self, line: &mut Vec<u8>) -> io::Result<usize>;
    fn read_file(&mut self, path: &[u8]) -> io::Result<Vec<u8>>;
    fn write_file(&mut self, path: &[u8], contents: &[u8]) -> io::Result<()>;

    /// The meaning of the built-in channels. `None` for any other.
    fn built_in(&mut self, channel: &str, message: &[u8]) -> Option<Result<Vec<u8>, Outcome>> {
        let mut reply = Vec::new();
        let done = match channel {
            "stdout" => self.write_output(message),
            "stderr" => self.write_error(message),
            "read_line" => self.read_line(&mut reply).map(drop),
            "cline_arg" => return Some(Ok(self.arguments().get(message.len()).cloned().unwrap_or_default())),
            "flush" => self.flush_output(),
            "arg_count" => return Some(Ok(self.arguments().len().saturating_sub(1).to_string().into())),
            "get_env" => {
                return Some(Ok(signed(self.environment_variable(message).ok_or(io::Error::other("")))));
            }
            "read_file" => return Some(Ok(signed(self.read_file(message)))),
            "write_file" => {
                let mut parts = message.splitn(2, |byte| *byte == 0);
                let written =
                    self.write_file(parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
                return Some(Ok(signed(written.map(|()| Vec::new()))));
            }
            "exit" => return Some(Err(Outcome::Exit(String::from_utf8_lossy(message).parse().unwrap_or(1)))),
            _ => return None,
        };
        Some(
            done.map(|()| reply)
                .map_err(|error| Outcome::WorldError(format!("{channel}: {}", reason(&error)))),
        )
    }
}

/// The C library's text for an error, which is what compiled programs report.
fn reason(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_string()
}

fn signed(result: io::Result<Vec<u8>>) -> Vec<u8> {
    match result {
        Ok(contents) => [b"+", &contents[..]].concat(),
        Err(error) => format!("-{}", reason(&error)).into_bytes(),
    }
}

/// This process's own streams and files.
pub struct System {
    arguments: Vec<Vec<u8>>,
    output: BufWriter<Stdout>,
    /// What `input_byte` has read so far.
    input: Vec<u8>,
}

impl System {
    /// The first argument is the program's name.
    pub fn new(arguments: Vec<Vec<u8>>) -> Self {
        System { arguments, output: BufWriter::new(io::stdout()), input: Vec::new() }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}

impl Devices for System {
    fn arguments(&self) -> &[Vec<u8>] {
        &self.arguments
    }

    fn write_output(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.output.write_all(bytes)?;
        // The interpreter is slow, and may never end: show each line as it comes.
        if bytes.contains(&b'\n') { self.flush() } else { Ok(()) }
    }

    fn flush_output(&mut self) -> io::Result<()> {
        self.flush()
    }

    fn environment_variable(&self, name: &[u8]) -> Option<Vec<u8>> {
        std::env::var_os(OsStr::from_bytes(name)).map(|value| value.into_encoded_bytes())
    }

    fn write_error(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.flush()?;
        io::stderr().write_all(bytes)
    }

    fn read_line(&mut self, line: &mut Vec<u8>) -> io::Result<usize> {
        self.flush()?;
        io::stdin().lock().read_until(b'\n', line)
    }

    fn read_file(&mut self, path: &[u8]) -> io::Result<Vec<u8>> {
        std::fs::read(OsStr::from_bytes(path))
    }

    fn write_file(&mut self, path: &[u8], contents: &[u8]) -> io::Result<()> {
        std::fs::write(OsStr::from_bytes(path), contents)
    }
}

impl World for System {
    fn allows_native_code(&self) -> bool {
        true
    }

    fn own_arguments(&self) -> Option<&[Vec<u8>]> {
        Some(&self.arguments)
    }

    fn input_byte(&mut self, index: usize) -> Result<Option<u8>, Outcome> {
        let broken = |error| Outcome::WorldError(format!("standard input or output: {}", reason(&error)));
        while self.input.len() <= index {
            self.flush().map_err(broken)?;
            if io::stdin().lock().read_until(b'\n', &mut self.input).map_err(broken)? == 0 {
                break;
            }
        }
        Ok(self.input.get(index).copied())
    }

    fn call(&mut self, channel: &str, message: &[u8]) -> Result<Vec<u8>, Outcome> {
        self.built_in(channel, message).unwrap_or_else(|| {
            Err(Outcome::WorldError(format!(
                "the channel `{channel}` is not built in, and the interpreter cannot call C: use `purec run --link`"
            )))
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    pub channel: String,
    pub message: Vec<u8>,
}

/// A world in memory that records every call. A channel that is not built in replies with nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Recorder {
    /// The first is the program's name.
    pub arguments: Vec<Vec<u8>>,
    pub input: Cursor<Vec<u8>>,
    pub environment: BTreeMap<Vec<u8>, Vec<u8>>,
    pub files: BTreeMap<Vec<u8>, Vec<u8>>,
    pub output: Vec<u8>,
    pub errors: Vec<u8>,
    pub calls: Vec<Call>,
}

impl Recorder {
    /// A world for a program that is run with these arguments after its name.
    pub fn with_arguments(arguments: &[impl AsRef<str>]) -> Self {
        let all = ["program"].into_iter().chain(arguments.iter().map(AsRef::as_ref));
        Recorder { arguments: all.map(|argument| argument.as_bytes().to_vec()).collect(), ..Self::default() }
    }
}

impl Devices for Recorder {
    fn arguments(&self) -> &[Vec<u8>] {
        &self.arguments
    }

    fn write_output(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.output.write_all(bytes)
    }

    fn flush_output(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn environment_variable(&self, name: &[u8]) -> Option<Vec<u8>> {
        self.environment.get(name).cloned()
    }

    fn write_error(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.errors.write_all(bytes)
    }

    fn read_line(&mut self, line: &mut Vec<u8>) -> io::Result<usize> {
        self.input.read_until(b'\n', line)
    }

    fn read_file(&mut self, path: &[u8]) -> io::Result<Vec<u8>> {
        self.files.get(path).cloned().ok_or_else(|| io::Error::other("No such file or directory"))
    }

    fn write_file(&mut self, path: &[u8], contents: &[u8]) -> io::Result<()> {
        self.files.insert(path.to_vec(), contents.to_vec());
        Ok(())
    }
}

impl World for Recorder {
    fn input_byte(&mut self, index: usize) -> Result<Option<u8>, Outcome> {
        Ok(self.input.get_ref().get(index).copied())
    }

    fn call(&mut self, channel: &str, message: &[u8]) -> Result<Vec<u8>, Outcome> {
        self.calls.push(Call { channel: channel.into(), message: message.to_vec() });
        self.built_in(channel, message).unwrap_or(Ok(Vec::new()))
    }
}
