//! Patterns, from the expressions that they were parsed as.

use super::Resolver;
use super::expression::{is_number, unboxed};
use super::fixity::Nested;
use crate::diagnostic::{Problem, Result, counted, refuse};
use crate::limits::deeper;
use crate::source::Span;
use crate::syntax::{Expression, Extension, Form, Item, Literal, Name, Text, unqualified};
use crate::tree::{Pattern, Shape};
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
                Form::View(parts) => pending.push(&parts[1]),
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
        let patterns = self.distinct(|this| this.parts(patterns))?;
        if !self.has(Extension::Strict) {
            return Ok(patterns);
        }
        let strictly = |pattern| match pattern {
            Pattern::Lazy(_, inner) => *inner,
            Pattern::Bang(_) => pattern,
            _ => Pattern::Bang(Box::new(pattern)),
        };
        Ok(patterns.into_iter().map(strictly).collect())
    }

    /// Reads patterns that may bind no name twice.
    pub(super) fn distinct<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = self.shadowed.len();
        let patterns = read(self)?;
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
            Form::Unboxed(literal, hashes) => {
                let literal = unboxed(literal, *hashes, span)?;
                let equality = match literal.shape {
                    Shape::Constant(purec_certs::Literal::Word(_), _) => "sameUnboxedWord",
                    Shape::Constant(purec_certs::Literal::Float(_), _) => "sameUnboxedFloat",
                    _ => return refuse(span, "a string that ends in `#` is not a pattern"),
                };
                Ok(Pattern::Equal(Box::new([self.known(equality, span)?, literal])))
            }
            Form::View(parts) => {
                Ok(Pattern::View(Box::new(self.expression(&parts[0])?), Box::new(self.part(&parts[1])?)))
            }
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
                let list = self.parts(elements)?.into_iter().rev().fold(end, cell);
                Ok(match self.has(Extension::OverloadedLists) {
                    true => Pattern::View(
                        Box::new(self.rebindable(
                            if self.has(Extension::RebindableSyntax) { "toList" } else { "toListOf" },
                            span,
                        )?),
                        Box::new(list),
                    ),
                    false => list,
                })
            }
            Form::Record(record) => self.record_pattern(record, span),
            Form::Annotated(inner, _) if !self.haskell => self.part(inner),
            Form::Annotated(inner, signature) => {
                Ok(Pattern::Typed(span, self.pattern_type(signature)?, Box::new(self.part(inner)?)))
            }
            _ => refuse(span, "this is not a pattern"),
        })
    }

    fn literal_pattern(&mut self, literal: &Literal, negated: bool, span: Span) -> Result<Pattern> {
        let equality = match literal {
            Literal::String(_) if self.has(Extension::OverloadedStrings) => "==",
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
            Literal::Character(_) if self.has(Extension::RebindableSyntax) => "charEqual",
            _ => "==",
        };
        let equality =
            if equality == "==" { self.rebindable(equality, span)? } else { self.known(equality, span)? };
        Ok(Pattern::Equal(Box::new([equality, self.literal(literal, negated, span)?])))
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
        Ok(self.constructed(constructor, fields, span))
    }

    fn infix_pattern(&mut self, nested: &Nested) -> Result<Pattern> {
        deeper(|| match nested {
            Nested::Operand(operand) => self.part(operand),
            Nested::Binary(span, Expression { form: Form::Variable(plus), .. }, operands)
                if &**plus == "+"
                    && self.has(Extension::NPlusKPatterns)
                    && let [
                        Nested::Operand(variable @ Expression { form: Form::Variable(_), .. }),
                        Nested::Operand(least),
                    ] = &**operands
                    && let Form::Literal(Literal::Integer(_)) = least.form =>
            {
                let view = self.known("excessOver", *span)?.apply(*span, vec![self.expression(least)?]);
                let fields = vec![self.part(variable)?, Pattern::Wildcard];
                Ok(Pattern::View(
                    Box::new(view),
                    Box::new(Pattern::Constructor(*span, ConstructorIndex::CONS, fields)),
                ))
            }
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
            Pattern::Wildcard | Pattern::Variable(_) | Pattern::Lazy(..) | Pattern::Dictionary(_) => false,
            Pattern::As(_, inner)
            | Pattern::Bang(inner)
            | Pattern::Typed(_, _, inner)
            | Pattern::View(_, inner) => self.can_fail(inner),
            Pattern::Constructor(_, constructor, fields) => {
                self.world.family(*constructor).len() > 1 || fields.iter().any(|field| self.can_fail(field))
            }
            Pattern::Equal(_) => true,
        })
    }
}
