//! What is to be done to an input, and the record of what was.
//!
//! Each step has one position, and all its others count from there. So it can be moved with its text.

use super::reader::{Blemish, Match, Spot};
use crate::error::{ErrorKind, Expectation};
use crate::table::{NonterminalId, TerminalId};
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

/// A span, as seen from some spot.
#[derive(Clone, Copy)]
pub(crate) struct Nearby {
    start: usize,
    end: usize,
}

impl Nearby {
    pub fn new(span: Range<usize>, spot: Spot) -> Self {
        Self { start: span.start.wrapping_sub(spot.after), end: span.end.wrapping_sub(spot.after) }
    }

    pub fn at(self, spot: Spot) -> Range<usize> {
        self.start.wrapping_add(spot.after)..self.end.wrapping_add(spot.after)
    }
}

/// A whole phrase that is missing.
#[derive(Clone, Copy)]
pub(crate) struct Hole {
    pub head: NonterminalId,
    /// How many added terminals stand for it.
    pub length: u32,
}

/// A terminal that a repair adds.
#[derive(Clone, Copy)]
pub(crate) struct Added {
    pub terminal: TerminalId,
    /// Whether it is part of a phrase whose value `#[missing]` gives, and so needs none itself.
    pub is_ghost: bool,
    pub completes: Option<Hole>,
}

impl Added {
    pub fn alone(terminal: TerminalId) -> Self {
        Self { terminal, is_ghost: false, completes: None }
    }
}

/// What the message of an error speaks of.
#[derive(Clone, Copy)]
pub(crate) enum Telling {
    /// So many of the edits that follow.
    Edits(usize),
    /// The token that was rejected.
    Rejection,
    /// The same, and the edits that follow are those of an `error` rule.
    Rule,
    /// The token that opened what the next edit closes, and where that begins.
    Unclosed(TerminalId, Nearby),
}

/// One error. The edits up to the next are its repair.
#[derive(Clone)]
pub(crate) struct Complaint {
    pub telling: Telling,
    pub expectation: Expectation,
    /// The token that was rejected, or if the edits are told, that at the first of them.
    pub found: TerminalId,
    pub span: Nearby,
    /// How many items from here the rejected one is.
    pub ahead: usize,
    pub description: Option<String>,
}

#[derive(Clone)]
pub(crate) enum Deed {
    Complain(Box<Complaint>),
    Add(Added),
    /// Drops the next item.
    Drop,
    /// A search began here. It left this credit, and depends on this part of the input.
    Settle {
        credit: i64,
        looked_at: Nearby,
    },
    /// Drops all the rest, and adds these. With `None`, the input stays no sentence.
    Finish(Option<Vec<Added>>),
    /// The same at the very start, where it comes before the steps of any earlier repair.
    StartAnew(Vec<Added>),
}

impl Deed {
    /// Makes a deed for the spot `from` into one for `to`. After another repair the lexer may find
    /// other tokens, so a step is not always taken at the very spot that it was planned for.
    pub fn move_by(&mut self, from: Spot, to: Spot) {
        let moved = |span: &mut Nearby| *span = Nearby::new(span.at(from), to);
        match self {
            Self::Complain(complaint) => {
                moved(&mut complaint.span);
                if let Telling::Unclosed(_, opener) = &mut complaint.telling {
                    moved(opener);
                }
            }
            Self::Settle { looked_at, .. } => moved(looked_at),
            Self::Add(_) | Self::Drop | Self::Finish(_) | Self::StartAnew(_) => {}
        }
    }
}

/// Something to do as soon as the parser has come to `spot`.
#[derive(Clone)]
pub(crate) struct Step {
    pub spot: Spot,
    pub deed: Deed,
}

/// A token that is left out.
#[derive(Clone, Copy)]
pub(crate) struct Left {
    pub terminal: TerminalId,
    #[cfg_attr(not(feature = "lexer"), expect(dead_code))]
    pub matched: Match,
    pub span: Nearby,
}

/// Text that is no token.
#[derive(Clone)]
pub(crate) struct Flawed {
    #[cfg_attr(not(feature = "lexer"), expect(dead_code))]
    pub blemish: Option<Blemish>,
    #[cfg_attr(not(feature = "lexer"), expect(dead_code))]
    pub span: Nearby,
    /// All of the text, where `span` is the part at fault.
    pub covers: Nearby,
    /// The terminal that it was taken for.
    pub stands_for: Option<TerminalId>,
}

/// Why the parser could not follow a grammar with forks.
#[derive(Clone)]
pub(crate) struct Trouble {
    pub kind: ErrorKind,
    pub span: Nearby,
    /// How many items back the last of the phrase is.
    pub back: usize,
    pub description: Option<String>,
}

#[derive(Clone)]
pub(crate) enum Event {
    /// A step was taken. It is taken again if the parser comes this way again.
    Did(Deed),
    Dropped(Left),
    /// No end could be found with this token.
    GivenUp(Left),
    Flaw(Box<Flawed>),
    Trouble(Box<Trouble>),
    /// No sentence was made.
    Abandoned,
}

#[derive(Clone)]
pub(crate) struct Record {
    pub spot: Spot,
    /// How many items come before it.
    pub index: usize,
    pub event: Event,
}

impl Record {
    /// What makes this happen again.
    pub fn into_step(self) -> Option<Step> {
        let deed = match self.event {
            Event::Did(deed) => deed,
            Event::Dropped(_) => Deed::Drop,
            _ => return None,
        };
        Some(Step { spot: self.spot, deed })
    }
}
