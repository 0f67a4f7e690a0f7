//! A parser that has made some edits, and the store of all such edits.

use super::costs::Cost;
use super::course::{Course, PlaceId, Position};
use super::scene::Stop;
use crate::recover::reader::{Fate, Item};
use crate::recover::script::Added;
use crate::source::Margin;
use alloc::vec::Vec;

/// Of two trials that cost the same, that with the lesser one wins.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
pub(super) struct EditId(u32);

#[derive(Clone, Copy)]
pub(super) enum Change {
    Add(Added),
    Drop(Item),
}

#[derive(Clone, Copy)]
pub(super) struct Edit {
    pub change: Change,
    pub before: Position,
    /// Its trial, just after it.
    after: Trial,
    previous: Option<EditId>,
}

#[derive(Clone, Copy)]
pub(super) struct Trial {
    pub position: Position,
    /// That of its edits and of the lines that it has read, and that of its edits alone.
    pub cost: Cost,
    pub spent: Cost,
    pub edit: Option<EditId>,
    /// How many items it has taken since its last edit, from the rejected one on.
    pub run: usize,
    /// Whether a line since its last edit is not where it should be.
    pub is_strained: bool,
    /// How many lines were offside of a phrase that a repair has opened.
    pub strays: u32,
    /// Whether its edits only close what the layout shows to have ended. It may then close more.
    pub follows_layout: bool,
    /// The phrase that the last line was offside of, and the last that any line was.
    pub offside_of: Option<PlaceId>,
    pub last_offside: Option<PlaceId>,
}

impl Trial {
    /// The parser at `stop`, with no edit.
    pub fn at(stop: &Stop) -> Self {
        Self {
            position: stop.position,
            cost: stop.cost,
            spent: Cost::NONE,
            edit: None,
            run: 0,
            is_strained: false,
            strays: 0,
            follows_layout: false,
            offside_of: None,
            last_offside: stop.last_offside,
        }
    }
}

#[derive(Default)]
pub(super) struct Edits(Vec<Edit>);

impl Edits {
    fn made(&mut self, trial: Trial, change: Change, position: Position, cost: Cost) -> Trial {
        let after = Trial {
            position,
            cost: trial.cost + cost,
            spent: trial.spent + cost,
            edit: Some(EditId(self.0.len() as u32)),
            run: 0,
            is_strained: false,
            follows_layout: false,
            offside_of: None,
            ..trial
        };
        self.0.push(Edit { change, before: trial.position, after, previous: trial.edit });
        after
    }

    pub fn add(
        &mut self,
        course: &mut Course<'_>,
        trial: Trial,
        added: Added,
        cost: Cost,
    ) -> Option<Trial> {
        let after = course.add(trial.position, added.terminal)?;
        Some(self.made(trial, Change::Add(added), after, cost))
    }

    pub fn drop(
        &mut self,
        course: &mut Course<'_>,
        trial: Trial,
        cost: Cost,
    ) -> Option<(Trial, Item)> {
        let (after, item) = course.drop(trial.position)?;
        // The rest of its line is not judged, which must be no way to get round the layout.
        let hides_line = matches!(item.margin, Margin::First(_))
            && course.read(after, Fate::Kept).item.margin == Margin::Within;
        let cost = if hides_line { cost + Cost::OFFSIDE } else { cost };
        Some((self.made(trial, Change::Drop(item), after, cost), item))
    }

    /// `trial` as it was just after its last edit.
    pub fn rewound(&self, trial: Trial) -> Option<Trial> {
        Some(self.0[trial.edit?.0 as usize].after)
    }

    /// Those of `trial`, the first first.
    pub fn of(&self, trial: Trial) -> Vec<Edit> {
        let edit = |id: EditId| self.0[id.0 as usize];
        let last = trial.edit.map(edit);
        let mut all = Vec::from_iter(core::iter::successors(last, |it| it.previous.map(edit)));
        all.reverse();
        all
    }
}
