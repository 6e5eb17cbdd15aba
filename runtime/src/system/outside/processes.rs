//! Children, and the pipes to them. No request here starts a shell: the library names one if it is asked to.

use super::environment::environ;
use super::host::{Descriptor, Host};
use super::linux::{self, Linux, O_CLOEXEC, READABLE, WRITABLE, Wait};
use super::operation::children::*;
use super::problem::{EPIPE, INTERRUPTED, MALFORMED, Problem, checked};
use super::signals::{self, SIGINT, SIGPIPE, SIGQUIT, SIGXFSZ};
use super::stream::Stream;
use super::table::Handle;
use super::{Answer, Outside, Request};
use alloc::ffi::CString;
use alloc::vec::Vec;
use core::ffi::{c_char, c_int};

/// In place of a handle, for one of a child's standard streams.
const INHERITED: Handle = -1_i64 as Handle;
const ABSENT: Handle = -2_i64 as Handle;

/// The options of a new child.
const HAS_DIRECTORY: u64 = 1;
const HAS_ENVIRONMENT: u64 = 2;
const NEW_GROUP: u64 = 4;
const NEW_SESSION: u64 = 8;
const CLOSES_OTHERS: u64 = 16;

const POSIX_SPAWN_SETPGROUP: i16 = 0x02;
const POSIX_SPAWN_SETSIGDEF: i16 = 0x04;
const POSIX_SPAWN_SETSID: i16 = 0x80;
const WNOHANG: c_int = 1;

/// Room for a `posix_spawn_file_actions_t` or a `posix_spawnattr_t`.
type Opaque = [u64; 48];

unsafe extern "C" {
    safe fn pipe2(ends: &mut [c_int; 2], flags: c_int) -> c_int;
    safe fn waitpid(process: c_int, status: &mut c_int, options: c_int) -> c_int;
    safe fn kill(process: c_int, signal: c_int) -> c_int;
    safe fn getpid() -> c_int;
    safe fn getpgid(process: c_int) -> c_int;
    fn posix_spawn_file_actions_init(actions: &mut Opaque) -> c_int;
    fn posix_spawn_file_actions_destroy(actions: &mut Opaque) -> c_int;
    fn posix_spawn_file_actions_adddup2(actions: &mut Opaque, from: c_int, to: c_int) -> c_int;
    fn posix_spawn_file_actions_addclose(actions: &mut Opaque, file: c_int) -> c_int;
    fn posix_spawn_file_actions_addclosefrom_np(actions: &mut Opaque, first: c_int) -> c_int;
    fn posix_spawn_file_actions_addchdir_np(actions: &mut Opaque, path: *const c_char) -> c_int;
    fn posix_spawnattr_init(attributes: &mut Opaque) -> c_int;
    fn posix_spawnattr_setflags(attributes: &mut Opaque, flags: i16) -> c_int;
    fn posix_spawnattr_setsigdefault(attributes: &mut Opaque, signals: &[u64; 16]) -> c_int;
    fn posix_spawnp(
        process: &mut c_int,
        program: *const c_char,
        actions: &Opaque,
        attributes: &Opaque,
        arguments: *const *const c_char,
        environment: *const *const c_char,
    ) -> c_int;
}

fn pointers(texts: &[CString]) -> Vec<*const c_char> {
    texts.iter().map(|text| text.as_ptr()).chain([core::ptr::null()]).collect()
}

/// A copy of a descriptor, made so that none of the child's three is overwritten before it is used.
struct Copy(Descriptor);

impl Drop for Copy {
    fn drop(&mut self) {
        let mut host = Linux::DESCRIPTORS;
        let _ = host.close(self.0);
    }
}

impl Outside {
    pub(super) fn run_processes(&mut self, request: &Request) -> Answer {
        let [first, second, _] = request.numbers;
        match request.operation {
            SPAWN => self.spawn(request),
            WAIT => wait_for(first as c_int, second != 0),
            SIGNAL => checked(kill(first as c_int, second as c_int)),
            SIGNAL_GROUP => checked(kill(-(checked(getpgid(first as c_int))? as c_int), second as c_int)),
            PIPE => self.pipe(),
            EXCHANGE => self.exchange(request),
            DELEGATE_INTERRUPTS => {
                signals::delegate(first != 0);
                Ok(0)
            }
            OWN_NUMBER => checked(getpid()),
            _ => Err(MALFORMED),
        }
    }

    /// Replies with the end to read and the end to write.
    fn pipe(&mut self) -> Answer {
        let (mut ends, mut host) = ([0; 2], Linux::DESCRIPTORS);
        self.table.with_descriptors(&mut host, |_| checked(pipe2(&mut ends, O_CLOEXEC)))?;
        for (end, is_read) in ends.into_iter().zip([true, false]) {
            let mut stream = Stream::new(linux::beyond_standard(end)?, b"a pipe", is_read, !is_read);
            stream.encoding = self.table.default_encoding;
            self.reply.words.push(self.table.add(stream));
        }
        Ok(0)
    }

