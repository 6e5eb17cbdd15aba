//! Terms. Each is given the type that its context expects, so that an error points at the part that
//! does not fit, and so that a polymorphic type reaches the lambda or argument that has it.

use super::Checker;
use super::evidence::{Evidence, EvidenceId, Givens, Origin, Wanted};
use super::store::{Generics, Type};
use super::unify::Unifier;
use crate::diagnostic::{Result, refuse};
use crate::limits::deeper;
use crate::names::scope::{Entity, Namespace};
use crate::source::Span;
use crate::syntax::Extension;
use crate::tree::{Block, Guard, Match, Number, Pattern, Shape, Term};
use crate::world::{TypeId, VariableId};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

pub(super) const BOOL: Type = Type::of(TypeId::BOOL);

impl Checker<'_> {
    pub(super) fn has(&self, extension: Extension) -> bool {
        self.world[self.module].extensions.has(extension)
    }

    pub(super) fn fresh(&mut self) -> Type {
        self.world.store.fresh(self.place.level)
    }

    pub(super) fn hole(&mut self) -> Type {
        self.world.store.hole(self.place.level)
    }

    pub(super) fn want(&mut self, constraint: Type, origin: Origin, span: Span) -> EvidenceId {
        let (evidence, place) = (self.world.solutions.add(Evidence::Open), self.place.clone());
        self.wanted.push(Wanted { constraint, evidence, place, origin, span, parent: None, depth: 0 });
        evidence
    }

    pub(super) fn want_all(&mut self, context: &[Type], origin: Origin, span: Span) -> Vec<EvidenceId> {
        context.iter().map(|constraint| self.want(*constraint, origin, span)).collect()
    }

    pub(super) fn relation(&mut self, relation: TypeId, one: Type, other: Type) -> Type {
        self.world.store.apply_all(Type::of(relation), &[one, other])
    }

    pub(super) fn unifier(&self, floor: u32, refinable: bool) -> Unifier {
        Unifier {
            floor,
            refinable,
            impredicative: self.has(Extension::ImpredicativeTypes),
            deferred: Vec::new(),
        }
    }

    pub(super) fn equal(&mut self, expected: Type, found: Type, span: Span) -> Result<()> {
        let mut unifier = self.unifier(self.floor, self.floor > 0);
        let outcome = self.world.store.unify(expected, found, &mut unifier);
        self.world.store.check_limits(span)?;
        outcome.map_err(|clash| self.mismatch(expected, found, clash, span))?;
        for (one, other) in unifier.deferred {
            let equality = self.relation(TypeId::EQUAL, one, other);
            self.want(equality, Origin::Mismatch(expected, found), span);
        }
        Ok(())
    }

    /// Runs `body`, and then leaves the implications that it entered.
    pub(super) fn scoped<T>(&mut self, body: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = (self.place.clone(), self.floor);
        let result = deeper(|| body(self));
        (self.place, self.floor) = outer;
        result
    }

    pub(super) fn enter(
        &mut self,
        constraints: Vec<(Type, Option<VariableId>)>,
        inferring: bool,
    ) -> Rc<Givens> {
        let (outer, level) = (self.place.givens.take(), self.place.level);
        let givens = Rc::new(Givens {
            outer,
            level,
            constraints: RefCell::new(constraints),
            inferring: Cell::new(inferring),
        });
        self.place.givens = Some(givens.clone());
        givens
    }

    pub(super) fn dictionary_parameter(&mut self, constraint: Type, span: Span) -> VariableId {
        let name = self.world.class_of(constraint).map_or("", |class| &self.world[class].name);
        self.world.add_variable(format!("d{name}"), span)
    }

    /// Enters an implication at the current level. Gives the parameters for `context`.
    pub(super) fn assume(&mut self, equalities: &[Type], context: &[Type], span: Span) -> Vec<VariableId> {
        if equalities.is_empty() && context.is_empty() {
            return Vec::new();
        }
        if !equalities.is_empty() || context.iter().any(|given| self.world.may_equate(*given, 0)) {
            self.floor = self.place.level;
        }
        let parameters: Vec<_> =
            context.iter().map(|given| self.dictionary_parameter(*given, span)).collect();
        let stored = context.iter().zip(&parameters).map(|(given, parameter)| (*given, Some(*parameter)));
        self.enter(equalities.iter().map(|equality| (*equality, None)).chain(stored).collect(), false);
        parameters
    }

    /// Goes inside the schemes at the head of a type. Gives its body and the dictionary parameters.
    /// `named` has the rigid variables that the source can name.
    pub(super) fn skolemise(
        &mut self,
        of: Type,
        named: &[(Type, Type)],
        span: Span,
    ) -> (Type, Vec<VariableId>) {
        if self.world.store.scheme(of).is_none() {
            return (of, Vec::new());
        }
        self.place.level += 1;
        let (store, level) = (&mut self.world.store, self.place.level);
        let scheme = store.flattened(of);
        let rigids = scheme.variables.iter().map(|variable| {
            let own = named.iter().find(|(generic, _)| generic == variable).map(|(_, rigid)| *rigid);
            let rigid = own.unwrap_or_else(|| store.rigid_like(*variable, level));
            store.place(rigid, level);
            (*variable, rigid)
        });
        let rigids: Vec<_> = rigids.collect();
        let mut substitution = store.substitution(rigids, Generics::Kept);
        let (context, body) = (substitution.all(&scheme.context), substitution.apply(scheme.body));
        (body, self.assume(&[], &context, span))
    }

    /// Checks a term against a type that may be polymorphic.
    pub(super) fn check(&mut self, term: &mut Term, expected: Type) -> Result<()> {
        self.scoped(|this| {
            let (body, dictionaries) = this.skolemise(expected, &[], term.span);
            this.term(term, body)?;
            if !dictionaries.is_empty() {
                term.shape = Shape::Abstract(dictionaries, Box::new(term.take()));
            }
            Ok(())
        })
    }

    pub(super) fn infer(&mut self, term: &mut Term) -> Result<Type> {
        let found = self.hole();
        self.check(term, found).map(|()| found)
    }

    fn term(&mut self, term: &mut Term, expected: Type) -> Result<()> {
        let span = term.span;
        match &mut term.shape {
            Shape::Use(_) | Shape::Constructor(_) | Shape::Annotated(..) | Shape::Apply(..) => {
                self.call(term, expected)
            }
            Shape::Constant(_, found) => self.equal(expected, *found, span),
            Shape::Characters(_) => {
                let found = self.world.store.list(Type::of(TypeId::CHAR));
                self.equal(expected, found, span)
            }
            Shape::Number(number) => self.number(number, expected, span),
            Shape::Function(clauses) => self.function(clauses, expected, span),
            Shape::Case(scrutinee, clauses) => {
                let subject = self.infer(scrutinee)?;
                self.clauses(clauses, &[subject], expected)
            }
            Shape::If(parts) => parts
                .iter_mut()
                .zip([BOOL, expected, expected])
                .try_for_each(|(part, expected)| self.check(part, expected)),
            Shape::Let(block, body) => {
                self.block(block)?;
                self.check(body, expected)
            }
            Shape::List(elements) => {
                let element = self.fresh();
                let found = self.world.store.list(element);
                self.equal(expected, found, span)?;
                elements.iter_mut().try_for_each(|each| self.check(each, element))
            }
            Shape::Failure(..) | Shape::Evidence(_) | Shape::Abstract(..) => Ok(()),
            Shape::Type(..) => refuse(span, "a type can only be the argument of a function"),
            Shape::Dictionary => {
                term.shape = Shape::Evidence(self.want(expected, Origin::Other("this instance"), span));
                Ok(())
            }
            Shape::Implicit(parameter) => {
                let constraint = self.world.store.apply(self.world[*parameter].itself, expected);
                term.shape = Shape::Evidence(self.want(constraint, Origin::Other("this expression"), span));
                Ok(())
            }
            Shape::BindImplicit(bindings, body) => {
                let (mut context, mut values) = (Vec::new(), Vec::new());
                for (parameter, value) in bindings {
                    let own = self.fresh();
                    self.check(value, own)?;
                    context.push(self.world.store.apply(self.world[*parameter].itself, own));
                    values.push(value.take());
                }
                let qualified = self.world.store.forall(Vec::new(), context, expected);
                self.check(body, qualified)?;
                term.shape = Shape::Apply(Box::new(body.take()), values);
                Ok(())
            }
            Shape::Coerced(own, inner) => {
                let coercion = self.relation(TypeId::COERCIBLE, *own, expected);
                self.want(coercion, Origin::Other("this derived instance"), span);
                self.check(inner, *own)?;
                *term = inner.take();
                Ok(())
            }
        }
    }

    fn number(&mut self, number: &mut Number, expected: Type, span: Span) -> Result<()> {
        let name = if number.exponent.is_some() { "Fractional" } else { "Num" };
        for (name, used) in [(name, &mut number.conversion)]
            .into_iter()
            .chain(number.negate.iter_mut().map(|negate| ("Num", negate)))
        {
            let Some(Entity::Type(class)) = self.world.in_base(Namespace::Types, name) else {
                return refuse(span, format!("this needs `{name}`, which the library does not define"));
            };
            let constraint = self.world.store.apply(self.world[class].itself, expected);
            used.evidence = Some(vec![self.want(constraint, Origin::Other("this number"), span)]);
        }
        Ok(())
    }

    /// A context that stands after an arrow adds parameters for its dictionaries.
    fn function(&mut self, clauses: &mut Match, expected: Type, span: Span) -> Result<()> {
        let arity = clauses.arity();
        let (mut parameters, mut dictionaries, mut result) = (Vec::new(), Vec::new(), expected);
        while parameters.len() < arity {
            let Some((parameter, rest)) = self.world.store.as_function(result) else { break };
            parameters.push(parameter);
            let (body, own) = self.skolemise(rest, &[], span);
            dictionaries.extend(own.into_iter().map(|dictionary| (parameters.len(), dictionary)));
            result = body;
        }
        if parameters.len() < arity {
            let known = parameters.len();
            for pattern in &clauses.clauses[0].patterns[known..] {
                parameters.push(if matches!(pattern, Pattern::Typed(..)) {
                    self.hole()
                } else {
                    self.fresh()
                });
            }
            let last = self.hole();
            let rest = self.world.store.function_of(&parameters[known..], last);
            if let Err(problem) = self.equal(result, rest, span) {
                let found = self.world.store.function_of(&parameters[..known], rest);
                return self.equal(expected, found, span).and(Err(problem));
            }
            result = last;
        }
        self.clauses(clauses, &parameters, result)?;
        for (position, dictionary) in dictionaries.into_iter().rev() {
            clauses
                .clauses
                .iter_mut()
                .for_each(|clause| clause.patterns.insert(position, Pattern::Dictionary(dictionary)));
        }
        Ok(())
    }

    fn clauses(&mut self, clauses: &mut Match, subjects: &[Type], result: Type) -> Result<()> {
        clauses.clauses.iter_mut().try_for_each(|clause| {
            self.scoped(|this| {
                for (pattern, subject) in clause.patterns.iter_mut().zip(subjects) {
                    this.pattern(pattern, *subject)?;
                }
                this.block(&mut clause.wheres)?;
                clause.results.iter_mut().try_for_each(|(guards, term)| {
                    this.scoped(|this| {
                        guards.iter_mut().try_for_each(|guard| this.guard(guard))?;
                        this.check(term, result)
                    })
                })
            })
        })
    }

    fn guard(&mut self, guard: &mut Guard) -> Result<()> {
        match guard {
            Guard::Test(test) => self.check(test, BOOL),
            Guard::Let(block) => self.block(block),
            Guard::Match(pattern, scrutinee) => {
                let subject = self.infer(scrutinee)?;
                self.pattern(pattern, subject)
            }
        }
    }

    pub(super) fn block(&mut self, block: &mut Block) -> Result<()> {
        block.groups.iter_mut().try_for_each(|group| self.group(group))
    }

    /// Checks a definition against its signature.
    pub(super) fn declared(&mut self, binding: &mut crate::tree::Binding) -> Result<()> {
        let Some(signature) = self.world[binding.variable].signature else { return Ok(()) };
        self.world.store.promote(&[signature], self.place.level);
        self.scoped(|this| {
            this.place.level += 1;
            let (body, dictionaries) = this.skolemise(signature, &binding.scoped, binding.term.span);
            this.world[binding.variable].dictionaries = dictionaries;
            this.term(&mut binding.term, body)
        })
    }
}
