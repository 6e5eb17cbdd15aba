//! Classes: their superclasses, the choice of an instance, and the instances that the compiler makes.

use super::family::is_variable;
use super::store::{Generics, Node, Type};
use super::unify::Choices;
use crate::declare::generated;
use crate::limits;
use crate::names::scope::Entity;
use crate::tables::{Instance, Methods, Sort};
use crate::world::{ClassId, InstanceId, Meaning, ModuleId, TypeId, World};

/// The fields that lead from a dictionary to one of its superclasses.
pub type Path = Vec<(ClassId, usize)>;

fn may_vary(node: Node) -> bool {
    is_variable(node) && !matches!(node, Node::Rigid { label, .. } if label.is_fixed())
}

impl World {
    /// The choices that make a class's parameters the arguments of `constraint`.
    pub fn class_arguments(&self, class: ClassId, constraint: Type) -> Choices {
        self[class]
            .parameters
            .iter()
            .map(|parameter| parameter.stands_for)
            .zip(self.store.spine(constraint).1)
            .collect()
    }

    pub fn superclasses(&mut self, constraint: Type) -> Vec<Type> {
        let Some(class) = self.class_of(constraint) else { return Vec::new() };
        let choices = self.class_arguments(class, constraint);
        self.store.substitution(choices, Generics::Kept).all(&self.classes[class.0 as usize].superclasses)
    }

    /// A constraint and all its superclasses.
    pub fn closure(&mut self, constraint: Type) -> Vec<(Type, Path)> {
        let (mut all, mut next) = (vec![(constraint, Path::new())], 0);
        while let Some((constraint, path)) =
            all.get(next).filter(|_| next < limits::INSTANCE_DEPTH as usize).cloned()
        {
            next += 1;
            let Some(class) = self.class_of(constraint) else { continue };
            for (field, superclass) in self.superclasses(constraint).into_iter().enumerate() {
                if !all.iter().any(|(known, _)| self.store.equal(*known, superclass)) {
                    all.push((superclass, [&path[..], &[(class, field)]].concat()));
                }
            }
        }
        all
    }

    /// Whether a given constraint may turn out to hold an equality.
    pub(super) fn may_equate(&self, constraint: Type, depth: u32) -> bool {
        match self.store.head(constraint).map(|head| (head, &self[head].sort)) {
            _ if depth > limits::INSTANCE_DEPTH => true,
            Some((_, Sort::Class(class))) => {
                self[*class].superclasses.iter().any(|each| self.may_equate(*each, depth + 1))
            }
            Some((TypeId::COERCIBLE, _) | (_, Sort::Implicit)) => false,
            _ => self.store.scheme(constraint).is_none(),
        }
    }

    /// The key of a constraint among the instances of its class.
    pub fn instance_key(&self, constraint: Type) -> Option<TypeId> {
        self.store.spine(constraint).1.first().and_then(|first| self.store.head(*first))
    }

    /// The instances that `module` sees and that could be for this constraint.
    pub fn candidates(&self, module: ModuleId, class: ClassId, constraint: Type) -> Vec<InstanceId> {
        let instances = &self[class].instances;
        let mut found: Vec<_> = match self.instance_key(constraint) {
            Some(head) => {
                [Some(head), None].iter().filter_map(|key| instances.get(key)).flatten().copied().collect()
            }
            None => instances.values().flatten().copied().collect(),
        };
        found.retain(|id| {
            self[*id].module == module
                || self[module].below.contains(&self[*id].module)
                || self[self[*id].module].is_library
        });
        found.sort_unstable();
        found
    }

    /// The most specific instance for a constraint, with the choices for its variables. There is none
    /// while learning more of the constraint's variables could change the choice.
    pub fn instance_for(
        &mut self,
        module: ModuleId,
        class: ClassId,
        constraint: Type,
    ) -> Option<(InstanceId, Choices)> {
        if self.instance_key(constraint).is_none() && !self[class].instances.contains_key(&None) {
            return None;
        }
        let (mut matching, mut others) = (Vec::new(), Vec::new());
        for id in self.candidates(module, class, constraint) {
            let mut choices = Vec::new();
            match self.store.matches(self[id].head, constraint, &mut choices) {
                true => matching.push((id, choices)),
                false => others.push(id),
            }
        }
        let mut best: Vec<_> = matching
            .iter()
            .filter(|(id, _)| {
                !matching.iter().any(|(other, _)| other != id && self.is_more_specific(*other, *id))
            })
            .collect();
        if best.iter().any(|(id, _)| !self[*id].incoherent) {
            best.retain(|(id, _)| !self[*id].incoherent);
        }
        let (id, choices) = best.first().filter(|(id, _)| best.len() == 1 || self[*id].incoherent)?;
        let may_change = !self[*id].incoherent
            && others.into_iter().any(|other| {
                let head = self
                    .store
                    .substitution([], Generics::Renamed)
                    .apply(self.instances[other.0 as usize].head);
                !self[other].incoherent && self.store.unifiable(head, constraint, may_vary, &mut Vec::new())
            });
        (!may_change).then(|| (*id, choices.clone()))
    }

    fn is_more_specific(&mut self, one: InstanceId, other: InstanceId) -> bool {
        let (one, other) = (self[one].head, self[other].head);
        self.store.matches(other, one, &mut Vec::new()) && !self.store.matches(one, other, &mut Vec::new())
    }

    /// Declares the instance for a constraint of a class that the compiler solves, if there is to be one.
    pub(super) fn generate_instance(
        &mut self,
        module: ModuleId,
        class: ClassId,
        constraint: Type,
    ) -> Option<()> {
        let arguments = self.store.spine(constraint).1;
        let first = self.instance_key(constraint)?;
        let (mut head, mut variables) = (constraint, Vec::new());
        let text = match (self.standard_name(self[class].constructor), &self[first].sort) {
            ("Typeable", _) if self.store.node(arguments[0]) == Node::Constructor(first) => {
                generated::representation(self, first)
            }
            ("KnownNat", Sort::Natural(value)) => format!("derived = Known {value}"),
            ("KnownSymbol", Sort::Symbol(text)) => format!("derived = Known {}", generated::quoted(text)),
            ("HasField", Sort::Symbol(name)) => {
                let name = name.clone();
                let (owner, _) = self.representation(*arguments.get(1)?)?;
                let label = self[owner].labels.iter().copied().find(|label| self[*label].name == name)?;
                let scheme = self.store.flattened(self[label].signature?);
                let (record, field) = self.store.as_function(scheme.body)?;
                if !self.is_visible(module, Entity::Variable(label))
                    || matches!(self[label].meaning, Meaning::HiddenField)
                    || self.store.survey(&[field]).has_scheme
                {
                    return None;
                }
                head = self
                    .store
                    .apply_all(self[self[class].constructor].itself, &[arguments[0], record, field]);
                variables = self.anonymous(&scheme.variables);
                format!("derived = %v'{}", label.0)
            }
            _ => return None,
        };
        let known = self[class].instances.get(&Some(first)).cloned().unwrap_or_default();
        if known.into_iter().any(|id| self.store.equal(self[id].head, head)) {
            return None;
        }
        let (span, module, methods) =
            (self[*self[class].methods.first()?].span, self[class].module, Methods::Generated(text.into()));
        let (context, fields, incoherent) = Default::default();
        let id = Instance { span, module, class, head, context, variables, incoherent, methods, fields }
            .enter(self);
        self[class].instances.entry(Some(first)).or_default().push(id);
        Some(())
    }
}
