//! Opening products early: where a variable is bound, and where a function returns.
//!
//! Opening a value of another shape is stuck, and there are no types to rule that out. So the kernel follows
//! the program's flow backwards from each opening, and requires that it ends only in that constructor.

use super::Checked;
use super::signatures::spliced;
use crate::form::MAX_RESULTS;
use crate::tree::Tree;
use crate::violation::{Violation, require};
use purec_certs::{ConstructorId, Kind, NodeId, Op, Var};
use std::collections::{BTreeMap, BTreeSet};

/// Somewhere that a run puts values, or thunks for them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Atom(NodeId),
    Variable(Var),
    /// One of the results of an expression.
    Result(NodeId, usize),
    Field(ConstructorId, usize),
}

/// `e  ⟶  case x of C ys -> let z = C ys in e[z/x]` for each of the `variables`. Then each function of the
/// `results` returns the fields of that result, and its calls build it again.
///
/// Sound because each value that is opened is a `C`, or `e` would get stuck on it anyway, and nothing can tell
/// two equal constructors apart.
pub fn unbox(
    tree: &mut Tree,
    variables: &[(NodeId, Var, ConstructorId)],
    results: &[(Var, u32, ConstructorId)],
) -> Checked {
    let (mut claims, mut functions) = (Vec::new(), BTreeSet::new());
    for &(at, var, shape) in variables {
        tree.focus(at)?;
        tree.expect_expression(at)?;
        tree.expect_passable(var)?;
        tree.expect_product(shape)?;
        require(tree[var].kind == Kind::Value, Violation::NotEvaluated(at))?;
        if !was_opened(tree, var, shape)? && !will_be_opened(tree, at, var, shape)? {
            claims.push((Place::Variable(var), shape));
        }
    }
    for &(function, index, shape) in results {
        tree.expect_bound(function)?;
        tree.expect_product(shape)?;
        let definition = expect_result(tree, function, index as usize)?;
        require(functions.insert(function), Violation::BadWitness)?;
        claims.push((Place::Result(tree[definition].children[0], index as usize), shape));
    }
    check_flow(tree, claims)?;
    // At one expression, all the cases come first, and then all that build their values again.
    let mut outermost = BTreeMap::new();
    for &(at, var, shape) in variables {
        let binding = open_variable(tree, outermost.get(&at).copied().unwrap_or(at), var, shape)?;
        outermost.insert(at, binding);
    }
    results
        .iter()
        .try_for_each(|&(function, index, shape)| open_result(tree, function, index as usize, shape))
}

/// The definition of a function whose result number `index` is a value.
pub fn expect_result(tree: &Tree, function: Var, index: usize) -> Result<NodeId, Violation> {
    let definition = tree.definition(function)?;
    let Op::Function { results, .. } = &tree[definition].op else {
        return Err(Violation::Expected("a function"));
    };
    require(results.get(index) == Some(&Kind::Value), Violation::NotEvaluated(definition))
        .map(|()| definition)
}

/// The arm in which a node, if it is a case on `var`, has found that shape.
fn opening(tree: &Tree, id: NodeId, var: Var, shape: ConstructorId) -> Option<NodeId> {
    let (Op::Case, &[scrutinee, arm, ..]) = (&tree[id].op, &tree[id].children[..]) else { return None };
    (tree[scrutinee].op == Op::Var(var) && tree[arm].op == Op::Arm(Some(shape))).then_some(arm)
}

/// Whether the focus lies in an arm that has found `var` to have that shape.
fn was_opened(tree: &mut Tree, var: Var, shape: ConstructorId) -> Result<bool, Violation> {
    tree.spend(tree.uses(var).len())?;
    let mut arms = tree.uses(var).iter().filter_map(|&id| opening(tree, tree.parent(id)?.0, var, shape));
    Ok(arms.any(|arm| tree.encloses(arm)))
}

/// Whether every path through an expression opens `var` before anything that could fail, loop or have an effect.
fn will_be_opened(tree: &mut Tree, top: NodeId, var: Var, shape: ConstructorId) -> Result<bool, Violation> {
    let mut pending = vec![top];
    while let Some(id) = pending.pop() {
        let children = &tree[id].children;
        match tree[id].op {
            Op::Case if opening(tree, id, var, shape).is_some() => {}
            Op::Case => pending.extend(&children[1..]),
            Op::Bind if tree.expect_droppable(children[1]).is_ok() => pending.push(children[0]),
            Op::Letrec | Op::Arm(_) | Op::Join { .. } => pending.push(children[0]),
            _ => return Ok(false),
        }
        tree.spend(tree[id].children.len())?;
    }
    Ok(true)
}

