//! Making the code and the constants of an entry. This mirrors `write`.

use super::{IMMEDIATES, action, core_apply, tag};
use crate::bytecode::bytes::Input;
use crate::bytecode::{
    ClauseInfo, Code, CodeRef, Instruction, Op, Program, Site, Sources, Word, default_resume,
    unlinked_variable,
};
use crate::compile::redefinition;
use crate::expand::facts::Surroundings;
use crate::expand::tree::GlobalName;
use crate::gc::{GcVec, Trace};
use crate::types::module::Module;
use crate::types::number;
use crate::value::{
    Bytevector, Complex, Error, Native, Pair, Result, Str, Symbol, Value, Vector, cons, native_type,
};

/// What the numbers in an entry stand for.
#[derive(Clone, Trace)]
pub struct Context {
    symbols: &'static [Symbol],
    file: Value,
    pub surroundings: Surroundings,
}

pub struct Reader {
    pub input: Input<'static>,
    pub context: Context,
    /// Those that have been made. The first number is that of the file's name.
    objects: GcVec<Value>,
    /// The words of the procedures that are being read, the innermost last.
    words: GcVec<Word>,
}

/// What a form does.
pub enum Action {
    Run(Program),
    /// The name comes with its number.
    Define(usize, Symbol, Definition),
}

pub enum Definition {
    Constant(Value),
    Procedure(Native<StoredProcedure>),
}

