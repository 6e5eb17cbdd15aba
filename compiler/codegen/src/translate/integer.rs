//! Arithmetic on unbounded integers, inline while they are small, and division of words.
//!
//! A small integer is stored doubled, so sums, differences, remainders and comparisons need no
//! conversion, and a machine overflow is exactly an overflow of the small range.

use super::Translator;
use super::builder::field_offset;
use crate::layout::{OBJECT_TAG, Service, kind};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I64};
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use purec_certs::{NodeId, Op, Primitive};

/// An integer operand, and what is known of it.
#[derive(Clone, Copy)]
struct Operand {
    value: Value,
    is_small: bool,
    /// Its doubled value, if it is a small constant.
    constant: Option<i64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Division {
    /// Rounding down.
    Div,
    Mod,
    /// Rounding towards zero.
    Quot,
    Rem,
}

/// The block that the inline code leaves for when it cannot finish. It is made when first needed.
type SlowPath = Option<Block>;

impl Translator<'_, '_> {
    /// Not zero for a pointer.
    pub(super) fn is_large(&mut self, value: Value) -> Value {
        self.builder.ins().band_imm_s(value, 1)
    }

    pub(super) fn is_small(&self, atom: NodeId) -> bool {
        match (self.plan.constants.of(atom), &self.plan.program[atom].op) {
            (Some(word), _) => word & 1 == 0,
            (None, Op::Var(var)) => self.small.contains(var),
            _ => false,
        }
    }

    /// Whether a term's result is an integer that can only be small.
    pub(super) fn gives_small(&self, term: NodeId) -> bool {
        let node = &self.plan.program[term];
        match node.op {
            Op::Primitive(Primitive::StringLength | Primitive::StringByte | Primitive::Length) => true,
            Op::Primitive(Primitive::Mod | Primitive::Rem) => self.is_small(node.children[1]),
            _ => false,
        }
    }

    fn operand(&mut self, atom: NodeId) -> Operand {
        let is_small = self.is_small(atom);
        let constant = self.plan.constants.of(atom).filter(|_| is_small).map(|word| word as i64);
        Operand { value: self.atom(atom), is_small, constant }
    }

    fn leave_if(&mut self, condition: Value, slow: &mut SlowPath) {
        let exit = self.fallback().unwrap_or_else(|| *slow.get_or_insert_with(|| self.builder.cold_block()));
        self.builder.exit_if(condition, exit, &[]);
    }

    /// A word that is odd if either operand is large, unless both are known to be small.
    fn tags(&mut self, left: Operand, right: Operand) -> Option<Value> {
        match (left.is_small, right.is_small) {
            (true, true) => None,
            (true, false) => Some(right.value),
            (false, true) => Some(left.value),
            (false, false) => Some(self.builder.ins().bor(left.value, right.value)),
        }
    }

    fn require_small(&mut self, left: Operand, right: Operand, slow: &mut SlowPath) {
        if let Some(tags) = self.tags(left, right) {
            let is_large = self.is_large(tags);
            self.leave_if(is_large, slow);
        }
    }

    /// Gives `result` unless the slow path was taken, and then what the service gives.
    fn finish(&mut self, result: Value, slow: SlowPath, service: Service, operands: &[Value]) -> Value {
        let Some(slow) = slow else { return result };
        let done = self.builder.continuation();
        self.builder.jump(done, &[result]);
        self.builder.switch_to(slow);
        let result = self.builder.serve(service, operands);
        self.builder.jump(done, &[result]);
        self.builder.switch_to(done);
        self.builder.parameter(done, I64)
    }

