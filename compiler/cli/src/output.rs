//! Writes a command's outputs so that a failure leaves the earlier files as they were.

use crate::failure::Failure;
use std::fs::{File, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};
use tempfile::TempPath;

const SOURCE_EXTENSIONS: [&str; 3] = ["hs", "lhs", "c"];
/// Names of streams that are already open, even if a regular file lies behind them.
const OPEN_STREAMS: [&str; 3] = ["/dev/stderr", "/dev/fd", "/proc"];

/// Everything is written in full beside its destination before anything is renamed into place.
pub struct Outputs {
    /// The device and inode of each input, which see through links and other spellings.
    inputs: Vec<(u64, u64)>,
    staged: Vec<(TempPath, PathBuf)>,
}

impl Outputs {
    pub fn sparing<'a>(inputs: impl IntoIterator<Item = &'a Path>) -> Self {
        let inputs = inputs.into_iter().filter_map(|path| path.metadata().ok());
        Outputs { inputs: inputs.map(|file| (file.dev(), file.ino())).collect(), staged: Vec::new() }
    }

    /// No path means standard output.
    pub fn stage(&mut self, path: Option<&Path>, bytes: &[u8], executable: bool) -> Result<(), Failure> {
        let Some(path) = path.filter(|path| *path != Path::new("/dev/stdout")) else { return print(bytes) };
        let cannot = |cause: io::Error| Failure::cannot("write", path, cause);
        // Replace what a link points to, not the link.
        let destination = path.canonicalize().unwrap_or_else(|_| path.into());
        if let Ok(existing) = path.metadata() {
            if !existing.is_file() || OPEN_STREAMS.iter().any(|prefix| path.starts_with(prefix)) {
                // A device, a pipe or an open stream must not be replaced. A folder gives its own error.
                return File::options()
                    .append(true)
                    .open(path)
                    .and_then(|mut file| file.write_all(bytes))
                    .map_err(cannot);
            }
            let is_source = SOURCE_EXTENSIONS
                .iter()
                .any(|known| destination.extension().is_some_and(|found| found == *known));
            if is_source || self.inputs.contains(&(existing.dev(), existing.ino())) {
                return Err(Failure::cannot(
                    "write",
                    path,
                    "it is a source file; choose another name with -o",
                ));
            }
        }
        self.stage_file(path, destination, bytes, executable)
    }

    /// A data file, which may have any name.
    pub fn stage_copy(&mut self, path: &Path, bytes: &[u8]) -> Result<(), Failure> {
        self.stage_file(path, path.into(), bytes, false)
    }

    fn stage_file(
        &mut self,
        path: &Path,
        destination: PathBuf,
        bytes: &[u8],
        executable: bool,
    ) -> Result<(), Failure> {
        let cannot = |cause: io::Error| Failure::cannot("write", path, cause);
        let folder = destination.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
        folder.metadata().map_err(cannot)?;
        let permissions = Permissions::from_mode(if executable { 0o777 } else { 0o666 });
        let mut file = tempfile::Builder::new()
            .prefix(".purec-")
            .permissions(permissions)
            .tempfile_in(folder)
            .map_err(cannot)?;
        file.as_file_mut().write_all(bytes).map_err(cannot)?;
        self.staged.push((file.into_temp_path(), destination));
        Ok(())
    }

    pub fn commit(self) -> Result<(), Failure> {
        self.staged.into_iter().try_for_each(|(file, destination)| {
            file.persist(&destination).map_err(|failed| Failure::cannot("write", &destination, failed.error))
        })
    }
}

pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    let mut stream = io::stdout().lock();
    let written = stream.write_all(bytes).and_then(|()| stream.flush());
    written.map_err(|cause| Failure::Environment(format!("cannot write to standard output: {cause}")))
}

pub fn suffixed(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}
