//! `foreign import ccall`: what the entity string names, and how each type crosses to C.

use crate::diagnostic::{Result, refuse};
use crate::source::Span;
use crate::syntax::{Foreign, Text};
use crate::typing::store::{Generics, Type};
use crate::world::{Meaning, Operation, TypeId, World};
use std::rc::Rc;

/// As the runtime has it.
const MAX_PARAMETERS: usize = 16;
/// A newtype may wrap itself.
const MAX_WRAPPINGS: usize = 100;

/// The library's types that C sees as a narrow integer or a pointer. The first group are newtypes of a word.
const NARROW: [(&str, u8); 6] =
    [("Int8", b'b'), ("Int16", b'h'), ("Int32", b'i'), ("Word8", b'B'), ("Word16", b'H'), ("Word32", b'I')];
const POINTERS: [&str; 2] = ["Ptr", "FunPtr"];

/// How a value crosses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    /// With its letter in a signature of `CallC`.
    Word(u8),
    Float(u8),
    Pointer,
    Bool,
    Unit,
}

#[derive(Debug)]
pub struct Call {
    /// Without one, the first parameter is the function's address.
    pub symbol: Option<Text>,
    pub parameters: Vec<Sort>,
    pub result: Sort,
    pub is_action: bool,
}

/// What a type is, once its newtypes are off.
enum View {
    Value(Sort),
    Function(Type, Type),
    Action(Type),
    Other,
}

fn view(world: &mut World, mut of: Type) -> View {
    for _ in 0..MAX_WRAPPINGS {
        let (Some(head), (_, arguments)) = (world.store.head(of), world.store.spine(of)) else { break };
        let library_name = world.standard_name(head);
        let sort = match (head, &arguments[..]) {
            (TypeId::ARROW, &[parameter, result]) => return View::Function(parameter, result),
            (TypeId::IO, &[result]) => return View::Action(result),
            (TypeId::INT | TypeId::WORD, _) => Sort::Word(b'w'),
            (TypeId::CHAR, _) => Sort::Word(b'I'),
            (TypeId::DOUBLE, _) => Sort::Float(b'd'),
            (TypeId::FLOAT, _) => Sort::Float(b'f'),
            (TypeId::BOOL, _) => Sort::Bool,
            (TypeId::UNIT, _) => Sort::Unit,
            _ if let Some(&(_, letter)) = NARROW.iter().find(|(name, _)| *name == library_name) => {
                Sort::Word(letter)
            }
            _ if POINTERS.contains(&library_name) => Sort::Pointer,
            _ if world[head].is_newtype => {
                let wrapped = world[world[head].constructors[0]].fields[0].holds;
                let given: Vec<_> = world[head].parameters.iter().copied().zip(arguments).collect();
                of = world.store.substitution(given, Generics::Kept).apply(wrapped);
                continue;
            }
            _ => break,
        };
        return View::Value(sort);
    }
    View::Other
}

fn call(world: &mut World, symbol: Option<Text>, mut rest: Type, span: Span) -> Result<Call> {
    let unfit = |part: &str| {
        let fit = "a number of a fixed size, a Char, a Bool, a pointer, or a newtype of one";
        refuse(span, format!("{part} of this foreign import cannot cross to or from C: it must be {fit}"))
    };
    let (mut parameters, mut is_action) = (Vec::new(), false);
    loop {
        match view(world, rest) {
            View::Function(..) if parameters.len() == MAX_PARAMETERS => {
                return refuse(
                    span,
                    format!("a foreign import may have at most {MAX_PARAMETERS} parameters"),
                );
            }
            View::Function(parameter, result) if !is_action => {
                match view(world, parameter) {
                    View::Value(sort) if sort != Sort::Unit => parameters.push(sort),
                    _ => return unfit(&format!("parameter {}", parameters.len() + 1)),
                }
                rest = result;
            }
            View::Action(result) if !is_action => (rest, is_action) = (result, true),
            View::Value(result) => return Ok(Call { symbol, parameters, result, is_action }),
            _ => return unfit("the result"),
        }
    }
}

/// The meaning of an import of type `of`. Its entity is `dynamic`, or `[static] [header.h] [&] [name]`.
pub fn meaning(world: &mut World, foreign: &Foreign, of: Type) -> Result<Meaning> {
    let span = foreign.name.span;
    if !["ccall", "stdcall", "capi"].contains(&&*foreign.convention) {
        let message =
            format!("the foreign function interface has no calling convention `{}`", foreign.convention);
        return refuse(span, message);
    }
    let entity = foreign.operation.replace('&', " & ");
    let mut words: Vec<&str> = entity.split_whitespace().collect();
    let symbol = match words[..] {
        ["wrapper"] => return refuse(span, "a \"wrapper\" import is not supported: C cannot call Haskell"),
        ["dynamic"] => None,
        _ => {
            words.retain(|word| *word != "static" && !word.ends_with(".h"));
            let name = match words[..] {
                [] | ["&"] => &*foreign.name.text,
                [name] | ["&", name] => name,
                _ => "",
            };
            let is_identifier = name.starts_with(|first: char| !first.is_ascii_digit())
                && name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_');
            if !is_identifier {
                return refuse(
                    span,
                    format!("the entity \"{}\" does not name a C function", foreign.operation),
                );
            }
            Some(Text::from(format!("&{name}")))
        }
    };
    if let (Some(symbol), Some(&"&")) = (&symbol, words.first()) {
        return match view(world, of) {
            View::Value(Sort::Pointer) => Ok(Meaning::Operation(Operation::Address(symbol.clone()), 0)),
            _ => refuse(span, "an address must be imported as a Ptr or a FunPtr"),
        };
    }
    let call = call(world, symbol, of, span)?;
    if call.symbol.is_none() && call.parameters.first() != Some(&Sort::Pointer) {
        return refuse(span, "the first parameter of a \"dynamic\" import must be a FunPtr");
    }
    let operands = call.parameters.len();
    Ok(Meaning::Operation(Operation::Foreign(Rc::new(call)), operands))
}
