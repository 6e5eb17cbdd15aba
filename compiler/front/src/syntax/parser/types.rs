//! Types, kinds and contexts.

use super::Parser;
use crate::Dialect;
use crate::diagnostic::{Result, refuse};
use crate::source::Span;
use crate::syntax::token::Lexeme;
use crate::syntax::{
    Binder, Extension, Literal, Name, Text, Type, TypeForm, is_implicit, tuple_name, tuple_size,
    unboxed_tuple_name,
};

impl Parser {
    /// The variables of a `forall`, if one is next. Also whether it ends in an arrow.
    pub(super) fn forall(&mut self) -> Result<Option<(Vec<Binder>, bool)>> {
        if !self.is_word("forall")
            || (self.dialect == Dialect::PureLang && !matches!(self.ahead(1), Lexeme::Variable(_)))
        {
            return Ok(None);
        }
        self.advance();
        let mut binders = Vec::new();
        while matches!(self.peek(), Lexeme::Variable(_) | Lexeme::Reserved("(" | "{")) {
            binders.push(self.binder()?);
        }
        let visible = self.eat("->");
        if visible || self.eat_word(".") { Ok(Some((binders, visible))) } else { self.expected("`.`") }
    }

    pub(super) fn binder(&mut self) -> Result<Binder> {
        let inferred = self.eat("{");
        let bracketed = inferred || self.eat("(");
        let name = self.variable()?;
        let kind = (bracketed && self.eat("::")).then(|| self.full_type()).transpose()?;
        if bracketed {
            self.expect(if inferred { "}" } else { ")" })?;
        }
        Ok(Binder { name, kind, inferred })
    }

    fn applied_to(&self, start: Span, form: TypeForm, arguments: Vec<Type>) -> Type {
        let span = self.since(start);
        let head = Type { span, form };
        if arguments.is_empty() {
            head
        } else {
            Type { span, form: TypeForm::Apply(Box::new(head), arguments) }
        }
    }

    fn built_in(&self, start: Span, name: Text, arguments: Vec<Type>) -> Type {
        self.applied_to(start, TypeForm::Constructor(name), arguments)
    }

    /// A type that may have a kind after it.
    pub(super) fn kinded_type(&mut self) -> Result<Type> {
        let written = self.full_type()?;
        if !self.eat("::") {
            return Ok(written);
        }
        let kind = self.full_type()?;
        Ok(Type { span: self.since(written.span), form: TypeForm::Kinded(Box::new([written, kind])) })
    }

    pub fn full_type(&mut self) -> Result<Type> {
        self.nested(|parser| {
            let start = parser.span();
            if let Some((binders, visible)) = parser.forall()? {
                let mut body = parser.full_type()?;
                for binder in binders.iter().rev().filter(|_| visible) {
                    let kind = binder.kind.clone().unwrap_or(Type { span: start, form: TypeForm::Wildcard });
                    body = parser.built_in(start, "->".into(), vec![kind, body]);
                }
                return Ok(Type {
                    span: parser.since(start),
                    form: TypeForm::Forall(binders, Box::new(body)),
                });
            }
            if let Lexeme::Variable(name) = parser.peek().clone()
                && is_implicit(&name)
            {
                parser.advance();
                parser.expect("::")?;
                let form = TypeForm::Implicit(name, Box::new(parser.full_type()?));
                return Ok(Type { span: parser.since(start), form });
            }
            let first = parser.operator_type()?;
            if parser.eat("=>") {
                let form = TypeForm::Qualified(constraints(first), Box::new(parser.full_type()?));
                return Ok(Type { span: parser.since(start), form });
            }
            if !parser.eat("->") {
                return Ok(first);
            }
            let result = parser.full_type()?;
            Ok(parser.built_in(start, "->".into(), vec![first, result]))
        })
    }

    fn is_star(&self) -> bool {
        self.dialect == Dialect::Haskell
            && self.has(Extension::StarIsType)
            && (self.is_word("*") || self.is_word("★"))
    }

    fn type_operator(&mut self) -> Result<Option<Type>> {
        let start = self.span();
        let ticked = self.is("'");
        let quoted = *self.ahead(usize::from(ticked)) == Lexeme::Reserved("`");
        let next = if ticked || self.is("`") {
            self.ahead(usize::from(ticked) + usize::from(quoted))
        } else {
            self.peek()
        };
        let form = match (next, quoted) {
            _ if self.dialect == Dialect::PureLang => return Ok(None),
            (Lexeme::ConstructorOperator(name), false) | (Lexeme::Constructor(name), true) if ticked => {
                TypeForm::Promoted(name.clone())
            }
            (Lexeme::ConstructorOperator(name) | Lexeme::VariableOperator(name), false)
            | (Lexeme::Constructor(name), true) => TypeForm::Constructor(name.clone()),
            (Lexeme::Variable(name), true) => TypeForm::Variable(name.clone()),
            (Lexeme::Reserved("~"), false) => TypeForm::Constructor("~".into()),
            _ => return Ok(None),
        };
        self.at += usize::from(ticked) + usize::from(quoted) + 1;
        if quoted {
            self.expect("`")?;
        }
        Ok(Some(Type { span: self.since(start), form }))
    }

