//! The methods of derived instances, as text for [`super::generated`].

use super::generated::{home, name, quoted};
use super::generic;
use crate::diagnostic::{Result, refuse};
use crate::limits::deeper;
use crate::source::Span;
use crate::syntax::{is_operator, tuple_name, tuple_size};
use crate::typing::store::{Node, Type};
use crate::world::{ClassId, ConstructorIndex, TypeId, World};

/// The methods that are derived. The others take their defaults.
pub const NAMES: [&str; 26] = [
    "==",
    "compare",
    "showsPrec",
    "readsPrec",
    "fromEnum",
    "toEnum",
    "succ",
    "pred",
    "enumFrom",
    "enumFromThen",
    "minBound",
    "maxBound",
    "range",
    "unsafeIndex",
    "inRange",
    "fmap",
    "foldr",
    "traverse",
    "from",
    "to",
    "from1",
    "to1",
    "gfoldl",
    "gunfold",
    "toConstr",
    "dataTypeOf",
];

pub fn equations(
    world: &mut World,
    class: ClassId,
    owner: TypeId,
    method: &str,
    span: Span,
) -> Result<String> {
    if world[class].name.starts_with("Generic") {
        return generic::conversion(world, class, owner, method, span);
    }
    let (is_data, constructors) = (&*world[class].name == "Data", world[owner].constructors.clone());
    let mut writer = Writer { world, owner, constructors, span };
    Ok(if is_data { writer.data(method) } else { writer.equations(method)?.join(" ; ") })
}

/// A part of the text that shows a value, or that is read as one.
enum Piece {
    Lexeme(String),
    Space,
    /// A field's index and precedence.
    Field(usize, u8),
}

struct Writer<'w> {
    world: &'w mut World,
    owner: TypeId,
    constructors: Vec<ConstructorIndex>,
    span: Span,
}

