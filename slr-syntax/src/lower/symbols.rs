//! The grammar's symbols, and the lookup of names.

use crate::declarations::DeclaredVariant;
use crate::rule::Name;
use crate::{Diagnostics, NonterminalInfo, Options, TerminalInfo, nearest};
use indexmap::IndexMap;
use slr_core::{Definition, Symbol, TerminalId};
use syn::ext::IdentExt;
use syn::{Ident, LitStr, Type};

#[derive(Default)]
pub(super) struct Symbols {
    pub definition: Definition,
    pub terminals: Vec<TerminalInfo>,
    pub nonterminals: Vec<NonterminalInfo>,
    pub mentions: Vec<Ident>,
    /// Whether some name was unknown, or meant two things.
    pub is_patched: bool,
    by_name: IndexMap<String, Symbol>,
    by_text: IndexMap<String, TerminalId>,
}

impl Symbols {
    pub fn declare(
        &mut self,
        variant: &DeclaredVariant,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Symbol {
        let (name, ty) = (variant.name.clone(), variant.ty.clone());
        let spelled = name.unraw().to_string();
        let symbol = if variant.rules.is_empty() {
            let id =
                self.definition.add_terminal(&spelled, variant.text.as_ref().map(LitStr::value));
            if let Some(text) = &variant.text {
                self.declare_text(text, id, diagnostics);
            }
            check_pattern(variant, options, diagnostics);
            let (pattern, attributes) = (variant.pattern.clone(), variant.attributes.clone());
            self.terminals.push(TerminalInfo { id, name, ty, pattern, attributes });
            Symbol::Terminal(id)
        } else {
            self.nonterminals.push(NonterminalInfo {
                name,
                ty,
                may_be_unused: variant.may_be_unused,
            });
            Symbol::Nonterminal(self.definition.add_nonterminal(&spelled))
        };
        // rustc reports a repeated variant itself.
        self.is_patched |= *self.by_name.entry(spelled).or_insert(symbol) != symbol;
        symbol
    }

    fn declare_text(&mut self, text: &LitStr, id: TerminalId, diagnostics: &mut Diagnostics) {
        let first = *self.by_text.entry(text.value()).or_insert(id);
        if first != id {
            self.is_patched = true;
            let owner = &self.definition.terminals[first.index()].name;
            diagnostics
                .error(text.span(), format!("{:?} is already the text of `{owner}`", text.value()));
        }
    }

    pub fn find(&mut self, name: &Name) -> Option<Symbol> {
        match name {
            Name::Text(text) => self.by_text.get(&text.value()).copied().map(Symbol::Terminal),
            Name::Variant(variant) => {
                let symbol = *self.by_name.get(&name.to_string())?;
                self.mentions.push(variant.clone());
                Some(symbol)
            }
        }
    }

    /// Like [`find`](Self::find), but an unknown name is reported.
    pub fn resolve(&mut self, name: &Name, diagnostics: &mut Diagnostics) -> Option<Symbol> {
        let symbol = self.find(name);
        if symbol.is_none() {
            self.report(name, self.unknown(name), diagnostics);
        }
        symbol
    }

    /// Reports a mistake that changes the grammar.
    pub fn report(&mut self, name: &Name, message: String, diagnostics: &mut Diagnostics) {
        self.is_patched = true;
        diagnostics.error(name.span(), message);
    }

    fn unknown(&self, name: &Name) -> String {
        let written = match name {
            Name::Variant(_) => name.to_string(),
            Name::Text(text) => text.value(),
        };
        let variant =
            nearest(&written, self.by_name.keys().map(String::as_str)).map(|it| format!("`{it}`"));
        let text = nearest(&written, self.by_text.keys().map(String::as_str))
            .map(|it| format!("`{it:?}`"));
        let (meant, otherwise) = match name {
            Name::Variant(_) => (variant.or(text), "add a variant of that name".into()),
            Name::Text(_) => (text.or(variant), format!("put `#[token({name})]` on a variant")),
        };
        let advice = meant.map_or(otherwise, |meant| format!("did you mean {meant}?"));
        format!("unknown symbol `{name}`; {advice}")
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
    } else if variant.ty.is_some() && pattern.bindings.len() != 1 {
        let (name, count) = (&variant.name, pattern.bindings.len());
        let message = format!(
            "`{name}` has a value, so its pattern must bind one lower-case name, not {count}"
        );
        diagnostics.error(pattern.place, message);
    }
}
