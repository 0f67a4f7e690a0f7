//! From an automaton to its table.

use super::dispute::{Claims, Dispute};
use super::rows::{Row, Table};
use crate::sorted::Order;
use crate::{Automaton, Grammar, StateId, Symbol, TerminalId, TerminalSet};

struct Builder<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    disputes: Vec<Dispute>,
    forking: Vec<TerminalSet>,
    /// Where each terminal leads from the current state.
    targets: Box<[StateId]>,
    /// Room for the shifts of the current row.
    shifts: Box<[(TerminalId, StateId)]>,
}

impl Builder<'_> {
    fn row(&mut self, state: StateId) -> Row {
        let (grammar, automaton) = (self.grammar, self.automaton);
        let mut shifted = automaton.shifts(state).clone();
        let mut reductions: Vec<_> =
            automaton.reductions(state).map(|(rule, on)| (rule, on.clone())).collect();
        let mut rejected = Box::default();
        if !reductions.is_empty() && !automaton.contested(grammar, state).is_empty() {
            let mut claims =
                Claims { shifts: shifted.clone(), reductions, rejected: grammar.empty_set() };
            if automaton.accepts(state) {
                claims.shifts.insert(TerminalId::END);
            }
            self.disputes.push(Dispute::settle(grammar, &self.forking, state, &mut claims));
            shifted.intersect_with(&claims.shifts);
            reductions = claims.reductions;
            rejected = claims.rejected.iter().collect();
        }
        reductions.retain(|(_, on)| !on.is_empty());

        let mut gotos = Vec::new();
        for (symbol, target) in automaton.transitions(state) {
            match symbol {
                Symbol::Terminal(terminal) => self.targets[terminal.index()] = target,
                Symbol::Nonterminal(nonterminal) => gotos.push((nonterminal, target)),
            }
        }
        gotos.order();
        let mut count = 0;
        for terminal in shifted.iter() {
            self.shifts[count] = (terminal, self.targets[terminal.index()]);
            count += 1;
        }
        let mut open = Vec::new();
        for &item in automaton.kernel(state) {
            if !grammar.is_extension(item) {
                open.push(item);
            }
        }
        Row {
            open: open.into(),
            shifts: self.shifts[..count].into(),
            gotos: gotos.into(),
            reductions: reductions.into(),
            rejected,
            accepts: automaton.accepts(state),
        }
    }
}

impl Table {
    /// A row for each state of `automaton`.
    pub(crate) fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let terminals = grammar.terminals().len();
        let mut builder = Builder {
            grammar,
            automaton,
            disputes: Vec::new(),
            forking: grammar.forking_terminals(),
            targets: vec![StateId::default(); terminals].into(),
            shifts: vec![Default::default(); terminals].into(),
        };
        let rows = (0..automaton.len()).map(|at| builder.row(StateId::new(at))).collect();
        Self::from_parts(rows, builder.disputes)
    }

    /// For each state, whether the shifts and gotos that remain lead to it.
    pub(crate) fn reachable(&self, grammar: &Grammar) -> Box<[bool]> {
        let mut reached: Box<[bool]> = vec![false; self.rows.len()].into();
        let mut pending: Vec<usize> = (0..grammar.start_rules().len()).collect();
        reached[..pending.len()].fill(true);
        while let Some(state) = pending.pop() {
            let mut reach = |target: StateId| {
                if !reached[target.index()] {
                    reached[target.index()] = true;
                    pending.push(target.index());
                }
            };
            for &(_, target) in &self.rows[state].shifts {
                reach(target);
            }
            for &(_, target) in &self.rows[state].gotos {
                reach(target);
            }
        }
        reached
    }

    /// Keeps the rows of the `reachable` states, and gives those states their `numbers`.
    pub(crate) fn renumbered(self, reachable: &[bool], numbers: &[StateId]) -> Self {
        let mut rows = Vec::new();
        for (state, mut row) in self.rows.into_iter().enumerate() {
            if !reachable[state] {
                continue;
            }
            for (_, target) in &mut row.shifts {
                *target = numbers[target.index()];
            }
            for (_, target) in &mut row.gotos {
                *target = numbers[target.index()];
            }
            rows.push(row);
        }
        let mut disputes = Vec::new();
        for dispute in self.disputes {
            if reachable[dispute.state.index()] {
                disputes.push(Dispute { state: numbers[dispute.state.index()], ..dispute });
            }
        }
        Self::from_parts(rows, disputes)
    }
}
