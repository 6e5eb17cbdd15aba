//! Types as a shared graph, with unification by levels.
//!
//! A variable's level is the depth of the outermost binding group whose types mention it, so a
//! group may generalise exactly the variables that are deeper than it. Every traversal visits a
//! shared part once, and is counted against the limits.

use crate::diagnostic::{Problem, Result};
use crate::limits::{self, deeper};
use crate::source::Span;
use crate::syntax::Text;
use crate::world::TypeId;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Type(u32);

impl Type {
    /// Only for the built-in types, which are the first nodes.
    pub const fn of(built_in: TypeId) -> Type {
        Type(built_in.0)
    }
}

/// What the source said of a type variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(u32);

impl Label {
    /// Set for a variable of an instance or an existential, which no more specific instance can be for.
    const FIXED: u32 = 1 << 31;

    pub fn is_fixed(self) -> bool {
        self.0 & Label::FIXED != 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    /// Only the unknown type of a term that is being inferred may be of `any_rank`.
    Unknown {
        level: u32,
        any_rank: bool,
    },
    Link(Type),
    Constructor(TypeId),
    Apply(Type, Type),
    /// A type family with a row of all its arguments. Unlike an application, it cannot be taken apart.
    Family(TypeId, Type),
    /// The index of a [`Scheme`].
    Forall(u32),
    /// A signature's variable inside the definition: equal only to itself.
    Rigid {
        label: Label,
        level: u32,
    },
    /// A quantified variable of a scheme.
    Generic(Label),
}

/// `forall variables. context => body`. A constraint is a type too.
#[derive(Debug)]
pub struct Scheme {
    pub variables: Vec<Type>,
    pub context: Vec<Type>,
    pub body: Type,
}

/// What is found in some types.
#[derive(Default)]
pub struct Survey {
    /// The free variables of all three sorts, from left to right.
    pub variables: Vec<Type>,
    pub has_family: bool,
    pub has_scheme: bool,
}

/// What a substitution does with the generic variables that it was not given.
#[derive(Clone, Copy)]
pub enum Generics {
    Kept,
    Unknown { level: u32 },
    Renamed,
}

#[derive(Default)]
pub struct Store {
    nodes: Vec<Node>,
    /// The last traversal that visited each node, and what a substitution made of it.
    visits: Vec<(u32, Type)>,
    traversal: u32,
    /// A name and a kind.
    labels: Vec<(Text, Type)>,
    schemes: Vec<Rc<Scheme>>,
    pub(super) steps: u64,
    /// How many unknowns have been bound, which tells the solver that it has made progress.
    pub(super) bindings: u64,
    too_large: bool,
}

const UNLABELLED: Label = Label(Label::FIXED - 1);

impl Store {
    fn add(&mut self, node: Node) -> Type {
        self.nodes.push(node);
        self.visits.push((0, Type(0)));
        Type(self.nodes.len() as u32 - 1)
    }

    pub(super) fn set(&mut self, at: Type, node: Node) {
        self.nodes[at.0 as usize] = node;
    }

    pub fn constructor(&mut self, id: TypeId) -> Type {
        self.add(Node::Constructor(id))
    }

    pub fn fresh(&mut self, level: u32) -> Type {
        self.add(Node::Unknown { level, any_rank: false })
    }

    /// An unknown for the type that a term is found to have.
    pub fn hole(&mut self, level: u32) -> Type {
        self.add(Node::Unknown { level, any_rank: true })
    }

    /// A variable with a name and a kind. A type application passes over one without.
    pub fn generic(&mut self, written: Option<(Text, Type)>) -> Type {
        let label = written.map_or(UNLABELLED, |written| {
            self.labels.push(written);
            Label(self.labels.len() as u32 - 1)
        });
        self.add(Node::Generic(label))
    }

