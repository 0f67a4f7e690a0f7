//! What a parser that is written out as code needs: the stream, the stacks and the errors.
//!
//! It keeps the same stacks as the table's driver, so the table can explain its errors.

use crate::TokenItem;
use crate::driver::{Cause, Failure, Job, with_machine};
use crate::machine::{Checkpoint, HaltOf, Machine, Semantics};
use crate::spans::Spans;
use crate::table::{State, Table, TerminalId};
use core::ops::Range;

/// Semantics with the table written into them.
pub trait Specialised: Semantics + Sized {
    /// Parses from the state `start`, and returns the start symbol's value if it has one.
    fn drive<I>(
        &mut self,
        run: &mut Run<'_, Self, I>,
        start: u32,
    ) -> Result<Option<Self::Value>, Stop<Self, I::Item>>
    where
        I: Iterator<Item: TokenItem<Self::Token, Self::Location>>;
}

/// States that belong on the stack but were never pushed, and then the top state. If it is empty,
/// the stack is as it was at the last [`Run::checkpoint`].
pub type Unpushed = &'static [u32];

/// Why a run ended early.
pub struct Stop<S: Semantics, Item: TokenItem<S::Token, S::Location>>(Reason<S, Item::Fault>);

enum Reason<S: Semantics, F> {
    Rejected(TerminalId, Unpushed),
    Lexer(F, Option<Range<S::Location>>, Unpushed),
    Halted(HaltOf<S>),
}

/// A parse in progress.
pub struct Run<'a, S: Semantics, I> {
    machine: Machine<'a, S>,
    table: &'static Table,
    tokens: I,
    /// The place of the lookahead in the stream, and its span.
    index: usize,
    span: Range<S::Location>,
    checkpoint: Checkpoint,
}

impl<S: Semantics, I: Iterator<Item: TokenItem<S::Token, S::Location>>> Run<'_, S, I> {
    /// The next token, or `None` at the end.
    #[inline(always)]
    pub fn read(&mut self, unpushed: Unpushed) -> Result<Option<S::Token>, Stop<S, I::Item>> {
        let Some(item) = self.tokens.next() else {
            self.span = self.machine.end..self.machine.end;
            return Ok(None);
        };
        match item.split(self.index) {
            Ok((token, span)) => {
                self.span = span;
                Ok(Some(token))
            }
            Err((fault, span)) => Err(Stop(Reason::Lexer(fault, span, unpushed))),
        }
    }

    /// Notes the stack before the lookahead changes it.
    #[inline(always)]
    pub fn checkpoint(&mut self, top: u32) {
        self.machine.top = State(top);
        self.checkpoint = self.machine.checkpoint();
    }

    /// Pushes the frame of a symbol that starts at the lookahead.
    #[inline(always)]
    pub fn push_frame(&mut self, below: u32) -> Result<(), Stop<S, I::Item>> {
        self.machine.top = State(below);
        self.machine
            .push_frame(self.table, self.span.start)
            .map_err(|halt| Stop(Reason::Halted(halt)))
    }

    /// Pushes the frame of an empty rule.
    #[inline(always)]
    pub fn push_empty(&mut self, below: u32) -> Result<(), Stop<S, I::Item>> {
        self.machine.save(&mut self.checkpoint);
        self.push_frame(below)
    }

    /// Counts the lookahead as taken.
    #[inline(always)]
    pub fn take(&mut self) {
        (self.machine.end, self.index) = (self.span.end, self.index.wrapping_add(1));
    }

    /// Drops `count` frames.
    #[inline(always)]
    pub fn pop_frames(&mut self, count: usize) {
        self.machine.frames.len -= count;
    }

    /// The state under the last symbol.
    #[inline(always)]
    pub fn below(&self) -> u32 {
        self.machine.frames.slots[self.machine.frames.len.wrapping_sub(1)].below.0
    }

    /// Whether so many more frames and values fit. Nothing may be pushed that does not.
    #[inline(always)]
    pub fn has_room(&self, frames: usize, values: usize) -> bool {
        self.machine.frames.has_room(frames) && self.machine.values.0.has_room(values)
    }

    /// Makes room. This is the only call in a parse's loop, so registers need saving only here.
    #[inline(always)]
    pub fn reserve(&mut self, frames: usize, values: usize) {
        self.machine.frames.reserve(frames);
        self.machine.values.0.reserve(values);
    }

    /// Adds a value.
    #[inline(always)]
    pub fn push(&mut self, value: S::Value) {
        self.machine.values.0.put(Some(value));
    }

    /// Removes the last value.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<S::Value> {
        self.machine.values.pop()
    }

    /// The places of the symbols on the stack.
    #[inline(always)]
    pub fn spans(&self) -> Spans<'_, S::Mark, S::Location> {
        self.machine.spans()
    }

    /// The action of a rule that covers `frames` frames has failed.
    #[inline(always)]
    pub fn failed(&self, error: S::Error, frames: usize) -> Stop<S, I::Item> {
        Stop(Reason::Halted(self.machine.failure(error, frames, false)))
    }

    /// The lookahead is not allowed.
    #[inline(always)]
    pub fn rejected(&self, token: Option<&S::Token>, unpushed: Unpushed) -> Stop<S, I::Item> {
        Stop(Reason::Rejected(token.map_or(TerminalId::END, S::terminal), unpushed))
    }

    #[inline(always)]
    fn explain(mut self, Stop(reason): Stop<S, I::Item>) -> Failure<S, I::Item> {
        let span =
            <I::Item as TokenItem<S::Token, S::Location>>::HAS_SPAN.then_some(self.span.clone());
        let unpushed = match reason {
            Reason::Halted(_) => &[],
            Reason::Rejected(_, unpushed) | Reason::Lexer(_, _, unpushed) => unpushed,
        };
        match unpushed.split_last() {
            None => self.machine.restore(&self.checkpoint),
            Some((&top, lower)) => {
                self.machine.frames.reserve(lower.len());
                lower.iter().for_each(|&state| self.machine.frames.extend().below = State(state));
                self.machine.top = State(top);
            }
        }
        let probe = self.machine.probe(self.table);
        match reason {
            Reason::Lexer(fault, span, _) => {
                probe.lexer_error(Cause::Lexer(fault), self.index, span)
            }
            Reason::Rejected(terminal, _) => probe.rejection(terminal, self.index, span),
            Reason::Halted(halt) => halt.into_error(self.index, span),
        }
    }
}

struct ByCode<I>(I);

impl<S: Specialised, I: Iterator<Item: TokenItem<S::Token, S::Location>>> Job<S> for ByCode<I> {
    type Output = Result<Option<S::Value>, Failure<S, I::Item>>;

    #[inline(always)]
    fn run(self, mut semantics: S, machine: Machine<'_, S>) -> Self::Output {
        let (start, span, checkpoint) =
            (machine.top.0, machine.end..machine.end, machine.checkpoint());
        let mut run =
            Run { machine, table: semantics.table(), tokens: self.0, index: 0, span, checkpoint };
        match semantics.drive(&mut run, start) {
            Ok(value) => Ok(value),
            Err(stop) => Err(run.explain(stop)),
        }
    }
}

/// As [`parse`](crate::driver::parse), by the grammar's own code.
#[inline]
pub fn parse_by_code<S, I>(
    semantics: S,
    start: u32,
    tokens: I,
) -> Result<Option<S::Value>, Failure<S, I::Item>>
where
    S: Specialised,
    I: Iterator<Item: TokenItem<S::Token, S::Location>>,
{
    with_machine(semantics, start, ByCode(tokens))
}
