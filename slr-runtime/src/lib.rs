//! The run-time part of `slr`. Depend on `slr`, which re-exports it.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod driver;
mod error;
mod input;
mod machine;
mod probe;
mod spans;
mod stack;
mod table;
mod terminal;

pub use error::{Error, ErrorKind};
pub use input::TokenItem;
pub use terminal::Terminal;

/// What generated code calls. It changes with any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::driver::{Cause, parse};
    pub use crate::input::{Ask, ConvertsTo, Keeps, Otherwise, converted, kept};
    pub use crate::machine::{Semantics, Values, stack_mismatch};
    pub use crate::spans::{Marks, Spans};
    pub use crate::table::{Cells, Displaced, Ints, RuleId, Shape, Table, TerminalId};
    pub use crate::terminal::terminal;
}
