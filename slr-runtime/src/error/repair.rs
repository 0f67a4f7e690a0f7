//! What a recovering parse did about an error.

use crate::table::Terminal;
use core::ops::Range;

/// One change that a recovering parse made to its input: a token added, dropped or replaced, or
/// a hole put where a whole phrase is missing.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Repair<L = usize> {
    pub(crate) token_index: usize,
    pub(crate) span: Option<Range<L>>,
    pub(crate) removes_token: bool,
    pub(crate) removed: Option<Terminal>,
    pub(crate) inserted: Option<Terminal>,
    pub(crate) phrase: Option<Phrase>,
}

/// A nonterminal that is missing as a whole.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Phrase {
    pub name: &'static str,
    pub label: Option<&'static str>,
}

impl<L> Repair<L> {
    /// The place in the stream of the token that was dropped or replaced, or that the new one
    /// was put before.
    pub fn token_index(&self) -> usize {
        self.token_index
    }

    /// The text to take out, if the stream gave spans. For a token that was only added, it is
    /// empty, and lies at the end of the token before.
    pub fn span(&self) -> Option<Range<L>>
    where
        L: Clone,
    {
        self.span.clone()
    }

    /// Whether a token was dropped or replaced.
    pub fn removes_token(&self) -> bool {
        self.removes_token
    }

    /// The terminal of that token, if the grammar has one for it.
    pub fn removed(&self) -> Option<Terminal> {
        self.removed
    }

    /// The terminal that was added. For a hole, it is the first of the shortest text of the phrase.
    pub fn inserted(&self) -> Option<Terminal> {
        self.inserted
    }

    /// The name of the variant whose phrase is missing, if this is a hole.
    pub fn hole(&self) -> Option<&'static str> {
        self.phrase.map(|phrase| phrase.name)
    }
}
