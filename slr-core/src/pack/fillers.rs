//! The cheapest text of each nonterminal, which a repair puts where that is missing.
//!
//! This is Knuth, "A Generalization of Dijkstra's Algorithm" (1977). A rule is priced once all its
//! nonterminals are, so no filler leads back to itself.

use crate::{Grammar, RuleId, Symbol};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The most terminals in a filler.
const MAX_LENGTH: u32 = 200;

/// What it takes to make up a symbol.
#[derive(Clone, Copy, Eq, PartialEq)]
pub enum Price {
    /// Nothing but its text.
    Plain,
    /// The grammar says what its value is where it is missing.
    Given,
    /// It is a terminal whose value cannot be made up.
    Valued,
}

/// What a nonterminal's filler is like. The runtime has the same list.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Fill {
    None,
    Empty,
    Made,
    Given,
    Valued,
}

/// The fields count in this order.
#[derive(Clone, Copy, Default, Eq, Ord, PartialEq, PartialOrd)]
struct Cost {
    valued: u32,
    length: u32,
    /// A keyword would pass for the user's, where a given value shows as missing.
    plain: u32,
}

/// For each nonterminal, the rule that begins its filler.
pub(super) fn fillers(
    grammar: &Grammar,
    price: &dyn Fn(Symbol) -> Price,
) -> Vec<Option<(RuleId, Fill)>> {
    let error = grammar.definition().error_terminal();
    let mut uses = vec![Vec::new(); grammar.nonterminals().len()];
    let mut costs = vec![Cost::default(); grammar.rules().len()];
    let mut unpriced = vec![0usize; costs.len()];
    let mut queue = BinaryHeap::new();
    for rule in grammar.rules() {
        let (cost, unpriced) = (&mut costs[rule.index()], &mut unpriced[rule.index()]);
        for &symbol in &grammar.rule(rule).body {
            match symbol {
                Symbol::Nonterminal(id) => {
                    uses[id.index()].push(rule);
                    *unpriced += 1;
                }
                Symbol::Terminal(id) if Some(id) == error => *unpriced += 1,
                Symbol::Terminal(_) => {
                    cost.length += 1;
                    cost.plain += u32::from(price(symbol) == Price::Plain);
                    cost.valued += u32::from(price(symbol) == Price::Valued);
                }
            }
        }
        if *unpriced == 0 {
            queue.push(Reverse((*cost, rule)));
        }
    }

    let mut fillers = vec![None; uses.len()];
    while let Some(Reverse((mut cost, rule))) = queue.pop() {
        let head = grammar.rule(rule).head;
        if fillers[head.index()].is_some() || cost.length > MAX_LENGTH {
            continue;
        }
        let fill = match price(Symbol::Nonterminal(head)) {
            _ if cost.length == 0 => Fill::Empty,
            Price::Given => Fill::Given,
            _ if cost.valued > 0 => Fill::Valued,
            _ => Fill::Made,
        };
        if fill == Fill::Given {
            cost = Cost { length: cost.length, ..Cost::default() };
        }
        fillers[head.index()] = Some((rule, fill));
        for &user in &uses[head.index()] {
            let total = &mut costs[user.index()];
            total.valued += cost.valued;
            total.length += cost.length;
            total.plain += cost.plain;
            unpriced[user.index()] -= 1;
            if unpriced[user.index()] == 0 {
                queue.push(Reverse((*total, user)));
            }
        }
    }
    fillers
}