    pub(super) fn operator_type(&mut self) -> Result<Type> {
        let start = self.span();
        let mut parts = vec![self.applied_type()?];
        while let Some(operator) = self.type_operator()? {
            self.descend()?;
            parts.extend([operator, self.applied_type()?]);
        }
        let form = match parts.len() {
            1 => return Ok(parts.remove(0)),
            3 => TypeForm::Apply(Box::new(parts.remove(1)), parts),
            _ => TypeForm::Operators(parts),
        };
        Ok(Type { span: self.since(start), form })
    }

    pub(super) fn applied_type(&mut self) -> Result<Type> {
        let start = self.span();
        let head = self.atomic_type()?;
        let mut arguments = Vec::new();
        loop {
            if self.at_atomic_type() {
                arguments.push(self.atomic_type()?);
            } else if self.is("@") && self.is_prefix() {
                // Kinds are not among a type's arguments here.
                self.advance();
                self.atomic_type()?;
            } else {
                break;
            }
        }
        if arguments.is_empty() {
            return Ok(head);
        }
        Ok(Type { span: self.since(start), form: TypeForm::Apply(Box::new(head), arguments) })
    }

    pub(super) fn at_atomic_type(&self) -> bool {
        match self.peek() {
            Lexeme::Variable(_) | Lexeme::Constructor(_) | Lexeme::Reserved("(" | "[" | "(#") => true,
            Lexeme::Reserved("'") => {
                !matches!(self.ahead(1), Lexeme::ConstructorOperator(_) | Lexeme::Reserved("`"))
            }
            Lexeme::Reserved("_") | Lexeme::Literal(Literal::Integer(_) | Literal::String(_)) => {
                self.dialect == Dialect::Haskell
            }
            _ => self.is_star(),
        }
    }

    pub(super) fn atomic_type(&mut self) -> Result<Type> {
        let start = self.span();
        if !self.at_atomic_type() {
            return self.expected("a type");
        }
        let form = match self.peek() {
            Lexeme::Variable(name) => TypeForm::Variable(name.clone()),
            Lexeme::Constructor(name) => TypeForm::Constructor(name.clone()),
            Lexeme::Reserved("_") => TypeForm::Wildcard,
            Lexeme::Literal(Literal::Integer(value)) => TypeForm::Natural(value.clone()),
            Lexeme::Literal(Literal::String(codes)) => {
                TypeForm::Symbol(codes.iter().copied().filter_map(char::from_u32).collect::<String>().into())
            }
            Lexeme::Reserved("[") => return self.bracketed_type(false),
            Lexeme::Reserved("(") => return self.parenthesised_type(),
            Lexeme::Reserved("(#") => {
                self.advance();
                let components = self.listed("#)", Self::kinded_type)?;
                return Ok(self.built_in(
                    start,
                    unboxed_tuple_name(self.check_tuple(components.len())?),
                    components,
                ));
            }
            Lexeme::Reserved("'") => return self.promoted_type(),
            _ => TypeForm::Constructor("★".into()),
        };
        self.advance();
        Ok(Type { span: start, form })
    }

    fn promoted_type(&mut self) -> Result<Type> {
        let start = self.advance();
        if self.is("[") {
            return self.bracketed_type(true);
        }
        let written = self.nested(Self::atomic_type)?;
        let (head, arguments) = match written.form {
            TypeForm::Apply(head, arguments) => (head.form, arguments),
            form => (form, Vec::new()),
        };
        match head {
            TypeForm::Constructor(name) => Ok(self.applied_to(start, TypeForm::Promoted(name), arguments)),
            _ => refuse(start, "only a data constructor can follow a tick"),
        }
    }

    fn bracketed_type(&mut self, ticked: bool) -> Result<Type> {
        let start = self.advance();
        let elements = self.listed("]", |parser| parser.descend().and_then(|()| parser.kinded_type()))?;
        if !ticked && elements.len() < 2 {
            return Ok(self.built_in(start, "[]".into(), elements));
        }
        let promoted =
            |name: &str, arguments| self.applied_to(start, TypeForm::Promoted(name.into()), arguments);
        Ok(elements
            .into_iter()
            .rfold(promoted("[]", Vec::new()), |tail, head| promoted(":", vec![head, tail])))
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
        if !self.at_atomic_type()
            && let Some(operator) = self.type_operator()?
        {
            self.expect(")")?;
            return Ok(operator);
        }
        let mut components = self.listed(")", Self::kinded_type)?;
        Ok(match self.check_tuple(components.len())? {
            1 => components.remove(0),
            size => self.built_in(start, tuple_name(size), components),
        })
    }
}

/// The constraints of a context, which was read as a type.
pub(super) fn constraints(context: Type) -> Vec<Type> {
    let is_tuple =
        |head: &Type| matches!(&head.form, TypeForm::Constructor(name) if tuple_size(name).is_some());
    match context.form {
        TypeForm::Constructor(name) if &*name == "()" => Vec::new(),
        TypeForm::Apply(head, components) if is_tuple(&head) => components,
        _ => vec![context],
    }
}

/// A parameter in the head of a declaration, which was read as a type.
pub(super) fn as_binder(written: &Type) -> Result<Binder> {
    let (variable, kind) = match &written.form {
        TypeForm::Kinded(parts) => (&parts[0], Some(parts[1].clone())),
        _ => (written, None),
    };
    match &variable.form {
        TypeForm::Variable(text) => {
            Ok(Binder { name: Name { text: text.clone(), span: variable.span }, kind, inferred: false })
        }
        _ => refuse(written.span, "expected a type variable"),
    }
}
