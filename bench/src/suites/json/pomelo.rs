//! pomelo, which also defines the suite's tokens.

#![allow(clippy::diverging_sub_expression, reason = "in the code that pomelo generates")]

pub use grammar::Token;

pomelo::pomelo! {
    %module grammar;
    %include { use crate::suites::json::checksum::*; }
    %token #[derive(Clone, Copy, Debug)] pub enum Token {};
    // No limit on depth, as with the others.
    %stack_size 0;
    %type input u64;
    %type value u64;
    %type elements u64;
    %type members u64;
    %type member u64;
    %type Bool bool;
    %type Number f64;
    %type Str u32;

    input ::= value(v) { v }

    value ::= Null { NULL }
    value ::= Bool(b) { boolean(b) }
    value ::= Number(n) { number(n) }
    value ::= Str(s) { string(s) }
    value ::= OpenBracket CloseBracket { EMPTY_ARRAY }
    value ::= OpenBracket elements(list) CloseBracket { list }
    value ::= OpenBrace CloseBrace { EMPTY_OBJECT }
    value ::= OpenBrace members(list) CloseBrace { list }

    elements ::= value(v) { append(EMPTY_ARRAY, v) }
    elements ::= elements(list) Comma value(v) { append(list, v) }

    members ::= member(m) { append(EMPTY_OBJECT, m) }
    members ::= members(list) Comma member(m) { append(list, m) }

    member ::= Str(key) Colon value(v) { member(key, v) }
}

pub fn parse(tokens: &[Token]) -> Option<u64> {
    let mut parser = grammar::Parser::new();
    for &token in tokens {
        parser.parse(token).ok()?;
    }
    parser.end_of_input().ok()
}
