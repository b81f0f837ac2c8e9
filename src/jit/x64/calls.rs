//! Calls, returns and inlining.

use super::compiler::{Compiler, Context, Label};
use super::exits::Response;
use super::primitives::Inlined;
use super::registers::{CACHE, RAX, RBX, RCX, RDX, offset};
use super::state::{Place, Slot, Type};
use super::stubs::{CODE, ENTRY};
use super::{helpers, subrs};
use crate::bytecode::Liveness;
use crate::bytecode::{Body, Code, CodeRef, Op, Pc, Program, Results, default_resume, flags};
use crate::value::{Global, Native, Tag, Value};
use dynasmrt::DynasmApi;

use std::rc::Rc;

/// The most words in an inlined procedure, and how deeply they may nest.
const INLINE_LENGTH: usize = 64;
const INLINE_DEPTH: usize = 5;
const LONGEST_REST: usize = 8;
/// These end by passing control elsewhere, so their callers need a resume address.
const CONTROL: [&str; 6] = [
    "apply",
    "call-with-current-continuation",
    "abort-to-prompt",
    "primitive-eval",
    "values",
    "unpack",
];

/// Stands for the code of a callee that is not a program.
fn no_code() -> CodeRef {
    static NO_CODE: Global<CodeRef> = Global::new();
    NO_CODE.get_or_init(|| Native::new(Code::unfinished(Value::FALSE)))
}

/// The entry of the clause that takes `count` arguments, if that needs no keywords and no long list.
fn plain_clause(code: &Code, count: usize) -> Option<Pc> {
    let clause = code.clauses.iter().find(|clause| clause.arity().accepts(count))?;
    (!clause.takes_keywords() && count <= clause.arity().positional() + LONGEST_REST)
        .then_some(code.start()?.offset(clause.start as isize))
}

impl Compiler {
    pub fn call(&mut self) -> Option<Pc> {
        let (instruction, [callee, ..]) = (*self.pc.instruction(), self.operands());
        let (count, spreads) = (usize::from(instruction.b), instruction.has(flags::REST));
        let program = self.constant(callee).and_then(Value::cast::<Program>).filter(|_| !spreads);
        let is_tail = instruction.op == Op::TailCall;
        if let Some(primitive) = program.and_then(Program::as_primitive) {
            let arguments: Vec<usize> = (callee + 1..=callee + count).collect();
            if let Some(result) = self.primitive(primitive.name, &arguments) {
                return self.deliver_inlined(result);
            }
        }

        // From here on the callee's frame is in place, and returns to `caller`.
        let is_itself = is_tail
            && (program.map(Program::code) == Some(self.context().code)
                || self.calls_own_closure());
        let (base, caller) = match is_tail {
            true => (self.replace_frame(callee, count), self.context().caller),
            false => (self.push_frame(callee), Some((self.state.context, self.pc))),
        };
        if is_itself
            && !spreads
            && let Some(clause) = plain_clause(&self.context().code, count)
        {
            let body = self.enter_inlined(clause, count);
            self.begin(body);
            self.poll();
            return Some(body);
        }
        if let Some(program) = program
            && let Some(clause) =
                plain_clause(&program.code(), count).filter(|_| self.may_inline(program.code()))
        {
            self.open_context(program.code(), base, caller);
            return Some(self.enter_inlined(clause, count));
        }
        match (program, caller) {
            (Some(program), Some(caller)) if is_direct(program, caller.1) => {
                self.call_directly(program, base, count, caller)
            }
            _ => self.call_really(base, count, spreads, caller),
        }
    }

    /// Whether the callee was fetched from register 0, as in a closure that calls itself.
    fn calls_own_closure(&self) -> bool {
        let (code, callee) = (self.context().code, self.pc.instruction().a);
        let before = code.instructions().take_while(|&pc| pc < self.pc).last().map(Pc::instruction);
        !self.context().liveness.is_join(code.index_of(self.pc))
            && before.is_some_and(|it| it.op == Op::Move && (it.a, it.b) == (callee, 0))
    }

    /// Finish a call whose primitive has become instructions.
    fn deliver_inlined(&mut self, result: Inlined) -> Option<Pc> {
        let (is_tail, [callee, _, to]) =
            (self.pc.instruction().op == Op::TailCall, self.operands());
        match (result, is_tail) {
            (Inlined::Value(value), false) => {
                self.state.set(to, value);
                self.next()
            }
            (Inlined::Test(test), false) => self.materialise(test, to),
            (Inlined::Value(value), true) => {
                self.state.set(callee, value);
                self.return_one(callee)
            }
            (Inlined::Test(test), true) => {
                let value = self.boolean(test);
                self.state.set(callee, value);
                self.return_one(callee)
            }
        }
    }

