//! Text to tokens. Layout is left to the parser, since a parse error may close a block.

use super::Literal;
use super::token::{Lexeme, Token};
use crate::diagnostic::{Problem, Result, refuse};
use crate::source::{Span, UNDECODABLE};
use crate::{Dialect, limits};
use num_bigint::BigInt;
use std::sync::Arc;

const KEYWORDS: &[&str] = &["_", "case", "data", "do", "else", "if", "in", "let", "of", "then", "where"];
const HASKELL_KEYWORDS: &[&str] = &[
    "class", "default", "deriving", "foreign", "import", "infix", "infixl", "infixr", "instance", "module",
    "newtype", "type",
];
const RESERVED_OPERATORS: &[&str] = &["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"];
const PUNCTUATION: &[&str] = &["(", ")", "[", "]", "{", "}", ",", ";", "`"];
const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR", "SO", "SI",
    "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS",
    "US", "SP",
];

pub fn tokenize(text: &str, file: u32, dialect: Dialect) -> Result<Vec<Token>> {
    let mut lexer = Lexer::new(text, file, dialect);
    let mut tokens = Vec::with_capacity(limits::TOKENS.min(text.len() / 4));
    loop {
        let token = lexer.token()?;
        if tokens.len() >= limits::TOKENS {
            return Err(too_many_tokens(token.span));
        }
        let last = token.lexeme == Lexeme::EndOfFile;
        tokens.push(token);
        if last {
            return Ok(tokens);
        }
    }
}

pub fn too_many_tokens(span: Span) -> Box<Problem> {
    Problem::new(span, format!("by here, the program has more than {} tokens", limits::TOKENS))
}

/// The tokens of a text whose dialect is not yet known, leaving out whatever is not a token.
pub fn skim(text: &str) -> impl Iterator<Item = Token> {
    let mut lexer = Lexer::new(text, 0, Dialect::Haskell);
    std::iter::from_fn(move || {
        loop {
            let start = lexer.at;
            match lexer.token() {
                Ok(token) => return (token.lexeme != Lexeme::EndOfFile).then_some(token),
                Err(_) if lexer.at == start => drop(lexer.advance()?),
                Err(_) => {}
            }
        }
    })
}

fn is_symbol(c: char) -> bool {
    if c.is_ascii() {
        return "!#$%&*+./<=>?@\\^|-~:".contains(c);
    }
    // Arrows, mathematical operators and Latin-1's signs; not dashes, quotes or invisible marks.
    matches!(c, '\u{a1}'..='\u{a9}' | '¬' | '®'..='±' | '·' | '×' | '÷' | '•' | '\u{2190}'..='\u{2bff}')
}

fn continues_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'' | '\u{300}'..='\u{36f}')
}

struct Lexer<'a> {
    text: &'a str,
    file: u32,
    haskell: bool,
    at: usize,
    column: u32,
    starts_line: bool,
}

impl<'a> Lexer<'a> {
    fn new(text: &'a str, file: u32, dialect: Dialect) -> Self {
        let at = if text.starts_with("#!") { text.find('\n').unwrap_or(text.len()) } else { 0 };
        Lexer { text, file, haskell: dialect == Dialect::Haskell, at, column: 1, starts_line: true }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn advance(&mut self) -> Option<char> {
        let c = self.peek()?;
        self.at += c.len_utf8();
        match c {
            '\n' => (self.column, self.starts_line) = (1, true),
            '\t' => self.column = (self.column - 1) / 8 * 8 + 9,
            _ => self.column += 1,
        }
        Some(c)
    }

    /// Skips ASCII text that holds no tab or line break.
    fn skip(&mut self, length: usize) {
        self.at += length;
        self.column += length as u32;
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest().starts_with(prefix) && {
            self.skip(prefix.len());
            true
        }
    }

    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let start = self.at;
        while self.peek().is_some_and(&accept) {
            self.advance();
        }
        &self.text[start..self.at]
    }

