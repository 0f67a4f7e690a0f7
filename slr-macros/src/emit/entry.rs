//! The functions that users call.

use super::{Emitter, code, generics, number, type_or_unit};
use indexmap::IndexSet;
use proc_macro2::{Span, TokenStream};
use slr_core::Symbol;
use slr_syntax::{Diagnostics, Input, Role, Severity, Start};
use syn::Ident;
use syn::ext::IdentExt;

/// How a function that takes items of a token stream reports their errors.
pub(super) struct Reporting {
    /// What must hold of the item's type.
    pub bounds: TokenStream,
    /// The `E` of its `slr::Error`.
    pub error: TokenStream,
    /// The function from the driver's error to that.
    pub convert: TokenStream,
}

/// `FunctionBody` as `function_body`.
pub(super) fn snake_case(variant: &Ident) -> String {
    let letters: Vec<char> = variant.unraw().to_string().chars().collect();
    let mut name = String::new();
    for (at, letter) in letters.iter().enumerate() {
        let starts_word = at > 0
            && letters[at - 1] != '_'
            && (!letters[at - 1].is_uppercase()
                || letters.get(at + 1).is_some_and(|next| next.is_lowercase()));
        name.extend((letter.is_uppercase() && starts_word).then_some('_'));
        name.extend(letter.to_lowercase());
    }
    name
}

