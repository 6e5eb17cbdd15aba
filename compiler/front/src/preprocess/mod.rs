//! What happens to a Haskell file before it is tokenized: literate comments, pragmas and CPP.

mod condition;
mod macros;

pub use macros::{Macros, has_directives};

use crate::diagnostic::{Result, refuse};
use crate::source::Span;
use crate::syntax::Extensions;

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
    let mut rest = text.trim_start();
    loop {
        if rest.starts_with("--") || rest.starts_with('#') {
            rest = rest.split_once('\n').map_or("", |(_, after)| after);
        } else if let Some(length) = comment_length(rest) {
            if let Some(pragma) =
                rest[..length].strip_prefix("{-#").and_then(|inside| inside.strip_suffix("#-}"))
            {
                let start = (text.len() - rest.len()) as u32;
                apply_pragma(pragma, Span { file, start, end: start + length as u32 }, &mut extensions)?;
            }
            rest = &rest[length..];
        } else {
            return Ok(extensions);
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

fn apply_pragma(pragma: &str, span: Span, extensions: &mut Extensions) -> Result<()> {
    let mut words = pragma.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty());
    let names: Vec<_> = match words.next().map(str::to_ascii_uppercase).as_deref() {
        Some("LANGUAGE") => words.collect(),
        Some("OPTIONS" | "OPTIONS_GHC") => words
            .filter_map(|flag| if flag == "-cpp" { Some("CPP") } else { flag.strip_prefix("-X") })
            .collect(),
        _ => Vec::new(),
    };
    match names.into_iter().find(|name| !extensions.apply(name)) {
        Some(name) => refuse(span, format!("the extension {name} is not supported")),
        None => Ok(()),
    }
}