/// A procedure that is still bytes. A program calls few of those that it loads.
#[derive(Trace)]
pub struct StoredProcedure(&'static [u8], Context);
native_type!(StoredProcedure, "stored-procedure");

impl StoredProcedure {
    pub fn make(&self) -> Result<Value> {
        // The bytes have passed their checksum, so only the stack can give out.
        Reader::within(Input(self.0), self.1.clone()).value().ok_or_else(Error::stack_overflow)
    }
}

impl Reader {
    pub fn new(input: Input<'static>, symbols: &'static [Symbol], file: Value) -> Reader {
        let surroundings = Surroundings::of_current_module();
        Reader::within(input, Context { symbols, file, surroundings })
    }

    fn within(input: Input<'static>, context: Context) -> Reader {
        Reader { input, context, objects: GcVec::new(), words: GcVec::new() }
    }

    pub fn action(mut self) -> Option<Action> {
        if self.input.byte()? == action::RUN {
            return Some(Action::Run(Program::new(self.code()?, &[])));
        }
        let number = self.input.number()?;
        let name = *self.context.symbols.get(number)?;
        let definition = match self.input.0 {
            bytes @ [tag::PROGRAM, ..] => {
                Definition::Procedure(Native::new(StoredProcedure(bytes, self.context)))
            }
            _ => Definition::Constant(self.value()?),
        };
        Some(Action::Define(number, name, definition))
    }

    fn all<T: Copy>(&mut self, each: impl Fn(&mut Self) -> Option<T>) -> Option<&'static [T]> {
        let count = self.input.count()?;
        let mut items = GcVec::with_capacity(count);
        for _ in 0..count {
            items.push(each(self)?);
        }
        Some(items.leak())
    }

    fn flag(&mut self) -> Option<bool> {
        Some(self.input.byte()? != 0)
    }

    fn symbol(&mut self) -> Option<Symbol> {
        self.context.symbols.get(self.input.number()?).copied()
    }

    fn module(&mut self) -> Option<Module> {
        self.context.surroundings.modules.get(self.input.number()?).copied()
    }

    pub fn global(&mut self) -> Option<GlobalName> {
        Some(GlobalName { module: self.module()?, name: self.symbol()? })
    }

    pub fn numbered_global(&self, module: usize, name: usize) -> Option<GlobalName> {
        let Context { symbols, surroundings, .. } = &self.context;
        Some(GlobalName { module: *surroundings.modules.get(module)?, name: *symbols.get(name)? })
    }

    fn op(&mut self) -> Option<Op> {
        Op::ALL.get(usize::from(self.input.byte()?)).copied()
    }

    fn flonum(&mut self) -> Option<f64> {
        self.input.word().map(f64::from_bits)
    }

    /// Number an object. That comes before reading its parts, which may refer to it.
    fn numbered<T: Into<Value> + Copy>(&mut self, object: T) -> T {
        self.objects.push(object.into());
        object
    }

    fn value(&mut self) -> Option<Value> {
        match self.input.byte()? {
            tag::EARLIER => match self.input.number()? {
                0 => Some(self.context.file),
                number => self.objects.get(number - 1).copied(),
            },
            tag::IMMEDIATE => IMMEDIATES.get(self.input.number()?).copied(),
            tag::FIXNUM => Value::try_fixnum(self.input.signed()?),
            tag::CHAR => char::from_u32(self.input.narrow()?).map(Value::from),
            tag::SYMBOL => self.symbol().map(Value::from),
            tag::KEYWORD => Some(self.symbol()?.keyword().into()),
            tag::MODULE => self.module().map(Value::from),
            tag::BORROWED => {
                let owner = self.context.surroundings.macros.get(self.input.number()?)?;
                owner.objects.get(self.input.number()?).copied()
            }
            tag::APPLY => core_apply(),
            tag => self.object(tag),
        }
    }

    fn object(&mut self, tag: u8) -> Option<Value> {
        Error::check_stack().ok()?;
        let atom: Value = match tag {
            tag::PAIR => return self.list(),
            tag::VECTOR => {
                let vector = Vector::new(self.input.count()?, Value::FALSE);
                for slot in self.numbered(vector).slots() {
                    slot.set(self.value()?);
                }
                return Some(vector.into());
            }
            tag::PROGRAM => {
                let program = self.numbered(Program::placeholder());
                program.set_code(self.code()?);
                return Some(program.into());
            }
            tag::STRING => {
                let (is_read_only, string) = (self.flag()?, Str::new(self.input.text()?));
                if is_read_only { string.freeze() } else { string }.into()
            }
            tag::BYTES => Bytevector::from_bytes(self.input.run()?).into(),
            tag::FLONUM => self.flonum()?.into(),
            tag::COMPLEX => Complex::new(self.flonum()?, self.flonum()?).into(),
            tag::EXACT => number::parse(self.input.text()?, 16)?,
            _ => return None,
        };
        Some(self.numbered(atom))
    }

    fn list(&mut self) -> Option<Value> {
        let first = self.numbered(Pair::new(false, false));
        let mut last = first;
        loop {
            last.set_car(self.value()?);
            let [tag::PAIR, rest @ ..] = self.input.0 else { break };
            self.input.0 = rest;
            let next = self.numbered(Pair::new(false, false));
            last.set_cdr(next);
            last = next;
        }
        last.set_cdr(self.value()?);
        Some(first.into())
    }

    fn code(&mut self) -> Option<CodeRef> {
        Error::check_stack().ok()?;
        let mut code = Code::unfinished(self.value()?);
        code.properties = self.value()?;
        code.frame_size = self.input.narrow()?;
        code.ignores_first_argument = self.flag()?;
        code.clauses = self.all(|this| {
            Some(ClauseInfo {
                start: this.input.narrow()?,
                end: this.input.narrow()?,
                required: this.all(Reader::symbol)?,
                optional: this.all(Reader::symbol)?,
                rest: this.value()?,
                keywords: this.all(|this| this.symbol().map(Symbol::keyword))?,
                allow_other_keys: this.flag()?,
            })
        })?;
        code.sources = Sources { files: self.value()?, rows: self.input.run()? };
        code.sites = self.all(Reader::site)?;
        let start = self.words.len();
        let end = start + self.input.count()?;
        self.words.reserve(end - start);
        while self.words.len() < end {
            self.instruction()?;
        }
        let code = code.install(&self.words[start..]);
        self.words.truncate(start);
        redefinition::register_late(code);
        Some(code)
    }

    fn site(&mut self) -> Option<Site> {
        let (index, op) = (self.input.narrow()?, self.op()?);
        let (continues, negates) = (self.flag()?, self.flag()?);
        let GlobalName { module, name } = self.global()?;
        let variable = Module::core().own_variable(name)?;
        Some(Site { index, op, continues, negates, module, name, variable })
    }

    fn instruction(&mut self) -> Option<()> {
        let (op, flags) = (self.op()?, self.input.byte()?);
        let (a, b, c) = (self.input.narrow()?, self.input.narrow()?, self.input.narrow()?);
        self.words.push(Instruction { op, flags, a, b, c }.encode());
        let last = match op {
            Op::Call | Op::Loop => default_resume(),
            Op::Constant | Op::CheckDefined => self.value()?.bits(),
            Op::Closure => Value::from(self.code()?).bits(),
            Op::Global | Op::SetGlobal => {
                self.words.push(Value::from(unlinked_variable()).bits());
                cons(self.module()?, self.symbol()?).bits()
            }
            _ if op.has_value_after_offset() => {
                self.words.push(self.input.signed()? as Word);
                self.value()?.bits()
            }
            _ if op.has_offset() => self.input.signed()? as Word,
            _ => return Some(()),
        };
        self.words.push(last);
        Some(())
    }
}
