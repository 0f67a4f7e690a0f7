//! The part of a parse that recovers which is the same for every grammar: where it stands, what
//! it has done, and what it is still to do.

use super::log::{Checkpoint, Chunk, Placed, Shared, start_of};
use super::purse::Purse;
use super::reader::{Item, Reader, Spot};
use super::runner::{Doubt, Opening};
use super::script::{Deed, Event, Flawed, Nearby, Record, Step, Trouble};
use crate::error::ErrorKind;
use crate::sink::spans::Frame;
use crate::table::TerminalId;
use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

pub(crate) struct Journal {
    /// The chunks that have ended.
    pub log: Vec<Placed>,
    /// In the order of their spots.
    pub script: VecDeque<Step>,
    pub spot: Spot,
    /// How many items have been read.
    pub index: usize,
    /// With the index at which it was so.
    purse: (Purse, usize),
    pub draft: Draft,
}

/// The chunk that the parser is in.
pub(crate) struct Draft {
    pub start: usize,
    pub index: usize,
    pub is_amid_repair: bool,
    pub entry: Checkpoint,
    records: Vec<Record>,
    looked_at: Range<usize>,
}

impl Draft {
    fn new(start: usize, index: usize, is_amid_repair: bool, entry: Checkpoint) -> Self {
        Self { start, index, is_amid_repair, entry, records: Vec::new(), looked_at: start..start }
    }
}

impl Journal {
    pub fn new(entry: Checkpoint) -> Self {
        Self {
            log: Vec::new(),
            script: VecDeque::new(),
            spot: Spot::default(),
            index: 0,
            purse: (entry.purse, 0),
            draft: Draft::new(0, 0, false, entry),
        }
    }

    pub fn purse(&self) -> Purse {
        self.purse.0.after(self.index - self.purse.1)
    }

    /// Notes an edit, after which there is this `credit`.
    pub fn set_credit(&mut self, credit: i64) {
        self.purse = (Purse::at_an_edit(credit), self.index);
    }

    #[inline(always)]
    pub fn pass(&mut self, item: &Item) {
        self.spot = self.spot.past(item);
        self.index += 1;
    }

    pub fn record(&mut self, event: Event) {
        let Self { spot, index, draft, .. } = self;
        let spot = Spot { after: spot.after - draft.start, ..*spot };
        draft.records.push(Record { spot, index: *index - draft.index, event });
    }

    /// Records the flaw `item`, which `reader` has just read.
    pub fn record_flaw(
        &mut self,
        reader: &mut dyn Reader,
        item: &Item,
        stands_for: Option<TerminalId>,
    ) {
        let (blemish, span) = reader.blemish().unzip();
        let covers = Nearby::new(item.span(), self.spot);
        let span = Nearby::new(span.unwrap_or(item.span()), self.spot);
        self.record(Event::Flaw(Box::new(Flawed { blemish, span, covers, stands_for })));
    }

    pub(super) fn record_doubt(&mut self, Doubt { start, end, later, message }: Doubt) {
        let start = start.unwrap_or_else(|slot| start_of(&self.log, slot)).min(end);
        self.depend_on(start..end);
        self.record(Event::Trouble(Box::new(Trouble {
            kind: ErrorKind::Ambiguous,
            span: Nearby::new(start..end, self.spot),
            back: later + 1,
            description: Some(message),
        })));
    }

    /// Of the steps up to `last`, records the errors and leaves the repairs undone.
    pub fn keep_complaints(&mut self, last: Spot) {
        while self.script.front().is_some_and(|step| step.spot <= last) {
            if let Some(Step { spot, deed: mut deed @ Deed::Complain(_) }) = self.script.pop_front()
            {
                deed.move_by(spot, self.spot);
                self.record(Event::Did(deed));
            }
        }
    }

    pub fn depend_on(&mut self, positions: Range<usize>) {
        let known = &mut self.draft.looked_at;
        *known = known.start.min(positions.start)..known.end.max(positions.end);
    }

    /// Ends the chunk here, with `frames` on the stack, and begins one with `entry`.
    pub(super) fn cut(&mut self, frames: &[Frame<Opening>], reach: usize, entry: Checkpoint) {
        let next = Draft::new(self.spot.after, self.index, !self.script.is_empty(), entry);
        let Draft { start, index, is_amid_repair, entry, records, looked_at } =
            mem::replace(&mut self.draft, next);
        let own = |frame: &Frame<Opening>| frame.mark.start?.checked_sub(start);
        let kept = frames.iter().rposition(|frame| own(frame).is_none()).map_or(0, |last| last + 1);
        let chunk = Shared::new(Chunk {
            entry,
            length: self.spot.after - start,
            items: self.index - index,
            kept,
            starts: frames[kept..].iter().filter_map(own).collect(),
            records: records.into(),
            looked_back: start - looked_at.start,
            reach: looked_at.end.max(reach) - start,
        });
        self.log.push(Placed { start, index, is_amid_repair, chunk });
    }

    /// Begins a chunk with `entry` at the end of the log.
    pub fn begin(&mut self, is_amid_repair: bool, entry: Checkpoint) {
        let end = self.log.last().map(|last| (last.end(), last.index + last.chunk.items));
        let (start, index) = end.unwrap_or_default();
        self.spot = Spot::at(start);
        self.index = index;
        self.purse = (entry.purse, index);
        self.draft = Draft::new(start, index, is_amid_repair, entry);
    }

    /// Goes back to the start of the chunk that has the first of `steps`. They are to be taken on
    /// the way, as are those that were taken before. The log must reach to where the parser is.
    pub fn go_back_for(&mut self, steps: Vec<Step>) {
        let first = steps.first().map_or(self.spot, |step| step.spot);
        let kept = self.log.partition_point(|placed| placed.start <= first.after) - 1;
        let undone = self.log.split_off(kept);
        let taken = undone.iter().flat_map(Placed::records).filter_map(Record::into_step);
        let mut steps = steps.into_iter().peekable();
        self.script.extend(steps.next_if(|new| matches!(new.deed, Deed::StartAnew(_))));
        for step in taken {
            self.script.extend(core::iter::from_fn(|| steps.next_if(|new| new.spot < step.spot)));
            self.script.push_back(step);
        }
        self.script.extend(steps);
        self.begin(undone[0].is_amid_repair, undone[0].chunk.entry.clone());
    }
}