    /// Give the callee at `base` its return address, and forget what its caller will not need.
    fn push_frame(&mut self, base: usize) -> usize {
        let (context, [.., result]) = (self.context().clone(), self.operands());
        let after = context.code.index_of(self.pc) + Op::Call.length();
        for slot in context.base..base {
            if slot == result || !context.liveness.is_live(after, slot - context.base) {
                self.state.set(slot, Slot::DEAD);
            }
        }
        self.state
            .set(base - 1, Slot::new(Place::Word(self.pc.offset(1).address()), Type::Unknown));
        base
    }

    /// Move `count` slots from `from` on to the start of this frame, in place of all that it had.
    fn move_down(&mut self, from: usize, count: usize) -> usize {
        let base = self.context().base;
        (0..count).for_each(|index| self.copy(base + index, from + index));
        self.state.slots.truncate(base + count);
        base
    }

    fn replace_frame(&mut self, callee: usize, count: usize) -> usize {
        self.move_down(callee, 1 + count)
    }

    fn may_inline(&self, code: CodeRef) -> bool {
        let chain = std::iter::successors(Some(self.context()), |it| {
            it.origin.map(|(index, _)| &self.contexts[index])
        });
        let has_room = self.clock < 400 + 6 * self.root.length() as u32;
        has_room
            && code.length() <= INLINE_LENGTH
            && !code.makes_calls.get()
            && chain.clone().count() <= INLINE_DEPTH
            && chain.clone().all(|it| it.code != code)
    }

    fn open_context(&mut self, code: CodeRef, base: usize, caller: Option<(usize, Pc)>) {
        let origin = Some((self.state.context, self.pc));
        self.keep(code.into());
        if caller.is_none() {
            // The frame is about to lose its only reference to this native code.
            self.load_word(RAX, Value::from(self.root).bits());
            emit!(self.out; mov [rsp], rax);
        }
        self.state.context = self
            .contexts
            .iter()
            .position(|it| it.origin == origin && it.code == code)
            .unwrap_or_else(|| {
                self.contexts.push(Context {
                    code,
                    liveness: Rc::new(Liveness::of(&code)),
                    base,
                    caller,
                    origin,
                });
                self.contexts.len() - 1
            });
    }

    /// Fill in what the clause at `entry` has beyond `count` arguments, and return its body.
    fn enter_inlined(&mut self, entry: Pc, count: usize) -> Pc {
        let (instruction, base) = (entry.instruction(), self.context().base);
        let most = usize::from(instruction.b + instruction.c);
        (count..most).for_each(|index| self.set_constant(base + 1 + index, Value::UNDEFINED));
        if instruction.has(flags::REST) {
            let rest = self.list(&Vec::from_iter(base + 1 + most..=base + count));
            self.state.set(base + 1 + most, rest);
        }
        entry.offset(2)
    }

    /// Go on after the call at `caller`, whose result is `value`.
    fn return_to(&mut self, (context, call): (usize, Pc), value: Slot) -> Option<Pc> {
        let (instruction, base) = (call.instruction(), self.contexts[context].base);
        self.state.slots.truncate(base + usize::from(instruction.a) - 1);
        self.state.context = context;
        self.state.set(base + usize::from(instruction.c), value);
        let next = call.offset(2);
        // A test of a constant result is decided here, which is better than joining first.
        if !(matches!(value.place, Place::Constant(_))
            && matches!(next.instruction().op, Op::IsTrue | Op::Not))
        {
            self.mark_join(next);
        }
        Some(next)
    }

    /// Call a primitive or a C function, and go on with what is known.
    fn call_directly(
        &mut self,
        program: Program,
        base: usize,
        count: usize,
        caller: (usize, Pc),
    ) -> Option<Pc> {
        self.state.context = caller.0;
        self.sync();
        let code = program.code();
        match code.body {
            Body::Subr(function) if subrs::is_simple(code.arity, count) => {
                self.call_subr(function, code.arity, base, count)
            }
            Body::Primitive(primitive) if code.arity.accepts(count) => {
                self.load_word(RDX, count);
                self.load_word(RCX, std::ptr::from_ref(primitive) as usize);
                self.call_helper(helpers::call_primitive as *const () as usize, base);
            }
            _ => {
                self.load_word(RDX, count);
                self.call_helper(helpers::call as *const () as usize, base);
            }
        }
        self.resume_after_helper(base);
        self.state.slots.truncate(base - 1);
        self.pinned = 0;
        let result = self.fresh_gpr();
        emit!(self.out; mov Rq(result), rax);
        self.return_to(caller, Slot::new(Place::Gpr(result), Type::Unknown))
    }

