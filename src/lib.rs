#![doc = concat!(include_str!("links.md"), "\n", include_str!("../docs/grammar.md"))]
#![no_std]
#![forbid(unsafe_code)]

pub use slr_macros::grammar;
#[doc(inline)]
pub use slr_runtime::{
    Dropped, Error, ErrorKind, ErrorSpan, Guide, LexError, Lexer, Malformed, Node, Recovered,
    Rejection, Repair, Terminal, TokenItem, Tree, WithText,
};

#[cfg(feature = "report")]
#[doc(inline)]
pub use slr_runtime::Source;

#[cfg(feature = "lossless")]
#[doc(inline)]
pub use slr_runtime::lossless;

#[doc(hidden)]
pub use slr_runtime::{__private, rule_checks};

#[cfg(any(doc, doctest))]
pub mod guide;

/// The Rust examples of the README run as tests.
#[cfg(doctest)]
mod pages {
    #[doc = include_str!("../README.md")]
    struct Readme;
}
