//! Deriving `Trace`.

use proc_macro::TokenStream;
use quote::{format_ident, quote};
use syn::{Data, DeriveInput, Error, Field, Fields};

fn is_traced(field: &Field) -> bool {
    !field.attrs.iter().any(|attribute| attribute.path().is_ident("trace"))
}

pub fn derive(input: DeriveInput) -> syn::Result<TokenStream> {
    let arm = |path, fields: &Fields| {
        let traced = fields.members().zip(fields).filter(|(_, field)| is_traced(field));
        let members: Vec<_> = traced.map(|(member, _)| member).collect();
        let names: Vec<_> = (0..members.len()).map(|index| format_ident!("field{index}")).collect();
        quote!(#path { #(#members: #names,)* .. } => { #(crate::gc::Trace::trace(#names, marker);)* })
    };
    let arms = match &input.data {
        Data::Struct(data) => vec![arm(quote!(Self), &data.fields)],
        Data::Enum(data) => {
            let variants = data.variants.iter().map(|variant| (&variant.ident, &variant.fields));
            variants.map(|(name, fields)| arm(quote!(Self::#name), fields)).collect()
        }
        Data::Union(_) => return Err(Error::new_spanned(input, "a union cannot be traced")),
    };
    let (name, (generics, arguments, bounds)) = (&input.ident, input.generics.split_for_impl());
    Ok(quote! {
        impl #generics crate::gc::Trace for #name #arguments #bounds {
            #[inline]
            fn trace(&self, marker: &mut crate::gc::Marker) {
                match self { #(#arms)* }
            }
        }
    }
    .into())
}
