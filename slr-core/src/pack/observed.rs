//! Runs a loaded table with no values, and tells an observer of each move.

use crate::{RuleId, TerminalId};
use slr_runtime::__private as runtime;
use std::convert::Infallible;
use std::ops::Range;

/// A move of the driver.
#[derive(Clone, Copy, Debug)]
pub enum Event {
    /// It took a terminal, from the input or from a repair.
    Took(TerminalId),
    /// It reduced by a rule.
    Reduced(RuleId),
}

/// Semantics whose tokens are terminals, and whose only action is to call `observer`.
pub struct Observed<F> {
    /// From [`Packed::load`](super::Packed::load).
    pub table: &'static runtime::Table,
    /// Takes each [`Event`].
    pub observer: F,
}

impl<F: FnMut(Event)> runtime::Semantics for Observed<F> {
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
        token: TerminalId,
        _: Range<usize>,
        _: &mut runtime::Values<'_, ()>,
    ) {
        (self.observer)(Event::Took(token));
    }

    fn make_up(&mut self, terminal: runtime::TerminalId, _: &mut runtime::Values<'_, ()>) {
        (self.observer)(Event::Took(TerminalId::new(terminal.0 as usize)));
    }

    fn reduce(
        &mut self,
        rule: runtime::RuleId,
        _: &mut runtime::Values<'_, ()>,
        _: &runtime::Spans<'_, (), usize>,
    ) -> Result<runtime::Shape, Infallible> {
        (self.observer)(Event::Reduced(RuleId::new(rule.0 as usize)));
        Ok(self.table.shape(rule))
    }
}
