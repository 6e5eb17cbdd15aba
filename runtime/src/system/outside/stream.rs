//! A descriptor with its buffers, encoding and position.

use super::encoding::{Decoded, Encoding, INVALID_BYTES, MAX_CHARACTER_BYTES};
use super::host::{Descriptor, FROM_HERE, Host};
use super::problem::Problem;
use super::terminal::Settings;
use alloc::vec::Vec;
use core::ffi::c_int;

const BUFFER_BYTES: usize = 64 << 10;
/// Most files are small, and a handle that is never closed keeps its buffer.
const FIRST_READ_BYTES: usize = 4 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Buffering {
    /// With the size that the program asked for, or 0.
    Block(u64),
    Line,
    None,
    /// Standard error at first: it holds nothing between requests that end a line or a text.
    Message,
}

pub struct Stream {
    pub descriptor: Descriptor,
    /// For a complaint at the end of the program.
    pub name: Vec<u8>,
    pub is_readable: bool,
    pub is_writable: bool,
    pub is_appending: bool,
    /// What is left of the input belongs to a lazy list.
    pub is_semi_closed: bool,
    pub is_seekable: bool,
    /// The regular file that it has locked.
    pub lock: Option<[u64; 2]>,
    pub buffering: Buffering,
    pub encoding: Encoding,
    pub reads_crlf: bool,
    pub writes_crlf: bool,
    /// The terminal as it was before the program changed it.
    pub first_settings: Option<Settings>,
    /// The last flush failed, and nothing has been written since.
    pub has_failed: bool,
    /// The descriptor is closed, because all the input has been read ahead.
    pub is_drained: bool,
    input: Vec<u8>,
    taken: usize,
    /// It never moves once it is allocated, so it can be flushed after any fault.
    output: Vec<u8>,
    sent: usize,
}

/// How much text to read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// Without its newline.
    Line,
    /// What has arrived, up to this many characters, but at least one.
    Some(usize),
}

/// What a stream calls before it waits for input.
pub type BeforeWaiting<'a, H> = &'a mut dyn FnMut(&mut H, Descriptor);

impl Stream {
    pub fn new(descriptor: Descriptor, name: &[u8], is_readable: bool, is_writable: bool) -> Self {
        Stream {
            descriptor,
            name: name.into(),
            is_readable,
            is_writable,
            is_appending: false,
            is_semi_closed: false,
            is_seekable: false,
            lock: None,
            buffering: Buffering::Block(0),
            encoding: Encoding::DEFAULT,
            reads_crlf: false,
            writes_crlf: false,
            first_settings: None,
            has_failed: false,
            is_drained: false,
            input: Vec::new(),
            taken: 0,
            output: Vec::new(),
            sent: 0,
        }
    }

    pub fn is_untouched(&self) -> bool {
        self.input.capacity() == 0 && self.output.capacity() == 0
    }

    pub fn unread(&self) -> &[u8] {
        &self.input[self.taken..]
    }

    pub fn consume(&mut self, bytes: usize) {
        self.taken += bytes;
    }

    pub fn unsent(&self) -> &[u8] {
        &self.output[self.sent..]
    }

    pub fn mark_sent(&mut self, bytes: usize) {
        self.sent += bytes;
        if self.sent == self.output.len() {
            self.discard_output();
        }
    }

    pub fn discard_output(&mut self) {
        self.output.clear();
        self.sent = 0;
    }

    /// What cannot be written stays, so a later flush neither loses nor repeats a byte.
    pub fn flush(&mut self, host: &mut impl Host) -> Result<(), Problem> {
        while self.sent < self.output.len() {
            let written = host.write(self.descriptor, self.unsent());
            self.has_failed = written.is_err_and(|problem| problem.errno != 0);
            self.mark_sent(written?);
        }
        Ok(())
    }

    /// Makes the descriptor's position the program's.
    pub fn settle(&mut self, host: &mut impl Host) -> Result<(), Problem> {
        self.flush(host)?;
        self.return_input(host)
    }

    fn return_input(&mut self, host: &mut impl Host) -> Result<(), Problem> {
        if self.taken < self.input.len() && self.is_seekable {
            host.seek(self.descriptor, -(self.unread().len() as i64), FROM_HERE)?;
            self.taken = self.input.len();
        }
        Ok(())
    }

