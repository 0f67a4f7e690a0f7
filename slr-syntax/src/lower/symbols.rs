//! The grammar's symbols, and the lookup of names.

use super::unknown::{Usage, Vocabulary};
use crate::cfg::Removed;
use crate::declarations::DeclaredVariant;
use crate::name::Name;
use crate::types::shown_type;
use crate::{Diagnostics, NonterminalInfo, Options, TerminalInfo};
use indexmap::IndexMap;
use slr_core::{Definition, NonterminalId, NonterminalOrigin, Symbol, TerminalId};
use syn::ext::IdentExt;
use syn::{Ident, LitStr, Type};

/// What a variant's name stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Entry {
    Symbol(Symbol),
    /// The variant with this index, which is inline or has parameters.
    Template(usize),
}

impl Entry {
    pub fn template(self) -> Option<usize> {
        if let Self::Template(at) = self { Some(at) } else { None }
    }
}

/// The first terminal that has some text.
#[derive(Clone, Copy)]
struct Owner {
    terminal: TerminalId,
    /// Whether a mode, a guard or the parser decides where it matches, so that another may too.
    is_limited: bool,
    /// A second terminal with the text.
    rival: Option<TerminalId>,
}

#[derive(Default)]
pub(super) struct Symbols {
    pub definition: Definition,
    pub terminals: Vec<TerminalInfo>,
    pub nonterminals: Vec<NonterminalInfo>,
    pub mentions: Vec<Ident>,
    /// Whether some name was unknown, or meant two things.
    pub is_patched: bool,
    /// Whether some attribute other than a rule could not be read.
    pub has_gaps: bool,
    /// Whether two terminals have one text.
    pub has_rival_texts: bool,
    /// Whether each text in a rule is a terminal, as it is with a lexer.
    pub has_all_texts: bool,
    pub removed: Vec<Removed>,
    by_name: IndexMap<String, Entry>,
    by_text: IndexMap<String, Owner>,
}

