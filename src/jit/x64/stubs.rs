//! The ways into and out of native code.
//!
//! Native code keeps the native stack at one height. It still calls with `call` and returns with
//! `ret`, so that the processor predicts returns: a procedure's first byte pops the address (a tail
//! call skips that byte), and a return pushes the resume address from the bytecode.

use super::helpers;
use crate::bytecode::{Code, Program};
use crate::jit::Entry;
use crate::value::{Native, Result, Tag, Vtable};
use crate::vm::{Next, Thread};
use std::mem::offset_of;

pub const FP: i32 = offset_of!(Thread, fp) as i32;

pub const ENTRY: i32 = (Native::<Code>::CONTENTS_OFFSET + offset_of!(Code, entry)) as i32;
pub const CODE: i32 = 8 * Program::CODE_WORD as i32;

std::arch::global_asm!(
    ".pushsection .text.libscheme_native, \"ax\", @progbits",
    ".globl libscheme_enter_native, libscheme_default_resume, libscheme_leave, libscheme_default_entry",
    ".hidden libscheme_enter_native, libscheme_default_resume, libscheme_leave, libscheme_default_entry",
    ".p2align 4",
    "libscheme_enter_native:",
    "push rbx; push rbp; push r12; push r13; push r14; push r15",
    // This word aligns the stack, and keeps code alive that has no frame of its own left.
    "push 0",
    "mov r15, rdi",
    "mov rbx, [r15 + {fp}]",
    "mov rax, [rbx]",
    "test edx, edx",
    "jz 3f",
    "call rsi",
    // A return to code that is not native.
    "libscheme_default_resume:",
    // A copy of the result on the native stack would keep it alive long after.
    "test al, 1; jnz 2f",
    "mov [rbx], rax; mov eax, 3",
    "2:",
    "mov [r15 + {fp}], rbx",
    "libscheme_leave:",
    "pop rcx",
    "pop r15; pop r14; pop r13; pop r12; pop rbp; pop rbx",
    "ret",
    "3: jmp rsi",
    // A call of anything that has no native code.
    ".p2align 4",
    "libscheme_default_entry:",
    "pop rdx",
    // An applicable struct, such as a parameter, whose procedure is a program.
    "mov rax, [rbx]",
    "test al, 6; jnz 5f",
    "mov rdx, [rax]; dec rdx",
    "test dl, 7; jnz 5f",
    "test byte ptr [rdx + {flags}], {applicable}; jz 5f",
    "mov rax, [rax + 8]",
    "test al, 6; jnz 5f",
    "cmp byte ptr [rax], {program}; jne 5f",
    "mov [rbx], rax",
    "mov rax, [rax + {code}]; mov rdx, [rax + {entry}]; inc rdx",
    "jmp rdx",
    "5: mov rdi, r15; mov rsi, rbx; mov edx, ecx",
    "call {call}",
    "mov rbx, [r15 + {fp}]",
    "test rdx, rdx",
    "jnz 4f",
    "test rax, rax",
    "jz libscheme_leave",
    "mov rcx, [rbx - 8]",
    "push qword ptr [rcx]",
    "ret",
    "4: mov ecx, eax",
    "jmp rdx",
    ".popsection",
    fp = const FP,
    flags = const 8 * (1 + Vtable::FLAGS),
    applicable = const Vtable::APPLICABLE,
    program = const Tag::Program as u8,
    code = const CODE,
    entry = const ENTRY,
    call = sym helpers::call,
);

unsafe extern "C" {
    /// Returns zero when the thread's `pending` step is set, and otherwise twice the count of the
    /// values that the frame returns, plus one.
    fn libscheme_enter_native(
        thread: *const u8,
        address: usize,
        is_call: u32,
        argument: usize,
    ) -> usize;
    pub fn libscheme_leave();
}

/// Run native code, in the frame that [`Thread::fp`] gives, until it has no more.
///
/// # Safety
/// The frame must be as the entry expects.
#[inline(always)]
pub unsafe fn enter(thread: &Thread, entry: Entry) -> Result<Next> {
    let (address, is_call, argument) = match entry {
        Entry::Call(address, count) => (address, 1, count),
        Entry::Resume(address) | Entry::Loop(address) => (address, 0, 0),
    };
    // SAFETY: the caller vouches for the frame, and native code for its result.
    unsafe {
        match libscheme_enter_native(std::ptr::from_ref(thread).cast(), address, is_call, argument)
        {
            0 => thread.pending.take().expect("native code says why it has stopped"),
            3 => Ok(Next::ReturnOne),
            bits => Ok(Next::Return(bits >> 1)),
        }
    }
}
