//! Patterns. One that brings existentials or givens leaves the checker inside their implication.

use super::Checker;
use super::check::BOOL;
use super::evidence::Origin;
use super::store::{Generics, Type};
use crate::diagnostic::{Problem, Result};
use crate::limits::deeper;
use crate::source::Span;
use crate::tree::{Clause, Matcher, Pattern, Shape, Term};
use crate::world::{ConstructorIndex, VariableId};
use std::mem::replace;

impl Checker<'_> {
    pub(super) fn bind(&mut self, variable: VariableId, own: Type) {
        self.world[variable].signature = Some(own);
        self.world[variable].open_at = Some(self.place.level);
    }

    pub(super) fn pattern(&mut self, pattern: &mut Pattern, subject: Type) -> Result<()> {
        let inspected = match pattern {
            Pattern::Constructor(span, ..) => Some(*span),
            Pattern::Typed(span, written, _) => self.world.store.scheme(*written).is_none().then_some(*span),
            Pattern::Equal(parts) => Some(parts[1].span),
            _ => None,
        };
        if let Some(span) = inspected.filter(|_| self.world.store.scheme(subject).is_some()) {
            return self.polymorphic_subject(pattern, subject, span);
        }
        deeper(|| match pattern {
            Pattern::Wildcard | Pattern::Dictionary(_) => Ok(()),
            Pattern::Variable(variable) => {
                self.bind(*variable, subject);
                Ok(())
            }
            Pattern::As(variable, inner) => {
                self.bind(*variable, subject);
                self.pattern(inner, subject)
            }
            Pattern::Bang(inner) => self.pattern(inner, subject),
            Pattern::Typed(span, written, inner) => {
                self.world.store.promote(&[*written], self.place.level);
                self.equal(subject, *written, *span)?;
                self.pattern(inner, *written)
            }
            Pattern::Lazy(_, inner) => {
                let outer = replace(&mut self.in_lazy_pattern, true);
                self.pattern(inner, subject)?;
                self.in_lazy_pattern = outer;
                Ok(())
            }
            Pattern::Constructor(span, constructor, fields) => {
                self.constructor(*constructor, fields, subject, *span)
            }
            Pattern::Equal(parts) => {
                self.check(&mut parts[1], subject)?;
                let comparison = self.world.store.function_of(&[subject, subject], BOOL);
                self.check(&mut parts[0], comparison)
            }
            Pattern::View(function, inner) => {
                let result = self.hole();
                let expected = self.world.store.function(subject, result);
                let outer = replace(&mut self.in_lazy_pattern, false);
                self.check(function, expected)?;
                self.in_lazy_pattern = outer;
                self.pattern(inner, result)
            }
        })
    }

    /// A polymorphic value is given its dictionaries before it is looked at.
    fn polymorphic_subject(&mut self, pattern: &mut Pattern, subject: Type, span: Span) -> Result<()> {
        let (body, evidence) =
            self.instantiate(subject, &mut Default::default(), Origin::Other("this pattern"), span)?;
        self.pattern(pattern, body)?;
        if !evidence.is_empty() {
            let value = self.world.add_variable("overloaded", span);
            let evidence = evidence.into_iter().map(|each| Term { span, shape: Shape::Evidence(each) });
            let clause = Clause::plain(
                vec![Pattern::Variable(value)],
                Term::variable(span, value).apply(span, evidence.collect()),
            );
            let function = Term::function(span, Matcher::Lambda, vec![clause]);
            *pattern = Pattern::View(Box::new(function), Box::new(replace(pattern, Pattern::Wildcard)));
        }
        Ok(())
    }

    fn constructor(
        &mut self,
        index: ConstructorIndex,
        fields: &mut Vec<Pattern>,
        subject: Type,
        span: Span,
    ) -> Result<()> {
        let (owner, level) = (self.world[index].owner, self.place.level);
        let result = self.world.saturated(owner);
        let (store, constructor) = (&mut self.world.store, &self.world.constructors[index.0 as usize]);
        let parameters = &self.world.types[owner.0 as usize].parameters;
        // What is known of the subject is used as it is, since it may be untouchable or polymorphic.
        let mut choices = Vec::new();
        if !store.matches(result, subject, &mut choices) {
            choices = parameters.iter().map(|parameter| (*parameter, store.fresh(level))).collect();
        }
        choices
            .extend(constructor.existentials.iter().map(|each| (*each, store.rigid_like(*each, level + 1))));
        let mut substitution = store.substitution(choices, Generics::Kept);
        let (equalities, context) =
            (substitution.all(&constructor.equalities), substitution.all(&constructor.context));
        let held: Vec<_> = constructor.fields.iter().map(|field| substitution.apply(field.holds)).collect();
        let result = substitution.apply(result);
        let is_plain = constructor.is_plain();
        if !is_plain && self.in_lazy_pattern {
            return Err(Problem::new(span, format!("`{}` cannot be matched lazily", constructor.name))
                .note("it brings types or constraints into scope, so it must be matched by a `case`"));
        }
        self.equal(subject, result, span)?;
        self.place.level += u32::from(!is_plain);
        let dictionaries = self.assume(&equalities, &context, span);
        fields.iter_mut().zip(held).try_for_each(|(field, held)| self.pattern(field, held))?;
        fields.splice(0..0, dictionaries.into_iter().map(Pattern::Dictionary));
        Ok(())
    }
}
