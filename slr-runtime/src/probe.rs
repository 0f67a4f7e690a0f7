//! Asks what the parser would do next, without running an action or changing its stack.

use crate::expectation::Expectation;
use crate::machine::{Frame, Machine, Semantics};
use crate::stack::{Spill, Stack};
use crate::table::{Action, State, Table, Target, TerminalId};
use crate::{Error, ErrorKind};
use core::ops::Range;

/// A parser's states, borrowed.
#[derive(Clone, Copy)]
pub(crate) struct Probe<'a, M> {
    pub table: &'static Table,
    pub frames: &'a [Frame<M>],
    pub top: State,
}

impl<S: Semantics> Machine<'_, S> {
    #[inline(always)]
    pub(crate) fn probe(&self, table: &'static Table) -> Probe<'_, S::Mark> {
        Probe { table, frames: &self.frames.slots[..self.frames.len], top: self.top }
    }
}

impl<M> Probe<'_, M> {
    /// If `terminal` would be shifted or accepted, the state in which its phrase begins: the
    /// last one before any empty symbols that lead up to it.
    pub fn taken_in(&self, terminal: TerminalId) -> Option<State> {
        let (mut slots, mut spill) = ([State::default(); 16], Spill::default());
        let mut pushed = Stack::new(&mut slots, 0, &mut spill);
        let (mut kept, mut top) = (self.frames.len(), self.top);
        let (mut phrase_depth, mut phrase) = (kept, top);
        loop {
            let mut rule = match self.table.action(top, terminal) {
                Action::Shift(_) | Action::Accept => return Some(phrase),
                Action::Error => return None,
                Action::Reduce(rule) => rule,
            };
            if self.table.is_empty(rule) {
                pushed.push(top);
            }
            top = loop {
                let shape = self.table.shape(rule);
                let popped = shape.frames as usize - 1;
                kept -= popped.saturating_sub(pushed.len);
                pushed.len = pushed.len.saturating_sub(popped);
                let below = match pushed.len {
                    0 => self.frames[kept - 1].below,
                    len => pushed.slots[len - 1],
                };
                match self.table.goto(below, shape) {
                    Target::State(state) => break state,
                    Target::Reduce(next) => rule = next,
                }
            };
            if kept + pushed.len <= phrase_depth {
                (phrase_depth, phrase) = (kept + pushed.len, top);
            }
        }
    }

    pub fn expectation(&self) -> Expectation {
        Expectation::new(self.table, |terminal| self.taken_in(terminal))
    }

    /// The error for an item that is no token.
    #[cold]
    #[inline(never)]
    pub fn lexer_error<E, L>(self, custom: E, index: usize, span: Option<Range<L>>) -> Error<E, L> {
        let mut error = Error::new(ErrorKind::Lexer, index, span).with(custom);
        error.0.expectation = self.expectation();
        error
    }

    /// The error for `found`, which is not allowed here.
    #[cold]
    #[inline(never)]
    pub fn rejection<E, L>(
        self,
        found: TerminalId,
        index: usize,
        span: Option<Range<L>>,
    ) -> Error<E, L> {
        let mut error = Error::rejection(self.table, found, index, span);
        error.0.expectation = self.expectation();
        error
    }
}
