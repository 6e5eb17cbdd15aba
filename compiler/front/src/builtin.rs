//! The names that no source defines: all of PureLang's, and the primitives of Haskell's library.

use crate::Dialect;
use crate::diagnostic::{Problem, Result, refuse};
use crate::names::scope::{Entity, Namespace};
use crate::names::types::{TypeReader, Unbound};
use crate::source::Span;
use crate::syntax::parser::Parser;
use crate::syntax::{Extensions, lexer};
use crate::typing::store::Type;
use crate::world::{Meaning, ModuleId, Operation, TypeId, VariableId, World};
use purec_certs::{Op, Operands, Primitive};

/// At the head of an application these mean the primitive, even where the program binds the name.
pub const ALWAYS_PRIMITIVE: [&str; 9] = ["+", "-", "*", "==", "<", ">", "div", "mod", "seq"];

const ARITHMETIC: &str = "Integer -> Integer -> Integer";
const COMPARISON: &str = "Integer -> Integer -> Bool";
const STRING_COMPARISON: &str = "String -> String -> Bool";

/// Each of PureLang's names, with its operation and its type.
const PURELANG: &[(&str, &str, &str)] = &[
    ("+", "Add", ARITHMETIC),
    ("-", "Sub", ARITHMETIC),
    ("*", "Mul", ARITHMETIC),
    ("div", "Div", ARITHMETIC),
    ("mod", "Mod", ARITHMETIC),
    ("==", "Equal", COMPARISON),
    ("<", "Less", COMPARISON),
    (">", "Greater", COMPARISON),
    ("/=", "not Equal", COMPARISON),
    (">=", "not Less", COMPARISON),
    ("<=", "not Greater", COMPARISON),
    ("seq", "Seq", "a -> b -> b"),
    ("otherwise", "True", "Bool"),
    ("#(__Len)", "StringLength", "String -> Integer"),
    ("#(__Elem)", "StringByte", "String -> Integer -> Integer"),
    ("#(__StrEq)", "StringEqual", STRING_COMPARISON),
    ("#(__StrLt)", "StringLess", STRING_COMPARISON),
    ("#(__StrLeq)", "StringLessOrEqual", STRING_COMPARISON),
    ("#(__StrGt)", "StringGreater", STRING_COMPARISON),
    ("#(__StrGeq)", "StringGreaterOrEqual", STRING_COMPARISON),
    ("Ret", "Ret", "a -> IO a"),
    ("Bind", "Then", "IO a -> (a -> IO b) -> IO b"),
    ("Raise", "Raise", "Exception -> IO a"),
    ("Handle", "Handle", "IO a -> (Exception -> IO a) -> IO a"),
    ("Alloc", "Alloc", "Integer -> a -> IO (Array a)"),
    ("Length", "Length", "Array a -> IO Integer"),
    ("Deref", "Deref", "Array a -> Integer -> IO a"),
    ("Update", "Update", "Array a -> Integer -> a -> IO ()"),
    ("Act", "Act", "Message -> IO String"),
];

/// The operation of this name, with its number of operands. A variadic one takes `parameters`.
pub fn operation(name: &str, parameters: usize) -> Option<Meaning> {
    if let Some(channel) = name.strip_prefix("message ") {
        return Some(Meaning::Operation(Operation::Message(channel.into()), 1));
    }
    if let Some(text) = name.strip_prefix("literal ") {
        let literal = purec_certs::Literal::String(text.as_bytes().into());
        return Some(Meaning::Operation(Operation::Core(Op::Literal(literal)), 0));
    }
    let (operation, operands) = match name {
        "Seq" => (Operation::Core(Op::Seq), 2),
        "Ret" => (Operation::Core(Op::Ret), 1),
        "Then" => (Operation::Core(Op::Then), 2),
        "Handle" => (Operation::Core(Op::Handle), 2),
        "Region" => (Operation::Core(Op::Region), 1),
        "Catch" => (Operation::Core(Op::Catch), 1),
        "True" => (Operation::Core(Op::Construct(purec_certs::ConstructorId::TRUE)), 0),
        "Next" => (Operation::Next, 2),
        "Cast" => (Operation::Cast, 1),
        _ => {
            let negated = name.strip_prefix("not ");
            let (_, primitive) = Primitive::NAMED.iter().find(|(own, _)| *own == negated.unwrap_or(name))?;
            let operands = match primitive.signature().operands {
                Operands::Fixed(kinds) => kinds.len(),
                Operands::Variadic => parameters,
            };
            (
                negated.map_or(Operation::Core as fn(_) -> _, |_| Operation::Not)(Op::Primitive(*primitive)),
                operands,
            )
        }
    };
    Some(Meaning::Operation(operation, operands))
}

