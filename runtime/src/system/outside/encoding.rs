//! Code points to bytes and back.

use super::problem::{Kind, Problem};
use alloc::vec::Vec;

pub const INVALID_BYTES: Problem = Problem::new(Kind::InvalidArgument, "invalid byte sequence");
const INVALID_CHARACTER: Problem = Problem::new(Kind::InvalidArgument, "invalid character");

const BYTE_ORDER_MARK: u32 = 0xfeff;
/// A byte that is not text is kept as the lone surrogate at this code plus the byte.
const ESCAPES: u32 = 0xdc00;
/// The most bytes that one character is written as: CR and LF in UTF-32.
pub const MAX_CHARACTER_BYTES: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Utf8,
    /// A character is its low byte.
    Char8,
    Latin1,
    Ascii,
    Utf16,
    Utf32,
}

/// What happens to a byte or character that the form does not have.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Recovery {
    Refuse,
    Ignore,
    Replace,
    RoundTrip,
    /// Refuses such bytes, but writes those of a file's name as they were.
    WriteEscapes,
}

#[derive(Clone, Copy)]
pub struct Encoding {
    /// The library's number for it: eight times the row in [`Encoding::of`], plus the recovery.
    pub number: u64,
    form: Form,
    recovery: Recovery,
    is_big_endian: bool,
    /// A byte order mark may come next, or is yet to be written.
    expects_mark: bool,
    owes_mark: bool,
}

pub enum Decoded {
    /// With its size.
    Character(u32, usize),
    Skipped(usize),
    Incomplete,
    Invalid,
}

impl Encoding {
    pub const DEFAULT: Encoding = Encoding::of(4);
    const NAMES: Encoding = Encoding::of(3);
    const MESSAGES: Encoding = Encoding::of(2);

    pub const fn of(number: u64) -> Self {
        let (form, is_big_endian, is_marked) = match number / 8 {
            0 => (Form::Utf8, false, false),
            1 => (Form::Utf8, false, true),
            2 => (Form::Utf16, true, true),
            3 => (Form::Utf16, false, false),
            4 => (Form::Utf16, true, false),
            5 => (Form::Utf32, true, true),
            6 => (Form::Utf32, false, false),
            7 => (Form::Utf32, true, false),
            8 => (Form::Latin1, false, false),
            9 => (Form::Ascii, false, false),
            _ => (Form::Char8, false, false),
        };
        let recovery = match number % 8 {
            0 => Recovery::Refuse,
            1 => Recovery::Ignore,
            2 => Recovery::Replace,
            3 => Recovery::RoundTrip,
            _ => Recovery::WriteEscapes,
        };
        Encoding { number, form, recovery, is_big_endian, expects_mark: is_marked, owes_mark: is_marked }
    }

    /// Whether an ASCII character is that one byte, from here on.
    pub fn keeps_ascii(&self) -> bool {
        !(matches!(self.form, Form::Utf16 | Form::Utf32) || self.expects_mark && self.owes_mark)
    }

    pub fn is_utf8(&self) -> bool {
        self.number < 8 && matches!(self.recovery, Recovery::Refuse | Recovery::WriteEscapes)
    }

    fn unit_bytes(&self) -> usize {
        match self.form {
            Form::Utf16 => 2,
            Form::Utf32 => 4,
            _ => 1,
        }
    }

    fn unit(&self, bytes: &[u8], index: usize) -> Option<u32> {
        let unit = bytes.chunks_exact(self.unit_bytes()).nth(index)?.iter();
        let add = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        Some(if self.is_big_endian { unit.fold(0, add) } else { unit.rfold(0, add) })
    }

    fn put_unit(&self, unit: u32, bytes: &mut Vec<u8>) {
        if self.is_big_endian {
            bytes.extend_from_slice(&unit.to_be_bytes()[4 - self.unit_bytes()..]);
        } else {
            bytes.extend_from_slice(&unit.to_le_bytes()[..self.unit_bytes()]);
        }
    }

    fn decode_exactly(&self, bytes: &[u8]) -> Decoded {
        let Some(first) = self.unit(bytes, 0) else { return Decoded::Incomplete };
        let (code, size) = match (self.form, first) {
            (Form::Utf8 | Form::Ascii, ..0x80) | (Form::Char8 | Form::Latin1, _) => (first, 1),
            (Form::Utf8, _) => return decode_utf8(bytes),
            (Form::Ascii, _) => return Decoded::Invalid,
            (Form::Utf16, 0xd800..0xdc00) => match self.unit(bytes, 1) {
                Some(low @ 0xdc00..0xe000) => (0x10000 + ((first - 0xd800) << 10) + (low - 0xdc00), 4),
                Some(_) => return Decoded::Invalid,
                None => return Decoded::Incomplete,
            },
            (Form::Utf16 | Form::Utf32, _) => (first, self.unit_bytes()),
        };
        char::from_u32(code).map_or(Decoded::Invalid, |_| Decoded::Character(code, size))
    }

