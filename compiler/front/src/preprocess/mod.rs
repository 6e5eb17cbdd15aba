//! What happens to a Haskell file before it is tokenized: literate comments, pragmas and CPP.

mod condition;
mod macros;

pub use macros::{Macros, has_directives, uncommented};

use crate::diagnostic::{Result, refuse};
use crate::source::Span;
use crate::syntax::Extensions;
use std::ops::Range;

/// The program in a literate file, with every line and column where it was.
pub fn unliterate(text: &str) -> String {
    let mut program = String::with_capacity(text.len());
    let mut in_code = false;
    for line in text.lines() {
        in_code &= !line.starts_with("\\end{code}");
        if in_code || macros::is_directive(line) {
            program.push_str(line);
        } else if let Some(code) = line.strip_prefix('>') {
            program.push(' ');
            program.push_str(code);
        }
        in_code |= line.starts_with("\\begin{code}");
        program.push('\n');
    }
    program
}

/// The extensions that the pragmas at the head of a file ask for. Other pragmas are comments.
pub fn extensions(text: &str, file: u32, mut extensions: Extensions) -> Result<Extensions> {
    for (name, range) in asked(text) {
        if !extensions.apply(name) {
            let span = Span { file, start: range.start as u32, end: range.end as u32 };
            return refuse(span, format!("the extension {name} is not supported"));
        }
    }
    Ok(extensions)
}

pub fn asks_for_cpp(text: &str) -> bool {
    asked(text).iter().any(|(name, _)| *name == "CPP")
}

/// Each with where its pragma is.
fn asked(text: &str) -> Vec<(&str, Range<usize>)> {
    let (mut rest, mut names) = (text.trim_start(), Vec::new());
    loop {
        if rest.starts_with("--") || rest.starts_with('#') {
            rest = rest.split_once('\n').map_or("", |(_, after)| after);
        } else if let Some(length) = comment_length(rest) {
            let pragma = rest[..length].strip_prefix("{-#").and_then(|inside| inside.strip_suffix("#-}"));
            let start = text.len() - rest.len();
            names.extend(pragma.into_iter().flat_map(named_in).map(|name| (name, start..start + length)));
            rest = &rest[length..];
        } else {
            return names;
        }
        rest = rest.trim_start();
    }
}

/// The length of the nested comment that `text` starts with.
fn comment_length(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (0, 0);
    loop {
        match text.as_bytes()[at..] {
            [b'{', b'-', ..] => (at, depth) = (at + 2, depth + 1),
            _ if depth == 0 => return (at > 0).then_some(at),
            [b'-', b'}', ..] => (at, depth) = (at + 2, depth - 1),
            [] => return None,
            _ => at += 1,
        }
    }
}

fn named_in(pragma: &str) -> Vec<&str> {
    let lines = pragma.lines().map(|line| line.split(" -- ").next().unwrap_or_default());
    let mut words = lines
        .flat_map(|line| line.split(|c: char| c.is_whitespace() || c == ','))
        .filter(|word| !word.is_empty());
    match words.next().map(str::to_ascii_uppercase).as_deref() {
        Some("LANGUAGE") => words.collect(),
        Some("OPTIONS" | "OPTIONS_GHC") => words.filter_map(extension_of_flag).collect(),
        _ => Vec::new(),
    }
}

/// The extension that one of GHC's flags turns on.
pub fn extension_of_flag(flag: &str) -> Option<&str> {
    match flag {
        "-cpp" => Some("CPP"),
        "-fglasgow-exts" => Some("MagicHash"),
        _ => flag.strip_prefix("-X"),
    }
}
