//! A whole source, read ahead and mended.

use super::driver::{CHUNK_ITEMS, Driver};
use super::language::{Goal, Purpose};
use super::log::Placed;
use super::reader::{Fate, Item, Match, Reader, Setting, Skips, Sort, Spot};
use super::script::Record;
use super::slips::{Atlas, Slips};
use crate::error::{Error, ErrorKind};
use crate::source::{Alternative, Class, Margin, Next, Outlook, Refusal, TokenSource};
use crate::stepper::Follower;
use crate::table::{Table, TerminalId};
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub terminal: TerminalId,
    pub margin: Margin,
    pub is_flaw: bool,
}

/// The items of a source, by their indices. One more span marks the end.
pub(crate) struct Input<L> {
    pub entries: Vec<Entry>,
    pub spans: Vec<Range<L>>,
    pub has_spans: bool,
}

/// The tokens themselves, each until it is shifted.
pub(crate) struct Tokens<T> {
    pub slots: Vec<Option<T>>,
    /// The few that matched by another alternative than the first, with their indices.
    pub alternatives: Vec<(usize, Alternative)>,
}

/// An input, and what must be done to it.
pub struct Mended<T, L, F> {
    pub(crate) input: Input<L>,
    pub(crate) tokens: Tokens<T>,
    pub(crate) records: Vec<Record>,
    pub(crate) slips: Slips<L>,
    /// In order.
    pub(crate) faults: Vec<Error<F, L>>,
}

pub(crate) type MendedFrom<S> =
    Mended<<S as TokenSource>::Token, <S as TokenSource>::Location, <S as TokenSource>::Fault>;

/// A source that a recovering parse can take.
pub trait Mendable: TokenSource + Sized {
    /// Reads it to its end, and finds the repairs. The input begins at `origin`.
    fn mend<T: Fn() -> &'static Table>(
        &mut self,
        goal: Goal<T>,
        origin: Self::Location,
        context: &mut Self::Context,
    ) -> MendedFrom<Self>
    where
        Self::Location: Copy,
    {
        read_and_mend(self, goal, origin, context)
    }
}

/// For a source that cannot be read twice. If it asks the parser, a follower answers.
pub(crate) fn read_and_mend<S: TokenSource<Location: Copy>, T: Fn() -> &'static Table>(
    source: &mut S,
    goal: Goal<T>,
    origin: S::Location,
    context: &mut S::Context,
) -> MendedFrom<S> {
    let language = goal.language(Purpose::Values);
    let mut follower = Follower::new(language.table, language.start);
    let mut input = Input { entries: Vec::new(), spans: Vec::new(), has_spans: source.has_spans() };
    let mut tokens = Tokens { slots: Vec::new(), alternatives: Vec::new() };
    let (mut faults, mut suspicions, mut end) = (Vec::new(), Vec::new(), origin);
    loop {
        let (mut token, index) = (None, input.entries.len());
        let (terminal, span, is_flaw) = match source.next(&mut token, &mut follower, context) {
            Next::Terminal(Class { terminal, alternative }, span) => {
                if alternative != Alternative(0) {
                    tokens.alternatives.push((index, alternative));
                }
                suspicions.extend(source.suspicion(span.start).map(|it| (index, it)));
                (Some(terminal), span, false)
            }
            Next::Fault(fault, span) => {
                let Refusal { description, meant, .. } = source.refusal();
                faults.push(
                    Error::new(ErrorKind::Lexer, index, span.clone())
                        .with(fault)
                        .described(description),
                );
                (meant, span.unwrap_or(end..end), true)
            }
            Next::End => break,
        };
        if let Some(terminal) = terminal.filter(|_| S::ASKS) {
            follower.take(terminal);
        }
        end = span.end;
        let terminal = terminal.unwrap_or(language.unknown());
        input.entries.push(Entry { terminal, margin: source.margin(), is_flaw });
        input.spans.push(span);
        tokens.slots.push(token);
    }
    input.spans.push(end..end);
    let reader = Array { entries: &input.entries, suspicions: &suspicions, next: 0 };
    let (log, ()) = Driver::new(goal, Purpose::Values, reader, ()).run(CHUNK_ITEMS);
    let records = Vec::from_iter(log.iter().flat_map(Placed::records));
    Mended { slips: Slips::new(language, &records, &input), input, tokens, records, faults }
}

impl<L: Copy> Input<L> {
    /// The empty span at the end of the item before that at `index`.
    pub fn gap_before(&self, index: usize) -> Range<L> {
        let place = if index == 0 { self.spans[0].start } else { self.spans[index - 1].end };
        place..place
    }
}

impl<L: Copy> Atlas<L> for Input<L> {
    fn span(&self, index: usize, _: Range<usize>) -> Option<Range<L>> {
        self.has_spans.then(|| self.spans[index].clone())
    }

    fn gap(&self, index: usize, _: usize) -> Option<Range<L>> {
        self.has_spans.then(|| self.gap_before(index))
    }

    fn token_at(&self, start: usize) -> (usize, Range<usize>) {
        (start, start..start + 1)
    }
}

struct Array<'a> {
    entries: &'a [Entry],
    suspicions: &'a [(usize, String)],
    next: usize,
}

impl Reader for Array<'_> {
    #[inline(always)]
    fn read(&mut self, _: &mut dyn Outlook, _: Fate, _: Skips<'_>) -> Item {
        let start = self.next;
        let Some(&Entry { terminal, margin, is_flaw }) = self.entries.get(start) else {
            return Item::empty(TerminalId::END, Sort::End, start);
        };
        self.next += 1;
        let sort = if is_flaw { Sort::Flaw } else { Sort::Token };
        Item { terminal, sort, matched: Match::default(), start, end: self.next, margin }
    }

    fn resume(&mut self, position: usize, _: &Setting) {
        self.next = position;
    }

    fn ahead(&self) -> usize {
        self.next
    }

    fn go_to(&mut self, _: Spot, ahead: usize, _: Option<&Setting>) {
        self.next = ahead;
    }

    fn suspicion(&self, item: &Item) -> Option<String> {
        let at = self.suspicions.binary_search_by_key(&item.start, |&(index, _)| index).ok()?;
        Some(self.suspicions[at].1.clone())
    }
}
