//! Expressions, and patterns in their guise.

use super::Parser;
use crate::Dialect;
use crate::diagnostic::{Problem, Result, refuse};
use crate::source::Span;
use crate::syntax::token::Lexeme;
use crate::syntax::{
    Clause, Expression, Extension, Form, Item, Name, Record, Statement, Text, tuple_name, unboxed_tuple_name,
};

impl Parser {
    fn finish(&self, start: Span, form: Form) -> Expression {
        Expression { span: self.since(start), form }
    }

    pub(super) fn expression(&mut self) -> Result<Expression> {
        let start = self.span();
        let items = self.chain(false)?;
        self.annotated(start, items)
    }

    /// An expression, or a view pattern.
    fn viewed(&mut self) -> Result<Expression> {
        let first = self.expression()?;
        self.view_of(first)
    }

    fn view_of(&mut self, function: Expression) -> Result<Expression> {
        if self.dialect == Dialect::PureLang || !self.eat("->") {
            return Ok(function);
        }
        let pattern = self.nested(|parser| parser.as_pattern(Self::viewed))?;
        Ok(self.finish(function.span, Form::View(Box::new([function, pattern]))))
    }

    pub(super) fn annotated(&mut self, start: Span, items: Vec<Item>) -> Result<Expression> {
        let expression = self.joined(start, items);
        if !self.eat("::") {
            return Ok(expression);
        }
        let signature = self.full_type()?;
        Ok(self.finish(start, Form::Annotated(Box::new(expression), Box::new(signature))))
    }

    pub(super) fn joined(&self, start: Span, mut items: Vec<Item>) -> Expression {
        match items.pop() {
            Some(Item::Operand(only)) if items.is_empty() => only,
            last => {
                items.extend(last);
                self.finish(start, Form::Operators(items))
            }
        }
    }

