//! Inputs that show a conflict. They are flat lists of parser moves, so nothing recurses on them.

use crate::{Grammar, NonterminalId, RuleId, StateId, Symbol, TerminalId};
use std::ops::Range;

/// One of the two actions that a conflict is between.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Side {
    /// Shift, or accept.
    Shift,
    /// Reduce by this rule.
    Reduce(RuleId),
}

/// Two actions of one cell. The table takes the first.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Clash {
    /// The row.
    pub state: StateId,
    /// The column.
    pub terminal: TerminalId,
    /// The action that wins by default.
    pub winner: Side,
    /// The reduction that loses.
    pub loser: RuleId,
}

impl Clash {
    /// The winner, then the loser.
    pub fn sides(&self) -> [Side; 2] {
        [self.winner, Side::Reduce(self.loser)]
    }
}

/// A move of a parser that reads nonterminals as well as terminals.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Move {
    /// Takes the next symbol of the input.
    Shift(Symbol),
    /// Pushes a nonterminal that derives nothing here.
    Empty(NonterminalId),
    /// Reduces by a rule.
    Reduce(RuleId),
}

/// A way to reach a conflict, and a way to finish the parse after each of its actions.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Example {
    /// The start state.
    pub start: StateId,
    /// The stack at the point of choice.
    pub prefix: Vec<Symbol>,
    /// For each side, the moves from there on. The last reduces by the added start rule.
    pub parses: [Vec<Move>; 2],
}

/// A rule in a parse, with the symbols of the input that it covers.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Phrase {
    /// The rule.
    pub rule: RuleId,
    /// Places in the input.
    pub covers: Range<usize>,
}

impl Example {
    /// The whole input of one side: the prefix, then what that side goes on to take.
    pub fn input(&self, side: usize) -> Vec<Symbol> {
        let shifted = self.parses[side].iter().filter_map(|it| match it {
            Move::Shift(symbol) => Some(symbol),
            _ => None,
        });
        self.prefix.iter().chain(shifted).copied().collect()
    }

    /// Whether the two sides are parses of one input.
    pub fn is_ambiguous(&self) -> bool {
        self.input(0) == self.input(1)
    }

    /// The reductions of one side, in the order made.
    pub fn phrases(&self, grammar: &Grammar, side: usize) -> Vec<Phrase> {
        let mut starts: Vec<usize> = (0..self.prefix.len()).collect();
        let (mut taken, mut phrases) = (self.prefix.len(), Vec::new());
        for step in &self.parses[side] {
            let mut start = taken;
            match *step {
                Move::Shift(_) => taken += 1,
                Move::Empty(_) => {}
                Move::Reduce(rule) => {
                    let below = starts.len() - grammar.rule(rule).body.len();
                    start = starts.drain(below..).next().unwrap_or(taken);
                    phrases.push(Phrase { rule, covers: start..taken });
                }
            }
            starts.push(start);
        }
        phrases
    }
}
