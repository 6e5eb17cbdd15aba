//! The requests on a stream that is already open. The first number is its handle.

use super::encoding::Encoding;
use super::host::{Host, Sort};
use super::operation::stream::*;
use super::problem::{END_OF_FILE, Kind, MALFORMED, Problem};
use super::stream::{Buffering, Extent, Stream};
use super::table::{Handle, STANDARD_OUTPUT};
use super::terminal::{self, ECHO, LINE_EDITING};
use super::{Answer, Outside, Request, linux};
use core::ffi::c_int;

/// The characters in each piece of a lazy list. As list cells they fit in the nearest cache.
const CHUNK_CHARACTERS: usize = 512;

/// How bytes are waited for.
const UNTIL_FULL: u64 = 0;
const NEVER: u64 = 2;
const LAZILY: u64 = 3;

impl Outside {
    #[inline(always)]
    pub(super) fn use_handle(&mut self, host: &mut impl Host, request: &Request) -> Answer {
        let [handle, first, second] = request.numbers;
        let (table, codes) = (&mut self.table, &mut self.reply.words);
        match request.operation {
            WRITING_STYLE => Ok(match table.writable(handle)?.buffering {
                Buffering::Block(_) if handle == STANDARD_OUTPUT => table.is_answering().into(),
                Buffering::Block(_) => 0,
                Buffering::Line => 1,
                Buffering::None | Buffering::Message => 2,
            }),
            PUT_TEXT => {
                let text = request.words.get(..first as usize).ok_or(MALFORMED)?;
                table.writable(handle)?.put_text(host, text, second == 2, second != 0).map(|()| 0)
            }
            PUT_CHARACTER => table.writable(handle)?.put_text(host, &[first], false, true).map(|()| 0),
            PUT_BYTES => table.writable(handle)?.put_bytes(host, request.bytes).map(|()| 0),
            GET_LINE => table.read(handle, false, |stream, before| {
                stream.get_text(host, before, Extent::Line, codes)?.ok_or(END_OF_FILE)?;
                Ok(codes.len() as u64)
            }),
            GET_CHARACTER => table.read(handle, false, |stream, before| {
                let size = stream.get_text(host, before, Extent::Some(1), codes)?.ok_or(END_OF_FILE)?;
                stream.put_back(if first == 0 { 0 } else { size });
                Ok(codes[0])
            }),
            IS_AT_END => {
                table.read(handle, false, |stream, before| Ok((!stream.has_input(host, before)?).into()))
            }
            _ => self.use_handle_seldom(host, request),
        }
    }

    #[inline(never)]
    fn use_handle_seldom<H: Host>(&mut self, host: &mut H, request: &Request) -> Answer {
        let [handle, first, second] = request.numbers;
        let (table, reply) = (&mut self.table, &mut self.reply);
        match request.operation {
            SEMI_CLOSE => table.read::<H, _>(handle, false, |stream, _| {
                stream.is_semi_closed = true;
                Ok(())
            })?,
            GET_CHUNK => {
                let count = table.read(handle, true, |stream, before| {
                    stream.get_text(host, before, Extent::Some(CHUNK_CHARACTERS), &mut reply.words)?;
                    Ok(reply.words.len() as u64)
                });
                return self.close_after_last(host, handle, count);
            }
            GET_BYTES => return self.get_bytes(host, handle, first as usize, second),
            GET_LINE_BYTES => table.read(handle, false, |stream, before| {
                stream.get_line_bytes(host, before, &mut reply.bytes)?.then_some(()).ok_or(END_OF_FILE)
            })?,
            WAIT_FOR_INPUT => {
                return self.wait_for_input(
                    host,
                    handle,
                    (first as i64).clamp(-1, c_int::MAX.into()) as c_int,
                );
            }
            FLUSH => table.writable(handle)?.flush(host)?,
            CLOSE => table.close(host, handle)?,
            SEEK => drop(table.seekable(handle)?.seek(host, first as i64, second as c_int)?),
            TELL => return table.seekable(handle)?.position(host),
            GET_SIZE => {
                let stream = table.open(handle)?;
                stream.flush(host)?;
                let file = host.describe(stream.descriptor)?;
                let irregular = Problem::new(Kind::InappropriateType, "not a regular file");
                return if file.sort == Sort::Regular { Ok(file.size) } else { Err(irregular) };
            }
            SET_SIZE => {
                let stream = table.open(handle)?;
                stream.settle(host)?;
                host.resize(stream.descriptor, first as i64)?;
            }
            GET_STATE => return Ok(table.any(handle).map_or(0, |stream| state(stream))),
            GET_OPEN_STATE => return table.open(handle).map(|stream| state(stream)),
            GET_BUFFERING => {
                return Ok(match table.any(handle)?.buffering {
                    Buffering::None | Buffering::Message => 0,
                    Buffering::Line => 1,
                    Buffering::Block(size) => 2 + size.min(i64::MAX as u64 - 2),
                });
            }
            SET_BUFFERING => {
                table.flushes_prompts &= handle != STANDARD_OUTPUT;
                set_buffering(host, table.any(handle)?, first)?;
            }
            GET_ENCODING => return table.any(handle).map(|stream| stream.encoding.number),
            SET_ENCODING => table.any(handle)?.encoding = Encoding::of(first),
            SET_NEWLINES => {
                let stream = table.any(handle)?;
                (stream.reads_crlf, stream.writes_crlf) = (first != 0, second != 0);
            }
            IS_TERMINAL => return Ok(host.is_terminal(table.open(handle)?.descriptor).into()),
            GET_ECHO => {
                let stream = table.open(handle)?;
                return Ok((host.is_terminal(stream.descriptor) && terminal::has(stream, ECHO)?).into());
            }
            SET_ECHO => {
                let stream = table.open(handle)?;
                if host.is_terminal(stream.descriptor) {
                    terminal::set(stream, ECHO, first != 0)?;
                }
            }
            DUPLICATE => {
                host.require_linux()?;
                let stream = table.open(handle)?;
                stream.settle(host)?;
                let copy = like(stream, linux::duplicate(stream.descriptor)?);
                return Ok(table.add(copy));
            }
            REDIRECT => host.require_linux().and_then(|()| self.redirect(host, handle, first))?,
            _ => return Err(MALFORMED),
        }
        Ok(0)
    }

