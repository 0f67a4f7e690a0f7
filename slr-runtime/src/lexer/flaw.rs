//! What is wrong with a text, in words that name it.

use super::table::{Noun, first_char};
use crate::error::{LexError, Malformed};
use crate::table::TerminalId;
use alloc::format;
use alloc::string::String;
use core::ops::Range;

const MAX_SHOWN: usize = 40;

#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Kind {
    Unrecognized,
    Malformed,
}

/// How the lexer gets past a flaw.
#[derive(Clone, Copy)]
pub(super) enum Sequel {
    /// It goes on from this place in the current text.
    GoOnAt(usize),
    /// It leaves the mode that is never closed.
    LeaveMode,
    /// It leaves every mode, since one has swallowed the ends of those around it.
    LeaveAllModes,
    /// It takes the line for one of the nearest block.
    Realign,
}

/// Text that is no token.
pub struct Flaw {
    pub(super) kind: Kind,
    pub(super) sequel: Sequel,
    /// The text in quotes, if it would be a token in another place.
    pub(super) misplaced: Option<String>,
    /// Whether all the rest was searched for its end.
    pub(super) has_searched: bool,
    /// What is wrong.
    pub message: String,
    /// Where.
    pub span: Range<usize>,
    /// The terminal that it was likely meant to be.
    pub meant: Option<TerminalId>,
}

impl Flaw {
    pub(super) fn new(kind: Kind, message: String, span: Range<usize>, sequel: Sequel) -> Self {
        Self { kind, sequel, misplaced: None, has_searched: false, message, span, meant: None }
    }

    pub(crate) fn error<E>(&self) -> LexError<E> {
        match self.kind {
            Kind::Unrecognized => LexError::Unrecognized,
            Kind::Malformed => LexError::Malformed(Malformed(self.message.clone())),
        }
    }
}

/// `text` in backticks, on one line, and cut if it is long.
pub(super) fn quoted(text: &[u8]) -> String {
    let text = String::from_utf8_lossy(&text[..text.len().min(4 * MAX_SHOWN + 4)]);
    let mut shown = String::from("`");
    for (count, c) in text.chars().enumerate() {
        match c {
            _ if count == MAX_SHOWN => return shown + "...`",
            _ if is_invisible(c) => shown.extend(c.escape_default()),
            _ => shown.push(c),
        }
    }
    shown + "`"
}

fn is_invisible(c: char) -> bool {
    !matches!(c, '"' | '\'' | '\\') && c.escape_debug().len() > 1
}

/// The length of the character that `text` begins with, or 1 for a byte that begins none.
pub(super) fn first_length(text: &[u8]) -> usize {
    first_char(text).map_or(1, char::len_utf8)
}

/// For `text`, which is not empty.
pub(super) fn unexpected(text: &[u8]) -> String {
    let name = match first_char(text) {
        _ if first_length(text) < text.len() => return format!("unexpected {}", quoted(text)),
        None => return format!("unexpected byte 0x{:02X}", text[0]),
        Some(' ') => " (a space)",
        Some('\t') => " (a tab)",
        Some('\n' | '\r') => " (a line break)",
        Some(_) => "",
    };
    format!("unexpected character {}{name}", quoted(text))
}

pub(super) fn is_quote(byte: &u8) -> bool {
    matches!(byte, b'"' | b'\'' | b'`')
}

/// "this string", or the like, for what `opening` began.
pub(super) fn this(noun: Noun, opening: &[u8]) -> String {
    match noun {
        Noun::Comment => "this comment".into(),
        Noun::Label(label) => {
            let bare = ["a ", "an ", "the "].iter().find_map(|article| label.strip_prefix(article));
            format!("this {}", bare.unwrap_or(label))
        }
        Noun::Unnamed if opening.iter().any(is_quote) && !opening.starts_with(b"<<") => {
            "this string".into()
        }
        Noun::Unnamed => format!("this {}", quoted(opening.trim_ascii())),
    }
}

pub(super) fn unclosed(noun: Noun, opening: &[u8]) -> String {
    format!("{} is never closed", this(noun, opening))
}

/// For a `text` that `FromStr` has refused. The grammar calls the type `written`.
pub(super) fn unreadable(text: &[u8], written: &str, real: &str) -> String {
    let is_integer = real
        .strip_prefix(['u', 'i'])
        .is_some_and(|bits| bits == "size" || bits.parse::<u8>().is_ok());
    let digits = text.strip_prefix(b"-").or(text.strip_prefix(b"+")).unwrap_or(text);
    if is_integer && !digits.is_empty() && digits.iter().all(u8::is_ascii_digit) {
        format!("{} does not fit in `{written}`", quoted(text))
    } else {
        format!("{} is not a valid `{written}`", quoted(text))
    }
}
