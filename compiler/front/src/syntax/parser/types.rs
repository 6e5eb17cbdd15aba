//! Types and contexts.

use super::Parser;
use crate::diagnostic::Result;
use crate::source::Span;
use crate::syntax::token::Lexeme;
use crate::syntax::{Name, Qualified, Text, Type, TypeForm, tuple_name, tuple_size};

impl Parser {
    pub fn qualified(&mut self) -> Result<Qualified> {
        let quantified = self.forall()?;
        let mut context = Vec::new();
        loop {
            let body = self.full_type()?;
            if !self.eat("=>") {
                return Ok(Qualified { quantified, context, body });
            }
            context.extend(constraints(body));
        }
    }

    fn forall(&mut self) -> Result<Vec<Name>> {
        if !self.is_word("forall") || !matches!(self.ahead(1), Lexeme::Variable(_)) {
            return Ok(Vec::new());
        }
        self.advance();
        let names = self.type_parameters();
        if self.eat_word(".") { Ok(names) } else { self.expected("`.`") }
    }

    pub(super) fn type_parameters(&mut self) -> Vec<Name> {
        std::iter::from_fn(|| self.name_if(|next| matches!(next, Lexeme::Variable(_)), |_| false)).collect()
    }

    fn built_in(&self, start: Span, name: Text, arguments: Vec<Type>) -> Type {
        let span = self.since(start);
        let head = Type { span, form: TypeForm::Constructor(name) };
        if arguments.is_empty() {
            head
        } else {
            Type { span, form: TypeForm::Apply(Box::new(head), arguments) }
        }
    }

    pub(super) fn full_type(&mut self) -> Result<Type> {
        self.nested(|parser| {
            let start = parser.span();
            let quantified = parser.forall()?;
            if !quantified.is_empty() {
                let body = parser.full_type()?;
                return Ok(Type {
                    span: parser.since(start),
                    form: TypeForm::Forall(quantified, Box::new(body)),
                });
            }
            let parameter = parser.applied_type()?;
            if !parser.eat("->") {
                return Ok(parameter);
            }
            let result = parser.full_type()?;
            Ok(parser.built_in(start, "->".into(), vec![parameter, result]))
        })
    }

    pub(super) fn applied_type(&mut self) -> Result<Type> {
        let start = self.span();
        let head = self.atomic_type()?;
        let mut arguments = Vec::new();
        while self.at_atomic_type() {
            arguments.push(self.atomic_type()?);
        }
        if arguments.is_empty() {
            return Ok(head);
        }
        Ok(Type { span: self.since(start), form: TypeForm::Apply(Box::new(head), arguments) })
    }

    pub(super) fn at_atomic_type(&self) -> bool {
        matches!(self.peek(), Lexeme::Variable(_) | Lexeme::Constructor(_) | Lexeme::Reserved("(" | "["))
    }

    pub(super) fn atomic_type(&mut self) -> Result<Type> {
        let start = self.span();
        let form = match self.peek() {
            Lexeme::Variable(name) => TypeForm::Variable(name.clone()),
            Lexeme::Constructor(name) => TypeForm::Constructor(name.clone()),
            Lexeme::Reserved("[") => {
                self.advance();
                let element = if self.is("]") { Vec::new() } else { vec![self.full_type()?] };
                self.expect("]")?;
                return Ok(self.built_in(start, "[]".into(), element));
            }
            Lexeme::Reserved("(") => return self.parenthesised_type(),
            _ => return self.expected("a type"),
        };
        self.advance();
        Ok(Type { span: start, form })
    }

    fn parenthesised_type(&mut self) -> Result<Type> {
        let start = self.advance();
        if self.eat("->") {
            self.expect(")")?;
            return Ok(self.built_in(start, "->".into(), Vec::new()));
        }
        if self.is(")") || self.is(",") {
            let size = self.tuple_commas()?;
            return Ok(self.built_in(start, tuple_name(size), Vec::new()));
        }
        let mut components = self.listed(")", Self::full_type)?;
        Ok(match self.check_tuple(components.len())? {
            1 => components.remove(0),
            size => self.built_in(start, tuple_name(size), components),
        })
    }
}

/// The constraints of a context, which was read as a type.
fn constraints(context: Type) -> Vec<Type> {
    let is_tuple =
        |head: &Type| matches!(&head.form, TypeForm::Constructor(name) if tuple_size(name).is_some());
    match context.form {
        TypeForm::Constructor(name) if &*name == "()" => Vec::new(),
        TypeForm::Apply(head, components) if is_tuple(&head) => components,
        _ => vec![context],
    }
}
