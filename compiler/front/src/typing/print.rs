//! Types as they are shown in diagnostics.

use super::store::{Node, Type};
use crate::syntax::tuple_size;
use crate::world::{Predicate, TypeId, World};
use rustc_hash::FxHashMap;

/// How many parts of one type are shown.
const PARTS_SHOWN: usize = 80;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Position {
    Anywhere,
    LeftOfArrow,
    Argument,
}

/// Gives each variable one name, in all the types that it shows.
pub struct Printer<'w> {
    world: &'w World,
    names: FxHashMap<Type, String>,
    budget: usize,
}

impl<'w> Printer<'w> {
    pub fn new(world: &'w World) -> Self {
        Printer { world, names: FxHashMap::default(), budget: 0 }
    }

    pub fn show(&mut self, shown: Type) -> String {
        self.budget = PARTS_SHOWN;
        self.at(shown, Position::Anywhere)
    }

    pub fn predicate(&mut self, predicate: &Predicate) -> String {
        self.budget = PARTS_SHOWN;
        let arguments = self.all(&predicate.arguments, Position::Argument);
        format!("{} {}", self.world[predicate.class].name, arguments.join(" "))
    }

    fn all(&mut self, types: &[Type], position: Position) -> Vec<String> {
        types.iter().take(PARTS_SHOWN).map(|each| self.at(*each, position)).collect()
    }

    fn at(&mut self, shown: Type, position: Position) -> String {
        if self.budget == 0 {
            return "…".into();
        }
        self.budget -= 1;
        let store = &self.world.store;
        let (head, arguments) = store.spine(shown);
        let name = self.name(head);
        let (text, loosest) = match (store.head(head), &arguments[..]) {
            (Some(TypeId::ARROW), [parameter, result]) => {
                let parameter = self.at(*parameter, Position::LeftOfArrow);
                (format!("{parameter} -> {}", self.at(*result, Position::Anywhere)), Position::Anywhere)
            }
            (Some(TypeId::LIST), [element]) if store.head(*element) == Some(TypeId::CHAR) => {
                return "String".into();
            }
            (Some(TypeId::LIST), [element]) => return format!("[{}]", self.at(*element, Position::Anywhere)),
            _ if tuple_size(&name) == Some(arguments.len()) => {
                return format!("({})", self.all(&arguments, Position::Anywhere).join(", "));
            }
            (_, []) => return name,
            _ => (
                format!("{name} {}", self.all(&arguments, Position::Argument).join(" ")),
                Position::LeftOfArrow,
            ),
        };
        if position > loosest { format!("({text})") } else { text }
    }

    fn name(&mut self, head: Type) -> String {
        let label = match self.world.store.node(head) {
            Node::Constructor(TypeId::ARROW) => return "(->)".into(),
            Node::Constructor(id) => return self.world[id].name.to_string(),
            Node::Rigid { label, .. } | Node::Generic(label) => self.world.store.label(label),
            _ => None,
        };
        if let Some(name) = self.names.get(&head) {
            return name.clone();
        }
        let numbered = (0..).map(|number| format!("{}{number}", label.map_or("t", |label| label)));
        let mut candidates = label.map(|label| label.to_string()).into_iter().chain(numbered);
        let name =
            candidates.find(|name| !self.names.values().any(|taken| taken == name)).unwrap_or_default();
        self.names.insert(head, name.clone());
        name
    }
}
