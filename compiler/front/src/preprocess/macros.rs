//! The part of the C preprocessor that Haskell programs use: conditions, `#include`, and macros
//! without parameters. Every line stays on its line.

use super::condition;
use crate::diagnostic::{Problem, Result, refuse};
use crate::limits;
use crate::source::Span;
use rustc_hash::FxHashMap;

const DIRECTIVES: [&str; 10] =
    ["if", "ifdef", "ifndef", "elif", "else", "endif", "define", "undef", "include", "error"];

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Splits off the name at the start of `text`.
fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    text.split_at(text.find(|c| !is_word(c)).unwrap_or(text.len()))
}

fn directive(line: &str) -> Option<(&str, &str)> {
    let (name, rest) = first_word(line.strip_prefix('#')?);
    DIRECTIVES.contains(&name).then_some((name, rest.trim()))
}

pub fn is_directive(line: &str) -> bool {
    directive(line).is_some()
}

/// Whether a file is meant for CPP although it has no pragma, as when a build passes `-cpp`.
pub fn has_directives(text: &str) -> bool {
    text.lines().any(is_directive)
        && crate::syntax::lexer::skim(text).any(|token| {
            token.column == 1
                && is_directive(text[token.span.start as usize..].lines().next().unwrap_or_default())
        })
}

/// An `#if` that has not met its `#endif`.
struct Conditional {
    span: Span,
    active: bool,
    /// Whether a branch has been taken, or the whole is being skipped.
    decided: bool,
}

pub struct Macros {
    bodies: FxHashMap<String, String>,
    /// Bytes read while expanding, which bounds macros that multiply each other.
    work: usize,
}

impl Default for Macros {
    fn default() -> Self {
        // A program takes the branches that it takes under the GHC that purec follows.
        let predefined = [("__PUREC__", "1"), ("__GLASGOW_HASKELL__", "900")];
        Macros {
            bodies: predefined.into_iter().map(|(name, body)| (name.into(), body.into())).collect(),
            work: 0,
        }
    }
}

/// Handles an `#include`: it is given the macros, the name, the directive and where it is in the output.
pub type Include<'a, E> = dyn FnMut(&mut Macros, &str, Span, usize) -> std::result::Result<(), E> + 'a;

impl Macros {
    pub fn expand<E: From<Box<Problem>>>(
        &mut self,
        text: &str,
        file: u32,
        include: &mut Include<E>,
    ) -> std::result::Result<String, E> {
        let mut output = String::with_capacity(text.len());
        let mut open: Vec<Conditional> = Vec::new();
        let (mut lines, mut offset) = (text.split('\n'), 0);
        while let Some(line) = lines.next() {
            let span = Span { file, start: offset as u32, end: (offset + line.len()) as u32 };
            offset += line.len() + 1;
            let active = open.last().is_none_or(|innermost| innermost.active);
            if is_directive(line) {
                let mut whole = line.to_owned();
                while whole.ends_with('\\')
                    && let Some(next) = lines.next()
                {
                    whole.replace_range(whole.len() - 1.., next);
                    offset += next.len() + 1;
                    output.push('\n');
                }
                let uncommented = whole.split("/*").next().unwrap_or_default();
                match directive(uncommented).unwrap_or_default() {
                    ("include", name) if active => {
                        include(self, name.trim_matches(['"', '<', '>']), span, output.len())?
                    }
                    (name, rest) => self.obey(name, rest, span, active, &mut open)?,
                }
            } else if active {
                self.substitute(line, span, &mut Vec::new(), &mut output)?;
            }
            output.push('\n');
        }
        match open.pop() {
            Some(unclosed) => Err(Problem::new(unclosed.span, "this has no `#endif`").into()),
            None => Ok(output),
        }
    }

    fn obey(
        &mut self,
        name: &str,
        rest: &str,
        span: Span,
        active: bool,
        open: &mut Vec<Conditional>,
    ) -> Result<()> {
        let (word, body) = first_word(rest);
        match name {
            "if" | "ifdef" | "ifndef" => {
                let holds = active
                    && if name == "if" {
                        self.holds(rest, span)?
                    } else {
                        self.bodies.contains_key(word) == (name == "ifdef")
                    };
                open.push(Conditional { span, active: holds, decided: holds || !active });
            }
            "elif" | "else" | "endif" => {
                let Some(Conditional { decided, .. }) = open.pop() else {
                    return refuse(span, format!("this `#{name}` has no `#if`"));
                };
                let holds = !decided && (name != "elif" || self.holds(rest, span)?);
                open.extend((name != "endif").then_some(Conditional {
                    span,
                    active: holds,
                    decided: decided || holds,
                }));
            }
            _ if !active => {}
            "define" if body.starts_with('(') => {
                return refuse(span, "a CPP macro with parameters is not supported");
            }
            "define" => drop(self.bodies.insert(word.into(), body.trim().into())),
            "undef" => drop(self.bodies.remove(word)),
            _ => return refuse(span, format!("#error {rest}")),
        }
        Ok(())
    }

    fn holds(&mut self, test: &str, span: Span) -> Result<bool> {
        let mut pieces = test.split("defined");
        let mut decided = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let bracketed = piece.trim_start().strip_prefix('(');
            let (name, after) = first_word(bracketed.unwrap_or(piece));
            let opening = if bracketed.is_some() { "(" } else { "" };
            decided += &format!(" {opening}{} {after}", u8::from(self.bodies.contains_key(name)));
        }
        let mut expanded = String::new();
        self.substitute(&decided, span, &mut Vec::new(), &mut expanded)?;
        condition::holds(&expanded)
            .map_or_else(|| refuse(span, "this condition is not one that purec's CPP understands"), Ok)
    }

    /// Copies text, expanding the macros outside strings that are not being expanded already.
    fn substitute(
        &mut self,
        mut text: &str,
        span: Span,
        expanding: &mut Vec<String>,
        output: &mut String,
    ) -> Result<()> {
        self.work += text.len() + 1;
        if self.work > 4 * limits::FILE_BYTES || expanding.len() > limits::INCLUDE_DEPTH {
            return refuse(span, "the macros here expand too far");
        }
        while let Some(first) = text.chars().next() {
            let length = match first {
                '\'' if text.starts_with("'\"'") => 3,
                '"' => string_length(text),
                _ if is_word(first) => first_word(text).0.len(),
                _ => first.len_utf8(),
            };
            let (piece, rest) = text.split_at(length);
            match self.bodies.get(piece).filter(|_| !expanding.iter().any(|name| name == piece)).cloned() {
                Some(body) => {
                    expanding.push(piece.into());
                    self.substitute(&body, span, expanding, output)?;
                    expanding.pop();
                }
                None => output.push_str(piece),
            }
            text = rest;
        }
        Ok(())
    }
}

/// The length of the string that `text` starts with, or all of it if the string goes on.
fn string_length(text: &str) -> usize {
    let mut escaped = true;
    let end = text.find(|c| {
        let closes = c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        closes
    });
    end.map_or(text.len(), |end| end + 1)
}
