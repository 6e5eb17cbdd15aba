//! A thin layer over Cranelift's cursor: blocks, calls, memory, and the heap pointer.

use crate::layout::{CODE_OFFSET, Exchange, STATIC_START, Service, WORD_BYTES};
use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I64};
use cranelift_codegen::ir::{
    AbiParam, Block, BlockArg, BlockCall, ExtFuncData, ExternalName, FuncRef, Function,
};
use cranelift_codegen::ir::{
    GlobalValueData, Inst, InstBuilder, JumpTableData, MemFlagsData, SigRef, Signature,
};
use cranelift_codegen::ir::{SourceLoc, TrapCode, Type, UserExternalName, Value};
use cranelift_codegen::isa::CallConv;
use rustc_hash::FxHashMap;
use std::mem::offset_of;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// An index into the plan's routines.
    Routine(u32),
    /// An index into [`Symbol::IMPORTS`].
    Import(u32),
}

impl Symbol {
    /// What generated code uses of the runtime and of the C library.
    pub const IMPORTS: [&str; 41] = [
        "purec_collect",
        "purec_serve",
        "purec_serve_keeping_floats",
        "purec_blackhole",
        "purec_call_c",
        "purec_catch",
        "purec_throw",
        "exp",
        "log",
        "sin",
        "cos",
        "tan",
        "asin",
        "acos",
        "atan",
        "sinh",
        "cosh",
        "tanh",
        "asinh",
        "acosh",
        "atanh",
        "pow",
        "log1p",
        "expm1",
        "expf",
        "logf",
        "log1pf",
        "expm1f",
        "sinf",
        "cosf",
        "tanf",
        "asinf",
        "acosf",
        "atanf",
        "sinhf",
        "coshf",
        "tanhf",
        "asinhf",
        "acoshf",
        "atanhf",
        "powf",
    ];

    pub fn import(name: &str) -> Self {
        let index = Self::IMPORTS.iter().position(|&import| import == name).expect("every import is listed");
        Symbol::Import(index as u32)
    }

    pub fn from_name(name: &UserExternalName) -> Self {
        if name.namespace == 0 { Symbol::Routine(name.index) } else { Symbol::Import(name.index) }
    }

    fn name(self) -> UserExternalName {
        match self {
            Symbol::Routine(index) => UserExternalName::new(0, index),
            Symbol::Import(index) => UserExternalName::new(1, index),
        }
    }
}

#[derive(Clone, Copy)]
pub enum Callee {
    Direct(Symbol),
    Indirect(Value),
}

/// The offset of a field from a pointer with this tag.
pub fn field_offset(tag: u64, index: usize) -> i32 {
    (1 + index as i32) * WORD_BYTES as i32 - tag as i32
}

/// The offset in the exchange of an operand.
pub fn operand_offset(index: usize) -> usize {
    offset_of!(Exchange, operands) + index * WORD_BYTES as usize
}

pub fn signature(
    convention: CallConv,
    parameters: impl IntoIterator<Item = Type>,
    results: &[Type],
) -> Signature {
    let mut signature = Signature::new(convention);
    signature.params.extend(parameters.into_iter().map(AbiParam::new));
    signature.returns.extend(results.iter().copied().map(AbiParam::new));
    signature
}

pub struct Builder<'f> {
    cursor: FuncCursor<'f>,
    signatures: FxHashMap<Signature, SigRef>,
    functions: FxHashMap<(Symbol, SigRef), FuncRef>,
    /// What the allocation register holds, if this block has read it.
    heap_pointer: Option<Value>,
    /// What has been allocated since. It is added to the register before control goes anywhere else.
    allocated_bytes: u64,
}

fn block_arguments(values: &[Value]) -> Vec<BlockArg> {
    values.iter().copied().map(BlockArg::Value).collect()
}

impl<'f> Builder<'f> {
    pub fn new(function: &'f mut Function) -> Self {
        let (signatures, functions) = Default::default();
        Builder {
            cursor: FuncCursor::new(function),
            signatures,
            functions,
            heap_pointer: None,
            allocated_bytes: 0,
        }
    }

