//! Types as they are shown in diagnostics.

use super::store::{Node, Type};
use crate::syntax::{is_operator, tuple_size};
use crate::world::{TypeId, World};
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

    fn all(&mut self, types: &[Type], position: Position) -> Vec<String> {
        types.iter().take(PARTS_SHOWN).map(|each| self.at(*each, position)).collect()
    }

    fn at(&mut self, shown: Type, position: Position) -> String {
        if self.budget == 0 {
            return "…".into();
        }
        self.budget -= 1;
        let store = &self.world.store;
        if store.scheme(shown).is_some() {
            let text = self.scheme(shown);
            return if position > Position::Anywhere { format!("({text})") } else { text };
        }
        let (mut head, mut arguments) = store.spine(shown);
        if let Node::Family(family, row) = store.node(head) {
            (head, arguments) = (self.world[family].itself, [store.spine(row).1, arguments].concat());
        }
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
            (_, [own]) if name.starts_with('?') => {
                (format!("{name} :: {}", self.at(*own, Position::Anywhere)), Position::Anywhere)
            }
            (_, [left, right]) if is_operator(name.trim_start_matches('\'')) => {
                let left = self.at(*left, Position::LeftOfArrow);
                (format!("{left} {name} {}", self.at(*right, Position::LeftOfArrow)), Position::Anywhere)
            }
            _ => (
                format!("{name} {}", self.all(&arguments, Position::Argument).join(" ")),
                Position::LeftOfArrow,
            ),
        };
        if position > loosest { format!("({text})") } else { text }
    }

    fn scheme(&mut self, shown: Type) -> String {
        let scheme = self.world.store.flattened(shown);
        let mut text = String::new();
        if !scheme.variables.is_empty() {
            text = format!("forall {}. ", self.all(&scheme.variables, Position::Argument).join(" "));
        }
        match &self.all(&scheme.context, Position::Anywhere)[..] {
            [] => {}
            [only] => text.push_str(&format!("{only} => ")),
            several => text.push_str(&format!("({}) => ", several.join(", "))),
        }
        text + &self.at(scheme.body, Position::Anywhere)
    }

    fn name(&mut self, head: Type) -> String {
        let label = match self.world.store.node(head) {
            Node::Constructor(TypeId::ARROW) => return "(->)".into(),
            Node::Constructor(TypeId::STAR) => return "*".into(),
            Node::Constructor(id) => return self.world[id].name.to_string(),
            _ => self.world.store.written(head).map(|(name, _)| name),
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
