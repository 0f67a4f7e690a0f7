//! From a written rule to core rules, and the way to make the value of each.

use super::expand::Scope;
use super::piece::{Piece, Product, Sequence, Yield};
use super::{Instance, Lowering, precedence};
use crate::declarations::{DeclaredRule, DeclaredVariant};
use crate::expression::joined;
use crate::rule::WrittenRule;
use crate::{
    Action, ActionId, Argument, ArgumentType, Binding, Build, Combiner, Place, RuleInfo, Step,
};
use proc_macro2::TokenStream;
use quote::ToTokens;
use slr_core::{NonterminalId, Origin, Rule, Symbol};
use syn::Ident;

/// The most plain rules that a grammar may stand for.
const MAX_RULES: usize = 100_000;

/// Turns the choice of one sequence for each element into the rule's value.
type Valuer<'a> = Box<dyn Fn(Product) -> (Sequence, Build) + 'a>;

impl<'v> Lowering<'v> {
    /// Adds the rules of one nonterminal.
    pub(super) fn add_rules(&mut self, Instance { head, variant, scope }: Instance<'v>) {
        let yields = Yield::of(self.symbols.nonterminals[head.index()].ty.clone());
        for declared in &variant.rules {
            let piece = self.rule(variant, declared, &yields, &scope);
            let elements = declared.rule.as_ref().map_or(&[][..], |rule| &rule.elements);
            let is_plain = scope.is_empty()
                && matches!(&*piece.sequences, [(only, _)]
                if only.symbols.len() == elements.len() && joined(only.symbols.iter().map(|&it| self.symbols.spelling(it)), " ") == piece.name);
            let origin = match joined(elements.iter().map(|it| &it.expression), " ") {
                _ if is_plain => Origin::Written,
                body => {
                    let text = format!(
                        "{} -> {}",
                        variant.name,
                        if body.is_empty() { "ε" } else { &body }
                    );
                    Origin::Expanded { from: declared.id, text }
                }
            };
            let symbols = if is_plain {
                elements.iter().map(|it| it.expression.place).collect()
            } else {
                Vec::new()
            };
            self.add_sequences(head, piece, &origin, declared.place, &symbols);
        }
    }

    pub(super) fn add_sequences(
        &mut self,
        head: NonterminalId,
        piece: Piece,
        origin: &Origin,
        place: Place,
        symbols: &[Place],
    ) {
        if self.rules.len() + piece.sequences.len() > MAX_RULES {
            self.symbols.is_patched = true;
            if !std::mem::replace(&mut self.has_overflowed, true) {
                self.diagnostics.error(
                    place,
                    format!("written out, the grammar has more than {MAX_RULES} rules"),
                );
            }
            let body = vec![self.symbols.stand_in()];
            self.symbols.definition.add_rule(Rule::new(head, body));
            return self.rules.push(RuleInfo { place, symbols: Vec::new(), build: Build::Unit });
        }
        let mut repeated = None;
        for (Sequence { symbols: body, prec, gives_way_to }, build) in piece.sequences {
            if self.seen.insert((head, body.clone())) {
                self.symbols.definition.add_rule(Rule {
                    head,
                    body,
                    prec,
                    gives_way_to,
                    origin: origin.clone(),
                });
                self.rules.push(RuleInfo { place, symbols: symbols.to_vec(), build });
            } else {
                repeated.get_or_insert(body);
            }
        }
        if let Some(body) = repeated {
            self.report_repeat(head, &body, *origin != Origin::Written, place);
        }
    }

    fn report_repeat(
        &mut self,
        head: NonterminalId,
        body: &[Symbol],
        is_expanded: bool,
        place: Place,
    ) {
        let head = &self.symbols.definition.nonterminals[head.index()].name;
        let message = match joined(body.iter().map(|&it| self.symbols.spelling(it)), " ") {
            _ if !is_expanded => format!("`{head}` already has a rule with these symbols"),
            body if body.is_empty() => {
                format!("`{head}` can be empty in two ways, and this rule gives one")
            }
            body => format!("`{head}` can be `{body}` in two ways, and this rule gives one"),
        };
        self.diagnostics.error(place, message);
    }

    /// All that one written rule stands for.
    pub(super) fn rule(
        &mut self,
        variant: &'v DeclaredVariant,
        declared: &DeclaredRule,
        yields: &Yield,
        scope: &Scope,
    ) -> Piece {
        let Some(written) = &declared.rule else { return self.broken() };
        if !self.has_clear_bindings(written, scope) {
            return self.broken();
        }
        let outer = self.reading.replace(variant);
        let pieces: Vec<Piece> =
            written.elements.iter().map(|it| self.piece(&it.expression, scope)).collect();
        self.reading = outer;
        let (symbols, diagnostics) = (&mut self.symbols, &mut *self.diagnostics);
        let prec =
            written.prec.as_ref().and_then(|name| self.ranked.resolve(name, symbols, diagnostics));
        let shifted = |name| precedence::terminal(name, "can be shifted", symbols, diagnostics);
        let gives_way_to: Vec<_> = written.shifts.iter().filter_map(shifted).collect();

        let is_broken = pieces.iter().any(|it| it.is_broken);
        let valuer = match &written.action {
            _ if is_broken => None,
            Some(code) => self.with_action(written, code, &pieces, yields),
            None => self.without_action(&variant.name, written, &pieces, yields, declared.place),
        };
        let finish = |product: Product| {
            let (mut sequence, value) = match &valuer {
                Some(valuer) => valuer(product),
                None => product.combine(Combiner::Tuple, |_| false),
            };
            sequence.prec = prec.clone().or(sequence.prec);
            sequence.gives_way_to.extend(&gives_way_to);
            (sequence, value)
        };
        let sequences = self.product(&pieces, declared.place).into_iter().map(finish).collect();
        Piece {
            name: joined(pieces.iter().map(|it| &it.name), " "),
            has_mark: false,
            yields: yields.clone(),
            sequences,
            is_broken,
        }
    }

