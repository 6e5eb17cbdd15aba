//! A recursive-descent parser. This file holds the token stream and the layout rule.
//!
//! The parser keeps the columns of the open blocks, and sees a token that starts a line in or left
//! of the innermost as `NextItem` or `EndOfBlock`. An implicit block also ends at any token that
//! cannot continue it, which is the Report's parse-error rule.

mod class;
mod data;
mod declaration;
mod expression;
mod module;
mod types;

use super::token::{Lexeme, Token};
use super::{Extension, Extensions, Name};
use crate::diagnostic::{Problem, Result, refuse};
use crate::source::Span;
use crate::{Dialect, limits};

pub struct Parser {
    tokens: Vec<Token>,
    at: usize,
    /// The column of each open block; 0 for explicit braces.
    blocks: Vec<u32>,
    /// The token whose `NextItem` has been consumed.
    item_start: usize,
    depth: usize,
    dialect: Dialect,
    extensions: Extensions,
    /// Whether a pattern is certainly being read, so that `f !x` is not an operator.
    in_pattern: bool,
}

impl Parser {
    /// `tokens` ends with `EndOfFile`.
    pub fn new(tokens: Vec<Token>, dialect: Dialect, extensions: Extensions) -> Self {
        let blocks = Vec::new();
        Parser {
            tokens,
            at: 0,
            blocks,
            item_start: usize::MAX,
            depth: 0,
            dialect,
            extensions,
            in_pattern: false,
        }
    }

    fn peek(&self) -> &Lexeme {
        let token = &self.tokens[self.at];
        let margin = self.blocks.last().copied().unwrap_or(0);
        if token.starts_line && token.lexeme != Lexeme::EndOfFile {
            if token.column < margin {
                return &Lexeme::EndOfBlock;
            }
            if token.column == margin && self.item_start != self.at {
                return &Lexeme::NextItem;
            }
        }
        &token.lexeme
    }

    /// A later token, whatever the layout.
    fn ahead(&self, distance: usize) -> &Lexeme {
        &self.tokens[(self.at + distance).min(self.tokens.len() - 1)].lexeme
    }

    fn has(&self, extension: Extension) -> bool {
        self.extensions.has(extension)
    }

    /// Whether the next token has space or an opening bracket before it, and none after it.
    fn is_prefix(&self) -> bool {
        let (Some(before), Some(after)) =
            (self.tokens.get(self.at.wrapping_sub(1)), self.tokens.get(self.at + 1))
        else {
            return false;
        };
        let opens = matches!(before.lexeme, Lexeme::Reserved("(" | "[" | "," | ";" | "{"));
        (opens || before.span.end != self.span().start) && after.span.start == self.span().end
    }

    fn span(&self) -> Span {
        self.tokens[self.at].span
    }

