//! A scanner's static data. `docs/architecture.md` gives the format.

use crate::table::{Ints, TerminalId};

/// A lexeme's place in its scanner.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub struct LexemeId(pub u32);

/// A way into the automaton: a mode, or a part of a pattern that is run alone.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct EntryId(pub u32);

impl EntryId {
    pub(super) const MAIN: Self = Self(0);
}

#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
pub(super) struct State(u32);

impl State {
    pub const DEAD: Self = Self(0);
}

/// What lies on one side of a place, as far as an anchor cares.
#[derive(Clone, Copy)]
pub(super) struct Side(u32);

impl Side {
    pub const EDGE: Self = Self(0);
    const COUNT: u32 = 6;
}

/// What a match does to the stack of modes.
#[derive(Clone, Copy)]
pub enum Change {
    /// Nothing.
    Stay,
    /// Enters this mode.
    Push(EntryId),
    /// Returns to the mode before.
    Pop,
    /// Puts this mode in place of the current one.
    Switch(EntryId),
}

/// A pattern that ends what another began.
#[derive(Clone, Copy)]
pub struct Closer {
    /// All of it, or what is before its `\1`.
    pub first: EntryId,
    /// What is after its `\1`, if it has one.
    pub after_delimiter: Option<EntryId>,
}

/// What a message calls something that was opened.
#[derive(Clone, Copy, Eq, PartialEq)]
pub enum Noun {
    /// It is skipped.
    Comment,
    /// Its `#[label]`.
    Label(&'static str),
    /// It is named by the text that opened it.
    Unnamed,
}

/// What is known of a lexeme that has, or begins, a stretch of free text.
#[derive(Clone, Copy)]
pub struct Opener {
    /// What to call it.
    pub noun: Noun,
    /// The fewest characters before the free text.
    pub length: usize,
    /// What is before its first group, and that group, if a `\1` refers to it.
    pub delimiter: Option<(EntryId, EntryId)>,
    /// Its `%until`.
    pub until: Option<Closer>,
}

/// One way to match.
#[derive(Clone, Copy)]
pub struct Lexeme {
    /// `None` for a skip.
    pub terminal: Option<TerminalId>,
    /// What it does to the modes.
    pub change: Change,
    /// How it opens something, if it does.
    pub opener: Option<&'static Opener>,
    /// Whether it matches only where the parser can take its terminal.
    pub is_contextual: bool,
    /// Whether it has a guard.
    pub is_guarded: bool,
    /// Whether a function finds its end.
    pub is_extended: bool,
    /// Whether it has an action.
    pub has_action: bool,
    /// Whether the layout does not see its line breaks.
    pub joins_lines: bool,
}

impl Lexeme {
    /// A skip with no directive.
    pub const SKIP: Self = Self {
        terminal: None,
        change: Change::Stay,
        opener: None,
        is_contextual: false,
        is_guarded: false,
        is_extended: false,
        has_action: false,
        joins_lines: false,
    };

