//! A grammar together with the Rust that belongs to each of its parts.

use crate::diagnostic::Doubt;
use crate::listing::Listed;
use crate::{ActionKind, Binding, Chain, Lexer, Lossless, Meaning, Options, Pattern, Place};
use proc_macro2::{TokenStream, TokenTree};
use slr_core::{
    Analysis, Definition, Grammar, ItemId, NonterminalId, RuleId, Symbol, TerminalId, TooLarge,
};
use std::cell::OnceCell;
use std::rc::Rc;
use syn::{Attribute, Ident, Type};

/// Whether the core grammar is the one that its author meant.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Soundness {
    /// It is, though actions may be missing.
    Sound,
    /// Some part could not be read, and has a stand-in. Its conflicts would mean nothing.
    Patched,
    /// Some rule was read as another. Its defects and the types in its actions mean nothing either.
    Misread,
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
    /// `#[contextual]`.
    pub is_contextual: bool,
    /// `#[label(...)]`.
    pub label: Option<String>,
    /// The expression in `#[missing(...)]`.
    pub missing: Option<TokenStream>,
    /// The variant's attributes that are not the grammar's.
    pub attributes: Vec<Attribute>,
    /// The variant's discriminant, if the enum gives any.
    pub discriminant: Option<TokenStream>,
    /// Whether it may never match without a warning.
    pub may_be_unused: bool,
}

/// A nonterminal's source and meaning.
pub struct NonterminalInfo {
    /// Its variant's name, or the first use of the repetition.
    pub place: Place,
    /// The type of its value.
    pub ty: Option<Type>,
    /// Whether it may be unreachable without a warning.
    pub may_be_unused: bool,
    /// `#[label(...)]`.
    pub label: Option<String>,
    /// The expression in `#[missing(...)]`.
    pub missing: Option<TokenStream>,
}

impl NonterminalInfo {
    /// One that no variant stands for by itself.
    pub(crate) fn made_up(place: Place, ty: Option<Type>) -> Self {
        Self { place, ty, may_be_unused: true, label: None, missing: None }
    }
}

/// A symbol that a parse can begin with.
pub struct Start {
    /// The nonterminal.
    pub symbol: NonterminalId,
    /// Its place among the core grammar's start symbols.
    pub number: usize,
    /// The variant that `#[start]` marks, or `None` for what `parse` reads.
    pub variant: Option<Ident>,
}

/// One named thing that an action takes.
pub struct Argument {
    /// Its name.
    pub binding: Binding,
    /// What it is.
    pub ty: ArgumentType,
}

impl Argument {
    pub(crate) fn span(name: &Ident) -> Self {
        Self { binding: Binding::plain(name.clone()), ty: ArgumentType::Span }
    }
}

/// The type of an [`Argument`].
#[allow(clippy::large_enum_variant, reason = "nearly all are values")]
pub enum ArgumentType {
    /// This type, or `()`.
    Value(Option<Type>),
    /// A range of locations.
    Span,
}

/// The Rust after a `=>`, or the passing on of a rule's only value to another type.
pub struct Action {
    /// The values that it names.
    pub arguments: Vec<Argument>,
    /// What it yields, or `None` for `()`.
    pub ty: Option<Type>,
    /// The expression.
    pub code: TokenStream,
    /// Where that comes from.
    pub origin: ActionOrigin,
    /// How it may fail.
    pub kind: ActionKind,
}

/// Where the code of an [`Action`] comes from.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum ActionOrigin {
    /// The user wrote it.
    Written,
    /// The rule has no action. The code is the name of its only value, at the place of the symbol.
    PassedOn,
}

impl Action {
    /// One that names no value.
    pub(crate) fn plain(ty: Option<Type>, code: &[TokenTree]) -> Self {
        let code = code.iter().cloned().collect();
        Self {
            arguments: Vec::new(),
            ty,
            code,
            origin: ActionOrigin::Written,
            kind: ActionKind::Value,
        }
    }

    /// `_`, for a type that is not known.
    pub(crate) fn any_type() -> Type {
        Type::Verbatim(quote::quote!(_))
    }
}

/// The Rust after a `=>`, whatever is wrong with the rule before it.
#[derive(Clone)]
pub struct WrittenAction {
    /// Each name that the rule may have been meant to bind.
    pub names: Vec<Ident>,
    /// The expression.
    pub code: TokenStream,
    /// Whether it is also one of [`GrammarEnum::actions`].
    pub is_used: bool,
}

/// A rule's source and meaning.
pub struct RuleInfo {
    /// What stands in its `#[rule(...)]`.
    pub place: Place,
    /// The place of each symbol of its body, if that is as it was written.
    pub symbols: Vec<Place>,
    /// What it does with the values.
    pub meaning: Meaning,
    /// That of each symbol of its body.
    pub fields: Vec<Field>,
    /// Whether it is one symbol, and not for the lack of an optional part.
    pub is_one_symbol: bool,
}

