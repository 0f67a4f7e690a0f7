//! The value of `!`, recovery as the tokens stream, and the option `keep_token`.

use slr::{ErrorKind, Rejection};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
enum Tok {
    Number(u32),
    Plus,
    End,
    Open,
    Close,
    Unknown,
}
use Tok::{Close, End, Number, Open, Plus, Unknown};

type Item = Result<u32, (Rejection<Tok>, Range<usize>)>;

grammar! {
    #[slr::grammar(token = Tok, recovery = streaming, keep_token, parser = Feeder)]
    enum Lines {
        #[rule(Line*)]
        All(Vec<Item>),
        #[rule(n:Sum End => Ok(n))]
        #[rule(e@at:! End => Err((e, at)))]
        Line(Item),
        #[rule(a:Sum Plus b:Term => a + b)]
        #[rule(Term)]
        Sum(u32),
        #[rule(Number)]
        #[rule(Open Sum Close)]
        Term(u32),
        Number(u32), Plus, End, Open, Close,
    }
}

fn dropped(item: &Item) -> Vec<(Tok, usize)> {
    let (rejection, _) = item.as_ref().unwrap_err();
    rejection.dropped.iter().map(|it| (it.token.clone(), it.span.start)).collect()
}

const BROKEN: [Tok; 9] = [Number(1), End, Number(2), Plus, Plus, Number(3), End, Number(4), End];

#[test]
fn parse_recovers_and_the_rule_learns_what_happened() {
    let lines = Lines::parse(BROKEN).unwrap();
    assert_eq!((&lines[0], &lines[2]), (&Ok(1), &Ok(4)));
    let (rejection, span) = lines[1].as_ref().unwrap_err();
    assert_eq!(rejection.to_string(), "expected Number or Open, found Plus");
    assert_eq!((rejection.error.token_index(), &rejection.token, span), (4, &Some(Plus), &(2..6)));
    assert_eq!(dropped(&lines[1]), [(Plus, 4), (Number(3), 5)]);
}

#[test]
fn in_parse_recovering_the_symbols_that_are_given_up_count_as_dropped() {
    // No small repair mends this line.
    let line = [Number(2), Plus, Plus, Close, Close, Plus, Close];
    let tokens = [Number(1), End].into_iter().chain(line.clone()).chain([End, Number(4), End]);
    let recovered = Lines::parse_recovering(tokens);
    let lines = recovered.value.unwrap();
    assert_eq!(dropped(&lines[1]), Vec::from_iter(line.into_iter().zip(2..)));
    let (rejection, _) = lines[1].as_ref().unwrap_err();
    assert_eq!((&rejection.error, &rejection.token), (&recovered.errors[0], &Some(Plus)));
}

#[test]
fn the_rejected_token_may_go_on_to_be_parsed() {
    let lines = Lines::parse([Number(1), Plus, End]).unwrap();
    assert_eq!(lines[0].as_ref().unwrap_err().0.token, Some(End));
    assert_eq!(dropped(&lines[0]), []);
}

#[test]
fn no_token_is_read_before_it_is_needed() {
    let endless = BROKEN.into_iter().chain([Unknown]).chain(std::iter::from_fn(|| panic!()));
    let rejection = Lines::parse(endless).unwrap_err();
    assert_eq!((rejection.error.token_index(), rejection.token), (9, Some(Unknown)));
}

#[test]
fn where_no_rule_applies_the_first_error_and_its_token_come_back() {
    let rejection = Lines::parse([Number(1), Close, Plus]).unwrap_err();
    assert_eq!((rejection.error.token_index(), rejection.token), (1, Some(Close)));
    let rejection = Lines::parse([Number(1)]).unwrap_err();
    assert_eq!((rejection.error.kind(), rejection.token), (ErrorKind::UnexpectedEnd, None));
}

#[test]
fn trees_and_the_push_parser_do_not_recover() {
    assert_eq!(Lines::parse_tree(BROKEN).unwrap_err().token_index(), 4);
    let mut feeder = Feeder::new();
    assert_eq!(BROKEN.into_iter().position(|token| feeder.feed(token).is_err()), Some(4));
}

grammar! {
    #[slr::grammar(token = Tok, recovery = streaming, context(errors: usize))]
    enum Nested {
        #[rule(Open Group)]
        #[rule(Open Slip Group)]
        #[rule(End)]
        Group,
        #[rule(error Plus => *errors += 1)]
        Slip,
        Open, Plus, End, Close,
    }
}

/// Each `Close` can follow `error` nowhere, and looking for that anew would take 10^10 steps.
#[test]
fn many_errors_over_a_deep_stack_end() {
    let (count, mut errors) = (150_000, 0);
    let tokens = std::iter::repeat_n([Open, Close, Plus], count).flatten().chain([End]);
    assert_eq!(Nested::parse(tokens, &mut errors), Ok(()));
    assert_eq!(errors, count);
}

/// It has no `Clone`.
#[derive(Debug, PartialEq)]
struct Word(String);

grammar! {
    #[slr::grammar(keep_token, error = &'static str)]
    #[derive(Debug, PartialEq)]
    enum Owned {
        #[rule(Word Stop => None)]
        #[rule(Stop Stop => return Err("two"))]
        #[rule(e:! Stop => Some((e.token.is_some(), e.dropped.len())))]
        Start(Option<(bool, usize)>),
        Word(Word),
        Stop,
    }
}

#[test]
fn a_token_without_clone_is_moved() {
    let word = |text: &str| OwnedToken::Word(Word(text.to_owned()));
    assert_eq!(Owned::parse([word("a"), word("b")]).unwrap_err().token, Some(word("b")));
    let failed = Owned::parse([OwnedToken::Stop, OwnedToken::Stop]).unwrap_err();
    assert_eq!((failed.error.custom(), &failed.token), (Some(&"two"), &None));
    let words = ["a", "b", "c", "d", "e", "f"].map(word);
    let recovered = Owned::parse_recovering(words.into_iter().chain([OwnedToken::Stop]));
    assert_eq!(recovered.value, Some(Some((false, 6))));
}

#[cfg(feature = "lexer")]
#[test]
fn text_recovers_as_it_streams() {
    grammar! {
        #[slr::grammar(recovery = streaming, keep_token)]
        #[skip(" +")]
        #[derive(Clone, Debug, PartialEq)]
        enum Words<'a> {
            #[rule(Item*)]
            All(Vec<&'a str>),
            #[rule(Word ";")]
            #[rule(e:! ";" => if let Some(WordsToken::Word(word)) = e.token { word } else { "?" })]
            Item(&'a str),
            #[regex("[a-z]+")] Word(&'a str),
        }
    }
    assert_eq!(Words::parse_str("a; b c d; ;"), Ok(vec!["a", "c", "?"]));
    assert_eq!(Words::parse_prefix("a b; $"), Ok((vec!["b"], "$")));
    assert_eq!(Words::parse_str("a b").unwrap_err().token, Some(WordsToken::Word("b")));
}
