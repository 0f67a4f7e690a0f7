//! A second stack, which tells whether the runner can take a token before that is tried.
//!
//! It remembers where long runs of reductions end, so a bad token costs little on any stack.

use super::language::Language;
use super::reader::{Fate, Item, Reader, Skips, Sort, Spot};
use super::runner::{Opening, Stretch};
use super::script::{Complaint, Nearby, Telling};
use crate::error::Expectation;
use crate::sink::spans::Frame;
use crate::source::Outlook;
use crate::stepper::{Fed, StackId, Stacks};
use crate::table::{State, Table, Target, TerminalId};

pub(super) struct Watch {
    stacks: Stacks,
    stack: StackId,
}

impl Watch {
    pub fn new(
        language: Language,
        frames: &[Frame<Opening>],
        top: State,
        stretch: Option<&Stretch>,
    ) -> Self {
        let stacks = Stacks::new(language.table, language.start);
        let mut watch = Self { stacks, stack: Stacks::BOTTOM };
        for state in frames.iter().map(|frame| frame.below).chain([top]).skip(1) {
            watch.stack = watch.stacks.enter(watch.stack, Target::State(state), 0);
        }
        watch.stacks.commit();
        for (item, _) in stretch.iter().flat_map(|stretch| &stretch.held) {
            watch.take(item.terminal);
        }
        watch
    }

    /// Takes `terminal` if it can, and tells whether it did. One that overwhelms the branches of a
    /// fork counts as taken, so that the runner meets it too.
    pub fn take(&mut self, terminal: TerminalId) -> bool {
        match self.stacks.feed(self.stack, terminal, 0) {
            Fed::Shifted(stack) => {
                self.stack = stack;
                self.stacks.commit();
                true
            }
            Fed::Accepted => true,
            Fed::Rejected => self.stacks.is_overwhelmed(),
        }
    }

    /// Reads the item at `spot`, and tells whether it is taken. A token that is not is read as dropped.
    pub fn read(&mut self, reader: &mut dyn Reader, spot: Spot, skips: Skips<'_>) -> (Item, bool) {
        if !reader.has_memory() {
            let item = reader.read(self, Fate::Kept, skips);
            return (item, item.sort != Sort::Flaw && self.take(item.terminal));
        }
        let (ahead, setting) = (reader.ahead(), reader.setting_unless(None));
        let item = reader.read(self, Fate::Kept, skips);
        if matches!(item.sort, Sort::Flaw | Sort::End) {
            return (item, false);
        }
        if self.take(item.terminal) {
            return (item, true);
        }
        reader.go_to(spot, ahead, setting.as_ref());
        (reader.read(self, Fate::Dropped, &mut |_, _| {}), false)
    }

    /// For `item`, which `reader` has just read at `spot`.
    pub fn complaint(&mut self, reader: &dyn Reader, item: &Item, spot: Spot) -> Complaint {
        let Self { stacks, stack } = self;
        Complaint {
            telling: Telling::Rejection,
            expectation: Expectation::new(stacks.table, &mut |it| stacks.taken_in(*stack, it)),
            found: item.terminal,
            span: Nearby::new(item.span(), spot),
            ahead: 0,
            description: reader.suspicion(item),
        }
    }
}

impl Outlook for Watch {
    fn can_take(&mut self, terminal: TerminalId) -> bool {
        self.stacks.taken_in(self.stack, terminal).is_some()
    }

    fn table(&self) -> &'static Table {
        self.stacks.table
    }
}
