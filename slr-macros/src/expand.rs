//! Read, build, then emit code or errors.

use crate::host::Host;
use crate::{conflicts, emit};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use slr_core::pack::Compact;
use slr_core::specialise;
use slr_syntax::outline::outline;
use slr_syntax::{Backend, Diagnostics, NOT_AN_ENUM, Place, cfg, shield};
use syn::DeriveInput;

pub(crate) fn expand(arguments: TokenStream, tokens: TokenStream) -> TokenStream {
    let (shielded_arguments, shielded) = (shield::raise(&arguments), shield::raise(&tokens));
    if shielded_arguments.is_none() && shielded.is_none() {
        return expand_shielded(arguments, tokens);
    }
    let output =
        expand_shielded(shielded_arguments.unwrap_or(arguments), shielded.unwrap_or(tokens));
    shield::lower(&output).unwrap_or(output)
}

fn expand_shielded(arguments: TokenStream, tokens: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let item =
        syn::parse2(tokens.clone()).or_else(|error| slr_syntax::salvage(&tokens).ok_or(error));
    let mut output = match item {
        Ok(item) => expand_item(arguments, item, &mut diagnostics),
        Err(error) => {
            let is_enum = tokens.clone().into_iter().any(|token| token.to_string() == "enum");
            diagnostics
                .error(error.span(), if is_enum { error.to_string() } else { NOT_AN_ENUM.into() });
            if is_enum { TokenStream::new() } else { tokens }
        }
    };
    output.extend(diagnostics.0.iter().map(emit::diagnostic));
    output
}

fn expand_item(
    arguments: TokenStream,
    mut item: DeriveInput,
    diagnostics: &mut Diagnostics,
) -> TokenStream {
    let conditions = cfg::conditions(&item);
    if let Some(excess) = conditions.get(cfg::MAX_CONDITIONS) {
        let message =
            format!("a grammar may have at most {} distinct `cfg` conditions", cfg::MAX_CONDITIONS);
        diagnostics.error(Place::of(excess), message);
        for condition in &conditions {
            cfg::settle(&mut item, condition, true);
        }
    } else if let Some(condition) = conditions.first() {
        return branch_on(condition, &arguments, item);
    }
    if let Some(message) = slr_syntax::name_clash(&item) {
        diagnostics.error(item.ident.span(), message);
        return TokenStream::new();
    }
    let outline = (Host::current() == Host::Editor).then(|| outline(&arguments, &item));
    let Some(mut source) = slr_syntax::read(arguments, &mut item, diagnostics) else {
        return item.into_token_stream();
    };
    slr_syntax::blame_unquoted_signs(&mut source, diagnostics);
    emit::check_lossless(&mut source, diagnostics);
    let analysis = slr_syntax::check(&source, diagnostics);
    if let Some(analysis) = analysis {
        conflicts::report(&source, analysis, diagnostics);
    }
    slr_syntax::check_held_tokens(&source, diagnostics);
    let scanner = emit::scanner(&source, analysis.map(|it| &it.table), diagnostics);
    if let Some(outline) = outline {
        return emit::for_editor(&item, &source, &outline, diagnostics);
    }
    let mut compact = match analysis {
        Some(analysis) if diagnostics.error_count() == 0 && source.options.is_patient() => {
            let compact = Compact::patient(&source.grammar, analysis);
            compact.map_err(|error| diagnostics.error(source.name.span(), error.to_string())).ok()
        }
        Some(analysis) if diagnostics.error_count() == 0 => {
            Some(Compact::exact_on(&source.grammar, &analysis.table, &source.contextual()))
        }
        _ => None,
    };
    let is_too_large = |it: &mut Compact| specialise::size(it) > emit::MAX_CODE_SIZE;
    if source.options.backend == Some(Backend::Code) && compact.take_if(is_too_large).is_some() {
        let message = format!(
            "this grammar is too large for `backend = code`: the limit is {} branches",
            emit::MAX_CODE_SIZE
        );
        diagnostics.error(source.name.span(), message);
    }
    emit::emit(&item, &source, compact.as_ref(), scanner.as_ref(), diagnostics)
}

/// A macro cannot evaluate a condition. So this writes the enum out for both answers, and rustc
/// calls the macro again on the one that it keeps.
fn branch_on(
    condition: &TokenStream,
    arguments: &TokenStream,
    mut with: DeriveInput,
) -> TokenStream {
    let slr = slr_syntax::runtime_path(arguments.clone());
    let mut without = with.clone();
    cfg::settle(&mut with, condition, true);
    cfg::settle(&mut without, condition, false);
    let [with, without] = [with, without].map(|item| match Host::current() {
        Host::Compiler => quote!(#[#slr::grammar(#arguments)] #item),
        // Completion looks into a dropped item, but not into a dropped call.
        Host::Editor => quote!(#slr::__private::verbatim! { #[#slr::grammar(#arguments)] #item }),
    });
    quote!(#[cfg(#condition)] #with #[cfg(not(#condition))] #without)
}
