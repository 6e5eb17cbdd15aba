//! Groups of bindings without signatures, and the end of a top-level group, where what is still
//! ambiguous takes a default.

use super::Checker;
use super::evidence::{Givens, Wanted};
use super::store::{Node, Type};
use super::unify::Unifier;
use crate::diagnostic::Result;
use crate::syntax::Extension;
use crate::tables::Sort;
use crate::tree::{Group, Typing};
use crate::world::{ClassId, TypeId, VariableId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::mem::{replace, take};

const NUMERIC_CLASSES: [&str; 7] =
    ["Num", "Real", "Integral", "Fractional", "Floating", "RealFrac", "RealFloat"];
const INTERACTIVE_CLASSES: [&str; 5] = ["Show", "Eq", "Ord", "Foldable", "Traversable"];

impl Checker<'_> {
    pub(super) fn group(&mut self, group: &mut Group) -> Result<()> {
        match group.typing {
            Typing::Declared => {
                return group.bindings.iter_mut().try_for_each(|binding| self.declared(binding));
            }
            Typing::Monomorphic => return self.monomorphic(group).map(drop),
            _ => {}
        }
        let level = self.place.level;
        let (outer, outer_open) = (take(&mut self.wanted), replace(&mut self.lowest_open, u32::MAX));
        let (givens, types) = self.scoped(|this| {
            this.place.level += 1;
            Ok((this.enter(Vec::new(), true), this.monomorphic(group)?))
        })?;
        let mut wanted = replace(&mut self.wanted, outer);
        let is_closed = self.lowest_open > level;
        self.lowest_open = self.lowest_open.min(outer_open);
        let (mut context, mut dictionaries) = Default::default();
        if !is_closed && matches!(group.typing, Typing::IfClosed | Typing::RestrictedIfClosed) {
            self.world.store.promote(&types, level);
        } else if !wanted.is_empty() {
            wanted = self.solve(wanted)?;
            let restricted = matches!(group.typing, Typing::Restricted | Typing::RestrictedIfClosed);
            context = self.context(&types, &wanted, restricted, &givens);
            let span = self.world[group.bindings[0].variable].span;
            dictionaries = Vec::from_iter(context.iter().map(|each| self.dictionary_parameter(*each, span)));
            givens
                .constraints
                .replace(context.iter().copied().zip(dictionaries.iter().copied().map(Some)).collect());
        }
        givens.inferring.set(false);
        self.wanted.append(&mut wanted);
        for (binding, own) in group.bindings.iter().zip(types) {
            self.quantify(binding.variable, own, &context, is_closed)?;
            self.world[binding.variable].dictionaries = Vec::clone(&dictionaries);
        }
        Ok(())
    }

    fn monomorphic(&mut self, group: &mut Group) -> Result<Vec<Type>> {
        let types: Vec<_> = group.bindings.iter().map(|_| self.hole()).collect();
        for (binding, own) in group.bindings.iter().zip(&types) {
            self.bind(binding.variable, *own);
        }
        for (binding, own) in group.bindings.iter_mut().zip(&types) {
            self.check(&mut binding.term, *own)?;
        }
        Ok(types)
    }

    fn is_inner(&self, variable: Type) -> bool {
        matches!(self.world.store.node(variable), Node::Unknown { level, .. } | Node::Rigid { level, .. } if level > self.place.level)
    }

    fn quantify(&mut self, variable: VariableId, own: Type, context: &[Type], is_closed: bool) -> Result<()> {
        let all = self.world.store.variables(&[&[own], context].concat());
        let (inner, outer): (Vec<_>, Vec<_>) = all.into_iter().partition(|each| self.is_inner(*each));
        inner.iter().for_each(|each| self.world.store.quantify(*each));
        self.world[variable].signature = Some(self.world.store.forall(inner, context.to_vec(), own));
        let level = self.place.level;
        self.world[variable].open_at = (level > 0 && !(is_closed && outer.is_empty())).then_some(level);
        self.world.store.check_limits(self.world[variable].span)
    }

    /// The unsolved constraints that become a group's context: those connected with its types.
    fn context(&mut self, types: &[Type], wanted: &[Wanted], restricted: bool, own: &Givens) -> Vec<Type> {
        let mut candidates = Vec::new();
        for each in wanted {
            let mut inner = self.world.store.variables(&[each.constraint]);
            inner.retain(|variable| self.is_inner(*variable));
            let store = &self.world.store;
            let is_implicit = store
                .head(each.constraint)
                .is_some_and(|head| matches!(self.world[head].sort, Sort::Implicit));
            let has_rigid = inner.iter().any(|variable| store.level(*variable).is_none());
            let is_equality = store.head(each.constraint) == Some(TypeId::EQUAL);
            if self.facts(&each.place).floor > own.level && (is_equality || !restricted) {
                continue;
            }
            if restricted || has_rigid {
                self.world.store.promote(&[each.constraint], self.place.level);
            } else if !self.is_hopeless(each.constraint) {
                candidates.push((each.constraint, is_implicit));
            }
        }
        let mut reached: FxHashSet<_> = self.world.store.variables(types).into_iter().collect();
        let mut chosen = Vec::new();
        loop {
            let before = chosen.len();
            candidates.retain(|&(constraint, is_implicit)| {
                let mut inner = self.world.store.variables(&[constraint]);
                inner.retain(|variable| self.is_inner(*variable));
                let is_connected = is_implicit || inner.iter().any(|variable| reached.contains(variable));
                if is_connected {
                    reached.extend(inner);
                    chosen.push(constraint);
                }
                !is_connected
            });
            if chosen.len() == before {
                return self.minimal(chosen);
            }
        }
    }

    /// Leaves out the constraints that follow from the others.
    fn minimal(&mut self, constraints: Vec<Type>) -> Vec<Type> {
        let (mut context, mut implied) = (Vec::new(), Vec::new());
        for constraint in constraints {
            if !implied.iter().any(|known| self.world.store.equal(*known, constraint)) {
                let own: Vec<_> = self.world.closure(constraint).into_iter().map(|(each, _)| each).collect();
                context.retain(|earlier| !own.iter().any(|known| self.world.store.equal(*known, *earlier)));
                context.push(constraint);
                implied.extend(own);
            }
        }
        context
    }

    /// Solves all that is wanted. What mentions an unknown below the level `lowest` is left open.
    pub(super) fn conclude(&mut self, lowest: u32) -> Result<()> {
        let mut wanted = take(&mut self.wanted);
        loop {
            wanted = self.solve(wanted)?;
            let mut is_open = |each: &Wanted| {
                let unknowns = self.world.store.unknowns(&[each.constraint]);
                unknowns.iter().any(|unknown| self.world.store.level(*unknown) < Some(lowest))
            };
            if wanted.is_empty() || (lowest > 0 && wanted.iter().any(&mut is_open)) {
                self.world.solutions.open.append(&mut wanted);
                return Ok(());
            }
            // What OutsideIn leaves undecided may still have a solution, which is then as good as any.
            if !replace(&mut self.solver.guessing, true)
                || self.apply_defaults(&wanted)
                || self.guess_coercion(&wanted)
            {
                continue;
            }
            return Err(self.unsolved(&wanted));
        }
    }

    /// Whether any unknown could be given a default type.
    fn apply_defaults(&mut self, wanted: &[Wanted]) -> bool {
        let mut classes: FxHashMap<Type, Vec<ClassId>> = FxHashMap::default();
        let mut unknowns = Vec::new();
        for each in wanted {
            if let (Some(class), [only]) =
                (self.world.class_of(each.constraint), &self.world.store.spine(each.constraint).1[..])
                && self.world.store.level(*only).is_some()
            {
                unknowns.push(self.world.store.resolve(*only));
                classes.entry(self.world.store.resolve(*only)).or_default().push(class);
            }
        }
        let mut progress = false;
        for unknown in unknowns {
            if let Some(default) = classes.remove(&unknown).and_then(|classes| self.default_for(&classes)) {
                progress |= self.world.store.unify(unknown, default, &mut Unifier::default()).is_ok();
            }
        }
        progress
    }

    fn default_for(&mut self, classes: &[ClassId]) -> Option<Type> {
        let extended = self.has(Extension::ExtendedDefaultRules);
        let permits = |class: &ClassId| {
            let name = self.world.standard_name(self.world[*class].constructor);
            NUMERIC_CLASSES.contains(&name)
                || (name == "IsString" && self.has(Extension::OverloadedStrings))
                || (extended && INTERACTIVE_CLASSES.contains(&name))
        };
        if !classes.iter().any(permits) {
            return None;
        }
        self.world[self.module].defaults.clone().into_iter().find(|default| {
            classes.iter().all(|&class| {
                let constraint =
                    self.world.store.apply(self.world[self.world[class].constructor].itself, *default);
                self.world.instance_for(self.module, class, constraint).is_some()
            })
        })
    }
}
