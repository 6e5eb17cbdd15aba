//! The primitives on integers, strings, arrays and the world. Their operands are ready.

use crate::arithmetic::{boolean, ill_typed, raw};
use crate::heap::{Cells, Failure, Object, Value};
use crate::machine::{Machine, UNIT};
use crate::{Outcome, Running, fail, probe, stuck};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use purec_certs::{ConstructorId, Primitive, Primitive::*};
use std::sync::Arc;

pub enum Performed {
    Give(Value),
    Raise(Value),
    Fail(Failure),
}

impl Machine<'_> {
    pub fn perform(&mut self, primitive: Primitive, operands: &[Value]) -> Running<Performed> {
        if self.regions.must_be_pure {
            self.expect_pure_region(primitive, operands)?;
        }
        if self.is_probing && probe::may_reach_world(primitive) {
            return Err(Outcome::Finished);
        }
        Ok(Performed::Give(match (primitive, operands) {
            (Add | Sub | Mul | Div | Mod | Quot | Rem | Gcd | Equal | Less | Greater, &[a, b]) => {
                self.two_integers(primitive, a, b)?
            }
            (IntegerAnd | IntegerOr | IntegerXor, &[a, b]) => self.two_integers(primitive, a, b)?,
            (IntegerShiftLeft, &[n, Value::Word(by)]) => {
                let integer = self.integer(n)?;
                if !integer.is_zero() {
                    self.reserve((by / 8 + integer.bits() / 8) as usize)?;
                }
                self.new_integer(integer << by)
            }
            (IntegerShiftRight, &[n, Value::Word(by)]) => self.new_integer(self.integer(n)? >> by),
            (IntegerBit, &[n, Value::Word(position)]) => Value::Word(self.integer(n)?.bit(position).into()),
            (IntegerPopCount, &[n]) => Value::Word(self.integer(n)?.magnitude().count_ones()),
            (IntegerBitLength, &[n]) => Value::Word(self.integer(n)?.bits()),
            (ShowInteger, &[n]) => {
                let integer = self.integer(n)?;
                self.spend((integer.bits() / 512).saturating_pow(2))?;
                self.new_string(integer.to_string().as_bytes())?
            }
            (IntegerToWord, &[n]) => Value::Word(self.low_word(n)?),
            (WordToInteger, &[Value::Word(word)]) => Value::Small(word as i64),
            (UnsignedToInteger, &[Value::Word(word)]) => self.new_integer(word.into()),

            (StringLength, &[string]) => Value::Small(self.string(string)?.len() as i64),
            (StringByte, &[string, index]) => {
                let string = self.string(string)?;
                let byte = self.integer(index)?.to_usize().and_then(|index| string.get(index));
                Value::Small(byte.map_or(-1, |byte| (*byte).into()))
            }
            (Concat, _) => {
                let parts = operands.iter().map(|part| self.string(*part)).collect::<Running<Vec<_>>>()?;
                self.reserve(parts.iter().map(|part| part.len()).sum())?;
                self.new_string(&parts.concat())?
            }
            (Implode, _) => {
                let bytes =
                    operands.iter().map(|n| Ok(self.low_word(*n)? as u8)).collect::<Running<Vec<_>>>()?;
                self.new_string(&bytes)?
            }
            (StringDrop | Substring, &[string, start, ref length @ ..]) => {
                let string = self.string(string)?;
                let rest = &string[self.count(start)?.min(string.len())..];
                let length = length.first().map_or(Ok(rest.len()), |length| self.count(*length))?;
                self.new_string(&rest[..length.min(rest.len())])?
            }
            (StringEqual, &[a, b]) => boolean(self.string(a)? == self.string(b)?),
            (StringLess, &[a, b]) => boolean(self.string(a)? < self.string(b)?),
            (StringLessOrEqual, &[a, b]) => boolean(self.string(a)? <= self.string(b)?),
            (StringGreater, &[a, b]) => boolean(self.string(a)? > self.string(b)?),
            (StringGreaterOrEqual, &[a, b]) => boolean(self.string(a)? >= self.string(b)?),

            (Message(channel), &[string]) => self.heap.add(Object::Message(channel, self.string(string)?)),
            (Act, &[message]) => {
                let Some(Object::Message(channel, bytes)) = self.heap.object(message) else {
                    return ill_typed(Act);
                };
                let reply = self.world.call(&self.program.channels[*channel as usize], bytes)?;
                self.new_string(&reply)?
            }
            (PutChar, &[Value::Word(code)]) => {
                let character = u32::try_from(code).ok().and_then(char::from_u32).unwrap_or('\u{fffd}');
                self.world.call("stdout", character.encode_utf8(&mut [0; 4]).as_bytes())?;
                UNIT
            }
            (InputByte, &[Value::Word(index)]) => {
                let byte = if (index as i64) < 0 { None } else { self.world.input_byte(index as usize)? };
                Value::Word(byte.map_or(u64::MAX, u64::from))
            }
            (ConsumeInput, &[Value::Word(count)]) => {
                let earlier = self.consumed;
                self.consumed = earlier.wrapping_add(count);
                Value::Word(earlier)
            }
            (UseRuntime | ReadFiles | WriteFiles | UseEnvironment | RunProcesses | ReadClock, _) => {
                self.request(primitive, operands)?
            }
            (ReplyString | ReplyWords, &[Value::Word(_)]) => self.reply(primitive)?,
            (Raise, &[exception]) => return Ok(Performed::Raise(exception)),
            (Throw, &[value]) => return Ok(Performed::Fail(Failure::thrown(value))),
            (Fail, &[value]) => {
                self.string(value)?;
                return Ok(Performed::Fail(Failure { sort: ConstructorId::FAILED, value }));
            }
            (Evaluate, &[forced]) => forced,

            (Alloc, &[size, initial]) => self.new_array(Cells::Lazy, self.count(size)?, initial)?,
            (Length, &[array]) => match self.heap.object(array) {
                Some(Object::Array { cells, .. }) => Value::Small(cells.len() as i64),
                _ => return ill_typed(Length),
            },
            (Deref | Update, &[array, index, ref new @ ..]) => {
                let index = self.integer(index)?.to_usize();
                let raise = Performed::Raise(Value::Constant(ConstructorId::SUBSCRIPT));
                return Ok(self.access(primitive, array, index, new.first())?.map_or(raise, Performed::Give));
            }
            (NewArray | NewWords, &[Value::Word(size), ..]) if (size as i64) < 0 => {
                return fail("negative array size");
            }
            (NewArray, &[Value::Word(size), initial]) => {
                self.new_array(Cells::Lazy, size as usize, initial)?
            }
            (NewWords, &[Value::Word(size)]) => {
                self.new_array(Cells::Words, size as usize, Value::Word(0))?
            }
            (
                ReadArray | WriteArray | IndexArray | ReadWord | WriteWord | IndexWord,
                &[array, Value::Word(index), ref new @ ..],
            ) => match self.access(primitive, array, Some(index as usize), new.first())? {
                Some(result) => result,
                None => return fail("array index out of range"),
            },
            (Freeze, &[array @ Value::Object(address)]) => {
                let Object::Array { sort, frozen, owner, cells } = &mut self.heap[address] else {
                    return ill_typed(Freeze);
                };
                *frozen = true;
                let copy = owner.map(|_| Object::Array {
                    sort: *sort,
                    frozen: true,
                    owner: None,
                    cells: cells.clone(),
                });
                copy.map_or(array, |copy| self.heap.add(copy))
            }
            (SameArray, &[a, b]) => match (self.heap.object(a), self.heap.object(b)) {
                (Some(Object::Array { .. }), Some(Object::Array { .. })) => boolean(a == b),
                _ => return ill_typed(SameArray),
            },
            (ByteAt | FindByte | WriteByte | CopyString | StringOfWords, _) => {
                self.on_bytes(primitive, operands)?
            }
            (AddressOf | CallC | Finalize | Peek8 | Peek16 | Peek32 | Peek64 | PeekSingle, _)
            | (Poke8 | Poke16 | Poke32 | Poke64 | PokeSingle, _) => self.natively(primitive, operands)?,
            _ => raw(primitive, operands)?,
        }))
    }

    fn integer(&self, value: Value) -> Running<BigInt> {
        match (value, self.heap.object(value)) {
            (Value::Small(small), _) => Ok(small.into()),
            (_, Some(Object::Integer(integer))) => Ok((**integer).clone()),
            _ => stuck("an operand is not an evaluated integer"),
        }
    }

    fn new_integer(&mut self, integer: BigInt) -> Value {
        integer.to_i64().map_or_else(|| self.heap.add(Object::Integer(Arc::new(integer))), Value::Small)
    }

    /// An integer modulo 2^64.
    fn low_word(&self, value: Value) -> Running<u64> {
        let integer = self.integer(value)?;
        let magnitude = integer.iter_u64_digits().next().unwrap_or(0);
        Ok(if integer.is_negative() { magnitude.wrapping_neg() } else { magnitude })
    }

    /// `max n 0`, saturated.
    fn count(&self, value: Value) -> Running<usize> {
        let integer = self.integer(value)?;
        Ok(if integer.is_negative() { 0 } else { integer.to_usize().unwrap_or(usize::MAX) })
    }

    fn two_integers(&mut self, primitive: Primitive, a: Value, b: Value) -> Running<Value> {
        let (a, b) = (self.integer(a)?, self.integer(b)?);
        self.reserve(((a.bits() + b.bits()) / 8) as usize)?;
        if matches!(primitive, Mul | Div | Mod | Quot | Rem | Gcd) {
            self.spend((a.bits() / 512).saturating_mul(b.bits() / 512))?;
        }
        let result = match primitive {
            Equal => return Ok(boolean(a == b)),
            Less => return Ok(boolean(a < b)),
            Greater => return Ok(boolean(a > b)),
            Add => a + b,
            Sub => a - b,
            Mul => a * b,
            Gcd => a.gcd(&b),
            IntegerAnd => a & b,
            IntegerOr => a | b,
            IntegerXor => a ^ b,
            _ if b.is_zero() => b,
            Div => a.div_floor(&b),
            Mod => a.mod_floor(&b),
            Quot => a / b,
            _ => a % b,
        };
        Ok(self.new_integer(result))
    }

    pub fn string(&self, value: Value) -> Running<Arc<[u8]>> {
        match self.heap.object(value) {
            Some(Object::String(bytes)) => Ok(bytes.clone()),
            _ => stuck("an operand is not an evaluated string"),
        }
    }

    pub fn new_string(&mut self, bytes: &[u8]) -> Running<Value> {
        self.reserve(bytes.len())?;
        Ok(self.heap.add(Object::String(bytes.into())))
    }

    fn new_array(&mut self, sort: Cells, size: usize, initial: Value) -> Running<Value> {
        self.reserve(size.saturating_mul(size_of::<Value>()))?;
        let owner = self.regions.must_be_pure.then(|| self.regions.current());
        Ok(self.heap.add(Object::Array { sort, frozen: false, owner, cells: vec![initial; size] }))
    }

    /// Reads a cell, or writes `new` to it. `None` if the index is out of range.
    fn access(
        &mut self,
        primitive: Primitive,
        array: Value,
        index: Option<usize>,
        new: Option<&Value>,
    ) -> Running<Option<Value>> {
        let Value::Object(address) = array else { return ill_typed(primitive) };
        let Object::Array { sort, frozen, cells, .. } = &mut self.heap[address] else {
            return ill_typed(primitive);
        };
        let holds_words = matches!(primitive, ReadWord | WriteWord | IndexWord);
        if holds_words != (*sort == Cells::Words)
            || (holds_words && !matches!(new, None | Some(Value::Word(_))))
        {
            return ill_typed(primitive);
        }
        if *frozen && new.is_some() && self.regions.must_be_pure {
            return stuck("a frozen array is written");
        }
        if !*frozen && matches!(primitive, IndexArray | IndexWord) {
            return stuck("pure code reads an array that is not frozen");
        }
        Ok(index.and_then(|index| cells.get_mut(index)).map(|cell| match new {
            Some(new) => {
                *cell = *new;
                UNIT
            }
            None => *cell,
        }))
    }
}
