//! Signatures: what they quantify, and whether a use could ever decide it.

use super::Resolver;
use super::types::{STAR, TypeReader, Unbound, types_of};
use crate::Dialect;
use crate::diagnostic::{Problem, Result};
use crate::source::Span;
use crate::syntax::{self, Extension};
use crate::typing::print::Printer;
use crate::typing::store::Type;
use crate::world::{TypeId, TypeVariable, VariableId};

pub struct Signature {
    pub whole: Type,
    /// The variables that the definition can name.
    pub scoped: Vec<TypeVariable>,
}

impl TypeReader<'_> {
    /// Binds the variables of an outermost `forall`. If there is one, it must bind them all.
    pub fn quantifiers(&mut self, binders: Option<&[syntax::Binder]>) -> Result<Vec<TypeVariable>> {
        let explicit = self.bind(binders.unwrap_or_default())?;
        if binders.is_some() && self.world[self.module].dialect == Dialect::Haskell {
            self.unbound = Unbound::Refused;
        }
        Ok(explicit)
    }

    pub fn signature(&mut self, written: &syntax::Type) -> Result<Signature> {
        let (binders, context, body) = written.split();
        let explicit = self.quantifiers(binders)?;
        let (context, body) = (self.context(context)?, self.read(body, STAR)?);
        let mut variables = types_of(&[&self.introduced[..], &explicit].concat());
        variables.retain(|variable| self.world.store.level(*variable).is_none());
        if let Some(undecided) = self.ambiguous(&variables, &context, body) {
            let name = Printer::new(self.world).show(undecided);
            return Err(ambiguity(
                written.span,
                format!("a constraint is ambiguous: the type does not mention `{name}`"),
            ));
        }
        let scoped = if self.has(Extension::ScopedTypeVariables) { explicit } else { Vec::new() };
        Ok(Signature { whole: self.world.store.forall(variables, context, body), scoped })
    }

    /// One of `variables` that a class constrains, and that nothing could decide where the type is used.
    pub fn ambiguous(&mut self, variables: &[Type], context: &[Type], body: Type) -> Option<Type> {
        if context.is_empty() || self.has(Extension::AllowAmbiguousTypes) {
            return None;
        }
        let (mut deciding, mut plain) = (vec![body], Vec::new());
        for &constraint in context {
            let links =
                self.world.closure(constraint).into_iter().any(|(each, _)| match self.world.class_of(each) {
                    Some(class) => !self.world[class].dependencies.is_empty(),
                    None => self.world.store.head(each) != Some(TypeId::COERCIBLE),
                });
            if links { &mut deciding } else { &mut plain }.push(constraint);
        }
        let decided = self.world.store.variables(&deciding);
        let constrained = self.world.store.variables(&plain);
        constrained.into_iter().find(|variable| variables.contains(variable) && !decided.contains(variable))
    }
}

pub fn ambiguity(span: Span, message: String) -> Box<Problem> {
    Problem::new(span, message).note("the extension AllowAmbiguousTypes leaves this to type applications")
}

impl Resolver<'_> {
    pub(super) fn type_reader(&mut self, unbound: Unbound) -> TypeReader<'_> {
        let mut reader = TypeReader::new(self.world, self.module, self.type_variables.clone(), unbound);
        if unbound != Unbound::Quantified || reader.has(Extension::PartialTypeSignatures) {
            reader.wildcards = Unbound::Inferred;
        }
        reader
    }

    pub fn signature(&mut self, written: &syntax::Type) -> Result<Signature> {
        self.type_reader(Unbound::Quantified).signature(written)
    }

    pub fn give_signature(&mut self, variable: VariableId, written: &syntax::Type) -> Result<()> {
        let Signature { whole, scoped } = self.signature(written)?;
        (self.world[variable].signature, self.world[variable].scoped) = (Some(whole), scoped);
        Ok(())
    }

    /// The type in a pattern. Its new variables stay in scope for the caller.
    pub(super) fn pattern_type(&mut self, written: &syntax::Type) -> Result<Type> {
        let mut reader = self.type_reader(Unbound::Inferred);
        let read = reader.read(written, STAR)?;
        let introduced = reader.introduced;
        self.type_variables.extend(introduced);
        Ok(read)
    }

    /// Takes the enclosing type variables out of scope, unless the module has them scoped.
    pub fn hide_type_variables(&mut self) {
        if !self.has(Extension::ScopedTypeVariables) {
            self.type_variables.clear();
        }
    }

    /// A type in terms of a signature's variables, as it is inside that signature's definition.
    pub fn inside_definition(&mut self, of: Type) -> Type {
        self.world.store.substitute(&self.rigids, of)
    }
}
