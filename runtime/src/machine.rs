//! The crossings between generated code and the runtime, for each target.
//!
//! Generated code keeps the heap pointer in r15 or x21. The runtime sees it in the exchange.
//!
//! - `purec_enter` moves to the program's stack and runs it.
//! - `purec_collect` pushes a frame record for the collector to start from.
//! - `purec_serve` keeps every general register, so that a cold call costs the hot path around it
//!   nothing. A routine with floats calls `purec_serve_keeping_floats`.
//! - `purec_call_c` goes on to the C function in the first operand, as a call of a variadic one would.
//! - `purec_watermark` is returned to in place of the address that it pops. It keeps the results.
//! - `purec_catch` calls the code in the first operand, and leaves its argument and its result alone.
//!   It saves the registers that a callee must keep, so that `purec_caught` can return from it at any depth.
//! - `purec_throw` takes a failure in the operands. The code of a thunk under evaluation, and of one
//!   that has been interrupted, fills them in and goes the same way. Cranelift passes it the thunk.
//! - `purec_resume` is the code of a suspended thunk. Its record becomes that of the thunk's own frame.

use crate::layout::{Exchange, STATIC_START, Service};
use core::arch::global_asm;
use core::mem::offset_of;

unsafe extern "C" {
    pub fn purec_enter(entry: u64, stack_top: u64) -> !;
    pub fn purec_blackhole();
    pub fn purec_resume();
    pub fn purec_throw_again();
    pub fn purec_fail_again();
}

macro_rules! crossings {
    ($($name:literal: $code:literal)*) => {
        global_asm!(
            ".text",
            $(concat!(
                ".p2align 4\n.globl ", $name, "\n.type ", $name, ", %function\n", $name, ":\n",
                $code,
                "\n.size ", $name, ", . - ", $name,
            ),)*
            exchange = const STATIC_START,
            heap_pointer = const offset_of!(Exchange, heap_pointer),
            watermark_top = const offset_of!(Exchange, watermark_top),
            service = const offset_of!(Exchange, service),
            operands = const offset_of!(Exchange, operands),
            returned = sym crate::system::process::returned,
            collect = sym crate::failure::collect_and_poll,
            registers = sym crate::suspension::REGISTERS,
            reserve = sym crate::suspension::reserve,
            reinstate = sym crate::suspension::reinstate,
            interrupt = const Service::Interrupt as u64,
            unwind = sym crate::failure::unwind,
            throw = const Service::Uncaught as u64,
            fail = const Service::Fail as u64,
            needs_itself = const Service::Loop as u64,
            serve = sym crate::service::serve,
        );
    };
}

