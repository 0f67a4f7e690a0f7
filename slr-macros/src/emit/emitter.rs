//! What every part of the output is written from.

use super::contexts::{Contexts, Holder};
use super::generics;
use super::quoting::code;
use super::token_type::TokenType;
use super::value_types::ValueTypes;
use crate::host::Host;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use slr_core::Symbol;
use slr_syntax::{ArgumentType, GrammarEnum, Input, Lending, Lexer, Soundness, names_in};
use syn::{DeriveInput, Generics, Ident, Lifetime};

pub(super) struct Emitter<'a> {
    pub item: &'a DeriveInput,
    pub source: &'a GrammarEnum,
    /// The path of the `slr` crate.
    pub slr: TokenStream,
    /// The path of its hidden module.
    pub private: TokenStream,
    /// The path of the hidden traits that compile errors may name.
    pub checks: TokenStream,
    /// The enum's type, with its parameters.
    pub this: TokenStream,
    pub token: TokenType,
    /// The enum's parameters, and the lifetimes that the token type and the contexts elide.
    pub generics: Generics,
    /// The lifetimes that are not the enum's, each with a comma after it.
    pub own_lifetimes: TokenStream,
    pub contexts: Contexts<'a>,
    pub values: ValueTypes<'a>,
    pub host: Host,
    pub has_table: bool,
    /// Whether some rule has a `%fork`.
    pub may_fork: bool,
    /// Whether the stack records spans: for an action that asks or fails, or for an ambiguity.
    pub tracks_spans: bool,
}

