//! The run-time part of `slr`. Depend on `slr`, which re-exports it.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod driver;
mod error;
mod expectation;
mod input;
mod lexer;
mod machine;
mod message;
#[cfg(feature = "miette")]
mod miette;
mod probe;
mod push;
mod recover;
#[cfg(feature = "report")]
mod report;
mod spans;
mod specialised;
mod stack;
mod table;
mod terminal;
mod tree;

pub use error::{Error, ErrorKind};
pub use input::TokenItem;
pub use lexer::LexError;
pub use recover::{Recovered, Repair};
#[cfg(feature = "report")]
pub use report::Source;
pub use terminal::Terminal;
pub use tree::{Node, Tree};

/// What generated code calls. It changes with any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::driver::{Cause, parse};
    pub use crate::input::{Ask, ConvertsTo, Dropped, Keeps, NoFault, Otherwise, converted, kept};
    pub use crate::lexer::{from_bytes, from_text};
    pub use crate::machine::{Semantics, Values, pushed, stack_mismatch};
    pub use crate::push::{HasValues, Push};
    pub use crate::recover::parse_recovering;
    pub use crate::spans::{Marks, Spans};
    pub use crate::specialised::{Run, Specialised, Stop, parse_by_code};
    pub use crate::table::{Cells, Displaced, Ints, Label, RuleId, Shape, Table, TerminalId};
    pub use crate::terminal::{Insertion, TerminalInfo};
    pub use crate::tree::parse_tree;
    pub use alloc::vec::Vec;
    #[cfg(feature = "lexer")]
    pub use logos;
}