#[cfg(target_arch = "x86_64")]
crossings! {
    "purec_enter": "
        mov rsp, rsi
        xor ebp, ebp
        mov r15, [{exchange} + {heap_pointer}]
        call rdi
        mov [{exchange} + {heap_pointer}], r15
        call {returned}"
    "purec_collect": r"
        push rbp
        mov rbp, rsp
        mov [{exchange} + {heap_pointer}], r15
        mov rdi, rbp
        call {collect}
        mov r15, [{exchange} + {heap_pointer}]
        test al, al
        jnz 2f
        pop rbp
        ret
    2:
        .irp index, 12, 13, 14
        mov [rip + {registers} + 8 * \index], r\index
        .endr
        mov [rip + {registers} + 8 * 3], rbx
        xor esi, esi
        mov edx, {interrupt}
        jmp .Lunwind"
    "purec_resume": r"
        push rbp
        mov rbp, rsp
        .irp index, 12, 13, 14
        mov [rip + {registers} + 8 * \index], r\index
        .endr
        mov [rip + {registers} + 8 * 3], rbx
        mov rbx, rdi
        mov rsi, rbp
        call {reserve}
        mov rsp, rax
        mov rdi, rbx
        mov rsi, rbp
        mov rdx, rax
        call {reinstate}
        .irp index, 12, 13, 14
        mov r\index, [rip + {registers} + 8 * \index]
        .endr
        mov rbx, [rip + {registers} + 8 * 3]
        pop rbp
        test rdx, rdx
        jnz 2f
        ret
    2:
        mov rdi, rax
        jmp rdx"
    "purec_catch": "
        push rbp
        mov rbp, rsp
        push rbx
        push r12
        push r13
        push r14
        call qword ptr [{exchange} + {operands}]
        .globl purec_caught
    purec_caught:
        lea rsp, [rbp - 32]
        pop r14
        pop r13
        pop r12
        pop rbx
        pop rbp
        ret"
    "purec_throw": "
        mov rdi, [{exchange} + {operands}]
        mov rsi, [{exchange} + {operands} + 8]
        mov rdx, [{exchange} + {operands} + 16]
    .Lunwind:
        mov rcx, rbp
        and rsp, -16
        mov [{exchange} + {heap_pointer}], r15
        call {unwind}
        mov r15, [{exchange} + {heap_pointer}]
        mov rbp, rax
        jmp purec_caught"
    "purec_blackhole": "
        mov edx, {needs_itself}
    .Lthunk_fails:
        push rbp
        mov rbp, rsp
        mov rdi, [rdi + 8]
        xor esi, esi
        jmp .Lunwind"
    "purec_throw_again": "
        mov edx, {throw}
        jmp .Lthunk_fails"
    "purec_fail_again": "
        mov edx, {fail}
        jmp .Lthunk_fails"
    "purec_serve": r"
        .irp name, rax, rcx, rdx, rsi, rdi, r8, r9, r10, r11
        push \name
        .endr
        mov [{exchange} + {heap_pointer}], r15
        mov rdi, [{exchange} + {operands}]
        mov rsi, [{exchange} + {operands} + 8]
        mov rdx, [{exchange} + {operands} + 16]
        mov rcx, [{exchange} + {service}]
        call {serve}
        mov [{exchange} + {operands}], rax
        mov r15, [{exchange} + {heap_pointer}]
        .irp name, r11, r10, r9, r8, rdi, rsi, rdx, rcx, rax
        pop \name
        .endr
        ret"
    "purec_serve_keeping_floats": r"
        sub rsp, 136
        .irp index, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
        movsd [rsp + 8 * \index], xmm\index
        .endr
        call purec_serve
        .irp index, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
        movsd xmm\index, [rsp + 8 * \index]
        .endr
        add rsp, 136
        ret"
    "purec_call_c": "
        mov eax, 8
        jmp qword ptr [{exchange} + {operands}]"
    "purec_watermark": "
        mov r11, [{exchange} + {watermark_top}]
        sub r11, 8
        mov [{exchange} + {watermark_top}], r11
        jmp qword ptr [r11]"
}

