//! Why a certificate is refused.

use purec_certs::{NodeId, PassName, Program, Var};
use std::fmt;
use std::sync::Arc;

pub(crate) fn require(premise: bool, otherwise: Violation) -> Result<(), Violation> {
    if premise { Ok(()) } else { Err(otherwise) }
}

/// What a violation is about, as a message names it.
trait Subject {
    fn name(&self, program: Option<&Program>) -> String;
}

impl Subject for Var {
    fn name(&self, program: Option<&Program>) -> String {
        let binder = program.and_then(|program| program.binders.get(self.index()));
        binder.map_or(format!("variable {}", self.0), |binder| format!("`{}`", binder.name.escape_debug()))
    }
}

impl Subject for NodeId {
    fn name(&self, _: Option<&Program>) -> String {
        format!("node {}", self.0)
    }
}

impl Subject for &str {
    fn name(&self, _: Option<&Program>) -> String {
        self.to_string()
    }
}

macro_rules! violations {
    ($($variant:ident $(($name:ident: $type:ty))? => $text:literal,)*) => {
        /// A premise that does not hold.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Violation {
            $($variant $(($type))?,)*
        }

        impl Violation {
            fn describe(&self, program: Option<&Program>) -> String {
                match self {
                    $(Self::$variant $(($name))? => format!($text $(, $name.name(program))?),)*
                }
            }
        }
    };
}

violations! {
    Unfinished => "the chain of passes does not end with one `closures`",
    WrongLanguage => "the pass or rule does not apply to the language that the program is in",
    WrongPass => "the pass does not consist of the steps that its name calls for",
    TooManyNodes => "the program grows past the limit of 4,000,000 nodes, or what its first size allows",
    TooMuchWork => "checking takes more than the limit of 400,000,000 node visits, or what its first size allows",

    BadTypes => "the table of data types is malformed",
    NoSuchNode(node: NodeId) => "{} is not in the program",
    SharedNode(node: NodeId) => "{} has two parents, or is in a cycle",
    Malformed(node: NodeId) => "{} has the wrong binders or children for its operator and place",
    NoSuchVariable(var: Var) => "{} does not exist",
    BoundTwice(var: Var) => "{} is bound twice",
    OutOfScope(var: Var) => "{} is not in scope",
    BadArms(node: NodeId) => "the arms of {} do not cover one data type in order",
    WrongKind(node: NodeId) => "{} has or gives the wrong kind, such as a thunk for a value",
    EffectInPureCode(node: NodeId) => "{} has an effect in pure code",
    WrongCall(node: NodeId) => "{} does not match its callee's parameters or effect",
    Escapes(var: Var) => "{} is used other than in a call with all its arguments",
    NotInTailPosition(node: NodeId) => "{} is not in tail position",

    Expected(shape: &'static str) => "the rule needs {}",
    BadWitness => "the witness does not fit the term",
    StillUsed(var: Var) => "{} is still used",
    UsedAgain(var: Var) => "{} is used more than once",
    Recursive(var: Var) => "{} is recursive",
    BackwardDependency(var: Var) => "{} is used by a group outside its own",
    NotCheap => "the term is not a value or constant-time work",
    NotDroppable => "the term may fail, loop or have an effect",
    UnderLambda(var: Var) => "the work of {} would move into code that may run many times",
    NotConstant(var: Var) => "the calls do not all pass the same thing for {}",
    NotEnclosing(node: NodeId) => "{} does not enclose the term",
    NotEvaluated(node: NodeId) => "{} may be a thunk",
    UnknownConstructor(node: NodeId) => "the constructor of {} is not known",
    NotAProduct => "the type does not have just one constructor, with fields",
    NotTheSame(var: Var) => "{} is not the result of the same pure computation",
    NotDemanded(var: Var) => "{} is not demanded on every path before any effect",
    MayReturn(var: Var) => "{} does not always fail",
    CrossesEffect(var: Var) => "the call that gives {} would move past something that may depend on it",
    Opaque(var: Var) => "the definition of {} may not be used while a worker is open",
    OtherFormat => "the rule is not one of this format version",
    NeedsInduction => "the rule applies only in a nested derivation",
    ChangesOutside => "a step of a nested derivation changes something outside its workers' bodies",
    EnclosesInduction(var: Var) => "{} holds the induction that would copy it",
    TooDeep => "derivations are nested past the limit of 64",
    MayGetStuck => "the term could get stuck where it would now run",
    UnknownShape(node: NodeId) => "{} may give something other than that constructor",
    NotCaptured(var: Var) => "a closure uses {} and does not capture it",
    BadCapture(var: Var) => "{} is a global, a label or the closure itself, or is captured twice",
    ClosureCount(node: NodeId) => "{} does not have exactly one code location",

    NotComputable => "the operation does not give a small constant, or not that one",
    IllSorted => "a term is not arithmetic on integers and words, with each at its own sort",
    NotAnInstance(axiom: &'static str) => "two terms do not differ by the axiom `{}`",
    MoreWork => "the new term has more operations than those that it replaces",
    CostlyArithmetic => "the new term has a product or quotient of unknown integers that the old one has not",
    NotAList(node: NodeId) => "{} ends a result, and may not be a list",
    NotAssociative => "the operator is not one that is known to be associative",
    WrongIdentity => "the accumulator does not start as the identity of the operator",
    WrongSide => "the accumulator is on the wrong side of an operator that does not commute",
    LazyAccumulator => "the accumulator of a list append may not be forced",
    MissedTail(node: NodeId) => "{} is in tail position and is not the next tail listed",
    OtherOperator(node: NodeId) => "{} is neither an operand nor a use of the accumulator's operator",
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.describe(None))
    }
}

impl std::error::Error for Violation {}

/// Why a step is refused: for a premise of its own, or for a step that is nested in it.
pub(crate) enum Refusal {
    Own(Violation),
    Nested(Rejection),
}

impl From<Violation> for Refusal {
    fn from(violation: Violation) -> Self {
        Refusal::Own(violation)
    }
}

/// A violation and where it is. Passes and steps count from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejection {
    pub pass: Option<(usize, PassName)>,
    pub step: Option<usize>,
    pub rule: Option<&'static str>,
    /// The top-level definition that holds the step's node.
    pub function: Option<Arc<str>>,
    pub violation: Violation,
    /// The violation in words, with variables named.
    pub reason: Box<str>,
}

impl Rejection {
    pub(crate) fn new(violation: Violation, program: &Program) -> Self {
        let reason = violation.describe(Some(program)).into();
        Rejection { pass: None, step: None, rule: None, function: None, violation, reason }
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let place = [
            self.pass.map(|(index, name)| format!("pass {index} (`{}`)", name.as_str())),
            self.step.map(|index| format!("step {index}")),
            self.rule.map(|rule| format!("rule `{rule}`")),
            self.function.as_ref().map(|name| format!("in function `{}`", name.escape_debug())),
        ];
        let place: Vec<String> = place.into_iter().flatten().collect();
        write!(f, "{}{}{}", place.join(", "), if place.is_empty() { "" } else { ": " }, self.reason)
    }
}

impl std::error::Error for Rejection {}
