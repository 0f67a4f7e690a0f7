//! Ends that repeat a part of their start, as those of raw strings and here-documents do.

use super::table::{Closer, EntryId, Scanner, Side};
use core::cell::Cell;

/// The most bytes that a delimiter, or a part of a pattern on one side of it, may match. A closer
/// is tried at every place, so this keeps the time linear.
const MAX_PART: usize = 1024;

/// A text, with what lies before it.
pub(super) struct Haystack<'a> {
    scanner: &'static Scanner,
    bytes: &'a [u8],
    before: Side,
    has_run_out: Cell<bool>,
    /// How far it has looked.
    pub reach: Cell<usize>,
}

impl<'a> Haystack<'a> {
    pub fn new(scanner: &'static Scanner, bytes: &'a [u8], before: Side) -> Self {
        Self { scanner, bytes, before, has_run_out: Cell::new(false), reach: Cell::new(0) }
    }

    /// Whether more text could have changed an answer so far.
    pub fn has_run_out(&self) -> bool {
        self.has_run_out.get()
    }

    pub fn side_before(&self, at: usize) -> Side {
        self.scanner.side_before(self.bytes, at).unwrap_or(self.before)
    }

    /// What `accept` makes of the longest match of `part` from `start` to at most `limit` of
    /// which it makes anything.
    fn longest<T>(
        &self,
        part: EntryId,
        start: usize,
        limit: usize,
        accept: impl Fn(usize) -> Option<T>,
    ) -> Option<T> {
        let Self { scanner, bytes, .. } = *self;
        let (mut here, mut best) =
            (Some((scanner.start(part, self.side_before(start)), start)), None);
        while let Some((state, at)) = here.filter(|&(_, at)| at <= limit.min(start + MAX_PART)) {
            if scanner.candidates(state, bytes, at).next().is_some() {
                best = accept(at).or(best);
            }
            if at == bytes.len() && scanner.is_open(state) {
                self.has_run_out.set(true);
            }
            self.reach.set(self.reach.get().max(at));
            here = scanner.step(state, bytes, at);
        }
        best
    }

    /// The text of the first group of an opener that matched from `start` to `end`.
    pub fn delimiter(
        &self,
        parts: Option<(EntryId, EntryId)>,
        start: usize,
        end: usize,
    ) -> &'a [u8] {
        let Some((before, group)) = parts else { return &[] };
        let from = |first| self.longest(group, first, end, |last| Some(&self.bytes[first..last]));
        self.longest(before, start, end, from).unwrap_or_default()
    }

    /// The end of a match of `closer` that begins at `start`.
    pub fn closes_at(&self, closer: Closer, delimiter: &[u8], start: usize) -> Option<usize> {
        let limit = self.bytes.len();
        self.longest(closer.first, start, limit, |at| match closer.after_delimiter {
            None => Some(at),
            Some(_) if !self.bytes[at..].starts_with(delimiter) => {
                self.reach.set(self.reach.get().max(at + delimiter.len()));
                if delimiter.starts_with(&self.bytes[at..]) {
                    self.has_run_out.set(true);
                }
                None
            }
            Some(after) => self.longest(after, at + delimiter.len(), limit, Some),
        })
    }

    /// The end of the first match of `closer` from `start` on.
    pub fn first_close(&self, closer: Closer, delimiter: &[u8], start: usize) -> Option<usize> {
        let is_inside_a_character =
            |at| self.bytes.get(at).is_some_and(|byte: &u8| byte & 0xc0 == 0x80);
        let mut places = (start..=self.bytes.len())
            .filter(|&at| !self.scanner.is_text || !is_inside_a_character(at));
        places.find_map(|at| self.closes_at(closer, delimiter, at))
    }
}
