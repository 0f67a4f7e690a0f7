//! Adds the core rules that a shape stands for: written out, or as a chain.

use super::chain::{Link, Links, RestId, chain, inherited_name};
use super::fields::{Namings, Substance, fields};
use super::precedence::Ranked;
use super::shape::Shape;
use super::symbols::Symbols;
use super::twice::form_twice;
use super::write_out::write_out;
use crate::diagnostic::{Diagnostics, Place};
use crate::expression::joined;
use crate::model::{Field, NonterminalInfo, RuleInfo};
use crate::value::{Build, Chain, ChainId, Meaning};
use indexmap::{IndexMap, IndexSet};
use slr_core::{Fork, NonterminalId, NonterminalOrigin, Origin, Prec, Preference, Rule, Symbol};

/// The most plain rules that a grammar may stand for.
const MAX_RULES: usize = 100_000;
/// A rule with no more forms than this is written out, which parses a little faster.
const FEW_FORMS: usize = 32;
/// The most forms, and the most symbols and actions in them, that are ever written out.
const MAX_FORMS: usize = 4096;
const MAX_SIZE_WRITTEN_OUT: usize = 200_000;
/// The most symbols in a rule that becomes a chain.
const MAX_CHAIN: usize = 2000;

/// What becomes of a rule that has several forms.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Expansion {
    /// Whichever of the other two suits it.
    Fitting,
    /// A plain rule for each form, if the limits allow.
    WrittenOut,
    /// A chain of rules, if the limits allow.
    Chained,
}

/// Where some rules come from.
pub(super) struct Written<'a> {
    pub head: NonterminalId,
    pub origin: Origin,
    pub place: Place,
    /// The place of each symbol, if there is one rule and it is as it was written.
    pub symbols: &'a [Place],
    pub fork: Fork,
    pub preference: Preference,
}

impl Written<'_> {
    /// One without marks.
    pub fn new(head: NonterminalId, origin: Origin, place: Place) -> Self {
        Self {
            head,
            origin,
            place,
            symbols: &[],
            fork: Fork::Never,
            preference: Preference::default(),
        }
    }
}

pub(super) struct Rules {
    pub infos: Vec<RuleInfo>,
    pub chains: Vec<Chain>,
    expansion: Expansion,
    seen: IndexSet<(NonterminalId, Vec<Symbol>)>,
    rests_made: IndexMap<NonterminalId, usize>,
}

/// The rules of one written rule, while they are being added.
struct Adder<'a> {
    rules: &'a mut Rules,
    symbols: &'a mut Symbols,
    written: &'a Written<'a>,
    /// The first body that a head got twice.
    repeated: Option<Vec<Symbol>>,
}

impl Rules {
    pub fn new(expansion: Expansion) -> Self {
        Self {
            infos: Vec::new(),
            chains: Vec::new(),
            expansion,
            seen: IndexSet::new(),
            rests_made: IndexMap::new(),
        }
    }

    pub fn is_full(&self) -> bool {
        self.infos.len() > MAX_RULES
    }

    pub fn add(
        &mut self,
        shape: &Shape,
        written: &Written<'_>,
        ranked: &Ranked,
        symbols: &mut Symbols,
        diagnostics: &mut Diagnostics,
    ) {
        let can_chain = shape.places <= MAX_CHAIN;
        let can_write_out =
            shape.forms <= MAX_FORMS && shape.size_written_out <= MAX_SIZE_WRITTEN_OUT;
        let prefers_chain = match self.expansion {
            Expansion::Fitting => shape.forms > FEW_FORMS && shape.forms / 2 > shape.places,
            Expansion::WrittenOut => false,
            Expansion::Chained => shape.forms > 1,
        };
        let was_full = self.is_full();
        let mut adder = Adder { rules: self, symbols, written, repeated: None };
        let mistake = if was_full {
            adder.add_stand_in(written.head);
            None
        } else if can_chain && (prefers_chain || !can_write_out) {
            adder.add_chain(shape, ranked)
        } else if can_write_out {
            adder.add_forms(shape)
        } else {
            adder.add_stand_in(written.head);
            Some(format!(
                "this rule is too large: with its inline parts it has more than {MAX_CHAIN} \
                 symbols; move some into a nonterminal of their own"
            ))
        };
        if let Some(message) = mistake {
            diagnostics.error(written.place, message);
        } else if self.is_full() && !was_full {
            symbols.is_patched = true;
            let message = format!("written out, the grammar has more than {MAX_RULES} rules");
            diagnostics.error(written.place, message);
        }
    }
}

