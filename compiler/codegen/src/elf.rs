//! The program's object file: its code, its static data, and the tables that the runtime reads.

use crate::layout::{self, BUILT_IN_CHANNELS, CODE_OFFSET, CodeInfo, MAX_UNCHECKED_BYTES, Program};
use crate::link::c_symbol;
use crate::machine::{Code, Relocation};
use crate::plan::Plan;
use crate::translate::Symbol;
use crate::{Error, Note, Target, note};
use cranelift_codegen::binemit::Reloc;
use object::write::{self, Object, SectionId, SymbolId, SymbolSection};
use object::{Architecture, BinaryFormat, Endianness, RelocationFlags, SectionKind, elf};
use object::{SymbolFlags, SymbolKind, SymbolScope};
use rustc_hash::FxHashMap;
use std::mem::offset_of;

const CODE_ALIGNMENT: usize = 16;
/// The reach of a branch on ARM64.
const MAX_TEXT_BYTES: usize = 120 << 20;

struct Writer {
    object: Object<'static>,
    target: Target,
    text: SectionId,
    data: SectionId,
    routines: Vec<SymbolId>,
    imports: FxHashMap<String, SymbolId>,
}

pub fn write(plan: &Plan, routines: &[Code], note: &Note, target: Target) -> Result<Vec<u8>, Error> {
    let unchecked_bytes = routines.iter().map(|code| code.unchecked_bytes).max().unwrap_or(0);
    if unchecked_bytes > MAX_UNCHECKED_BYTES {
        return Err(Error::Limit(format!("it allocates more than {MAX_UNCHECKED_BYTES} bytes in one step")));
    }
    let mut writer = Writer::new(target);
    let starts = writer.code(plan, routines)?;
    let (return_points, frames) = frame_tables(routines, &starts);
    let image = writer.image(plan)?;
    let channels = writer.channels(plan)?;
    let tables = [
        (offset_of!(Program, image), image),
        (offset_of!(Program, channels), channels),
        (offset_of!(Program, return_points), writer.table(return_points.as_flattened())),
        (offset_of!(Program, frames), writer.table(&frames)),
        (offset_of!(Program, references), writer.table(&plan.references.table)),
    ];

    let mut program = [0; size_of::<Program>()];
    for (field, number) in [
        (offset_of!(Program, image_bytes), plan.image.bytes.len() as u64),
        (offset_of!(Program, return_point_bits), return_points.len().ilog2().into()),
        (offset_of!(Program, reference_words), plan.references.table.len() as u64),
        (offset_of!(Program, unchecked_bytes), unchecked_bytes),
    ] {
        program[field..][..8].copy_from_slice(&number.to_le_bytes());
    }
    let start = writer.object.append_section_data(writer.data, &program, 8);
    writer.define("purec_program", SymbolScope::Linkage, writer.data, start, program.len());
    let (text, data) = (writer.object.section_symbol(writer.text), writer.object.section_symbol(writer.data));
    let entry = writer.routines[plan.index(crate::plan::Routine::Entry) as usize];
    let code = [(offset_of!(Program, entry), entry, 0), (offset_of!(Program, text), text, 0)];
    for (field, symbol, addend) in tables.map(|(field, table)| (field, data, table)).into_iter().chain(code) {
        writer.relocate(writer.data, start + field as u64, Reloc::Abs8, symbol, addend as i64)?;
    }

    let section = writer.object.add_section(Vec::new(), note::SECTION.into(), SectionKind::Note);
    writer.object.section_mut(section).flags = object::SectionFlags::Elf { sh_flags: elf::SHF_ALLOC.into() };
    writer.object.append_section_data(section, &note.encode(), 4);
    // This empty section says that the stack need not be executable.
    writer.object.add_section(Vec::new(), b".note.GNU-stack".into(), SectionKind::Other);
    writer.object.write().map_err(|error| Error::Internal(error.to_string()))
}

