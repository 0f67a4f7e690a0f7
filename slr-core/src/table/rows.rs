//! A table, and how to read it.

use super::dispute::{Conflict, ConflictCounts, Dispute, Resolution};
use crate::{ItemId, NonterminalId, RuleId, StateId, TerminalId, TerminalSet};
use std::sync::OnceLock;

/// What the parser does in one state on one terminal.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Action {
    /// Takes the token and enters this state.
    Shift(StateId),
    /// Replaces the body of this rule with its head.
    Reduce(RuleId),
    /// Ends the parse.
    Accept,
    /// Rejects the input.
    Error,
}

/// The actions of one state. No terminal is in two of the lists.
#[derive(Clone, Debug)]
pub struct Row {
    /// Sorted by terminal.
    pub shifts: Box<[(TerminalId, StateId)]>,
    /// Sorted by nonterminal.
    pub gotos: Box<[(NonterminalId, StateId)]>,
    /// Each rule that wins some cell, with the terminals of those cells.
    pub reductions: Box<[(RuleId, TerminalSet)]>,
    /// The terminals that `nonassoc` rejects.
    pub rejected: Box<[TerminalId]>,
    /// Whether the end of the input is accepted.
    pub accepts: bool,
    /// The kernel, without the items that could only make the last symbol longer, as `E -> E . + E`.
    pub open: Box<[ItemId]>,
}

/// A parse table.
#[derive(Clone, Debug)]
pub struct Table {
    pub(super) rows: Vec<Row>,
    /// One for each row with a contested cell, in order.
    pub(super) disputes: Vec<Dispute>,
    conflicts: OnceLock<Vec<Conflict>>,
    forks: OnceLock<Vec<Conflict>>,
    resolutions: OnceLock<Vec<Resolution>>,
}

impl Table {
    pub(super) fn from_parts(rows: Vec<Row>, disputes: Vec<Dispute>) -> Self {
        Self {
            rows,
            disputes,
            conflicts: OnceLock::new(),
            forks: OnceLock::new(),
            resolutions: OnceLock::new(),
        }
    }

    /// The states, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.rows.len()).map(StateId::new)
    }

    /// All the actions of `state`.
    pub fn row(&self, state: StateId) -> &Row {
        &self.rows[state.index()]
    }

    /// ACTION. A conflict goes to the shift, or else to the earliest rule.
    pub fn action(&self, state: StateId, terminal: TerminalId) -> Action {
        let row = self.row(state);
        if let Ok(at) = row.shifts.binary_search_by_key(&terminal, |&(on, _)| on) {
            return Action::Shift(row.shifts[at].1);
        }
        if row.accepts && terminal == TerminalId::END {
            return Action::Accept;
        }
        let reduction = row.reductions.iter().find(|(_, on)| on.contains(terminal));
        reduction.map_or(Action::Error, |&(rule, _)| Action::Reduce(rule))
    }

    /// GOTO.
    pub fn goto(&self, state: StateId, nonterminal: NonterminalId) -> Option<StateId> {
        let gotos = &self.row(state).gotos;
        Some(gotos[gotos.binary_search_by_key(&nonterminal, |&(on, _)| on).ok()?].1)
    }

    /// The unresolved conflicts, by state and then by terminal. The first call lists them.
    pub fn conflicts(&self) -> &[Conflict] {
        self.conflicts.get_or_init(|| self.each_conflict().collect())
    }

    /// [`conflicts`](Self::conflicts) one at a time, for when a few of very many will do.
    pub fn each_conflict(&self) -> impl Iterator<Item = Conflict> {
        self.disputes.iter().flat_map(|dispute| dispute.each(&dispute.conflicts))
    }

    /// The cells whose actions are all tried, by state and then by terminal. [`action`](Self::action)
    /// gives the first of each.
    pub fn forks(&self) -> &[Conflict] {
        self.forks.get_or_init(|| self.disputes.iter().flat_map(|it| it.each(&it.forks)).collect())
    }

    /// Those of `state`.
    pub fn forks_of(&self, state: StateId) -> &[Conflict] {
        let forks = self.forks();
        let from_there = &forks[forks.partition_point(|it| it.state < state)..];
        &from_there[..from_there.partition_point(|it| it.state == state)]
    }

    /// The fork in this cell, if it has one.
    pub fn fork(&self, state: StateId, terminal: TerminalId) -> Option<&Conflict> {
        self.forks_of(state).iter().find(|it| it.terminal == terminal)
    }

    /// The choices that precedence and `%shift` made. The first call lists them, and a table of
    /// operators has one for nearly every cell.
    pub fn resolutions(&self) -> &[Resolution] {
        self.resolutions.get_or_init(|| {
            let mut list = Vec::new();
            for dispute in &self.disputes {
                dispute.list_resolutions(&mut list);
            }
            list
        })
    }

    /// How many conflicts there are.
    pub fn conflict_counts(&self) -> ConflictCounts {
        self.counts(|dispute| &dispute.conflicts)
    }

    /// How many the forks would be without their marks.
    pub fn fork_counts(&self) -> ConflictCounts {
        self.counts(|dispute| &dispute.forks)
    }

    fn counts(&self, cells: fn(&Dispute) -> &TerminalSet) -> ConflictCounts {
        let mut counts = ConflictCounts::default();
        for dispute in self.disputes.iter().filter(|it| !cells(it).is_empty()) {
            let own = dispute.counts(cells(dispute));
            counts.shift_reduce += own.shift_reduce;
            counts.reduce_reduce += own.reduce_reduce;
        }
        counts
    }
}
