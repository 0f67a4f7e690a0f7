//! The types of rules with parameters.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Type;

/// `ty` with each name that begins a path replaced by what `lookup` gives for it, if anything.
pub(crate) fn substitute(ty: &Type, lookup: &dyn Fn(&str) -> Option<TokenStream>) -> Type {
    Type::Verbatim(replace(ty.to_token_stream(), lookup))
}

/// Whether some path in `ty` begins with `name`.
pub(crate) fn mentions(ty: &Type, name: &str) -> bool {
    let is_found = std::cell::Cell::new(false);
    substitute(ty, &|it| {
        is_found.set(is_found.get() || it == name);
        None
    });
    is_found.get()
}

fn replace(tokens: TokenStream, lookup: &dyn Fn(&str) -> Option<TokenStream>) -> TokenStream {
    let mut punctuation = String::new();
    let replace_one = |token: TokenTree| {
        let before = std::mem::take(&mut punctuation);
        match &token {
            TokenTree::Punct(punct) => punctuation = format!("{before}{}", punct.as_char()),
            TokenTree::Ident(name) if !before.ends_with("::") && !before.ends_with('\'') => {
                return lookup(&name.to_string()).unwrap_or_else(|| token.into());
            }
            TokenTree::Group(group) => {
                let mut replaced = Group::new(group.delimiter(), replace(group.stream(), lookup));
                replaced.set_span(group.span());
                return replaced.into_token_stream();
            }
            _ => {}
        }
        token.into()
    };
    tokens.into_iter().map(replace_one).collect()
}
