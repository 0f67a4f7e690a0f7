//! From the edits that have won to the steps that make them, and the errors that tell of them.

use super::course::{Position, Went};
use super::opener::opener;
use super::race::CONVINCING_ITEMS;
use super::scene::{Scene, follows_line_end};
use super::trial::{Change, Edit};
use crate::error::Expectation;
use crate::recover::purse::CONFIRMING_ITEMS;
use crate::recover::reader::{Fate, Sort};
use crate::recover::script::{Complaint, Deed, Nearby, Step, Telling};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// A repair in more parts than this is no guess at what was meant, and is not spelled out.
const MAX_PARTS_TOLD: usize = 3;

/// The steps for `edits`. Those that are far apart, or close different openers, get an error each.
pub(super) fn steps(scene: &mut Scene<'_>, edits: &[Edit]) -> Vec<Step> {
    let replaces =
        |at: usize| edits.get(at + 1).is_some_and(|next| matches!(next.change, Change::Drop(_)));
    let opener_of = |at: usize| if replaces(at) { None } else { unclosed(scene, &edits[at]) };
    let openers = Vec::from_iter((0..edits.len()).map(opener_of));
    let (mut steps, mut first) = (Vec::new(), 0);
    while first < edits.len() {
        let goes_on = |at: &usize| {
            openers[*at].is_none() && is_close(scene, edits[at - 1].before, edits[*at].before)
        };
        let group = &edits[first..first + 1 + (first + 1..edits.len()).take_while(goes_on).count()];
        if first > 0 || openers[0].is_some() || !is_effect_of_last(scene, group[0].before) {
            let telling = openers[first].unwrap_or_else(|| telling(scene, group));
            steps.push(complaint(scene, group, telling));
        }
        steps.extend(group.iter().map(|edit| step(scene, edit)));
        first += group.len();
    }
    steps
}

pub(super) fn step(scene: &Scene<'_>, edit: &Edit) -> Step {
    let deed = match edit.change {
        Change::Add(added) => Deed::Add(added),
        Change::Drop(_) => Deed::Drop,
    };
    Step { spot: scene.course.spot(edit.before), deed }
}

fn unclosed(scene: &mut Scene<'_>, edit: &Edit) -> Option<Telling> {
    let Change::Add(added) = edit.change else { return None };
    if !follows_line_end(&scene.course.read(edit.before, Fate::Kept).item) {
        return None;
    }
    let (terminal, start) = opener(scene, edit.before, added.terminal)?;
    Some(Telling::Unclosed(terminal, Nearby::new(start..start, scene.course.spot(edit.before))))
}

pub(super) fn is_close(scene: &Scene<'_>, one: Position, later: Position) -> bool {
    scene.course.point(later).index < scene.course.point(one).index + CONFIRMING_ITEMS
}

/// Whether an error at `position` comes hard on an earlier repair, and on the same line.
fn is_effect_of_last(scene: &Scene<'_>, position: Position) -> bool {
    let (course, floor) = (&scene.course, &scene.stops[scene.floor]);
    let Some(last) = course.steps_before(floor.position).last().filter(|_| scene.follows_repair)
    else {
        return false;
    };
    let Some(since) = course.point(position).index.checked_sub(course.point(floor.position).index)
    else {
        return false;
    };
    // Where an `error` rule ends is the grammar's word and no guess, so one token confirms it.
    let is_of_rule = matches!(last.deed, Deed::Add(it) if Some(it.terminal) == course.language.table.error_symbol);
    let mut between = scene.stops[scene.floor..].iter().take(since.max(1));
    since < if is_of_rule { 1 } else { CONFIRMING_ITEMS }
        && between.all(|stop| stop.indent().is_none())
}

