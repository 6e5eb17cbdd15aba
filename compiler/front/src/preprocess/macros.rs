//! The part of the C preprocessor that Haskell programs use: conditions, `#include` and macros.
//! Every line stays on its line.

use super::condition;
use crate::diagnostic::{Problem, Result, counted, refuse};
use crate::limits;
use crate::project::{OWN_PACKAGES, Unit, version_macros};
use crate::source::Span;
use rustc_hash::FxHashMap;

const DIRECTIVES: [&str; 13] = [
    "if", "ifdef", "ifndef", "elif", "else", "endif", "define", "undef", "include", "error", "warning",
    "pragma", "line",
];

/// A program takes the branches that it takes under the GHC that purec follows. Its Core is the same for both targets,
/// so no macro names one.
const PREDEFINED: [&str; 16] = [
    "__GLASGOW_HASKELL__=900",
    "__GLASGOW_HASKELL_PATCHLEVEL1__=2",
    "__GLASGOW_HASKELL_FULL_VERSION__=\"9.0.2\"",
    "MIN_VERSION_GLASGOW_HASKELL(a,b,c,d)=((a)*100+(b)<900||(a)*100+(b)==900&&((c)<2||(c)==2&&(d)<=0))",
    "MIN_VERSION_template_haskell(a,b,c)=((a)<2||(a)==2&&((b)<17||(b)==17&&(c)<=0))",
    "__PUREC__",
    "linux_HOST_OS",
    "WORD_SIZE_IN_BITS=64",
    "WORD_SIZE_IN_BITS_FLOAT=64.0",
    "SIZEOF_HSWORD=8",
    "SIZEOF_HSINT=8",
    "SIZEOF_HSCHAR=4",
    "SIZEOF_HSDOUBLE=8",
    "SIZEOF_HSFLOAT=4",
    "SIZEOF_HSPTR=8",
    "SIZEOF_VOID_P=8",
];

/// How many lines the arguments of one macro may take.
const ARGUMENT_LINES: usize = 200;

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Splits off the name at the start of `text`.
fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    text.split_at(text.find(|c| !is_word(c)).unwrap_or(text.len()))
}

fn directive(line: &str) -> Option<(&str, &str)> {
    let (name, rest) = first_word(line.strip_prefix('#')?);
    DIRECTIVES.contains(&name).then_some((name, rest.trim()))
}

pub fn is_directive(line: &str) -> bool {
    directive(line).is_some()
}

/// Whether a file is meant for CPP although it has no pragma, as when a build passes `-cpp`.
pub fn has_directives(text: &str) -> bool {
    text.lines().any(is_directive)
        && crate::syntax::lexer::skim(text).any(|token| {
            token.column == 1
                && is_directive(text[token.span.start as usize..].lines().next().unwrap_or_default())
        })
}

/// An `#if` that has not met its `#endif`.
struct Conditional {
    span: Span,
    active: bool,
    /// Whether a branch has been taken, or the whole is being skipped.
    decided: bool,
}

#[derive(Clone)]
struct Macro {
    parameters: Option<Vec<String>>,
    body: String,
}

#[derive(Default)]
pub struct Macros {
    defined: FxHashMap<String, Macro>,
    /// Bytes read while expanding, which bounds macros that multiply each other.
    work: usize,
    /// What `__FILE__` and `__LINE__` stand for.
    place: (String, usize),
}

/// The text without C's comments, with every line where it was. In a macro, an empty one joins two words,
/// so there it stays until the arguments are in.
pub fn uncommented(text: &str) -> String {
    let (mut output, mut rest, mut owed) = (String::with_capacity(text.len()), text, 0);
    let mut can_close = true;
    while !rest.is_empty() {
        let end = rest.strip_prefix("/*").filter(|_| can_close).map(|inside| inside.find("*/"));
        can_close &= end != Some(None);
        if let Some(length) = end.flatten().filter(|length| *length > 0) {
            owed += rest[..length + 2].matches('\n').count();
            rest = &rest[length + 4..];
            continue;
        }
        let mut line = &rest[..if rest.starts_with(['"', '\'']) {
            rest.find('\n').unwrap_or(rest.len())
        } else {
            rest.len()
        }];
        let piece = next_piece(&mut line).unwrap_or_default();
        if piece == "\n" && !output.ends_with('\\') {
            output.extend(std::iter::repeat_n('\n', std::mem::take(&mut owed)));
        }
        output.push_str(piece);
        rest = &rest[piece.len()..];
    }
    output
}

/// Handles an `#include`: it is given the macros, the name, the directive and where it is in the output.
pub type Include<'a, E> = dyn FnMut(&mut Macros, &str, Span, usize) -> std::result::Result<(), E> + 'a;

