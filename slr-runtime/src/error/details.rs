//! What an error holds.

use super::expectation::Expectation;
use super::portrait::Portrait;
use super::repair::Repair;
use super::words;
use crate::source::Refusal;
use crate::table::{Table, Terminal, TerminalId};
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

/// Why a parse failed.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The grammar allows no such token here.
    UnexpectedToken,
    /// The input ended too soon.
    UnexpectedEnd,
    /// The token stream gave an error in place of a token.
    Lexer,
    /// An action returned an error.
    Action,
    /// The parser's stack would have held more symbols than this, the grammar's `max_depth`.
    TooDeep(usize),
    /// A push parser was used after an error that it cannot go on from, such as an action's.
    Stopped,
    /// After a `%fork`, a phrase has two readings and the grammar prefers neither. The message shows both.
    Ambiguous,
    /// The branches of a `%fork` have passed the limit on their work.
    TooManyBranches,
    /// The text is too long for a lossless tree, which holds less than 4 GiB.
    TooLong,
}

/// A failed parse: what went wrong, and where.
///
/// `E` is the error of actions and of the lexer, and `L` is the type of a location. The error
/// holds no token, so it can outlive the input.
#[derive(Clone, Eq, PartialEq)]
pub struct Error<E = Infallible, L = usize>(pub(crate) Box<Details<E, L>>);

#[derive(Clone, Eq, PartialEq)]
pub(crate) struct Details<E, L> {
    pub kind: ErrorKind,
    pub token_index: usize,
    pub span: Option<Range<L>>,
    pub expectation: Expectation,
    pub repairs: Vec<Repair<L>>,
    /// How many of those are a guess at what was meant, and so make the message.
    pub told: usize,
    /// The token that the error lies at, if the first repair adds what closes that.
    pub opener: Option<Terminal>,
    pub found: Option<Terminal>,
    pub custom: Option<E>,
    /// What a generated lexer says of the text that it refused. The items of `lex` mostly lack it.
    pub description: Uncompared<String>,
    /// What `custom` says of itself.
    pub portrait: Uncompared<Box<Portrait>>,
}

/// Something that does not count when errors are compared.
#[derive(Clone)]
pub(crate) struct Uncompared<T>(pub Option<T>);

impl<T> PartialEq for Uncompared<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Uncompared<T> {}

/// `error`, with what `copy` gives for its custom value.
#[cold]
pub fn portrayed<E, L>(
    mut error: Error<E, L>,
    copy: impl FnOnce(&E) -> Option<Portrait>,
) -> Error<E, L> {
    error.0.portrait = Uncompared(error.custom().and_then(copy).map(Box::new));
    error
}

/// Whose value an error holds, before the two are given one type.
pub enum Cause<A, F> {
    /// An action's.
    Action(A),
    /// The token source's.
    Lexer(F),
}

impl<E, L> Error<E, L> {
    pub(crate) fn new(kind: ErrorKind, token_index: usize, span: Option<Range<L>>) -> Self {
        Self(Box::new(Details {
            kind,
            token_index,
            span,
            expectation: Expectation::default(),
            repairs: Vec::new(),
            told: 0,
            opener: None,
            found: None,
            custom: None,
            description: Uncompared(None),
            portrait: Uncompared(None),
        }))
    }

    /// The error for `found`, still without what was expected.
    pub(crate) fn rejection(
        table: &Table,
        found: TerminalId,
        index: usize,
        span: Option<Range<L>>,
    ) -> Self {
        let kind = if found == TerminalId::END {
            ErrorKind::UnexpectedEnd
        } else {
            ErrorKind::UnexpectedToken
        };
        let mut error = Self::new(kind, index, span);
        error.0.found = table.describe(found);
        error
    }

    pub(crate) fn with(mut self, custom: E) -> Self {
        self.0.custom = Some(custom);
        self
    }

    /// Describes it by what the lexer knows of the text.
    pub(crate) fn refused(self, refusal: Refusal) -> Self {
        let misplaced = refusal.misplaced.and_then(|found| {
            Some(format!("expected {}, found {found}", words::expected(&self.0.expectation)?))
        });
        self.described(misplaced.or(refusal.description))
    }

    /// Gives it `description`, unless it has one.
    pub(crate) fn described(mut self, description: Option<String>) -> Self {
        self.0.description.0 = self.0.description.0.take().or(description);
        self
    }

    pub(crate) fn expecting(mut self, expectation: Expectation) -> Self {
        self.0.expectation = expectation;
        self
    }

    pub(crate) fn filter_map<F>(self, convert: impl FnOnce(E) -> Option<F>) -> Error<F, L> {
        let Details {
            kind,
            token_index,
            span,
            expectation,
            repairs,
            told,
            opener,
            found,
            custom,
            description,
            portrait,
        } = *self.0;
        let custom = custom.and_then(convert);
        Error(Box::new(Details {
            kind,
            token_index,
            span,
            expectation,
            repairs,
            told,
            opener,
            found,
            custom,
            description,
            portrait,
        }))
    }

    pub(super) fn portrait(&self) -> Option<&Portrait> {
        self.0.portrait.0.as_deref()
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The place in the stream, from 0, of the token that was rejected or that the lexer failed on.
    ///
    /// At an early end it is the number of tokens. For an action, it is the last token taken,
    /// and for an ambiguity the last of its phrase.
    pub fn token_index(&self) -> usize {
        self.0.token_index
    }

    /// The span of that token, if the stream gave spans.
    ///
    /// At an early end it is empty, and lies at the end of the last token. For an action, it
    /// covers the text of the rule, unless the error has [a span of its own](crate::ErrorSpan).
    pub fn span(&self) -> Option<Range<L>>
    where
        L: Clone,
    {
        self.0.span.clone()
    }

    /// Exactly the terminals that the parser could have taken there, and [`Terminal::END`] if the
    /// input could have ended. It is empty for the error of an action, and for the lexer's
    /// in a recovering parse. The grammar's option `expected` chooses another list.
    pub fn expected(&self) -> &[Terminal] {
        &self.0.expectation.terminals
    }

    /// The terminal that was rejected, if the grammar has one for that token.
    pub fn found(&self) -> Option<Terminal> {
        self.0.found
    }

    /// What a recovering parse did to the input here. If something was missing, the error lies
    /// where that was added, or at the token on an earlier line that it closes.
    pub fn repairs(&self) -> &[Repair<L>] {
        &self.0.repairs
    }

    /// The value that an action or the lexer failed with.
    pub fn custom(&self) -> Option<&E> {
        self.0.custom.as_ref()
    }

    /// Takes the value that an action or the lexer failed with.
    pub fn into_custom(self) -> Option<E> {
        self.0.custom
    }
}

impl<E: fmt::Debug, L: fmt::Debug> fmt::Debug for Error<E, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.0.kind)
            .field("token_index", &self.0.token_index)
            .field("span", &self.0.span)
            .field("expected", &self.expected())
            .field("found", &self.0.found)
            .field("repairs", &self.0.repairs)
            .field("custom", &self.0.custom)
            .finish()
    }
}

impl<E: fmt::Debug + fmt::Display, L: fmt::Debug> core::error::Error for Error<E, L> {
    /// A copy of the source of [`custom`](Self::custom), with its messages but not its types.
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.portrait()?.source()
    }
}
