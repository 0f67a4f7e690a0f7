//! A parse that goes on after errors. It reads all the tokens, mends them, and only then runs
//! each action once, on the repaired input.

mod complete;
mod plan;
mod search;
mod stacks;

use crate::driver::{Cause, Failure, Faulted};
use crate::machine::{Machine, Semantics, Values};
use crate::stack::{Spill, Stack};
use crate::table::{Table, TerminalId};
use crate::{Error, ErrorKind, Terminal, TokenItem};
use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::Range;
use plan::{Mend, Piece};
use search::Edit;

/// The outcome of a recovering parse.
#[derive(Clone, Debug, Eq, PartialEq)]
#[must_use]
#[non_exhaustive]
pub struct Recovered<T, E = Infallible, L = usize> {
    /// The value of the repaired input. There is none if an action failed, or no repair was found.
    pub value: Option<T>,
    /// Every error, in the order of the input. There is none only if the input was valid.
    pub errors: Vec<Error<E, L>>,
}

/// One change that a recovering parse made to its input: a token added, dropped or replaced.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Repair<L = usize> {
    token_index: usize,
    span: Option<Range<L>>,
    removes_token: bool,
    removed: Option<Terminal>,
    inserted: Option<Terminal>,
}

impl<L> Repair<L> {
    /// The place in the stream of the token that was dropped or replaced, or that the new one
    /// was put before.
    pub fn token_index(&self) -> usize {
        self.token_index
    }

    /// The text to take out, if the stream gave spans. For a token that was only added, it is
    /// empty, and lies at the end of the token before.
    pub fn span(&self) -> Option<Range<L>>
    where
        L: Clone,
    {
        self.span.clone()
    }

    /// Whether a token was dropped or replaced.
    pub fn removes_token(&self) -> bool {
        self.removes_token
    }

    /// The terminal of that token, if the grammar has one for it.
    pub fn removed(&self) -> Option<Terminal> {
        self.removed
    }

    /// The terminal that was added.
    pub fn inserted(&self) -> Option<Terminal> {
        self.inserted
    }
}

/// The tokens of a stream, without the items that were errors. One more entry marks the end.
struct Input<L> {
    terminals: Vec<TerminalId>,
    /// The place of each in the stream, and its span.
    places: Vec<(usize, Range<L>)>,
    has_spans: bool,
}

impl<L: Copy + Default> Input<L> {
    /// The empty span at the end of the token before `at`.
    fn gap(&self, at: usize) -> Range<L> {
        let place =
            at.checked_sub(1).map_or(self.places[0].1.start, |before| self.places[before].1.end);
        place..place
    }

    fn repair(&self, table: &Table, edit: Edit) -> Repair<L> {
        let (token_index, span) = self.places[edit.at].clone();
        Repair {
            token_index,
            span: self.has_spans.then(|| if edit.removes { span } else { self.gap(edit.at) }),
            removes_token: edit.removes,
            removed: table.describe(self.terminals[edit.at]).filter(|_| edit.removes),
            inserted: edit.inserts.and_then(|terminal| table.describe(terminal)),
        }
    }

    fn error<E>(&self, table: &Table, mend: Mend) -> Error<E, L> {
        let (index, span) = self.places[mend.at].clone();
        let mut error =
            Error::rejection(table, self.terminals[mend.at], index, self.has_spans.then_some(span));
        error.0.repairs = mend.edits.into_iter().map(|edit| self.repair(table, edit)).collect();
        if let Some(first) = error.0.repairs.first().filter(|_| mend.is_guess) {
            error.0.span = first.span();
        }
        (error.0.expectation, error.0.is_guess) = (mend.expectation, mend.is_guess);
        error
    }
}

/// Parses `items` from the start symbol numbered `start`, in spite of errors.
pub fn parse_recovering<S, I, T, E>(
    mut semantics: S,
    start: u32,
    items: I,
    unwrap: impl FnOnce(Option<S::Value>) -> T,
    convert: impl FnMut(Failure<S, I::Item>) -> Error<E, S::Location>,
) -> Recovered<T, E, S::Location>
where
    S: Semantics,
    I: Iterator<Item: TokenItem<S::Token, S::Location>>,
{
    let table = semantics.table();
    let has_spans = <I::Item as TokenItem<S::Token, S::Location>>::HAS_SPAN;
    let mut input = Input { terminals: Vec::new(), places: Vec::new(), has_spans };
    let (mut tokens, mut errors, mut count) = (Vec::new(), Vec::new(), 0);
    for item in items {
        match item.split(count) {
            Ok((token, span)) => {
                input.terminals.push(S::terminal(&token));
                input.places.push((count, span));
                tokens.push(Some(token));
            }
            Err((fault, span)) => {
                errors.push(Error::new(ErrorKind::Lexer, count, span).with(Cause::Lexer(fault)))
            }
        }
        count += 1;
    }
    let end = input.places.last().map(|(_, span)| span.end).unwrap_or_default();
    input.terminals.push(TerminalId::END);
    input.places.push((count, end..end));

    let plan = plan::plan(table, start, &input.terminals);
    let lexer_errors = errors.len();
    for mend in plan.mends {
        // Text that the lexer refused may have been meant as the token that is now missing.
        let refused_before = |at: usize| {
            errors[..lexer_errors]
                .binary_search_by_key(&input.places[at].0, |it| it.token_index() + 1)
                .ok()
        };
        let refused = refused_before(mend.detected).or_else(|| refused_before(mend.at));
        let mut error = input.error(table, mend);
        match refused {
            Some(at) => errors[at].0.repairs.append(&mut error.0.repairs),
            None => errors.push(error),
        }
    }
    let outcome =
        plan.sentence.map(|sentence| evaluate(&mut semantics, start, &sentence, &input, tokens));
    let value =
        outcome.and_then(|outcome| outcome.map_err(|error| errors.push(error)).ok()).map(unwrap);
    errors.sort_by_key(Error::token_index);
    Recovered { value, errors: errors.into_iter().map(convert).collect() }
}

fn evaluate<S: Semantics, F>(
    semantics: &mut S,
    start: u32,
    sentence: &[Piece],
    input: &Input<S::Location>,
    mut tokens: Vec<Option<S::Token>>,
) -> Result<Option<S::Value>, Faulted<S, F>> {
    let table = semantics.table();
    let (mut frame_spill, mut value_spill) = (Spill::default(), Spill::default());
    let mut machine = Machine::<S> {
        top: table.start_state(start),
        frames: Stack::new(&mut [], 0, &mut frame_spill),
        values: Values(Stack::new(&mut [], 0, &mut value_spill)),
        end: S::Location::default(),
    };
    let place =
        |at: usize| (input.places[at].0, input.has_spans.then(|| input.places[at].1.clone()));
    let error_symbol = table.error_symbol.unwrap_or(TerminalId::END);
    for &piece in sentence {
        let (at, terminal, token, span) = match piece {
            Piece::Token(at) => {
                (at, input.terminals[at], tokens[at].take(), input.places[at].1.clone())
            }
            Piece::Inserted(terminal, at) => (at, terminal, None, input.gap(at)),
            Piece::Skipped(from, to) if from == to => (from, error_symbol, None, input.gap(from)),
            Piece::Skipped(from, to) => {
                (from, error_symbol, None, input.places[from].1.start..input.places[to - 1].1.end)
            }
        };
        machine
            .step(semantics, terminal, token, span)
            .map_err(|halt| halt.into_error(place(at).0, place(at).1))?;
    }
    let (index, span) = place(tokens.len());
    machine.finish(semantics).map_err(|halt| halt.into_error(index, span))
}
