//! Random steps that have a chance: the node has the right operator, and the arguments come from near
//! it. No premise is looked at, and now and then a choice is made blindly.

use crate::view::View;
use fastrand::Rng;
use purec_certs::{ConstructorId, Kind, Language, NodeId, Op, Rule, Signature, Step, Var};

pub struct Aim<'a> {
    pub view: &'a View,
    pub random: &'a mut Rng,
}

/// Whether a rule is for programs in this language. `share` is tried only in the last pass.
pub fn suits(rule: &str, language: Language) -> bool {
    if Rule::ONLY_IN_FORMAT_1.contains(&rule) || rule == "share" {
        return false;
    }
    let core = matches!(rule, "lower" | "inline" | "beta" | "specialise" | "accumulate");
    matches!(rule, "split" | "dead-let" | "dead-group") || core == (language == Language::Core)
}

/// Whether a rule has any business at a node.
fn fits(rule: &str, view: &View, id: NodeId) -> bool {
    let (op, children) = (&view[id].op, &view[id].children);
    let child = |slot: usize| children.get(slot).map(|&child| &view[child].op);
    let defined = || view.variable(id).and_then(|var| view.definition(var)).map(|rhs| &view[rhs].op);
    match rule {
        "lower" | "demand" | "strengthen" | "unbox" => id == view.root,
        "split" | "dead-group" => matches!(op, Op::Letrec | Op::Join { .. }),
        "dead-let" => matches!(op, Op::Let | Op::Bind),
        "inline" => defined().is_some(),
        "beta" => *op == Op::Apply && child(0) == Some(&Op::Lambda),
        "specialise" => defined() == Some(&Op::Lambda),
        "accumulate" => *op == Op::Lambda && view.name(id).is_some(),
        "substitute" => matches!(op, Op::Return | Op::Delay { .. }),
        "flatten" => *op == Op::Bind && matches!(child(1), Some(Op::Bind | Op::Letrec | Op::Join { .. })),
        "tail" => *op == Op::Bind && child(0) == Some(&Op::Return),
        "unreachable" => *op == Op::Bind && matches!(child(1), Some(Op::Primitive(_))),
        "absorb" => *op == Op::Bind && matches!(child(1), Some(Op::Case | Op::Join { .. } | Op::Handle)),
        "distribute" => *op == Op::Bind && child(0) == Some(&Op::Case),
        "unfold" | "contract" => matches!(op, Op::Call { .. } | Op::Jump),
        "known-case" | "one-arm" => *op == Op::Case,
        "last-arm" => *op == Op::Arm(None),
        "reuse" | "compute" | "algebra" => matches!(op, Op::Primitive(_)),
        "contify" | "add-parameter" => matches!(child(1), Some(Op::Function { .. })),
        "lift" | "sink" => matches!(op, Op::Bind | Op::Letrec),
        "undelay" | "try-first" => matches!(op, Op::Delay { .. }),
        "evaluated" => view.name(id).is_some_and(|var| view[var].kind == Kind::Lazy),
        "force-value" | "force-once" => *op == Op::Force,
        "forced" => view.variable(id).is_some_and(|var| view[var].kind == Kind::Lazy),
        "known" | "saturate" | "merge-calls" | "hypothesis" | "fold" => matches!(op, Op::Call { .. }),
        "merge-functions" => matches!(op, Op::Function { .. }),
        "drop-parameter" | "split-parameter" => matches!(op, Op::Function { .. } | Op::Point),
        _ => !children.is_empty(),
    }
}

