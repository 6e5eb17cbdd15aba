//! Workers whose equations stay open until the end of the pass.
//!
//! Folding inside `w` makes it recursive, and could make it loop if other steps had used what `f` or `w` is. So
//! both are *opaque* meanwhile: no rule may unfold them, change their parameters or assume their demands. Every
//! step is then valid with the n-th unfolding of `f` in the place of `f`, and by induction on n the two agree.

use super::has_no_effect_or_branch;
use crate::rules::Checked;
use crate::rules::calls::producer;
use crate::rules::workers::{Equation, fold};
use crate::tree::Tree;
use crate::violation::Violation;
use purec_certs::{Kind, NodeId, Op, Rule, Step, Var};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub struct Workers {
    pub open: BTreeMap<Var, Equation>,
    /// The workers in which a step has used work that ran before them.
    pub reliant: BTreeSet<Var>,
    /// The worker that the last step made, if it made one. Its equation does not yet depend on where it is.
    pub newest: Option<Var>,
    opaque: BTreeSet<Var>,
    /// The functions that may be unfolded, but whose parameters and results no rule may change.
    consumers: BTreeSet<Var>,
}

impl Workers {
    /// Requires that a step neither uses an opaque definition nor changes what an equation names.
    pub fn expect_transparent(&self, tree: &Tree, step: &Step) -> Checked {
        let node = &tree[step.at];
        let subject = node.children.first().and_then(|&atom| tree.expect_variable(atom).ok());
        let (used, changed): (Vec<Var>, Vec<Var>) = match &step.rule {
            Rule::Unfold | Rule::Contract | Rule::ForceOnce => (Vec::from_iter(subject), Vec::new()),
            Rule::MergeFunctions => (Vec::from_iter(tree.name_of(step.at)), Vec::new()),
            Rule::Outline { owner, .. } => (vec![*owner], Vec::new()),
            Rule::Demand { signatures, .. } => {
                (signatures.iter().map(|it| it.function).collect(), Vec::new())
            }
            Rule::Strengthen { .. } => (Vec::from_iter(self.opaque.first().copied()), Vec::new()),
            Rule::DropParameter { .. } | Rule::SplitParameter { .. } | Rule::SplitResult { .. } => {
                (Vec::new(), Vec::from_iter(tree.name_of(step.at)))
            }
            Rule::AddParameter { .. } | Rule::Contify => (Vec::new(), node.binders.to_vec()),
            _ => return Ok(()),
        };
        self.expect_usable(used.iter().chain(&changed).copied())?;
        changed
            .into_iter()
            .find(|var| self.consumers.contains(var))
            .map_or(Ok(()), |var| Err(Violation::Opaque(var)))
    }

    fn expect_usable(&self, mut variables: impl Iterator<Item = Var>) -> Checked {
        variables.find(|var| self.opaque.contains(var)).map_or(Ok(()), |var| Err(Violation::Opaque(var)))
    }

    /// `call  ⟶  letrec w = function xs ys -> (body[cs])(ys) in call`, which does nothing until `fold`.
    pub fn worker(&mut self, tree: &mut Tree, at: NodeId, fixed: &[bool], applied: bool) -> Checked {
        let equation = Equation::of_call(tree, at, fixed, applied.then_some(0), has_no_effect_or_branch)?;
        let code = equation.instantiate(tree, tree.definition(equation.function)?)?;
        let worker = tree.declare(Some(equation.name()), Kind::Value);
        tree.wrap(at, |tree| tree.add(Op::Letrec, &[worker], &[at, code]));
        self.opaque.extend([equation.function, worker]);
        self.newest = Some(worker);
        self.open.insert(worker, equation);
        Ok(())
    }

    /// `let v = f(as) in c(bs, v)  ⟶  letrec g = copy of f; w = function xs ys -> c(ys, body of g) in w(as, bs)`,
    /// which opens the equation `w(xs, ys) = c(ys, g(xs))`.
    ///
    /// The consumer `c` may be unfolded, so the induction on `g` needs `c` not to depend on `g` or `w`. Both
    /// are new, and are used only here; and each recursive definition around this place becomes opaque.
    pub fn fuse(&mut self, tree: &mut Tree, at: NodeId, slot: usize) -> Checked {
        let (_, first) = producer(tree, at, slot, has_no_effect_or_branch)?;
        let ((function, definition), (consumer, _)) = (tree.callee(first)?, tree.callee(at)?);
        self.expect_usable([function, consumer].into_iter())?;
        let value = |op: &Op| matches!(op, Op::Function { results, .. } if *results == [Kind::Value]);
        let fixed =
            vec![false; tree.expect(definition, "a producer that gives a value", value)?.binders.len()];
        let mut equation = Equation::of_call(tree, at, &fixed, Some(slot), has_no_effect_or_branch)?;
        let mut id = at;
        while let Some((parent, _)) = tree.parent(id) {
            self.opaque.extend(tree.name_of(id).filter(|_| tree[parent].op == Op::Letrec));
            tree.spend(1)?;
            id = parent;
        }

        let (private_copy, private) = (tree.copy(definition)?, tree.declare(Some(function), Kind::Value));
        tree.rename_in(private_copy, function, private);
        equation.function = private;
        let code = equation.instantiate(tree, private_copy)?;
        let worker = tree.declare(Some(consumer), Kind::Value);
        tree.wrap(at, |tree| tree.add(Op::Letrec, &[private, worker], &[at, private_copy, code]));
        self.opaque.extend([private, worker]);
        self.consumers.insert(consumer);
        self.open.insert(worker, equation);
        tree.set_op(tree[first].children[0], Op::Var(private));
        tree.focus(at)?;
        self.fold(tree, at, worker)
    }

    pub fn fold(&self, tree: &mut Tree, at: NodeId, worker: Var) -> Checked {
        let equation = self.open.get(&worker).ok_or(Violation::Expected("an open worker"))?;
        fold(tree, at, worker, equation, has_no_effect_or_branch)
    }
}
