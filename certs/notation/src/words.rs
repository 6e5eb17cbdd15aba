//! The spellings that the printer and the parser share.

use purec_certs::{Effect, Kind, Literal, Op};
use std::fmt::Write;
use std::sync::Arc;

/// The operators that one word names in full.
pub const KEYWORDS: [(&str, Op); 24] = [
    ("case", Op::Case),
    ("letrec", Op::Letrec),
    ("handle", Op::Handle),
    ("region", Op::Region),
    ("catch", Op::Catch),
    ("lambda", Op::Lambda),
    ("apply", Op::Apply),
    ("let", Op::Let),
    ("seq", Op::Seq),
    ("ret", Op::Ret),
    ("then", Op::Then),
    ("bind", Op::Bind),
    ("return", Op::Return),
    ("call", Op::Call { effect: Effect::Pure, known: false }),
    ("call!", Op::Call { effect: Effect::Effectful, known: false }),
    ("known", Op::Call { effect: Effect::Pure, known: true }),
    ("known!", Op::Call { effect: Effect::Effectful, known: true }),
    ("delay", Op::Delay { try_first: false }),
    ("try-delay", Op::Delay { try_first: true }),
    ("force", Op::Force),
    ("join", Op::Join { recursive: false }),
    ("joinrec", Op::Join { recursive: true }),
    ("point", Op::Point),
    ("jump", Op::Jump),
];

pub fn keyword(word: &str) -> Option<Op> {
    KEYWORDS.into_iter().find(|(name, _)| *name == word).map(|(_, op)| op)
}

/// Whether a list that starts with this word is anything but an application.
pub fn is_reserved(word: &str) -> bool {
    matches!(word, "function" | "function!" | "do" | "run" | "raw" | "data" | "channels")
        || keyword(word).is_some()
}

const KINDS: [(&str, Kind); 5] =
    [("l", Kind::Lazy), ("v", Kind::Value), ("w", Kind::Word), ("f", Kind::Float), ("j", Kind::Label)];

pub fn kind_letter(kind: Kind) -> &'static str {
    KINDS[kind as usize].0
}

pub fn kind_of_letter(letter: &str) -> Option<Kind> {
    KINDS.iter().find(|(name, _)| *name == letter).map(|(_, kind)| *kind)
}

pub fn is_number(word: &str) -> bool {
    word.strip_prefix('-').unwrap_or(word).starts_with(|c: char| c.is_ascii_digit())
}

pub fn is_constructor(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_uppercase() || c == '\'')
}

fn is_plain(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_graphic() && !b"()\"`;:#@".contains(&byte))
}

pub fn spell_variable(name: &str) -> String {
    if is_plain(name) && !is_number(name) && !is_constructor(name) && name != "->" {
        name.to_string()
    } else {
        quote(name.as_bytes(), '`')
    }
}

pub fn spell_constructor(name: &str) -> String {
    if is_plain(name) && name.starts_with(|c: char| c.is_ascii_uppercase()) {
        name.to_string()
    } else {
        quote(name.as_bytes(), '\'')
    }
}

/// The name in a spelling: without its quotes and its `#` suffix.
pub fn name_of(spelling: &str) -> String {
    if spelling.starts_with(['`', '\'']) {
        String::from_utf8_lossy(&unquote(spelling).unwrap_or_default()).into_owned()
    } else {
        spelling.split('#').next().unwrap_or_default().to_string()
    }
}

fn quote(bytes: &[u8], mark: char) -> String {
    let mut text = String::from(mark);
    for &byte in bytes {
        match byte as char {
            '\n' => text.push_str("\\n"),
            '\t' => text.push_str("\\t"),
            c if c == mark || c == '\\' => text.extend(['\\', c]),
            c @ ' '..='~' => text.push(c),
            _ => write!(text, "\\x{byte:02x}").expect("writing to a string"),
        }
    }
    text.push(mark);
    text
}

/// The bytes between the quotation mark that starts `word` and its match.
fn unquote(word: &str) -> Option<Vec<u8>> {
    let mut rest = word.bytes();
    let mark = rest.next()?;
    let mut bytes = Vec::new();
    loop {
        bytes.push(match rest.next()? {
            byte if byte == mark => return Some(bytes),
            b'\\' => match rest.next()? {
                b'n' => b'\n',
                b't' => b'\t',
                b'x' => {
                    let mut digit = || (rest.next()? as char).to_digit(16);
                    (digit()? * 16 + digit()?) as u8
                }
                byte => byte,
            },
            byte => byte,
        });
    }
}

pub fn spell_literal(literal: &Literal) -> String {
    match literal {
        Literal::Integer(integer) => integer.to_string(),
        Literal::String(bytes) => quote(bytes, '"'),
        Literal::Word(word) => format!("{}w", *word as i64),
        Literal::Float(bits) if f64::from_bits(*bits).is_finite() => format!("{:?}f", f64::from_bits(*bits)),
        Literal::Float(bits) => format!("{bits:#x}f"),
    }
}

pub fn literal_of(word: &str) -> Option<Literal> {
    if word.starts_with('"') {
        return Some(Literal::String(unquote(word)?.into()));
    }
    if let Some(digits) = word.strip_suffix('w') {
        return digits.parse().or(digits.parse::<i64>().map(|word| word as u64)).ok().map(Literal::Word);
    }
    match word.strip_suffix('f') {
        Some(digits) => match digits.strip_prefix("0x") {
            Some(bits) => u64::from_str_radix(bits, 16).ok().map(Literal::Float),
            None => digits.parse().ok().map(|float: f64| Literal::Float(float.to_bits())),
        },
        None => word.parse().ok().map(|integer| Literal::Integer(Arc::new(integer))),
    }
}