/// For rules that seldom apply: whether a node that `fits` also has the rest of the rule's shape.
fn is_promising(rule: &str, view: &View, id: NodeId) -> bool {
    let node = &view[id];
    let defined = |slot| view.operand(id, slot).and_then(|var| view.definition(var)).map(|rhs| &view[rhs].op);
    let ends_in =
        |test: fn(&Op) -> bool| view.tails(node.children[0]).iter().any(|&tail| test(&view[tail].op));
    let around = |test: &dyn Fn(NodeId) -> bool| {
        view.around(id).flat_map(|outer| &view[outer].children).any(|&other| other != id && test(other))
    };
    match rule {
        "tail" => view.operand(node.children[0], 0).is_some(),
        "unreachable" => {
            matches!(view[node.children[1]].op, Op::Primitive(it) if it.signature().result.is_none())
        }
        "known-case" => {
            matches!(defined(0), Some(Op::Construct(_)))
                || around(&|other| view[other].op == view[node.children[0]].op)
        }
        "one-arm" => node.children.len() == 2,
        "reuse" => around(&|other| view[other].op == node.op),
        "saturate" => {
            matches!((&node.op, defined(0)), (Op::Call { known: false, .. }, Some(Op::Function { .. })))
        }
        "induction" => {
            matches!(node.op, Op::Letrec) || matches!((&node.op, defined(0)), (Op::Call { .. }, Some(_)))
        }
        "merge-calls" => matches!(defined(0), Some(Op::Call { .. })),
        "merge-functions" => ends_in(|op| matches!(op, Op::Function { .. })),
        "distribute" => {
            matches!(view[node.children[1]].op, Op::Delay { .. } | Op::Construct(_) | Op::Function { .. })
        }
        "compute" => node.children.iter().all(|&operand| view.variable(operand).is_none()),
        "algebra" => matches!(node.op, Op::Primitive(it) if it.sorts().is_some()),
        "force-once" => matches!(defined(0), Some(Op::Delay { .. })),
        _ => true,
    }
}