impl Adder<'_> {
    fn add_rule(&mut self, rule: Rule, meaning: Meaning, fields: Vec<Field>, is_one_symbol: bool) {
        if !self.rules.seen.insert((rule.head, rule.body.clone())) {
            self.repeated.get_or_insert(rule.body);
            return;
        }
        let Written { head, origin, place, symbols, fork, preference } = self.written;
        // The rests of a chain have no rivals but each other.
        let preference = if rule.head == *head { *preference } else { Preference::default() };
        self.symbols.definition.add_rule(Rule {
            origin: origin.clone(),
            fork: fork.clone(),
            preference,
            ..rule
        });
        self.rules.infos.push(RuleInfo {
            place: *place,
            symbols: symbols.to_vec(),
            meaning,
            fields,
            is_one_symbol,
        });
    }

    fn add_stand_in(&mut self, head: NonterminalId) {
        let body = vec![self.symbols.stand_in()];
        self.add_rule(Rule::new(head, body), Meaning::Build(Build::Unit), vec![Field::Open], false);
    }

    fn head_name(&self) -> &str {
        &self.symbols.definition.nonterminals[self.written.head.index()].name
    }

    /// Returns the mistake in the rule, if it has one.
    fn add_forms(&mut self, shape: &Shape) -> Option<String> {
        for (form, build) in write_out(shape) {
            let is_one_symbol = form.symbols.len() == 1 && !form.has_omissions;
            let fields = self.fields(&form.symbols, &form.namings);
            let rule = Rule {
                prec: form.prec.into(),
                gives_way_to: form.gives_way_to,
                ..Rule::new(self.written.head, form.symbols)
            };
            self.add_rule(rule, Meaning::Build(build), fields, is_one_symbol);
        }
        Some(self.twice(self.repeated.as_ref()?))
    }

    fn fields(&self, body: &[Symbol], namings: &Namings) -> Vec<Field> {
        let terminals = &self.symbols.definition.terminals;
        fields(body, namings, |symbol| match symbol.terminal() {
            Some(id) if terminals[id.index()].text.is_some() => Substance::FixedText,
            _ if self.symbols.value_type(symbol).is_some() => Substance::Value,
            _ => Substance::NoValue,
        })
    }

    /// The message for a `body` that the head has twice.
    fn twice(&self, body: &[Symbol]) -> String {
        let head = self.head_name();
        match joined(body.iter().map(|&symbol| self.symbols.spelling(symbol)), " ") {
            _ if self.written.origin == Origin::Written => {
                format!("`{head}` already has a rule with these symbols")
            }
            body if body.is_empty() => {
                format!("`{head}` can be empty in two ways, and this rule gives one")
            }
            body => format!("`{head}` can be `{body}` in two ways, and this rule gives one"),
        }
    }

    /// Returns the mistake in the rule, if it has one.
    fn add_chain(&mut self, shape: &Shape, ranked: &Ranked) -> Option<String> {
        let (links, build) = chain(shape);
        if links.is_ambiguous {
            self.add_stand_in(self.written.head);
            return Some("a part of this rule can be empty in two ways".into());
        }
        if let Some(form) = form_twice(shape, &links.symbols) {
            self.add_stand_in(self.written.head);
            return Some(self.twice(&form));
        }
        let id = ChainId(self.rules.chains.len());
        let fields = self.fields(&links.symbols, &links.namings);
        let mut rests =
            Rests { inheriting: links.inheriting(), fields, ranked, made: IndexMap::new() };
        for link in &links.first {
            let start = Start { head: self.written.head, prec: &Prec::LastTerminal };
            self.add_link(&links, link, start, Some(id), &mut rests);
        }
        let mut done = 0;
        while let Some(((rest, prec), &head)) = rests.made.get_index(done) {
            let (rest, prec) = (*rest, prec.clone());
            done += 1;
            if self.rules.is_full() {
                self.add_stand_in(head);
                continue;
            }
            for link in &links.rests[rest.0] {
                self.add_link(&links, link, Start { head, prec: &prec }, None, &mut rests);
            }
        }
        self.rules.chains.push(Chain { head: self.written.head, symbols: links.symbols, build });
        Some(self.twice(self.repeated.as_ref()?))
    }

    fn add_link(
        &mut self,
        links: &Links,
        link: &Link,
        start: Start<'_>,
        begins: Option<ChainId>,
        rests: &mut Rests<'_>,
    ) {
        let places: Vec<usize> = link.places_reversed.iter().rev().copied().collect();
        let mut rule = Rule::new(start.head, places.iter().map(|&at| links.symbols[at]).collect());
        match link.rest {
            Some(rest) => {
                let prec = links.prec_after(start.prec, link);
                rule.body.push(Symbol::Nonterminal(self.rest(rest, prec, rests)));
            }
            None => {
                rule.prec = link.prec.clone().unwrap_or_else(|| start.prec.clone());
                rule.gives_way_to.clone_from(&link.gives_way_to);
            }
        }
        let own = places.iter().map(|&at| rests.fields[at].clone());
        let fields = own.chain(link.rest.map(|_| Field::Open)).collect();
        self.add_rule(rule, Meaning::Link { places, begins }, fields, false);
    }

    /// The nonterminal for `rest`, in a form whose precedence so far is `prec`.
    fn rest(&mut self, rest: RestId, prec: Prec, rests: &mut Rests<'_>) -> NonterminalId {
        let matters = rests.inheriting[rest.0]
            && inherited_name(&prec).is_some_and(|name| rests.ranked.contains(&name));
        let key = (rest, if matters { prec } else { Prec::LastTerminal });
        *rests.made.entry(key).or_insert_with(|| {
            let origin = NonterminalOrigin::Rest(self.written.head);
            let count = self.rules.rests_made.entry(self.written.head).or_default();
            *count += 1;
            let number = *count;
            let name = format!("{}…{number}", self.head_name());
            let info = NonterminalInfo::made_up(self.written.place, None);
            self.symbols.add_nonterminal(name, origin, info)
        })
    }
}

/// What a link is a rule of, and the precedence of the form up to there.
#[derive(Clone, Copy)]
struct Start<'a> {
    head: NonterminalId,
    prec: &'a Prec,
}

/// The nonterminals of one chain. A rest has one for each precedence that it may be handed.
struct Rests<'a> {
    inheriting: Vec<bool>,
    /// That of each symbol of the chain.
    fields: Vec<Field>,
    ranked: &'a Ranked,
    made: IndexMap<(RestId, Prec), NonterminalId>,
}
