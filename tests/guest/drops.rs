//! Each value is dropped exactly once, however the parse ends.

use slr::ErrorKind;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// `PAD` makes a value too large for the stack's first, local slots.
struct Counted<'a, const PAD: usize>(&'a Cell<u32>, [u8; PAD]);

impl<const PAD: usize> Drop for Counted<'_, PAD> {
    fn drop(&mut self) {
        self.0.set(self.0.get() + 1);
    }
}

/// Panics without a message on the terminal.
fn unwind() -> ! {
    resume_unwind(Box::new("on purpose"))
}

// Right recursion keeps every value on the stack until the last token.
grammar! {
    #[slr::grammar(error = ())]
    enum Chain<T> {
        #[rule(Item rest:List => rest)]
        #[rule(Last)]
        #[rule(_held:Fail => Err(())?)]
        #[rule(_held:Panic => unwind())]
        List(T),
        Item(T),
        Last(T),
        Fail(T),
        Panic(T),
        Stray(T),
    }
}

#[derive(Clone, Copy)]
enum Ending {
    Last,
    Early,
    Stray,
    Action,
    Lexer,
    ActionPanic,
    LexerPanic,
}

/// `None` stands for a panic.
type Outcome = Option<Result<(), ErrorKind>>;

fn check_at<const PAD: usize>(depth: usize, ending: Ending, expected: Outcome) {
    let drops = vec![Cell::new(0); depth + 1];
    let tokens = drops.iter().enumerate().map_while(|(at, count)| {
        let value = Counted(count, [0; PAD]);
        Some(match ending {
            _ if at < depth => Ok(ChainToken::Item(value)),
            Ending::Last => Ok(ChainToken::Last(value)),
            Ending::Early => return None,
            Ending::Stray => Ok(ChainToken::Stray(value)),
            Ending::Action => Ok(ChainToken::Fail(value)),
            Ending::Lexer => Err(()),
            Ending::ActionPanic => Ok(ChainToken::Panic(value)),
            Ending::LexerPanic => unwind(),
        })
    });
    let outcome = catch_unwind(AssertUnwindSafe(|| Chain::parse(tokens))).ok();
    let is_alive = |_| assert_eq!(drops[depth].get(), 0, "the result was dropped");
    assert_eq!(outcome.map(|it| it.map(is_alive).map_err(|error| error.kind())), expected);
    assert_eq!(drops, vec![Cell::new(1); depth + 1], "at depth {depth}");
}

/// The depths lie on both sides of those at which the stacks grow.
fn check(ending: Ending, expected: Outcome) {
    for depth in (0..=130).chain([5_000]) {
        check_at::<0>(depth, ending, expected);
        check_at::<1_000>(depth, ending, expected);
    }
}

#[test]
fn after_success() {
    check(Ending::Last, Some(Ok(())));
}

#[test]
fn after_a_syntax_error() {
    check(Ending::Early, Some(Err(ErrorKind::UnexpectedEnd)));
    check(Ending::Stray, Some(Err(ErrorKind::UnexpectedToken)));
}

#[test]
fn after_an_action_or_the_lexer_fails() {
    check(Ending::Action, Some(Err(ErrorKind::Action)));
    check(Ending::Lexer, Some(Err(ErrorKind::Lexer)));
}

#[test]
fn after_a_panic() {
    check(Ending::ActionPanic, None);
    check(Ending::LexerPanic, None);
}
