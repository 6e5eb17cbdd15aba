//! The open streams, by handle, and the locks that they hold on files.

use super::encoding::Encoding;
use super::host::{Access, Descriptor, FROM_END, Host, Sort};
use super::problem::{EMFILE, ENFILE, Kind, Problem};
use super::stream::{BeforeWaiting, Buffering, Stream};
use super::terminal;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ffi::CStr;

/// A slot, under a count of that slot's earlier streams. So a closed handle never names another stream.
pub type Handle = u64;

const SLOT_BITS: u32 = 28;
const STANDARD_INPUT: Handle = 0;
pub const STANDARD_OUTPUT: Handle = 1;
const STANDARD_ERROR: Handle = 2;

pub const CLOSED: Problem = Problem::illegal("handle is closed");

struct Slot {
    handle: Handle,
    stream: Option<Stream>,
}

pub struct Table {
    slots: Vec<Slot>,
    free: Vec<usize>,
    /// A file's number of readers, or 0 if it has a writer.
    locks: BTreeMap<[u64; 2], usize>,
    /// The program has left the buffering of standard output alone, so a prompt is flushed for it.
    pub flushes_prompts: bool,
    /// Of the streams that are yet to be opened.
    pub default_encoding: Encoding,
}

fn slot_of(handle: Handle) -> usize {
    (handle & ((1 << SLOT_BITS) - 1)) as usize
}

impl Table {
    pub const UNUSED: Table = Table {
        slots: Vec::new(),
        free: Vec::new(),
        locks: BTreeMap::new(),
        flushes_prompts: true,
        default_encoding: Encoding::DEFAULT,
    };

    pub fn is_unused(&self) -> bool {
        self.slots.is_empty()
    }

    #[cold]
    pub fn add_standard(&mut self, host: &mut impl Host) {
        for (descriptor, name) in (0..).zip(["standard input", "standard output", "standard error"]) {
            let mut stream = Stream::new(descriptor, name.as_bytes(), descriptor == 0, descriptor != 0);
            let sort = host.describe(descriptor).map(|file| file.sort);
            stream.is_seekable = matches!(sort, Ok(Sort::Regular | Sort::BlockDevice));
            if descriptor == 2 {
                stream.buffering = Buffering::Message;
            } else if host.is_terminal(descriptor) {
                stream.buffering = Buffering::Line;
            }
            self.add(stream);
        }
    }

    pub fn add(&mut self, stream: Stream) -> Handle {
        let slot = self.free.pop().unwrap_or_else(|| {
            self.slots.push(Slot { handle: self.slots.len() as Handle, stream: None });
            self.slots.len() - 1
        });
        self.slots[slot].stream = Some(stream);
        self.slots[slot].handle
    }

    /// Whether output may be the answer to a lazy list of input, for which the other side waits.
    pub fn is_answering(&mut self) -> bool {
        self.flushes_prompts
            && self.any(STANDARD_INPUT).is_ok_and(|input| input.is_semi_closed && !input.is_seekable)
    }

    /// Under GHC a standard stream takes the encoding of the time when it is first used.
    pub fn set_default_encoding(&mut self, encoding: Encoding) {
        let earlier = core::mem::replace(&mut self.default_encoding, encoding);
        for (_, stream) in self.streams().filter(|(handle, _)| *handle <= STANDARD_ERROR) {
            if stream.is_untouched() && stream.encoding.number == earlier.number {
                stream.encoding = encoding;
            }
        }
    }

    pub fn streams(&mut self) -> impl Iterator<Item = (Handle, &mut Stream)> {
        self.slots.iter_mut().filter_map(|slot| Some((slot.handle, slot.stream.as_mut()?)))
    }

    /// A stream that is open or semi-closed.
    #[inline(always)]
    pub fn any(&mut self, handle: Handle) -> Result<&mut Stream, Problem> {
        let slot = self.slots.get_mut(slot_of(handle)).filter(|slot| slot.handle == handle);
        slot.and_then(|slot| slot.stream.as_mut()).ok_or(CLOSED)
    }

    #[inline(always)]
    pub fn open(&mut self, handle: Handle) -> Result<&mut Stream, Problem> {
        let stream = self.any(handle)?;
        if stream.is_semi_closed { Err(Problem::illegal("handle is semi-closed")) } else { Ok(stream) }
    }

    #[inline(always)]
    pub fn writable(&mut self, handle: Handle) -> Result<&mut Stream, Problem> {
        let stream = self.open(handle)?;
        if stream.is_writable { Ok(stream) } else { Err(Problem::illegal("handle is not open for writing")) }
    }

    pub fn seekable(&mut self, handle: Handle) -> Result<&mut Stream, Problem> {
        let stream = self.open(handle)?;
        let can_seek = stream.is_seekable && !stream.is_appending;
        if can_seek { Ok(stream) } else { Err(Problem::illegal("handle is not seekable")) }
    }

