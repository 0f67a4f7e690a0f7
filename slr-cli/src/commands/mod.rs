//! One file for each command, and the options that they share.

mod check;
mod import;

use crate::diagnostic::Failure;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Subcommand, ValueEnum};
use slr_core::Algorithm;

#[derive(Subcommand)]
pub enum Command {
    /// Builds a grammar's table, and reports its size and conflicts
    Check(check::Check),
    /// Writes a yacc or Bison grammar as a Rust enum
    Import(import::Import),
}

impl Command {
    pub fn run(self) -> Result<Status, Failure> {
        match self {
            Self::Check(command) => command.run(),
            Self::Import(command) => command.run(),
        }
    }
}

/// The exit status.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Status {
    Fine = 0,
    /// The grammar has conflicts, or rejects the input.
    Faulty = 1,
    Unusable = 2,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq, ValueEnum)]
enum OutputFormat {
    Text,
    Json,
}

fn algorithm_parser() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.map(Algorithm::keyword))
        .try_map(|keyword| Algorithm::from_keyword(&keyword).ok_or("unknown algorithm"))
}
