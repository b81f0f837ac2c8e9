//! The walk over the bytecode.

use super::blocks::Block;
use super::exits::{Exits, Response};
use super::state::{Place, Slot, State, Type};
use crate::bytecode::Liveness;
use crate::bytecode::{CodeRef, Op, Pc, Program, Shape, flags, unlinked_variable};
use crate::gc::GcVec;
use crate::value::{Value, Variable};
use dynasmrt::x64::X64Relocation;
use dynasmrt::{DynamicLabel, DynasmApi, VecAssembler};
use std::collections::BTreeMap;
use std::rc::Rc;

/// Larger procedures stay in the interpreter; they are mostly run once.
const LARGEST_FRAME: u32 = 2000;
const LONGEST_CODE: usize = 50_000;

pub type Assembler = VecAssembler<X64Relocation>;
type ColdCode = Box<dyn FnOnce(&mut Compiler)>;
pub type Label = DynamicLabel;

pub struct Output {
    pub bytes: Vec<u8>,
    /// Each call or loop that native code resumes at, and where.
    pub resumes: Vec<(Pc, usize)>,
    /// Native code has its address.
    pub exits: Box<Exits>,
    pub uses: GcVec<Value>,
}

/// A procedure that the walk is in: the one being compiled, or one inlined.
#[derive(Clone)]
pub struct Context {
    pub code: CodeRef,
    pub liveness: Rc<Liveness>,
    /// The slot of its register 0.
    pub base: usize,
    /// The context and the instruction that it returns to; none for the outermost frame.
    pub caller: Option<(usize, Pc)>,
    /// The context and the instruction that it was entered from, maybe by a tail call.
    pub origin: Option<(usize, Pc)>,
}

/// A path that has yet to be walked.
pub struct Path {
    pub label: Label,
    pub state: State,
    pub pc: Pc,
    /// It does its instruction again, knowing more, and so does not join others first.
    pub is_retry: bool,
}

/// The values in these fields are kept alive by `uses`.
pub struct Compiler {
    pub out: Assembler,
    /// Emitted at the end, out of the way of the hot code.
    pub cold: Vec<ColdCode>,
    pub root: CodeRef,
    pub contexts: Vec<Context>,
    pub state: State,
    pub pc: Pc,
    /// The machine registers that this instruction is using: general ones, then float ones.
    pub pinned: u32,
    pub last_use: [u32; 32],
    /// Counts the instructions walked.
    pub clock: u32,
    pub paths: Vec<Path>,
    pub blocks: BTreeMap<(usize, Pc), Block>,
    /// Counts the ways into the procedure that have been walked.
    pub round: usize,
    /// The one `call` instruction of each call site, which its resume address follows.
    pub call_sites: BTreeMap<Pc, Label>,
    pub shared: BTreeMap<&'static str, Label>,
    pub last_exit: Option<Label>,
    /// An inlined procedure turned out to make a real call.
    pub must_restart: bool,
    pub output: Output,
}

pub fn compile(code: CodeRef, generation: u32) -> Option<Output> {
    if code.frame_size > LARGEST_FRAME || code.length() > LONGEST_CODE {
        return None;
    }
    let (start, liveness) = (code.start()?, Rc::new(Liveness::of(&code)));
    loop {
        let mut compiler = Compiler {
            out: Assembler::new(0),
            cold: Vec::new(),
            root: code,
            contexts: vec![Context {
                code,
                liveness: liveness.clone(),
                base: 0,
                caller: None,
                origin: None,
            }],
            state: State { slots: Vec::new(), context: 0 },
            pc: start,
            pinned: 0,
            last_use: [0; 32],
            clock: 0,
            paths: Vec::new(),
            blocks: BTreeMap::new(),
            round: 0,
            call_sites: BTreeMap::new(),
            shared: BTreeMap::new(),
            last_exit: None,
            must_restart: false,
            output: Output {
                bytes: Vec::new(),
                resumes: Vec::new(),
                exits: Box::new(Exits::new(code, generation)),
                uses: GcVec::new(),
            },
        };
        compiler.procedure(start);
        if !compiler.must_restart {
            while let Some(emit) = compiler.cold.pop() {
                emit(&mut compiler);
            }
            compiler.output.exits.shrink_to_fit();
            return Some(Output { bytes: compiler.out.finalize().ok()?, ..compiler.output });
        }
    }
}

