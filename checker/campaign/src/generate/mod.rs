//! Random well-typed programs, as source text. `grammar` has the forms, and this module fills them in.

mod grammar;
mod shrink;
mod types;

use fastrand::Rng;
use grammar::{DEFINITIONS, DIVERGENT, EXPRESSIONS, IMPORTS, LIBRARY, OBSERVERS, Tables, VALUES};
use purec_front::Dialect;
use std::collections::{BTreeMap, BTreeSet};
use types::{Instance, Type};

/// Around the limits of tagged integers and of machine words, and past them.
const LARGE: &[&str] = &[
    "2147483648",
    "4294967295",
    "3037000500",
    "2305843009213693952",
    "4611686018427387903",
    "4611686018427387904",
    "9223372036854775807",
    "9223372036854775808",
    "18446744073709551616",
    "340282366920938463463374607431768211457",
];

#[derive(Clone, Debug)]
enum Part {
    Text(String),
    Term(Term),
}

/// A piece of source that knows how it may be shrunk.
#[derive(Clone, Debug)]
struct Term {
    role: Role,
    parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq)]
enum Role {
    Expression(Type),
    /// A definition or a statement, which may be left out.
    Line,
    Fixed,
}

impl Term {
    fn write(&self, dialect: Dialect, out: &mut String) {
        // Without its type, a Haskell number would default to `Integer`.
        let annotation = match &self.role {
            Role::Expression(of) if dialect == Dialect::Haskell && of.is_number() => Some(of.name),
            _ => None,
        };
        out.extend(annotation.map(|_| '('));
        for part in &self.parts {
            match part {
                Part::Text(text) => out.push_str(text),
                Part::Term(term) => term.write(dialect, out),
            }
        }
        out.extend(annotation.map(|name| format!(" :: {name})")));
    }
}

fn text(text: impl Into<String>) -> Part {
    Part::Text(text.into())
}

#[derive(Clone, Debug)]
pub struct Generated {
    pub dialect: Dialect,
    root: Term,
}

impl Generated {
    /// A program with about `size` forms of its own. It depends on nothing but the arguments.
    pub fn new(seed: u64, size: usize, dialect: Dialect) -> Self {
        let mut generator = Generator::new(seed, dialect);
        generator.divergence = [0, 0, 15, 50][generator.random.usize(..4)];
        Generated { dialect, root: generator.program(size) }
    }

    /// The source, with those parts of the library that it mentions.
    pub fn source(&self) -> String {
        let mut source = String::new();
        self.root.write(self.dialect, &mut source);
        let mut unused: Vec<_> = for_dialect(LIBRARY, self.dialect).collect();
        loop {
            let words: BTreeSet<&str> = source.split(|c: char| !c.is_alphanumeric()).collect();
            let needed =
                unused.extract_if(.., |(names, _)| names.split(' ').any(|name| words.contains(name)));
            let added: String = needed.flat_map(|(_, declaration)| [*declaration, "\n"]).collect();
            if added.is_empty() {
                let imports = IMPORTS.iter().filter(|(name, _)| words.contains(name));
                return imports.map(|(_, module)| format!("import {module}\n")).collect::<String>() + &source;
            }
            source += &added;
        }
    }
}

