//! A text as recovery reads it: without making tokens, and as often as it likes.

use super::cursor::{Cursor, Scanned, Setting};
use super::flaw::{Flaw, Kind};
use super::host::{Ending, Host};
use super::lexicon::{Found, Patterns, Text, extended};
use super::table::{Change, EntryId, LexemeId};
use crate::recover::reader::{Blemish, Fate, Item, Match, Reader, Skips, Sort, Spot};
use crate::source::{Leeway, Margin, Outlook};
use crate::table::TerminalId;
use alloc::string::String;
use core::ops::Range;

/// How many bytes past a match may have decided it, besides those that the cursor has noted. The
/// automaton looks at one character, and the rest is for a `%extend`.
const LOOKAHEAD: usize = 256;

pub(crate) struct Rereader<'t, P: Patterns, const EVERY_SKIP: bool> {
    /// It has no byte-order mark.
    text: &'t P::Text,
    cursor: Cursor,
    /// The terminal of a token that the grammar lacks.
    unknown: TerminalId,
    /// The starts of the tokens whose actions are known to fail, in order.
    refused: &'t [usize],
    blemish: Option<(Blemish, Range<usize>)>,
}

impl<'t, P: Patterns, const EVERY_SKIP: bool> Rereader<'t, P, EVERY_SKIP> {
    /// For `text`, which comes after a byte-order mark of this `length`.
    pub fn new(text: &'t P::Text, mark: usize, unknown: TerminalId, refused: &'t [usize]) -> Self {
        let mut cursor = Cursor::new(P::scanner());
        cursor.pass(mark);
        Self { text, cursor, unknown, refused, blemish: None }
    }

    /// The token from `start` to `end` in the text.
    #[inline(always)]
    fn token(&mut self, id: LexemeId, terminal: TerminalId, start: usize, end: usize) -> Item {
        let (base, matched) = (self.cursor.base, Match(id.0));
        let margin = Margin::of(self.text.bytes(), start..end);
        let mut item = Item {
            terminal,
            sort: Sort::Token,
            matched,
            start: base + start,
            end: base + end,
            margin,
        };
        self.cursor.token_end = item.end;
        if !self.refused.is_empty() && self.refused.binary_search(&item.start).is_ok() {
            item.sort = Sort::Flaw;
            self.blemish = Some((Blemish::Refused(matched), item.span()));
        }
        item
    }

    /// The next token, if it is plain.
    #[inline(always)]
    fn plain(&mut self, mut skips: impl FnMut(Match, Range<usize>)) -> Option<Item> {
        while self.cursor.at >= self.cursor.plain_from {
            let (id, start, end) =
                P::quick::<EVERY_SKIP>(self.text, self.cursor.mode(), self.cursor.at);
            self.cursor.at = end;
            match P::scanner().lexeme(id?).terminal {
                Some(terminal) => return Some(self.token(id?, terminal, start, end)),
                None => skips(Match(id?.0), self.cursor.base + start..self.cursor.base + end),
            }
        }
        None
    }

    #[inline(never)]
    fn by_table(&mut self, parser: &mut dyn Outlook, fate: Fate, skips: Skips<'_>) -> Item {
        let (scanner, bytes, base) = (P::scanner(), self.text.bytes(), self.cursor.base);
        let mut host = Hosting::<P, EVERY_SKIP> { text: self.text, base, parser, skips };
        loop {
            let (id, span) = match self.cursor.peek(bytes, Ending::Final, &mut host) {
                Scanned::Lexeme(id, span) => (id, span),
                Scanned::Flaw(flaw) => return self.flaw(flaw),
                Scanned::End => {
                    return Item::empty(TerminalId::END, Sort::End, self.cursor.token_end);
                }
            };
            let Some(terminal) = scanner.lexeme(id).terminal else {
                self.cursor.take(bytes, id, span.clone());
                (host.skips)(Match(id.0), span);
                continue;
            };
            match fate {
                Fate::Kept => self.cursor.take(bytes, id, span.clone()),
                Fate::Dropped => self.cursor.drop(bytes, id, span.clone()),
            }
            if !scanner.is_of_layout(id) {
                return self.token(id, terminal, span.start - base, span.end - base);
            }
            let (Range { start, end }, matched) = (span, Match(id.0));
            return Item { terminal, sort: Sort::Mark, matched, start, end, margin: Margin::Blank };
        }
    }

