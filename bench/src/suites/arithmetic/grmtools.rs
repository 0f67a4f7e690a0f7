//! grmtools' lrpar, on `grammar.y`.

use super::Token;
use crate::lexemes::Lexemes;

lrpar::lrpar_mod!("arithmetic/grammar.y");

mod ids {
    include!(concat!(env!("OUT_DIR"), "/arithmetic/ids.rs"));
}

pub fn parse(tokens: &[Token]) -> Option<f64> {
    grammar::parse(&Lexemes { tokens, id }, tokens).0
}

fn id(token: &Token) -> u32 {
    match token {
        Token::Number(_) => ids::NUMBER,
        Token::Plus => ids::PLUS,
        Token::Minus => ids::MINUS,
        Token::Star => ids::STAR,
        Token::Slash => ids::SLASH,
        Token::Open => ids::OPEN,
        Token::Close => ids::CLOSE,
        // pomelo makes a token of this level of precedence. No input has it.
        Token::Negate => ids::NEGATE,
    }
}
