//! Goes through the lexemes of a text, and keeps the modes and the layout.

use super::delimiter::Haystack;
use super::flaw::{Flaw, Sequel};
use super::host::{Ending, Host, can_take};
use super::layout::Lines;
use super::matching::{Matched, Matcher, Place};
use super::modes::Modes;
use super::table::{Change, EntryId, Lexeme, LexemeId, Noun, Scanner, Side};
use crate::source::{Leeway, Outlook};
use crate::table::TerminalId;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// What comes next. Spans count from the start of the first text.
pub enum Scanned {
    /// A token, or a skip with an action. It comes again until it is [taken](Cursor::take).
    Lexeme(LexemeId, Range<usize>),
    /// Text that is no token. It comes again until it is [passed over](Cursor::pass_over).
    Flaw(Flaw),
    /// Nothing more can be found in this text.
    End,
}

/// All that a lexer remembers of the text before it.
#[derive(Clone, Eq, PartialEq)]
pub(crate) struct Setting {
    modes: Modes,
    lines: Lines,
    failed_searches: usize,
}

impl Default for Setting {
    fn default() -> Self {
        Self { modes: Modes::new(), lines: Lines::new(), failed_searches: 0 }
    }
}

/// A lexer between two tokens.
#[derive(Clone)]
pub struct Cursor {
    scanner: &'static Scanner,
    /// The place in the current text.
    pub at: usize,
    /// Where what was last found begins.
    pub found_at: usize,
    /// From this place on, plain lexemes may be read past the cursor, by moving `at`.
    pub(super) plain_from: usize,
    /// The end of the last token that has text. A newline and a dedent lie there, so that no span
    /// takes in the white space and the comments at the end of a line.
    pub(super) token_end: usize,
    /// The length of the texts before the current one.
    pub base: usize,
    /// What lay at their end.
    before: Side,
    setting: Setting,
    matcher: Matcher,
    /// Whether a syntax error may be met with a contextual terminal that the parser cannot take.
    is_forgiving: bool,
    /// Whether only what the layout adds at the end of the input is left.
    pub(super) has_ended: bool,
}

impl Cursor {
    /// At the start of the input.
    pub fn new(scanner: &'static Scanner) -> Self {
        Self {
            scanner,
            at: 0,
            found_at: 0,
            plain_from: usize::MAX,
            token_end: 0,
            base: 0,
            before: Side::EDGE,
            setting: Setting::default(),
            matcher: Matcher::default(),
            is_forgiving: false,
            has_ended: false,
        }
    }

    /// Has it choose the likeliest token at a syntax error, for a parse that goes on from there.
    pub fn forgive(&mut self) {
        self.is_forgiving = true;
    }

    #[inline(always)]
    pub(super) fn mode(&self) -> EntryId {
        self.setting.modes.current
    }