    fn flaw(&mut self, flaw: Flaw) -> Item {
        let (start, base) = (self.cursor.at, self.cursor.base);
        self.cursor.pass_over(&flaw);
        let (terminal, end) = (flaw.meant.unwrap_or(self.unknown), self.cursor.at);
        let blemish = match flaw.kind {
            Kind::Unrecognized => Blemish::Unrecognized(flaw.message),
            Kind::Malformed => Blemish::Malformed(flaw.message),
        };
        self.blemish = Some((blemish, flaw.span));
        let empty = Item::empty(terminal, Sort::Flaw, self.cursor.token_end);
        if start == end {
            return Item { margin: Margin::Blank, ..empty };
        }
        Item {
            start: base + start,
            end: base + end,
            margin: Margin::of(self.text.bytes(), start..end),
            ..empty
        }
    }
}

impl<P: Patterns, const EVERY_SKIP: bool> Reader for Rereader<'_, P, EVERY_SKIP> {
    #[inline(never)]
    fn read(&mut self, parser: &mut dyn Outlook, fate: Fate, skips: Skips<'_>) -> Item {
        self.plain(&mut *skips).unwrap_or_else(|| self.by_table(parser, fate, skips))
    }

    #[inline(always)]
    fn read_quickly(
        &mut self,
        mut parser: impl Outlook,
        mut skips: impl FnMut(Match, Range<usize>),
    ) -> Item {
        match self.plain(&mut skips) {
            Some(item) => item,
            None => self.by_table(&mut parser, Fate::Kept, &mut skips),
        }
    }

    fn resume(&mut self, position: usize, setting: &Setting) {
        self.cursor.resume(position, setting);
    }

    fn rest(&self) -> Option<Setting> {
        // The margin of the next token must not depend on this one.
        let last = self.text.bytes()[..self.cursor.at].last()?;
        if last.is_ascii_whitespace() { None } else { self.cursor.rest() }
    }

    fn ahead(&self) -> usize {
        self.cursor.base + self.cursor.at
    }

    fn go_to(&mut self, spot: Spot, ahead: usize, setting: Option<&Setting>) {
        self.cursor.go_to(spot.after, ahead, setting);
    }

    fn setting_unless(&self, known: Option<&Setting>) -> Option<Setting> {
        let setting = self.cursor.setting();
        (known != Some(setting)).then(|| setting.clone())
    }

    fn has_memory(&self) -> bool {
        P::HAS_MEMORY
    }

    fn opens_text(&self, terminal: TerminalId) -> bool {
        let own = P::scanner().lexemes.iter().filter(|lexeme| lexeme.terminal == Some(terminal));
        let leaves_main = |change| matches!(change, Change::Push(mode) | Change::Switch(mode) if mode != EntryId::MAIN);
        P::HAS_MEMORY && own.map(|lexeme| leaves_main(lexeme.change)).min() == Some(true)
    }

    fn add(&mut self, terminal: TerminalId) {
        self.cursor.add(terminal);
    }

    fn take_reach(&mut self) -> usize {
        self.cursor.take_reach() + LOOKAHEAD
    }

    fn blemish(&mut self) -> Option<(Blemish, Range<usize>)> {
        self.blemish.take()
    }

    fn suspicion(&self, item: &Item) -> Option<String> {
        self.cursor.suspicion(item.start)
    }
}

struct Hosting<'a, 't, P: Patterns, const EVERY_SKIP: bool> {
    text: &'t P::Text,
    base: usize,
    parser: &'a mut dyn Outlook,
    skips: Skips<'a>,
}

impl<P: Patterns, const EVERY_SKIP: bool> Host for Hosting<'_, '_, P, EVERY_SKIP> {
    fn can_take(&mut self, terminal: TerminalId) -> bool {
        P::ASKS_PARSER && self.parser.can_take(terminal)
    }

    fn could_take(&mut self, _: TerminalId, _: Leeway) -> bool {
        false
    }

    fn allows(&mut self, lexeme: LexemeId, Range { start, end }: Range<usize>) -> bool {
        P::allows_alone(lexeme, Found { whole: self.text, base: self.base, start, end })
    }

    fn extend(&mut self, lexeme: LexemeId, span: Range<usize>) -> Option<usize> {
        extended(self.text, span.start, span.end, |found, rest| P::extend(lexeme, found, rest))
    }

    fn skipped(&mut self, lexeme: LexemeId, span: Range<usize>) {
        if EVERY_SKIP {
            (self.skips)(Match(lexeme.0), span);
        }
    }
}
