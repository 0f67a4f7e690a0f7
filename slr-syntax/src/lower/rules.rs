//! From a written rule to a core rule and the way to make its value.

use super::precedence::{self, Ranked};
use super::symbols::Symbols;
use crate::declarations::DeclaredRule;
use crate::rule::WrittenRule;
use crate::{Action, Argument, Binding, Build, Diagnostics, Place, RuleInfo};
use indexmap::IndexSet;
use quote::ToTokens;
use slr_core::{NonterminalId, Rule, Symbol};
use syn::Ident;

pub(super) struct Lowering<'a> {
    pub symbols: Symbols,
    pub rules: Vec<RuleInfo>,
    pub actions: Vec<Action>,
    ranked: Ranked,
    seen: IndexSet<(NonterminalId, Vec<Symbol>)>,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Lowering<'a> {
    pub fn new(symbols: Symbols, ranked: Ranked, diagnostics: &'a mut Diagnostics) -> Self {
        Self {
            symbols,
            rules: Vec::new(),
            actions: Vec::new(),
            ranked,
            seen: IndexSet::new(),
            diagnostics,
        }
    }

    pub fn add(&mut self, head: NonterminalId, declared: &DeclaredRule) {
        let place = declared.place;
        let Some(written) = &declared.rule else {
            let body = vec![self.symbols.stand_in()];
            self.symbols.definition.add_rule(Rule::new(head, body));
            return self.rules.push(RuleInfo { place, symbols: vec![place], build: Build::Unit });
        };
        let (symbols, diagnostics) = (&mut self.symbols, &mut *self.diagnostics);
        let found: Vec<_> =
            written.elements.iter().map(|it| symbols.resolve(&it.symbol, diagnostics)).collect();
        let body =
            found.iter().map(|symbol| symbol.unwrap_or_else(|| symbols.stand_in())).collect();
        let prec =
            written.prec.as_ref().and_then(|name| self.ranked.resolve(name, symbols, diagnostics));
        let shifted = |name| precedence::terminal(name, "can be shifted", symbols, diagnostics);
        let rule = Rule {
            head,
            body,
            prec,
            gives_way_to: written.shifts.iter().filter_map(shifted).collect(),
        };

        if !self.seen.insert((head, rule.body.clone())) {
            let head = &self.symbols.nonterminals[head.index()].name;
            return self
                .diagnostics
                .error(place, format!("`{head}` already has a rule with these symbols"));
        }
        let build =
            if found.contains(&None) { Build::Unit } else { self.build(&rule, written, place) };
        let symbols = written.elements.iter().map(|element| element.symbol.span().into()).collect();
        self.symbols.definition.add_rule(rule);
        self.rules.push(RuleInfo { place, symbols, build });
    }

    fn build(&mut self, rule: &Rule, written: &WrittenRule, place: Place) -> Build {
        let type_at = |at: usize| self.symbols.value_type(rule.body[at]).cloned();
        let ty = self.symbols.value_type(Symbol::Nonterminal(rule.head)).cloned();
        if let Some(code) = written.action.clone() {
            let (mut arguments, mut values) = (Vec::new(), Vec::new());
            for (at, element) in written.elements.iter().enumerate() {
                if let Some(binding) = element.binding.clone() {
                    let ty = type_at(at);
                    values.push(if ty.is_some() { Build::Symbol(at) } else { Build::Unit });
                    arguments.push(Argument { binding, ty });
                }
            }
            self.actions.push(Action { arguments, ty, code });
            return Build::Call(self.actions.len() - 1, values);
        }
        let Some(ty) = ty else { return Build::Unit };
        let valued: Vec<_> =
            (0..rule.body.len()).filter_map(|at| Some((at, type_at(at)?))).collect();
        let [(at, own_type)] = &*valued else {
            let head = &self.symbols.nonterminals[rule.head.index()].name;
            let has = match valued.len() {
                0 => "no symbol with a value".into(),
                count => format!("{count} symbols with values"),
            };
            let message = format!(
                "missing action: `{head}` needs a value, and this rule has {has}; add `=> ...`"
            );
            self.diagnostics.error(place, message);
            return Build::Unit;
        };
        if own_type.to_token_stream().to_string() == ty.to_token_stream().to_string() {
            return Build::Symbol(*at);
        }
        // The types may still be one, under two names. If not, rustc says so at the symbol.
        let name = Ident::new("value", written.elements[*at].symbol.span());
        let code = name.to_token_stream();
        let argument =
            Argument { binding: Binding { mutability: None, name }, ty: Some(own_type.clone()) };
        self.actions.push(Action { arguments: vec![argument], ty: Some(ty), code });
        Build::Call(self.actions.len() - 1, vec![Build::Symbol(*at)])
    }
}
