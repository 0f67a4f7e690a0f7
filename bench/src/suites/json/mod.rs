//! Folds one JSON document into a checksum.

mod by_hand;
mod checksum;
mod grmtools;
mod input;
mod lalrpop_ascent;
mod lalrpop_table;
mod pomelo;
mod slr;

// pomelo parses only the token type that it generates, so the others take that one too.
use self::pomelo::Token;
use crate::harness::{self, Contestant, Mode};
use crate::report::Report;

const CONTESTANTS: &[Contestant<[Token], u64>] = &[
    ("slr", slr::parse),
    ("lalrpop-table", lalrpop_table::parse),
    ("lalrpop-ascent", lalrpop_ascent::parse),
    ("pomelo", pomelo::parse),
    ("grmtools", grmtools::parse),
    ("by-hand", by_hand::parse),
];

pub fn run(mode: &Mode) -> Result<Report, String> {
    let tokens = input::generate(super::TOKENS, super::SEED);
    harness::run(mode, tokens.as_slice(), tokens.len(), CONTESTANTS)
}
