//! The shapes of a stream's items, and how far a stream is read.

use slr::ErrorKind;
use std::convert::Infallible;

grammar! {
    #[slr::grammar]
    #[derive(Clone, Copy, Debug, PartialEq)]
    enum Pair {
        #[rule(a:N "," b:N => a + b)]
        Sum(u8),
        N(u8),
        #[token(",")]
        Comma,
    }
}
use PairToken::*;

#[test]
fn every_shape_parses_and_gives_its_span() {
    macro_rules! check {
        ($span:expr, $item:expr) => {
            let parse = |tokens: [PairToken; 3]| {
                Pair::parse(tokens.into_iter().zip([0_usize, 10, 20]).map($item))
            };
            assert_eq!(parse([N(1), Comma, N(2)]), Ok(3));
            let error = parse([N(1), Comma, Comma]).unwrap_err();
            assert_eq!((error.token_index(), error.span()), (2, $span));
        };
    }
    fn ok<T>(item: T) -> Result<T, char> {
        Ok(item)
    }
    check!(None, |(token, _)| token);
    check!(None, |(token, _)| ok(token));
    check!(Some(20..23), |(token, at)| (token, at..at + 3));
    check!(Some(20..23), |(token, at)| ok((token, at..at + 3)));
    check!(Some(20..23), |(token, at)| (at, token, at + 3));
    check!(Some(20..23), |(token, at)| ok((at, token, at + 3)));
    check!(Some(20..23), |(token, at)| (ok(token), at..at + 3));
}

#[test]
fn a_lexer_error_keeps_its_type() {
    for (error, span) in [
        (Pair::parse([Ok(N(1)), Err('?')]), None),
        (Pair::parse([Ok((N(1), 0..1)), Err('?')]), None),
        (Pair::parse([Ok((0, N(1), 1)), Err('?')]), None),
        (Pair::parse([(Ok(N(1)), 0..1), (Err('?'), 1..2)]), Some(1..2)),
    ] {
        let error = error.unwrap_err();
        assert_eq!((error.kind(), error.token_index(), error.span()), (ErrorKind::Lexer, 1, span));
        assert_eq!((error.custom(), &*error.to_string()), (Some(&'?'), "?"));
    }
}

#[test]
fn the_unit_error_of_logos_needs_no_display() {
    let error: slr::Error<Infallible> =
        Pair::parse([(Ok(N(1)), 0..1), (Err(()), 1..2)]).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Lexer, Some(1..2)));
    assert_eq!(error.to_string(), "invalid token");
}

#[test]
fn nothing_is_read_past_the_fault() {
    let mut tokens = [N(1), N(2), N(3)].into_iter();
    assert_eq!(Pair::parse(&mut tokens).unwrap_err().token_index(), 1);
    assert_eq!(tokens.as_slice(), [N(3)]);

    let mut tokens = [Err('?'), Ok(N(3))].into_iter();
    assert_eq!(Pair::parse(&mut tokens).unwrap_err().token_index(), 0);
    assert_eq!(tokens.as_slice(), [Ok(N(3))]);
}

#[test]
fn nothing_is_read_past_the_end() {
    let mut answers = [Some(N(1)), Some(Comma), Some(N(2)), None, Some(Comma)].into_iter();
    assert_eq!(Pair::parse(std::iter::from_fn(|| answers.next()?)), Ok(3));
    assert_eq!(answers.as_slice(), [Some(Comma)]);
}
