//! The procedures that list and change the options of the reader, the printer and backtraces.

use crate::printer::{self, KeywordQuoting};
use crate::reader;
use crate::types::port;
use crate::value::{Error, Global, List, Result, Symbol, Value, Vector, cons, sym};
use libscheme_macros::primitive;

/// One option. A switch is listed by name when on; any other is followed by its value.
struct Setting {
    name: &'static str,
    is_switch: bool,
    help: &'static str,
}

const fn switch(name: &'static str, help: &'static str) -> Setting {
    Setting { name, is_switch: true, help }
}

const fn valued(name: &'static str, help: &'static str) -> Setting {
    Setting { name, is_switch: false, help }
}

/// A group of options, each known by its index in `SETTINGS`.
trait Group {
    const SETTINGS: &'static [Setting];
    fn get(index: usize) -> Value;
    fn set(index: usize, value: Value);
}

struct Read;

impl Read {
    /// The flags of each setting. That for keywords has two.
    const FLAGS: [u32; 8] = [
        reader::Options::POSITIONS,
        reader::Options::CASE_INSENSITIVE,
        reader::Options::PREFIX_KEYWORDS | reader::Options::POSTFIX_KEYWORDS,
        reader::Options::R6RS_HEX_ESCAPES,
        reader::Options::SQUARE_BRACKETS,
        reader::Options::HUNGRY_EOL_ESCAPES,
        reader::Options::CURLY_INFIX,
        reader::Options::R7RS_SYMBOLS,
    ];
}

impl Group for Read {
    const SETTINGS: &'static [Setting] = &[
        switch("positions", "Give source properties to what is read."),
        switch("case-insensitive", "Read symbols in lower case."),
        valued("keywords", "Also read :name (prefix) or name: (postfix) as a keyword."),
        switch("r6rs-hex-escapes", "End a \\x escape with a semicolon, not after two digits."),
        switch("square-brackets", "Read [ and ] as parentheses."),
        switch("hungry-eol-escapes", "Skip the indentation after a string's escaped line end."),
        switch("curly-infix", "Read {a + b} as in SRFI 105."),
        switch("r7rs-symbols", "Read |a b| as one symbol."),
    ];

    fn get(index: usize) -> Value {
        match reader::Options::global().0 & Read::FLAGS[index] {
            reader::Options::PREFIX_KEYWORDS => sym!("prefix").into(),
            reader::Options::POSTFIX_KEYWORDS => sym!("postfix").into(),
            flags => (flags != 0).into(),
        }
    }

    fn set(index: usize, value: Value) {
        let on = match Read::SETTINGS[index].is_switch {
            true if value.is_true() => Read::FLAGS[index],
            false if value == sym!("prefix").into() => reader::Options::PREFIX_KEYWORDS,
            false if value == sym!("postfix").into() => reader::Options::POSTFIX_KEYWORDS,
            _ => 0,
        };
        reader::Options(reader::Options::global().0 & !Read::FLAGS[index] | on).make_global();
    }
}

struct Print;

impl Group for Print {
    const SETTINGS: &'static [Setting] = &[
        valued("highlight-prefix", "What precedes a highlighted value."),
        valued("highlight-suffix", "What follows a highlighted value."),
        valued(
            "quote-keywordish-symbols",
            "Quote :name and name: (#t), or do so as the reader needs (reader).",
        ),
        switch("escape-newlines", "Write a newline in a string as \\n."),
        switch("r7rs-symbols", "Write unusual symbols between bars."),
    ];

    fn get(index: usize) -> Value {
        let options = printer::Options::current();
        match index {
            0 | 1 => options.highlight[index].unwrap_or_else(|| ["{", "}"][index].into()),
            2 if options.keyword_quoting == KeywordQuoting::AsReader => sym!("reader").into(),
            2 => (options.keyword_quoting == KeywordQuoting::Always).into(),
            3 => options.escape_newlines.into(),
            _ => options.r7rs_symbols.into(),
        }
    }

    fn set(index: usize, value: Value) {
        let mut options = printer::Options::current();
        match index {
            0 | 1 => options.highlight[index] = Some(value),
            2 if value == sym!("reader").into() => {
                options.keyword_quoting = KeywordQuoting::AsReader
            }
            2 if value.is_true() => options.keyword_quoting = KeywordQuoting::Always,
            2 => options.keyword_quoting = KeywordQuoting::Never,
            3 => options.escape_newlines = value.is_true(),
            _ => options.r7rs_symbols = value.is_true(),
        }
        options.make_current();
    }
}

struct Debug;

impl Debug {
    fn values() -> Vector {
        static VALUES: Global<Vector> = Global::new();
        let (on, off) = (Value::TRUE, Value::FALSE);
        let [width, depth, stack] = [79, 20, 0].map(Value::fixnum);
        VALUES.get_or_init(|| Vector::from_slice(&[off, width, depth, on, stack, on, off]))
    }
}

