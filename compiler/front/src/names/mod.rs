//! Resolves names and fixities, and reduces the syntax to the small language of [`crate::tree`].

pub mod block;
mod expression;
mod fixity;
mod pattern;
mod record;
pub mod scope;
pub mod signature;
mod statement;
mod sugar;
pub mod types;

use crate::Dialect;
use crate::diagnostic::{Result, refuse};
use crate::source::Span;
use crate::syntax::{Extension, Text};
use crate::tree::{Pattern, Term};
use crate::typing::store::Type;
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
    /// What the variables of the innermost signature are inside its definition.
    rigids: Vec<(Type, Type)>,
    /// The signatures with wildcards whose definitions have not been read.
    partial: FxHashMap<VariableId, crate::syntax::Type>,
}

impl<'w> Resolver<'w> {
    pub fn new(world: &'w mut World, module: ModuleId) -> Self {
        let haskell = world[module].dialect == Dialect::Haskell;
        let (locals, shadowed, open_blocks, owners, type_variables, rigids, partial) = Default::default();
        Resolver {
            world,
            module,
            haskell,
            locals,
            shadowed,
            open_blocks,
            owners,
            type_variables,
            rigids,
            partial,
        }
    }

    fn has(&self, extension: Extension) -> bool {
        self.world[self.module].extensions.has(extension)
    }

    fn bind(&mut self, name: &Text, span: Span) -> VariableId {
        let variable = self.world.add_variable(name.clone(), span);
        self.shadowed.push((name.clone(), self.locals.insert(name.clone(), variable)));
        variable
    }

    /// Runs `body`, and then ends the scope of the locals that it bound.
    fn scoped<T>(&mut self, body: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let (outer, outer_types) = (self.shadowed.len(), self.type_variables.len());
        let result = body(self);
        self.type_variables.truncate(outer_types);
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
        self.world.find_value(self.module, name, span)?.ok_or_else(|| {
            let locals = self.locals.keys().map(|name| &**name);
            self.world.undefined(self.module, Namespace::Values, name, span, locals)
        })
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
        Term::variable(span, variable)
    }

    fn known(&mut self, name: &str, span: Span) -> Result<Term> {
        Ok(self.mention(self.world.known(name, span)?, span))
    }

    /// A function that syntax stands for: the library's, or with RebindableSyntax the one in scope.
    fn rebindable(&mut self, name: &str, span: Span) -> Result<Term> {
        if self.has(Extension::RebindableSyntax) { self.named(name, span) } else { self.known(name, span) }
    }

    /// A constructor or a pattern synonym, in an expression.
    fn constructing(&mut self, constructor: ConstructorIndex, span: Span) -> Result<Term> {
        match self.world[constructor].synonym.map(|synonym| synonym.builder) {
            None => Ok(Term::constructor(span, constructor)),
            Some(Some(builder)) => Ok(self.mention(builder, span)),
            Some(None) => {
                let name = &self.world[constructor].name;
                refuse(span, format!("the pattern synonym `{name}` only matches, and cannot make a value"))
            }
        }
    }

    /// A constructor or a pattern synonym, in a pattern.
    fn constructed(&mut self, constructor: ConstructorIndex, fields: Vec<Pattern>, span: Span) -> Pattern {
        let pattern = Pattern::Constructor(span, constructor, fields);
        match self.world[constructor].synonym {
            Some(synonym) => Pattern::View(Box::new(self.mention(synonym.matcher, span)), Box::new(pattern)),
            None => pattern,
        }
    }
}
