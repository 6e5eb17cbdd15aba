//! From terms to constraints. Each term is given the type that its context expects, so that an
//! error points at the part that does not fit.

use super::store::{Generics, Type};
use super::{Constraint, Origin};
use crate::diagnostic::{Result, refuse};
use crate::limits::deeper;
use crate::names::scope::{Entity, Namespace};
use crate::source::Span;
use crate::tree::{Binding, Block, Group, Guard, Match, Number, Pattern, Shape, Term, Typing, Use};
use crate::world::{ConstructorIndex, Predicate, Signature, TypeId, VariableId, World};
use rustc_hash::FxHashSet;

const BOOL: Type = Type::of(TypeId::BOOL);

pub struct Generator<'w, 't> {
    world: &'w mut World,
    level: u32,
    pub(super) constraints: Vec<Constraint>,
    // What PureLang checks once the types are known to be right.
    pub matches: Vec<&'t Match>,
    pub lazy_patterns: Vec<(Span, &'t Pattern)>,
    pub truths: FxHashSet<VariableId>,
    pub advice: Vec<(VariableId, Span, Type)>,
}

impl<'w, 't> Generator<'w, 't> {
    pub fn new(world: &'w mut World) -> Self {
        let (constraints, matches, lazy_patterns, truths, advice) = Default::default();
        Generator { world, level: 0, constraints, matches, lazy_patterns, truths, advice }
    }

    fn fresh(&mut self) -> Type {
        self.world.store.fresh(self.level)
    }

    fn several(&mut self, count: usize) -> Vec<Type> {
        (0..count).map(|_| self.fresh()).collect()
    }

    fn equal(&mut self, expected: Type, found: Type, span: Span) {
        self.constraints.push(Constraint::Equal { expected, found, span });
    }

    fn used(&mut self, used: Use, expected: Type, span: Span) {
        self.constraints.push(Constraint::Use { used, expected, region: None, span });
    }

    /// The constraints that `body` makes one level deeper.
    fn inside(&mut self, body: impl FnOnce(&mut Self) -> Result<()>) -> Result<Vec<Constraint>> {
        let outer = std::mem::take(&mut self.constraints);
        self.level += 1;
        body(self)?;
        self.level -= 1;
        Ok(std::mem::replace(&mut self.constraints, outer))
    }

    pub fn block(&mut self, block: &'t Block) -> Result<()> {
        self.advice.extend(&block.advice);
        for group in &block.groups {
            match group.typing {
                Typing::Monomorphic => self.group(group)?,
                Typing::Declared => group.bindings.iter().try_for_each(|binding| self.declared(binding))?,
                Typing::Generalised | Typing::Restricted => {
                    let inner = self.inside(|this| this.group(group))?;
                    let variables = group.bindings.iter().map(|binding| binding.variable).collect();
                    let restricted = group.typing == Typing::Restricted;
                    self.constraints.push(Constraint::Infer { variables, restricted, inner });
                }
            }
        }
        Ok(())
    }

    fn group(&mut self, group: &'t Group) -> Result<()> {
        let types = self.several(group.bindings.len());
        for (binding, own) in group.bindings.iter().zip(&types) {
            self.world[binding.variable].signature = Signature::Monomorphic(*own);
            self.truths.extend(binding.term.is_true().then_some(binding.variable));
        }
        group.bindings.iter().zip(types).try_for_each(|(binding, own)| self.term(&binding.term, own))
    }

    fn declared(&mut self, binding: &'t Binding) -> Result<()> {
        let Some(scheme) = self.world.scheme(binding.variable) else { return Ok(()) };
        let level = self.level + 1;
        for (_, rigid) in &binding.scoped {
            self.world.store.set_level(*rigid, level);
        }
        let mut rigid =
            self.world.store.substitution(binding.scoped.iter().copied(), Generics::Rigid { level });
        let (body, givens) = (rigid.apply(scheme.body), rigid.context(&scheme.context));
        let inner = self.inside(|this| this.term(&binding.term, body))?;
        self.constraints.push(Constraint::Check { variable: Some(binding.variable), givens, inner });
        Ok(())
    }

    fn constructor(&mut self, constructor: ConstructorIndex, span: Span) -> Result<Type> {
        let signature = self.world[constructor].signature;
        self.world.store.check_limits(span)?;
        Ok(self.world.store.substitution([], Generics::Unknown { level: self.level }).apply(signature))
    }

    fn term(&mut self, term: &'t Term, expected: Type) -> Result<()> {
        deeper(|| self.term_here(term, expected))
    }

    fn term_here(&mut self, term: &'t Term, expected: Type) -> Result<()> {
        let span = term.span;
        match &term.shape {
            Shape::Use(used) => self.used(*used, expected, span),
            Shape::Constructor(constructor) => {
                let found = self.constructor(*constructor, span)?;
                self.equal(expected, found, span);
            }
            Shape::Constant(_, found) => self.equal(expected, *found, span),
            Shape::Characters(_) => {
                let found = self.world.store.list(Type::of(TypeId::CHAR));
                self.equal(expected, found, span);
            }
            Shape::Number(number) => self.number(number, expected, span)?,
            Shape::Apply(function, arguments) => self.call(function, arguments, expected, span)?,
            Shape::Function(clauses) if clauses.arity() == 0 => self.clauses(clauses, &[], expected)?,
            Shape::Function(clauses) => {
                let (parameters, result) = (self.several(clauses.arity()), self.fresh());
                let found = self.world.store.function_of(&parameters, result);
                self.equal(expected, found, span);
                self.clauses(clauses, &parameters, result)?;
            }
            Shape::Case(scrutinee, clauses) => {
                let subject = self.fresh();
                self.term(scrutinee, subject)?;
                self.clauses(clauses, &[subject], expected)?;
            }
            Shape::If(parts) => {
                self.term(&parts[0], BOOL)?;
                self.term(&parts[1], expected)?;
                self.term(&parts[2], expected)?;
            }
            Shape::Let(block, body) => {
                self.block(block)?;
                self.term(body, expected)?;
            }
            Shape::Annotated(block, used) => {
                self.block(block)?;
                self.used(*used, expected, span);
            }
            Shape::List(elements) => {
                let element = self.fresh();
                let found = self.world.store.list(element);
                self.equal(expected, found, span);
                elements.iter().try_for_each(|each| self.term(each, element))?;
            }
            Shape::Failure(_) => {}
            Shape::Dictionary(class, site) => {
                let arguments = self.several(self.world[*class].parameters.len());
                let found = self.world.store.row(&arguments);
                self.equal(expected, found, span);
                let predicate = Predicate { class: *class, arguments };
                self.constraints.push(Constraint::Class {
                    predicate,
                    site: *site,
                    origin: Origin::Superclass,
                    span,
                });
            }
        }
        Ok(())
    }

