//! The user's actions, each a function of its own with its own stack frame.

use super::{Emitter, code, number, numbered, type_or_unit};
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use slr_syntax::{Action, Argument, ArgumentType, Binding, Build, Combiner, Context, Place, Step};
use syn::{Ident, Type};

/// Where a value is built.
pub(super) struct Site {
    /// The number of symbols in the rule.
    pub length: usize,
    /// The expression for the spans of the stack.
    pub spans: TokenStream,
    /// What follows a call of an action that may fail.
    pub on_error: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn actions(&self) -> TokenStream {
        let (impl_generics, _, where_clause) = self.item.generics.split_for_impl();
        let this = &self.this;
        let functions =
            self.source.actions.iter().enumerate().map(|(at, action)| self.action(at, action));
        let missing = self.source.terminals.iter().filter_map(|terminal| {
            let (name, ty) = (
                numbered("__slr_missing_", terminal.id.index()),
                type_or_unit(terminal.ty.as_ref()),
            );
            let expression = terminal.missing.as_ref()?;
            Some(code!(fn #name() -> #ty { let value: #ty = (#expression); value }))
        });
        // These lints judge the signature and the `let`, which the user did not write.
        code! {
            #[allow(
                dead_code,
                unused_parens,
                clippy::borrowed_box,
                clippy::boxed_local,
                clippy::diverging_sub_expression,
                clippy::fn_params_excessive_bools,
                clippy::large_types_passed_by_value,
                clippy::many_single_char_names,
                clippy::needless_pass_by_value,
                clippy::ptr_arg,
                clippy::too_many_arguments,
                clippy::trivially_copy_pass_by_ref,
                clippy::unnecessary_wraps,
            )]
            impl #impl_generics #this #where_clause { #(#functions)* #(#missing)* }
        }
    }

    fn action(&self, at: usize, action: &Action) -> TokenStream {
        let name = numbered("__slr_action_", at);
        let context = self.source.options.context.as_ref();
        let (mut parameters, mut rebound) = (Vec::new(), Vec::new());
        for (at, Argument { binding: Binding { mutability, name }, ty }) in
            action.arguments.iter().enumerate()
        {
            let ty = match ty {
                ArgumentType::Value(ty) => type_or_unit(ty.as_ref()),
                ArgumentType::Span => {
                    let location = self.location_type();
                    code!(::core::ops::Range<#location>)
                }
            };
            if context.is_some_and(|context| context.name == *name) {
                // A `let` hides the context, unless hygiene makes the two names differ.
                let parameter = numbered("v", at);
                parameters.push(code!(#parameter: #ty));
                rebound.push(code!(let #mutability #name = #parameter;));
            } else {
                parameters.push(code!(#mutability #name: #ty));
            }
        }
        let context =
            context.map(|Context { name, ty }| code!(#[allow(unused_variables)] #name: &mut (#ty)));
        self.action_function(
            &name,
            &code!(#(#parameters,)* #context),
            &code!(#(#rebound)*),
            action.ty.as_ref(),
            &action.code,
        )
    }

    /// A function that evaluates the user's `expression`, after `prelude`.
    pub(super) fn action_function(
        &self,
        name: &Ident,
        parameters: &TokenStream,
        prelude: &TokenStream,
        ty: Option<&Type>,
        expression: &TokenStream,
    ) -> TokenStream {
        let ty = type_or_unit(ty);
        // rustc reports an unfinished expression at the token after it.
        let end = Span::mixed_site().located_at(Place::of(expression).last);
        let semicolon = quote::quote_spanned!(end=> ;);
        let (returned, result) = match &self.source.options.error {
            Some(error) => (
                code!(::core::result::Result<#ty, #error>),
                code!(::core::result::Result::Ok(value)),
            ),
            None => (code!(#ty), code!(value)),
        };
        code! {
            #[inline]
            fn #name(#parameters) -> #returned {
                #prelude
                let value: #ty = #expression #semicolon
                #[allow(unreachable_code)]
                #result
            }
        }
    }

    /// The expression for `build`. The value of the symbol at
    /// place `n` is in the local `v{n}`.
    pub(super) fn build(&self, build: &Build, site: &Site) -> TokenStream {
        let (private, Site { length, spans, .. }) = (&self.private, site);
        match build {
            Build::Unit => code!(()),
            Build::Symbol(at) => numbered("v", *at).into_token_stream(),
            Build::Span(places) => {
                let (from, to) = (number(length - places.start), number(length - places.end));
                code!(#spans.of(#from, #to))
            }
            Build::Absent => code!(::core::option::Option::None),
            Build::EmptyList => code!(#private::Vec::new()),
            Build::Combine(combiner, steps) => {
                // An action whose value is dropped runs just before the next value that is kept.
                let (mut operands, mut pending) = (Vec::new(), Vec::new());
                for step in steps {
                    match step {
                        Step::Run(inner) => pending.push(self.build(inner, site)),
                        Step::Keep(inner) => {
                            let (before, value) =
                                (std::mem::take(&mut pending), self.build(inner, site));
                            operands.push(if before.is_empty() {
                                value
                            } else {
                                code!({ #(let _ = #before;)* #value })
                            });
                        }
                    }
                }
                match operands.last_mut() {
                    _ if pending.is_empty() => self.combine(*combiner, &operands, site),
                    Some(last) => {
                        *last = code!({ let last = #last; #(let _ = #pending;)* last });
                        self.combine(*combiner, &operands, site)
                    }
                    None => {
                        let value = self.combine(*combiner, &operands, site);
                        code!({ #(let _ = #pending;)* #value })
                    }
                }
            }
        }
    }

    fn combine(&self, combiner: Combiner, operands: &[TokenStream], site: &Site) -> TokenStream {
        let (private, this) = (&self.private, &self.this);
        match combiner {
            Combiner::Tuple => code!((#(#operands),*)),
            Combiner::Present => code!(::core::option::Option::Some(#(#operands)*)),
            Combiner::Push => code!(#private::pushed(#(#operands),*)),
            Combiner::Action(action) => {
                let name = numbered("__slr_action_", action.0);
                let context = self.source.options.context.as_ref().map(|_| code!(&mut *self.0));
                let check = self.source.options.error.as_ref().map(|_| &site.on_error);
                code!(<#this>::#name(#(#operands,)* #context) #check)
            }
        }
    }
}
