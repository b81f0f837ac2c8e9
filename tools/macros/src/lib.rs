//! The `#[primitive]` attribute, and `#[derive(Trace)]`.

mod trace;

use libscheme_declarations::rust::{Options, declare, static_name};
use proc_macro::TokenStream;
use quote::{format_ident, quote};
use syn::{AngleBracketedGenericArguments, ItemFn};

/// Declare a Scheme procedure that is written in Rust.
///
/// `#[primitive("scheme-name", c = "scm_name", internal, with = "Generic, Arguments")]`; all but
/// the name may be left out, and `c` or the whole attribute may be repeated. Parameters of type
/// `Option<T>` are optional, and a last one of type `&[Value]` takes the remaining arguments.
#[proc_macro_attribute]
pub fn primitive(options: TokenStream, item: TokenStream) -> TokenStream {
    let descriptor = describe(options, item.clone());
    let descriptor = descriptor.unwrap_or_else(|error| error.to_compile_error().into());
    TokenStream::from_iter([item, descriptor])
}

/// Have the collector trace each field, except those with `#[trace(skip)]`.
#[proc_macro_derive(Trace, attributes(trace))]
pub fn derive_trace(item: TokenStream) -> TokenStream {
    syn::parse(item).and_then(trace::derive).unwrap_or_else(|error| error.to_compile_error().into())
}

fn describe(options: TokenStream, item: TokenStream) -> syn::Result<TokenStream> {
    let options: Options = syn::parse(options)?;
    let function: ItemFn = syn::parse(item)?;
    let declaration = declare(&options, &function)?;
    let generics: Option<AngleBracketedGenericArguments> =
        options.with.map(|with| syn::parse_str(&format!("::<{with}>"))).transpose()?;

    let parameters = &declaration.parameters;
    let (required, optional) = (parameters.required.len(), parameters.optional.len());
    let positional = required + optional;
    let rest = parameters.rest.is_some();
    let arguments = (0..required)
        .map(|index| quote!(crate::value::required_argument(arguments, #index)?))
        .chain(
            (required..positional)
                .map(|index| quote!(crate::value::optional_argument(arguments, #index)?)),
        )
        .chain(rest.then(|| quote!(arguments.get(#positional..).unwrap_or_default())));

    let (name, doc, callee) = (&declaration.name, &declaration.doc, &function.sig.ident);
    let descriptor = format_ident!("{}", static_name(name));
    let names = parameters.names().map(|name| name.replace('_', "-")).collect::<Vec<_>>().join(" ");
    Ok(quote! {
        pub(crate) static #descriptor: crate::value::Primitive = crate::value::Primitive {
            name: #name,
            doc: #doc,
            parameters: #names,
            arity: crate::value::Arity {
                required: #required as u32,
                optional: #optional as u32,
                rest: #rest,
            },
            run: |arguments| crate::value::IntoResult::into_result(#callee #generics(#(#arguments),*)),
        };
    }
    .into())
}