    /// `Add`, `Sub` or `Mul`.
    pub(super) fn arithmetic(&mut self, service: Service, atoms: &[NodeId]) -> Value {
        let (mut left, mut right) = (self.operand(atoms[0]), self.operand(atoms[1]));
        if left.constant.is_some() && service != Service::Sub {
            (left, right) = (right, left);
        }
        let mut slow = None;
        let step = right
            .constant
            .and_then(|step| if service == Service::Sub { step.checked_neg() } else { Some(step) });
        let result = if let Some(step) = step.filter(|_| service != Service::Mul) {
            // A comparison is cheaper than Cranelift's overflow flag, and says the same here.
            self.require_small(left, right, &mut slow);
            let sum = self.builder.ins().iadd_imm_s(left.value, step);
            let wrong_way = if step < 0 { IntCC::SignedGreaterThan } else { IntCC::SignedLessThan };
            let overflowed = self.builder.ins().icmp(wrong_way, sum, left.value);
            self.leave_if(overflowed, &mut slow);
            sum
        } else {
            let (result, mut failed) = match service {
                Service::Add => self.builder.ins().sadd_overflow(left.value, right.value),
                Service::Sub => self.builder.ins().ssub_overflow(left.value, right.value),
                _ => {
                    let factor = self.builder.ins().sshr_imm_s(right.value, 1);
                    self.builder.ins().smul_overflow(left.value, factor)
                }
            };
            if let Some(tags) = self.tags(left, right) {
                let tags = self.builder.ins().ireduce(I8, tags);
                let either = self.builder.ins().bor(failed, tags);
                failed = self.is_large(either);
            }
            self.leave_if(failed, &mut slow);
            result
        };
        self.owe(slow.is_some().into());
        self.finish(result, slow, service, &[left.value, right.value])
    }

    pub(super) fn divide_integers(&mut self, division: Division, atoms: &[NodeId]) -> Value {
        let (dividend, divisor) = (self.operand(atoms[0]), self.operand(atoms[1]));
        let mut slow = None;
        self.require_small(dividend, divisor, &mut slow);
        let constant = divisor.constant.filter(|&constant| constant > 0);
        if constant.is_none() {
            let is_unusual = self.builder.compare(IntCC::SignedLessThanOrEqual, divisor.value, 0);
            self.leave_if(is_unusual, &mut slow);
        }
        let mut result = self.divide_by_positive(division, dividend.value, divisor.value, constant);
        let is_quotient = matches!(division, Division::Div | Division::Quot);
        if is_quotient {
            result = self.builder.ins().ishl_imm_s(result, 1);
        }
        self.owe((slow.is_some() && (is_quotient || !divisor.is_small)).into());
        let service = match division {
            Division::Div => Service::Div,
            Division::Mod => Service::Mod,
            Division::Quot => Service::Quot,
            Division::Rem => Service::Rem,
        };
        self.finish(result, slow, service, &[dividend.value, divisor.value])
    }

    /// Cranelift turns a division by a constant into a multiplication.
    fn divide_by_positive(
        &mut self,
        division: Division,
        dividend: Value,
        divisor: Value,
        constant: Option<i64>,
    ) -> Value {
        let power_of_two = constant.filter(|constant| constant.count_ones() == 1);
        match (division, power_of_two) {
            (Division::Quot, _) => self.builder.ins().sdiv(dividend, divisor),
            (Division::Rem, _) => self.builder.ins().srem(dividend, divisor),
            (Division::Div, Some(power)) => self.builder.ins().sshr_imm_s(dividend, i64::from(power.ilog2())),
            (Division::Mod, Some(power)) => self.builder.ins().band_imm_s(dividend, power - 1),
            (Division::Div | Division::Mod, None) => {
                // For a negative a, div a b = ~(~a / b), and ~a is not negative.
                let sign = self.builder.ins().sshr_imm_s(dividend, 63);
                let folded = self.builder.ins().bxor(dividend, sign);
                if division == Division::Div {
                    let quotient = self.builder.ins().udiv(folded, divisor);
                    return self.builder.ins().bxor(quotient, sign);
                }
                let remainder = self.builder.ins().urem(folded, divisor);
                let unfolded = self.builder.ins().bxor(remainder, sign);
                let correction = self.builder.ins().band(divisor, sign);
                self.builder.ins().iadd(unfolded, correction)
            }
        }
    }

    pub(super) fn require_divisor(&mut self, divisor: Value) {
        let is_zero = self.builder.compare(IntCC::Equal, divisor, 0);
        self.fail_if(is_zero, Service::DivideByZero);
    }

