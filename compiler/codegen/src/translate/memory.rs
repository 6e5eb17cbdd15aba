//! The inline parts of strings and arrays.

use super::Translator;
use super::builder::field_offset;
use super::flow::Handler;
use crate::layout::{
    CARD_SHIFT, LENGTH_SHIFT, OBJECT_TAG, Service, WORD_BYTES, YOUNG_BYTES, YOUNG_START, kind, sized_header,
};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I64};
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData, Value};
use purec_certs::{ConstructorId, Kind, NodeId};

/// A cell of an array, whose index is known to be in range.
pub struct Cell {
    array: Value,
    length: Value,
    index: Value,
    /// Of the cell, less the offset of the first.
    address: Value,
}

impl Translator<'_, '_> {
    /// Of a string or an array.
    pub(super) fn length(&mut self, object: Value) -> Value {
        let header = self.builder.load(I64, object, -(OBJECT_TAG as i32));
        self.builder.ins().ushr_imm_s(header, i64::from(LENGTH_SHIFT))
    }

    /// An integer as a raw index, which is above every length if it is negative or large.
    pub(super) fn integer_index(&mut self, integer: Value) -> Value {
        self.builder.ins().rotr_imm_s(integer, 1)
    }

    fn is_out_of_range(&mut self, object: Value, index: Value) -> Value {
        let length = self.length(object);
        self.builder.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, index, length)
    }

    /// The byte at a raw index or -1, shifted left by `shift`.
    pub(super) fn string_byte(&mut self, string: Value, index: Value, shift: i64) -> Value {
        let (is_outside, absent) =
            (self.is_out_of_range(string, index), self.builder.word(u64::MAX << shift));
        let [done, read, slice] = [(); 3].map(|()| self.builder.continuation());
        self.builder.exit_if(is_outside, done, &[absent]);
        let is_slice = self.builder.has_kind(string, OBJECT_TAG, kind::SLICE);
        self.builder.branch(is_slice, (slice, &[]), (read, &[string]));

        self.builder.switch_to(slice);
        let [storage, offset] =
            [0, 1].map(|field| self.builder.load(I64, string, field_offset(OBJECT_TAG, field)));
        let start = self.builder.ins().iadd(storage, offset);
        self.builder.jump(read, &[start]);

        self.builder.switch_to(read);
        let start = self.builder.parameter(read, I64);
        let address = self.builder.ins().iadd(start, index);
        let byte =
            self.builder.ins().uload8(I64, MemFlagsData::trusted(), address, field_offset(OBJECT_TAG, 0));
        let byte = self.builder.ins().ishl_imm_s(byte, shift);
        self.builder.jump(done, &[byte]);
        self.builder.switch_to(done);
        self.builder.parameter(done, I64)
    }

    pub(super) fn write_byte(&mut self, array: Value, index: Value, byte: Value) {
        let word = self.builder.ins().ushr_imm_s(index, i64::from(WORD_BYTES.ilog2()));
        let is_outside = self.is_out_of_range(array, word);
        self.fail_if(is_outside, Service::IndexOutOfRange);
        let address = self.builder.ins().iadd(array, index);
        self.builder.ins().istore8(MemFlagsData::trusted(), byte, address, field_offset(OBJECT_TAG, 0));
    }

    /// Fails if a service has answered 0.
    pub(super) fn require_in_range(&mut self, answer: Value) {
        let is_outside = self.builder.compare(IntCC::Equal, answer, 0);
        self.fail_if(is_outside, Service::IndexOutOfRange);
    }

    /// The unended blocks in which a comparison of strings is decided, each with its condition. The
    /// runtime is asked only if both have more than one word, and their first words do not decide.
    pub(super) fn compare_strings(
        &mut self,
        relation: IntCC,
        left: Value,
        right: Value,
    ) -> Vec<(Block, Value)> {
        let [left_length, right_length] = [left, right].map(|string| self.length(string));
        let [by_length, by_word, by_runtime] = [(); 3].map(|()| self.builder.continuation());
        let [left_word, right_word] =
            [left, right].map(|string| self.builder.load(I64, string, field_offset(OBJECT_TAG, 0)));
        if relation == IntCC::Equal {
            let differ = self.builder.ins().icmp(IntCC::NotEqual, left_length, right_length);
            self.builder.exit_if(differ, by_length, &[]);
            let is_long = self.builder.compare(IntCC::UnsignedGreaterThan, left_length, WORD_BYTES);
            self.builder.branch(is_long, (by_runtime, &[]), (by_word, &[]));
        } else {
            for string in [left, right] {
                let is_slice = self.builder.has_kind(string, OBJECT_TAG, kind::SLICE);
                self.builder.exit_if(is_slice, by_runtime, &[]);
            }
            let differ = self.builder.ins().icmp(IntCC::NotEqual, left_word, right_word);
            self.builder.exit_if(differ, by_word, &[]);
            let shorter = self.builder.ins().umin(left_length, right_length);
            let is_long = self.builder.compare(IntCC::UnsignedGreaterThan, shorter, WORD_BYTES);
            self.builder.branch(is_long, (by_runtime, &[]), (by_length, &[]));
        }
        self.builder.switch_to(by_word);
        let [left_word, right_word] = [left_word, right_word]
            .map(|word| if relation == IntCC::Equal { word } else { self.builder.ins().bswap(word) });
        let words = self.builder.ins().icmp(relation.unsigned(), left_word, right_word);
        self.builder.switch_to(by_length);
        let lengths = match relation {
            IntCC::Equal => self.builder.ins().iconst(I8, 0),
            _ => self.builder.ins().icmp(relation, left_length, right_length),
        };
        self.builder.switch_to(by_runtime);
        let order = self.builder.serve(Service::CompareStrings, &[left, right]);
        vec![(by_word, words), (by_length, lengths), (by_runtime, self.builder.compare(relation, order, 0))]
    }

    /// A string of between one and eight bytes.
    pub(super) fn short_string(&mut self, bytes: &[NodeId]) -> Value {
        let mut contents = self.builder.word(0);
        for (&byte, shift) in bytes.iter().zip((0..).step_by(8)) {
            let word = self.integer_to_word(byte);
            let byte = self.builder.ins().band_imm_s(word, 0xff);
            let placed = self.builder.ins().ishl_imm_s(byte, shift);
            contents = self.builder.ins().bor(contents, placed);
        }
        let header = self.builder.word(sized_header(kind::STRING, bytes.len() as u64));
        self.object(header, &[contents])
    }

    /// An array of one card, such as a mutable variable. It is young, so the card is dirty.
    pub(super) fn short_array(&mut self, cells: u64, initial: NodeId) -> Value {
        let mut fields = vec![self.atom(initial); cells as usize];
        fields.push(self.builder.word(1));
        let header = self.builder.word(sized_header(kind::ARRAY, cells));
        self.object(header, &fields)
    }

    pub(super) fn short_words(&mut self, cells: u64) -> Value {
        let (header, zero) = (self.builder.word(sized_header(kind::WORDS, cells)), self.builder.word(0));
        self.object(header, &vec![zero; cells as usize])
    }

    /// The size that an atom gives to a new array, if that is a constant and fits in one card.
    pub(super) fn short_size(&self, atom: NodeId) -> Option<u64> {
        let word = self.plan.constants.of(atom)?;
        let cells = if self.kind_of(atom) == Kind::Word { word } else { word.rotate_right(1) };
        (1..=1 << CARD_SHIFT).contains(&cells).then_some(cells)
    }

    /// An integer index out of range raises `Subscript`, and a raw one fails.
    pub(super) fn cell(&mut self, atoms: &[NodeId], handler: Handler) -> Cell {
        let (array, position) = (self.atom(atoms[0]), self.atom(atoms[1]));
        let is_raw = self.kind_of(atoms[1]) == Kind::Word;
        let index = if is_raw { position } else { self.integer_index(position) };
        let length = self.length(array);
        let is_outside = self.builder.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, index, length);
        if is_raw {
            self.fail_if(is_outside, Service::IndexOutOfRange);
        } else if handler == Handler::None {
            self.fail_if(is_outside, Service::Uncaught);
        } else {
            self.side_exit(is_outside, |translator| {
                let subscript = translator.builder.word(u64::from(ConstructorId::SUBSCRIPT.tag) << 1);
                translator.raise(subscript, handler);
            });
        }
        let offset = self.builder.ins().ishl_imm_s(index, i64::from(WORD_BYTES.ilog2()));
        Cell { array, length, index, address: self.builder.ins().iadd(array, offset) }
    }

    pub(super) fn read_cell(&mut self, cell: &Cell) -> Value {
        self.builder.load(I64, cell.address, field_offset(OBJECT_TAG, 0))
    }

    /// With `UnsignedLessThan`, whether a word lies in the young generation. An immediate may seem to.
    pub(super) fn is_young(&mut self, word: Value, relation: IntCC) -> Value {
        let offset = self.builder.ins().iadd_imm_s(word, -(YOUNG_START as i64));
        self.builder.compare(relation, offset, YOUNG_BYTES)
    }

    /// The first young object to be put in a card of an old array is reported to the collector.
    pub(super) fn write_cell(&mut self, cell: &Cell, atom: NodeId) {
        let value = self.atom(atom);
        self.builder.store(value, cell.address, field_offset(OBJECT_TAG, 0));
        if self.kind_of(atom) == Kind::Word || self.plan.constants.of(atom).is_some() || self.is_small(atom) {
            return;
        }
        let (done, clean) = (self.builder.continuation(), self.builder.cold_block());
        let is_old = self.is_young(value, IntCC::UnsignedGreaterThanOrEqual);
        self.builder.exit_if(is_old, done, &[]);
        let card = self.builder.ins().ushr_imm_s(cell.index, i64::from(CARD_SHIFT));
        let cells = self.builder.ins().ishl_imm_s(cell.length, i64::from(WORD_BYTES.ilog2()));
        let cards = self.builder.ins().iadd(cell.array, cells);
        let address = self.builder.ins().iadd(cards, card);
        let is_dirty =
            self.builder.ins().uload8(I64, MemFlagsData::trusted(), address, field_offset(OBJECT_TAG, 0));
        self.builder.branch(is_dirty, (done, &[]), (clean, &[]));
        self.builder.switch_to(clean);
        self.builder.serve(Service::RememberCard, &[cell.array, card]);
        self.builder.jump(done, &[]);
        self.builder.switch_to(done);
    }
}
