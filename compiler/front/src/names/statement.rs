//! Statements that stand for others: `rec`, `mdo` and the branches of a parallel comprehension.

use super::Resolver;
use super::scope::BASE_PREFIX;
use crate::diagnostic::{Result, refuse};
use crate::limits;
use crate::source::Span;
use crate::syntax::{Expression, Extension, Form, Name, Statement, Text, tuple_name};

fn apply(function: Expression, arguments: Vec<Expression>) -> Expression {
    Expression { span: function.span, form: Form::Apply(Box::new(function), arguments) }
}

fn tuple(span: Span, mut parts: Vec<Expression>) -> Expression {
    let constructor = Expression { span, form: Form::Constructor(tuple_name(parts.len())) };
    match parts.len() {
        0 => constructor,
        1 => parts.remove(0),
        _ => apply(constructor, parts),
    }
}

impl Resolver<'_> {
    /// A function that syntax stands for.
    fn standard(&self, name: &str, span: Span) -> Expression {
        let name =
            if self.has(Extension::RebindableSyntax) { name.into() } else { format!("{BASE_PREFIX}{name}") };
        Expression { span, form: Form::Variable(name.into()) }
    }

    fn bound_by(&self, statements: &[Statement]) -> Result<Vec<Name>> {
        let mut names = Vec::new();
        for statement in statements {
            match statement {
                Statement::Bind(pattern, _) => self.pattern_names(pattern, &mut names),
                Statement::Let(_, declarations) => names.extend(self.defined_names(declarations)?),
                Statement::Recursive(_, inner) => names.extend(limits::deeper(|| self.bound_by(inner))?),
                Statement::Plain(_) | Statement::Parallel(..) => {}
            }
        }
        Ok(names)
    }

    /// A tuple of variables, as a pattern or an expression.
    fn variables_tuple(&self, names: Vec<Name>, span: Span) -> Result<Expression> {
        if names.len() > limits::TUPLE {
            return refuse(span, format!("these statements bind more than {} variables", limits::TUPLE));
        }
        let variables =
            names.into_iter().map(|name| Expression { span: name.span, form: Form::Variable(name.text) });
        Ok(tuple(span, variables.collect()))
    }

    /// `rec ss` is `vs <- mfix (\ ~vs -> do { ss; return vs })`.
    pub(super) fn recursive(&self, statements: &[Statement], span: Span) -> Result<Statement> {
        let variables = self.variables_tuple(self.bound_by(statements)?, span)?;
        let last = Statement::Plain(apply(self.standard("return", span), vec![variables.clone()]));
        let body = Expression { span, form: Form::Do([statements, &[last]].concat(), None) };
        let lazy = |pattern| Expression { span, form: Form::Lazy(Box::new(pattern)) };
        // The extension Strict takes one `~` away.
        let parameter =
            lazy(if self.has(Extension::Strict) { lazy(variables.clone()) } else { variables.clone() });
        let function = Expression { span, form: Form::Lambda(vec![parameter], Box::new(body)) };
        Ok(Statement::Bind(variables, apply(self.standard("mfix", span), vec![function])))
    }

    /// The statements of an `mdo`, with `rec` around the shortest runs that need it.
    pub(super) fn segments(
        &self,
        statements: &[(Statement, Vec<Text>)],
        span: Span,
    ) -> Result<Vec<Statement>> {
        let mut binders = rustc_hash::FxHashMap::default();
        for (index, (statement, _)) in statements.iter().enumerate() {
            for name in self.bound_by(std::slice::from_ref(statement))? {
                if binders.insert(name.text.clone(), index).is_some() {
                    return refuse(name.span, format!("`{}` is bound twice in this `mdo`", name.text));
                }
            }
        }
        // The last statement whose variables this one needs before it has run. A `let` is recursive already.
        let reach = |index: usize| {
            let (statement, mentioned) = &statements[index];
            let first = index + usize::from(!matches!(statement, Statement::Bind(..)));
            mentioned.iter().filter_map(|name| binders.get(name).copied()).filter(|at| *at >= first).max()
        };
        let (mut segments, mut start) = (Vec::new(), 0);
        while start < statements.len() {
            let (mut end, mut next) = (reach(start), start + 1);
            while Some(next) <= end {
                (end, next) = (end.max(reach(next)), next + 1);
            }
            let run = statements[start..next].iter().map(|(statement, _)| statement.clone());
            match end {
                Some(_) => segments.push(Statement::Recursive(span, run.collect())),
                None => segments.extend(run),
            }
            start = next;
        }
        Ok(segments)
    }

    /// `| as | bs` is `(vs, ws) <- zip [vs | as] [ws | bs]`.
    pub(super) fn parallel(&self, branches: &[Vec<Statement>], span: Span) -> Result<Statement> {
        let zip = if self.has(Extension::MonadComprehensions) { "mzip" } else { "zip" };
        let mut zipped = None;
        for branch in branches.iter().rev() {
            let mut names = self.bound_by(branch)?;
            names.sort_by(|one, other| one.text.cmp(&other.text));
            names.dedup_by(|one, other| one.text == other.text);
            let variables = self.variables_tuple(names, span)?;
            let list =
                Expression { span, form: Form::Comprehension(Box::new(variables.clone()), branch.clone()) };
            zipped = Some(match zipped {
                Some((pattern, rest)) => {
                    (tuple(span, vec![variables, pattern]), apply(self.standard(zip, span), vec![list, rest]))
                }
                None => (variables, list),
            });
        }
        zipped.map_or_else(
            || refuse(span, "this has no branch"),
            |(pattern, list)| Ok(Statement::Bind(pattern, list)),
        )
    }

    /// A comprehension in any monad, as the statements of a `do` block.
    pub(super) fn monadic(&self, element: &Expression, qualifiers: &[Statement]) -> Vec<Statement> {
        let call = |name, argument: &Expression| {
            Statement::Plain(apply(self.standard(name, argument.span), vec![argument.clone()]))
        };
        let steps = qualifiers.iter().map(|qualifier| match qualifier {
            Statement::Plain(test) => call("guard", test),
            other => other.clone(),
        });
        steps.chain([call("return", element)]).collect()
    }
}
