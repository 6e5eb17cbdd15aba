//! Solves constraints in order. Class constraints are gathered, and settled where a binding ends.

use super::classes::{Givens, Wanted};
use super::print::Printer;
use super::store::{Clash, Generics, Node, Type};
use super::{Constraint, Origin};
use crate::diagnostic::{Problem, Result, counted};
use crate::limits::deeper;
use crate::source::Span;
use crate::tree::Use;
use crate::world::{ModuleId, Predicate, Scheme, Signature, TypeId, VariableId, World};
use rustc_hash::FxHashSet;
use std::mem::{replace, take};
use std::rc::Rc;

pub struct Solver<'w> {
    pub(super) world: &'w mut World,
    pub(super) module: ModuleId,
    pub(super) level: u32,
    pub(super) givens: Option<Rc<Givens>>,
    pub(super) wanted: Vec<Wanted>,
}

impl<'w> Solver<'w> {
    pub fn new(world: &'w mut World, module: ModuleId) -> Self {
        Solver { world, module, level: 0, givens: None, wanted: Vec::new() }
    }

    pub(super) fn solve_top_level(&mut self, constraints: Vec<Constraint>) -> Result<()> {
        self.solve(constraints)?;
        self.world.solutions.open.append(&mut self.wanted);
        Ok(())
    }

    pub fn finish(&mut self) -> Result<()> {
        let open = take(&mut self.world.solutions.open);
        let open = self.simplify(open)?;
        let left = self.apply_defaults(open, |_, _| true)?;
        left.first().map_or(Ok(()), |wanted| Err(self.no_instance(wanted)))
    }

    fn solve(&mut self, constraints: Vec<Constraint>) -> Result<()> {
        for constraint in constraints {
            match constraint {
                Constraint::Equal { expected, found, span } => self.equal(expected, found, span)?,
                Constraint::Use { used, expected, region, span } => {
                    let found = self.instantiate(used, region, span)?;
                    self.equal(expected, found, span)?;
                }
                Constraint::Call { function, parameters, expected, span } => {
                    self.call(function, &parameters, expected, span)?
                }
                Constraint::Class { predicate, site, origin, span } => {
                    self.want(site, vec![predicate], origin, span)
                }
                Constraint::Infer { variables, restricted, inner } => {
                    let wanted = self.solve_inside(inner)?;
                    self.generalise(&variables, restricted, wanted)?;
                }
                Constraint::Check { variable, givens, inner } => self.check(variable, givens, inner)?,
            }
        }
        Ok(())
    }

    /// Solves constraints one level deeper, and gives the class constraints that remain.
    fn solve_inside(&mut self, inner: Vec<Constraint>) -> Result<Vec<Wanted>> {
        let outer = take(&mut self.wanted);
        self.level += 1;
        deeper(|| self.solve(inner))?;
        self.level -= 1;
        let wanted = replace(&mut self.wanted, outer);
        self.simplify(wanted)
    }

    fn instantiate(&mut self, used: Use, region: Option<Type>, span: Span) -> Result<Type> {
        let scheme = match &self.world[used.variable].signature {
            Signature::Polymorphic(scheme) => scheme.clone(),
            Signature::Monomorphic(own) => return Ok(*own),
            Signature::Unknown => return Err(Problem::new(span, "the type of this name is not known yet")),
        };
        if scheme.region.is_some() && region.is_none() {
            let name = &self.world[used.variable].name;
            return Err(Problem::new(span, format!("`{name}` must be applied directly to its argument"))
                .note(format!("its argument is polymorphic: write `{name} (…)` or `{name} $ …`")));
        }
        let mut fresh =
            self.world.store.substitution(scheme.region.zip(region), Generics::Unknown { level: self.level });
        let (body, context) = (fresh.apply(scheme.body), fresh.context(&scheme.context));
        self.want(used.site, context, Origin::Use(used.variable), span);
        Ok(body)
    }

    fn call(&mut self, function: Type, parameters: &[Type], expected: Type, span: Span) -> Result<()> {
        let mut result = function;
        for (index, parameter) in parameters.iter().enumerate() {
            let Some((own, rest)) = self.world.store.make_function(result, self.level) else {
                let shown = Printer::new(self.world).show(function);
                let (given, takes) = (
                    counted(parameters.len(), "argument"),
                    if index == 0 { "none".into() } else { format!("only {index}") },
                );
                let problem = Problem::new(
                    span,
                    format!("this is applied to {given}, but its type `{shown}` takes {takes}"),
                );
                let files = &self.world.files;
                let continues = files.line(span) != files.line(Span { start: span.end, ..span });
                return Err(if continues {
                    problem.note("a line that is indented further continues the one before it")
                } else {
                    problem
                });
            };
            self.equal(own, *parameter, span)?;
            result = rest;
        }
        self.equal(expected, result, span)
    }

    fn equal(&mut self, expected: Type, found: Type, span: Span) -> Result<()> {
        let outcome = self.world.store.unify(expected, found);
        self.world.store.check_limits(span)?;
        outcome.map_err(|clash| self.mismatch(expected, found, clash, span))
    }

