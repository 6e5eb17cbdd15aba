//! Building constructors, functions and thunks in the nursery.

use super::Translator;
use super::builder::{Symbol, field_offset};
use super::locals::Owner;
use crate::layout::{self, BOX_HEADER, OBJECT_TAG, THUNK_TAG, WORD_BYTES};
use crate::plan::Shape;
use cranelift_codegen::ir::{InstBuilder, Value};
use purec_certs::{ConstructorId, NodeId, Op};

/// Room for an object whose fields have not been stored yet.
#[derive(Clone, Copy)]
struct Place {
    base: Value,
    offset: i32,
}

/// Nested closures often capture much the same. This many neighbouring fields are copied by a loop, so that
/// the code does not grow with the square of the nesting.
const MIN_COPIED_WORDS: usize = 24;

fn are_neighbours(one: Option<(Owner, i32)>, next: Option<(Owner, i32)>) -> bool {
    one.is_some_and(|(owner, offset)| next == Some((owner, offset + WORD_BYTES as i32)))
}

impl Translator<'_, '_> {
    fn reserve(&mut self, fields: usize, tag: u64) -> (Place, Value) {
        let bytes = (1 + fields as u64) * WORD_BYTES;
        let (base, offset) = self.builder.allocate(bytes);
        self.owe(bytes);
        (Place { base, offset }, self.builder.ins().iadd_imm_s(base, i64::from(offset) + tag as i64))
    }

    fn fill(&mut self, place: Place, header: Value, fields: &[Value]) {
        self.builder.store(header, place.base, place.offset);
        for (index, &field) in fields.iter().enumerate() {
            self.builder.store(field, place.base, place.offset + field_offset(0, index));
        }
    }

    /// A new object that is not a thunk, and whose pointer says nothing more.
    pub(super) fn object(&mut self, header: Value, fields: &[Value]) -> Value {
        let (place, pointer) = self.reserve(fields.len(), OBJECT_TAG);
        self.fill(place, header, fields);
        pointer
    }

    /// The header, less any code, and the pointer tag of a constructor with fields or a closure.
    fn header_and_tag(&self, term: NodeId) -> (u64, u64) {
        match self.plan.program[term].op {
            Op::Construct(constructor) => match self.plan.shapes.of(constructor) {
                Shape::Object { header, pointer_tag } => (header, pointer_tag),
                Shape::Immediate(_) => unreachable!("a constructor without fields is constant"),
            },
            Op::Function { .. } | Op::Catch => (self.plan.closure(term).header, OBJECT_TAG),
            _ => (self.plan.closure(term).header, THUNK_TAG),
        }
    }

    fn reserve_for(&mut self, term: NodeId) -> (Place, Value) {
        let (header, tag) = self.header_and_tag(term);
        self.reserve((layout::pointer_count(header) + layout::raw_count(header)) as usize, tag)
    }

    fn fill_for(&mut self, term: NodeId, place: Place) {
        let (header, _) = self.header_and_tag(term);
        let node = &self.plan.program[term];
        if let Op::Construct(_) = node.op {
            let (header, fields) = (self.builder.word(header), self.atoms(&node.children));
            return self.fill(place, header, &fields);
        }
        let closure = self.plan.closure(term);
        let header = self.builder.code_header(Symbol::Routine(self.plan.index(closure.routine)), header);
        self.builder.store(header, place.base, place.offset);
        let sources: Vec<_> = closure.captured.iter().map(|&var| (var, self.field_of(var))).collect();
        let mut offset = place.offset + field_offset(0, 0);
        for run in sources.chunk_by(|(_, one), (_, next)| are_neighbours(*one, *next)) {
            if let (_, Some((owner, start))) = run[0]
                && run.len() >= MIN_COPIED_WORDS
            {
                let object = self.owner(owner);
                self.builder.copy_words((place.base, offset), (object, start), run.len());
            } else {
                for (&(var, _), offset) in run.iter().zip((offset..).step_by(WORD_BYTES as usize)) {
                    let value = self.read(var);
                    self.builder.store(value, place.base, offset);
                }
            }
            offset += run.len() as i32 * WORD_BYTES as i32;
        }
    }

    /// The value of a `Construct`, a `Function` or a `Delay` that does not refer to itself, or the action of a `Catch`.
    pub(super) fn allocate(&mut self, term: NodeId) -> Value {
        let node = &self.plan.program[term];
        if let Some(word) = self.plan.constants.of(term) {
            return self.builder.word(word);
        }
        if node.op == Op::Construct(ConstructorId::WORD) {
            let word = self.atom(node.children[0]);
            return self.box_word(word);
        }
        let (place, pointer) = self.reserve_for(term);
        self.fill_for(term, place);
        pointer
    }

    fn box_word(&mut self, word: Value) -> Value {
        let (immediate, overflowed) = self.builder.ins().sadd_overflow(word, word);
        self.owe(2 * WORD_BYTES);
        self.builder.unless(overflowed, immediate, |builder| {
            let ((base, offset), header) = (builder.allocate(2 * WORD_BYTES), builder.word(BOX_HEADER));
            builder.store(header, base, offset);
            builder.store(word, base, offset + field_offset(0, 0));
            builder.ins().iadd_imm_s(base, i64::from(offset) + OBJECT_TAG as i64)
        })
    }

    /// Every member gets its address before any gets its fields.
    pub(super) fn letrec(&mut self, term: NodeId) {
        let plan = self.plan;
        let node = &plan.program[term];
        let members = node.binders.iter().copied().zip(node.children[1..].iter().copied());
        let (boxes, objects): (Vec<_>, Vec<_>) = members
            .filter(|&(_, definition)| plan.constants.of(definition).is_none())
            .partition(|&(_, definition)| plan.program[definition].op == Op::Construct(ConstructorId::WORD));
        for (var, definition) in boxes {
            let value = self.allocate(definition);
            self.define(var, value);
        }
        let mut places = Vec::new();
        for &(var, definition) in &objects {
            let (place, pointer) = self.reserve_for(definition);
            self.define(var, pointer);
            places.push(place);
        }
        for (&(_, definition), place) in objects.iter().zip(places) {
            self.fill_for(definition, place);
        }
    }
}