    /// The first character of some bytes. `is_all` says that no more will follow them.
    pub fn decode(&mut self, bytes: &[u8], is_all: bool) -> Decoded {
        if self.expects_mark {
            for is_big_endian in [true, false] {
                match (Encoding { is_big_endian, ..*self }).decode_exactly(bytes) {
                    Decoded::Character(BYTE_ORDER_MARK, size) => {
                        (self.is_big_endian, self.expects_mark) = (is_big_endian, false);
                        return Decoded::Skipped(size);
                    }
                    Decoded::Incomplete if !is_all => return Decoded::Incomplete,
                    _ => {}
                }
            }
            self.expects_mark = false;
        }
        match (self.decode_exactly(bytes), self.recovery) {
            (Decoded::Incomplete, _) if !is_all || bytes.is_empty() => Decoded::Incomplete,
            (character @ Decoded::Character(..), _) => character,
            (_, Recovery::Refuse | Recovery::WriteEscapes) => Decoded::Invalid,
            (_, Recovery::Ignore) => Decoded::Skipped(1),
            (_, Recovery::Replace) => Decoded::Character(0xfffd, 1),
            (_, Recovery::RoundTrip) => {
                Decoded::Character(u32::from(bytes[0]) + if bytes[0] < 0x80 { 0 } else { ESCAPES }, 1)
            }
        }
    }

    pub fn encode(&mut self, code: u32, bytes: &mut Vec<u8>) -> Result<(), Problem> {
        if core::mem::take(&mut self.owes_mark) {
            self.encode(BYTE_ORDER_MARK, bytes)?;
        }
        match (self.form, char::from_u32(code)) {
            (Form::Char8, _) => bytes.push(code as u8),
            (Form::Latin1, Some(..='\u{ff}')) | (Form::Ascii, Some(..='\x7f')) => bytes.push(code as u8),
            (Form::Utf8, Some(character)) => {
                bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes())
            }
            (Form::Utf16, Some(character)) => {
                character
                    .encode_utf16(&mut [0; 2])
                    .iter()
                    .for_each(|&unit| self.put_unit(unit.into(), bytes));
            }
            (Form::Utf32, Some(_)) => self.put_unit(code, bytes),
            _ => match (self.recovery, code.wrapping_sub(ESCAPES)) {
                (Recovery::Ignore, _) => {}
                (Recovery::Replace, _) => self.encode('?'.into(), bytes)?,
                (Recovery::RoundTrip | Recovery::WriteEscapes, byte @ 0x80..0x100) => bytes.push(byte as u8),
                _ => return Err(INVALID_CHARACTER),
            },
        }
        Ok(())
    }
}

fn decode_utf8(bytes: &[u8]) -> Decoded {
    let (size, second) = match bytes[0] {
        0xc2..=0xdf => (2, 0x80..=0xbf),
        0xe0 => (3, 0xa0..=0xbf),
        0xed => (3, 0x80..=0x9f),
        0xe1..=0xef => (3, 0x80..=0xbf),
        0xf0 => (4, 0x90..=0xbf),
        0xf1..=0xf3 => (4, 0x80..=0xbf),
        0xf4 => (4, 0x80..=0x8f),
        _ => return Decoded::Invalid,
    };
    let mut code = u32::from(bytes[0]) & (0x7f >> size);
    for index in 1..size {
        match bytes.get(index) {
            None => return Decoded::Incomplete,
            Some(byte @ 0x80..=0xbf) if index > 1 || second.contains(byte) => {
                code = code << 6 | u32::from(byte & 0x3f)
            }
            Some(_) => return Decoded::Invalid,
        }
    }
    Decoded::Character(code, size)
}

/// Any bytes have a text, from which [`name_bytes`] gets them back.
pub fn decode_name(mut bytes: &[u8], codes: &mut Vec<u64>) {
    let mut encoding = Encoding::NAMES;
    while let Decoded::Character(code, size) = encoding.decode(bytes, true) {
        codes.push(code.into());
        bytes = &bytes[size..];
    }
}

fn encode_all(mut encoding: Encoding, codes: &[u64]) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::with_capacity(codes.len() + 1);
    codes.iter().try_for_each(|&code| encoding.encode(code as u32, &mut bytes))?;
    Ok(bytes)
}

pub fn name_bytes(codes: &[u64]) -> Result<Vec<u8>, Problem> {
    encode_all(Encoding::NAMES, codes)
}

pub fn message_bytes(codes: &[u64]) -> Vec<u8> {
    name_bytes(codes).or_else(|_| encode_all(Encoding::MESSAGES, codes)).unwrap_or_default()
}
