//! The options by which `purec` and `pureaudit` are told how to read a program.

use std::ffi::OsString;
use std::path::PathBuf;

#[derive(Clone, Debug, Default, clap::Args)]
pub struct Settings {
    /// Turn a language extension on, or with No off, in the program's own modules
    #[arg(short = 'X', value_name = "EXTENSION")]
    pub extensions: Vec<String>,
    /// Define a macro for CPP, as NAME or NAME=TEXT
    #[arg(short = 'D', value_name = "MACRO")]
    pub defines: Vec<String>,
    /// Also look for included files in this folder
    #[arg(short = 'I', value_name = "DIR")]
    pub include_folders: Vec<PathBuf>,
    /// The action to run, as MODULE, NAME or MODULE.NAME [default: main]
    #[arg(long, value_name = "NAME")]
    pub main_is: Option<String>,
    /// Let a loose file import from this package
    #[arg(long = "package", value_name = "NAME")]
    pub packages: Vec<String>,
    /// A folder of packages, unpacked or as .tar.gz
    #[arg(long, value_name = "DIR")]
    pub deps: Vec<PathBuf>,
    /// Set a package's flag, as FLAG or -FLAG, after PACKAGE: for a dependency's
    #[arg(long = "flag", value_name = "FLAG", allow_hyphen_values = true)]
    pub flags: Vec<String>,
    /// Ignore the upper bounds on versions
    #[arg(long)]
    pub allow_newer: bool,
}

/// GHC's options that change nothing here, and those of them that take a value.
const IGNORED: [&str; 6] = ["--make", "-w", "-rtsopts", "-threaded", "-v0", "-j"];
const IGNORED_FAMILIES: [&str; 4] = ["-W", "-f", "-with-rtsopts=", "-rtsopts="];
const IGNORED_WITH_VALUE: [&str; 3] = ["-outputdir", "-odir", "-hidir"];
/// Options whose value may start with a dash.
const WITH_ANY_VALUE: [&str; 5] = ["-o", "--flag", "--source", "--cert", "--html"];

impl Settings {
    /// A command line with GHC's spellings of options changed to these, up to any `--`.
    pub fn in_own_spelling(arguments: impl IntoIterator<Item = OsString>) -> Vec<OsString> {
        let (mut rest, mut own) = (arguments.into_iter().peekable(), Vec::new());
        while let Some(argument) = rest.next() {
            match argument.to_str().unwrap_or_default() {
                "--" => own.extend([argument].into_iter().chain(rest.by_ref())),
                text if WITH_ANY_VALUE.contains(&text) => {
                    own.extend([argument].into_iter().chain(rest.next()))
                }
                text @ ("-main-is" | "-package") => own.push(format!("-{text}").into()),
                "-cpp" | "-fglasgow-exts" => own.extend(
                    argument
                        .to_str()
                        .and_then(purec_front::extension_of_flag)
                        .map(|name| format!("-X{name}").into()),
                ),
                "-O" if rest.peek().and_then(|next| next.to_str()?.parse::<u8>().ok()).is_none() => {
                    own.push("-O1".into())
                }
                text if IGNORED_WITH_VALUE.contains(&text) => drop(rest.next()),
                text if IGNORED.contains(&text)
                    || IGNORED_FAMILIES.iter().any(|family| text.starts_with(family)) => {}
                _ => own.push(argument),
            }
        }
        own
    }
}

/// The action that `-main-is` names, if it names more than a module.
pub fn entry(main_is: &str) -> Option<String> {
    main_is.rsplit('.').next().filter(|name| !name.starts_with(char::is_uppercase)).map(String::from)
}