/// The edits are spelled out only if that blames no token that may stand where it does.
fn telling(scene: &mut Scene<'_>, group: &[Edit]) -> Telling {
    let (mut parts, mut run_start) = (0, group[0].before);
    for (at, edit) in group.iter().enumerate() {
        let follows_addition = at > 0
            && matches!(group[at - 1].change, Change::Add(_))
            && scene.course.spot(edit.before) == scene.course.spot(run_start);
        if !follows_addition {
            run_start = edit.before;
            parts += 1;
        }
        if let Change::Drop(item) = edit.change
            && item.sort != Sort::Flaw
        {
            let reading = scene.course.read(run_start, Fate::Kept);
            if !matches!(scene.course.take(run_start, reading), Went::Rejected) {
                return Telling::Rejection;
            }
        }
    }
    if parts > MAX_PARTS_TOLD || is_one_of_several(scene, group) {
        return Telling::Rejection;
    }
    Telling::Edits(group.len())
}

/// Whether `group` replaces a token, where a terminal of another description would serve as well.
fn is_one_of_several(scene: &mut Scene<'_>, group: &[Edit]) -> bool {
    let [Edit { change: Change::Add(added), before, .. }, Edit { change: Change::Drop(_), .. }] =
        *group
    else {
        return false;
    };
    let Scene { course, insertable, .. } = scene;
    let table = course.language.table;
    let mut serves = |terminal| {
        let mut position = course.add(before, terminal).and_then(|it| Some(course.drop(it)?.0));
        for _ in 0..CONVINCING_ITEMS {
            let Some(here) = position else { return false };
            let reading = course.read(here, Fate::Kept);
            position = match course.take(here, reading) {
                Went::On(next) => Some(next),
                Went::Accepted => return true,
                Went::Rejected => None,
            };
        }
        position.is_some()
    };
    insertable.iter().any(|&it| table.describe(it) != table.describe(added.terminal) && serves(it))
}

/// The error for a `group` of edits.
pub(super) fn complaint(scene: &mut Scene<'_>, group: &[Edit], telling: Telling) -> Step {
    let here = group[0].before;
    let is_first = scene.course.spot(here) <= scene.detected();
    let rejected = if is_first { scene.rejected().position } else { here };
    let blamed = match telling {
        Telling::Edits(_) | Telling::Unclosed(..) => here,
        Telling::Rejection | Telling::Rule => rejected,
    };
    let mut complaint = rejection(scene, here, blamed, telling);
    let course = &mut scene.course;
    complaint.ahead = course.point(rejected).index.saturating_sub(course.point(here).index);
    complaint.description = scene.suspicion.clone().filter(|_| is_first);
    // A label would be the wrong word for a token that only begins its phrase.
    if let (Telling::Edits(_), Change::Add(added)) = (telling, group[0].change) {
        let next = match group.get(1).map(|edit| edit.change) {
            Some(Change::Add(next)) => Some(next.terminal),
            Some(Change::Drop(_)) => {
                course.drop(here).map(|(after, _)| course.read(after, Fate::Kept).item.terminal)
            }
            None => Some(complaint.found),
        };
        if !next.is_some_and(|next| course.stacks.is_whole_phrase(here.stack, added.terminal, next))
        {
            complaint.expectation.drop_label(course.language.table.describe(added.terminal));
        }
    }
    Step { spot: course.spot(here), deed: Deed::Complain(Box::new(complaint)) }
}

/// The complaint, to be made at `here`, about the item that comes at `blamed`.
pub(super) fn rejection(
    scene: &mut Scene<'_>,
    here: Position,
    blamed: Position,
    telling: Telling,
) -> Complaint {
    let course = &mut scene.course;
    let item = course.read(blamed, Fate::Kept).item;
    let stacks = &mut course.stacks;
    Complaint {
        telling,
        expectation: Expectation::new(stacks.table, &mut |it| stacks.taken_in(blamed.stack, it)),
        found: item.terminal,
        span: Nearby::new(item.span(), course.spot(here)),
        ahead: 0,
        description: None,
    }
}
