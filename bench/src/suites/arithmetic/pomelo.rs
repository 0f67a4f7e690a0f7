//! pomelo, which also defines the suite's tokens.

#![allow(clippy::diverging_sub_expression, reason = "in the code that pomelo generates")]

pub use grammar::Token;

pomelo::pomelo! {
    %module grammar;
    %token #[derive(Clone, Copy, Debug)] pub enum Token {};
    // No limit on depth, as with the others.
    %stack_size 0;
    %type input f64;
    %type expr f64;
    %type Number f64;
    %left Plus Minus;
    %left Star Slash;
    %right Negate;

    input ::= expr(a) { a }
    expr ::= expr(a) Plus expr(b) { a + b }
    expr ::= expr(a) Minus expr(b) { a - b }
    expr ::= expr(a) Star expr(b) { a * b }
    expr ::= expr(a) Slash expr(b) { a / b }
    expr ::= Minus expr(a) [Negate] { -a }
    expr ::= Open expr(a) Close { a }
    expr ::= Number(a) { a }
}

pub fn parse(tokens: &[Token]) -> Option<f64> {
    let mut parser = grammar::Parser::new();
    for &token in tokens {
        parser.parse(token).ok()?;
    }
    parser.end_of_input().ok()
}
