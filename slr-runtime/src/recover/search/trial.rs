//! A parser that has made some edits, and the store of all such edits.

use super::costs::Cost;
use super::course::{Course, PlaceId, Position};
use super::scene::Stop;
use crate::recover::reader::Item;
use crate::recover::script::Added;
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
    after: Position,
    /// That of its trial, just after it.
    cost: Cost,
    previous: Option<EditId>,
}

#[derive(Clone, Copy)]
pub(super) struct Trial {
    pub position: Position,
    /// That of its edits, and of the lines that it has read.
    pub cost: Cost,
    pub edit: Option<EditId>,
    /// How many items it has taken since its last edit, from the rejected one on.
    pub run: usize,
    /// Whether a line since its last edit is not where it should be.
    pub is_strained: bool,
    /// Whether its edits only close what the layout shows to have ended. It may then close more.
    pub follows_layout: bool,
    /// The phrase that the last line was offside of.
    pub offside_of: Option<PlaceId>,
}

impl Trial {
    fn new(position: Position, cost: Cost, edit: Option<EditId>) -> Self {
        Self {
            position,
            cost,
            edit,
            run: 0,
            is_strained: false,
            follows_layout: false,
            offside_of: None,
        }
    }

    /// The parser at `stop`, with no edit.
    pub fn at(stop: &Stop) -> Self {
        Self::new(stop.position, stop.cost, None)
    }
}

#[derive(Default)]
pub(super) struct Edits(Vec<Edit>);

impl Edits {
    fn made(&mut self, trial: Trial, change: Change, after: Position, cost: Cost) -> Trial {
        let cost = trial.cost + cost;
        self.0.push(Edit { change, before: trial.position, after, cost, previous: trial.edit });
        Trial::new(after, cost, Some(EditId(self.0.len() as u32 - 1)))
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
        Some((self.made(trial, Change::Drop(item), after, cost), item))
    }

    /// `trial` as it was just after its last edit.
    pub fn rewound(&self, trial: Trial) -> Option<Trial> {
        let Edit { after, cost, .. } = self.0[trial.edit?.0 as usize];
        Some(Trial::new(after, cost, trial.edit))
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