impl Compiler {
    fn procedure(&mut self, start: Pc) {
        self.keep(self.root.into());
        // The helpers use it where they cannot allocate.
        crate::vm::frames::dead_register();
        self.prologue(start);
        self.walk_paths();
        let is_entered =
            |pc: &Pc| pc.instruction().op == Op::Loop && pc.instruction().has(flags::ENTERED);
        for head in self.root.get().instructions().filter(is_entered) {
            self.round += 1;
            self.output.resumes.push((head, self.out.offset().0));
            self.state = self.state_in_frame();
            self.walk(head, false);
            self.walk_paths();
        }
    }

    /// The outermost frame, with everything in memory and nothing known.
    pub fn state_in_frame(&self) -> State {
        State { slots: vec![Slot::IN_FRAME; self.root.frame_size as usize], context: 0 }
    }

    fn walk_paths(&mut self) {
        while let Some(Path { label, state, pc, is_retry }) = self.paths.pop() {
            emit!(self.out; =>label);
            self.state = state;
            self.walk(pc, is_retry);
        }
    }

    /// Compile from `pc` until control leaves, or reaches code that exists.
    pub fn walk(&mut self, pc: Pc, mut is_joined: bool) {
        let mut next = Some(pc);
        while let Some(pc) = next {
            self.begin(pc);
            if !std::mem::take(&mut is_joined) && self.is_join() && !self.join() {
                return;
            }
            next = self.instruction();
        }
    }

    /// Move on to the instruction at `pc`, forgetting the values that it cannot need.
    pub fn begin(&mut self, pc: Pc) {
        (self.pc, self.pinned, self.clock) = (pc, 0, self.clock + 1);
        let context = &self.contexts[self.state.context];
        let index = context.code.index_of(pc);
        for (register, slot) in self.state.slots.iter_mut().skip(context.base).enumerate() {
            if !context.liveness.is_live(index, register) {
                *slot = Slot::DEAD;
            }
        }
        self.state.trim();
    }

    pub fn context(&self) -> &Context {
        &self.contexts[self.state.context]
    }

    pub fn label(&mut self) -> Label {
        self.out.new_dynamic_label()
    }

    /// Have the native code keep `value` alive.
    pub fn keep(&mut self, value: Value) {
        if value.is_heap() && !self.output.uses.iter().rev().take(32).any(|&kept| kept == value) {
            self.output.uses.push(value);
        }
    }

    /// The slots of the instruction's three operands.
    pub fn operands(&self) -> [usize; 3] {
        let instruction = self.pc.instruction();
        [instruction.a, instruction.b, instruction.c]
            .map(|it| self.context().base + usize::from(it))
    }

    pub fn next(&self) -> Option<Pc> {
        Some(self.pc.offset(self.pc.instruction().op.length() as isize))
    }

    /// The number of slots that can be in use.
    pub fn extent(&self) -> usize {
        self.state.slots.len().max(self.context().base + self.context().code.frame_size as usize)
    }

    /// A slot past the frame's end that holds `value` during this instruction.
    pub fn literal(&mut self, value: Value) -> usize {
        let slot = self.extent();
        self.set_constant(slot, value);
        slot
    }

    pub fn set_constant(&mut self, slot: usize, value: Value) {
        self.keep(value);
        self.state.set(slot, Slot::new(Place::Constant(value), Type::of(value)));
    }

