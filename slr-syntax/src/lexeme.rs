//! The text inside `#[regex(...)]` and `#[skip(...)]`.

use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Ident, Lit, LitInt, Path, Token};

/// `[name:] "pattern" [%priority N] [%extend function] [=> action]`.
#[derive(Clone)]
pub struct Lexeme {
    /// What the action calls the matched text.
    pub binding: Option<Ident>,
    /// A string or a byte string.
    pub pattern: Lit,
    /// Decides between two matches of one length.
    pub priority: Option<LitInt>,
    /// Finds the rest of a token that a pattern cannot describe.
    pub extend: Option<Path>,
    /// Makes the value.
    pub action: Option<TokenStream>,
}

impl Parse for Lexeme {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut binding = None;
        if input.peek2(Token![:]) {
            binding = Some(input.parse()?);
            input.parse::<Token![:]>()?;
        }
        let pattern = match (input.span(), input.parse()) {
            (_, Ok(pattern @ (Lit::Str(_) | Lit::ByteStr(_)))) => pattern,
            (span, _) => {
                return Err(syn::Error::new(
                    span,
                    "expected a regular expression in double quotes",
                ));
            }
        };
        let mut lexeme = Self { binding, pattern, priority: None, extend: None, action: None };
        while input.parse::<Option<Token![%]>>()?.is_some() {
            let word = Ident::parse_any(input)?;
            match word.to_string().as_str() {
                "priority" => lexeme.priority = Some(input.parse()?),
                "extend" => lexeme.extend = Some(input.parse()?),
                _ => {
                    return Err(syn::Error::new(
                        word.span(),
                        "expected `%priority N` or `%extend FUNCTION`",
                    ));
                }
            }
        }
        if input.peek(Token![=>]) {
            lexeme.action = Some(crate::rule::action(input)?);
        } else if !input.is_empty() {
            return Err(input.error(
                "expected `=>`: a value is made as in `#[regex(text: \"[a-z]+\" => text.len())]`",
            ));
        }
        Ok(lexeme)
    }
}
