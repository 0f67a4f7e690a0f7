//! Openers that are never closed, and that were read as other tokens.
//!
//! A `/*` with no end is a `/` and a `*` if the grammar has those. That may be a sentence. If the
//! parser rejects one of them, the unclosed comment is the better thing to speak of.

use alloc::collections::VecDeque;
use alloc::string::String;
use core::ops::Range;

const MAX_KEPT: usize = 256;

/// The span of each of the latest, with its message.
#[derive(Clone, Default)]
pub(super) struct Suspects(VecDeque<(Range<usize>, String)>);

impl Suspects {
    pub fn add(&mut self, span: Range<usize>, message: String) {
        // Recovery may read a part of the text again.
        self.0.truncate(self.0.partition_point(|(known, _)| known.start < span.start));
        if self.0.len() == MAX_KEPT {
            self.0.pop_front();
        }
        self.0.push_back((span, message));
    }

    pub fn any_ends_after(&self, place: usize) -> bool {
        self.0.back().is_some_and(|(span, _)| span.end > place)
    }

    pub fn at(&self, place: usize) -> Option<String> {
        let (span, message) = self.0.get(self.0.partition_point(|(span, _)| span.end <= place))?;
        span.contains(&place).then(|| message.clone())
    }
}