/// Requires that each place holds only its shape, because all that flows into it does.
///
/// Coming back to a claim is sound by induction on the run: a value reaches a place only after it has been in
/// one of that place's sources. What fails or loops gives no value.
fn check_flow(tree: &mut Tree, mut claims: Vec<(Place, ConstructorId)>) -> Checked {
    let (mut checked, mut constructions) = (BTreeSet::new(), BTreeMap::<_, Vec<_>>::new());
    for id in tree.preorder(tree.root) {
        if let Op::Construct(constructor) = tree[id].op {
            constructions.entry(constructor).or_default().push(id);
        }
    }
    while let Some((place, shape)) = claims.pop() {
        if !checked.insert((place, shape)) {
            continue;
        }
        let sources = match place {
            Place::Atom(atom) => {
                let var = tree.expect_variable(atom).map_err(|_| Violation::UnknownShape(atom))?;
                tree.focus(atom)?;
                Vec::from_iter((!was_opened(tree, var, shape)?).then_some(Place::Variable(var)))
            }
            Place::Variable(var) => sources_of_variable(tree, var)?,
            Place::Result(top, index) => sources_of_result(tree, top, index, shape)?,
            Place::Field(constructor, index) => {
                let built = constructions.get(&constructor).into_iter().flatten();
                built.map(|&id| Place::Atom(tree[id].children[index])).collect()
            }
        };
        tree.spend(16 + sources.len())?;
        claims.extend(sources.into_iter().map(|source| (source, shape)));
    }
    Ok(())
}

fn sources_of_variable(tree: &mut Tree, var: Var) -> Result<Vec<Place>, Violation> {
    let (site, index) = tree.site(var);
    Ok(match (&tree[site].op, tree.name_of(site)) {
        (Op::Bind, _) => vec![Place::Result(tree[site].children[1], index)],
        (Op::Letrec, _) => vec![Place::Result(tree[site].children[index + 1], 0)],
        // Only a `Catch` builds a constructor with fields other than by a `Construct`.
        (&Op::Arm(Some(constructor)), _) if constructor.data_type != ConstructorId::RETURNED.data_type => {
            vec![Place::Field(constructor, index)]
        }
        (Op::Function { .. } | Op::Point, Some(name)) => {
            tree.callers(name)?.into_iter().map(|call| Place::Atom(tree[call].children[index + 1])).collect()
        }
        _ => return Err(Violation::UnknownShape(site)),
    })
}

fn sources_of_result(
    tree: &mut Tree,
    top: NodeId,
    index: usize,
    shape: ConstructorId,
) -> Result<Vec<Place>, Violation> {
    let mut sources = Vec::new();
    for tail in tree.tails(top) {
        let children = &tree[tail].children;
        match tree[tail].op {
            Op::Construct(constructor) if constructor == shape => {}
            Op::Primitive(primitive) if primitive.signature().result.is_none() => {}
            Op::Return | Op::Force => sources.push(Place::Atom(children[index])),
            Op::Delay { .. } | Op::Region | Op::Handle => {
                sources.extend(children.iter().map(|&child| Place::Result(child, index)))
            }
            Op::Call { known: true, .. } => {
                sources.push(Place::Result(tree[tree.callee(tail)?.1].children[0], index))
            }
            _ => return Err(Violation::UnknownShape(tail)),
        }
    }
    Ok(sources)
}

/// Gives the `Bind` that builds the value again.
pub fn open_variable(
    tree: &mut Tree,
    at: NodeId,
    var: Var,
    constructor: ConstructorId,
) -> Result<NodeId, Violation> {
    let (fields, rebuilt) = (tree.declare_fields(constructor, Some(var)), tree.declare_like(&[var]));
    tree.rename_in(at, var, rebuilt[0]);
    let (hole, construction) = (tree.cut(at), tree.over(Op::Construct(constructor), &fields));
    let binding = tree.add(Op::Bind, &rebuilt, &[at, construction]);
    let scrutinee = tree.mention(&[var])[0];
    let arm = tree.add(Op::Arm(Some(constructor)), &fields, &[binding]);
    let case = tree.add(Op::Case, &[], &[scrutinee, arm]);
    tree.fill(hole, case);
    tree.spend(0).map(|()| binding)
}

pub fn open_result(tree: &mut Tree, function: Var, index: usize, constructor: ConstructorId) -> Checked {
    let (calls, at) = (tree.callers(function)?, tree.definition(function)?);
    let Op::Function { effect, results } = tree[at].op.clone() else {
        return Err(Violation::Expected("a function"));
    };
    let kinds = tree.constructor(constructor).fields.clone();
    require(results.len() - 1 + kinds.len() <= MAX_RESULTS, Violation::Expected("fewer results"))?;

    // New variables for the results, the fields, and the results with the fields spliced in.
    let declare = |tree: &mut Tree| {
        let whole: Vec<Var> = results.iter().map(|&kind| tree.declare(None, kind)).collect();
        let fields = tree.declare_fields(constructor, None);
        let split = spliced(&whole, index, &fields);
        (whole, fields, split)
    };
    for call in calls {
        let (whole, fields, split) = declare(tree);
        tree.wrap(call, |tree| {
            let rebuilt = tree.over(Op::Construct(constructor), &fields);
            let returned = tree.over(Op::Return, &whole);
            let rest = tree.add(Op::Bind, &[whole[index]], &[returned, rebuilt]);
            tree.add(Op::Bind, &split, &[rest, call])
        });
        tree.spend(0)?;
    }
    let ((whole, fields, split), body) = (declare(tree), tree[at].children[0]);
    tree.wrap(body, |tree| {
        let scrutinee = tree.mention(&[whole[index]])[0];
        let returned = tree.over(Op::Return, &split);
        let arm = tree.add(Op::Arm(Some(constructor)), &fields, &[returned]);
        let case = tree.add(Op::Case, &[], &[scrutinee, arm]);
        tree.add(Op::Bind, &whole, &[case, body])
    });
    let results = spliced(&results, index, &kinds);
    tree.set_op(at, Op::Function { effect, results });
    Ok(())
}
