//! Gives each variable a slot in the environment of the closure that it occurs in.
//!
//! The same walk checks indices, shapes and scopes, so that the machines may index freely.

use crate::{Running, stuck};
use purec_certs::{ConstructorId, Effect, Language, Node, NodeId, Op, Primitive, Program, Var};
use rustc_hash::FxHashMap;

pub type Slot = usize;

/// The environment of a closure's body.
#[derive(Clone, Default)]
pub struct Layout {
    pub size: usize,
    /// Each free variable's slot where the closure is built, and in its body.
    pub captures: Vec<(Slot, Slot)>,
}

pub struct Slots {
    /// By node, for `Op::Var`.
    pub of_use: Vec<Slot>,
    /// By variable.
    pub of_binder: Vec<Slot>,
    /// By node, for those that become closures.
    pub layouts: Vec<Layout>,
    pub root: Layout,
}

pub fn assign(program: &Program, language: Language) -> Running<Slots> {
    let slots = Slots {
        of_use: vec![0; program.nodes.len()],
        of_binder: vec![0; program.binders.len()],
        layouts: vec![Layout::default(); program.nodes.len()],
        root: Layout::default(),
    };
    let mut walk = Walk {
        program,
        language,
        slots,
        open: vec![Open::default()],
        in_scope: vec![None; program.binders.len()],
        visited: vec![false; program.nodes.len()],
    };
    walk.term(program.root, Effect::Effectful)?;
    walk.slots.root = walk.close();
    Ok(walk.slots)
}

/// A closure that the walk is inside.
#[derive(Default)]
struct Open {
    slots: FxHashMap<Var, Slot>,
    captures: Vec<(Slot, Slot)>,
}

impl Open {
    fn add(&mut self, var: Var) -> Slot {
        let slot = self.slots.len();
        self.slots.insert(var, slot);
        slot
    }
}

struct Walk<'a> {
    program: &'a Program,
    language: Language,
    slots: Slots,
    open: Vec<Open>,
    /// `None` until the variable is bound.
    in_scope: Vec<Option<bool>>,
    visited: Vec<bool>,
}

impl<'a> Walk<'a> {
    fn close(&mut self) -> Layout {
        let open = self.open.pop().unwrap_or_default();
        Layout { size: open.slots.len(), captures: open.captures }
    }