impl Writer<'_> {
    fn arity(&self, constructor: ConstructorIndex) -> usize {
        self.world[constructor].fields.len()
    }

    fn each_field(&self, constructor: ConstructorIndex, part: impl Fn(usize) -> String) -> Vec<String> {
        (0..self.arity(constructor)).map(part).collect()
    }

    /// `(C a0 a1)` for the letter `a`.
    fn applied(&self, constructor: ConstructorIndex, letter: char) -> String {
        format!(
            "({} {})",
            name(constructor),
            self.each_field(constructor, |field| format!("{letter}{field}")).join(" ")
        )
    }

    fn each(&self, equation: impl Fn(ConstructorIndex) -> String) -> Vec<String> {
        self.constructors.iter().copied().map(equation).collect()
    }

    /// The position of a value's constructor.
    fn position(&self, value: &str) -> String {
        let arms = self.each(|each| format!("{} {{}} -> {}", name(each), self.world[each].tag));
        format!("(case {value} of {{ {} }} :: %Int)", arms.join(" ; "))
    }

    fn equations(&mut self, method: &str) -> Result<Vec<String>> {
        let (Some(&first), Some(&last)) = (self.constructors.first(), self.constructors.last()) else {
            return Ok(vec![match method {
                "==" => "derived _ _ = %True".into(),
                "compare" => "derived _ _ = %EQ".into(),
                "readsPrec" => "derived _ _ = []".into(),
                "foldr" => "derived _ z _ = z".into(),
                _ => "derived _ a = %seq a %undefined".into(),
            }]);
        };
        let bad = |what: &str| {
            format!(
                "%errorWithoutStackTrace {}",
                quoted(&format!("Prelude.Enum.{}.{what}: bad argument", self.world[self.owner].name))
            )
        };
        let neighbours = self.constructors.windows(2).map(|pair| (name(pair[0]), name(pair[1])));
        let bound = |constructor, method| {
            vec![format!(
                "derived = {} {}",
                name(constructor),
                self.each_field(constructor, |_| format!("%{method}")).join(" ")
            )]
        };
        Ok(match method {
            "==" => self.equality(),
            "compare" => self.comparison(),
            "showsPrec" => self.each(|each| self.shows(each)),
            "readsPrec" => {
                vec![format!("derived d r = {}", self.each(|each| self.reads(each)).join(" %++ "))]
            }
            "fromEnum" => vec![format!("derived a = {}", self.position("a"))],
            "toEnum" => vec![format!("derived n = {}", self.numbered(&self.constructors, &bad("toEnum")))],
            "succ" => neighbours
                .map(|(a, b)| format!("derived {a} = {b}"))
                .chain([format!("derived _ = {}", bad("succ"))])
                .collect(),
            "pred" => neighbours
                .map(|(a, b)| format!("derived {b} = {a}"))
                .chain([format!("derived _ = {}", bad("pred"))])
                .collect(),
            "enumFrom" => vec![format!("derived a = %enumFromTo a {}", name(last))],
            "enumFromThen" => {
                vec![format!(
                    "derived a b = %enumFromThenTo a b (if %fromEnum a %<= %fromEnum b then {} else {})",
                    name(last),
                    name(first)
                )]
            }
            "minBound" => bound(first, method),
            "maxBound" => bound(last, method),
            "range" | "unsafeIndex" | "inRange" if self.arity(first) == 0 => {
                vec![self.enumeration_index(method)]
            }
            "range" | "unsafeIndex" | "inRange" => vec![self.product_index(method, first)],
            _ => self
                .constructors
                .clone()
                .into_iter()
                .map(|each| self.container(method, each))
                .collect::<Result<_>>()?,
        })
    }

    /// A method of `Data`.
    fn data(&self, method: &str) -> String {
        let arms = |arm: &dyn Fn(ConstructorIndex) -> String| self.each(arm).join(" ; ");
        match method {
            "gfoldl" => format!(
                "derived k z x = case x of {{ {} }}",
                arms(&|each| {
                    let folded = (0..self.arity(each))
                        .fold(format!("z {}", name(each)), |left, field| format!("k ({left}) a{field}"));
                    format!("{} -> {folded}", self.applied(each, 'a'))
                })
            ),
            "gunfold" => format!(
                "derived k z c = case constrIndex c of {{ {} }}",
                arms(&|each| {
                    let unfolded = (0..self.arity(each))
                        .fold(format!("z {}", name(each)), |inner, _| format!("k ({inner})"));
                    format!("{} -> {unfolded}", self.world[each].tag + 1)
                })
            ),
            "toConstr" => format!("derived x = indexConstr (dataTypeOf x) (1 %+ {})", self.position("x")),
            _ => {
                let constructors = self.each(|each| {
                    let own = &self.world[each];
                    let labels = own
                        .fields
                        .iter()
                        .filter_map(|field| field.label)
                        .map(|label| quoted(&self.world[label].name));
                    let fixity = if is_operator(&own.name) { "Infix" } else { "Prefix" };
                    format!(
                        "mkConstr t {} [{}] {fixity}",
                        quoted(&own.name),
                        labels.collect::<Vec<_>>().join(", ")
                    )
                });
                let name = match home(self.world, self.owner) {
                    ("main", module) => format!("{module}.{}", self.world[self.owner].name),
                    _ => self.world[self.owner].name.to_string(),
                };
                format!(
                    "derived = let {{ t = mkDataType {} [{}] }} in \\_ -> t",
                    quoted(&name),
                    constructors.join(", ")
                )
            }
        }
    }

    /// The constructor whose position is `n`, by binary search.
    fn numbered(&self, among: &[ConstructorIndex], otherwise: &str) -> String {
        fn search(world: &World, among: &[ConstructorIndex]) -> String {
            match among.split_at(among.len() / 2) {
                ([], rest) => name(rest[0]),
                (low, high) => format!(
                    "(if n %< {} then {} else {})",
                    world[high[0]].tag,
                    search(world, low),
                    search(world, high)
                ),
            }
        }
        format!(
            "if (n :: %Int) %< 0 then {otherwise} else if n %< {} then {} else {otherwise}",
            among.len(),
            search(self.world, among)
        )
    }

    fn equality(&self) -> Vec<String> {
        let mut equations = self.each(|each| {
            let tests = self.each_field(each, |field| format!("a{field} %== b{field}"));
            let all =
                tests.into_iter().rev().reduce(|rest, test| format!("if {test} then {rest} else %False"));
            format!(
                "derived {} {} = {}",
                self.applied(each, 'a'),
                self.applied(each, 'b'),
                all.as_deref().unwrap_or("%True")
            )
        });
        equations.push("derived _ _ = %False".into());
        equations
    }

    fn comparison(&self) -> Vec<String> {
        let equations = self.constructors.iter().filter_map(|&each| {
            let steps = self.each_field(each, |field| format!("%compare a{field} b{field}"));
            let all = steps.into_iter().rev().reduce(|rest, step| {
                format!("case {step} of {{ %LT -> %LT ; %EQ -> {rest} ; %GT -> %GT }}")
            })?;
            Some(format!("derived {} {} = {all}", self.applied(each, 'a'), self.applied(each, 'b')))
        });
        equations
            .chain([format!("derived a b = %compare {} {}", self.position("a"), self.position("b"))])
            .collect()
    }

    /// How a constructor is written, and the precedence above which it needs brackets.
    fn layout(&self, index: ConstructorIndex) -> (Vec<Piece>, u8) {
        let constructor = &self.world[index];
        let lexeme = |text: &str| Piece::Lexeme(text.into());
        let prefix = |name: &str| {
            if is_operator(name) { vec![lexeme("("), lexeme(name), lexeme(")")] } else { vec![lexeme(name)] }
        };
        let mut pieces = Vec::new();
        if constructor.name.starts_with('(') {
            pieces.push(lexeme("("));
            for field in 0..constructor.fields.len() {
                pieces.extend((field > 0).then(|| lexeme(",")).into_iter().chain([Piece::Field(field, 0)]));
            }
            pieces.push(lexeme(")"));
            return (pieces, u8::MAX);
        }
        if constructor.declared_infix {
            let level = constructor.fixity.level;
            let quote = || (!is_operator(&constructor.name)).then(|| lexeme("`"));
            pieces.extend([Piece::Field(0, level + 1), Piece::Space]);
            pieces.extend(quote().into_iter().chain([lexeme(&constructor.name)]).chain(quote()));
            pieces.extend([Piece::Space, Piece::Field(1, level + 1)]);
            return (pieces, level);
        }
        pieces = prefix(&constructor.name);
        for (position, field) in constructor.fields.iter().enumerate() {
            let Some(label) = field.label else {
                pieces.extend([Piece::Space, Piece::Field(position, 11)]);
                continue;
            };
            pieces.extend(if position == 0 {
                [Piece::Space, lexeme("{")]
            } else {
                [lexeme(","), Piece::Space]
            });
            pieces.extend(prefix(&self.world[label].name));
            pieces.extend([Piece::Space, lexeme("="), Piece::Space, Piece::Field(position, 0)]);
            pieces.extend((position + 1 == constructor.fields.len()).then(|| lexeme("}")));
        }
        (pieces, if constructor.fields.is_empty() { u8::MAX } else { 10 })
    }

    fn shows(&self, constructor: ConstructorIndex) -> String {
        let (pieces, level) = self.layout(constructor);
        let (mut calls, mut text) = (Vec::new(), String::new());
        let flush = |text: &mut String| {
            (!text.is_empty()).then(|| format!("%showString {}", quoted(&std::mem::take(text))))
        };
        for piece in pieces {
            match piece {
                Piece::Lexeme(lexeme) => text.push_str(&lexeme),
                Piece::Space => text.push(' '),
                Piece::Field(field, level) => {
                    calls.extend(flush(&mut text).into_iter().chain([format!("%showsPrec {level} a{field}")]))
                }
            }
        }
        calls.extend(flush(&mut text));
        let body = format!("{} s{}", calls.join(" ("), ")".repeat(calls.len() - 1));
        let pattern = self.applied(constructor, 'a');
        match level {
            u8::MAX => format!("derived _ {pattern} s = {body}"),
            _ => format!("derived d {pattern} s = %showParen (d %> {level}) (\\s -> {body}) s"),
        }
    }

    fn reads(&self, constructor: ConstructorIndex) -> String {
        let (pieces, mut level) = self.layout(constructor);
        // Record syntax binds more tightly than application, so it is read without brackets.
        if self.world[constructor].fields.iter().any(|field| field.label.is_some()) {
            level = 11;
        }
        let steps = pieces.iter().filter_map(|piece| match piece {
            Piece::Lexeme(lexeme) => Some(format!("r <- %expectLexeme {} r", quoted(lexeme))),
            Piece::Space => None,
            Piece::Field(field, level) => Some(format!("(a{field}, r) <- %readsPrec {level} r")),
        });
        let steps = steps.collect::<Vec<_>>().join(", ");
        format!("%readParen (d %> {level}) (\\r -> [({}, r) | {steps}]) r", self.applied(constructor, 'a'))
    }

    fn enumeration_index(&self, method: &str) -> String {
        let equation = match method {
            "range" => {
                let constructor = self.numbered(&self.constructors, "%undefined");
                format!("derived (l, u) = %map (\\n -> {constructor}) [position l .. position u]")
            }
            "unsafeIndex" => "derived (l, _) i = position i %- position l".into(),
            _ => "derived (l, u) i = position l %<= position i %&& position i %<= position u".into(),
        };
        format!("{equation} where {{ position a = {} }}", self.position("a"))
    }

    fn product_index(&self, method: &str, only: ConstructorIndex) -> String {
        let [lower, upper, index] = ['l', 'u', 'i'].map(|letter| self.applied(only, letter));
        let body = match method {
            "range" => {
                let generators = self.each_field(only, |field| format!("i{field} <- %range (l{field}, u{field})"));
                return format!("derived ({lower}, {upper}) = [{index} | {}]", generators.join(", "));
            }
            "unsafeIndex" => (1..self.arity(only)).fold("%unsafeIndex (l0, u0) i0".into(), |outer, field| {
                format!("({outer}) %* %rangeSize (l{field}, u{field}) %+ %unsafeIndex (l{field}, u{field}) i{field}")
            }),
            _ => self.each_field(only, |field| format!("%inRange (l{field}, u{field}) i{field}")).join(" %&& "),
        };
        format!("derived ({lower}, {upper}) {index} = {body}")
    }

    /// An equation of `fmap`, `foldr` or `traverse`.
    fn container(&mut self, method: &str, constructor: ConstructorIndex) -> Result<String> {
        let fields: Vec<_> = self.world[constructor].fields.iter().map(|field| field.holds).collect();
        let body = self.product(method, &name(constructor), &fields)?;
        Ok(format!(
            "derived f {} {} = {body}",
            if method == "foldr" { "z" } else { "" },
            self.applied(constructor, 'a')
        ))
    }

    /// The method's result for a constructor whose fields are `a0`, `a1` and so on.
    fn product(&mut self, method: &str, constructor: &str, fields: &[Type]) -> Result<String> {
        let mut parts = Vec::new();
        for (index, field) in fields.iter().enumerate() {
            parts.push((format!("a{index}"), deeper(|| self.inside(method, *field))?));
        }
        let changed = parts.iter().filter_map(|(field, function)| Some((field, function.as_ref()?)));
        Ok(match method {
            "fmap" => parts.iter().fold(constructor.into(), |applied, (field, function)| {
                format!("{applied} ({} {field})", function.as_deref().unwrap_or_default())
            }),
            "foldr" => {
                changed.rfold("z".into(), |rest, (field, function)| format!("{function} {field} ({rest})"))
            }
            _ => {
                let all: Vec<_> = parts.iter().map(|(field, _)| field.as_str()).collect();
                let (parameters, actions): (Vec<_>, Vec<_>) =
                    changed.map(|(field, function)| (field.as_str(), format!("{function} {field}"))).unzip();
                match &actions[..] {
                    [] => format!("%pure ({constructor} {})", all.join(" ")),
                    _ => format!(
                        "(\\{} -> {constructor} {}) %<$> {}",
                        parameters.join(" "),
                        all.join(" "),
                        actions.join(" %<*> ")
                    ),
                }
            }
        })
    }

    /// As [`Self::inside`] for `fmap`, where a parameter of a function turns the direction round.
    fn around_function(&mut self, of: Type, is_covariant: bool) -> Result<Option<String>> {
        let Some((parameter, result)) = self.world.store.as_function(of) else {
            return match self.inside("fmap", of)? {
                Some(_) if !is_covariant => {
                    refuse(self.span, "this cannot be derived: a function takes the last parameter")
                }
                function => Ok(function),
            };
        };
        let before = deeper(|| self.around_function(parameter, !is_covariant))?.unwrap_or_default();
        let after = deeper(|| self.around_function(result, is_covariant))?.unwrap_or_default();
        Ok(Some(format!("(\\g x -> {after} (g ({before} x)))")))
    }

    /// The function that takes `f` to the elements inside a field, if there are any.
    fn inside(&mut self, method: &str, field: Type) -> Result<Option<String>> {
        let Some(element) = self.world[self.owner].parameters.last().copied() else { return Ok(None) };
        self.world.store.check_limits(self.span)?;
        if !self.world.store.variables(&[field]).contains(&element) {
            return Ok(None);
        }
        let field = self.world.store.flattened(field).body;
        if method == "fmap" && self.world.store.as_function(field).is_some() {
            return self.around_function(field, true);
        }
        let Node::Apply(container, inner) = self.world.store.node(field) else { return Ok(Some("f".into())) };
        let rest = if method == "foldr" { "z" } else { "" };
        if let Some(size) = self.world.store.head(field).and_then(|head| tuple_size(&self.world[head].name)) {
            let body = self.product(method, &tuple_name(size), &self.world.store.spine(field).1)?;
            let pattern = (0..size).map(|index| format!("a{index}")).collect::<Vec<_>>().join(", ");
            return Ok(Some(format!("(\\({pattern}) {rest} -> {body})")));
        }
        if self.world.store.variables(&[container]).contains(&element) {
            let name = &self.world[self.owner].name;
            return refuse(
                self.span,
                format!(
                    "this cannot be derived: `{name}` uses its last parameter other than as a last argument"
                ),
            );
        }
        let function = deeper(|| self.inside(method, inner))?.unwrap_or_default();
        Ok(Some(if method == "foldr" {
            format!("(\\a z -> %foldr {function} z a)")
        } else {
            format!("(%{method} {function})")
        }))
    }
}
