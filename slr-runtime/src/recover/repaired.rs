//! The repaired input, as a source of tokens.

use super::input::{Input, Tokens};
use super::script::{Deed, Event, Record};
use super::slips::Slip;
use crate::source::{Alternative, Class, Next, Outlook, Refusal, TokenSource};
use crate::table::TerminalId;
use alloc::vec::Vec;
use core::ops::Range;

/// What is done before the item with some index, or to it.
pub(super) enum Patch<L> {
    Add {
        terminal: TerminalId,
        span: Range<L>,
        is_ghost: bool,
    },
    /// It is a flaw that stands for this terminal.
    Replace(TerminalId),
    Drop,
}

/// Those that `records` call for, each with its index. `error` is the terminal of that name.
pub(super) fn patches<L: Copy>(
    records: &[Record],
    slips: &[Slip<L>],
    input: &Input<L>,
    error: Option<TerminalId>,
) -> Vec<(usize, Patch<L>)> {
    let mut skips = slips.iter().filter_map(|slip| slip.skipped.clone());
    let mut patch = |record: &Record| match &record.event {
        Event::Did(Deed::Add(added)) => {
            let skipped = if Some(added.terminal) == error { skips.next() } else { None };
            let span = match skipped.filter(|skipped| !skipped.is_empty()) {
                Some(skipped) => input.spans[skipped.start].start..input.spans[skipped.end - 1].end,
                None => input.gap_before(record.index),
            };
            Some(Patch::Add { terminal: added.terminal, span, is_ghost: added.is_ghost })
        }
        Event::Flaw(flawed) => Some(flawed.stands_for.map_or(Patch::Drop, Patch::Replace)),
        Event::Dropped(_) | Event::GivenUp(_) => Some(Patch::Drop),
        Event::Did(_) | Event::Trouble(_) | Event::Abandoned => None,
    };
    records.iter().filter_map(|record| Some((record.index, patch(record)?))).collect()
}

/// A sentence made of the tokens of `input`.
pub(super) struct Repaired<'a, T: TokenSource> {
    /// What that was read from, if it has put anything off.
    source: Option<T>,
    input: &'a Input<T::Location>,
    tokens: Tokens<T::Token>,
    patches: &'a [(usize, Patch<T::Location>)],
    /// The index of the next item, and that of what was last given.
    next: usize,
    last: usize,
    /// Whether that is part of a phrase whose value is given as a whole.
    pub is_ghost: bool,
}

impl<'a, T: TokenSource> Repaired<'a, T> {
    pub fn new(
        source: Option<T>,
        input: &'a Input<T::Location>,
        tokens: Tokens<T::Token>,
        patches: &'a [(usize, Patch<T::Location>)],
    ) -> Self {
        Self { source, input, tokens, patches, next: 0, last: 0, is_ghost: false }
    }

    fn alternative(&self, at: usize) -> Alternative {
        let listed = &self.tokens.alternatives;
        match listed.binary_search_by_key(&at, |&(place, _)| place) {
            Ok(found) => listed[found].1,
            Err(_) => Alternative(0),
        }
    }
}

impl<T: TokenSource<Location: Copy>> TokenSource for Repaired<'_, T> {
    type Token = T::Token;
    type Location = T::Location;
    type Fault = T::Fault;
    type Context = T::Context;

    const ASKS: bool = false;

    fn has_spans(&self) -> bool {
        self.input.has_spans
    }

    #[inline(always)]
    fn next(
        &mut self,
        slot: &mut Option<T::Token>,
        _: impl Outlook,
        context: &mut T::Context,
    ) -> Next<T::Location, T::Fault> {
        self.is_ghost = false;
        while let [(index, patch), later @ ..] = self.patches
            && *index == self.next
        {
            self.patches = later;
            self.last = self.next;
            match *patch {
                Patch::Add { terminal, ref span, is_ghost } => {
                    self.is_ghost = is_ghost;
                    return Next::Terminal(Class::of(terminal), span.clone());
                }
                Patch::Replace(terminal) => {
                    self.next += 1;
                    return Next::Terminal(
                        Class::of(terminal),
                        self.input.spans[self.last].clone(),
                    );
                }
                Patch::Drop => self.next += 1,
            }
        }
        let at = self.next;
        self.last = at;
        // After a fault, the token is in the slot already.
        if slot.is_none() {
            *slot = self.tokens.slots.get_mut(at).and_then(Option::take);
        }
        if let Some((fault, span)) = self.catch_up(at, slot, context) {
            return Next::Fault(fault, Some(span));
        }
        let Some(entry) = self.input.entries.get(at) else { return Next::End };
        self.next += 1;
        let class = Class { terminal: entry.terminal, alternative: self.alternative(at) };
        Next::Terminal(class, self.input.spans[at].clone())
    }

    fn index(&self) -> usize {
        self.last
    }

    fn refusal(&mut self) -> Refusal {
        self.source.as_mut().map(T::refusal).unwrap_or_default()
    }

    #[inline(always)]
    fn catch_up(
        &mut self,
        index: usize,
        slot: &mut Option<T::Token>,
        context: &mut T::Context,
    ) -> Option<(T::Fault, Range<T::Location>)> {
        self.source.as_mut()?.catch_up(index, slot, context)
    }
}
