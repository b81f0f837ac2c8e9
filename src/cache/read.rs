//! Checking one form's facts, and making its code. This mirrors `write`.

use super::bytes::Input;
use super::{IMMEDIATES, core_apply, tag};
use crate::bytecode::{
    Body, ClauseInfo, Code, CodeRef, Instruction, Op, PackedSources, Program, Shape, Site, Word,
    default_resume, unlinked_variable,
};
use crate::compile::{intrinsics, redefinition};
use crate::expand::facts::{Question, Surroundings};
use crate::expand::tree::GlobalName;
use crate::gc::GcVec;
use crate::types::module::Module;
use crate::types::number;
use crate::types::syntax::Source;
use crate::value::{
    Arity, Bytevector, Complex, Error, Pair, Result, Str, Symbol, Value, Vector, cons,
};

struct Reader<'a> {
    input: Input<'static>,
    symbols: &'a [Symbol],
    surroundings: Surroundings,
    objects: GcVec<Value>,
    /// The words of the procedures that are being read, the innermost last.
    words: GcVec<Word>,
}

/// The thunk that `input` holds, if its facts are still true.
///
/// They are checked in the order in which they were found, and only up to the first that fails, so
/// the names that are looked up are those that the compiler would look up.
pub fn read(input: Input<'static>, symbols: &[Symbol], file: Value) -> Result<Option<Program>> {
    let mut objects = GcVec::new();
    objects.push(file);
    let (surroundings, words) = (Surroundings::of_current_module(), GcVec::with_capacity(64));
    let mut reader = Reader { input, symbols, surroundings, objects, words };
    let Some(count) = reader.input.count() else { return Ok(None) };
    for _ in 0..count {
        let Some((question, expected)) = reader.fact() else { return Ok(None) };
        let answer = match question {
            Question::Intrinsic(global) => Some(intrinsics::recognise(global)?.is_some().into()),
            _ => reader.surroundings.answer(question)?,
        };
        if answer != Some(expected) {
            return Ok(None);
        }
    }
    Ok(reader.code().map(|code| Program::new(code, &[])))
}

impl Reader<'_> {
    fn all<T: Copy>(&mut self, each: impl Fn(&mut Self) -> Option<T>) -> Option<&'static [T]> {
        let count = self.input.count()?;
        let mut items = GcVec::with_capacity(count);
        for _ in 0..count {
            items.push(each(self)?);
        }
        Some(items.leak())
    }

    fn optional<T>(&mut self, read: impl Fn(&mut Self) -> Option<T>) -> Option<Option<T>> {
        if self.flag()? { read(self).map(Some) } else { Some(None) }
    }

    fn flag(&mut self) -> Option<bool> {
        Some(self.input.byte()? != 0)
    }

    fn fact(&mut self) -> Option<(Question, u64)> {
        let question = match (self.input.byte()?, self.global()?) {
            (0, global) => Question::Keyword(global),
            (1, global) => Question::Auxiliary(global),
            (2, global) => Question::Same(global, self.global()?),
            (3, global) => Question::Intrinsic(global),
            (4, global) => Question::Export(global),
            (5, global) => Question::Bound(global),
            (6, global) => Question::Origin(global),
            _ => return None,
        };
        Some((question, self.input.narrow()?))
    }

    fn symbol(&mut self) -> Option<Symbol> {
        self.symbols.get(self.input.number()?).copied()
    }

    fn module(&mut self) -> Option<Module> {
        self.surroundings.modules.get(self.input.number()?).copied()
    }

    fn global(&mut self) -> Option<GlobalName> {
        Some(GlobalName { module: self.module()?, name: self.symbol()? })
    }

    fn source(&mut self) -> Option<Source> {
        Some(Source::new(self.value()?, self.input.number()?, self.input.number()?))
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
            tag::EARLIER => self.objects.get(self.input.number()?).copied(),
            tag::IMMEDIATE => IMMEDIATES.get(self.input.number()?).copied(),
            tag::FIXNUM => Value::try_fixnum(self.input.signed()?),
            tag::CHAR => char::from_u32(self.input.narrow()?).map(Value::from),
            tag::SYMBOL => self.symbol().map(Value::from),
            tag::KEYWORD => Some(self.symbol()?.keyword().into()),
            tag::MODULE => self.module().map(Value::from),
            tag::BORROWED => {
                let owner = self.surroundings.macros.get(self.input.number()?)?;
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
        let mut code = Code::new(self.value()?, Body::Bytecode, Arity::default());
        code.properties = self.value()?;
        code.frame_size = self.input.narrow()?;
        code.ignores_first_argument = self.flag()?;
        code.source = self.optional(Reader::source)?;
        code.clauses = self.all(|this| {
            Some(ClauseInfo {
                start: this.input.narrow()?,
                end: this.input.narrow()?,
                required: this.all(Reader::symbol)?,
                optional: this.all(Reader::symbol)?,
                rest: this.optional(Reader::symbol)?,
                keywords: this.all(|this| this.symbol().map(Symbol::keyword))?,
                allow_other_keys: this.flag()?,
            })
        })?;
        code.packed_sources = PackedSources::new(self.all(Reader::value)?, self.input.run()?);
        code.sites = self.all(Reader::site)?;
        let start = self.words.len();
        let end = start + self.input.count()?;
        while self.words.len() < end {
            self.instruction()?;
        }
        let code = code.install(&self.words[start..]);
        self.words.truncate(start);
        redefinition::register(code);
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
            _ if op.shape() == Shape::CompareConstant => {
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