    pub(super) fn as_pattern<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = std::mem::replace(&mut self.in_pattern, true);
        let result = parse(self);
        self.in_pattern = outer;
        result
    }

    /// Operands and operators. In a `section`, the last operand may be missing.
    pub(super) fn chain(&mut self, section: bool) -> Result<Vec<Item>> {
        self.nested(|parser| {
            let mut items = Vec::with_capacity(1);
            loop {
                if parser.is_word("-") && !parser.at_lexical_negation() {
                    items.push(Item::Negate(parser.advance()));
                }
                items.push(Item::Operand(parser.operand()?));
                let Some(operator) = parser.operator()? else { return Ok(items) };
                items.push(Item::Operator(operator));
                if section && parser.is(")") {
                    items.push(Item::Missing(parser.span()));
                    return Ok(items);
                }
                parser.descend()?;
            }
        })
    }

    pub(super) fn operator(&mut self) -> Result<Option<Expression>> {
        let start = self.span();
        let quoted = self.eat("`");
        let form = match (self.peek(), quoted) {
            (Lexeme::VariableOperator(name), false) | (Lexeme::Variable(name), true) => {
                Form::Variable(name.clone())
            }
            (Lexeme::ConstructorOperator(name), false) | (Lexeme::Constructor(name), true) => {
                Form::Constructor(name.clone())
            }
            (Lexeme::Primitive(name), true) => Form::Primitive(name.clone()),
            (Lexeme::Bang, false) => Form::Variable("!".into()),
            (_, true) => return self.expected("a name between the backquotes"),
            (_, false) => return Ok(None),
        };
        self.advance();
        if quoted {
            self.expect("`")?;
        }
        Ok(Some(self.finish(start, form)))
    }

    fn at_lexical_negation(&self) -> bool {
        self.has(Extension::LexicalNegation) && self.is_word("-") && self.is_prefix()
    }

    /// Whether an expression that starts with a keyword is next.
    fn at_block(&self) -> bool {
        matches!(self.peek(), Lexeme::Reserved("\\" | "let" | "if" | "case" | "do" | "mdo"))
            || matches!(self.peek(), Lexeme::Variable(name) if name.ends_with(".do"))
    }

    fn operand(&mut self) -> Result<Expression> {
        if self.at_block() && !self.has(Extension::BlockArguments) {
            self.block_expression()
        } else {
            self.application()
        }
    }

    fn block_expression(&mut self) -> Result<Expression> {
        let start = self.span();
        let form = match self.peek() {
            Lexeme::Reserved("\\") => self.lambda()?,
            Lexeme::Reserved("let") => {
                self.advance();
                let declarations = self.declarations()?;
                self.expect_after_separator("in")?;
                Form::Let(declarations, Box::new(self.expression()?))
            }
            Lexeme::Reserved("if") if *self.ahead(1) == Lexeme::Reserved("|") => self.multi_way_if()?,
            Lexeme::Reserved("if") => {
                self.advance();
                let condition = self.expression()?;
                self.expect_after_separator("then")?;
                let consequent = self.expression()?;
                self.expect_after_separator("else")?;
                Form::If(Box::new([condition, consequent, self.expression()?]))
            }
            Lexeme::Reserved("case") => {
                self.advance();
                let scrutinee = self.expression()?;
                self.expect("of")?;
                Form::Case(Box::new(scrutinee), self.alternatives(start)?)
            }
            Lexeme::Reserved("mdo") => {
                self.advance();
                Form::RecursiveDo(self.block_of(Self::mentioning_statement)?)
            }
            keyword => {
                let qualifier = match keyword {
                    Lexeme::Variable(name) => name.strip_suffix(".do").map(Text::from),
                    _ => None,
                };
                self.advance();
                Form::Do(self.block_of(Self::do_statement)?, qualifier)
            }
        };
        Ok(self.finish(start, form))
    }

    /// `then`, `else` and `in` may stand in the column of the enclosing block.
    fn expect_after_separator(&mut self, keyword: &'static str) -> Result<()> {
        let next = usize::from(self.is(";"));
        if *self.ahead(next) == Lexeme::Reserved(keyword) {
            self.eat_separator();
        }
        self.expect(keyword)
    }

    fn multi_way_if(&mut self) -> Result<Form> {
        let span = self.advance();
        self.only_in_haskell(span, "multi-way `if`")?;
        // A guard left of the first one belongs to something outside.
        let column = self.tokens[self.at].column;
        let mut results = Vec::new();
        while self.tokens[self.at].column >= column && self.eat("|") {
            let guards = self.nested(Self::qualifiers)?;
            self.expect("->")?;
            results.push((guards, self.expression()?));
        }
        let clause = Clause {
            span,
            patterns: vec![Expression { span, form: Form::Wildcard }],
            results,
            wheres: Vec::new(),
        };
        Ok(Form::Case(Box::new(Expression { span, form: Form::Constructor(tuple_name(0)) }), vec![clause]))
    }

    fn lambda(&mut self) -> Result<Form> {
        let start = self.advance();
        if self.eat("case") {
            self.only_in_haskell(start, "`\\case`")?;
            let subject = || Expression { span: start, form: Form::Variable("case".into()) };
            let case = Form::Case(Box::new(subject()), self.alternatives(start)?);
            return Ok(Form::Lambda(vec![subject()], Box::new(self.finish(start, case))));
        }
        let patterns = self.as_pattern(Self::atoms)?;
        if patterns.is_empty() {
            return self.expected("a parameter");
        }
        self.expect("->")?;
        Ok(Form::Lambda(patterns, Box::new(self.expression()?)))
    }

    fn alternatives(&mut self, case: Span) -> Result<Vec<Clause>> {
        let alternatives = self.block_of(|parser| {
            let start = parser.span();
            let items = parser.as_pattern(|parser| parser.chain(false))?;
            let pattern = parser.joined(start, items);
            parser.clause(start, vec![pattern], "->")
        })?;
        if alternatives.is_empty() && self.dialect == Dialect::PureLang {
            return refuse(
                case,
                "this `case` has no alternatives; they must be indented more than the enclosing block",
            );
        }
        Ok(alternatives)
    }

    /// A statement, and the variables in it other than those of the pattern that it binds.
    fn mentioning_statement(&mut self) -> Result<(Statement, Vec<Text>)> {
        let first = self.at;
        let statement = self.do_statement()?;
        let from = if let Statement::Bind(_, action) = &statement { action.span.start } else { 0 };
        let names = self.tokens[first..self.at].iter().filter_map(|token| match &token.lexeme {
            Lexeme::Variable(name) | Lexeme::VariableOperator(name) if token.span.start >= from => {
                Some(name.clone())
            }
            _ => None,
        });
        Ok((statement, names.collect()))
    }

    fn do_statement(&mut self) -> Result<Statement> {
        self.descend()?;
        let statement = self.statement()?;
        if self.is("=") {
            return Err(Problem::new(self.span(), "did not expect `=` in this statement").note(
                "a definition needs `let`, and the definitions of one `let` must start in one column",
            ));
        }
        Ok(statement)
    }

    fn statement(&mut self) -> Result<Statement> {
        let start = self.span();
        if self.eat("rec") {
            return Ok(Statement::Recursive(
                start,
                self.nested(|parser| parser.block_of(Self::do_statement))?,
            ));
        }
        if self.eat("let") {
            let declarations = self.nested(Self::declarations)?;
            if *self.ahead(0) != Lexeme::Reserved("in") || *self.peek() == Lexeme::EndOfBlock {
                return Ok(Statement::Let(start, declarations));
            }
            self.expect_after_separator("in")?;
            let body = self.expression()?;
            return Ok(Statement::Plain(self.finish(start, Form::Let(declarations, Box::new(body)))));
        }
        let first = self.expression()?;
        Ok(if self.eat("<-") { Statement::Bind(first, self.expression()?) } else { Statement::Plain(first) })
    }

    /// The guards of a clause, or the qualifiers of a comprehension.
    pub(super) fn qualifiers(&mut self) -> Result<Vec<Statement>> {
        self.separated(",", |parser| parser.descend().and_then(|()| parser.statement()))
    }

    fn application(&mut self) -> Result<Expression> {
        let start = self.span();
        let head = self.atom()?;
        let arguments = self.atoms()?;
        if self.dialect == Dialect::Haskell && (self.is("\\") || self.is("do") || self.is("case")) {
            return Err(Problem::new(
                self.span(),
                format!("did not expect {} after a function", self.peek()),
            )
            .note("put `$` before it, or turn on the extension BlockArguments"));
        }
        Ok(if arguments.is_empty() {
            head
        } else {
            self.finish(start, Form::Apply(Box::new(head), arguments))
        })
    }

    fn bang_is_pattern(&self) -> bool {
        self.in_pattern || self.has(Extension::BangPatterns) || self.has(Extension::Strict)
    }

    fn atoms(&mut self) -> Result<Vec<Expression>> {
        let mut atoms = Vec::new();
        loop {
            match self.peek() {
                Lexeme::Variable(_) | Lexeme::Constructor(_) | Lexeme::Literal(_) | Lexeme::Primitive(_) => {}
                Lexeme::Reserved("(" | "[" | "_" | "~" | "(#") | Lexeme::Unboxed(..) => {}
                Lexeme::Reserved("@") if self.at_type_argument() => {
                    let start = self.advance();
                    let argument = Box::new(self.atomic_type()?);
                    atoms.push(self.finish(start, Form::Type(argument)));
                    continue;
                }
                _ if self.at_lexical_negation()
                    || (self.has(Extension::BlockArguments) && self.at_block()) => {}
                Lexeme::Bang if self.bang_is_pattern() => {}
                _ => return Ok(atoms),
            }
            atoms.push(self.atom()?);
        }
    }

    fn at_type_argument(&self) -> bool {
        self.dialect == Dialect::Haskell
            && self.is_prefix()
            && (!self.in_pattern || self.has(Extension::TypeApplications))
    }

    fn atom(&mut self) -> Result<Expression> {
        let start = self.span();
        let mut atom = self.simple_atom()?;
        while self.is("{") {
            self.descend()?;
            let mut wildcard = false;
            let fields = self.in_braces(|parser| {
                wildcard = parser.eat("..");
                if wildcard && !parser.is("}") {
                    return parser.expected("`}`");
                }
                (!wildcard).then(|| parser.field_binding()).transpose()
            })?;
            let record = Record { head: atom, fields: fields.into_iter().flatten().collect(), wildcard };
            atom = self.finish(start, Form::Record(Box::new(record)));
        }
        Ok(atom)
    }

    fn field_binding(&mut self) -> Result<(Name, Expression)> {
        let label = self.variable()?;
        let value = if self.eat("=") {
            self.viewed()?
        } else {
            Expression {
                span: label.span,
                form: Form::Variable(crate::syntax::unqualified(&label.text).into()),
            }
        };
        Ok((label, value))
    }

    fn simple_atom(&mut self) -> Result<Expression> {
        let start = self.span();
        if self.at_block() && self.has(Extension::BlockArguments) {
            return self.nested(Self::block_expression);
        }
        if self.at_lexical_negation() {
            let items = vec![Item::Negate(self.advance()), Item::Operand(self.nested(Self::atom)?)];
            return Ok(self.finish(start, Form::Operators(items)));
        }
        if let Some(name) = self.variable_if() {
            let form = match !self.at_type_argument() && self.eat("@") {
                true => Form::As(name, Box::new(self.nested(Self::atom)?)),
                false => Form::Variable(name.text),
            };
            return Ok(self.finish(start, form));
        }
        if let Some(name) = self.constructor_if() {
            return Ok(self.finish(start, Form::Constructor(name.text)));
        }
        let form = match self.peek() {
            Lexeme::Literal(literal) => Form::Literal(literal.clone()),
            Lexeme::Primitive(name) => Form::Primitive(name.clone()),
            Lexeme::Unboxed(literal, hashes) => Form::Unboxed(literal.clone(), *hashes),
            Lexeme::Reserved("(#") => {
                self.advance();
                let components = self.listed("#)", Self::viewed)?;
                let name = unboxed_tuple_name(self.check_tuple(components.len())?);
                let constructor = self.finish(start, Form::Constructor(name));
                return Ok(self.finish(start, Form::Apply(Box::new(constructor), components)));
            }
            Lexeme::Reserved("_") => Form::Wildcard,
            Lexeme::Reserved("(") => return self.parenthesised(),
            Lexeme::Reserved("[") => return self.bracketed(),
            Lexeme::Reserved("~") | Lexeme::Bang => {
                let mark = if self.is("~") { Form::Lazy } else { Form::Bang };
                self.advance();
                let inner = self.nested(Self::atom)?;
                return Ok(self.finish(start, mark(Box::new(inner))));
            }
            _ => return self.expected(if self.in_pattern { "a name or a pattern" } else { "an expression" }),
        };
        self.advance();
        Ok(self.finish(start, form))
    }

    fn parenthesised(&mut self) -> Result<Expression> {
        let start = self.advance();
        if self.is(")") || self.is(",") {
            return self.tuple(start, None);
        }
        let negates = self.is_word("-") && (!self.has(Extension::LexicalNegation) || self.is_prefix());
        let starts_operand = negates || (*self.peek() == Lexeme::Bang && self.bang_is_pattern());
        if !starts_operand && let Some(operator) = self.operator()? {
            let mut items = vec![Item::Missing(start), Item::Operator(operator)];
            items.extend(self.chain(false)?);
            self.expect(")")?;
            return Ok(self.finish(start, Form::Section(items)));
        }
        let inner = self.span();
        let items = self.chain(true)?;
        if matches!(items.last(), Some(Item::Missing(_))) {
            self.expect(")")?;
            return Ok(self.finish(start, Form::Section(items)));
        }
        let first = self.annotated(inner, items)?;
        let first = self.view_of(first)?;
        if self.eat(")") { Ok(first) } else { self.tuple(start, Some(first)) }
    }

    /// The rest of a tuple after its first component. Any component may be left out.
    fn tuple(&mut self, start: Span, first: Option<Expression>) -> Result<Expression> {
        let mut components = vec![first];
        while self.eat(",") {
            components.push((!self.is(",") && !self.is(")")).then(|| self.viewed()).transpose()?);
        }
        self.expect(")")?;
        let constructor =
            self.finish(start, Form::Constructor(tuple_name(self.check_tuple(components.len())?)));
        if components.iter().all(Option::is_none) {
            return Ok(constructor);
        }
        // No source can write these names.
        let hole = |index: usize| self.finish(start, Form::Variable(format!("component {index}").into()));
        let holes: Vec<_> =
            (0..components.len()).filter(|index| components[*index].is_none()).map(hole).collect();
        let components =
            components.into_iter().enumerate().map(|(index, given)| given.unwrap_or_else(|| hole(index)));
        let tuple = self.finish(start, Form::Apply(Box::new(constructor), components.collect()));
        Ok(if holes.is_empty() { tuple } else { self.finish(start, Form::Lambda(holes, Box::new(tuple))) })
    }

    fn bracketed(&mut self) -> Result<Expression> {
        let start = self.advance();
        let mut elements = if self.is("]") { Vec::new() } else { self.separated(",", Self::viewed)? };
        let form = if (1..=2).contains(&elements.len()) && self.is("..") {
            self.only_in_haskell(self.span(), "ranges")?;
            self.advance();
            let stepped = elements.len() == 2;
            if self.is("]") {
                Form::Range(if stepped { "enumFromThen" } else { "enumFrom" }, elements)
            } else {
                elements.push(self.expression()?);
                Form::Range(if stepped { "enumFromThenTo" } else { "enumFromTo" }, elements)
            }
        } else if elements.len() == 1 && self.eat("|") {
            let mut branches = self.nested(|parser| parser.separated("|", Self::qualifiers))?;
            if branches.len() > 1 {
                self.only_in_haskell(start, "parallel comprehensions")?;
                branches = vec![vec![Statement::Parallel(start, branches)]];
            }
            Form::Comprehension(Box::new(elements.remove(0)), branches.remove(0))
        } else {
            Form::List(elements)
        };
        self.expect("]")?;
        Ok(self.finish(start, form))
    }
}
