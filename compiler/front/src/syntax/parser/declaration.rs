//! Equations, signatures and fixity declarations.

use super::Parser;
use crate::Dialect;
use crate::diagnostic::{Result, refuse};
use crate::source::Span;
use crate::syntax::token::Lexeme;
use crate::syntax::{
    Associativity, Clause, Declaration, Expression, Fixity, Form, Function, Item, Literal, Name,
};
use num_traits::ToPrimitive;
use std::rc::Rc;

/// What stands left of an equation's `=`.
enum Head {
    Function(Name, Vec<Expression>),
    Pattern(Expression),
}

impl Parser {
    pub(super) fn declarations(&mut self) -> Result<Vec<Declaration>> {
        let mut declarations = Vec::new();
        self.block(|parser| parser.declaration(&mut declarations))?;
        Ok(declarations)
    }

    /// Adds a declaration, or one more equation to the function before it.
    pub(super) fn declaration(&mut self, declarations: &mut Vec<Declaration>) -> Result<()> {
        let (start, first) = (self.span(), self.at);
        if let Some(fixity) = self.fixity()? {
            declarations.push(fixity);
            return Ok(());
        }
        if self.variable_if().is_some() && (self.is("::") || self.is(",")) {
            self.at = first;
            let names = self.separated(",", Self::variable)?;
            self.expect("::")?;
            declarations.push(Declaration::Signature(names.clone(), self.full_type()?));
            if let [name] = &names[..]
                && self.is("=")
            {
                let clauses = vec![self.clause(start, Vec::new(), "=")?];
                declarations.push(Declaration::Function(Rc::new(Function { name: name.clone(), clauses })));
            }
            return Ok(());
        }
        self.at = first;
        let items = self.as_pattern(|parser| parser.chain(false))?;
        let left = self.annotated(start, items)?;
        match self.head(left) {
            Head::Pattern(pattern) => {
                declarations.push(Declaration::Pattern(pattern, self.clause(start, Vec::new(), "=")?));
            }
            Head::Function(name, patterns) => {
                if self.dialect == Dialect::PureLang && !self.is("=") && !self.is("|") {
                    self.foreign_to_purelang(first)?;
                }
                let clause = self.clause(start, patterns, "=")?;
                if let Some(Declaration::Function(earlier)) = declarations.last_mut()
                    && let Some(earlier) = Rc::get_mut(earlier)
                    && earlier.name.text == name.text
                    && !(clause.patterns.is_empty() && earlier.clauses[0].patterns.is_empty())
                {
                    earlier.clauses.push(clause);
                } else {
                    declarations
                        .push(Declaration::Function(Rc::new(Function { name, clauses: vec![clause] })));
                }
            }
        }
        Ok(())
    }

    /// Explains a failed equation that starts with one of Haskell's keywords.
    fn foreign_to_purelang(&self, first: usize) -> Result<()> {
        const WORDS: [&str; 7] = ["class", "instance", "import", "module", "infix", "infixl", "infixr"];
        match &self.tokens[first].lexeme {
            Lexeme::Variable(word) if WORDS.contains(&&**word) => {
                self.only_in_haskell(self.tokens[first].span, &format!("`{word}` declarations"))
            }
            _ => Ok(()),
        }
    }

    fn head(&self, left: Expression) -> Head {
        let span = left.span;
        match left.form {
            Form::Variable(text) => Head::Function(Name { text, span }, Vec::new()),
            Form::Apply(function, arguments) => match crate::limits::deeper(|| self.head(*function)) {
                Head::Function(name, mut patterns) => {
                    patterns.extend(arguments);
                    Head::Function(name, patterns)
                }
                Head::Pattern(function) => {
                    Head::Pattern(Expression { span, form: Form::Apply(Box::new(function), arguments) })
                }
            },
            Form::Operators(mut items) => {
                let defined = items.iter().enumerate().find_map(|(index, item)| match item {
                    Item::Operator(Expression { span, form: Form::Variable(text) }) => {
                        Some((index, Name { text: text.clone(), span: *span }))
                    }
                    _ => None,
                });
                let Some((index, name)) = defined else {
                    return Head::Pattern(Expression { span, form: Form::Operators(items) });
                };
                let right = items.split_off(index + 1);
                items.pop();
                Head::Function(name, vec![self.joined(span, items), self.joined(span, right)])
            }
            form => Head::Pattern(Expression { span, form }),
        }
    }

    /// The guards, results and `where` of a clause. `arrow` is `=` or `->`.
    pub(super) fn clause(&mut self, start: Span, patterns: Vec<Expression>, arrow: &str) -> Result<Clause> {
        let span = self.since(start);
        let mut results = Vec::with_capacity(1);
        if !self.is("|") {
            self.expect(arrow)?;
            results.push((Vec::new(), self.expression()?));
        } else {
            while self.eat("|") {
                let guards = self.nested(Self::qualifiers)?;
                self.expect(arrow)?;
                results.push((guards, self.expression()?));
            }
        }
        let wheres = if self.eat("where") { self.nested(Self::declarations)? } else { Vec::new() };
        Ok(Clause { span, patterns, results, wheres })
    }

    fn fixity(&mut self) -> Result<Option<Declaration>> {
        let associativity = match self.peek() {
            Lexeme::Reserved("infixl") => Associativity::Left,
            Lexeme::Reserved("infixr") => Associativity::Right,
            Lexeme::Reserved("infix") => Associativity::Neither,
            _ => return Ok(None),
        };
        self.advance();
        let mut level = 9;
        if let Lexeme::Literal(Literal::Integer(written)) = self.peek() {
            let Some(written) = written.to_u8().filter(|level| *level <= 9) else {
                return refuse(self.span(), "a precedence is between 0 and 9");
            };
            level = written;
            self.advance();
        }
        let names = self.separated(",", |parser| match parser.operator()? {
            Some(Expression { span, form: Form::Variable(text) | Form::Constructor(text) }) => {
                Ok(Name { text, span })
            }
            _ => parser.expected("an operator"),
        })?;
        Ok(Some(Declaration::Fixity(Fixity { associativity, level }, names)))
    }
}
