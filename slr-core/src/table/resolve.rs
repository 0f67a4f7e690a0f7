//! The choice among the actions of one cell, made as Bison makes it.

use crate::{Associativity, Grammar, RuleId, TerminalId};
use std::cmp::Ordering;

/// The kind of action that a cell ends up with.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Choice {
    /// Shift, or accept.
    Shift,
    /// Reduce by this rule.
    Reduce(RuleId),
    /// Reject, because of `nonassoc`.
    Reject,
}

/// A choice between a shift and one rule that the grammar's author has made.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Ruling {
    /// The rule's `%shift` names the terminal.
    GivesWay,
    /// Precedence or associativity chose.
    Precedence(Choice),
}

/// How one cell was decided.
pub(crate) struct Verdict {
    /// `None` if the cell had no action.
    pub choice: Option<Choice>,
    /// Whether the shift survived the rulings.
    pub shift: bool,
    /// The reductions that survived them.
    pub rules: Vec<RuleId>,
    pub rulings: Vec<(RuleId, Ruling)>,
}

/// What the grammar says about reducing by `rule` when `terminal` could be shifted.
pub fn ruling(grammar: &Grammar, rule: RuleId, terminal: TerminalId) -> Option<Ruling> {
    if grammar.rule(rule).gives_way_to.contains(&terminal) {
        return Some(Ruling::GivesWay);
    }
    let (of_rule, of_token) =
        (grammar.rule_precedence(rule)?, grammar.terminal_precedence(terminal)?);
    let choice = match (of_rule.level.cmp(&of_token.level), of_token.associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Choice::Reduce(rule),
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Choice::Shift,
        (Ordering::Equal, Associativity::Nonassoc) => Choice::Reject,
        (Ordering::Equal, Associativity::Precedence) => return None,
    };
    Some(Ruling::Precedence(choice))
}

/// Sets each of `rules`, in order, against the shift for as long as that survives. What is left
/// goes to the shift, or else to the earliest rule.
pub(crate) fn resolve(
    grammar: &Grammar,
    terminal: TerminalId,
    can_shift: bool,
    rules: impl IntoIterator<Item = RuleId>,
) -> Verdict {
    let mut verdict =
        Verdict { choice: None, shift: can_shift, rules: Vec::new(), rulings: Vec::new() };
    for rule in rules {
        let Some(ruling) = ruling(grammar, rule, terminal).filter(|_| verdict.shift) else {
            verdict.rules.push(rule);
            continue;
        };
        verdict.rulings.push((rule, ruling));
        match ruling {
            Ruling::GivesWay | Ruling::Precedence(Choice::Shift) => {}
            Ruling::Precedence(Choice::Reduce(_)) => {
                verdict.shift = false;
                verdict.rules.push(rule);
            }
            Ruling::Precedence(Choice::Reject) => {
                verdict.shift = false;
                verdict.choice = Some(Choice::Reject);
            }
        }
    }
    let earliest = verdict.rules.first().copied().map(Choice::Reduce);
    verdict.choice = verdict.choice.or(verdict.shift.then_some(Choice::Shift)).or(earliest);
    verdict
}
