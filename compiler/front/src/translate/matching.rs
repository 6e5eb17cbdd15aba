//! Nested patterns and guards to flat `case`s.
//!
//! This is the backtracking scheme of Augustsson and Wadler: each pattern and each result is
//! translated once, so the code is linear in the source. Where several tests fall through to the
//! same later clauses, those are a function of `()` that each test calls.

use super::Translator;
use crate::diagnostic::Result;
use crate::limits::deeper;
use crate::source::Span;
use crate::tree::{Clause, Guard, Match, Matcher, Pattern, Term};
use crate::world::{ConstructorIndex, VariableId};
use purec_certs::{ConstructorId, NodeId, Op, Var};
use std::collections::BTreeMap;

/// Where a match goes when it fails.
#[derive(Clone, Copy)]
struct Exit(usize);

/// What follows once a row's patterns have matched.
#[derive(Clone, Copy)]
enum Rest<'t> {
    Clause(&'t Clause),
    Guards(&'t [Guard], &'t Term),
    /// The value that one of [`Pattern::handles`] has matched.
    Part(&'t Pattern),
}

struct Row<'t> {
    /// The next one last, as the subjects are.
    patterns: Vec<&'t Pattern>,
    /// Lazy patterns that have been passed, with their subjects.
    lazy: Vec<(Span, &'t Pattern, Var)>,
    rest: Rest<'t>,
}

impl<'t> Row<'t> {
    fn new(patterns: &'t [Pattern], rest: Rest<'t>) -> Self {
        Row { patterns: patterns.iter().rev().collect(), lazy: Vec::new(), rest }
    }
}

/// Neighbouring rows whose first patterns can be tested together. Those patterns are removed.
enum Run<'t> {
    Anything(Vec<Row<'t>>),
    Constructors(BTreeMap<ConstructorIndex, Vec<Row<'t>>>),
    Equal(&'t [Term; 2], Row<'t>),
    /// The row has the pattern for the function's result in place of the view.
    View(&'t Term, Row<'t>),
    /// A dictionary that holds equalities.
    Given(VariableId, Row<'t>),
    /// A row with a bang and all that follow it, since by then the subject is evaluated. These rows
    /// keep their patterns, less any bang.
    Bang(Vec<Row<'t>>),
}

impl Translator<'_> {
    /// A Core variable for what these patterns match, named as one of them names it.
    fn named_after<'t>(&mut self, mut patterns: impl Iterator<Item = &'t Pattern>, otherwise: &str) -> Var {
        let named = patterns.find_map(|pattern| match pattern {
            Pattern::Variable(variable) | Pattern::As(variable, _) | Pattern::Dictionary(variable) => {
                Some(*variable)
            }
            Pattern::Bang(inner) => {
                if let Pattern::Variable(variable) = **inner {
                    Some(variable)
                } else {
                    None
                }
            }
            _ => None,
        });
        self.fresh(named.map_or_else(|| otherwise.into(), |variable| self.world[variable].name.clone()))
    }

    pub(super) fn subject(&mut self, clauses: &Match, column: usize) -> Var {
        let patterns = clauses.clauses.iter().map(|clause| &clause.patterns[column]);
        let ignored = patterns.clone().all(|pattern| matches!(pattern, Pattern::Wildcard));
        self.named_after(patterns, if ignored { "_" } else { "subject" })
    }

    pub(super) fn clauses(&mut self, subjects: &[Var], clauses: &Match) -> Result<NodeId> {
        let rows =
            clauses.clauses.iter().map(|clause| Row::new(&clause.patterns, Rest::Clause(clause))).collect();
        self.or_fail(subjects.iter().rev().copied().collect(), rows, &clauses.matcher, clauses.span)
    }

    pub(super) fn case(&mut self, scrutinee: &Term, clauses: &Match) -> Result<NodeId> {
        let subject = self.subject(clauses, 0);
        self.with_subject(scrutinee, subject, |this, subject| this.clauses(&[subject], clauses))
    }

    /// Gives `body` a variable for the scrutinee, which is `name` unless it has one already.
    fn with_subject(
        &mut self,
        scrutinee: &Term,
        name: Var,
        body: impl FnOnce(&mut Self, Var) -> Result<NodeId>,
    ) -> Result<NodeId> {
        let scrutinee = self.term(scrutinee)?;
        if let Op::Var(var) = self.program[scrutinee].op {
            return body(self, var);
        }
        let body = body(self, name)?;
        let mut first = body;
        while self.program[first].op == Op::Let {
            first = self.program[first].children[0];
        }
        let node = &self.program[first];
        if node.op == Op::Case
            && self.program[node.children[0]].op == Op::Var(name)
            && self.uses[name.index()] == 1
        {
            self.program[first].children[0] = scrutinee;
            return Ok(body);
        }
        Ok(self.program.add(Op::Let, vec![name], vec![body, scrutinee]))
    }

    fn new_exit(&mut self) -> Exit {
        self.exits.push(Vec::new());
        Exit(self.exits.len() - 1)
    }

    fn leave(&mut self, exit: Exit) -> NodeId {
        let placeholder = self.nullary(ConstructorId::UNIT);
        self.exits[exit.0].push(placeholder);
        placeholder
    }

    /// A whole match, which ends the program if no row fits.
    fn or_fail(
        &mut self,
        subjects: Vec<Var>,
        rows: Vec<Row>,
        matcher: &Matcher,
        span: Span,
    ) -> Result<NodeId> {
        let exit = self.new_exit();
        let node = self.rows(subjects, rows, exit)?;
        for placeholder in std::mem::take(&mut self.exits[exit.0]) {
            let unmatched =
                |what: &str| format!("{}: Non-exhaustive patterns in {what}", self.world.place(span));
            let message = match matcher {
                Matcher::Function(name) => unmatched(&format!("function {name}")),
                Matcher::Selector(name) => format!("No match in record selector {name}"),
                Matcher::Update => unmatched("record update"),
                Matcher::Lambda => unmatched("lambda"),
                Matcher::Case => unmatched("case"),
                Matcher::Binding => unmatched("pattern binding"),
            };
            let failure = self.failure(&message);
            self.replaced.insert(placeholder, failure);
        }
        Ok(node)
    }

    /// Tries each of one or more attempts in turn. Those after one that cannot fail are left out.
    fn in_turn<T>(
        &mut self,
        attempts: Vec<T>,
        exit: Exit,
        mut translate: impl FnMut(&mut Self, T, Exit) -> Result<NodeId>,
    ) -> Result<NodeId> {
        let mut earlier = Vec::new();
        let mut attempts = attempts.into_iter().peekable();
        let mut rest = loop {
            let Some(attempt) = attempts.next() else { break self.leave(exit) };
            if attempts.peek().is_none() {
                break translate(self, attempt, exit)?;
            }
            let next = self.new_exit();
            let node = translate(self, attempt, next)?;
            match std::mem::take(&mut self.exits[next.0]) {
                placeholders if placeholders.is_empty() => break node,
                placeholders => earlier.push((node, placeholders)),
            }
        };
        for (node, placeholders) in earlier.into_iter().rev() {
            if let [only] = placeholders[..] {
                self.replaced.insert(only, rest);
                rest = node;
                continue;
            }
            let (shared, unit) = (self.fresh("otherwise"), self.fresh("_"));
            for placeholder in placeholders {
                let parts = vec![self.mention(shared), self.nullary(ConstructorId::UNIT)];
                let call = self.node(Op::Apply, parts);
                self.replaced.insert(placeholder, call);
            }
            let function = self.lambda(vec![unit], rest);
            rest = self.program.add(Op::Let, vec![shared], vec![node, function]);
        }
        Ok(rest)
    }

    fn rows(&mut self, mut subjects: Vec<Var>, mut rows: Vec<Row>, exit: Exit) -> Result<NodeId> {
        deeper(|| {
            while let Some(subject) = subjects.pop() {
                let mut runs = self.runs(subject, rows);
                match &mut runs[..] {
                    [Run::Anything(all)] => rows = std::mem::take(all),
                    _ => {
                        return self.in_turn(runs, exit, |this, run, exit| {
                            this.run(subject, subjects.clone(), run, exit)
                        });
                    }
                }
            }
            self.in_turn(rows, exit, |this, row, exit| this.matched(row.lazy, row.rest, exit))
        })
    }

    /// Takes each row's first pattern, binds its variables to `subject`, and sorts the rows into runs.
    fn runs<'t>(&mut self, subject: Var, rows: Vec<Row<'t>>) -> Vec<Run<'t>> {
        let mut runs = Vec::new();
        for mut row in rows {
            match (self.first_test(subject, &mut row), runs.last_mut()) {
                (pattern, Some(Run::Bang(rows))) => {
                    row.patterns.push(if let Pattern::Bang(inner) = pattern { inner } else { pattern });
                    rows.push(row);
                }
                (Pattern::Constructor(_, constructor, fields), last) => {
                    row.patterns.extend(fields.iter().rev());
                    match last {
                        Some(Run::Constructors(arms)) => arms.entry(*constructor).or_default().push(row),
                        _ => runs.push(Run::Constructors(BTreeMap::from([(*constructor, vec![row])]))),
                    }
                }
                (Pattern::Equal(parts), _) => runs.push(Run::Equal(parts, row)),
                (Pattern::Dictionary(dictionary), _) => runs.push(Run::Given(*dictionary, row)),
                (Pattern::View(function, inner), _) => {
                    row.patterns.push(inner);
                    runs.push(Run::View(function, row));
                }
                (Pattern::Bang(inner), _) => {
                    row.patterns.push(inner);
                    runs.push(Run::Bang(vec![row]));
                }
                (_, Some(Run::Anything(rows))) => rows.push(row),
                _ => runs.push(Run::Anything(vec![row])),
            }
        }
        runs
    }

    /// The row's first pattern, less the parts that test nothing.
    fn first_test<'t>(&mut self, subject: Var, row: &mut Row<'t>) -> &'t Pattern {
        let mut pattern = row.patterns.pop().unwrap_or(&Pattern::Wildcard);
        loop {
            pattern = match pattern {
                Pattern::Variable(variable) => {
                    self.bound.insert(*variable, subject);
                    &Pattern::Wildcard
                }
                Pattern::As(variable, inner) => {
                    self.bound.insert(*variable, subject);
                    inner
                }
                Pattern::Lazy(span, inner) => {
                    row.lazy.push((*span, inner, subject));
                    &Pattern::Wildcard
                }
                Pattern::Constructor(_, constructor, fields)
                    if self.world[self.world[*constructor].owner].is_newtype =>
                {
                    &fields[0]
                }
                Pattern::Dictionary(dictionary) => {
                    self.bound.insert(*dictionary, subject);
                    return if self.has_equalities(*dictionary) { pattern } else { &Pattern::Wildcard };
                }
                Pattern::Typed(_, _, inner) => inner,
                _ => return pattern,
            };
        }
    }

    fn run(&mut self, subject: Var, mut subjects: Vec<Var>, run: Run, exit: Exit) -> Result<NodeId> {
        match run {
            Run::Anything(rows) => self.rows(subjects, rows, exit),
            Run::Bang(rows) => {
                subjects.push(subject);
                let parts = vec![self.mention(subject), self.rows(subjects, rows, exit)?];
                Ok(self.node(Op::Seq, parts))
            }
            Run::Equal([equal, literal], row) => {
                let operands = vec![self.mention(subject), self.term(literal)?];
                let test = self.applied(equal, operands)?;
                let (if_equal, otherwise) = (self.rows(subjects, vec![row], exit)?, self.leave(exit));
                Ok(self.branch(test, if_equal, otherwise))
            }
            Run::Given(dictionary, row) => {
                let body = self.rows(subjects, vec![row], exit)?;
                self.given(&[dictionary], body)
            }
            Run::View(function, mut row) => {
                // The function may mention the variables of the lazy patterns before it.
                let lazy = if matches!(row.rest, Rest::Part(_)) {
                    row.lazy.clone()
                } else {
                    std::mem::take(&mut row.lazy)
                };
                self.with_lazy(lazy, |this| {
                    let (operand, result) = (this.mention(subject), this.fresh("viewed"));
                    let viewed = this.applied(function, vec![operand])?;
                    subjects.push(result);
                    let body = this.rows(subjects, vec![row], exit)?;
                    Ok(this.program.add(Op::Let, vec![result], vec![body, viewed]))
                })
            }
            Run::Constructors(arms) => {
                let complete =
                    arms.keys().next().is_some_and(|first| self.world.family(*first).len() == arms.len());
                let mut children = vec![self.mention(subject)];
                for (constructor, rows) in arms {
                    let arity = self.world[constructor].stored();
                    let column = |field| {
                        rows.iter().map(move |row: &Row| row.patterns[row.patterns.len() - 1 - field])
                    };
                    let fields: Vec<_> =
                        (0..arity).map(|field| self.named_after(column(field), "field")).collect();
                    let body =
                        self.rows(subjects.iter().chain(fields.iter().rev()).copied().collect(), rows, exit)?;
                    let arm = Op::Arm(Some(self.constructor_id(constructor)));
                    children.push(self.program.add(arm, fields, vec![body]));
                }
                if !complete {
                    let otherwise = self.leave(exit);
                    children.push(self.node(Op::Arm(None), vec![otherwise]));
                }
                Ok(self.node(Op::Case, children))
            }
        }
    }

    /// Binds each variable of the lazy patterns to a match of its own, around the rest of the row.
    fn with_lazy(
        &mut self,
        mut lazy: Vec<(Span, &Pattern, Var)>,
        rest: impl FnOnce(&mut Self) -> Result<NodeId>,
    ) -> Result<NodeId> {
        let mut selections = Vec::new();
        while let Some((span, pattern, subject)) = lazy.pop() {
            let mut parts = Vec::new();
            for part in pattern.handles() {
                self.check_size(span)?;
                let row = Row::new(std::slice::from_ref(pattern), Rest::Part(part));
                parts.push((part, self.or_fail(vec![subject], vec![row], &Matcher::Binding, span)?));
            }
            for (part, selection) in parts {
                let var = self.named_after([part].into_iter(), "part");
                match part {
                    Pattern::Variable(variable) | Pattern::As(variable, _) => {
                        self.bound.insert(*variable, var);
                    }
                    Pattern::Lazy(span, inner) => lazy.push((*span, inner, var)),
                    _ => {}
                }
                selections.push((var, selection));
            }
        }
        let body = rest(self)?;
        Ok(selections.into_iter().rfold(body, |body, (var, selection)| {
            self.program.add(Op::Let, vec![var], vec![body, selection])
        }))
    }

    fn matched(&mut self, lazy: Vec<(Span, &Pattern, Var)>, rest: Rest, exit: Exit) -> Result<NodeId> {
        Ok(match rest {
            Rest::Part(Pattern::Variable(variable) | Pattern::As(variable, _)) => self.variable(*variable),
            Rest::Part(part) => {
                let is_part =
                    |passed| matches!(part, Pattern::Lazy(_, inner) if std::ptr::eq(&**inner, passed));
                let found = lazy.iter().find(|(_, passed, _)| is_part(*passed));
                self.mention(
                    found.unwrap_or_else(|| unreachable!("a row passes each of its lazy patterns")).2,
                )
            }
            Rest::Guards(guards, result) => self.with_lazy(lazy, |this| this.guards(guards, result, exit))?,
            Rest::Clause(clause) => self.with_lazy(lazy, |this| {
                this.block(&clause.wheres, |this| {
                    this.in_turn(clause.results.iter().collect(), exit, |this, (guards, result), exit| {
                        this.guards(guards, result, exit)
                    })
                })
            })?,
        })
    }

    fn guards(&mut self, guards: &[Guard], result: &Term, exit: Exit) -> Result<NodeId> {
        let Some((first, later)) = guards.split_first() else { return self.term(result) };
        deeper(|| match first {
            Guard::Test(test) if test.is_true() => self.guards(later, result, exit),
            Guard::Test(test) => {
                let (test, if_true, if_false) =
                    (self.term(test)?, self.guards(later, result, exit)?, self.leave(exit));
                Ok(self.branch(test, if_true, if_false))
            }
            Guard::Let(block) => self.block(block, |this| this.guards(later, result, exit)),
            Guard::Match(pattern, scrutinee) => {
                let name = self.named_after([pattern].into_iter(), "subject");
                let row = Row::new(std::slice::from_ref(pattern), Rest::Guards(later, result));
                self.with_subject(scrutinee, name, |this, subject| this.rows(vec![subject], vec![row], exit))
            }
        })
    }
}