impl Aim<'_> {
    pub fn chance(&mut self, percent: u32) -> bool {
        self.random.u32(..100) < percent
    }

    /// A step of this rule, most likely in or around `near`. `None` if the program has no place for it.
    pub fn step(&mut self, rule: &str, near: NodeId) -> Option<Step> {
        let view = self.view;
        let strict = self.chance(85);
        let places_in = |region| -> Vec<NodeId> {
            let suitable = |&id: &NodeId| fits(rule, view, id) && (!strict || is_promising(rule, view, id));
            view.within(region).iter().copied().filter(suitable).collect()
        };
        let region = view.around(near).take(self.random.usize(1..12)).last().unwrap_or(view.root);
        let mut places = places_in(region);
        if places.is_empty() || self.chance(25) {
            places = places_in(view.root);
        }
        let at = if self.chance(2) {
            self.random.choice(view.order.iter().copied())
        } else {
            self.random.choice(places)
        }?;
        let rule = self.rule(rule, at)?;
        Some(Step { at: if self.random.u32(..200) == 0 { self.node([]) } else { at }, rule })
    }

    /// One of the candidates, or any number at all: a node that is gone, or was never made.
    pub fn node(&mut self, candidates: impl IntoIterator<Item = NodeId>) -> NodeId {
        let chosen = self.random.choice(Vec::from_iter(candidates)).filter(|_| self.chance(97));
        chosen.unwrap_or_else(|| NodeId(self.random.u32(..self.view.nodes.len() as u32 + 2)))
    }

    pub fn variable(&mut self, candidates: impl IntoIterator<Item = Var>) -> Var {
        let chosen = self.random.choice(Vec::from_iter(candidates)).filter(|_| self.chance(97));
        chosen.unwrap_or_else(|| Var(self.random.u32(..self.view.binders.len() as u32 + 2)))
    }

    fn index(&mut self, count: usize) -> u32 {
        let beyond = u32::from(self.chance(5));
        self.random.u32(..(count as u32 + beyond).max(1))
    }

    pub fn some<T>(&mut self, all: impl IntoIterator<Item = T>, percent: u32) -> Vec<T> {
        all.into_iter().filter(|_| self.chance(percent)).collect()
    }

    fn nodes_where(&self, top: NodeId, test: impl Fn(&Op) -> bool) -> Vec<NodeId> {
        self.view.within(top).iter().copied().filter(|&id| test(&self.view[id].op)).collect()
    }

    /// The variables bound around a node whose definitions pass the test.
    fn defined_around(&self, at: NodeId, test: impl Fn(NodeId) -> bool) -> Vec<Var> {
        let bound = self.view.around(at).flat_map(|id| self.view[id].binders.iter().copied());
        bound.filter(|&var| self.view.definition(var).is_some_and(&test)).collect()
    }

    /// A rule with random arguments for this node.
    pub fn rule(&mut self, name: &str, at: NodeId) -> Option<Rule> {
        let view = self.view;
        let node = &view[at];
        let is_code = |op: &Op| matches!(op, Op::Function { .. } | Op::Point);
        let callee_arity = |call| view.callee(call).map_or(1, |function| view[function].binders.len());
        Some(match name {
            "split" => {
                Rule::Split { groups: node.binders.iter().map(|_| self.index(node.binders.len())).collect() }
            }
            "dead-group" => Rule::DeadGroup {
                variables: vec![self.variable(node.binders.clone()); 1 + self.index(1) as usize],
            },
            "specialise" => {
                let arity = view[view.definition(view.variable(at)?)?].binders.len();
                Rule::Specialise { constant: (0..arity).map(|_| self.chance(40)).collect() }
            }
            "known-case" => {
                let arms = view.around(at).filter(|&id| matches!(view[id].op, Op::Arm(_)));
                Rule::KnownCase { arm: self.random.bool().then(|| self.node(arms)) }
            }
            "reuse" => {
                Rule::Reuse { earlier: self.variable(self.defined_around(at, |id| view[id].op == node.op)) }
            }
            "forced" => {
                Rule::Forced { value: self.variable(self.defined_around(at, |id| view[id].op == Op::Force)) }
            }
            "lift" => {
                let height = self.random.usize(1..20);
                Rule::Lift { over: self.node(view.around(at).take(height)) }
            }
            "sink" => {
                let first_use = *view.uses(*node.binders.first()?).first().unwrap_or(node.children.first()?);
                Rule::Sink { to: self.node(view.around(first_use).take_while(|&id| id != at)) }
            }
            "demand" => self.demand(),
            "strengthen" => self.strengthen(),
            "unbox" => self.unbox()?,
            "induction" => super::nesting::OPEN,
            "outline" => {
                let owner = self.variable(
                    view.around(at)
                        .filter(|&id| is_code(&view[id].op))
                        .take(2)
                        .filter_map(|id| view.name(id)),
                );
                let mut parameters = self.some(view.free(at), 95);
                parameters.retain(|&var| {
                    !view.definition(var).is_some_and(|id| is_code(&view[id].op)) || self.chance(5)
                });
                parameters.extend(self.some(parameters.clone(), 3));
                Rule::Outline { owner, parameters }
            }
            "drop-parameter" => Rule::DropParameter { index: self.index(node.binders.len()) },
            "split-parameter" => Rule::SplitParameter { index: self.index(node.binders.len()) },
            "add-parameter" => Rule::AddParameter { variable: self.variable(view.free(at)) },
            "hypothesis" => {
                let producer = |slot: usize| {
                    let first = view.definition(view.operand(at, slot)?)?;
                    matches!(view[first].op, Op::Call { .. }).then_some((slot as u32, first))
                };
                let chosen =
                    self.random.choice(Vec::from_iter((0..node.children.len()).filter_map(producer)));
                let chosen = chosen.filter(|_| self.chance(90));
                let fixed =
                    (0..callee_arity(chosen.map_or(at, |it| it.1))).map(|_| self.chance(30)).collect();
                Rule::Hypothesis { fixed, slot: chosen.map(|it| it.0) }
            }
            "fold" => {
                // A worker is the newest function around its calls.
                let mut functions = self.defined_around(at, |id| is_code(&view[id].op));
                functions.sort();
                Rule::Fold { worker: self.variable(functions.into_iter().rev().take(2)) }
            }
            "algebra" => self.algebra(at),
            "accumulate" => self.accumulate(at)?,
            _ => return plain_rules().into_iter().find(|rule| rule.name() == name),
        })
    }

    fn demand(&mut self) -> Rule {
        let view = self.view;
        let all_forces = self.nodes_where(view.root, |op| *op == Op::Force);
        let (mut signatures, mut forces) = (Vec::new(), Vec::new());
        let lazy = |var: &Var| view[*var].kind == Kind::Lazy;
        for _ in 0..self.random.usize(1..=2) {
            let Some(force) = self.random.choice(all_forces.iter().copied()) else { break };
            let Some(var) = view.operand(force, 0).filter(lazy) else { continue };
            let owner = view.around(force).find(|&id| matches!(view[id].op, Op::Function { .. } | Op::Point));
            let mut usage = (force, var);
            if let Some(function) = owner.and_then(|id| view.name(id)).filter(|_| self.chance(50)) {
                signatures.push(Signature { function, demands: vec![var], diverges: self.chance(5) });
                // Use the signature at one of the calls.
                let call = self.random.choice(view.uses(function)).and_then(|&id| view.parent(id));
                let index = owner.and_then(|id| view[id].binders.iter().position(|&bound| bound == var));
                if let Some((call, _)) = call {
                    usage = (call, index.and_then(|index| view.operand(call, index + 1)).unwrap_or(var));
                }
            }
            let scope = view.around(usage.0).take_while(|&id| id != view.site(usage.1));
            forces.push((self.node(scope.chain([usage.0])), usage.1));
        }
        Rule::Demand { signatures, forces }
    }

    /// Opens a variable, or a result, as some product that the program opens or builds near it.
    fn unbox(&mut self) -> Option<Rule> {
        let view = self.view;
        let product = |&id: &NodeId| match view[id].op {
            Op::Arm(Some(it)) | Op::Construct(it)
                if view.family(it).len() == 1 && !view.constructor(it).fields.is_empty() =>
            {
                Some((id, it))
            }
            _ => None,
        };
        let (witness, shape) = self.random.choice(Vec::from_iter(view.order.iter().filter_map(product)))?;
        let (mut variables, mut results) = (Vec::new(), Vec::new());
        if matches!(view[witness].op, Op::Arm(_)) {
            let (case, _) = view.parent(witness)?;
            let var = self.variable(view.operand(case, 0));
            let scope = view.operand(case, 0).map_or(view.root, |var| view.site(var));
            let above = view.around(case).take_while(|&id| id != scope);
            let places =
                if self.chance(70) { above.chain([case]).collect() } else { view.within(scope).to_vec() };
            variables.push((self.node(places), var, shape));
        } else {
            let function = view.around(witness).find(|&id| matches!(view[id].op, Op::Function { .. }))?;
            results.push((self.variable(view.name(function)), self.index(1), shape));
        }
        Some(Rule::Unbox { variables, results })
    }

    fn strengthen(&mut self) -> Rule {
        let view = self.view;
        let (mut variables, mut results, mut fields) = (Vec::new(), Vec::new(), Vec::new());
        for _ in 0..1 + usize::from(self.chance(20)) {
            match self.random.u32(..5) {
                0 => {
                    let functions = self.nodes_where(view.root, |op| matches!(op, Op::Function { .. }));
                    results.push((
                        self.variable(functions.into_iter().filter_map(|id| view.name(id))),
                        self.index(1),
                    ));
                }
                1 => {
                    let id = ConstructorId { data_type: self.index(view.types.len()), tag: self.index(2) };
                    fields.push((id, self.index(2)));
                }
                _ => {
                    let bound = view.order.iter().flat_map(|&id| view[id].binders.iter().copied());
                    variables.push(self.variable(bound.filter(|&var| view[var].kind == Kind::Lazy)));
                }
            }
        }
        Rule::Strengthen { variables, results, fields }
    }
}

/// The rules that take no argument.
fn plain_rules() -> Vec<Rule> {
    use Rule::*;
    vec![
        Lower,
        DeadLet,
        Inline,
        Beta,
        Substitute,
        Flatten,
        Tail,
        Unreachable,
        Unfold,
        Contract,
        OneArm,
        Absorb,
        Contify,
        Undelay,
        Evaluated,
        ForceValue,
        ForceOnce,
        TryFirst,
        Known,
        Saturate,
        MergeCalls,
        MergeFunctions,
        Compute,
        LastArm,
        Distribute,
    ]
}
