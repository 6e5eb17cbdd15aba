//! Random Core programs that no simple type system accepts, and that are safe only as GADT code is.
//!
//! A *tag* says what another variable holds: a word, a float, an integer, a pair or a list. Code uses that
//! variable only after a case on its tag, or after a check of the tag that fails for every other sort.

use fastrand::Rng;
use purec_certs::Program;

const SORTS: [&str; 5] = ["IsWord", "IsFloat", "IsInteger", "IsPair", "IsList"];
const WORD: Type = Type::Known(0);
const FLOAT: Type = Type::Known(1);
const INTEGER: Type = Type::Known(2);
const PAIR: Type = Type::Known(3);
const LIST: Type = Type::Known(4);
const FUNCTIONS: usize = 3;

const LIBRARY: &str = "
    (upto (lambda (from to) (case (WordLess to from) (False -> (Cons from (upto (WordAdd from 1w) to))) (True -> Nil))))
    (total (lambda (sum list) (case list (Nil -> sum) (Cons head rest -> (total (WordAdd sum head) rest)))))
    (say (lambda (text) (Act (Message stdout text))))";

#[derive(Clone, Copy, PartialEq)]
enum Type {
    /// An index into [`SORTS`].
    Known(usize),
    /// Whatever the function's tag says.
    Tagged,
}

#[derive(Clone, Default)]
struct Scope {
    variables: Vec<(String, Type)>,
    /// The number of the function, which its parameters' names end with.
    function: usize,
    /// The sort that the tag is known to give here.
    tag: Option<usize>,
    may_call: bool,
}

impl Scope {
    fn resolve(&self, wanted: Type) -> Type {
        if wanted == Type::Tagged { self.tag.map_or(wanted, Type::Known) } else { wanted }
    }

    fn with(&self, name: &str, held: Type) -> Self {
        Scope { variables: [&self.variables[..], &[(name.into(), held)]].concat(), ..self.clone() }
    }

    fn knowing(&self, sort: usize) -> Self {
        Scope { tag: Some(sort), ..self.clone() }
    }
}

struct Generator {
    random: Rng,
    names: usize,
    /// What each function gives.
    results: Vec<Type>,
}

pub fn program(seed: u64) -> Program {
    let text = text(seed);
    purec_notation::parse(&text).unwrap_or_else(|error| panic!("{error} in {text}")).program
}

/// The program in the text notation.
pub fn text(seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    let results = (0..FUNCTIONS).map(|_| [Type::Tagged, WORD, PAIR, INTEGER][random.usize(..4)]).collect();
    let mut generator = Generator { random, names: 0, results };
    let checks = SORTS.iter().enumerate().map(|(index, sort)| {
        format!("(expect{sort} (lambda (given{index}) (case given{index} ({sort} -> Unit) (_ -> (Fail \"tag\")))))")
    });
    let functions: Vec<String> =
        checks.chain((0..FUNCTIONS).map(|index| generator.function(index))).collect();
    let main = (0..8).fold("(ret Unit)".to_string(), |rest, _| generator.report(&rest));
    let tags = SORTS.map(|sort| format!("({sort})")).join(" ");
    format!(
        "(data Tag {tags}) (data Pair (Pair l l)) (channels stdout) (letrec ({LIBRARY} {}) {main})",
        functions.join("\n")
    )
}

impl Generator {
    fn name(&mut self) -> String {
        self.names += 1;
        format!("v{}", self.names)
    }

    fn function(&mut self, function: usize) -> String {
        let variables = vec![(format!("x{function}"), Type::Tagged), (format!("y{function}"), WORD)];
        let (scope, result) = (Scope { variables, function, ..Scope::default() }, self.results[function]);
        let (base, step) =
            (self.term(&scope, result, 2), self.term(&Scope { may_call: true, ..scope }, result, 3));
        let body = format!("(case (WordLess n{function} 1w) (False -> {step}) (True -> {base}))");
        let body = if self.random.bool() { format!("(seq x{function} {body})") } else { body };
        format!("(f{function} (lambda (n{function} tag{function} x{function} y{function}) {body}))")
    }

