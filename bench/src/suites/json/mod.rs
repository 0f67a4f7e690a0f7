//! Folds one JSON document into a checksum.

mod by_hand;
mod checksum;
mod grmtools;
pub mod input;
mod lalrpop_ascent;
mod lalrpop_table;
mod pomelo;
mod slr;

// pomelo parses only the token type that it generates, so the others take that one too.
pub use self::pomelo::Token;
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

/// slr alone, on one document against ten of a tenth of the size.
pub fn scaling(mode: &Mode) -> Result<Report, String> {
    let part = |seed| input::generate(super::TOKENS / 10, seed);
    let parts: Vec<_> = (0..10).map(part).collect();
    let mut whole = vec![Token::OpenBracket];
    parts.iter().for_each(|part| whole.extend(part.iter().chain([&Token::Comma])));
    *whole.last_mut().ok_or("no tokens")? = Token::CloseBracket;
    type Documents = (Vec<Token>, Vec<Vec<Token>>);
    let contestants: [Contestant<Documents, u64>; 2] = [
        ("one-large", |(whole, _)| slr::parse(whole)),
        ("ten-small", |(_, parts)| {
            let append = |list, part: &Vec<Token>| Some(checksum::append(list, slr::parse(part)?));
            parts.iter().try_fold(checksum::EMPTY_ARRAY, append)
        }),
    ];
    let tokens = whole.len();
    harness::run(mode, &(whole, parts), tokens, &contestants)
}
