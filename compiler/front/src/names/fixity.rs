//! Brackets a chain of operators by their fixities.

use super::Resolver;
use super::scope::Entity;
use crate::diagnostic::{Problem, Result};
use crate::limits::deeper;
use crate::source::Span;
use crate::syntax::Associativity::{Left, Neither, Right};
use crate::syntax::{Expression, Fixity, Form, Item};

pub enum Nested<'s> {
    Operand(&'s Expression),
    Binary(Span, &'s Expression, Box<[Nested<'s>; 2]>),
    Negate(Span, Box<Nested<'s>>),
    Missing(Span),
}

impl Nested<'_> {
    pub fn span(&self) -> Span {
        match self {
            Nested::Operand(operand) => operand.span,
            Nested::Binary(span, ..) | Nested::Negate(span, _) | Nested::Missing(span) => *span,
        }
    }
}

const NEGATION: Fixity = Fixity { associativity: Left, level: 6 };

fn purelang_fixity(name: &str) -> Fixity {
    let (associativity, level) = match name {
        "!!" => (Left, 10),
        "." => (Right, 9),
        "^" | "^^" | "**" => (Right, 8),
        "*" | "/" | "div" | "mod" | "quot" | "rem" => (Left, 7),
        "+" | "-" => (Left, 6),
        ":" | "++" => (Right, 5),
        "==" | "/=" | "<" | "<=" | ">" | ">=" | "elem" | "notElem" => (Neither, 4),
        "&&" => (Right, 3),
        "||" => (Right, 2),
        ">>" | ">>=" => (Left, 1),
        "$" | "$!" | "seq" => (Right, 0),
        _ => return Fixity::default(),
    };
    Fixity { associativity, level }
}

pub fn operator_name(operator: &Expression) -> &str {
    match &operator.form {
        Form::Variable(name) | Form::Constructor(name) | Form::Primitive(name) => name,
        _ => "",
    }
}

fn clash(span: Span, (first, one): (&str, Fixity), (second, other): (&str, Fixity)) -> Box<Problem> {
    let describe = |fixity: Fixity| match fixity.associativity {
        Left => format!("infixl {}", fixity.level),
        Right => format!("infixr {}", fixity.level),
        Neither => format!("infix {}", fixity.level),
    };
    let message = if first == second && one.associativity == Neither {
        format!("`{first}` does not associate")
    } else {
        format!("`{first}` ({}) and `{second}` ({}) cannot be mixed", describe(one), describe(other))
    };
    Problem::new(span, message).note("add parentheses to say which comes first")
}

impl Resolver<'_> {
    fn fixity(&mut self, operator: &Expression) -> Result<Fixity> {
        let name = operator_name(operator);
        if !self.haskell {
            return Ok(purelang_fixity(name));
        }
        Ok(match self.value(name, operator.span)? {
            Entity::Variable(variable) => self.world[variable].fixity,
            Entity::Constructor(constructor) => self.world[constructor].fixity,
            Entity::Type(_) => Fixity::default(),
        })
    }

    pub(super) fn nest<'s>(&mut self, mut items: &'s [Item]) -> Result<Nested<'s>> {
        self.nest_after(None, &mut items)
    }

    /// Takes the longest operand that binds more tightly than `outer`, the operator before it.
    fn nest_after<'s>(
        &mut self,
        outer: Option<(&str, Fixity)>,
        items: &mut &'s [Item],
    ) -> Result<Nested<'s>> {
        let first = &items[0];
        *items = &items[1..];
        let mut left = match first {
            Item::Operand(operand) | Item::Operator(operand) => Nested::Operand(operand),
            Item::Missing(span) => Nested::Missing(*span),
            Item::Negate(span) => {
                if let Some(outer) = outer.filter(|(_, fixity)| fixity.level >= NEGATION.level) {
                    return Err(clash(*span, outer, ("-", NEGATION)));
                }
                let operand = deeper(|| self.nest_after(Some(("-", NEGATION)), items))?;
                Nested::Negate(span.to(operand.span()), Box::new(operand))
            }
        };
        while let [Item::Operator(operator), rest @ ..] = *items {
            let (name, fixity) = (operator_name(operator), self.fixity(operator)?);
            if let Some((outer_name, outer)) = outer {
                let tie = outer.level == fixity.level;
                if tie && (outer.associativity != fixity.associativity || fixity.associativity == Neither) {
                    return Err(clash(operator.span, (outer_name, outer), (name, fixity)));
                }
                if outer.level > fixity.level || (tie && fixity.associativity == Left) {
                    break;
                }
            }
            *items = rest;
            let right = deeper(|| self.nest_after(Some((name, fixity)), items))?;
            left = Nested::Binary(left.span().to(right.span()), operator, Box::new([left, right]));
        }
        Ok(left)
    }
}
