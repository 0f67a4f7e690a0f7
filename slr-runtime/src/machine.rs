//! The LR automaton: one lookahead in, the reductions before it, and its shift.

use crate::driver::Cause;
use crate::spans::{Mark, Spans};
use crate::stack::Stack;
use crate::table::{Action, RuleId, Shape, State, Table, Target, TerminalId};
use crate::{Error, ErrorKind};
use core::ops::Range;

/// The part of a parser that a grammar's macro writes.
pub trait Semantics {
    /// What the stream holds.
    type Token;
    /// An enum of the types of the symbols' values.
    type Value;
    /// What an action may fail with.
    type Error;
    /// A place in the input.
    type Location: Copy + Default;
    /// `Marks` if spans are wanted, and otherwise `()`.
    type Mark: Mark<Self::Location>;

    /// The table.
    fn table(&self) -> &'static Table;

    /// The terminal that `token` is.
    fn terminal(token: &Self::Token) -> TerminalId;

    /// Pushes the value of `token`, if it has one.
    fn shift(
        &mut self,
        terminal: TerminalId,
        token: Self::Token,
        span: Range<Self::Location>,
        values: &mut Values<'_, Self::Value>,
    );

    /// Pushes a value for a terminal that a repair has added, if it has one.
    fn make_up(&mut self, _: TerminalId, _: &mut Values<'_, Self::Value>) {}

    /// Replaces the values of the body of `rule` with that of its head. Returns the rule's shape,
    /// which is a constant there and would be a load here.
    fn reduce(
        &mut self,
        rule: RuleId,
        values: &mut Values<'_, Self::Value>,
        spans: &Spans<'_, Self::Mark, Self::Location>,
    ) -> Result<Shape, Self::Error>;
}

/// The values of the symbols on the stack. A symbol without a value has no entry.
pub struct Values<'a, V>(pub(crate) Stack<'a, Option<V>>);

impl<V> Values<'_, V> {
    /// Adds a value.
    #[inline(always)]
    pub fn push(&mut self, value: V) {
        self.0.push(Some(value));
    }

    /// Removes the last value.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<V> {
        self.0.len = self.0.len.wrapping_sub(1);
        self.0.slots.get_mut(self.0.len)?.take()
    }
}

/// `list` with `item` at its end.
#[inline(always)]
pub fn pushed<T>(mut list: alloc::vec::Vec<T>, item: T) -> alloc::vec::Vec<T> {
    list.push(item);
    list
}

/// Called if a value is not of the type that the table implies, which would be a bug in `slr`.
/// The value is forgotten so that no code is generated to drop it.
#[inline(always)]
pub fn stack_mismatch<V>(value: V) -> ! {
    core::mem::forget(value);
    unreachable!("slr: the value stack does not match the table")
}

/// One symbol on the stack.
#[derive(Clone, Copy, Default)]
pub(crate) struct Frame<M> {
    /// The state from which the symbol was entered.
    pub below: State,
    /// What `below` was when the lookahead was read, if an empty rule has since overwritten it.
    earlier: State,
    pub mark: M,
}

/// Why a lookahead was not shifted, or the parse could not go on after it.
pub(crate) enum Halt<E, L> {
    /// The states are back as they were before this lookahead. The values are not.
    Rejected,
    TooDeep(usize),
    Failed {
        error: E,
        span: Option<Range<L>>,
        took_token: bool,
    },
}

pub(crate) type HaltOf<S> = Halt<<S as Semantics>::Error, <S as Semantics>::Location>;

impl<E, L> Halt<E, L> {
    /// The error for a halt at the lookahead with this `index` and `span`. A rejection gets no
    /// list of what was expected, so a caller that can meet one deals with it first.
    #[cold]
    #[inline(never)]
    pub fn into_error<F>(self, index: usize, span: Option<Range<L>>) -> Error<Cause<E, F>, L> {
        match self {
            Self::Rejected => Error::new(ErrorKind::UnexpectedToken, index, span),
            Self::TooDeep(limit) => Error::new(ErrorKind::TooDeep(limit), index, span),
            Self::Failed { error, span: of_rule, took_token } => {
                let last_taken = index.saturating_sub(usize::from(!took_token));
                Error::new(ErrorKind::Action, last_taken, span.and(of_rule))
                    .with(Cause::Action(error))
            }
        }
    }
}

pub(crate) struct Machine<'a, S: Semantics> {
    pub top: State,
    pub frames: Stack<'a, Frame<S::Mark>>,
    pub values: Values<'a, S::Value>,
    /// The end of the last token shifted.
    pub end: S::Location,
}

/// The stack as it was when the lookahead was read.
///
/// An exact list of expected terminals needs that stack, but a bad token may cause reductions
/// before it is rejected. Those only lower the stack's length, and leave its slots as they are,
/// unless their rule is empty. So only an empty rule has anything to save.
pub(crate) struct Checkpoint {
    top: State,
    len: usize,
    /// The frames from here up to `len` have their state in `earlier`.
    saved_from: usize,
}

