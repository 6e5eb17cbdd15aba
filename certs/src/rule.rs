//! The steps of a derivation. `docs/rules.md` gives each rule's premises, why it is sound, and the
//! order in which it numbers the nodes and binders that it makes.

use crate::{Accumulation, ConstructorId, Link, NodeId, Var};
use serde::{Deserialize, Serialize};

/// One rewrite, at a node that is in the program when the step is reached.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Step {
    pub at: NodeId,
    pub rule: Rule,
}

/// A claim about a function or join point, when it is given all its arguments: it fails before any
/// effect whenever one of `demands` (parameters and free variables) does, or always if it `diverges`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Signature {
    pub function: Var,
    pub demands: Vec<Var>,
    pub diverges: bool,
}

macro_rules! rules {
    ($($(#[$doc:meta])* $name:literal $variant:ident $({ $($field:ident: $type:ty),* })?,)*) => {
        #[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
        pub enum Rule {
            $($(#[$doc])* $variant $({ $($field: $type),* })?,)*
        }

        impl Rule {
            pub const NAMES: &[&str] = &[$($name),*];
            pub const ONLY_IN_FORMAT_1: &[&str] = &["unpack", "split-result", "worker", "fuse"];

            pub fn name(&self) -> &'static str {
                match self {
                    $(Rule::$variant { .. } => $name,)*
                }
            }
        }
    };
}

rules! {
    /// At the root: translates Core to Strict.
    "lower" Lower,
    /// At a `Function` or `Delay`: gives it the next code location, and lists what it captures.
    "capture" Capture { variables: Vec<Var> },

    /// At a `Letrec` or `Join`: nests its bindings. `groups` numbers each one's group, outermost 0.
    "split" Split { groups: Vec<u32> },
    /// At a `Let` or `Bind` whose variables are unused.
    "dead-let" DeadLet,
    /// At a `Letrec` or `Join`: removes bindings that only each other use.
    "dead-group" DeadGroup { variables: Vec<Var> },

    /// At a Core variable: copies its cheap definition there.
    "inline" Inline,
    /// At the application of a lambda: binds the parameters with `Let`s.
    "beta" Beta,
    /// At a use of a recursive Core function: copies it there, with the `constant` parameters bound
    /// outside the loop.
    "specialise" Specialise { constant: Vec<bool> },

    /// At a right-hand side that only names atoms: puts them in place of its variables.
    "substitute" Substitute,
    /// At a `Bind` whose right-hand side starts with a binding: moves that binding out.
    "flatten" Flatten,
    /// At a `Bind` that only returns what it binds.
    "tail" Tail,
    /// At a `Bind` whose right-hand side never returns: drops the body.
    "unreachable" Unreachable,
    /// At a call or jump: copies the callee's body there.
    "unfold" Unfold,
    /// At the only call of a function or jump to a label: moves its body there.
    "contract" Contract,
    /// At a `Case` of a constructor that is known from its definition or an enclosing `arm`.
    "known-case" KnownCase { arm: Option<NodeId> },
    /// At a `Case` with one arm and no used field.
    "one-arm" OneArm,
    /// At a pure primitive that an `earlier` variable has computed.
    "reuse" Reuse { earlier: Var },
    /// At a `Bind`: makes its body a join point, to which each tail of its right-hand side jumps.
    "absorb" Absorb,
    /// At a binding of functions that are only called in tail position: makes them join points.
    "contify" Contify,
    /// At a cheap binding: moves it out to just around `over`, or into `over` if that is a `Letrec`.
    "lift" Lift { over: NodeId },
    /// At a binding that has no effect and cannot fail: moves it in to just around `to`.
    "sink" Sink { to: NodeId },

    /// At a `Delay` of a constructor or function.
    "undelay" Undelay,
    /// At a right-hand side that gives values: marks its variables as evaluated.
    "evaluated" Evaluated,
    /// At a `Force` of a value.
    "force-value" ForceValue,
    /// At the only use of a thunk, a `Force`: moves the thunk's body there.
    "force-once" ForceOnce,
    /// At a use of a variable that has been forced: uses that `value` instead.
    "forced" Forced { value: Var },
    /// At a small `Delay`: marks it.
    "try-first" TryFirst,
    /// At the root: forces each variable just before an expression that demands it.
    "demand" Demand { signatures: Vec<Signature>, forces: Vec<(NodeId, Var)> },
    /// At the root: marks variables, results of functions and fields of constructors as evaluated.
    "strengthen" Strengthen { variables: Vec<Var>, results: Vec<(Var, u32)>, fields: Vec<(ConstructorId, u32)> },
    /// Format 1 only. At an expression: opens there the product that the `Case` named `witness` opens.
    "unpack" Unpack { witness: NodeId },

    /// At a call of a function with exactly its arguments: marks it.
    "known" Known,
    /// At a call of a function with too few or too many arguments: makes an exact call of it.
    "saturate" Saturate,
    /// At a call of the result of another unknown call: makes one call of the two.
    "merge-calls" MergeCalls,
    /// At a function whose body is a function: makes one function of the two.
    "merge-functions" MergeFunctions,
    /// At an expression in tail position of the function or join point `owner`: makes it one of its own.
    "outline" Outline { owner: Var, parameters: Vec<Var> },
    /// At a function or join point: removes a parameter that is unused or always the same.
    "drop-parameter" DropParameter { index: u32 },
    /// At a function or join point: passes the fields of a constructor instead of the constructor.
    "split-parameter" SplitParameter { index: u32 },
    /// At a binding of functions: passes them a variable that they would otherwise capture.
    "add-parameter" AddParameter { variable: Var },
    /// Format 1 only. At a function: returns the fields of a product, which the tail named `witness` builds.
    "split-result" SplitResult { index: u32, witness: NodeId },
    /// Format 1 only. At a call: defines there a copy of the callee for these `fixed` arguments. If
    /// `applied`, the call is of the result of another, and the copy stands for both.
    "worker" Worker { fixed: Vec<bool>, applied: bool },
    /// At a call that matches the one that `worker` was made for: calls the worker instead.
    "fold" Fold { worker: Var },
    /// Format 1 only. At a known call whose `argument` is the result of another: makes one worker of the two.
    "fuse" Fuse { argument: u32 },
    /// At a default arm that stands for one constructor: names it.
    "last-arm" LastArm,
    /// At a `Bind` of an allocation whose body is a `Case`: gives each arm that uses it a copy.
    "distribute" Distribute,

    /// At a primitive whose operands are literals: returns its result.
    "compute" Compute,
    /// At an arithmetic primitive: reads a term `through` these variables, and puts the chain's last in its place.
    "algebra" Algebra { through: Vec<Var>, chain: Vec<Link> },
    /// At a recursive Core function: sends its calls under an operator to a copy with an accumulator.
    "accumulate" Accumulate { witness: Box<Accumulation> },

    /// At a `Letrec`, or an expression that gets one: the next `length` steps are a nested derivation, which
    /// adds workers to that group and rewrites them.
    "induction" Induction { length: u32 },
    /// In an induction, at a call: adds a worker for calls of that form, with these arguments `fixed`. With a
    /// `slot`, the form is of two calls, and that child of this one is the result of the first.
    "hypothesis" Hypothesis { fixed: Vec<bool>, slot: Option<u32> },
    /// At the root: opens each variable just before an expression, and has functions return the fields of a result.
    "unbox" Unbox { variables: Vec<(NodeId, Var, ConstructorId)>, results: Vec<(Var, u32, ConstructorId)> },
    /// In the last pass, at a named allocation that uses only globals and others like it: one will do for the whole run.
    "share" Share,
}
