//! The repairs that are worth a try. Of two that cost the same, the one made first wins.

use super::closings::closings;
use super::costs::Cost;
use super::layout::Fit;
use super::scene::{Scene, follows_line_end};
use super::trial::{Edits, Trial};
use crate::recover::reader::{Fate, Sort};
use crate::recover::script::Added;
use crate::source::Margin;
use crate::table::Insertion;
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

/// How many items back a single edit is tried at first.
const NEAR_ITEMS: usize = 16;
/// How many lines back one may have been left unfinished with no sign of that.
const NEAR_LINES: usize = 3;
/// Of the places where a phrase seems to have ended, how many of the first and of the last are tried.
const FIRST_ENDS: usize = 24;
const LAST_ENDS: usize = 8;
/// Of the lines that are out of place, for how many of the first and of the last an opener is sought.
const STRAINED_LINES: usize = 2;
/// The most terminals that are added to open a phrase.
const MAX_OPENING: usize = 5;
/// The most items that are dropped in a row, and as the rest of a line.
const MAX_DROPPED: usize = 8;
const MAX_LINE: usize = 64;

pub(super) struct Guesser<'s, 'a> {
    pub scene: &'s mut Scene<'a>,
    pub edits: &'s mut Edits,
    /// The number of steps at which it stops.
    pub deadline: u64,
    pub found: Vec<Trial>,
}

impl Guesser<'_, '_> {
    fn has_steps(&self) -> bool {
        self.scene.course.stacks.steps < self.deadline
    }

    /// One slip near the rejection, an unfinished line, or a phrase that lacks its end.
    pub fn likely(mut self) -> Vec<Trial> {
        let (last, floor) = (self.scene.last(), self.scene.floor);
        self.close_at(last);
        self.edit_at(last);
        let lines = Vec::from_iter(self.scene.lines_to(last).take(NEAR_LINES).map(|(at, _)| at));
        self.close_offside();
        for &line in &lines {
            let end = self.scene.line_end_before(line);
            if end < last {
                self.close_at(end);
            }
        }
        self.drop_line(last);
        if let Some(&line) = lines.first().filter(|&&line| floor <= line && line < last) {
            self.drop_line(line);
        }
        for at in (last.saturating_sub(NEAR_ITEMS - 1).max(floor)..last).rev() {
            if !self.has_steps() {
                break;
            }
            if self.scene.stops[at].item().sort == Sort::Flaw {
                self.close_at(at);
            }
            self.edit_at(at);
        }
        self.found
    }

    /// A phrase that lacks its beginning, a second slip after one of `fallen`, or a slip far back.
    pub fn unlikely(mut self, fallen: &[Trial]) -> Vec<Trial> {
        let last = self.scene.last();
        let mut dropping = Some(Trial::at(&self.scene.stops[last]));
        for count in 0..MAX_DROPPED {
            let cost = if count == 0 { Cost::DROP } else { Cost::DROP_MORE };
            dropping =
                dropping.and_then(|it| Some(self.edits.drop(&mut self.scene.course, it, cost)?.0));
            self.found.extend(dropping);
        }
        for end in self.headers() {
            self.close_at(end);
            self.open_at(end);
        }
        for &trial in fallen {
            if self.has_steps() {
                self.found.extend(closings(&mut self.scene.course, self.edits, trial, Cost::ADD));
                self.edit(trial, Cost::ADD, Cost::NONE);
            }
        }
        for at in (self.scene.floor..last.saturating_sub(NEAR_ITEMS - 1)).rev() {
            if !self.has_steps() {
                break;
            }
            self.edit_at(at);
        }
        self.found
    }

    /// What the first addition costs at the stop `at`.
    fn cost_of_adding(&self, at: usize) -> Cost {
        let stops = &self.scene.stops;
        if stops[at.saturating_sub(1)..=at].iter().any(|stop| stop.item().sort == Sort::Flaw) {
            Cost::ADD_FOR_FLAW
        } else if at == self.scene.last() || follows_line_end(stops[at].item()) {
            Cost::ADD
        } else {
            Cost::ADD + Cost::EARLY
        }
    }

    fn close_at(&mut self, at: usize) {
        let (trial, cost) = (Trial::at(&self.scene.stops[at]), self.cost_of_adding(at));
        self.found.extend(closings(&mut self.scene.course, self.edits, trial, cost));
    }

