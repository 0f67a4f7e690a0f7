//! What recovery knows of the rules: which are open in each state, and how to finish them.
//!
//! It is apart from the table, so that a program that does not recover does not hold it.

use super::ids::{NonterminalId, RuleId, TerminalId};
use super::ints::Ints;

/// The rules of one table, by their bodies.
pub struct Phrases {
    /// Where the open rules of each row begin, and where the last end. These are its kernel, less
    /// the items that could only make the last symbol longer.
    pub open_starts: Ints,
    /// Those rules. The ones after the grammar's own have a start symbol for their body.
    pub open_rules: Ints,
    /// How many symbols of each are on the stack.
    pub open_dots: Ints,
    /// Where the body of each rule begins, and where the last ends.
    pub body_starts: Ints,
    /// Their symbols: a terminal, or a nonterminal after all of those.
    pub bodies: Ints,
    /// For each nonterminal, the rule that gives its cheapest text.
    pub fillers: Ints,
    /// What that text is like.
    pub fills: Ints,
    /// The nonterminals that repeat an item with nothing between, sorted.
    pub sequences: Ints,
    /// The rows in which one of those can begin, sorted.
    pub sequence_rows: Ints,
    /// The name of each nonterminal that has a variant.
    pub names: &'static [Option<&'static str>],
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Symbol {
    Terminal(TerminalId),
    Nonterminal(NonterminalId),
}

/// A rule of which some symbols are on the stack.
#[derive(Clone, Copy)]
pub(crate) struct Open {
    pub rule: RuleId,
    /// How many.
    pub dot: u32,
}

/// What the cheapest text of a nonterminal is like.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) enum Fill {
    /// It has none of a sane length.
    None,
    Empty,
    /// The actions can make its value.
    Made,
    /// `#[missing]` gives its value.
    Given,
    /// It has a terminal whose value cannot be made up.
    Valued,
}

impl Phrases {
    pub(crate) fn fill(&self, nonterminal: NonterminalId) -> Fill {
        [Fill::None, Fill::Empty, Fill::Made, Fill::Given, Fill::Valued]
            [self.fills.at(nonterminal.0) as usize]
    }

    pub(crate) fn filler(&self, nonterminal: NonterminalId) -> RuleId {
        RuleId(self.fillers.at(nonterminal.0))
    }

    pub(crate) fn length(&self, rule: RuleId) -> u32 {
        self.body_starts.at(rule.0 + 1) - self.body_starts.at(rule.0)
    }

    pub(crate) fn name(&self, nonterminal: NonterminalId) -> Option<&'static str> {
        self.names[nonterminal.0 as usize]
    }

    pub(crate) fn is_sequence(&self, nonterminal: NonterminalId) -> bool {
        self.sequences.contains(nonterminal.0)
    }
}
