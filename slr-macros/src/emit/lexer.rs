//! The lexer. logos finds which pattern matches, and the code here makes the token, so no type of
//! logos is part of the interface.

use super::{Emitter, code, numbered};
use proc_macro2::{Span, TokenStream};
use quote::format_ident;
use slr_syntax::{Input, Lexeme, Lexer, TerminalInfo};
use syn::{Ident, Lit, LitStr, Type};

/// The variants of the logos enum, the arms that turn them into tokens, and the actions.
#[derive(Default)]
struct Parts {
    variants: Vec<TokenStream>,
    arms: Vec<TokenStream>,
    actions: Vec<TokenStream>,
}

impl Emitter<'_> {
    /// The parameter `text`, and its lifetime, which outlives all that a token may borrow.
    pub(super) fn text_parameter(&self, lexer: &Lexer) -> (TokenStream, TokenStream) {
        let borrowed = self.token.lifetimes();
        let ty = match lexer.input {
            Input::Text => code!(::core::primitive::str),
            Input::Bytes => code!([::core::primitive::u8]),
        };
        (code!(text: &'__text #ty), code!('__text: #(#borrowed +)*))
    }

    pub(super) fn lex_function(&self) -> Option<TokenStream> {
        let lexer = self.source.lexer.as_ref()?;
        let Self { slr, private, .. } = self;
        let (vis, token, error) = (&self.item.vis, &self.token.ty, self.error_type());
        let (text, outlives) = self.text_parameter(lexer);
        let mut parts = Parts::default();
        let mut body = code!(::core::iter::empty());
        if self.has_table {
            let skips = self.add_lexemes(lexer, &mut parts);
            let Parts { variants, arms, .. } = &parts;
            let is_text = lexer.input == Input::Text;
            body = code! {
                #[derive(#private::logos::Logos)]
                #[logos(crate = #private::logos, utf8 = #is_text)]
                #(#skips)*
                #[allow(non_camel_case_types)]
                enum __Lexeme { #(#variants,)* }

                let mut lexer = #private::logos::Lexer::<__Lexeme>::new(text);
                ::core::iter::from_fn(#[inline(always)] move || loop {
                    let token = match ::core::iter::Iterator::next(&mut lexer)? {
                        #(#arms)*
                        ::core::result::Result::Err(()) => ::core::result::Result::Err(#slr::LexError::Unrecognized),
                    };
                    return ::core::option::Option::Some((token, lexer.span()));
                })
            };
        }
        let actions = parts.actions;
        Some(code! {
            /// Splits a text into tokens, each with its span. Every `parse` function takes the result.
            #[allow(unreachable_code, clippy::all, clippy::pedantic)]
            #vis fn lex<#outlives>(#text) -> impl ::core::iter::Iterator<
                Item = (::core::result::Result<#token, #slr::LexError<#error>>, ::core::ops::Range<::core::primitive::usize>)
            > { #body }

            #(#actions)*
        })
    }

    /// Returns the attributes for the text that logos can skip by itself.
    fn add_lexemes(&self, lexer: &Lexer, parts: &mut Parts) -> Vec<TokenStream> {
        let mut skips = Vec::new();
        for (at, skip) in lexer.skips.iter().enumerate() {
            let arguments = regex_arguments(skip);
            match skip.extend {
                None => skips.push(code!(#[logos(skip(#arguments))])),
                Some(_) => self.add(
                    &numbered("skip_", at),
                    &code!(#[regex(#arguments)]),
                    Some(skip),
                    &code!(continue),
                    parts,
                ),
            }
        }
        for terminal in &self.source.terminals {
            let text = &self.source.grammar.definition().terminals[terminal.id.index()].text;
            if let Some(text) = text.as_ref().filter(|_| terminal.lexemes.is_empty()) {
                let text = LitStr::new(text, terminal.name.span());
                let token = self.make_token(lexer, terminal, None, parts);
                self.add(&terminal.name, &code!(#[token(#text)]), None, &token, parts);
            }
            for (at, lexeme) in terminal.lexemes.iter().enumerate() {
                let name = if at == 0 {
                    terminal.name.clone()
                } else {
                    format_ident!("{}__{}", terminal.name, at + 1)
                };
                let (arguments, token) = (
                    regex_arguments(lexeme),
                    self.make_token(lexer, terminal, Some(lexeme), parts),
                );
                self.add(&name, &code!(#[regex(#arguments)]), Some(lexeme), &token, parts);
            }
        }
        skips
    }

    fn add(
        &self,
        name: &Ident,
        attribute: &TokenStream,
        lexeme: Option<&Lexeme>,
        token: &TokenStream,
        parts: &mut Parts,
    ) {
        let slr = &self.slr;
        let token = match lexeme.and_then(|it| it.extend.as_ref()) {
            None => token.clone(),
            Some(extend) => code! {
                match #extend(lexer.slice(), lexer.remainder()) {
                    ::core::option::Option::Some(more) if lexer.remainder().get(..more).is_some() => {
                        lexer.bump(more);
                        #token
                    }
                    _ => ::core::result::Result::Err(#slr::LexError::Unrecognized),
                }
            },
        };
        parts.variants.push(code!(#attribute #name));
        parts.arms.push(code!(::core::result::Result::Ok(__Lexeme::#name) => #token,));
    }

    /// The `Result` that holds the token for the text just matched.
    fn make_token(
        &self,
        lexer: &Lexer,
        terminal: &TerminalInfo,
        lexeme: Option<&Lexeme>,
        parts: &mut Parts,
    ) -> TokenStream {
        let Self { slr, private, .. } = self;
        let (path, name) = (&self.token.path, &terminal.name);
        let wrap =
            if terminal.ty.is_some() { code!(#path::#name) } else { code!(|()| #path::#name) };
        let value = match (lexeme.and_then(|it| Some((it, it.action.as_ref()?))), &terminal.ty) {
            (Some((lexeme, action)), ty) => {
                let function = numbered("__slr_lex_", parts.actions.len());
                let binding =
                    lexeme.binding.clone().unwrap_or_else(|| Ident::new("_", Span::mixed_site()));
                let borrowed = self.token.lifetimes().into_iter().next();
                let text = if lexer.input == Input::Text {
                    code!(::core::primitive::str)
                } else {
                    code!([::core::primitive::u8])
                };
                parts.actions.push(self.action_function(
                    &function,
                    &code!(#binding: &#borrowed #text),
                    &code!(),
                    ty.as_ref(),
                    action,
                ));
                match self.source.options.error {
                    Some(_) => {
                        code!(Self::#function(lexer.slice()).map_err(#slr::LexError::Action))
                    }
                    None => code!(::core::result::Result::Ok(Self::#function(lexer.slice()))),
                }
            }
            (None, None) => return code!(::core::result::Result::Ok(#path::#name)),
            (None, Some(ty)) if is_reference(ty) => {
                code!(::core::result::Result::Ok(lexer.slice()))
            }
            (None, Some(ty)) => {
                let read =
                    if lexer.input == Input::Text { code!(from_text) } else { code!(from_bytes) };
                code!(#private::#read::<#ty>(lexer.slice()).ok_or(#slr::LexError::Unrecognized))
            }
        };
        code!(#value.map(#wrap))
    }
}

fn is_reference(ty: &Type) -> bool {
    match ty {
        Type::Group(inner) => is_reference(&inner.elem),
        _ => matches!(ty, Type::Reference(_)),
    }
}

/// logos refuses `[^\n]*` unless told that it is meant, which it is in nearly every comment.
fn regex_arguments(lexeme: &Lexeme) -> TokenStream {
    let (pattern, priority): (&Lit, _) = (&lexeme.pattern, lexeme.priority.iter());
    code!(#pattern, allow_greedy = true #(, priority = #priority)*)
}
