//! Writes `include/libscheme.h` and `docs/c-reference.md`. With `--check` it fails instead if
//! either is not what it would write.

mod prototypes;

use prototypes::Section;
use std::error::Error;
use std::fmt::Write;
use std::fs;
use std::path::Path;

const BEFORE: [&str; 3] = [
    include_str!("../preamble/types.h"),
    include_str!("../preamble/values.h"),
    include_str!("../preamble/variables.h"),
];
const AFTER: [&str; 3] = [
    include_str!("../preamble/shortcuts.h"),
    include_str!("../preamble/checks.h"),
    include_str!("../preamble/snarf.h"),
];
const FRAME: &str = include_str!("../preamble/frame.h");

/// Text as a C comment, in lines that fit.
fn comment(text: &str) -> String {
    let text = text.replace("*/", "* /").replace("/*", "/ *");
    let mut lines = vec![String::from("/*")];
    for word in text.split_whitespace().chain(["*/"]) {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < 100 => *line += &format!(" {word}"),
            _ => lines.push(format!("   {word}")),
        }
    }
    lines.join("\n")
}

fn header(sections: &[Section]) -> Result<String, std::fmt::Error> {
    let mut text = BEFORE.join("\n");
    for section in sections {
        writeln!(text, "\n{}", comment(&format!("---- {} ---- {}", section.title, section.notes)))?;
        for function in &section.functions {
            writeln!(text, "\n{}\n{}", comment(&function.doc), function.prototype)?;
        }
    }
    Ok(FRAME.replace("@CONTENTS@\n", &format!("{text}\n{}", AFTER.join("\n"))))
}

fn reference(sections: &[Section]) -> Result<String, std::fmt::Error> {
    let mut text = String::from(
        "# C reference\n\nEvery function of `libscheme.h`. `make header` writes this page from the \
         declarations in the source.\nThe header itself describes the types and macros, and \
         [embedding.md](embedding.md) the rules that all functions share.\n",
    );
    let cell = |text: &str| text.replace('|', "\\|");
    for section in sections {
        writeln!(text, "\n## {}\n\n{}", section.title, section.notes)?;
        writeln!(text, "\n| function | what it does |\n|---|---|")?;
        for function in &section.functions {
            let prototype = function.prototype.split_whitespace().collect::<Vec<_>>().join(" ");
            let prototype = prototype.trim_end_matches(';').replace(" SCM_NORETURN", "");
            writeln!(text, "| `{}` | {} |", cell(&prototype), cell(&function.doc))?;
        }
    }
    Ok(text.replace("\n\n\n", "\n"))
}

fn main() -> Result<(), Box<dyn Error>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let sections = prototypes::read(&root.join("src"))?;
    let is_checking = std::env::args().any(|argument| argument == "--check");
    let outputs = [
        ("include/libscheme.h", header(&sections)?),
        ("docs/c-reference.md", reference(&sections)?),
    ];
    for (name, text) in outputs {
        if fs::read_to_string(root.join(name)).is_ok_and(|present| present == text) {
            continue;
        }
        if is_checking {
            return Err(format!("{name} is out of date; run `make header`").into());
        }
        fs::write(root.join(name), text)?;
    }
    Ok(())
}