    /// The numbers are the options and the count of arguments. The words are three handles, then the
    /// texts: a directory, the arguments from the program's name on, and the environment.
    fn spawn(&mut self, request: &Request) -> Answer {
        let ([options, count, _], mut host) = (request.numbers, Linux::DESCRIPTORS);
        let (handles, texts) = request.words.split_first_chunk::<3>().ok_or(MALFORMED)?;
        let texts = super::names(texts)?;
        let (directory, texts) = texts.split_first().ok_or(MALFORMED)?;
        let (arguments, variables) = texts.split_at_checked(count as usize).ok_or(MALFORMED)?;
        let program = arguments.first().ok_or(MALFORMED)?;
        let (arguments, variables) = (pointers(arguments), pointers(variables));
        let mut copies = [None, None, None];
        for (copy, &handle) in copies.iter_mut().zip(handles).filter(|(_, handle)| **handle < ABSENT) {
            let stream = self.table.open(handle)?;
            stream.settle(&mut host)?;
            *copy = Some(Copy(linux::duplicate(stream.descriptor)?));
        }
        let flag = |option: u64, flag: i16| if options & option != 0 { flag } else { 0 };
        let flags = flag(NEW_GROUP, POSIX_SPAWN_SETPGROUP) | flag(NEW_SESSION, POSIX_SPAWN_SETSID);
        let mut defaults = [0; 16];
        defaults[0] = [SIGINT, SIGQUIT, SIGPIPE, SIGXFSZ].iter().map(|signal| 1 << (signal - 1)).sum();
        let (mut actions, mut attributes, mut process) = ([0; 48], [0; 48], 0);
        // SAFETY: both structures are initialised before they are used, and every string and list is terminated.
        let error = unsafe {
            let mut error =
                posix_spawn_file_actions_init(&mut actions) | posix_spawnattr_init(&mut attributes);
            for (target, (copy, &handle)) in (0..).zip(copies.iter().zip(handles)) {
                error |= match copy {
                    Some(copy) => posix_spawn_file_actions_adddup2(&mut actions, copy.0, target),
                    None if handle == INHERITED => 0,
                    None => posix_spawn_file_actions_addclose(&mut actions, target),
                };
            }
            if options & CLOSES_OTHERS != 0 {
                error |= posix_spawn_file_actions_addclosefrom_np(&mut actions, 3);
            }
            if options & HAS_DIRECTORY != 0 {
                error |= posix_spawn_file_actions_addchdir_np(&mut actions, directory.as_ptr());
            }
            error |= posix_spawnattr_setflags(&mut attributes, flags | POSIX_SPAWN_SETSIGDEF);
            error |= posix_spawnattr_setsigdefault(&mut attributes, &defaults);
            let variables = if options & HAS_ENVIRONMENT != 0 { variables.as_ptr() } else { environ };
            if error == 0 {
                error = posix_spawnp(
                    &mut process,
                    program.as_ptr(),
                    &actions,
                    &attributes,
                    arguments.as_ptr(),
                    variables,
                );
            }
            posix_spawn_file_actions_destroy(&mut actions);
            error
        };
        if error == 0 { Ok(process as u64) } else { Err(Problem::of(error)) }
    }

    /// Sends a text to a child while it collects the child's two outputs, so that neither side waits for
    /// the other. With no text, collects them to their ends. Says whether the child still reads.
    fn exchange(&mut self, request: &Request) -> Answer {
        let ([input, outputs @ ..], mut host) = (request.numbers, Linux::DESCRIPTORS);
        let mut waits = [WRITABLE, READABLE, READABLE].map(|events| Wait { file: -1, events, returned: 0 });
        for (wait, handle) in waits[1..].iter_mut().zip(outputs).filter(|(_, handle)| *handle < ABSENT) {
            wait.file = self.table.open(handle)?.descriptor;
        }
        if let Some((_, text)) = request.words.split_last() {
            let stream = self.table.writable(input)?;
            linux::make_non_blocking(stream.descriptor)?;
            stream.put_text(&mut host, text, false, true)?;
            waits[0].file = stream.descriptor;
        }
        let is_sending = waits[0].file >= 0;
        while if is_sending {
            !self.table.any(input)?.unsent().is_empty()
        } else {
            waits.iter().any(|it| it.file >= 0)
        } {
            linux::wait(&mut waits, -1)?;
            if waits[0].returned != 0 {
                let stream = self.table.any(input)?;
                match host.write(stream.descriptor, stream.unsent()) {
                    Ok(count) => stream.mark_sent(count),
                    Err(problem) => {
                        stream.discard_output();
                        return if problem.errno == EPIPE { Ok(0) } else { Err(problem) };
                    }
                }
            }
            for (wait, handle) in waits[1..].iter_mut().zip(outputs).filter(|(wait, _)| wait.returned != 0) {
                if !self.table.any(handle)?.fill(&mut host, &mut |_, _| {})? {
                    wait.file = -1;
                }
            }
        }
        Ok(1)
    }
}

/// Gives 0 for a child that still runs, and otherwise one more than its status as `waitpid` encodes it.
fn wait_for(process: c_int, blocks: bool) -> Answer {
    if blocks && signals::take_while_waiting() {
        return Err(INTERRUPTED);
    }
    let mut status = 0;
    let ended = linux::persist(|| waitpid(process, &mut status, if blocks { 0 } else { WNOHANG }).into())?;
    Ok(if ended == 0 { 0 } else { status as u64 + 1 })
}
