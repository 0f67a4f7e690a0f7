//! What a generated lexer needs besides logos.

use core::convert::Infallible;

/// Why a generated lexer could not make a token. The parser turns it into an [`Error`](crate::Error).
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum LexError<E = Infallible> {
    /// No pattern matches here, `%extend` found no end, or `FromStr` refused the text.
    Unrecognized,
    /// The pattern's action failed.
    Action(E),
}

/// The value of a terminal whose pattern has no action.
pub fn from_text<T: core::str::FromStr>(text: &str) -> Option<T> {
    text.parse().ok()
}

/// [`from_text`], for a lexer of bytes.
pub fn from_bytes<T: core::str::FromStr>(bytes: &[u8]) -> Option<T> {
    from_text(core::str::from_utf8(bytes).ok()?)
}
