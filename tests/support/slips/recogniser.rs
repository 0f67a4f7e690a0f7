//! Runs a table that was loaded at run time, with no values.

use slr::__private as runtime;
use slr_core::TerminalId;
use std::convert::Infallible;

#[derive(Clone, Copy)]
pub struct Recogniser(pub &'static runtime::Table);

impl Recogniser {
    pub fn accepts(self, input: &[TerminalId]) -> bool {
        runtime::parse(self, 0, input.iter().copied()).is_ok()
    }

    pub fn recover(self, input: &[TerminalId]) -> slr::Recovered<()> {
        runtime::parse_recovering(self, 0, input.iter().copied(), drop, runtime::kept)
    }
}

impl runtime::Semantics for Recogniser {
    type Token = TerminalId;
    type Value = ();
    type Error = Infallible;
    type Location = usize;
    type Mark = ();

    fn table(&self) -> &'static runtime::Table {
        self.0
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
        Ok(self.0.shape(rule))
    }
}
