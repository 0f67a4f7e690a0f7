//! Writes the parser.
//!
//! Every path is absolute and every local has mixed-site hygiene, so the user's names and ours
//! never meet. All but the token enum and the entry points is private to a `const _` block.

mod actions;
mod diagnostic;
mod entry;
mod generics;
mod lexer;
mod push;
mod semantics;
mod specialised;
mod table;
mod token;
mod values;

pub(crate) use diagnostic::diagnostic;
pub(crate) use specialised::MAX_SIZE as MAX_CODE_SIZE;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use slr_core::pack::Compact;
use slr_syntax::{ArgumentType, Diagnostics, GrammarEnum};
use syn::{DeriveInput, Generics};

/// `quote!`, with locals that the user's code can neither see nor shadow.
macro_rules! code {
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}
use code;

/// What every part of the output is written from.
struct Emitter<'a> {
    item: &'a DeriveInput,
    source: &'a GrammarEnum,
    /// The path of the `slr` crate.
    slr: TokenStream,
    /// The path of its hidden module.
    private: TokenStream,
    /// The enum's type, with its parameters.
    this: TokenStream,
    token: token::TokenType,
    /// The enum's parameters, and the token type's lifetime if it has one of its own.
    generics: Generics,
    values: values::ValueTypes<'a>,
    has_table: bool,
}

/// The enum and its parser. Without a table, the entry points are stand-ins with the right
/// signatures, so that one mistake gives one message.
pub(crate) fn emit(
    item: &DeriveInput,
    source: &GrammarEnum,
    table: Option<&Compact>,
    diagnostics: &mut Diagnostics,
) -> TokenStream {
    let slr = source.options.runtime_path();
    let (name, (_, type_generics, _)) = (&item.ident, item.generics.split_for_impl());
    let token = token::TokenType::new(item, source);
    let emitter = Emitter {
        item,
        source,
        private: quote!(#slr::__private),
        slr,
        this: quote!(#name #type_generics),
        generics: generics::with_lifetime(&item.generics, token.own_lifetime.as_ref()),
        token,
        values: values::ValueTypes::new(source),
        has_table: table.is_some(),
    };
    let token_enum = emitter.token_enum();
    let entry_points = emitter.entry_points(diagnostics);
    let (parser, parser_methods) = emitter.push_parser().unzip();
    let value_enum = (table.is_some() || parser.is_some()).then(|| emitter.value_enum());
    let actions = source.options.unreadable.is_empty().then(|| emitter.actions());
    let machine = table.map(|compact| {
        let form = specialised::Form::choose(source.options.backend, compact);
        let parts = [
            emitter.table(compact, form),
            emitter.node_names(),
            emitter.semantics(),
            emitter.driver(compact, form),
        ];
        code!(#(#parts)*)
    });
    let mentions = emitter.mentions();
    code! {
        #[allow(dead_code, private_interfaces, clippy::large_enum_variant)]
        #item

        #token_enum
        #parser

        #[allow(private_interfaces, private_bounds, single_use_lifetimes, clippy::type_complexity)]
        const _: () = {
            #entry_points
            #parser_methods
            #actions
            #value_enum
            #machine
            #mentions
        };
    }
}

impl Emitter<'_> {
    /// Names each variant with the span of its use in a rule, for go-to-definition and rename.
    fn mentions(&self) -> TokenStream {
        let (name, mentions) = (&self.item.ident, &self.source.mentions);
        code! {
            #[allow(unused_imports, deprecated)]
            const _: () = { use #name::{#(#mentions as _),*}; };
        }
    }

    fn error_type(&self) -> TokenStream {
        let error = self.source.options.error.as_ref();
        error.map_or_else(|| code!(::core::convert::Infallible), ToTokens::to_token_stream)
    }

    fn location_type(&self) -> TokenStream {
        let location = self.source.options.location.as_ref();
        location.map_or_else(|| code!(::core::primitive::usize), ToTokens::to_token_stream)
    }

    /// Whether the stack records spans: for an action that asks, or for one that fails.
    fn tracks_spans(&self) -> bool {
        let mut arguments = self.source.actions.iter().flat_map(|action| &action.arguments);
        self.source.options.error.is_some()
            || arguments.any(|it| matches!(it.ty, ArgumentType::Span))
    }

    fn mark_type(&self) -> TokenStream {
        let (private, location) = (&self.private, self.location_type());
        if self.tracks_spans() { code!(#private::Marks<#location>) } else { code!(()) }
    }
}

/// A name made of `prefix` and a number.
fn numbered(prefix: &str, number: usize) -> syn::Ident {
    syn::Ident::new(&format!("{prefix}{number}"), Span::mixed_site())
}

fn number(value: usize) -> proc_macro2::Literal {
    proc_macro2::Literal::usize_unsuffixed(value)
}

fn type_or_unit(ty: Option<&syn::Type>) -> TokenStream {
    ty.map_or_else(|| code!(()), ToTokens::to_token_stream)
}
