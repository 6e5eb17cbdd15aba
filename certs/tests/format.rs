//! Holds the file format to `docs/format.md`. The reader here knows only that page: its table of
//! encodings, and the schemas, which it parses. Values are compared as JSON, names included.

use purec_certs::{DecodeError, decode, encode};
use serde_json::{Map, Value, json};
use std::collections::{BTreeMap, BTreeSet};

const PAGE: &str = include_str!("../../docs/format.md");
const SAMPLE: &[u8] = include_bytes!("format-1/accumulators.pcert");
const HEADER: &[u8] = b"PURECERT\x01\0\0\0";

#[derive(Debug)]
enum Shape {
    Named(String),
    List(Box<Shape>),
    Optional(Box<Shape>),
    Tuple(Vec<Shape>),
    Record(Vec<(String, Shape)>),
    Alternatives(Vec<(String, Option<Shape>)>),
}

type Schema = BTreeMap<String, Shape>;

/// The tokens of the page's schemas, the next one last.
struct Tokens(Vec<String>);

impl Tokens {
    fn next(&mut self) -> String {
        self.0.pop().expect("the schema goes on")
    }

    fn eat(&mut self, token: &str) -> bool {
        self.0.pop_if(|next| next == token).is_some()
    }

    fn until<T>(&mut self, closing: &str, item: fn(&mut Self) -> T) -> Vec<T> {
        std::iter::from_fn(|| (!self.eat(closing)).then(|| item(self))).collect()
    }

    fn shape(&mut self) -> Shape {
        let shape = match &*self.next() {
            "[" => Shape::List(Box::new(self.until("]", Self::shape).remove(0))),
            "{" => Shape::Record(self.until("}", |tokens| (tokens.next(), tokens.shape()))),
            "(" => match self.until(")", Self::shape) {
                mut parts if parts.len() == 1 => parts.remove(0),
                parts => Shape::Tuple(parts),
            },
            "0" => {
                let mut alternatives = vec![self.alternative()];
                while self.eat(&alternatives.len().to_string()) {
                    alternatives.push(self.alternative());
                }
                Shape::Alternatives(alternatives)
            }
            name => Shape::Named(name.into()),
        };
        if self.eat("?") { Shape::Optional(Box::new(shape)) } else { shape }
    }

    fn alternative(&mut self) -> (String, Option<Shape>) {
        let name = self.next();
        (name, self.0.last().is_some_and(|next| next == "(" || next == "{").then(|| self.shape()))
    }
}

fn schema() -> Schema {
    let text: String =
        PAGE.split("```schema").skip(1).filter_map(|block| block.split("```").next()).collect();
    let spaced = "[]{}()?"
        .chars()
        .fold(text.replace([',', ':'], " "), |text, mark| text.replace(mark, &format!(" {mark} ")));
    let mut tokens = Tokens(spaced.split_whitespace().rev().map(String::from).collect());
    let mut schema = Schema::new();
    while let Some(name) = tokens.0.pop() {
        assert!(tokens.eat("="), "expected a definition at `{name}`");
        schema.insert(name, tokens.shape());
    }
    schema
}

struct Reader<'a> {
    schema: &'a Schema,
    rest: &'a [u8],
}

impl<'a> Reader<'a> {
    fn take(&mut self, count: usize) -> &'a [u8] {
        self.rest.split_off(..count).expect("the file goes on")
    }

    fn number(&mut self) -> u64 {
        let size = match self.take(1)[0] {
            small @ ..=250 => return small.into(),
            251 => 2,
            252 => 4,
            253 => 8,
            other => panic!("no number starts with {other}"),
        };
        self.take(size).iter().rfold(0, |high, byte| high << 8 | u64::from(*byte))
    }

    fn named(&mut self, name: &str) -> Value {
        match name {
            "byte" => json!(self.take(1)[0]),
            "flag" => json!(self.take(1)[0] == 1),
            "sign" => json!(self.take(1)[0] as i8),
            "digest" => json!(self.take(32)),
            "u32" | "u64" => json!(self.number()),
            "i64" => match self.number() {
                even if even % 2 == 0 => json!((even / 2) as i64),
                odd => json!(-((odd / 2) as i64) - 1),
            },
            "text" => {
                let length = self.number() as usize;
                json!(str::from_utf8(self.take(length)).unwrap())
            }
            _ => self.read(&self.schema[name]),
        }
    }

    fn read(&mut self, shape: &Shape) -> Value {
        match shape {
            Shape::Named(name) => self.named(name),
            Shape::List(element) => (0..self.number()).map(|_| self.read(element)).collect(),
            Shape::Optional(inner) => {
                if self.take(1)[0] == 1 {
                    self.read(inner)
                } else {
                    Value::Null
                }
            }
            Shape::Tuple(parts) => parts.iter().map(|part| self.read(part)).collect(),
            Shape::Record(fields) => fields
                .iter()
                .map(|(name, field)| (name.clone(), self.read(field)))
                .collect::<Map<_, _>>()
                .into(),
            Shape::Alternatives(alternatives) => match &alternatives[self.number() as usize] {
                (name, Some(held)) => json!({ name: self.read(held) }),
                (name, None) => json!(name),
            },
        }
    }
}

