//! Runs trials side by side over the input, and finds the one that fares best.

use super::closings::closings;
use super::costs::Cost;
use super::course::Went;
use super::layout::{Fit, fit};
use super::scene::{Scene, follows_line_end};
use super::trial::{Change, Edits, Trial};
use crate::recover::reader::{Fate, Item, Sort, Spot};
use alloc::vec::Vec;
use core::cmp::Reverse;

/// A repair after which so many items parse needs no rival.
pub(super) const CONVINCING_ITEMS: usize = 24;
/// How many steps a race may take past the rejection.
const MAX_STEPS_AFTER: u64 = 16_000;
/// Two edits are of one repair only within so many items, unless the input ends after the second.
const NEAR_EDIT: usize = 32;
/// So many lines outside a phrase that a trial has opened refute it.
const MAX_STRAYS: u32 = 3;
/// A trial that fails within so many items may get a second edit, and so many do.
const NEAR_FALL: usize = 8;
const MAX_FALLEN: usize = 12;
/// How many trials go on to the rejected item once the steps are used up.
const LAST_RUNNERS: usize = 3;
/// How many trials may run while some make more of themselves.
const MAX_CLOSING_RUNNERS: usize = 32;

/// How a trial has fared that got past the rejected item.
#[derive(Clone, Copy)]
pub(super) struct Finish {
    pub trial: Trial,
    /// Whether it met no further error.
    pub is_unrefuted: bool,
    score: Cost,
}

pub(super) struct Outcome {
    pub best: Option<Finish>,
    /// The cheapest of the trials that failed at the rejected item or soon after, as they were there.
    pub fallen: Vec<Trial>,
}

struct Race<'s, 'a> {
    scene: &'s mut Scene<'a>,
    edits: &'s mut Edits,
    deadline: u64,
    detected: Spot,
    /// What the lines since the rejection have cost even the trial that they suit best. That says
    /// something about the author's style, and nothing about a repair.
    drift: Cost,
    /// The first stop of the scene that the race has not passed.
    stop: usize,
    outcome: Outcome,
}

/// It stops once the stacks have taken `deadline` steps, if it has got past the rejected item.
pub(super) fn race(
    scene: &mut Scene<'_>,
    edits: &mut Edits,
    mut waiting: Vec<Trial>,
    deadline: u64,
) -> Outcome {
    waiting.sort_unstable_by_key(|trial| Reverse(scene.course.spot(trial.position)));
    let (detected, outcome) = (scene.detected(), Outcome { best: None, fallen: Vec::new() });
    let mut race = Race { scene, edits, deadline, detected, drift: Cost::NONE, stop: 0, outcome };
    let (mut running, mut here) = (Vec::new(), Vec::new());
    while let Some(spot) = running.iter().chain(waiting.last()).map(|it| race.spot(it)).min() {
        let first_due = waiting.partition_point(|trial| race.spot(trial) > spot);
        if spot > detected && waiting.is_empty() && race.is_over(&running) {
            break;
        }
        here.extend(waiting.drain(first_due..));
        here.extend(running.extract_if(.., |trial| race.spot(trial) == spot));
        race.thin_out(&mut here, spot);
        race.step(&mut here, spot, &mut running);
        if spot == detected {
            race.deadline = race.deadline.min(race.scene.course.stacks.steps + MAX_STEPS_AFTER);
        }
    }
    let depth = |trial: &Trial| i64::from(race.scene.course.stacks.top(trial.position.stack).depth);
    let least_depth = running.iter().map(depth).min().unwrap_or(0);
    // What is still open must yet be closed.
    let open = Vec::from_iter(running.iter().map(|trial| Cost(depth(trial) - least_depth)));
    let run = running.iter().map(|trial| trial.run).max().unwrap_or(0);
    for (trial, open) in running.into_iter().zip(open) {
        race.finish(Trial { run, ..trial }, Some(open));
    }
    race.outcome.fallen.sort_unstable_by_key(|it| (it.cost - Cost::of_run(it.run), it.edit));
    race.outcome.fallen.truncate(MAX_FALLEN);
    race.outcome
}

impl Race<'_, '_> {
    fn spot(&self, trial: &Trial) -> Spot {
        self.scene.course.spot(trial.position)
    }

    fn has_steps(&self) -> bool {
        self.scene.course.stacks.steps < self.deadline
    }

    fn score(&self, trial: &Trial) -> Cost {
        trial.cost - self.drift - Cost::of_run(trial.run)
    }

    fn is_over(&self, running: &[Trial]) -> bool {
        let run = running.iter().map(|trial| trial.run).max().unwrap_or(0);
        let is_ahead = |only| self.outcome.best.is_none_or(|best| self.score(only) < best.score);
        match running {
            _ if run < CONVINCING_ITEMS => false,
            [only] if is_ahead(only) => true,
            _ => !self.has_steps(),
        }
    }

