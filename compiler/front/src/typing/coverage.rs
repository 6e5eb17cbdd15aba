//! PureLang's rule that every match is exhaustive, by Maranget's search for an unmatched value.

use super::store::Type;
use crate::diagnostic::{Problem, Result, refuse};
use crate::limits::{self, deeper};
use crate::source::Span;
use crate::syntax::{is_operator, tuple_size};
use crate::tree::{Block, Guard, Match, Matcher, Pattern, Shape, Term};
use crate::world::{ConstructorIndex, VariableId, World};
use rustc_hash::{FxHashMap, FxHashSet};

/// The patterns still to match, the next one last, and how many of them can fail.
#[derive(Clone)]
struct Row<'t> {
    patterns: Vec<&'t Pattern>,
    refutable: usize,
}

/// Unmatched values, in prefix order and backwards. `None` stands for any value.
type Witness = Vec<Option<ConstructorIndex>>;

fn bare(mut pattern: &Pattern) -> &Pattern {
    loop {
        match pattern {
            Pattern::As(_, inner) | Pattern::Bang(inner) => pattern = inner,
            Pattern::Variable(_) | Pattern::Lazy(..) => return &Pattern::Wildcard,
            _ => return pattern,
        }
    }
}

impl<'t> Row<'t> {
    fn new(patterns: impl DoubleEndedIterator<Item = &'t Pattern>) -> Self {
        Row { patterns: Vec::new(), refutable: 0 }.with(patterns)
    }

    fn with(mut self, patterns: impl DoubleEndedIterator<Item = &'t Pattern>) -> Self {
        for pattern in patterns.rev().map(bare) {
            self.refutable += usize::from(!matches!(pattern, Pattern::Wildcard));
            self.patterns.push(pattern);
        }
        self
    }
}

struct Search<'w> {
    world: &'w World,
    /// The variables defined as `True`, such as a program's own `otherwise`.
    truths: &'w FxHashSet<VariableId>,
    span: Span,
    steps: usize,
}

/// What PureLang checks in a block once its types are known to be right.
#[derive(Default)]
struct Parts<'t> {
    matches: Vec<&'t Match>,
    lazy_patterns: Vec<(Span, &'t Pattern)>,
    truths: FxHashSet<VariableId>,
    advice: Vec<(VariableId, Span, Type)>,
}

impl<'t> Parts<'t> {
    fn block(&mut self, block: &'t Block) {
        self.advice.extend(&block.advice);
        for binding in block.groups.iter().flat_map(|group| &group.bindings) {
            self.truths.extend(binding.term.is_true().then_some(binding.variable));
            self.term(&binding.term);
        }
    }

    fn term(&mut self, term: &'t Term) {
        deeper(|| match &term.shape {
            Shape::Apply(function, arguments) => {
                [&**function].into_iter().chain(arguments).for_each(|each| self.term(each))
            }
            Shape::Function(clauses) => self.clauses(clauses),
            Shape::Case(scrutinee, clauses) => {
                self.term(scrutinee);
                self.clauses(clauses);
            }
            Shape::If(parts) => parts.iter().for_each(|each| self.term(each)),
            Shape::List(elements) => elements.iter().for_each(|each| self.term(each)),
            Shape::Let(block, body) => {
                self.block(block);
                self.term(body);
            }
            Shape::Annotated(block, _) => self.block(block),
            _ => {}
        })
    }

    fn clauses(&mut self, clauses: &'t Match) {
        self.matches.push(clauses);
        for clause in &clauses.clauses {
            clause.patterns.iter().for_each(|pattern| self.pattern(pattern));
            self.block(&clause.wheres);
            for (guards, result) in &clause.results {
                for guard in guards {
                    match guard {
                        Guard::Test(test) => self.term(test),
                        Guard::Let(block) => self.block(block),
                        Guard::Match(pattern, scrutinee) => {
                            self.term(scrutinee);
                            self.pattern(pattern);
                        }
                    }
                }
                self.term(result);
            }
        }
    }

    fn pattern(&mut self, pattern: &'t Pattern) {
        for handle in pattern.handles() {
            if let Pattern::Lazy(span, inner) = handle {
                self.lazy_patterns.push((*span, inner));
                deeper(|| self.pattern(inner));
            }
        }
    }
}

/// Checks the matches of a block, and gives the signatures in it.
pub fn check(world: &World, block: &Block) -> Result<Vec<(VariableId, Span, Type)>> {
    let mut parts = Parts::default();
    parts.block(block);
    let Parts { mut matches, lazy_patterns, truths, advice } = parts;
    let truths = &truths;
    matches.sort_by_key(|each| each.span);
    for each in matches {
        let mut search = Search { world, truths, span: each.span, steps: 0 };
        let mut rows = Vec::new();
        for clause in &each.clauses {
            let mut certain = false;
            for (guards, _) in &clause.results {
                certain |= search.always_hold(guards)?;
            }
            rows.extend(certain.then(|| Row::new(clause.patterns.iter())));
        }
        let guarded = rows.len() < each.clauses.len();
        if let Some(witness) = search.missing(rows, each.arity())? {
            let problem = Problem::new(each.span, search.describe(&each.matcher, witness));
            return Err(if guarded {
                problem.note("guards are taken to fail, unless the last is `otherwise` or `True`")
            } else {
                problem
            });
        }
    }
    for (span, pattern) in lazy_patterns {
        let mut search = Search { world, truths, span, steps: 0 };
        if let Some(witness) = search.missing(vec![Row::new([pattern].into_iter())], 1)? {
            return refuse(span, search.describe(&Matcher::Binding, witness));
        }
    }
    Ok(advice)
}

