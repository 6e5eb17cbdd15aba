//! Standard input, by lines or as one lazily read sequence of bytes. A program uses one or the other.

use crate::system::output::{self, STANDARD_INPUT};
use crate::system::process::die;
use crate::system::{self, Global};
use alloc::vec::Vec;

struct Input {
    buffer: Vec<u8>,
    /// How much of the buffer `line` has given out.
    taken: usize,
    /// Whether `byte` has seen the end, after which the sequence must not grow.
    ended: bool,
    /// The program's own count of the bytes that it has consumed.
    consumed: u64,
}

static INPUT: Global<Input> = Global::new(Input { buffer: Vec::new(), taken: 0, ended: false, consumed: 0 });

impl Input {
    /// Says whether there was more.
    fn read_more(&mut self) -> bool {
        // A prompt must be seen before the program waits for its answer.
        output::flush();
        match output::read_more(STANDARD_INPUT, &mut self.buffer) {
            Ok(count) => count != 0,
            Err(error) => die(&[b"cannot read standard input: ", system::describe(error)]),
        }
    }
}

/// The next line with its newline, or nothing at the end.
pub fn line() -> Vec<u8> {
    // SAFETY: the reference ends here.
    let input = unsafe { INPUT.get() };
    let mut searched = input.taken;
    let end = loop {
        if let Some(offset) = input.buffer[searched..].iter().position(|&byte| byte == b'\n') {
            break searched + offset + 1;
        }
        input.buffer.drain(..core::mem::take(&mut input.taken));
        searched = input.buffer.len();
        if !input.read_more() {
            break searched;
        }
    };
    input.buffer[core::mem::replace(&mut input.taken, end)..end].to_vec()
}

/// The byte at an index, or -1.
pub fn byte(index: i64) -> i64 {
    let Ok(index) = usize::try_from(index) else { return -1 };
    // SAFETY: the reference ends here.
    let input = unsafe { INPUT.get() };
    while index >= input.buffer.len() && !input.ended {
        input.ended = !input.read_more();
    }
    input.buffer.get(index).map_or(-1, |&byte| byte.into())
}

/// Gives the count before the addition.
pub fn consume(bytes: u64) -> u64 {
    // SAFETY: the reference ends here.
    let input = unsafe { INPUT.get() };
    let earlier = input.consumed;
    input.consumed = earlier.wrapping_add(bytes);
    earlier
}
