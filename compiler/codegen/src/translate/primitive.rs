//! The table from each primitive to its code.

use super::Translator;
use super::builder::{Callee, Symbol};
use super::flow::Handler;
use super::integer::Division;
use crate::layout::{SMALL_MAX, Service, WORD_BYTES, fixed_header, kind};
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I8, I64};
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData, Value};
use cranelift_codegen::isa::CallConv;
use purec_certs::Primitive::{self, *};
use purec_certs::{Behaviour, NodeId};

/// Which NaN an operation gives depends on the target and on Cranelift's rewrites, so all show these bits.
const NAN_BITS: u64 = 0xfff8 << 48;

/// Whether the primitive's code either takes constant time or gives up, when it is part of an attempt.
pub fn can_attempt(primitive: Primitive) -> bool {
    match primitive {
        Add | Sub | Mul | Div | Mod | Quot | Rem | Equal | Less | Greater => true,
        Fail | Throw | InputByte | AddressOf => false,
        _ => matches!(primitive.signature().behaviour, Behaviour::Cheap | Behaviour::Partial),
    }
}

fn library_function(primitive: Primitive) -> Option<&'static str> {
    Some(match primitive {
        Exp => "exp",
        Log => "log",
        Sin => "sin",
        Cos => "cos",
        Tan => "tan",
        Asin => "asin",
        Acos => "acos",
        Atan => "atan",
        Sinh => "sinh",
        Cosh => "cosh",
        Tanh => "tanh",
        Asinh => "asinh",
        Acosh => "acosh",
        Atanh => "atanh",
        Pow => "pow",
        Log1p => "log1p",
        Expm1 => "expm1",
        _ => return None,
    })
}

impl Translator<'_, '_> {
    /// A service that may allocate.
    fn serve(&mut self, service: Service, operands: &[Value]) -> Value {
        self.owe(1);
        self.builder.serve(service, operands)
    }

    /// The result, unless the primitive ends the path.
    pub(super) fn primitive(
        &mut self,
        primitive: Primitive,
        atoms: &[NodeId],
        handler: Handler,
    ) -> Option<Value> {
        if let Some(outcomes) = self.comparison(primitive, atoms) {
            return Some(self.boolean(&outcomes));
        }
        Some(match primitive {
            Add => self.arithmetic(Service::Add, atoms),
            Sub => self.arithmetic(Service::Sub, atoms),
            Mul => self.arithmetic(Service::Mul, atoms),
            Div => self.divide_integers(Division::Div, atoms),
            Mod => self.divide_integers(Division::Mod, atoms),
            Quot => self.divide_integers(Division::Quot, atoms),
            Rem => self.divide_integers(Division::Rem, atoms),
            WordDiv => self.divide_words(Division::Div, atoms),
            WordMod => self.divide_words(Division::Mod, atoms),
            WordQuot => self.divide_words(Division::Quot, atoms),
            WordRem => self.divide_words(Division::Rem, atoms),
            IntegerToWord => self.integer_to_word(atoms[0]),
            Implode if (1..=WORD_BYTES as usize).contains(&atoms.len()) => self.short_string(atoms),
            Alloc | NewArray if let Some(cells) = self.short_size(atoms[0]) => {
                self.short_array(cells, atoms[1])
            }
            NewWords if let Some(cells) = self.short_size(atoms[0]) => self.short_words(cells),
            CallC => self.call_c(atoms),
            Deref | ReadArray | ReadWord | IndexArray | IndexWord => {
                let cell = self.cell(atoms, handler);
                self.read_cell(&cell)
            }
            Update | WriteArray | WriteWord => {
                let cell = self.cell(atoms, handler);
                self.write_cell(&cell, atoms[2]);
                // The unit.
                self.builder.word(0)
            }
            Raise => {
                let exception = self.atom(atoms[0]);
                self.raise(exception, handler);
                return None;
            }
            Fail | Throw => {
                let operand = self.atom(atoms[0]);
                self.fail(if primitive == Fail { Service::Fail } else { Service::Uncaught }, operand);
                return None;
            }
            _ => {
                let operands = self.atoms(atoms);
                self.operation(primitive, &operands)
            }
        })
    }