    /// In `name @at:B`, a `name` that is also a symbol could be meant either way.
    fn has_clear_bindings(&mut self, written: &WrittenRule, scope: &Scope) -> bool {
        for element in written.elements.iter().filter(|it| it.span.is_some()) {
            if let Some(Binding { mutability: None, name }) = &element.value
                && (self.variants.iter().any(|it| it.name == *name)
                    || scope.iter().any(|(parameter, _)| name == parameter))
            {
                let message = format!(
                    "before `@`, `{name}` could be a symbol or a name for a value; \
                     write `({name})` for the symbol, or choose another name"
                );
                self.diagnostics.error(name.span(), message);
                return false;
            }
        }
        true
    }

    /// The type of a piece whose value is wanted. `Err` if it has none, which is reported.
    fn wanted_type(&mut self, piece: &Piece) -> Result<ArgumentType, ()> {
        if let Yield::Mixed(place) = piece.yields {
            let message = "these alternatives have different types, so their value cannot be used; \
                           give them a variant of their own, with a rule for each";
            self.diagnostics.error(place, message);
            return Err(());
        }
        Ok(ArgumentType::Value(piece.yields.ty()))
    }

    fn add_action(&mut self, action: Action) -> Combiner {
        self.actions.push(action);
        Combiner::Action(ActionId(self.actions.len() - 1))
    }

    fn with_action<'r>(
        &mut self,
        written: &'r WrittenRule,
        code: &TokenStream,
        pieces: &[Piece],
        yields: &Yield,
    ) -> Option<Valuer<'r>> {
        let span = |name: &Ident| Argument {
            binding: Binding { mutability: None, name: name.clone() },
            ty: ArgumentType::Span,
        };
        let mut arguments = Vec::new();
        for (element, piece) in written.elements.iter().zip(pieces) {
            if let Some(binding) = element.value.clone() {
                arguments.push(Argument { binding, ty: self.wanted_type(piece).ok()? });
            }
            arguments.extend(element.span.as_ref().map(span));
        }
        arguments.extend(written.span.as_ref().map(span));
        let action = self.add_action(Action { arguments, ty: yields.ty(), code: code.clone() });
        Some(Box::new(move |Product { sequence, parts }| {
            let mut steps = Vec::new();
            for (element, (value, places)) in written.elements.iter().zip(parts) {
                if element.value.is_some() {
                    steps.push(Step::Keep(value))
                } else {
                    value.discard(&mut steps)
                }
                steps.extend(element.span.as_ref().map(|_| Step::Keep(Build::Span(places))));
            }
            steps.extend(
                written.span.as_ref().map(|_| Step::Keep(Build::Span(0..sequence.symbols.len()))),
            );
            (sequence, Build::Combine(action, steps))
        }))
    }

    /// A rule of a nonterminal with a value passes on its own only value.
    fn without_action(
        &mut self,
        head: &Ident,
        written: &WrittenRule,
        pieces: &[Piece],
        yields: &Yield,
        place: Place,
    ) -> Option<Valuer<'static>> {
        let ty = yields.ty()?;
        let valued: Vec<usize> =
            (0..pieces.len()).filter(|&at| pieces[at].yields.counts()).collect();
        let [only] = *valued else {
            let has = match valued.len() {
                // In a rule with parameters, an argument without a value makes the type `()`.
                0 if ty.to_token_stream().to_string() == "()" => return None,
                0 => "no symbol with a value".into(),
                count => format!("{count} symbols with values"),
            };
            self.diagnostics.error(
                place,
                format!(
                    "missing action: `{head}` needs a value, and this rule has {has}; add `=> ...`"
                ),
            );
            return None;
        };
        let own_type = self.wanted_type(&pieces[only]).ok()?;
        let mut combiner = Combiner::Tuple;
        if pieces[only].yields.ty().to_token_stream().to_string()
            != ty.to_token_stream().to_string()
        {
            // The types may still be one, under two names. If not, rustc says so at the symbol.
            let name = Ident::new("value", written.elements[only].expression.place.first);
            let code = name.to_token_stream();
            let argument = Argument { binding: Binding { mutability: None, name }, ty: own_type };
            combiner = self.add_action(Action { arguments: vec![argument], ty: Some(ty), code });
        }
        Some(Box::new(move |product| product.combine(combiner, |at| at == only)))
    }
}
