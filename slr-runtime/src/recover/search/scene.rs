//! The items that lead up to a rejection, with the parser as it was before each.

use super::costs::Cost;
use super::course::{Course, PlaceId, Position, Reading, Went};
use super::layout::{Fit, fit};
use crate::recover::language::Language;
use crate::recover::log::Placed;
use crate::recover::purse::Purse;
use crate::recover::reader::{Fate, Item, Reader, Sort, Spot};
use crate::source::{Indent, Margin};
use crate::table::{Insertion, TerminalId};
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// No scene has more items than this.
const MAX_ITEMS: usize = 500_000;

/// Where the parser was when it rejected an item.
#[derive(Clone, Copy)]
pub(crate) struct Detection {
    pub spot: Spot,
    pub index: usize,
    pub purse: Purse,
}

/// How far back a scene goes.
#[derive(Clone, Copy)]
pub(super) enum Extent {
    /// So many items, but not past an earlier repair.
    Near(usize),
    /// So many items, or to this position if that is further.
    Far(usize, usize),
    Whole,
}

#[derive(Clone, Copy)]
pub(super) struct Stop {
    pub position: Position,
    pub reading: Reading,
    pub fit: Fit,
    /// What the lines before it cost.
    pub cost: Cost,
    /// The last phrase that one of them was offside of.
    pub last_offside: Option<PlaceId>,
}

impl Stop {
    pub fn item(&self) -> &Item {
        &self.reading.item
    }

    pub fn indent(&self) -> Option<Indent> {
        if let Margin::First(indent) = self.item().margin { Some(indent) } else { None }
    }
}

/// Whether a line ends before `item`.
pub(super) fn follows_line_end(item: &Item) -> bool {
    item.margin != Margin::Within || item.sort == Sort::End
}

pub(super) struct Scene<'a> {
    pub course: Course<'a>,
    /// The last is at the rejected item.
    pub stops: Vec<Stop>,
    /// The first that comes after all earlier repairs.
    pub floor: usize,
    /// Whether the last of those is just before that stop.
    pub follows_repair: bool,
    /// What the lexer suspects of the rejected item.
    pub suspicion: Option<String>,
    /// The terminals that may be added, the likeliest first.
    pub insertable: Vec<TerminalId>,
    /// The first position that anything was learnt from.
    pub looked_back_to: usize,
}

impl<'a> Scene<'a> {
    /// Parses again from a checkpoint. Nothing in the scene depends on which one that is.
    pub fn new(
        language: Language,
        reader: &'a mut dyn Reader,
        log: &'a [Placed],
        detection: Detection,
        extent: Extent,
    ) -> Option<Self> {
        let back = |items: usize| detection.index.saturating_sub(items);
        let (least, index, position) = match extent {
            Extent::Near(items) => (0, back(items), usize::MAX),
            Extent::Far(items, position) => (back(MAX_ITEMS), back(items), position),
            Extent::Whole => (0, 0, 0),
        };
        // A chunk does not tell what kind of item came before it, so one more is read.
        let is_before = |at: usize, start: usize| at < least || at < index && start < position;
        let first = log.partition_point(|it| is_before(it.index, it.start)).saturating_sub(1);
        let (mut course, start) = Course::new(language, reader, log, first, usize::MAX);
        let (mut position, mut stops) = (start?, Vec::new());
        // How many steps of earlier repairs lie well before the scene, and the last position there.
        let (mut early_steps, mut looked_back_to) = (0, 0);
        loop {
            let reading = course.read(position, Fate::Kept);
            let point = *course.point(position);
            if is_before(point.index, point.spot.after) {
                early_steps = course.steps_before(position).len();
                looked_back_to = point.spot.after;
            } else {
                stops.push(Stop {
                    position,
                    reading,
                    fit: Fit::Unjudged,
                    cost: Cost::NONE,
                    last_offside: None,
                });
            }
            if point.spot >= detection.spot {
                break;
            }
            let Went::On(next) = course.take(position, reading) else { return None };
            position = next;
        }
        let repairs = course.steps_before(position).len();
        let mut floor =
            stops.partition_point(|it| course.steps_before(it.position).len() < repairs);
        if let Extent::Near(_) = extent {
            stops.drain(..core::mem::take(&mut floor));
        }
        let (mut cost, mut last_offside) = (Cost::NONE, None);
        for stop in &mut stops {
            stop.fit = fit(&mut course, stop.position, &stop.reading);
            stop.cost = cost;
            stop.last_offside = last_offside;
            cost += stop.fit.cost(&mut last_offside);
        }
        course.stacks.commit();
        course.stacks.steps = 0;

        Some(Self {
            suspicion: course.suspicion(stops.last()?.item()),
            insertable: insertable(&course, &stops),
            looked_back_to,
            follows_repair: repairs > early_steps,
            course,
            stops,
            floor,
        })
    }

    pub fn last(&self) -> usize {
        self.stops.len() - 1
    }

    pub fn rejected(&self) -> &Stop {
        &self.stops[self.last()]
    }

    pub fn detected(&self) -> Spot {
        self.course.spot(self.rejected().position)
    }

    /// The stops at which lines begin, up to the one `at`, the latest first.
    pub fn lines_to(&self, at: usize) -> impl Iterator<Item = (usize, Indent)> {
        (0..=at).rev().filter_map(|at| Some((at, self.stops[at].indent()?)))
    }

    /// The stop at the end of the line before the one that begins `at` this stop.
    pub fn line_end_before(&self, at: usize) -> usize {
        let is_blank = |stop: &&Stop| stop.item().margin == Margin::Blank;
        at - self.stops[..at].iter().rev().take_while(is_blank).count()
    }
}

/// What the input has most of here is likeliest to be missing from it.
fn insertable(course: &Course<'_>, stops: &[Stop]) -> Vec<TerminalId> {
    let language = course.language;
    let mut counts = alloc::vec![0usize; language.table.token_columns() as usize];
    for stop in stops {
        counts[stop.item().terminal.0 as usize] += 1;
    }
    let mut terminals = Vec::from_iter(language.table.terminal_ids());
    terminals.retain(|&id| language.insertion(id) != Insertion::Never && !course.opens_text(id));
    terminals
        .sort_unstable_by_key(|&id| (language.insertion(id), Reverse(counts[id.0 as usize]), id));
    terminals
}