    fn since(&self, start: usize) -> Span {
        Span { file: self.file, start: start as u32, end: self.at as u32 }
    }

    fn skip_space(&mut self) -> Result<()> {
        loop {
            self.take_while(char::is_whitespace);
            let rest = self.rest();
            if rest.starts_with("--") && !rest.trim_start_matches('-').starts_with(is_symbol) {
                self.take_while(|c| c != '\n');
            } else if rest.starts_with("{-") {
                self.block_comment()?;
            } else {
                return Ok(());
            }
        }
    }

    fn block_comment(&mut self) -> Result<()> {
        let start = self.at;
        self.skip(2);
        let (opening, mut depth) = (self.since(start), 1);
        while depth > 0 {
            if self.eat("{-") {
                depth += 1;
            } else if self.eat("-}") {
                depth -= 1;
            } else if self.advance().is_none() {
                return refuse(opening, "this comment is not closed");
            }
        }
        Ok(())
    }

    fn token(&mut self) -> Result<Token> {
        self.skip_space()?;
        let (start, column, starts_line) = (self.at, self.column, self.starts_line);
        let Some(first) = self.peek() else {
            let end = self.text.trim_end().len() as u32;
            let span = Span { file: self.file, start: end, end };
            return Ok(Token { lexeme: Lexeme::EndOfFile, span, column: 0, starts_line: true });
        };
        let lexeme = match first {
            '0'..='9' => Lexeme::Literal(self.number()?),
            '"' => self.string()?,
            '\'' => self.character()?,
            _ if first.is_uppercase() => self.capitalised(),
            _ if first.is_alphabetic() || first == '_' => {
                let name = self.take_while(continues_name);
                self.keyword(name).map_or_else(|| Lexeme::Variable(name.into()), Lexeme::Reserved)
            }
            _ if is_symbol(first) => self.symbolic()?,
            _ => {
                self.advance();
                match PUNCTUATION.iter().find(|mark| mark.starts_with(first)) {
                    Some(mark) => Lexeme::Reserved(mark),
                    None => return Err(self.stray(start, first)),
                }
            }
        };
        self.starts_line = false;
        Ok(Token { lexeme, span: self.since(start), column, starts_line })
    }

    fn stray(&self, start: usize, c: char) -> Box<Problem> {
        let span = self.since(start);
        let unexpected = || Problem::new(span, format!("unexpected character U+{:04X}", c as u32));
        match c {
            UNDECODABLE => Problem::new(span, "this text is not valid UTF-8")
                .note("if the file is in Latin-1 or another code page, save it as UTF-8"),
            '\0' => Problem::new(span, "unexpected NUL byte: this is not a text file"),
            '“' | '”' | '‘' | '’' => {
                unexpected().note("this is a typographic quote; write a plain one")
            }
            '–' | '—' => unexpected().note("this is a typographic dash; write `-`"),
            _ => unexpected(),
        }
    }