    /// From `start` to the last token read.
    fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.at.saturating_sub(1)].span)
    }

    fn advance(&mut self) -> Span {
        let span = self.span();
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        span
    }

    fn is(&self, reserved: &str) -> bool {
        matches!(self.peek(), Lexeme::Reserved(text) if *text == reserved)
    }

    /// Whether the next token is this name or operator, which is special only here.
    fn is_word(&self, word: &str) -> bool {
        matches!(self.peek(), Lexeme::Variable(text) | Lexeme::VariableOperator(text) if &**text == word)
    }

    fn eat(&mut self, reserved: &str) -> bool {
        self.is(reserved) && {
            self.advance();
            true
        }
    }

    fn eat_word(&mut self, word: &str) -> bool {
        self.is_word(word) && {
            self.advance();
            true
        }
    }

    fn expect(&mut self, reserved: &str) -> Result<()> {
        if self.eat(reserved) { Ok(()) } else { self.expected(&format!("`{reserved}`")) }
    }

    fn expected<T>(&self, what: &str) -> Result<T> {
        let found = self.peek();
        let problem = Problem::new(self.span(), format!("expected {what}, but found {found}"));
        Err(match found {
            Lexeme::NextItem | Lexeme::EndOfBlock => {
                problem.note("the line before may be unfinished, or this one wrongly indented")
            }
            _ => problem,
        })
    }

    fn only_in_haskell(&self, span: Span, feature: &str) -> Result<()> {
        if self.dialect == Dialect::Haskell {
            return Ok(());
        }
        Err(Problem::new(span, format!("PureLang has no {feature}"))
            .note("this file is read as PureLang; `--lang haskell` reads it as Haskell"))
    }

    /// Counts a level of nesting, until the enclosing call of [`Self::nested`] returns.
    fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return refuse(self.span(), format!("this is nested more than {} levels deep", limits::NESTING));
        }
        Ok(())
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let depth = self.depth;
        self.descend()?;
        let result = limits::deeper(|| parse(self));
        self.depth = depth;
        result
    }

    fn eat_separator(&mut self) -> bool {
        if *self.peek() == Lexeme::NextItem {
            self.item_start = self.at;
            return true;
        }
        self.eat(";")
    }

    /// `{ item ; … }`, with braces or by layout.
    fn block(&mut self, item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        self.block_until(|_| false, item)
    }

    fn block_until(
        &mut self,
        ends: fn(&Self) -> bool,
        mut item: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let explicit = *self.ahead(0) == Lexeme::Reserved("{");
        let column = self.tokens[self.at].column;
        // As in GHC, a `do` inside another block may keep that block's column.
        let may_tie = self.blocks.len() > 1 && self.tokens[self.at - 1].lexeme == Lexeme::Reserved("do");
        if explicit {
            self.advance();
        } else if column + u32::from(may_tie && column > 0) <= self.blocks.last().copied().unwrap_or(0) {
            return Ok(());
        }
        self.blocks.push(if explicit { 0 } else { column });
        loop {
            let before = self.item_start;
            while self.eat_separator() {}
            if self.cannot_start_item() || ends(self) {
                self.item_start = before;
                break;
            }
            item(self)?;
            if !self.is(";") && *self.peek() != Lexeme::NextItem {
                break;
            }
        }
        if explicit {
            self.expect("}")?;
        }
        self.blocks.pop();
        Ok(())
    }

    fn cannot_start_item(&self) -> bool {
        match self.peek() {
            Lexeme::Reserved(
                "}" | ")" | "]" | "," | "in" | "then" | "else" | "of" | "where" | "|" | "`" | "#)",
            ) => true,
            Lexeme::EndOfBlock | Lexeme::EndOfFile | Lexeme::ConstructorOperator(_) => true,
            Lexeme::VariableOperator(operator) => !matches!(&**operator, "-" | "!"),
            _ => false,
        }
    }

    fn block_of<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        self.block(|parser| item(parser).map(|parsed| items.push(parsed)))?;
        Ok(items)
    }

    /// One or more items.
    fn separated<T>(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Any number of items between commas, and then `closing`.
    fn listed<T>(&mut self, closing: &str, item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let items = if self.is(closing) { Vec::new() } else { self.separated(",", item)? };
        self.expect(closing)?;
        Ok(items)
    }

    /// The items between a record's braces, where layout is off.
    fn in_braces<T>(&mut self, item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        self.only_in_haskell(self.span(), "records")?;
        self.expect("{")?;
        self.blocks.push(0);
        let items = self.listed("}", item)?;
        self.blocks.pop();
        Ok(items)
    }

    /// Reads `,,)` after an opening bracket, and gives the size of the tuple.
    fn tuple_commas(&mut self) -> Result<usize> {
        let mut size = 1;
        while self.eat(",") {
            size += 1;
        }
        self.expect(")")?;
        self.check_tuple(size)
    }

    fn check_tuple(&self, size: usize) -> Result<usize> {
        if size > limits::TUPLE {
            let span = self.tokens[self.at - 1].span;
            return refuse(span, format!("this tuple has more than {} components", limits::TUPLE));
        }
        Ok(size)
    }

    /// Reads `name` or `(operator)`, if that is next.
    fn name_if(&mut self, plain: fn(&Lexeme) -> bool, symbolic: fn(&Lexeme) -> bool) -> Option<Name> {
        let start = self.span();
        let bracketed = self.is("(") && symbolic(self.ahead(1)) && *self.ahead(2) == Lexeme::Reserved(")");
        if !bracketed && !plain(self.peek()) {
            return None;
        }
        let text = match self.ahead(usize::from(bracketed)) {
            Lexeme::Variable(text)
            | Lexeme::Constructor(text)
            | Lexeme::VariableOperator(text)
            | Lexeme::ConstructorOperator(text) => text.clone(),
            _ => return None,
        };
        self.at += if bracketed { 3 } else { 1 };
        Some(Name { text, span: self.since(start) })
    }

    fn variable_if(&mut self) -> Option<Name> {
        self.name_if(
            |next| matches!(next, Lexeme::Variable(_)),
            |next| matches!(next, Lexeme::VariableOperator(_)),
        )
    }

    fn constructor_if(&mut self) -> Option<Name> {
        self.name_if(
            |next| matches!(next, Lexeme::Constructor(_)),
            |next| matches!(next, Lexeme::ConstructorOperator(_)),
        )
    }

    fn variable(&mut self) -> Result<Name> {
        self.variable_if().map_or_else(|| self.expected("a name"), Ok)
    }

    fn constructor(&mut self, what: &str) -> Result<Name> {
        self.constructor_if().map_or_else(|| self.expected(what), Ok)
    }
}
