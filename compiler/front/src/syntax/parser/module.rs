//! Modules, and the declarations that stand only at their top level.

use super::Parser;
use crate::Dialect;
use crate::diagnostic::{Result, refuse};
use crate::syntax::token::Lexeme;
use crate::syntax::{
    Class, Constructor, Data, Declaration, Entry, Expression, Field, Foreign, Form, Import, Instance,
    Literal, Module, Name, Synonym, Type, TypeForm,
};
use std::rc::Rc;

impl Parser {
    pub fn module(&mut self) -> Result<Module> {
        let mut module = Module::default();
        if self.eat("module") {
            module.name = Some(self.constructor("the module's name")?);
            module.exports = self.entries()?;
            self.expect("where")?;
        }
        let mut past_imports = false;
        self.block(|parser| {
            if parser.is("import") && past_imports {
                return refuse(parser.span(), "imports must come before all declarations");
            }
            past_imports = !parser.is("import");
            parser.top_declaration(&mut module)
        })?;
        if *self.peek() != Lexeme::EndOfFile {
            return refuse(self.span(), format!("did not expect {} here", self.peek()));
        }
        Ok(module)
    }

    fn top_declaration(&mut self, module: &mut Module) -> Result<()> {
        let keyword = match self.peek() {
            Lexeme::Reserved(
                keyword @ ("import" | "data" | "newtype" | "type" | "class" | "instance" | "deriving"
                | "default" | "foreign"),
            ) => *keyword,
            _ => return self.declaration(&mut module.declarations),
        };
        let start = self.advance();
        match keyword {
            "import" => module.imports.push(self.import()?),
            "data" | "newtype" => module.data.push(self.data(keyword == "newtype")?),
            "type" => {
                let (name, parameters) = declared(self.applied_type()?)?;
                self.expect("=")?;
                module.synonyms.push(Synonym { name, parameters, body: self.full_type()? });
            }
            "class" => {
                let head = self.qualified()?;
                if self.is("|") {
                    return refuse(self.span(), "the extension FunctionalDependencies is not supported");
                }
                let (name, parameters) = declared(head.body)?;
                module.classes.push(Class { context: head.context, name, parameters, body: self.members()? });
            }
            "instance" => {
                module.instances.push(Instance { head: self.qualified()?, body: Some(self.members()?) })
            }
            "deriving" => {
                self.expect("instance")?;
                module.instances.push(Instance { head: self.qualified()?, body: None });
            }
            "default" => {
                self.expect("(")?;
                if module.defaults.replace(self.listed(")", Self::full_type)?).is_some() {
                    return refuse(start, "a module may have only one `default` declaration");
                }
            }
            _ => module.foreigns.push(self.foreign()?),
        }
        Ok(())
    }

    fn members(&mut self) -> Result<Vec<Declaration>> {
        if self.eat("where") { self.declarations() } else { Ok(Vec::new()) }
    }

    fn foreign(&mut self) -> Result<Foreign> {
        if !self.eat("import") {
            return refuse(self.span(), "`foreign export` is not supported");
        }
        let convention = self.variable()?.text;
        ["safe", "unsafe", "interruptible"].into_iter().find(|safety| self.eat_word(safety));
        let mut operation = String::new();
        if let Lexeme::Literal(Literal::String(codes)) = self.peek() {
            operation.extend(codes.iter().copied().filter_map(char::from_u32));
            self.advance();
        }
        let name = self.variable()?;
        self.expect("::")?;
        Ok(Foreign { convention, operation, name, signature: self.qualified()? })
    }

    fn import(&mut self) -> Result<Import> {
        let qualified = self.eat_word("qualified");
        let module = self.constructor("a module's name")?;
        let qualified = qualified || self.eat_word("qualified");
        let alias = if self.eat_word("as") { Some(self.constructor("a module's name")?.text) } else { None };
        let hiding = self.eat_word("hiding");
        let entries = self.entries()?;
        if hiding && entries.is_none() {
            return self.expected("`(`");
        }
        Ok(Import { module, qualified, alias, hiding, entries })
    }

    fn entries(&mut self) -> Result<Option<Vec<Entry>>> {
        if !self.eat("(") {
            return Ok(None);
        }
        let mut entries = Vec::new();
        loop {
            while self.eat(",") {}
            if self.eat(")") {
                return Ok(Some(entries));
            }
            entries.push(self.entry()?);
            if !self.is(",") && !self.is(")") {
                return self.expected("`,` or `)`");
            }
        }
    }

