//! Demand: `e` *demands* `x` if, whenever `x` fails, `e` fails without an observable effect first.
//!
//! Then `e` and `let _ = force x in e` behave alike, since all failures of pure code are one outcome,
//! and if `e` does not fail it does the work of `x` anyway.
//!
//! The certificate gives a signature for functions and join points. The kernel assumes them all,
//! derives the demands of every expression in one pass from the leaves, and requires each signature of
//! its own body. Assuming is sound by induction on unfoldings: the 0th of every function fails.

use super::Checked;
use crate::tree::Tree;
use crate::violation::{Violation, require};
use purec_certs::{Behaviour, Effect, Kind, NodeId, Op, Primitive, Signature, Var};
use std::collections::{BTreeMap, BTreeSet};
use std::mem::{swap, take};

/// `under_catch` clears a flag for every node, dead ones too.
const FLAGS_PER_VISIT: usize = 64;

#[derive(Default)]
struct Demands {
    variables: BTreeSet<Var>,
    /// The expression always fails, so it demands everything.
    diverges: bool,
    /// It may have an observable effect, after which nothing counts.
    observable: bool,
}

impl Demands {
    fn has(&self, var: Var) -> bool {
        self.diverges || self.variables.contains(&var)
    }

    /// `self`, and then `next`.
    fn then(mut self, mut next: Demands) -> Demands {
        if !self.observable {
            if self.variables.len() < next.variables.len() {
                swap(&mut self.variables, &mut next.variables);
            }
            self.variables.extend(next.variables);
            self.diverges |= next.diverges;
        }
        Demands { observable: self.observable || next.observable, ..self }
    }

    /// Either `self` or `other`.
    fn or(mut self, mut other: Demands) -> Demands {
        if self.diverges || !other.diverges && other.variables.len() < self.variables.len() {
            swap(&mut self, &mut other);
        }
        // The smaller set is read, and the larger is dropped, so all this costs no more than building them did.
        if !other.diverges {
            self.variables.retain(|&var| other.has(var));
        }
        Demands { observable: self.observable || other.observable, ..self }
    }
}

pub fn demand(tree: &mut Tree, signatures: &[Signature], forces: &[(NodeId, Var)]) -> Checked {
    let mut claims = BTreeMap::new();
    for signature in signatures {
        tree.expect_bound(signature.function)?;
        let definition = tree.definition(signature.function)?;
        let function = matches!(tree[definition].op, Op::Function { .. } | Op::Point);
        require(function && claims.insert(definition, signature).is_none(), Violation::BadWitness)?;
        tree.focus(tree[definition].children[0])?;
        signature.demands.iter().try_for_each(|&var| tree.expect_in_scope(var))?;
    }
    let mut wanted = BTreeMap::<NodeId, Vec<Var>>::new();
    for &(at, var) in forces {
        tree.focus(at)?;
        tree.expect_expression(at)?;
        require(!matches!(tree[at].op, Op::Delay { .. }), Violation::NotDemanded(var))?;
        tree.expect_in_scope(var)?;
        require(tree[var].kind == Kind::Lazy, Violation::Expected("a lazy variable"))?;
        wanted.entry(at).or_default().push(var);
    }

    // In reverse preorder, the results of a node's children are on the stack, the first on top.
    let mut stack: Vec<Demands> = Vec::new();
    let order = tree.preorder(tree.root);
    tree.spend(tree.nodes.len() / FLAGS_PER_VISIT)?;
    let caught = under_catch(tree, &order);
    for id in order.into_iter().rev() {
        let mut parts = stack.split_off(stack.len() - tree[id].children.len());
        parts.reverse();
        forget_thunks(tree, id, &mut parts);
        if let Some(signature) = claims.get(&id) {
            require(parts[0].diverges || !signature.diverges, Violation::MayReturn(signature.function))?;
            expect_demanded(&parts[0], &signature.demands)?;
        }
        let mut demands = derive(tree, id, parts, &claims, caught[id.index()])?;
        expect_demanded(&demands, wanted.get(&id).map_or(&[], |variables| variables))?;
        tree[id].binders.iter().for_each(|var| _ = demands.variables.remove(var));
        stack.push(demands);
    }

    for &(at, var) in forces {
        tree.spend(0)?;
        tree.wrap(at, |tree| {
            let value = tree.declare(Some(var), Kind::Value);
            let force = tree.over(Op::Force, &[var]);
            tree.add(Op::Bind, &[value], &[at, force])
        });
    }
    Ok(())
}

