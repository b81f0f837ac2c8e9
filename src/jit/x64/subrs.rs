//! Calling a C function straight from native code.
//!
//! The frames are complete during the call, so an error needs none of native code's registers: its
//! landing is only a height of the native stack to leave from.

use super::compiler::Compiler;
use super::registers::{RAX, RBX, offset};
use super::stubs::{FP, libscheme_leave};
use super::{helpers, invariants};
use crate::gc::{Mutator, State};
use crate::value::{Arity, Error, Tag, Value};
use crate::vm::Thread;
use crate::vm::foreign::Landing;
use std::ffi::c_void;
use std::mem::offset_of;

/// `rdi`, `rsi`, `rdx`, `rcx`, `r8` and `r9`.
const ARGUMENTS: [u8; 6] = [7, 6, 2, 1, 8, 9];

/// What native code puts on the native stack for the call.
#[repr(C, align(16))]
struct Record {
    landing: Landing,
    outer: *mut c_void,
    epoch: usize,
}

/// Leave the native code that made `landing`, because of `error`.
///
/// # Safety
/// It must be the innermost landing, with only C frames above it.
pub(crate) unsafe fn land(thread: &Thread, landing: &Landing, error: Error) -> ! {
    let record = std::ptr::from_ref(landing).cast::<Record>();
    thread.pending.set(Some(Err(error)));
    // SAFETY: the record lies just above the height at which native code keeps the stack.
    unsafe {
        thread.landing.set((*record).outer);
        std::arch::asm!(
            "mov rsp, {stack}",
            "jmp {leave}",
            stack = in(reg) record.add(1),
            leave = sym libscheme_leave,
            in("rax") 0,
            options(noreturn),
        )
    }
}

/// Whether [`Compiler::call_subr`] can call a function of this arity with `count` arguments.
pub fn is_simple(arity: Arity, count: usize) -> bool {
    !arity.rest && arity.accepts(count) && arity.positional() <= ARGUMENTS.len()
}

impl Compiler {
    /// Call `function` for the synced frame at `base`, leaving `rax` and the thread as a helper does.
    pub fn call_subr(&mut self, function: usize, arity: Arity, base: usize, count: usize) {
        let [pc, top, state, landing, height] = [
            offset_of!(Thread, pc),
            offset_of!(Mutator, scheme_stack_top),
            offset_of!(Mutator, state),
            offset_of!(Thread, landing),
            Thread::current().dynamic_height_offset(),
        ]
        .map(|it| it as i32);
        let [size, place, own_height, outer, epoch] = [
            size_of::<Record>(),
            offset_of!(Landing, place),
            offset_of!(Landing, dynamic_height),
            offset_of!(Record, outer),
            offset_of!(Record, epoch),
        ]
        .map(|it| it as i32);
        let (unusual, object, done) = (self.label(), self.label(), self.label());

        emit!(self.out; lea rax, [rbx + offset(base)]; mov [r15 + FP], rax; mov QWORD [r15 + pc], 0
            ; add rax, offset(1 + count); mov [r15 + top], rax
            ; sub rsp, size; mov QWORD [rsp + place], 0; mov rax, [r15 + height]; mov [rsp + own_height], rax
            ; mov rax, [r15 + landing]; mov [rsp + outer], rax; mov [r15 + landing], rsp
            ; mov rax, QWORD invariants::epoch_address() as i64; mov rax, [rax]; mov [rsp + epoch], rax);
        for (index, &register) in ARGUMENTS[..arity.positional()].iter().enumerate() {
            match index < count {
                true => self.load(register, RBX, offset(base + 1 + index)),
                false => self.load_word(register, Value::UNDEFINED.bits()),
            }
        }
        self.load_word(RAX, function);
        emit!(self.out; mov BYTE [r15 + state], State::Foreign as i8; call rax; mov BYTE [r15 + state], State::Running as i8
            ; mov rcx, [rsp + outer]; mov [r15 + landing], rcx; mov rdx, [rsp + epoch]; add rsp, size
            ; mov rcx, QWORD invariants::epoch_address() as i64; cmp rdx, [rcx]; jne =>unusual
            ; test al, 6; jz =>object; =>done);
        self.cold.push(Box::new(move |this| {
            emit!(this.out; =>object; test rax, rax; jz =>unusual; cmp BYTE [rax], Tag::Values as i8; je =>unusual
                ; cmp BYTE [rax], Tag::Internal as i8; jne =>done
                ; =>unusual; mov rdi, r15; mov rsi, rax; mov rax, QWORD helpers::finish_subr as *const () as i64; call rax; jmp =>done);
        }));
    }
}
