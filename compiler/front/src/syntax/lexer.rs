//! Text to tokens. Layout is left to the parser, since a parse error may close a block.

use super::token::{Lexeme, Token};
use super::{Extension, Extensions, Literal};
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

const UNICODE_SYNTAX: [(&str, &str); 4] = [("∷", "::"), ("⇒", "=>"), ("→", "->"), ("←", "<-")];
/// The pragmas that the parser heeds.
const PRAGMAS: [&str; 2] = ["INCOHERENT", "SOURCE"];

pub fn tokenize(text: &str, file: u32, dialect: Dialect, extensions: Extensions) -> Result<Vec<Token>> {
    let mut lexer = Lexer { extensions, ..Lexer::new(text, file, dialect) };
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
    matches!(c, '\u{a1}'..='\u{a9}' | '¬' | '®'..='±' | '·' | '×' | '÷' | '•' | '\u{2190}'..='\u{2bff}' | '‖' | '†' | '‡' | '‣'..='‧' | '‰'..='‸' | '※'..='‾' | '₠'..='₿' | '\u{2e00}'..='\u{2e1b}' | '\u{1f300}'..='\u{1faff}')
}

/// A capital, or a title-case letter such as `ǅ`, which has both other cases.
pub fn is_capital(c: char) -> bool {
    c.is_uppercase() || (!c.is_ascii() && !c.is_lowercase() && c.to_lowercase().next() != Some(c))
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
    extensions: Extensions,
    pragma: Option<&'static str>,
}

impl<'a> Lexer<'a> {
    fn new(text: &'a str, file: u32, dialect: Dialect) -> Self {
        let at = if text.starts_with("#!") { text.find('\n').unwrap_or(text.len()) } else { 0 };
        let (haskell, extensions) = (dialect == Dialect::Haskell, Extensions::default());
        Lexer { text, file, haskell, at, column: 1, starts_line: true, extensions, pragma: None }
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
        if let Some(inside) = self.rest().strip_prefix('#').map(str::trim_start) {
            let opens =
                |name: &&str| inside.get(..name.len()).is_some_and(|word| word.eq_ignore_ascii_case(name));
            self.pragma = PRAGMAS.into_iter().find(opens);
        }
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
            return Ok(Token { lexeme: Lexeme::EndOfFile, span, column: 0, starts_line: true, pragma: None });
        };
        let lexeme = match first {
            '0'..='9' => Lexeme::Literal(self.number()?),
            '"' => self.string()?,
            '\'' => self.character()?,
            '-' if let Some(negative) = self.negative_number()? => negative,
            '(' if self.at_unboxed_tuple() && self.eat("(#") => Lexeme::Reserved("(#"),
            '#' if self.extensions.has(Extension::UnboxedTuples) && self.eat("#)") => Lexeme::Reserved("#)"),
            '?' | '#' if self.at_marked_name(first) => {
                self.skip(1);
                self.take_while(continues_name);
                Lexeme::Variable(self.text[start..self.at].into())
            }
            _ if is_capital(first) => self.capitalised(),
            _ if first.is_alphabetic() || first == '_' => {
                self.take_while(continues_name);
                self.hashes();
                let name = &self.text[start..self.at];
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
        let lexeme = match lexeme {
            Lexeme::Literal(literal) => match self.hashes() {
                0 => Lexeme::Literal(literal),
                hashes => Lexeme::Unboxed(literal, hashes.min(3) as u8),
            },
            other => other,
        };
        self.starts_line = false;
        Ok(Token { lexeme, span: self.since(start), column, starts_line, pragma: self.pragma.take() })
    }

    /// Skips the `#` that MagicHash lets a name or literal end in, and counts them.
    fn hashes(&mut self) -> usize {
        if self.extensions.has(Extension::MagicHash) { self.take_while(|c| c == '#').len() } else { 0 }
    }

    fn follows_operand(&self) -> bool {
        self.text[..self.at].ends_with(|c| continues_name(c) || ")]}\"".contains(c))
    }

    fn at_unboxed_tuple(&self) -> bool {
        self.extensions.has(Extension::UnboxedTuples)
            && self
                .rest()
                .strip_prefix("(#")
                .is_some_and(|rest| rest.starts_with("#)") || !rest.starts_with(is_symbol))
    }

    /// Whether an implicit parameter or an overloaded label starts here.
    fn at_marked_name(&self, mark: char) -> bool {
        self.extensions.has(if mark == '?' { Extension::ImplicitParams } else { Extension::OverloadedLabels })
            && !self.follows_operand()
            && self.rest()[1..].starts_with(|c: char| c.is_lowercase() || c == '_')
    }

    /// A number with its sign, where an extension makes the two one token.
    fn negative_number(&mut self) -> Result<Option<Lexeme>> {
        let digits = &self.rest()[1..];
        let is_unboxed = || {
            self.extensions.has(Extension::MagicHash)
                && digits.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '.').starts_with('#')
        };
        if !digits.starts_with(|c: char| c.is_ascii_digit())
            || self.follows_operand()
            || !(self.extensions.has(Extension::NegativeLiterals) || is_unboxed())
        {
            return Ok(None);
        }
        self.skip(1);
        Ok(Some(Lexeme::Literal(match self.number()? {
            Literal::Integer(value) => Literal::Integer(Arc::new(-&*value)),
            Literal::Fraction(digits, exponent) => Literal::Fraction(Arc::new(-&*digits), exponent),
            other => other,
        })))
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
        let recursive: &[&str] =
            if self.extensions.has(Extension::RecursiveDo) { &["mdo", "rec"] } else { &[] };
        KEYWORDS.iter().chain(more).chain(recursive).find(|keyword| **keyword == name).copied()
    }

