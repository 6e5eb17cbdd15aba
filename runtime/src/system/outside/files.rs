//! The requests that name a file or a directory.

use super::host::{Access, Host};
use super::linux::{self, AT_FDCWD};
use super::operation::{reading, writing};
use super::problem::{Kind, MALFORMED, Problem, checked};
use super::{Answer, Outside, Reply, Request};
use alloc::ffi::CString;
use alloc::vec::Vec;
use core::ffi::{CStr, c_char, c_int};

const AT_SYMLINK_NOFOLLOW: c_int = 0x100;
const PATH_BYTES: usize = 4096;
/// In place of nanoseconds, leaves that time of a file as it is.
const UTIME_OMIT: i64 = (1 << 30) - 2;
/// Where the name starts in a `struct dirent`.
const ENTRY_NAME_OFFSET: usize = 19;

unsafe extern "C" {
    safe fn getpid() -> c_int;
    fn opendir(path: *const c_char) -> *mut u8;
    fn readdir(directory: *mut u8) -> *const c_char;
    fn closedir(directory: *mut u8) -> c_int;
    fn readlink(path: *const c_char, target: *mut u8, bytes: usize) -> isize;
    fn realpath(path: *const c_char, resolved: *mut u8) -> *const c_char;
    fn getcwd(path: *mut u8, bytes: usize) -> *const c_char;
    fn access(path: *const c_char, wanted: c_int) -> c_int;
    fn chdir(path: *const c_char) -> c_int;
    fn mkdir(path: *const c_char, permissions: u32) -> c_int;
    fn rmdir(path: *const c_char) -> c_int;
    fn unlink(path: *const c_char) -> c_int;
    fn rename(from: *const c_char, to: *const c_char) -> c_int;
    fn symlink(target: *const c_char, path: *const c_char) -> c_int;
    fn chmod(path: *const c_char, permissions: u32) -> c_int;
    fn utimensat(at: c_int, path: *const c_char, times: &[[i64; 2]; 2], flags: c_int) -> c_int;
}

impl Outside {
    pub(super) fn read_files(&mut self, host: &mut impl Host, request: &Request) -> Answer {
        let [number, ..] = request.numbers;
        match request.operation {
            reading::OPEN => {
                return request.names().and_then(|[path]| self.table.open_file(host, &path, Access::Read));
            }
            reading::ALLOW_READING => {
                self.table.any(number)?.is_readable = true;
                return Ok(0);
            }
            _ => host.require_linux()?,
        }
        let ([path], reply) = (request.names()?, &mut self.reply);
        let mut buffer = alloc::vec![0; PATH_BYTES + 1];
        // SAFETY: the path is terminated. The buffer holds the longest path, and a zero after what is written.
        let is_found = unsafe {
            match request.operation {
                reading::DESCRIBE => return describe(&path, number != 0, reply),
                reading::LIST => return self.table.with_descriptors(host, |_| list(&path, reply)),
                reading::CHECK_ACCESS => return checked(access(path.as_ptr(), number as c_int)),
                reading::ENTER => return checked(chdir(path.as_ptr())),
                reading::READ_LINK => readlink(path.as_ptr(), buffer.as_mut_ptr(), PATH_BYTES) >= 0,
                reading::RESOLVE => !realpath(path.as_ptr(), buffer.as_mut_ptr()).is_null(),
                reading::CURRENT_DIRECTORY => !getcwd(buffer.as_mut_ptr(), PATH_BYTES).is_null(),
                _ => return Err(MALFORMED),
            }
        };
        if !is_found {
            return Err(Problem::last());
        }
        reply.add_name(CStr::from_bytes_until_nul(&buffer).unwrap_or_default().to_bytes());
        Ok(0)
    }

    pub(super) fn write_files(&mut self, host: &mut impl Host, request: &Request) -> Answer {
        let [first, second, third] = request.numbers;
        let mut open = |access| request.names().and_then(|[path]| self.table.open_file(host, &path, access));
        match request.operation {
            writing::OPEN_EMPTY => return open(Access::Write),
            writing::OPEN_AT_END => return open(Access::Append),
            writing::OPEN_AS_IS => return open(Access::ReadWrite),
            writing::CREATE_TEMPORARY => return self.create_temporary(host, &request.names()?, first as u32),
            _ => host.require_linux()?,
        }
        let names = super::names(request.words)?;
        // SAFETY: each path is terminated.
        checked(unsafe {
            match (request.operation, &names[..]) {
                (writing::CREATE_DIRECTORY, [path]) => mkdir(path.as_ptr(), 0o777),
                (writing::REMOVE_DIRECTORY, [path]) => rmdir(path.as_ptr()),
                (writing::REMOVE, [path]) => unlink(path.as_ptr()),
                (writing::RENAME, [from, to]) => rename(from.as_ptr(), to.as_ptr()),
                (writing::LINK, [target, path]) => symlink(target.as_ptr(), path.as_ptr()),
                (writing::SET_PERMISSIONS, [path]) => chmod(path.as_ptr(), first as u32),
                (writing::SET_TIME, [path]) => {
                    let mut times = [[0, UTIME_OMIT]; 2];
                    times[usize::from(first != 0)] = [second as i64, third as i64];
                    utimensat(AT_FDCWD, path.as_ptr(), &times, 0)
                }
                _ => return Err(MALFORMED),
            }
        })
    }

    /// Replies with the path, which has this process's number and a count between the two halves.
    fn create_temporary(
        &mut self,
        host: &mut impl Host,
        [start, end]: &[CString; 2],
        permissions: u32,
    ) -> Answer {
        let process = if host.is_linux() { getpid() as u64 } else { 0 };
        loop {
            let mut path = Vec::from(start.to_bytes());
            push_decimal(&mut path, process);
            path.push(b'-');
            push_decimal(&mut path, self.temporary_files);
            path.extend_from_slice(end.to_bytes());
            self.temporary_files += 1;
            let path = CString::new(path).or(Err(MALFORMED))?;
            match self.table.open_file(host, &path, Access::Create(permissions)) {
                Err(problem) if problem.kind == Kind::AlreadyExists => {}
                outcome => return outcome.inspect(|_| self.reply.add_name(path.to_bytes())),
            }
        }
    }
}

fn push_decimal(text: &mut Vec<u8>, number: u64) {
    if number >= 10 {
        push_decimal(text, number / 10);
    }
    text.push(b'0' + (number % 10) as u8);
}

/// Gives the mode, and replies with the size and the times of access and of modification.
fn describe(path: &CStr, follows_link: bool, reply: &mut Reply) -> Answer {
    let status = linux::status(AT_FDCWD, path, if follows_link { 0 } else { AT_SYMLINK_NOFOLLOW })?;
    reply.words.push(status.size);
    for time in [status.accessed, status.modified] {
        reply.words.extend([time.seconds as u64, time.nanoseconds.into()]);
    }
    Ok(status.mode.into())
}

fn list(path: &CStr, reply: &mut Reply) -> Answer {
    // SAFETY: the directory is open until the end, and each entry has a terminated name.
    unsafe {
        let directory = opendir(path.as_ptr());
        if directory.is_null() {
            return Err(Problem::last());
        }
        let ending = loop {
            Problem::clear_last();
            let entry = readdir(directory);
            if entry.is_null() {
                break Problem::last();
            }
            reply.add_name(CStr::from_ptr(entry.add(ENTRY_NAME_OFFSET)).to_bytes());
        };
        closedir(directory);
        if ending.errno == 0 { Ok(0) } else { Err(ending) }
    }
}
