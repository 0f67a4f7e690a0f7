//! The spans of the symbols on the stack.
//!
//! Each symbol is marked with where it starts and where the token before it ends. A symbol then
//! ends where the next mark says, or at the last token, so a reduction has nothing to update. An
//! empty symbol starts at the lookahead and ends at the token before. That keeps white space out
//! of the spans around it.

use crate::machine::Frame;
use core::ops::Range;

/// What the stack records about the place of each symbol. `()` records nothing.
pub trait Mark<L>: Copy + Default {
    fn new(start: L, previous_end: L) -> Self;

    /// The span from the start of this symbol to `end`.
    fn up_to(self, end: L) -> Option<Range<L>>;
}

impl<L> Mark<L> for () {
    #[inline(always)]
    fn new(_: L, _: L) {}

    fn up_to(self, _: L) -> Option<Range<L>> {
        None
    }
}

/// The mark of a grammar that asks for spans.
#[derive(Clone, Copy, Default)]
pub struct Marks<L> {
    start: L,
    previous_end: L,
}

impl<L: Copy + Default + PartialOrd> Mark<L> for Marks<L> {
    #[inline(always)]
    fn new(start: L, previous_end: L) -> Self {
        Self { start, previous_end }
    }

    fn up_to(self, end: L) -> Option<Range<L>> {
        Some(ordered(self.start, end))
    }
}

#[inline(always)]
fn ordered<L: Copy + PartialOrd>(start: L, end: L) -> Range<L> {
    if start > end { end..end } else { start..end }
}

/// The places of the symbols of the rule being reduced.
pub struct Spans<'a, M, L> {
    pub(crate) frames: &'a [Frame<M>],
    pub(crate) len: usize,
    pub(crate) end: L,
}

impl<L: Copy + PartialOrd> Spans<'_, Marks<L>, L> {
    /// The span of the symbols from `from` down to `to` places below the top of the stack.
    #[inline(always)]
    pub fn of(&self, from: usize, to: usize) -> Range<L> {
        let end = if to > 0 { self.frames[self.len - to].mark.previous_end } else { self.end };
        if from == to { end..end } else { ordered(self.frames[self.len - from].mark.start, end) }
    }
}