    fn haystack<'a>(&self, bytes: &'a [u8]) -> Haystack<'a> {
        Haystack::new(self.scanner, bytes, self.before)
    }

    /// Ends a text, of which the first `used` bytes do not come again.
    pub(crate) fn leave(&mut self, bytes: &[u8], used: usize) {
        self.before = self.haystack(bytes).side_before(used);
        self.base += used;
        self.at = 0;
        self.setting.failed_searches = 0;
        self.matcher.leave();
    }

    /// After a text that was left at an error, lets the next stand in place of what was wrong.
    pub(crate) fn forget_rejected(&mut self) {
        self.setting.lines.forget_rejected(self.base);
    }

    /// The length of the byte-order mark that `bytes` begin with, if it is to be passed over.
    ///
    /// The caller cuts it off and calls [`pass`](Self::pass), so that `^` matches after it.
    pub fn byte_order_mark(&self, bytes: &[u8]) -> usize {
        let scanner = self.scanner;
        // In a format of bytes, these three may mean anything.
        let is_data = || {
            !scanner.is_text
                && scanner.step(scanner.start(EntryId::MAIN, Side::EDGE), bytes, 0).is_some()
        };
        let is_mark = self.base == 0 && bytes.starts_with(BYTE_ORDER_MARK);
        if is_mark && !scanner.names_byte_order_mark && !is_data() {
            BYTE_ORDER_MARK.len()
        } else {
            0
        }
    }

    /// Counts `length` bytes that the cursor is not shown.
    pub fn pass(&mut self, length: usize) {
        self.base += length;
        if length > 0 {
            self.setting.lines.begin_at(self.base);
        }
    }

    /// Passes over what is skipped, and finds what comes next.
    pub fn peek(&mut self, bytes: &[u8], ending: Ending, host: &mut dyn Host) -> Scanned {
        let scanner = self.scanner;
        self.plain_from = usize::MAX;
        loop {
            self.found_at = self.at;
            if self.at == bytes.len() && ending == Ending::Final {
                return self.at_the_end(host);
            }
            if let Some(newline) = self.newline(host) {
                return newline;
            }
            if self.at == bytes.len() {
                return Scanned::End;
            }
            let (base, at, before) = (self.base, self.at, self.before);
            let Setting { ref modes, failed_searches, .. } = self.setting;
            let place = Place { scanner, bytes, before, base, at, ending, modes, failed_searches };
            let mut matched = self.matcher.matched(&place, host);
            if let Matched::Lexeme(id, end) = matched
                && scanner.lexeme(id).terminal.is_none()
            {
                if scanner.lexeme(id).has_action {
                    return Scanned::Lexeme(id, base + at..base + end);
                }
                self.take(bytes, id, base + at..base + end);
                host.skipped(id, base + at..base + end);
                self.plain_from = usize::MAX;
                continue;
            }
            let is_in_line = match &matched {
                Matched::Lexeme(..) => true,
                Matched::Flaw(flaw) => matches!(flaw.sequel, Sequel::GoOnAt(_)),
                Matched::Undecided => false,
            };
            if is_in_line
                && let Some(dent) = dent(scanner, &mut self.setting.lines, self.token_end, host)
            {
                return dent;
            }
            if self.is_forgiving {
                matched = self.matcher.likelier(&matched, &place, host).unwrap_or(matched);
            }
            return match matched {
                Matched::Lexeme(id, end) => Scanned::Lexeme(id, base + at..base + end),
                Matched::Flaw(flaw) => Scanned::Flaw(flaw),
                Matched::Undecided => Scanned::End,
            };
        }
    }

    /// Moves past a flaw that [`peek`](Self::peek) has found.
    pub fn pass_over(&mut self, flaw: &Flaw) {
        self.setting.failed_searches += usize::from(flaw.has_searched);
        match flaw.sequel {
            Sequel::GoOnAt(place) => {
                self.at = place;
                self.token_end = self.base + place;
                if let Some(layout) = &self.scanner.layout {
                    self.setting.lines.take(layout, None, None);
                }
            }
            Sequel::LeaveMode => self.setting.modes.abandon(),
            Sequel::LeaveAllModes => self.setting.modes = Modes::new(),
            Sequel::Realign => self.setting.lines.realign(),
        }
    }

    fn at_the_end(&mut self, host: &mut dyn Host) -> Scanned {
        if self.setting.modes.is_open()
            && (self.setting.modes.is_in_comment() || !host.can_take(TerminalId::END))
            && let Some(flaw) = self.setting.modes.unclosed(Sequel::LeaveAllModes)
        {
            return Scanned::Flaw(flaw);
        }
        self.has_ended = true;
        self.setting.lines.end();
        self.newline(host)
            .or_else(|| dent(self.scanner, &mut self.setting.lines, self.token_end, host))
            .unwrap_or(Scanned::End)
    }

    fn newline(&mut self, host: &mut dyn Host) -> Option<Scanned> {
        let (scanner, is_forgiving) = (self.scanner, self.is_forgiving);
        let mut is_wanted = |id| {
            let lexeme = scanner.lexeme(id);
            // A line's end is the best test of the guesses at a slip, so any of them may ask for it.
            let is_guessed = |it| is_forgiving && host.could_take(it, Leeway::OtherGuess);
            !lexeme.is_contextual
                || lexeme.terminal.is_some_and(is_guessed)
                || can_take(scanner, host, id)
        };
        let lexeme = self.setting.lines.newline(scanner.layout.as_ref()?, &mut is_wanted)?;
        Some(Scanned::Lexeme(lexeme, self.token_end..self.token_end))
    }

    /// Moves past what [`peek`](Self::peek) has found.
    pub fn take(&mut self, bytes: &[u8], id: LexemeId, span: Range<usize>) {
        let (scanner, lexeme) = (self.scanner, self.scanner.lexeme(id));
        let is_of_layout = scanner.is_of_layout(id);
        let (start, end) = (self.at, if is_of_layout { self.at } else { span.end - self.base });
        self.at = end;
        if let Some(layout) = &scanner.layout {
            if lexeme.terminal.is_some() && !is_of_layout {
                self.token_end = span.end;
            }
            match lexeme.terminal {
                Some(_) => self.setting.lines.take(layout, Some(id), lexeme.terminal),
                None if lexeme.joins_lines || !self.setting.modes.is_outermost() => {
                    self.setting.lines.join()
                }
                None => self.setting.lines.skip(&bytes[start..end], span.start),
            }
        }
        match lexeme.change {
            Change::Stay => {}
            Change::Pop => self.setting.modes.pop(),
            Change::Switch(mode) => {
                self.setting.modes.switch(mode, noun(lexeme), span, &bytes[start..end])
            }
            Change::Push(mode) => {
                let delimiter = self.haystack(bytes).delimiter(
                    lexeme.opener.and_then(|it| it.delimiter),
                    start,
                    end,
                );
                self.setting.modes.push(mode, noun(lexeme), span, &bytes[start..end], delimiter);
            }
        }
        let is_at_rest = (scanner.layout.is_none() || self.setting.lines.is_at_rest())
            && scanner.closers.iter().all(|it| it.0 != self.setting.modes.current);
        self.plain_from = if is_at_rest { self.matcher.noted_until() } else { usize::MAX };
    }

    /// What is likely to be wrong, if the parser rejects the token that begins at `place`.
    pub(crate) fn suspicion(&self, place: usize) -> Option<String> {
        self.matcher.suspects.at(place)
    }

    /// The terminals that the end of the input would add, with their spans.
    pub(crate) fn last_tokens(
        &self,
        parser: &mut dyn Outlook,
    ) -> Result<Vec<(TerminalId, Range<usize>)>, Flaw> {
        let (mut cursor, mut tokens) = (self.clone(), Vec::new());
        loop {
            match cursor.at_the_end(&mut ParserAlone(parser)) {
                Scanned::Lexeme(id, span) => {
                    tokens.extend(self.scanner.lexeme(id).terminal.map(|it| (it, span.clone())));
                    cursor.take(&[], id, span);
                }
                Scanned::Flaw(flaw) => return Err(flaw),
                Scanned::End => return Ok(tokens),
            }
        }
    }
}

