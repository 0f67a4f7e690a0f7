//! Resolves the declarations into a core grammar.
//!
//! Each written rule is expanded into a `shape`, which `rules` then adds as core rules.

mod actions;
#[cfg(feature = "bare")]
pub mod bare;
mod chain;
mod expand;
mod fields;
mod forks;
mod instance;
mod layout;
mod lexer;
mod literals;
mod modes;
mod piece;
mod positions;
mod precedence;
mod rules;
mod shape;
mod starts;
mod symbols;
mod twice;
mod typing;
mod unknown;
mod valueless;
mod write_out;
mod written;

pub use rules::Expansion;

use crate::declarations::{Declarations, DeclaredVariant};
use crate::diagnostic::{Diagnostics, Place};
use crate::expression::joined;
use crate::model::{GrammarEnum, Soundness};
use crate::name::Name;
use crate::options::Options;
use crate::rule::WrittenRule;
use crate::types::elides_a_lifetime;
use crate::{listing, slips};
use expand::{Expander, Found, ListRule};
use indexmap::IndexSet;
use instance::{Instance, rules_in};
use piece::Yield;
use precedence::Ranked;
use rules::{Rules, Written};
use slr_core::{Grammar, Origin, Symbol};
use std::cell::OnceCell;
use symbols::{Entry, Symbols};
use syn::Ident;

pub(crate) fn lower(
    name: &Ident,
    declarations: &Declarations,
    options: &Options,
    expansion: Expansion,
    diagnostics: &mut Diagnostics,
) -> GrammarEnum {
    let Declarations { levels, variants, has_gaps, .. } = declarations;
    let inline_order = inline_order(name, declarations, options, diagnostics);
    let Declared { mut symbols, entries, request, literals } =
        declare(name, declarations, options, diagnostics);
    let starts = starts::starts(name, options, variants, &entries, &mut symbols, diagnostics);
    let written =
        variants.iter().flat_map(|variant| &variant.rules).filter_map(|it| it.rule.as_ref());
    let used = written.filter_map(|rule| rule.prec.as_ref()).map(Name::to_string).collect();
    let ranked = precedence::declare(levels, &used, &mut symbols, diagnostics);

    let mut rules = Rules::new(expansion);
    let mut expander = Expander {
        inline_order,
        ..expander(declarations, options, &mut symbols, &ranked, diagnostics)
    };
    add_all(&mut expander, &entries, &mut rules);
    forks::refuse_on_inline_rules(variants, expander.diagnostics);
    let Found { actions, acting, used_templates, rejection, has_positions, .. } = expander.found;

    let is_patched = *has_gaps || symbols.is_patched || !options.unreadable.is_empty();
    if !is_patched {
        let is_unused =
            |at: &usize| entries[*at].template().is_some() && !used_templates.contains_key(at);
        warn_of_unused((0..variants.len()).filter(is_unused).map(|at| &variants[at]), diagnostics);
    }
    let lexer = request
        .map(|it| lexer::lower(it, declarations, &literals, options, &mut symbols, diagnostics));
    diagnostics.drop_repeats();
    let doubts = slips::doubts::all(variants);
    let may_have_mistakes = diagnostics.error_count() > 0 || !doubts.is_empty();
    let written_actions =
        if may_have_mistakes { written::actions(variants, &acting) } else { Vec::new() };
    GrammarEnum {
        name: name.clone(),
        lexer,
        lossless: declarations.lossless.clone(),
        options: options.clone(),
        grammar: Grammar::new(symbols.definition),
        soundness: if is_patched { Soundness::Patched } else { Soundness::Sound },
        starts,
        terminals: symbols.terminals,
        nonterminals: symbols.nonterminals,
        rejection,
        has_positions,
        rules: rules.infos,
        chains: rules.chains,
        levels: levels.iter().map(|level| level.place).collect(),
        actions,
        written_actions,
        mentions: symbols.mentions,
        listing: listing::of(variants),
        doubts,
        analysis: OnceCell::new(),
    }
}

/// The symbols that there are before any rule is expanded.
struct Declared {
    symbols: Symbols,
    /// One for each variant.
    entries: Vec<Entry>,
    request: Option<lexer::Request>,
    /// The terminals that no variant declares.
    literals: Vec<DeclaredVariant>,
}

