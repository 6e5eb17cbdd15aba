//! `deriving Generic` and `Generic1`: a type as a balanced sum of products, with its names.

use super::generated::{home, name};
use crate::diagnostic::{Result, refuse};
use crate::limits::deeper;
use crate::names::scope::{Entity, Namespace};
use crate::source::Span;
use crate::syntax::Associativity;
use crate::tables::Field;
use crate::typing::store::{Node, Type};
use crate::world::{ClassId, ConstructorIndex, ModuleId, TypeId, World};

pub fn functor_class(world: &World, span: Span) -> Result<Type> {
    match world.in_base(Namespace::Types, "Functor") {
        Some(Entity::Type(id)) => Ok(world[id].itself),
        _ => refuse(span, "this needs `Functor`, which the library does not define"),
    }
}

struct Builder<'w> {
    world: &'w mut World,
    /// `GHC.Generics`.
    module: ModuleId,
    /// The last parameter, for `Generic1`.
    element: Option<Type>,
    span: Span,
}

impl<'w> Builder<'w> {
    fn new(world: &'w mut World, class: ClassId, owner: TypeId, span: Span) -> Self {
        let element = world[owner].parameters.last().copied().filter(|_| &*world[class].name == "Generic1");
        Builder { module: world[class].module, world, element, span }
    }

    /// A type of the module, or after a tick a constructor, applied to arguments.
    fn apply(&mut self, name: &str, arguments: &[Type]) -> Result<Type> {
        let (namespace, plain) =
            name.strip_prefix('\'').map_or((Namespace::Types, name), |plain| (Namespace::Values, plain));
        let id = match self.world.find(self.module, namespace, plain, self.span)? {
            Some(Entity::Type(id)) => id,
            Some(Entity::Constructor(constructor)) => self.world.promote(constructor),
            _ => return refuse(self.span, format!("this needs `{name}`, which the library does not define")),
        };
        Ok(self.world.store.apply_all(self.world[id].itself, arguments))
    }

    fn truth(&mut self, value: bool) -> Result<Type> {
        self.apply(if value { "'True" } else { "'False" }, &[])
    }

    fn balanced(&mut self, parts: &[Type], empty: &str, join: &str) -> Result<Type> {
        match parts.split_at(parts.len() / 2) {
            (_, []) => self.apply(empty, &[]),
            ([], [only]) => Ok(*only),
            (left, right) => {
                let halves = [self.balanced(left, empty, join)?, self.balanced(right, empty, join)?];
                self.apply(join, &halves)
            }
        }
    }

    fn described(&mut self, tag: &str, meta: &str, facts: &[Type], inner: Type) -> Result<Type> {
        let parts = [self.apply(tag, &[])?, self.apply(meta, facts)?, inner];
        self.apply("M1", &parts)
    }

    fn constructor(&mut self, index: ConstructorIndex) -> Result<Type> {
        let fields = self.world[index].fields.clone();
        let parts = fields.iter().map(|field| self.field(field)).collect::<Result<Vec<_>>>()?;
        let product = self.balanced(&parts, "U1", ":*:")?;
        let (name, own) = (self.world[index].name.clone(), self.world[index].fixity);
        let fixity = if self.world[index].declared_infix || index == ConstructorIndex::CONS {
            let associativity = match own.associativity {
                Associativity::Left => "'LeftAssociative",
                Associativity::Right => "'RightAssociative",
                Associativity::Neither => "'NotAssociative",
            };
            let parts = [self.apply(associativity, &[])?, self.world.natural(own.level.into())];
            self.apply("'InfixI", &parts)?
        } else {
            self.apply("'PrefixI", &[])?
        };
        let facts =
            [self.world.symbol(&name), fixity, self.truth(fields.iter().any(|field| field.label.is_some()))?];
        self.described("C", "'MetaCons", &facts, product)
    }

    fn field(&mut self, field: &Field) -> Result<Type> {
        if self.world.store.survey(&[field.holds]).has_scheme {
            return refuse(self.span, "a type with a polymorphic field has no generic representation");
        }
        let label =
            field.label.map(|label| self.world[label].name.clone()).map(|name| self.world.symbol(&name));
        let [source, decided] = if field.strict {
            ["'SourceStrict", "'DecidedStrict"]
        } else {
            ["'NoSourceStrictness", "'DecidedLazy"]
        };
        let facts = [
            self.apply(if label.is_some() { "'Just" } else { "'Nothing" }, label.as_slice())?,
            self.apply("'NoSourceUnpackedness", &[])?,
            self.apply(source, &[])?,
            self.apply(decided, &[])?,
        ];
        let inner = self.contents(field.holds)?.0;
        self.described("S", "'MetaSel", &facts, inner)
    }

