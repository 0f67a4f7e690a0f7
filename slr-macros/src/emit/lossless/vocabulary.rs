//! The enums of kinds and of fields.

use super::names::Names;
use crate::emit::emitter::Emitter;
use crate::emit::quoting::{code, optional};
use proc_macro2::{Span, TokenStream};
use syn::Ident;
use syn::ext::IdentExt;

/// The names have been spelled without `r#`.
fn variant(name: &str) -> Ident {
    match syn::parse_str::<Ident>(name) {
        Ok(_) => Ident::new(name, Span::call_site()),
        Err(_) => Ident::new_raw(name, Span::call_site()),
    }
}

pub(in crate::emit) fn vocabulary(emitter: &Emitter<'_>) -> Option<TokenStream> {
    let Emitter { slr, source, item, .. } = emitter;
    let (lossless, names) = (source.lossless.as_ref()?, Names::new(source));
    let (kind, field, vis) = (lossless.kind(&item.ident), lossless.field(&item.ident), &item.vis);
    let kinds = Vec::from_iter(names.kinds.keys().map(|name| variant(name)));
    let fields = Vec::from_iter(names.fields.keys().map(|name| variant(name)));
    let kind_docs = names.kinds.values().map(|it| &it.doc);
    let field_docs = names.fields.values().map(|name| format!("What a rule calls `{name}`."));
    let texts = names.kinds.values().map(|it| optional(it.text));
    let (by_code, bindings) =
        (names.codes.iter().map(|&at| &kinds[at]), names.fields.values().map(|it| &**it));
    let [kind_doc, field_doc] = ["A kind of leaf or node", "A part of a node"]
        .map(|what| format!("{what} in the lossless tree of [`{}`].", item.ident.unraw()));
    let attributes = code! {
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::Eq, ::core::hash::Hash, ::core::cmp::Ord, ::core::cmp::PartialEq, ::core::cmp::PartialOrd)]
        #[allow(dead_code, non_camel_case_types, clippy::all, clippy::pedantic)]
    };
    let (text, runtime) = (emitter.text_type(), code!(#slr::lossless::__private));
    Some(code! {
        #[doc = #kind_doc]
        #attributes
        #vis enum #kind { #(#[doc = #kind_docs] #kinds,)* }

        #[doc = #field_doc]
        #attributes
        #vis enum #field { #(#[doc = #field_docs] #fields,)* }

        #[allow(dead_code)]
        impl #kind {
            /// Every kind, each at the place that `as usize` gives.
            #vis const ALL: &'static [Self] = &[#(#kind::#kinds),*];

            /// The text of a terminal that has a fixed one.
            #[must_use]
            #vis const fn text(self) -> ::core::option::Option<&'static ::core::primitive::str> {
                const TEXTS: &[::core::option::Option<&::core::primitive::str>] = &[#(#texts),*];
                TEXTS[self as ::core::primitive::usize]
            }
        }

        impl #slr::lossless::Kind for #kind {
            type Field = #field;
            type Text = #text;

            const VOCABULARY: &'static #runtime::Vocabulary<Self> = &#runtime::Vocabulary {
                kinds: &[#(#kind::#by_code),*],
                fields: &[#((#field::#fields, #bindings)),*],
            };
        }
    })
}