/// Requires that both readers make the same of a file, and that purec writes it back as it was.
fn assert_agreement(schema: &Schema, file: &[u8]) {
    let mut reader = Reader { schema, rest: file.strip_prefix(HEADER).unwrap() };
    let documented = reader.named("Certificate");
    assert!(reader.rest.is_empty());
    let decoded = decode(file).unwrap();
    assert_eq!(serde_json::to_value(&decoded).unwrap(), documented);
    assert_eq!(encode(&decoded), file);
}

/// Writes arbitrary files that follow the schema.
struct Writer<'a> {
    schema: &'a Schema,
    bytes: Vec<u8>,
    state: u64,
    /// Each type with alternatives, and the number of one, that has been written.
    chosen: BTreeSet<(&'a str, usize)>,
    /// A type that is given the first number that the page does not list.
    overrun: Option<&'a str>,
}

impl<'a> Writer<'a> {
    fn new(schema: &'a Schema, overrun: Option<&'a str>) -> Self {
        Writer { schema, bytes: Vec::new(), state: 1, chosen: BTreeSet::new(), overrun }
    }

    fn bits(&mut self, count: u64) -> u64 {
        self.state =
            self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        self.state >> (64 - count)
    }

    fn number(&mut self, number: u64) {
        let (mark, size) = match number {
            ..=250 => (None, 1),
            251..=0xffff => (Some(251), 2),
            0x1_0000..=0xffff_ffff => (Some(252), 4),
            _ => (Some(253), 8),
        };
        self.bytes.extend(mark.iter().chain(&number.to_le_bytes()[..size]));
    }

    /// Writes a number of at most this many bits, and gives it.
    fn any(&mut self, most: u64) -> u64 {
        let count = 1 + self.bits(16) % most;
        let number = self.bits(count);
        self.number(number);
        number
    }

    fn named(&mut self, name: &'a str) {
        match name {
            "byte" => self.bytes.push(252),
            "flag" => _ = self.any(1),
            "digest" => self.bytes.extend(224..=255),
            "u32" => _ = self.any(32),
            "u64" | "i64" => _ = self.any(64),
            "text" => self.bytes.extend(b"\x03\xc3\xa9!"),
            // An integer has one canonical form, so its parts are not arbitrary.
            "Integer" => self.bytes.extend([255, 2, 251, 44, 1, 5]),
            _ => self.write(name, &self.schema[name]),
        }
    }

    fn write(&mut self, name: &'a str, shape: &'a Shape) {
        match shape {
            Shape::Named(name) => self.named(name),
            Shape::List(element) => (0..self.any(3)).for_each(|_| self.write(name, element)),
            Shape::Optional(inner) => (0..self.any(1)).for_each(|_| self.write(name, inner)),
            Shape::Tuple(parts) => parts.iter().for_each(|part| self.write(name, part)),
            Shape::Record(fields) => fields.iter().for_each(|(_, field)| self.write(name, field)),
            Shape::Alternatives(all) => {
                let choice =
                    if self.overrun == Some(name) { all.len() } else { self.bits(32) as usize % all.len() };
                self.chosen.insert((name, choice));
                self.number(choice as u64);
                all.get(choice).iter().flat_map(|(_, held)| held).for_each(|held| self.write(name, held));
            }
        }
    }

    /// The next file, unless every one of these choices has been written.
    fn file_until(&mut self, wanted: &BTreeSet<(&str, usize)>) -> Option<Vec<u8>> {
        (!wanted.is_subset(&self.chosen)).then(|| {
            self.bytes = HEADER.to_vec();
            self.named("Certificate");
            self.bytes.clone()
        })
    }
}

fn alternatives(schema: &Schema) -> impl Iterator<Item = (&str, usize)> {
    schema.iter().filter_map(|(name, shape)| {
        if let Shape::Alternatives(all) = shape { Some((&**name, all.len())) } else { None }
    })
}

#[test]
fn the_page_describes_a_real_certificate() {
    assert_agreement(&schema(), SAMPLE);
}

#[test]
fn every_alternative_is_as_the_page_says() {
    let schema = schema();
    let wanted = alternatives(&schema)
        .flat_map(|(name, count)| (0..count).map(move |choice| (name, choice)))
        .collect();
    let mut writer = Writer::new(&schema, None);
    while let Some(file) = writer.file_until(&wanted) {
        assert_agreement(&schema, &file);
    }
}

#[test]
fn the_page_leaves_out_no_alternative() {
    let schema = schema();
    for (name, count) in alternatives(&schema) {
        let (mut writer, wanted) = (Writer::new(&schema, Some(name)), BTreeSet::from([(name, count)]));
        let file = std::iter::from_fn(|| writer.file_until(&wanted)).last().unwrap();
        let refused = matches!(decode(&file), Err(DecodeError::Malformed(cause)) if cause.ends_with(&format!("index 0 <= i < {count}")));
        assert!(refused, "docs/format.md lists only {count} alternatives of {name}");
    }
}

#[test]
fn a_cut_or_extended_file_is_refused() {
    for length in (1..SAMPLE.len()).step_by(97) {
        assert_eq!(decode(&SAMPLE[..length]), Err(DecodeError::Truncated));
    }
    assert!(matches!(decode(&[SAMPLE, &[0]].concat()), Err(DecodeError::Malformed(_))));
}
