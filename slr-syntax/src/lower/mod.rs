//! Resolves the declarations into a core grammar.

mod expand;
mod lexer;
mod piece;
mod precedence;
mod rules;
mod symbols;

use crate::declarations::{Declarations, DeclaredVariant};
use crate::rule::Name;
use crate::{Action, Diagnostics, GrammarEnum, Options, Place, RuleInfo, Soundness, Start};
use indexmap::{IndexMap, IndexSet};
use piece::Piece;
use proc_macro2::TokenStream;
use slr_core::{Grammar, NonterminalId, Origin, Symbol};
use symbols::{Entry, Symbols};
use syn::Ident;

/// A nonterminal whose rules are still to be added.
struct Instance<'a> {
    head: NonterminalId,
    variant: &'a DeclaredVariant,
    scope: Vec<(String, Piece)>,
}

struct Lowering<'a> {
    variants: &'a [DeclaredVariant],
    /// The path of the `slr` crate.
    runtime: TokenStream,
    symbols: Symbols,
    ranked: precedence::Ranked,
    diagnostics: &'a mut Diagnostics,
    rules: Vec<RuleInfo>,
    actions: Vec<Action>,
    seen: IndexSet<(NonterminalId, Vec<Symbol>)>,
    /// The lists, inline rules and uses of parameters met so far, by name.
    known: IndexMap<String, Piece>,
    /// The inline rules being expanded.
    inlining: Vec<String>,
    /// The variant whose rule is being expanded.
    reading: Option<&'a DeclaredVariant>,
    instances: Vec<Instance<'a>>,
    lists: Vec<(NonterminalId, Piece, Place)>,
    used_templates: IndexSet<usize>,
    /// Whether a limit on expansion has been reported.
    has_overflowed: bool,
}

pub(crate) fn lower(
    name: &Ident,
    declarations: Declarations,
    options: Options,
    diagnostics: &mut Diagnostics,
) -> GrammarEnum {
    let Declarations { levels, skips, variants, has_gaps } = declarations;
    let mut symbols = Symbols::default();
    let entries: Vec<Entry> = variants
        .iter()
        .enumerate()
        .map(|(at, it)| symbols.declare(at, it, &options, diagnostics))
        .collect();
    let starts = starts(name, &options, &variants, &entries, &mut symbols, diagnostics);
    let written =
        variants.iter().flat_map(|variant| &variant.rules).filter_map(|it| it.rule.as_ref());
    let used = written.filter_map(|rule| rule.prec.as_ref()).map(Name::to_string).collect();
    let ranked = precedence::declare(&levels, &used, &mut symbols, diagnostics);

    let mut lowering = Lowering {
        variants: &variants,
        runtime: options.runtime_path(),
        symbols,
        ranked,
        diagnostics,
        rules: Vec::new(),
        actions: Vec::new(),
        seen: IndexSet::new(),
        known: IndexMap::new(),
        inlining: Vec::new(),
        reading: None,
        instances: Vec::new(),
        lists: Vec::new(),
        used_templates: IndexSet::new(),
        has_overflowed: false,
    };
    lowering.add_all(&entries);
    let Lowering { symbols, rules, actions, used_templates, .. } = lowering;

    let is_patched = has_gaps || symbols.is_patched || !options.unreadable.is_empty();
    for (at, variant) in variants.iter().enumerate().filter(|_| !is_patched) {
        if entries[at].template().is_some()
            && !used_templates.contains(&at)
            && !variant.may_be_unused
        {
            let message = format!(
                "`{}` is never used; use it, remove it, or mark it `#[allow(dead_code)]`",
                variant.name
            );
            diagnostics.warning(variant.name.span(), message);
        }
    }
    GrammarEnum {
        name: name.clone(),
        lexer: lexer::check(name, &options, skips, &variants, has_gaps, diagnostics),
        options,
        grammar: Grammar::new(symbols.definition),
        soundness: if is_patched { Soundness::Patched } else { Soundness::Sound },
        starts,
        terminals: symbols.terminals,
        error_symbol: symbols.error_symbol,
        nonterminals: symbols.nonterminals,
        rules,
        levels: levels.iter().map(|level| level.place).collect(),
        actions,
        mentions: symbols.mentions,
    }
}

impl Lowering<'_> {
    /// The written rules come first, in their order, and then those that they give rise to.
    fn add_all(&mut self, entries: &[Entry]) {
        for (variant, entry) in self.variants.iter().zip(entries) {
            if let Entry::Symbol(Symbol::Nonterminal(head)) = *entry {
                self.add_rules(Instance { head, variant, scope: Vec::new() });
            }
        }
        // Depth first, so that an endless expansion meets its limit soon.
        while let Some(instance) = self.instances.pop() {
            self.add_rules(instance);
        }
        for (head, piece, place) in std::mem::take(&mut self.lists) {
            self.add_sequences(head, piece, &Origin::Generated, place, &[]);
        }
    }
}

/// The symbol that `parse` reads, and then those marked `#[start]`.
fn starts(
    name: &Ident,
    options: &Options,
    variants: &[DeclaredVariant],
    entries: &[Entry],
    symbols: &mut Symbols,
    diagnostics: &mut Diagnostics,
) -> Vec<Start> {
    let Some(main) = main_start(name, options, symbols, diagnostics) else { return Vec::new() };
    let mut heads = IndexSet::from([main]);
    let mut starts = vec![Start { symbol: main, number: 0, variant: None }];
    for (variant, entry) in variants.iter().zip(entries) {
        match (variant.start, entry) {
            (None, _) => {}
            (Some(_), &Entry::Symbol(Symbol::Nonterminal(symbol))) => {
                starts.push(Start {
                    symbol,
                    number: heads.insert_full(symbol).0,
                    variant: Some(variant.name.clone()),
                });
            }
            (Some(place), _) => diagnostics
                .error(place, "a start symbol must have rules, no parameters and no `#[inline]`"),
        }
    }
    symbols.definition.starts.extend(heads);
    starts
}

fn main_start(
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
