//! LALRPOP's default back end, a table, on `grammar.lalrpop`.

use super::Token;

lalrpop_util::lalrpop_mod!(grammar, "/json/table.rs");

pub fn parse(tokens: &[Token]) -> Option<u64> {
    grammar::ValueParser::new().parse(tokens.iter().copied()).ok()
}