impl Group for Debug {
    const SETTINGS: &'static [Setting] = &[
        switch("backwards", "Show the innermost frame of a backtrace first."),
        valued("width", "The width of a backtrace."),
        valued("depth", "The most frames that a backtrace shows."),
        switch("backtrace", "Show a backtrace with an uncaught error."),
        valued("stack", "Has no effect: the native stack's real size is its limit."),
        valued(
            "show-file-name",
            "Show file names in backtraces (#t), only their last part (base) or none.",
        ),
        switch("warn-deprecated", "Warn of the use of deprecated features."),
    ];

    fn get(index: usize) -> Value {
        Debug::values().slots()[index].get()
    }

    fn set(index: usize, value: Value) {
        Debug::values().slots()[index].set(value);
    }
}

/// Return the value of the debugging option NAME.
#[primitive("debug-option", internal)]
fn debug_option(name: Symbol) -> Option<Value> {
    Debug::SETTINGS.iter().position(|it| Symbol::new(it.name) == name).map(Debug::get)
}

fn listing<G: Group>() -> Value {
    G::SETTINGS.iter().enumerate().fold(Value::NULL, |rest, (index, setting)| match G::get(index) {
        value if !setting.is_switch => cons(Symbol::new(setting.name), cons(value, rest)),
        Value::FALSE => rest,
        _ => cons(Symbol::new(setting.name), rest),
    })
}

/// Apply a list of options, of which switches get the value `switched`. Nothing changes on an error.
fn change<G: Group>(mut options: &[Value], switched: bool, resets_others: bool) -> Result<()> {
    // Only `options` refers to heap values, and so keeps them alive.
    let mut changes = Vec::new();
    while let Some(&name) = options.split_off_first() {
        let index = G::SETTINGS.iter().position(|it| name == Symbol::new(it.name).into());
        let index = index.ok_or_else(|| Error::misc("Unknown option name: ~S", &[name]))?;
        let missing = || Error::misc("Option ~S needs a value", &[name]);
        changes.push(match G::SETTINGS[index].is_switch {
            true => (index, None),
            false => (index, Some(options.split_off_first().ok_or_else(missing)?)),
        });
    }
    let reset = (0..G::SETTINGS.len()).filter(|&it| resets_others && G::SETTINGS[it].is_switch);
    reset.for_each(|index| G::set(index, Value::FALSE));
    for (index, value) in changes {
        G::set(index, value.copied().unwrap_or(switched.into()));
    }
    Ok(())
}

/// Return the list of the options that are in force. Given such a list, put those in force instead
/// of them.
#[primitive("read-options-interface", c = "scm_read_options", with = "Read")]
#[primitive("print-options-interface", c = "scm_print_options", with = "Print")]
#[primitive("debug-options-interface", c = "scm_debug_options", with = "Debug")]
fn interface<G: Group>(setting: Option<Value>) -> Result<Value> {
    let Some(setting) = setting else { return Ok(listing::<G>()) };
    let Some(options) = setting.cast::<List>() else {
        let described = G::SETTINGS.iter().enumerate().map(|(index, it)| {
            crate::value::list(&[Symbol::new(it.name).into(), G::get(index), it.help.into()])
        });
        return Ok(described.collect());
    };
    let previous = listing::<G>();
    change::<G>(&options.to_vec(), true, true).map(|()| previous)
}

/// Return the list of the options that are in force. Given such a list, put those in force first.
/// Given anything else, such as `help', print a description of each.
#[primitive("read-options", with = "Read")]
#[primitive("print-options", with = "Print")]
#[primitive("debug-options", with = "Debug")]
fn options<G: Group>(setting: Option<Value>) -> Result<Value> {
    if setting.is_none_or(Value::is::<List>) {
        return interface::<G>(setting).map(|_| listing::<G>());
    }
    for (index, setting) in G::SETTINGS.iter().enumerate() {
        let value = match G::get(index) {
            value if !setting.is_switch => printer::to_string(value, false)?,
            value => (if value.is_true() { "yes" } else { "no" }).to_owned(),
        };
        let line = format!("{:<26}{value:<8}{}\n", setting.name, setting.help);
        port::current_output().write_str(&line)?;
    }
    Ok(Value::UNSPECIFIED)
}

/// Switch on the options called NAMES, and return the list of those in force.
#[primitive("read-enable", with = "Read")]
#[primitive("print-enable", with = "Print")]
#[primitive("debug-enable", with = "Debug")]
fn enable<G: Group>(names: &[Value]) -> Result<Value> {
    change::<G>(names, true, false).map(|()| listing::<G>())
}

/// Switch off the options called NAMES, and return the list of those in force.
#[primitive("read-disable", with = "Read")]
#[primitive("print-disable", with = "Print")]
#[primitive("debug-disable", with = "Debug")]
fn disable<G: Group>(names: &[Value]) -> Result<Value> {
    change::<G>(names, false, false).map(|()| listing::<G>())
}
