//! Says how an executable differs from the one that the audit built. The audit has already failed.

use crate::Link;
use object::read::elf::ElfFile64;
use object::{Architecture, LittleEndian, Object, ObjectSection, ObjectSymbol, SectionKind, SymbolKind};
use purec_codegen::Target;
use std::collections::{BTreeMap, BTreeSet};

type Elf<'a> = ElfFile64<'a, LittleEndian>;

/// A linker that relaxes a reference also rewrites this many bytes of the instruction before it.
const RELAXED_BYTES: u64 = 3;

pub fn target_of(executable: &[u8]) -> Option<Target> {
    match Elf::parse(executable).ok()?.architecture() {
        Architecture::X86_64 => Some(Target::X86_64),
        Architecture::Aarch64 => Some(Target::Aarch64),
        _ => None,
    }
}

/// `object` holds the program's own code, before linking.
pub fn explain_difference(given: &[u8], rebuilt: &[u8], object: &[u8]) -> (Link, String) {
    let common_length = given.len().min(rebuilt.len());
    let mut differences = (0..common_length).filter(|offset| given[*offset] != rebuilt[*offset]);
    let offset = differences.clone().next().unwrap_or(common_length);
    let (Ok(theirs), Ok(ours), Ok(object)) = (Elf::parse(given), Elf::parse(rebuilt), Elf::parse(object))
    else {
        return (
            Link::Executable,
            format!("the executable differs from the rebuilt one at byte {offset:#x}"),
        );
    };
    if layout(&theirs) == layout(&ours) {
        // The build ID is a digest of the rest, so it differs whenever the linker's input did.
        let build_id = ours.section_by_name(".note.gnu.build-id").and_then(|section| section.file_range());
        let (start, size) = build_id.unwrap_or_default();
        let offset =
            differences.find(|offset| !(start..start + size).contains(&(*offset as u64))).unwrap_or(offset);
        let place = place_of(&ours, offset as u64).unwrap_or_default();
        return (
            Link::Executable,
            format!(
                "the executable has been altered: it differs from the rebuilt one at byte {offset:#x}{place}"
            ),
        );
    }
    if !holds_sections_of(&object, &theirs) {
        return (
            Link::Executable,
            "the executable carries this certificate's note, but its code is not this program's".into(),
        );
    }
    let (their_functions, our_functions) = (foreign_functions(&theirs), foreign_functions(&ours));
    if let Some(name) = their_functions.difference(&our_functions).next() {
        let cause = format!(
            "the executable has linked code that defines `{name}`; an audit needs its files, with --link and --trust-linked"
        );
        return (Link::Linked, cause);
    }
    let cause = "the program's code matches, and only what is linked around it differs, as with another linker \
        or C library. Tampering could look the same: audit on a system like the one that built it";
    (Link::Executable, cause.into())
}

fn layout<'a>(file: &Elf<'a>) -> Vec<(u64, u64)> {
    file.sections().map(|section| (section.address(), section.size())).collect()
}

fn place_of(file: &Elf, offset: u64) -> Option<String> {
    let (section, address) = file.sections().find_map(|section| {
        let (start, size) = section.file_range()?;
        let address = section.address() + offset.checked_sub(start).filter(|within| *within < size)?;
        Some((section, address))
    })?;
    let mut symbols = file.symbols().filter(|symbol| symbol.section_index() == Some(section.index()));
    let symbol =
        symbols.find(|symbol| (symbol.address()..symbol.address() + symbol.size()).contains(&address));
    let name =
        symbol.and_then(|symbol| symbol.name().ok()).map(|name| format!(", in `{name}`")).unwrap_or_default();
    Some(format!(" (section {}{name})", section.name().ok()?))
}

/// The names that a linked file gives to the functions behind its channels.
fn foreign_functions<'a>(file: &Elf<'a>) -> BTreeSet<&'a str> {
    let defined = file.symbols().filter(|symbol| symbol.kind() == SymbolKind::Text && symbol.is_definition());
    defined.filter_map(|symbol| symbol.name().ok()).filter(|name| name.starts_with("ffi")).collect()
}

/// Whether the code and data of `object` are in `executable`, but for the bytes that a linker fills in.
fn holds_sections_of(object: &Elf, executable: &Elf) -> bool {
    let addresses: BTreeMap<_, _> =
        executable.symbols().filter_map(|symbol| Some((symbol.name().ok()?, symbol.address()))).collect();
    let loaded = |kind| matches!(kind, SectionKind::Text | SectionKind::Data | SectionKind::ReadOnlyData);
    object.sections().filter(|section| loaded(section.kind())).all(|section| {
        let symbols = object
            .symbols()
            .filter(|symbol| symbol.section_index() == Some(section.index()) && symbol.size() > 0);
        let Some(anchor) = symbols.max_by_key(|symbol| symbol.is_global()) else {
            return true;
        };
        let start = anchor.name().ok().and_then(|name| addresses.get(name)?.checked_sub(anchor.address()));
        let found = start.and_then(|start| {
            executable.sections().find_map(|theirs| theirs.data_range(start, section.size()).ok()?)
        });
        let (Some(found), Ok(expected)) = (found, section.data()) else { return false };
        let mut filled_in = vec![false; expected.len()];
        for (offset, relocation) in section.relocations() {
            let end = offset + u64::from(relocation.size().max(32) / 8);
            let range = offset.saturating_sub(RELAXED_BYTES) as usize..(end as usize).min(expected.len());
            filled_in[range].fill(true);
        }
        expected
            .iter()
            .zip(found)
            .zip(filled_in)
            .all(|((expected, found), filled_in)| filled_in || expected == found)
    })
}
