//! Why nothing matches at a place, and where to go on.

use super::flaw::{self, Flaw, Kind, Sequel, is_quote};
use super::longest::Stop;
use super::table::{LexemeId, Noun, Scanner, State};

/// How far the end of a string with a bad character in it is looked for.
pub(super) const MAX_SEARCH: usize = 4096;
/// How many optional letters may come before its quote.
const MAX_PREFIX: usize = 4;

pub(super) fn is_line_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The end of the line that `at` is in.
pub(super) fn line_end(bytes: &[u8], at: usize) -> usize {
    bytes[at..].iter().position(is_line_break).map_or(bytes.len(), |length| at + length)
}

/// The flaw of a scan that began at `start` and matched nothing.
pub(super) fn diagnose(scanner: &Scanner, bytes: &[u8], start: Stop, stop: Stop) -> Flaw {
    in_free_text(scanner, bytes, start, stop).unwrap_or_else(|| {
        let end = stop.at.max(start.at + flaw::first_length(&bytes[start.at..]));
        let text = &bytes[start.at..end];
        let mut message = flaw::unexpected(text);
        if text.trim_ascii().is_empty() && scanner.lexemes.iter().all(|it| it.terminal.is_some()) {
            message += "; the grammar has no `#[skip]`";
        }
        Flaw::new(Kind::Unrecognized, message, start.at..end, Sequel::GoOnAt(end))
    })
}

/// A string or the like, in whose free text a scan has stopped.
pub(super) struct Inside {
    pub lexeme: LexemeId,
    pub noun: Noun,
    /// The state and the place after its opening.
    pub opened: Stop,
    /// Whether the scan came to the end of the line or of the text, and not to a bad character.
    pub is_unclosed: bool,
}

pub(super) fn inside(scanner: &Scanner, bytes: &[u8], start: Stop, stop: Stop) -> Option<Inside> {
    let lexeme = scanner.within(stop.state)?;
    let opener = scanner.lexeme(lexeme).opener?;
    // A match that was refused is not broken.
    if scanner.candidates(stop.state, bytes, stop.at).next().is_some() {
        return None;
    }
    let Stop { mut state, mut at } = start;
    for _ in 0..opener.length {
        (state, at) = scanner.step(state, bytes, at)?;
    }
    // After an optional prefix, as in `br"`, the quote opens it.
    let near = &bytes[start.at..stop.at.min(at + MAX_PREFIX)];
    let quote =
        near.iter().position(|it| !it.is_ascii_alphabetic()).filter(|&it| is_quote(&near[it]));
    while quote.is_some_and(|quote| at <= start.at + quote) {
        (state, at) = scanner.step(state, bytes, at)?;
    }
    let is_unclosed = bytes.get(stop.at).is_none_or(is_line_break);
    Some(Inside { lexeme, noun: opener.noun, opened: Stop { state, at }, is_unclosed })
}

fn in_free_text(scanner: &Scanner, bytes: &[u8], start: Stop, stop: Stop) -> Option<Flaw> {
    let Inside { lexeme, noun, opened: Stop { state: body, at: opened }, is_unclosed } =
        inside(scanner, bytes, start, stop)?;
    let opening = &bytes[start.at..opened];
    let flaw = if is_unclosed {
        let message = flaw::unclosed(noun, opening);
        Flaw::new(
            Kind::Malformed,
            message,
            start.at..opened,
            Sequel::GoOnAt(line_end(bytes, opened)),
        )
    } else {
        let span = stop.at..stop.at + flaw::first_length(&bytes[stop.at..]);
        let message = flaw::unexpected(&bytes[span.clone()]) + " in " + &flaw::this(noun, opening);
        let resumed = end_after_stray(scanner, bytes, body, span.end);
        Flaw::new(Kind::Unrecognized, message, span, Sequel::GoOnAt(resumed))
    };
    Some(Flaw { meant: scanner.lexeme(lexeme).terminal, ..flaw })
}

/// Where the free text would end if it began afresh after each bad character, or else the line.
fn end_after_stray(scanner: &Scanner, bytes: &[u8], body: State, from: usize) -> usize {
    let near = &bytes[..bytes.len().min(from + MAX_SEARCH)];
    let mut at = from;
    loop {
        let (state, stop) = scanner.run(body, near, at);
        if scanner.candidates(state, bytes, stop).next().is_some() {
            return stop;
        }
        at = stop + flaw::first_length(&bytes[stop..]);
        if at > near.len() || is_line_break(&bytes[stop]) {
            return line_end(bytes, from);
        }
    }
}