    fn entry(&mut self) -> Result<Entry> {
        if self.eat("module") {
            return Ok(Entry::Module(self.constructor("a module's name")?));
        }
        let Some(name) = self.constructor_if() else { return Ok(Entry::Variable(self.variable()?)) };
        if !self.eat("(") {
            return Ok(Entry::Type(name, false, Vec::new()));
        }
        let all = self.eat("..");
        let members =
            self.listed(")", |parser| parser.constructor_if().map_or_else(|| parser.variable(), Ok))?;
        Ok(Entry::Type(name, all, members))
    }

    fn data(&mut self, is_newtype: bool) -> Result<Data> {
        let (name, parameters) = declared(self.qualified()?.body)?;
        if self.is("where") {
            return refuse(self.span(), "the extension GADTs is not supported");
        }
        let constructors =
            if self.eat("=") { self.separated("|", Self::data_constructor)? } else { Vec::new() };
        let class = |parser: &mut Self| parser.constructor("a class");
        let deriving = match self.eat("deriving") {
            false => Vec::new(),
            true if self.eat("(") => self.listed(")", class)?,
            true => vec![class(self)?],
        };
        if is_newtype
            && !matches!(&constructors[..], [only] if matches!(&only.fields[..], [field] if !field.strict || self.extensions.strict_data))
        {
            return refuse(
                name.span,
                "a newtype has exactly one constructor, with one field that is not strict",
            );
        }
        Ok(Data { name, parameters, constructors, is_newtype, deriving })
    }

    fn eat_bang(&mut self) -> bool {
        (*self.peek() == Lexeme::Bang || self.is_word("!")) && {
            self.advance();
            true
        }
    }

    fn field(&mut self, lazy_type: fn(&mut Self) -> Result<Type>) -> Result<Field> {
        let marked = self.eat_bang();
        let strict = marked || self.extensions.strict_data;
        let declared = if marked { self.atomic_type()? } else { lazy_type(self)? };
        Ok(Field { label: None, strict, declared: Rc::new(declared) })
    }

    fn data_constructor(&mut self) -> Result<Constructor> {
        let first = self.at;
        if self.is_word("forall") {
            return refuse(self.span(), "the extension ExistentialQuantification is not supported");
        }
        if let Some(name) = self.constructor_if() {
            if self.is("{") {
                self.only_in_haskell(self.span(), "records")?;
                self.advance();
                let fields = self.listed("}", Self::labelled_fields)?.into_iter().flatten().collect();
                return Ok(Constructor { name, fields, infix: false });
            }
            let mut fields = Vec::new();
            while self.at_atomic_type() || *self.peek() == Lexeme::Bang || self.is_word("!") {
                if self.dialect == Dialect::PureLang && self.is_word("deriving") {
                    self.only_in_haskell(self.span(), "`deriving`")?;
                }
                fields.push(self.field(Self::atomic_type)?);
            }
            if !self.is("`") && !matches!(self.peek(), Lexeme::ConstructorOperator(_)) {
                return Ok(Constructor { name, fields, infix: false });
            }
            self.at = first;
        }
        let start = self.span();
        let left = self.field(Self::applied_type)?;
        let Some(Expression { span, form: Form::Constructor(text) }) = self.operator()? else {
            return refuse(start, "expected a constructor, which starts with a capital letter");
        };
        let fields = vec![left, self.field(Self::applied_type)?];
        Ok(Constructor { name: Name { text, span }, fields, infix: true })
    }

    fn labelled_fields(&mut self) -> Result<Vec<Field>> {
        let labels = self.separated(",", Self::variable)?;
        self.expect("::")?;
        let Field { strict, declared, .. } = self.field(Self::full_type)?;
        Ok(labels
            .into_iter()
            .map(|label| Field { label: Some(label), strict, declared: declared.clone() })
            .collect())
    }
}

/// The name and parameters in the head of a type or class declaration.
fn declared(head: Type) -> Result<(Name, Vec<Name>)> {
    let (name, parameters) = head.spine();
    let text = match &name.form {
        TypeForm::Constructor(text) if text.starts_with(char::is_uppercase) && !text.contains('.') => {
            text.clone()
        }
        _ => {
            return refuse(name.span, "expected the name being declared, which starts with a capital letter");
        }
    };
    let parameters = parameters.iter().map(|parameter| match &parameter.form {
        TypeForm::Variable(text) => Ok(Name { text: text.clone(), span: parameter.span }),
        _ => refuse(parameter.span, "expected a type variable"),
    });
    Ok((Name { text, span: name.span }, parameters.collect::<Result<_>>()?))
}
