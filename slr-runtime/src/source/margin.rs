//! Where a token stands in its line, which tells recovery what the author meant to nest.

use core::ops::Range;

const TAB_WIDTH: usize = 8;

/// The width of the white space that begins a line. Any more than fits counts as the most.
#[derive(Clone, Copy, Debug, Default, Eq, Ord, PartialEq, PartialOrd)]
pub struct Indent(pub(crate) u8);

/// Where a token stands in its line.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Margin {
    /// After another token, or nobody knows.
    Within,
    /// It is white space or has no text, as a newline or a dedent.
    Blank,
    /// Only white space comes before it.
    First(Indent),
}

/// The least of the upper bounds that stand for a margin.
const HINTS: usize = usize::MAX - usize::MAX / 8;
const BLANK_HINT: usize = 256;

impl Margin {
    /// That of the token at `span` in `text`.
    #[inline(always)]
    pub(crate) fn of(text: &[u8], span: Range<usize>) -> Self {
        let (Some(before), Some(own)) = (text.get(..span.start), text.get(span)) else {
            return Self::Within;
        };
        if own.iter().all(u8::is_ascii_whitespace) {
            return Self::Blank;
        }
        let blanks = before.iter().rev().take_while(|&&byte| byte == b' ' || byte == b'\t').count();
        match before.split_at(before.len() - blanks) {
            ([] | [.., b'\n' | b'\r'] | [0xef, 0xbb, 0xbf], blanks) => Self::First(width(blanks)),
            _ => Self::Within,
        }
    }

    /// The `size_hint` by which an iterator of tokens tells the margin of its last.
    ///
    /// A `parse` function takes any iterator, and so can ask it nothing else. The hint is a true
    /// one, as no text has that many tokens, and `map`, `filter` and their like pass it on.
    #[cfg(feature = "lexer")]
    #[inline]
    pub(crate) fn as_hint(self) -> (usize, Option<usize>) {
        match self {
            Self::Within => (0, None),
            Self::Blank => (0, Some(HINTS + BLANK_HINT)),
            Self::First(Indent(width)) => (0, Some(HINTS + usize::from(width))),
        }
    }

    #[inline]
    pub(crate) fn from_hint((_, most): (usize, Option<usize>)) -> Self {
        match most.and_then(|most| most.checked_sub(HINTS)) {
            Some(BLANK_HINT) => Self::Blank,
            Some(width) => u8::try_from(width).map_or(Self::Within, |it| Self::First(Indent(it))),
            None => Self::Within,
        }
    }
}

#[inline]
fn width(blanks: &[u8]) -> Indent {
    let mut width = 0;
    for &byte in blanks {
        width += if byte == b'\t' { TAB_WIDTH - width % TAB_WIDTH } else { 1 };
    }
    Indent(width.try_into().unwrap_or(u8::MAX))
}
