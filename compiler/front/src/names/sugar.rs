//! `do`, list comprehensions and type annotations, in terms of functions and `let`.

use super::Resolver;
use crate::diagnostic::{Result, refuse};
use crate::limits::deeper;
use crate::source::Span;
use crate::syntax::{self, Expression, Statement};
use crate::tree::{Binding, Block, Clause, Guard, Matcher, Pattern, Shape, Term, Typing};
use crate::world::{ConstructorIndex, TypeId, VariableId};

/// A statement of a `do` block, other than the last.
enum Step {
    Plain(Guard),
    Implicit(Vec<(TypeId, Term)>),
}

fn statement_span(statement: &Statement) -> Span {
    match statement {
        Statement::Bind(pattern, action) => pattern.span.to(action.span),
        Statement::Let(span, _) | Statement::Recursive(span, _) | Statement::Parallel(span, _) => *span,
        Statement::Plain(action) => action.span,
    }
}

impl Resolver<'_> {
    /// A term that may go under a lambda without repeating work, and the block that it needs.
    pub(super) fn shared(&mut self, term: Term, name: &str) -> (Term, Block) {
        if matches!(
            term.shape,
            Shape::Use(_) | Shape::Constructor(_) | Shape::Constant(..) | Shape::Number(_)
        ) {
            return (term, Block::default());
        }
        let variable = self.world.add_variable(name, term.span);
        let mention = self.mention(variable, term.span);
        (mention, Block::single(Typing::Monomorphic, Binding { variable, term, scoped: Vec::new() }))
    }

    /// A function of `do`, from the module that QualifiedDo names if there is one.
    fn monadic_function(&mut self, qualifier: Option<&str>, name: &str, span: Span) -> Result<Term> {
        match qualifier {
            Some(qualifier) => self.named(&format!("{qualifier}.{name}"), span),
            None => self.rebindable(name, span),
        }
    }

    fn step(&mut self, statement: &Statement) -> Result<Step> {
        Ok(match statement {
            Statement::Let(_, declarations)
                if let Some(bindings) = self.implicit_bindings(declarations)? =>
            {
                Step::Implicit(bindings)
            }
            _ => Step::Plain(self.guard(statement)?),
        })
    }

    pub(super) fn do_block(
        &mut self,
        statements: &[Statement],
        qualifier: Option<&str>,
        span: Span,
    ) -> Result<Term> {
        let (last, earlier) = match statements.split_last() {
            Some((Statement::Plain(last), earlier)) => (last, earlier),
            Some((other, _)) => {
                return refuse(statement_span(other), "a `do` block must end with an expression");
            }
            None => {
                return refuse(
                    span,
                    "this `do` block is empty; its statements must be indented more than the enclosing block",
                );
            }
        };
        let (steps, mut rest) = self.scoped(|this| {
            let steps = earlier.iter().map(|statement| this.step(statement)).collect::<Result<Vec<_>>>()?;
            Ok((steps, this.expression(last)?))
        })?;
        for (step, statement) in steps.into_iter().zip(earlier).rev() {
            let span = statement_span(statement);
            rest = match step {
                Step::Implicit(bindings) => {
                    Term { span, shape: Shape::BindImplicit(bindings, Box::new(rest)) }
                }
                Step::Plain(Guard::Let(block)) => rest.within(span, block),
                Step::Plain(Guard::Test(action)) if self.haskell => {
                    self.monadic_function(qualifier, ">>", span)?.apply(span, vec![action, rest])
                }
                Step::Plain(Guard::Test(action)) => {
                    self.bind_action(Pattern::Wildcard, action, rest, None, span)?
                }
                Step::Plain(Guard::Match(pattern, action)) => {
                    self.bind_action(pattern, action, rest, qualifier, span)?
                }
            };
        }
        Ok(rest)
    }

    fn bind_action(
        &mut self,
        pattern: Pattern,
        action: Term,
        rest: Term,
        qualifier: Option<&str>,
        span: Span,
    ) -> Result<Term> {
        let can_fail = self.haskell && self.can_fail(&pattern);
        let mut clauses = vec![Clause::plain(vec![pattern], rest)];
        if can_fail {
            let message = format!("Pattern match failure in do expression at {}", self.world.place(span));
            let message = Term { span, shape: Shape::Characters(message.chars().map(u32::from).collect()) };
            clauses.push(Clause::plain(
                vec![Pattern::Wildcard],
                self.monadic_function(qualifier, "fail", span)?.apply(span, vec![message]),
            ));
        }
        let bind = self.monadic_function(qualifier, if self.haskell { ">>=" } else { "Bind" }, span)?;
        Ok(bind.apply(span, vec![action, Term::function(span, Matcher::Binding, clauses)]))
    }

    /// The list of `element`s, followed by what the enclosing generator's `walk` gives for its `rest`.
    pub(super) fn comprehension(
        &mut self,
        element: &Expression,
        qualifiers: &[Statement],
        after: Option<(VariableId, VariableId)>,
    ) -> Result<Term> {
        let Some((first, later)) = qualifiers.split_first() else {
            let parts = vec![self.expression(element)?, self.resume(after, element.span)];
            return Ok(Term::constructor(element.span, ConstructorIndex::CONS).apply(element.span, parts));
        };
        let span = statement_span(first);
        deeper(|| match self.guard(first)? {
            Guard::Let(block) => Ok(self.comprehension(element, later, after)?.within(span, block)),
            Guard::Test(test) => {
                let parts = [test, self.comprehension(element, later, after)?, self.resume(after, span)];
                Ok(Term { span, shape: Shape::If(Box::new(parts)) })
            }
            Guard::Match(pattern, list) => {
                let [walk, rest, skipped] =
                    ["generate", "rest", "rest"].map(|name| self.world.add_variable(name, span));
                let cell = |head, tail| {
                    vec![Pattern::Constructor(
                        span,
                        ConstructorIndex::CONS,
                        vec![head, Pattern::Variable(tail)],
                    )]
                };
                let can_fail = self.can_fail(&pattern);
                let body = self.comprehension(element, later, Some((walk, rest)))?;
                let mut clauses = vec![Clause::plain(cell(pattern, rest), body)];
                if can_fail {
                    clauses.push(Clause::plain(
                        cell(Pattern::Wildcard, skipped),
                        self.resume(Some((walk, skipped)), span),
                    ));
                }
                let empty = Pattern::Constructor(span, ConstructorIndex::NIL, Vec::new());
                clauses.push(Clause::plain(vec![empty], self.resume(after, span)));
                let term = Term::function(span, Matcher::Binding, clauses);
                let block =
                    Block::single(Typing::Monomorphic, Binding { variable: walk, term, scoped: Vec::new() });
                Ok(self.mention(walk, span).apply(span, vec![list]).within(span, block))
            }
        })
    }

    fn resume(&mut self, after: Option<(VariableId, VariableId)>, span: Span) -> Term {
        match after {
            Some((walk, rest)) => self.mention(walk, span).apply(span, vec![self.mention(rest, span)]),
            None => Term::constructor(span, ConstructorIndex::NIL),
        }
    }

    pub fn annotated(
        &mut self,
        signature: &syntax::Type,
        span: Span,
        inner: impl FnOnce(&mut Self) -> Result<Term>,
    ) -> Result<Term> {
        let variable = self.world.add_variable("annotated", span);
        if !self.haskell {
            let binding = Binding { variable, term: inner(self)?, scoped: Vec::new() };
            let mut block = Block::single(Typing::Generalised, binding);
            block.advice.extend(self.advice(variable, signature));
            return Ok(Term { span, shape: Shape::Annotated(block, variable.into()) });
        }
        self.give_signature(variable, signature)?;
        let binding = self.binding(variable, inner)?;
        Ok(Term { span, shape: Shape::Annotated(Block::single(Typing::Declared, binding), variable.into()) })
    }
}
