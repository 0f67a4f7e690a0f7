//! What people do to a file while they type, and whether a parser keeps the rest of it in shape.

pub mod lua;

use fastrand::Rng;
use std::ops::Range;

/// The span of a statement, and how many blocks are around it.
pub type Statement = (Range<usize>, usize);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mishap {
    TokenDropped,
    CloserDropped,
    LineCutShort,
    LineHalfTyped,
}

impl Mishap {
    pub const ALL: [Self; 4] =
        [Self::TokenDropped, Self::CloserDropped, Self::LineCutShort, Self::LineHalfTyped];
}

/// What it takes to spoil the files of a language.
pub struct Dialect {
    /// The tokens with text of a valid file.
    pub tokens: fn(&str) -> Vec<Range<usize>>,
    pub statements: fn(&str) -> Vec<Statement>,
    pub is_valid: fn(&str) -> bool,
    pub closers: &'static [&'static str],
    pub half_typed: &'static [&'static str],
}

/// A valid file, and an edit that makes it invalid.
pub struct Case<'a> {
    pub text: &'a str,
    pub removed: Range<usize>,
    pub inserted: String,
}

impl Case<'_> {
    pub fn broken(&self) -> String {
        [&self.text[..self.removed.start], &self.inserted, &self.text[self.removed.end..]].concat()
    }

    /// The first statement that the edit did not touch, and that `parser` no longer finds in its
    /// place and at its depth. It is judged by what it found itself in the valid file.
    pub fn lost(&self, parser: impl Fn(&str) -> Vec<Statement>) -> Option<Statement> {
        let found = std::collections::HashSet::<Statement>::from_iter(parser(&self.broken()));
        let moved = |at: usize| at - self.removed.len() + self.inserted.len();
        parser(self.text).into_iter().find(|(span, depth)| {
            let span = match span {
                _ if span.end <= self.removed.start => span.clone(),
                _ if span.start >= self.removed.end => moved(span.start)..moved(span.end),
                _ => return false,
            };
            !found.contains(&(span, *depth))
        })
    }
}

/// Any of `items`, alike on every platform.
fn pick<'a, T>(items: &'a [T], rng: &mut Rng) -> Option<&'a T> {
    (!items.is_empty()).then(|| &items[rng.u32(..items.len() as u32) as usize])
}

impl Dialect {
    /// So many cases from `files`, which must be valid.
    pub fn cases<'a>(
        &self,
        files: &'a [String],
        mishap: Mishap,
        count: usize,
        seed: u64,
    ) -> Vec<Case<'a>> {
        let mut rng = Rng::with_seed(seed);
        let cases = std::iter::repeat_with(|| self.case(pick(files, &mut rng)?, mishap, &mut rng));
        cases.flatten().filter(|case| !(self.is_valid)(&case.broken())).take(count).collect()
    }

    fn case<'a>(&self, text: &'a str, mishap: Mishap, rng: &mut Rng) -> Option<Case<'a>> {
        let mut tokens = (self.tokens)(text);
        let (removed, inserted) = match mishap {
            Mishap::TokenDropped | Mishap::CloserDropped => {
                if mishap == Mishap::CloserDropped {
                    tokens.retain(|span| self.closers.contains(&&text[span.clone()]));
                }
                let span = pick(&tokens, rng)?.clone();
                // Its neighbours must not run together.
                let is_between_words =
                    [text[..span.start].chars().next_back(), text[span.end..].chars().next()]
                        .iter()
                        .all(|side| side.is_some_and(|c| !c.is_whitespace()));
                (span, if is_between_words { " " } else { "" }.to_owned())
            }
            Mishap::LineCutShort => {
                let start = pick(&tokens, rng)?.end;
                let end =
                    text[start..].find(['\n', '\r']).map_or(text.len(), |length| start + length);
                let last = tokens.iter().rfind(|span| span.start < end)?;
                if last.start < start || last.end > end {
                    return None;
                }
                (start..end, String::new())
            }
            Mishap::LineHalfTyped => {
                let start = pick(&(self.statements)(text), rng)?.0.start;
                let line = text[..start].rfind('\n').map_or(0, |at| at + 1);
                let indent = Some(&text[line..start]).filter(|it| it.trim().is_empty())?;
                (line..line, format!("{indent}{}\n", pick(self.half_typed, rng)?))
            }
        };
        Some(Case { text, removed, inserted })
    }
}
