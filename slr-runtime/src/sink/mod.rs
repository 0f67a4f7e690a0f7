//! What takes a parser's shifts and reductions, and the two stacks that it is shown.

pub(crate) mod chain;
pub(crate) mod marks;
pub(crate) mod slots;
pub(crate) mod spans;
pub(crate) mod values;

use crate::error::Rejection;
use crate::source::{Class, TokenSource};
use crate::table::{RuleId, Shape, Table, TerminalId};
use crate::trace::{Trace, Tracer};
use core::convert::Infallible;
use core::ops::Range;
use marks::Mark;
use spans::Spans;
use values::Values;

/// Takes the shifts and reductions of one table: a grammar's actions, or a tree.
pub trait Sink {
    /// What the source holds.
    type Token;
    /// What it keeps on the stack for a symbol.
    type Value;
    /// What a reduction may fail with.
    type Error;
    /// A place in the input.
    type Location: Copy;
    /// What is recorded of each symbol.
    type Mark: Mark<Self::Location>;
    /// What its source may read and change.
    type Context;

    /// What is told of each move.
    type Tracer: Tracer<Self::Token, Self::Location>;

    /// Whether a reduction may fail at all.
    const CAN_FAIL: bool = false;

    /// Whether `parse` recovers by `error` rules.
    const RECOVERS: bool = false;

    /// Whether the table may have forks.
    const FORKS: bool = false;

    /// Whether the symbol `error` has a value.
    const VALUES_ERROR: bool = false;

    /// Whether a nonterminal has `#[missing]`.
    const FILLS_HOLES: bool = false;

    /// The location of the beginning of the input.
    fn origin(&self) -> Self::Location;

    /// The context, to be lent to the source.
    fn context(&mut self) -> &mut Self::Context;

    /// The table.
    fn table(&self) -> &'static Table;

    /// Pushes the value of `token`, if it has one.
    fn shift(
        &mut self,
        class: Class,
        token: Self::Token,
        span: Range<Self::Location>,
        values: &mut Values<'_, Self::Value>,
    );

    /// Pushes a value for a terminal that a repair has added, if it has one.
    fn make_up(&mut self, _: TerminalId, _: &mut Values<'_, Self::Value>) {}

    /// Pushes the value of `error`, if it has one.
    fn take_error(&mut self, _: RejectionOf<Self>, _: &mut Values<'_, Self::Value>) {}

    /// A clone of a token, if `error` has a value and the tokens have `Clone`.
    fn copy(_: &Self::Token) -> Option<Self::Token> {
        None
    }

    /// Replaces the values of the body of `rule` with that of its head. Returns the rule's shape,
    /// which is a constant there and would be a load here.
    fn reduce(
        &mut self,
        rule: RuleId,
        values: &mut Values<'_, Self::Value>,
        spans: &Spans<'_, Self::Mark, Self::Location>,
    ) -> Result<Shape, Self::Error>;

    /// Pushes what can stand for the value of a rule's head, which could not be made.
    fn stand_in(&mut self, _: Shape, _: &mut Values<'_, Self::Value>) -> Standing {
        Standing::Lost
    }

    /// Pushes the `#[missing]` value of a rule's head, if it has one.
    fn fill(&mut self, _: Shape, _: &mut Values<'_, Self::Value>) -> Standing {
        Standing::Ghost
    }
}

/// What there is of a symbol's value, in a parse that recovers.
#[derive(Clone, Copy, Eq, PartialEq)]
pub enum Standing {
    /// All of it, which may be nothing.
    Whole,
    /// A list that has lost its items. It can still take more, whose actions then run.
    Emptied {
        /// The index of its nonterminal.
        list: u32,
    },
    /// None of it.
    Lost,
    /// None, as it is part of a missing phrase whose value is given as a whole.
    Ghost,
}

/// The value of `error`.
pub type RejectionOf<S> = Rejection<<S as Sink>::Token, Infallible, <S as Sink>::Location>;

pub(crate) type TraceOf<S> = Trace<<S as Sink>::Tracer, <S as Sink>::Token, <S as Sink>::Location>;

/// A source that fits the sink `S`.
pub trait SourceFor<S: Sink>:
    TokenSource<Token = S::Token, Location = S::Location, Context = S::Context>
{
}

impl<S: Sink, T> SourceFor<S> for T where
    T: TokenSource<Token = S::Token, Location = S::Location, Context = S::Context>
{
}
