//! Recognises an input without running an action, and mends it wherever it is rejected.
//!
//! At a rejection a search plans some steps. The parser goes back to the checkpoint before the
//! first of them, and takes them on its way. While the purse cannot pay for a search, it looks
//! before each token, and drops those that it could not take.

use super::journal::Journal;
use super::language::{Goal, Language, Purpose};
use super::log::{Checkpoint, Placed};
use super::output::Output;
use super::purse::Purse;
use super::reader::{Fate, Item, Reader, Sort, Spot};
use super::runner::{Runner, Taken};
use super::script::{Added, Deed, Event, Left, Nearby, Trouble};
use super::search::{self, Detection};
use super::watch::Watch;
use crate::error::ErrorKind;
use crate::source::{Indent, Outlook};
use crate::table::{Insertion, Table, TerminalId};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// How many items lie between two checkpoints, where no tree is kept.
pub(crate) const CHUNK_ITEMS: usize = 512;

#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) enum Progress {
    /// The last thing done was to take a token with text, so a chunk may end here.
    AfterToken,
    Elsewhere,
    /// It has gone back to the start of a chunk.
    WentBack,
    Ended,
}

pub(crate) struct Driver<T, R, O> {
    language: Language,
    reader: R,
    runner: Runner<T, O>,
    pub journal: Journal,
    watch: Option<Watch>,
    last_rejection: Option<Spot>,
}