    fn label_of(&self, variable: Type) -> Label {
        if let Node::Generic(label) | Node::Rigid { label, .. } = self.node(variable) {
            label
        } else {
            UNLABELLED
        }
    }

    pub fn generic_like(&mut self, variable: Type) -> Type {
        self.add(Node::Generic(self.label_of(variable)))
    }

    pub fn family(&mut self, id: TypeId, arguments: Type) -> Type {
        self.add(Node::Family(id, arguments))
    }

    pub fn forall(&mut self, variables: Vec<Type>, context: Vec<Type>, body: Type) -> Type {
        if variables.is_empty() && context.is_empty() {
            return body;
        }
        self.schemes.push(Rc::new(Scheme { variables, context, body }));
        self.add(Node::Forall(self.schemes.len() as u32 - 1))
    }

    pub fn scheme(&self, of: Type) -> Option<Rc<Scheme>> {
        if let Node::Forall(index) = self.node(of) {
            Some(self.schemes[index as usize].clone())
        } else {
            None
        }
    }

    /// A type as one scheme, however many are at its head.
    pub fn flattened(&self, of: Type) -> Scheme {
        let mut whole = Scheme { variables: Vec::new(), context: Vec::new(), body: of };
        while let Some(scheme) = self.scheme(whole.body) {
            whole.variables.extend(&scheme.variables);
            whole.context.extend(&scheme.context);
            whole.body = scheme.body;
        }
        whole
    }

    /// A new rigid variable with the name of a generic one.
    pub fn rigid_like(&mut self, generic: Type, level: u32) -> Type {
        self.add(Node::Rigid { label: self.label_of(generic), level })
    }

    /// The name and kind of a variable that the source wrote.
    pub fn written(&self, variable: Type) -> Option<&(Text, Type)> {
        self.labels.get((self.label_of(variable).0 & !Label::FIXED) as usize)
    }

    /// Marks a generic variable, and so the rigid ones that are made from it, as fixed.
    pub fn fix(&mut self, generic: Type) {
        if let Node::Generic(label) = self.node(generic) {
            self.set(self.resolve(generic), Node::Generic(Label(label.0 | Label::FIXED)));
        }
    }

    pub fn apply(&mut self, function: Type, argument: Type) -> Type {
        self.add(Node::Apply(function, argument))
    }

    pub fn apply_all(&mut self, function: Type, arguments: &[Type]) -> Type {
        arguments.iter().fold(function, |function, argument| self.apply(function, *argument))
    }

    pub fn function(&mut self, parameter: Type, result: Type) -> Type {
        self.apply_all(Type::of(TypeId::ARROW), &[parameter, result])
    }

    pub fn function_of(&mut self, parameters: &[Type], result: Type) -> Type {
        parameters.iter().rfold(result, |result, parameter| self.function(*parameter, result))
    }

    pub fn list(&mut self, element: Type) -> Type {
        self.apply(Type::of(TypeId::LIST), element)
    }

    /// Several types as one, so that they can be unified at once.
    pub fn row(&mut self, types: &[Type]) -> Type {
        self.apply_all(Type::of(TypeId::UNIT), types)
    }

    /// A row of the arguments at some positions.
    pub fn select(&mut self, of: Type, positions: &[usize]) -> Type {
        let arguments = self.spine(of).1;
        self.row(&positions.iter().map(|position| arguments[*position]).collect::<Vec<_>>())
    }

    pub fn resolve(&self, mut of: Type) -> Type {
        while let Node::Link(target) = self.nodes[of.0 as usize] {
            of = target;
        }
        of
    }

    /// As `resolve`, and shortens the path for next time.
    pub(super) fn compress(&mut self, mut of: Type) -> Type {
        let root = self.resolve(of);
        while let Node::Link(next) = self.nodes[of.0 as usize] {
            self.set(of, Node::Link(root));
            of = next;
        }
        self.steps += 1;
        root
    }

