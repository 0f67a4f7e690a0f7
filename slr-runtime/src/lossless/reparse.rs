//! Parses a text, and takes over the chunks of an old tree wherever the parser would make them again.
//!
//! A chunk is a function of its checkpoint and of the text that was looked at for it. One with a
//! repair also depends on the parse that its search looked back over, and is taken only together
//! with the others that have steps of that search.

use super::build::Builder;
use super::element::{Element, FieldCode, Link, Part, Role};
use super::forest::Forest;
use super::kind::{Code, Lossless};
use crate::error::ErrorKind;
use crate::lexer::{Cursor, Rereader, Text};
use crate::recover::Goal;
use crate::recover::driver::{Driver, Progress};
use crate::recover::language::Purpose;
use crate::recover::log::{Chunk, Placed};
use crate::recover::reader::{Reader, Spot};
use crate::recover::script::{Event, Nearby, Record, Trouble};
use crate::recover::search;
use crate::table::{StartId, Table, TerminalId};
use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

/// How many bytes before a token may have decided it.
const LOOKBEHIND: usize = 4;
const MIN_CHUNK_ITEMS: usize = 192;

/// An element's end must fit in 32 bits.
const MAX_LENGTH: usize = u32::MAX as usize - 1;

/// An edit reads a chunk or two, and copies the list of all the others. Both then grow as the root.
fn chunk_items(length: usize) -> usize {
    MIN_CHUNK_ITEMS.max(length.isqrt() * 2 / 3)
}

/// The tree of a text before an edit.
pub(super) struct Before<'a> {
    pub forest: &'a Forest,
    /// What was taken out, and how long that is which stands in its place.
    pub removed: Range<usize>,
    pub inserted: usize,
}

/// Also gives the part of the text from the first to the last place that was read.
pub(super) fn parse<G: Lossless>(
    text: &G::Text,
    start: StartId,
    before: Option<Before<'_>>,
) -> (Forest, Range<usize>) {
    let goal = Goal { table: || G::TABLE, phrases: G::PHRASES, start };
    let (language, length) = (goal.language(Purpose::Tree), text.bytes().len());
    let (reader, mark) = reader::<G>(text, language.unknown());
    let driver = Driver::new(
        goal,
        Purpose::Tree,
        reader,
        Builder::new(G::TABLE, G::PHRASES, G::ANATOMY, G::scanner(), mark),
    );
    let (log, parts, read) = match before {
        _ if length > MAX_LENGTH => too_long(driver, length),
        Some(before) => Reuser::new(before, chunk_items(length)).run(driver),
        None => {
            let (log, builder) = driver.run(chunk_items(length));
            (log, builder.parts, 0..length)
        }
    };
    (Forest::new(language, G::ANATOMY, log, parts), read)
}

/// The terminals that may come after the token that ends at `position`, and after any layout if
/// `is_on_later_line`.
pub(super) fn expected<G: Lossless>(
    text: &G::Text,
    forest: &Forest,
    position: usize,
    is_on_later_line: bool,
) -> Vec<TerminalId> {
    let mut reader = reader::<G>(text, forest.language.unknown()).0;
    search::expected(forest.language, &mut reader, &forest.log, position, is_on_later_line)
}

/// Also gives the length of the byte-order mark.
fn reader<G: Lossless>(text: &G::Text, unknown: TerminalId) -> (Rereader<'_, G, true>, usize) {
    let mark = Cursor::new(G::scanner()).byte_order_mark(text.bytes());
    (Rereader::new(text.part(mark..text.bytes().len()), mark, unknown, &[]), mark)
}

type Parsed = (Vec<Placed>, Vec<Arc<Part>>, Range<usize>);

/// One leaf under the root, and one error.
#[cold]
fn too_long<T: Fn() -> &'static Table, R: Reader>(
    driver: Driver<T, R, Builder>,
    length: usize,
) -> Parsed {
    let (spot, entry) = (Spot::default(), driver.journal.draft.entry.clone());
    let span = Nearby::new(MAX_LENGTH..length, spot);
    let trouble = Trouble { kind: ErrorKind::TooLong, span, back: 0, description: None };
    let records = [Event::Trouble(Box::new(trouble)), Event::Abandoned].map(|event| Record {
        spot,
        index: 0,
        event,
    });
    let (starts, records) = (Box::default(), records.into());
    let chunk =
        Chunk { entry, length, items: 1, kept: 0, starts, records, looked_back: 0, reach: length };
    let element = |role, code: Code| Element::new(role, code.0, 0, MAX_LENGTH + 1, FieldCode::NONE);
    let mut elements =
        [element(Role::Flaw, Code::error(driver.table())), element(Role::Node, Code::ROOT)];
    elements[0].parent = Link::to(1);
    elements[1].parent = Link::outside(0);
    let part =
        Part { elements: elements.into(), crossings: Box::default(), symbols: Box::default() };
    let placed = Placed { start: 0, index: 0, is_amid_repair: false, chunk: Arc::new(chunk) };
    (alloc::vec![placed], alloc::vec![Arc::new(part)], 0..length)
}

