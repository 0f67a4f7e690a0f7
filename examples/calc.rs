//! Evaluates arithmetic: `cargo run --example calc -- "2 * (3 + 4) - 1"`.

use std::ops::Range;
use std::process::ExitCode;

#[slr::grammar]
#[left("+", "-")]
#[left("*", "/")]
#[precedence(Negate)]
#[right("^")]
enum Calc {
    #[rule(a:Expr "+" b:Expr => a + b)]
    #[rule(a:Expr "-" b:Expr => a - b)]
    #[rule(a:Expr "*" b:Expr => a * b)]
    #[rule(a:Expr "/" b:Expr => a / b)]
    #[rule(a:Expr "^" b:Expr => a.powf(b))]
    #[rule("-" a:Expr %prec Negate => -a)]
    #[rule("(" Expr ")")]
    #[rule(Number)]
    Expr(f64),

    Number(f64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("^")]
    Caret,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

fn lex(text: &str) -> impl Iterator<Item = (Result<CalcToken, String>, Range<usize>)> {
    let is_numeric = |c: char| c.is_ascii_digit() || c == '.';
    let mut end = 0;
    std::iter::from_fn(move || {
        let rest = text[end..].trim_start();
        let start = text.len() - rest.len();
        let first = rest.chars().next()?;
        let digits = rest.find(|c| !is_numeric(c)).unwrap_or(rest.len());
        end = start + digits.max(first.len_utf8());
        let token = match &text[start..end] {
            "+" => Ok(CalcToken::Plus),
            "-" => Ok(CalcToken::Minus),
            "*" => Ok(CalcToken::Star),
            "/" => Ok(CalcToken::Slash),
            "^" => Ok(CalcToken::Caret),
            "(" => Ok(CalcToken::Open),
            ")" => Ok(CalcToken::Close),
            word => {
                word.parse().map(CalcToken::Number).map_err(|_| format!("cannot read `{word}`"))
            }
        };
        Some((token, start..end))
    })
}

fn main() -> ExitCode {
    let words: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let text = words.join(" ").replace(char::is_whitespace, " ");
    match Calc::parse(lex(&text)) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            let span = error.span().unwrap_or_default();
            let indent = " ".repeat(text[..span.start].chars().count());
            let carets = "^".repeat(text[span].chars().count().max(1));
            eprintln!("error: {error}\n  {text}\n  {indent}{carets}");
            ExitCode::FAILURE
        }
    }
}