    /// Reads from a stream, which must be semi-closed just if the read is for its lazy list.
    #[inline(always)]
    pub fn read<H: Host, T>(
        &mut self,
        handle: Handle,
        is_lazy: bool,
        read: impl FnOnce(&mut Stream, BeforeWaiting<H>) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        if is_lazy {
            self.any(handle).or(Err(Problem::illegal("delayed read on closed handle")))?;
        } else if !self.open(handle)?.is_readable {
            return Err(Problem::illegal("handle is not open for reading"));
        }
        let (earlier, later) = self.slots.split_at_mut(slot_of(handle) + 1);
        let has_prompt = handle == STANDARD_INPUT && self.flushes_prompts;
        let mut flush_prompt = |host: &mut H, input: Descriptor| {
            if let Some(Slot { stream: Some(output), .. }) = later.first_mut().filter(|_| has_prompt)
                && !output.unsent().is_empty()
                && !matches!(host.is_ready(input, 0), Ok(true))
            {
                // The bytes stay, so the program learns of a failure when it next flushes them itself.
                let _ = output.flush(host);
                output.has_failed = false;
            }
        };
        read(earlier[slot_of(handle)].stream.as_mut().ok_or(CLOSED)?, &mut flush_prompt)
    }

    /// The stream is closed even if its last bytes cannot be written.
    pub fn close(&mut self, host: &mut impl Host, handle: Handle) -> Result<(), Problem> {
        let Ok(stream) = self.any(handle) else { return Ok(()) };
        let flushed = stream.flush(host);
        if flushed.is_err_and(|problem| problem.kind == Kind::UserInterrupt) {
            return flushed;
        }
        terminal::restore(stream);
        let closed = if stream.is_drained { Ok(()) } else { host.close(stream.descriptor) };
        let lock = stream.lock;
        self.unlock(lock);
        self.slots[slot_of(handle)] = Slot { handle: handle + (1 << SLOT_BITS), stream: None };
        if slot_of(handle) > 2 {
            self.free.push(slot_of(handle));
        }
        flushed.and(closed)
    }

    pub fn unlock(&mut self, lock: Option<[u64; 2]>) {
        let Some(file) = lock else { return };
        if let Some(readers @ 2..) = self.locks.remove(&file) {
            self.locks.insert(file, readers - 1);
        }
    }

    /// A file has many readers or one writer.
    fn lock(&mut self, file: [u64; 2], is_writer: bool) -> Result<(), Problem> {
        let readers = match (self.locks.get(&file), is_writer) {
            (None, _) => usize::from(!is_writer),
            (Some(readers @ 1..), false) => readers + 1,
            _ => return Err(Problem::new(Kind::ResourceBusy, "file is locked")),
        };
        self.locks.insert(file, readers);
        Ok(())
    }

    /// Nothing closes a lazy list's file if the program drops the list unfinished. So when descriptors
    /// run out, those of no more than the mean size are read to their ends.
    pub fn with_descriptors<H: Host, T>(
        &mut self,
        host: &mut H,
        mut obtain: impl FnMut(&mut H) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        match obtain(host) {
            Err(problem) if matches!(problem.errno, EMFILE | ENFILE) => {}
            outcome => return outcome,
        }
        let is_lazy_file =
            |stream: &Stream| stream.is_semi_closed && stream.lock.is_some() && !stream.is_drained;
        let mut files: Vec<_> =
            self.streams().map(|(_, stream)| stream).filter(|it| is_lazy_file(it)).collect();
        let sizes: Vec<_> =
            files.iter().map(|it| host.describe(it.descriptor).map_or(0, |file| file.size)).collect();
        let total = sizes.iter().fold(0, |total: u64, &size| total.saturating_add(size));
        for (stream, _) in
            files.iter_mut().zip(&sizes).filter(|&(_, &size)| size <= total / sizes.len() as u64)
        {
            // A failure is met again by whoever reads the list.
            let _ = stream.drain(host);
        }
        obtain(host)
    }

    /// The stream can be read only if the access is `Read`: for the rest, that is another capability.
    pub fn open_file(
        &mut self,
        host: &mut impl Host,
        path: &CStr,
        access: Access,
    ) -> Result<Handle, Problem> {
        let descriptor = self.with_descriptors(host, |host| host.open(path, access))?;
        let mut stream =
            Stream::new(descriptor, path.to_bytes(), access == Access::Read, access != Access::Read);
        stream.encoding = self.default_encoding;
        if let Err(problem) = self.prepare(host, &mut stream, access) {
            self.unlock(stream.lock);
            let _ = host.close(descriptor);
            return Err(problem);
        }
        Ok(self.add(stream))
    }

    fn prepare(&mut self, host: &mut impl Host, stream: &mut Stream, access: Access) -> Result<(), Problem> {
        let file = host.describe(stream.descriptor)?;
        stream.is_appending = access == Access::Append;
        match file.sort {
            Sort::Directory => return Err(Problem::new(Kind::InappropriateType, "is a directory")),
            Sort::Other if host.is_terminal(stream.descriptor) => stream.buffering = Buffering::Line,
            Sort::Other => {}
            Sort::BlockDevice => stream.is_seekable = true,
            Sort::Regular => {
                self.lock(file.identity, stream.is_writable)?;
                (stream.lock, stream.is_seekable) = (Some(file.identity), true);
                if access == Access::Write && file.size != 0 {
                    host.resize(stream.descriptor, 0)?;
                } else if access == Access::Append {
                    host.seek(stream.descriptor, 0, FROM_END)?;
                }
            }
        }
        Ok(())
    }
}
