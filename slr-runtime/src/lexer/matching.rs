//! What the patterns find at one place, with the help of the parser and of the user's code.

use super::delimiter::Haystack;
use super::diagnose::{MAX_SEARCH, diagnose, inside, is_line_break, line_end};
use super::flaw::{self, Flaw, Kind, Sequel};
use super::host::{Ending, Host, can_take};
use super::longest::{Munch, Scan, Stop};
use super::modes::Modes;
use super::suspects::Suspects;
use super::table::{LexemeId, Scanner, Side};
use crate::source::Leeway;

/// A search for a token's end that fails may have read all the rest. So many may fail in any text.
/// A later one takes the rest as its own if its number times the length of that is over the allowance.
const FREE_SEARCHES: usize = 16;
const SEARCH_ALLOWANCE: usize = 1 << 24;

pub(super) enum Matched {
    /// With its end in this text.
    Lexeme(LexemeId, usize),
    Flaw(Flaw),
    /// More text may change it.
    Undecided,
}

/// A place in a text, which is not its end.
pub(super) struct Place<'a> {
    pub scanner: &'static Scanner,
    pub bytes: &'a [u8],
    /// What lies before the text, and how long that is.
    pub before: Side,
    pub base: usize,
    pub at: usize,
    pub ending: Ending,
    pub modes: &'a Modes,
    /// How many searches for the end of a token have failed in this text.
    pub failed_searches: usize,
}

impl Place<'_> {
    fn haystack(&self) -> Haystack<'_> {
        Haystack::new(self.scanner, self.bytes, self.before)
    }

    fn is_open(&self) -> bool {
        self.ending == Ending::Open
    }

    /// For a `flaw` whose span counts from the start of this text.
    fn flawed(&self, flaw: Flaw) -> Matched {
        Matched::Flaw(Flaw { span: self.base + flaw.span.start..self.base + flaw.span.end, ..flaw })
    }

    /// A match of a pattern with `\1` that closes the current mode.
    fn closer(&self, reach: &mut usize) -> Option<Matched> {
        let haystack = self.haystack();
        let mut closers = self.scanner.closers.iter().filter(|it| it.0 == self.modes.current);
        let found = closers.find_map(|&(_, id, closer)| {
            let end = haystack.closes_at(closer, self.modes.delimiter(), self.at)?;
            (end > self.at).then_some(Matched::Lexeme(id, end))
        });
        *reach = haystack.reach.get().max(*reach);
        if self.is_open() && haystack.has_run_out() { Some(Matched::Undecided) } else { found }
    }
}

/// What one scan leaves for the next.
#[derive(Clone, Default)]
pub(super) struct Matcher {
    munch: Munch,
    /// How far in this text anything has looked.
    pub reach: usize,
    pub suspects: Suspects,
}

impl Matcher {
    /// Forgets the places of a text that has ended.
    pub fn leave(&mut self) {
        self.munch = Munch::default();
    }

    /// Up to this place, a scan that does not use the notes might take quadratic time.
    pub fn noted_until(&self) -> usize {
        self.munch.noted_until
    }

    pub fn matched(&mut self, place: &Place<'_>, host: &mut dyn Host) -> Matched {
        place.closer(&mut self.reach).unwrap_or_else(|| self.longest(place, host, None))
    }

    /// If the parser would reject what was last `matched`, a token that fits a slip better.
    pub fn likelier(
        &mut self,
        matched: &Matched,
        place: &Place<'_>,
        host: &mut dyn Host,
    ) -> Option<Matched> {
        if !self.munch.has_refused(place.scanner) {
            return None;
        }
        let leeways: &[_] = match *matched {
            Matched::Undecided => return None,
            Matched::Lexeme(id, _) if can_take(place.scanner, host, id) => return None,
            Matched::Lexeme(..) => &[Leeway::OtherGuess, Leeway::OneMissing],
            Matched::Flaw(_) => &[Leeway::OtherGuess, Leeway::OneMissing, Leeway::Anything],
        };
        leeways.iter().find_map(|&leeway| {
            let other = self.longest(place, host, Some(leeway));
            let Matched::Lexeme(id, _) = other else { return None };
            host.could_take(place.scanner.lexeme(id).terminal?, leeway).then_some(other)
        })
    }