/// Declares built-in types, with their constructors, in the base module.
pub fn declare_types(world: &mut World, base: ModuleId, types: &[TypeId]) -> Result<()> {
    for entity in types.iter().copied().map(Entity::Type) {
        world.declare(base, entity, Span::default())?;
        entity
            .members(world)
            .into_iter()
            .try_for_each(|member| world.declare(base, member, Span::default()))?;
    }
    Ok(())
}

/// Makes the module of PureLang's built-in names.
pub fn declare_purelang(world: &mut World) -> Result<()> {
    let base = world.add_module("PureLang".into(), Dialect::PureLang, Extensions::default(), true);
    world.base = Some(base);
    world[TypeId::BYTES].name = "String".into();
    use TypeId as T;
    declare_types(world, base, &[T::BOOL, T::EXCEPTION, T::INTEGER, T::BYTES, T::IO, T::ARRAY, T::MESSAGE])?;
    for (name, meaning, signature) in PURELANG {
        let tokens = lexer::tokenize(signature, 0, Dialect::PureLang, Extensions::default())?;
        let signature = Parser::new(tokens, Dialect::PureLang, Extensions::default()).full_type()?;
        let scheme =
            TypeReader::new(world, base, Vec::new(), Unbound::Quantified).signature(&signature)?.whole;
        let Some(meaning) = operation(meaning, 0) else {
            return refuse(Span::default(), format!("no operation `{meaning}`"));
        };
        let variable = world.add_global(*name, Span::default(), scheme, meaning);
        world[base].scope.insert((*name).into(), Entity::Variable(variable), base);
    }
    Ok(())
}

/// What `#(name)` means where it has `count` arguments.
pub fn hashed(world: &mut World, name: &str, count: usize, span: Span) -> Result<VariableId> {
    let [bytes, integer, message] = [TypeId::BYTES, TypeId::INTEGER, TypeId::MESSAGE].map(Type::of);
    let primitive = |primitive| Operation::Core(Op::Primitive(primitive));
    let written = format!("#({name})");
    let (operation, parameters, result) = match (name, count) {
        ("__Concat", _) => (primitive(Primitive::Concat), vec![bytes; count], bytes),
        ("__Implode", _) => (primitive(Primitive::Implode), vec![integer; count], bytes),
        ("__Substring", 2) => (primitive(Primitive::StringDrop), vec![bytes, integer], bytes),
        ("__Substring", 3) => (primitive(Primitive::Substring), vec![bytes, integer, integer], bytes),
        ("__Substring", _) => return refuse(span, "`#(__Substring)` must be given two or three arguments"),
        _ if !name.starts_with("__") => (Operation::Message(name.into()), vec![bytes], message),
        _ => {
            return match world.in_base(Namespace::Values, &written) {
                Some(Entity::Variable(variable)) => Ok(variable),
                _ => {
                    let known = PURELANG.iter().map(|(name, ..)| *name).chain([
                        "#(__Concat)",
                        "#(__Implode)",
                        "#(__Substring)",
                    ]);
                    Err(Problem::new(span, format!("`{written}` is not a primitive"))
                        .suggest(&written, known))
                }
            };
        }
    };
    let scheme = world.store.function_of(&parameters, result);
    Ok(world.add_global(written, span, scheme, Meaning::Operation(operation, parameters.len())))
}
