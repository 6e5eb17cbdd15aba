//! Applications, which is where polymorphic types are instantiated.

use super::Checker;
use super::evidence::{EvidenceId, Origin};
use super::print::Printer;
use super::store::{Generics, Node, Type};

use crate::diagnostic::{Problem, Result, counted, refuse};
use crate::source::Span;
use crate::tree::{Shape, Term};
use std::collections::VecDeque;

impl Checker<'_> {
    pub(super) fn call(&mut self, term: &mut Term, expected: Type) -> Result<()> {
        let span = term.span;
        let Shape::Apply(function, arguments) = &mut term.shape else {
            let mut evidence = Vec::new();
            self.applied(term, &mut evidence, expected, span)?;
            *term = term.take().apply(span, evidence);
            return Ok(());
        };
        self.applied(function, arguments, expected, span)?;
        if arguments.is_empty() {
            *term = function.take();
        }
        Ok(())
    }

    /// The type of a function as it was declared, and what to blame for its context.
    fn head(&mut self, function: &mut Term) -> Result<(Type, Origin)> {
        let (variable, origin) = match &mut function.shape {
            Shape::Use(used) => (used.variable, Origin::Use(used.variable)),
            Shape::Annotated(block, used) => {
                self.block(block)?;
                (used.variable, Origin::Other("this expression"))
            }
            Shape::Constructor(constructor) => {
                return Ok((self.world[*constructor].signature, Origin::Other("this constructor")));
            }
            _ => return Ok((self.infer(function)?, Origin::Other("this expression"))),
        };
        self.lowest_open = self.lowest_open.min(self.world[variable].open_at.unwrap_or(u32::MAX));
        match self.world[variable].signature {
            Some(signature) => Ok((signature, origin)),
            None => refuse(function.span, "the type of this name is not known yet"),
        }
    }

    /// Checks the result first, so that the arguments are expected at all that is known of them.
    fn applied(
        &mut self,
        function: &mut Term,
        arguments: &mut Vec<Term>,
        expected: Type,
        span: Span,
    ) -> Result<()> {
        let (mut result, origin) = self.head(function)?;
        let mut pending = VecDeque::from(std::mem::take(arguments));
        let (mut whole, mut parameters) = (None, Vec::new());
        loop {
            let is_polymorphic = self.world.store.scheme(result).is_some();
            let (body, evidence) = self.instantiate(result, &mut pending, origin, function.span)?;
            match &mut function.shape {
                Shape::Use(used) | Shape::Annotated(_, used) if is_polymorphic && whole.is_none() => {
                    used.evidence = Some(evidence)
                }
                _ => arguments
                    .extend(evidence.into_iter().map(|each| Term { span, shape: Shape::Evidence(each) })),
            }
            let whole = *whole.get_or_insert(body);
            result = body;
            let Some(argument) = pending.pop_front() else { break };
            if let Shape::Type(..) = argument.shape {
                let shown = Printer::new(self.world).show(body);
                return Err(Problem::new(
                    argument.span,
                    format!("a term of the type `{shown}` takes no type argument"),
                )
                .note("only a variable that a signature quantifies can be given a type"));
            }
            let Some((parameter, rest)) = self.as_function(body, span) else {
                return Err(self.too_many(
                    whole,
                    parameters.len(),
                    parameters.len() + 1 + pending.len(),
                    span,
                ));
            };
            parameters.push((arguments.len(), parameter));
            arguments.push(argument);
            result = rest;
        }
        self.equal(expected, result, span)?;
        parameters.into_iter().try_for_each(|(index, parameter)| self.check(&mut arguments[index], parameter))
    }

    /// The parameter and result of `of`, which is made a function type if it can be.
    pub(super) fn as_function(&mut self, of: Type, span: Span) -> Option<(Type, Type)> {
        self.world.store.as_function(of).or_else(|| {
            let (parameter, result) = (self.fresh(), self.fresh());
            let function = self.world.store.function(parameter, result);
            self.equal(function, of, span).is_ok().then_some((parameter, result))
        })
    }

    /// Chooses types for the schemes at the head of a type: those at the front of `pending`, and
    /// then unknowns.
    pub(super) fn instantiate(
        &mut self,
        of: Type,
        pending: &mut VecDeque<Term>,
        origin: Origin,
        span: Span,
    ) -> Result<(Type, Vec<EvidenceId>)> {
        if !matches!(self.world.store.node(of), Node::Forall(_)) {
            return Ok((of, Vec::new()));
        }
        let scheme = self.world.store.flattened(of);
        let mut choices = Vec::with_capacity(scheme.variables.len());
        for variable in &scheme.variables {
            let chosen = match (pending.front(), self.world.store.written(*variable)) {
                (Some(&Term { span, shape: Shape::Type(given, kind) }), Some(&(_, expected))) => {
                    pending.pop_front();
                    self.check_kind(expected, kind, span)?;
                    self.world.store.promote(&[given], self.place.level);
                    given
                }
                _ => self.fresh(),
            };
            choices.push((*variable, chosen));
        }
        let mut substitution = self.world.store.substitution(choices, Generics::Kept);
        let (context, body) = (substitution.all(&scheme.context), substitution.apply(scheme.body));
        self.world.store.check_limits(span)?;
        let mut evidence = self.want_all(&context, origin, span);
        let (body, more) = self.instantiate(body, pending, origin, span)?;
        evidence.extend(more);
        Ok((body, evidence))
    }

    fn check_kind(&mut self, expected: Type, found: Type, span: Span) -> Result<()> {
        let [expected, found] = [expected, found].map(|kind| self.world.store.loosened(kind));
        self.world.expect_kind(expected, found, span)
    }

    fn too_many(&self, function: Type, takes: usize, given: usize, span: Span) -> Box<Problem> {
        let shown = Printer::new(self.world).show(function);
        let takes = if takes == 0 { "none".into() } else { format!("only {takes}") };
        let given = counted(given, "argument");
        let problem =
            Problem::new(span, format!("this is applied to {given}, but its type `{shown}` takes {takes}"));
        let files = &self.world.files;
        if files.line(span) == files.line(Span { start: span.end, ..span }) {
            return problem;
        }
        problem.note("a line that is indented further continues the one before it")
    }
}