/// For each node, whether it may run under a `Catch` with no `Region` between. Only there can anything read
/// a write that came before a failure: without a `Catch` the program ends, and no one else may use a region's arrays.
fn under_catch(tree: &Tree, order: &[NodeId]) -> Vec<bool> {
    let mut caught = vec![false; tree.nodes.len()];
    let mut pending: Vec<NodeId> =
        order.iter().filter(|&&id| tree[id].op == Op::Catch).map(|&id| tree[id].children[0]).collect();
    if !pending.is_empty() {
        let is_known_call =
            |&id: &NodeId| tree.parent(id).is_some_and(|(call, slot)| slot == 0 && tree.callee(call).is_ok());
        let escapes = |&&id: &&NodeId| {
            matches!(tree[id].op, Op::Function { effect: Effect::Effectful, .. })
                && !tree.name_of(id).is_some_and(|var| tree.uses(var).iter().all(is_known_call))
        };
        pending.extend(order.iter().filter(escapes).map(|&id| tree[id].children[0]));
    }
    while let Some(id) = pending.pop() {
        match tree[id].op {
            _ if std::mem::replace(&mut caught[id.index()], true) => {}
            Op::Region | Op::Delay { .. } | Op::Function { .. } => {}
            Op::Call { effect: Effect::Effectful, .. } => {
                pending.extend(tree.callee(id).map(|(_, definition)| tree[definition].children[0]))
            }
            _ => pending.extend(&tree[id].children),
        }
    }
    caught
}

fn expect_demanded(demands: &Demands, variables: &[Var]) -> Checked {
    variables.iter().try_for_each(|&var| require(demands.has(var), Violation::NotDemanded(var)))
}

/// A `Delay` passes on the demands of its body. They count only under a `Bind` that names the thunk, and
/// whose body demands it.
fn forget_thunks(tree: &Tree, id: NodeId, parts: &mut [Demands]) {
    let node = &tree[id];
    for (slot, &child) in node.children.iter().enumerate() {
        let thunk = matches!(tree[child].op, Op::Delay { .. });
        if thunk && !(node.op == Op::Bind && slot == 1 && parts[0].has(node.binders[0])) {
            parts[slot] = Demands::default();
        }
    }
}

/// The demands of a node, from those of its children. A `Point` passes on only whether it has an effect.
fn derive(
    tree: &mut Tree,
    id: NodeId,
    mut parts: Vec<Demands>,
    claims: &BTreeMap<NodeId, &Signature>,
    caught: bool,
) -> Result<Demands, Violation> {
    let node = &tree[id];
    let observable = |observable| Demands { observable, ..Demands::default() };
    Ok(match &node.op {
        Op::Force => Demands {
            variables: tree.expect_variable(node.children[0]).into_iter().collect(),
            ..observable(false)
        },
        Op::Bind => take(&mut parts[1]).then(take(&mut parts[0])),
        Op::Letrec | Op::Arm(_) | Op::Delay { .. } => take(&mut parts[0]),
        Op::Region => Demands { observable: false, ..take(&mut parts[0]) },
        Op::Case => parts.into_iter().skip(1).reduce(Demands::or).unwrap_or_default(),
        Op::Point => observable(parts[0].observable),
        Op::Join { .. } => {
            Demands { observable: parts.iter().any(|part| part.observable), ..take(&mut parts[0]) }
        }
        Op::Handle | Op::Catch => observable(true),
        Op::Primitive(Primitive::Fail | Primitive::Throw) => Demands { diverges: true, ..observable(false) },
        Op::Primitive(primitive) => observable(match primitive.signature().behaviour {
            Behaviour::Writes => caught,
            behaviour => behaviour == Behaviour::Observable,
        }),
        Op::Call { .. } | Op::Jump => {
            let mut demands = observable(matches!(node.op, Op::Call { effect: Effect::Effectful, .. }));
            let callee = tree
                .callee(id)
                .ok()
                .and_then(|(_, definition)| Some((definition, *claims.get(&definition)?)));
            let Some((definition, signature)) = callee else { return Ok(demands) };
            demands.diverges = signature.diverges;
            demands.variables.extend(signature.demands.iter().filter_map(|&var| match tree.site(var) {
                (site, index) if site == definition => tree.expect_variable(node.children[index + 1]).ok(),
                _ => Some(var),
            }));
            tree.spend(signature.demands.len())?;
            demands
        }
        _ => Demands::default(),
    })
}
