//! Writing one form's facts and code. Each method gives none for what cannot be stored.

use super::image::Symbols;
use super::{IMMEDIATES, action, core_apply, tag};
use crate::bytecode::bytes::Output;
use crate::bytecode::{CodeRef, Op, Pc, Program};
use crate::expand::facts::{Facts, Question, Surroundings};
use crate::expand::tree::GlobalName;
use crate::types::module::Module;
use crate::types::number;
use crate::types::table::Table;
use crate::value::{
    Bytevector, Complex, ElementType, Error, Keyword, Str, Symbol, Value, Vector, sym,
};

/// How a top-level form ends that is one call.
const CALL_AND_RETURN: [Op; 7] =
    [Op::Global, Op::Call, Op::Receive, Op::Global, Op::Move, Op::TailCall, Op::NoClause];

struct Writer<'a> {
    out: &'a mut Output,
    symbols: &'a mut Symbols,
    surroundings: &'a Surroundings,
    generated: &'a [Symbol],
    /// The number of each object so far. The first is the name of the file.
    objects: Table,
}

/// `thunk` must not have run, since running links and annotates its instructions.
pub fn write(
    out: &mut Output,
    symbols: &mut Symbols,
    file: Value,
    facts: &Facts,
    thunk: Program,
) -> Option<()> {
    let objects = Table::new();
    objects.set_eq(file, 0);
    let Facts { surroundings, generated, .. } = facts;
    let mut writer = Writer { out, symbols, surroundings, generated, objects };
    writer.all(&facts.answers, Writer::fact)?;
    match constant_definition(thunk.code()) {
        Some((name, value)) => {
            writer.out.byte(action::DEFINE);
            writer.symbol(name)?;
            writer.value(value)
        }
        None => {
            writer.out.byte(action::RUN);
            writer.code(thunk.code())
        }
    }
}

/// The name and the value, if all that `thunk` does is define a constant in the current module.
/// A procedure with no free variables is one.
fn constant_definition(thunk: CodeRef) -> Option<(Symbol, Value)> {
    let code: Vec<Pc> = thunk.instructions().skip(1).take(3 + CALL_AND_RETURN.len()).collect();
    let constant = |pc: &Pc| match pc.instruction().op {
        Op::Constant => Some(pc.value(1)),
        Op::Immediate => Some(pc.instruction().immediate()),
        _ => None,
    };
    let [module, name, value, ending @ ..] = &code[..] else { return None };
    let (module, name, value) = (constant(module)?, constant(name)?, constant(value)?);
    let is_definition = ending.iter().map(|pc| pc.instruction().op).eq(CALL_AND_RETURN)
        && ending[0].value(2).uncons()? == (Module::core().into(), sym!("module-define!").into())
        && module == Module::current().into();
    Some((name.cast().filter(|_| is_definition)?, value))
}

