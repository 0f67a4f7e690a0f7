//! LALRPOP's default back end, a table, on `grammar.lalrpop`.

use super::Token;

lalrpop_util::lalrpop_mod!(grammar, "/arithmetic/table.rs");

pub fn parse(tokens: &[Token]) -> Option<f64> {
    grammar::ExprParser::new().parse(tokens.iter().copied()).ok()
}
