//! A parser that is handed its tokens one at a time.

use crate::driver::{Cause, Failure, Faulted};
use crate::machine::{Frame, Halt, Machine, Semantics, Values};
use crate::probe::Probe;
use crate::stack::{Spill, Stack};
use crate::table::{State, Table, TerminalId};
use crate::{Error, ErrorKind, Terminal, TokenItem};
use alloc::vec::Vec;

/// The state between two tokens.
pub struct Push<V, M, L> {
    table: &'static Table,
    start: u32,
    /// `None` once an action has failed or panicked, and taken values off the stack.
    top: Option<State>,
    frames: Owned<Frame<M>>,
    values: Owned<Option<V>>,
    end: L,
    taken: usize,
    has_spans: bool,
}

#[derive(Default)]
struct Owned<T> {
    slots: Vec<T>,
    len: usize,
}

impl<T> Owned<T> {
    fn settle(&mut self, len: usize, spill: Spill<T>) {
        self.len = len;
        if let Some(slots) = spill.into_latest() {
            self.slots = slots;
        }
    }
}

impl<V, M: Copy + Default, L: Copy + Default> Push<V, M, L> {
    /// A parser at the beginning of the start symbol numbered `start`.
    pub fn new(table: &'static Table, start: u32) -> Self {
        let (top, frames, values) =
            (Some(table.start_state(start)), Owned::default(), Owned::default());
        Self { table, start, top, frames, values, end: L::default(), taken: 0, has_spans: false }
    }

    fn probe(&self) -> Option<Probe<'_, M>> {
        Some(Probe {
            table: self.table,
            frames: &self.frames.slots[..self.frames.len],
            top: self.top?,
        })
    }

    /// Whether `terminal` may come next.
    pub fn allows(&self, terminal: TerminalId) -> bool {
        self.probe().is_some_and(|probe| probe.taken_in(terminal).is_some())
    }

    /// All the terminals that may come next.
    pub fn expected(&self) -> Vec<Terminal> {
        self.probe().map(|probe| probe.expectation().terminals).unwrap_or_default()
    }

    /// Takes one item. If it is rejected, nothing has changed.
    pub fn feed<S, I>(&mut self, mut semantics: S, item: I) -> Result<(), Failure<S, I>>
    where
        S: Semantics<Value = V, Mark = M, Location = L>,
        I: TokenItem<S::Token, L>,
    {
        let probe = self.probe().ok_or_else(|| Error::new(ErrorKind::Stopped, self.taken, None))?;
        let (token, span) = item
            .split(self.taken)
            .map_err(|(fault, span)| probe.lexer_error(Cause::Lexer(fault), self.taken, span))?;
        let (terminal, given) = (S::terminal(&token), I::HAS_SPAN.then(|| span.clone()));
        if probe.taken_in(terminal).is_none() {
            return Err(probe.rejection(terminal, self.taken, given));
        }
        let step = |machine: &mut Machine<'_, S>| {
            machine.step(&mut semantics, terminal, Some(token), span)
        };
        self.run(step).map_err(|stop| stop.into_error(self.taken, given))?;
        (self.taken, self.has_spans) = (self.taken.wrapping_add(1), I::HAS_SPAN);
        Ok(())
    }

    /// Ends the input, and starts afresh. If it cannot end here, nothing has changed.
    pub fn finish<S, F>(&mut self, mut semantics: S) -> Result<Option<V>, Faulted<S, F>>
    where
        S: Semantics<Value = V, Mark = M, Location = L>,
    {
        let probe = self.probe().ok_or_else(|| Error::new(ErrorKind::Stopped, self.taken, None))?;
        let (taken, given) = (self.taken, self.has_spans.then_some(self.end..self.end));
        if probe.taken_in(TerminalId::END).is_none() {
            return Err(probe.rejection(TerminalId::END, taken, given));
        }
        let value = self.run(|machine: &mut Machine<'_, S>| machine.finish(&mut semantics));
        let value = value.map_err(|stop| stop.into_error(taken, given))?;
        *self = Self::new(self.table, self.start);
        Ok(value)
    }

    /// Lends the stacks to a machine. The parser counts as stopped until `work` has succeeded.
    fn run<S, T>(
        &mut self,
        work: impl FnOnce(&mut Machine<'_, S>) -> Result<T, Halt<S::Error, L>>,
    ) -> Result<T, Halt<S::Error, L>>
    where
        S: Semantics<Value = V, Mark = M, Location = L>,
    {
        let (mut frame_spill, mut value_spill) = (Spill::default(), Spill::default());
        let mut machine = Machine::<S> {
            top: self.top.take().unwrap_or_default(),
            frames: Stack::new(&mut self.frames.slots, self.frames.len, &mut frame_spill),
            values: Values(Stack::new(&mut self.values.slots, self.values.len, &mut value_spill)),
            end: self.end,
        };
        let result = work(&mut machine)?;
        let (frames, values) = (machine.frames.len, machine.values.0.len);
        (self.top, self.end) = (Some(machine.top), machine.end);
        self.frames.settle(frames, frame_spill);
        self.values.settle(values, value_spill);
        Ok(result)
    }
}

/// Names the type of a grammar's values outside the block that hides it.
pub trait HasValues {
    /// The enum of its values.
    type Value;
}
