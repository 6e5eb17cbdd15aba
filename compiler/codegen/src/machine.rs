//! Running Cranelift on every routine, in parallel.

use crate::layout::{FrameInfo, WORD_BYTES};
use crate::plan::{Plan, Routine};
use crate::translate::{self, Symbol, Translation};
use crate::{Error, Options};
use cranelift_codegen::binemit::Reloc;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::{ExternalName, Function};
use cranelift_codegen::isa::unwind::UnwindInst;
use cranelift_codegen::isa::{self, OwnedTargetIsa, TargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_codegen::{CompiledCode, Context, FinalizedRelocTarget};
use rayon::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Listing {
    Clif,
    Asm,
}

pub struct Relocation {
    pub offset: u32,
    pub kind: Reloc,
    pub symbol: Symbol,
    pub addend: i64,
}

/// Where a collection can find a routine suspended.
pub struct ReturnPoint {
    pub offset: u32,
    /// As [`crate::layout::Program::frames`] has it.
    pub frame: Vec<u32>,
}

pub struct Code {
    pub bytes: Vec<u8>,
    pub relocations: Vec<Relocation>,
    pub return_points: Vec<ReturnPoint>,
    pub unchecked_bytes: u64,
    pub listing: String,
}

fn internal(fault: impl std::fmt::Debug) -> Error {
    Error::Internal(format!("{fault:?}"))
}

fn configure(plan: &Plan, options: &Options) -> Result<OwnedTargetIsa, Error> {
    let check = if options.check_allocation { "true" } else { "false" };
    let mut flags = settings::builder();
    for (name, value) in [
        ("opt_level", "speed"),
        ("enable_verifier", check),
        ("regalloc_checker", check),
        ("enable_pinned_reg", "true"),
        ("preserve_frame_pointers", "true"),
        // It says where registers are saved, which only a thunk that outlives an interrupt needs.
        ("unwind_info", if plan.survey.has_catches { "true" } else { "false" }),
        ("is_pic", "false"),
        ("enable_probestack", "true"),
        ("probestack_strategy", "inline"),
        ("probestack_size_log2", "16"),
        // What is hoisted out of a loop would have to be kept across its calls.
        ("enable_licm", "false"),
    ] {
        flags.set(name, value).map_err(internal)?;
    }
    // No feature is turned on, so the instructions are the baseline, whatever this machine has.
    let builder = isa::lookup_by_name(&options.target.triple()).map_err(internal)?;
    builder.finish(settings::Flags::new(flags)).map_err(internal)
}

/// The code of each of the plan's routines, in order.
pub fn compile(plan: &Plan, options: &Options, listing: Option<Listing>) -> Result<Vec<Code>, Error> {
    let isa = configure(plan, options)?;
    let compile = |context: &mut Context, &routine: &Routine| {
        compile_routine(plan, routine, &*isa, context, listing)
            .map_err(|fault| Error::Internal(format!("in {}: {fault}", plan.name(routine))))
    };
    plan.routines.par_iter().map_init(Context::new, compile).collect()
}

fn compile_routine(
    plan: &Plan,
    routine: Routine,
    isa: &dyn TargetIsa,
    context: &mut Context,
    listing: Option<Listing>,
) -> Result<Code, String> {
    context.clear();
    let translation = translate::routine(plan, routine, &mut context.func);
    let mut text =
        if listing == Some(Listing::Clif) { context.func.display().to_string() } else { String::new() };
    context.set_disasm(listing == Some(Listing::Asm));
    context.compile(isa, &mut ControlPlane::default()).map_err(|error| format!("{:?}", error.inner))?;
    let compiled = context.compiled_code().ok_or("Cranelift gave no code")?;
    text.extend(compiled.vcode.as_deref());
    if listing.is_some() {
        text = format!("; {} is u0:{}\n{text}\n", plan.name(routine), plan.index(routine));
    }
    Ok(Code {
        bytes: compiled.code_buffer().to_vec(),
        relocations: relocations(compiled, &context.func).ok_or("Cranelift refers to an unknown symbol")?,
        return_points: return_points(compiled, &translation).ok_or("Cranelift gave no frame layout")?,
        unchecked_bytes: translation.unchecked_bytes,
        listing: text,
    })
}

fn relocations(compiled: &CompiledCode, function: &Function) -> Option<Vec<Relocation>> {
    let relocations = compiled.buffer.relocs().iter().map(|relocation| {
        let FinalizedRelocTarget::ExternalName(ExternalName::User(name)) = relocation.target else {
            return None;
        };
        let symbol = Symbol::from_name(&function.params.user_named_funcs()[name]);
        Some(Relocation {
            offset: relocation.offset,
            kind: relocation.kind,
            symbol,
            addend: relocation.addend,
        })
    });
    relocations.collect()
}

/// The registers that the prologue saves, as a frame's description lists them.
/// On neither target do an integer and a float register that a callee must keep have the same number.
fn saved_registers(compiled: &CompiledCode) -> Vec<u32> {
    let (mut saved, mut area) = (Vec::new(), 0);
    for (_, step) in &compiled.buffer.unwind_info {
        match *step {
            UnwindInst::DefineNewFrame { offset_downward_to_clobbers, .. } => {
                area = offset_downward_to_clobbers
            }
            UnwindInst::SaveReg { clobber_offset, reg } => {
                saved.push((area - clobber_offset) << 8 | u32::from(reg.hw_enc()));
            }
            _ => {}
        }
    }
    saved
}

/// Each call that may collect carries the index of its safepoint as its source location.
fn return_points(compiled: &CompiledCode, translation: &Translation) -> Option<Vec<ReturnPoint>> {
    let layout = compiled.buffer.frame_layout()?;
    let first_slot = layout.frame_to_fp_offset - layout.stackslots[translation.slots].offset;
    let saved = saved_registers(compiled);
    let locations = compiled.buffer.get_srclocs_sorted();
    let return_points = compiled.buffer.call_sites().filter_map(|site| {
        let range = locations.get(locations.partition_point(|range| range.end < site.ret_addr))?;
        let is_safepoint = range.start < site.ret_addr && !range.loc.is_default();
        let safepoint = is_safepoint.then(|| &translation.safepoints[range.loc.bits() as usize])?;
        let FrameInfo { references: [first, second], thunk, slots, root_words, saved_registers } =
            FrameInfo {
                references: safepoint.references,
                thunk: safepoint.thunk.map_or(0, |slot| first_slot - slot * WORD_BYTES as u32),
                slots: first_slot,
                root_words: safepoint.roots.len() as u32,
                saved_registers: saved.len() as u32,
            };
        let info = [first, second, thunk, slots, root_words, saved_registers];
        Some(ReturnPoint { offset: site.ret_addr, frame: [&info[..], &safepoint.roots, &saved].concat() })
    });
    Some(return_points.collect())
}
