//! What the macro writes for a lexer.

use super::table::{EntryId, LexemeId, Scanner};
use crate::source::Classify;
use core::ops::Range;

/// A `str` or a `[u8]`.
pub trait Text: 'static {
    /// None of it.
    fn empty() -> &'static Self;

    /// Its bytes.
    fn bytes(&self) -> &[u8];

    /// The part at `range`, if that is a part.
    fn checked_part(&self, range: Range<usize>) -> Option<&Self>;

    /// The same, where the scanner has found `range`. With no panic in it, a part that nothing
    /// uses costs nothing.
    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &Self {
        self.checked_part(range).unwrap_or(Self::empty())
    }

    /// It as a `str`, if it is one.
    fn as_str(&self) -> Option<&str>;
}

impl Text for str {
    #[inline(always)]
    fn empty() -> &'static Self {
        ""
    }

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn checked_part(&self, range: Range<usize>) -> Option<&Self> {
        self.get(range)
    }

    #[inline(always)]
    fn as_str(&self) -> Option<&str> {
        Some(self)
    }
}

impl Text for [u8] {
    #[inline(always)]
    fn empty() -> &'static Self {
        &[]
    }

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn checked_part(&self, range: Range<usize>) -> Option<&Self> {
        self.get(range)
    }

    #[inline]
    fn as_str(&self) -> Option<&str> {
        str::from_utf8(self).ok()
    }
}

/// A match, and the text that it is in.
pub struct Found<'t, X: ?Sized> {
    pub(super) whole: &'t X,
    /// The place of that text in the input.
    pub(super) base: usize,
    pub(super) start: usize,
    pub(super) end: usize,
}

impl<'t, X: Text + ?Sized> Found<'t, X> {
    /// What matched.
    #[inline(always)]
    pub fn text(&self) -> &'t X {
        self.whole.part(self.start..self.end)
    }

    /// Its place in the input.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.base.wrapping_add(self.start)..self.base.wrapping_add(self.end)
    }
}

/// Why a match gave no token.
pub enum Unmade<E> {
    /// Its action failed.
    Action(E),
    /// `FromStr` refused it. These are the type as it is written, and its real name.
    Unreadable(&'static str, &'static str),
}

/// The token of a match, or `None` for a skip.
pub type Made<T, E> = Result<Option<T>, Unmade<E>>;

/// The value of a terminal whose pattern has no action. The grammar calls its type `written`.
#[inline]
pub fn read<T, X: Text + ?Sized, E>(
    text: &X,
    from_text: impl FnOnce(&str) -> Option<T>,
    written: &'static str,
) -> Result<T, Unmade<E>> {
    let value = text.as_str().and_then(from_text);
    value.ok_or(Unmade::Unreadable(written, core::any::type_name::<T>()))
}

/// The value of a terminal that holds a `&str`, in a lexer of bytes.
#[inline]
pub fn read_str<E>(text: &[u8]) -> Result<&str, Unmade<E>> {
    str::from_utf8(text).map_err(|_| Unmade::Unreadable("&str", "&str"))
}

/// Where a match from `start` to `end` really ends, by its `%extend`.
#[inline(always)]
pub fn extended<X: Text + ?Sized>(
    text: &X,
    start: usize,
    end: usize,
    extend: impl FnOnce(&X, &X) -> Option<usize>,
) -> Option<usize> {
    let rest = text.part(end..text.bytes().len());
    let more = extend(text.part(start..end), rest)?;
    rest.checked_part(0..more).map(|_| end + more)
}

/// A plain lexeme with its start and end, or `None` and the place from which the table must go on.
pub type Quick = (Option<LexemeId>, usize, usize);

/// The part of a grammar's lexer that finds matches.
pub trait Patterns {
    /// What it reads.
    type Text: Text + ?Sized;

    /// Whether what it finds may depend on the parser.
    const ASKS_PARSER: bool;
    /// Whether it has modes or a layout.
    const HAS_MEMORY: bool;
    /// Whether a guard uses a context, so that the text can be read only once.
    const GUARDS_USE_CONTEXT: bool;

    /// Its tables.
    fn scanner() -> &'static Scanner;

    /// Finds the next lexeme from `at`, if that is plain. Unless `EVERY_SKIP` is wanted, it passes
    /// over the plain skips that have no action.
    ///
    /// The macro may write this out as code.
    #[inline(always)]
    fn quick<const EVERY_SKIP: bool>(text: &Self::Text, mode: EntryId, mut at: usize) -> Quick {
        let scanner = Self::scanner();
        while let Some((id, mut end)) = scanner.plain_match(mode, text.bytes(), at) {
            let lexeme = scanner.lexeme(id);
            if lexeme.is_extended {
                let real = extended(text, at, end, |found, rest| Self::extend(id, found, rest));
                let Some(real) = real else { break };
                end = real;
            }
            if EVERY_SKIP || lexeme.terminal.is_some() || lexeme.has_action {
                return (Some(id), at, end);
            }
            at = end;
        }
        (None, at, at)
    }

    /// Runs the guard of `lexeme`, if no guard uses a context.
    fn allows_alone(_lexeme: LexemeId, _found: Found<'_, Self::Text>) -> bool {
        true
    }

    /// Runs the `%extend` of `lexeme`.
    fn extend(lexeme: LexemeId, found: &Self::Text, rest: &Self::Text) -> Option<usize>;
}

/// A grammar's lexer, for a text that lives for `'t`.
pub trait Lexicon<'t>: Classify<Location = usize> + Patterns {
    /// What its actions may fail with.
    type Error;

    /// Runs the action of `lexeme`.
    fn make(
        lexeme: LexemeId,
        found: Found<'t, Self::Text>,
        context: &mut Self::Context,
    ) -> Made<Self::Token, Self::Error>;

    /// Whether that action must wait for those of the rules before it.
    fn waits(lexeme: LexemeId) -> bool;

    /// Runs the guard of `lexeme`.
    fn allows(lexeme: LexemeId, found: Found<'t, Self::Text>, _: &mut Self::Context) -> bool {
        Self::allows_alone(lexeme, found)
    }
}