    /// The primitives that gain nothing from knowing where their operands come from.
    fn operation(&mut self, primitive: Primitive, operands: &[Value]) -> Value {
        if let Some(name) = library_function(primitive) {
            return self.builder.call(
                CallConv::SystemV,
                Callee::Direct(Symbol::import(name)),
                operands,
                &[F64],
                None,
            )[0];
        }
        if let Some(result) = self.in_single_precision(primitive, operands) {
            return result;
        }
        match (primitive, operands) {
            (Message(channel), _) => {
                let header = self.builder.word(fixed_header(kind::CONSTRUCTOR, 1, 0, channel));
                self.object(header, operands)
            }
            (Act, _) => self.serve(Service::Act, operands),
            (PutChar, _) => self.builder.serve(Service::PutChar, operands),
            (InputByte, _) => self.builder.serve(Service::InputByte, operands),
            (ConsumeInput, _) => self.builder.serve(Service::ConsumeInput, operands),
            (AddressOf, &[message]) => self.address_of(message),
            (Finalize, _) => self.serve(Service::Finalize, operands),
            (Peek8 | Peek16 | Peek32 | Peek64 | PeekSingle, &[address]) => self.peek_raw(primitive, address),
            (Poke8 | Poke16 | Poke32 | Poke64 | PokeSingle, &[address, value]) => {
                self.poke_raw(primitive, address, value);
                self.builder.word(0)
            }
            (UseRuntime, _) => self.serve(Service::UseRuntime, operands),
            (ReadFiles, _) => self.serve(Service::ReadFiles, operands),
            (WriteFiles, _) => self.serve(Service::WriteFiles, operands),
            (UseEnvironment, _) => self.serve(Service::UseEnvironment, operands),
            (RunProcesses, _) => self.serve(Service::RunProcesses, operands),
            (ReadClock, _) => self.serve(Service::ReadClock, operands),
            (ReplyString, _) => self.serve(Service::ReplyString, operands),
            (ReplyWords, _) => self.serve(Service::ReplyWords, operands),
            (Gcd, _) => self.serve(Service::Gcd, operands),
            (IntegerAnd, _) => self.serve(Service::IntegerAnd, operands),
            (IntegerOr, _) => self.serve(Service::IntegerOr, operands),
            (IntegerXor, _) => self.serve(Service::IntegerXor, operands),
            (IntegerShiftLeft, _) => self.serve(Service::IntegerShiftLeft, operands),
            (IntegerShiftRight, _) => self.serve(Service::IntegerShiftRight, operands),
            (IntegerBit, _) => self.builder.serve(Service::IntegerBit, operands),
            (IntegerPopCount, _) => self.builder.serve(Service::IntegerPopCount, operands),
            (IntegerBitLength, _) => self.builder.serve(Service::IntegerBitLength, operands),
            (ShowInteger, _) => self.serve(Service::ShowInteger, operands),
            (WordToInteger, &[word]) => self.word_to_integer(Service::WordToInteger, word),
            (UnsignedToInteger, &[word]) => self.word_to_integer(Service::UnsignedToInteger, word),

            (StringLength | Length, &[object]) => {
                let length = self.length(object);
                self.builder.ins().ishl_imm_s(length, 1)
            }
            (StringByte, &[string, position]) => {
                let index = self.integer_index(position);
                self.string_byte(string, index, 1)
            }
            (ByteAt, &[string, index]) => self.string_byte(string, index, 0),
            (FindByte, _) => self.builder.serve(Service::FindByte, operands),
            (WriteByte, &[array, index, byte]) => {
                self.write_byte(array, index, byte);
                self.builder.word(0)
            }
            (CopyString, _) => {
                let copied = self.builder.serve(Service::CopyString, operands);
                self.require_in_range(copied);
                self.builder.word(0)
            }
            (StringOfWords, _) => {
                let string = self.serve(Service::StringOfWords, operands);
                self.require_in_range(string);
                string
            }
            (Concat | Implode, _) => {
                let count = self.builder.word(operands.len() as u64);
                let service = if primitive == Concat { Service::Concat } else { Service::Implode };
                self.serve(service, &[&[count], operands].concat())
            }
            (StringDrop, &[string, start]) => {
                let everything = self.builder.word((SMALL_MAX << 1) as u64);
                self.serve(Service::Substring, &[string, start, everything])
            }
            (Substring, _) => self.serve(Service::Substring, operands),

            (Alloc, _) => self.serve(Service::Alloc, operands),
            (NewArray | NewWords, &[cells, ..]) => {
                let is_negative = self.builder.compare(IntCC::SignedLessThan, cells, 0);
                self.fail_if(is_negative, Service::NegativeSize);
                self.serve(
                    if primitive == NewArray { Service::NewArray } else { Service::NewWords },
                    operands,
                )
            }
            (Freeze, &[array]) => array,

            (UnsignedQuot, &[dividend, divisor]) => {
                self.require_divisor(divisor);
                self.builder.ins().udiv(dividend, divisor)
            }
            (UnsignedRem, &[dividend, divisor]) => {
                self.require_divisor(divisor);
                self.builder.ins().urem(dividend, divisor)
            }
            (FloatToBits, &[number]) => {
                let bits = self.builder.ins().bitcast(I64, MemFlagsData::new(), number);
                let is_nan = self.builder.ins().fcmp(FloatCC::Unordered, number, number);
                self.builder.unless(is_nan, bits, |builder| builder.word(NAN_BITS))
            }
            _ => self.instruction(primitive, operands),
        }
    }

