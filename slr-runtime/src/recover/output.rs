//! What takes the moves of a parse that recovers, chunk by chunk.

use super::reader::{Item, Match};
use crate::table::{RuleId, Shape, Table};
use core::ops::Range;

/// A `slot` is the number of symbols under one on the stack.
///
/// Skipped and dropped text is told as it is read, which may be long before the tokens ahead of it
/// are shifted.
pub(crate) trait Output {
    fn skip(&mut self, _matched: Match, _span: Range<usize>) {}

    fn leave_out(&mut self, _item: &Item) {}

    fn shift(&mut self, _slot: usize, _item: &Item) {}

    /// Begins the body of an empty rule.
    fn open_empty(&mut self, _slot: usize) {}

    /// Reduces a stack of `depth` symbols by `rule`, or by the first rule of that shortcut.
    #[inline(always)]
    fn reduce(&mut self, table: &Table, rule: RuleId, _depth: usize) -> Shape {
        table.shape(rule)
    }

    /// Says that the input has ended.
    fn finish(&mut self, _depth: usize) {}

    /// Ends a chunk, and begins the next at `position`.
    fn cut(&mut self, _position: usize, _depth: usize) {}

    /// Forgets all after so many `chunks`, and begins the next at `position`.
    fn resume(&mut self, _chunks: usize, _position: usize, _depth: usize) {}
}

/// The records alone tell what became of an array of tokens.
impl Output for () {}
