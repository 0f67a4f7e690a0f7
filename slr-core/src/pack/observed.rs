//! Runs a loaded table with no values, and tells an observer of each move.

use crate::{RuleId, TerminalId};
use slr_runtime::__private as runtime;
use std::convert::Infallible;
use std::iter::Copied;
use std::ops::Range;
use std::slice::Iter;

/// A move of the driver.
#[derive(Clone, Copy, Debug)]
pub enum Event {
    /// It took a terminal, from the input or from a repair.
    Took(TerminalId),
    /// It reduced by a rule.
    Reduced(RuleId),
}

/// A sink whose tokens are terminals, and whose only action is to call `observer`.
pub struct Observed<F> {
    /// From [`Packed::load`](super::Packed::load).
    pub table: &'static runtime::Table,
    /// Takes each [`Event`].
    pub observer: F,
}

impl<F: FnMut(Event)> Observed<F> {
    /// Parses `input` from the first start symbol.
    pub fn parse(self, input: &[TerminalId]) -> Result<(), slr_runtime::Error> {
        let outcome = runtime::parse(self, runtime::StartId::FIRST, Self::source(input));
        outcome.map(drop).map_err(runtime::kept)
    }

    /// The same, in spite of errors.
    pub fn parse_recovering(
        self,
        phrases: &'static runtime::Phrases,
        input: &[TerminalId],
    ) -> slr_runtime::Recovered<()> {
        let (table, source) = (self.table, Self::source(input));
        let goal = runtime::Goal { table: move || table, phrases, start: runtime::StartId::FIRST };
        runtime::parse_recovering(self, goal, source, drop, runtime::kept)
    }

    fn source(
        input: &[TerminalId],
    ) -> runtime::Stream<Self, runtime::Items<Copied<Iter<'_, TerminalId>>>> {
        runtime::Stream::new(runtime::Items(input.iter().copied()))
    }
}

impl<F> runtime::Classify for Observed<F> {
    type Token = TerminalId;
    type Location = usize;
    type Context = ();

    fn classify(token: &TerminalId, _: impl FnMut(runtime::TerminalId) -> bool) -> runtime::Class {
        runtime::Class::of(runtime::TerminalId(token.index() as u32))
    }
}

impl<F: FnMut(Event)> runtime::Sink for Observed<F> {
    type Token = TerminalId;
    type Value = ();
    type Error = Infallible;
    type Location = usize;
    type Mark = ();
    type Tracer = ();
    type Context = ();

    const FORKS: bool = true;

    fn origin(&self) -> usize {
        0
    }

    fn context(&mut self) -> &mut () {
        // This allocates nothing.
        Box::leak(Box::new(()))
    }

    fn table(&self) -> &'static runtime::Table {
        self.table
    }

    fn shift(
        &mut self,
        _: runtime::Class,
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
