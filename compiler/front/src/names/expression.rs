//! Expressions.

use super::Resolver;
use super::fixity::{Nested, operator_name};
use super::scope::{Entity, Namespace};
use super::types::Unbound;
use crate::builtin;
use crate::diagnostic::{Problem, Result, refuse};
use crate::limits::deeper;
use crate::source::Span;
use crate::syntax::{self, Expression, Extension, Form, Item, Literal, Statement, is_implicit, is_label};
use crate::tree::{Block, Clause, Guard, Matcher, Number, Pattern, Shape, Term, low_word};
use crate::typing::store::Type;
use crate::world::{ConstructorIndex, Meaning, TypeId};
use num_bigint::BigInt;
use purec_certs::Literal as Constant;
use std::sync::Arc;

impl Resolver<'_> {
    pub(super) fn expression(&mut self, expression: &Expression) -> Result<Term> {
        deeper(|| self.expression_here(expression))
    }

    fn expressions<'s>(
        &mut self,
        expressions: impl IntoIterator<Item = &'s Expression>,
    ) -> Result<Vec<Term>> {
        expressions.into_iter().map(|expression| self.expression(expression)).collect()
    }

    fn expression_here(&mut self, expression: &Expression) -> Result<Term> {
        let span = expression.span;
        Ok(match &expression.form {
            Form::Variable(name) | Form::Constructor(name) => self.named(name, span)?,
            Form::Literal(literal) => self.literal(literal, false, span)?,
            Form::Unboxed(literal, hashes) => unboxed(literal, *hashes, span)?,
            Form::Type(written) => {
                let kind = self.world.unknown_kind();
                Term {
                    span,
                    shape: Shape::Type(self.type_reader(Unbound::Refused).monotype(written, kind)?, kind),
                }
            }
            Form::Primitive(_) => self.head(expression, 0)?,
            Form::Apply(..) => self.application(expression)?,
            Form::Operators(items) => {
                let nested = self.nest(items)?;
                self.operators(&nested)?
            }
            Form::Section(items) => self.section(items, span)?,
            Form::Lambda(patterns, body) => {
                let clause =
                    self.scoped(|this| Ok(Clause::plain(this.patterns(patterns)?, this.expression(body)?)))?;
                Term::function(span, Matcher::Lambda, vec![clause])
            }
            Form::Let(declarations, body) if let Some(bindings) = self.implicit_bindings(declarations)? => {
                Term { span, shape: Shape::BindImplicit(bindings, Box::new(self.expression(body)?)) }
            }
            Form::Let(declarations, body) => self.scoped(|this| {
                let block = this.local_block(declarations)?;
                Ok(this.expression(body)?.within(span, block))
            })?,
            Form::If(parts) => {
                let [condition, consequent, alternative] = &**parts;
                let parts = [
                    self.expression(condition)?,
                    self.expression(consequent)?,
                    self.expression(alternative)?,
                ];
                match self.has(Extension::RebindableSyntax) {
                    true => self.named("ifThenElse", span)?.apply(span, parts.into()),
                    false => Term { span, shape: Shape::If(Box::new(parts)) },
                }
            }
            Form::Case(scrutinee, alternatives) => {
                let scrutinee = self.expression(scrutinee)?;
                let mut clauses = self.clauses(alternatives)?;
                if clauses.is_empty() {
                    let message = format!("{}: Non-exhaustive patterns in case", self.world.place(span));
                    let failure = Term { span, shape: Shape::Failure(message) };
                    clauses.push(Clause::plain(vec![Pattern::Bang(Box::new(Pattern::Wildcard))], failure));
                }
                Term::case(span, Matcher::Case, scrutinee, clauses)
            }
            Form::Do(statements, qualifier) => self.do_block(statements, qualifier.as_deref(), span)?,
            Form::RecursiveDo(statements) => self.do_block(&self.segments(statements, span)?, None, span)?,
            Form::List(elements) if self.has(Extension::OverloadedLists) => {
                let length = Shape::Constant(Constant::Word(elements.len() as u64), Type::of(TypeId::INT));
                let parts =
                    [length, Shape::List(self.expressions(elements)?)].map(|shape| Term { span, shape });
                self.rebindable("fromListN", span)?.apply(span, parts.into())
            }
            Form::List(elements) => Term { span, shape: Shape::List(self.expressions(elements)?) },
            Form::Range(method, bounds) => {
                let range = self.rebindable(method, span)?.apply(span, self.expressions(bounds)?);
                self.overloaded(Extension::OverloadedLists, "fromList", range)?
            }
            Form::Comprehension(element, qualifiers) if self.has(Extension::MonadComprehensions) => {
                self.do_block(&self.monadic(element, qualifiers), None, span)?
            }
            Form::Comprehension(element, qualifiers) => {
                self.scoped(|this| this.comprehension(element, qualifiers, None))?
            }
            Form::Record(record) => self.record(record, span)?,
            Form::Annotated(inner, signature) => {
                self.annotated(signature, span, |this| this.expression(inner))?
            }
            Form::Wildcard => return refuse(span, "`_` is a pattern, and cannot be used as a value"),
            Form::As(..) => {
                return refuse(
                    span,
                    "this `@` belongs in a pattern; a type application has a space before it",
                );
            }
            Form::Lazy(_) | Form::Bang(_) | Form::View(_) => {
                return refuse(span, "this is a pattern, but an expression is needed here");
            }
        })
    }

    /// Passes a literal to `conversion`, if the extension is on.
    fn overloaded(&mut self, extension: Extension, conversion: &str, literal: Term) -> Result<Term> {
        let span = literal.span;
        Ok(if self.has(extension) {
            self.rebindable(conversion, span)?.apply(span, vec![literal])
        } else {
            literal
        })
    }

    pub(super) fn named(&mut self, name: &str, span: Span) -> Result<Term> {
        if self.haskell && is_implicit(name) {
            return Ok(Term { span, shape: Shape::Implicit(self.world.implicit(&name.into())) });
        }
        if self.haskell && is_label(name) {
            let label =
                Term { span, shape: Shape::Type(self.world.symbol(&name[1..]), Type::of(TypeId::SYMBOL)) };
            return self.overloaded(Extension::OverloadedLabels, "fromLabel", label);
        }
        Ok(match self.value(name, span)? {
            entity if name == "otherwise" && self.world.in_base(Namespace::Values, name) == Some(entity) => {
                Term::constructor(span, ConstructorIndex::TRUE)
            }
            Entity::Variable(variable) if matches!(self.world[variable].meaning, Meaning::HiddenField) => {
                return refuse(
                    span,
                    format!("the field `{name}` has an existential type, so only a pattern can reach it"),
                );
            }
            Entity::Variable(variable) => self.mention(variable, span),
            Entity::Constructor(constructor) => self.constructing(constructor, span)?,
            Entity::Type(_) => return refuse(span, format!("`{name}` is not a value")),
        })
    }

    /// An expression that is applied to `count` arguments.
    fn head(&mut self, head: &Expression, count: usize) -> Result<Term> {
        match &head.form {
            Form::Variable(name) if !self.haskell && builtin::ALWAYS_PRIMITIVE.contains(&&**name) => {
                self.known(name, head.span)
            }
            Form::Primitive(name) => {
                let variable = builtin::hashed(self.world, name, count, head.span)?;
                Ok(self.mention(variable, head.span))
            }
            _ => self.expression(head),
        }
    }

    fn application(&mut self, expression: &Expression) -> Result<Term> {
        let (mut head, mut arguments) = (expression, Vec::new());
        while let Form::Apply(function, more) = &head.form {
            arguments.extend(more.iter().rev());
            head = function;
        }
        let function = self.head(head, arguments.len())?;
        Ok(function.apply(expression.span, self.expressions(arguments.into_iter().rev())?))
    }

    pub(super) fn literal(&mut self, literal: &Literal, negated: bool, span: Span) -> Result<Term> {
        let shape = match literal {
            Literal::Integer(value) if !self.haskell => {
                let value = if negated { Arc::new(-&**value) } else { value.clone() };
                Shape::Constant(Constant::Integer(value), Type::of(TypeId::INTEGER))
            }
            Literal::Integer(digits) => self.number(digits, None, negated, span)?,
            Literal::Fraction(digits, exponent) => self.number(digits, Some(*exponent), negated, span)?,
            Literal::Character(code) => {
                Shape::Constant(Constant::Word(u64::from(*code)), Type::of(TypeId::CHAR))
            }
            Literal::String(codes) if self.haskell => {
                let string = Term { span, shape: Shape::Characters(codes.clone()) };
                return self.overloaded(Extension::OverloadedStrings, "fromString", string);
            }
            Literal::String(codes) => {
                let bytes = codes.iter().map(|code| *code as u8).collect();
                Shape::Constant(Constant::String(bytes), Type::of(TypeId::BYTES))
            }
        };
        Ok(Term { span, shape })
    }

    fn number(
        &mut self,
        digits: &Arc<BigInt>,
        exponent: Option<i32>,
        negated: bool,
        span: Span,
    ) -> Result<Shape> {
        let conversion = if exponent.is_some() { "fromRational" } else { "fromInteger" };
        if self.has(Extension::RebindableSyntax) {
            let exact = match exponent {
                None => Term {
                    span,
                    shape: Shape::Constant(Constant::Integer(digits.clone()), Type::of(TypeId::INTEGER)),
                },
                Some(_) => {
                    let conversion = self.world.known(conversion, span)?.into();
                    let number = Number { digits: digits.clone(), exponent, conversion, negate: None };
                    Term { span, shape: Shape::Number(Box::new(number)) }
                }
            };
            let number = self.named(conversion, span)?.apply(span, vec![exact]);
            return Ok(
                if negated { self.named("negate", span)?.apply(span, vec![number]) } else { number }.shape
            );
        }
        let known = |name| self.world.known(name, span).map(Into::into);
        let conversion = known(conversion)?;
        let negate = negated.then(|| known("negate")).transpose()?;
        Ok(Shape::Number(Box::new(Number { digits: digits.clone(), exponent, conversion, negate })))
    }

    fn operators(&mut self, nested: &Nested) -> Result<Term> {
        deeper(|| match nested {
            Nested::Operand(operand) => self.expression(operand),
            Nested::Binary(span, operator, operands) => {
                let left = self.operators(&operands[0])?;
                let function = self.head(operator, 2)?;
                let right = self.operators(&operands[1])?;
                // `f $ x` is `f x`, so that `runST $ …` has the typing rule of `runST (…)`.
                let is_dollar = self.haskell
                    && matches!(&function.shape, Shape::Use(used) if self.world.known("$", *span)? == used.variable);
                Ok(if is_dollar {
                    left.apply(*span, vec![right])
                } else {
                    function.apply(*span, vec![left, right])
                })
            }
            Nested::Negate(span, operand) => match &**operand {
                Nested::Operand(Expression { form: Form::Literal(number), .. }) if is_number(number) => {
                    self.literal(number, true, *span)
                }
                _ if self.haskell => {
                    Ok(self.rebindable("negate", *span)?.apply(*span, vec![self.operators(operand)?]))
                }
                _ => {
                    let zero = self.literal(&Literal::Integer(Arc::default()), false, *span)?;
                    Ok(self.known("-", *span)?.apply(*span, vec![zero, self.operators(operand)?]))
                }
            },
            Nested::Missing(span) => {
                Err(Problem::new(*span, "the operator of this section does not bind most loosely")
                    .note("put its operand in parentheses"))
            }
        })
    }

    fn section(&mut self, items: &[Item], span: Span) -> Result<Term> {
        let nested = self.nest(items)?;
        let Nested::Binary(_, operator, operands) = &nested else { return self.operators(&nested) };
        let is_postfix = !self.haskell
            || self.has(Extension::PostfixOperators)
            || matches!(operator.form, Form::Constructor(_));
        let (given, position) = match &**operands {
            [left, Nested::Missing(_)] if is_postfix => {
                return Ok(self.head(operator, 2)?.apply(span, vec![self.operators(left)?]));
            }
            [left, Nested::Missing(_)] => (left, 0),
            [Nested::Missing(_), right] => (right, 1),
            _ => return self.operators(&nested),
        };
        // The operand is bound outside the function, so that all calls share its work.
        let (operand, block) = self.operators(given).map(|term| self.shared(term, "operand"))?;
        let parameter = self.world.add_variable(["right", "left"][position], span);
        let mut arguments = vec![self.mention(parameter, span)];
        arguments.insert(position, operand);
        let body = self.head(operator, 2)?.apply(span, arguments);
        let clause = Clause::plain(vec![Pattern::Variable(parameter)], body);
        let name = Matcher::Function(operator_name(operator).into());
        Ok(Term::function(span, name, vec![clause]).within(span, block))
    }

    pub(super) fn clauses(&mut self, clauses: &[syntax::Clause]) -> Result<Vec<Clause>> {
        clauses.iter().map(|clause| self.scoped(|this| this.clause(clause))).collect()
    }

    fn clause(&mut self, clause: &syntax::Clause) -> Result<Clause> {
        let patterns = self.patterns(&clause.patterns)?;
        if let Some(bindings) = self.implicit_bindings(&clause.wheres)? {
            let (span, results) = (clause.span, clause.results.clone());
            let inner =
                self.clause(&syntax::Clause { span, patterns: Vec::new(), results, wheres: Vec::new() })?;
            let inner = Box::new(Term::function(span, Matcher::Binding, vec![inner]));
            return Ok(Clause::plain(patterns, Term { span, shape: Shape::BindImplicit(bindings, inner) }));
        }
        let wheres = if clause.wheres.is_empty() {
            Block::default()
        } else {
            deeper(|| self.local_block(&clause.wheres))?
        };
        let results = clause.results.iter().map(|(guards, result)| {
            self.scoped(|this| {
                let guards = guards.iter().map(|guard| this.guard(guard)).collect::<Result<_>>()?;
                Ok((guards, this.expression(result)?))
            })
        });
        Ok(Clause { patterns, wheres, results: results.collect::<Result<_>>()? })
    }

    /// A statement, whose variables stay in scope for the caller.
    pub(super) fn guard(&mut self, statement: &Statement) -> Result<Guard> {
        Ok(match statement {
            Statement::Plain(test) => Guard::Test(self.expression(test)?),
            Statement::Bind(pattern, subject) => {
                let subject = self.expression(subject)?;
                Guard::Match(self.pattern(pattern)?, subject)
            }
            Statement::Let(_, declarations) => Guard::Let(deeper(|| self.local_block(declarations))?),
            Statement::Recursive(span, statements) => self.guard(&self.recursive(statements, *span)?)?,
            Statement::Parallel(span, branches) => self.guard(&self.parallel(branches, *span)?)?,
        })
    }
}

