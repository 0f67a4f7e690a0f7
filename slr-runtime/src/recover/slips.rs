//! The errors that the records of a parse tell of.

use super::language::Language;
use super::script::{Added, Complaint, Deed, Event, Left, Record, Telling};
use crate::error::{Error, ErrorKind, Phrase, Repair};
use crate::table::TerminalId;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::Range;

/// Turns the places of a reader into the user's.
pub(crate) trait Atlas<L> {
    /// That of the item with this `index` and `span`.
    fn span(&self, index: usize, span: Range<usize>) -> Option<Range<L>>;

    /// The empty span before the item with this `index`. The one before it ends at `after`.
    fn gap(&self, index: usize, after: usize) -> Option<Range<L>>;

    /// The index and the span of the token that begins at `start`.
    fn token_at(&self, start: usize) -> (usize, Range<usize>);
}

/// That of a text, whose first item begins at `first`.
#[cfg(feature = "lexer")]
pub(crate) struct TextAtlas<'a> {
    pub first: usize,
    pub token_at: &'a dyn Fn(usize) -> (usize, Range<usize>),
}

#[cfg(feature = "lexer")]
impl Atlas<usize> for TextAtlas<'_> {
    fn span(&self, _: usize, span: Range<usize>) -> Option<Range<usize>> {
        Some(span)
    }

    fn gap(&self, index: usize, after: usize) -> Option<Range<usize>> {
        Some(if index == 0 { self.first..self.first } else { after..after })
    }

    fn token_at(&self, start: usize) -> (usize, Range<usize>) {
        (self.token_at)(start)
    }
}

/// An error of the parser's own.
pub(crate) struct Slip<L> {
    pub error: Error<Infallible, L>,
    /// The indices of its first edit and of the item that was rejected.
    first: usize,
    pub rejected: usize,
    /// The indices of the items that its `error` rule stands for, if one has run.
    pub skipped: Option<Range<usize>>,
    telling: Telling,
    /// How many edits it has had.
    edits: usize,
}

/// The errors of a parse, but for the lexer's.
pub(crate) struct Slips<L> {
    pub all: Vec<Slip<L>>,
    /// The terminal that each flaw was taken for, by the index of that.
    fillings: Vec<(usize, Repair<L>)>,
}

struct Teller<'a, L> {
    language: Language,
    atlas: &'a dyn Atlas<L>,
    all: Vec<Slip<L>>,
    /// How many terminals each addition stands for, in the run that the last slip ends with.
    lengths: Vec<u32>,
}

impl<L: Clone> Slips<L> {
    pub fn new(language: Language, records: &[Record], atlas: &dyn Atlas<L>) -> Self {
        let mut teller = Teller { language, atlas, all: Vec::new(), lengths: Vec::new() };
        let (mut fillings, mut given_up, mut troubles) = (Vec::new(), Vec::new(), Vec::new());
        for record in records {
            match &record.event {
                Event::Did(Deed::Complain(complaint)) => teller.begin(record, complaint),
                Event::Did(Deed::Add(added)) => teller.add(record, *added),
                Event::Dropped(left) => teller.drop(record, left),
                Event::GivenUp(left) => given_up.push(teller.removal(record, left)),
                Event::Flaw(flawed) => {
                    let (index, after) = (record.index + 1, flawed.covers.at(record.spot).end);
                    let filling = |it| (record.index, teller.addition(index, after, it));
                    fillings.extend(flawed.stands_for.map(filling));
                }
                Event::Trouble(trouble) => {
                    let index = record.index.saturating_sub(trouble.back);
                    let error = Error::new(
                        trouble.kind,
                        index,
                        atlas.span(index, trouble.span.at(record.spot)),
                    );
                    troubles.push(Slip::new(
                        error.described(trouble.description.clone()),
                        Telling::Rejection,
                    ));
                }
                Event::Did(_) | Event::Abandoned => {}
            }
        }
        let mut all = teller.all;
        if let Some(last) = all.last_mut().filter(|_| !given_up.is_empty()) {
            last.error.0.repairs.splice(..0, given_up);
        }
        for slip in &mut all {
            let details = &mut slip.error.0;
            if let (Telling::Edits(_), Some(first)) = (slip.telling, details.repairs.first()) {
                details.span = first.span();
            }
        }
        all.append(&mut troubles);
        Self { all, fillings }
    }