    /// Never a link.
    pub fn node(&self, of: Type) -> Node {
        self.nodes[self.resolve(of).0 as usize]
    }

    /// The head of a type, and its arguments.
    pub fn spine(&self, mut of: Type) -> (Type, Vec<Type>) {
        let mut arguments = Vec::new();
        while let Node::Apply(function, argument) = self.node(of) {
            arguments.push(argument);
            of = function;
        }
        arguments.reverse();
        (self.resolve(of), arguments)
    }

    pub fn head(&self, mut of: Type) -> Option<TypeId> {
        loop {
            match self.node(of) {
                Node::Apply(function, _) => of = function,
                Node::Constructor(id) => return Some(id),
                _ => return None,
            }
        }
    }

    pub fn as_function(&self, of: Type) -> Option<(Type, Type)> {
        let Node::Apply(partial, result) = self.node(of) else { return None };
        let Node::Apply(arrow, parameter) = self.node(partial) else { return None };
        (self.node(arrow) == Node::Constructor(TypeId::ARROW)).then_some((parameter, result))
    }

    /// The parameters of a function type, and what is left.
    pub fn parameters(&self, mut of: Type) -> (Vec<Type>, Type) {
        let mut parameters = Vec::new();
        while let Some((parameter, result)) = self.as_function(of) {
            parameters.push(parameter);
            of = result;
        }
        (parameters, of)
    }

    pub fn variables(&mut self, roots: &[Type]) -> Vec<Type> {
        self.survey(roots).variables
    }

    pub fn unknowns(&mut self, roots: &[Type]) -> Vec<Type> {
        let mut variables = self.variables(roots);
        variables.retain(|variable| self.level(*variable).is_some());
        variables
    }

    pub fn survey(&mut self, roots: &[Type]) -> Survey {
        self.traversal += 1;
        let mut found = Survey::default();
        let mut pending = Vec::new();
        for root in roots {
            let mut size = 0;
            pending.push(*root);
            while let Some(next) = pending.pop() {
                let next = self.compress(next);
                if std::mem::replace(&mut self.visits[next.0 as usize].0, self.traversal) == self.traversal {
                    continue;
                }
                size += 1;
                match self.node(next) {
                    Node::Apply(function, argument) => pending.extend([argument, function]),
                    Node::Constructor(_) => {}
                    Node::Family(_, arguments) => {
                        found.has_family = true;
                        pending.push(arguments);
                    }
                    Node::Forall(index) => {
                        found.has_scheme = true;
                        let scheme = &self.schemes[index as usize];
                        for bound in &scheme.variables {
                            self.visits[bound.0 as usize].0 = self.traversal;
                        }
                        pending.extend([&scheme.body].into_iter().chain(scheme.context.iter().rev()));
                    }
                    _ => found.variables.push(next),
                }
            }
            self.too_large |= size > limits::TYPE_SIZE;
        }
        found
    }

    /// The level of an unknown variable.
    pub fn level(&self, of: Type) -> Option<u32> {
        if let Node::Unknown { level, .. } = self.node(of) { Some(level) } else { None }
    }

    /// Moves a rigid variable to a level.
    pub fn place(&mut self, rigid: Type, level: u32) {
        self.set(rigid, Node::Rigid { label: self.label_of(rigid), level });
    }

    /// Brings the unknowns of `roots` that are deeper than `level` out to it.
    pub fn promote(&mut self, roots: &[Type], level: u32) {
        for variable in self.variables(roots) {
            if let Node::Unknown { level: own, any_rank } = self.node(variable) {
                self.set(variable, Node::Unknown { level: own.min(level), any_rank });
            }
        }
    }

    /// Makes an unknown rigid where it stands, so that a scheme can bind it.
    pub fn quantify(&mut self, unknown: Type) {
        if let Some(level) = self.level(unknown) {
            self.set(unknown, Node::Rigid { label: UNLABELLED, level });
        }
    }

