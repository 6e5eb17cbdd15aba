//! A program in text, and what the kernel makes of steps on it.

use purec_certs::{ConstructorId, Language, NodeId, Program, Rule, Step, Var};
use purec_notation::{Parsed, Printer, parse, print};
use purecheck::{Violation, check_form, replay};

#[derive(Clone)]
pub struct Example {
    pub parsed: Parsed,
    language: Language,
    /// The steps that have been accepted so far.
    steps: Vec<Step>,
    /// The positions of the inductions that further steps are nested in.
    open: Vec<usize>,
}

/// Data types that any example may use.
const TYPES: &str = "(data Pair (Pair l l)) (data Maybe (Nothing) (Just l)) (data Box (Box v)) (data Level (Low) (Middle) (High)) (channels stdout)";

#[track_caller]
fn read(text: &str) -> Parsed {
    parse(&format!("{TYPES} {text}")).unwrap_or_else(|error| panic!("{error} in {text}"))
}

impl Example {
    #[track_caller]
    fn new(text: &str, language: Language) -> Self {
        let parsed = read(text);
        assert_eq!(check_form(&parsed.program, language), Ok(()), "{text}");
        Example { parsed, language, steps: Vec::new(), open: Vec::new() }
    }
}

#[track_caller]
pub fn core(text: &str) -> Example {
    Example::new(text, Language::Core)
}

/// A Strict program, whose first form binds the globals.
#[track_caller]
pub fn program(text: &str) -> Example {
    Example::new(text, Language::Strict)
}

/// The body of an effectful function of these parameters: `x` and `y` are lazy, `a`, `b` and `c` are values.
#[track_caller]
pub fn strict(block: &str) -> Example {
    program(&in_function(block))
}

pub fn in_function(block: &str) -> String {
    format!("@root (letrec ((main:v (function! (x y a:v b:v c:v) (l) {block})))) (return Unit)")
}

/// The text of a program with its variables renamed in preorder, so that names do not matter.
fn canonical(program: &Program) -> String {
    let (mut program, mut count) = (program.clone(), 0);
    let mut pending = vec![program.root];
    while let Some(id) = pending.pop() {
        for var in program[id].binders.clone() {
            program[var].name = format!("v{count}").into();
            count += 1;
        }
        pending.extend(program[id].children.iter().rev());
    }
    Printer::new(&program).term(program.root)
}

impl Example {
    #[track_caller]
    pub fn node(&self, label: &str) -> NodeId {
        self.parsed.node(label)
    }

    #[track_caller]
    pub fn var(&self, name: &str) -> Var {
        self.parsed.var(name)
    }

    #[track_caller]
    pub fn vars(&self, names: &str) -> Vec<Var> {
        names.split_whitespace().map(|name| self.var(name)).collect()
    }

    #[track_caller]
    pub fn constructor(&self, name: &str) -> ConstructorId {
        let program = &self.parsed.program;
        let all = (0..).zip(&program.types).flat_map(|(data_type, it)| {
            (0..it.constructors.len() as u32).map(move |tag| ConstructorId { data_type, tag })
        });
        { all }.find(|&id| program.constructor(id).name == name).unwrap()
    }

    /// The same program without the built-in type that marks a later format.
    pub fn in_format_1(mut self) -> Self {
        self.parsed.program.types[ConstructorId::RETURNED.data_type as usize].name = "Outcome".into();
        self
    }

    /// Ends the innermost induction. Until then, the steps after an `Induction { length: 0 }` are nested in it.
    pub fn closed(&self) -> Self {
        let mut next = self.clone();
        next.open.pop().unwrap();
        next
    }

    fn replay(&self) -> Result<Program, Violation> {
        replay(&self.parsed.program, self.language, &self.steps).map_err(|rejection| rejection.violation)
    }

    /// The program after the steps so far.
    #[track_caller]
    pub fn current(&self) -> Program {
        self.replay().unwrap_or_else(|violation| panic!("rejected: {violation:?}"))
    }

    fn with(&self, at: NodeId, rule: Rule) -> Self {
        let mut next = self.clone();
        for &position in &self.open {
            if let Rule::Induction { length } = &mut next.steps[position].rule {
                *length += 1;
            }
        }
        next.open.extend(matches!(rule, Rule::Induction { length: 0 }).then_some(next.steps.len()));
        next.steps.push(Step { at, rule });
        next
    }

    /// The example after a step that must be accepted, and must leave a well-formed program.
    #[track_caller]
    pub fn then_at(&self, at: NodeId, rule: Rule) -> Self {
        let next = self.with(at, rule);
        let program = next.current();
        assert_eq!(check_form(&program, self.language), Ok(()), "{}", print(&program));
        next
    }

    #[track_caller]
    pub fn then(&self, label: &str, rule: Rule) -> Self {
        self.then_at(self.node(label), rule)
    }

    /// Asserts what the program is now, up to names. After [`strict`], the text is a block too.
    #[track_caller]
    pub fn is(&self, expected: &str) {
        let whole = self.language == Language::Core || !self.parsed.labels.contains_key("root");
        let expected = if whole { read(expected) } else { read(&in_function(expected)) };
        let actual = self.current();
        assert!(canonical(&actual) == canonical(&expected.program), "the program is\n{}", print(&actual));
    }

    #[track_caller]
    pub fn gives(&self, rule: Rule, expected: &str) {
        self.then("at", rule).is(expected);
    }

    #[track_caller]
    pub fn rejects_at(&self, at: NodeId, rule: Rule, violation: Violation) {
        assert_eq!(self.with(at, rule).replay().map(|program| print(&program)), Err(violation));
    }

    #[track_caller]
    pub fn rejects(&self, rule: Rule, violation: Violation) {
        self.rejects_at(self.node("at"), rule, violation);
    }

    /// Asserts a violation that is about the variable with this name.
    #[track_caller]
    pub fn blames(&self, rule: Rule, violation: fn(Var) -> Violation, name: &str) {
        self.rejects(rule, violation(self.var(name)));
    }

    /// Asserts a violation that is about the node with this label.
    #[track_caller]
    pub fn faults(&self, rule: Rule, violation: fn(NodeId) -> Violation, label: &str) {
        self.rejects(rule, violation(self.node(label)));
    }
}
