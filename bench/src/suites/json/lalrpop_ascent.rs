//! LALRPOP's `#[recursive_ascent]` back end, on `grammar.lalrpop`.

use super::Token;

lalrpop_util::lalrpop_mod!(grammar, "/json/ascent.rs");

pub fn parse(tokens: &[Token]) -> Option<u64> {
    grammar::ValueParser::new().parse(tokens.iter().copied()).ok()
}
