//! Types as a shared graph, with unification by levels.
//!
//! A variable's level is the depth of the outermost binding group whose types mention it, so a
//! group may generalise exactly the variables that are deeper than it. Every traversal visits a
//! shared part once, and is counted against the limits.

use crate::diagnostic::{Problem, Result};
use crate::limits::{self, deeper};
use crate::source::Span;
use crate::syntax::Text;
use crate::world::{Predicate, TypeId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Type(u32);

impl Type {
    /// Only for the built-in types, which are the first nodes.
    pub const fn of(built_in: TypeId) -> Type {
        Type(built_in.0)
    }
}

/// The name that the source gave a type variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    Unknown {
        level: u32,
    },
    Link(Type),
    Constructor(TypeId),
    Apply(Type, Type),
    /// A signature's variable inside the definition: equal only to itself.
    Rigid {
        label: Label,
        level: u32,
    },
    /// A quantified variable of a scheme.
    Generic(Label),
}

pub enum Clash {
    Different(Type, Type),
    Infinite(Type, Type),
    /// A rigid variable would leave its scope.
    Escape(Type),
}

/// What a substitution does with the generic variables that it was not given.
#[derive(Clone, Copy)]
pub enum Generics {
    Kept,
    Unknown { level: u32 },
    Rigid { level: u32 },
}

#[derive(Default)]
pub struct Store {
    nodes: Vec<Node>,
    /// The last traversal that visited each node, and what a substitution made of it.
    visits: Vec<(u32, Type)>,
    traversal: u32,
    labels: Vec<Text>,
    steps: u64,
    too_large: bool,
}

const UNLABELLED: Label = Label(u32::MAX);

impl Store {
    fn add(&mut self, node: Node) -> Type {
        self.nodes.push(node);
        self.visits.push((0, Type(0)));
        Type(self.nodes.len() as u32 - 1)
    }

    fn set(&mut self, at: Type, node: Node) {
        self.nodes[at.0 as usize] = node;
    }

    pub fn constructor(&mut self, id: TypeId) -> Type {
        self.add(Node::Constructor(id))
    }

    pub fn fresh(&mut self, level: u32) -> Type {
        self.add(Node::Unknown { level })
    }

    pub fn generic(&mut self, name: Option<Text>) -> Type {
        let label = name.map_or(UNLABELLED, |name| {
            self.labels.push(name);
            Label(self.labels.len() as u32 - 1)
        });
        self.add(Node::Generic(label))
    }

    /// A new rigid variable with the name of a generic one.
    pub fn rigid_like(&mut self, generic: Type, level: u32) -> Type {
        let label = if let Node::Generic(label) = self.node(generic) { label } else { UNLABELLED };
        self.add(Node::Rigid { label, level })
    }