fn dent(
    scanner: &Scanner,
    lines: &mut Lines,
    token_end: usize,
    host: &mut dyn Host,
) -> Option<Scanned> {
    let layout = scanner.layout.as_ref()?;
    lines.follow_repairs();
    let due = lines.dent(layout, token_end, &mut |id| can_take(scanner, host, id))?;
    Some(due.map_or_else(Scanned::Flaw, |(lexeme, span)| Scanned::Lexeme(lexeme, span)))
}

/// What recovery needs, to read a text again. There is only one text then.
impl Cursor {
    pub(crate) fn setting(&self) -> &Setting {
        &self.setting
    }

    /// The setting just after a token, with no position in it.
    pub(crate) fn rest(&self) -> Option<Setting> {
        let Setting { modes, lines, failed_searches } = &self.setting;
        let end = self.base + self.at;
        (!self.matcher.suspects.any_ends_after(end)).then(|| Setting {
            modes: modes.moved_by(end.wrapping_neg()),
            lines: lines.at_rest(),
            failed_searches: *failed_searches,
        })
    }

    /// Goes to `position`, with a setting that [`rest`](Self::rest) gave.
    pub(crate) fn resume(&mut self, position: usize, setting: &Setting) {
        self.go_to(position, position.max(self.base), Some(setting));
        self.setting.modes = setting.modes.moved_by(position);
        self.setting.lines.begin_at(self.base);
        self.matcher.suspects = Default::default();
    }

