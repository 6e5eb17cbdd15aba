//! Resolves names and fixities, and reduces the syntax to the small language of [`crate::tree`].

pub mod block;
mod expression;
mod fixity;
mod pattern;
mod record;
pub mod scope;
mod sugar;
pub mod types;

use crate::Dialect;
use crate::diagnostic::{Result, refuse};
use crate::source::Span;
use crate::syntax::{Text, tuple_size};
use crate::tree::{Shape, Term};
use crate::world::{ConstructorIndex, ModuleId, TypeVariable, VariableId, World};
use rustc_hash::FxHashMap;
use scope::{Entity, Namespace};

pub struct Resolver<'w> {
    pub world: &'w mut World,
    module: ModuleId,
    haskell: bool,
    locals: FxHashMap<Text, VariableId>,
    /// Each local in scope, with the one that it hides.
    shadowed: Vec<(Text, Option<VariableId>)>,
    /// The blocks whose right-hand sides are being read, outermost first.
    open_blocks: Vec<block::Dependencies>,
    /// For a variable of an open block without a signature: the block, and its binding there.
    owners: FxHashMap<VariableId, (usize, u32)>,
    /// The type variables that enclosing signatures have brought into scope.
    type_variables: Vec<TypeVariable>,
}

impl<'w> Resolver<'w> {
    pub fn new(world: &'w mut World, module: ModuleId) -> Self {
        let haskell = world[module].dialect == Dialect::Haskell;
        let (locals, shadowed, open_blocks, owners, type_variables) = Default::default();
        Resolver { world, module, haskell, locals, shadowed, open_blocks, owners, type_variables }
    }

    fn bind(&mut self, name: &Text, span: Span) -> VariableId {
        let variable = self.world.add_variable(name.clone(), span);
        self.shadowed.push((name.clone(), self.locals.insert(name.clone(), variable)));
        variable
    }

    /// Runs `body`, and then ends the scope of the locals that it bound.
    fn scoped<T>(&mut self, body: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = self.shadowed.len();
        let result = body(self);
        for (name, hidden) in self.shadowed.drain(outer..).rev() {
            match hidden {
                Some(variable) => self.locals.insert(name, variable),
                None => self.locals.remove(&name),
            };
        }
        result
    }

    fn value(&mut self, name: &str, span: Span) -> Result<Entity> {
        if let Some(variable) = self.locals.get(name) {
            return Ok(Entity::Variable(*variable));
        }
        let special = match name {
            "[]" => Some(ConstructorIndex::NIL),
            ":" => Some(ConstructorIndex::CONS),
            "()" => Some(ConstructorIndex::UNIT),
            _ => tuple_size(name).map(|size| self.world.tuple(size)),
        };
        match special {
            Some(constructor) => Ok(Entity::Constructor(constructor)),
            None => self.world.find(self.module, Namespace::Values, name, span)?.ok_or_else(|| {
                let locals = self.locals.keys().map(|name| &**name);
                self.world.undefined(self.module, Namespace::Values, name, span, locals)
            }),
        }
    }

    fn constructor(&mut self, name: &str, span: Span) -> Result<ConstructorIndex> {
        match self.value(name, span)? {
            Entity::Constructor(constructor) => Ok(constructor),
            _ => refuse(span, format!("`{name}` makes an action, and an action cannot be taken apart")),
        }
    }

    pub fn mention(&mut self, variable: VariableId, span: Span) -> Term {
        if let Some(&(block, binding)) = self.owners.get(&variable) {
            self.open_blocks[block].depend_on(binding);
        }
        Term { span, shape: Shape::Use(self.world.use_of(variable)) }
    }

    fn known(&mut self, name: &str, span: Span) -> Result<Term> {
        Ok(self.mention(self.world.known(name, span)?, span))
    }
}
