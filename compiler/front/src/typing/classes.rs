//! Class constraints: instances, superclasses, defaulting, and the evidence for each solution.

use super::Origin;
use super::print::Printer;
use super::solve::Solver;
use super::store::{Generics, Node, Type};
use crate::diagnostic::{Problem, Result, refuse};
use crate::limits;
use crate::names::scope::Namespace;
use crate::source::Span;
use crate::tree::Site;
use crate::world::{ClassId, InstanceId, Predicate, VariableId, World};
use rustc_hash::FxHashMap;
use std::ops::Index;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EvidenceId(u32);

/// How a dictionary is obtained.
#[derive(Clone, Debug)]
pub enum Evidence {
    Open,
    /// The evidence for an equal constraint. Indexing looks through it.
    Same(EvidenceId),
    Parameter(VariableId),
    /// With the dictionaries for the instance's context.
    Instance(InstanceId, Vec<EvidenceId>),
    /// A field of a dictionary of this class.
    Superclass(EvidenceId, ClassId, usize),
}

#[derive(Default)]
pub struct Solutions {
    evidence: Vec<Evidence>,
    /// The dictionaries for each use of an overloaded name. A use inside the name's own recursive
    /// group has no entry, and passes on the group's dictionaries.
    pub sites: FxHashMap<Site, Vec<EvidenceId>>,
    /// Constraints on monomorphic top-level types, which later declarations may settle.
    pub(super) open: Vec<Wanted>,
}

impl Solutions {
    fn add(&mut self, evidence: Evidence) -> EvidenceId {
        self.evidence.push(evidence);
        EvidenceId(self.evidence.len() as u32 - 1)
    }

    fn set(&mut self, id: EvidenceId, evidence: Evidence) {
        self.evidence[id.0 as usize] = evidence;
    }
}

impl Index<EvidenceId> for Solutions {
    type Output = Evidence;
    fn index(&self, mut id: EvidenceId) -> &Evidence {
        while let Evidence::Same(other) = self.evidence[id.0 as usize] {
            id = other;
        }
        &self.evidence[id.0 as usize]
    }
}

/// The constraints that enclosing signatures provide, with their superclasses.
pub struct Givens {
    outer: Option<Rc<Givens>>,
    known: Vec<(Predicate, EvidenceId)>,
}

impl Givens {
    pub fn within(outer: Option<Rc<Givens>>) -> Givens {
        Givens { outer, known: Vec::new() }
    }
}

#[derive(Clone)]
pub struct Wanted {
    pub predicate: Predicate,
    evidence: EvidenceId,
    givens: Option<Rc<Givens>>,
    origin: Origin,
    span: Span,
    depth: u32,
}

const NUMERIC_CLASSES: [&str; 7] =
    ["Num", "Real", "Integral", "Fractional", "Floating", "RealFrac", "RealFloat"];

impl World {
    pub fn same_predicate(&mut self, one: &Predicate, other: &Predicate) -> bool {
        one.class == other.class
            && one.arguments.iter().zip(&other.arguments).all(|(a, b)| self.store.equal(*a, *b))
    }

    /// The instances that could be for this constraint, by the head of its first argument.
    pub fn candidates(&self, predicate: &Predicate) -> Vec<InstanceId> {
        let instances = &self[predicate.class].instances;
        let head = predicate.arguments.first().and_then(|first| self.store.head(*first));
        let specific = head.and_then(|head| instances.get(&Some(head)));
        specific.into_iter().chain(instances.get(&None)).flatten().copied().collect()
    }

    /// The choice of types for the variables of `head` that makes it `predicate`.
    pub fn match_head(&mut self, head: &Predicate, predicate: &Predicate) -> Option<Vec<(Type, Type)>> {
        let mut choices = Vec::new();
        let mut pairs = head.arguments.iter().zip(&predicate.arguments);
        pairs.all(|(pattern, target)| self.store.matches(*pattern, *target, &mut choices)).then_some(choices)
    }

