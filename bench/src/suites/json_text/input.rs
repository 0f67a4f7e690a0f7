//! The document of the `json` suite, written out with words, numbers and some white space.

use crate::suites::json::{Token, input};
use fastrand::Rng;

pub fn generate(tokens: usize, seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let word = |token| match token {
        Token::Null => "null".into(),
        Token::Bool(value) => value.to_string(),
        Token::Number(_) if rng.bool() => rng.u32(..100_000).to_string(),
        Token::Number(_) => format!("{}.{}", rng.i32(-999..999), rng.u32(..100)),
        Token::Str(_) => {
            let letters: String = (0..rng.u32(2..16)).map(|_| rng.lowercase()).collect();
            format!("\"{letters}{}\"", if rng.u32(..50) == 0 { "\\n" } else { "" })
        }
        Token::OpenBrace => "{\n  ".into(),
        Token::CloseBrace => "\n}".into(),
        Token::OpenBracket => "[".into(),
        Token::CloseBracket => "]".into(),
        Token::Colon => ": ".into(),
        Token::Comma => ", ".to_owned(),
    };
    input::generate(tokens, seed).into_iter().map(word).collect()
}
