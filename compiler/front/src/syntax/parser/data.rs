//! The right sides of `data` and `newtype`.

use super::Parser;
use super::types::constraints;
use crate::Dialect;
use crate::diagnostic::{Result, refuse};
use crate::source::Span;
use crate::syntax::token::Lexeme;
use crate::syntax::{
    Constructor, Data, Expression, Extension, Field, Form, Name, Strategy, Type, is_operator,
};

impl Parser {
    pub(super) fn data(&mut self, is_newtype: bool, name: Span) -> Result<Data> {
        let mut constructors = Vec::new();
        if self.eat("=") {
            constructors = self.separated("|", Self::data_constructor)?;
        } else if self.is("where") {
            self.only_in_haskell(self.span(), "GADTs")?;
            self.advance();
            self.block_until(
                |parser| parser.is("deriving"),
                |parser| parser.constructor_signature(&mut constructors),
            )?;
        }
        let mut deriving = Vec::new();
        while self.eat("deriving") {
            let strategy = self.strategy()?;
            let classes =
                if self.eat("(") { self.listed(")", Self::full_type)? } else { vec![self.atomic_type()?] };
            let strategy = if self.eat_word("via") { Strategy::Via(self.kinded_type()?) } else { strategy };
            deriving.extend(classes.into_iter().map(|class| (strategy.clone(), class)));
        }
        let may_be_strict = self.has(Extension::StrictData);
        if is_newtype
            && !matches!(&constructors[..], [only] if matches!(&only.fields[..], [field] if !field.strict || may_be_strict))
        {
            return refuse(name, "a newtype has exactly one constructor, with one field that is not strict");
        }
        Ok(Data { constructors, is_newtype, deriving })
    }

    pub(super) fn strategy(&mut self) -> Result<Strategy> {
        Ok(if self.eat_word("stock") {
            Strategy::Stock
        } else if self.eat_word("anyclass") {
            Strategy::AnyClass
        } else if self.eat("newtype") {
            Strategy::Newtype
        } else if self.eat_word("via") {
            Strategy::Via(self.kinded_type()?)
        } else {
            Strategy::Unstated
        })
    }

    fn at_strictness(&self) -> bool {
        *self.peek() == Lexeme::Bang || self.is_word("!") || (self.is("~") && self.has(Extension::StrictData))
    }

    fn field(&mut self, unmarked: fn(&mut Self) -> Result<Type>) -> Result<Field> {
        if !self.at_strictness() {
            return Ok(Field {
                label: None,
                strict: self.has(Extension::StrictData),
                declared: unmarked(self)?,
            });
        }
        let strict = !self.is("~");
        self.advance();
        Ok(Field { label: None, strict, declared: self.atomic_type()? })
    }

    /// Reads `context =>`, if the constructor that starts here has one.
    fn constructor_context(&mut self) -> Result<Vec<Type>> {
        let (margin, mut depth) = (self.blocks.last().copied().unwrap_or(0), 0);
        for (index, token) in self.tokens[self.at..].iter().enumerate() {
            match token.lexeme {
                _ if index > 0 && token.starts_line && token.column <= margin => break,
                Lexeme::Reserved("(" | "[") => depth += 1,
                Lexeme::Reserved(")" | "]") => depth -= 1,
                Lexeme::Reserved("=>") if depth == 0 && self.dialect == Dialect::Haskell => {
                    let mut context = constraints(self.operator_type()?);
                    self.expect("=>")?;
                    context.extend(self.nested(Self::constructor_context)?);
                    return Ok(context);
                }
                Lexeme::Reserved("|" | "{" | "}" | ";" | "->" | "deriving") if depth == 0 => break,
                _ => {}
            }
        }
        Ok(Vec::new())
    }

    fn record_fields(&mut self) -> Result<Vec<Field>> {
        let groups = self.in_braces(|parser| {
            let labels = parser.separated(",", Self::variable)?;
            parser.expect("::")?;
            let field = parser.field(Self::full_type)?;
            Ok(labels.into_iter().map(move |label| Field { label: Some(label), ..field.clone() }))
        })?;
        Ok(groups.into_iter().flatten().collect())
    }

    /// `A, B :: forall a. context => field -> result`.
    fn constructor_signature(&mut self, constructors: &mut Vec<Constructor>) -> Result<()> {
        let names = self.separated(",", |parser| parser.constructor("a constructor"))?;
        self.expect("::")?;
        let binders = self.forall()?.map(|(binders, _)| binders);
        let context = self.constructor_context()?;
        let is_record = self.is("{");
        let mut fields = Vec::new();
        if is_record {
            fields = self.record_fields()?;
            self.expect("->")?;
        }
        fields.extend(self.separated("->", |parser| parser.field(Self::operator_type))?);
        let result = fields.pop().map(|last| last.declared);
        constructors.extend(names.into_iter().map(|name| Constructor {
            infix: !is_record && fields.len() == 2 && is_operator(&name.text),
            name,
            binders: binders.clone(),
            context: context.clone(),
            fields: fields.clone(),
            result: result.clone(),
        }));
        Ok(())
    }

    fn data_constructor(&mut self) -> Result<Constructor> {
        if self.is_word("forall") {
            self.only_in_haskell(self.span(), "existential types")?;
        }
        let binders = self.forall()?.map(|(binders, _)| binders);
        let context = self.constructor_context()?;
        let (name, fields, infix) = self.constructor_fields()?;
        Ok(Constructor { name, binders, context, fields, infix, result: None })
    }

    /// A constructor's name and fields, and whether it stands between them.
    fn constructor_fields(&mut self) -> Result<(Name, Vec<Field>, bool)> {
        let first = self.at;
        if let Some(name) = self.constructor_if() {
            if self.is("{") {
                return Ok((name, self.record_fields()?, false));
            }
            let mut fields = Vec::new();
            while self.at_atomic_type() || self.at_strictness() {
                if self.is_word("deriving") {
                    self.only_in_haskell(self.span(), "`deriving`")?;
                }
                fields.push(self.field(Self::atomic_type)?);
            }
            if !self.is("`") && !matches!(self.peek(), Lexeme::ConstructorOperator(_)) {
                return Ok((name, fields, false));
            }
            self.at = first;
        }
        let start = self.span();
        let left = self.field(Self::applied_type)?;
        let Some(Expression { span, form: Form::Constructor(text) }) = self.operator()? else {
            return refuse(start, "expected a constructor, which starts with a capital letter");
        };
        Ok((Name { text, span }, vec![left, self.field(Self::applied_type)?], true))
    }
}
