//! The functions that users call.

use super::code_form::table_form;
use super::contexts::Holder;
use super::emitter::Emitter;
use super::quoting::{code, number, type_or_unit};
use super::reporting::{self, Reporting};
use super::trace::tracer_type;
use super::wording::{Actions, Reads, Wording};
use indexmap::IndexSet;
use proc_macro2::{Span, TokenStream};
use slr_core::Symbol;
use slr_syntax::words::snake_case;
use slr_syntax::{Diagnostics, Input, Start};
use syn::ext::IdentExt;
use syn::{Generics, Ident};

/// The name of the function that parses `start`. The names of its siblings begin with it.
pub(super) fn parse_name(start: &Start) -> String {
    start.variant.as_ref().map_or("parse".into(), |variant| {
        format!("parse_{}", snake_case(&variant.unraw().to_string()))
    })
}

pub(super) fn entry_points(emitter: &Emitter<'_>, diagnostics: &mut Diagnostics) -> TokenStream {
    let (mut items, mut taken, mut granted) = (Vec::new(), IndexSet::new(), Vec::new());
    for start in &emitter.source.starts {
        let base = parse_name(start);
        let ends = ["", "_recovering", "_tree", "_str", "_bytes"].into_iter();
        let ends = ends.chain(emitter.source.lossless.as_ref().map(|_| "_lossless"));
        let names = Vec::from_iter(ends.map(|end| format!("{base}{end}")));
        match (names.iter().find(|&name| !taken.insert(name.clone())), &start.variant) {
            (Some(name), Some(variant)) => {
                let message =
                    format!("this start symbol needs the name `{name}`, which is taken; rename it");
                diagnostics.error(variant.span(), message);
            }
            _ => {
                items.push(functions(emitter, start));
                granted.push(start);
            }
        }
    }
    if emitter.source.lexer.is_some() {
        items.extend(granted.into_iter().map(|start| text_functions(emitter, start, &taken)));
    }
    let items = emitter.in_impl(&code!(#(#items)*));
    code!(#[allow(dead_code, unused_variables, unused_parens, clippy::too_many_arguments, clippy::type_complexity)] #items)
}

/// `body`, with `__sink` in scope.
pub(super) fn with_sink(emitter: &Emitter<'_>, body: &TokenStream) -> TokenStream {
    let [own, lent] = [Holder::Rules, Holder::Lexer].map(|it| emitter.contexts.tuple(it));
    let sink = emitter.sink_type();
    emitter.or_stand_in(
        code!(let __sink: #sink = __SlrSink(#own, #lent, ::core::marker::PhantomData); #body),
    )
}

/// The type of the error of a plain parse, whose `slr::Error` has these `arguments`.
fn failure_type(emitter: &Emitter<'_>, arguments: &TokenStream) -> TokenStream {
    let (slr, token) = (&emitter.slr, &emitter.token.ty);
    match emitter.source.options.keeps_token {
        true => code!(#slr::Rejection<#token, #arguments>),
        false => code!(#slr::Error<#arguments>),
    }
}

/// The result of a plain parse of `source` in this `form`.
fn plain_parse(
    emitter: &Emitter<'_>,
    start: &Start,
    form: &TokenStream,
    source: &TokenStream,
    convert: &TokenStream,
) -> TokenStream {
    let (private, at, (_, unwrap)) =
        (&emitter.private, start_id(emitter, start), output(emitter, start));
    if !emitter.source.options.keeps_token {
        return code!(#private::parse_in::<#form, _, _>(__sink, #at, #source).map(#unwrap).map_err(#convert));
    }
    code!({
        let mut __rejected = ::core::option::Option::None;
        let __outcome = #private::parse_keeping::<#form, _, _>(__sink, #at, #source, &mut __rejected);
        __outcome.map(#unwrap).map_err(#convert).map_err(|__error| #private::with_token(__error, __rejected))
    })
}

/// The bound by which the parameters of `lex` are inferred, if its tokens do not tell them all.
fn made_by(emitter: &Emitter<'_>) -> Option<TokenStream> {
    let Emitter { checks, this, item, source, token, .. } = emitter;
    let types_in = |generics: &Generics| generics.params.len() - generics.lifetimes().count();
    let (_, of_tokens) = token.generated.as_ref().filter(|_| source.lexer.is_some())?;
    (types_in(of_tokens) < types_in(&item.generics)).then(|| code!(#checks::MadeBy<#this>))
}

/// The type of the value of `start`, and the closure that takes it out of the runtime's result.
pub(super) fn output(emitter: &Emitter<'_>, start: &Start) -> (TokenStream, TokenStream) {
    let symbol = Symbol::Nonterminal(start.symbol);
    let value = emitter.values.unwrap(symbol, &code!(__value)).unwrap_or_else(|| code!(()));
    (type_or_unit(emitter.source.value_type(symbol)), code!(|__value| #value))
}

pub(super) fn start_id(emitter: &Emitter<'_>, start: &Start) -> TokenStream {
    let (private, number) = (&emitter.private, number(start.number));
    code!(#private::StartId(#number))
}

fn function_name(start: &Start, suffix: &str) -> Ident {
    Ident::new(&(parse_name(start) + suffix), Span::call_site())
}

fn functions(emitter: &Emitter<'_>, start: &Start) -> TokenStream {
    let Emitter { slr, private, checks, may_fork, .. } = emitter;
    let [parse, recovering, tree] = ["", "_recovering", "_tree"].map(|it| function_name(start, it));
    let (vis, token, location) = (&emitter.item.vis, &emitter.token.ty, emitter.location_type());
    let (input, inferred) = (emitter.free_name("Tokens"), emitter.free_name("Inferred"));
    let Reporting { bounds, error, convert } = reporting::of_input(emitter, &input, &inferred);
    let made_by = made_by(emitter).into_iter();
    let bounds = code!(#bounds #(, #input: #made_by)*);
    let lifetimes = &emitter.own_lifetimes;
    let generics = code!(<#lifetimes #input, #inferred>);
    let ((output, unwrap), context) = (output(emitter, start), emitter.contexts.parameters());
    let (at, lent_parameter) = (start_id(emitter, start), emitter.contexts.lexer_parameters());
    let (lent, failure) =
        (emitter.contexts.tuple(Holder::Lexer), failure_type(emitter, &code!(#error, #location)));
    let tokens_type = emitter.tokens_type();
    let tokens =
        code!(<#input as #checks::Input<#tokens_type, #token, #inferred>>::into_source(tokens));
    let wording = Wording { emitter, start };
    let parses = format!("Parses {} as {}", wording.input(), wording.symbol());
    let parse_doc = format!(
        "{parses}{}\n\nAn item of the stream is a token, with or without its span, or a `Result` of one.{}{}",
        wording.result(),
        wording.context(),
        wording.errors(Reads::Items, Actions::Run)
    );
    let recovering_doc = format!(
        "{parses}, in spite of errors.\n\nIt reads all the tokens and repairs them, and then runs each action once.{}",
        wording.context()
    );
    let tree_doc = format!(
        "{parses}, and returns the parse tree. It runs no rule's action.{}",
        wording.errors(Reads::Items, Actions::Skipped)
    );

    let parse_body =
        with_sink(emitter, &plain_parse(emitter, start, &code!(__SlrForm), &tokens, &convert));
    let recovering_body = with_sink(
        emitter,
        &code!(#private::parse_recovering(__sink, #private::Goal { table: || __SLR_TABLE, phrases: __SLR_PHRASES, start: #at }, #tokens, #unwrap, #convert)),
    );
    let (tracer, mark, origin) = (tracer_type(emitter), emitter.span_mark_type(), emitter.origin());
    let tree_body = emitter
        .or_stand_in(code!(#private::parse_tree::<#tracer, #mark, _, _, #may_fork>(__SLR_TABLE, __SLR_NODES, #at, #origin, #tokens, &mut #lent).map_err(#convert)));
    code! {
        #[doc = #parse_doc]
        #vis fn #parse #generics(tokens: #input, #context) -> ::core::result::Result<#output, #failure>
        where #bounds { #parse_body }

        #[doc = #recovering_doc]
        #vis fn #recovering #generics(tokens: #input, #context) -> #slr::Recovered<#output, #error, #location>
        where #bounds { #recovering_body }

        #[doc = #tree_doc]
        #vis fn #tree #generics(tokens: #input, #lent_parameter) -> ::core::result::Result<#slr::Tree<#token, #location>, #slr::Error<#error, #location>>
        where #bounds { #tree_body }
    }
}

/// The functions that take only text. A start symbol may have `taken` the name of that for a prefix.
fn text_functions(emitter: &Emitter<'_>, start: &Start, taken: &IndexSet<String>) -> TokenStream {
    let (slr, vis, token) = (&emitter.slr, &emitter.item.vis, &emitter.token.ty);
    let (runtime, tokens, error) =
        (emitter.lexer_runtime(), emitter.tokens_type(), emitter.error_type());
    let is_bytes = emitter.source.lexer.as_ref().is_some_and(|lexer| lexer.input == Input::Bytes);
    let whole = function_name(start, if is_bytes { "_bytes" } else { "_str" });
    let (ty, lifetimes) = (emitter.text_type(), &emitter.own_lifetimes);
    let (of_text, outlives) = emitter.public_text_lifetime();
    let (generics, text) = (code!(<#outlives, #lifetimes>), code!(&#of_text #ty));
    let ((output, _), context) = (output(emitter, start), emitter.contexts.parameters());
    let failure = failure_type(emitter, &error);
    let (at, convert) = (start_id(emitter, start), reporting::of_own_lexer(emitter));

    let wording = Wording { emitter, start };
    let (symbol, of_context) = (wording.symbol(), wording.context());
    let errors = wording.errors(Reads::Text, Actions::Run);
    let whole_doc = format!("Parses a text as {symbol}{}{of_context}{errors}", wording.result());
    let prefix_doc = format!(
        "Parses the beginning of a text as {symbol}, up to the first token that cannot go on, and returns \
         the rest too.{of_context}\n\n# Errors\n\nIt fails as [`Self::{whole}`] would on the text before that token."
    );
    let lex_doc =
        format!("Splits a text into a stream of {}, each with its span.", wording.token());

    let source = code!(#runtime::Lexed::<#tokens>::new(text));
    let body =
        with_sink(emitter, &plain_parse(emitter, start, &code!(__SlrForm), &source, &convert));
    let mut items = code! {
        #[doc = #whole_doc]
        #[inline]
        #vis fn #whole #generics(text: #text, #context) -> ::core::result::Result<#output, #failure> { #body }
    };

    let prefix = function_name(start, "_prefix");
    if !taken.contains(&prefix.to_string()) {
        let source = code!(#runtime::Prefix::<#tokens>::new(&mut __rest));
        let outcome = plain_parse(emitter, start, &table_form(emitter), &source, &convert);
        let body = with_sink(
            emitter,
            &code! {
                let mut __rest = text;
                let __outcome = #outcome;
                __outcome.map(|__value| (__value, __rest))
            },
        );
        items.extend(code! {
            #[doc = #prefix_doc]
            #[inline]
            #vis fn #prefix #generics(text: #text, #context) -> ::core::result::Result<(#output, #text), #failure> { #body }
        });
    }

    items.extend(lossless_function(emitter, start));

    // Tokens differ between start symbols only if they depend on the parser.
    if start.variant.is_none() || emitter.lexer_asks() {
        let name = Ident::new(&parse_name(start).replacen("parse", "lex", 1), Span::call_site());
        let (parameter, lent) =
            (emitter.contexts.lexer_parameters(), emitter.contexts.tuple(Holder::Lexer));
        let made_by = made_by(emitter).into_iter();
        let body = match emitter.has_table {
            true => code!(#runtime::lex::<#tokens>(text, #lent, __SLR_TABLE, #at)),
            false => code!(::core::iter::empty()),
        };
        items.extend(code! {
            #[doc = #lex_doc]
            #[inline]
            #vis fn #name #generics(text: #text, #parameter) -> impl ::core::iter::Iterator<
                Item = (::core::result::Result<#token, #slr::LexError<#error>>, ::core::ops::Range<::core::primitive::usize>)
            > #(+ #made_by)* { #body }
        });
    }
    items
}

fn lossless_function(emitter: &Emitter<'_>, start: &Start) -> Option<TokenStream> {
    let Emitter { slr, item, .. } = emitter;
    let (kind, vis) = (emitter.source.lossless.as_ref()?.kind(&item.ident), &item.vis);
    let (name, text, at) =
        (function_name(start, "_lossless"), emitter.text_type(), start_id(emitter, start));
    let (lifetimes, tokens) = (&emitter.own_lifetimes, emitter.tokens_type());
    let doc = format!(
        "Parses any text as {}, and returns a tree that keeps all of it. It runs no action.",
        Wording { emitter, start }.symbol()
    );
    let body =
        emitter.or_stand_in(code!(#slr::lossless::__private::parse_lossless::<#tokens>(text, #at)));
    Some(code! {
        #[doc = #doc]
        #[inline]
        #[must_use]
        #[allow(unused_lifetimes, clippy::extra_unused_lifetimes)]
        #vis fn #name<#lifetimes>(text: &#text) -> #slr::lossless::Tree<#kind> { #body }
    })
}
