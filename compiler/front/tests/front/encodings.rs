//! One program, saved in the ways that editors save it.

use crate::{accepted, output, rejected};

const CLEAN: &str = "-- café\nmain = do\n        Act (#(stdout) \"é😀\")\n        Ret ()\n";

#[test]
fn every_unicode_encoding_and_line_ending_gives_the_same_program() {
    let marked = format!("\u{feff}{CLEAN}");
    let variants: [Vec<u8>; 9] = [
        marked.clone().into(),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.replace("        Ret", "\tRet").into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        CLEAN.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        CLEAN.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
    ];
    assert_eq!(output(CLEAN), "é😀");
    for variant in variants {
        assert_eq!(accepted(variant).program, accepted(CLEAN).program);
    }
}

#[test]
fn latin_1_is_ignored_in_a_comment_and_named_in_a_string() {
    assert_eq!(accepted(b"-- caf\xe9\nmain = Ret ()").program, accepted("\nmain = Ret ()").program);
    let diagnostic = rejected(b"main = Ret \"caf\xe9\"");
    assert_eq!(diagnostic.column, 16);
    assert!(diagnostic.to_string().contains("Latin-1"));
}

#[test]
fn what_is_not_a_program_is_named() {
    assert!(rejected(b"\x7fELF\x02\x01\x01\0").message.contains("U+007F"));
    assert!(rejected(b"main\0").message.contains("not a text file"));
    assert!(rejected("main = Ret “a”").to_string().contains("typographic quote"));
    assert!(rejected("").message.contains("does not define `main`"));
}