fn for_dialect<T>(tables: [&'static [T]; 3], dialect: Dialect) -> impl Iterator<Item = &'static T> {
    tables[0].iter().chain(tables[if dialect == Dialect::Haskell { 2 } else { 1 }])
}

/// Something in scope: a variable, or the start of a call in which `%` stands for a count.
#[derive(Clone)]
struct Offer {
    text: String,
    of: Type,
}

struct Generator {
    random: Rng,
    dialect: Dialect,
    scope: Vec<Offer>,
    names_made: usize,
    /// How many terms in a thousand diverge.
    divergence: u32,
}

impl Generator {
    fn new(seed: u64, dialect: Dialect) -> Self {
        Generator { random: Rng::with_seed(seed), dialect, scope: Vec::new(), names_made: 0, divergence: 0 }
    }

    fn program(&mut self, size: usize) -> Term {
        let count = 1 + self.random.usize(..=(size / 25).min(5));
        let share = size / count;
        let line = |parts| Part::Term(Term { role: Role::Line, parts });
        let (mut parts, mut statements) = (Vec::new(), Vec::new());
        for _ in 0..count {
            let mut result = self.any_type(2);
            if self.chance(25) {
                result = Type { name: "IO", arguments: vec![result] };
            }
            parts.push(line(vec![self.definition(&result, share * 2 / 3), text("\n")]));
            // One call lets the optimiser move the definition, and two make it choose.
            for _ in 0..self.random.usize(1..=2) {
                let observer = self.observer(&result);
                let call = Part::Term(self.newest(&result, share / 4));
                statements.push(line(vec![text("  "), observer, text(" "), call, text("\n")]));
            }
        }
        parts.push(text("main = do\n"));
        parts.extend(statements);
        parts.push(text(if self.dialect == Dialect::Haskell { "  done ()\n" } else { "  Ret ()\n" }));
        Term { role: Role::Fixed, parts }
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.random.u32(..100) < percent
    }

    fn count_type(&self) -> Type {
        Type::parse(if self.dialect == Dialect::Haskell { "Int" } else { "Integer" })
    }

    fn integer_type(&mut self) -> Type {
        if self.chance(70) { self.count_type() } else { Type::parse("Integer") }
    }

    fn any_type(&mut self, depth: u32) -> Type {
        // The types of what is in scope make it likely to be used.
        if !self.scope.is_empty() && self.chance(40) {
            let index = self.recent(self.scope.len());
            let of = self.scope[index].of.clone();
            if of.size() < 5 {
                return if self.chance(50) { of.final_result().clone() } else { of };
            }
        }
        let (name, arity) = match self.random.u32(..if depth == 0 { 14 } else { 24 }) {
            0 if self.dialect == Dialect::Haskell => ("Double", 0),
            0..=7 => return self.integer_type(),
            8 | 9 => ("Bool", 0),
            10 | 11 => ("String", 0),
            12 => ("Record", 0),
            13 => ("Tree", 0),
            14..=16 => ("List", 1),
            17 | 18 => ("Pair", 2),
            19 => ("Option", 1),
            20 => ("IO", 1),
            _ => ("Fun", 2),
        };
        Type { name, arguments: (0..arity).map(|_| self.any_type(depth - 1)).collect() }
    }

    /// An index below `length`, more likely a high one.
    fn recent(&mut self, length: usize) -> usize {
        self.random.usize(..length).max(self.random.usize(..length))
    }

    fn term(&mut self, of: &Type, size: usize) -> Term {
        let expression = |parts| Term { role: Role::Expression(of.clone()), parts };
        if self.random.u32(..1000) < self.divergence {
            return expression(self.produce(DIVERGENT, of, 0));
        }
        let offers = self.offers(of, size);
        if !offers.is_empty() && self.chance(if size == 0 { 80 } else { 25 }) {
            let index = self.recent(offers.len());
            return self.call(&offers[index], of, size);
        }
        expression(match size {
            0 if of.is_number() => vec![text(self.number(of))],
            0 => self.produce(VALUES, of, 0),
            3.. if self.chance(18) => self.local_definition(of, size),
            _ => self.produce(EXPRESSIONS, of, size - 1),
        })
    }

    fn local_definition(&mut self, of: &Type, size: usize) -> Vec<Part> {
        let outer = self.scope.len();
        let result = if self.chance(50) { of.clone() } else { self.any_type(1) };
        let definition = self.definition(&result, size / 2);
        let body = if self.chance(60) { self.newest(of, size / 3) } else { self.term(of, size / 2) };
        self.scope.truncate(outer);
        vec![text("(let { "), definition, text(" } in "), Part::Term(body), text(")")]
    }

    /// A definition that gives a `result`. It stays in scope.
    fn definition(&mut self, result: &Type, size: usize) -> Part {
        let mut parts = self.produce(DEFINITIONS, result, size);
        if let Some(Part::Text(last)) = parts.last_mut() {
            last.truncate(last.trim_end_matches(';').len());
        }
        Part::Term(Term { role: Role::Fixed, parts })
    }

    fn observer(&mut self, of: &Type) -> Part {
        Part::Term(Term { role: Role::Fixed, parts: self.produce(OBSERVERS, of, 0) })
    }

    /// What is in scope and can give this type. At size 0, only what needs no arguments, so that terms end.
    fn offers(&self, of: &Type, size: usize) -> Vec<Offer> {
        let fits = |offer: &&Offer| offer.of.arguments_for(of).is_some_and(|all| size > 0 || all.is_empty());
        self.scope.iter().filter(fits).cloned().collect()
    }

    fn newest(&mut self, of: &Type, size: usize) -> Term {
        match self.offers(of, 1).last() {
            Some(offer) => self.call(offer, of, size),
            None => self.term(of, size),
        }
    }

    fn call(&mut self, offer: &Offer, of: &Type, size: usize) -> Term {
        let arguments = offer.of.arguments_for(of).unwrap_or_default();
        let mut parts = vec![text(offer.text.replace('%', &self.count()))];
        for argument in &arguments {
            parts.extend([
                text(" "),
                Part::Term(self.term(argument, size.saturating_sub(1) / arguments.len())),
            ]);
        }
        if parts.len() > 1 || offer.text.contains(' ') {
            parts.insert(0, text("("));
            parts.push(text(")"));
        }
        Term { role: Role::Expression(of.clone()), parts }
    }

    fn count(&mut self) -> String {
        let variables = self.variables(&self.count_type());
        let count = match self.random.choice(variables) {
            Some(variable) if self.chance(30) => format!("(mod {variable} 6)"),
            _ => self.random.u32(..6).to_string(),
        };
        if self.dialect == Dialect::Haskell { format!("({count} :: Int)") } else { count }
    }

    fn variables(&self, of: &Type) -> Vec<String> {
        let plain = self.scope.iter().filter(|offer| offer.of == *of && !offer.text.contains(' '));
        plain.map(|offer| offer.text.clone()).collect()
    }

    fn number(&mut self, of: &Type) -> String {
        let digits = match self.random.u32(..10) {
            _ if of.name == "Double" => {
                ["0.0", "1.0", "0.1", "2.5", "1e308", "5e-324"][self.random.usize(..6)].into()
            }
            0 => LARGE[self.random.usize(..LARGE.len())].into(),
            1 => self.random.u32(..1000).to_string(),
            2..=5 => self.random.u32(..3).to_string(),
            _ => self.random.u32(..10).to_string(),
        };
        match (self.chance(15), self.dialect) {
            (false, _) => digits,
            (true, Dialect::Haskell) => format!("(-{digits})"),
            (true, _) => format!("(~{digits})"),
        }
    }

    /// Fills in one of the templates that give this type.
    fn produce(&mut self, tables: Tables, of: &Type, size: usize) -> Vec<Part> {
        let mut fitting = Vec::new();
        for &(weight, result, template) in for_dialect(tables, self.dialect) {
            let mut instance = Instance::from([("k", self.count_type())]);
            if Type::parse(result).matches(of, &mut instance) {
                fitting.push((weight, template, instance));
            }
        }
        let mut ticket = self.random.u32(..fitting.iter().map(|(weight, ..)| weight).sum::<u32>());
        let chosen = fitting.into_iter().find(|(weight, ..)| {
            let found = ticket < *weight;
            ticket = ticket.saturating_sub(*weight);
            found
        });
        let (_, template, instance) = chosen.expect("the ticket is below the sum of the weights");
        self.fill(template, instance, size)
    }

    fn instantiate(&mut self, pattern: &Type, instance: &mut Instance) -> Type {
        if !pattern.is_variable() {
            let arguments = pattern.arguments.iter().map(|part| self.instantiate(part, instance)).collect();
            return Type { name: pattern.name, arguments };
        }
        let choose = || if pattern.name == "i" { self.integer_type() } else { self.any_type(1) };
        instance.entry(pattern.name).or_insert_with(choose).clone()
    }

    fn fill(&mut self, template: &'static str, mut instance: Instance, size: usize) -> Vec<Part> {
        let share = 2 * size / template.matches('«').count().max(1);
        self.names_made += 1;
        let mut names = Names { number: self.names_made, shadowing: BTreeMap::new() };
        let (mut parts, mut plain, mut brackets) = (Vec::new(), String::new(), vec![self.scope.len()]);
        let mut rest = template;
        while let Some(next) = rest.chars().next() {
            rest = &rest[next.len_utf8()..];
            let mut enclosed = |closer| {
                let (inside, after) = rest.split_once(closer).expect("a template's brackets are closed");
                rest = after;
                inside
            };
            match next {
                '«' | '‹' => {
                    let inside = enclosed(if next == '«' { '»' } else { '›' });
                    let of = self.instantiate(&Type::parse(inside.trim_end_matches('!')), &mut instance);
                    let size = self.random.usize(..=share.min(size));
                    parts.push(text(names.resolve(&std::mem::take(&mut plain))));
                    parts.push(match next {
                        '‹' => self.observer(&of),
                        _ if inside.ends_with('!') => Part::Term(self.newest(&of, size)),
                        _ => Part::Term(self.term(&of, size)),
                    });
                }
                '⟦' | '⟨' => {
                    let inside = enclosed(if next == '⟦' { '⟧' } else { '⟩' });
                    let (name, of) = inside.split_once(':').expect("a binder has a type");
                    let of = self.instantiate(&Type::parse(of), &mut instance);
                    let mut offered = name.to_string();
                    if next == '⟦' {
                        self.maybe_shadow(name, &of, &mut names);
                        offered.insert(0, '@');
                        plain += &offered;
                    }
                    self.scope.push(Offer { text: names.resolve(&offered), of });
                }
                '%' => plain += &self.count(),
                _ => {
                    plain.push(next);
                    match next {
                        '(' | '{' => brackets.push(self.scope.len()),
                        ';' => self.scope.truncate(brackets[brackets.len() - 1]),
                        // A pattern's own brackets do not end the scope of its variables.
                        ')' if rest.starts_with(" ->") => drop(brackets.pop()),
                        ')' | '}' => self.scope.truncate(brackets.pop().unwrap_or_default()),
                        _ => {}
                    }
                }
            }
        }
        parts.push(text(names.resolve(&plain)));
        parts
    }

    /// Only an `x` shadows, and only another template's `x`: counts and functions keep their meaning.
    fn maybe_shadow(&mut self, name: &str, of: &Type, names: &mut Names) {
        let mut candidates = self.variables(of);
        candidates.retain(|candidate| name == "x" && candidate.starts_with('x'));
        if let Some(shadowed) = self.random.choice(candidates).filter(|_| self.chance(30)) {
            names.shadowing.insert('x', shadowed);
        }
    }
}

/// The names of one use of a template.
struct Names {
    number: usize,
    shadowing: BTreeMap<char, String>,
}

impl Names {
    fn resolve(&self, template: &str) -> String {
        let mut pieces = template.split('@');
        let mut resolved = pieces.next().unwrap_or_default().to_string();
        for piece in pieces {
            let letter = char::from(piece.as_bytes()[0]);
            resolved += &self.shadowing.get(&letter).cloned().unwrap_or(format!("{letter}{}", self.number));
            resolved += &piece[1..];
        }
        resolved
    }
}