    fn number(&mut self, number: &Number, expected: Type, span: Span) -> Result<()> {
        let name = if number.exponent.is_some() { "Fractional" } else { "Num" };
        let mut require = |name, site| match self.world.in_base(Namespace::Types, name) {
            Some(Entity::Class(class)) => {
                let predicate = Predicate { class, arguments: vec![expected] };
                self.constraints.push(Constraint::Class { predicate, site, origin: Origin::Number, span });
                Ok(())
            }
            _ => refuse(span, format!("this needs `{name}`, which the library does not define")),
        };
        require(name, number.conversion.site)?;
        number.negate.map_or(Ok(()), |negate| require("Num", negate.site))
    }

    fn call(&mut self, function: &'t Term, arguments: &'t [Term], expected: Type, span: Span) -> Result<()> {
        let mut parameters = self.several(arguments.len());
        let mut checked = 0;
        if let Shape::Use(used) = function.shape
            && let Some(region) = self.world.scheme(used.variable).and_then(|scheme| scheme.region)
        {
            // The first argument is checked one level deeper than all else, where `s` is rigid.
            let level = self.level + 1;
            let region = Some(self.world.store.rigid_like(region, level));
            let own = self.world.store.fresh(level);
            parameters[0] = self.world.store.fresh(level);
            self.constraints.push(Constraint::Use { used, expected: own, region, span: function.span });
            self.constraints.push(Constraint::Call {
                function: own,
                parameters: parameters.clone(),
                expected,
                span,
            });
            let inner = self.inside(|this| this.term(&arguments[0], parameters[0]))?;
            self.constraints.push(Constraint::Check { variable: None, givens: Vec::new(), inner });
            checked = 1;
        } else {
            let own = self.fresh();
            self.term(function, own)?;
            self.constraints.push(Constraint::Call {
                function: own,
                parameters: parameters.clone(),
                expected,
                span,
            });
        }
        arguments
            .iter()
            .zip(parameters)
            .skip(checked)
            .try_for_each(|(argument, parameter)| self.term(argument, parameter))
    }

    fn clauses(&mut self, clauses: &'t Match, subjects: &[Type], result: Type) -> Result<()> {
        self.matches.push(clauses);
        for clause in &clauses.clauses {
            clause
                .patterns
                .iter()
                .zip(subjects)
                .try_for_each(|(pattern, subject)| self.pattern(pattern, *subject))?;
            self.block(&clause.wheres)?;
            for (guards, term) in &clause.results {
                guards.iter().try_for_each(|guard| self.guard(guard))?;
                self.term(term, result)?;
            }
        }
        Ok(())
    }

    fn guard(&mut self, guard: &'t Guard) -> Result<()> {
        match guard {
            Guard::Test(test) => self.term(test, BOOL),
            Guard::Let(block) => self.block(block),
            Guard::Match(pattern, scrutinee) => {
                let subject = self.fresh();
                self.term(scrutinee, subject)?;
                self.pattern(pattern, subject)
            }
        }
    }

    fn pattern(&mut self, pattern: &'t Pattern, subject: Type) -> Result<()> {
        deeper(|| match pattern {
            Pattern::Wildcard => Ok(()),
            Pattern::Variable(variable) => {
                self.world[*variable].signature = Signature::Monomorphic(subject);
                Ok(())
            }
            Pattern::As(variable, inner) => {
                self.world[*variable].signature = Signature::Monomorphic(subject);
                self.pattern(inner, subject)
            }
            Pattern::Bang(inner) => self.pattern(inner, subject),
            Pattern::Typed(span, written, inner) => {
                let written = self
                    .world
                    .store
                    .substitution([], Generics::Unknown { level: self.level })
                    .apply(*written);
                self.equal(subject, written, *span);
                self.pattern(inner, subject)
            }
            Pattern::Lazy(span, inner) => {
                self.lazy_patterns.push((*span, inner));
                self.pattern(inner, subject)
            }
            Pattern::Constructor(span, constructor, fields) => {
                let mut result = self.constructor(*constructor, *span)?;
                let mut held = Vec::with_capacity(fields.len());
                while let Some((field, rest)) = self.world.store.as_function(result) {
                    held.push(field);
                    result = rest;
                }
                self.equal(subject, result, *span);
                fields.iter().zip(held).try_for_each(|(field, held)| self.pattern(field, held))
            }
            Pattern::Equal(parts) => {
                self.term(&parts[1], subject)?;
                let comparison = self.world.store.function_of(&[subject, subject], BOOL);
                self.term(&parts[0], comparison)
            }
        })
    }
}