    /// Goes to the position `ahead`, after a token that ends at `token_end`.
    pub(crate) fn go_to(&mut self, token_end: usize, ahead: usize, setting: Option<&Setting>) {
        self.matcher.reach = self.matcher.reach.max(self.at);
        self.at = ahead - self.base;
        self.token_end = token_end;
        self.plain_from = usize::MAX;
        if let Some(setting) = setting {
            self.setting.clone_from(setting);
        }
    }

    /// The furthest position that has been looked at since the last call.
    pub(crate) fn take_reach(&mut self) -> usize {
        self.base + core::mem::take(&mut self.matcher.reach).max(self.at)
    }

    /// Moves past a token that a repair drops. It opens and closes nothing.
    pub(crate) fn drop(&mut self, bytes: &[u8], id: LexemeId, span: Range<usize>) {
        let layout = self.scanner.layout.as_ref();
        if !self.scanner.is_of_layout(id) {
            self.at = span.end - self.base;
            if layout.is_some() {
                self.setting.lines.drop_token();
            }
            return;
        }
        match layout.and_then(|it| it.dents) {
            Some((_, dedent)) if id == dedent && self.at < bytes.len() => {
                self.setting.lines.excuse()
            }
            Some((indent, _)) if id == indent => {
                self.take(bytes, id, span);
                self.setting.lines.ignore_block();
            }
            _ => self.take(bytes, id, span),
        }
    }

    /// Goes on as if `terminal` had come, which a repair adds.
    pub(crate) fn add(&mut self, terminal: TerminalId) {
        let (scanner, Setting { modes, lines, .. }) = (self.scanner, &mut self.setting);
        let ids = (0..scanner.lexemes.len() as u32).map(LexemeId);
        let mut own = ids.filter(|&id| scanner.lexeme(id).terminal == Some(terminal));
        let pops = |&id: &LexemeId| matches!(scanner.lexeme(id).change, Change::Pop);
        let Some(id) = own.clone().find(pops).or_else(|| own.clone().next()) else { return };
        if let Some(layout) = &scanner.layout {
            match layout.dents {
                Some((indent, _)) if id == indent => lines.add_indent(),
                Some((_, dedent)) if id == dedent => lines.add_dedent(),
                _ => lines.take(layout, Some(id), Some(terminal)),
            }
        }
        let (lexeme, span) = (scanner.lexeme(id), self.token_end..self.token_end);
        match lexeme.change {
            Change::Stay => {}
            // A quote that may also open is taken to close a string that the lexer has given up.
            Change::Pop if !modes.is_open() && !own.all(|id| pops(&id)) => {}
            Change::Pop => modes.pop(),
            Change::Switch(mode) => modes.switch(mode, noun(lexeme), span, &[]),
            Change::Push(mode) => modes.push(mode, noun(lexeme), span, &[], &[]),
        }
        self.plain_from = usize::MAX;
    }
}

fn noun(lexeme: &Lexeme) -> Noun {
    lexeme.opener.map_or(Noun::Unnamed, |it| it.noun)
}

/// The host where no text is left for the user's code to see.
struct ParserAlone<'a>(&'a mut dyn Outlook);

impl Host for ParserAlone<'_> {
    fn can_take(&mut self, terminal: TerminalId) -> bool {
        self.0.can_take(terminal)
    }

    fn could_take(&mut self, terminal: TerminalId, leeway: Leeway) -> bool {
        self.0.could_take(terminal, leeway)
    }

    fn allows(&mut self, _: LexemeId, _: Range<usize>) -> bool {
        false
    }

    fn extend(&mut self, _: LexemeId, _: Range<usize>) -> Option<usize> {
        None
    }
}
