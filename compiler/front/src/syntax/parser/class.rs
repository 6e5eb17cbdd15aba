//! Classes, instances and type families.

use super::Parser;
use super::types::as_binder;
use crate::diagnostic::{Result, refuse};
use crate::syntax::token::Lexeme;
use crate::syntax::{
    Class, Declaration, Equation, Family, FamilyInstance, Head, Instance, Name, Strategy, Type, TypeForm,
    unqualified,
};

/// The name and parameters in the head of a type or class declaration.
pub(super) fn declared(written: &Type) -> Result<Head> {
    let (written, kind) = match &written.form {
        TypeForm::Kinded(parts) => (&parts[0], Some(parts[1].clone())),
        _ => (written, None),
    };
    let (name, parameters) = written.split().2.spine();
    let text = match &name.form {
        TypeForm::Constructor(text)
            if !text.starts_with(['(', '[']) && &**text != "->" && unqualified(text) == &**text =>
        {
            text.clone()
        }
        _ => {
            return refuse(name.span, "expected the name being declared, which starts with a capital letter");
        }
    };
    let binders = parameters.into_iter().map(as_binder).collect::<Result<_>>()?;
    Ok(Head { name: Name { text, span: name.span }, binders, kind })
}

impl Parser {
    fn type_variables(&mut self) -> Vec<Name> {
        std::iter::from_fn(|| self.name_if(|next| matches!(next, Lexeme::Variable(_)), |_| false)).collect()
    }

    pub(super) fn family(&mut self, is_data: bool) -> Result<Family> {
        let mut head = declared(&self.kinded_type()?)?;
        let mut injective = Vec::new();
        if self.eat("=") {
            head.kind = self.binder()?.kind;
            if self.eat("|") {
                self.variable()?;
                self.expect("->")?;
                injective = self.type_variables();
            }
        }
        let equations = (!is_data && self.eat("where")).then(|| self.block_of(Self::equation)).transpose()?;
        Ok(Family { head, is_data, equations, injective })
    }

    pub(super) fn equation(&mut self) -> Result<Equation> {
        let left = self.full_type()?;
        self.expect("=")?;
        Ok(Equation { left, right: self.kinded_type()? })
    }

    pub(super) fn data_instance(&mut self, is_newtype: bool) -> Result<FamilyInstance> {
        let head = self.kinded_type()?;
        let data = self.data(is_newtype, head.span)?;
        Ok(FamilyInstance::Data(head, data))
    }

    pub(super) fn class(&mut self) -> Result<Class> {
        let written = self.full_type()?;
        let context = written.split().1.into_iter().cloned().collect();
        let (dependencies, families, equations, body) = Default::default();
        let mut class = Class { head: declared(&written)?, context, dependencies, families, equations, body };
        if self.eat("|") {
            class.dependencies = self.separated(",", |parser| {
                let from = parser.type_variables();
                parser.expect("->")?;
                Ok([from, parser.type_variables()])
            })?;
        }
        if self.eat("where") {
            self.block(|parser| parser.class_member(&mut class))?;
        }
        Ok(class)
    }

    fn class_member(&mut self, class: &mut Class) -> Result<()> {
        if self.eat("default") {
            let names = self.separated(",", Self::variable)?;
            self.expect("::")?;
            class.body.push(Declaration::DefaultSignature(names, self.full_type()?));
        } else if self.eat("data") {
            self.eat_word("family");
            class.families.push(self.family(true)?);
        } else if self.eat("type") {
            let is_family = self.eat_word("family");
            let first = self.at;
            if !is_family && (self.eat("instance") || self.full_type().is_ok_and(|_| self.is("="))) {
                self.at = first + usize::from(self.tokens[first].lexeme == Lexeme::Reserved("instance"));
                let equation = self.equation()?;
                if !self.is("|") {
                    class.equations.push(equation);
                    return Ok(());
                }
            }
            self.at = first;
            class.families.push(self.family(false)?);
        } else {
            self.declaration(&mut class.body)?;
        }
        Ok(())
    }

    pub(super) fn instance(&mut self, strategy: Option<Strategy>) -> Result<Instance> {
        let incoherent = self.tokens[self.at].pragma == Some("INCOHERENT");
        let head = self.full_type()?;
        let (mut body, mut families) = (Vec::new(), Vec::new());
        if strategy.is_none() && self.eat("where") {
            self.block(|parser| {
                let Lexeme::Reserved(keyword @ ("type" | "data" | "newtype")) = *parser.peek() else {
                    return parser.declaration(&mut body);
                };
                parser.advance();
                parser.eat("instance");
                families.push(match keyword {
                    "type" => FamilyInstance::Type(parser.equation()?),
                    _ => parser.data_instance(keyword == "newtype")?,
                });
                Ok(())
            })?;
        }
        Ok(Instance { head, incoherent, strategy, body, families })
    }
}
