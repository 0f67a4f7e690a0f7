//! The enum that holds any symbol's value on the stack.
//!
//! It has a variant for each type rather than each symbol. That keeps it short, and a rule that
//! only passes a value on has nothing to do.

use super::{Emitter, code, numbered};
use indexmap::IndexMap;
use proc_macro2::TokenStream;
use quote::ToTokens;
use slr_core::Symbol;
use slr_syntax::GrammarEnum;
use syn::Type;

pub(super) struct ValueTypes<'a> {
    types: Vec<&'a Type>,
    of_terminal: Vec<Option<usize>>,
    of_nonterminal: Vec<Option<usize>>,
}

impl<'a> ValueTypes<'a> {
    pub fn new(source: &'a GrammarEnum) -> Self {
        let mut types = IndexMap::new();
        let mut variant = |symbol| {
            let ty = source.value_type(symbol)?;
            Some(types.insert_full(ty.to_token_stream().to_string(), ty).0)
        };
        let of_terminal =
            source.grammar.terminals().map(Symbol::Terminal).map(&mut variant).collect();
        let of_nonterminal =
            source.grammar.nonterminals().map(Symbol::Nonterminal).map(variant).collect();
        Self { types: types.into_values().collect(), of_terminal, of_nonterminal }
    }

    /// The number of the variant that holds the value of `symbol`, if it has one.
    pub fn variant(&self, symbol: Symbol) -> Option<usize> {
        match symbol {
            Symbol::Terminal(id) => self.of_terminal[id.index()],
            Symbol::Nonterminal(id) => self.of_nonterminal[id.index()],
        }
    }

    /// A statement that pushes `value` on `values`, or only evaluates it if `symbol` has no value.
    pub fn push(&self, values: &TokenStream, symbol: Symbol, value: &TokenStream) -> TokenStream {
        match self.variant(symbol).map(|variant| numbered("V", variant)) {
            Some(variant) => code!(#values.push(__SlrValue::#variant(#value));),
            None => code!(let () = #value;),
        }
    }

    /// An expression that takes the value of `symbol` out of the `Option` `entry`.
    pub fn unwrap(&self, symbol: Symbol, entry: &TokenStream) -> Option<TokenStream> {
        let take = numbered("take", self.variant(symbol)?);
        Some(code!(__SlrValue::#take(#entry)))
    }
}

impl Emitter<'_> {
    pub(super) fn value_type(&self) -> TokenStream {
        let arguments = self.item.generics.split_for_impl().1;
        code!(__SlrValue #arguments)
    }

    pub(super) fn value_enum(&self) -> TokenStream {
        let Self { private, this, item, .. } = self;
        let (generics, (impl_generics, _, where_clause)) =
            (&item.generics, item.generics.split_for_impl());
        let (types, value) = (&self.values.types, self.value_type());
        let variants: Vec<_> = (0..types.len()).map(|at| numbered("V", at)).collect();
        // It is as visible as the push parser that holds it, though it cannot be named.
        let vis = self.source.options.parser.as_ref().map(|_| &item.vis);
        let takes = (0..types.len()).map(|at| numbered("take", at));
        code! {
            #[doc(hidden)]
            #[allow(dead_code, missing_debug_implementations, unnameable_types, unreachable_pub, clippy::large_enum_variant)]
            #vis enum __SlrValue #generics #where_clause {
                #(#variants(#types),)*
                Parameters(::core::convert::Infallible, ::core::marker::PhantomData<fn() -> #this>),
            }

            #[allow(dead_code, clippy::all, clippy::pedantic)]
            impl #impl_generics #value #where_clause {
                #(
                    #[cfg_attr(not(debug_assertions), inline(always))]
                    fn #takes(entry: ::core::option::Option<Self>) -> #types {
                        match entry {
                            ::core::option::Option::Some(Self::#variants(value)) => value,
                            other => #private::stack_mismatch(other),
                        }
                    }
                )*
            }
        }
    }
}