    fn keyword(&self, name: &str) -> Option<&'static str> {
        let more = if self.haskell { HASKELL_KEYWORDS } else { &[] };
        KEYWORDS.iter().chain(more).find(|keyword| **keyword == name).copied()
    }

    /// A constructor, or in Haskell any qualified name.
    fn capitalised(&mut self) -> Lexeme {
        let start = self.at;
        loop {
            self.take_while(continues_name);
            let after = self.rest().strip_prefix('.').filter(|_| self.haskell).unwrap_or_default();
            let word = after.split(|c| !continues_name(c)).next().unwrap_or_default();
            match after.chars().next() {
                Some(c) if c.is_uppercase() => self.skip(1),
                Some(c) if (c.is_alphabetic() || c == '_') && self.keyword(word).is_none() => {
                    self.skip(1);
                    self.take_while(continues_name);
                    return Lexeme::Variable(self.text[start..self.at].into());
                }
                Some(c) if is_symbol(c) => {
                    self.take_while(is_symbol);
                    let kind = if c == ':' { Lexeme::ConstructorOperator } else { Lexeme::VariableOperator };
                    return kind(self.text[start..self.at].into());
                }
                _ => return Lexeme::Constructor(self.text[start..self.at].into()),
            }
        }
    }

    /// The name in a PureLang `#(name)` that starts here.
    fn primitive_name(&self) -> Option<&'a str> {
        let inside = self.rest().strip_prefix("#(").filter(|_| !self.haskell)?;
        let length = inside.find(|c: char| !(c.is_ascii_alphanumeric() || c == '_'))?;
        (length > 0 && inside[length..].starts_with(')')).then(|| &inside[..length])
    }

    fn at_negative_number(&self) -> bool {
        !self.haskell && matches!(self.rest().as_bytes(), [b'~', b'0'..=b'9', ..])
    }

    fn symbolic(&mut self) -> Result<Lexeme> {
        if let Some(name) = self.primitive_name() {
            self.skip(name.len() + 3);
            return Ok(Lexeme::Primitive(name.into()));
        }
        if self.at_negative_number() {
            self.skip(1);
            let magnitude = self.integer()?;
            return Ok(Lexeme::Literal(Literal::Integer(Arc::new(-magnitude))));
        }
        let start = self.at;
        while self.peek().is_some_and(is_symbol)
            && self.primitive_name().is_none()
            && !self.at_negative_number()
        {
            self.advance();
        }
        let name = &self.text[start..self.at];
        let is_prefix = || {
            !self.text[..start].ends_with(|c| continues_name(c) || ")]}\"".contains(c))
                && self.peek().is_some_and(|c| continues_name(c) || "([\"".contains(c))
        };
        Ok(match RESERVED_OPERATORS.iter().find(|reserved| **reserved == name) {
            Some(reserved) => Lexeme::Reserved(reserved),
            None if name == "!" && is_prefix() => Lexeme::Bang,
            None if name.starts_with(':') => Lexeme::ConstructorOperator(name.into()),
            None => Lexeme::VariableOperator(name.into()),
        })
    }

    /// Skips a prefix such as `0x` if a digit follows it, and gives the radix.
    fn radix(&mut self) -> u32 {
        let (radix, digit) = match *self.rest().as_bytes() {
            [b'0', b'x' | b'X', digit, ..] => (16, digit),
            [b'0', b'o' | b'O', digit, ..] => (8, digit),
            [b'0', b'b' | b'B', digit, ..] => (2, digit),
            _ => return 10,
        };
        if !(digit as char).is_digit(radix) {
            return 10;
        }
        self.skip(2);
        radix
    }

    fn digits(&mut self, radix: u32) -> String {
        let mut digits = self.take_while(|c| c.is_digit(radix)).to_owned();
        while self.haskell && matches!(*self.rest().as_bytes(), [b'_', c, ..] if (c as char).is_digit(radix))
        {
            self.skip(1);
            digits.push_str(self.take_while(|c| c.is_digit(radix)));
        }
        digits
    }

    fn value(&self, start: usize, digits: &str, radix: u32) -> Result<BigInt> {
        if digits.len() > limits::DIGITS {
            return refuse(self.since(start), format!("this number has more than {} digits", limits::DIGITS));
        }
        Ok(BigInt::parse_bytes(digits.as_bytes(), radix).unwrap_or_default())
    }

    fn integer(&mut self) -> Result<BigInt> {
        let start = self.at;
        let radix = self.radix();
        let digits = self.digits(radix);
        self.value(start, &digits, radix)
    }

    fn number(&mut self) -> Result<Literal> {
        let start = self.at;
        let radix = self.radix();
        let mut digits = self.digits(radix);
        let mut exponent = None;
        if radix == 10 && matches!(self.rest().as_bytes(), [b'.', b'0'..=b'9', ..]) {
            self.skip(1);
            let fraction = self.digits(10);
            if !self.haskell {
                return refuse(self.since(start), "PureLang has no fractional numbers");
            }
            exponent = Some(-(fraction.len() as i64));
            digits.push_str(&fraction);
        }
        let scaled = matches!(
            self.rest().as_bytes(),
            [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..]
        );
        if radix == 10 && self.haskell && scaled {
            self.skip(1);
            let negative = !self.eat("+") && self.eat("-");
            let Some(power) = self.digits(10).parse::<i64>().ok().filter(|power| *power <= limits::EXPONENT)
            else {
                return refuse(self.since(start), format!("this exponent is beyond {}", limits::EXPONENT));
            };
            exponent = Some(exponent.unwrap_or(0) + if negative { -power } else { power });
        }
        let value = Arc::new(self.value(start, &digits, radix)?);
        Ok(match exponent {
            Some(exponent) => Literal::Fraction(value, exponent as i32),
            None => Literal::Integer(value),
        })
    }

    fn character(&mut self) -> Result<Lexeme> {
        let start = self.at;
        self.skip(1);
        if !self.haskell {
            return refuse(
                self.since(start),
                "PureLang has no characters: write a string, or a byte as a number",
            );
        }
        let code = match self.advance() {
            Some('\\') => self.escape()?,
            Some(UNDECODABLE) => return Err(self.stray(start, UNDECODABLE)),
            other => other.filter(|c| !matches!(c, '\n' | '\'')).map(u32::from),
        };
        match code {
            Some(code) if self.eat("'") => Ok(Lexeme::Literal(Literal::Character(code))),
            _ => refuse(self.since(start), "a character literal holds one character between single quotes"),
        }
    }

    fn string(&mut self) -> Result<Lexeme> {
        let start = self.at;
        self.skip(1);
        let mut codes = Vec::new();
        loop {
            let here = self.at;
            match self.advance() {
                None | Some('\n') => return refuse(self.since(start), "this string is not closed"),
                Some('"') => return Ok(Lexeme::Literal(Literal::String(codes.into()))),
                Some('\\') => codes.extend(self.escape()?),
                Some(UNDECODABLE) => return Err(self.stray(here, UNDECODABLE)),
                Some(c) if self.haskell => codes.push(c as u32),
                Some(_) => codes.extend(self.text[here..self.at].bytes().map(u32::from)),
            }
        }
    }

    /// What follows a backslash. `\&` and a gap stand for nothing.
    fn escape(&mut self) -> Result<Option<u32>> {
        let start = self.at - 1;
        // `SOH` comes before `SO`, so the longer name wins.
        if let Some(code) = CONTROL_NAMES.iter().position(|name| self.eat(name)) {
            return Ok(Some(code as u32));
        }
        if self.eat("DEL") {
            return Ok(Some(127));
        }
        let numeric = |lexer: &mut Self, radix| {
            u32::from_str_radix(lexer.take_while(|c| c.is_digit(radix)), radix).ok()
        };
        let code = match self.peek() {
            Some('0'..='9') => numeric(self, 10),
            _ => match self.advance() {
                Some('&') => return Ok(None),
                Some(c) if c.is_whitespace() => {
                    self.take_while(char::is_whitespace);
                    if self.eat("\\") {
                        return Ok(None);
                    }
                    None
                }
                Some('x') => numeric(self, 16),
                Some('o') => numeric(self, 8),
                Some('^') => self.advance().filter(|c| ('@'..='_').contains(c)).map(|c| c as u32 - 64),
                Some(c @ ('\\' | '"' | '\'')) => Some(c as u32),
                Some(c) => "abtnvfr".find(c).map(|index| index as u32 + 7),
                None => None,
            },
        };
        match code {
            Some(code) if code <= if self.haskell { char::MAX as u32 } else { 255 } => Ok(Some(code)),
            Some(_) => refuse(self.since(start), "this escape is out of range"),
            None => refuse(self.since(start), "this is not a valid escape"),
        }
    }
}