    pub(super) fn divide_words(&mut self, division: Division, atoms: &[NodeId]) -> Value {
        let (dividend, divisor) = (self.atom(atoms[0]), self.atom(atoms[1]));
        if let Some(constant @ 1..) = self.plan.constants.of(atoms[1]).map(|word| word as i64) {
            return self.divide_by_positive(division, dividend, divisor, Some(constant));
        }
        let (unusual, done) = (self.builder.cold_block(), self.builder.continuation());
        let is_unusual = self.builder.compare(IntCC::SignedLessThanOrEqual, divisor, 0);
        self.builder.exit_if(is_unusual, unusual, &[]);
        let result = self.divide_by_positive(division, dividend, divisor, None);
        self.builder.jump(done, &[result]);

        self.builder.switch_to(unusual);
        self.require_divisor(divisor);
        let result = self.divide_by_negative(division, dividend, divisor);
        self.builder.jump(done, &[result]);
        self.builder.switch_to(done);
        self.builder.parameter(done, I64)
    }

    fn divide_by_negative(&mut self, division: Division, dividend: Value, divisor: Value) -> Value {
        let remainder = self.builder.ins().srem(dividend, divisor);
        // Truncation and flooring differ when the remainder's sign is not the divisor's.
        let is_positive = self.builder.compare(IntCC::SignedGreaterThan, remainder, 0);
        let adjustment = self.builder.ins().bmask(I64, is_positive);
        match division {
            Division::Rem => remainder,
            Division::Mod => {
                let correction = self.builder.ins().band(divisor, adjustment);
                self.builder.ins().iadd(remainder, correction)
            }
            Division::Div | Division::Quot => {
                let is_least = self.builder.compare(IntCC::Equal, dividend, i64::MIN as u64);
                let is_minus_one = self.builder.compare(IntCC::Equal, divisor, u64::MAX);
                let overflows = self.builder.ins().band(is_least, is_minus_one);
                self.fail_if(overflows, Service::Overflow);
                let quotient = self.builder.ins().sdiv(dividend, divisor);
                if division == Division::Div {
                    self.builder.ins().iadd(quotient, adjustment)
                } else {
                    quotient
                }
            }
        }
    }

    /// The unended blocks in which a comparison of integers is decided, each with its condition.
    pub(super) fn compare_integers(&mut self, relation: IntCC, atoms: &[NodeId]) -> Vec<(Block, Value)> {
        let (left, right) = (self.operand(atoms[0]), self.operand(atoms[1]));
        let mut slow = None;
        // A large integer never equals a small one.
        if relation != IntCC::Equal || !(left.is_small || right.is_small) {
            self.require_small(left, right, &mut slow);
        }
        let holds = self.builder.ins().icmp(relation, left.value, right.value);
        let mut outcomes = vec![(self.builder.suspend(), holds)];
        if let Some(slow) = slow {
            self.builder.switch_to(slow);
            let order = self.builder.serve(Service::CompareIntegers, &[left.value, right.value]);
            outcomes.push((slow, self.builder.compare(relation, order, 0)));
        }
        outcomes
    }

    /// An integer modulo 2^64.
    pub(super) fn integer_to_word(&mut self, atom: NodeId) -> Value {
        let Operand { value, is_small, .. } = self.operand(atom);
        let word = self.builder.ins().sshr_imm_s(value, 1);
        if is_small {
            return word;
        }
        let is_large = self.is_large(value);
        self.builder.unless(is_large, word, |builder| {
            let limb = builder.load(I64, value, field_offset(OBJECT_TAG, 0));
            let (negated, is_negative) =
                (builder.ins().ineg(limb), builder.has_kind(value, OBJECT_TAG, kind::NEGATIVE));
            builder.ins().select(is_negative, negated, limb)
        })
    }

    /// `WordToInteger` or `UnsignedToInteger`.
    pub(super) fn word_to_integer(&mut self, service: Service, word: Value) -> Value {
        let (doubled, mut is_large) = self.builder.ins().sadd_overflow(word, word);
        if service == Service::UnsignedToInteger {
            is_large = self.builder.ins().ushr_imm_s(word, 62);
        }
        let mut slow = None;
        self.leave_if(is_large, &mut slow);
        self.owe(slow.is_some().into());
        self.finish(doubled, slow, service, &[word])
    }
}
