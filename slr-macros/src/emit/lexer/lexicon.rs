//! The implementation of `Lexicon`, through which the runtime reads a text.

use super::actions::{Calls, bare_token};
use super::{quick, table};
use crate::emit::emitter::Emitter;
use crate::emit::generics;
use crate::emit::quoting::{code, inline_if_optimised, number};
use proc_macro2::TokenStream;
use slr_lexer::{Program, Scanner};
use slr_syntax::Backend;

/// Without a `scanner`, it is a stand-in.
pub(in crate::emit) fn lexicon(emitter: &Emitter<'_>, scanner: Option<&Scanner>) -> TokenStream {
    let Some(lexer) = &emitter.source.lexer else { return TokenStream::new() };
    let (runtime, tokens) = (emitter.lexer_runtime(), emitter.tokens_type());
    let (text, error, asks) = (emitter.text_type(), emitter.error_type(), emitter.lexer_asks());
    let generics = generics::with_parameter(&emitter.generics, emitter.text_lifetime());
    let (impl_generics, _, where_clause) = generics.split_for_impl();
    let Calls { functions, mut make, allows, extend } =
        if emitter.has_actions() { Calls::new(emitter, lexer) } else { Calls::default() };
    for (id, lexeme) in
        scanner.iter().flat_map(|it| it.definition.numbered().skip(lexer.matches.len()))
    {
        make.extend(lexeme.terminal().map(|terminal| bare_token(emitter, id.index(), terminal)));
    }
    // A grammar with a mistake may have a token type that these arms do not fit.
    make.retain(|_| scanner.is_some());

    // A guard cannot wait, and must see what the actions of the tokens before it have done.
    let options = &emitter.source.options;
    let waiting = lexer
        .matches
        .iter()
        .enumerate()
        .filter(|(_, it)| options.contexts.iter().any(|context| it.action_uses(context)));
    let guards_use_context = lexer.guards_use_context(options);
    let waiting = waiting.filter(|_| !guards_use_context).map(|(at, _)| number(at));
    let table =
        scanner.map_or_else(|| code!(::core::unreachable!()), |it| table::scanner(emitter, it));
    let quick = scanner.and_then(|it| quick_function(emitter, it));
    let (functions, inline) = (emitter.in_impl(&code!(#(#functions)*)), inline_if_optimised());
    let parameters = code!(__lexeme: #runtime::LexemeId, __found: #runtime::Found<'__text, #text>, __context: &mut Self::Context);
    let (own_generics, _, own_where_clause) = emitter.generics.split_for_impl();
    let has_memory =
        lexer.layout.is_some() || lexer.matches.iter().any(|it| it.lexeme.change.is_some());
    let guards = code!(-> ::core::primitive::bool { match __lexeme.0 { #(#allows)* _ => true } });
    let (allows_alone, allows_in_context) = match guards_use_context {
        true => (code!(), code!(fn allows(#parameters) #guards)),
        false => (
            code!(fn allows_alone(__lexeme: #runtime::LexemeId, __found: #runtime::Found<'_, #text>) #guards),
            code!(),
        ),
    };
    code! {
        #[allow(
            dead_code,
            unused_parens,
            unused_variables,
            single_use_lifetimes,
            clippy::needless_lifetimes,
            clippy::elidable_lifetime_names,
            clippy::needless_pass_by_value,
            clippy::ptr_arg,
            clippy::type_complexity,
            clippy::unnecessary_wraps,
        )]
        #functions

        #[allow(unused, deprecated, unreachable_code, clippy::all, clippy::pedantic)]
        impl #own_generics #runtime::Patterns for #tokens #own_where_clause {
            type Text = #text;

            const ASKS_PARSER: ::core::primitive::bool = #asks;
            const HAS_MEMORY: ::core::primitive::bool = #has_memory;
            const GUARDS_USE_CONTEXT: ::core::primitive::bool = #guards_use_context;


            #[inline(always)]
            fn scanner() -> &'static #runtime::Scanner { #table }

            #quick
            #allows_alone

            fn extend(__lexeme: #runtime::LexemeId, __found: &#text, __rest: &#text) -> ::core::option::Option<::core::primitive::usize> {
                match __lexeme.0 { #(#extend)* _ => ::core::option::Option::None }
            }
        }

        #[allow(unused, deprecated, unreachable_code, clippy::all, clippy::pedantic)]
        impl #impl_generics #runtime::Lexicon<'__text> for #tokens #where_clause {
            type Error = #error;

            #allows_in_context

            #inline
            fn make(#parameters) -> #runtime::Made<Self::Token, #error> {
                ::core::result::Result::Ok(::core::option::Option::Some(match __lexeme.0 {
                    #(#make)*
                    _ => return ::core::result::Result::Ok(::core::option::Option::None),
                }))
            }

            #[inline(always)]
            fn waits(__lexeme: #runtime::LexemeId) -> ::core::primitive::bool {
                false #(|| __lexeme.0 == #waiting)*
            }

        }
    }
}

/// As for the parser, a debug build leaves the code out unless it is asked for.
fn quick_function(emitter: &Emitter<'_>, scanner: &Scanner) -> Option<TokenStream> {
    let condition = match emitter.source.options.backend {
        Some(Backend::Table) => return None,
        Some(Backend::Code) => code!(),
        None => code!(#[cfg(not(debug_assertions))]),
    };
    let function = quick::function(emitter, scanner, &Program::new(scanner)?);
    Some(code!(#condition #function))
}