    /// The most specific instance for a constraint, and what its context asks for in turn. There is
    /// none while learning more of the constraint's variables could change the choice.
    pub fn instance_for(&mut self, predicate: &Predicate) -> Option<(InstanceId, Vec<Predicate>)> {
        let mut matching = Vec::new();
        for id in self.candidates(predicate) {
            let head = self[id].head.clone();
            match self.match_head(&head, predicate) {
                Some(choices) => matching.push((id, head, choices)),
                None if self.could_match(&head, predicate) => return None,
                None => {}
            }
        }
        let (id, _, choices) = matching.iter().find(|(id, head, _)| {
            matching.iter().all(|(other, general, _)| other == id || self.match_head(general, head).is_some())
        })?;
        if self.store.head(predicate.arguments[0]).is_none() && self.could_match_specific(predicate) {
            return None;
        }
        let context = &self.instances[id.0 as usize].context;
        Some((*id, self.store.substitution(choices.iter().copied(), Generics::Kept).context(context)))
    }

    /// Whether some choice of the variables on both sides would make an instance apply.
    fn could_match(&mut self, head: &Predicate, predicate: &Predicate) -> bool {
        head.arguments
            .iter()
            .zip(&predicate.arguments)
            .all(|(one, other)| self.store.compatible(*one, *other))
    }

    /// The same, for any of the instances whose first argument starts with a type constructor.
    fn could_match_specific(&mut self, predicate: &Predicate) -> bool {
        let specific = self[predicate.class].instances.iter().filter(|(head, _)| head.is_some());
        let heads: Vec<_> = specific.flat_map(|(_, ids)| ids).map(|id| self[*id].head.clone()).collect();
        heads.iter().any(|head| self.could_match(head, predicate))
    }

    pub fn superclasses(&mut self, predicate: &Predicate) -> Vec<Predicate> {
        let class = &self.classes[predicate.class.0 as usize];
        let given = class
            .parameters
            .iter()
            .map(|parameter| parameter.stands_for)
            .zip(predicate.arguments.iter().copied());
        self.store.substitution(given, Generics::Kept).context(&class.superclasses)
    }

    fn is_numeric(&self, class: ClassId) -> bool {
        let own = &self[class];
        Some(own.module) == self.base && NUMERIC_CLASSES.contains(&&*own.name)
    }
}

