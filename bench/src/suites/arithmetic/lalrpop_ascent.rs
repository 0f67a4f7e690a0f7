//! LALRPOP's `#[recursive_ascent]` back end, on `grammar.lalrpop`.

use super::Token;

lalrpop_util::lalrpop_mod!(grammar, "/arithmetic/ascent.rs");

pub fn parse(tokens: &[Token]) -> Option<f64> {
    grammar::ExprParser::new().parse(tokens.iter().copied()).ok()
}