impl Search<'_> {
    fn always_hold(&mut self, guards: &[Guard]) -> Result<bool> {
        let mut always = true;
        for guard in guards {
            always &= match guard {
                Guard::Test(Term { shape: Shape::Use(used), .. }) => self.truths.contains(&used.variable),
                Guard::Test(test) => test.is_true(),
                Guard::Let(_) => true,
                Guard::Match(pattern, _) => self.missing(vec![Row::new([pattern].into_iter())], 1)?.is_none(),
            };
        }
        Ok(always)
    }

    fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps += steps;
        if self.steps > limits::COVERAGE_STEPS {
            return refuse(
                self.span,
                format!(
                    "checking that this match is exhaustive takes more than {} steps",
                    limits::COVERAGE_STEPS
                ),
            );
        }
        Ok(())
    }

    fn missing(&mut self, rows: Vec<Row>, width: usize) -> Result<Option<Witness>> {
        if rows.is_empty() {
            return Ok(Some(vec![None; width]));
        }
        if rows.iter().any(|row| row.refutable == 0) {
            return Ok(None);
        }
        self.spend(rows.len())?;
        let mut by_constructor: FxHashMap<ConstructorIndex, Vec<Row>> = FxHashMap::default();
        let mut others = Vec::new();
        for mut row in rows {
            match row.patterns.pop() {
                Some(Pattern::Constructor(_, constructor, fields)) => {
                    row.refutable -= 1;
                    by_constructor.entry(*constructor).or_default().push(row.with(fields.iter()));
                }
                // Literals never cover their type, so they need no trying.
                Some(Pattern::Equal(_)) => {}
                _ => others.push(row),
            }
        }
        let world = self.world;
        let family = by_constructor.keys().next().map_or(&[][..], |constructor| world.family(*constructor));
        let absent = family.iter().copied().find(|constructor| !by_constructor.contains_key(constructor));
        if family.is_empty() || absent.is_some() {
            let mut witness = deeper(|| self.missing(others, width - 1))?;
            if let Some(witness) = &mut witness {
                witness.extend(absent.iter().flat_map(|absent| &world[*absent].fields).map(|_| None));
                witness.push(absent);
            }
            return Ok(witness);
        }
        for constructor in family {
            let arity = world[*constructor].fields.len();
            let mut rows = by_constructor.remove(constructor).unwrap_or_default();
            self.spend(others.len() * (width + arity))?;
            rows.extend(
                others.iter().map(|row| row.clone().with(std::iter::repeat_n(&Pattern::Wildcard, arity))),
            );
            if let Some(mut witness) = deeper(|| self.missing(rows, width - 1 + arity))? {
                witness.push(Some(*constructor));
                return Ok(Some(witness));
            }
        }
        Ok(None)
    }

    fn describe(&self, matcher: &Matcher, mut witness: Witness) -> String {
        const PARTS_SHOWN: usize = 200;
        witness.drain(..witness.len().saturating_sub(PARTS_SHOWN));
        let is_function = matches!(matcher, Matcher::Function(_) | Matcher::Lambda);
        let mut values = Vec::new();
        while !witness.is_empty() {
            values.push(self.show(&mut witness, is_function));
        }
        let values = values.join(" ");
        match matcher {
            _ if values.is_empty() => "these guards may all fail".into(),
            Matcher::Function(name) if is_operator(name) => format!("no equation covers `({name}) {values}`"),
            Matcher::Function(name) => format!("no equation covers `{name} {values}`"),
            Matcher::Case => format!("this `case` does not cover `{values}`"),
            _ => format!("this pattern does not cover `{values}`"),
        }
    }

    fn show(&self, witness: &mut Witness, bracketed: bool) -> String {
        let Some(constructor) = witness.pop().flatten() else { return "_".into() };
        let (name, arity) = (&self.world[constructor].name, self.world[constructor].fields.len());
        let is_tuple = tuple_size(name).is_some();
        let mut fields: Vec<_> = (0..arity).map(|_| self.show(witness, !is_tuple)).collect();
        if is_tuple {
            return format!("({})", fields.join(", "));
        }
        fields.insert(usize::from(is_operator(name) && arity == 2), name.to_string());
        if bracketed && arity > 0 { format!("({})", fields.join(" ")) } else { fields.join(" ") }
    }
}