/// The hash table of return addresses, and the frames that they lead to.
fn frame_tables(routines: &[Code], starts: &[u64]) -> (Vec<[u32; 2]>, Vec<u32>) {
    let count: usize = routines.iter().map(|code| code.return_points.len()).sum();
    let mut table = vec![[0; 2]; (2 * count + 2).next_power_of_two()];
    let mut frames = Vec::new();
    let mut known = FxHashMap::default();
    for (code, &start) in routines.iter().zip(starts) {
        for point in &code.return_points {
            let frame = *known.entry(&point.frame).or_insert_with(|| {
                frames.extend(&point.frame);
                (frames.len() - point.frame.len()) as u32
            });
            let offset = start as u32 + point.offset;
            let mut index = layout::return_point_hash(offset, table.len().ilog2().into());
            while table[index][0] != 0 {
                index = (index + 1) % table.len();
            }
            table[index] = [offset, frame];
        }
    }
    (table, frames)
}

impl Writer {
    fn new(target: Target) -> Self {
        let architecture = match target {
            Target::X86_64 => Architecture::X86_64,
            Target::Aarch64 => Architecture::Aarch64,
        };
        let mut object = Object::new(BinaryFormat::Elf, architecture, Endianness::Little);
        object.add_file_symbol(b"program".into());
        let text = object.add_section(Vec::new(), b".purec.text".into(), SectionKind::Text);
        let data = object.add_section(Vec::new(), b".purec.data".into(), SectionKind::ReadOnlyData);
        Writer { object, target, text, data, routines: Vec::new(), imports: FxHashMap::default() }
    }

    fn define(
        &mut self,
        name: &str,
        scope: SymbolScope,
        section: SectionId,
        start: u64,
        size: usize,
    ) -> SymbolId {
        self.object.add_symbol(write::Symbol {
            name: name.replace('\0', "").into(),
            value: start,
            size: size as u64,
            kind: if section == self.text { SymbolKind::Text } else { SymbolKind::Data },
            scope,
            weak: false,
            section: SymbolSection::Section(section),
            flags: SymbolFlags::None,
        })
    }

    fn import(&mut self, name: &str) -> SymbolId {
        *self.imports.entry(name.into()).or_insert_with(|| {
            self.object.add_symbol(write::Symbol {
                name: name.replace('\0', "").into(),
                value: 0,
                size: 0,
                kind: SymbolKind::Unknown,
                scope: SymbolScope::Dynamic,
                weak: false,
                section: SymbolSection::Undefined,
                flags: SymbolFlags::None,
            })
        })
    }

    fn relocate(
        &mut self,
        section: SectionId,
        offset: u64,
        kind: Reloc,
        symbol: SymbolId,
        addend: i64,
    ) -> Result<(), Error> {
        let r_type = match (self.target, kind) {
            (Target::X86_64, Reloc::Abs4) => elf::R_X86_64_32,
            (Target::X86_64, Reloc::Abs8) => elf::R_X86_64_64,
            (Target::X86_64, Reloc::X86CallPCRel4) => elf::R_X86_64_PLT32,
            (Target::Aarch64, Reloc::Abs4) => elf::R_AARCH64_ABS32,
            (Target::Aarch64, Reloc::Abs8) => elf::R_AARCH64_ABS64,
            (Target::Aarch64, Reloc::Arm64Call) => elf::R_AARCH64_CALL26,
            (Target::Aarch64, Reloc::Aarch64AdrPrelPgHi21) => elf::R_AARCH64_ADR_PREL_PG_HI21,
            (Target::Aarch64, Reloc::Aarch64AddAbsLo12Nc) => elf::R_AARCH64_ADD_ABS_LO12_NC,
            _ => return Err(Error::Internal(format!("unexpected relocation {kind}"))),
        };
        let relocation = write::Relocation { offset, symbol, addend, flags: RelocationFlags::Elf { r_type } };
        self.object.add_relocation(section, relocation).map_err(|error| Error::Internal(error.to_string()))
    }

