//! Patterns, from the expressions that they were parsed as.

use super::Resolver;
use super::expression::is_number;
use super::fixity::Nested;
use crate::diagnostic::{Problem, Result, counted, refuse};
use crate::limits::deeper;
use crate::source::Span;
use crate::syntax::{Expression, Form, Item, Literal, Name, Text, unqualified};
use crate::tree::Pattern;
use crate::typing::store::Type;
use crate::world::{ConstructorIndex, TypeId, VariableId};
use rustc_hash::FxHashSet;

impl Resolver<'_> {
    /// The variables that a pattern binds.
    pub(super) fn pattern_names(&self, pattern: &Expression, names: &mut Vec<Name>) {
        let mut pending = vec![pattern];
        while let Some(pattern) = pending.pop() {
            match &pattern.form {
                Form::Variable(text) => names.push(Name { text: text.clone(), span: pattern.span }),
                Form::As(name, inner) => {
                    names.push(name.clone());
                    pending.push(inner);
                }
                Form::Lazy(inner) | Form::Bang(inner) | Form::Annotated(inner, _) => pending.push(inner),
                Form::Apply(head, parts) => {
                    pending.extend(parts.iter().rev());
                    pending.extend(matches!(head.form, Form::Apply(..)).then_some(&**head));
                }
                Form::List(parts) => pending.extend(parts.iter().rev()),
                Form::Record(record) => {
                    names.extend(self.wildcard_labels(record).into_iter().map(|(_, name)| name));
                    pending.extend(record.fields.iter().rev().map(|(_, field)| field));
                }
                Form::Operators(items) => pending.extend(items.iter().rev().filter_map(|item| match item {
                    Item::Operand(operand) => Some(operand),
                    _ => None,
                })),
                _ => {}
            }
        }
    }

    /// Patterns that are matched together, whose variables stay in scope for the caller.
    pub(super) fn patterns(&mut self, patterns: &[Expression]) -> Result<Vec<Pattern>> {
        let outer = self.shadowed.len();
        let patterns = self.parts(patterns)?;
        let mut seen = FxHashSet::default();
        match self.shadowed[outer..].iter().find(|(name, _)| !seen.insert(name)) {
            Some((name, _)) => {
                refuse(self.world[self.locals[name]].span, format!("`{name}` is bound twice here"))
            }
            None => Ok(patterns),
        }
    }

    pub(super) fn pattern(&mut self, pattern: &Expression) -> Result<Pattern> {
        Ok(self.patterns(std::slice::from_ref(pattern))?.remove(0))
    }

    fn parts<'s>(&mut self, patterns: impl IntoIterator<Item = &'s Expression>) -> Result<Vec<Pattern>> {
        patterns.into_iter().map(|pattern| self.part(pattern)).collect()
    }

    fn pattern_variable(&mut self, name: &Text, span: Span) -> Result<VariableId> {
        if unqualified(name) != &**name {
            return refuse(span, format!("a qualified name such as `{name}` cannot be bound"));
        }
        Ok(self.bind(name, span))
    }

    pub(super) fn part(&mut self, pattern: &Expression) -> Result<Pattern> {
        let span = pattern.span;
        deeper(|| match &pattern.form {
            Form::Wildcard => Ok(Pattern::Wildcard),
            Form::Variable(name) => Ok(Pattern::Variable(self.pattern_variable(name, span)?)),
            Form::As(name, inner) => {
                Ok(Pattern::As(self.pattern_variable(&name.text, name.span)?, Box::new(self.part(inner)?)))
            }
            Form::Lazy(inner) => Ok(Pattern::Lazy(span, Box::new(self.part(inner)?))),
            Form::Bang(inner) => Ok(Pattern::Bang(Box::new(self.part(inner)?))),
            Form::Literal(literal) => self.literal_pattern(literal, false, span),
            Form::Constructor(_) => self.constructor_pattern(pattern, Vec::new(), span),
            Form::Apply(head, fields) => {
                let fields = self.parts(fields)?;
                self.constructor_pattern(head, fields, span)
            }
            Form::Operators(items) => {
                let nested = self.nest(items)?;
                self.infix_pattern(&nested)
            }
            Form::List(elements) => {
                let end = Pattern::Constructor(span, ConstructorIndex::NIL, Vec::new());
                let cell = |tail, head| Pattern::Constructor(span, ConstructorIndex::CONS, vec![head, tail]);
                if elements.len() > crate::limits::NESTING {
                    return refuse(
                        span,
                        format!("this pattern has more than {} elements", crate::limits::NESTING),
                    );
                }
                Ok(self.parts(elements)?.into_iter().rev().fold(end, cell))
            }
            Form::Record(record) => self.record_pattern(record, span),
            Form::Annotated(inner, _) if !self.haskell => self.part(inner),
            Form::Annotated(inner, signature) if signature.context.is_empty() => {
                Ok(Pattern::Typed(span, self.signature(signature)?.body, Box::new(self.part(inner)?)))
            }
            _ => refuse(span, "this is not a pattern"),
        })
    }

    fn literal_pattern(&mut self, literal: &Literal, negated: bool, span: Span) -> Result<Pattern> {
        let equality = match literal {
            Literal::String(codes) if self.haskell && codes.is_empty() => {
                let (string, empty) = (self.world.store.list(Type::of(TypeId::CHAR)), ConstructorIndex::NIL);
                return Ok(Pattern::Typed(
                    span,
                    string,
                    Box::new(Pattern::Constructor(span, empty, Vec::new())),
                ));
            }
            Literal::String(_) if !self.haskell => "#(__StrEq)",
            Literal::String(_) => "equalStrings",
            _ => "==",
        };
        Ok(Pattern::Equal(Box::new([self.known(equality, span)?, self.literal(literal, negated, span)?])))
    }

    fn constructor_pattern(
        &mut self,
        head: &Expression,
        fields: Vec<Pattern>,
        span: Span,
    ) -> Result<Pattern> {
        let Form::Constructor(name) = &head.form else {
            return Err(Problem::new(head.span, "only a constructor can be applied in a pattern")
                .note("an argument such as `x : xs` needs parentheses"));
        };
        let constructor = self.constructor(name, head.span)?;
        let arity = self.world[constructor].fields.len();
        if arity != fields.len() {
            return refuse(
                span,
                format!(
                    "`{name}` has {}, but this pattern gives it {}",
                    counted(arity, "field"),
                    fields.len()
                ),
            );
        }
        Ok(Pattern::Constructor(span, constructor, fields))
    }

    fn infix_pattern(&mut self, nested: &Nested) -> Result<Pattern> {
        deeper(|| match nested {
            Nested::Operand(operand) => self.part(operand),
            Nested::Binary(span, operator, operands) => {
                let fields = vec![self.infix_pattern(&operands[0])?, self.infix_pattern(&operands[1])?];
                self.constructor_pattern(operator, fields, *span)
            }
            Nested::Negate(span, operand) => match &**operand {
                Nested::Operand(Expression { form: Form::Literal(number), .. }) if is_number(number) => {
                    self.literal_pattern(number, true, *span)
                }
                _ => refuse(*span, "only a number can be negated in a pattern"),
            },
            Nested::Missing(span) => refuse(*span, "this is not a pattern"),
        })
    }

    /// Whether some value of the pattern's type does not match it.
    pub(super) fn can_fail(&self, pattern: &Pattern) -> bool {
        deeper(|| match pattern {
            Pattern::Wildcard | Pattern::Variable(_) | Pattern::Lazy(..) => false,
            Pattern::As(_, inner) | Pattern::Bang(inner) | Pattern::Typed(_, _, inner) => {
                self.can_fail(inner)
            }
            Pattern::Constructor(_, constructor, fields) => {
                self.world.family(*constructor).len() > 1 || fields.iter().any(|field| self.can_fail(field))
            }
            Pattern::Equal(_) => true,
        })
    }
}
