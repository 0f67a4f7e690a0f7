//! Resolves the declarations into a core grammar.

mod precedence;
mod rules;
mod symbols;

use crate::declarations::Declarations;
use crate::rule::Name;
use crate::{Diagnostics, GrammarEnum, Options, Soundness};
use slr_core::{Grammar, NonterminalId, Symbol};
use symbols::Symbols;
use syn::Ident;

pub(crate) fn lower(
    name: &Ident,
    declarations: Declarations,
    options: Options,
    diagnostics: &mut Diagnostics,
) -> GrammarEnum {
    let Declarations { levels, variants, has_gaps } = declarations;
    let mut symbols = Symbols::default();
    let heads: Vec<Symbol> =
        variants.iter().map(|it| symbols.declare(it, &options, diagnostics)).collect();
    let start = start(name, &options, &mut symbols, diagnostics);
    symbols.definition.starts.extend(start);

    let written =
        variants.iter().flat_map(|variant| &variant.rules).filter_map(|it| it.rule.as_ref());
    let used = written.filter_map(|rule| rule.prec.as_ref()).map(Name::to_string).collect();
    let ranked = precedence::declare(&levels, &used, &mut symbols, diagnostics);

    let mut lowering = rules::Lowering::new(symbols, ranked, diagnostics);
    for (variant, head) in variants.iter().zip(heads) {
        if let Symbol::Nonterminal(head) = head {
            variant.rules.iter().for_each(|rule| lowering.add(head, rule));
        }
    }
    let rules::Lowering { symbols, rules, actions, .. } = lowering;

    let is_patched = has_gaps || symbols.is_patched || !options.unreadable.is_empty();
    GrammarEnum {
        name: name.clone(),
        options,
        grammar: Grammar::new(symbols.definition),
        soundness: if is_patched { Soundness::Patched } else { Soundness::Sound },
        terminals: symbols.terminals,
        nonterminals: symbols.nonterminals,
        rules,
        levels: levels.iter().map(|level| level.place).collect(),
        actions,
        mentions: symbols.mentions,
    }
}

fn start(
    name: &Ident,
    options: &Options,
    symbols: &mut Symbols,
    diagnostics: &mut Diagnostics,
) -> Option<NonterminalId> {
    if symbols.nonterminals.is_empty() {
        symbols.is_patched = true;
        diagnostics.error(
            name.span(),
            format!("`{name}` has no rules: put a `#[rule(...)]` on a variant"),
        );
        return None;
    }
    let Some(start) = options.start.clone().map(Name::Variant) else {
        return Some(NonterminalId::new(0));
    };
    let nonterminal = symbols.resolve(&start, diagnostics)?.nonterminal();
    if nonterminal.is_none() {
        symbols.report(
            &start,
            format!("the start symbol must have rules, and `{start}` has none"),
            diagnostics,
        );
    }
    nonterminal
}