    pub fn label(&self, label: Label) -> Option<&Text> {
        self.labels.get(label.0 as usize)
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

    pub fn resolve(&self, mut of: Type) -> Type {
        while let Node::Link(target) = self.nodes[of.0 as usize] {
            of = target;
        }
        of
    }

    /// As `resolve`, and shortens the path for next time.
    fn compress(&mut self, mut of: Type) -> Type {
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

    /// The parameter and result of `of`, which is made a function type if it can be.
    pub fn make_function(&mut self, of: Type, level: u32) -> Option<(Type, Type)> {
        self.as_function(of).or_else(|| {
            let (parameter, result) = (self.fresh(level), self.fresh(level));
            let function = self.function(parameter, result);
            self.unify(of, function).is_ok().then_some((parameter, result))
        })
    }

    /// The distinct variables of all three sorts in `roots`, from left to right.
    pub fn variables(&mut self, roots: &[Type]) -> Vec<Type> {
        self.traversal += 1;
        let mut found = Vec::new();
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
                    _ => found.push(next),
                }
            }
            self.too_large |= size > limits::TYPE_SIZE;
        }
        found
    }

    /// The level of an unknown variable.
    pub fn level(&self, of: Type) -> Option<u32> {
        if let Node::Unknown { level } = self.node(of) { Some(level) } else { None }
    }

    /// Moves an unknown or rigid variable to a level.
    pub fn set_level(&mut self, variable: Type, level: u32) {
        let variable = self.resolve(variable);
        match self.node(variable) {
            Node::Unknown { .. } => self.set(variable, Node::Unknown { level }),
            Node::Rigid { label, .. } => self.set(variable, Node::Rigid { label, level }),
            _ => {}
        }
    }

    /// Makes generic the unknown variables of `roots` that are deeper than `level`.
    pub fn generalise(&mut self, roots: &[Type], level: u32) {
        for variable in self.variables(roots) {
            if self.level(variable).is_some_and(|own| own > level) {
                self.set(variable, Node::Generic(UNLABELLED));
            }
        }
    }

    pub fn unify(&mut self, expected: Type, found: Type) -> std::result::Result<(), Clash> {
        let (expected, found) = (self.compress(expected), self.compress(found));
        match (self.node(expected), self.node(found)) {
            _ if expected == found => Ok(()),
            (_, Node::Unknown { level }) => self.bind(found, level, expected),
            (Node::Unknown { level }, _) => self.bind(expected, level, found),
            (Node::Apply(one, first), Node::Apply(other, second)) => {
                deeper(|| self.unify(one, other).and_then(|()| self.unify(first, second)))?;
                // Joining them keeps a second visit to a shared part from doing the work again.
                let (expected, found) = (self.resolve(expected), self.resolve(found));
                if expected != found {
                    self.set(expected.max(found), Node::Link(expected.min(found)));
                }
                Ok(())
            }
            _ => Err(Clash::Different(expected, found)),
        }
    }

    fn bind(&mut self, unknown: Type, level: u32, to: Type) -> std::result::Result<(), Clash> {
        let inside = match self.node(to) {
            Node::Constructor(_) => Vec::new(),
            _ => self.variables(&[to]),
        };
        for variable in inside {
            match self.node(variable) {
                _ if variable == unknown => return Err(Clash::Infinite(unknown, to)),
                Node::Unknown { level: own } if own > level => self.set_level(variable, level),
                Node::Rigid { level: own, .. } if own > level => return Err(Clash::Escape(variable)),
                _ => {}
            }
        }
        self.set(unknown, Node::Link(to));
        Ok(())
    }

    /// Whether the types are the same already. Past the limit on steps, no types are.
    pub fn equal(&mut self, one: Type, other: Type) -> bool {
        let (one, other) = (self.compress(one), self.compress(other));
        match (self.node(one), self.node(other)) {
            _ if one == other => true,
            (Node::Apply(f, x), Node::Apply(g, y)) if self.steps <= limits::TYPE_STEPS => {
                deeper(|| self.equal(f, g) && self.equal(x, y))
            }
            _ => false,
        }
    }

    /// Whether choosing types for the variables of `pattern` makes it `target`. Adds the choices.
    pub fn matches(&mut self, pattern: Type, target: Type, choices: &mut Vec<(Type, Type)>) -> bool {
        let (pattern, target) = (self.compress(pattern), self.compress(target));
        match (self.node(pattern), self.node(target)) {
            (Node::Generic(_) | Node::Unknown { .. }, _) => {
                self.steps += choices.len() as u64;
                match choices.iter().find(|(variable, _)| *variable == pattern) {
                    Some(&(_, chosen)) => self.equal(chosen, target),
                    None => {
                        choices.push((pattern, target));
                        true
                    }
                }
            }
            (Node::Apply(f, x), Node::Apply(g, y)) if self.steps <= limits::TYPE_STEPS => {
                deeper(|| self.matches(f, g, choices) && self.matches(x, y, choices))
            }
            _ => pattern == target,
        }
    }

    /// Whether the types agree wherever neither has a variable.
    pub fn compatible(&mut self, one: Type, other: Type) -> bool {
        let (one, other) = (self.compress(one), self.compress(other));
        match (self.node(one), self.node(other)) {
            (Node::Apply(f, x), Node::Apply(g, y)) if self.steps <= limits::TYPE_STEPS => {
                deeper(|| self.compatible(f, g) && self.compatible(x, y))
            }
            (Node::Apply(..) | Node::Constructor(_), Node::Apply(..) | Node::Constructor(_)) => one == other,
            _ => true,
        }
    }

    /// Replaces generic variables: the `given` ones by their partners, and the others as `rest` says.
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
            (Node::Generic(label), Generics::Rigid { level }) => self.store.add(Node::Rigid { label, level }),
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

    pub fn predicate(&mut self, predicate: &Predicate) -> Predicate {
        let arguments = predicate.arguments.iter().map(|argument| self.apply(*argument)).collect();
        Predicate { class: predicate.class, arguments }
    }

    pub fn context(&mut self, context: &[Predicate]) -> Vec<Predicate> {
        context.iter().map(|predicate| self.predicate(predicate)).collect()
    }
}
