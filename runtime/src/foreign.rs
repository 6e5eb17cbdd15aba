//! Calling a C function whose type is known only at run time. The runtime and the interpreters both
//! compile this file.
//!
//! A signature has a letter for each parameter and then one for the result: `w` for an integer or a pointer,
//! `d` for a `double` and `f` for a `float`. A narrow result is `b`, `h` or `i` for 8, 16 or 32 bits, and
//! the capital if it has no sign. Both floats travel as the bits of a double.

/// So many fit on the stack, and the registers take at least six more.
pub const MAX_PARAMETERS: usize = 16;

const WORD_REGISTERS: usize = if cfg!(target_arch = "aarch64") { 8 } else { 6 };
const FLOAT_REGISTERS: usize = 8;

/// On both targets, words and floats fill their own registers in order, and each of the rest takes a word of
/// the stack. So one call, with every register and enough of the stack filled, suits any function.
struct Arguments {
    words: [u64; WORD_REGISTERS + MAX_PARAMETERS],
    floats: [f64; FLOAT_REGISTERS],
}

impl Arguments {
    fn new(letters: &[u8], values: impl Iterator<Item = u64>) -> Self {
        let mut arguments = Arguments { words: [0; _], floats: [0.0; _] };
        let (mut words, mut floats, mut stack) = (0..WORD_REGISTERS, 0..FLOAT_REGISTERS, WORD_REGISTERS);
        for (&letter, value) in letters.iter().zip(values) {
            let bits = if letter == b'f' { (f64::from_bits(value) as f32).to_bits().into() } else { value };
            let is_float = matches!(letter, b'f' | b'd');
            match if is_float { floats.next() } else { words.next() } {
                Some(register) if is_float => arguments.floats[register] = f64::from_bits(bits),
                Some(register) => arguments.words[register] = bits,
                None => {
                    arguments.words[stack] = bits;
                    stack += 1;
                }
            }
        }
        arguments
    }

    /// The call is variadic, which a variadic function needs and no other can tell.
    ///
    /// # Safety
    /// As for [`call`].
    unsafe fn pass<Result>(&self, address: u64) -> Result {
        let (words, floats) = (&self.words, &self.floats);
        let last = |distance: usize| words[words.len() - distance];
        // SAFETY: as the caller promises.
        unsafe {
            let function = core::mem::transmute::<u64, unsafe extern "C" fn(u64, ...) -> Result>(address);
            macro_rules! with {
                ($($word:literal)*; $($float:literal)*; $($distance:literal)*) => {
                    function($(words[$word],)* $(floats[$float],)* $(last($distance),)*)
                };
            }
            if WORD_REGISTERS == 8 {
                with!(0 1 2 3 4 5 6 7; 0 1 2 3 4 5 6 7; 16 15 14 13 12 11 10 9 8 7 6 5 4 3 2 1)
            } else {
                with!(0 1 2 3 4 5; 0 1 2 3 4 5 6 7; 16 15 14 13 12 11 10 9 8 7 6 5 4 3 2 1)
            }
        }
    }
}

/// # Safety
/// A function of this signature is at the address, and accepts these values.
pub unsafe fn call(address: u64, signature: &[u8], values: impl Iterator<Item = u64>) -> u64 {
    let (&result, parameters) = signature.split_last().expect("a signature has a result");
    let arguments = Arguments::new(parameters, values);
    // SAFETY: as the caller promises.
    let word = unsafe {
        match result {
            b'd' => return arguments.pass::<f64>(address).to_bits(),
            b'f' => return f64::from(arguments.pass::<f32>(address)).to_bits(),
            _ => arguments.pass::<u64>(address),
        }
    };
    match result {
        b'b' => word as i8 as u64,
        b'h' => word as i16 as u64,
        b'i' => word as i32 as u64,
        b'B' => (word as u8).into(),
        b'H' => (word as u16).into(),
        b'I' => (word as u32).into(),
        _ => word,
    }
}

/// A link in a chain that the library builds with `malloc`.
#[repr(C)]
struct Finalizer {
    next: u64,
    function: unsafe extern "C" fn(u64, u64),
    arguments: [u64; 2],
}

unsafe extern "C" {
    fn free(block: *mut u8);
}

/// Runs and frees a chain of finalizers.
///
/// # Safety
/// The address is that of its first link, or 0.
pub unsafe fn finalize(mut link: u64) {
    while link != 0 {
        // SAFETY: as the caller promises.
        unsafe {
            let Finalizer { next, function, arguments } = (link as *const Finalizer).read();
            free(link as *mut u8);
            function(arguments[0], arguments[1]);
            link = next;
        }
    }
}