    /// All the errors, in order. Text that the lexer refused may have been meant as the token that
    /// is then missing, so an error just there is part of that among the `faults`.
    pub fn among<E>(self, mut faults: Vec<Error<E, L>>) -> Vec<Error<E, L>> {
        let count = faults.len();
        let fault_at = |faults: &[Error<E, L>], index| {
            faults[..count].binary_search_by_key(&index, Error::token_index).ok()
        };
        for (index, repair) in self.fillings {
            if let Some(at) = fault_at(&faults, index) {
                faults[at].0.repairs.push(repair);
            }
        }
        for Slip { mut error, first, rejected, .. } in self.all {
            let is_syntax =
                matches!(error.kind(), ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd);
            let near = [rejected.wrapping_sub(1), first.wrapping_sub(1), first];
            match near.into_iter().find_map(|index| fault_at(&faults, index)).filter(|_| is_syntax)
            {
                Some(at) => faults[at].0.repairs.append(&mut error.0.repairs),
                None => faults.push(error.filter_map(|_| None)),
            }
        }
        faults.sort_by_key(Error::token_index);
        faults
    }
}

impl<L> Slip<L> {
    fn new(error: Error<Infallible, L>, telling: Telling) -> Self {
        let index = error.token_index();
        Self { error, first: index, rejected: index, skipped: None, telling, edits: 0 }
    }

    /// Counts an edit, which is part of the message if it is among the first.
    fn count_edit(&mut self) {
        self.edits += 1;
        match self.telling {
            Telling::Edits(told) if self.edits <= told => {
                self.error.0.told = self.error.0.repairs.len()
            }
            Telling::Unclosed(..) => self.error.0.told = 1,
            _ => {}
        }
    }

    /// Whether the edits that come now are those of an `error` rule.
    fn is_in_rule(&self) -> bool {
        matches!(self.telling, Telling::Rule) && self.skipped.is_none()
    }
}

impl<L: Clone> Teller<'_, L> {
    fn begin(&mut self, record: &Record, complaint: &Complaint) {
        let (table, rejected) = (self.language.table, record.index + complaint.ahead);
        let (index, span) = match complaint.telling {
            Telling::Edits(_) => (record.index, complaint.span.at(record.spot)),
            Telling::Rejection | Telling::Rule => (rejected, complaint.span.at(record.spot)),
            Telling::Unclosed(_, opener) => self.atlas.token_at(opener.at(record.spot).start),
        };
        let mut error =
            Error::rejection(table, complaint.found, index, self.atlas.span(index, span))
                .expecting(complaint.expectation.clone())
                .described(complaint.description.clone());
        if let Telling::Unclosed(opener, _) = complaint.telling {
            error.0.opener = table.describe(opener);
        }
        self.all.push(Slip {
            first: record.index,
            rejected,
            ..Slip::new(error, complaint.telling)
        });
        self.lengths.clear();
    }

    fn addition(&self, index: usize, after: usize, terminal: TerminalId) -> Repair<L> {
        Repair {
            token_index: index,
            span: self.atlas.gap(index, after),
            removes_token: false,
            removed: None,
            inserted: self.language.table.describe(terminal),
            phrase: None,
        }
    }

    fn removal(&self, record: &Record, left: &Left) -> Repair<L> {
        Repair {
            token_index: record.index,
            span: self.atlas.span(record.index, left.span.at(record.spot)),
            removes_token: true,
            removed: self.language.table.describe(left.terminal),
            inserted: None,
            phrase: None,
        }
    }

    fn add(&mut self, record: &Record, added: Added) {
        let mut repair = self.addition(record.index, record.spot.after, added.terminal);
        let Some(slip) = self.all.last_mut() else { return };
        if slip.is_in_rule() {
            slip.skipped = Some(slip.first..record.index);
            return;
        }
        let (repairs, mut length) = (&mut slip.error.0.repairs, 1);
        if let Some(hole) = added.completes {
            while length < hole.length
                && let (Some(more), Some(earlier)) = (self.lengths.pop(), repairs.pop())
            {
                length += more;
                repair = earlier;
            }
            let (name, label) =
                (self.language.phrases.name(hole.head), self.language.label(hole.head));
            repair.phrase = name.map(|name| Phrase { name, label });
        }
        repairs.push(repair);
        self.lengths.push(length);
        slip.count_edit();
    }

    fn drop(&mut self, record: &Record, left: &Left) {
        let mut repair = self.removal(record, left);
        let Some(slip) = self.all.last_mut().filter(|slip| !slip.is_in_rule()) else { return };
        let repairs = &mut slip.error.0.repairs;
        if let Some(last) = repairs.pop_if(|it| !it.removes_token && it.token_index == record.index)
        {
            repair = Repair { inserted: last.inserted, phrase: last.phrase, ..repair };
        }
        repairs.push(repair);
        self.lengths.clear();
        slip.count_edit();
    }
}
