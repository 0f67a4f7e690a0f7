//! What recovery knows of the rules: which are open in each state, and how to finish them.

use super::compact::Compact;
use super::fillers::{Fill, Price, fillers};
use super::ints::Ints;
use crate::{Grammar, NonterminalId, RuleId, Symbol};

/// The arrays of the runtime's `Phrases`, which describes each.
#[derive(Clone, Debug)]
pub struct Phrases {
    /// Each with the name of its field.
    pub arrays: [(&'static str, Ints); 9],
}

impl Phrases {
    /// For the rows of `compact`. `price` tells what it takes to make up each symbol.
    pub fn new(grammar: &Grammar, compact: &Compact, price: &dyn Fn(Symbol) -> Price) -> Self {
        let (mut open_starts, mut open_rules, mut open_dots) = (vec![0], Vec::new(), Vec::new());
        for row in &compact.rows {
            for &item in &row.open {
                open_rules.push(grammar.item_rule(item).index() as u32);
                open_dots.push(grammar.dot(item) as u32);
            }
            open_starts.push(open_rules.len() as u32);
        }

        let (mut body_starts, mut bodies) = (vec![0], Vec::new());
        for rule in grammar.rules().chain(grammar.start_rules()) {
            for symbol in &grammar.rule(rule).body {
                bodies.push(match symbol {
                    Symbol::Terminal(id) => id.index(),
                    Symbol::Nonterminal(id) => grammar.terminals().len() + id.index(),
                } as u32);
            }
            body_starts.push(bodies.len() as u32);
        }

        let fillers = fillers(grammar, price);
        let is_sequence = Vec::from_iter(grammar.nonterminals().map(|id| is_sequence(grammar, id)));
        let begins_sequence = |&row: &usize| {
            compact.rows[row].gotos.iter().any(|(on, _)| is_sequence.get(on.index()) == Some(&true))
        };
        let code = |at: usize| at as u32;
        let arrays = [
            ("open_starts", Ints::new(&open_starts)),
            ("open_rules", Ints::new(&open_rules)),
            ("open_dots", Ints::new(&open_dots)),
            ("body_starts", Ints::new(&body_starts)),
            ("bodies", Ints::new(&bodies)),
            ("fillers", fillers.iter().map(|it| it.map_or(0, |it| code(it.0.index()))).collect()),
            ("fills", fillers.iter().map(|it| it.map_or(Fill::None, |it| it.1) as u32).collect()),
            ("sequences", (0..is_sequence.len()).filter(|&at| is_sequence[at]).map(code).collect()),
            ("sequence_rows", (0..compact.rows.len()).filter(begins_sequence).map(code).collect()),
        ];
        Self { arrays }
    }
}

/// Whether `list` repeats an item with nothing between, as statements are repeated.
fn is_sequence(grammar: &Grammar, list: NonterminalId) -> bool {
    let body = |&rule: &RuleId| &*grammar.rule(rule).body;
    let rules = grammar.rules_of(list);
    let own = Symbol::Nonterminal(list);
    // The first rule that recurses speaks for all, which keeps this linear.
    let item = rules.iter().map(body).find_map(|body| match body {
        [first, item @ ..] if *first == own => Some(item),
        [item @ .., last] if *last == own && item.iter().any(|it| it.terminal().is_none()) => {
            Some(item)
        }
        _ => None,
    });
    item.is_some_and(|item| rules.iter().map(body).any(|other| other.is_empty() || other == item))
}
