//! Editing the REPL's input on a terminal.

use crate::gc;
use crate::reader::Outline;
use crate::sys::fd;
use crate::types::port::InputPort;
use crate::value::{Error, List, Result, Value};
use libscheme_macros::primitive;
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Context, Editor, Helper};
use std::borrow::Cow;
use std::cell::Cell;
use std::env;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

const HISTORY_LENGTH: usize = 1000;

/// What the editor knows of Scheme. It holds no values, so collections go on while the user types.
#[derive(Default)]
struct Language {
    names: Vec<String>,
    shows_partner: Cell<bool>,
}

impl Helper for Language {}

impl Hinter for Language {
    type Hint = String;
}

impl Completer for Language {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let before = &line[..cursor];
        let is_delimiter = |c: char| c.is_whitespace() || "()[]'`\",@".contains(c);
        let word = before.rsplit(is_delimiter).next().unwrap_or(before);
        if word.is_empty() {
            return Ok((cursor, vec!["  ".to_owned()]));
        }
        // The names of the REPL's commands include their comma.
        let word = if before.trim_start().strip_prefix(',') == Some(word) {
            before.trim_start()
        } else {
            word
        };
        let mut found: Vec<_> =
            self.names.iter().filter(|it| it.starts_with(word)).cloned().collect();
        found.sort_unstable();
        found.dedup();
        Ok((cursor - word.len(), found))
    }
}

impl Validator for Language {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        let is_unfinished = Outline::of(context.input()).is_unfinished();
        Ok(if is_unfinished { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

/// The offset of the bracket that matches the one under the cursor, or else the one before it.
fn partner_near(line: &str, cursor: usize) -> Option<usize> {
    let (outline, index) = (Outline::of(line), line.get(..cursor)?.chars().count());
    let partner = outline.partner(index).or_else(|| outline.partner(index.checked_sub(1)?))?;
    line.char_indices().nth(partner).map(|(offset, _)| offset)
}

impl Highlighter for Language {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        match partner_near(line, cursor).filter(|_| self.shows_partner.get()) {
            Some(at) => {
                format!("{}\x1b[1;4m{}\x1b[0m{}", &line[..at], &line[at..=at], &line[at + 1..])
                    .into()
            }
            None => line.into(),
        }
    }

    /// Whether to draw the line again: to show a partner, or to stop showing one.
    fn highlight_char(&self, line: &str, cursor: usize, kind: CmdKind) -> bool {
        let shows = kind != CmdKind::ForcedRefresh && partner_near(line, cursor).is_some();
        self.shows_partner.replace(shows) || shows
    }
}

fn history_file() -> Option<PathBuf> {
    match env::var_os("LSCHEME_HISTORY") {
        Some(file) => (!file.is_empty()).then(|| file.into()),
        None => Some(PathBuf::from(env::var_os("HOME")?).join(".lscheme_history")),
    }
}

fn new_editor() -> rustyline::Result<Editor<Language, FileHistory>> {
    let config = Config::builder().completion_type(CompletionType::List);
    let mut editor = Editor::with_config(config.max_history_size(HISTORY_LENGTH)?.build())?;
    if let Some(file) = history_file() {
        _ = editor.load_history(&file);
    }
    Ok(editor)
}

fn edit(prompt: &str, names: Vec<String>) -> rustyline::Result<String> {
    static EDITOR: Mutex<Option<Editor<Language, FileHistory>>> = Mutex::new(None);
    let mut editor = EDITOR.lock().unwrap_or_else(PoisonError::into_inner);
    let editor = match &mut *editor {
        Some(editor) => editor,
        none => none.insert(new_editor()?),
    };
    editor.set_helper(Some(Language { names, ..Language::default() }));
    let text = editor.readline(prompt)?;
    // Saved at once, since the expression may end the process. The REPL works without the file.
    if editor.add_history_entry(text.trim_end())?
        && let Some(file) = history_file()
    {
        _ = editor.append_history(&file);
    }
    Ok(text)
}

/// Return #t if the standard input and output are a terminal that can move its cursor.
#[primitive("terminal-can-edit?", internal)]
fn terminal_can_edit() -> bool {
    let is_capable = |name: String| !["", "dumb", "emacs", "cons25"].contains(&&*name);
    fd::is_terminal(0) && fd::is_terminal(1) && env::var("TERM").is_ok_and(is_capable)
}

/// Return #t if PORT holds input that has not been read.
#[primitive("port-has-buffered-input?", internal)]
fn has_buffered_input(port: InputPort) -> bool {
    port.buffered_input() > 0
}

/// Show PROMPT, and return the whole expressions that the user enters, as a string; #f if they are
/// abandoned; or the end-of-file object. The strings in NAMES are offered as completions.
#[primitive("edit-expressions", internal)]
fn edit_expressions(prompt: String, names: List) -> Result<Value> {
    let names = names.iter().filter_map(Value::cast).collect();
    match gc::blocking(|| edit(&prompt, names)) {
        Ok(text) => Ok(text.into()),
        Err(ReadlineError::Interrupted | ReadlineError::Signal(_)) => Ok(Value::FALSE),
        Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
            Err(Error::misc("the terminal sent text that is not UTF-8", &[]))
        }
        // A terminal that fails has been hung up.
        Err(_) => Ok(Value::EOF),
    }
}
