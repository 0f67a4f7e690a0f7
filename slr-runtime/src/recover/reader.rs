//! An input that recovery can read again from any place, and after any repair.
//!
//! A position is the offset of a byte in a text, or the index of a token in an array.

use crate::source::{Margin, Outlook};
use crate::table::TerminalId;
use alloc::string::String;
use core::ops::Range;

#[cfg(feature = "lexer")]
pub(crate) use crate::lexer::Setting;

/// What a lexer would remember.
#[cfg(not(feature = "lexer"))]
#[derive(Clone, Default, Eq, PartialEq)]
pub(crate) struct Setting {}

/// A place between two items.
#[derive(Clone, Copy, Debug, Default, Eq, Ord, PartialEq, PartialOrd)]
pub(crate) struct Spot {
    /// The end of the last item that has text.
    pub after: usize,
    /// How many items without text have come since.
    pub marks: u32,
}

impl Spot {
    #[inline(always)]
    pub fn at(after: usize) -> Self {
        Self { after, marks: 0 }
    }

    #[inline(always)]
    pub fn past(self, item: &Item) -> Self {
        if item.has_text() { Self::at(item.end) } else { Self { marks: self.marks + 1, ..self } }
    }
}

#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) enum Sort {
    Token,
    /// A token that the layout makes.
    Mark,
    /// Text that is no token. Its terminal is what it was likely meant to be, or the unknown one.
    Flaw,
    End,
    /// A token that a repair has added. No reader gives one.
    Added,
}

/// How a generated lexer matched an item. It means nothing to any other reader.
#[derive(Clone, Copy, Default)]
pub(crate) struct Match(#[cfg_attr(not(feature = "lexer"), expect(dead_code))] pub u32);

#[derive(Clone, Copy)]
pub(crate) struct Item {
    pub terminal: TerminalId,
    pub sort: Sort,
    pub matched: Match,
    pub start: usize,
    pub end: usize,
    pub margin: Margin,
}

impl Item {
    /// One without text, at `position`.
    #[inline]
    pub fn empty(terminal: TerminalId, sort: Sort, position: usize) -> Self {
        let (matched, margin) = (Match::default(), Margin::Within);
        Self { terminal, sort, matched, start: position, end: position, margin }
    }

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    #[inline(always)]
    pub fn has_text(&self) -> bool {
        self.sort != Sort::Mark && self.start < self.end
    }
}

/// What becomes of the item that is read. One that is dropped opens no bracket and no mode.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) enum Fate {
    Kept,
    Dropped,
}

/// What a generated lexer says of a flaw.
#[derive(Clone)]
#[cfg_attr(not(feature = "lexer"), expect(dead_code))]
pub(crate) enum Blemish {
    Unrecognized(String),
    Malformed(String),
    /// The action of this match fails.
    Refused(Match),
}

/// Takes the text that a lexer skips.
pub(crate) type Skips<'a> = &'a mut dyn FnMut(Match, Range<usize>);

pub(crate) trait Reader {
    fn read(&mut self, parser: &mut dyn Outlook, fate: Fate, skips: Skips<'_>) -> Item;

    /// Reads an item that is kept.
    #[inline(always)]
    fn read_quickly(
        &mut self,
        mut parser: impl Outlook,
        mut skips: impl FnMut(Match, Range<usize>),
    ) -> Item
    where
        Self: Sized,
    {
        self.read(&mut parser, Fate::Kept, &mut skips)
    }

    /// Goes to `position`, with a setting that [`rest`](Self::rest) gave.
    fn resume(&mut self, position: usize, setting: &Setting);

    /// Its setting, with no position in it, if all that comes next depends only on that.
    fn rest(&self) -> Option<Setting> {
        Some(Setting::default())
    }

    /// How far it has come, which may be past some skipped text.
    fn ahead(&self) -> usize;

    /// Goes back or on to where it once was. Without a `setting`, that stays as it is.
    fn go_to(&mut self, spot: Spot, ahead: usize, setting: Option<&Setting>);

    /// Its setting, unless that is `known`.
    fn setting_unless(&self, _known: Option<&Setting>) -> Option<Setting> {
        None
    }

    /// Whether [`add`](Self::add) may change its setting.
    fn has_memory(&self) -> bool {
        false
    }

    /// Whether `terminal` begins a string or the like. One that is added would take any text in.
    fn opens_text(&self, _terminal: TerminalId) -> bool {
        false
    }

    /// Goes on as if it had just read `terminal`.
    fn add(&mut self, _terminal: TerminalId) {}

    /// The end of all that it has looked at since the last call.
    fn take_reach(&mut self) -> usize {
        self.ahead()
    }

    /// What is wrong with the flaw that it has just read, and where.
    fn blemish(&mut self) -> Option<(Blemish, Range<usize>)> {
        None
    }

    /// What is likely to be wrong, if the parser rejects the token that it has just read.
    fn suspicion(&self, _item: &Item) -> Option<String> {
        None
    }
}
