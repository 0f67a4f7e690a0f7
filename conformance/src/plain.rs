//! The textbook's LR parser, on the plain table.

use slr_core::{Action, Grammar, StateId, Table, TerminalId};
use std::collections::BTreeSet;

/// How a parse ended.
#[derive(Clone, Debug, Eq, PartialEq)]
pub enum Outcome {
    /// With the numbers of the rules reduced.
    Accepted(Vec<usize>),
    /// At this token, where these terminals would have been taken.
    Rejected(usize, BTreeSet<String>),
}

impl Outcome {
    /// The outcome of a real parser that logged `rules`.
    pub fn of<T>(result: &Result<T, slr::Error>, rules: Vec<usize>) -> Self {
        let name =
            |it: &slr::Terminal| if *it == slr::Terminal::END { "$" } else { it.name() }.to_owned();
        match result {
            Ok(_) => Self::Accepted(rules),
            Err(error) => {
                Self::Rejected(error.token_index(), error.expected().iter().map(name).collect())
            }
        }
    }
}

/// More reductions than this before one token count as endless, in a small grammar.
const ENDLESS: usize = 5_000;

/// Reduces until `terminal` is taken or refused. `None` if that never happens.
pub fn feed(
    grammar: &Grammar,
    table: &Table,
    stack: &mut Vec<StateId>,
    terminal: TerminalId,
    rules: &mut Vec<usize>,
) -> Option<bool> {
    for _ in 0..ENDLESS {
        match table.action(stack[stack.len() - 1], terminal) {
            Action::Shift(state) => {
                stack.push(state);
                return Some(true);
            }
            Action::Reduce(id) => {
                let rule = grammar.rule(id);
                stack.truncate(stack.len() - rule.body.len());
                stack.push(table.goto(stack[stack.len() - 1], rule.head).unwrap());
                rules.push(id.number());
            }
            Action::Accept => return Some(true),
            Action::Error => return Some(false),
        }
    }
    None
}

/// Parses `input` from the first start symbol. The table must not reduce for ever.
pub fn parse(grammar: &Grammar, table: &Table, input: &[TerminalId]) -> Outcome {
    let (mut stack, mut rules) = (vec![StateId::new(0)], Vec::new());
    for (at, &terminal) in input.iter().chain([&TerminalId::END]).enumerate() {
        let before = stack.clone();
        if !feed(grammar, table, &mut stack, terminal, &mut rules).expect("the table loops") {
            let is_taken = |&it: &TerminalId| {
                feed(grammar, table, &mut before.clone(), it, &mut Vec::new()).unwrap()
            };
            let name = |it: TerminalId| grammar.definition().terminals[it.index()].name.clone();
            return Outcome::Rejected(at, grammar.terminals().filter(is_taken).map(name).collect());
        }
    }
    Outcome::Accepted(rules)
}
