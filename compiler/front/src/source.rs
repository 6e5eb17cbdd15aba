//! Source files: their encodings, and places in them.

use crate::diagnostic::{Diagnostic, Problem, Severity};

/// Stands in the decoded text for bytes that were not UTF-8. Only comments may hold it.
pub const UNDECODABLE: char = '\u{ffff}';

/// A range of bytes in the decoded text of a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub file: u32,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end.max(self.end), ..self }
    }
}

pub struct File {
    /// The path as the user gave it, for diagnostics.
    pub path: String,
    /// The name without folders: all that a compiled program may know of the path.
    pub name: String,
    pub text: String,
    line_starts: Vec<u32>,
}

#[derive(Default)]
pub struct Files(Vec<File>);

impl Files {
    pub fn add(&mut self, path: &str, name: &str, text: String) -> u32 {
        self.0.push(File {
            path: path.into(),
            name: name.into(),
            text: String::new(),
            line_starts: Vec::new(),
        });
        let file = self.0.len() as u32 - 1;
        self.rewrite(file, text);
        file
    }

    /// Replaces a file's text, before any span points into it.
    pub fn rewrite(&mut self, file: u32, text: String) {
        let file = &mut self.0[file as usize];
        let breaks = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        file.line_starts = std::iter::once(0).chain(breaks).collect();
        file.text = text;
    }

    pub fn get(&self, file: u32) -> &File {
        &self.0[file as usize]
    }

    pub fn line(&self, span: Span) -> usize {
        self.get(span.file).line_starts.partition_point(|start| *start <= span.start)
    }

    /// Both count from 1. A column counts characters, with tab stops 8 apart.
    pub fn line_and_column(&self, file: u32, offset: u32) -> [usize; 2] {
        let line = self.line(Span { file, start: offset, end: offset });
        let before = self.get(file).text.get(self.get(file).line_starts[line - 1] as usize..offset as usize);
        let width = before
            .unwrap_or_default()
            .chars()
            .fold(0, |at, c| if c == '\t' { at / 8 * 8 + 8 } else { at + 1 });
        [line, width + 1]
    }

    /// `name:line`, for the messages of compiled programs.
    pub fn place(&self, span: Span) -> String {
        format!("{}:{}", self.get(span.file).name, self.line(span))
    }

    /// The lines and columns of a span, as the messages of GHC's programs give them.
    pub fn range(&self, span: Span) -> String {
        let ([line, column], [last_line, after]) =
            (self.line_and_column(span.file, span.start), self.line_and_column(span.file, span.end));
        let (name, last) = (&self.get(span.file).name, after.saturating_sub(1));
        match () {
            _ if line != last_line => format!("{name}:({line},{column})-({last_line},{last})"),
            _ if last > column => format!("{name}:{line}:{column}-{last}"),
            _ => format!("{name}:{line}:{column}"),
        }
    }

    pub fn describe(&self, problem: Problem, severity: Severity) -> Diagnostic {
        let file = self.get(problem.span.file);
        let line = self.line(problem.span);
        let start = file.line_starts[line - 1] as usize;
        let text = file.text[start..].split('\n').next().unwrap_or_default();
        let characters_before =
            |offset: u32| text.char_indices().take_while(|(at, _)| start + at < offset as usize).count();
        let before = characters_before(problem.span.start);
        Diagnostic {
            severity,
            file: file.path.clone(),
            line,
            column: before + 1,
            width: characters_before(problem.span.end).saturating_sub(before).max(1),
            source_line: text.replace(UNDECODABLE, "\u{fffd}"),
            message: problem.message,
            notes: problem.notes,
        }
    }
}

/// The text of a file in UTF-8, UTF-16 or UTF-32, without a byte-order mark and with `\n` for every
/// line break.
pub fn decode(bytes: &[u8]) -> String {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        // No program holds a NUL, so these can only be UTF-16 without its mark.
        [1..=0x7f, 0, 1..=0xff, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=0x7f, 0, 1..=0xff, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    };
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|_| UNDECODABLE));
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(UNDECODABLE as u16, unit));
    char::decode_utf16(units).map(|decoded| decoded.unwrap_or(UNDECODABLE)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let decoded = bytes.chunks(4).map(|four| four.try_into().ok().map(unit).and_then(char::from_u32));
    decoded.map(|character| character.unwrap_or(UNDECODABLE)).collect()
}
