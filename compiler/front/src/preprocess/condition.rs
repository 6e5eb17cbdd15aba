//! The integer expression of an `#if`, after its macros are expanded.

use crate::limits::deeper;

type Operator = (&'static str, u8, fn(i64, i64) -> i64);

/// With their precedences. Each comes before any that is a prefix of it.
const OPERATORS: [Operator; 18] = [
    ("||", 1, |a, b| i64::from(a != 0 || b != 0)),
    ("&&", 2, |a, b| i64::from(a != 0 && b != 0)),
    ("|", 3, |a, b| a | b),
    ("^", 4, |a, b| a ^ b),
    ("&", 5, |a, b| a & b),
    ("==", 6, |a, b| i64::from(a == b)),
    ("!=", 6, |a, b| i64::from(a != b)),
    ("<<", 8, |a, b| a.wrapping_shl(b as u32)),
    (">>", 8, |a, b| a.wrapping_shr(b as u32)),
    ("<=", 7, |a, b| i64::from(a <= b)),
    (">=", 7, |a, b| i64::from(a >= b)),
    ("<", 7, |a, b| i64::from(a < b)),
    (">", 7, |a, b| i64::from(a > b)),
    ("+", 9, i64::wrapping_add),
    ("-", 9, i64::wrapping_sub),
    ("*", 10, i64::wrapping_mul),
    ("/", 10, |a, b| a.checked_div(b).unwrap_or(0)),
    ("%", 10, |a, b| a.checked_rem(b).unwrap_or(0)),
];

type Prefix = (&'static str, fn(i64) -> i64);

const PREFIXES: [Prefix; 4] =
    [("!", |a| i64::from(a == 0)), ("-", i64::wrapping_neg), ("+", |a| a), ("~", |a| !a)];

/// `None` if the text is not an expression.
pub fn holds(mut text: &str) -> Option<bool> {
    if text.len() > crate::limits::NESTING {
        return None;
    }
    let value = choice(&mut text)?;
    text.trim().is_empty().then_some(value != 0)
}

fn eat(text: &mut &str, prefix: &str) -> bool {
    text.trim_start().strip_prefix(prefix).map(|rest| *text = rest).is_some()
}

fn choice(text: &mut &str) -> Option<i64> {
    let test = expression(text, 0)?;
    if !eat(text, "?") {
        return Some(test);
    }
    let first = deeper(|| choice(text)).filter(|_| eat(text, ":"))?;
    let second = deeper(|| choice(text))?;
    Some(if test != 0 { first } else { second })
}

fn expression(text: &mut &str, above: u8) -> Option<i64> {
    let mut left = deeper(|| operand(text))?;
    while let Some((name, level, apply)) = OPERATORS
        .iter()
        .find(|(name, ..)| text.trim_start().starts_with(name))
        .filter(|(_, level, _)| *level > above)
    {
        eat(text, name);
        left = apply(left, expression(text, *level)?);
    }
    Some(left)
}

fn operand(text: &mut &str) -> Option<i64> {
    if let Some((_, apply)) = PREFIXES.iter().find(|(name, _)| eat(text, name)) {
        return deeper(|| operand(text)).map(apply);
    }
    if eat(text, "(") {
        return choice(text).filter(|_| eat(text, ")"));
    }
    let rest = text.trim_start();
    let (word, after) =
        rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len()));
    *text = after;
    let digits = word.trim_end_matches(['u', 'U', 'l', 'L']);
    match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
        Some(digits) => i64::from_str_radix(digits, 16).ok(),
        None if word.chars().next()?.is_ascii_digit() => digits.parse().ok(),
        // A name that is not a macro counts as 0.
        None => Some(0),
    }
}
