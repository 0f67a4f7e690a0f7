//! One search, from the likely repairs to the desperate ones.

use super::ending::{by_force, from_nothing};
use super::error_rule::{Trust, by_rule};
use super::guesses::Guesser;
use super::race::{CONVINCING_ITEMS, Finish, Outcome, race};
use super::scene::{Detection, Extent, Scene, follows_line_end};
use super::trial::{Change, Edit, Edits};
use super::verdict;
use crate::recover::language::Language;
use crate::recover::log::Placed;
use crate::recover::purse::CONFIRMING_ITEMS;
use crate::recover::reader::{Reader, Sort};
use crate::recover::script::{Deed, Nearby, Step, Telling};
use crate::source::{Indent, Margin};
use crate::stepper::Stacks;
use crate::table::Symbol;
use alloc::vec::Vec;

/// How many items back a search looks at first, and at least if the layout calls for more.
const NEAR_ITEMS: usize = 256;
const FAR_ITEMS: usize = 2048;
/// What a search costs before it has tried anything, and for each item of a far scene.
const STEPS_TO_BEGIN: u64 = 1_500;
const STEPS_PER_FAR_ITEM: u64 = 4;
/// The most steps for making unlikely guesses, where the layout tells which are worth it.
const MAX_UNLIKELY_STEPS: u64 = 12_000;
/// A search that finds one edit after which so many items parse is charged this part of its steps.
const LONE_SLIP_RUN: usize = 5;
const LONE_SLIP_DISCOUNT: u64 = 8;

/// The steps that take the parser past the item that it has rejected.
#[inline(never)]
pub(crate) fn mend(
    language: Language,
    reader: &mut dyn Reader,
    log: &[Placed],
    detection: Detection,
) -> Vec<Step> {
    let mut search = Search { language, log, detection, spent: 0, looked_back_to: usize::MAX };
    let steps = search.repair(reader).or_else(|| search.end(reader));
    let mut steps = steps.unwrap_or_default();
    let settle = Deed::Settle {
        credit: detection.purse.credit() - search.spent as i64,
        looked_at: Nearby::new(search.looked_back_to..reader.take_reach(), detection.spot),
    };
    let at = steps.partition_point(|step| step.spot < detection.spot);
    steps.insert(at, Step { spot: detection.spot, deed: settle });
    steps
}

struct Search<'l> {
    language: Language,
    log: &'l [Placed],
    detection: Detection,
    /// The steps taken in the scenes that have been left.
    spent: u64,
    looked_back_to: usize,
}

/// A repair that has won a race.
struct Repair {
    steps: Vec<Step>,
    edits: Vec<Edit>,
    finish: Finish,
    trust: Trust,
    /// Whether the rejected item is the first of its line.
    is_at_line_start: bool,
}

impl Repair {
    fn new(scene: &mut Scene<'_>, edits: &Edits, finish: Finish) -> Self {
        let edits = edits.of(finish.trial);
        let spot = |edit: &Edit| scene.course.spot(edit.before);
        let adds = |edit: &Edit| matches!(edit.change, Change::Add(_));
        let is_like_first =
            |edit: &Edit| spot(edit) == spot(&edits[0]) && adds(edit) == adds(&edits[0]);
        let trust = if !finish.is_unrefuted && finish.trial.run < CONFIRMING_ITEMS {
            Trust::Refuted
        } else if edits.iter().all(is_like_first) {
            Trust::Sure
        } else {
            Trust::Patched
        };
        let is_at_line_start = follows_line_end(scene.rejected().item());
        Self { steps: verdict::steps(scene, &edits), edits, finish, trust, is_at_line_start }
    }

    fn dropped(&self) -> impl Iterator<Item = Margin> {
        self.edits.iter().filter_map(|edit| match edit.change {
            Change::Drop(item) => Some(item.margin),
            Change::Add(_) => None,
        })
    }

    /// Whether no other kind of repair need be tried.
    fn is_convincing(&self) -> bool {
        let Finish { trial, is_unrefuted, .. } = self.finish;
        (is_unrefuted || trial.run >= CONVINCING_ITEMS)
            && !trial.is_strained
            && self.dropped().count() <= 1
            && !self.drops_first_token()
    }

    /// Garbage seldom has such, so a text with one on each line need not run out of steps.
    fn is_lone_slip(&self) -> bool {
        self.edits.len() == 1 && self.finish.trial.run >= LONE_SLIP_RUN
    }

    /// A line that begins with a token too many more likely ends a phrase that lacks its beginning.
    fn drops_first_token(&self) -> bool {
        matches!(self.edits[0].change, Change::Drop(item) if matches!(item.margin, Margin::First(_)))
    }

    fn may_hide_an_earlier_fault(&self) -> bool {
        self.closes_a_block()
            || self.is_at_line_start && (self.drops_first_token() || !self.finish.is_unrefuted)
    }

    /// Whether it closes a phrase of several lines, which may have been meant to end anywhere.
    fn closes_a_block(&self) -> bool {
        let tells_of_opener = |step: &Step| matches!(&step.deed, Deed::Complain(it) if matches!(it.telling, Telling::Unclosed(..)));
        self.steps.iter().any(tells_of_opener)
    }
}

impl<'l> Search<'l> {
    /// How many steps may yet be taken, besides those in the current scene.
    fn credit(&self) -> u64 {
        u64::try_from(self.detection.purse.credit()).unwrap_or(0).saturating_sub(self.spent)
    }

