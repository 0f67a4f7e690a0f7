//! A table in which each reduction waits for a lookahead that can come after it.

use super::compact::{Compact, Step};
use crate::{Analysis, Definition, ForkId, Grammar, StateId, TooLarge};

impl Compact {
    /// The table of `analysis` with no default or fused reduction.
    ///
    /// Each start symbol gets rows of its own, since a shared row would reduce on what can come
    /// next only in the parse of another.
    pub fn patient(grammar: &Grammar, analysis: &Analysis) -> Result<Self, TooLarge> {
        if !shares_rules_among_starts(grammar) {
            return Ok(Self::unchanged(grammar, &analysis.table));
        }
        let mut parts = Vec::new();
        for (&start, own_rule) in grammar.definition().starts.iter().zip(grammar.start_rules()) {
            let alone =
                Grammar::new(Definition { starts: vec![start], ..grammar.definition().clone() });
            let mut part =
                Self::unchanged(&alone, &Analysis::new(&alone, analysis.algorithm)?.table);
            for item in part.rows.iter_mut().flat_map(|row| &mut row.open) {
                if alone.is_start_rule(alone.item_rule(*item)) {
                    *item = grammar.item(own_rule, alone.dot(*item));
                }
            }
            parts.push(part);
        }
        Ok(joined(parts))
    }
}

fn shares_rules_among_starts(grammar: &Grammar) -> bool {
    let mut is_taken = vec![false; grammar.nonterminals().len()];
    for &start in &grammar.definition().starts {
        for (is_taken, is_reached) in is_taken.iter_mut().zip(grammar.reachable_from(&[start])) {
            if *is_taken && is_reached {
                return true;
            }
            *is_taken |= is_reached;
        }
    }
    false
}

/// The first row of each part, and then the rest of each. No step leads to a first row.
fn joined(parts: Vec<Compact>) -> Compact {
    let (starts, mut firsts, mut others, mut forks) =
        (parts.len(), Vec::new(), Vec::new(), Vec::new());
    for mut part in parts {
        let offset = starts + others.len() - 1;
        let renumber = |step: &mut Step| match step {
            Step::Enter(state) => *state = StateId::new(offset + state.index()),
            Step::Fork(fork) => *fork = ForkId::new(forks.len() + fork.index()),
            _ => {}
        };
        for row in &mut part.rows {
            let shifts = row.actions.iter_mut().map(|(_, step)| step);
            shifts.chain(row.gotos.iter_mut().map(|(_, step)| step)).for_each(renumber);
        }
        part.forks.iter_mut().flatten().for_each(renumber);
        forks.append(&mut part.forks);
        let mut rows = part.rows.into_iter();
        firsts.extend(rows.next());
        others.extend(rows);
    }
    firsts.append(&mut others);
    Compact { rows: firsts, forks, shortcuts: Vec::new(), made_up_heads: 0 }
}
