//! The errors of the type checker.

use super::Checker;
use super::evidence::{Origin, Wanted};
use super::print::Printer;
use super::store::{Node, Type};
use super::unify::{Clash, Unifier};
use crate::diagnostic::Problem;
use crate::source::Span;
use crate::tables::Sort;
use crate::world::TypeId;

impl Checker<'_> {
    pub(super) fn mismatch(&self, expected: Type, found: Type, clash: Clash, span: Span) -> Box<Problem> {
        let (store, mut printer) = (&self.world.store, Printer::new(self.world));
        let (whole_expected, whole_found) = (printer.show(expected), printer.show(found));
        let summary = format!("expected `{whole_expected}`, but found `{whole_found}`");
        match clash {
            Clash::Infinite(variable, inside) => {
                let (variable, inside) = (printer.show(variable), printer.show(inside));
                Problem::new(span, format!("this needs an infinite type: `{variable}` would be `{inside}`"))
                    .note(summary)
            }
            Clash::Escape(rigid) => Problem::new(span, summary).note(format!(
                "`{}` stands for any type, so it cannot be tied to a type from outside its scope",
                printer.show(rigid)
            )),
            Clash::Polymorphic(polymorphic) => Problem::new(span, summary)
                .note(format!("a type variable cannot stand for `{}`, which has a `forall` or a context in it", printer.show(polymorphic)))
                .note("apply the function directly to its argument, or turn on the extension ImpredicativeTypes"),
            Clash::Different(one, other) => {
                let mut problem = Problem::new(span, summary);
                let (part_expected, part_found) = (printer.show(one), printer.show(other));
                let partial = |part| {
                    store
                        .head(part)
                        .is_some_and(|head| store.spine(part).1.len() < self.world[head].parameters.len())
                };
                if (&part_expected, &part_found) != (&whole_expected, &whole_found)
                    && !partial(one)
                    && !partial(other)
                {
                    problem =
                        problem.note(format!("`{part_expected}` and `{part_found}` are different types"));
                }
                if let Some(rigid) =
                    [one, other].into_iter().find(|part| matches!(store.node(*part), Node::Rigid { .. }))
                {
                    problem = problem.note(format!(
                        "`{}` comes from a signature or a constructor, by which it may be any type",
                        printer.show(rigid)
                    ));
                }
                let is_action = |part| store.head(part) == Some(TypeId::IO);
                if store.as_function(found).is_some() && store.as_function(expected).is_none() {
                    problem = problem.note("this is a function: an argument may be missing");
                } else if store.as_function(found).is_some()
                    && store.as_function(other).is_some()
                    && store.as_function(one).is_none()
                {
                    problem = problem.note("this takes more parameters than the expected type has");
                } else if is_action(found) && store.head(expected).is_some() && !is_action(expected) {
                    problem =
                        problem.note("this is an action: in a `do` block, `x <- action` names its result");
                }
                problem
            }
        }
    }

    /// Whether no choice of the unknown types can give a class constraint an instance.
    pub(super) fn is_hopeless(&self, constraint: Type) -> bool {
        self.world.class_of(constraint).is_some_and(|class| {
            self.world[class].parameters.len() == 1
                && self.world.instance_key(constraint).is_some()
                && self.world.candidates(self.module, class, constraint).is_empty()
        })
    }

    /// The error for constraints that nothing more can be done with. An ambiguity is often the
    /// effect of another error, so it comes last.
    pub(super) fn unsolved(&mut self, all: &[Wanted]) -> Box<Problem> {
        let mut ranked = Vec::new();
        for each in all {
            if let Some(message) = self.custom_error(each) {
                return Problem::new(each.span, message);
            }
            let unknown = self.world.store.unknowns(&[each.constraint]).first().copied();
            let is_implicit = self
                .world
                .store
                .head(each.constraint)
                .is_some_and(|head| matches!(self.world[head].sort, Sort::Implicit));
            ranked.push((unknown.filter(|_| !is_implicit && !self.is_hopeless(each.constraint)), each));
        }
        let (unknown, culprit) =
            ranked.into_iter().min_by_key(|(unknown, _)| unknown.is_some()).unwrap_or((None, &all[0]));
        match (
            self.world.store.head(culprit.constraint),
            &self.world.store.spine(culprit.constraint).1[..],
            unknown,
        ) {
            (Some(TypeId::EQUAL), &[one, other], _) => {
                let (expected, found) = if let Origin::Mismatch(expected, found) = culprit.origin {
                    (expected, found)
                } else {
                    (one, other)
                };
                let clash = self.world.store.unify(one, other, &mut Unifier::default()).err();
                self.mismatch(expected, found, clash.unwrap_or(Clash::Different(one, other)), culprit.span)
            }
            (Some(TypeId::COERCIBLE), &[one, other], _) => {
                let mut printer = Printer::new(self.world);
                let (one, other) = (printer.show(one), printer.show(other));
                Problem::new(culprit.span, format!("`{one}` cannot be coerced to `{other}`, as {} needs", self.needed_by(culprit)))
                    .note("a newtype is seen through only where its constructor is in scope, and only as roles allow")
            }
            (_, _, Some(unknown)) => self.ambiguous(unknown, culprit, all),
            _ => self.no_instance(culprit),
        }
    }

    /// The message of a `TypeError` that a constraint has been reduced to.
    fn custom_error(&mut self, wanted: &Wanted) -> Option<String> {
        let facts = self.facts(&wanted.place);
        let constraint = self.normalise(wanted.constraint, &facts);
        let store = &self.world.store;
        let message =
            [constraint].into_iter().chain(store.spine(constraint).1).find_map(|part| {
                match store.node(part) {
                    Node::Family(family, row) if self.world.standard_name(family) == "TypeError" => {
                        store.spine(row).1.pop()
                    }
                    _ => None,
                }
            })?;
        let (mut text, mut pending) = (String::new(), vec![(message, "")]);
        while let Some((part, before)) = pending.pop().filter(|_| text.len() < 10_000) {
            text.push_str(before);
            let head = store.head(part).map(|head| &self.world[head]);
            match (head.map(|head| (&*head.name, &head.sort)), &store.spine(part).1[..]) {
                (Some(("':<>:", _)), &[left, right]) => pending.extend([(right, ""), (left, "")]),
                (Some(("':$$:", _)), &[left, right]) => pending.extend([(right, "\n"), (left, "")]),
                (Some(("'Text", _)), &[symbol]) => pending.push((symbol, "")),
                (Some((_, Sort::Symbol(symbol))), _) => text.push_str(symbol),
                (_, arguments) => {
                    text.push_str(&Printer::new(self.world).show(*arguments.last().unwrap_or(&part)))
                }
            }
        }
        Some(text)
    }

    fn needed_by(&self, wanted: &Wanted) -> String {
        match wanted.origin {
            Origin::Use(variable) => format!("this use of `{}`", self.world[variable].name),
            Origin::Other(phrase) => phrase.into(),
            Origin::Mismatch(..) => "this expression".into(),
        }
    }

    fn ambiguous(&mut self, unknown: Type, culprit: &Wanted, all: &[Wanted]) -> Box<Problem> {
        let related: Vec<_> = all
            .iter()
            .filter(|each| self.world.store.variables(&[each.constraint]).contains(&unknown))
            .collect();
        let mut printer = Printer::new(self.world);
        let name = printer.show(unknown);
        let mut constraints: Vec<_> =
            related.iter().take(100).map(|each| printer.show(each.constraint)).collect();
        constraints.sort();
        constraints.dedup();
        let needs = printer.show(culprit.constraint);
        Problem::new(
            culprit.span,
            format!("the type `{name}` is ambiguous: {} needs `{needs}`", self.needed_by(culprit)),
        )
        .note(format!("nothing decides it, and no default type satisfies `{}`", constraints.join(", ")))
        .note("add a type annotation")
    }

    fn no_instance(&mut self, wanted: &Wanted) -> Box<Problem> {
        let (shown, needed_by) = (Printer::new(self.world).show(wanted.constraint), self.needed_by(wanted));
        let problem =
            Problem::new(wanted.span, format!("there is no instance `{shown}`, which {needed_by} needs"));
        let advice = format!("add `{shown}` to the context of the enclosing signature or instance");
        let Some(class) = self.world.class_of(wanted.constraint) else { return problem.note(advice) };
        let candidates = self.world.candidates(self.module, class, wanted.constraint);
        if candidates
            .into_iter()
            .any(|id| self.world.store.matches(self.world[id].head, wanted.constraint, &mut Vec::new()))
        {
            return Problem::new(
                wanted.span,
                format!("instances overlap for `{shown}`, which {needed_by} needs"),
            )
            .note("no one of them is the most specific for every choice of the type variables");
        }
        let store = &self.world.store;
        let Some(&first) = store.spine(wanted.constraint).1.first() else { return problem };
        match store.head(first).map(|head| &self.world[head]) {
            None => problem.note(advice),
            _ if store.as_function(first).is_some() => problem
                .note("this is a function type: an argument may be missing, or there may be one too many"),
            Some(own)
                if own.module.is_some_and(|module| !self.world[module].is_library)
                    && let class @ ("Eq" | "Ord" | "Show" | "Read") = &*self.world[class].name =>
            {
                problem.note(format!(
                    "`deriving {class}` on the declaration of `{}` would give it one",
                    own.name
                ))
            }
            _ => problem,
        }
    }
}
