//! What the parser asks of a source of tokens.

use super::margin::Margin;
use crate::table::{Table, TerminalId};
use alloc::string::String;
use core::ops::Range;

/// Which alternative of a terminal's pattern matched, from 0.
///
/// A guard may refuse one alternative and allow the next. The value is taken later, and this
/// says where from, so that the guard need not run again.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Alternative(pub u32);

/// What a token is to the grammar.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Class {
    /// Its terminal.
    pub terminal: TerminalId,
    /// How it matched.
    pub alternative: Alternative,
}

impl Class {
    /// The end of the input.
    pub const END: Self = Self::of(TerminalId::END);

    /// A terminal that matches in only one way.
    #[inline(always)]
    pub const fn of(terminal: TerminalId) -> Self {
        Self { terminal, alternative: Alternative(0) }
    }
}

/// How much is forgiven when a token is chosen at a syntax error, from the least to the most.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Leeway {
    /// The slip before this one was not what it seemed.
    OtherGuess,
    /// A token is missing before this one.
    OneMissing,
    /// Anything may come.
    Anything,
}

/// What a source may ask of the parser.
pub trait Outlook {
    /// Whether `terminal` may come next.
    fn can_take(&mut self, terminal: TerminalId) -> bool;

    /// Whether it may with `leeway`. Only a parser that goes on after errors gives any.
    fn could_take(&mut self, _terminal: TerminalId, _leeway: Leeway) -> bool {
        false
    }

    /// The table.
    fn table(&self) -> &'static Table;
}

impl<O: Outlook + ?Sized> Outlook for &mut O {
    fn can_take(&mut self, terminal: TerminalId) -> bool {
        O::can_take(self, terminal)
    }

    fn could_take(&mut self, terminal: TerminalId, leeway: Leeway) -> bool {
        O::could_take(self, terminal, leeway)
    }

    fn table(&self) -> &'static Table {
        O::table(self)
    }
}

/// The tokens of a grammar.
pub trait Classify {
    /// What the stream holds.
    type Token;
    /// A place in the input.
    type Location;
    /// What the actions of its lexer are given.
    type Context;

    /// Whether the class of a token may depend on the parser.
    const ASKS: bool = false;

    /// What `token` is. This runs the user's guards, so it is called once a token.
    fn classify(token: &Self::Token, can_take: impl FnMut(TerminalId) -> bool) -> Class;
}

/// What a generated lexer knows of text that it has refused.
#[derive(Default)]
pub struct Refusal {
    /// What is wrong with it.
    pub description: Option<String>,
    /// The text in quotes, if it would be a token in another place.
    pub misplaced: Option<String>,
    /// The terminal that it was likely meant to be.
    pub meant: Option<TerminalId>,
}

/// What a source has next.
pub enum Next<L, F> {
    /// A terminal, with its span.
    Terminal(Class, Range<L>),
    /// The end of the input.
    End,
    /// An error in place of a token.
    Fault(F, Option<Range<L>>),
}

/// Gives the parser its tokens.
pub trait TokenSource {
    /// What it holds.
    type Token;
    /// A place in the input.
    type Location;
    /// What it may fail with.
    type Fault;
    /// What it may read and change.
    type Context;

    /// Whether it asks the parser anything.
    const ASKS: bool;

    /// Whether its spans are the user's. If not, they count tokens, and no error shows them.
    fn has_spans(&self) -> bool;

    /// Moves on by one terminal, and puts its token in `slot`, which is empty. One that a repair
    /// has added has no token. This is not called again after the end.
    ///
    /// Returned in an enum, the token would share its tag with that, and be slow to tell apart.
    fn next(
        &mut self,
        slot: &mut Option<Self::Token>,
        parser: impl Outlook,
        context: &mut Self::Context,
    ) -> Next<Self::Location, Self::Fault>;

    /// The place in the user's stream of what [`next`](Self::next) last gave.
    fn index(&self) -> usize;

    /// More about the fault that it last gave.
    fn refusal(&mut self) -> Refusal {
        Refusal::default()
    }

    /// What is likely to be wrong, if the parser rejects the token that begins at `place`.
    fn suspicion(&self, _place: Self::Location) -> Option<String> {
        None
    }

    /// Whether the token that it last gave has no text, and only marks the end of the input.
    fn has_ended(&self) -> bool {
        false
    }

    /// Says that the parser, which has read past a fork, now takes the token that has so many after it.
    fn revisit(&mut self, _later: usize) {}

    /// Where what it last gave stands in its line, if it knows.
    fn margin(&self) -> Margin {
        Margin::Within
    }

    /// Whether it has put off an action that needs the context, as it may for recovery.
    fn is_behind(&self) -> bool {
        false
    }

    /// Does what was put off, up to the token at `index`, which goes to `slot` if it was put off.
    fn catch_up(
        &mut self,
        _index: usize,
        _slot: &mut Option<Self::Token>,
        _context: &mut Self::Context,
    ) -> Option<(Self::Fault, Range<Self::Location>)> {
        None
    }
}
