//! Writes the parser.
//!
//! Each expression and pattern of the user's is written once, in a typed function of the enum,
//! and both forms of the parser call those functions. So a build that leaves a form out misses no
//! error and no warning.
//!
//! Every path is absolute. All but the token enum and the entry points is private to a `const _`
//! block.

mod actions;
mod build;
mod classify;
mod code_form;
mod contexts;
mod diagnostic;
mod docs;
mod editor;
mod emitter;
mod entry;
mod generics;
mod idle_actions;
#[cfg_attr(not(feature = "lexer"), path = "no_lexer.rs")]
mod lexer;
mod lossless;
mod phantom;
mod push;
mod quoting;
mod reporting;
mod rule_checks;
mod sink;
mod stand_ins;
mod table;
mod token_enum;
mod token_type;
mod trace;
mod value_enum;
mod value_types;
mod wording;

pub(crate) use code_form::MAX_SIZE as MAX_CODE_SIZE;
pub(crate) use diagnostic::diagnostic;
pub(crate) use lexer::{Scanner, scanner};
pub(crate) use lossless::check as check_lossless;

use crate::host::Host;
use code_form::Form;
use emitter::Emitter;
use proc_macro2::{Span, TokenStream};
use quoting::{code, reserve_names};
use slr_core::pack::{Compact, Storage};
use slr_core::specialise::Work;
use slr_syntax::outline::Outline;
use slr_syntax::{Diagnostics, GrammarEnum};
use syn::{Data, DeriveInput};

/// The enum and its parser. Without a table, the entry points are stand-ins with the right
/// signatures, so that one mistake gives one message.
pub(crate) fn emit(
    item: &DeriveInput,
    source: &GrammarEnum,
    table: Option<&Compact>,
    scanner: Option<&Scanner>,
    diagnostics: &mut Diagnostics,
) -> TokenStream {
    let emitter = &Emitter::new(item, source, Host::Compiler, table.is_some());
    let actions = emitter.has_actions().then(|| actions::actions(emitter));
    let idle_actions = idle_actions::idle_actions(emitter, diagnostics);
    let machine = table.map(|compact| machine(emitter, compact));
    // rustc checks in this order, and a terminal's wrong type is the cause of the errors in actions.
    let token_functions = table.map(|_| classify::token_functions(emitter));
    let (mut name, mentions) = (item.ident.clone(), &source.mentions);
    // In the user's edition, if that is 2015, an import would begin at the root of the crate.
    name.set_span(Span::mixed_site().located_at(name.span()));
    let workings = code! {
        #token_functions
        #actions
        #idle_actions
        #machine

        // Each variant, with the span of its use in a rule, for editors that get no view.
        #[allow(unused_imports, deprecated)]
        const _: () = { use #name::{#(#mentions as _),*}; };
    };
    let scanner = scanner.filter(|_| table.is_some());
    [the_enum(emitter), interface(emitter, table, scanner, &workings, diagnostics)]
        .into_iter()
        .collect()
}

/// The same for an editor: stand-ins, after a view of the grammar's own tokens.
pub(crate) fn for_editor(
    item: &DeriveInput,
    source: &GrammarEnum,
    outline: &Outline,
    diagnostics: &mut Diagnostics,
) -> TokenStream {
    let emitter = &Emitter::new(item, source, Host::Editor, false);
    let interface = interface(emitter, None, None, &code!(), diagnostics);
    [editor::view(emitter, outline), the_enum(emitter), interface].into_iter().collect()
}

fn the_enum(emitter: &Emitter<'_>) -> TokenStream {
    let mut item = docs::documented(emitter.item, emitter.source, emitter.host);
    phantom::use_every_parameter(&mut item);
    // syn gives each brace the span of the whole body. A rename would take the first brace for the
    // token under the cursor, and pass over the variant.
    if let (Host::Editor, Data::Enum(data)) = (emitter.host, &mut item.data) {
        data.brace_token = Default::default();
    }
    code!(#[allow(dead_code, private_interfaces, clippy::large_enum_variant)] #item)
}

/// What users name, and what its signatures need, in one scope with `workings`.
fn interface(
    emitter: &Emitter<'_>,
    table: Option<&Compact>,
    scanner: Option<&Scanner>,
    workings: &TokenStream,
    diagnostics: &mut Diagnostics,
) -> TokenStream {
    let (token_enum, vocabulary) = (token_enum::token_enum(emitter), lossless::vocabulary(emitter));
    if !emitter.has_signatures() {
        let stand_ins = stand_ins::untyped(emitter, diagnostics);
        return code!(#token_enum #vocabulary #stand_ins const _: () = { #workings };);
    }
    let entry_points = entry::entry_points(emitter, diagnostics);
    let (parser, parser_methods) = push::push_parser(emitter).unzip();
    let value_enum =
        (emitter.has_table || parser.is_some()).then(|| value_enum::value_enum(emitter));
    let (conversions, tokens_type) =
        (reporting::conversions(emitter), classify::tokens_type(emitter));
    let (lexicon, anatomy) = (lexer::lexicon(emitter, scanner), lossless::anatomy(emitter, table));
    // The parameters of public functions show in the docs, so they have plain names.
    let allowances = emitter.item.attrs.iter().filter(|it| it.path().is_ident("allow"));
    let parameters = reserve_names(&["context", "text", "token", "tokens"]);
    code! {
        #token_enum
        #vocabulary
        #parser

        #(#allowances)*
        #[allow(private_interfaces, private_bounds, single_use_lifetimes, clippy::type_complexity)]
        const _: () = {
            const _: () = { #parameters #entry_points #parser_methods };
            #tokens_type
            #lexicon
            #anatomy
            #conversions
            #value_enum
            #workings
        };
    }
}

fn machine(emitter: &Emitter<'_>, compact: &Compact) -> TokenStream {
    let options = &emitter.source.options;
    // Code leaves out the moves that do no work, and drops its values at a bad token.
    let form = match options.trace.is_some() || options.recovers {
        true => Form::Table,
        false => Form::choose(options.backend, compact),
    };
    // Code branches on states, so they must be consecutive numbers.
    let storage = (form != Form::Table).then_some(Storage::Sparse);
    let is_idle = |rule| sink::work(emitter, rule) == Work::None;
    let shortened = (form == Form::Table && options.trace.is_none())
        .then(|| compact.shortened(&emitter.source.grammar, is_idle));
    let parts = [
        table::table(emitter, shortened.as_ref().unwrap_or(compact), storage),
        table::node_names(emitter),
        table::phrases(emitter, compact),
        sink::sink(emitter),
        trace::tracer(emitter, compact),
        code_form::driver(emitter, compact, form),
    ];
    parts.into_iter().collect()
}
