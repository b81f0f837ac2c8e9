//! Declarations in embedded Scheme source.
//!
//! A core file holds only definitions of one name each, so that each can be compiled alone when it
//! is first used. `(internal DEFINITION ...)` keeps names out of the default environment. In any
//! embedded file, a comment `;; C: scm_name` on the line before a procedure exports it to C.

use crate::{Declaration, Parameters};
use std::ops::Range;
use std::path::{Path, PathBuf};

/// One top-level definition, and where its text is.
pub struct Definition {
    pub declaration: Declaration,
    pub is_macro: bool,
    /// The module's name, with spaces between its parts.
    pub module: String,
    pub file: PathBuf,
    pub bytes: Range<usize>,
    pub line: usize,
}

/// Just enough of a datum to find a definition's name, parameters and docstring.
struct Form<'a> {
    text: &'a str,
    start: usize,
    items: Option<Vec<Form<'a>>>,
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn skip_until(&mut self, stop: impl Fn(char) -> bool) {
        self.at += self.rest().find(stop).unwrap_or(self.rest().len());
    }

    fn skip_char(&mut self) {
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
    }

    /// The forms up to a closing bracket or the end of the text.
    fn forms(&mut self) -> Result<Vec<Form<'a>>, String> {
        let mut forms = Vec::new();
        loop {
            self.skip_until(|c| !c.is_whitespace());
            match self.rest().chars().next() {
                None | Some(')' | ']') => return Ok(forms),
                Some(';') => self.skip_until(|c| c == '\n'),
                Some(first) => forms.push(self.form(first)?),
            }
        }
    }

    fn form(&mut self, first: char) -> Result<Form<'a>, String> {
        let start = self.at;
        let mut items = None;
        if self.rest().starts_with("#\\") {
            self.at += 2;
        }
        self.skip_char();
        match first {
            '(' | '[' => items = Some(self.forms()?),
            '"' => loop {
                self.skip_until(|c| c == '"' || c == '\\');
                if !self.rest().starts_with('\\') {
                    break;
                }
                self.skip_char();
                self.skip_char();
            },
            _ => self.skip_until(|c| c.is_whitespace() || "()[]\";".contains(c)),
        }
        if "([\"".contains(first) {
            if self.rest().is_empty() {
                return Err(format!("line {}: never closed", line_of(self.text, start) + 1));
            }
            self.skip_char();
        }
        Ok(Form { text: &self.text[start..self.at], start, items })
    }
}

fn line_of(text: &str, offset: usize) -> usize {
    text.as_bytes()[..offset].iter().filter(|&&byte| byte == b'\n').count()
}

fn top_level(text: &str) -> Result<Vec<Form<'_>>, String> {
    let mut scanner = Scanner { text, at: 0 };
    let forms = scanner.forms()?;
    match scanner.rest() {
        "" => Ok(forms),
        _ => Err(format!("line {}: unexpected closing bracket", line_of(text, scanner.at) + 1)),
    }
}

fn head<'a>(form: &Form<'a>) -> &'a str {
    form.items.as_ref().and_then(|items| items.first()).map_or(form.text, head)
}

fn parameters(formals: &[Form]) -> Parameters {
    let mut parameters = Parameters::default();
    let mut role = "";
    for formal in formals {
        match (head(formal), role) {
            (marker @ ("#:optional" | "#:key" | "#:rest" | "."), _) => role = marker,
            (name, "") => parameters.required.push(name.to_owned()),
            (name, "#:optional") => parameters.optional.push(name.to_owned()),
            (_, "#:key") => parameters.rest = Some("keyword-arguments".to_owned()),
            (name, _) => parameters.rest = Some(name.to_owned()),
        }
    }
    parameters
}

fn definition(text: &str, form: &Form, file: &Path, module: &str) -> Option<Definition> {
    let [keyword, target, body @ ..] = form.items.as_deref()? else { return None };
    let is_macro = match keyword.text {
        "define" | "define*" | "define-public" => false,
        "define-syntax" | "define-syntax-rule" | "define-syntax-parameter" => true,
        _ => return None,
    };
    let line_before = text[..form.start].trim_end().lines().next_back().unwrap_or("");
    let c_names = line_before.trim().strip_prefix(";; C:").unwrap_or("").split_whitespace();
    let docstring = body.first().filter(|_| body.len() > 1).map_or("", |first| first.text);
    let doc = docstring.strip_prefix('"').and_then(|doc| doc.strip_suffix('"')).unwrap_or("");
    let declaration = Declaration {
        name: head(target).to_owned(),
        c_names: c_names.map(str::to_owned).collect(),
        internal: false,
        parameters: parameters(target.items.as_ref().and_then(|it| it.get(1..)).unwrap_or(&[])),
        doc: doc.replace("\\\"", "\""),
    };
    Some(Definition {
        declaration,
        is_macro,
        module: module.replace('/', " "),
        file: file.to_owned(),
        bytes: form.start..form.start + form.text.len(),
        line: line_of(text, form.start),
    })
}

/// Every definition of a core file.
pub fn scan_core(text: &str, file: &Path) -> Result<Vec<Definition>, String> {
    let mut found = Vec::new();
    for form in &top_level(text)? {
        let (forms, internal) = match &form.items {
            Some(items) if head(form) == "internal" => (&items[1..], true),
            _ => (std::slice::from_ref(form), false),
        };
        for form in forms {
            let mut definition =
                definition(text, form, file, "libscheme/core").ok_or_else(|| {
                    format!("line {}: not a definition of one name", line_of(text, form.start) + 1)
                })?;
            definition.declaration.internal = internal;
            found.push(definition);
        }
    }
    Ok(found)
}

/// The definitions of a library module that are exported to C.
pub fn scan_library(text: &str, file: &Path, module: &str) -> Result<Vec<Definition>, String> {
    if !text.contains(";; C:") {
        return Ok(Vec::new());
    }
    let forms = top_level(text)?;
    let definitions = forms.iter().filter_map(|form| definition(text, form, file, module));
    Ok(definitions.filter(|found| !found.declaration.c_names.is_empty()).collect())
}
