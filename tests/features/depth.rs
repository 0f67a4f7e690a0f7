//! `max_depth`.

use slr::ErrorKind;

grammar! {
    #[slr::grammar(token = char, max_depth = 10, parser = Parser)]
    enum Nest {
        #[rule(Open Value Close)]
        #[rule(X+)]
        Value,
        #[matches('x')] X,
        #[matches('(')] Open,
        #[matches(')')] Close,
    }
}

fn nested(depth: usize) -> Vec<char> {
    [vec!['('; depth], vec!['x'], vec![')'; depth]].concat()
}

#[test]
fn the_limit_counts_the_symbols_on_the_stack() {
    // At the first `)`, the stack holds each `(`, a value and that token.
    assert_eq!(Nest::parse(nested(8)), Ok(()));
    for (depth, index) in [(9, 10), (1000, 10)] {
        for error in
            [Nest::parse(nested(depth)).unwrap_err(), Nest::parse_tree(nested(depth)).unwrap_err()]
        {
            assert_eq!((error.kind(), error.token_index()), (ErrorKind::TooDeep(10), index));
        }
    }
}

#[test]
fn a_long_list_is_not_deep() {
    assert_eq!(Nest::parse(std::iter::repeat_n('x', 1_000_000)), Ok(()));
}

#[test]
fn the_limit_holds_in_recovery_and_in_a_push_parser() {
    let errors = Nest::parse_recovering(nested(1000)).errors;
    assert_eq!(errors.last().unwrap().kind(), ErrorKind::TooDeep(10));

    let mut parser = Parser::new();
    (0..10).for_each(|_| parser.feed('(').unwrap());
    assert_eq!(parser.feed('(').unwrap_err().kind(), ErrorKind::TooDeep(10));
    assert_eq!(parser.feed('x').unwrap_err().kind(), ErrorKind::Stopped);
}
