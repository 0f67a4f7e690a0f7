//! What the runtime needs in order to say "an expression" in place of twenty tokens.

use super::compact::Compact;
use super::ints::Ints;
use super::packed::Packed;
use crate::grammar::Sets;
use crate::sorted::Order;
use crate::{Grammar, NonterminalId};
use std::cmp::Reverse;

/// A nonterminal that messages name in place of the terminals that can begin it.
pub struct Label<'a> {
    /// What they call it.
    pub text: &'a str,
    /// The nonterminal.
    pub head: NonterminalId,
    /// Those terminals, sorted.
    pub first: Ints,
    /// The states in which it can begin, sorted.
    pub states: Ints,
}

impl Packed {
    /// The `labelled` nonterminals. One that stands for more terminals comes first, and so wins.
    pub fn labels<'a>(
        &self,
        grammar: &Grammar,
        compact: &Compact,
        labelled: impl Iterator<Item = (NonterminalId, &'a str)>,
    ) -> Vec<Label<'a>> {
        let mut labelled: Vec<_> = labelled.collect();
        if labelled.is_empty() {
            return Vec::new();
        }
        let sets = Sets::new(grammar);
        labelled.order_by(|&(id, _)| Reverse(sets.first(id).len()));
        let label = |(id, text)| {
            let has_goto = |&at: &usize| {
                compact.rows[at].gotos.binary_search_by_key(&id, |&(on, _)| on).is_ok()
            };
            Label {
                text,
                head: id,
                first: sets.first(id).iter().map(|terminal| terminal.index() as u32).collect(),
                states: (0..compact.rows.len())
                    .filter(has_goto)
                    .map(|at| (at * self.stride) as u32)
                    .collect(),
            }
        };
        labelled.into_iter().map(label).collect()
    }
}