impl Macros {
    /// Those that a file of this unit starts with.
    pub fn of(unit: &Unit) -> Self {
        let is_listed = |name: &str| {
            unit.own_packages.as_ref().is_none_or(|all| name == "base" || all.iter().any(|it| it == name))
        };
        let own = OWN_PACKAGES
            .iter()
            .filter(|(name, _)| is_listed(name))
            .flat_map(|(name, version)| version_macros(name, version));
        let mut macros = Macros::default();
        for definition in
            PREDEFINED.map(String::from).into_iter().chain(own).chain(unit.defines.iter().cloned())
        {
            let (head, body) = definition.split_once('=').unwrap_or((&definition, "1"));
            let (name, parameters) = first_word(head);
            macros.define(name, &format!("{parameters} {body}"));
        }
        macros
    }

    /// Whether the line ends inside the arguments of a macro.
    fn is_unfinished(&self, mut line: &str) -> bool {
        while let Some(piece) = next_piece(&mut line) {
            if self.defined.get(piece).is_some_and(|known| known.parameters.is_some())
                && line.trim_start().starts_with('(')
            {
                let Some((_, rest)) = arguments(line.trim_start()) else { return true };
                line = rest;
            }
        }
        false
    }

    pub fn expand<E: From<Box<Problem>>>(
        &mut self,
        text: &str,
        (file, file_name): (u32, &str),
        include: &mut Include<E>,
    ) -> std::result::Result<String, E> {
        let mut output = String::with_capacity(text.len());
        let mut open: Vec<Conditional> = Vec::new();
        let (mut lines, mut offset) = (text.split('\n'), 0);
        let (mut counted_to, mut number) = (0, 1);
        while let Some(line) = lines.next() {
            number += text[counted_to..offset].matches('\n').count();
            (counted_to, self.place.1) = (offset, number);
            file_name.clone_into(&mut self.place.0);
            let span = Span { file, start: offset as u32, end: (offset + line.len()) as u32 };
            offset += line.len() + 1;
            let active = open.last().is_none_or(|innermost| innermost.active);
            if is_directive(line) {
                let mut whole = line.to_owned();
                while whole.ends_with('\\')
                    && let Some(next) = lines.next()
                {
                    whole.replace_range(whole.len() - 1.., next);
                    offset += next.len() + 1;
                    output.push('\n');
                }
                match directive(&whole).unwrap_or_default() {
                    ("include", name) if active => {
                        include(self, name.trim_matches(['"', '<', '>']), span, output.len())?
                    }
                    (name, rest) => self.obey(name, rest, span, active, &mut open)?,
                }
            } else if active {
                let (mut whole, mut ahead, mut taken) = (line.to_owned(), lines.clone(), 0);
                while taken < ARGUMENT_LINES
                    && self.is_unfinished(&whole)
                    && let Some(next) = ahead.next()
                {
                    self.spend(whole.len(), span, &[])?;
                    (whole, taken) = (whole + " " + next, taken + 1);
                }
                if taken > 0 && self.is_unfinished(&whole) {
                    (whole, taken) = (line.to_owned(), 0);
                }
                self.substitute(&whole, span, &mut Vec::new(), &mut output)?;
                for next in lines.by_ref().take(taken) {
                    offset += next.len() + 1;
                    output.push('\n');
                }
            }
            output.push('\n');
        }
        match open.pop() {
            Some(unclosed) => Err(Problem::new(unclosed.span, "this has no `#endif`").into()),
            None => Ok(output),
        }
    }

    fn obey(
        &mut self,
        name: &str,
        rest: &str,
        span: Span,
        active: bool,
        open: &mut Vec<Conditional>,
    ) -> Result<()> {
        let (word, body) = first_word(rest);
        match name {
            "if" | "ifdef" | "ifndef" => {
                let holds = active
                    && if name == "if" {
                        self.holds(rest, span)?
                    } else {
                        self.defined.contains_key(word) == (name == "ifdef")
                    };
                open.push(Conditional { span, active: holds, decided: holds || !active });
            }
            "elif" | "else" | "endif" => {
                let Some(Conditional { decided, .. }) = open.pop() else {
                    return refuse(span, format!("this `#{name}` has no `#if`"));
                };
                let holds = !decided && (name != "elif" || self.holds(rest, span)?);
                open.extend((name != "endif").then_some(Conditional {
                    span,
                    active: holds,
                    decided: decided || holds,
                }));
            }
            _ if !active => {}
            "define" => self.define(word, body),
            "undef" => drop(self.defined.remove(word)),
            "warning" | "pragma" | "line" => {}
            _ => return refuse(span, format!("#error {rest}")),
        }
        Ok(())
    }

    /// `rest` is what follows the name.
    fn define(&mut self, name: &str, rest: &str) {
        let (parameters, body) = match arguments(rest) {
            Some((parameters, body)) => (Some(parameters.into_iter().map(String::from).collect()), body),
            None => (None, rest),
        };
        self.defined.insert(name.into(), Macro { parameters, body: body.trim().into() });
    }

