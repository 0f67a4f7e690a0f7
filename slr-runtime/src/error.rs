use crate::Terminal;
use alloc::boxed::Box;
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
    pub expected: Vec<Terminal>,
    pub found: Option<Terminal>,
    pub custom: Option<E>,
}

impl<E, L> Error<E, L> {
    pub(crate) fn new(kind: ErrorKind, token_index: usize, span: Option<Range<L>>) -> Self {
        Self(Box::new(Details {
            kind,
            token_index,
            span,
            expected: Vec::new(),
            found: None,
            custom: None,
        }))
    }

    pub(crate) fn filter_map<F>(self, convert: impl FnOnce(E) -> Option<F>) -> Error<F, L> {
        let Details { kind, token_index, span, expected, found, custom } = *self.0;
        let custom = custom.and_then(convert);
        Error(Box::new(Details { kind, token_index, span, expected, found, custom }))
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The place in the stream, from 0, of the token that was rejected or that the lexer failed on.
    ///
    /// At an early end it is the number of tokens. For an action, it is the last token taken.
    pub fn token_index(&self) -> usize {
        self.0.token_index
    }

    /// The span of that token, if the stream gave spans.
    ///
    /// At an early end it is empty, and lies at the end of the last token. For an action, it
    /// covers the text of the rule.
    pub fn span(&self) -> Option<Range<L>>
    where
        L: Clone,
    {
        self.0.span.clone()
    }

    /// Exactly the terminals that the parser could have taken there, and [`Terminal::END`] if the
    /// input could have ended. It is empty for the error of an action.
    pub fn expected(&self) -> &[Terminal] {
        &self.0.expected
    }

    /// The terminal that was rejected, if the grammar has one for that token.
    pub fn found(&self) -> Option<Terminal> {
        self.0.found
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
        let Details { kind, token_index, span, expected, found, custom } = &*self.0;
        f.debug_struct("Error")
            .field("kind", kind)
            .field("token_index", token_index)
            .field("span", span)
            .field("expected", &expected.iter().map(Terminal::name).collect::<Vec<_>>())
            .field("found", &found.as_ref().map(Terminal::name))
            .field("custom", custom)
            .finish()
    }
}

impl<E: fmt::Display, L> fmt::Display for Error<E, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(custom) = self.custom() {
            return custom.fmt(f);
        }
        if self.kind() == ErrorKind::Lexer {
            return f.write_str("invalid token");
        }
        let expected = self.expected();
        for (at, terminal) in expected.iter().enumerate() {
            let before = match at {
                0 => "expected ",
                _ if at + 1 == expected.len() => " or ",
                _ => ", ",
            };
            write!(f, "{before}{terminal}")?;
        }
        match (self.found(), expected.is_empty()) {
            (Some(found), false) => write!(f, ", found {found}"),
            (Some(found), true) => write!(f, "unexpected {found}"),
            (None, false) => f.write_str(", found another token"),
            (None, true) => f.write_str("unexpected token"),
        }
    }
}

impl<E: fmt::Debug + fmt::Display, L: fmt::Debug> core::error::Error for Error<E, L> {}
