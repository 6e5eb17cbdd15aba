//! Damaged certificates and sources. Whatever the bytes, the answer must be a verdict and not a panic.

use crate::finding::{Finding, guarded};
use fastrand::Rng;
use purec_certs::Language;
use purec_front::{Dialect, Options};

/// Text that is likely to upset a lexer, the layout rule or a parser.
const SPLINTERS: &[&[u8]] = &[
    b"(",
    b")",
    b"{",
    b"}",
    b"[",
    b"]",
    b";",
    b",",
    b"\n",
    b"\n  ",
    b"\t",
    b"\r",
    b"\"",
    b"'",
    b"\\",
    b"`",
    b"{-",
    b"-}",
    b"--",
    b"{-#",
    b"#(",
    b"~",
    b"@",
    b"_",
    b"|",
    b"..",
    b"::",
    b"->",
    b"<-",
    b"=>",
    b" = ",
    b" - ",
    b" . ",
    b"!",
    b"0x",
    b"1e",
    b" let ",
    b" in ",
    b" of ",
    b" do ",
    b" if ",
    b" where ",
    b" case ",
    b"\ndata ",
    b"\nclass ",
    b"\ninstance ",
    b"\nimport ",
    b"\ntype ",
    b"\nnewtype ",
    b"\ninfixl ",
    b" deriving ",
    b"\0",
    b"\xff",
    b"\xef\xbb\xbf",
    b"\xce\xbb",
];

/// Makes one to three changes. Most keep the length, so that the rest of a certificate still decodes.
pub fn damage_certificate(bytes: &[u8], random: &mut Rng) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for _ in 0..random.usize(1..=3) {
        let Some(at) = random.choice(0..bytes.len()) else { break };
        match random.u32(..20) {
            0 => bytes.truncate(at),
            1 => drop(bytes.remove(at)),
            // The longest forms of a number.
            2 => drop(bytes.splice(at..=at, [252, 255, 255, 255, 255])),
            3 => drop(bytes.splice(at..=at, [253, 255, 255, 255, 255, 255, 255, 255, 127])),
            4..=6 => bytes[at] = random.u8(..),
            7..=11 => bytes[at] = random.u8(..24),
            _ => bytes[at] = bytes[at].wrapping_add_signed(random.i8(-2..=2)),
        }
    }
    bytes
}

pub fn damage_source(bytes: &[u8], random: &mut Rng) -> Vec<u8> {
    let mut words: Vec<&[u8]> = bytes.split_inclusive(|byte| !byte.is_ascii_alphanumeric()).collect();
    for _ in 0..random.usize(1..=3) {
        let (Some(at), Some(other)) = (random.choice(0..words.len()), random.choice(0..words.len())) else {
            break;
        };
        match random.u32(..12) {
            0 => words.truncate(at),
            1 | 2 => drop(words.remove(at)),
            3 => words.swap(at, other),
            4 => drop(words.splice(at..at, words[other..words.len().min(other + 8)].to_vec())),
            5..=8 => words[at] = words[other],
            _ => words.insert(at, SPLINTERS[random.usize(..SPLINTERS.len())]),
        }
    }
    words.concat()
}

/// Decodes and validates, and says how far the bytes got.
pub fn read_certificate(bytes: &[u8]) -> Result<&'static str, Finding> {
    guarded(|| match purec_certs::decode(bytes).map(|certificate| purecheck::validate(&certificate)) {
        Err(_) => "do not decode",
        Ok(Err(rejection)) if rejection.pass.is_none() => "are rejected before any pass",
        Ok(Err(_)) => "are rejected in a pass",
        Ok(Ok(_)) => "are valid",
    })
}

/// Parses and checks types. What is accepted must be well formed and must not get stuck.
pub fn read_source(bytes: &[u8], dialect: Dialect) -> Result<&'static str, Finding> {
    let options = Options { dialect: Some(dialect), ..Options::default() };
    let compile =
        || purec_front::compile_source("damaged.hs", bytes, &options).map_err(|error| error.to_string());
    let Ok(compiled) = guarded(compile)? else { return Ok("are refused") };
    purecheck::check_form(&compiled.program, Language::Core)
        .map_err(|violation| Finding::new("the front end makes ill-formed Core", violation))?;
    match guarded(|| crate::behaviour::Reference::new(&compiled.program, Language::Core))?.behaviour.outcome {
        purec_eval::Outcome::Stuck(cause) => Err(Finding::new("a program that type-checks is stuck", cause)),
        _ => Ok("compile"),
    }
}
