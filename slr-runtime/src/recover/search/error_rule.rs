//! yacc's way: drop symbols until `error` can be shifted, then tokens until one can follow it.

use super::costs::Cost;
use super::course::{PlaceId, Went};
use super::scene::Scene;
use super::trial::{Change, Edits, Trial};
use super::verdict::{complaint, step};
use crate::recover::reader::Fate;
use crate::recover::script::{Added, Step, Telling};
use crate::source::Margin;
use crate::stepper::Stacks;
use alloc::vec::Vec;

/// How many more tokens a rule may drop than a repair that is made of several guesses.
const MAX_EXTRA_LOSS: usize = 3;

/// What an `error` rule would do.
pub(super) struct ByRule {
    pub steps: Vec<Step>,
    /// How many items it drops.
    loss: usize,
    /// Whether those are from more than one line.
    spans_lines: bool,
}

/// How far automatic repair can be trusted.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Trust {
    /// It only adds or only drops, in one place, and some tokens parse after it.
    Sure,
    /// It is in several, or puts one token for another.
    Patched,
    /// It fails again at once.
    Refuted,
}

impl ByRule {
    /// Whether it is no worse than an automatic repair that drops `loss` items.
    pub fn is_as_good_as(&self, loss: usize, trust: Trust) -> bool {
        self.loss <= loss
            || !self.spans_lines
                && match trust {
                    Trust::Sure => false,
                    Trust::Patched => self.loss <= loss + MAX_EXTRA_LOSS,
                    Trust::Refuted => true,
                }
    }
}

pub(super) fn by_rule(scene: &mut Scene<'_>, edits: &mut Edits, deadline: u64) -> Option<ByRule> {
    let error = scene.course.language.table.error_symbol?;
    let (mut symbols, mut first) = (scene.rejected().position.stack, scene.last());
    while scene.course.stacks.taken_in(scene.stops[first].position.stack, error).is_none() {
        if symbols == Stacks::BOTTOM {
            return None;
        }
        let dropped = scene.course.stacks.top(symbols);
        let place = PlaceId(dropped.begins);
        first = scene.stops.binary_search_by_key(&place, |stop| stop.reading.place).ok()?;
        symbols = dropped.below;
    }
    let (detected, course) = (scene.detected(), &mut scene.course);
    let mut trial = Trial::at(&scene.stops[first]);
    let resumed = loop {
        if course.spot(trial.position) >= detected {
            let taken = edits.add(course, trial, Added::alone(error), Cost::NONE)?;
            let reading = course.read(taken.position, Fate::Kept);
            let can_follow =
                course.stacks.taken_in(taken.position.stack, reading.item.terminal).is_some();
            if can_follow && !matches!(course.take(taken.position, reading), Went::Rejected) {
                break taken;
            }
        }
        if course.stacks.steps >= deadline {
            return None;
        }
        trial = edits.drop(course, trial, Cost::NONE)?.0;
    };
    let all = edits.of(resumed);
    let begins_line =
        |change| matches!(change, Change::Drop(item) if matches!(item.margin, Margin::First(_)));
    let mut steps = alloc::vec![complaint(scene, &all, Telling::Rule)];
    steps.extend(all.iter().map(|edit| step(scene, edit)));
    Some(ByRule {
        steps,
        loss: all.len() - 1,
        spans_lines: all[1..].iter().any(|it| begins_line(it.change)),
    })
}
