//! The real driver on a table packed at run time.

use crate::plain::Outcome;
use slr::__private as runtime;
use slr_core::TerminalId;
use std::convert::Infallible;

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

    fn shift(
        &mut self,
        _: runtime::TerminalId,
        _: TerminalId,
        _: std::ops::Range<usize>,
        _: &mut runtime::Values<'_, ()>,
    ) {
    }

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
