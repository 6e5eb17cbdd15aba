//! Text to S-expressions, in a flat array so that depth costs no stack.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub line: usize,
    pub column: usize,
    pub message: String,
}

impl Error {
    pub(crate) fn at(text: &str, offset: usize, message: impl Into<String>) -> Self {
        let before = &text[..offset];
        let column = before.chars().rev().take_while(|c| *c != '\n').count() + 1;
        Error { line: before.matches('\n').count() + 1, column, message: message.into() }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line, self.column, self.message)
    }
}

impl std::error::Error for Error {}

/// An index into the array that [`read`] returns.
pub type Item = usize;

pub enum Content<'a> {
    Word(&'a str),
    List(Vec<Item>),
}

pub struct Expression<'a> {
    pub offset: usize,
    pub labels: Vec<&'a str>,
    pub content: Content<'a>,
}

/// All the expressions of `text`. The first is a list of those at the top level.
pub fn read(text: &str) -> Result<Vec<Expression<'_>>, Error> {
    let bytes = text.as_bytes();
    let mut all = vec![Expression { offset: 0, labels: Vec::new(), content: Content::List(Vec::new()) }];
    let mut open = vec![0];
    let mut labels = Vec::new();
    let mut next = 0;
    while let Some(&byte) = bytes.get(next) {
        let offset = next;
        next += 1;
        let content = match byte {
            b';' => {
                next = text[offset..].find('\n').map_or(text.len(), |length| offset + length);
                continue;
            }
            b')' if open.len() == 1 => return Err(Error::at(text, offset, "this `)` closes nothing")),
            b')' if !labels.is_empty() => return Err(Error::at(text, offset, "a label needs a term")),
            b')' => {
                open.pop();
                continue;
            }
            _ if byte.is_ascii_whitespace() => continue,
            b'(' => Content::List(Vec::new()),
            _ => {
                next = end_of_word(bytes, offset)
                    .ok_or_else(|| Error::at(text, offset, "this quotation is never closed"))?;
                if byte == b'@' {
                    labels.push(&text[offset + 1..next]);
                    continue;
                }
                Content::Word(&text[offset..next])
            }
        };
        let item = all.len();
        if let Content::List(siblings) = &mut all[open[open.len() - 1]].content {
            siblings.push(item);
        }
        all.push(Expression { offset, labels: std::mem::take(&mut labels), content });
        if byte == b'(' {
            open.push(item);
        }
    }
    match open[..] {
        [_, .., last] => Err(Error::at(text, all[last].offset, "this `(` is never closed")),
        _ if !labels.is_empty() => Err(Error::at(text, text.len(), "a label needs a term")),
        _ => Ok(all),
    }
}

fn end_of_word(bytes: &[u8], start: usize) -> Option<usize> {
    let mut end = start;
    if b"\"'`".contains(&bytes[start]) {
        end += 1;
        while *bytes.get(end)? != bytes[start] {
            end += if bytes[end] == b'\\' { 2 } else { 1 };
        }
    }
    let ends_word = |byte: &u8| byte.is_ascii_whitespace() || b"();".contains(byte);
    Some(bytes[end..].iter().position(ends_word).map_or(bytes.len(), |length| end + length))
}
