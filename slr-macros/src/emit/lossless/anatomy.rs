//! The implementation of `Lossless`: which rules make nodes, and the table for that.

use super::names::Names;
use crate::emit::emitter::Emitter;
use crate::emit::quoting::{code, number, optional};
use crate::emit::table::table;
use proc_macro2::TokenStream;
use slr_core::pack::Compact;
use slr_core::{RuleId, Symbol};
use slr_syntax::{Field, GrammarEnum};

fn has_node(source: &GrammarEnum, symbol: Symbol) -> bool {
    let nonterminals = &source.grammar.definition().nonterminals;
    symbol.nonterminal().is_some_and(|id| nonterminals[id.index()].node_name().is_some())
}

/// A rule that is just another nonterminal, with no name, has nothing to add to the node of that.
fn passes_on(source: &GrammarEnum, id: RuleId) -> bool {
    let info = source.rule(id);
    info.is_one_symbol
        && info.fields == [Field::Open]
        && has_node(source, source.grammar.rule(id).body[0])
}

/// Without a table it is a stand-in.
pub(in crate::emit) fn anatomy(
    emitter: &Emitter<'_>,
    compact: Option<&Compact>,
) -> Option<TokenStream> {
    let Emitter { slr, private, source, item, .. } = emitter;
    let (kind, runtime) =
        (source.lossless.as_ref()?.kind(&item.ident), code!(#slr::lossless::__private));
    let (names, mut rules, mut fields) = (Names::new(source), Vec::new(), Vec::new());
    for id in source.grammar.rules() {
        let (head, own) = (source.grammar.rule(id).head, &source.rule(id).fields);
        let makes_node = has_node(source, Symbol::Nonterminal(head)) && !passes_on(source, id);
        let kind = optional(makes_node.then(|| number(names.code_of(head))));
        let has_fields = own.iter().any(|field| *field != Field::Open);
        let start = optional(has_fields.then(|| number(fields.len())));
        fields
            .extend(own.iter().filter(|_| has_fields).map(|field| number(names.field_code(field))));
        rules.push(code!(#runtime::RuleNode { kind: #kind, fields: #start }));
    }
    let (table, phrases) = match compact {
        Some(compact) => {
            let table = table(
                emitter,
                &compact.shortened(&source.grammar, |id| passes_on(source, id)),
                None,
            );
            (code!({ #table __SLR_TABLE }), code!(__SLR_PHRASES))
        }
        None => (code!(::core::unreachable!()), code!(::core::unreachable!())),
    };
    let (impl_generics, _, where_clause) = emitter.generics.split_for_impl();
    let tokens = emitter.tokens_type();
    Some(code! {
        impl #impl_generics #runtime::Lossless for #tokens #where_clause {
            type Kind = #kind;

            const TABLE: &'static #private::Table = #table;
            const PHRASES: &'static #private::Phrases = #phrases;
            const ANATOMY: &'static #runtime::Anatomy = &#runtime::Anatomy { rules: &[#(#rules),*], fields: &[#(#fields),*] };
        }
    })
}
