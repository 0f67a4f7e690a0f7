//! grmtools' lrpar, on `grammar.y`.

use super::Token;
use crate::lexemes::Lexemes;

lrpar::lrpar_mod!("json/grammar.y");

mod ids {
    include!(concat!(env!("OUT_DIR"), "/json/ids.rs"));
}

pub fn parse(tokens: &[Token]) -> Option<u64> {
    grammar::parse(&Lexemes { tokens, id }, tokens).0
}

fn id(token: &Token) -> u32 {
    match token {
        Token::Null => ids::NULL,
        Token::Bool(_) => ids::BOOL,
        Token::Number(_) => ids::NUMBER,
        Token::Str(_) => ids::STR,
        Token::OpenBrace => ids::OPEN_BRACE,
        Token::CloseBrace => ids::CLOSE_BRACE,
        Token::OpenBracket => ids::OPEN_BRACKET,
        Token::CloseBracket => ids::CLOSE_BRACKET,
        Token::Colon => ids::COLON,
        Token::Comma => ids::COMMA,
    }
}
