//! Asks what the parser would do next, without running an action or changing its stack.

use crate::machine::{Frame, Machine, Semantics};
use crate::stack::{Spill, Stack};
use crate::table::{Action, State, Table, Target, TerminalId};
use crate::{Error, ErrorKind, Terminal};
use alloc::vec::Vec;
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
    /// Whether `terminal` would be shifted or accepted.
    pub fn allows(&self, terminal: TerminalId) -> bool {
        let (mut slots, mut spill) = ([State::default(); 16], Spill::default());
        let mut pushed = Stack::new(&mut slots, 0, &mut spill);
        let (mut kept, mut top) = (self.frames.len(), self.top);
        loop {
            let mut target = match self.table.action(top, terminal) {
                Action::Shift(_) | Action::Accept => return true,
                Action::Error => return false,
                Action::Reduce(rule) => Target::Reduce(rule),
            };
            while let Target::Reduce(rule) = target {
                if self.table.is_empty(rule) {
                    pushed.push(top);
                }
                let shape = self.table.shape(rule);
                let popped = shape.frames as usize - 1;
                kept -= popped.saturating_sub(pushed.len);
                pushed.len = pushed.len.saturating_sub(popped);
                let below = match pushed.len {
                    0 => self.frames[kept - 1].below,
                    len => pushed.slots[len - 1],
                };
                target = self.table.goto(below, shape);
            }
            if let Target::State(state) = target {
                top = state;
            }
        }
    }

    /// All the terminals that it [`allows`](Self::allows), in the order of a message.
    pub fn expected(&self) -> Vec<Terminal> {
        let allowed = self.table.terminal_ids().filter(|&terminal| self.allows(terminal));
        let mut expected: Vec<_> =
            allowed.filter_map(|terminal| self.table.describe(terminal)).collect();
        expected.sort_unstable_by_key(Terminal::sort_key);
        expected
    }

    /// An error that lists what was expected here.
    #[cold]
    #[inline(never)]
    pub fn error<E, L>(self, kind: ErrorKind, index: usize, span: Option<Range<L>>) -> Error<E, L> {
        let mut error = Error::new(kind, index, span);
        error.0.expected = self.expected();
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
        let kind = match found {
            TerminalId::END => ErrorKind::UnexpectedEnd,
            _ => ErrorKind::UnexpectedToken,
        };
        let found = self.table.describe(found);
        let mut error = self.error(kind, index, span);
        error.0.found = found;
        error
    }
}
