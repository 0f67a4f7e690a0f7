//! The text inside `#[matches(...)]`. Its bindings are found by their look, as a reader finds
//! them, which spares every user the build of a full Rust parser.

use crate::Place;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;

/// A pattern over the user's token type.
#[derive(Clone)]
pub struct Pattern {
    /// The pattern itself.
    pub tokens: TokenStream,
    /// Nothing, or `if` and a condition.
    pub guard: TokenStream,
    /// The names that it binds, each once.
    pub bindings: Vec<Ident>,
    /// Where it was written.
    pub place: Place,
}

impl Pattern {
    pub(crate) fn new(tokens: TokenStream, place: Place) -> Self {
        let mut tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let guard_at =
            tokens.iter().position(|token| matches!(token, TokenTree::Ident(word) if word == "if"));
        let guard =
            crate::fragment::keep_whole(&tokens.split_off(guard_at.unwrap_or(tokens.len())));
        let mut bindings: Vec<Ident> = Vec::new();
        let mut pending = vec![tokens.clone()];
        while let Some(level) = pending.pop() {
            for (at, token) in level.iter().enumerate() {
                match token {
                    TokenTree::Group(group) => pending.push(group.stream().into_iter().collect()),
                    TokenTree::Ident(name)
                        if is_binding(name, &level, at) && !bindings.contains(name) =>
                    {
                        bindings.push(name.clone());
                    }
                    _ => {}
                }
            }
        }
        Self { tokens: tokens.into_iter().collect(), guard, bindings, place }
    }

    /// The pattern as it matches a reference to the token, and so moves nothing out of it.
    ///
    /// rustc sees through the reference by itself, except for a constant or a string literal.
    pub fn by_reference(&self) -> TokenStream {
        let tokens = &self.tokens;
        let outer: Vec<String> = tokens.clone().into_iter().map(|it| it.to_string()).collect();
        let span = Span::mixed_site().located_at(self.place.first);
        match (&*self.bindings, &*outer) {
            ([], _) => quote_spanned!(span=> &(#tokens)),
            ([_], [_, at, rest @ ..]) if at == "@" && !rest.contains(&"|".into()) => {
                quote_spanned!(span=> &(ref #tokens))
            }
            _ => tokens.clone(),
        }
    }
}

fn is_binding(name: &Ident, level: &[TokenTree], at: usize) -> bool {
    let text = name.to_string();
    let is_colon =
        |token: &TokenTree| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ':');
    let ends_path = at >= 2 && level[at - 2..at].iter().all(is_colon);
    let names_something_else = level.get(at + 1).is_some_and(|next| match next {
        TokenTree::Punct(punct) => matches!(punct.as_char(), ':' | '!'),
        TokenTree::Group(group) => group.delimiter() != Delimiter::None,
        _ => false,
    });
    !(text.starts_with(char::is_uppercase)
        || matches!(text.as_str(), "_" | "mut" | "ref" | "true" | "false")
        || ends_path
        || names_something_else)
}
