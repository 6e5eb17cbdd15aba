//! Terms of both languages.
//!
//! Core (lazy) and Strict (call by value) use one kind of tree, so that the kernel copies, discards
//! and scopes terms in one place. A node is an operator, the variables that it binds and its
//! children. Each operator's entry gives its shape as `binders; children`.
//!
//! In Strict, every operand is an *atom*: a [`Op::Var`], a [`Op::Literal`], or a [`Op::Construct`]
//! without fields. An atom is never an expression by itself; [`Op::Return`] makes it one.

use crate::{Constructor, ConstructorId, DataType, Primitive};
use num_bigint::BigInt;
use serde::{Deserialize, Serialize};
use std::ops::{Index, IndexMut};
use std::sync::Arc;

/// A vector that holds a few items in place, so that a walk over a program in preorder reads memory in order.
pub type List<T> = smallvec::SmallVec<[T; 4]>;

/// An index into [`Program::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct NodeId(pub u32);

/// An index into [`Program::binders`]. Each variable is bound exactly once in a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Var(pub u32);

impl NodeId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Var {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a variable, field or result holds. In Core every variable is `Lazy`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Kind {
    /// A thunk or a value.
    Lazy,
    /// A value in weak head normal form, never a thunk. It may stand wherever `Lazy` may.
    Value,
    /// A raw 64-bit word.
    Word,
    /// A raw IEEE 754 double.
    Float,
    /// The name of a join point, which only a jump may use.
    Label,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Effect {
    Pure,
    Effectful,
}

/// The name is for people only. Several binders may share one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Binder {
    pub name: Arc<str>,
    pub kind: Kind,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Literal {
    Integer(Arc<BigInt>),
    String(Arc<[u8]>),
    /// Boxed in Core, raw in Strict.
    Word(u64),
    /// The bits of a double. Boxed in Core, raw in Strict.
    Float(u64),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Op {
    // Both languages.
    /// `;`
    Var(Var),
    /// `;`
    Literal(Literal),
    /// `; fields…`. Core evaluates the fields that are declared [`Kind::Value`], and no others.
    Construct(ConstructorId),
    /// `; operands…`. In Core, a primitive with an effect is an action: a value that evaluates its
    /// operands and has the effect each time it is run. In Strict it has the effect at once.
    Primitive(Primitive),
    /// `; scrutinee, arms…`. The arms name constructors of one type in rising order, and either
    /// cover it or end with a default. Strict's scrutinee is an evaluated atom.
    Case,
    /// `fields…; body`. `None` is the default arm, which binds nothing.
    Arm(Option<ConstructorId>),
    /// `x1…xn; body, rhs1…rhsn`. Each right-hand side in Strict is a `Function`, a `Delay` or a
    /// `Construct` with fields. A Strict program's root is a `Letrec`: it binds the *globals*, and
    /// its body is run for its effects.
    Letrec,
    /// Core: `; action, handler`, an action. Strict: `; body, Point(exception)`, which runs the body,
    /// and the point if the body raises. The point is in tail position; the body is not.
    Handle,
    /// `; body`: a pure expression made of effects on arrays that it allocates itself (`runST`).
    /// Core runs the action `body` and evaluates its result. Strict's body gives a value. What the body
    /// raises and does not handle, the region throws.
    Region,

    // Core.
    /// `x1…xn; body`, curried, with at least one parameter.
    Lambda,
    /// `; function, arguments…`, with at least one argument.
    Apply,
    /// `x; body, rhs`: lazy and not recursive.
    Let,
    /// `; first, second`
    Seq,
    /// `; result`: the action `Ret`.
    Ret,
    /// `; action, continuation`: the action `Bind`.
    Then,

    // Strict.
    /// `x1…xn; body, rhs`: evaluates `rhs`, which may be any expression, and names its results.
    Bind,
    /// `; atoms…`
    Return,
    /// `parameters…; body`. Only a *plain* function may be used other than by a known call: a pure
    /// one with lazy parameters (at least one) and one `Value` result, or an effectful one with no
    /// parameter and one `Lazy` result, which is how an action is represented.
    Function { effect: Effect, results: Vec<Kind> },
    /// `; callee, arguments…`. A known call's callee is a variable bound directly to a `Function`
    /// that takes exactly these arguments. An unknown call's callee is any plain function value: a
    /// pure call is curried and may pass too few or too many, and an effectful call passes none.
    Call { effect: Effect, known: bool },
    /// `; body`: a thunk. The body is pure and gives a value. With `try_first`, the code generator
    /// first runs the body in place, and gives up and builds the thunk at the first operation that
    /// would take more than constant time or could fail. The mark does not change the meaning.
    Delay { try_first: bool },
    /// `; atom`: the value of a thunk, or a value itself.
    Force,
    /// `j1…jn; body, point1…pointn`. The labels are in scope in the body, and in the points too if
    /// `recursive`. The body and the points are in tail position.
    Join { recursive: bool },
    /// `parameters…; body`: a join point or an exception handler.
    Point,
    /// `; label, arguments…`. Only in tail position of the `Join` that binds the label.
    Jump,

    // Both languages.
    /// `; body`: runs an action (Core) or an effectful expression with one lazy result (Strict), and gives
    /// how that ended, as a built-in `Outcome`. In Core it is an action. The body is not in tail position.
    Catch,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Node {
    pub op: Op,
    pub binders: List<Var>,
    pub children: List<NodeId>,
}

/// A whole program. A Core program's root is the action `main`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Program {
    /// Starts with [`DataType::built_in`].
    pub types: Vec<DataType>,
    /// The names of the foreign channels, which [`Primitive::Message`] indexes.
    pub channels: Vec<String>,
    pub binders: Vec<Binder>,
    pub nodes: Vec<Node>,
    pub root: NodeId,
}

impl Default for Program {
    /// A program with only the built-in types, and no root yet.
    fn default() -> Self {
        let types = DataType::built_in();
        Program { types, channels: Vec::new(), binders: Vec::new(), nodes: Vec::new(), root: NodeId(0) }
    }
}

impl Program {
    /// Appends a node.
    pub fn add(
        &mut self,
        op: Op,
        binders: impl IntoIterator<Item = Var>,
        children: impl IntoIterator<Item = NodeId>,
    ) -> NodeId {
        self.nodes.push(Node { op, binders: List::from_iter(binders), children: List::from_iter(children) });
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// Appends a binder.
    pub fn declare(&mut self, name: impl Into<Arc<str>>, kind: Kind) -> Var {
        self.binders.push(Binder { name: name.into(), kind });
        Var(self.binders.len() as u32 - 1)
    }

    /// Whether the table has the built-in `Outcome`, with no field marked since.
    pub fn has_outcome(&self) -> bool {
        self.types.get(ConstructorId::RETURNED.data_type as usize) == Some(&DataType::outcome())
    }

    /// All the constructors of the type that `id` belongs to.
    pub fn family(&self, id: ConstructorId) -> &[Constructor] {
        &self.types[id.data_type as usize].constructors
    }

    pub fn constructor(&self, id: ConstructorId) -> &Constructor {
        &self.family(id)[id.tag as usize]
    }
}

impl Index<NodeId> for Program {
    type Output = Node;
    #[inline]
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}

impl IndexMut<NodeId> for Program {
    #[inline]
    fn index_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id.index()]
    }
}

impl Index<Var> for Program {
    type Output = Binder;
    #[inline]
    fn index(&self, var: Var) -> &Binder {
        &self.binders[var.index()]
    }
}

impl IndexMut<Var> for Program {
    #[inline]
    fn index_mut(&mut self, var: Var) -> &mut Binder {
        &mut self.binders[var.index()]
    }
}