    /// Settles each unknown of a kind: as the type given, or as a generic variable.
    pub fn settle(&mut self, roots: &[Type], default: Option<Type>) {
        for unknown in self.unknowns(roots) {
            self.set(unknown, default.map_or(Node::Generic(UNLABELLED), Node::Link));
        }
    }

    /// A copy with a new unknown for each variable of any sort.
    pub fn loosened(&mut self, of: Type) -> Type {
        let choices: Vec<_> = self.variables(&[of]).into_iter().map(|each| (each, self.fresh(0))).collect();
        self.substitute(&choices, of)
    }

    pub fn substitute(&mut self, choices: &[(Type, Type)], into: Type) -> Type {
        self.substitution(choices.iter().copied(), Generics::Kept).apply(into)
    }

    /// Replaces the `given` variables by their partners, and other generic ones as `rest` says.
    pub fn substitution(
        &mut self,
        given: impl IntoIterator<Item = (Type, Type)>,
        rest: Generics,
    ) -> Substitution<'_> {
        self.traversal += 1;
        for (generic, replacement) in given {
            self.visits[generic.0 as usize] = (self.traversal, replacement);
        }
        Substitution { first_new: self.nodes.len(), store: self, rest }
    }

    pub fn check_limits(&self, span: Span) -> Result<()> {
        let message = if self.too_large {
            format!("a type here has more than {} parts", limits::TYPE_SIZE)
        } else if self.nodes.len() > limits::ALL_TYPES {
            format!("by here, the program's types have more than {} parts in all", limits::ALL_TYPES)
        } else if self.steps > limits::TYPE_STEPS {
            format!("by here, checking types has taken more than {} steps", limits::TYPE_STEPS)
        } else {
            return Ok(());
        };
        Err(Problem::new(span, message)
            .note("a chain of definitions that each use the last twice can double a type at every step"))
    }
}

pub struct Substitution<'s> {
    store: &'s mut Store,
    rest: Generics,
    first_new: usize,
}

impl Substitution<'_> {
    pub fn apply(&mut self, to: Type) -> Type {
        let to = self.store.compress(to);
        let (visited, made) = self.store.visits[to.0 as usize];
        if visited == self.store.traversal {
            return made;
        }
        let made = match (self.store.node(to), self.rest) {
            (Node::Generic(_), Generics::Unknown { level }) => self.store.fresh(level),
            (Node::Generic(label), Generics::Renamed) => self.store.add(Node::Generic(label)),
            (Node::Family(id, arguments), _) => match deeper(|| self.apply(arguments)) {
                same if same == self.store.resolve(arguments) => to,
                changed => self.store.family(id, changed),
            },
            // Its variables are renamed, so that no copy of a scheme can capture another's.
            (Node::Forall(index), _) => {
                let scheme = self.store.schemes[index as usize].clone();
                let variables: Vec<_> =
                    scheme.variables.iter().map(|each| self.store.generic_like(*each)).collect();
                for (old, new) in scheme.variables.iter().zip(&variables) {
                    self.store.visits[old.0 as usize] = (self.store.traversal, *new);
                }
                let (context, body) = deeper(|| (self.all(&scheme.context), self.apply(scheme.body)));
                self.store.forall(variables, context, body)
            }
            (Node::Apply(function, argument), _) => {
                let parts = deeper(|| (self.apply(function), self.apply(argument)));
                let unchanged = parts == (self.store.resolve(function), self.store.resolve(argument));
                if unchanged { to } else { self.store.apply(parts.0, parts.1) }
            }
            _ => to,
        };
        self.store.too_large |= self.store.nodes.len() - self.first_new > limits::TYPE_SIZE;
        self.store.visits[to.0 as usize] = (self.store.traversal, made);
        made
    }

    pub fn all(&mut self, types: &[Type]) -> Vec<Type> {
        types.iter().map(|each| self.apply(*each)).collect()
    }
}
