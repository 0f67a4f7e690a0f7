//! A packed table for the real driver, without going through the macro.

use super::{Cells, Compact, Displaced, Forks, Ints, Packed, Phrases, Price};
use crate::{Grammar, Table, TerminalId};
use slr_runtime::__private as runtime;

impl Packed {
    /// This table as the macro would emit it for terminals without values. It is never freed.
    pub fn load(&self, grammar: &Grammar) -> &'static runtime::Table {
        let error_symbol = grammar.definition().error_terminal();

        let displaced = |rows: &Displaced| runtime::Displaced {
            bases: ints(&rows.bases),
            defaults: ints(&rows.defaults),
            checks: ints(&rows.checks),
            cells: ints(&rows.cells),
        };
        let terminal = |id: TerminalId| {
            let name = grammar.definition().terminals[id.index()].name.clone();
            let insertion = if Some(id) == error_symbol {
                runtime::Insertion::Never
            } else {
                runtime::Insertion::Free
            };
            runtime::TerminalInfo {
                name: name.leak(),
                text: Some(grammar.terminal_name(id).into_owned().leak()),
                label: None,
                insertion,
            }
        };
        let terminals = [runtime::TerminalInfo::END]
            .into_iter()
            .chain(grammar.terminals().skip(1).map(terminal));
        let forks = |forks: &Forks| {
            let names = forks.names.iter().map(|name| &*name.clone().leak());
            &*Box::leak(Box::new(runtime::Forks {
                bounds: ints(&forks.bounds),
                steps: ints(&forks.steps),
                preferences: ints(&forks.preferences),
                entries: ints(&forks.entries),
                names: Vec::from_iter(names).leak(),
                engine: runtime::Engine::WHOLE,
            }))
        };
        Box::leak(Box::new(runtime::Table {
            cells: match &self.cells {
                Cells::Dense { cells } => runtime::Cells::Dense(ints(cells)),
                Cells::Sparse { classes, actions, gotos } => runtime::Cells::Sparse {
                    classes: ints(classes),
                    actions: displaced(actions),
                    gotos: displaced(gotos),
                },
            },
            stride: self.stride as u32,
            state_limit: self.state_limit as u32,
            rule_lengths: ints(&self.rule_lengths),
            has_empty_rules: grammar.definition().rules.iter().any(|rule| rule.body.is_empty()),
            rule_heads: ints(&self.rule_heads),
            shortcut_starts: ints(&self.shortcut_starts),
            message_order: ints(&self.message_order),
            terminals: Vec::from_iter(terminals).leak(),
            error_symbol: error_symbol.map(|id| runtime::TerminalId(id.index() as u32)),
            labels: &[],
            max_depth: None,
            forks: self.forks.as_ref().map(forks),
            expected: runtime::Expected::Exact,
        }))
    }
}

impl Phrases {
    /// Those for [`Packed::new`], where any terminal may be added. They are never freed.
    pub fn load(grammar: &Grammar, table: &Table) -> &'static runtime::Phrases {
        let phrases = Self::new(grammar, &Compact::new(grammar, table), &|_| Price::Plain);
        let [
            open_starts,
            open_rules,
            open_dots,
            body_starts,
            bodies,
            fillers,
            fills,
            sequences,
            sequence_rows,
        ] = phrases.arrays.map(|(_, array)| ints(&array));
        Box::leak(Box::new(runtime::Phrases {
            open_starts,
            open_rules,
            open_dots,
            body_starts,
            bodies,
            fillers,
            fills,
            sequences,
            sequence_rows,
            names: vec![None; grammar.nonterminals().len()].leak(),
        }))
    }
}

fn ints(ints: &Ints) -> runtime::Ints {
    runtime::Ints::new(ints.width, ints.bytes.clone().leak())
}
