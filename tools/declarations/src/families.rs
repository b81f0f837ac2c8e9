//! The C functions that come in families, one for each type, count or encoding.
//!
//! They are written out as source because cbindgen cannot see through a Rust macro.

/// The source of every family.
pub fn exports() -> String {
    [calls(), integers(), divisions(), text(), bindings(), uniform_vectors()].concat()
}

fn export(doc: &str, signature: &str, body: &str) -> String {
    format!(
        "/// {doc}\n#[unsafe(no_mangle)]\npub unsafe extern \"C\" fn {signature} {{\n{body}\n}}\n"
    )
}

/// The names of `count` arguments, and their declarations.
fn numbered(count: usize) -> (String, String) {
    let each = |suffix: &str| (1..=count).map(|n| format!("arg{n}{suffix}, ")).collect();
    (each(""), each(": SCM"))
}

fn calls() -> String {
    let mut source = String::new();
    for count in 0..=9 {
        let (names, formals) = numbered(count);
        source += &export(
            "Call PROC with the other arguments, and return its result.",
            &format!("scm_call_{count}(proc: SCM, {formals}) -> SCM"),
            &format!("enter(|| vm::call(proc, &[{names}]))"),
        );
    }
    for count in 0..=3 {
        let (names, formals) = numbered(count);
        source += &export(
            "Call PROC with the arguments that follow it, of which ARGS is a list of further ones.",
            &format!("scm_apply_{count}(proc: SCM, {formals} args: SCM) -> SCM"),
            &format!("enter(|| vm::apply(proc, &[{names}], args))"),
        );
    }
    for count in 1..=5 {
        let (names, formals) = numbered(count);
        source += &export(
            "Return a list of the arguments.",
            &format!("scm_list_{count}({formals}) -> SCM"),
            &format!("enter(|| Ok(list(&[{names}])))"),
        );
    }
    source
}

fn integers() -> String {
    let mut source = String::new();
    for bits in [8, 16, 32, 64] {
        for (name, rust) in [("int", 'i'), ("uint", 'u')] {
            source += &export(
                "Return the value of VAL, which must be an exact integer that fits.",
                &format!("scm_to_{name}{bits}(val: SCM) -> {rust}{bits}"),
                "to_c(val)",
            );
            source += &export(
                "Return the exact integer VAL.",
                &format!("scm_from_{name}{bits}(val: {rust}{bits}) -> SCM"),
                "from_integer(val)",
            );
        }
    }
    source
}

fn divisions() -> String {
    let divide = |rounding| {
        export(
            &format!("Store in Q and R the two values that `{rounding}/` returns for X and Y."),
            &format!("scm_{rounding}_divide(x: SCM, y: SCM, q: *mut SCM, r: *mut SCM)"),
            &format!("store_both(enter(|| builtin!(\"{rounding}/\", x, y)), q, r)"),
        )
    };
    ["euclidean", "floor", "ceiling", "truncate", "centered", "round"].map(divide).concat()
}

fn text() -> String {
    let mut source = String::new();
    let charsets = [("Locale", "the locale's encoding"), ("Utf8", "UTF-8"), ("Latin1", "Latin-1")];
    for (charset, encoding) in charsets {
        let name = charset.to_lowercase();
        let kinds = [
            ("string", "string", ""),
            ("symbol", "symbol", ""),
            ("keyword", "symbol", ".keyword()"),
        ];
        for (kind, method, then) in kinds {
            let body = |length| {
                format!("enter(|| Ok(Charset::{charset}.{method}(text, {length})?{then}.into()))")
            };
            source += &export(
                &format!("Return the {kind} that TEXT spells in {encoding}."),
                &format!("scm_from_{name}_{kind}(text: *const c_char) -> SCM"),
                &body("TERMINATED"),
            );
            source += &export(
                &format!("Return the {kind} that the LEN bytes at TEXT spell in {encoding}."),
                &format!("scm_from_{name}_{kind}n(text: *const c_char, len: usize) -> SCM"),
                &body("len"),
            );
        }
        let body = |length| format!("enter(|| Charset::{charset}.export(string, {length}))");
        source += &export(
            &format!(
                "Return STRING, which must have no null character, in {encoding}. The caller frees it."
            ),
            &format!("scm_to_{name}_string(string: SCM) -> *mut c_char"),
            &body("std::ptr::null_mut()"),
        );
        source += &export(
            &format!(
                "Return STRING in {encoding}, and store its length in LENP unless that is NULL.\n/// The caller frees it."
            ),
            &format!("scm_to_{name}_stringn(string: SCM, lenp: *mut usize) -> *mut c_char"),
            &body("lenp"),
        );
    }
    source
}

fn bindings() -> String {
    let mut source = String::new();
    let results = [
        ("variable", "variable", "the variable, or #f,"),
        ("lookup", "lookup", "the variable, which must exist,"),
        ("ref", "value", "the value"),
    ];
    for (scope, place) in [("public", "among the exports of"), ("private", "inside")] {
        let is_public = scope == "public";
        for (suffix, method, result) in results {
            source += &export(
                &format!(
                    "Return {result} that the symbol NAME has {place} the module named by the list MODULE."
                ),
                &format!("scm_{scope}_{suffix}(module: SCM, name: SCM) -> SCM"),
                &format!("enter(|| Binding::new(module, name, {is_public})?.{method}())"),
            );
            source += &export(
                &format!("Return {result} that NAME has {place} MODULE, such as \"ice-9 match\"."),
                &format!(
                    "scm_c_{scope}_{suffix}(module: *const c_char, name: *const c_char) -> SCM"
                ),
                &format!("enter(|| Binding::from_c(module, name, {is_public})?.{method}())"),
            );
        }
    }
    source
}

fn uniform_vectors() -> String {
    let tags = "u8 s8 u16 s16 u32 s32 u64 s64 f32 f64 c32 c64";
    let mut source = String::new();
    for tag in tags.split(' ') {
        let scalar = tag.replace('s', "i").replace('c', "f");
        let element = format!("ElementType::{}", tag.to_uppercase());
        source += &export(
            &format!(
                "Return a {tag}vector on the N elements at DATA, which it later gives to `free`."
            ),
            &format!("scm_take_{tag}vector(data: *mut {scalar}, n: usize) -> SCM"),
            &format!("take_vector({element}, data, n)"),
        );
        for (infix, pointer, purpose) in
            [("", "const", "read"), ("writable_", "mut", "read and write")]
        {
            let (handle, result) =
                ("handle: *mut scm_t_array_handle", format!("*{pointer} {scalar}"));
            let numbers = format!("numbers(Some({element}), {})", !infix.is_empty());
            source += &export(
                &format!("Return the first element of the {tag} array of HANDLE, to {purpose}."),
                &format!("scm_array_handle_{tag}_{infix}elements({handle}) -> {result}"),
                &format!("(*handle).{numbers}"),
            );
            source += &export(
                &format!("Like `scm_vector_{infix}elements`, for a {tag}vector."),
                &format!(
                    "scm_{tag}vector_{infix}elements(vec: SCM, {handle}, lenp: *mut usize, incp: *mut ssize_t) -> {result}"
                ),
                &format!("open_vector(vec, handle, lenp, incp).{numbers}"),
            );
        }
    }
    source
}
