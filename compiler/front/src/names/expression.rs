//! Expressions.

use super::Resolver;
use super::fixity::{Nested, operator_name};
use super::scope::{Entity, Namespace};
use crate::builtin;
use crate::diagnostic::{Problem, Result, refuse};
use crate::limits::deeper;
use crate::source::Span;
use crate::syntax::{self, Expression, Form, Item, Literal, Statement};
use crate::tree::{Block, Clause, Guard, Matcher, Number, Pattern, Shape, Term};
use crate::typing::store::Type;
use crate::world::{ConstructorIndex, TypeId};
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
                Term { span, shape: Shape::If(Box::new(parts)) }
            }
            Form::Case(scrutinee, alternatives) => {
                let scrutinee = self.expression(scrutinee)?;
                Term::case(span, Matcher::Case, scrutinee, self.clauses(alternatives)?)
            }
            Form::Do(statements) => self.scoped(|this| this.do_block(statements, span))?,
            Form::List(elements) => Term { span, shape: Shape::List(self.expressions(elements)?) },
            Form::Range(method, bounds) => self.known(method, span)?.apply(span, self.expressions(bounds)?),
            Form::Comprehension(element, qualifiers) => {
                self.scoped(|this| this.comprehension(element, qualifiers, None))?
            }
            Form::Record(record) => self.record(record, span)?,
            Form::Annotated(inner, signature) => self.annotated(inner, signature, span)?,
            Form::Wildcard => return refuse(span, "`_` is a pattern, and cannot be used as a value"),
            Form::As(..) => {
                return refuse(
                    span,
                    "`@` belongs in a pattern; the extension TypeApplications is not supported",
                );
            }
            Form::Lazy(_) | Form::Bang(_) => {
                return refuse(span, "this is a pattern, but an expression is needed here");
            }
        })
    }

    fn named(&mut self, name: &str, span: Span) -> Result<Term> {
        Ok(match self.value(name, span)? {
            entity if name == "otherwise" && self.world.in_base(Namespace::Values, name) == Some(entity) => {
                Term::constructor(span, ConstructorIndex::TRUE)
            }
            Entity::Variable(variable) => self.mention(variable, span),
            Entity::Constructor(constructor) => Term::constructor(span, constructor),
            _ => return refuse(span, format!("`{name}` is not a value")),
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
            Literal::String(codes) if self.haskell => Shape::Characters(codes.clone()),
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
        let mut known = |name| self.world.known(name, span).map(|variable| self.world.use_of(variable));
        let conversion = known(if exponent.is_some() { "fromRational" } else { "fromInteger" })?;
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
                    && matches!(function.shape, Shape::Use(used) if self.world.known("$", *span)? == used.variable);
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
                    Ok(self.known("negate", *span)?.apply(*span, vec![self.operators(operand)?]))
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
        match &**operands {
            [left, Nested::Missing(_)] => {
                Ok(self.head(operator, 2)?.apply(span, vec![self.operators(left)?]))
            }
            [Nested::Missing(_), right] => {
                // The operand is bound outside the function, so that all calls share its work.
                let (operand, block) = self.operators(right).map(|term| self.shared(term, "operand"))?;
                let parameter = self.world.add_variable("left", span);
                let arguments = vec![self.mention(parameter, span), operand];
                let body = self.head(operator, 2)?.apply(span, arguments);
                let clause = Clause::plain(vec![Pattern::Variable(parameter)], body);
                let name = Matcher::Function(operator_name(operator).into());
                Ok(Term::function(span, name, vec![clause]).within(span, block))
            }
            _ => self.operators(&nested),
        }
    }

    pub(super) fn clauses(&mut self, clauses: &[syntax::Clause]) -> Result<Vec<Clause>> {
        clauses.iter().map(|clause| self.scoped(|this| this.clause(clause))).collect()
    }

    fn clause(&mut self, clause: &syntax::Clause) -> Result<Clause> {
        let patterns = self.patterns(&clause.patterns)?;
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
        })
    }
}

pub(super) fn is_number(literal: &Literal) -> bool {
    matches!(literal, Literal::Integer(_) | Literal::Fraction(..))
}