    pub fn seek(&mut self, host: &mut impl Host, offset: i64, from: c_int) -> Result<u64, Problem> {
        self.settle(host)?;
        host.seek(self.descriptor, offset, from)
    }

    pub fn position(&mut self, host: &mut impl Host) -> Result<u64, Problem> {
        self.flush(host)?;
        Ok(host.seek(self.descriptor, 0, FROM_HERE)?.saturating_sub(self.unread().len() as u64))
    }

    /// Flushes first if need be, so that one request's bytes reach a shared file in one write.
    #[inline(always)]
    fn make_room(&mut self, host: &mut impl Host, bytes: usize) -> Result<(), Problem> {
        self.return_input(host)?;
        if self.output.capacity() - self.output.len() < bytes {
            self.flush(host)?;
            self.output.reserve_exact(BUFFER_BYTES);
        }
        self.has_failed = false;
        Ok(())
    }

    /// `is_end` says that the program's text ends here.
    pub fn put_text(
        &mut self,
        host: &mut impl Host,
        codes: &[u64],
        adds_newline: bool,
        is_end: bool,
    ) -> Result<(), Problem> {
        let newline = u64::from(b'\n');
        let mut pieces = codes.chunks(BUFFER_BYTES / MAX_CHARACTER_BYTES / 2);
        loop {
            let piece = pieces.next().unwrap_or_default();
            self.make_room(host, (piece.len() + 2) * MAX_CHARACTER_BYTES)?;
            self.encode(piece)?;
            if pieces.len() == 0 {
                break;
            }
        }
        if adds_newline {
            self.encode(&[newline])?;
        }
        let ends_line = adds_newline || codes.last() == Some(&newline);
        match self.buffering {
            Buffering::Block(_) => Ok(()),
            Buffering::Line if !ends_line => Ok(()),
            Buffering::Message if !ends_line && !is_end => Ok(()),
            _ => self.flush(host),
        }
    }

    #[inline(always)]
    fn encode(&mut self, codes: &[u64]) -> Result<(), Problem> {
        let keeps_ascii = self.encoding.keeps_ascii() && !self.writes_crlf;
        if keeps_ascii && codes.iter().fold(0, |all, code| all | code) < 0x80 {
            self.output.extend(codes.iter().map(|&code| code as u8));
            return Ok(());
        }
        for &code in codes {
            if keeps_ascii && code < 0x80 {
                self.output.push(code as u8);
                continue;
            }
            if self.writes_crlf && code == b'\n'.into() {
                self.encoding.encode('\r'.into(), &mut self.output)?;
            }
            self.encoding.encode(code as u32, &mut self.output)?;
        }
        Ok(())
    }

    pub fn put_bytes(&mut self, host: &mut impl Host, mut bytes: &[u8]) -> Result<(), Problem> {
        self.make_room(host, bytes.len())?;
        if bytes.len() <= BUFFER_BYTES / 2 {
            self.output.extend_from_slice(bytes);
            return if let Buffering::Block(_) = self.buffering { Ok(()) } else { self.flush(host) };
        }
        self.flush(host)?;
        while !bytes.is_empty() {
            bytes = &bytes[host.write(self.descriptor, bytes)?..];
        }
        Ok(())
    }

    /// Reads more input, and says whether there was any.
    pub fn fill<H: Host>(&mut self, host: &mut H, before_waiting: BeforeWaiting<H>) -> Result<bool, Problem> {
        if self.is_drained {
            return Ok(false);
        }
        self.flush(host)?;
        before_waiting(host, self.descriptor);
        let was_full = self.input.len() == self.input.capacity();
        self.input.drain(..core::mem::take(&mut self.taken));
        let wanted = if was_full { 4 * self.input.capacity() } else { 0 };
        self.input.reserve(wanted.clamp(FIRST_READ_BYTES, BUFFER_BYTES - 16));
        Ok(host.read(self.descriptor, &mut self.input)? != 0)
    }

    /// Whether there is a byte to read, after waiting for one.
    pub fn has_input<H: Host>(&mut self, host: &mut H, before: BeforeWaiting<H>) -> Result<bool, Problem> {
        Ok(self.taken < self.input.len() || self.fill(host, before)?)
    }

