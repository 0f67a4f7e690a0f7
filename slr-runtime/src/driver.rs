//! Runs the machine over a whole token stream.

use crate::machine::{Frame, Halt, Machine, Semantics, Values};
use crate::probe::Probe;
use crate::stack::{Spill, Stack};
use crate::table::TerminalId;
use crate::{Error, TokenItem};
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

/// The error of a parse with the semantics `S`, whose stream can fail with `F`.
pub(crate) type Faulted<S, F> =
    Error<Cause<<S as Semantics>::Error, F>, <S as Semantics>::Location>;

/// The same, for a stream of `Item`s.
pub(crate) type Failure<S, Item> =
    Faulted<S, <Item as TokenItem<<S as Semantics>::Token, <S as Semantics>::Location>>::Fault>;

/// Something to do with a fresh machine.
pub(crate) trait Job<S: Semantics> {
    type Output;

    fn run(self, semantics: S, machine: Machine<'_, S>) -> Self::Output;
}

/// Runs `job` on a machine whose stacks start in local arrays.
#[inline]
pub(crate) fn with_machine<S: Semantics, J: Job<S>>(semantics: S, start: u32, job: J) -> J::Output {
    if const { size_of::<S::Value>() <= MAX_LOCAL_VALUE_SIZE } {
        with_local_values::<S, J, LOCAL_VALUES>(semantics, start, job)
    } else {
        with_local_values::<S, J, 0>(semantics, start, job)
    }
}

#[inline]
fn with_local_values<S: Semantics, J: Job<S>, const VALUES: usize>(
    semantics: S,
    start: u32,
    job: J,
) -> J::Output {
    let (mut frames, mut frame_spill) = ([Frame::default(); LOCAL_FRAMES], Spill::default());
    let (mut values, mut value_spill) = ([const { None }; VALUES], Spill::default());
    let machine = Machine::<S> {
        top: semantics.table().start_state(start),
        frames: Stack::new(&mut frames, 0, &mut frame_spill),
        values: Values(Stack::new(&mut values, 0, &mut value_spill)),
        end: S::Location::default(),
    };
    job.run(semantics, machine)
}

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
    with_machine(semantics, start, ByTable(tokens))
}

struct ByTable<I>(I);

impl<S: Semantics, I: Iterator<Item: TokenItem<S::Token, S::Location>>> Job<S> for ByTable<I> {
    type Output = Result<Option<S::Value>, Failure<S, I::Item>>;

    #[inline(always)]
    fn run(self, mut semantics: S, mut machine: Machine<'_, S>) -> Self::Output {
        let table = semantics.table();
        let has_span = <I::Item as TokenItem<S::Token, S::Location>>::HAS_SPAN;
        let mut index = 0;
        for item in self.0 {
            let (token, span) = match item.split(index) {
                Ok(parts) => parts,
                Err((fault, span)) => {
                    return Err(machine.probe(table).lexer_error(Cause::Lexer(fault), index, span));
                }
            };
            let terminal = S::terminal(&token);
            if let Err(halt) = machine.step(&mut semantics, terminal, Some(token), span.clone()) {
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
        match machine.finish(&mut semantics) {
            Ok(value) => Ok(value),
            Err(halt) => Err(halted(
                machine.probe(table),
                halt,
                TerminalId::END,
                index,
                has_span.then_some(end..end),
            )),
        }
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
    match halt {
        Halt::Rejected => probe.rejection(terminal, index, span),
        other => other.into_error(index, span),
    }
}
