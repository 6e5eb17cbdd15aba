//! Haskell's numbers and strings.

use super::Translator;
use crate::diagnostic::{Result, refuse};
use crate::names::scope::{Entity, Namespace};
use crate::source::Span;
use crate::tree::{Number, Shape, Term, Use, low_word};
use crate::typing::evidence::Evidence;
use crate::world::TypeId;
use num_bigint::BigInt;
use num_integer::Integer;
use purec_certs::{Literal, NodeId, Op};
use std::sync::Arc;

/// The value of a number at one of the types that Core has literals for.
fn constant(number: &Number, at: TypeId) -> Option<Literal> {
    let negated = number.negate.is_some();
    let decimal =
        || format!("{}{}e{}", if negated { "-" } else { "" }, number.digits, number.exponent.unwrap_or(0));
    Some(match at {
        TypeId::INTEGER if negated => Literal::Integer(Arc::new(-&*number.digits)),
        TypeId::INTEGER => Literal::Integer(number.digits.clone()),
        TypeId::INT | TypeId::WORD => {
            let low = low_word(&number.digits);
            Literal::Word(if negated { low.wrapping_neg() } else { low })
        }
        TypeId::DOUBLE => Literal::Float(decimal().parse::<f64>().ok()?.to_bits()),
        TypeId::FLOAT => Literal::Float(f64::from(decimal().parse::<f32>().ok()?).to_bits()),
        _ => return None,
    })
}

/// UTF-8, extended to the surrogates, which a Haskell string may hold.
fn encode(code: u32, bytes: &mut Vec<u8>) {
    match char::from_u32(code) {
        Some(character) => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        None => bytes
            .extend([0xe0 | code >> 12, 0x80 | code >> 6 & 0x3f, 0x80 | code & 0x3f].map(|byte| byte as u8)),
    }
}

impl Translator<'_> {
    fn literal(&mut self, literal: Literal) -> NodeId {
        self.node(Op::Literal(literal), Vec::new())
    }

    pub(super) fn number(&mut self, number: &Number, span: Span) -> Result<NodeId> {
        if let Some(&[evidence]) = number.conversion.evidence.as_deref()
            && let Evidence::Instance(instance, _) = self.world.solutions[evidence]
            && let Some(at) = self.world.instance_key(self.world[instance].head)
            && let Some(constant) = constant(number, at)
        {
            return Ok(self.literal(constant));
        }
        let exact = match number.exponent {
            None => self.literal(Literal::Integer(number.digits.clone())),
            Some(exponent) => self.rational(&number.digits, exponent, span)?,
        };
        let converted = self.call(&number.conversion, vec![exact])?;
        number.negate.as_ref().map_or(Ok(converted), |negate| self.call(negate, vec![converted]))
    }

    fn rational(&mut self, digits: &BigInt, exponent: i32, span: Span) -> Result<NodeId> {
        let Some(Entity::Constructor(ratio)) = self.world.in_base(Namespace::Values, ":%") else {
            return refuse(span, "this needs `:%`, which the library does not define");
        };
        let power = |exponent: i32| BigInt::from(10).pow(exponent.max(0) as u32);
        let (numerator, denominator) = (digits * power(exponent), power(-exponent));
        let common = numerator.gcd(&denominator);
        let parts =
            [numerator, denominator].map(|part| self.literal(Literal::Integer(Arc::new(part / &common))));
        Ok(self.construct(ratio, parts.to_vec()))
    }

    /// The message of `error "literal"`, which need not be unpacked only to be packed again.
    pub(super) fn error_message(&self, function: &Term, arguments: &[Term]) -> Option<String> {
        let (Shape::Use(used), [Term { shape: Shape::Characters(codes), .. }]) = (&function.shape, arguments)
        else {
            return None;
        };
        let is = |name| self.world.in_base(Namespace::Values, name) == Some(Entity::Variable(used.variable));
        let ending = match is("error") {
            true => self.call_stack("error", function.span),
            false => is("errorWithoutStackTrace").then(String::new)?,
        };
        Some(codes.iter().copied().map(char::from_u32).collect::<Option<String>>()? + &ending + "\n")
    }

    /// What follows the message of `error` or `undefined`. It never points into the library.
    fn call_stack(&self, name: &str, span: Span) -> String {
        let Some(module) = self.world.module_at(span).filter(|module| !module.is_library) else {
            return String::new();
        };
        let (file, [line, column]) =
            (&self.world.files.get(span.file).name, self.world.files.line_and_column(span.file, span.start));
        let package = if module.package.is_empty() { "main" } else { &module.package };
        format!(
            "\nCallStack (from HasCallStack):\n  {name}, called at {file}:{line}:{column} in {package}:{}",
            module.name
        )
    }

    /// `error` or `undefined` with the place of this use.
    pub(super) fn placed_failure(&mut self, used: &Use, span: Span) -> Result<Option<NodeId>> {
        let name = self.world[used.variable].name.clone();
        if !matches!(&*name, "error" | "undefined")
            || !self.world.is_haskell()
            || self.world.in_base(Namespace::Values, &name) != Some(Entity::Variable(used.variable))
        {
            return Ok(None);
        }
        let ending = self.call_stack(&name, span) + "\n";
        if &*name == "undefined" {
            return Ok(Some(self.failure(&format!("Prelude.undefined{ending}"))));
        }
        let function = self.world.known("errorEndingWith", span)?;
        let (function, ending) =
            (self.variable(function), self.literal(Literal::String(ending.as_bytes().into())));
        Ok(Some(self.apply(function, vec![ending])))
    }

    /// A string stays packed until it is used, unless it is so short that the list is smaller.
    pub(super) fn characters(&mut self, codes: &[u32], span: Span) -> Result<NodeId> {
        if codes.len() <= 1 {
            let elements = codes.iter().map(|code| self.literal(Literal::Word(u64::from(*code)))).collect();
            return Ok(self.list(elements));
        }
        let mut bytes = Vec::with_capacity(codes.len());
        codes.iter().for_each(|code| encode(*code, &mut bytes));
        let unpack = self.world.known(if bytes.is_ascii() { "unpackAscii" } else { "unpack" }, span)?;
        let (unpack, packed) = (self.variable(unpack), self.literal(Literal::String(bytes.into())));
        Ok(self.apply(unpack, vec![packed]))
    }
}
