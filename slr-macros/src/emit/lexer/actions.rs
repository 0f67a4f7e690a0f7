//! The guards and actions of patterns, each a function of its own, and the calls of them.

use crate::emit::actions::action_function;
use crate::emit::contexts::action_parameter;
use crate::emit::emitter::Emitter;
use crate::emit::quoting::{code, number, numbered};
use crate::emit::rule_checks;
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use slr_core::TerminalId;
use slr_syntax::{ActionKind, Input, Lexeme, Lexer, Match};
use syn::{Ident, Type};

/// The user's functions, and an arm that calls each from the function of `Lexicon` of that name.
#[derive(Default)]
pub(super) struct Calls {
    pub functions: Vec<TokenStream>,
    pub make: Vec<TokenStream>,
    pub allows: Vec<TokenStream>,
    pub extend: Vec<TokenStream>,
}

impl Calls {
    pub fn new(emitter: &Emitter<'_>, lexer: &Lexer) -> Self {
        let mut calls = Self::default();
        for (at, written) in lexer.matches.iter().enumerate() {
            calls.add_token(emitter, at, written);
            calls.add_guard(emitter, at, &written.lexeme);
            calls.add_extension(emitter, at, &written.lexeme);
        }
        calls
    }

    fn add_token(&mut self, emitter: &Emitter<'_>, at: usize, Match { terminal, lexeme }: &Match) {
        let (runtime, id) = (emitter.lexer_runtime(), number(at));
        let ty = terminal.and_then(|id| emitter.source.terminal(id)?.ty.as_ref());
        let text = code!(#runtime::Found::text(&__found));
        let is_of_bytes = emitter.source.lexer.as_ref().is_some_and(|it| it.input == Input::Bytes);
        let value = match (&lexeme.action, ty) {
            (Some(action), _) => {
                let name = numbered("__slr_lex_", at);
                let (head, parameters, call) =
                    signature(emitter, &emitter.action_owner(), &name, lexeme, action);
                self.functions.push(action_function(
                    emitter,
                    &head,
                    &parameters,
                    &code!(),
                    ty,
                    action,
                    ActionKind::Value,
                ));
                match emitter.source.options.error {
                    Some(_) => code!(#call.map_err(#runtime::Unmade::Action)?),
                    None => call,
                }
            }
            (None, None) => code!(),
            (None, Some(ty)) if is_of_bytes && referent(ty).is_some_and(is_str) => {
                code!(#runtime::read_str(#text)?)
            }
            (None, Some(ty)) if referent(ty).is_some() => text,
            (None, Some(ty)) => {
                let written = ty.to_token_stream().to_string().replace(' ', "");
                let from_text = rule_checks::from_text(emitter, ty);
                code!(#runtime::read(#text, #from_text, #written)?)
            }
        };
        self.make.push(match (*terminal, ty) {
            (Some(terminal), Some(_)) => {
                let variant = variant(emitter, terminal);
                code!(#id => #variant(#value),)
            }
            (Some(terminal), None) if lexeme.action.is_none() => bare_token(emitter, at, terminal),
            (Some(terminal), None) => {
                let variant = variant(emitter, terminal);
                code!(#id => { #value; #variant })
            }
            (None, _) => code!(#id => { #value; return ::core::result::Result::Ok(::core::option::Option::None) }),
        });
    }

    fn add_guard(&mut self, emitter: &Emitter<'_>, at: usize, lexeme: &Lexeme) {
        let Some(guard) = &lexeme.guard else { return };
        let (name, id) = (numbered("__slr_guard_", at), number(at));
        // Without a context it is also given texts that do not outlive the enum's lifetimes.
        let is_alone = emitter
            .source
            .lexer
            .as_ref()
            .is_some_and(|it| !it.guards_use_context(&emitter.source.options));
        let owner = if is_alone { emitter.with_any_lifetimes() } else { emitter.action_owner() };
        let (head, parameters, call) = signature(emitter, &owner, &name, lexeme, guard);
        self.functions
            .push(code!(#[inline] fn #head(#parameters) -> ::core::primitive::bool { #guard }));
        self.allows.push(code!(#id => #call,));
    }

    fn add_extension(&mut self, emitter: &Emitter<'_>, at: usize, lexeme: &Lexeme) {
        let Some(extend) = &lexeme.extend else { return };
        let (this, name, id, text) =
            (&emitter.this, extension_name(at), number(at), emitter.text_type());
        self.functions.push(code! {
            #[inline]
            fn #name(__found: &#text, __rest: &#text) -> ::core::option::Option<::core::primitive::usize> {
                #extend(__found, __rest)
            }
        });
        self.extend.push(code!(#id => <#this>::#name(__found, __rest),));
    }
}

pub(super) fn extension_name(at: usize) -> Ident {
    numbered("__slr_extend_", at)
}

fn variant(emitter: &Emitter<'_>, terminal: TerminalId) -> TokenStream {
    let (path, name) = (&emitter.token.path, emitter.source.terminal(terminal).map(|it| &it.name));
    code!(#path::#name)
}

/// The arm for a lexeme with no value and no action.
pub(super) fn bare_token(emitter: &Emitter<'_>, at: usize, terminal: TerminalId) -> TokenStream {
    let (id, variant) = (number(at), variant(emitter, terminal));
    code!(#id => #variant,)
}

/// The name with its generics, the parameters, and a call, of a function that runs `code`.
fn signature(
    emitter: &Emitter<'_>,
    owner: &TokenStream,
    name: &Ident,
    lexeme: &Lexeme,
    code: &TokenStream,
) -> (TokenStream, TokenStream, TokenStream) {
    let (runtime, text) = (emitter.lexer_runtime(), emitter.text_type());
    let binding = lexeme.binding.clone().unwrap_or_else(|| Ident::new("_", Span::mixed_site()));
    let mut parameters = vec![code!(#binding: &'__text #text)];
    let mut arguments = vec![code!(#runtime::Found::text(&__found))];
    if let Some(span) = &lexeme.span {
        parameters.push(code!(#span: ::core::ops::Range<::core::primitive::usize>));
        arguments.push(code!(#runtime::Found::span(&__found)));
    }
    for (context, argument) in emitter.contexts.lexer_arguments() {
        if lexeme.uses(Some(code), &context.name) {
            parameters.push(action_parameter(context));
            arguments.push(argument);
        }
    }
    let outlives = emitter.text_lifetime();
    (code!(#name<#outlives>), code!(#(#parameters),*), code!(<#owner>::#name(#(#arguments),*)))
}

/// What `ty` refers to, if it is a reference.
fn referent(ty: &Type) -> Option<&Type> {
    match ty {
        Type::Group(inner) => referent(&inner.elem),
        Type::Reference(reference) => Some(&reference.elem),
        _ => None,
    }
}

fn is_str(ty: &Type) -> bool {
    ty.to_token_stream().to_string() == "str"
}