    fn mismatch(&self, expected: Type, found: Type, clash: Clash, span: Span) -> Box<Problem> {
        let (store, mut printer) = (&self.world.store, Printer::new(self.world));
        let (whole_expected, whole_found) = (printer.show(expected), printer.show(found));
        let summary = format!("expected `{whole_expected}`, but found `{whole_found}`");
        match clash {
            Clash::Infinite(variable, inside) => {
                let (variable, inside) = (printer.show(variable), printer.show(inside));
                Problem::new(span, format!("this needs an infinite type: `{variable}` would be `{inside}`"))
                    .note(summary)
            }
            Clash::Escape(rigid) => Problem::new(span, summary).note(format!(
                "`{}` stands for any type, so it cannot be tied to a type from outside its scope",
                printer.show(rigid)
            )),
            Clash::Different(one, other) => {
                let mut problem = Problem::new(span, summary);
                let (part_expected, part_found) = (printer.show(one), printer.show(other));
                let partial = |part| {
                    store
                        .head(part)
                        .is_some_and(|head| store.spine(part).1.len() < self.world[head].parameters.len())
                };
                if (&part_expected, &part_found) != (&whole_expected, &whole_found)
                    && !partial(one)
                    && !partial(other)
                {
                    problem =
                        problem.note(format!("`{part_expected}` and `{part_found}` are different types"));
                }
                if let Some(rigid) =
                    [one, other].into_iter().find(|part| matches!(store.node(*part), Node::Rigid { .. }))
                {
                    problem = problem.note(format!(
                        "`{}` comes from a signature, which promises that it may be any type",
                        printer.show(rigid)
                    ));
                }
                let is_action = |part| store.head(part) == Some(TypeId::IO);
                if store.as_function(found).is_some() && store.as_function(expected).is_none() {
                    problem = problem.note("this is a function: an argument may be missing");
                } else if store.as_function(found).is_some()
                    && store.as_function(other).is_some()
                    && store.as_function(one).is_none()
                {
                    problem = problem.note("this takes more parameters than the expected type has");
                } else if is_action(found) && store.head(expected).is_some() && !is_action(expected) {
                    problem =
                        problem.note("this is an action: in a `do` block, `x <- action` names its result");
                }
                problem
            }
        }
    }

    /// The unknown variables of a constraint that nothing outside the binding just solved mentions.
    fn own_unknowns(&mut self, predicate: &Predicate) -> Vec<Type> {
        let mut variables = self.world.store.variables(&predicate.arguments);
        variables
            .retain(|variable| self.world.store.level(*variable).is_some_and(|level| level > self.level));
        variables
    }

    fn check(
        &mut self,
        variable: Option<VariableId>,
        givens: Vec<Predicate>,
        inner: Vec<Constraint>,
    ) -> Result<()> {
        let outer = self.givens.clone();
        if let Some(variable) = variable.filter(|_| !givens.is_empty()) {
            let mut scope = Givens::within(outer.clone());
            let span = self.world[variable].span;
            self.world[variable].dictionaries =
                givens.into_iter().map(|given| self.assume(&mut scope, given, span)).collect();
            self.givens = Some(Rc::new(scope));
        }
        let wanted = self.solve_inside(inner)?;
        self.givens = outer;
        let level = self.level;
        for wanted in self.apply_defaults(wanted, |_, own| own > level)? {
            // A type from outside may yet turn out to have an instance.
            for unknown in self.own_unknowns(&wanted.predicate) {
                self.world.store.set_level(unknown, level);
            }
            self.wanted.push(wanted);
        }
        Ok(())
    }

    fn generalise(&mut self, variables: &[VariableId], restricted: bool, wanted: Vec<Wanted>) -> Result<()> {
        let own_type = |variable: &VariableId| match self.world[*variable].signature {
            Signature::Monomorphic(own) => Some(own),
            _ => None,
        };
        let types: Vec<_> = variables.iter().filter_map(own_type).collect();
        let span = self.world[variables[0]].span;
        let (context, dictionaries) = if wanted.is_empty() {
            Default::default()
        } else {
            self.infer_context(&types, restricted, wanted, span)?
        };
        let constrained = context.iter().flat_map(|predicate| &predicate.arguments);
        self.world
            .store
            .generalise(&types.iter().chain(constrained).copied().collect::<Vec<_>>(), self.level);
        for (variable, body) in variables.iter().zip(types) {
            self.world[*variable].signature =
                Signature::Polymorphic(Rc::new(Scheme::new(context.clone(), body)));
            self.world[*variable].dictionaries.clone_from(&dictionaries);
        }
        self.world.store.check_limits(span)
    }

    /// Splits a group's constraints into its context and those that are left to the enclosing one.
    fn infer_context(
        &mut self,
        types: &[Type],
        restricted: bool,
        wanted: Vec<Wanted>,
        span: Span,
    ) -> Result<(Vec<Predicate>, Vec<VariableId>)> {
        let level = self.level;
        let visible: FxHashSet<_> = self.world.store.variables(types).into_iter().collect();
        let wanted =
            self.apply_defaults(wanted, |variable, own| own > level && !visible.contains(&variable))?;
        for each in &wanted {
            let parts = self.world.store.variables(&each.predicate.arguments);
            let inner_rigid = |part: &Type| matches!(self.world.store.node(*part), Node::Rigid { level: own, .. } if own > level);
            if restricted || parts.iter().any(inner_rigid) {
                self.own_unknowns(&each.predicate)
                    .into_iter()
                    .for_each(|unknown| self.world.store.set_level(unknown, level));
            }
        }
        let (own, outer): (Vec<_>, Vec<_>) =
            wanted.into_iter().partition(|each| !self.own_unknowns(&each.predicate).is_empty());
        self.wanted.extend(outer);
        self.quantify(own, span)
    }
}
