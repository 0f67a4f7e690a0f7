//! Synthesized attributes: `cargo run --example sizes -- "a ; a ⊕ b ; (a ⊗ b) ⊕ c"`.
//!
//! The size of an identifier or a number is its length. An operator adds 1 to the sizes of its
//! operands, and a pair of parentheses adds 2.

use std::process::ExitCode;

/// The attributes of a sequence of expressions.
struct Summary {
    first: usize,
    is_increasing: bool,
}

#[slr::grammar]
enum Sizes<'a> {
    #[rule(first:Expr ";" rest:Sequence => Summary {
        first,
        is_increasing: first < rest.first && rest.is_increasing,
    })]
    #[rule(first:Expr => Summary { first, is_increasing: true })]
    Sequence(Summary),

    #[rule(a:Term "⊗" b:Expr => a + b + 1)]
    #[rule(Term)]
    Expr(usize),

    #[rule(a:Factor "⊕" b:Term => a + b + 1)]
    #[rule(Factor)]
    Term(usize),

    #[rule(name:Identifier => name.chars().count())]
    #[rule(digits:Number => digits.len())]
    #[rule("(" inner:Expr ")" => inner + 2)]
    Factor(usize),

    Identifier(&'a str),
    Number(&'a str),
    #[token(";")]
    Semicolon,
    #[token("⊗")]
    Times,
    #[token("⊕")]
    Plus,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

fn lex(mut rest: &str) -> impl Iterator<Item = Result<SizesToken<'_>, String>> {
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let first = rest.chars().next()?;
        let length = rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len());
        let word;
        (word, rest) = rest.split_at(length.max(first.len_utf8()));
        Some(match first {
            ';' => Ok(SizesToken::Semicolon),
            '⊗' => Ok(SizesToken::Times),
            '⊕' => Ok(SizesToken::Plus),
            '(' => Ok(SizesToken::Open),
            ')' => Ok(SizesToken::Close),
            _ if first.is_alphabetic() => Ok(SizesToken::Identifier(word)),
            _ if word.bytes().all(|byte| byte.is_ascii_digit()) => Ok(SizesToken::Number(word)),
            _ => Err(format!("cannot read `{word}`")),
        })
    })
}

fn main() -> ExitCode {
    let words: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    match Sizes::parse(lex(&words.join(" "))) {
        Ok(Summary { first, is_increasing }) => {
            println!("first size: {first}\nstrictly increasing: {is_increasing}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