    pub fn constant(&self, slot: usize) -> Option<Value> {
        if let Place::Constant(value) = self.state.get(slot).place { Some(value) } else { None }
    }

    pub fn ty(&self, slot: usize) -> Type {
        self.state.get(slot).ty
    }

    /// Compile the instruction, and return the one that this path goes on to.
    fn instruction(&mut self) -> Option<Pc> {
        let (pc, instruction) = (self.pc, *self.pc.instruction());
        let ([a, b, c], op) = (self.operands(), instruction.op);
        match op {
            Op::Jump => return Some(pc.offset(instruction.wide() as isize)),
            Op::Loop => self.poll(),
            Op::Call | Op::TailCall => return self.call(),
            Op::Return => return self.return_one(a),
            Op::ReturnMany => return self.return_many(a, instruction.b.into()),
            Op::Move => self.copy(a, b),
            Op::Immediate => self.set_constant(a, instruction.immediate()),
            Op::Constant => self.set_constant(a, pc.value(1)),
            Op::Folded => {
                self.set_constant(a, pc.value(2));
                return Some(pc.target());
            }
            Op::Global | Op::SetGlobal => return self.global(a),
            Op::Free => self.free_variable(a, instruction.b.into()),
            Op::Receive if instruction.b == 1 && !instruction.has(flags::REST) => {}
            Op::Receive | Op::Redefined => return self.exit(Response::Nothing),
            _ if op.is_test() => return self.test_instruction(),
            _ => {
                let mut slots = match op.shape() {
                    Shape::Variadic | Shape::Other(_) => {
                        (b..b + usize::from(instruction.c)).collect()
                    }
                    Shape::Unary => vec![b],
                    Shape::Store => vec![a, b],
                    Shape::IndexedStore => vec![a, b, c],
                    _ => vec![b, c],
                };
                if op.shape() == Shape::BinaryImmediate {
                    slots[1] = self.literal((instruction.c as i16).into());
                }
                match self.operation(op, &slots) {
                    Some(result) if !op.is_store() && result != Slot::DEAD => {
                        self.state.set(a, result);
                    }
                    Some(_) => {}
                    None => return self.general(),
                }
            }
        }
        self.next()
    }

    fn global(&mut self, slot: usize) -> Option<Pc> {
        let Some(variable) =
            self.pc.value(1).cast::<Variable>().filter(|&it| it != unlinked_variable())
        else {
            // The instruction has never run, so neither has what follows it.
            return self.exit(Response::Recompile);
        };
        self.keep(variable.into());
        let address = Value::from(variable).bits() as i64;
        if self.pc.instruction().op == Op::SetGlobal {
            self.ensure_boxed(slot);
            let exit = self.exit_label(Response::Nothing);
            emit!(self.out; mov rax, QWORD address; test DWORD [rax], Variable::WATCHED as i32; jnz =>exit);
            self.store_in_object(0, 8, slot);
            return self.next();
        }
        if !variable.is_volatile() && !variable.is_assigned() {
            variable.watch();
            if let Some(value) = variable.peek().if_defined() {
                self.set_constant(slot, value);
                return self.next();
            }
        }
        let result = self.fresh_gpr();
        let exit = self.exit_label(Response::Nothing);
        emit!(self.out; mov rax, QWORD address; mov Rq(result), [rax + 8]
            ; cmp Rq(result), Value::UNDEFINED.bits() as i32; je =>exit);
        self.state.set(slot, Slot::new(Place::Gpr(result), Type::Unknown));
        self.next()
    }

    fn free_variable(&mut self, to: usize, index: usize) {
        let closure = self.context().base;
        match self
            .constant(closure)
            .and_then(Value::cast::<Program>)
            .and_then(|it| it.free().get(index))
        {
            Some(known) => self.set_constant(to, known.get()),
            None => {
                let value = self.load_field(closure, Program::FIRST_FREE_WORD + index);
                self.state.set(to, value);
            }
        }
    }
}
