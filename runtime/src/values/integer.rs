//! Unbounded integers: all that the inline paths leave undone.
//!
//! An integer is immediate whenever it can be, so equal integers have the same form. GMP's `mpn`
//! functions work on the limbs where they lie in the heap.

use crate::layout::{SMALL_MAX, SMALL_MIN, kind, sized_header};
use crate::memory::heap;
use crate::memory::object::{Object, Value};
use crate::system::{self, Global, decimal};
use crate::values::string;
use alloc::vec;
use core::cmp::Ordering;
use core::ffi::{CStr, c_char, c_int};

/// GMP's `mpz_t`.
#[repr(C)]
struct Mpz {
    capacity: c_int,
    signed_length: c_int,
    limbs: *const u64,
}

type MpzOperation = unsafe extern "C" fn(&mut Mpz, &Mpz, &Mpz);

unsafe extern "C" {
    fn __gmpn_add(sum: *mut u64, long: *const u64, length: usize, short: *const u64, count: usize) -> u64;
    fn __gmpn_sub(rest: *mut u64, long: *const u64, length: usize, short: *const u64, count: usize) -> u64;
    fn __gmpn_mul(product: *mut u64, long: *const u64, length: usize, short: *const u64, count: usize)
    -> u64;
    fn __gmpn_mul_1(product: *mut u64, limbs: *const u64, length: usize, factor: u64) -> u64;
    fn __gmpn_sqr(square: *mut u64, limbs: *const u64, length: usize);
    fn __gmpn_add_1(sum: *mut u64, limbs: *const u64, length: usize, addend: u64) -> u64;
    fn __gmpn_divrem_1(quotient: *mut u64, fraction: usize, limbs: *const u64, length: usize, by: u64)
    -> u64;
    fn __gmpn_mod_1(limbs: *const u64, length: usize, by: u64) -> u64;
    fn __gmpn_gcd_1(limbs: *const u64, length: usize, other: u64) -> u64;
    fn __gmpz_init(number: &mut Mpz);
    fn __gmpz_fdiv_q(quotient: &mut Mpz, dividend: &Mpz, divisor: &Mpz);
    fn __gmpz_fdiv_r(remainder: &mut Mpz, dividend: &Mpz, divisor: &Mpz);
    fn __gmpz_tdiv_q(quotient: &mut Mpz, dividend: &Mpz, divisor: &Mpz);
    fn __gmpz_tdiv_r(remainder: &mut Mpz, dividend: &Mpz, divisor: &Mpz);
    fn __gmpz_gcd(divisor: &mut Mpz, left: &Mpz, right: &Mpz);
    fn __gmpz_and(result: &mut Mpz, left: &Mpz, right: &Mpz);
    fn __gmpz_ior(result: &mut Mpz, left: &Mpz, right: &Mpz);
    fn __gmpz_xor(result: &mut Mpz, left: &Mpz, right: &Mpz);
    fn __gmpz_fdiv_q_2exp(quotient: &mut Mpz, dividend: &Mpz, bits: u64);
    fn __gmpz_tstbit(number: &Mpz, position: u64) -> c_int;
    fn __gmpn_lshift(result: *mut u64, limbs: *const u64, length: usize, bits: u32) -> u64;
    fn __gmpn_popcount(limbs: *const u64, length: usize) -> u64;
    fn __gmpz_get_str(digits: *mut c_char, base: c_int, number: &Mpz) -> *mut c_char;
    fn __gmp_set_memory_functions(
        allocate: extern "C" fn(usize) -> *mut u8,
        reallocate: unsafe extern "C" fn(*mut u8, usize, usize) -> *mut u8,
        free: Option<extern "C" fn(*mut u8, usize)>,
    );
}

/// Where `mpz` functions leave their results. Keeping it saves an allocation each time.
static RESULT: Global<Mpz> = Global::new(Mpz { capacity: 0, signed_length: 0, limbs: core::ptr::null() });