fn declare(
    name: &Ident,
    declarations: &Declarations,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Declared {
    let variants = &declarations.variants;
    let mut symbols = Symbols::default();
    symbols.removed.clone_from(&declarations.removed);
    symbols.has_gaps = declarations.has_gaps;
    let declare = |(at, variant)| symbols.declare(at, variant, options, diagnostics);
    let entries = variants.iter().enumerate().map(declare).collect();
    let request = lexer::request(name, declarations, options, diagnostics);
    symbols.has_all_texts = request.is_some();
    let literals = if request.is_some() { literals::undeclared(variants) } else { Vec::new() };
    for literal in &literals {
        symbols.add_terminal(literal, diagnostics);
    }
    Declared { symbols, entries, request, literals }
}

fn expander<'a>(
    declarations: &'a Declarations,
    options: &'a Options,
    symbols: &'a mut Symbols,
    ranked: &'a Ranked,
    diagnostics: &'a mut Diagnostics,
) -> Expander<'a> {
    Expander {
        variants: &declarations.variants,
        this: &declarations.this,
        options,
        token: match &options.token {
            Some(own) => Some(own.clone()).filter(|ty| !elides_a_lifetime(ty)),
            None => Some(declarations.token_enum.clone()),
        },
        inline_order: IndexSet::new(),
        symbols,
        ranked,
        diagnostics,
        found: Found::default(),
    }
}

/// The names of the parts in `#[inline_order]`. They are expanded apart from the grammar, whose
/// rules need them from the first.
fn inline_order(
    name: &Ident,
    declarations: &Declarations,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> IndexSet<String> {
    if declarations.inline_order.is_empty() {
        return IndexSet::new();
    }
    let mut symbols = declare(name, declarations, options, &mut Diagnostics::default()).symbols;
    let ranked = Ranked::default();
    let mut expander = expander(declarations, options, &mut symbols, &ranked, diagnostics);
    declarations.inline_order.iter().map(|part| expander.piece(part, &[]).name).collect()
}

/// Lets `ask` learn the types in a grammar. No mistake is reported.
pub(crate) fn with_types(
    name: &Ident,
    declarations: &Declarations,
    options: &Options,
    ask: impl FnOnce(&mut typing::Types<'_>),
) {
    let diagnostics = &mut Diagnostics::default();
    let Declared { mut symbols, entries, .. } = declare(name, declarations, options, diagnostics);
    let ranked = Ranked::default();
    let expander = expander(declarations, options, &mut symbols, &ranked, diagnostics);
    ask(&mut typing::Types::new(expander, &entries));
}

fn warn_of_unused<'a>(
    templates: impl Iterator<Item = &'a DeclaredVariant>,
    diagnostics: &mut Diagnostics,
) {
    for DeclaredVariant { name, .. } in templates.filter(|variant| !variant.may_be_unused) {
        let message =
            format!("`{name}` is never used; use it, remove it, or mark it `#[allow(dead_code)]`");
        diagnostics.warning(name.span(), message);
    }
}

/// The written rules come first, in their order, and then those that they give rise to.
fn add_all(expander: &mut Expander<'_>, entries: &[Entry], rules: &mut Rules) {
    for (variant, entry) in expander.variants.iter().zip(entries) {
        if let Entry::Symbol(Symbol::Nonterminal(head)) = *entry {
            add_instance(expander, Instance { head, variant, scope: Vec::new() }, rules);
        }
    }
    // Depth first, so that an endless expansion meets its limit soon.
    while let Some(instance) = expander.found.instances.pop() {
        add_instance(expander, instance, rules);
    }
    for ListRule { head, shape, place } in std::mem::take(&mut expander.found.list_rules) {
        let written = Written::new(head, Origin::Generated, place);
        rules.add(&shape, &written, expander.ranked, expander.symbols, expander.diagnostics);
    }
}

/// Adds the rules of one nonterminal.
fn add_instance<'a>(expander: &mut Expander<'a>, instance: Instance<'a>, rules: &mut Rules) {
    let Instance { head, variant, scope } = instance;
    let yields = Yield::of(expander.symbols.nonterminals[head.index()].ty.clone());
    for declared in rules_in(variant, &scope) {
        let shape = expander.rule(variant, declared, &yields, &scope).shape;
        let elements = declared.rule.iter().flat_map(WrittenRule::parts);
        let (origin, symbols): (_, Vec<Place>) = if scope.is_empty() && shape.is_plain() {
            (Origin::Written, elements.map(|it| it.place).collect())
        } else {
            let body = joined(elements, " ");
            let text = format!("{} -> {}", variant.name, if body.is_empty() { "ε" } else { &body });
            (Origin::Expanded { from: declared.id, text }, Vec::new())
        };
        let (fork, preference) = forks::marks(declared, expander.symbols, expander.diagnostics);
        let written =
            Written { head, origin, place: declared.place, symbols: &symbols, fork, preference };
        rules.add(&shape, &written, expander.ranked, expander.symbols, expander.diagnostics);
    }
}