impl Solver<'_> {
    pub(super) fn want(&mut self, site: Site, context: Vec<Predicate>, origin: Origin, span: Span) {
        if context.is_empty() {
            return;
        }
        let evidence = context.into_iter().map(|predicate| {
            let evidence = self.world.solutions.add(Evidence::Open);
            self.wanted.push(Wanted {
                predicate,
                evidence,
                givens: self.givens.clone(),
                origin,
                span,
                depth: 0,
            });
            evidence
        });
        let evidence = evidence.collect();
        self.world.solutions.sites.insert(site, evidence);
    }

    /// Adds a dictionary parameter to `scope`, with all that its superclasses give.
    pub(super) fn assume(&mut self, scope: &mut Givens, predicate: Predicate, span: Span) -> VariableId {
        let parameter = self.world.add_variable(format!("d{}", self.world[predicate.class].name), span);
        let mut next = scope.known.len();
        scope.known.push((predicate, self.world.solutions.add(Evidence::Parameter(parameter))));
        while let Some((predicate, evidence)) = scope.known.get(next).cloned() {
            for (field, superclass) in self.world.superclasses(&predicate).into_iter().enumerate() {
                if !scope.known.iter().any(|(known, _)| self.world.same_predicate(known, &superclass)) {
                    let evidence =
                        self.world.solutions.add(Evidence::Superclass(evidence, predicate.class, field));
                    scope.known.push((superclass, evidence));
                }
            }
            next += 1;
        }
        parameter
    }

    fn solve_from(&mut self, mut scope: Option<&Givens>, wanted: &Wanted) -> bool {
        while let Some(givens) = scope {
            if let Some((_, given)) =
                givens.known.iter().find(|(known, _)| self.world.same_predicate(known, &wanted.predicate))
            {
                self.world.solutions.set(wanted.evidence, self.world.solutions[*given].clone());
                return true;
            }
            scope = givens.outer.as_deref();
        }
        false
    }

    /// Uses givens and instances as far as they go. What remains waits for some unknown type.
    pub(super) fn simplify(&mut self, mut pending: Vec<Wanted>) -> Result<Vec<Wanted>> {
        let (mut stuck, mut seen, mut applied) = (Vec::new(), FxHashMap::default(), 0);
        pending.reverse();
        while let Some(wanted) = pending.pop() {
            if self.solve_from(wanted.givens.as_deref(), &wanted) {
                continue;
            }
            let found = self.world.instance_for(&wanted.predicate);
            self.world.store.check_limits(wanted.span)?;
            let Some((instance, context)) = found else {
                if self.is_hopeless(&wanted) {
                    return Err(self.no_instance(&wanted));
                }
                let arguments: Vec<_> =
                    wanted.predicate.arguments.iter().map(|each| self.world.store.resolve(*each)).collect();
                let key = (wanted.predicate.class, arguments, wanted.givens.as_ref().map(Rc::as_ptr));
                match *seen.entry(key).or_insert(wanted.evidence) {
                    first if first == wanted.evidence => stuck.push(wanted),
                    first => self.world.solutions.set(wanted.evidence, Evidence::Same(first)),
                }
                continue;
            };
            if wanted.depth >= limits::INSTANCE_DEPTH {
                return refuse(
                    wanted.span,
                    format!("this needs instances nested more than {} deep", limits::INSTANCE_DEPTH),
                );
            }
            applied = if wanted.depth == 0 { 0 } else { applied + 1 };
            if applied > limits::INSTANCES || self.world.solutions.evidence.len() > limits::NODES {
                let (one, all) = (limits::INSTANCES, limits::NODES);
                return refuse(
                    wanted.span,
                    format!("this needs too many instances: over {one} for one constraint, or {all} in all"),
                );
            }
            let parts: Vec<_> = context.iter().map(|_| self.world.solutions.add(Evidence::Open)).collect();
            for (predicate, evidence) in context.into_iter().zip(parts.iter().copied()).rev() {
                pending.push(Wanted { predicate, evidence, depth: wanted.depth + 1, ..wanted.clone() });
            }
            self.world.solutions.set(wanted.evidence, Evidence::Instance(instance, parts));
        }
        Ok(stuck)
    }

    /// Whether no choice of the unknown types can make a constraint hold.
    fn is_hopeless(&mut self, wanted: &Wanted) -> bool {
        let predicate = &wanted.predicate;
        let variables = self.world.store.variables(&predicate.arguments);
        let store = &self.world.store;
        let has_head =
            |predicate: &Predicate| matches!(predicate.arguments[..], [only] if store.head(only).is_some());
        let scopes = std::iter::successors(wanted.givens.as_deref(), |scope| scope.outer.as_deref());
        let mut givens = scopes.flat_map(|scope| &scope.known);
        !variables.iter().any(|variable| store.level(*variable).is_some())
            || (has_head(predicate)
                && self.world.candidates(predicate).is_empty()
                && !givens.any(|(given, _)| given.class == predicate.class && has_head(given)))
    }

    /// Turns constraints into a context, leaving out those that follow from the others.
    pub(super) fn quantify(
        &mut self,
        wanted: Vec<Wanted>,
        span: Span,
    ) -> Result<(Vec<Predicate>, Vec<VariableId>)> {
        let mut context: Vec<Predicate> = Vec::new();
        let mut scope = Givens::within(None);
        for each in &wanted {
            if !scope.known.iter().any(|(known, _)| self.world.same_predicate(known, &each.predicate)) {
                let mut own = Givens::within(None);
                self.assume(&mut own, each.predicate.clone(), span);
                context.retain(|earlier| {
                    !own.known.iter().any(|(known, _)| self.world.same_predicate(known, earlier))
                });
                context.push(each.predicate.clone());
                scope.known.extend(own.known);
            }
            self.world.store.check_limits(each.span)?;
        }
        let mut scope = Givens::within(None);
        let dictionaries =
            context.iter().map(|predicate| self.assume(&mut scope, predicate.clone(), span)).collect();
        match wanted.iter().find(|each| !self.solve_from(Some(&scope), each)) {
            Some(unsolved) => Err(self.no_instance(unsolved)),
            None => Ok((context, dictionaries)),
        }
    }

    /// Gives a default type to each unknown that is `ambiguous`, which is told it and its level.
    pub(super) fn apply_defaults(
        &mut self,
        mut wanted: Vec<Wanted>,
        ambiguous: impl Fn(Type, u32) -> bool,
    ) -> Result<Vec<Wanted>> {
        loop {
            let mut classes: FxHashMap<Type, Vec<ClassId>> = FxHashMap::default();
            let mut unknowns = Vec::new();
            for (index, each) in wanted.iter().enumerate() {
                let store = &mut self.world.store;
                let mut all = store.variables(&each.predicate.arguments);
                all.retain(|variable| store.level(*variable).is_some());
                if let [only] = each.predicate.arguments[..] {
                    classes.entry(store.resolve(only)).or_default().push(each.predicate.class);
                }
                if all
                    .iter()
                    .all(|unknown| store.level(*unknown).is_some_and(|level| ambiguous(*unknown, level)))
                {
                    unknowns.extend(all.into_iter().map(|unknown| (unknown, index)));
                }
            }
            let Some(&(first, culprit)) = unknowns.first() else { return Ok(wanted) };
            let mut progress = false;
            for (unknown, _) in unknowns {
                let Some(classes) = classes.remove(&unknown) else { continue };
                if let Some(default) = self.default_for(&classes) {
                    progress |= self.world.store.unify(unknown, default).is_ok();
                }
            }
            if !progress {
                return Err(self.ambiguous(first, &wanted[culprit], &wanted));
            }
            wanted = self.simplify(wanted)?;
        }
    }

    fn default_for(&mut self, classes: &[ClassId]) -> Option<Type> {
        if !classes.iter().any(|class| self.world.is_numeric(*class)) {
            return None;
        }
        self.world[self.module].defaults.clone().into_iter().find(|default| {
            classes.iter().all(|&class| {
                self.world.instance_for(&Predicate { class, arguments: vec![*default] }).is_some()
            })
        })
    }

    fn needed_by(&self, wanted: &Wanted) -> String {
        match wanted.origin {
            Origin::Use(variable) => format!("this use of `{}`", self.world[variable].name),
            Origin::Number => "this number".into(),
            Origin::Superclass => "this instance".into(),
        }
    }

    fn ambiguous(&mut self, unknown: Type, culprit: &Wanted, all: &[Wanted]) -> Box<Problem> {
        let related: Vec<_> = all
            .iter()
            .filter(|each| self.world.store.variables(&each.predicate.arguments).contains(&unknown))
            .collect();
        let mut printer = Printer::new(self.world);
        let name = printer.show(unknown);
        let mut constraints: Vec<_> =
            related.iter().take(100).map(|each| printer.predicate(&each.predicate)).collect();
        constraints.sort();
        constraints.dedup();
        Problem::new(
            culprit.span,
            format!(
                "the type `{name}` is ambiguous: {} needs `{}`",
                self.needed_by(culprit),
                printer.predicate(&culprit.predicate)
            ),
        )
        .note(format!("nothing decides it, and no default type satisfies `{}`", constraints.join(", ")))
        .note("add a type annotation")
    }

    pub(super) fn no_instance(&mut self, wanted: &Wanted) -> Box<Problem> {
        let mut candidates = self.world.candidates(&wanted.predicate).into_iter();
        if candidates
            .any(|id| self.world.match_head(&self.world[id].head.clone(), &wanted.predicate).is_some())
        {
            let shown = Printer::new(self.world).predicate(&wanted.predicate);
            return Problem::new(
                wanted.span,
                format!("instances overlap for `{shown}`, which {} needs", self.needed_by(wanted)),
            )
            .note("no one of them is the most specific for every choice of the type variables");
        }
        let (store, shown) = (&self.world.store, Printer::new(self.world).predicate(&wanted.predicate));
        let problem = Problem::new(
            wanted.span,
            format!("there is no instance `{shown}`, which {} needs", self.needed_by(wanted)),
        );
        let first = wanted.predicate.arguments[0];
        if matches!(store.node(store.spine(first).0), Node::Rigid { .. }) {
            problem.note(format!("add `{shown}` to the context of the enclosing signature or instance"))
        } else if store.as_function(first).is_some() {
            problem.note("this is a function type: an argument may be missing, or there may be one too many")
        } else if let Some(own) = store.head(first).map(|head| &self.world[head])
            && own.constructors.first().is_some_and(|first| {
                self.world.in_base(Namespace::Values, &self.world[*first].name).is_none()
                    && own.name.starts_with(char::is_uppercase)
            })
            && let class @ ("Eq" | "Ord" | "Show" | "Read") = &*self.world[wanted.predicate.class].name
        {
            problem.note(format!("`deriving {class}` on the declaration of `{}` would give it one", own.name))
        } else {
            problem
        }
    }
}
