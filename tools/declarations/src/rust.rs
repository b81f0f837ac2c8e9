//! Declarations made with `#[primitive]`.

use crate::{Declaration, Parameters};
use syn::parse::{Parse, ParseStream};
use syn::{Expr, FnArg, Ident, ItemFn, Lit, LitStr, Meta, Pat, Token, Type};

/// The arguments of one `#[primitive(...)]` attribute.
pub struct Options {
    name: String,
    c_names: Vec<String>,
    internal: bool,
    /// The generic arguments, when one function serves a family of primitives.
    pub with: Option<String>,
}

impl Parse for Options {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let name = input.parse::<LitStr>()?.value();
        let mut options = Options { name, c_names: vec![], internal: false, with: None };
        let text = || input.parse::<Token![=]>().and_then(|_| Ok(input.parse::<LitStr>()?.value()));
        while input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
            let key: Ident = input.parse()?;
            match key.to_string().as_str() {
                "internal" => options.internal = true,
                "c" => options.c_names.push(text()?),
                "with" => options.with = Some(text()?),
                _ => return Err(syn::Error::new(key.span(), "expected `c`, `with` or `internal`")),
            }
        }
        Ok(options)
    }
}

/// A primitive, and the path of the static that describes it.
pub struct Primitive {
    pub declaration: Declaration,
    pub path: String,
}

/// Combine an attribute with the function that it is on.
pub fn declare(options: &Options, function: &ItemFn) -> syn::Result<Declaration> {
    let mut parameters = Parameters::default();
    for input in &function.sig.inputs {
        let misplaced = |why| Err(syn::Error::new_spanned(input, why));
        let FnArg::Typed(input) = input else { return misplaced("a primitive has no receiver") };
        let Pat::Ident(pattern) = &*input.pat else { return misplaced("expected a plain name") };
        let name = pattern.ident.to_string().trim_start_matches("r#").trim_matches('_').to_owned();
        match &*input.ty {
            _ if parameters.rest.is_some() => return misplaced("the rest parameter comes last"),
            Type::Reference(_) => parameters.rest = Some(name),
            Type::Path(ty) if ty.path.segments[0].ident == "Option" => {
                parameters.optional.push(name)
            }
            _ if parameters.optional.is_empty() => parameters.required.push(name),
            _ => return misplaced("required parameters come first"),
        }
    }
    Ok(Declaration {
        name: options.name.clone(),
        c_names: options.c_names.clone(),
        internal: options.internal,
        parameters,
        doc: doc_comment(function),
    })
}

fn doc_comment(function: &ItemFn) -> String {
    let lines = function.attrs.iter().filter_map(|attribute| match &attribute.meta {
        Meta::NameValue(pair) if pair.path.is_ident("doc") => match &pair.value {
            Expr::Lit(syn::ExprLit { lit: Lit::Str(line), .. }) => {
                Some(line.value().trim().to_owned())
            }
            _ => None,
        },
        _ => None,
    });
    lines.collect::<Vec<_>>().join("\n")
}

/// The name of the static that describes the primitive with this Scheme name.
pub fn static_name(scheme_name: &str) -> String {
    let escaped = scheme_name.chars().map(|c| match c {
        'a'..='z' | '0'..='9' => c.to_ascii_uppercase().to_string(),
        '-' => "_".to_owned(),
        _ => format!("_X{:02X}", u32::from(c)),
    });
    format!("PRIMITIVE_{}", escaped.collect::<String>())
}

/// The primitives that one source file declares.
pub fn scan(text: &str, module: &str) -> Result<Vec<Primitive>, String> {
    // The compiler reports a malformed file far better than a build script can.
    let Ok(file) = syn::parse_file(text) else { return Ok(Vec::new()) };
    let mut found = Vec::new();
    for item in &file.items {
        let syn::Item::Fn(function) = item else { continue };
        for attribute in function.attrs.iter().filter(|it| it.path().is_ident("primitive")) {
            let declaration = attribute
                .parse_args()
                .and_then(|options| declare(&options, function))
                .map_err(|error| format!("{}: {error}", function.sig.ident))?;
            let path = format!("crate::{module}::{}", static_name(&declaration.name));
            found.push(Primitive { declaration, path });
        }
    }
    Ok(found)
}
