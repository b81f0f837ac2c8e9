//! Symbols and keywords.

use crate::types::runtime;
use crate::value::{Error, Keyword, List, Result, Str, Symbol, Text, Value, required_argument};
use libscheme_macros::primitive;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Return #t if OBJ is a symbol.
#[primitive("symbol?", c = "scm_symbol_p")]
fn is_symbol(obj: Value) -> bool {
    obj.is::<Symbol>()
}

/// Return the name of SYMBOL, as a string that cannot be changed.
#[primitive("symbol->string", c = "scm_symbol_to_string")]
fn symbol_to_string(symbol: Symbol) -> Str {
    symbol.name()
}

/// Return the symbol whose name is NAME.
#[primitive("string->symbol")]
fn string_to_symbol(name: Str) -> Symbol {
    Symbol::intern(name.text())
}

/// Return the symbol whose name is made of the CHARS.
#[primitive("symbol")]
fn symbol(chars: &[Value]) -> Result<Symbol> {
    chars.iter().map(|c| c.to::<char>()).collect::<Result<Str>>().map(string_to_symbol)
}

/// Return the symbol whose name is made of the list CHARS.
#[primitive("list->symbol")]
fn list_to_symbol(chars: List) -> Result<Symbol> {
    symbol(&chars.to_vec())
}

/// Return the symbol whose name is those of the SYMBOLS joined.
#[primitive("symbol-append")]
fn symbol_append(symbols: &[Value]) -> Result<Symbol> {
    (0..symbols.len()).try_for_each(|at| required_argument::<Symbol>(symbols, at).map(drop))?;
    let names = symbols.iter().filter_map(|it| it.cast::<Symbol>()).map(|it| it.name().text());
    Ok(string_to_symbol(Str::concat(names.inspect(|it| runtime::checkpoint_for(it.len())))))
}

/// Return a new symbol called NAME, which is not the same as any other.
#[primitive("make-symbol", c = "scm_make_symbol")]
fn make_symbol(name: Str) -> Symbol {
    Symbol::uninterned(name.text())
}

/// Return #f if SYMBOL came from `make-symbol`, and #t otherwise.
#[primitive("symbol-interned?", c = "scm_symbol_interned_p")]
fn is_interned(symbol: Symbol) -> bool {
    symbol.is_interned()
}

/// Return a symbol whose name is PREFIX, or " g", followed by a number not used before.
#[primitive("gensym", c = "scm_gensym")]
fn gensym(prefix: Option<Str>) -> Symbol {
    static COUNTER: AtomicUsize = AtomicUsize::new(0);
    let number = COUNTER.fetch_add(1, Relaxed).to_string();
    let prefix = prefix.map_or(Text::Narrow(b" g"), Str::text);
    let symbol =
        string_to_symbol(Str::concat([prefix, Text::Narrow(number.as_bytes())].into_iter()));
    crate::expand::facts::note_generated(symbol);
    symbol
}

/// Return a hash of the name of SYMBOL.
#[primitive("symbol-hash", c = "scm_symbol_hash")]
fn symbol_hash(symbol: Symbol) -> usize {
    symbol.hash()
}

/// Return #t if OBJ is a keyword.
#[primitive("keyword?", c = "scm_keyword_p")]
fn is_keyword(obj: Value) -> bool {
    obj.is::<Keyword>()
}

/// Return the keyword with the name of SYMBOL.
#[primitive("symbol->keyword", c = "scm_symbol_to_keyword")]
fn symbol_to_keyword(symbol: Symbol) -> Keyword {
    symbol.keyword()
}

/// Return the symbol with the name of KEYWORD.
#[primitive("keyword->symbol", c = "scm_keyword_to_symbol")]
fn keyword_to_symbol(keyword: Keyword) -> Symbol {
    keyword.symbol()
}

/// Return the keyword whose name is that of SYMBOL without its first character.
#[primitive("keyword-like-symbol->keyword")]
fn keyword_like_symbol_to_keyword(symbol: Symbol) -> Result<Keyword> {
    match symbol.name().text() {
        name if name.is_empty() => Err(Error::out_of_range(1, symbol)),
        name => Ok(Symbol::intern(name.slice(1..name.len())).keyword()),
    }
}

/// Return what follows KEYWORD in the list ARGUMENTS, or #f.
#[primitive("kw-arg-ref")]
fn keyword_argument(arguments: List, keyword: Value) -> Option<Value> {
    arguments.iter().skip_while(|&argument| argument != keyword).nth(1)
}