impl<'a> Emitter<'a> {
    pub fn new(
        item: &'a DeriveInput,
        source: &'a GrammarEnum,
        host: Host,
        has_table: bool,
    ) -> Self {
        let slr = source.options.runtime_path();
        let (name, (_, type_generics, _)) = (&item.ident, item.generics.split_for_impl());
        let token = TokenType::new(item, source);
        let mut arguments = source.actions.iter().flat_map(|action| &action.arguments);
        let asks_for_span = arguments.any(|argument| matches!(argument.ty, ArgumentType::Span));
        let contexts = Contexts::new(source);
        let may_fork = source.grammar.may_fork();
        let own_lifetimes: Vec<_> =
            token.own_lifetime.iter().chain(&contexts.lifetimes).cloned().collect();
        Self {
            item,
            source,
            private: quote!(#slr::__private),
            checks: quote!(#slr::rule_checks),
            slr,
            this: quote!(#name #type_generics),
            generics: generics::with_lifetimes(&item.generics, &own_lifetimes),
            own_lifetimes: code!(#(#own_lifetimes,)*),
            contexts,
            token,
            values: ValueTypes::new(source),
            host,
            has_table,
            may_fork,
            tracks_spans: may_fork
                || asks_for_span
                || source.has_positions
                || source.options.error.is_some(),
        }
    }

    /// `items` as the enum's own. `Self` then means what the user takes it for.
    pub fn in_impl(&self, items: &TokenStream) -> TokenStream {
        let (impl_generics, _, where_clause) = self.item.generics.split_for_impl();
        let this = &self.this;
        code!(impl #impl_generics #this #where_clause { #items })
    }

    /// The enum, as the owner of an action that is called. A mutable reference behind an alias can
    /// be lent only if the action may take a shorter lifetime than the enum's.
    pub fn action_owner(&self) -> TokenStream {
        if self.source.options.contexts.iter().all(|it| it.lending() != Lending::Either) {
            return self.this.clone();
        }
        self.with_any_lifetimes()
    }

    /// The enum's type, with its lifetimes left to be inferred.
    pub fn with_any_lifetimes(&self) -> TokenStream {
        let (name, arguments) =
            (&self.item.ident, generics::with_any_lifetimes(&self.item.generics));
        quote!(#name #arguments)
    }

    /// Whether enough could be read for the entry points to be declared.
    pub fn has_signatures(&self) -> bool {
        !self.source.starts.is_empty() && self.source.options.unreadable.is_empty()
    }

    /// Whether rustc should see the actions, which is not so if their types are in doubt.
    pub fn has_actions(&self) -> bool {
        self.host == Host::Compiler
            && self.source.options.unreadable.is_empty()
            && self.source.soundness != Soundness::Misread
    }

    /// `body`, unless there is no table and so nothing to run.
    pub fn or_stand_in(&self, body: TokenStream) -> TokenStream {
        if self.has_table { body } else { code!(::core::unreachable!()) }
    }

    pub fn error_type(&self) -> TokenStream {
        let error = self.source.options.error.as_ref();
        error.map_or_else(|| code!(::core::convert::Infallible), ToTokens::to_token_stream)
    }

    pub fn location_type(&self) -> TokenStream {
        self.source.options.location_type().into_token_stream()
    }

    /// The location of the beginning of the input.
    pub fn origin(&self) -> TokenStream {
        let (private, Some(location)) = (&self.private, &self.source.options.location) else {
            return code!(0);
        };
        code!({ #[allow(unused_imports)] use #private::Origin as _; <#location>::call_site() })
    }

    /// What the stack records of each symbol.
    pub fn mark_type(&self) -> TokenStream {
        let (private, location) = (&self.private, self.location_type());
        if self.source.has_positions || self.source.options.recovers {
            code!(#private::Counted<#location>)
        } else if self.tracks_spans {
            self.span_mark_type()
        } else {
            code!(())
        }
    }

    /// The cheapest record that gives spans.
    pub fn span_mark_type(&self) -> TokenStream {
        let private = &self.private;
        match &self.source.options.location {
            Some(location) => code!(#private::Counted<#location>),
            None => code!(#private::Offsets),
        }
    }

    /// The enum that holds any symbol's value.
    pub fn value_type(&self) -> TokenStream {
        let arguments = self.item.generics.split_for_impl().1;
        code!(__SlrValue #arguments)
    }

    /// What the source of tokens is lent.
    pub fn lent_type(&self) -> TokenStream {
        self.contexts.tuple_type(Holder::Lexer)
    }

    /// The type that implements `Sink`, which holds the contexts.
    pub fn sink_type(&self) -> TokenStream {
        let (this, token) = (&self.this, &self.token.ty);
        let (own, lent) = (self.contexts.tuple_type(Holder::Rules), self.lent_type());
        code!(__SlrSink<#own, #lent, #this, #token>)
    }

    /// The type that implements `Classify` and `Lexicon`.
    pub fn tokens_type(&self) -> TokenStream {
        let (this, token, lent) = (&self.this, &self.token.ty, self.lent_type());
        code!(TokensOfTheGrammar<#this, #token, #lent>)
    }

    /// The path of the runtime's part for lexers.
    pub fn lexer_runtime(&self) -> TokenStream {
        let private = &self.private;
        code!(#private::lexer)
    }

    /// What the lexer reads.
    pub fn text_type(&self) -> TokenStream {
        match self.source.lexer.as_ref().map(|lexer| lexer.input) {
            Some(Input::Bytes) => code!([::core::primitive::u8]),
            _ => code!(::core::primitive::str),
        }
    }

    /// `wanted`, or with underscores after it if the enum or its options have that name. The docs
    /// show the parameters of public functions, so these have plain names.
    pub fn free_name(&self, wanted: &str) -> Ident {
        let options = &self.source.options;
        let contexts = options.contexts.iter().map(|context| &context.ty);
        let types = [options.token.as_ref(), options.error.as_ref(), options.location.as_ref()];
        let (generics, where_clause, name) =
            (&self.item.generics, &self.item.generics.where_clause, &self.item.ident);
        let starts = self
            .source
            .starts
            .iter()
            .map(|it| self.source.value_type(Symbol::Nonterminal(it.symbol)));
        let taken =
            names_in(&quote!(#name #generics #where_clause #(#types)* #(#contexts)* #(#starts)*));
        let mut free = wanted.to_owned();
        while taken.iter().any(|name| name.trim_start_matches('\'') == free) {
            free.push('_');
        }
        Ident::new(&free, Span::mixed_site())
    }

    /// The lifetime of a public function's text, and its declaration.
    pub fn public_text_lifetime(&self) -> (Lifetime, TokenStream) {
        let lifetime = Lifetime { apostrophe: Span::mixed_site(), ident: self.free_name("text") };
        let declaration = self.outliving(&lifetime);
        (lifetime, declaration)
    }

    /// The declaration of the lifetime `'__text`.
    #[cfg(feature = "lexer")]
    pub fn text_lifetime(&self) -> TokenStream {
        self.outliving(&Lifetime::new("'__text", Span::mixed_site()))
    }

    /// Declares that `lifetime` outlives all that a token or the context may borrow.
    fn outliving(&self, lifetime: &Lifetime) -> TokenStream {
        let (token, lent) = (&self.token.ty, self.lent_type());
        let used = generics::used_by(&self.item.generics, &code!(#token #lent));
        let borrowed = used.lifetimes().map(|it| &it.lifetime);
        code!(#lifetime: #(#borrowed +)*)
    }

    /// Whether what the lexer finds may depend on the parser.
    pub fn lexer_asks(&self) -> bool {
        let pushes = self.source.lexer.as_ref().is_some_and(Lexer::has_tokens_that_push);
        pushes || !self.source.contextual().is_empty()
    }
}
