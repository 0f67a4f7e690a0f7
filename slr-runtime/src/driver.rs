//! Runs the machine over a whole token stream.

use crate::machine::{Frame, Halt, Machine, Semantics, Values};
use crate::probe::Probe;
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
    tokens: I,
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
    let has_span = <I::Item as TokenItem<S::Token, S::Location>>::HAS_SPAN;
    let mut index = 0;
    for item in tokens {
        let (token, span) = match item.split(index) {
            Ok(parts) => parts,
            Err((fault, span)) => {
                let mut error = machine.probe(table).error(ErrorKind::Lexer, index, span);
                error.0.custom = Some(Cause::Lexer(fault));
                return Err(error);
            }
        };
        let terminal = S::terminal(&token);
        if let Err(halt) = machine.step(&mut semantics, terminal, token, span.clone()) {
            return Err(halted(
                machine.probe(table),
                halt,
                terminal,
                index,
                has_span.then_some(span),
            ));
        }
        index = index.wrapping_add(1);
    }
    let end = machine.end;
    match machine.reduce_before(&mut semantics, TerminalId::END, end) {
        Ok(_) | Err(Halt::Accepted) => Ok(machine.values.pop()),
        Err(halt) => Err(halted(
            machine.probe(table),
            halt,
            TerminalId::END,
            index,
            has_span.then_some(end..end),
        )),
    }
}

/// The error for a `halt` at the lookahead `terminal`.
#[cold]
#[inline(never)]
fn halted<M, A, F, L>(
    probe: Probe<'_, M>,
    halt: Halt<A, L>,
    terminal: TerminalId,
    index: usize,
    span: Option<Range<L>>,
) -> Error<Cause<A, F>, L> {
    let Halt::Failed { error: custom, span: of_rule, took_token } = halt else {
        return probe.rejection(terminal, index, span);
    };
    let last_taken = index.saturating_sub(usize::from(!took_token));
    let mut error = Error::new(ErrorKind::Action, last_taken, span.and(of_rule));
    error.0.custom = Some(Cause::Action(custom));
    error
}
