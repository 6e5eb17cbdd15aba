//! Definitions that the compiler writes as Haskell text, and then parses.
//!
//! Their names are those of their class's module. `%name` is the base module's `name`, and every
//! definition is called `derived`.

use crate::Dialect;
use crate::diagnostic::{Result, refuse};
use crate::names::scope::BASE_PREFIX;
use crate::source::Span;
use crate::syntax::parser::Parser;
use crate::syntax::token::Lexeme;
use crate::syntax::{Declaration, Extensions, Function, lexer};
use crate::world::{ConstructorIndex, TypeId, World};
use std::rc::Rc;

const QUALIFIER: &str = "Base'.";

pub fn parse(equations: &str, span: Span) -> Result<Rc<Function>> {
    let text = format!("{{ {equations} }}").replace('%', QUALIFIER);
    let tokens = lexer::tokenize(&text, span.file, Dialect::Haskell, Extensions::default());
    let mut tokens = tokens.or_else(|problem| refuse(span, problem.message))?;
    for token in &mut tokens {
        token.span = span;
        if let Lexeme::Variable(name) | Lexeme::Constructor(name) | Lexeme::VariableOperator(name) =
            &mut token.lexeme
            && let Some(plain) = name.strip_prefix(QUALIFIER)
        {
            *name = format!("{BASE_PREFIX}{plain}").into();
        }
    }
    match Parser::new(tokens, Dialect::Haskell, Extensions::default()).module()?.declarations.pop() {
        Some(Declaration::Function(function)) => Ok(function),
        _ => refuse(span, "this cannot be derived"),
    }
}

/// A string literal. Every character is escaped, so that `%` and `\` in operators do no harm.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", text.chars().map(|c| format!("\\{}", c as u32)).collect::<String>())
}

pub fn name(constructor: ConstructorIndex) -> String {
    format!("%C'{}", constructor.0)
}

/// The package and the module that a type is said to be from.
pub fn home(world: &World, id: TypeId) -> (&str, &str) {
    match world[id].module.map(|module| &world[module]) {
        Some(module) => (if module.is_library { "base" } else { "main" }, &module.name),
        None => ("ghc-prim", "GHC.Types"),
    }
}

/// The method of `Typeable` for a type constructor. Its number tells it from all others in the program.
pub fn representation(world: &World, id: TypeId) -> String {
    let (package, module) = home(world, id);
    let name = if id == TypeId::STAR { "*" } else { &world[id].name };
    format!("derived = constructorRep {} {} {} {}", id.0, quoted(package), quoted(module), quoted(name))
}
