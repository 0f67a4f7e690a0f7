//! `macro_rules!` fragments in actions and guards.
//!
//! rustc wraps a fragment in an invisible group, but ignores that group once a procedural macro
//! has passed it on. `$e * 2` with `1 + 1` would then be 3, so the group is made visible. Tokens
//! inside brackets are passed on whole, and keep their groups.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::parse::Parser;
use syn::{Lifetime, Path};

/// `tokens`, with each fragment still one operand.
pub(crate) fn keep_whole(tokens: &[TokenTree]) -> TokenStream {
    let is_colon = |token: &TokenTree| token.to_string() == ":";
    let keep = |(at, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None && tokens.len() > 1 => {
            let next = tokens.get(at + 1..at + 3);
            visible(group, next.is_some_and(|next| next.iter().all(is_colon)))
        }
        _ => token.clone().into(),
    };
    tokens.iter().enumerate().map(keep).collect()
}

fn visible(group: &Group, starts_path: bool) -> TokenStream {
    let tokens = group.stream();
    if starts_path && Path::parse_mod_style.parse2(tokens.clone()).is_err() {
        return quote!(<#group>);
    }
    // These bind tightly already, and may stand where parentheses cannot.
    let is_atom = syn::parse2::<Path>(tokens.clone()).is_ok()
        || syn::parse2::<Lifetime>(tokens.clone()).is_ok()
        || is_one_token(tokens);
    if is_atom {
        quote!(#group)
    } else {
        quote_spanned!(Span::mixed_site().located_at(group.span())=> (#group))
    }
}

fn is_one_token(tokens: TokenStream) -> bool {
    match &*tokens.into_iter().collect::<Vec<_>>() {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            is_one_token(group.stream())
        }
        [TokenTree::Literal(literal)] => !literal.to_string().starts_with('-'),
        tokens => tokens.len() <= 1,
    }
}