    /// An action that prints the result of a call, or that it failed, and goes on with `rest`.
    fn report(&mut self, rest: &str) -> String {
        let (function, sort) = (self.random.usize(..FUNCTIONS), self.random.usize(..SORTS.len()));
        let scope = Scope::default().knowing(sort);
        let (count, held) = (self.random.u32(..3), self.term(&scope, Type::Tagged, 0));
        let call = format!("(f{function} {count}w {} {held} 7w)", SORTS[sort]);
        let word = self.as_word(scope.resolve(self.results[function]), &call);
        let [outcome, text, after] = [(); 3].map(|()| self.name());
        format!(
            "(then (catch (Evaluate (ShowInteger (WordToInteger {word}))))
               (lambda ({outcome}) (then (say (case {outcome} (Returned {text} -> {text}) (_ -> \"failed\")))
                 (lambda ({after}) {rest}))))"
        )
    }

    fn as_word(&mut self, held: Type, term: &str) -> String {
        match held {
            FLOAT => format!("(FloatToWord {term})"),
            INTEGER => format!("(IntegerToWord {term})"),
            PAIR => {
                let (left, right) = (self.name(), self.name());
                format!("(case {term} (Pair {left} {right} -> (WordSub {left} {right})))")
            }
            LIST => format!("(total 0w {term})"),
            _ => term.into(),
        }
    }

    fn term(&mut self, scope: &Scope, wanted: Type, depth: u32) -> String {
        let (wanted, tag) = (scope.resolve(wanted), format!("tag{}", scope.function));
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(scope, wanted) };
        let sort = self.random.usize(..SORTS.len());
        let any = if self.random.bool() { scope.resolve(Type::Tagged) } else { Type::Known(sort) };
        match self.random.u32(..12) {
            0..3 if scope.tag.is_none() => {
                let mut arm = |(sort, name)| {
                    format!("({name} -> {})", self.term(&scope.knowing(sort), wanted, depth.min(2)))
                };
                format!("(case {tag} {})", SORTS.iter().enumerate().map(&mut arm).collect::<String>())
            }
            3 if scope.tag.is_none() => {
                let (check, body) = (
                    format!("(expect{} {tag})", SORTS[sort]),
                    self.term(&scope.knowing(sort), wanted, depth + 1),
                );
                if self.random.bool() {
                    format!("(seq {check} {body})")
                } else {
                    format!("(case {check} (Unit -> {body}))")
                }
            }
            4 | 5 => {
                let (name, rhs) = (self.name(), self.term(scope, any, depth));
                let body = self.term(&scope.with(&name, any), wanted, depth);
                let body = if self.random.u32(..3) == 0 { format!("(seq {name} {body})") } else { body };
                format!("(let {name} {rhs} {body})")
            }
            6..9 if let Some(call) = self.call(scope, wanted, depth) => call,
            _ => self.operation(scope, wanted, any, depth),
        }
    }

    fn call(&mut self, scope: &Scope, wanted: Type, depth: u32) -> Option<String> {
        let gives = |&function: &usize| scope.may_call && scope.resolve(self.results[function]) == wanted;
        let function = self.random.choice(Vec::from_iter((0..FUNCTIONS).filter(gives)))?;
        let (held, word, own) =
            (self.term(scope, Type::Tagged, depth), self.term(scope, WORD, depth), scope.function);
        Some(format!("(f{function} (WordSub n{own} 1w) tag{own} {held} {word})"))
    }

    fn operation(&mut self, scope: &Scope, wanted: Type, any: Type, depth: u32) -> String {
        let mut binary = |name: &str, operand| {
            format!("({name} {} {})", self.term(scope, operand, depth), self.term(scope, operand, depth))
        };
        match wanted {
            WORD if any == Type::Tagged || any == WORD => binary("WordAdd", WORD),
            WORD => {
                let term = self.term(scope, any, depth);
                self.as_word(any, &term)
            }
            FLOAT => binary("FloatAdd", FLOAT),
            INTEGER => binary("Add", INTEGER),
            PAIR => binary("Pair", WORD),
            LIST => format!("(upto (WordAnd {} 3w) 4w)", self.term(scope, WORD, depth)),
            _ => self.leaf(scope, wanted),
        }
    }

    fn leaf(&mut self, scope: &Scope, wanted: Type) -> String {
        let held = Vec::from_iter(scope.variables.iter().filter(|(_, held)| scope.resolve(*held) == wanted));
        match self.random.choice(held).filter(|_| wanted == Type::Tagged || self.random.u32(..5) > 0) {
            Some((name, _)) => name.clone(),
            None => match wanted {
                FLOAT => "2.5f",
                INTEGER => "40",
                PAIR => "(Pair 9w 2w)",
                LIST => "(Cons 5w Nil)",
                _ => "3w",
            }
            .into(),
        }
    }
}