    /// Reads the rest of a file ahead, to give its descriptor back.
    pub fn drain(&mut self, host: &mut impl Host) -> Result<(), Problem> {
        while self.fill(host, &mut |_, _| {})? {}
        self.input.shrink_to_fit();
        self.is_drained = true;
        host.close(self.descriptor)
    }

    /// The next character, with CR LF as one if the stream says so.
    fn decode(&mut self, is_all: bool) -> Decoded {
        let unread = &self.input[self.taken..];
        match self.encoding.decode(unread, is_all) {
            Decoded::Character(0x0d, size) if self.reads_crlf => {
                match self.encoding.decode(&unread[size..], is_all) {
                    Decoded::Character(0x0a, more) => Decoded::Character(0x0a, size + more),
                    Decoded::Incomplete if !is_all => Decoded::Incomplete,
                    _ => Decoded::Character(0x0d, size),
                }
            }
            other => other,
        }
    }

    /// Moves the ASCII that comes next to `codes`, up to a newline or to the extent.
    #[inline(always)]
    fn take_ascii(&mut self, extent: Extent, codes: &mut Vec<u64>) {
        let unread = self.unread();
        let (unread, stop) = match extent {
            Extent::Line => (unread, b'\n'),
            Extent::Some(most) => (&unread[..unread.len().min(most - codes.len())], 0x80),
        };
        let (ones, highs) = (0x0101_0101_0101_0101_u64, 0x8080_8080_8080_8080_u64);
        let is_plain = |eight: &&[u8; 8]| {
            let word = u64::from_ne_bytes(**eight);
            (word | (word ^ (ones * u64::from(stop & 0x7f))).wrapping_sub(ones)) & highs == 0
        };
        let plain = 8 * unread.as_chunks().0.iter().take_while(is_plain).count();
        let plain = plain + unread[plain..].iter().take_while(|&&byte| byte < 0x80 && byte != stop).count();
        codes.extend(unread[..plain].iter().map(|&byte| u64::from(byte)));
        self.taken += plain;
    }

    /// Fills `codes`, which starts empty. Gives the size in bytes of its last character if that is all of
    /// it, so that it can be put back; or `None` at the end of the input.
    pub fn get_text<H: Host>(
        &mut self,
        host: &mut H,
        before_waiting: BeforeWaiting<H>,
        extent: Extent,
        codes: &mut Vec<u64>,
    ) -> Result<Option<usize>, Problem> {
        let (mut is_all, mut last_size) = (false, 1);
        loop {
            if self.encoding.keeps_ascii() && !self.reads_crlf {
                self.take_ascii(extent, codes);
                if extent == Extent::Line && self.unread().first() == Some(&b'\n') {
                    self.taken += 1;
                    return Ok(Some(1));
                }
            }
            if extent == Extent::Some(codes.len()) {
                return Ok(Some(last_size));
            }
            match self.decode(is_all) {
                Decoded::Character(code, size) => {
                    (self.taken, last_size) = (self.taken + size, size);
                    if code == 0x0a && extent == Extent::Line {
                        return Ok(Some(size));
                    }
                    codes.push(code.into());
                }
                Decoded::Skipped(size) => self.taken += size,
                _ if extent != Extent::Line && !codes.is_empty() => return Ok(Some(last_size)),
                Decoded::Invalid => return Err(INVALID_BYTES),
                Decoded::Incomplete if is_all => return Ok((!codes.is_empty()).then_some(last_size)),
                Decoded::Incomplete => is_all = !self.fill(host, before_waiting)?,
            }
        }
    }

    pub fn put_back(&mut self, bytes: usize) {
        self.taken -= bytes;
    }

    /// Appends a line without its newline, and says whether there was one.
    pub fn get_line_bytes<H: Host>(
        &mut self,
        host: &mut H,
        before_waiting: BeforeWaiting<H>,
        line: &mut Vec<u8>,
    ) -> Result<bool, Problem> {
        while self.has_input(host, before_waiting)? {
            let unread = self.unread();
            let end = unread.iter().position(|&byte| byte == b'\n');
            line.extend_from_slice(&unread[..end.unwrap_or(unread.len())]);
            self.taken += end.map_or(unread.len(), |end| end + 1);
            if end.is_some() {
                return Ok(true);
            }
        }
        Ok(!line.is_empty())
    }
}
