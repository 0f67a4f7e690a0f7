//! Runs each action once, on the repaired input.

use super::input::{Input, Mendable, Mended, Tokens};
use super::language::Goal;
use super::persist::{Log, Logged, Persisting};
use super::repaired::{Repaired, patches};
use super::script::Event;
use super::slips::Slip;
use crate::error::{Cause, Dropped, Error, ErrorKind, Rejection};
use crate::parse::parse;
use crate::sink::{RejectionOf, Sink, SourceFor};
use crate::stepper::Stopped;
use crate::table::Table;
use alloc::vec::Vec;
use core::convert::Infallible;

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

/// Parses `source` in spite of errors.
pub fn parse_recovering<S, T, V, E>(
    mut sink: S,
    goal: Goal<impl Fn() -> &'static Table>,
    mut source: T,
    unwrap: impl FnOnce(Option<S::Value>) -> V,
    convert: impl FnMut(Stopped<S, T::Fault>) -> Error<E, S::Location>,
) -> Recovered<V, E, S::Location>
where
    S: Sink,
    T: SourceFor<S> + Mendable,
{
    let (table, start, origin) = (sink.table(), goal.start, sink.origin());
    let Mended { input, mut tokens, records, mut slips, faults } =
        source.mend(goal, origin, sink.context());
    let (mut value, mut failures) = (None, Vec::new());
    if !records.iter().any(|record| matches!(record.event, Event::Abandoned)) {
        // The parser meets each of these again.
        slips.all.retain(|slip| slip.error.kind() != ErrorKind::Ambiguous);
        let rejections = match S::VALUES_ERROR {
            true => rejections::<S>(table, &slips.all, &input, &mut tokens),
            false => Vec::new(),
        };
        let patches = patches(&records, &slips.all, &input, table.error_symbol);
        let source = Repaired::new(Some(source).filter(T::is_behind), &input, tokens, &patches);
        let log = Log::new(input.has_spans);
        let outcome = if const { S::CAN_FAIL || S::VALUES_ERROR || S::FILLS_HOLES } {
            parse(Persisting::new(sink, &log, rejections), start, Logged::<_, S>::new(source, &log))
        } else {
            parse(sink, start, source)
        };
        let is_whole = log.is_whole();
        failures = log.errors.into_inner();
        match outcome {
            Ok(result) if failures.is_empty() && is_whole => value = Some(unwrap(result)),
            Ok(_) => {}
            Err(error) => failures.push(error),
        }
    }
    let faults = faults.into_iter().map(|it| it.filter_map(|fault| Some(Cause::Lexer(fault))));
    let mut errors = slips.among(faults.collect());
    errors.append(&mut failures);
    errors.sort_by_key(Error::token_index);
    Recovered { value, errors: errors.into_iter().map(convert).collect() }
}

/// The value of each `error`, the last first. They take the tokens that they drop.
fn rejections<S: Sink>(
    table: &Table,
    slips: &[Slip<S::Location>],
    input: &Input<S::Location>,
    tokens: &mut Tokens<S::Token>,
) -> Vec<RejectionOf<S>> {
    let mut rejections = Vec::new();
    for slip in slips {
        let Some(skipped) = slip.skipped.clone() else { continue };
        let token = tokens.slots.get(slip.rejected).and_then(|slot| S::copy(slot.as_ref()?));
        let take = |at: usize| {
            let terminal = table.describe(input.entries[at].terminal);
            Some(Dropped {
                token: tokens.slots[at].take()?,
                terminal,
                span: input.spans[at].clone(),
            })
        };
        rejections.push(Rejection {
            error: slip.error.clone(),
            token,
            dropped: skipped.filter_map(take).collect(),
        });
    }
    rejections.reverse();
    rejections
}
