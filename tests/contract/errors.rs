//! `slr::Error`.

use slr::{ErrorKind, Terminal};

fn shown<E>(error: &slr::Error<E>) -> String {
    error.expected().iter().map(Terminal::to_string).collect::<Vec<_>>().join(" ")
}

macro_rules! exact_under {
    ($($algorithm:ident)*) => {$(
        mod $algorithm {
            // Precedence settles every conflict, even those of LR(0).
            grammar! {
                #[slr::grammar(algorithm = $algorithm, token = char)]
                #[nonassoc("<")]
                #[left("+")]
                enum Compare {
                    #[rule(Expr "<" Expr)]
                    #[rule(Expr "+" Expr)]
                    #[rule("(" Nothing Expr ")")]
                    #[rule(Name)]
                    Expr,
                    #[rule()]
                    Nothing,
                    #[matches('x')] Name,
                    #[token("<")] #[matches('<')] Less,
                    #[token("+")] #[matches('+')] Plus,
                    #[token("(")] #[matches('(')] Open,
                    #[token(")")] #[matches(')')] Close,
                }
            }

            #[test]
            fn expected_is_exact() {
                for (input, index, expected) in [
                    ("", 0, "`(` Name"),
                    ("(", 1, "`(` Name"),
                    ("x+)", 2, "`(` Name"),
                    ("x)", 1, "`+` `<` end of input"),
                    ("x?", 1, "`+` `<` end of input"),
                    ("(x", 2, "`)` `+` `<`"),
                    ("x<x<x", 3, "`+` end of input"),
                    ("x<x)", 3, "`+` end of input"),
                    ("x<x+x<x", 5, "`+` end of input"),
                    ("(x<x", 4, "`)` `+`"),
                    ("x<(x", 4, "`)` `+` `<`"),
                ] {
                    let error = Compare::parse(input.chars()).unwrap_err();
                    assert_eq!((error.token_index(), &*super::shown(&error)), (index, expected), "{input}");
                }
            }
        }
    )*};
}

mod under {
    use super::shown;
    exact_under!(lr0 slr lalr ielr clr);
}

grammar! {
    #[slr::grammar(error = String)]
    enum Divide {
        #[rule(a:Expr "+" b:Term => a + b)]
        #[rule(Term)]
        Expr(u32),
        #[rule(a:Term "/" b:Atom => a.checked_div(b).ok_or("division by zero")?)]
        #[rule(Atom)]
        Term(u32),
        #[rule("(" Expr ")")]
        #[rule(n:N => if n > 99 { return Err(format!("{n} is too large")) } else { n })]
        Atom(u32),
        N(u32),
        #[token("+")]
        Plus,
        #[token("/")]
        Slash,
        #[token("(")]
        Open,
        #[token(")")]
        Close,
        #[token("\n")]
        Newline,
    }
}
use DivideToken::*;

/// The token at place `n` gets the span `10n..10n + 2`.
fn fail(tokens: impl IntoIterator<Item = DivideToken>) -> slr::Error<String> {
    Divide::parse(tokens.into_iter().zip((0..).map(|n| 10 * n..10 * n + 2))).unwrap_err()
}

#[test]
fn a_rejected_token_is_described() {
    let error = fail([Open, N(1), N(2)]);
    assert_eq!(error.to_string(), "expected `)`, `+` or `/`, found N");
    assert_eq!(error.kind(), ErrorKind::UnexpectedToken);
    assert_eq!((error.token_index(), error.span()), (2, Some(20..22)));
    assert_eq!(error.found().map(|it| (it.name(), it.text())), Some(("N", None)));
    assert_eq!(error.custom(), None);
}

#[test]
fn an_early_end_lies_after_the_last_token() {
    let error = fail([N(1), Plus]);
    assert_eq!(error.to_string(), "expected `(` or N, found end of input");
    assert_eq!((error.kind(), error.found()), (ErrorKind::UnexpectedEnd, Some(Terminal::END)));
    assert_eq!((error.token_index(), error.span()), (2, Some(12..12)));
    assert_eq!(fail([]).span(), Some(0..0));
}

#[test]
fn a_message_is_one_line() {
    assert_eq!(fail([Newline]).to_string(), r"expected `(` or N, found `\n`");
}

#[test]
fn an_action_error_keeps_its_value_and_place() {
    let error = fail([N(1), Plus, N(2), Slash, N(0), Plus, N(3)]);
    assert_eq!((error.kind(), error.token_index()), (ErrorKind::Action, 4));
    assert_eq!(error.span(), Some(20..42));
    assert_eq!(error.expected(), []);
    assert_eq!(error.to_string(), "division by zero");

    let error = fail([Open, N(100), Close]);
    assert_eq!((error.token_index(), error.span()), (1, Some(10..12)));
    assert_eq!(error.into_custom().unwrap(), "100 is too large");

    let error = Divide::parse([N(100)]).unwrap_err();
    assert_eq!((error.token_index(), error.span()), (0, None));
}

#[test]
fn an_action_that_waited_for_a_lookahead_fails_at_its_own_tokens() {
    grammar! {
        #[slr::grammar(error = u8)]
        enum Waits {
            #[rule(Part B)]
            Start,
            #[rule(A => Err(1)?)]
            #[rule(A A)]
            Part,
            A,
            B,
        }
    }
    let error = Waits::parse([(WaitsToken::A, 0..1), (WaitsToken::B, 5..6)]).unwrap_err();
    assert_eq!((error.custom(), error.token_index(), error.span()), (Some(&1), 0, Some(0..1)));
}

#[test]
fn a_lexer_error_is_converted_and_keeps_its_place() {
    let error = Divide::parse([(Ok(N(1)), 0..1), (Err("bad"), 2..5)]).unwrap_err();
    assert_eq!(
        (error.kind(), error.token_index(), error.span()),
        (ErrorKind::Lexer, 1, Some(2..5))
    );
    assert_eq!(shown(&error), "`+` `/` end of input");
    assert_eq!(error.into_custom(), Some(String::from("bad")));
}

#[test]
fn an_error_can_be_boxed_and_sent() {
    let boxed: Box<dyn core::error::Error + Send + Sync + 'static> = fail([N(100)]).into();
    let message = std::thread::spawn(move || boxed.to_string()).join().unwrap();
    assert_eq!(message, "100 is too large");
}
