//! Runs the machine over a whole token stream.

use crate::machine::{Frame, Halt, Machine, Semantics, Values};
use crate::stack::{Spill, Stack};
use crate::table::TerminalId;
use crate::{Error, ErrorKind, TokenItem};
use core::ops::Range;

/// How deep the stacks get before they allocate.
const LOCAL_FRAMES: usize = 64;
const LOCAL_VALUES: usize = 32;
/// Values larger than this would take too much of the call stack, and start on the heap.
const MAX_LOCAL_VALUE_SIZE: usize = 512;

/// Whose value an error holds, before the two are given one type.
pub enum Cause<A, F> {
    /// An action's.
    Action(A),
    /// The token stream's.
    Lexer(F),
}

type Failure<S, Item> = Error<
    Cause<
        <S as Semantics>::Error,
        <Item as TokenItem<<S as Semantics>::Token, <S as Semantics>::Location>>::Fault,
    >,
    <S as Semantics>::Location,
>;

/// Parses `tokens` from the start symbol numbered `start`, and returns its value if it has one.
#[inline]
pub fn parse<S, I>(
    semantics: S,
    start: u32,
    tokens: I,
) -> Result<Option<S::Value>, Failure<S, I::Item>>
where
    S: Semantics,
    I: Iterator<Item: TokenItem<S::Token, S::Location>>,
{
    if const { size_of::<S::Value>() <= MAX_LOCAL_VALUE_SIZE } {
        run::<S, I, LOCAL_VALUES>(semantics, start, tokens)
    } else {
        run::<S, I, 0>(semantics, start, tokens)
    }
}

#[inline]
fn run<S, I, const VALUES: usize>(
    mut semantics: S,
    start: u32,
    mut tokens: I,
) -> Result<Option<S::Value>, Failure<S, I::Item>>
where
    S: Semantics,
    I: Iterator<Item: TokenItem<S::Token, S::Location>>,
{
    let table = semantics.table();
    let (mut frames, mut frame_spill) = ([Frame::default(); LOCAL_FRAMES], Spill::default());
    let (mut values, mut value_spill) = ([const { None }; VALUES], Spill::default());
    let mut machine = Machine::<S> {
        top: table.start_state(start),
        frames: Stack::new(&mut frames, 0, &mut frame_spill),
        values: Values(Stack::new(&mut values, 0, &mut value_spill)),
        end: S::Location::default(),
    };
    let given = |span| <I::Item as TokenItem<S::Token, S::Location>>::HAS_SPAN.then_some(span);
    let mut index = 0;
    loop {
        let (terminal, token, span) = match tokens.next().map(|item| item.split(index)) {
            Some(Ok((token, span))) => (S::terminal(&token), Some(token), span),
            None => (TerminalId::END, None, machine.end..machine.end),
            Some(Err((fault, span))) => {
                let mut error = machine.probe(table).error(ErrorKind::Lexer, index, span);
                error.0.custom = Some(Cause::Lexer(fault));
                return Err(error);
            }
        };
        match machine.step(&mut semantics, terminal, token, span.clone()) {
            Ok(()) => index = index.wrapping_add(1),
            Err(Halt::Accepted) => return Ok(machine.values.pop()),
            Err(Halt::Rejected) => {
                return Err(machine.probe(table).rejection(terminal, index, given(span)));
            }
            Err(Halt::Failed { error, span, took_token }) => {
                return Err(action_error(
                    Cause::Action(error),
                    index,
                    took_token,
                    span.and_then(given),
                ));
            }
        }
    }
}

#[cold]
pub(crate) fn action_error<E, L>(
    custom: E,
    lookahead_index: usize,
    took_token: bool,
    span: Option<Range<L>>,
) -> Error<E, L> {
    let last_taken = lookahead_index.saturating_sub(usize::from(!took_token));
    let mut error = Error::new(ErrorKind::Action, last_taken, span);
    error.0.custom = Some(custom);
    error
}
