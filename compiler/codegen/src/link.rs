//! Linking with the system's C compiler, and making sense of its complaints.

use crate::layout::BUILT_IN_CHANNELS;
use crate::{Error, Options};
use std::path::Path;
use std::process::{Command, Stdio};
use std::{fs, io};

/// The symbol that a channel stands for. After a `&` its name is the symbol itself.
pub fn c_symbol(channel: &str) -> String {
    channel.strip_prefix('&').map_or_else(|| format!("ffi{channel}"), String::from)
}

/// `channels` are those that the program sends on.
pub fn link(compiler: &str, program: &[u8], channels: &[&str], options: &Options) -> Result<Vec<u8>, Error> {
    let folder = tempfile::Builder::new().prefix("purec-").tempdir()?;
    let inside = |name: &str| folder.path().join(name);
    fs::write(inside("program.o"), program)?;
    fs::write(inside("runtime.o"), options.target.runtime()?)?;
    // Unlike a weak reference, this default lets an archive's member override a built-in channel.
    let defaults = BUILT_IN_CHANNELS.map(|channel| format!("PROVIDE(ffi{channel} = 0);\n"));
    fs::write(inside("channels.ld"), defaults.concat())?;

    let mut command = Command::new(compiler);
    // Fixed, relative names keep the folder out of the executable.
    command.current_dir(folder.path()).env("LC_ALL", "C").stdin(Stdio::null());
    command.args(["-no-pie", "-O2", "-o", "executable", "program.o", "runtime.o"]);
    for file in &options.link {
        let path = readable(file).map_err(|error| Error::Unreadable(file.clone(), error))?;
        if let Some(parent) = path.parent() {
            let mut mapping = std::ffi::OsString::from("-ffile-prefix-map=");
            mapping.extend([parent.as_os_str(), "=.".as_ref()]);
            command.arg(mapping);
        }
        command.arg(path);
    }
    command.args(["channels.ld", "-Wl,--strip-debug,--as-needed,-z,noexecstack", "-lgmp", "-lm"]);

    let output = command.output().map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => Error::MissingCompiler(options.target),
        _ => Error::Link(format!("cannot run {compiler}: {error}")),
    })?;
    if !output.status.success() {
        return Err(diagnose(&String::from_utf8_lossy(&output.stderr), channels, options));
    }
    Ok(fs::read(inside("executable"))?)
}

/// An absolute path, which the C compiler cannot take for an option.
fn readable(file: &Path) -> io::Result<std::path::PathBuf> {
    if fs::File::open(file)?.metadata()?.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    std::path::absolute(file)
}

fn diagnose(complaints: &str, channels: &[&str], options: &Options) -> Error {
    let lacks_gmp = |line: &str| {
        line.contains("-lgmp") && (line.contains("cannot find") || line.contains("unable to find"))
    };
    if complaints.lines().any(lacks_gmp) {
        return Error::MissingGmp(options.target);
    }
    let is_undefined = |channel: &&&str| {
        let symbol = c_symbol(channel);
        complaints
            .lines()
            .filter(|line| line.contains("undefined"))
            .any(|line| line.trim_end_matches('\'').rsplit(['`', ' ']).next() == Some(&symbol))
    };
    let missing: Vec<String> = channels.iter().filter(is_undefined).map(|&channel| channel.into()).collect();
    if missing.is_empty() {
        Error::Link(complaints.into())
    } else {
        Error::MissingChannel { channels: missing }
    }
}