    fn call_really(
        &mut self,
        base: usize,
        count: usize,
        spreads: bool,
        caller: Option<(usize, Pc)>,
    ) -> Option<Pc> {
        if let Some((context, _)) = caller.filter(|(context, _)| *context != 0) {
            // Its return address is in bytecode that this compilation cannot give a resume address.
            self.contexts[context].code.makes_calls.set(true);
            self.must_restart = true;
            return None;
        }
        self.state.context = 0;
        self.sync();
        if spreads {
            self.spread_last(base, count);
        } else {
            self.load_word(RCX, count);
        }
        self.load_code(base);
        let Some((_, call)) = caller else {
            emit!(self.out; mov rdx, [rax + ENTRY]; inc rdx; jmp rdx);
            return None;
        };
        emit!(self.out; add rbx, offset(base));
        if let Some(&site) = self.call_sites.get(&call) {
            emit!(self.out; jmp =>site);
            return None;
        }
        let site = self.label();
        self.call_sites.insert(call, site);
        emit!(self.out; =>site; call QWORD [rax + ENTRY]);
        self.resume(call)
    }

    /// Put the code of the callee in `rax`, keeping `rcx`.
    fn load_code(&mut self, callee: usize) {
        if let Some(value) = self.constant(callee) {
            return self.load_word(
                RAX,
                Value::from(value.cast().map_or_else(no_code, Program::code)).bits(),
            );
        }
        let (other, done) = (self.label(), self.label());
        let pointer =
            if let Place::Gpr(register) = self.state.get(callee).place { register } else { RAX };
        if pointer == RAX {
            self.load(RAX, RBX, offset(callee));
        }
        emit!(self.out; test Rb(pointer), 6; jnz =>other; cmp BYTE [Rq(pointer)], Tag::Program as i8; jne =>other
            ; mov rax, [Rq(pointer) + CODE]; =>done);
        let code = Value::from(no_code()).bits() as i64;
        self.cold
            .push(Box::new(move |this| emit!(this.out; =>other; mov rax, QWORD code; jmp =>done)));
    }

    /// The resume address of `call`. Any frame may return here, so nothing is known.
    fn resume(&mut self, call: Pc) -> Option<Pc> {
        self.output.resumes.push((call, self.out.offset().0));
        let (instruction, next) = (call.instruction(), call.offset(2));
        self.state = self.state_in_frame();
        if instruction.results() == Results::Many {
            let (receive, unexpected) = (next.instruction(), self.default_resume_label());
            if receive.has(flags::REST) {
                emit!(self.out; jmp =>unexpected);
                return None;
            } else if receive.b != 1 {
                emit!(self.out; cmp rax, 2 * i32::from(receive.b) + 1; jne =>unexpected; sub rbx, offset(instruction.a.into()));
                return Some(next.offset(Op::Receive.length() as isize));
            }
            emit!(self.out; test al, 1; jnz =>unexpected);
        }
        emit!(self.out; sub rbx, offset(instruction.a.into()); mov Rq(CACHE[0]), rax);
        self.state.set(instruction.c.into(), Slot::new(Place::Gpr(CACHE[0]), Type::Unknown));
        Some(next)
    }

    fn default_resume_label(&mut self) -> Label {
        self.shared(
            "default resume",
            |this| emit!(this.out; mov rcx, QWORD default_resume() as i64; jmp rcx),
        )
    }

    pub fn return_one(&mut self, slot: usize) -> Option<Pc> {
        if let Some(caller) = self.context().caller {
            let value = self.value_of(slot);
            return self.return_to(caller, value);
        }
        self.ensure_boxed(slot);
        self.fetch(RAX, slot);
        emit!(self.out; mov rcx, [rbx - 8]; push QWORD [rcx]; ret);
        None
    }

    pub fn return_many(&mut self, first: usize, count: usize) -> Option<Pc> {
        let Some((context, call)) = self.context().caller else {
            self.move_down(first, count);
            self.state.context = 0;
            self.sync();
            let unexpected = self.default_resume_label();
            emit!(self.out; mov eax, 2 * count as i32 + 1; mov rcx, [rbx - 8]; movzx edx, BYTE [rcx - 7]
                ; and edx, 3; cmp edx, Results::Many as i32; jne =>unexpected; push QWORD [rcx]; ret);
            return None;
        };
        let receive = call.offset(2);
        match call.instruction().results() {
            Results::Many
                if usize::from(receive.instruction().b) == count
                    && !receive.instruction().has(flags::REST) =>
            {
                let base = self.move_down(first, count);
                self.state.set(base - 1, Slot::DEAD);
                self.state.context = context;
                let next = receive.offset(Op::Receive.length() as isize);
                self.mark_join(next);
                Some(next)
            }
            Results::Ignored => self.return_to(
                (context, call),
                Slot::new(Place::Constant(Value::UNSPECIFIED), Type::Unknown),
            ),
            Results::One if count > 0 => self.return_one(first),
            _ => self.exit(Response::Nothing),
        }
    }
}

/// Whether a call of `program` returns one value, straight away, to the instruction `call`.
fn is_direct(program: Program, call: Pc) -> bool {
    let is_ordinary = match program.code().body {
        Body::Primitive(primitive) => !CONTROL.contains(&primitive.name),
        Body::Subr(_) | Body::Builtin(_) => true,
        Body::Bytecode(_) => false,
    };
    is_ordinary && call.instruction().results() != Results::Many
}