impl Symbols {
    pub fn declare(
        &mut self,
        at: usize,
        variant: &DeclaredVariant,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Entry {
        let DeclaredVariant { name, ty, label, may_be_unused, .. } = variant;
        let spelled = name.unraw().to_string();
        let entry = if variant.rules.is_empty() {
            check_pattern(variant, options, diagnostics);
            Entry::Symbol(Symbol::Terminal(self.add_terminal(variant, diagnostics)))
        } else if variant.is_inline || !variant.parameters.is_empty() {
            Entry::Template(at)
        } else {
            let (place, ty, label) = (name.span().into(), ty.clone(), label.clone());
            let missing = variant.missing.clone();
            let info = NonterminalInfo { place, ty, may_be_unused: *may_be_unused, label, missing };
            let id = self.add_nonterminal(spelled.clone(), NonterminalOrigin::Written, info);
            Entry::Symbol(Symbol::Nonterminal(id))
        };
        if variant.alias.is_some() {
            return entry;
        }
        // rustc reports a repeated variant itself.
        self.is_patched |= *self.by_name.entry(spelled).or_insert(entry) != entry;
        entry
    }

    /// Adds a terminal that rules can name by its texts.
    pub fn add_terminal(
        &mut self,
        variant: &DeclaredVariant,
        diagnostics: &mut Diagnostics,
    ) -> TerminalId {
        let text = variant.texts().next().map(LitStr::value);
        let id = self.definition.add_terminal(variant.name.unraw().to_string(), text);
        for spelling in &variant.spellings {
            let is_limited = variant.contextual.is_some()
                || !spelling.modes.is_empty()
                || spelling.guard.is_some();
            if let Some(text) = spelling.text() {
                self.declare_text(
                    text,
                    Owner { terminal: id, is_limited, rival: None },
                    diagnostics,
                );
            }
        }
        self.terminals.push(TerminalInfo {
            id,
            name: variant.name.clone(),
            ty: variant.ty.clone(),
            pattern: variant.pattern.clone(),
            is_contextual: variant.contextual.is_some(),
            label: variant.label.clone(),
            missing: variant.missing.clone(),
            attributes: variant.attributes.clone(),
            discriminant: variant.discriminant.clone(),
            may_be_unused: variant.may_be_unused,
        });
        id
    }

    pub fn add_nonterminal(
        &mut self,
        name: String,
        origin: NonterminalOrigin,
        info: NonterminalInfo,
    ) -> NonterminalId {
        self.nonterminals.push(info);
        self.definition.add_nonterminal_of(name, origin)
    }

    fn declare_text(&mut self, text: &LitStr, new: Owner, diagnostics: &mut Diagnostics) {
        let first = self.by_text.entry(text.value()).or_insert(new);
        if first.terminal == new.terminal {
            return;
        }
        if first.is_limited || new.is_limited {
            first.rival = Some(new.terminal);
        } else {
            self.is_patched = true;
            self.has_rival_texts = true;
            let owner = &self.definition.terminals[first.terminal.index()].name;
            diagnostics
                .error(text.span(), format!("{:?} is already the text of `{owner}`", text.value()));
        }
    }

    fn entry(&mut self, name: &Name) -> Option<Entry> {
        let terminal = |id| Entry::Symbol(Symbol::Terminal(id));
        match (name, self.by_name.get(&name.to_string())) {
            (Name::Text(text), _) => {
                let owner = self.by_text.get(&text.value()).filter(|it| it.rival.is_none())?;
                Some(terminal(owner.terminal))
            }
            (Name::Variant(variant), Some(&entry)) => {
                self.mentions.push(variant.clone());
                Some(entry)
            }
            (Name::Variant(word), None) if word == "error" => Some(terminal(self.error())),
            (Name::Variant(_), None) => None,
        }
    }

    /// The terminal `error`, which its first use adds.
    pub fn error(&mut self) -> TerminalId {
        self.definition.error_terminal().unwrap_or_else(|| self.definition.add_error_terminal())
    }

    pub fn has_variant(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    pub fn find(&mut self, name: &Name) -> Option<Symbol> {
        if let Entry::Symbol(symbol) = self.entry(name)? { Some(symbol) } else { None }
    }

    /// What `name` stands for. An unknown name is reported.
    pub fn resolve_entry(&mut self, name: &Name, diagnostics: &mut Diagnostics) -> Option<Entry> {
        let entry = self.entry(name);
        if entry.is_none() {
            // The text may be that of an attribute which could not be read.
            if self.has_gaps && matches!(name, Name::Text(_)) {
                self.is_patched = true;
            } else {
                self.report(name, self.unknown(name, Usage::Alone), diagnostics);
            }
        }
        entry
    }

    /// The symbol that `name` is. Anything else is reported.
    pub fn resolve(&mut self, name: &Name, diagnostics: &mut Diagnostics) -> Option<Symbol> {
        if let Entry::Symbol(symbol) = self.resolve_entry(name, diagnostics)? {
            return Some(symbol);
        }
        self.report(
            name,
            format!("`{name}` is inline or has parameters, so only a rule can use it"),
            diagnostics,
        );
        None
    }

    pub fn spelling(&self, symbol: Symbol) -> String {
        crate::model::spelling_in(&self.definition, symbol)
    }

    /// Reports a mistake that changes the grammar.
    pub fn report(&mut self, name: &Name, message: String, diagnostics: &mut Diagnostics) {
        self.is_patched = true;
        diagnostics.error(name.span(), message);
    }

    /// The message for `name`, which stands for no symbol.
    pub fn unknown(&self, name: &Name, usage: Usage) -> String {
        let written = match name {
            Name::Variant(_) => name.to_string(),
            Name::Text(text) => text.value(),
        };
        if let (Name::Text(_), Some(&Owner { terminal, rival: Some(rival), .. })) =
            (name, self.by_text.get(&written))
        {
            let [one, other] =
                [terminal, rival].map(|id| &self.definition.terminals[id.index()].name);
            return format!(
                "`{one}` and `{other}` both have the text {name}; write the name of one"
            );
        }
        let names = self.by_name.keys().map(String::as_str).collect();
        let texts = self.by_text.keys().map(String::as_str).collect();
        let of_entry = |entry: &Entry| match *entry {
            Entry::Symbol(symbol) => self.value_type(symbol).map(shown_type),
            Entry::Template(_) => None,
        };
        let types = self
            .by_name
            .iter()
            .filter_map(|(name, entry)| Some((of_entry(entry)?, name.as_str())))
            .collect();
        Vocabulary {
            names,
            texts,
            types,
            removed: &self.removed,
            has_all_texts: self.has_all_texts,
        }
        .explain(name, usage)
    }

    /// A new terminal that takes the place of something unreadable.
    pub fn stand_in(&mut self) -> Symbol {
        self.is_patched = true;
        Symbol::Terminal(self.definition.add_terminal("?", None))
    }

    pub fn value_type(&self, symbol: Symbol) -> Option<&Type> {
        crate::model::value_type(&self.terminals, &self.nonterminals, symbol)
    }
}

fn check_pattern(variant: &DeclaredVariant, options: &Options, diagnostics: &mut Diagnostics) {
    let Some(pattern) = &variant.pattern else { return };
    if options.token.is_none() && !options.unreadable.contains(&"token") {
        let message = "`#[matches]` needs a token type of your own: add `token = YourToken` to `#[slr::grammar(...)]`";
        diagnostics.error(pattern.place, message);
    } else if pattern.tokens.is_empty() {
        diagnostics.error(pattern.place, "expected a pattern");
    } else if variant.ty.is_some() && pattern.bindings.is_empty() {
        let name = &variant.name;
        let message = format!("`{name}` has a value, so its pattern must bind a lower-case name");
        diagnostics.error(pattern.place, message);
    }
}