impl Emitter<'_> {
    /// If a mistake leaves the signatures unknown, its message is moved here from `diagnostics`.
    pub(super) fn entry_points(&self, diagnostics: &mut Diagnostics) -> TokenStream {
        let (impl_generics, _, where_clause) = self.item.generics.split_for_impl();
        let (vis, this) = (&self.item.vis, &self.this);
        if !self.has_signatures() {
            // With a compile error in its type, rustc says nothing about any call of `parse`.
            let first = diagnostics.0.iter().position(|it| it.severity == Severity::Error);
            let error = first.map(|at| super::diagnostic(&diagnostics.0.remove(at)));
            return code!(impl #impl_generics #this #where_clause { #vis const parse: [(); #error] = []; });
        }
        let (mut functions, mut taken) = (Vec::new(), IndexSet::new());
        for start in &self.source.starts {
            let base = start
                .variant
                .as_ref()
                .map_or("parse".into(), |it| format!("parse_{}", snake_case(it)));
            let names = ["", "_recovering", "_tree", "_str", "_bytes"]
                .map(|suffix| format!("{base}{suffix}"));
            match (names.iter().find(|&name| !taken.insert(name.clone())), &start.variant) {
                (Some(name), Some(variant)) => {
                    diagnostics.error(
                        variant.span(),
                        format!(
                            "this start symbol needs the name `{name}`, which is taken; rename it"
                        ),
                    );
                }
                _ => functions.push(
                    self.functions(start, &names.map(|name| Ident::new(&name, Span::call_site()))),
                ),
            }
        }
        let lex = self.lex_function();
        code! {
            #[allow(dead_code, unused_variables, unused_parens, clippy::type_complexity)]
            impl #impl_generics #this #where_clause { #(#functions)* #lex }
        }
    }

    pub(super) fn has_signatures(&self) -> bool {
        !self.source.starts.is_empty() && self.source.options.unreadable.is_empty()
    }

    /// The function must have a type parameter `__Way`, which is inferred.
    pub(super) fn reporting(&self, item: &TokenStream) -> Reporting {
        let Self { slr, private, .. } = self;
        let (token, location) = (&self.token.ty, self.location_type());
        let item_trait = code!(#slr::TokenItem<#token, #location>);
        let fault = code!(<#item as #item_trait>::Fault);
        let (bound, error, convert) = match &self.source.options.error {
            Some(error) => {
                // A constant in a bound cannot depend on a parameter.
                let from_unit = match generics::used_by(&self.item.generics, &code!(#error))
                    .params
                    .is_empty()
                {
                    true => {
                        code!({ #[allow(unused_imports)] use #private::Otherwise as _; #private::Ask::<#error>::FROM_UNIT })
                    }
                    false => code!(true),
                };
                let bound = code!(#private::ConvertsTo<#error, __Way, #from_unit>);
                (bound, code!(#error), code!(#private::converted::<_, _, __Way, _, #from_unit>))
            }
            None => {
                let bound = code!(#private::Keeps<__Way>);
                (bound.clone(), code!(<#fault as #bound>::Error), code!(#private::kept))
            }
        };
        Reporting { bounds: code!(#item: #item_trait, #fault: #bound), error, convert }
    }

    /// The last parameter of a function that runs actions.
    pub(super) fn context_parameter(&self) -> Option<TokenStream> {
        self.source
            .options
            .context
            .as_ref()
            .map(|slr_syntax::Context { ty, .. }| code!(context: &mut (#ty)))
    }

    /// `body`, with `semantics` in scope. Without a table, there is nothing to run.
    pub(super) fn with_semantics(&self, body: &TokenStream) -> TokenStream {
        let context =
            self.source.options.context.as_ref().map_or_else(|| code!(()), |_| code!(context));
        let semantics = self.semantics_type();
        self.or_stand_in(code!(let semantics: #semantics = __SlrSemantics(#context, ::core::marker::PhantomData); #body))
    }

    pub(super) fn or_stand_in(&self, body: TokenStream) -> TokenStream {
        if self.has_table { body } else { code!(::core::unreachable!()) }
    }

    /// The type of the value of `start`, and the closure that takes it out of the driver's result.
    pub(super) fn output(&self, start: &Start) -> (TokenStream, TokenStream) {
        let symbol = Symbol::Nonterminal(start.symbol);
        let value = self.values.unwrap(symbol, &code!(value)).unwrap_or_else(|| code!(()));
        (type_or_unit(self.source.value_type(symbol)), code!(|value| #value))
    }

    fn functions(
        &self,
        start: &Start,
        [parse, recovering, tree, of_str, of_bytes]: &[Ident; 5],
    ) -> TokenStream {
        let Self { slr, private, source, .. } = self;
        let (vis, token, location) = (&self.item.vis, &self.token.ty, self.location_type());
        let Reporting { bounds, error, convert } = self.reporting(&code!(__Tokens::Item));
        let lifetime = self.token.own_lifetime.iter();
        let generics = code!(<#(#lifetime,)* __Tokens, __Way>);
        let bounds = code!(where __Tokens: ::core::iter::IntoIterator, #bounds);
        let ((output, unwrap), context) = (self.output(start), self.context_parameter());
        let (at, tokens) =
            (number(start.number), code!(::core::iter::IntoIterator::into_iter(tokens)));
        let symbol = &source.grammar.definition().nonterminals[start.symbol.index()].name;
        let summary = format!("Parses a stream of tokens as `{symbol}`, and returns its value.");

        let parse_body = self.with_semantics(
            &code!(__slr_parse(semantics, #at, #tokens).map(#unwrap).map_err(#convert)),
        );
        let recovering_body = self.with_semantics(
            &code!(#private::parse_recovering(semantics, #at, #tokens, #unwrap, #convert)),
        );
        let semantics = self.semantics_type();
        let tree_body = self.or_stand_in(code!(#private::parse_tree::<#semantics, _>(__SLR_TABLE, __SLR_NODES, #at, #tokens).map_err(#convert)));
        let of_text = source.lexer.as_ref().map(|lexer| {
            let name = if lexer.input == Input::Text { of_str } else { of_bytes };
            let (error, (text, outlives)) = (self.error_type(), self.text_parameter(lexer));
            let argument = context.as_ref().map(|_| code!(context));
            let body = self.or_stand_in(code!(Self::#parse(Self::lex(text), #argument)));
            code! {
                /// Splits a text into tokens, and parses them.
                ///
                /// # Errors
                ///
                /// Stops at the first text that is no token, token that the grammar does not
                /// allow, or error from an action.
                #vis fn #name<#outlives>(#text, #context) -> ::core::result::Result<#output, #slr::Error<#error>> { #body }
            }
        });
        code! {
            #[doc = #summary]
            ///
            /// An item of the stream is a token, with or without its span, or a `Result` of one.
            ///
            /// # Errors
            ///
            /// Stops at the first token that the grammar does not allow, or at the first error
            /// from the stream or from an action. It reads nothing past that.
            #vis fn #parse #generics(tokens: __Tokens, #context) -> ::core::result::Result<#output, #slr::Error<#error, #location>>
            #bounds { #parse_body }

            /// Parses in spite of errors. It reads all the tokens and repairs them, and then runs
            /// each action once.
            #vis fn #recovering #generics(tokens: __Tokens, #context) -> #slr::Recovered<#output, #error, #location>
            #bounds { #recovering_body }

            /// Parses without running any action, and returns the parse tree.
            ///
            /// # Errors
            ///
            /// Stops at the first token that the grammar does not allow, or error from the stream.
            #vis fn #tree #generics(tokens: __Tokens) -> ::core::result::Result<#slr::Tree<#token, #location>, #slr::Error<#error, #location>>
            #bounds { #tree_body }

            #of_text
        }
    }

    /// The name of each nonterminal's node in a parse tree, or `""` if it has none.
    pub(super) fn node_names(&self) -> TokenStream {
        let nonterminals =
            self.source.nonterminals.iter().zip(&self.source.grammar.definition().nonterminals);
        let names = nonterminals.map(|(info, it)| match info.role {
            Role::Written => it.name.split('<').next().unwrap_or_default(),
            Role::List => "",
        });
        code!(const __SLR_NODES: &[&::core::primitive::str] = &[#(#names),*];)
    }
}
