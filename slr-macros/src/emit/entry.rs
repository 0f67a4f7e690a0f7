//! The functions that users call.

use super::{Emitter, code, generics, type_or_unit};
use proc_macro2::TokenStream;
use slr_core::Symbol;
use slr_syntax::{Diagnostics, Severity};

impl Emitter<'_> {
    /// If a mistake leaves the signature unknown, its message is moved here from `diagnostics`.
    pub(super) fn entry_points(
        &self,
        has_table: bool,
        diagnostics: &mut Diagnostics,
    ) -> TokenStream {
        let start = self.source.grammar.definition().starts.first();
        match start.filter(|_| self.source.options.unreadable.is_empty()) {
            Some(&start) => self.parse(Symbol::Nonterminal(start), has_table),
            None => self.untyped_parse(diagnostics),
        }
    }

    /// A `parse` with a compile error in its type, so that rustc says nothing about any call of it.
    fn untyped_parse(&self, diagnostics: &mut Diagnostics) -> TokenStream {
        let (impl_generics, _, where_clause) = self.item.generics.split_for_impl();
        let (vis, this) = (&self.item.vis, &self.this);
        let first = diagnostics.0.iter().position(|it| it.severity == Severity::Error);
        let error = first.map(|at| super::diagnostic(&diagnostics.0.remove(at)));
        code!(impl #impl_generics #this #where_clause { #vis const parse: [(); #error] = []; })
    }

    fn parse(&self, start: Symbol, has_table: bool) -> TokenStream {
        let Self { slr, private, this, item, source, .. } = self;
        let (impl_generics, _, where_clause) = item.generics.split_for_impl();
        let (vis, token, lifetime) = (&item.vis, &self.token.ty, self.token.own_lifetime.iter());
        let output = type_or_unit(source.value_type(start));
        let item_trait = code!(#slr::TokenItem<#token>);
        let fault = code!(<__Tokens::Item as #item_trait>::Fault);
        let (bound, error, finish) = match &source.options.error {
            Some(error) => {
                // A constant in a bound cannot depend on a parameter.
                let from_unit = match generics::used_by(&item.generics, &code!(#error))
                    .params
                    .is_empty()
                {
                    true => {
                        code!({ #[allow(unused_imports)] use #private::Otherwise as _; #private::Ask::<#error>::FROM_UNIT })
                    }
                    false => code!(true),
                };
                let bound = code!(#private::ConvertsTo<#error, __Way, #from_unit>);
                (bound, code!(#error), code!(converted::<_, _, __Way, _, #from_unit>))
            }
            None => {
                let bound = code!(#private::Keeps<__Way>);
                (bound.clone(), code!(<#fault as #bound>::Error), code!(kept))
            }
        };
        let context = source.options.context.as_ref().map(|it| &it.ty);
        let parameter = context.map(|ty| code!(context: &mut (#ty)));
        let body = if has_table {
            let context = context.map_or_else(|| code!(()), |_| code!(context));
            let value = self.values.unwrap(start, &code!(value)).unwrap_or_else(|| code!(()));
            let semantics = self.semantics_type();
            code! {
                let semantics: #semantics = __SlrSemantics(#context, ::core::marker::PhantomData);
                match #private::parse(semantics, 0, ::core::iter::IntoIterator::into_iter(tokens)) {
                    ::core::result::Result::Ok(value) => ::core::result::Result::Ok(#value),
                    ::core::result::Result::Err(error) => ::core::result::Result::Err(#private::#finish(error)),
                }
            }
        } else {
            code!(::core::unreachable!())
        };
        code! {
            #[allow(dead_code, unused_variables, unused_parens)]
            impl #impl_generics #this #where_clause {
                /// Parses a stream of tokens, and returns the value of the start symbol.
                ///
                /// An item of the stream is a token, with or without its span, or a `Result` of one.
                ///
                /// # Errors
                ///
                /// Stops at the first token that the grammar does not allow, or at the first error
                /// from the stream or from an action. It reads nothing past that.
                #vis fn parse<#(#lifetime,)* __Tokens, __Way>(tokens: __Tokens, #parameter)
                    -> ::core::result::Result<#output, #slr::Error<#error>>
                where
                    __Tokens: ::core::iter::IntoIterator,
                    __Tokens::Item: #item_trait,
                    #fault: #bound,
                {
                    #body
                }
            }
        }
    }
}
