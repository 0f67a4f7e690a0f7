//! The course of a parse, in chunks of a few hundred tokens.
//!
//! A chunk begins with all that the parser knew there, so the parser can go back to it. It holds
//! no position in the input, so it can be used again after an edit elsewhere.

use super::purse::Purse;
use super::reader::{Setting, Spot};
use super::script::Record;
use crate::source::Indent;
use crate::table::State;
use alloc::boxed::Box;

#[cfg(not(feature = "lossless"))]
pub(crate) use alloc::boxed::Box as Shared;
#[cfg(feature = "lossless")]
pub(crate) use alloc::sync::Arc as Shared;

/// Where the first token of a symbol stands in its line.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) enum Stance {
    First,
    Later,
    /// A repair has added it.
    Added,
}

/// The line on which a symbol begins.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) struct Line {
    pub indent: Indent,
    pub stance: Stance,
}

/// All that the rest of a parse depends on, besides the text and the way back that a search takes.
#[derive(Clone, Eq, PartialEq)]
pub(crate) struct Checkpoint {
    /// For each symbol on the stack, the state under it.
    pub symbols: Box<[(State, Line)]>,
    pub top: State,
    /// That of the current line.
    pub indent: Indent,
    pub purse: Purse,
    pub setting: Setting,
}

/// Its positions and indices count from its start.
pub(crate) struct Chunk {
    pub entry: Checkpoint,
    pub length: usize,
    pub items: usize,
    /// How many of the symbols on the stack at its end began before it, and where the others begin.
    pub kept: usize,
    pub starts: Box<[usize]>,
    pub records: Box<[Record]>,
    /// How far before its start a search has looked, and how far past it anything has.
    #[cfg_attr(not(feature = "lossless"), expect(dead_code))]
    pub looked_back: usize,
    #[cfg_attr(not(feature = "lossless"), expect(dead_code))]
    pub reach: usize,
}

/// A chunk in one parse.
#[cfg_attr(feature = "lossless", derive(Clone))]
pub(crate) struct Placed {
    pub start: usize,
    /// How many items come before it.
    pub index: usize,
    /// Whether a search had planned steps that were still to come at its start.
    pub is_amid_repair: bool,
    pub chunk: Shared<Chunk>,
}

impl Placed {
    pub fn end(&self) -> usize {
        self.start + self.chunk.length
    }

    /// With their places in the whole input.
    pub fn records(&self) -> impl Iterator<Item = Record> {
        self.chunk.records.iter().map(|record| Record {
            spot: Spot { after: self.start + record.spot.after, ..record.spot },
            index: self.index + record.index,
            event: record.event.clone(),
        })
    }
}

/// Where the symbol begins that has `slot` others under it, at the end of `log`.
pub(super) fn start_of(log: &[Placed], slot: usize) -> usize {
    let found = log.iter().rev().find(|placed| placed.chunk.kept <= slot);
    found.map_or(0, |placed| placed.start + placed.chunk.starts[slot - placed.chunk.kept])
}
