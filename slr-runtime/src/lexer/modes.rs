//! The stack of modes.

use super::flaw::{self, Flaw, Kind, Sequel};
use super::pile::Pile;
use super::table::{EntryId, Noun};
use alloc::vec::Vec;
use core::ops::Range;

/// How many bytes of an opener are kept for a message.
const MAX_KEPT: usize = 16;

/// What a `%push` has opened.
#[derive(Clone, Eq, PartialEq)]
struct Opened {
    /// The mode to return to.
    outer: EntryId,
    /// Whether that or any under it is not the main one.
    is_enclosed: bool,
    noun: Noun,
    span: Range<usize>,
    opening: ([u8; MAX_KEPT], usize),
    delimiter: Vec<u8>,
}

#[derive(Clone, Eq, PartialEq)]
pub(super) struct Modes {
    pub current: EntryId,
    stack: Pile<Opened>,
}

impl Modes {
    pub fn new() -> Self {
        Self { current: EntryId::MAIN, stack: Pile::new() }
    }

    /// Whether this is neither in a string or the like, nor in code within one.
    pub fn is_outermost(&self) -> bool {
        self.current == EntryId::MAIN && self.stack.last().is_none_or(|it| !it.is_enclosed)
    }

    pub fn delimiter(&self) -> &[u8] {
        self.stack.last().map_or(&[], |it| &it.delimiter)
    }

    pub fn push(
        &mut self,
        mode: EntryId,
        noun: Noun,
        span: Range<usize>,
        text: &[u8],
        delimiter: &[u8],
    ) {
        let (mut kept, length) = ([0; MAX_KEPT], text.len().min(MAX_KEPT));
        kept[..length].copy_from_slice(&text[..length]);
        let (outer, is_enclosed) = (self.current, !self.is_outermost());
        self.stack.push(Opened {
            outer,
            is_enclosed,
            noun,
            span,
            opening: (kept, length),
            delimiter: delimiter.into(),
        });
        self.current = mode;
    }

    /// Puts `mode` in place of the current one. Out of the main one, it is this token that opens
    /// something, and not the bracket that came last.
    pub fn switch(&mut self, mode: EntryId, noun: Noun, span: Range<usize>, text: &[u8]) {
        if self.is_outermost()
            && let Some(Opened { outer, delimiter, .. }) = self.stack.pop()
        {
            self.current = outer;
            self.push(mode, noun, span, text, &delimiter);
        }
        self.current = mode;
    }

    /// These modes, with `distance` added to the span of each opener that a message may point at.
    /// Those of the others are forgotten, so that an edit within brackets changes nothing here.
    pub fn moved_by(&self, distance: usize) -> Self {
        let mut all = Vec::from_iter(self.stack.downwards().cloned());
        let mut is_outermost = self.is_outermost();
        for opened in &mut all {
            let Range { start, end } = opened.span;
            opened.span = match is_outermost {
                true => 0..0,
                false => start.wrapping_add(distance)..end.wrapping_add(distance),
            };
            is_outermost = !opened.is_enclosed;
        }
        let mut stack = Pile::new();
        all.into_iter().rev().for_each(|opened| stack.push(opened));
        Self { current: self.current, stack }
    }

    /// With nothing open it does nothing: a stray closer is the parser's to reject.
    pub fn pop(&mut self) {
        if let Some(opened) = self.stack.pop() {
            self.current = opened.outer;
        }
    }

    /// Whether a `%push` has led out of the main mode.
    pub fn is_open(&self) -> bool {
        self.current != EntryId::MAIN && self.stack.last().is_some()
    }

    pub fn is_in_comment(&self) -> bool {
        self.stack.last().is_some_and(|it| matches!(it.noun, Noun::Comment))
    }

    /// How many entries lie over what is open. Of nested comments, that is the outermost.
    fn over_innermost(&self) -> usize {
        let comments = self.stack.downwards().take_while(|it| matches!(it.noun, Noun::Comment));
        comments.count().saturating_sub(1)
    }

    /// The flaw that what is open is never closed.
    pub fn unclosed(&self, sequel: Sequel) -> Option<Flaw> {
        let Opened { noun, span, opening: (opening, length), .. } =
            self.stack.downwards().nth(self.over_innermost())?;
        let message = flaw::unclosed(*noun, &opening[..*length]);
        Some(Flaw::new(Kind::Malformed, message, span.clone(), sequel))
    }

    /// Leaves what is open.
    pub fn abandon(&mut self) {
        for _ in 0..=self.over_innermost() {
            self.pop();
        }
    }
}
