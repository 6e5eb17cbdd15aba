//! The syntax that `.cabal` and project files share: fields and sections, nested by indentation or by braces.

use crate::{Error, Result};
use std::path::Path;

const MAX_DEPTH: usize = 100;

#[derive(Clone, Debug)]
pub struct Item {
    /// In lower case.
    pub name: String,
    /// A field's value, or what follows a section's name.
    pub text: String,
    /// `None` for a field.
    pub body: Option<Vec<Item>>,
    pub line: usize,
}

pub fn error(path: &Path, line: usize, message: impl std::fmt::Display) -> Error {
    Error::Rejected(format!("{}:{line}: error: {message}", path.display()))
}

/// What is left of a line. Its indentation is `None` after a brace.
#[derive(Clone, Copy)]
struct Line<'t> {
    number: usize,
    indent: Option<usize>,
    text: &'t str,
}

struct Reader<'t> {
    path: &'t Path,
    /// The next is last.
    lines: Vec<Line<'t>>,
}

pub fn parse(path: &Path) -> Result<Vec<Item>> {
    let text = purec_front::decode(&crate::read(path)?);
    let lines = text.lines().zip(1..).map(|(line, number)| {
        let text = line.trim();
        Line { number, indent: Some(line.chars().take_while(|c| c.is_whitespace()).count()), text }
    });
    let mut lines: Vec<_> =
        lines.filter(|line| !line.text.is_empty() && !line.text.starts_with("--")).collect();
    lines.reverse();
    let mut reader = Reader { path, lines };
    let items = reader.items(None, 0)?;
    reader.lines.pop().map_or(Ok(items), |line| Err(error(path, line.number, "this `}` has no `{`")))
}

impl<'t> Reader<'t> {
    fn put_back(&mut self, line: Line<'t>, rest: &'t str) {
        let text = rest.trim();
        self.lines.extend((!text.is_empty() && !text.starts_with("--")).then_some(Line {
            indent: None,
            text,
            ..line
        }));
    }

    fn eat(&mut self, brace: char) -> bool {
        let line = self.lines.pop_if(|line| line.text.starts_with(brace));
        line.map(|line| self.put_back(line, &line.text[1..])).is_some()
    }

    /// The items that are indented more than `outer`, up to a closing brace.
    fn items(&mut self, outer: Option<usize>, depth: usize) -> Result<Vec<Item>> {
        let mut items = Vec::new();
        let is_inside =
            |line: &mut Line| !line.text.starts_with('}') && (line.indent.is_none() || line.indent > outer);
        while let Some(line) = self.lines.pop_if(is_inside) {
            let end = line
                .text
                .find(|c: char| !c.is_alphanumeric() && !"-_.".contains(c))
                .unwrap_or(line.text.len());
            let (name, rest) = line.text.split_at(end);
            if name.is_empty() || depth > MAX_DEPTH {
                return Err(error(self.path, line.number, "expected a field or a section"));
            }
            let (text, body) = match rest.trim_start().strip_prefix(':') {
                Some(value) => (self.value(line, value), None),
                None => {
                    let rest = rest.split(" --").next().unwrap_or_default();
                    let (text, after) = rest.split_at(rest.find('{').unwrap_or(rest.len()));
                    self.put_back(line, after);
                    (text.trim().into(), Some(self.body(line, outer, depth + 1)?))
                }
            };
            items.push(Item { name: name.to_lowercase(), text, body, line: line.number });
        }
        Ok(items)
    }

    fn value(&mut self, line: Line<'t>, first: &'t str) -> String {
        if line.indent.is_none() {
            let (value, rest) = first.split_at(first.find('}').unwrap_or(first.len()));
            self.put_back(line, rest);
            return value.trim().into();
        }
        let mut value = first.trim().to_owned();
        if value == "{" || value.is_empty() && self.lines.pop_if(|next| next.text == "{").is_some() {
            let inside: Vec<_> = std::iter::from_fn(|| self.lines.pop_if(|next| !next.text.starts_with('}')))
                .map(|next| next.text)
                .collect();
            self.eat('}');
            return inside.join("\n");
        }
        while let Some(next) = self.lines.pop_if(|next| next.indent > line.indent) {
            value = value + "\n" + next.text;
        }
        value.trim().into()
    }

    fn body(&mut self, line: Line, outer: Option<usize>, depth: usize) -> Result<Vec<Item>> {
        if !self.eat('{') {
            return self.items(line.indent.or(outer), depth);
        }
        let items = self.items(None, depth)?;
        if self.eat('}') { Ok(items) } else { Err(error(self.path, line.number, "this `{` has no `}`")) }
    }
}

/// The words of a value. One in quotes may have spaces, and so may one that `separates` lets through.
fn split(text: &str, separates: fn(char) -> bool) -> Vec<String> {
    let (mut words, mut characters) = (Vec::new(), text.chars().peekable());
    while let Some(first) = characters.next() {
        let mut word = String::new();
        if first == '"' {
            while let Some(c) = characters.next().filter(|c| *c != '"') {
                word.extend(if c == '\\' { characters.next() } else { Some(c) });
            }
        } else if !separates(first) {
            word.extend(
                [first].into_iter().chain(std::iter::from_fn(|| characters.next_if(|c| !separates(*c)))),
            );
        } else {
            continue;
        }
        words.push(word);
    }
    words
}

/// Names or paths, between commas or spaces.
pub fn words(text: &str) -> Vec<String> {
    split(text, |c| c.is_whitespace() || c == ',')
}

/// A tool's options, which may have commas.
pub fn options(text: &str) -> Vec<String> {
    split(text, char::is_whitespace)
}

/// The parts between commas that are outside brackets.
pub fn parts(text: &str) -> Vec<&str> {
    let mut depth = 0;
    let parts = text.split(|c| {
        depth += i32::from(c == '{' || c == '(') - i32::from(c == '}' || c == ')');
        c == ',' && depth == 0
    });
    parts.map(str::trim).filter(|part| !part.is_empty()).collect()
}
