//! The user's actions, each a function of its own with its own stack frame.

use super::build::{action_name, operand};
use super::contexts::action_parameter;
use super::emitter::Emitter;
use super::quoting::{code, numbered, type_or_unit};
use super::rule_checks::{self, Passage};
use proc_macro2::{Span, TokenStream};
use slr_core::Symbol;
use slr_syntax::{
    Action, ActionId, ActionKind, ActionOrigin, Argument, ArgumentType, Place, result_as_value,
    way_to_fail,
};
use syn::{Ident, Type};

/// The function that makes up a value for `symbol`.
pub(super) fn missing_name(symbol: Symbol) -> Ident {
    match symbol {
        Symbol::Terminal(id) => numbered("__slr_missing_", id.index()),
        Symbol::Nonterminal(id) => numbered("__slr_hole_", id.index()),
    }
}

pub(super) fn actions(emitter: &Emitter<'_>) -> TokenStream {
    let numbered_actions = emitter.source.actions.iter().enumerate();
    let functions = numbered_actions.map(|(at, it)| action(emitter, ActionId(at), it));
    let (source, grammar) = (emitter.source, &emitter.source.grammar);
    let symbols = grammar
        .terminals()
        .map(Symbol::Terminal)
        .chain(grammar.nonterminals().map(Symbol::Nonterminal));
    let missing = symbols.filter_map(|symbol| {
        let expression = source.missing(symbol)?;
        let (name, ty) = (missing_name(symbol), type_or_unit(source.value_type(symbol)));
        Some(code!(fn #name() -> #ty { let __value: #ty = (#expression); __value }))
    });
    let items = emitter.in_impl(&code!(#(#functions)* #(#missing)*));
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
        #items
    }
}

fn action(emitter: &Emitter<'_>, id: ActionId, action: &Action) -> TokenStream {
    let contexts = &emitter.source.options.contexts;
    let (mut parameters, mut rebound) = (Vec::new(), Vec::new());
    for (at, Argument { binding, ty }) in action.arguments.iter().enumerate() {
        let ty = argument_type(emitter, ty);
        if binding.name().is_none_or(|name| contexts.iter().any(|it| it.name == *name)) {
            // A `let` hides a context, unless hygiene makes the two names differ.
            let parameter = operand(at);
            parameters.push(code!(#parameter: #ty));
            rebound.push(code!(let #binding = #parameter;));
        } else {
            parameters.push(code!(#binding: #ty));
        }
    }
    parameters.extend(contexts.iter().map(action_parameter));
    let code = match (action.origin, &action.ty) {
        (ActionOrigin::PassedOn, Some(ty)) => rule_checks::passed_on(
            emitter,
            Passage::Rule,
            &action.code,
            ty,
            Place::of(&action.code).first,
        ),
        _ => action.code.clone(),
    };
    action_function(
        emitter,
        &action_name(id),
        &code!(#(#parameters),*),
        &code!(#(#rebound)*),
        action.ty.as_ref(),
        &code,
        action.kind,
    )
}

pub(super) fn argument_type(emitter: &Emitter<'_>, ty: &ArgumentType) -> TokenStream {
    match ty {
        ArgumentType::Value(ty) => type_or_unit(ty.as_ref()),
        ArgumentType::Span => {
            let location = emitter.location_type();
            code!(::core::ops::Range<#location>)
        }
    }
}

/// A function that evaluates the user's `expression`, after `prelude`.
pub(super) fn action_function(
    emitter: &Emitter<'_>,
    name: &impl quote::ToTokens,
    parameters: &TokenStream,
    prelude: &TokenStream,
    ty: Option<&Type>,
    expression: &TokenStream,
    kind: ActionKind,
) -> TokenStream {
    let has_field = ty.is_some();
    let ty = type_or_unit(ty);
    // rustc reports an unfinished expression at the token after it.
    let end = Span::mixed_site().located_at(Place::of(expression).last);
    let semicolon = quote::quote_spanned!(end=> ;);
    let error = emitter.source.options.error.as_ref().filter(|_| kind != ActionKind::Infallible);
    let (returned, result) = match error {
        Some(error) => {
            (code!(::core::result::Result<#ty, #error>), code!(::core::result::Result::Ok(__value)))
        }
        None => (code!(#ty), code!(__value)),
    };
    if kind == ActionKind::Result {
        return code! {
            #[inline]
            fn #name(#parameters) -> #returned {
                #prelude
                let __result: #returned = #expression #semicolon
                #[allow(unreachable_code)]
                __result
            }
        };
    }
    let value = match way_to_fail(expression).filter(|_| emitter.source.options.error.is_none()) {
        Some(place) => {
            let checked = rule_checks::failing(emitter, expression, &ty, place);
            code!(let __value: #ty = #checked;)
        }
        None if has_field => code!(let __value: #ty = #expression #semicolon),
        None => rule_checks::without_value(emitter, expression, &semicolon),
    };
    let warning =
        result_as_value(expression).map(|place| rule_checks::wrapped(emitter, &ty, place));
    code! {
        #[inline]
        fn #name(#parameters) -> #returned {
            #warning
            #prelude
            #value
            #[allow(unreachable_code)]
            #result
        }
    }
}
