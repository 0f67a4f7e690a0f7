//! A shape as a chain of short rules, whose number grows with its length and not with its forms.
//!
//! `A B? C? D?` becomes
//!
//! ```text
//! Head  -> A | A Rest1
//! Rest1 -> B | B Rest2 | Rest2
//! Rest2 -> C | C Rest3 | Rest3
//! Rest3 -> D
//! ```
//!
//! No rest is empty, and each reaches to the end of the rule. So nothing is reduced until the
//! whole form is on the stack, and then on the same lookaheads as if it had been written out: the
//! chain has a conflict only where those rules would. The first reduction is the one that may
//! meet a shift, so the rule that ends the chain takes the form's precedence.

use super::fields::Namings;
use super::shape::{Counting, Node, Row, Shape};
use crate::value::Build;
use slr_core::{Prec, PrecName, Symbol, TerminalId};

/// A rest's place in [`Links::rests`].
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) struct RestId(pub usize);

/// One way to go on from some point of the written rule to its end.
#[derive(Clone, Default)]
pub(super) struct Link {
    /// The places of its symbols in [`Links::symbols`], the last first.
    pub places_reversed: Vec<usize>,
    /// What follows them.
    pub rest: Option<RestId>,
    /// What it says of the form's precedence, if anything. A later link overrules it.
    pub prec: Option<Prec>,
    pub gives_way_to: Vec<TerminalId>,
}

impl Link {
    fn is_empty(&self) -> bool {
        self.places_reversed.is_empty() && self.rest.is_none()
    }
}

pub(super) struct Links {
    /// Every symbol of the shape, in order.
    pub symbols: Vec<Symbol>,
    pub namings: Namings,
    /// The ways to begin.
    pub first: Vec<Link>,
    /// The ways to go on. A rest uses only those before it.
    pub rests: Vec<Vec<Link>>,
    /// Whether some part can be empty in two ways, which no link would show.
    pub is_ambiguous: bool,
}

/// The chain of `shape`, and its value.
pub(super) fn chain(shape: &Shape) -> (Links, Build) {
    let (mut symbols, mut namings) = (Vec::new(), Vec::new());
    let build = value(shape, &mut symbols, &mut namings);
    let mut links =
        Links { symbols, namings, first: Vec::new(), rests: Vec::new(), is_ambiguous: false };
    links.first = links.put_before(shape, 0, vec![Link::default()]);
    (links, build)
}

/// The value of `shape`, whose symbols are appended to `symbols`.
fn value(shape: &Shape, symbols: &mut Vec<Symbol>, namings: &mut Namings) -> Build {
    match &shape.node {
        &Node::Symbol { symbol, has_value } => {
            symbols.push(symbol);
            if has_value { Build::Symbol(symbols.len() - 1) } else { Build::Unit }
        }
        Node::Row(row) => {
            let mut values = Vec::new();
            let mut bounds = vec![symbols.len()];
            for part in &row.parts {
                values.push(value(part, symbols, namings));
                bounds.push(symbols.len());
            }
            row.name_parts(&bounds, namings);
            row.build(values, &bounds, Counting::Possible)
        }
        Node::Choice(alternatives) => {
            let (mut solid, mut may_be_empty) = (Vec::new(), Vec::new());
            for alternative in alternatives {
                let places = symbols.len()..symbols.len() + alternative.places;
                let list =
                    if alternative.empty_forms == 0 { &mut solid } else { &mut may_be_empty };
                list.push((places, value(alternative, symbols, namings)));
            }
            solid.append(&mut may_be_empty);
            Build::Choose(solid)
        }
    }
}

impl Links {
    /// The ways to go on from before `shape`, given those from after it. Its first symbol is at
    /// `place`.
    fn put_before(&mut self, shape: &Shape, place: usize, after: Vec<Link>) -> Vec<Link> {
        match &shape.node {
            Node::Symbol { symbol, .. } => {
                let mut links = if after.len() > 2 { self.share(after) } else { after };
                for link in &mut links {
                    link.places_reversed.push(place);
                    if symbol.terminal().is_some() {
                        link.prec.get_or_insert(Prec::LastTerminal);
                    }
                }
                links
            }
            Node::Row(row) => self.put_row_before(row, place + shape.places, after),
            Node::Choice(alternatives) => {
                self.is_ambiguous |= shape.empty_forms > 1;
                let after = self.share(after);
                let (mut links, mut place) = (Vec::new(), place);
                for alternative in alternatives {
                    if !self.is_ambiguous {
                        links.extend(self.put_before(alternative, place, after.clone()));
                    }
                    place += alternative.places;
                }
                links
            }
        }
    }

    fn put_row_before(&mut self, row: &Row, mut end: usize, mut links: Vec<Link>) -> Vec<Link> {
        for link in &mut links {
            if link.prec.is_none() {
                link.prec = row.prec.clone().map(Prec::Written);
            }
            if link.is_empty() {
                link.gives_way_to.extend(&row.gives_way_to);
            }
        }
        for part in row.parts.iter().rev() {
            end -= part.places;
            links = self.put_before(part, end, links);
        }
        links
    }

    /// The same ways as two links at most, which are cheap to copy: the empty one, and a rest.
    fn share(&mut self, links: Vec<Link>) -> Vec<Link> {
        let (mut shared, others): (Vec<_>, Vec<_>) = links.into_iter().partition(Link::is_empty);
        match &*others {
            [] => {}
            [only] if only.places_reversed.is_empty() => shared.extend(others),
            _ => {
                shared.push(Link { rest: Some(RestId(self.rests.len())), ..Link::default() });
                self.rests.push(others);
            }
        }
        shared
    }

    /// For each rest, whether it has a form that says nothing of precedence.
    pub fn inheriting(&self) -> Vec<bool> {
        let mut inherits = Vec::new();
        for links in &self.rests {
            let is_silent =
                |link: &Link| link.prec.is_none() && link.rest.is_none_or(|rest| inherits[rest.0]);
            inherits.push(links.iter().any(is_silent));
        }
        inherits
    }

    /// The precedence of a form so far, if it was `before` and then came `link`.
    pub fn prec_after(&self, before: &Prec, link: &Link) -> Prec {
        match &link.prec {
            None => before.clone(),
            Some(Prec::LastTerminal) => {
                let mut symbols = link.places_reversed.iter().map(|&place| self.symbols[place]);
                symbols.find_map(Symbol::terminal).map_or(Prec::LastTerminal, Prec::Inherited)
            }
            Some(own) => own.clone(),
        }
    }
}

/// The name whose level `prec` stands for, where a rest has been handed it.
pub(super) fn inherited_name(prec: &Prec) -> Option<PrecName> {
    match prec {
        Prec::Written(name) => Some(name.clone()),
        Prec::Inherited(terminal) => Some(PrecName::Terminal(*terminal)),
        Prec::LastTerminal | Prec::Unranked => None,
    }
}
