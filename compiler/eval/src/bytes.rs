//! The primitives that take strings and arrays of words byte by byte.

use crate::arithmetic::ill_typed;
use crate::heap::Value::{self, Word};
use crate::heap::{Cells, Object};
use crate::machine::{Machine, UNIT};
use crate::{Running, fail, stuck};
use purec_certs::{Primitive, Primitive::*};
use std::ops::Range;

fn within(start: u64, count: u64, length: usize) -> Running<Range<usize>> {
    match start.checked_add(count) {
        Some(end) if end <= length as u64 => Ok(start as usize..end as usize),
        _ => fail("array index out of range"),
    }
}

fn bytes_of(cell: Value) -> [u8; 8] {
    if let Word(word) = cell { word.to_le_bytes() } else { [0; 8] }
}

fn write(cells: &mut [Value], start: u64, bytes: &[u8]) -> Running<Value> {
    for (index, &byte) in within(start, bytes.len() as u64, 8 * cells.len())?.zip(bytes) {
        let mut word = bytes_of(cells[index / 8]);
        word[index % 8] = byte;
        cells[index / 8] = Word(u64::from_le_bytes(word));
    }
    Ok(UNIT)
}

impl Machine<'_> {
    pub fn on_bytes(&mut self, primitive: Primitive, operands: &[Value]) -> Running<Value> {
        match (primitive, operands) {
            (ByteAt, &[string, Word(index)]) => {
                Ok(Word(self.string(string)?.get(index as usize).map_or(u64::MAX, |&byte| byte.into())))
            }
            (FindByte, &[string, Word(byte), Word(start), Word(end)]) => {
                let string = self.string(string)?;
                let [start, end] =
                    [start, end].map(|index| (index as i64).clamp(0, string.len() as i64) as usize);
                let found = (start..end).find(|&index| string[index] == byte as u8);
                self.spend(found.unwrap_or(end).saturating_sub(start) as u64 / 64)?;
                Ok(Word(found.map_or(u64::MAX, |index| index as u64)))
            }
            (WriteByte, &[array, Word(index), Word(byte)]) => {
                write(self.words(primitive, array)?, index, &[byte as u8])
            }
            (CopyString, &[array, Word(index), string, Word(start), Word(count)]) => {
                let string = self.string(string)?;
                self.spend(count.min(string.len() as u64) / 64)?;
                let cells = self.words(primitive, array)?;
                write(cells, index, &string[within(start, count, string.len())?])
            }
            (StringOfWords, &[array, Word(start), Word(count)]) => {
                let cells = self.words(primitive, array)?;
                let range = within(start, count, 8 * cells.len())?;
                let bytes: Vec<u8> = range.map(|index| bytes_of(cells[index / 8])[index % 8]).collect();
                self.new_string(&bytes)
            }
            _ => ill_typed(primitive),
        }
    }

    fn words(&mut self, primitive: Primitive, array: Value) -> Running<&mut [Value]> {
        let Value::Object(address) = array else { return ill_typed(primitive) };
        match &mut self.heap[address] {
            Object::Array { frozen: true, .. } if primitive != StringOfWords && self.regions.must_be_pure => {
                stuck("a frozen array is written")
            }
            Object::Array { sort: Cells::Words, cells, .. } => Ok(cells),
            _ => ill_typed(primitive),
        }
    }
}