    fn mentions_element(&mut self, part: Type) -> bool {
        self.element.is_some_and(|element| self.world.store.variables(&[part]).contains(&element))
    }

    /// The representation of a field's type, and the functions to it and from it.
    fn contents(&mut self, held: Type) -> Result<(Type, [String; 2])> {
        let wrapper = |name: &str| [name.to_owned(), format!("un{name}")];
        if !self.mentions_element(held) {
            let parts = [self.apply("R", &[])?, held];
            return Ok((self.apply("K1", &parts)?, wrapper("K1")));
        }
        match self.world.store.node(held) {
            Node::Generic(_) => Ok((self.apply("Par1", &[])?, wrapper("Par1"))),
            Node::Apply(outer, inner) if !self.mentions_element(outer) => {
                if Some(self.world.store.resolve(inner)) == self.element {
                    return Ok((self.apply("Rec1", &[outer])?, wrapper("Rec1")));
                }
                let (inner, [into, from]) = deeper(|| self.contents(inner))?;
                let functions = [
                    format!("(\\a -> Comp1 (%fmap {into} a))"),
                    format!("(\\a -> %fmap {from} (unComp1 a))"),
                ];
                Ok((self.apply(":.:", &[outer, inner])?, functions))
            }
            _ => refuse(
                self.span,
                "this cannot be derived: the last parameter is used other than as a last argument",
            ),
        }
    }
}

/// What `Rep` or `Rep1` is for a type.
pub fn representation(world: &mut World, class: ClassId, owner: TypeId, span: Span) -> Result<Type> {
    let (package, module) = home(world, owner);
    let names = [&*world[owner].name, module, package].map(str::to_owned);
    let (constructors, is_newtype) = (world[owner].constructors.clone(), world[owner].is_newtype);
    let mut builder = Builder::new(world, class, owner, span);
    let parts = constructors.into_iter().map(|each| builder.constructor(each)).collect::<Result<Vec<_>>>()?;
    let sum = builder.balanced(&parts, "V1", ":+:")?;
    let mut facts = names.map(|name| builder.world.symbol(&name)).to_vec();
    facts.push(builder.truth(is_newtype)?);
    builder.described("D", "'MetaData", &facts, sum)
}

fn product(parts: &[String]) -> String {
    match parts.split_at(parts.len() / 2) {
        (_, []) => "U1".into(),
        ([], [only]) => format!("(M1 {only})"),
        (left, right) => format!("({} :*: {})", product(left), product(right)),
    }
}

fn injected(position: usize, among: usize, inner: String) -> String {
    match among / 2 {
        0 => format!("(M1 {inner})"),
        half if position < half => format!("(L1 {})", injected(position, half, inner)),
        half => format!("(R1 {})", injected(position - half, among - half, inner)),
    }
}

/// The equation of `from`, `to`, `from1` or `to1`.
pub fn conversion(
    world: &mut World,
    class: ClassId,
    owner: TypeId,
    method: &str,
    span: Span,
) -> Result<String> {
    let (constructors, is_from) = (world[owner].constructors.clone(), method.starts_with("from"));
    let (mut builder, mut arms) = (Builder::new(world, class, owner, span), Vec::new());
    for (position, &constructor) in constructors.iter().enumerate() {
        let (mut variables, mut converted) = (Vec::new(), Vec::new());
        for (index, field) in builder.world[constructor].fields.clone().into_iter().enumerate() {
            variables.push(format!("a{index}"));
            converted.push(format!("({} a{index})", builder.contents(field.holds)?.1[usize::from(!is_from)]));
        }
        let generic = |parts: &[String]| injected(position, constructors.len(), product(parts));
        let plain = |parts: &[String]| format!("{} {}", name(constructor), parts.join(" "));
        arms.push(match is_from {
            true => format!("{} -> {}", plain(&variables), generic(&converted)),
            false => format!("{} -> {}", generic(&variables), plain(&converted)),
        });
    }
    let case = format!("case x of {{ {} }}", arms.join(" ; "));
    Ok(if is_from { format!("derived x = M1 ({case})") } else { format!("derived (M1 x) = {case}") })
}