    fn longest(
        &mut self,
        place: &Place<'_>,
        host: &mut dyn Host,
        leeway: Option<Leeway>,
    ) -> Matched {
        let Place { scanner, bytes, base, at, .. } = *place;
        let before = place.haystack().side_before(at);
        let start = Stop { state: scanner.start(place.modes.current, before), at };
        let mut allows = |id, end| {
            let lexeme = scanner.lexeme(id);
            let fits = match (lexeme.terminal.filter(|_| lexeme.is_contextual), leeway) {
                (None, _) => true,
                (Some(terminal), None) => host.can_take(terminal),
                (Some(terminal), Some(leeway)) => host.could_take(terminal, leeway),
            };
            fits && (!lexeme.is_guarded || host.allows(id, at..end))
        };
        let Scan { best, stop } = self.munch.scan(scanner, bytes, start, &mut allows);
        self.reach = self.reach.max(stop.at + if best.is_some() { 0 } else { MAX_SEARCH });
        if place.is_open() && stop.at == bytes.len() && scanner.is_open(stop.state) {
            return Matched::Undecided;
        }
        let Some((id, end)) = best else { return self.unmatched(place, start, stop) };
        if stop.at > end
            && let Some(it) = inside(scanner, bytes, start, stop).filter(|it| it.is_unclosed)
            && (!scanner.lexeme(it.lexeme).is_contextual || can_take(scanner, host, it.lexeme))
        {
            let message = flaw::unclosed(it.noun, &bytes[at..it.opened.at]);
            self.suspects.add(base + at..base + it.opened.at, message);
        }
        self.lengthened(place, id, end, host)
    }

    fn unmatched(&self, place: &Place<'_>, start: Stop, stop: Stop) -> Matched {
        let Place { scanner, bytes, at, modes, .. } = *place;
        if is_line_break(&bytes[at])
            && modes.is_open()
            && let Some(flaw) = modes.unclosed(Sequel::LeaveMode)
        {
            return Matched::Flaw(flaw);
        }
        let mut flaw = diagnose(scanner, bytes, start, stop);
        if flaw.meant.is_none() && self.munch.has_refused(scanner) {
            flaw.misplaced = Some(flaw::quoted(&bytes[flaw.span.clone()]));
        }
        place.flawed(flaw)
    }

    /// The match of `id` up to `opened`, with what `%until` and `%extend` add to it.
    fn lengthened(
        &mut self,
        place: &Place<'_>,
        id: LexemeId,
        opened: usize,
        host: &mut dyn Host,
    ) -> Matched {
        let Place { scanner, bytes, at, .. } = *place;
        let (lexeme, haystack) = (scanner.lexeme(id), place.haystack());
        let Some(opener) = lexeme.opener.filter(|it| it.until.is_some() || lexeme.is_extended)
        else {
            return Matched::Lexeme(id, opened);
        };
        let (end, may_change) = match opener.until {
            Some(closer) => {
                let delimiter = haystack.delimiter(opener.delimiter, at, opened);
                (haystack.first_close(closer, delimiter, opened), haystack.has_run_out())
            }
            // A function that has taken all the text might have taken more.
            None => {
                let end = host.extend(id, at..opened);
                (end, end == Some(bytes.len()))
            }
        };
        self.reach = self.reach.max(haystack.reach.get()).max(end.unwrap_or(bytes.len()));
        if place.is_open() && (end.is_none() || may_change) {
            return Matched::Undecided;
        }
        if let Some(end) = end {
            return Matched::Lexeme(id, end);
        }
        let searches = place.failed_searches.saturating_sub(FREE_SEARCHES);
        let resumed = if searches.saturating_mul(bytes.len() - opened) > SEARCH_ALLOWANCE {
            bytes.len()
        } else {
            line_end(bytes, opened - 1).max(opened)
        };
        let kind = if lexeme.is_extended { Kind::Unrecognized } else { Kind::Malformed };
        let message = flaw::unclosed(opener.noun, &bytes[at..opened]);
        let flaw = Flaw::new(kind, message, at..opened, Sequel::GoOnAt(resumed));
        place.flawed(Flaw { meant: lexeme.terminal, has_searched: true, ..flaw })
    }
}
