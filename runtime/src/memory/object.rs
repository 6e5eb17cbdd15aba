//! Reading and writing values and objects as [`crate::layout`] defines them.

use crate::layout::{self, CARD_SHIFT, CodeInfo, LENGTH_SHIFT, TAG_MASK, WORD_BYTES, kind};
use crate::layout::{OBJECT_TAG, THUNK_TAG, YOUNG_BYTES, YOUNG_START};

/// An immediate or a tagged pointer.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Value(pub u64);

impl Value {
    pub const fn small(number: i64) -> Self {
        Value((number << 1) as u64)
    }

    pub fn as_small(self) -> Option<i64> {
        (!self.is_pointer()).then_some(self.0 as i64 >> 1)
    }

    pub fn is_pointer(self) -> bool {
        self.0 & 1 != 0
    }

    pub fn is_thunk(self) -> bool {
        self.0 & TAG_MASK == THUNK_TAG
    }

    pub fn is_young(self) -> bool {
        self.0.wrapping_sub(YOUNG_START) < YOUNG_BYTES && self.is_pointer()
    }

    /// # Safety
    /// The value points at an object, and the result is not kept beyond the next collection.
    pub unsafe fn object(self) -> Object {
        Object((self.0 & !TAG_MASK) as *mut u64)
    }
}

/// The address of a header. Whoever makes one promises that an object is there, or room for one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Object(*mut u64);

impl Object {
    /// # Safety
    /// See the type.
    pub unsafe fn at(address: u64) -> Self {
        Object(address as *mut u64)
    }

    pub fn address(self) -> u64 {
        self.0 as u64
    }

    /// The pointer to an object that is neither a thunk nor a constructor.
    pub fn value(self) -> Value {
        Value(self.address() | OBJECT_TAG)
    }

    pub fn header(self) -> u64 {
        // SAFETY: every object has a header.
        unsafe { *self.0 }
    }

    pub fn set_header(self, header: u64) {
        // SAFETY: every object has a header.
        unsafe { *self.0 = header }
    }

    /// Odd, and so no kind at all, if the collector has copied the object.
    pub fn kind(self) -> u8 {
        self.header() as u8
    }

    pub fn length(self) -> u64 {
        self.header() >> LENGTH_SHIFT
    }

    /// The address of a word after the header.
    pub fn field(self, index: u64) -> *mut Value {
        self.0.wrapping_add(1 + index as usize).cast()
    }

    /// The address of an array's first card.
    pub fn cards(self) -> *mut u8 {
        self.field(self.length()).cast()
    }
}

pub fn card_count(cells: u64) -> u64 {
    cells.div_ceil(1 << CARD_SHIFT)
}

/// Whether objects with this header have code that can still run.
pub fn has_code(header: u64) -> bool {
    (kind::THUNK..=kind::SELECTOR).contains(&(header as u8))
}

/// # Safety
/// The header is that of an object for which [`has_code`] holds.
pub unsafe fn code_info(header: u64) -> &'static CodeInfo {
    // SAFETY: the code generator puts this before all such code.
    unsafe { &*(layout::code_or_tag(header) as *const CodeInfo).sub(1) }
}

/// The size of an object of a kind up to `INDIRECTION`, with its header.
#[inline(always)]
pub fn fixed_words(header: u64) -> u64 {
    1 + layout::pointer_count(header) + layout::raw_count(header)
}

/// The size of any object, with its header.
pub fn words(header: u64) -> u64 {
    let length = header >> LENGTH_SHIFT;
    match header as u8 {
        kind::STRING => 1 + layout::string_words(length),
        kind::SLICE => 3,
        kind::POSITIVE | kind::NEGATIVE | kind::WORDS => 1 + length,
        kind::ARRAY => 1 + length + card_count(length).div_ceil(WORD_BYTES),
        _ => fixed_words(header),
    }
}

/// How many of the words after the header are values.
pub fn value_fields(header: u64) -> u64 {
    match header as u8 {
        kind::STRING | kind::POSITIVE | kind::NEGATIVE | kind::WORDS => 0,
        kind::SLICE => 1,
        kind::ARRAY => header >> LENGTH_SHIFT,
        _ => layout::pointer_count(header),
    }
}