pub(super) fn is_number(literal: &Literal) -> bool {
    matches!(literal, Literal::Integer(_) | Literal::Fraction(..))
}

/// A literal of MagicHash.
pub(super) fn unboxed(literal: &Literal, hashes: u8, span: Span) -> Result<Term> {
    let (constant, of) = match (literal, hashes) {
        (Literal::Integer(value), 1) => (Constant::Word(low_word(value)), TypeId::UNBOXED_INT),
        (Literal::Integer(value), 2) => (Constant::Word(low_word(value)), TypeId::UNBOXED_WORD),
        (Literal::Character(code), 1) => (Constant::Word(u64::from(*code)), TypeId::UNBOXED_CHAR),
        (Literal::Fraction(digits, exponent), 1) => {
            let value: f32 = format!("{digits}e{exponent}").parse().unwrap_or_default();
            (Constant::Float(f64::from(value).to_bits()), TypeId::UNBOXED_FLOAT)
        }
        (Literal::Fraction(digits, exponent), 2) => {
            let value: f64 = format!("{digits}e{exponent}").parse().unwrap_or_default();
            (Constant::Float(value.to_bits()), TypeId::UNBOXED_DOUBLE)
        }
        (Literal::String(codes), 1) => match codes.iter().map(|code| u8::try_from(*code).ok()).collect() {
            Some(bytes) => (Constant::String(bytes), TypeId::ADDRESS),
            None => return refuse(span, "a string that ends in `#` holds only characters up to '\\xFF'"),
        },
        _ => return refuse(span, "this literal has too many `#`"),
    };
    Ok(Term { span, shape: Shape::Constant(constant, Type::of(of)) })
}
