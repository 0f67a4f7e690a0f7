//! The user's actions, each a function of its own with its own stack frame.

use super::{Emitter, code, numbered, type_or_unit};
use proc_macro2::{Span, TokenStream};
use slr_syntax::{Action, Argument, Binding, Build, Context, Place};

impl Emitter<'_> {
    pub(super) fn actions(&self) -> TokenStream {
        let (impl_generics, _, where_clause) = self.item.generics.split_for_impl();
        let this = &self.this;
        let functions =
            self.source.actions.iter().enumerate().map(|(at, action)| self.action(at, action));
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
            impl #impl_generics #this #where_clause { #(#functions)* }
        }
    }

    fn action(&self, at: usize, action: &Action) -> TokenStream {
        let name = numbered("__slr_action_", at);
        let context = self.source.options.context.as_ref();
        let (mut parameters, mut rebound) = (Vec::new(), Vec::new());
        for (at, Argument { binding: Binding { mutability, name }, ty }) in
            action.arguments.iter().enumerate()
        {
            let ty = type_or_unit(ty.as_ref());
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
        let (ty, expression) = (type_or_unit(action.ty.as_ref()), &action.code);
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
            fn #name(#(#parameters,)* #context) -> #returned {
                #(#rebound)*
                let value: #ty = #expression #semicolon
                #[allow(unreachable_code)]
                #result
            }
        }
    }

    /// The expression for `build`. The value of the symbol at place `n` is in the local `v{n}`.
    pub(super) fn build(&self, build: &Build) -> TokenStream {
        match build {
            Build::Unit => code!(()),
            Build::Symbol(at) => quote::ToTokens::into_token_stream(numbered("v", *at)),
            Build::Call(action, arguments) => {
                let (this, name) = (&self.this, numbered("__slr_action_", *action));
                let arguments = arguments.iter().map(|argument| self.build(argument));
                let context = self.source.options.context.as_ref().map(|_| code!(&mut *self.0));
                let check = self.source.options.error.as_ref().map(|_| code!(?));
                code!(<#this>::#name(#(#arguments,)* #context) #check)
            }
        }
    }
}