    fn holds(&mut self, test: &str, span: Span) -> Result<bool> {
        let test = test.split("//").next().unwrap_or_default();
        let mut pieces = test.split("defined");
        let mut decided = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let bracketed = piece.trim_start().strip_prefix('(');
            let (name, after) = first_word(bracketed.unwrap_or(piece));
            let opening = if bracketed.is_some() { "(" } else { "" };
            decided += &format!(" {opening}{} {after}", u8::from(self.defined.contains_key(name)));
        }
        let mut expanded = String::new();
        self.substitute(&decided, span, &mut Vec::new(), &mut expanded)?;
        condition::holds(&expanded)
            .map_or_else(|| refuse(span, "this condition is not one that purec's CPP understands"), Ok)
    }

    fn spend(&mut self, bytes: usize, span: Span, expanding: &[String]) -> Result<()> {
        self.work += bytes;
        if self.work > 4 * limits::FILE_BYTES || expanding.len() > limits::INCLUDE_DEPTH {
            return refuse(span, "the macros here expand too far");
        }
        Ok(())
    }

    /// Copies text, expanding the macros outside strings that are not being expanded already.
    fn substitute(
        &mut self,
        mut text: &str,
        span: Span,
        expanding: &mut Vec<String>,
        output: &mut String,
    ) -> Result<()> {
        self.spend(text.len() + 1, span, expanding)?;
        while let Some(piece) = next_piece(&mut text) {
            let known = self.defined.get(piece).filter(|_| !expanding.iter().any(|name| name == piece));
            let known = known.cloned();
            let mut call = None;
            if known.as_ref().is_some_and(|known| known.parameters.is_some()) {
                call = arguments(text.trim_start());
                self.spend(text.len() - call.as_ref().map_or(0, |(_, rest)| rest.len()), span, expanding)?;
            }
            let body = match (known, call) {
                (Some(Macro { parameters: None, body }), _) => body,
                (Some(Macro { parameters: Some(parameters), body }), Some((given, rest))) => {
                    if given.len() != parameters.len() {
                        return refuse(
                            span,
                            format!("the macro `{piece}` takes {}", counted(parameters.len(), "argument")),
                        );
                    }
                    text = rest;
                    self.fill(&body, &parameters, &given, span, expanding)?
                }
                (None, _) if piece == "__FILE__" => {
                    format!("\"{}\"", self.place.0.replace('\\', "\\\\").replace('"', "\\\""))
                }
                (None, _) if piece == "__LINE__" => self.place.1.to_string(),
                _ => {
                    output.push_str(piece);
                    continue;
                }
            };
            expanding.push(piece.into());
            self.substitute(&body.replace("/**/", ""), span, expanding, output)?;
            expanding.pop();
        }
        Ok(())
    }

    /// A macro's body with its arguments, expanded, in place of its parameters.
    fn fill(
        &mut self,
        mut body: &str,
        parameters: &[String],
        given: &[&str],
        span: Span,
        expanding: &mut Vec<String>,
    ) -> Result<String> {
        let mut filled = String::new();
        // An argument may use the macro again, but counts towards the depth.
        expanding.push(String::new());
        while let Some(piece) = next_piece(&mut body) {
            match parameters.iter().position(|parameter| parameter == piece) {
                Some(position) => self.substitute(given[position], span, expanding, &mut filled)?,
                None => filled.push_str(piece),
            }
        }
        expanding.pop();
        Ok(filled)
    }
}

/// Takes a word, a string or any other character.
fn next_piece<'t>(text: &mut &'t str) -> Option<&'t str> {
    let length = match text.chars().next()? {
        '\'' if text.starts_with("'\"'") => 3,
        '"' => string_length(text),
        first if is_word(first) => first_word(text).0.len(),
        first => first.len_utf8(),
    };
    let (piece, rest) = text.split_at(length);
    *text = rest;
    Some(piece)
}

/// The parts of the bracketed list that `text` starts with, and what follows it.
fn arguments(text: &str) -> Option<(Vec<&str>, &str)> {
    let mut start = text.strip_prefix('(')?;
    let (mut rest, mut parts, mut depth) = (start, Vec::new(), 0);
    loop {
        match next_piece(&mut rest)? {
            "(" => depth += 1,
            ")" if depth > 0 => depth -= 1,
            end @ (")" | ",") if depth == 0 => {
                parts.push(start[..start.len() - rest.len() - 1].trim());
                start = rest;
                if end == ")" {
                    return Some((parts, rest));
                }
            }
            _ => {}
        }
    }
}

/// The length of the string that `text` starts with, or all of it if the string goes on.
fn string_length(text: &str) -> usize {
    let mut escaped = true;
    let end = text.find(|c| {
        let closes = c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        closes
    });
    end.map_or(text.len(), |end| end + 1)
}