impl<T: Fn() -> &'static Table, R: Reader, O: Output> Driver<T, R, O> {
    pub fn new(goal: Goal<T>, purpose: Purpose, reader: R, output: O) -> Self {
        let language = goal.language(purpose);
        let journal = Journal::new(Checkpoint {
            symbols: Box::default(),
            top: language.table.start_state(language.start),
            indent: Indent::default(),
            purse: Purse::NEW,
            setting: Default::default(),
        });
        let runner = Runner::new(goal.table, output);
        let mut driver =
            Self { language, reader, runner, journal, watch: None, last_rejection: None };
        driver.resume();
        driver
    }

    /// Reads the whole input, in chunks of so many `items`. On a stack that is deeper than that they
    /// have more, so that the checkpoints take linear room.
    pub fn run(mut self, items: usize) -> (Vec<Placed>, O) {
        loop {
            match self.advance(usize::MAX, items) {
                Progress::Ended => return self.into_parts(),
                Progress::AfterToken if self.has_read(items) => {
                    if let Some(checkpoint) = self.checkpoint() {
                        self.cut(checkpoint);
                    }
                }
                _ => {}
            }
        }
    }

    pub fn into_parts(self) -> (Vec<Placed>, O) {
        (self.journal.log, self.runner.output)
    }

    #[cfg(feature = "lossless")]
    pub fn output(&mut self) -> &mut O {
        &mut self.runner.output
    }

    #[cfg(feature = "lossless")]
    pub fn table(&self) -> &'static Table {
        self.language.table
    }

    fn chunk_end(&self, items: usize) -> usize {
        self.journal.draft.index + items.max(self.runner.frames.len())
    }

    /// Whether the chunk has so many `items`, and enough for the depth of the stack.
    pub fn has_read(&self, items: usize) -> bool {
        self.journal.index >= self.chunk_end(items)
    }

    /// That of the place just after a token, if a chunk can begin there.
    pub fn checkpoint(&self) -> Option<Checkpoint> {
        let Runner { frames, top, indent, stretch: None, .. } = &self.runner else { return None };
        Some(Checkpoint {
            setting: self.reader.rest()?,
            symbols: frames.iter().map(|frame| (frame.below, frame.mark.line)).collect(),
            top: *top,
            indent: *indent,
            purse: self.journal.purse(),
        })
    }

    pub fn cut(&mut self, checkpoint: Checkpoint) {
        self.runner.output.cut(self.journal.spot.after, self.runner.frames.len());
        self.end_chunk(checkpoint);
    }

    fn end_chunk(&mut self, next: Checkpoint) {
        self.journal.cut(&self.runner.frames, self.reader.take_reach(), next);
    }

    /// Goes to the start of the journal's current chunk.
    pub fn resume(&mut self) {
        let Journal { log, draft, .. } = &self.journal;
        self.reader.resume(draft.start, &draft.entry.setting);
        self.runner.resume(&draft.entry);
        self.runner.output.resume(log.len(), draft.start, draft.entry.symbols.len());
        self.watch = None;
    }

    /// Does something. It pauses once it has come to `position`, or the chunk has so many `items`.
    pub fn advance(&mut self, position: usize, items: usize) -> Progress {
        let Journal { script, spot, .. } = &mut self.journal;
        let next_step = script.front().map(|step| step.spot);
        if next_step.is_some_and(|next| next <= *spot)
            && let Some(step) = script.pop_front()
        {
            return self.carry_out(step.spot, step.deed);
        }
        if next_step.is_none() && !self.journal.purse().pays_for_a_search() {
            return self.take_warily();
        }
        self.watch = None;
        let position = position.min(next_step.map_or(usize::MAX, |next| next.after));
        self.sprint(position, self.chunk_end(items))
    }

    #[inline(never)]
    fn sprint(&mut self, position: usize, index: usize) -> Progress {
        loop {
            let (probe, output) = self.runner.lend();
            let item = self.reader.read_quickly(probe, |matched, span| output.skip(matched, span));
            if item.sort == Sort::Flaw {
                return self.take_flaw(&item);
            }
            let taken = self.runner.take_quickly(&item);
            if !matches!(taken, Taken::Shifted) || self.runner.has_doubt() {
                return self.follow_up(&item, taken);
            }
            self.journal.pass(&item);
            if self.journal.spot.after >= position || self.journal.index >= index {
                return if item.has_text() { Progress::AfterToken } else { Progress::Elsewhere };
            }
        }
    }

    #[inline(never)]
    fn read(&mut self, fate: Fate) -> Item {
        let (mut probe, output) = self.runner.lend();
        self.reader.read(&mut probe, fate, &mut |matched, span| output.skip(matched, span))
    }

    /// Deals with what became of `item`.
    #[inline(never)]
    fn follow_up(&mut self, item: &Item, taken: Taken) -> Progress {
        if matches!(taken, Taken::Shifted | Taken::Accepted) && item.sort != Sort::Added {
            self.journal.pass(item);
        }
        if let Some(doubt) = self.runner.doubt.take() {
            self.journal.record_doubt(doubt);
        }
        match taken {
            Taken::Shifted if item.sort == Sort::Token => Progress::AfterToken,
            Taken::Shifted => Progress::Elsewhere,
            Taken::Accepted => self.end(),
            Taken::Rejected => self.mend(item),
            Taken::Overwhelmed => self.abandon(item, ErrorKind::TooManyBranches),
        }
    }

    /// Takes text that is no token for what it was meant to be, or else passes over it.
    #[cold]
    fn take_flaw(&mut self, item: &Item) -> Progress {
        let may_stand_in = self.language.insertion(item.terminal) != Insertion::Never;
        let fits = may_stand_in
            && match &mut self.watch {
                Some(watch) => watch.take(item.terminal),
                None => self.runner.lend().0.can_take(item.terminal),
            };
        if !fits {
            self.leave_out(item, Event::Dropped);
            return Progress::Elsewhere;
        }
        let taken = self.runner.take(item);
        if let Taken::Shifted = taken {
            self.journal.record_flaw(&mut self.reader, item, Some(item.terminal));
        }
        self.follow_up(item, taken)
    }

    fn leave_out(&mut self, item: &Item, event: fn(Left) -> Event) {
        match item.sort {
            Sort::End | Sort::Added => return,
            Sort::Flaw => self.journal.record_flaw(&mut self.reader, item, None),
            Sort::Token | Sort::Mark => {
                let span = Nearby::new(item.span(), self.journal.spot);
                self.journal.record(event(Left {
                    terminal: item.terminal,
                    matched: item.matched,
                    span,
                }));
            }
        }
        self.runner.see(item);
        self.runner.output.leave_out(item);
        self.journal.pass(item);
    }

    /// The record of a dropped token tells of the step too, which halves the room that garbage takes.
    fn drop(&mut self, item: &Item) {
        if !matches!(item.sort, Sort::Token | Sort::Mark) {
            self.journal.record(Event::Did(Deed::Drop));
        }
        self.leave_out(item, Event::Dropped);
    }

    /// Takes the next item if the parser can, and otherwise drops it.
    #[cold]
    fn take_warily(&mut self) -> Progress {
        let Runner { frames, top, stretch, .. } = &self.runner;
        let watch = self
            .watch
            .get_or_insert_with(|| Watch::new(self.language, frames, *top, stretch.as_ref()));
        let output = &mut self.runner.output;
        let (item, is_taken) =
            watch.read(&mut self.reader, self.journal.spot, &mut |matched, span| {
                output.skip(matched, span)
            });
        if item.sort == Sort::Flaw {
            return self.take_flaw(&item);
        }
        if is_taken || item.sort == Sort::End {
            let taken = self.runner.take(&item);
            return self.follow_up(&item, taken);
        }
        let (purse, mut credit) = (self.journal.purse(), 0);
        if !purse.is_near_an_edit() {
            let complaint = watch.complaint(&self.reader, &item, self.journal.spot);
            self.journal.record(Event::Did(Deed::Complain(Box::new(complaint))));
            credit -= i64::from(self.language.table.token_columns());
        }
        self.drop(&item);

        self.journal.set_credit(credit + purse.after(1).credit());
        Progress::Elsewhere
    }

    /// Takes a step that was planned for `spot`.
    #[cold]
    fn carry_out(&mut self, spot: Spot, mut deed: Deed) -> Progress {
        let mut credit = self.journal.purse().credit();
        deed.move_by(spot, self.journal.spot);
        match &deed {
            Deed::Complain(_) => {}
            Deed::Finish(added) => return self.finish(added.as_deref()),
            Deed::StartAnew(added) => return self.finish(Some(added)),
            Deed::Settle { credit: left, looked_at } => {
                credit = *left;
                self.journal.depend_on(looked_at.at(self.journal.spot));
            }
            &Deed::Add(added) => {
                self.journal.set_credit(credit);
                self.reader.add(added.terminal);
                return self.add(added);
            }
            Deed::Drop => {
                let item = self.read(Fate::Dropped);
                self.drop(&item);

                self.journal.set_credit(credit);
                return Progress::Elsewhere;
            }
        }
        self.journal.record(Event::Did(deed));
        self.journal.set_credit(credit);
        Progress::Elsewhere
    }

    fn add(&mut self, added: Added) -> Progress {
        self.journal.record(Event::Did(Deed::Add(added)));
        let item = Item::empty(added.terminal, Sort::Added, self.journal.spot.after);
        let taken = self.runner.take(&item);
        self.follow_up(&item, taken)
    }

    /// Deals with the rejection of `item`.
    #[cold]
    fn mend(&mut self, item: &Item) -> Progress {
        let Journal { spot, index, script, draft, .. } = &self.journal;
        // A repair takes the parser past the place of its error. If one did not, this would not end.
        if !script.is_empty() || item.sort == Sort::Added || Some(*spot) <= self.last_rejection {
            return self.abandon(item, ErrorKind::UnexpectedToken);
        }
        self.last_rejection = Some(*spot);
        let detection = Detection { spot: *spot, index: *index, purse: self.journal.purse() };
        self.end_chunk(draft.entry.clone());
        let steps = search::mend(self.language, &mut self.reader, &self.journal.log, detection);
        self.journal.go_back_for(steps);
        self.resume();
        Progress::WentBack
    }

    /// Gives up on `item` and all after it.
    #[cold]
    fn abandon(&mut self, item: &Item, kind: ErrorKind) -> Progress {
        debug_assert!(kind == ErrorKind::TooManyBranches, "a repair has not served");
        let span = Nearby::new(item.span(), self.journal.spot);
        let trouble = Trouble { kind, span, back: 0, description: None };
        self.journal.record(Event::Trouble(Box::new(trouble)));
        self.leave_out(item, Event::GivenUp);
        self.finish(None)
    }

    /// Drops the rest of the input, and ends it with `added`.
    #[cold]
    fn finish(&mut self, added: Option<&[Added]>) -> Progress {
        loop {
            self.journal.keep_complaints(self.journal.spot);
            let item = self.read(Fate::Dropped);
            if item.sort == Sort::End {
                break;
            }
            self.leave_out(&item, Event::GivenUp);
        }
        self.journal.keep_complaints(Spot::at(usize::MAX));
        self.journal.depend_on(0..self.journal.spot.after);
        let Some(added) = added else {
            self.runner.give_up_fork();
            self.journal.record(Event::Abandoned);
            return self.end();
        };
        for &added in added {
            if self.add(added) == Progress::Ended {
                return Progress::Ended;
            }
        }
        let end = Item::empty(TerminalId::END, Sort::End, self.journal.spot.after);
        let taken = self.runner.take(&end);
        self.follow_up(&end, taken)
    }

    fn end(&mut self) -> Progress {
        self.runner.output.finish(self.runner.frames.len());
        self.journal.spot = Spot::at(self.reader.ahead());
        self.end_chunk(self.journal.draft.entry.clone());
        Progress::Ended
    }
}