    fn node(&self, id: NodeId) -> Running<&'a Node> {
        self.program.nodes.get(id.index()).map_or_else(|| stuck(format!("there is no node {}", id.0)), Ok)
    }

    fn bind(&mut self, binders: &[Var]) -> Running<()> {
        let depth = self.open.len() - 1;
        for var in binders {
            if self.in_scope.get(var.index()) != Some(&None) {
                return stuck(format!("variable {} is undeclared or bound twice", var.0));
            }
            self.in_scope[var.index()] = Some(true);
            self.slots.of_binder[var.index()] = self.open[depth].add(*var);
        }
        Ok(())
    }

    fn resolve(&mut self, var: Var) -> Running<Slot> {
        let home = self.open.iter().rposition(|open| open.slots.contains_key(&var));
        let (Some(home), Some(Some(true))) = (home, self.in_scope.get(var.index())) else {
            return stuck(format!("variable {} is out of scope", var.0));
        };
        let mut slot = self.open[home].slots[&var];
        for open in &mut self.open[home + 1..] {
            let outer = std::mem::replace(&mut slot, open.add(var));
            open.captures.push((outer, slot));
        }
        Ok(slot)
    }

    fn closure(&mut self, id: NodeId, inside: impl FnOnce(&mut Self) -> Running<()>) -> Running<()> {
        self.open.push(Open::default());
        inside(self)?;
        self.slots.layouts[id.index()] = self.close();
        Ok(())
    }

    /// A Core term that becomes a thunk, unless it is a lambda.
    fn thunk(&mut self, id: NodeId) -> Running<()> {
        match self.node(id)?.op {
            Op::Lambda => self.term(id, Effect::Pure),
            _ => self.closure(id, |walk| walk.term(id, Effect::Pure)),
        }
    }

    /// A Core term in a lazy position. Variables and literals need no thunk.
    fn suspended(&mut self, id: NodeId) -> Running<()> {
        match self.node(id)?.op {
            Op::Var(_) | Op::Literal(_) => self.term(id, Effect::Pure),
            _ => self.thunk(id),
        }
    }

    fn term(&mut self, id: NodeId, context: Effect) -> Running<()> {
        let node = self.node(id)?;
        if std::mem::replace(&mut self.visited[id.index()], true) || !self.has_its_shape(node) {
            return stuck(format!("node {} is shared or has the wrong shape", id.0));
        }
        let has_effect = match node.op {
            Op::Primitive(primitive) => primitive.signature().has_effect(),
            Op::Call { effect, .. } => effect == Effect::Effectful,
            Op::Catch => true,
            _ => false,
        };
        if has_effect && self.language == Language::Strict && context == Effect::Pure {
            return stuck(format!("node {} has an effect in pure code", id.0));
        }
        stacker::maybe_grow(64 << 10, 4 << 20, || self.parts(id, node, context))?;
        node.binders.iter().for_each(|var| self.in_scope[var.index()] = Some(false));
        Ok(())
    }

    fn parts(&mut self, id: NodeId, node: &Node, context: Effect) -> Running<()> {
        let core = self.language == Language::Core;
        let terms =
            |walk: &mut Self, ids: &[NodeId], context| ids.iter().try_for_each(|id| walk.term(*id, context));
        let (first, rest) = node.children.split_at(node.children.len().min(1));
        match node.op {
            Op::Var(var) => self.resolve(var).map(|slot| self.slots.of_use[id.index()] = slot),
            Op::Lambda | Op::Function { .. } | Op::Delay { .. } => self.closure(id, |walk| {
                walk.bind(&node.binders)?;
                terms(
                    walk,
                    first,
                    if let Op::Function { effect, .. } = node.op { effect } else { Effect::Pure },
                )
            }),
            Op::Construct(_) | Op::Primitive(_) | Op::Ret | Op::Then | Op::Handle | Op::Catch if core => {
                node.children.iter().try_for_each(|child| self.suspended(*child))
            }
            Op::Apply => {
                terms(self, first, context)?;
                rest.iter().try_for_each(|argument| self.suspended(*argument))
            }
            Op::Let | Op::Bind | Op::Join { recursive: false } => {
                if core { self.suspended(rest[0]) } else { terms(self, rest, context) }?;
                self.bind(&node.binders)?;
                terms(self, first, context)
            }
            Op::Letrec if core => {
                self.bind(&node.binders)?;
                rest.iter().try_for_each(|rhs| self.thunk(*rhs))?;
                terms(self, first, context)
            }
            Op::Region => terms(self, first, Effect::Effectful),
            _ => {
                self.bind(&node.binders)?;
                terms(self, &node.children, context)
            }
        }
    }

    fn field_count(&self, id: ConstructorId) -> Option<usize> {
        Some(self.program.types.get(id.data_type as usize)?.constructors.get(id.tag as usize)?.fields.len())
    }

    fn has_its_shape(&self, node: &Node) -> bool {
        let (binders, children) = (node.binders.len(), node.children.len());
        let core = self.language == Language::Core;
        match node.op {
            Op::Var(_) | Op::Literal(_) => (binders, children) == (0, 0),
            Op::Construct(id) => binders == 0 && self.field_count(id) == Some(children),
            Op::Primitive(Primitive::Message(channel)) if channel as usize >= self.program.channels.len() => {
                false
            }
            Op::Primitive(primitive) => {
                binders == 0 && primitive.signature().operand_kinds(children).len() == children
            }
            Op::Case => binders == 0 && children > 0,
            Op::Arm(id) => children == 1 && id.map_or(Some(0), |id| self.field_count(id)) == Some(binders),
            Op::Letrec => children == binders + 1,
            Op::Handle => (binders, children) == (0, 2),
            Op::Region | Op::Catch => (binders, children) == (0, 1),
            Op::Lambda => core && binders > 0 && children == 1,
            Op::Apply => core && binders == 0 && children > 1,
            Op::Let => core && (binders, children) == (1, 2),
            Op::Seq | Op::Then => core && (binders, children) == (0, 2),
            Op::Ret => core && (binders, children) == (0, 1),
            Op::Bind => !core && children == 2,
            Op::Return => !core && binders == 0,
            Op::Function { .. } | Op::Point => !core && children == 1,
            Op::Call { .. } | Op::Jump => !core && binders == 0 && children > 0,
            Op::Delay { .. } | Op::Force => !core && (binders, children) == (0, 1),
            Op::Join { .. } => !core && children == binders + 1,
        }
    }
}
