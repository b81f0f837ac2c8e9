//! Whole procedures: their clauses, their parameters and what is recorded about them.

use super::{Context, Generator};
use crate::bytecode::{ClauseInfo, Code, CodeRef, Instruction, Op, Sources, flags};
use crate::compile::redefinition;
use crate::expand::tree::{Clause, Defaulted, Lambda, Var};
use crate::gc::GcVec;
use crate::value::{Result, Symbol};

fn names<'a>(variables: impl Iterator<Item = &'a Var<'a>>) -> &'static [Symbol] {
    variables.map(|variable| variable.name).collect::<GcVec<_>>().leak()
}

impl<'a> Generator<'a, '_> {
    pub(super) fn procedure(mut self, lambda: &'a Lambda<'a>) -> Result<CodeRef> {
        let mut clauses = GcVec::with_capacity(lambda.clauses.len());
        self.code.note_source(lambda.source);
        for clause in lambda.clauses {
            let start = self.code.position() as u32;
            self.code.note_source(lambda.source);
            self.clause(clause, clauses.len() as u16)?;
            clauses.push(ClauseInfo {
                start,
                end: self.code.position() as u32,
                required: names(clause.required.iter().copied()),
                optional: names(clause.optional.iter().map(|it| it.variable)),
                rest: clause.rest.map(|rest| rest.name).into(),
                keywords: clause
                    .keyword_parameters()
                    .iter()
                    .map(|it| it.0)
                    .collect::<GcVec<_>>()
                    .leak(),
                allow_other_keys: clause.keywords.is_some_and(|keywords| keywords.allow_others),
            });
        }
        self.code.emit(Op::NoClause, 0, 0, 0);

        let ignores_first =
            |clause: &Clause| clause.required.first().is_some_and(|it| it.reads.get() == 0);
        let mut code = Code::unfinished(lambda.name.get());
        code.frame_size = self.code.frame_size.into();
        code.properties = lambda.properties;
        code.clauses = clauses.leak();
        code.sources = Sources::new(&self.code.sources);
        code.sites = GcVec::from(&self.code.sites[..]).leak();
        code.ignores_first_argument = lambda.clauses.iter().all(ignores_first);
        let code = code.install(self.code.finish());
        redefinition::register(code);
        Ok(code)
    }

    fn clause(&mut self, clause: &Clause<'a>, number: u16) -> Result<()> {
        self.code.next_register = 1;
        self.code.registers(clause.parameters().count())?;
        self.lifted.1 = self.code.registers(self.lifted.0.len())?;
        let required = (clause.required.len() + self.lifted.0.len()) as u16;
        let rest = if clause.rest.is_some() { flags::REST } else { 0 };
        let entry = match (clause.keywords, clause.optional.len() as u16) {
            (Some(_), _) => Instruction::new(Op::EnterKeywords, 0, required, number),
            (None, 0) if rest == 0 => Instruction::new(Op::Enter, 0, required, 0),
            (None, optional) => Instruction::new(Op::EnterOptional, 0, required, optional),
        };
        let next_clause = self.code.label();
        self.code.emit_to(entry.with_flags(rest), &[], next_clause);

        let mut defaulted = clause.defaulted().peekable();
        for (parameter, register) in clause.parameters().zip(1..) {
            if let Some(Defaulted { default, .. }) =
                defaulted.next_if(|it| std::ptr::eq(it.variable, parameter))
            {
                let given = self.code.label();
                self.code.branch(Op::IsDefined, register, true, given);
                self.expression(default, Context::Into(register))?;
                self.code.bind(given);
            }
            self.bind(parameter, register);
        }
        self.expression(clause.body, Context::Return)?;
        self.code.bind(next_clause);
        Ok(())
    }
}