/// What a symbol is called in a lossless tree.
#[derive(Clone, Debug, Eq, PartialEq)]
pub enum Field {
    /// Its own rule does not say. In a list, it is called what the list is.
    Open,
    /// Nothing.
    None,
    /// The name of this binding.
    Named(Rc<str>),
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
    /// The entry points. The first is that of `parse`. There are none if that is unknown.
    pub starts: Vec<Start>,
    /// The lexer, if the grammar asks for one.
    pub lexer: Option<Lexer>,
    /// `#[lossless]`.
    pub lossless: Option<Lossless>,
    /// The terminals that have a variant, in order. They come after the end of input.
    pub terminals: Vec<TerminalInfo>,
    /// The nonterminals, in order.
    pub nonterminals: Vec<NonterminalInfo>,
    /// The type of the value of `error`, if some rule has `!`.
    pub rejection: Option<Type>,
    /// Whether some rule has `@L` or `@R`.
    pub has_positions: bool,
    /// The rules, in order.
    pub rules: Vec<RuleInfo>,
    /// The written rules that became chains.
    pub chains: Vec<Chain>,
    /// The attribute of each level of precedence.
    pub levels: Vec<Place>,
    /// The actions of the rules that could be read.
    pub actions: Vec<Action>,
    /// Those of all the rules, if the grammar has a mistake.
    pub written_actions: Vec<WrittenAction>,
    /// Each mention of a variant by its name.
    pub mentions: Vec<Ident>,
    /// The written rules of each variant.
    pub listing: Vec<Listed>,
    pub(crate) doubts: Vec<Doubt>,
    pub(crate) analysis: OnceCell<Result<Analysis, TooLarge>>,
}

impl GrammarEnum {
    /// Its table, which the first call builds.
    pub(crate) fn analysis(&self) -> &Result<Analysis, TooLarge> {
        self.analysis.get_or_init(|| Analysis::new(&self.grammar, self.options.algorithm))
    }

    /// The `#[contextual]` terminals.
    pub fn contextual(&self) -> Vec<TerminalId> {
        self.terminals.iter().filter(|it| it.is_contextual).map(|it| it.id).collect()
    }

    /// The source of `rule`.
    pub fn rule(&self, rule: RuleId) -> &RuleInfo {
        &self.rules[rule.index()]
    }

    /// The place of the symbol after the dot of `item`.
    pub fn symbol_after(&self, item: ItemId) -> Place {
        let rule = self.rule(self.grammar.item_rule(item));
        rule.symbols.get(self.grammar.dot(item)).copied().unwrap_or(rule.place)
    }

    /// The variant of `terminal`. The end and `error` have none.
    pub fn terminal(&self, terminal: TerminalId) -> Option<&TerminalInfo> {
        terminal_info(&self.terminals, terminal)
    }

    /// The variant of `nonterminal`.
    pub fn nonterminal(&self, nonterminal: NonterminalId) -> &NonterminalInfo {
        &self.nonterminals[nonterminal.index()]
    }

    /// The value of `symbol` where it is missing.
    pub fn missing(&self, symbol: Symbol) -> Option<&TokenStream> {
        match symbol {
            Symbol::Terminal(id) => self.terminal(id)?.missing.as_ref(),
            Symbol::Nonterminal(id) => self.nonterminal(id).missing.as_ref(),
        }
    }

    /// The type of the value of `symbol`, if it has one.
    pub fn value_type(&self, symbol: Symbol) -> Option<&Type> {
        match symbol.terminal() {
            Some(id) if Some(id) == self.grammar.definition().error_terminal() => {
                self.rejection.as_ref()
            }
            _ => value_type(&self.terminals, &self.nonterminals, symbol),
        }
    }
}

fn terminal_info(terminals: &[TerminalInfo], id: TerminalId) -> Option<&TerminalInfo> {
    terminals.get(id.index().checked_sub(1)?)
}

pub(crate) fn value_type<'a>(
    terminals: &'a [TerminalInfo],
    nonterminals: &'a [NonterminalInfo],
    symbol: Symbol,
) -> Option<&'a Type> {
    match symbol {
        Symbol::Terminal(id) => terminal_info(terminals, id)?.ty.as_ref(),
        Symbol::Nonterminal(id) => nonterminals[id.index()].ty.as_ref(),
    }
}

/// `symbol` as a rule would name it.
pub fn spelling(grammar: &Grammar, symbol: Symbol) -> String {
    spelling_in(grammar.definition(), symbol)
}

pub(crate) fn spelling_in(definition: &Definition, symbol: Symbol) -> String {
    match symbol {
        Symbol::Terminal(id) => {
            let terminal = &definition.terminals[id.index()];
            terminal.text.as_ref().map_or_else(|| terminal.name.clone(), |text| format!("{text:?}"))
        }
        Symbol::Nonterminal(id) => definition.nonterminals[id.index()].name.clone(),
    }
}
