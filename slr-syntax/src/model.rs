//! A grammar together with the Rust that belongs to each of its parts.

use crate::{Binding, Options, Pattern, Place};
use proc_macro2::TokenStream;
use slr_core::{Grammar, ItemId, NonterminalId, RuleId, Symbol, TerminalId};
use syn::{Attribute, Ident, Type};

/// Whether the core grammar is the one that its author meant.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Soundness {
    /// It is, though actions may be missing.
    Sound,
    /// Some part could not be read, and has a stand-in. Its conflicts would mean nothing.
    Patched,
}

/// A variant without rules.
pub struct TerminalInfo {
    /// Its id.
    pub id: TerminalId,
    /// The variant.
    pub name: Ident,
    /// The type of its value.
    pub ty: Option<Type>,
    /// `#[matches(...)]`.
    pub pattern: Option<Pattern>,
    /// The variant's attributes that are not the grammar's.
    pub attributes: Vec<Attribute>,
}

/// A variant with rules.
pub struct NonterminalInfo {
    /// The variant.
    pub name: Ident,
    /// The type of its value.
    pub ty: Option<Type>,
    /// Whether `#[allow(dead_code)]` covers it.
    pub may_be_unused: bool,
}

/// One named value that an action takes.
pub struct Argument {
    /// Its name.
    pub binding: Binding,
    /// Its type, or `None` for `()`.
    pub ty: Option<Type>,
}

/// The Rust after a `=>`, or the passing on of a rule's only value to another type.
pub struct Action {
    /// The values that it names.
    pub arguments: Vec<Argument>,
    /// What it yields, or `None` for `()`.
    pub ty: Option<Type>,
    /// The expression.
    pub code: TokenStream,
}

/// How a value is made from the symbols of a rule's body.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub enum Build {
    /// `()`.
    Unit,
    /// The value of the symbol at this place.
    Symbol(usize),
    /// The action with this index, applied to its arguments.
    Call(usize, Vec<Build>),
}

/// A rule's source and meaning.
pub struct RuleInfo {
    /// What stands in its `#[rule(...)]`.
    pub place: Place,
    /// The place of each symbol of its body.
    pub symbols: Vec<Place>,
    /// The value of its head.
    pub build: Build,
}

/// All that was read from an enum.
pub struct GrammarEnum {
    /// The enum's name.
    pub name: Ident,
    /// The arguments of the attribute.
    pub options: Options,
    /// The grammar itself.
    pub grammar: Grammar,
    /// Whether it is the one meant.
    pub soundness: Soundness,
    /// The terminals after the end of input, in order.
    pub terminals: Vec<TerminalInfo>,
    /// The nonterminals, in order.
    pub nonterminals: Vec<NonterminalInfo>,
    /// The rules, in order.
    pub rules: Vec<RuleInfo>,
    /// The attribute of each level of precedence.
    pub levels: Vec<Place>,
    /// The actions of the rules that could be read.
    pub actions: Vec<Action>,
    /// Each mention of a variant by its name.
    pub mentions: Vec<Ident>,
}

impl GrammarEnum {
    /// The source of `rule`.
    pub fn rule(&self, rule: RuleId) -> &RuleInfo {
        &self.rules[rule.index()]
    }

    /// The place of the symbol after the dot of `item`.
    pub fn symbol_after(&self, item: ItemId) -> Place {
        self.rule(self.grammar.item_rule(item)).symbols[self.grammar.dot(item)]
    }

    /// The variant of `nonterminal`.
    pub fn nonterminal(&self, nonterminal: NonterminalId) -> &NonterminalInfo {
        &self.nonterminals[nonterminal.index()]
    }

    /// The type of the value of `symbol`, if it has one.
    pub fn value_type(&self, symbol: Symbol) -> Option<&Type> {
        value_type(&self.terminals, &self.nonterminals, symbol)
    }
}

pub(crate) fn value_type<'a>(
    terminals: &'a [TerminalInfo],
    nonterminals: &'a [NonterminalInfo],
    symbol: Symbol,
) -> Option<&'a Type> {
    match symbol {
        Symbol::Terminal(id) => terminals.get(id.index().checked_sub(1)?)?.ty.as_ref(),
        Symbol::Nonterminal(id) => nonterminals[id.index()].ty.as_ref(),
    }
}

/// `symbol` as a rule would name it.
pub fn spelling(grammar: &Grammar, symbol: Symbol) -> String {
    let text =
        symbol.terminal().and_then(|id| grammar.definition().terminals[id.index()].text.as_ref());
    text.map_or_else(|| grammar.name(symbol).into(), |text| format!("{text:?}"))
}