    /// A constructor, or in Haskell any qualified name.
    fn capitalised(&mut self) -> Lexeme {
        let start = self.at;
        loop {
            self.take_while(continues_name);
            let after = self.rest().strip_prefix('.').filter(|_| self.haskell).unwrap_or_default();
            let word = after.split(|c| !continues_name(c)).next().unwrap_or_default();
            match after.chars().next() {
                Some(c) if is_capital(c) => self.skip(1),
                Some(c)
                    if (c.is_alphabetic() || c == '_')
                        && (self.keyword(word).is_none()
                            || (word == "do" && self.extensions.has(Extension::QualifiedDo))) =>
                {
                    self.skip(1);
                    self.take_while(continues_name);
                    self.hashes();
                    return Lexeme::Variable(self.text[start..self.at].into());
                }
                Some(c) if is_symbol(c) => {
                    self.take_while(is_symbol);
                    let kind = if c == ':' { Lexeme::ConstructorOperator } else { Lexeme::VariableOperator };
                    return kind(self.text[start..self.at].into());
                }
                _ => {
                    self.hashes();
                    return Lexeme::Constructor(self.text[start..self.at].into());
                }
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
        let mut name = &self.text[start..self.at];
        if self.extensions.has(Extension::UnicodeSyntax) {
            if name == "∀" {
                return Ok(Lexeme::Variable("forall".into()));
            }
            name = UNICODE_SYNTAX.iter().find(|(sign, _)| *sign == name).map_or(name, |(_, plain)| plain);
        }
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
        let radix = match *self.rest().as_bytes() {
            [b'0', b'x' | b'X', ..] => 16,
            [b'0', b'o' | b'O', ..] => 8,
            [b'0', b'b' | b'B', ..] => 2,
            _ => return 10,
        };
        let digits = self.rest()[2..].trim_start_matches(|c| self.haskell && c == '_');
        if !digits.starts_with(|c: char| c.is_digit(radix)) {
            return 10;
        }
        self.skip(2);
        radix
    }

    fn digits(&mut self, radix: u32) -> String {
        let mut digits = self.take_while(|c| c.is_digit(radix)).to_owned();
        while self.haskell
            && self.peek() == Some('_')
            && self.rest().trim_start_matches('_').starts_with(|c: char| c.is_digit(radix))
        {
            self.take_while(|c| c == '_');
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
        if radix == 16 && self.extensions.has(Extension::HexFloatLiterals) {
            return self.hexadecimal_fraction(start, digits);
        }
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
        if radix == 10
            && let Some(power) = self.exponent(start, 'e')?
        {
            exponent = Some(exponent.unwrap_or(0) + power);
        }
        let value = self.value(start, &digits, radix)?;
        Ok(match exponent {
            Some(exponent @ 0..) if self.extensions.has(Extension::NumDecimals) => {
                Literal::Integer(Arc::new(value * BigInt::from(10).pow(exponent as u32)))
            }
            Some(exponent) => Literal::Fraction(Arc::new(value), exponent as i32),
            None => Literal::Integer(Arc::new(value)),
        })
    }

    /// The exponent that `letter` introduces, if one is next.
    fn exponent(&mut self, start: usize, letter: char) -> Result<Option<i64>> {
        let after = self.rest().trim_start_matches('_').strip_prefix([letter, letter.to_ascii_uppercase()]);
        let Some(after) = after.filter(|_| self.haskell) else { return Ok(None) };
        let digits = after.strip_prefix(['+', '-']).unwrap_or(after);
        if !digits.starts_with(|c: char| c.is_ascii_digit()) {
            return Ok(None);
        }
        self.skip(self.rest().len() - digits.len());
        match self.digits(10).parse::<i64>().ok().filter(|power| *power <= limits::EXPONENT) {
            Some(power) => Ok(Some(if after.starts_with('-') { -power } else { power })),
            None => refuse(self.since(start), format!("this exponent is beyond {}", limits::EXPONENT)),
        }
    }

    fn hexadecimal_fraction(&mut self, start: usize, mut digits: String) -> Result<Literal> {
        let whole = digits.len();
        if matches!(self.rest().as_bytes(), [b'.', digit, ..] if digit.is_ascii_hexdigit()) {
            self.skip(1);
            digits.push_str(&self.digits(16));
        }
        let (power, value) = (self.exponent(start, 'p')?, self.value(start, &digits, 16)?);
        Ok(match power.unwrap_or(0) - 4 * (digits.len() - whole) as i64 {
            _ if power.is_none() && digits.len() == whole => Literal::Integer(Arc::new(value)),
            twos @ 0.. => Literal::Fraction(Arc::new(value << twos), 0),
            // A half is five tenths.
            twos => Literal::Fraction(Arc::new(value * BigInt::from(5).pow(-twos as u32)), twos as i32),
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
        let mut ahead = self.rest().chars();
        if let (Some(first), second) = (ahead.next(), ahead.next())
            && second != Some('\'')
            && (is_capital(first) || "[(:`".contains(first))
        {
            return Ok(Lexeme::Reserved("'"));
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
                Some('x' | 'X') => numeric(self, 16),
                Some('o' | 'O') => numeric(self, 8),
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
