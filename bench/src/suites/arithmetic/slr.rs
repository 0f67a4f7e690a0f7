//! slr, with its default options.

use super::Token;

#[slr::grammar(token = Token)]
#[left("+", "-")]
#[left("*", "/")]
#[precedence(Negate)]
enum Arithmetic {
    #[rule(a:Expr "+" b:Expr => a + b)]
    #[rule(a:Expr "-" b:Expr => a - b)]
    #[rule(a:Expr "*" b:Expr => a * b)]
    #[rule(a:Expr "/" b:Expr => a / b)]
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
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

pub fn parse(tokens: &[Token]) -> Option<f64> {
    Arithmetic::parse(tokens.iter().copied()).ok()
}