    /// A token with no directive.
    pub const fn of(terminal: u32) -> Self {
        Self { terminal: Some(TerminalId(terminal)), ..Self::SKIP }
    }
}

/// The tokens that lines and indentation make.
pub struct Layout {
    /// It ends a line that has a token.
    pub newline: Option<LexemeId>,
    /// The indent and the dedent.
    pub dents: Option<(LexemeId, LexemeId)>,
    /// The pairs of terminals between which lines do not count.
    pub brackets: &'static [(TerminalId, TerminalId)],
}

/// All that the cursor knows of a lexer.
pub struct Scanner {
    /// Whether it reads characters, and not bytes.
    pub is_text: bool,
    /// The class of each byte. In a lexer of text, only the first half counts.
    pub byte_classes: &'static [u16; 256],
    /// The first character of each run of one class, past ASCII.
    pub wide_starts: Ints,
    /// The class of each of those.
    pub wide_classes: Ints,
    /// What each class is to an anchor.
    pub class_sides: Ints,
    /// A row of classes for each state, in little-endian pairs of bytes.
    pub cells: &'static [[u8; 2]],
    /// For each entry, a state for each side that may lie before it.
    pub starts: Ints,
    /// Where the candidates of each state begin, and then where the last end.
    pub candidate_starts: Ints,
    /// The lexemes that may win, the best first.
    pub candidates: Ints,
    /// For each of those, a bit for each side that may follow it.
    pub candidate_sides: Ints,
    /// For each state, one more than the lexeme in whose free text it may be, or 0.
    pub within: Ints,
    /// For each state, one more than the plain lexeme that wins there whatever follows, or 0.
    pub winners: Ints,
    /// The lexemes, by id.
    pub lexemes: &'static [Lexeme],
    /// The lexemes that have `\1`, each with a mode that it closes.
    pub closers: &'static [(EntryId, LexemeId, Closer)],
    /// The layout.
    pub layout: Option<Layout>,
    /// Whether the text before a token may matter.
    pub looks_back: bool,
    /// Whether a pattern spells out the byte-order mark.
    pub names_byte_order_mark: bool,
}

/// The character that `bytes` begin with, if they begin with one.
pub(super) fn first_char(bytes: &[u8]) -> Option<char> {
    bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

impl Scanner {
    /// The lexeme with this `id`.
    #[inline]
    pub fn lexeme(&self, id: LexemeId) -> &Lexeme {
        &self.lexemes[id.0 as usize]
    }

    /// Whether the layout makes `id`, which then takes no text.
    pub(super) fn is_of_layout(&self, id: LexemeId) -> bool {
        self.layout.as_ref().is_some_and(|layout| {
            layout.newline == Some(id) || layout.dents.is_some_and(|(a, b)| id == a || id == b)
        })
    }

    /// The class and the length of the unit at `at`, unless that is the end.
    #[inline(always)]
    fn unit(&self, bytes: &[u8], at: usize) -> Option<(u32, usize)> {
        let &byte = bytes.get(at)?;
        if byte.is_ascii() || !self.is_text {
            return Some((self.byte_classes[usize::from(byte)].into(), 1));
        }
        self.wide_unit(&bytes[at..])
    }

    fn wide_unit(&self, bytes: &[u8]) -> Option<(u32, usize)> {
        let c = first_char(bytes)?;
        Some((self.wide_classes.at(self.wide_starts.count_up_to(c.into()) - 1), c.len_utf8()))
    }

    pub(super) fn side_at(&self, bytes: &[u8], at: usize) -> Side {
        self.unit(bytes, at).map_or(Side::EDGE, |(class, _)| Side(self.class_sides.at(class)))
    }

    /// The side before `at`, unless that is the start.
    pub(super) fn side_before(&self, bytes: &[u8], at: usize) -> Option<Side> {
        let begins_a_unit = |&byte: &u8| !self.is_text || byte & 0xc0 != 0x80;
        Some(self.side_at(bytes, bytes[..at].iter().rposition(begins_a_unit)?))
    }

    #[inline(always)]
    pub(super) fn start(&self, entry: EntryId, before: Side) -> State {
        State(self.starts.at(entry.0 * Side::COUNT + before.0))
    }

    #[inline(always)]
    fn after(&self, state: State, width: u32, class: u32) -> State {
        State(u16::from_le_bytes(self.cells[(state.0 * width + class) as usize]).into())
    }

    /// The state and the place after one more unit, if the automaton can read one.
    #[inline(always)]
    pub(super) fn step(&self, state: State, bytes: &[u8], at: usize) -> Option<(State, usize)> {
        let (class, length) = self.unit(bytes, at)?;
        let next = self.after(state, self.class_sides.len(), class);
        if next == State::DEAD { None } else { Some((next, at + length)) }
    }

    /// The state and the place at which the automaton stops.
    #[inline(always)]
    pub(super) fn run(&self, mut state: State, bytes: &[u8], mut at: usize) -> (State, usize) {
        let width = self.class_sides.len();
        loop {
            // While the state stays, no lookup waits for the one before.
            let (next, length) = loop {
                let Some((class, length)) = self.unit(bytes, at) else { return (state, at) };
                let next = self.after(state, width, class);
                if next != state || state == State::DEAD {
                    break (next, length);
                }
                at += length;
            };
            if next == State::DEAD {
                return (state, at);
            }
            state = next;
            at += length;
        }
    }

    /// The lexeme that the automaton of `mode` stops with from `at`, and its end, if it is plain.
    #[inline(always)]
    pub(super) fn plain_match(
        &self,
        mode: EntryId,
        bytes: &[u8],
        at: usize,
    ) -> Option<(LexemeId, usize)> {
        let before = if self.looks_back { self.side_before(bytes, at)? } else { Side::EDGE };
        let (state, end) = self.run(self.start(mode, before), bytes, at);
        Some((LexemeId(self.winners.at(state.0).checked_sub(1)?), end))
    }

    /// Whether what comes after `state` may change the match.
    pub(super) fn is_open(&self, state: State) -> bool {
        let (width, all) = (self.class_sides.len(), (1 << Side::COUNT) - 1);
        (0..width).any(|class| self.after(state, width, class) != State::DEAD)
            || self.places(state).any(|at| self.candidate_sides.at(at) != all)
    }

    #[inline]
    fn places(&self, state: State) -> core::ops::Range<u32> {
        self.candidate_starts.at(state.0)..self.candidate_starts.at(state.0 + 1)
    }

    /// The lexemes that match if the automaton is in `state` at `at`, the best first.
    #[inline]
    pub(super) fn candidates(
        &self,
        state: State,
        bytes: &[u8],
        at: usize,
    ) -> impl Iterator<Item = LexemeId> {
        let fits = move |&place: &u32| {
            self.candidate_sides.at(place) >> self.side_at(bytes, at).0 & 1 == 1
        };
        self.places(state).filter(fits).map(|place| LexemeId(self.candidates.at(place)))
    }

    pub(super) fn within(&self, state: State) -> Option<LexemeId> {
        self.within.at(state.0).checked_sub(1).map(LexemeId)
    }
}
