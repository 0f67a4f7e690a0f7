//! A parse that goes on after errors.
//!
//! The `driver` recognises the input, and has a `search` mend it wherever it is rejected. Only
//! then does each action run, once, on the repaired input. A lossless tree is built by the driver
//! itself, as its `output`.

pub(crate) mod driver;
mod evaluate;
pub(crate) mod input;
mod journal;
pub(crate) mod language;
pub(crate) mod log;
pub(crate) mod output;
mod persist;
mod purse;
pub(crate) mod reader;
mod repaired;
mod runner;
pub(crate) mod script;
pub(crate) mod search;
pub(crate) mod slips;
mod watch;

pub use evaluate::{Recovered, parse_recovering};
pub use input::Mendable;
pub use language::Goal;
