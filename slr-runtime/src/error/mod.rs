//! A failed parse: what it holds, and how it is shown.

#[cfg(feature = "report")]
mod columns;
mod details;
#[cfg(feature = "miette")]
mod diagnosis;
mod expectation;
mod lex_error;
mod message;
#[cfg(feature = "miette")]
mod miette;
mod own_span;
mod portrait;
mod rejection;
mod repair;
#[cfg(feature = "report")]
mod report;
mod words;

pub use details::{Cause, Error, ErrorKind, portrayed};
pub(crate) use expectation::Expectation;
pub use lex_error::{LexError, Malformed};
pub use own_span::{ErrorSpan, Labelled, Locate, Unlabelled, Unlocated};
pub use portrait::{Sits, Sitter};
pub use rejection::{Dropped, Original, Rejection, Uncopied, with_token};
pub(crate) use repair::Phrase;
pub use repair::Repair;
#[cfg(feature = "report")]
pub use report::Source;