// Cranelift keeps nothing in x16 and x17, and the callee keeps x19 to x28 and d8 to d15.
#[cfg(target_arch = "aarch64")]
crossings! {
    "purec_enter": "
        mov sp, x1
        mov x29, #0
        mov x16, #{exchange}
        ldr x21, [x16, #{heap_pointer}]
        blr x0
        mov x16, #{exchange}
        str x21, [x16, #{heap_pointer}]
        bl {returned}"
    "purec_collect": r"
        stp x29, x30, [sp, #-16]!
        mov x29, sp
        mov x16, #{exchange}
        str x21, [x16, #{heap_pointer}]
        mov x0, x29
        bl {collect}
        mov x16, #{exchange}
        ldr x21, [x16, #{heap_pointer}]
        tbnz w0, #0, 2f
        ldp x29, x30, [sp], #16
        ret
    2:
        adrp x16, {registers}
        add x16, x16, :lo12:{registers}
        .irp index, 19, 20, 22, 23, 24, 25, 26, 27, 28
        str x\index, [x16, #8 * \index]
        .endr
        .irp index, 8, 9, 10, 11, 12, 13, 14, 15
        str d\index, [x16, #8 * \index]
        .endr
        mov x1, #0
        mov x2, #{interrupt}
        b .Lunwind"
    "purec_resume": r"
        stp x29, x30, [sp, #-16]!
        mov x29, sp
        adrp x16, {registers}
        add x16, x16, :lo12:{registers}
        .irp index, 19, 20, 22, 23, 24, 25, 26, 27, 28
        str x\index, [x16, #8 * \index]
        .endr
        .irp index, 8, 9, 10, 11, 12, 13, 14, 15
        str d\index, [x16, #8 * \index]
        .endr
        mov x19, x2
        mov x0, x2
        mov x1, x29
        bl {reserve}
        mov sp, x0
        mov x2, x0
        mov x0, x19
        mov x1, x29
        bl {reinstate}
        adrp x16, {registers}
        add x16, x16, :lo12:{registers}
        .irp index, 19, 20, 22, 23, 24, 25, 26, 27, 28
        ldr x\index, [x16, #8 * \index]
        .endr
        .irp index, 8, 9, 10, 11, 12, 13, 14, 15
        ldr d\index, [x16, #8 * \index]
        .endr
        ldp x29, x30, [sp], #16
        mov x2, x0
        cbnz x1, 2f
        ret
    2:
        br x1"
    "purec_catch": r"
        stp x29, x30, [sp, #-16]!
        mov x29, sp
        sub sp, sp, #144
        .irp index, 19, 20, 22, 23, 24, 25, 26, 27, 28
        str x\index, [sp, #8 * (\index - 11)]
        .endr
        .irp index, 8, 9, 10, 11, 12, 13, 14, 15
        str d\index, [sp, #8 * (\index - 8)]
        .endr
        mov x16, #{exchange}
        ldr x16, [x16, #{operands}]
        blr x16
        .globl purec_caught
    purec_caught:
        sub sp, x29, #144
        .irp index, 19, 20, 22, 23, 24, 25, 26, 27, 28
        ldr x\index, [sp, #8 * (\index - 11)]
        .endr
        .irp index, 8, 9, 10, 11, 12, 13, 14, 15
        ldr d\index, [sp, #8 * (\index - 8)]
        .endr
        mov sp, x29
        ldp x29, x30, [sp], #16
        ret"
    "purec_throw": "
        mov x16, #{exchange}
        ldp x0, x1, [x16, #{operands}]
        ldr x2, [x16, #{operands} + 16]
    .Lunwind:
        mov x3, x29
        mov x16, #{exchange}
        str x21, [x16, #{heap_pointer}]
        bl {unwind}
        mov x16, #{exchange}
        ldr x21, [x16, #{heap_pointer}]
        mov x29, x0
        b purec_caught"
    "purec_blackhole": "
        mov x3, #{needs_itself}
    .Lthunk_fails:
        stp x29, x30, [sp, #-16]!
        mov x29, sp
        ldr x0, [x2, #8]
        mov x1, #0
        mov x2, x3
        b .Lunwind"
    "purec_throw_again": "
        mov x3, #{throw}
        b .Lthunk_fails"
    "purec_fail_again": "
        mov x3, #{fail}
        b .Lthunk_fails"
    "purec_serve": r"
        stp x18, x30, [sp, #-16]!
        sub sp, sp, #128
        .irp index, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
        str x\index, [sp, #8 * \index]
        .endr
        mov x16, #{exchange}
        str x21, [x16, #{heap_pointer}]
        ldp x0, x1, [x16, #{operands}]
        ldr x2, [x16, #{operands} + 16]
        ldr x3, [x16, #{service}]
        bl {serve}
        mov x16, #{exchange}
        str x0, [x16, #{operands}]
        ldr x21, [x16, #{heap_pointer}]
        .irp index, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
        ldr x\index, [sp, #8 * \index]
        .endr
        add sp, sp, #128
        ldp x18, x30, [sp], #16
        ret"
    "purec_serve_keeping_floats": r"
        stp x29, x30, [sp, #-16]!
        sub sp, sp, #256
        .irp index, 0, 1, 2, 3, 4, 5, 6, 7, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31
        str d\index, [sp, #8 * \index]
        .endr
        bl purec_serve
        .irp index, 0, 1, 2, 3, 4, 5, 6, 7, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31
        ldr d\index, [sp, #8 * \index]
        .endr
        add sp, sp, #256
        ldp x29, x30, [sp], #16
        ret"
    "purec_call_c": "
        mov x16, #{exchange}
        ldr x16, [x16, #{operands}]
        br x16"
    "purec_watermark": "
        mov x16, #{exchange}
        ldr x17, [x16, #{watermark_top}]
        ldr x30, [x17, #-8]!
        str x17, [x16, #{watermark_top}]
        br x30"
}