    /// A lazy list's stream is closed at its end, and by a failure that is not an interrupt.
    fn close_after_last(&mut self, host: &mut impl Host, handle: Handle, count: Answer) -> Answer {
        if !matches!(count, Ok(1..) | Err(Problem { kind: Kind::UserInterrupt, .. })) {
            let _ = self.table.close(host, handle);
        }
        count
    }

    fn get_bytes(&mut self, host: &mut impl Host, handle: Handle, most: usize, waiting: u64) -> Answer {
        let bytes = &mut self.reply.bytes;
        let count = self.table.read(handle, waiting == LAZILY, |stream, before| {
            while bytes.len() < most
                && (waiting == UNTIL_FULL || bytes.is_empty())
                && (waiting != NEVER || !stream.unread().is_empty() || host.is_ready(stream.descriptor, 0)?)
                && stream.has_input(host, before)?
            {
                let count = stream.unread().len().min(most - bytes.len());
                bytes.extend_from_slice(&stream.unread()[..count]);
                stream.consume(count);
            }
            Ok(bytes.len() as u64)
        });
        if waiting == LAZILY { self.close_after_last(host, handle, count) } else { count }
    }

    fn wait_for_input(&mut self, host: &mut impl Host, handle: Handle, milliseconds: c_int) -> Answer {
        self.table.read(handle, false, |stream, before| {
            if stream.unread().is_empty() {
                before(host, stream.descriptor);
                if !host.is_ready(stream.descriptor, milliseconds)? {
                    return Ok(0);
                }
            }
            if stream.has_input(host, before)? { Ok(1) } else { Err(END_OF_FILE) }
        })
    }

    /// Makes `target` a copy of `source`, under the descriptor that it had.
    fn redirect(&mut self, host: &mut impl Host, source: Handle, target: Handle) -> Result<(), Problem> {
        let replaced = self.table.any(target)?;
        replaced.flush(host)?;
        terminal::restore(replaced);
        let (descriptor, lock) = (replaced.descriptor, replaced.lock);
        let stream = self.table.open(source)?;
        stream.settle(host)?;
        linux::duplicate_to(stream.descriptor, descriptor)?;
        *self.table.any(target)? = like(stream, descriptor);
        self.table.unlock(lock);
        Ok(())
    }
}

/// The bits that the library's `Purec.Handle` tests. A closed stream has none.
fn state(stream: &Stream) -> u64 {
    let is_plain = stream.encoding.is_utf8() && !stream.reads_crlf && !stream.writes_crlf;
    let can_seek = stream.is_seekable && !stream.is_appending;
    let bits = [true, stream.is_semi_closed, stream.is_readable, stream.is_writable, can_seek, is_plain];
    bits.into_iter().rfold(0, |all, bit| all << 1 | u64::from(bit))
}

fn like(stream: &Stream, descriptor: c_int) -> Stream {
    let mut copy = Stream::new(descriptor, &stream.name, stream.is_readable, stream.is_writable);
    (copy.is_appending, copy.is_seekable) = (stream.is_appending, stream.is_seekable);
    (copy.buffering, copy.encoding) = (stream.buffering, stream.encoding);
    (copy.reads_crlf, copy.writes_crlf) = (stream.reads_crlf, stream.writes_crlf);
    copy
}

/// A terminal that is read without buffering gives each key as it is pressed.
fn set_buffering(host: &mut impl Host, stream: &mut Stream, mode: u64) -> Result<(), Problem> {
    stream.buffering = match mode {
        0 => Buffering::None,
        1 => Buffering::Line,
        _ => Buffering::Block(mode - 2),
    };
    if stream.is_readable && !stream.is_writable && host.is_terminal(stream.descriptor) {
        terminal::set(stream, LINE_EDITING, mode != 0)?;
    }
    Ok(())
}