impl Writer<'_> {
    fn all<T: Copy>(
        &mut self,
        items: &[T],
        each: impl Fn(&mut Self, T) -> Option<()>,
    ) -> Option<()> {
        self.out.number(items.len());
        items.iter().try_for_each(|&item| each(self, item))
    }

    fn fact(&mut self, (question, answer): (Question, u64)) -> Option<()> {
        self.out.byte(match question {
            Question::Keyword(_) => 0,
            Question::Auxiliary(_) => 1,
            Question::Same(..) => 2,
            Question::Intrinsic(_) => 3,
            Question::Export(_) => 4,
            Question::Bound(_) => 5,
            Question::Origin(_) => 6,
        });
        self.global(question.subject())?;
        self.out.number(answer as usize);
        if let Question::Same(_, other) = question { self.global(other) } else { Some(()) }
    }

    fn symbol(&mut self, symbol: Symbol) -> Option<()> {
        (!self.generated.contains(&symbol)).then(|| self.parameter(symbol))?
    }

    fn parameter(&mut self, symbol: Symbol) -> Option<()> {
        symbol.is_interned().then(|| self.out.number(self.symbols.number_of(symbol)))
    }

    fn module(&mut self, module: Module) -> Option<()> {
        self.out.number(self.surroundings.modules.iter().position(|&it| it == module)?);
        Some(())
    }

    fn global(&mut self, global: GlobalName) -> Option<()> {
        self.module(global.module)?;
        self.symbol(global.name)
    }

    fn tagged(&mut self, tag: u8, number: usize) {
        self.out.byte(tag);
        self.out.number(number);
    }

    fn value(&mut self, mut value: Value) -> Option<()> {
        Error::check_stack().ok()?;
        while !self.reference(value)? {
            self.objects.set_eq(value, self.objects.len());
            let Some((first, rest)) = value.uncons() else { return self.object(value) };
            self.out.byte(tag::PAIR);
            self.value(first)?;
            value = rest;
        }
        Some(())
    }

    /// Write `value` and return true, unless it is an object that has to be made afresh.
    fn reference(&mut self, value: Value) -> Option<bool> {
        let borrowed = || {
            let mut macros = self.surroundings.macros.iter().enumerate();
            macros.find_map(|(number, it)| Some((number, it.place_of(value)?)))
        };
        if let Some(fixnum) = value.as_fixnum() {
            self.out.byte(tag::FIXNUM);
            self.out.signed(fixnum);
        } else if let Some(c) = value.as_char() {
            self.tagged(tag::CHAR, c as usize);
        } else if !value.is_heap() {
            self.tagged(tag::IMMEDIATE, IMMEDIATES.iter().position(|&it| it == value)?);
        } else if let Some(symbol) = value.cast::<Symbol>() {
            self.out.byte(tag::SYMBOL);
            self.symbol(symbol)?;
        } else if let Some(keyword) = value.cast::<Keyword>() {
            self.out.byte(tag::KEYWORD);
            self.symbol(keyword.symbol())?;
        } else if let Some(number) = self.objects.get_eq(value) {
            self.tagged(tag::EARLIER, number.cast()?);
        } else if let Some(module) = value.cast::<Module>() {
            self.out.byte(tag::MODULE);
            self.module(module)?;
        } else if let Some((number, place)) = borrowed() {
            self.tagged(tag::BORROWED, number);
            self.out.number(place);
        } else if value.is::<Program>() && Some(value) == core_apply() {
            self.out.byte(tag::APPLY);
        } else {
            return Some(false);
        }
        Some(true)
    }

    fn object(&mut self, object: Value) -> Option<()> {
        if let Some(program) = object.cast::<Program>().filter(|it| it.free().is_empty()) {
            self.out.byte(tag::PROGRAM);
            self.code(program.code())?;
        } else if let Some(string) = object.cast::<Str>() {
            self.tagged(tag::STRING, string.is_read_only().into());
            self.out.run(string.to_string().as_bytes());
        } else if let Some(vector) = object.cast::<Vector>().filter(|it| it.is_mutable()) {
            self.tagged(tag::VECTOR, vector.len());
            vector.iter().try_for_each(|element| self.value(element))?;
        } else if let Some(bytes) = object.cast::<Bytevector>() {
            (bytes.element_type() == ElementType::Vu8).then(|| self.out.byte(tag::BYTES))?;
            self.out.run(bytes.bytes());
        } else if let Some(flonum) = object.as_flonum() {
            self.out.byte(tag::FLONUM);
            self.out.word(flonum.to_bits());
        } else if let Some((real, imaginary)) = object.cast().map(Complex::parts) {
            self.out.byte(tag::COMPLEX);
            self.out.word(real.to_bits());
            self.out.word(imaginary.to_bits());
        } else {
            object.is_number().then(|| self.out.byte(tag::EXACT))?;
            self.out.run(number::to_string(object, 16).as_bytes());
        }
        Some(())
    }

    fn code(&mut self, code: CodeRef) -> Option<()> {
        Error::check_stack().ok()?;
        code.start().and_then(|_| self.value(code.name))?;
        self.value(code.properties)?;
        self.out.number(code.frame_size as usize);
        self.out.byte(code.ignores_first_argument.into());
        self.all(code.clauses, |this, clause| {
            this.out.number(clause.start as usize);
            this.out.number(clause.end as usize);
            this.all(clause.required, Writer::parameter)?;
            this.all(clause.optional, Writer::parameter)?;
            this.value(clause.rest)?;
            this.all(clause.keywords, |this, keyword| this.symbol(keyword.symbol()))?;
            this.out.byte(clause.allow_other_keys.into());
            Some(())
        })?;
        self.value(code.sources.files)?;
        self.out.run(code.sources.rows);
        self.all(code.sites, |this, site| {
            this.out.number(site.index as usize);
            this.out.0.extend([site.op as u8, site.continues.into(), site.negates.into()]);
            this.global(GlobalName { module: site.module, name: site.name })
        })?;
        self.out.number(code.length());
        code.instructions().try_for_each(|pc| self.instruction(pc))
    }

    fn instruction(&mut self, pc: Pc) -> Option<()> {
        let instruction = *pc.instruction();
        let op = instruction.op;
        self.out.0.extend([op as u8, instruction.flags]);
        for operand in [instruction.a, instruction.b, instruction.c] {
            self.out.number(operand.into());
        }
        match op {
            Op::Redefined => return None,
            Op::Call | Op::Loop => {}
            Op::Constant | Op::CheckDefined => self.value(pc.value(1))?,
            Op::Closure => self.code(pc.value(1).cast()?)?,
            Op::Global | Op::SetGlobal => {
                let (module, name) = pc.value(2).uncons()?;
                self.global(GlobalName { module: module.cast()?, name: name.cast()? })?;
            }
            _ if op.has_offset() => {
                self.out.signed(pc.word(1).get() as i64);
                if op.has_value_after_offset() {
                    self.value(pc.value(2))?;
                }
            }
            _ => (op.length() == 1).then_some(())?,
        }
        Some(())
    }
}
