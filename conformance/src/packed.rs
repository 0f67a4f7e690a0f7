//! The real driver on a table packed at run time.

use crate::plain::Outcome;
use slr::__private as runtime;
use slr_core::pack::{Cells, Displaced, Ints};
use slr_core::{Grammar, Packed, TerminalId};
use std::convert::Infallible;

/// `packed` as the macro would emit it. The memory is never freed.
pub fn load(grammar: &Grammar, packed: &Packed) -> &'static runtime::Table {
    let ints = |ints: &Ints| runtime::Ints::new(ints.width, ints.bytes.clone().leak());
    let displaced = |rows: &Displaced| runtime::Displaced {
        bases: ints(&rows.bases),
        defaults: ints(&rows.defaults),
        checks: ints(&rows.checks),
        cells: ints(&rows.cells),
    };
    let named = grammar.definition().terminals[1..]
        .iter()
        .map(|it| runtime::terminal(it.name.clone().leak(), None));
    Box::leak(Box::new(runtime::Table {
        cells: match &packed.cells {
            Cells::Dense { cells } => runtime::Cells::Dense(ints(cells)),
            Cells::Sparse { classes, actions, gotos } => runtime::Cells::Sparse {
                classes: ints(classes),
                actions: displaced(actions),
                gotos: displaced(gotos),
            },
        },
        stride: packed.stride as u32,
        state_limit: packed.state_limit as u32,
        rule_lengths: ints(&packed.rule_lengths),
        has_empty_rules: grammar.definition().rules.iter().any(|rule| rule.body.is_empty()),
        rule_heads: ints(&packed.rule_heads),
        terminals: Vec::from_iter([slr::Terminal::END].into_iter().chain(named)).leak(),
    }))
}

struct Logger<'a> {
    table: &'static runtime::Table,
    rules: &'a mut Vec<usize>,
}

impl runtime::Semantics for Logger<'_> {
    type Token = TerminalId;
    type Value = ();
    type Error = Infallible;
    type Location = usize;
    type Mark = ();

    fn table(&self) -> &'static runtime::Table {
        self.table
    }

    fn terminal(token: &TerminalId) -> runtime::TerminalId {
        runtime::TerminalId(token.index() as u32)
    }

    fn shift(&mut self, _: runtime::TerminalId, _: TerminalId, _: &mut runtime::Values<'_, ()>) {}

    fn reduce(
        &mut self,
        rule: runtime::RuleId,
        _: &mut runtime::Values<'_, ()>,
        _: &runtime::Spans<'_, (), usize>,
    ) -> Result<runtime::Shape, Infallible> {
        self.rules.push(rule.0 as usize + 1);
        Ok(self.table.shape(rule))
    }
}

/// Parses `input` from the first start symbol.
pub fn parse(table: &'static runtime::Table, input: &[TerminalId]) -> Outcome {
    let mut rules = Vec::new();
    let result = runtime::parse(Logger { table, rules: &mut rules }, 0, input.iter().copied());
    Outcome::of(&result.map_err(runtime::kept), rules)
}