struct Reuser<'a> {
    old: &'a Forest,
    /// Where each old chunk would now begin, unless the edit has touched what it depends on.
    starts: Vec<Option<usize>>,
    /// Those that are untouched, by that.
    untouched: Vec<(usize, usize)>,
    /// How many items a chunk should have.
    items: usize,
}

impl<'a> Reuser<'a> {
    fn new(Before { forest: old, removed, inserted }: Before<'a>, items: usize) -> Self {
        let start = |placed: &Placed| {
            if placed.start + placed.chunk.reach < removed.start {
                return Some(placed.start);
            }
            let is_after = placed.start - placed.chunk.looked_back >= removed.end + LOOKBEHIND;
            is_after.then(|| placed.start - removed.len() + inserted)
        };
        let starts = Vec::from_iter(old.log.iter().map(start));
        let untouched = (0..).zip(&starts).filter_map(|(at, &start)| Some((start?, at))).collect();
        Self { old, starts, untouched, items }
    }

    fn run<T: Fn() -> &'static Table, R: Reader>(
        self,
        mut driver: Driver<T, R, Builder>,
    ) -> Parsed {
        let (mut progress, mut read) = (Progress::WentBack, None::<Range<usize>>);
        while progress != Progress::Ended {
            let here = driver.journal.spot.after;
            let later =
                &self.untouched[self.untouched.partition_point(|&(start, _)| start < here)..];
            if let Some(&(_, first)) = later.first().filter(|&&(start, _)| start == here)
                && let Some(after) = self.take_over(&mut driver, first, progress)
            {
                progress = after;
                continue;
            }
            let next = later.iter().map(|&(start, _)| start).find(|&start| start > here);
            let items = if next.is_some() { 2 * self.items } else { self.items };
            if progress == Progress::AfterToken
                && driver.has_read(items)
                && let Some(checkpoint) = driver.checkpoint()
            {
                driver.cut(checkpoint);
            }
            progress = driver.advance(next.unwrap_or(usize::MAX), items);
            let now = driver.journal.spot.after;
            let known = read.unwrap_or(here..here);
            read = Some(known.start.min(here).min(now)..known.end.max(now));
        }
        let (log, builder) = driver.into_parts();
        (log, builder.parts, read.unwrap_or_default())
    }

    /// Takes over all the old chunks that it can, from the `first`, which begins where the driver is.
    fn take_over<T: Fn() -> &'static Table, R: Reader>(
        &self,
        driver: &mut Driver<T, R, Builder>,
        first: usize,
        progress: Progress,
    ) -> Option<Progress> {
        let (log, entry) = (&self.old.log, &self.old.log[first].chunk.entry);
        let is_alike = match progress {
            Progress::WentBack => driver.journal.draft.entry == *entry,
            // A short new chunk goes on through the next old one, so that chunks do not crumble.
            Progress::AfterToken => {
                driver.has_read(self.items / 4) && driver.checkpoint()? == *entry
            }
            Progress::Elsewhere | Progress::Ended => false,
        };
        let next_step = driver.journal.script.front().map(|step| step.spot.after);
        let mut flags = Vec::new();
        while is_alike && let Some(count) = self.reusable(first, first + flags.len(), next_step) {
            let at = first + flags.len();
            flags.push(next_step.is_some());
            flags.extend(log[at + 1..at + count].iter().map(|placed| placed.is_amid_repair));
        }
        let end = first + flags.len();
        if end == first {
            return None;
        }
        if progress == Progress::AfterToken {
            driver.cut(entry.clone());
        }
        flags[0] = driver.journal.draft.is_amid_repair;
        let (mut start, mut index) = (driver.journal.draft.start, driver.journal.draft.index);
        for (Placed { chunk, .. }, is_amid_repair) in log[first..end].iter().zip(flags) {
            driver.journal.log.push(Placed { start, index, is_amid_repair, chunk: chunk.clone() });
            start += chunk.length;
            index += chunk.items;
        }
        driver.output().parts.extend_from_slice(&self.old.parts[first..end]);
        let Some(next) = log.get(end) else { return Some(Progress::Ended) };
        driver.journal.begin(next_step.is_some(), next.chunk.entry.clone());
        driver.resume();
        Some(Progress::WentBack)
    }

    /// How many old chunks can be taken in one piece `at` this one, after those from the `first`.
    fn reusable(&self, first: usize, at: usize, next_step: Option<usize>) -> Option<usize> {
        let (log, start) = (&self.old.log, (*self.starts.get(at)?)?);
        if next_step.is_none() && !log[at].is_amid_repair {
            let count = 1 + log[at + 1..].iter().take_while(|placed| placed.is_amid_repair).count();
            let holds = |at: usize| {
                self.starts[at].is_some()
                    && log[at].start - log[at].chunk.looked_back >= log[first].start
            };
            if (at..at + count).all(holds) {
                return Some(count);
            }
        }
        let is_before_steps =
            next_step.is_none_or(|step| at + 1 < log.len() && start + log[at].chunk.length <= step);
        (log[at].chunk.records.is_empty() && is_before_steps).then_some(1)
    }
}