    pub fn ins(&mut self) -> impl InstBuilder<'_> {
        self.cursor.ins()
    }

    pub fn function(&mut self) -> &mut Function {
        self.cursor.func
    }

    pub fn type_of(&self, value: Value) -> Type {
        self.cursor.func.dfg.value_type(value)
    }

    // Blocks.

    pub fn block(&mut self) -> Block {
        let block = self.cursor.func.dfg.make_block();
        self.cursor.func.layout.append_block(block);
        block
    }

    pub fn cold_block(&mut self) -> Block {
        let block = self.block();
        self.cursor.func.layout.set_cold(block);
        block
    }

    pub fn parameter(&mut self, block: Block, value_type: Type) -> Value {
        self.cursor.func.dfg.append_block_param(block, value_type)
    }

    pub fn switch_to(&mut self, block: Block) {
        self.cursor.goto_bottom(block);
        self.heap_pointer = None;
    }

    /// Leaves the current block without an end, to be given one later.
    pub fn suspend(&mut self) -> Block {
        self.commit_allocation();
        self.cursor.current_block().expect("code is always being added to a block")
    }

    /// Goes on in a new block, which is cold if the one just ended is.
    pub fn continuation(&mut self) -> Block {
        let is_cold = self.cursor.current_block().is_some_and(|block| self.cursor.func.layout.is_cold(block));
        if is_cold { self.cold_block() } else { self.block() }
    }

    pub fn jump(&mut self, block: Block, arguments: &[Value]) {
        self.commit_allocation();
        self.ins().jump(block, &block_arguments(arguments));
    }

    pub fn branch(&mut self, condition: Value, then: (Block, &[Value]), otherwise: (Block, &[Value])) {
        let source = self.suspend();
        let [then, otherwise] = [then, otherwise].map(|(target, arguments)| {
            let layout = &self.cursor.func.layout;
            if !layout.is_cold(source) || layout.is_cold(target) {
                return (target, block_arguments(arguments));
            }
            // Cranelift would put the moves for this edge in the middle of the hot code.
            let edge = self.cold_block();
            self.switch_to(edge);
            self.jump(target, arguments);
            (edge, Vec::new())
        });
        self.switch_to(source);
        self.ins().brif(condition, then.0, &then.1, otherwise.0, &otherwise.1);
    }

    /// Goes to `exit` if the condition is not zero, and otherwise goes on.
    pub fn exit_if(&mut self, condition: Value, exit: Block, arguments: &[Value]) {
        let next = self.continuation();
        self.branch(condition, (exit, arguments), (next, &[]));
        self.switch_to(next);
    }

    /// `index` has 32 bits.
    pub fn branch_table(&mut self, index: Value, targets: &[Block], default: Block) {
        self.commit_allocation();
        let lists = &mut self.cursor.func.dfg.value_lists;
        let targets: Vec<BlockCall> =
            targets.iter().map(|&target| BlockCall::new(target, [], lists)).collect();
        let table = JumpTableData::new(BlockCall::new(default, [], lists), &targets);
        let table = self.cursor.func.create_jump_table(table);
        self.ins().br_table(index, table);
    }

    /// `usual`, unless the condition is not zero: then what `rare` computes, out of line.
    pub fn unless(&mut self, condition: Value, usual: Value, rare: impl FnOnce(&mut Self) -> Value) -> Value {
        let (cold, done) = (self.cold_block(), self.continuation());
        self.branch(condition, (cold, &[]), (done, &[usual]));
        self.switch_to(cold);
        let value = rare(self);
        self.jump(done, &[value]);
        self.switch_to(done);
        self.parameter(done, self.type_of(usual))
    }

    pub fn leave(&mut self, results: &[Value]) {
        self.commit_allocation();
        self.ins().return_(results);
    }

    // Calls.

    fn signature_of(&mut self, convention: CallConv, arguments: &[Value], results: &[Type]) -> SigRef {
        let signature =
            signature(convention, arguments.iter().map(|&argument| self.type_of(argument)), results);
        *self
            .signatures
            .entry(signature)
            .or_insert_with_key(|new| self.cursor.func.import_signature(new.clone()))
    }

    fn reference(&mut self, symbol: Symbol, signature: SigRef) -> FuncRef {
        *self.functions.entry((symbol, signature)).or_insert_with(|| {
            let name = ExternalName::user(self.cursor.func.declare_imported_user_function(symbol.name()));
            self.cursor.func.import_function(ExtFuncData {
                name,
                signature,
                colocated: true,
                patchable: false,
            })
        })
    }

    /// A call that may collect names its `safepoint`, which Cranelift reports as its source location.
    pub fn call(
        &mut self,
        convention: CallConv,
        callee: Callee,
        arguments: &[Value],
        results: &[Type],
        safepoint: Option<usize>,
    ) -> Vec<Value> {
        self.commit_allocation();
        self.heap_pointer = None;
        let signature = self.signature_of(convention, arguments, results);
        let call: Inst = match callee {
            Callee::Direct(symbol) => {
                let function = self.reference(symbol, signature);
                self.ins().call(function, arguments)
            }
            Callee::Indirect(address) => self.ins().call_indirect(signature, address, arguments),
        };
        if let Some(index) = safepoint {
            self.cursor.func.set_srcloc(call, SourceLoc::new(index as u32));
        }
        self.cursor.func.dfg.inst_results(call).to_vec()
    }

    pub fn tail_call(&mut self, callee: Callee, arguments: &[Value]) {
        self.commit_allocation();
        let results: Vec<Type> =
            self.cursor.func.signature.returns.iter().map(|result| result.value_type).collect();
        let signature = self.signature_of(CallConv::Tail, arguments, &results);
        match callee {
            Callee::Direct(symbol) => {
                let function = self.reference(symbol, signature);
                self.ins().return_call(function, arguments)
            }
            Callee::Indirect(address) => self.ins().return_call_indirect(signature, address, arguments),
        };
    }

    /// Operands and result go through memory, so that the call constrains no register.
    pub fn serve(&mut self, service: Service, operands: &[Value]) -> Value {
        let number = self.word(service as u64);
        self.write_exchange(offset_of!(Exchange, service), number);
        for (index, &operand) in operands.iter().enumerate() {
            self.write_exchange(operand_offset(index), operand);
        }
        self.call(CallConv::PreserveAll, Callee::Direct(Symbol::import("purec_serve")), &[], &[], None);
        self.read_exchange(I64, operand_offset(0))
    }

    /// Once the routine is complete, sends its services through the door that keeps floats, if it has any.
    pub fn finish(self) {
        let function = self.cursor.func;
        if function.dfg.values().any(|value| function.dfg.value_type(value).is_float()) {
            let name = function.declare_imported_user_function(Symbol::import("purec_serve").name());
            function.params.reset_user_func_name(name, Symbol::import("purec_serve_keeping_floats").name());
        }
    }

    /// Ends the block with a failure, whose operands are as [`Service::Fail`] says.
    pub fn throw(&mut self, operands: &[Value]) {
        for (index, &operand) in operands.iter().enumerate() {
            self.write_exchange(operand_offset(index), operand);
        }
        self.call(CallConv::PreserveAll, Callee::Direct(Symbol::import("purec_throw")), &[], &[], None);
        self.ins().trap(TrapCode::unwrap_user(1));
    }

    /// Each use has its own global value, so that Cranelift does not keep one address across a call.
    fn symbol(&mut self, symbol: Symbol, offset: u64, is_near: bool) -> Value {
        let name = ExternalName::user(self.cursor.func.declare_imported_user_function(symbol.name()));
        let data =
            GlobalValueData::Symbol { name, offset: (offset as i64).into(), colocated: is_near, tls: false };
        let global = self.cursor.func.create_global_value(data);
        self.ins().symbol_value(I64, global)
    }

    pub fn address(&mut self, symbol: Symbol) -> Value {
        self.symbol(symbol, 0, true)
    }

    /// A header with the symbol's address in its upper half. It is the only 64-bit constant in
    /// generated code that needs relocation, and the object writer treats all of those so.
    pub fn code_header(&mut self, symbol: Symbol, lower_half: u64) -> Value {
        self.symbol(symbol, lower_half, false)
    }

    // Words and memory.

    pub fn word(&mut self, word: u64) -> Value {
        self.ins().iconst(I64, word as i64)
    }

    pub fn compare(&mut self, relation: IntCC, value: Value, word: u64) -> Value {
        self.ins().icmp_imm_s(relation, value, word as i64)
    }

    /// No load is `readonly` or `can_move`. Any call may move an object, the routine itself may have just
    /// written it, and only a test before the load shows that it is there.
    pub fn load(&mut self, value_type: Type, address: Value, offset: i32) -> Value {
        self.ins().load(value_type, MemFlagsData::trusted(), address, offset)
    }

    pub fn store(&mut self, value: Value, address: Value, offset: i32) {
        self.ins().store(MemFlagsData::trusted(), value, address, offset);
    }

    /// Each end is a base and an offset. The count is not zero.
    pub fn copy_words(&mut self, target: (Value, i32), source: (Value, i32), count: usize) {
        let (next, done, start) = (self.continuation(), self.continuation(), self.word(0));
        self.jump(next, &[start]);
        self.switch_to(next);
        let distance = self.parameter(next, I64);
        let [to, from] = [target.0, source.0].map(|base| self.ins().iadd(base, distance));
        let word = self.load(I64, from, source.1);
        self.store(word, to, target.1);
        let further = self.ins().iadd_imm_s(distance, WORD_BYTES as i64);
        let is_done = self.compare(IntCC::Equal, further, count as u64 * WORD_BYTES);
        self.branch(is_done, (done, &[]), (next, &[further]));
        self.switch_to(done);
    }

    pub fn has_kind(&mut self, pointer: Value, tag: u64, kind: u8) -> Value {
        let actual = self.load(I8, pointer, -(tag as i32));
        self.ins().icmp_imm_u(IntCC::Equal, actual, i64::from(kind))
    }

    /// The upper half of an object's header.
    pub fn code_or_tag(&mut self, pointer: Value, tag: u64) -> Value {
        self.ins().uload32(MemFlagsData::trusted(), pointer, CODE_OFFSET as i32 - tag as i32)
    }

    pub fn read_exchange(&mut self, value_type: Type, offset: usize) -> Value {
        let exchange = self.word(STATIC_START);
        self.load(value_type, exchange, offset as i32)
    }

    pub fn write_exchange(&mut self, offset: usize, value: Value) {
        let exchange = self.word(STATIC_START);
        self.store(value, exchange, offset as i32);
    }

    // The heap pointer.

    /// Takes room in the nursery, and gives its address as a base and an offset.
    pub fn allocate(&mut self, bytes: u64) -> (Value, i32) {
        let base = self.heap_pointer.unwrap_or_else(|| self.ins().get_pinned_reg(I64));
        self.heap_pointer = Some(base);
        self.allocated_bytes += bytes;
        (base, (self.allocated_bytes - bytes) as i32)
    }

    fn commit_allocation(&mut self) {
        if let Some(base) = self.heap_pointer
            && self.allocated_bytes != 0
        {
            let bytes = std::mem::take(&mut self.allocated_bytes);
            let top = self.ins().iadd_imm_s(base, bytes as i64);
            self.ins().set_pinned_reg(top);
            self.heap_pointer = Some(top);
        }
    }

    /// The same word, in a register of its own. The register allocator ties a value to the register
    /// that any call has it in, so without this a cold call would dictate to the hot path that it rejoins.
    pub fn detach(&mut self, word: Value) -> Value {
        let heap_pointer = self.heap_pointer();
        let zero = self.ins().ushr_imm_s(heap_pointer, 32);
        self.ins().iadd(word, zero)
    }

    pub fn heap_pointer(&mut self) -> Value {
        self.commit_allocation();
        self.allocate(0).0
    }
}