    /// Keeps the best of the trials that have the same future, unless that is to fail as before.
    fn thin_out(&mut self, trials: &mut Vec<Trial>, spot: Spot) {
        let Scene { course, stops, .. } = &*self.scene;
        while stops.get(self.stop).is_some_and(|stop| course.spot(stop.position) < spot) {
            self.stop += 1;
        }
        if let Some(stop) = stops.get(self.stop) {
            trials.retain(|trial| !course.are_alike(trial.position, stop.position));
        }
        if trials.len() < 2 {
            return;
        }
        let rank = |trial: &Trial| (trial.cost - Cost::of_run(trial.run), trial.edit);
        trials.sort_unstable_by_key(|it| {
            (course.stacks.top(it.position.stack).hash, it.cost, it.edit)
        });
        trials.dedup_by(|later, kept| {
            let is_alike = course.are_alike(later.position, kept.position);
            if is_alike {
                kept.run = kept.run.max(later.run);
            }
            is_alike
        });
        if spot > self.detected {
            // The layout alone refutes no cheap repair, since the author may just be careless.
            let settled = trials.iter().filter(|it| it.run >= NEAR_FALL);
            let Some(&best) = settled.min_by_key(|it| (it.cost, it.edit)) else { return };
            trials.retain(|it| {
                let is_hopeless = it.cost >= best.cost + Cost::HOPELESS && it.spent > best.spent;
                !is_hopeless && it.strays < best.strays + MAX_STRAYS
            });
        } else if !self.has_steps() && self.stop + CONVINCING_ITEMS < stops.len() {
            trials.sort_unstable_by_key(rank);
            trials.truncate(LAST_RUNNERS);
        }
    }

    /// Gives each of the trials `here` its next item. Those that take it go to `running`.
    fn step(&mut self, here: &mut Vec<Trial>, spot: Spot, running: &mut Vec<Trial>) {
        let (mut least, mut at) = (None::<Cost>, 0);
        while let Some(&trial) = here.get(at) {
            let course = &mut self.scene.course;
            let reading = course.read(trial.position, Fate::Kept);
            let fit = fit(course, trial.position, &reading);
            let went = course.take(trial.position, reading);
            let seems_ended = match (fit, &went) {
                (_, Went::Rejected) => {
                    let is_end = reading.item.sort == Sort::End;
                    spot == self.detected
                        && (is_end
                            || follows_line_end(&reading.item)
                                && self.has_edited_within(trial, NEAR_EDIT))
                }
                (Fit::Offside(phrase, _), _) => {
                    trial.offside_of != Some(phrase) && spot <= self.detected
                }
                _ => false,
            };
            let may_close = trial.follows_layout && running.len() < MAX_CLOSING_RUNNERS;
            if seems_ended && may_close && self.has_steps() && !self.has_edited_within(trial, 1) {
                let more = closings(&mut self.scene.course, self.edits, trial, Cost::ADD);
                here.extend(more.into_iter().map(|it| Trial { follows_layout: true, ..it }));
            }
            at += 1;
            match went {
                Went::Accepted => self.finish(trial, Some(Cost::NONE)),
                Went::Rejected => self.fall(trial, spot),
                Went::On(_) if self.swallows_rejected(&reading.item) => {}

                Went::On(position) => {
                    let mut last_offside = trial.last_offside;
                    let is_stray = matches!(fit, Fit::Offside(phrase, _) if self.scene.course.is_added(phrase));
                    // A phrase that a repair has opened is not in the author's style, so each line counts.
                    let cost = if is_stray { Cost::OFFSIDE } else { fit.cost(&mut last_offside) };

                    least = Some(least.map_or(cost, |least| least.min(cost)));
                    running.push(Trial {
                        position,
                        cost: trial.cost + cost,
                        last_offside,
                        run: trial.run + usize::from(spot >= self.detected),
                        is_strained: trial.is_strained || cost > Cost::RUNS_ON,
                        strays: trial.strays + u32::from(is_stray),
                        offside_of: match fit {
                            Fit::Offside(phrase, _) => Some(phrase),
                            Fit::Unjudged => trial.offside_of,
                            _ => None,
                        },
                        ..trial
                    });
                }
            }
        }
        here.clear();
        if spot >= self.detected {
            self.drift += least.unwrap_or_default();
        }
    }

    /// An earlier edit may turn the fault into part of a string, which hides it and mends nothing.
    fn swallows_rejected(&self, item: &Item) -> bool {
        let (span, rejected) = (item.span(), self.scene.rejected().item().span());
        span.start < rejected.start && span.end > rejected.end
    }

    fn has_edited_within(&self, trial: Trial, items: usize) -> bool {
        let index = |trial: Trial| self.scene.course.point(trial.position).index;
        self.edits.rewound(trial).is_some_and(|edited| index(trial) < index(edited) + items)
    }

    fn fall(&mut self, trial: Trial, spot: Spot) {
        if spot >= self.detected
            && trial.run < NEAR_FALL
            && self.has_edited_within(trial, NEAR_EDIT)
        {
            self.outcome.fallen.push(trial);
        }
        if spot > self.detected && self.has_gained(trial, spot) {
            self.finish(trial, None);
        }
    }

    /// What is added may bring on tokens without text, so passing those alone could go on for ever.
    fn has_gained(&self, trial: Trial, spot: Spot) -> bool {
        spot.after > self.detected.after
            || self.edits.of(trial).iter().all(|edit| matches!(edit.change, Change::Drop(_)))
    }

    /// `open` is what a trial that has met no further error still owes.
    fn finish(&mut self, trial: Trial, open: Option<Cost>) {
        let score = self.score(&trial) + open.map_or(Cost::NONE, |open| open - Cost::UNREFUTED);
        if self.outcome.best.is_none_or(|best| (score, trial.edit) < (best.score, best.trial.edit))
        {
            self.outcome.best = Some(Finish { trial, is_unrefuted: open.is_some(), score });
        }
    }
}