    /// Lays out each routine after its [`CodeInfo`], and gives where they start.
    fn code(&mut self, plan: &Plan, routines: &[Code]) -> Result<Vec<u64>, Error> {
        let mut text = Vec::new();
        let mut starts = Vec::new();
        for (&routine, code) in plan.routines.iter().zip(routines) {
            let info = plan.code_info(routine);
            let start = (text.len() + size_of::<CodeInfo>()).next_multiple_of(CODE_ALIGNMENT);
            text.resize(start, 0);
            for (field, number) in [
                (offset_of!(CodeInfo, arity_or_field), info.arity_or_field),
                (offset_of!(CodeInfo, references), info.references),
            ] {
                text[start - size_of::<CodeInfo>() + field..][..4].copy_from_slice(&number.to_le_bytes());
            }
            text.extend(&code.bytes);
            let symbol = self.define(
                &plan.name(routine),
                SymbolScope::Compilation,
                self.text,
                start as u64,
                code.bytes.len(),
            );
            self.routines.push(symbol);
            starts.push(start as u64);
        }
        if text.len() > MAX_TEXT_BYTES {
            return Err(Error::Limit(format!("it has more than {MAX_TEXT_BYTES} bytes of code")));
        }
        for (code, start) in routines.iter().zip(&starts) {
            for &Relocation { offset, kind, symbol, addend } in &code.relocations {
                let offset = start + u64::from(offset);
                let symbol = match symbol {
                    Symbol::Routine(index) => self.routines[index as usize],
                    Symbol::Import(index) => self.import(Symbol::IMPORTS[index as usize]),
                };
                if kind == Reloc::Abs8 {
                    // This is a header, as `Builder::code_header` asks for one.
                    text[offset as usize..][..4].copy_from_slice(&(addend as u32).to_le_bytes());
                    self.relocate(self.text, offset + CODE_OFFSET, Reloc::Abs4, symbol, 0)?;
                } else {
                    self.relocate(self.text, offset, kind, symbol, addend)?;
                }
            }
        }
        self.object.set_section_data(self.text, text, 64);
        Ok(starts)
    }

    fn image(&mut self, plan: &Plan) -> Result<u64, Error> {
        let start = self.object.append_section_data(self.data, &plan.image.bytes, 8);
        for &(header, routine) in &plan.image.code_headers {
            let symbol = self.routines[plan.index(routine) as usize];
            self.relocate(self.data, start + header + CODE_OFFSET, Reloc::Abs4, symbol, 0)?;
        }
        Ok(start)
    }

    /// A [`layout::Channel`] for each channel. One that nothing sends on needs no function.
    fn channels(&mut self, plan: &Plan) -> Result<u64, Error> {
        let start = self.object.append_section_data(self.data, &[], 8);
        for (name, &is_used) in plan.program.channels.iter().zip(&plan.survey.channel_is_used) {
            let built_in = BUILT_IN_CHANNELS.iter().position(|built_in| built_in == name).unwrap_or(0) as u64;
            let mut channel = [0; size_of::<layout::Channel>()];
            channel[offset_of!(layout::Channel, built_in)..][..8].copy_from_slice(&built_in.to_le_bytes());
            let function = self.object.append_section_data(self.data, &channel, 8)
                + offset_of!(layout::Channel, function) as u64;
            if is_used {
                let symbol = self.import(&c_symbol(name));
                self.relocate(self.data, function, Reloc::Abs8, symbol, 0)?;
            }
        }
        Ok(start)
    }

    fn table(&mut self, numbers: &[u32]) -> u64 {
        let bytes: Vec<u8> = numbers.iter().flat_map(|number| number.to_le_bytes()).collect();
        self.object.append_section_data(self.data, &bytes, 8)
    }
}
