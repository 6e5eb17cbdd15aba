//! Versions, and the ranges and conditions that test them.

use std::fmt;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(pub Vec<u64>);

impl Version {
    pub fn parse(text: &str) -> Option<Version> {
        text.trim().split('.').map(|part| part.parse().ok()).collect::<Option<_>>().map(Version)
    }

    /// The first version that does not start with so many of these numbers.
    fn next(&self, count: usize) -> Version {
        let mut numbers = self.0.clone();
        numbers.resize(count, 0);
        numbers[count - 1] = numbers[count - 1].saturating_add(1);
        Version(numbers)
    }
}

impl fmt::Display for Version {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&Vec::from_iter(self.0.iter().map(u64::to_string)).join("."))
    }
}

/// Brackets, one inside another.
const MAX_DEPTH: usize = 100;

fn eat(text: &mut &str, prefix: &str) -> bool {
    text.trim_start().strip_prefix(prefix).map(|rest| *text = rest).is_some()
}

fn take<'t>(text: &mut &'t str, belongs: fn(char) -> bool) -> &'t str {
    let rest = text.trim_start();
    let (taken, after) = rest.split_at(rest.find(|c| !belongs(c)).unwrap_or(rest.len()));
    *text = after;
    taken
}

type Atom<'a> = dyn Fn(&mut &str) -> Option<bool> + 'a;

/// Atoms under `||`, `&&`, `!` and brackets. `None` if the text is no such formula.
fn formula(text: &mut &str, atom: &Atom, depth: usize) -> Option<bool> {
    let (mut any, mut all) = (false, true);
    loop {
        let mut is_negated = false;
        while eat(text, "!") {
            is_negated = !is_negated;
        }
        let value = match eat(text, "(") {
            true if depth < MAX_DEPTH => formula(text, atom, depth + 1).filter(|_| eat(text, ")"))?,
            true => return None,
            false => atom(text)?,
        };
        all &= value != is_negated;
        if eat(text, "||") {
            (any, all) = (any || all, true);
        } else if !eat(text, "&&") {
            return Some(any || all);
        }
    }
}

fn whole(mut text: &str, atom: &Atom) -> Option<bool> {
    formula(&mut text, atom, 0).filter(|_| text.trim().is_empty())
}

fn comparison(text: &mut &str, version: &Version, has_ceiling: bool) -> Option<bool> {
    if let Some(name) = ["-any", "-none", "installed"].into_iter().find(|name| eat(text, name)) {
        return Some(name != "-none");
    }
    let operator = ["^>=", ">=", "<=", "==", ">", "<"].into_iter().find(|operator| eat(text, operator))?;
    let test = |text: &mut &str| {
        let written = take(text, |c| c.is_ascii_digit() || c == '.' || c == '*');
        let bound = Version::parse(written.strip_suffix(".*").unwrap_or(written))?;
        let is_below = |ceiling: Version| !has_ceiling || *version < ceiling;
        Some(match operator {
            "==" if written.ends_with('*') => *version >= bound && is_below(bound.next(bound.0.len())),
            "^>=" => *version >= bound && is_below(bound.next(2)),
            "==" => *version == bound || !has_ceiling && *version > bound,
            ">=" => *version >= bound,
            ">" => *version > bound,
            "<=" => *version <= bound || !has_ceiling,
            _ => is_below(bound),
        })
    };
    if !eat(text, "{") {
        return test(text);
    }
    let mut any = test(text)?;
    while eat(text, ",") {
        any |= test(text)?;
    }
    eat(text, "}").then_some(any)
}

/// Whether a version is in a range, with or without its upper bounds. `None` if the text is no range.
pub fn is_within(version: &Version, range: &str, has_ceiling: bool) -> Option<bool> {
    if range.trim().is_empty() {
        Some(true)
    } else {
        whole(range, &|text| comparison(text, version, has_ceiling))
    }
}

/// The condition of an `if`, for GHC 9.0.2 on Linux. Core is the same for both targets, so every `arch` is false.
pub fn holds(condition: &str, flag: &dyn Fn(&str) -> Option<bool>) -> Option<bool> {
    whole(&condition.to_lowercase(), &|text| {
        let word = |text: &mut &str| take(text, |c| c.is_alphanumeric() || c == '_' || c == '-').to_owned();
        let test = word(text);
        if let Ok(constant) = test.parse() {
            return Some(constant);
        }
        let name = eat(text, "(").then(|| word(text))?;
        let value = match &*test {
            "flag" => flag(&name)?,
            "os" => name == "linux",
            "arch" => false,
            "impl" if text.trim_start().starts_with(')') => name == "ghc",
            "impl" => {
                formula(text, &|text| comparison(text, &Version(vec![9, 0, 2]), true), 0)? && name == "ghc"
            }
            _ => return None,
        };
        eat(text, ")").then_some(value)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_mean_what_cabal_documents() {
        let version = Version::parse("1.2.3").unwrap();
        for inside in [
            "",
            "-any",
            "==1.2.*",
            "^>=1.2",
            "^>= { 1.1, 1.2.1 }",
            ">=1 && <1.3 || ==2",
            "(<1 || >1.2) && <=1.2.3",
        ] {
            assert_eq!(is_within(&version, inside, true), Some(true), "{inside}");
        }
        for outside in ["-none", "==1.2", "^>=1.1", "^>=1.2.4", "==1.1.*", ">=1 && <1.2 || ==2", ">1.2.3"] {
            assert_eq!(is_within(&version, outside, true), Some(false), "{outside}");
        }
        assert_eq!(is_within(&version, ">=1 && <1.2", false), Some(true));
        assert_eq!(is_within(&version, ">=2 && <3", false), Some(false));
        for broken in ["1.2", ">=", "(>=1", ">=1 &&", "==1.x", &"(".repeat(100_000)] {
            assert_eq!(is_within(&version, broken, true), None);
        }
    }

    #[test]
    fn conditions_are_for_ghc_on_linux() {
        let flag = |name: &str| (name == "fast").then_some(true);
        assert_eq!(holds("impl(ghc >= 8.0) && !os(Windows) && flag(Fast)", &flag), Some(true));
        assert_eq!(holds("impl(ghcjs) || impl(ghc < 9 || >= 9.2) || False", &flag), Some(false));
        assert_eq!(holds("flag(other)", &flag), None);
    }
}