impl<S: Semantics> Machine<'_, S> {
    /// Makes the reductions that come before `terminal`, and returns where its shift leads. For the
    /// end of the input, that means nothing.
    #[inline(always)]
    fn reduce_before(
        &mut self,
        semantics: &mut S,
        terminal: TerminalId,
        start: S::Location,
    ) -> Result<Target, HaltOf<S>> {
        let table = semantics.table();
        let mut checkpoint = self.checkpoint();
        loop {
            match table.action(self.top, terminal) {
                Action::Shift(target) => return Ok(target),
                Action::Reduce(rule) => {
                    if table.is_empty(rule) {
                        self.save(&mut checkpoint);
                        self.frames.reserve(1);
                        self.push_frame(table, start)?;
                    }
                    self.reduce(semantics, rule, false)?;
                }
                Action::Accept => return Ok(Target::State(self.top)),
                Action::Error => {
                    self.restore(&checkpoint);
                    return Err(Halt::Rejected);
                }
            }
        }
    }

    /// Takes one token, with the reductions before it and those that need no lookahead after it.
    /// The token is `None` if a repair has added it.
    #[inline(always)]
    pub fn step(
        &mut self,
        semantics: &mut S,
        terminal: TerminalId,
        token: Option<S::Token>,
        span: Range<S::Location>,
    ) -> Result<(), HaltOf<S>> {
        let target = self.reduce_before(semantics, terminal, span.start)?;
        self.frames.reserve(1);
        self.push_frame(semantics.table(), span.start)?;
        self.end = span.end;
        match token {
            Some(token) => semantics.shift(terminal, token, span, &mut self.values),
            None => semantics.make_up(terminal, &mut self.values),
        }
        match target {
            Target::State(state) => {
                self.top = state;
                Ok(())
            }
            Target::Reduce(rule) => self.reduce(semantics, rule, true),
        }
    }

    /// Takes the end of the input, and returns the start symbol's value if it has one.
    #[inline(always)]
    pub fn finish(&mut self, semantics: &mut S) -> Result<Option<S::Value>, HaltOf<S>> {
        self.reduce_before(semantics, TerminalId::END, self.end)?;
        Ok(self.values.pop())
    }

    /// There must be room.
    #[inline(always)]
    pub fn push_frame(&mut self, table: &Table, start: S::Location) -> Result<(), HaltOf<S>> {
        if let Some(limit) = table.max_depth
            && self.frames.len >= limit
        {
            return Err(Halt::TooDeep(limit));
        }
        let frame = self.frames.extend();
        (frame.below, frame.mark) = (self.top, Mark::new(start, self.end));
        Ok(())
    }

    /// Reduces by `rule`, and by any rule that must follow. An empty rule has had a frame pushed.
    #[inline(always)]
    fn reduce(
        &mut self,
        semantics: &mut S,
        mut rule: RuleId,
        took_token: bool,
    ) -> Result<(), HaltOf<S>> {
        let table = semantics.table();
        loop {
            let spans = Spans { frames: self.frames.slots, len: self.frames.len, end: self.end };
            let shape = match semantics.reduce(rule, &mut self.values, &spans) {
                Ok(shape) => shape,
                Err(error) => {
                    return Err(self.failure(error, table.shape(rule).frames as usize, took_token));
                }
            };
            // The first frame of the body becomes that of the head.
            let first = self.frames.len - shape.frames as usize;
            self.frames.len = first + 1;
            match table.goto(self.frames.slots[first].below, shape) {
                Target::State(state) => {
                    self.top = state;
                    return Ok(());
                }
                Target::Reduce(next) => rule = next,
            }
        }
    }

    #[inline(always)]
    pub fn spans(&self) -> Spans<'_, S::Mark, S::Location> {
        Spans { frames: self.frames.slots, len: self.frames.len, end: self.end }
    }

    /// The action of a rule that covers `frames` frames has failed.
    #[inline(always)]
    pub fn failure(&self, error: S::Error, frames: usize, took_token: bool) -> HaltOf<S> {
        let first = self.frames.slots[self.frames.len - frames];
        Halt::Failed { error, span: first.mark.up_to(self.end), took_token }
    }

    #[inline(always)]
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { top: self.top, len: self.frames.len, saved_from: self.frames.len }
    }

    #[inline(always)]
    pub fn save(&mut self, checkpoint: &mut Checkpoint) {
        while checkpoint.saved_from > self.frames.len {
            checkpoint.saved_from -= 1;
            let frame = &mut self.frames.slots[checkpoint.saved_from];
            frame.earlier = frame.below;
        }
    }

    #[inline(always)]
    pub fn restore(&mut self, checkpoint: &Checkpoint) {
        for frame in &mut self.frames.slots[checkpoint.saved_from..checkpoint.len] {
            frame.below = frame.earlier;
        }
        (self.top, self.frames.len) = (checkpoint.top, checkpoint.len);
    }
}
