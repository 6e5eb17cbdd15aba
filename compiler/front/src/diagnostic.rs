//! Errors and warnings about a source.

use crate::source::Span;
use std::fmt;

/// A diagnostic before its place has been looked up.
#[derive(Clone, Debug)]
pub struct Problem {
    pub span: Span,
    pub message: String,
    pub notes: Vec<String>,
}

pub type Result<T> = std::result::Result<T, Box<Problem>>;

impl Problem {
    pub fn new(span: Span, message: impl Into<String>) -> Box<Problem> {
        Box::new(Problem { span, message: message.into(), notes: Vec::new() })
    }

    pub fn note(mut self: Box<Self>, note: impl Into<String>) -> Box<Problem> {
        self.notes.push(note.into());
        self
    }

    /// Adds the candidate that is nearest to `name`, if one is near enough to be a slip.
    pub fn suggest<'a>(
        self: Box<Self>,
        name: &str,
        candidates: impl Iterator<Item = &'a str>,
    ) -> Box<Problem> {
        let length = name.chars().count();
        if length > 100 {
            return self;
        }
        let nearest = candidates
            .filter(|candidate| *candidate != name && candidate.len().abs_diff(name.len()) <= 4)
            .map(|candidate| match candidate.eq_ignore_ascii_case(name) {
                true => (0, candidate),
                false => (strsim::osa_distance(name, candidate), candidate),
            })
            .min();
        match nearest {
            Some((distance, candidate)) if distance <= (length / 3).min(3) => {
                self.note(format!("did you mean `{candidate}`?"))
            }
            _ => self,
        }
    }
}

pub fn refuse<T>(span: Span, message: impl Into<String>) -> Result<T> {
    Err(Problem::new(span, message))
}

/// "1 field", "2 fields".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// Lines and columns count from 1, and columns count characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub file: String,
    pub line: usize,
    pub column: usize,
    /// How many characters of the line are at fault.
    pub width: usize,
    pub source_line: String,
    pub message: String,
    pub notes: Vec<String>,
}

/// How much of a long line is shown on each side of the column.
const CONTEXT: usize = 100;

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let severity = if self.severity == Severity::Error { "error" } else { "warning" };
        writeln!(out, "{}:{}:{}: {severity}: {}", self.file, self.line, self.column, self.message)?;
        let before = self.column - 1;
        let skipped = before.saturating_sub(CONTEXT);
        let shown = self.source_line.chars().skip(skipped).take(2 * CONTEXT);
        let shown: String = shown.map(|c| if c.is_control() && c != '\t' { '\u{fffd}' } else { c }).collect();
        let indent: String =
            shown.chars().take(before - skipped).map(|c| if c == '\t' { c } else { ' ' }).collect();
        let number = self.line.to_string();
        let margin = " ".repeat(number.len());
        writeln!(out, " {number} | {shown}")?;
        write!(out, " {margin} | {indent}{}", "^".repeat(self.width.min(CONTEXT)))?;
        self.notes.iter().try_for_each(|note| write!(out, "\n {margin} = {note}"))
    }
}
