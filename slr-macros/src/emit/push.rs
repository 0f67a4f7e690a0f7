//! The push parser that `parser = Name` asks for.

use super::entry::{Reporting, snake_case};
use super::{Emitter, code, number};
use proc_macro2::TokenStream;
use quote::format_ident;
use slr_syntax::Start;

impl Emitter<'_> {
    /// The struct, which stands beside the enum, and its methods, which go in the hidden block.
    /// Each start symbol has a struct of its own, since it decides what `finish` returns.
    pub(super) fn push_parser(&self) -> Option<(TokenStream, TokenStream)> {
        let name = self.source.options.parser.as_ref().filter(|_| self.has_signatures())?;
        let Self { private, this, item, .. } = self;
        let (vis, location, mark, value) =
            (&item.vis, self.location_type(), self.mark_type(), self.value_type());
        let (generics, (impl_generics, _, where_clause)) =
            (&item.generics, item.generics.split_for_impl());
        let (mut structs, mut methods) = (Vec::new(), Vec::new());
        for start in &self.source.starts {
            let name = start
                .variant
                .as_ref()
                .map_or(name.clone(), |variant| format_ident!("{}{}", name, variant));
            let of = start
                .variant
                .as_ref()
                .map_or("parse".into(), |it| format!("parse_{}", snake_case(it)));
            let doc = format!(
                "Does what `{}::{of}` does, with tokens that it is handed one at a time.",
                item.ident
            );
            structs.push(code! {
                #[doc = #doc]
                #[allow(dead_code)]
                #vis struct #name #generics(#private::Push<<#this as #private::HasValues>::Value, #mark, #location>) #where_clause;
            });
            methods.push(self.methods(&name, start));
        }
        let has_values = code!(impl #impl_generics #private::HasValues for #this #where_clause { type Value = #value; });
        Some((code!(#(#structs)*), code!(#[doc(hidden)] #has_values #(#methods)*)))
    }

    fn methods(&self, name: &syn::Ident, start: &Start) -> TokenStream {
        let Self { slr, private, item, .. } = self;
        let (impl_generics, type_generics, where_clause) = item.generics.split_for_impl();
        let (vis, token, location) = (&item.vis, &self.token.ty, self.location_type());
        let lifetime: Vec<_> = self.token.own_lifetime.iter().collect();
        let Reporting { bounds, error, convert } = self.reporting(&code!(__Item));
        let ((output, unwrap), context) = (self.output(start), self.context_parameter());
        let (at, own_error, semantics, text) =
            (number(start.number), self.error_type(), self.semantics_type(), name.to_string());
        let convert_own = match self.source.options.error {
            Some(_) => code!(#private::converted::<_, #private::NoFault, _, _, true>),
            None => code!(#private::kept::<#private::NoFault, _, _>),
        };
        let new = self.or_stand_in(code!(Self(#private::Push::new(__SLR_TABLE, #at))));
        let feed = self.with_semantics(&code!(self.0.feed(semantics, token).map_err(#convert)));
        let finish = self
            .with_semantics(&code!(self.0.finish(semantics).map(#unwrap).map_err(#convert_own)));
        let accepts = self.or_stand_in(
            code!(self.0.allows(<#semantics as #private::Semantics>::terminal(token))),
        );
        code! {
            #[allow(dead_code, unused_variables, unused_parens, clippy::type_complexity)]
            impl #impl_generics #name #type_generics #where_clause {
                /// A parser that has taken no token.
                #[must_use]
                #vis fn new() -> Self { #new }

                /// Takes a token, with or without its span.
                ///
                /// The actions of the rules that end before this token have run when it returns.
                /// So has that of a rule that ends with it, if nothing else could go on from there.
                ///
                /// # Errors
                ///
                /// If the token is rejected, nothing has changed and another can be tried. If an
                /// action fails, the parser has stopped.
                #vis fn feed<#(#lifetime,)* __Item, __Way>(&mut self, token: __Item, #context)
                    -> ::core::result::Result<(), #slr::Error<#error, #location>>
                where #bounds { #feed }

                /// Ends the input, returns the start symbol's value, and starts afresh.
                ///
                /// # Errors
                ///
                /// If the input cannot end here, nothing has changed. If an action fails, the
                /// parser has stopped.
                #vis fn finish<#(#lifetime,)*>(&mut self, #context) -> ::core::result::Result<#output, #slr::Error<#own_error, #location>> {
                    #finish
                }

                /// Whether `token` may come next.
                #[must_use]
                #vis fn accepts<#(#lifetime,)*>(&self, token: &#token) -> ::core::primitive::bool { #accepts }

                /// Whether the input may end here.
                #[must_use]
                #vis fn can_finish(&self) -> ::core::primitive::bool {
                    self.0.allows(#private::TerminalId::END)
                }

                /// Exactly the terminals that may come next, the end of input among them.
                #[must_use]
                #vis fn expected(&self) -> #private::Vec<#slr::Terminal> {
                    self.0.expected()
                }
            }

            impl #impl_generics ::core::default::Default for #name #type_generics #where_clause {
                fn default() -> Self { Self::new() }
            }

            impl #impl_generics ::core::fmt::Debug for #name #type_generics #where_clause {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    f.debug_struct(#text).field("expected", &self.expected()).finish()
                }
            }
        }
    }
}
