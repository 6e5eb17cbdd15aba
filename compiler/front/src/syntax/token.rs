//! Tokens.

use super::{Literal, Text};
use crate::source::Span;
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub enum Lexeme {
    Variable(Text),
    Constructor(Text),
    VariableOperator(Text),
    ConstructorOperator(Text),
    Literal(Literal),
    /// A literal of MagicHash, with its number of `#`.
    Unboxed(Literal, u8),
    Primitive(Text),
    /// A keyword, a reserved operator or punctuation.
    Reserved(&'static str),
    /// `!` with space before it and none after: a bang pattern, or an operator spaced oddly.
    Bang,
    /// Made by layout: a line that starts in the block's column.
    NextItem,
    /// Made by layout: a line that starts left of the block's column.
    EndOfBlock,
    EndOfFile,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub lexeme: Lexeme,
    pub span: Span,
    /// From 1, with tab stops 8 apart.
    pub column: u32,
    pub starts_line: bool,
    /// The pragma just before it, if that is one that the parser heeds.
    pub pragma: Option<&'static str>,
}

impl fmt::Display for Lexeme {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Lexeme::Variable(text)
            | Lexeme::Constructor(text)
            | Lexeme::VariableOperator(text)
            | Lexeme::ConstructorOperator(text) => write!(out, "`{text}`"),
            Lexeme::Literal(Literal::String(_)) => write!(out, "a string"),
            Lexeme::Literal(Literal::Character(_)) => write!(out, "a character"),
            Lexeme::Literal(_) | Lexeme::Unboxed(..) => write!(out, "a number"),
            Lexeme::Primitive(text) => write!(out, "`#({text})`"),
            Lexeme::Reserved(text) => write!(out, "`{text}`"),
            Lexeme::Bang => write!(out, "`!`"),
            Lexeme::NextItem => write!(out, "a new line of the same block"),
            Lexeme::EndOfBlock => write!(out, "a line that is indented less than its block"),
            Lexeme::EndOfFile => write!(out, "the end of the file"),
        }
    }
}