    fn instruction(&mut self, primitive: Primitive, operands: &[Value]) -> Value {
        let instruction = self.builder.ins();
        match (primitive, operands) {
            (WordAdd, &[left, right]) => instruction.iadd(left, right),
            (WordSub, &[left, right]) => instruction.isub(left, right),
            (WordMul, &[left, right]) => instruction.imul(left, right),
            (WordAnd, &[left, right]) => instruction.band(left, right),
            (WordOr, &[left, right]) => instruction.bor(left, right),
            (WordXor, &[left, right]) => instruction.bxor(left, right),
            (WordShiftLeft, &[word, count]) => instruction.ishl(word, count),
            (WordShiftRight, &[word, count]) => instruction.sshr(word, count),
            (UnsignedShiftRight, &[word, count]) => instruction.ushr(word, count),
            (WordPopCount, &[word]) => instruction.popcnt(word),
            (WordLeadingZeros, &[word]) => instruction.clz(word),
            (WordTrailingZeros, &[word]) => instruction.ctz(word),
            (FloatAdd, &[left, right]) => instruction.fadd(left, right),
            (FloatSub, &[left, right]) => instruction.fsub(left, right),
            (FloatMul, &[left, right]) => instruction.fmul(left, right),
            (FloatDiv, &[left, right]) => instruction.fdiv(left, right),
            (FloatNegate, &[number]) => instruction.fneg(number),
            (FloatAbs, &[number]) => instruction.fabs(number),
            (FloatSqrt, &[number]) => instruction.sqrt(number),
            (FloatToWord, &[number]) => instruction.fcvt_to_sint_sat(I64, number),
            (WordToFloat, &[word]) => instruction.fcvt_from_sint(F64, word),
            (BitsToFloat, &[word]) => instruction.bitcast(F64, MemFlagsData::new(), word),
            _ => unreachable!("the kernel accepted {primitive:?} with {} operands", operands.len()),
        }
    }

    /// If the primitive is a comparison, the unended blocks in which it is decided, each with its
    /// condition. The first is the usual one.
    pub(super) fn comparison(
        &mut self,
        primitive: Primitive,
        atoms: &[NodeId],
    ) -> Option<Vec<(Block, Value)>> {
        enum Sort {
            Words(IntCC),
            Floats(FloatCC),
            Strings(IntCC),
        }
        let sort = match primitive {
            Equal => return Some(self.compare_integers(IntCC::Equal, atoms)),
            Less => return Some(self.compare_integers(IntCC::SignedLessThan, atoms)),
            Greater => return Some(self.compare_integers(IntCC::SignedGreaterThan, atoms)),
            WordEqual | SameArray => Sort::Words(IntCC::Equal),
            WordLess => Sort::Words(IntCC::SignedLessThan),
            WordLessOrEqual => Sort::Words(IntCC::SignedLessThanOrEqual),
            UnsignedLess => Sort::Words(IntCC::UnsignedLessThan),
            UnsignedLessOrEqual => Sort::Words(IntCC::UnsignedLessThanOrEqual),
            FloatEqual => Sort::Floats(FloatCC::Equal),
            FloatLess => Sort::Floats(FloatCC::LessThan),
            FloatLessOrEqual => Sort::Floats(FloatCC::LessThanOrEqual),
            StringEqual => Sort::Strings(IntCC::Equal),
            StringLess => Sort::Strings(IntCC::SignedLessThan),
            StringLessOrEqual => Sort::Strings(IntCC::SignedLessThanOrEqual),
            StringGreater => Sort::Strings(IntCC::SignedGreaterThan),
            StringGreaterOrEqual => Sort::Strings(IntCC::SignedGreaterThanOrEqual),
            _ => return None,
        };
        let (left, right) = (self.atom(atoms[0]), self.atom(atoms[1]));
        let holds = match sort {
            Sort::Words(relation) => self.builder.ins().icmp(relation, left, right),
            Sort::Floats(relation) => self.builder.ins().fcmp(relation, left, right),
            Sort::Strings(relation) => return Some(self.compare_strings(relation, left, right)),
        };
        Some(vec![(self.builder.suspend(), holds)])
    }

    fn boolean(&mut self, outcomes: &[(Block, Value)]) -> Value {
        let holds = if let [(_, holds)] = *outcomes {
            holds
        } else {
            self.builder.switch_to(outcomes[0].0);
            let done = self.builder.continuation();
            for &(block, holds) in outcomes {
                self.builder.switch_to(block);
                self.builder.jump(done, &[holds]);
            }
            self.builder.switch_to(done);
            self.builder.parameter(done, I8)
        };
        let tag = self.builder.ins().uextend(I64, holds);
        let boolean = self.builder.ins().ishl_imm_s(tag, 1);
        self.conditions.insert(boolean, holds);
        boolean
    }
}
