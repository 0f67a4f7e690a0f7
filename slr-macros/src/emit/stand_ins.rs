//! The entry points of a grammar whose mistake leaves even their signatures unknown.

use super::emitter::Emitter;
use super::entry::parse_name;
use super::quoting::code;
use crate::host::Host;
use indexmap::IndexSet;
use proc_macro2::{Span, TokenStream};
use quote::format_ident;
use slr_syntax::{Diagnostics, Severity};
use syn::Ident;

/// Each has the first error for its type, so rustc says nothing about any use of it.
pub(super) fn untyped(emitter: &Emitter<'_>, diagnostics: &Diagnostics) -> TokenStream {
    let Emitter { source, item, .. } = emitter;
    let first = diagnostics.0.iter().find(|it| it.severity != Severity::Warning);
    // An editor would show each copy of the error.
    let unknown = match first {
        Some(error) if emitter.host == Host::Compiler => error.as_type(),
        _ => code!(_),
    };
    let has_text = source.lexer.is_some() || source.options.unreadable.contains(&"lexer");
    let mut names = IndexSet::new();
    for base in source.starts.iter().map(parse_name).chain(["parse".into()]) {
        names.extend(["", "_recovering", "_tree"].map(|end| format!("{base}{end}")));
        if has_text {
            names.extend(
                ["_str", "_bytes", "_prefix", "_lossless"].map(|end| format!("{base}{end}")),
            );
            names.insert(base.replacen("parse", "lex", 1));
        }
    }
    let mut parsers = Vec::new();
    if let Some(name) = &source.options.parser {
        parsers.push(name.clone());
        let marked = source.starts.iter().filter_map(|start| start.variant.as_ref());
        parsers.extend(marked.map(|variant| format_ident!("{name}{variant}")));
    }
    let (vis, names) = (&item.vis, names.iter().map(|name| Ident::new(name, Span::call_site())));
    let functions = emitter.in_impl(&code!(#(#vis const #names: #unknown = loop {};)*));
    code!(#[allow(dead_code, non_upper_case_globals)] #functions #(#[allow(dead_code)] #vis type #parsers = #unknown;)*)
}