/// Makes GMP end the program cleanly, not abort, when memory runs out.
pub fn start() {
    extern "C" fn allocate(bytes: usize) -> *mut u8 {
        system::obtained(system::malloc(bytes))
    }
    unsafe extern "C" fn reallocate(block: *mut u8, _: usize, bytes: usize) -> *mut u8 {
        // SAFETY: GMP passes a block from `allocate`.
        system::obtained(unsafe { system::realloc(block, bytes) })
    }
    // SAFETY: GMP's own `free` suits blocks from `malloc`, and nothing else uses `RESULT` yet.
    unsafe {
        __gmp_set_memory_functions(allocate, reallocate, None);
        __gmpz_init(RESULT.get());
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rounding {
    Down,
    TowardsZero,
}

/// The sign and magnitude of an integer of either form.
#[derive(Clone, Copy)]
pub struct Integer {
    negative: bool,
    /// The magnitude, if `large` is absent.
    small: u64,
    large: Option<Object>,
}

impl Integer {
    /// # Safety
    /// The value is an integer, and the result is not kept beyond the next collection.
    #[inline(always)]
    pub unsafe fn new(value: Value) -> Self {
        match value.as_small() {
            Some(number) => Integer { negative: number < 0, small: number.unsigned_abs(), large: None },
            None => {
                // SAFETY: as the caller promises.
                let object = unsafe { value.object() };
                Integer { negative: object.kind() == kind::NEGATIVE, small: 0, large: Some(object) }
            }
        }
    }

    /// Least significant first. Zero has none.
    #[inline(always)]
    fn limbs(&self) -> &[u64] {
        match self.large {
            // SAFETY: the length counts the limbs.
            Some(object) => unsafe {
                core::slice::from_raw_parts(object.field(0).cast(), object.length() as usize)
            },
            None if self.small == 0 => &[],
            None => core::slice::from_ref(&self.small),
        }
    }

    /// The number, if it is far enough inside the range that a sum or quotient of two cannot overflow.
    #[inline(always)]
    fn narrow(&self) -> Option<i128> {
        let magnitude = match *self.limbs() {
            [] => 0,
            [low] => i128::from(low),
            [low, high] if high >> 62 == 0 => i128::from(high) << 64 | i128::from(low),
            _ => return None,
        };
        Some(if self.negative { -magnitude } else { magnitude })
    }

    /// A view that GMP may read for as long as `self` stays where it is.
    fn view(&self) -> Mpz {
        let limbs = self.limbs();
        let Ok(length) = c_int::try_from(limbs.len()) else { crate::system::process::out_of_memory() };
        let start = if limbs.is_empty() { &raw const self.small } else { limbs.as_ptr() };
        Mpz { capacity: 0, signed_length: if self.negative { -length } else { length }, limbs: start }
    }

    pub fn negated(self) -> Self {
        Integer { negative: !self.negative, ..self }
    }

    /// The nearest number that fits in a word.
    pub fn saturated(self) -> i64 {
        let magnitude = if self.large.is_some() { i64::MAX } else { self.small as i64 };
        if self.negative { -magnitude } else { magnitude }
    }

    /// In two's complement.
    pub fn bit(self, position: u64) -> bool {
        // SAFETY: the view is read only.
        unsafe { __gmpz_tstbit(&self.view(), position) != 0 }
    }

    /// Of the magnitude, as `bit_length` is.
    pub fn pop_count(self) -> u64 {
        let limbs = self.limbs();
        // SAFETY: these are its limbs, and there is at least one.
        if limbs.is_empty() { 0 } else { unsafe { __gmpn_popcount(limbs.as_ptr(), limbs.len()) } }
    }

    pub fn bit_length(self) -> u64 {
        let limbs = self.limbs();
        limbs.last().map_or(0, |top| 64 * limbs.len() as u64 - u64::from(top.leading_zeros()))
    }

    pub fn low_byte(self) -> u8 {
        let byte = self.limbs().first().map_or(0, |&limb| limb as u8);
        if self.negative { byte.wrapping_neg() } else { byte }
    }
}

/// A new integer of at most `capacity` limbs, all of which `fill` sets.
#[inline(always)]
fn build(negative: bool, capacity: usize, fill: impl FnOnce(*mut u64)) -> Value {
    let sign = if negative { kind::NEGATIVE } else { kind::POSITIVE };
    let object = heap::allocate(sized_header(sign, capacity as u64), false);
    fill(object.field(0).cast());
    // SAFETY: the object has this many limbs, and they have been set.
    let limbs: &[u64] = unsafe { core::slice::from_raw_parts(object.field(0).cast(), capacity) };
    let length = limbs.iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1);
    let low = if length == 0 { 0 } else { limbs[0] };
    if length <= 1 && low <= SMALL_MAX as u64 + u64::from(negative) {
        heap::shrink_newest(object, 0);
        return Value::small(if negative { -(low as i64) } else { low as i64 });
    }
    object.set_header(sized_header(sign, length as u64));
    heap::shrink_newest(object, 1 + length as u64);
    object.value()
}

#[inline(always)]
pub fn from_wide(number: i128) -> Value {
    if (SMALL_MIN.into()..=SMALL_MAX.into()).contains(&number) {
        return Value::small(number as i64);
    }
    let magnitude = number.unsigned_abs();
    // SAFETY: there is room for two limbs.
    build(number < 0, 2, |limbs| unsafe { *limbs.cast() = [magnitude as u64, (magnitude >> 64) as u64] })
}

fn compare_magnitudes(left: &[u64], right: &[u64]) -> Ordering {
    left.len().cmp(&right.len()).then_with(|| left.iter().rev().cmp(right.iter().rev()))
}

pub fn compare(left: Integer, right: Integer) -> Ordering {
    match (left.negative, right.negative) {
        (false, false) => compare_magnitudes(left.limbs(), right.limbs()),
        (true, true) => compare_magnitudes(right.limbs(), left.limbs()),
        _ => right.negative.cmp(&left.negative),
    }
}

#[inline(always)]
pub fn add(left: Integer, right: Integer) -> Value {
    if let (Some(left), Some(right)) = (left.narrow(), right.narrow()) {
        return from_wide(left + right);
    }
    let swap = compare_magnitudes(left.limbs(), right.limbs()).is_lt();
    let (greater, lesser) = if swap { (&right, &left) } else { (&left, &right) };
    let (long, short) = (greater.limbs(), lesser.limbs());
    let operation = if left.negative == right.negative { __gmpn_add } else { __gmpn_sub };
    // SAFETY: the result has a limb more than the longer operand, for the carry. Nothing is borrowed.
    build(greater.negative, long.len() + 1, |sum| unsafe {
        *sum.add(long.len()) = operation(sum, long.as_ptr(), long.len(), short.as_ptr(), short.len());
    })
}

#[inline(always)]
pub fn multiply(left: Integer, right: Integer) -> Value {
    let (mut long, mut short) = (left.limbs(), right.limbs());
    if long.len() < short.len() {
        (long, short) = (short, long);
    }
    if short.is_empty() {
        return Value::small(0);
    }
    // SAFETY: the result has as many limbs as both operands, the longer of which is passed first.
    build(left.negative != right.negative, long.len() + short.len(), |product| unsafe {
        match (long, short) {
            (&[left], &[right]) => {
                let wide = u128::from(left) * u128::from(right);
                *product.cast() = [wide as u64, (wide >> 64) as u64];
            }
            (_, &[factor]) => {
                *product.add(long.len()) = __gmpn_mul_1(product, long.as_ptr(), long.len(), factor)
            }
            _ if core::ptr::eq(long, short) => __gmpn_sqr(product, long.as_ptr(), long.len()),
            _ => _ = __gmpn_mul(product, long.as_ptr(), long.len(), short.as_ptr(), short.len()),
        }
    })
}

/// What `operation` leaves in `RESULT`.
fn computed(operation: impl FnOnce(&mut Mpz)) -> Value {
    // SAFETY: `RESULT` is initialised, nothing else holds it, and it has as many limbs as it says.
    unsafe {
        let result = RESULT.get();
        operation(result);
        let length = result.signed_length.unsigned_abs() as usize;
        build(result.signed_length < 0, length, |limbs| limbs.copy_from_nonoverlapping(result.limbs, length))
    }
}

fn through_mpz(operation: MpzOperation, left: Integer, right: Integer) -> Value {
    // SAFETY: the views are read only.
    computed(|result| unsafe { operation(result, &left.view(), &right.view()) })
}

pub fn and(left: Integer, right: Integer) -> Value {
    through_mpz(__gmpz_and, left, right)
}

pub fn or(left: Integer, right: Integer) -> Value {
    through_mpz(__gmpz_ior, left, right)
}

pub fn xor(left: Integer, right: Integer) -> Value {
    through_mpz(__gmpz_xor, left, right)
}

pub fn shift_left(number: Integer, by: u64) -> Value {
    let (limbs, zeros, bits) = (number.limbs(), (by / 64) as usize, (by % 64) as u32);
    if limbs.is_empty() {
        return Value::small(0);
    }
    // GMP counts limbs in a C `int`.
    if c_int::try_from(zeros + limbs.len() + 1).is_err() {
        system::process::out_of_memory()
    }
    // SAFETY: the result has room for the zeros, the limbs and what is shifted out of them.
    build(number.negative, zeros + limbs.len() + 1, |result| unsafe {
        result.write_bytes(0, zeros);
        let moved = result.add(zeros);
        *moved.add(limbs.len()) = if bits == 0 {
            moved.copy_from_nonoverlapping(limbs.as_ptr(), limbs.len());
            0
        } else {
            __gmpn_lshift(moved, limbs.as_ptr(), limbs.len(), bits)
        };
    })
}

/// Rounds down.
pub fn shift_right(number: Integer, by: u64) -> Value {
    // SAFETY: the view is read only.
    computed(|result| unsafe { __gmpz_fdiv_q_2exp(result, &number.view(), by) })
}

/// 0 for a divisor of 0.
pub fn quotient(dividend: Integer, divisor: Integer, rounding: Rounding) -> Value {
    let negative = dividend.negative != divisor.negative;
    let rounds_away = negative && rounding == Rounding::Down;
    match (dividend.narrow(), divisor.narrow(), divisor.limbs()) {
        (_, _, []) => Value::small(0),
        (Some(dividend), Some(divisor), _) => {
            from_wide(dividend / divisor - i128::from(rounds_away && dividend % divisor != 0))
        }
        (_, _, &[by]) => {
            let limbs = dividend.limbs();
            // SAFETY: the result has as many limbs as the dividend. If there is a remainder, the
            // divisor is at least 2, so adding 1 does not carry out of them.
            build(negative, limbs.len(), |quotient| unsafe {
                if __gmpn_divrem_1(quotient, 0, limbs.as_ptr(), limbs.len(), by) != 0 && rounds_away {
                    __gmpn_add_1(quotient, quotient, limbs.len(), 1);
                }
            })
        }
        _ => through_mpz(
            if rounding == Rounding::Down { __gmpz_fdiv_q } else { __gmpz_tdiv_q },
            dividend,
            divisor,
        ),
    }
}

/// 0 for a divisor of 0. It allocates nothing if the divisor is small.
pub fn remainder(dividend: Integer, divisor: Integer, rounding: Rounding) -> Value {
    let limbs = dividend.limbs();
    let magnitude = match (dividend.narrow(), divisor.narrow(), divisor.limbs()) {
        (_, _, []) => return Value::small(0),
        (Some(dividend), Some(divisor), _) => (dividend.unsigned_abs() % divisor.unsigned_abs()) as i128,
        // SAFETY: these are the dividend's limbs, and the divisor is not 0.
        (_, _, &[by]) => unsafe { __gmpn_mod_1(limbs.as_ptr(), limbs.len(), by) }.into(),
        _ => {
            let operation = if rounding == Rounding::Down { __gmpz_fdiv_r } else { __gmpz_tdiv_r };
            return through_mpz(operation, dividend, divisor);
        }
    };
    let truncated = if dividend.negative { -magnitude } else { magnitude };
    let wraps = rounding == Rounding::Down && magnitude != 0 && dividend.negative != divisor.negative;
    from_wide(truncated + divisor.narrow().filter(|_| wraps).unwrap_or(0))
}

pub fn gcd(left: Integer, right: Integer) -> Value {
    if left.large.is_some() || right.large.is_some() {
        return through_mpz(__gmpz_gcd, left, right);
    }
    let (greater, lesser) = (left.small.max(right.small), left.small.min(right.small));
    // SAFETY: there is one limb, and neither number is 0.
    from_wide(if lesser == 0 { greater } else { unsafe { __gmpn_gcd_1(&greater, 1, lesser) } }.into())
}

pub fn show(number: Integer) -> Value {
    if number.large.is_none() {
        return string::from_bytes(decimal(number.negative, number.small, &mut [0; 21]));
    }
    let mut digits = vec![0; number.limbs().len() * 20 + 3];
    // SAFETY: a limb has fewer than 20 digits' worth, and there is room for a sign and a terminator.
    let digits = unsafe { CStr::from_ptr(__gmpz_get_str(digits.as_mut_ptr(), 10, &number.view())) };
    string::from_bytes(digits.to_bytes())
}
