//! The integer expression of an `#if`, after its macros are expanded.

use crate::limits::deeper;

type Operator = (&'static str, u8, fn(i64, i64) -> i64);

/// With their precedences. Each comes before any that is a prefix of it.
const OPERATORS: [Operator; 11] = [
    ("||", 1, |a, b| i64::from(a != 0 || b != 0)),
    ("&&", 2, |a, b| i64::from(a != 0 && b != 0)),
    ("==", 3, |a, b| i64::from(a == b)),
    ("!=", 3, |a, b| i64::from(a != b)),
    ("<=", 4, |a, b| i64::from(a <= b)),
    (">=", 4, |a, b| i64::from(a >= b)),
    ("<", 4, |a, b| i64::from(a < b)),
    (">", 4, |a, b| i64::from(a > b)),
    ("+", 5, i64::wrapping_add),
    ("-", 5, i64::wrapping_sub),
    ("*", 6, i64::wrapping_mul),
];

/// `None` if the text is not an expression.
pub fn holds(mut text: &str) -> Option<bool> {
    if text.len() > crate::limits::NESTING {
        return None;
    }
    let value = expression(&mut text, 0)?;
    text.trim().is_empty().then_some(value != 0)
}

fn eat(text: &mut &str, prefix: &str) -> bool {
    text.trim_start().strip_prefix(prefix).map(|rest| *text = rest).is_some()
}

fn expression(text: &mut &str, above: u8) -> Option<i64> {
    let mut left = deeper(|| operand(text))?;
    while let Some((_, level, apply)) =
        OPERATORS.iter().find(|(name, level, _)| *level > above && eat(text, name))
    {
        left = apply(left, expression(text, *level)?);
    }
    Some(left)
}

fn operand(text: &mut &str) -> Option<i64> {
    if eat(text, "!") {
        return deeper(|| operand(text)).map(|value| i64::from(value == 0));
    }
    if eat(text, "(") {
        return expression(text, 0).filter(|_| eat(text, ")"));
    }
    let rest = text.trim_start();
    let (word, after) =
        rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len()));
    *text = after;
    // A name that is not a macro counts as 0.
    if word.chars().next()?.is_ascii_digit() { word.parse().ok() } else { Some(0) }
}