    /// Closes phrases before the first of each run of lines that are offside.
    fn close_offside(&mut self) {
        let (mut ends, mut previous) = (Vec::new(), None);
        for (at, stop) in self.scene.stops.iter().enumerate() {
            if stop.fit.offside_of().is_some_and(|phrase| Some(phrase) != previous) {
                ends.push(at);
            }
            if stop.fit != Fit::Unjudged {
                previous = stop.fit.offside_of();
            }
        }
        if ends.len() > FIRST_ENDS + LAST_ENDS {
            ends.drain(FIRST_ENDS..ends.len() - LAST_ENDS);
        }
        for at in ends {
            let known = self.found.len();
            if self.has_steps() {
                self.close_at(at);
            }
            for trial in &mut self.found[known..] {
                trial.follows_layout = true;
            }
        }
    }

    fn edit_at(&mut self, at: usize) {
        let early = if at == self.scene.last() { Cost::NONE } else { Cost::EARLY };
        self.edit(Trial::at(&self.scene.stops[at]), self.cost_of_adding(at), early);
    }

    /// Adds, drops or replaces one token. Adding costs `adding`, and dropping costs `extra` more.
    fn edit(&mut self, trial: Trial, adding: Cost, extra: Cost) {
        let Scene { course, insertable, .. } = &mut *self.scene;
        let next = course.read(trial.position, Fate::Kept).item.terminal;
        let mut replacing = Vec::new();
        for &terminal in &*insertable {
            let is_free = course.language.insertion(terminal) == Insertion::Free;
            let cost = if is_free { adding } else { adding + Cost::VALUE };
            let added = self.edits.add(course, trial, Added::alone(terminal), cost);
            self.found.extend(added);
            replacing.extend(added.filter(|_| terminal != next));
        }
        self.found.extend(self.edits.drop(course, trial, Cost::DROP + extra).map(|(it, _)| it));
        let cost = Cost::REPLACE + extra + (Cost::ADD - adding);
        for added in replacing {
            self.found.extend(self.edits.drop(course, added, cost).map(|(it, _)| it));
        }
    }

    /// Drops the rest of the line from the stop `at`, and perhaps closes what that leaves open.
    fn drop_line(&mut self, at: usize) {
        let (course, start) = (&mut self.scene.course, Trial::at(&self.scene.stops[at]));
        let mut trial = start;
        for count in 0..MAX_LINE {
            let cost = if count == 0 { Cost::DROP } else { Cost::DROP_MORE };
            let cost = cost.min(start.cost + Cost::MOST_FOR_A_LINE - trial.cost);
            let Some((after, item)) = self.edits.drop(course, trial, cost) else { return };
            if item.margin == Margin::Blank {
                return;
            }
            trial = after;
            if follows_line_end(&course.read(trial.position, Fate::Kept).item) {
                self.found.push(trial);
                self.found.extend(closings(course, self.edits, trial, Cost::ADD_MORE));
                return;
            }
        }
    }

    /// The ends of the lines after which the indented runs begin that hold something amiss.
    fn headers(&self) -> Vec<usize> {
        let scene = &*self.scene;
        let strained = || (0..scene.last()).filter(|&at| scene.stops[at].fit == Fit::Misaligned);
        let (first, last) =
            (strained().take(STRAINED_LINES), strained().rev().take(STRAINED_LINES));
        let mut ends = Vec::new();
        for at in [scene.last()].into_iter().chain(first).chain(last) {
            for (line, indent) in scene.lines_to(at).take(2) {
                let run = scene.lines_to(line).take_while(|&(_, other)| other >= indent);
                let first = run.last().map_or(line, |(first, _)| first);
                let end = scene.line_end_before(first);
                if indent.0 > 0 && !ends.contains(&end) {
                    ends.push(end);
                }
            }
        }
        ends
    }

    /// Adds any few terminals at the stop `at`, as long as they lead to a new state.
    fn open_at(&mut self, at: usize) {
        let Scene { course, insertable, stops, .. } = &mut *self.scene;
        let (mut level, mut seen) = (alloc::vec![Trial::at(&stops[at])], BTreeSet::new());
        for count in 0..MAX_OPENING {
            let cost = if count == 0 { Cost::ADD } else { Cost::ADD_MORE_AT_LINE_END };
            for trial in core::mem::take(&mut level) {
                if course.stacks.steps >= self.deadline {
                    return;
                }
                for &terminal in &*insertable {
                    let Some(next) = self.edits.add(course, trial, Added::alone(terminal), cost)
                    else {
                        continue;
                    };
                    let (language, state) =
                        (course.language, course.stacks.top(next.position.stack).state);
                    if !language.open(state).all(|open| language.is_infix(open))
                        && seen.insert(state)
                    {
                        level.push(next);
                        self.found.push(next);
                    }
                }
            }
        }
    }
}
