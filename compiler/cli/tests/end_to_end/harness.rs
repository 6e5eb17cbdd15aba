//! A scratch folder in which to run shell commands, with purec's three on the `PATH`.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use tempfile::TempDir;

/// Only so that a hang fails its test rather than the whole run.
const PATIENCE_SECONDS: &str = "300";

pub const HELLO: &str = "main = Act (#(stdout) \"hello\\n\")\n";
/// Calls a channel that [`SHOUT_C`] supplies.
pub const SHOUT: &str = "main = do\n  loud <- Act (#(shout) \"quiet\")\n  Act (#(stdout) loud)\n";
pub const SHOUT_C: &str = "void ffishout(unsigned char *c, long clen, unsigned char *a, long alen) {
    a[0] = clen; a[1] = 0;
    for (long i = 0; i < clen; i++) a[2 + i] = c[i] - 32;
}\n";

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub struct Folder(TempDir);

#[derive(Debug)]
pub struct Ran {
    pub command: String,
    pub status: Option<i32>,
    pub output: String,
    pub errors: String,
}

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Folder(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    /// With `NAME.hs` from the benchmarks, compiled to `NAME` and `NAME.pcert`.
    pub fn with_builds(names: &[&str]) -> Self {
        let folder = Self::with(&[]);
        for name in names {
            folder.run(&format!("cp \"$BENCHMARKS/{name}.hs\" . && purec --certify {name}.hs")).succeeds();
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn run(&self, command: &str) -> Ran {
        let commands = Path::new(env!("CARGO_BIN_EXE_purec")).parent().unwrap();
        assert!(commands.join("pureaudit").exists(), "build all three commands first, as scripts/test does");
        let result = Command::new("timeout")
            .args([PATIENCE_SECONDS, "bash", "-e", "-o", "pipefail", "-c", command])
            .env("PATH", format!("{}:{}", commands.display(), std::env::var("PATH").unwrap()))
            .env("BENCHMARKS", repository().join("corpus/benchmarks"))
            .current_dir(self.0.path())
            .stdin(Stdio::null())
            .output()
            .unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Ran {
            command: command.into(),
            status: result.status.code(),
            output: text(&result.stdout),
            errors: text(&result.stderr),
        }
    }
}

impl Ran {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert!(
            self.status == Some(status),
            "`{}` gave {:?}, not {status}:\n{}{}",
            self.command,
            self.status,
            self.output,
            self.errors
        );
        self
    }

    #[track_caller]
    pub fn succeeds(self) -> Self {
        self.exits(0)
    }

    #[track_caller]
    pub fn prints(self, expected: &str) -> Self {
        assert_eq!(self.output, expected, "from `{}`: {}", self.command, self.errors);
        self
    }

    /// On either stream.
    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        let said = self.output.contains(words) || self.errors.contains(words);
        assert!(said, "`{}` did not say `{words}`:\n{}{}", self.command, self.output, self.errors);
        self
    }

    pub fn json(&self) -> Vec<serde_json::Value> {
        self.output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}
