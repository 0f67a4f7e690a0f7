//! Makes a table smaller and faster without changing what it accepts or where it rejects.
//!
//! Two things change. A state's commonest reduction becomes its default, which also stands in
//! for errors: the bad token is then rejected a few reductions later. And a state that can only
//! reduce by one rule is removed, so that the shift or goto into it reduces at once.

use crate::sorted::SortedMap;
use crate::table::Row;
use crate::{
    Conflict, ForkId, Grammar, ItemId, NonterminalId, RuleId, StateId, Symbol, Table, TerminalId,
};

/// An action or a goto.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub enum Step {
    /// Pushes the symbol and enters this row of the compact table.
    Enter(StateId),
    /// Pushes the symbol, then reduces by this rule without looking ahead.
    EnterAndReduce(RuleId),
    /// Reduces by this rule, and keeps the lookahead.
    Reduce(RuleId),
    /// Ends the parse.
    Accept,
    /// Rejects the lookahead.
    Error,
    /// Tries several steps.
    Fork(ForkId),
}

/// A state that has a choice to make.
#[derive(Clone, Debug)]
pub struct CompactRow {
    /// The step for each terminal that does not take the default, in no set order.
    pub actions: Vec<(TerminalId, Step)>,
    /// A reduction or an error.
    pub default: Step,
    /// Sorted by nonterminal.
    pub gotos: Vec<(NonterminalId, Step)>,
    /// As in the table's own row.
    pub open: Box<[ItemId]>,
}

/// A made-up rule of one symbol, which stands for several. Its id comes after those of the grammar.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Shortcut {
    /// The first of the rules that it stands for.
    pub first: RuleId,
    /// Its made-up head.
    pub head: NonterminalId,
}

/// A table with default and fused reductions. The start states keep their numbers.
#[derive(Clone, Debug)]
pub struct Compact {
    /// The states that remain.
    pub rows: Vec<CompactRow>,
    /// The made-up rules, if it has been [shortened](Self::shortened).
    pub shortcuts: Vec<Shortcut>,
    /// How many nonterminals have been made up for those.
    pub made_up_heads: usize,
    /// The steps of each fork. A shift, if there is one, comes first.
    pub forks: Vec<Vec<Step>>,
}

impl Compact {
    /// Compacts `table`, which must not be able to reduce for ever.
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        Self::exact_on(grammar, table, &[])
    }

    /// The same, but no default reduction stands in for an error on one of `terminals`. Asking
    /// whether one of them may come next then seldom takes more than a look at the row.
    pub fn exact_on(grammar: &Grammar, table: &Table, terminals: &[TerminalId]) -> Self {
        // With hidden left recursion, a reduction in place of an error could start an endless run.
        let may_guess = table.nullable_loops(grammar).is_empty();
        Self::build(grammar, table, terminals, may_guess)
    }

    /// `table` as it is.
    pub fn unchanged(grammar: &Grammar, table: &Table) -> Self {
        Self::build(grammar, table, &[], false)
    }

    fn build(grammar: &Grammar, table: &Table, terminals: &[TerminalId], may_guess: bool) -> Self {
        let mut kept = Vec::new();
        let mut entries = Vec::new();
        for state in table.states() {
            entries.push(match only_reduction(grammar, table.row(state)) {
                Some(rule) if may_guess && table.forks_of(state).is_empty() => {
                    Step::EnterAndReduce(rule)
                }
                _ => {
                    kept.push(state);
                    Step::Enter(StateId::new(kept.len() - 1))
                }
            });
        }
        let (mut rows, mut forks, mut ids) = (Vec::new(), Vec::new(), SortedMap::default());
        for state in kept {
            let mut row = compact_row(table.row(state), &entries, may_guess, terminals);
            for fork in table.forks_of(state) {
                let steps = take_steps(&mut row, fork);
                let id = *ids.or_insert(steps.clone(), ForkId::new(forks.len()));
                if id.index() == forks.len() {
                    forks.push(steps);
                }
                row.actions.push((fork.terminal, Step::Fork(id)));
            }
            rows.push(row);
        }
        Self { rows, forks, shortcuts: Vec::new(), made_up_heads: 0 }
    }

    /// Each symbol that `row` can take to another row, within a fork too, with that row.
    pub fn exits<'a>(
        &'a self,
        row: &'a CompactRow,
    ) -> impl Iterator<Item = (Symbol, StateId)> + 'a {
        let shifts = row.actions.iter().map(|&(id, step)| match step {
            Step::Fork(fork) => (Symbol::Terminal(id), self.forks[fork.index()][0]),
            _ => (Symbol::Terminal(id), step),
        });
        let gotos = row.gotos.iter().map(|&(id, step)| (Symbol::Nonterminal(id), step));
        shifts.chain(gotos).filter_map(|(symbol, step)| match step {
            Step::Enter(state) => Some((symbol, state)),
            _ => None,
        })
    }
}

/// All the steps of `fork`. The one that its cell has in `row` is taken out.
fn take_steps(row: &mut CompactRow, fork: &Conflict) -> Vec<Step> {
    let place = row.actions.iter().position(|&(on, _)| on == fork.terminal);
    let shift = place.map(|at| row.actions.swap_remove(at).1).filter(|_| fork.shift);
    shift.into_iter().chain(fork.rules.iter().map(|&rule| Step::Reduce(rule))).collect()
}

/// An empty rule is left to wait for its lookahead, which says where its span lies.
fn only_reduction(grammar: &Grammar, row: &Row) -> Option<RuleId> {
    let [(rule, _)] = *row.reductions else { return None };
    let has_more = row.accepts || row.shifts.len() + row.gotos.len() + row.rejected.len() > 0;
    (!has_more && !grammar.rule(rule).body.is_empty()).then_some(rule)
}

fn compact_row(row: &Row, entries: &[Step], may_guess: bool, exact: &[TerminalId]) -> CompactRow {
    let default = match row.reductions.iter().rev().max_by_key(|(_, on)| on.len()) {
        Some(&(commonest, _)) if may_guess => Step::Reduce(commonest),
        _ => Step::Error,
    };
    let mut actions: Vec<_> =
        row.shifts.iter().map(|&(on, to)| (on, entries[to.index()])).collect();
    for (rule, on) in row.reductions.iter().filter(|&&(rule, _)| Step::Reduce(rule) != default) {
        actions.extend(on.iter().map(|terminal| (terminal, Step::Reduce(*rule))));
    }
    if default != Step::Error {
        actions.extend(row.rejected.iter().map(|&terminal| (terminal, Step::Error)));
        let is_reduced = |terminal| row.reductions.iter().any(|(_, on)| on.contains(terminal));
        for &terminal in exact {
            if !is_reduced(terminal) && actions.iter().all(|&(other, _)| other != terminal) {
                actions.push((terminal, Step::Error));
            }
        }
    }
    if row.accepts {
        actions.push((TerminalId::END, Step::Accept));
    }
    let gotos = row.gotos.iter().map(|&(on, to)| (on, entries[to.index()])).collect();
    CompactRow { actions, default, gotos, open: row.open.clone() }
}
