//! Modules, and the declarations that stand only at their top level.

use super::Parser;
use super::class::declared;
use crate::diagnostic::{Result, refuse};
use crate::syntax::token::Lexeme;
use crate::syntax::{
    Clause, Entry, Expression, Extension, FamilyInstance, Foreign, Form, Import, Item, Literal, Module, Name,
    PatternSynonym, TypeDeclaration, TypeForm,
};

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
            _ if self.has(Extension::PatternSynonyms) && self.is_word("pattern") => "pattern",
            _ => return self.declaration(&mut module.declarations),
        };
        let start = self.advance();
        match keyword {
            "import" => module.imports.push(self.import()?),
            "data" if self.eat_word("family") => {
                module.types.push(TypeDeclaration::Family(self.family(true)?))
            }
            "data" | "newtype" if self.eat("instance") => {
                module.family_instances.push(self.data_instance(keyword == "newtype")?)
            }
            "data" | "newtype" => {
                let head = declared(&self.kinded_type()?)?;
                let data = self.data(keyword == "newtype", head.name.span)?;
                module.types.push(TypeDeclaration::Data(head, data));
            }
            "type" => self.type_declaration(module)?,
            "class" => module.types.push(TypeDeclaration::Class(self.class()?)),
            "instance" => module.instances.push(self.instance(None)?),
            "deriving" => {
                let strategy = self.strategy()?;
                self.expect("instance")?;
                module.instances.push(self.instance(Some(strategy))?);
            }
            "pattern" => self.pattern_synonym(module)?,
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

    fn type_declaration(&mut self, module: &mut Module) -> Result<()> {
        if self.eat_word("family") {
            module.types.push(TypeDeclaration::Family(self.family(false)?));
        } else if self.eat("instance") {
            module.family_instances.push(FamilyInstance::Type(self.equation()?));
        } else if self.eat_word("role") {
            let written = self.applied_type()?;
            let (head, roles) = written.spine();
            let roles = roles.into_iter().map(|role| match &role.form {
                TypeForm::Variable(text) => Ok(Name { text: text.clone(), span: role.span }),
                TypeForm::Wildcard => Ok(Name { text: "_".into(), span: role.span }),
                _ => refuse(role.span, "expected a role"),
            });
            module.roles.push((declared(head)?.name, roles.collect::<Result<_>>()?));
        } else {
            match declared(&self.kinded_type()?)? {
                crate::syntax::Head { name, kind: Some(kind), binders } if binders.is_empty() => {
                    module.kind_signatures.push((name, kind))
                }
                head => {
                    self.expect("=")?;
                    module.types.push(TypeDeclaration::Synonym(head, self.kinded_type()?));
                }
            }
        }
        Ok(())
    }

    fn pattern_synonym(&mut self, module: &mut Module) -> Result<()> {
        let (start, first) = (self.span(), self.at);
        if self.constructor_if().is_some() && (self.is("::") || self.is(",")) {
            self.at = first;
            let names = self.separated(",", |parser| parser.constructor("a pattern's name"))?;
            self.expect("::")?;
            let signature = self.full_type()?;
            module.pattern_signatures.extend(names.into_iter().map(|name| (name, signature.clone())));
            return Ok(());
        }
        self.at = first;
        let (name, patterns, is_record) = self.synonym_head()?;
        let parameters = patterns.iter().map(|pattern| match &pattern.form {
            Form::Variable(text) => Ok(Name { text: text.clone(), span: pattern.span }),
            _ => refuse(pattern.span, "the parameters of a pattern synonym are variables"),
        });
        let parameters = parameters.collect::<Result<_>>()?;
        let both_ways = self.eat("=");
        if !both_ways {
            self.expect("<-")?;
        }
        let pattern = self.as_pattern(Self::expression)?;
        let builder = if both_ways {
            let results = vec![(Vec::new(), pattern.clone())];
            Some(vec![Clause { span: self.since(start), patterns, results, wheres: Vec::new() }])
        } else if self.eat("where") {
            let clauses = self.block_of(|parser| {
                let (own, patterns, _) = parser.synonym_head()?;
                if own.text != name.text {
                    return refuse(own.span, format!("expected an equation of `{}`", name.text));
                }
                parser.clause(own.span, patterns, "=")
            })?;
            Some(clauses).filter(|clauses| !clauses.is_empty())
        } else {
            None
        };
        module.patterns.push(PatternSynonym { name, parameters, is_record, pattern, builder });
        Ok(())
    }

    /// A pattern synonym's name and arguments, and whether they are a record's.
    fn synonym_head(&mut self) -> Result<(Name, Vec<Expression>, bool)> {
        let start = self.span();
        let items = self.as_pattern(|parser| parser.chain(false))?;
        let left = self.joined(start, items);
        let (head, arguments, is_record) = match left.form {
            Form::Apply(head, arguments) => (*head, arguments, false),
            Form::Record(record) => {
                (record.head, record.fields.into_iter().map(|(_, field)| field).collect(), true)
            }
            Form::Operators(items) => match <[Item; 3]>::try_from(items) {
                Ok([Item::Operand(left), Item::Operator(head), Item::Operand(right)]) => {
                    (head, vec![left, right], false)
                }
                _ => return refuse(start, "expected the name of a pattern synonym"),
            },
            _ => (left, Vec::new(), false),
        };
        match head.form {
            Form::Constructor(text) => Ok((Name { text, span: head.span }, arguments, is_record)),
            _ => refuse(head.span, "the name of a pattern synonym starts with a capital letter"),
        }
    }

    fn string_if(&mut self) -> Option<String> {
        let Lexeme::Literal(Literal::String(codes)) = self.peek() else { return None };
        let text = codes.iter().copied().filter_map(char::from_u32).collect();
        self.advance();
        Some(text)
    }

    fn foreign(&mut self) -> Result<Foreign> {
        if !self.eat("import") {
            return refuse(self.span(), "`foreign export` is not supported");
        }
        let convention = self.variable()?.text;
        if *self.ahead(1) != Lexeme::Reserved("::") {
            ["safe", "unsafe", "interruptible"].into_iter().find(|safety| self.eat_word(safety));
        }
        let operation = self.string_if().unwrap_or_default();
        let name = self.variable()?;
        self.expect("::")?;
        Ok(Foreign { convention, operation, name, signature: self.full_type()? })
    }

    fn import(&mut self) -> Result<Import> {
        let boot = self.tokens[self.at].pragma == Some("SOURCE");
        self.eat_word("safe");
        let qualified = self.eat_word("qualified");
        let package = self.string_if();
        let module = self.constructor("a module's name")?;
        let qualified = qualified || self.eat_word("qualified");
        let alias = if self.eat_word("as") { Some(self.constructor("a module's name")?.text) } else { None };
        let hiding = self.eat_word("hiding");
        let entries = self.entries()?;
        if hiding && entries.is_none() {
            return self.expected("`(`");
        }
        Ok(Import { module, qualified, alias, hiding, entries, boot, package })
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
        if self.is_word("pattern") && !matches!(self.ahead(1), Lexeme::Reserved("," | ")")) {
            self.advance();
            return Ok(Entry::Variable(self.member()?));
        }
        let name = if self.eat("type") { Some(self.member()?) } else { self.constructor_if() };
        let name = match name {
            Some(name) => name,
            None if *self.ahead(3) == Lexeme::Reserved("(") && self.is("(") => self.variable()?,
            None => return Ok(Entry::Variable(self.variable()?)),
        };
        if !self.eat("(") {
            return Ok(Entry::Type(name, false, Vec::new()));
        }
        let (mut all, mut members) = (false, Vec::new());
        while !self.eat(")") {
            if self.eat("..") {
                all = true;
            } else {
                self.eat("type");
                members.push(self.member()?);
            }
            if !self.is(")") {
                self.expect(",")?;
            }
        }
        Ok(Entry::Type(name, all, members))
    }

    fn member(&mut self) -> Result<Name> {
        self.constructor_if().map_or_else(|| self.variable(), Ok)
    }
}
