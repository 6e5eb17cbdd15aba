//! Descriptors for a world that is not this process, made of its channels.

use super::World;
use super::outside::host::{Access, Description, Descriptor, FROM_END, FROM_HERE, Host, Sort};
use super::outside::problem::Problem;
use crate::Outcome;
use std::ffi::{CStr, c_int};

const ENOENT: c_int = 2;
const EIO: c_int = 5;
const EBADF: c_int = 9;
const EEXIST: c_int = 17;
const EINVAL: c_int = 22;
const EFBIG: c_int = 27;
const FROM_START: c_int = 0;
const FIRST_FILE: usize = 3;
const MAX_FILE_BYTES: usize = 1 << 30;

struct OpenFile {
    path: Vec<u8>,
    contents: Vec<u8>,
    position: usize,
    is_appending: bool,
}

#[derive(Default)]
pub struct Files {
    /// None is removed, so the first that has a path stands for that file.
    opened: Vec<OpenFile>,
    input_position: usize,
}

pub struct Channels<'a> {
    world: &'a mut dyn World,
    files: &'a mut Files,
    /// How the world has ended the run, if it has.
    pub ending: Option<Outcome>,
}

impl<'a> Channels<'a> {
    pub fn new(world: &'a mut dyn World, files: &'a mut Files) -> Self {
        Channels { world, files, ending: None }
    }

    fn go_on<T>(&mut self, reply: Result<T, Outcome>) -> Result<T, Problem> {
        reply.map_err(|outcome| {
            self.ending = Some(outcome);
            Problem::of(EIO)
        })
    }

    fn call(&mut self, channel: &str, message: &[u8]) -> Result<Vec<u8>, Problem> {
        let reply = self.world.call(channel, message);
        self.go_on(reply)
    }

    /// What follows the `+` of a reply.
    fn ask(&mut self, channel: &str, message: &[u8]) -> Result<Option<Vec<u8>>, Problem> {
        Ok(self.call(channel, message)?.strip_prefix(b"+").map(Vec::from))
    }

    fn file(&mut self, file: Descriptor) -> Result<&mut OpenFile, Problem> {
        self.files.opened.get_mut((file as usize).wrapping_sub(FIRST_FILE)).ok_or(Problem::of(EBADF))
    }

    fn save(&mut self, file: Descriptor) -> Result<(), Problem> {
        let file = self.file(file)?;
        let message = [&file.path, &b"\0"[..], &file.contents].concat();
        self.ask("write_file", &message)?.map(drop).ok_or(Problem::of(EIO))
    }
}

impl Host for Channels<'_> {
    fn is_linux(&self) -> bool {
        false
    }

    fn arguments(&mut self) -> Vec<Vec<u8>> {
        let count = self.call("arg_count", b"").unwrap_or_default();
        let count: usize = String::from_utf8_lossy(&count).parse().unwrap_or(0);
        (0..=count).map(|index| self.call("cline_arg", &vec![b' '; index]).unwrap_or_default()).collect()
    }

    fn variable(&mut self, name: &CStr) -> Option<Vec<u8>> {
        self.ask("get_env", name.to_bytes()).ok()?
    }

    fn collect_soon(&mut self) {}

    fn open(&mut self, path: &CStr, access: Access) -> Result<Descriptor, Problem> {
        let contents = self.ask("read_file", path.to_bytes())?;
        let is_new = match (access, &contents) {
            (Access::Read, None) => return Err(Problem::of(ENOENT)),
            (Access::Create(_), Some(_)) => return Err(Problem::of(EEXIST)),
            _ => contents.is_none(),
        };
        let file = (FIRST_FILE + self.files.opened.len()) as Descriptor;
        let (path, contents) = (path.to_bytes().into(), contents.unwrap_or_default());
        self.files.opened.push(OpenFile {
            path,
            contents,
            position: 0,
            is_appending: access == Access::Append,
        });
        if is_new {
            self.save(file)?;
        }
        Ok(file)
    }

    fn close(&mut self, file: Descriptor) -> Result<(), Problem> {
        if let Ok(file) = self.file(file) {
            file.contents = Vec::new();
        }
        Ok(())
    }

    fn describe(&mut self, file: Descriptor) -> Result<Description, Problem> {
        let Ok(file) = self.file(file) else {
            return Ok(Description { sort: Sort::Other, identity: [0; 2], size: 0 });
        };
        let (path, size) = (file.path.clone(), file.contents.len() as u64);
        let first = self.files.opened.iter().take_while(|other| other.path != path).count();
        Ok(Description { sort: Sort::Regular, identity: [0, first as u64], size })
    }

    fn read(&mut self, file: Descriptor, buffer: &mut Vec<u8>) -> Result<usize, Problem> {
        let (start, room) = (buffer.len(), buffer.capacity() - buffer.len());
        if file == 0 {
            while buffer.len() - start < room && buffer[start..].last() != Some(&b'\n') {
                let byte = self.world.input_byte(self.files.input_position);
                let Some(byte) = self.go_on(byte)? else { break };
                buffer.push(byte);
                self.files.input_position += 1;
            }
        } else {
            let file = self.file(file)?;
            buffer.extend(file.contents.iter().skip(file.position).take(room));
            file.position += buffer.len() - start;
        }
        Ok(buffer.len() - start)
    }

    fn write(&mut self, file: Descriptor, bytes: &[u8]) -> Result<usize, Problem> {
        if let 1 | 2 = file {
            return self.call(if file == 1 { "stdout" } else { "stderr" }, bytes).map(|_| bytes.len());
        }
        let open = self.file(file)?;
        let start = if open.is_appending { open.contents.len() } else { open.position };
        let end = Some(start + bytes.len()).filter(|&end| end <= MAX_FILE_BYTES).ok_or(Problem::of(EFBIG))?;
        open.contents.resize(open.contents.len().max(end), 0);
        open.contents[start..end].copy_from_slice(bytes);
        open.position = end;
        self.save(file).map(|()| bytes.len())
    }

    fn seek(&mut self, file: Descriptor, offset: i64, from: c_int) -> Result<u64, Problem> {
        let file = self.file(file)?;
        let origin = match from {
            FROM_START => 0,
            FROM_HERE => file.position,
            FROM_END => file.contents.len(),
            _ => return Err(Problem::of(EINVAL)),
        };
        let position = (origin as i64).checked_add(offset).and_then(|position| position.try_into().ok());
        file.position = position.ok_or(Problem::of(EINVAL))?;
        Ok(file.position as u64)
    }

    fn resize(&mut self, file: Descriptor, size: i64) -> Result<(), Problem> {
        match usize::try_from(size) {
            Ok(size @ ..=MAX_FILE_BYTES) => self.file(file)?.contents.resize(size, 0),
            Ok(_) => return Err(Problem::of(EFBIG)),
            Err(_) => return Err(Problem::of(EINVAL)),
        }
        self.save(file)
    }

    fn is_ready(&mut self, _: Descriptor, _: c_int) -> Result<bool, Problem> {
        Ok(true)
    }

    fn is_terminal(&mut self, _: Descriptor) -> bool {
        false
    }
}
