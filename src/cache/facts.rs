//! Checking the facts of an entry. This mirrors `write`.

use super::read::Reader;
use crate::compile::intrinsics;
use crate::expand::facts::Question;
use crate::gc::{GcVec, Trace};
use crate::types::module::Module;
use crate::value::Result;

const KINDS: usize = 7;
/// The core, the current module, and those of the commonest macros.
const MODULES: usize = 4;

/// The answers that have been checked since the program last ran. Most entries ask about the same
/// few names, and a run of definitions changes only the answers about those that it defines.
#[derive(Default, Trace)]
pub struct Checked {
    /// By the number of the name: the period, and one more than each answer.
    #[trace(skip)]
    names: Vec<(u32, [[u8; KINDS]; MODULES])>,
    modules: GcVec<Module>,
    period: u32,
}

/// A question, by the numbers of its kind, its module and its name.
#[derive(Clone, Copy)]
struct Key(usize, usize, usize);

impl Checked {
    pub fn forget_all(&mut self) {
        self.period += 1;
        self.modules.clear();
    }

    pub fn forget(&mut self, name: usize) {
        self.names.get_mut(name).map(std::mem::take);
    }

    fn answer(&self, Key(kind, module, name): Key) -> Option<u64> {
        let (_, answers) = self.names.get(name).filter(|it| it.0 == self.period)?;
        Some(answers.get(module)?.get(kind)?.checked_sub(1)?.into())
    }

    fn note(&mut self, Key(kind, module, name): Key, answer: u64) -> Option<()> {
        let answer = u8::try_from(answer).ok()?.checked_add(1)?;
        self.names.resize(self.names.len().max(name + 1), Default::default());
        if self.names[name].0 != self.period {
            self.names[name] = (self.period, Default::default());
        }
        *self.names[name].1.get_mut(module)?.get_mut(kind)? = answer;
        Some(())
    }
}

impl Reader {
    /// Whether the facts that come next are still true.
    ///
    /// They are checked in the order in which they were found, and only up to the first that fails,
    /// so the names that are looked up are those that the compiler would look up.
    pub fn facts_hold(&mut self, checked: &mut Checked) -> Result<bool> {
        let Some(count) = self.input.count() else { return Ok(false) };
        for _ in 0..count {
            let Some((key, expected)) = self.fact() else { return Ok(false) };
            let Some(&module) = self.context.surroundings.modules.get(key.1) else {
                return Ok(false);
            };
            let own_key = Key(key.0, checked.modules.position_or_push(module), key.2);
            if checked.answer(own_key) == Some(expected) {
                continue;
            }
            let Some(question) = self.question(key) else { return Ok(false) };
            if self.ask(question)? != Some(expected) {
                return Ok(false);
            }
            match question {
                Question::Same(..) => {}
                Question::Export(_) => checked.forget(key.2),
                // Asking about any other macro takes it into the surroundings.
                Question::Keyword(_) if expected > u8::MAX.into() => {}
                _ => _ = checked.note(own_key, expected),
            }
        }
        Ok(true)
    }

    #[inline(always)]
    fn fact(&mut self) -> Option<(Key, u64)> {
        let key = Key(self.input.number()?, self.input.number()?, self.input.number()?);
        Some((key, self.input.narrow()?))
    }

    fn question(&mut self, Key(kind, module, name): Key) -> Option<Question> {
        let global = self.numbered_global(module, name)?;
        Some(match kind {
            0 => Question::Keyword(global),
            1 => Question::Auxiliary(global),
            2 => Question::Same(global, self.global()?),
            3 => Question::Intrinsic(global),
            4 => Question::Export(global),
            5 => Question::Bound(global),
            6 => Question::Origin(global),
            _ => return None,
        })
    }

    fn ask(&mut self, question: Question) -> Result<Option<u64>> {
        let Question::Intrinsic(global) = question else {
            return self.context.surroundings.answer(question);
        };
        // Code that is made later has to know whether the variable has changed since.
        let intrinsic = intrinsics::recognise(global)?.inspect(|it| it.variable.watch());
        Ok(Some(intrinsic.is_some().into()))
    }
}
