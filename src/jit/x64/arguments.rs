//! Arguments whose number is known only at run time: choosing a clause, rest lists and `apply`.

use super::compiler::{Compiler, Label};
use super::helpers;
use super::registers::{buffer_offsets, offset};
use super::stubs::FP;
use crate::bytecode::{Op, Pc, default_entry, flags};
use crate::value::Value;

impl Compiler {
    /// Choose the clause for the `ecx` arguments, and compile each.
    pub fn prologue(&mut self, start: Pc) {
        let (poll, leave) = (self.label(), self.leave_label());
        emit!(self.out; pop rdx; cmp rbx, [r15]; ja =>poll);
        self.cold.push(Box::new(move |this| {
            emit!(this.out; =>poll; mov edx, ecx);
            this.call_helper(helpers::poll_at_entry as *const () as usize, 0);
            emit!(this.out; jmp =>leave);
        }));
        for clause in self.root.clauses {
            let (pc, next) = (start.offset(clause.start as isize), self.label());
            self.state = self.state_in_frame();
            self.match_clause(pc, next);
            self.walk(pc.offset(2), false);
            emit!(self.out; =>next);
        }
        if self.root.twin.get().is_some() {
            // The primitive itself takes any other number of arguments.
            return emit!(self.out; mov rax, QWORD default_entry() as i64 + 1; jmp rax);
        }
        emit!(self.out; mov edx, ecx);
        self.call_helper(helpers::no_clause as *const () as usize, 0);
        emit!(self.out; jmp =>leave);
    }

    fn match_clause(&mut self, pc: Pc, otherwise: Label) {
        let instruction = pc.instruction();
        let (required, most) =
            (i32::from(instruction.b), i32::from(instruction.b) + i32::from(instruction.c));
        let (general, done) = (self.label(), self.label());
        match instruction.op {
            Op::Enter => return emit!(self.out; cmp ecx, required; jne =>otherwise),
            Op::EnterOptional => {
                let too_many = if instruction.has(flags::REST) {
                    self.gather_rest(most, general, done)
                } else {
                    otherwise
                };
                emit!(self.out; cmp ecx, required; jb =>otherwise; cmp ecx, most; ja =>too_many);
                if instruction.has(flags::REST) {
                    emit!(self.out; mov QWORD [rbx + 8 * (most + 1)], Value::NULL.bits() as i32);
                }
                for register in (required + 1..=most).rev() {
                    emit!(self.out; cmp ecx, register; jae =>done; mov QWORD [rbx + 8 * register], Value::UNDEFINED.bits() as i32);
                }
            }
            _ => emit!(self.out; jmp =>general),
        }
        emit!(self.out; =>done);
        let leave = self.leave_label();
        self.cold.push(Box::new(move |this| {
            emit!(this.out; =>general; mov ebp, ecx; mov rdx, QWORD pc.address() as i64);
            this.call_helper(helpers::enter_clause as *const () as usize, 0);
            emit!(this.out; mov ecx, ebp; cmp rax, 1; je =>done; ja =>otherwise; jmp =>leave);
        }));
    }

    /// Code that makes a list of the arguments past `most`, if there is room without a collection.
    fn gather_rest(&mut self, most: i32, no_room: Label, done: Label) -> Label {
        let (start, next, (cursor, limit)) = (self.label(), self.label(), buffer_offsets(0));
        self.cold.push(Box::new(move |this| {
            emit!(this.out; =>start; lea edx, [rcx - most]; shl rdx, 4; mov rax, [r15 + cursor]; add rdx, rax
                ; cmp rdx, [r15 + limit]; ja =>no_room; mov [r15 + cursor], rdx; lea rsi, [rbx + 8 * (most + 1)]; mov rdi, rax
                ; =>next; mov r8, [rsi]; mov [rax], r8; add rax, 16; mov [rax - 8], rax; add rsi, 8; cmp rax, rdx; jb =>next
                ; mov QWORD [rax - 8], Value::NULL.bits() as i32; mov [rbx + 8 * (most + 1)], rdi; jmp =>done);
        }));
        start
    }

    /// Replace the last of `count` arguments by its elements, and leave the new count in `ecx`.
    pub fn spread_last(&mut self, base: usize, count: usize) {
        // The stack's slack has room for a short list. Any other is left to the helper.
        const SHORT: i32 = 256;
        let (next, end, other, done) = (self.label(), self.label(), self.label(), self.label());
        let (last, leave) = (offset(base + count), self.leave_label());
        emit!(self.out; mov rdx, [rbx + last]; mov rax, rdx; mov ecx, count as i32 - 1
            ; =>next; test al, 6; jnz =>end; mov r11, [rax]; test r11b, 1; jnz =>other
            ; inc ecx; mov [rbx + rcx * 8 + offset(base)], r11; mov rax, [rax + 8]; cmp ecx, SHORT; jb =>next
            ; =>end; cmp rax, Value::NULL.bits() as i32; jne =>other; =>done);
        self.cold.push(Box::new(move |this| {
            emit!(this.out; =>other; mov [rbx + last], rdx; mov edx, count as i32);
            this.call_helper(helpers::spread as *const () as usize, base);
            emit!(this.out; test rax, rax; jz =>leave; mov rbx, [r15 + FP]; sub rbx, offset(base); lea ecx, [rax - 1]; jmp =>done);
        }));
        self.forget_scratch();
    }
}