    fn scene<'a>(&mut self, reader: &'a mut dyn Reader, extent: Extent) -> Option<Scene<'a>>
    where
        'l: 'a,
    {
        let scene = Scene::new(self.language, reader, self.log, self.detection, extent)?;
        let depth = scene.course.stacks.top(scene.rejected().position.stack).depth;
        self.spent += STEPS_TO_BEGIN + u64::from(depth);
        Some(scene)
    }

    fn leave(&mut self, scene: Scene<'_>) {
        self.spent += scene.course.stacks.steps;
        self.looked_back_to = self.looked_back_to.min(scene.looked_back_to);
    }

    fn repair(&mut self, reader: &mut dyn Reader) -> Option<Vec<Step>> {
        let mut scene = self.scene(reader, Extent::Near(NEAR_ITEMS))?;
        let mut edits = Edits::default();
        let by_rule = by_rule(&mut scene, &mut edits, self.credit() / 4);
        let outcome = self.likely(&mut scene, &mut edits, 0);
        let mut repair = outcome.best.map(|finish| Repair::new(&mut scene, &edits, finish));
        let is_settled =
            repair.as_ref().is_some_and(|it| it.is_convincing() && !it.closes_a_block());
        if is_settled {
            self.leave(scene);
        } else if repair.as_ref().is_none_or(Repair::may_hide_an_earlier_fault)
            && let Some(extent) = self.far_extent(&scene)
        {
            self.leave(scene);
            repair = self.repair_far_back(reader, extent).or(repair);
        } else {
            repair = self.unlikely(&mut scene, &mut edits, &outcome, repair, 0);
            self.leave(scene);
        }
        if repair.as_ref().is_some_and(Repair::is_lone_slip) {
            self.spent /= LONE_SLIP_DISCOUNT;
        }
        match (by_rule, repair) {
            (Some(rule), Some(it)) if !rule.is_as_good_as(it.dropped().count(), it.trust) => {
                Some(it.steps)
            }
            (Some(rule), _) => Some(rule.steps),
            (None, repair) => Some(repair?.steps),
        }
    }

    /// How far back the layout may show the fault to be, if that is past the start of `scene`.
    fn far_extent(&self, scene: &Scene<'_>) -> Option<Extent> {
        let (_, mut indent) = scene.lines_to(scene.last()).next()?;
        if scene.rejected().item().sort == Sort::End {
            indent = Indent::default();
        }
        let (course, mut outermost) = (&scene.course, None);
        let mut stack = scene.rejected().position.stack;
        while stack != Stacks::BOTTOM {
            let top = course.stacks.top(stack);
            if let Some(Symbol::Terminal(_)) = self.language.entry(top.state) {
                if course.line(stack).indent < indent {
                    break;
                }
                outermost = Some(stack);
            }
            stack = top.below;
        }
        let has_more = course.point(scene.stops[0].position).index > 0;
        let can_pay = self.credit() >= course.stacks.steps + FAR_ITEMS as u64 * STEPS_PER_FAR_ITEM;
        (has_more && can_pay)
            .then(|| Extent::Far(FAR_ITEMS, outermost.map_or(usize::MAX, |it| course.start(it))))
    }

    fn repair_far_back(&mut self, reader: &mut dyn Reader, extent: Extent) -> Option<Repair> {
        let mut scene = self.scene(reader, extent)?;
        // A long way back takes more steps than any purse holds, so they are lent.
        let loan = STEPS_PER_FAR_ITEM * scene.stops.len() as u64;
        let mut edits = Edits::default();
        let outcome = self.likely(&mut scene, &mut edits, loan);
        let repair = outcome.best.map(|finish| Repair::new(&mut scene, &edits, finish));
        let repair = self.unlikely(&mut scene, &mut edits, &outcome, repair, loan);
        self.spent += loan / 2;
        self.leave(scene);
        repair
    }

    fn likely(&self, scene: &mut Scene<'_>, edits: &mut Edits, loan: u64) -> Outcome {
        let deadline = self.credit() / 2;
        let trials = Guesser { scene, edits, deadline: deadline / 2, found: Vec::new() }.likely();
        race(scene, edits, trials, deadline + loan)
    }

    /// The best of `repair` and the unlikely ones, which are tried only if that is in doubt.
    fn unlikely(
        &self,
        scene: &mut Scene<'_>,
        edits: &mut Edits,
        outcome: &Outcome,
        repair: Option<Repair>,
        loan: u64,
    ) -> Option<Repair> {
        if repair.as_ref().is_some_and(Repair::is_convincing) {
            return repair;
        }
        let has_layout = scene.lines_to(scene.last()).nth(1).is_some();
        let share = (self.credit() / 4).min(if has_layout { MAX_UNLIKELY_STEPS } else { u64::MAX });
        let taken = scene.course.stacks.steps;
        let guesser = Guesser { scene, edits, deadline: taken + share, found: Vec::new() };
        let mut trials = guesser.unlikely(&outcome.fallen);
        trials.extend(outcome.best.and_then(|best| edits.rewound(best.trial)));
        let finish = race(scene, edits, trials, taken + 2 * share + loan).best;
        finish.map(|finish| Repair::new(scene, edits, finish)).or(repair)
    }

    /// For an end that no repair has led to.
    fn end(&mut self, reader: &mut dyn Reader) -> Option<Vec<Step>> {
        self.looked_back_to = 0;
        if let Some(steps) = by_force(&mut self.scene(reader, Extent::Near(NEAR_ITEMS))?) {
            return Some(steps);
        }
        let mut scene = self.scene(reader, Extent::Whole)?;
        Some(by_force(&mut scene).unwrap_or_else(|| from_nothing(&mut scene)))
    }
}
