//! The run-time part of `slr`. Depend on `slr`, which re-exports it.
//!
//! A parse joins three things: a `source` of tokens, the `stepper`, and a `sink` for its moves.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod error;
mod fork;
#[cfg(feature = "lexer")]
mod lexer;
#[cfg(feature = "lossless")]
pub mod lossless;
mod parse;
mod recover;
#[doc(hidden)]
pub mod rule_checks;
mod sink;
mod source;
mod stepper;
mod table;
mod trace;
mod tree;

#[cfg(feature = "report")]
pub use error::Source;
pub use error::{Dropped, Error, ErrorKind, ErrorSpan, LexError, Malformed, Rejection, Repair};
pub use recover::Recovered;
pub use source::{Guide, Lexer, TokenItem, WithText};
pub use table::Terminal;
pub use tree::{Node, Tree};

/// Its input. Only what is generated for an editor calls it.
#[doc(hidden)]
#[macro_export]
macro_rules! __verbatim {
    ($($tokens:tt)*) => { $($tokens)* };
}

/// What generated code calls. It changes with any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::__verbatim as verbatim;
    pub use crate::error::{
        Labelled, Locate, Original, Sits, Sitter, Uncopied, Unlabelled, Unlocated, portrayed,
        with_token,
    };
    pub use crate::parse::{
        ByCode, ByTable, Code, Flow, HasValues, Push, Resuming, Specialised, Stop, parse, parse_in,
        parse_keeping,
    };
    pub use crate::recover::{Goal, parse_recovering};
    pub use crate::sink::chain::{Note, Present, note, present};
    pub use crate::sink::marks::{Counted, Offsets, Origin};
    pub use crate::sink::spans::Spans;
    pub use crate::sink::values::{Vacancy, Values, pushed, stack_mismatch};
    pub use crate::sink::{RejectionOf, Sink, SourceFor, Standing};
    pub use crate::source::{
        Alternative, Ask, Class, Classify, Items, Leeway, NoFault, Otherwise, Outlook, Stream,
        TokenSource, converted, kept,
    };
    pub use crate::stepper::{Follower, Lookahead, Stretch};
    pub use crate::table::Engine;
    pub use crate::table::{
        Cells, Displaced, Expected, Forks, Insertion, Ints, Label, NonterminalId, Phrases, RuleId,
        Shape, StartId, Table, TerminalId, TerminalInfo,
    };
    pub use crate::trace::{Names, Shown, Tracer, Unshown};
    pub use crate::tree::parse_tree;
    pub use alloc::string::String;
    pub use alloc::vec::Vec;

    /// What a generated lexer calls.
    #[cfg(feature = "lexer")]
    pub mod lexer {
        pub use crate::lexer::*;
    }
}
