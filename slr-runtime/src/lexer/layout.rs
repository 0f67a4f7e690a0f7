//! Newlines, indents and dedents, from the line breaks in skipped text.
//!
//! Two indentations compare as texts: one is deeper if it begins with the other. So a tab is never
//! taken for some number of spaces.

use super::diagnose::is_line_break;
use super::flaw::{Flaw, Kind, Sequel};
use super::table::{Layout, LexemeId};
use crate::table::TerminalId;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, Copy, Eq, PartialEq)]
enum Phase {
    /// In the white space at the start of a line.
    Measuring,
    /// Past that, and before the line's first token.
    Measured,
    Inside,
}

/// Tells whether the parser can take a lexeme of the layout.
pub(super) type CanTake<'a> = &'a mut dyn FnMut(LexemeId) -> bool;

#[derive(Clone, Eq, PartialEq)]
pub(super) struct Lines {
    phase: Phase,
    /// Whether a token has come since the last newline.
    has_token: bool,
    /// Whether a line break has come after those tokens, and is still to be dealt with.
    is_pending: bool,
    /// Whether the parser refused the last newline.
    is_continued: bool,
    /// The indentation of this line, and where it begins.
    indentation: Vec<u8>,
    line_start: usize,
    /// The indentation of the innermost block, and the length of that of each around it.
    deepest: Vec<u8>,
    outer: Vec<usize>,
    /// The depths of the blocks whose indent a repair has dropped, or whose dedent it has added.
    /// They get no dedent, so that the parser and the lexer stay in step.
    ignored: Vec<usize>,
    /// Whether a repair has put this line in the innermost block, whatever its indentation.
    is_excused: bool,
    open_brackets: usize,
}

impl Lines {
    pub fn new() -> Self {
        Self {
            phase: Phase::Measuring,
            has_token: false,
            is_pending: false,
            is_continued: false,
            indentation: Vec::new(),
            line_start: 0,
            deepest: Vec::new(),
            outer: Vec::new(),
            ignored: Vec::new(),
            is_excused: false,
            open_brackets: 0,
        }
    }

    /// Whether more tokens and blanks on this line would change nothing here.
    pub fn is_at_rest(&self) -> bool {
        self.phase == Phase::Inside && self.has_token
    }

    /// These lines without what is of no more use just after a token.
    pub fn at_rest(&self) -> Self {
        Self { indentation: Vec::new(), line_start: 0, ..self.clone() }
    }

    /// Notes that the first line begins at `start`.
    pub fn begin_at(&mut self, start: usize) {
        self.line_start = self.line_start.max(start);
    }

    /// Notes a token that a repair has dropped.
    pub fn drop_token(&mut self) {
        self.phase = Phase::Inside;
        self.is_excused = false;
    }

    /// Keeps this line in the innermost block, since a repair has dropped its dedent.
    pub fn excuse(&mut self) {
        self.is_excused = self.phase != Phase::Inside;
    }

    /// Opens a block for an indent that a repair adds. It holds this line, and any deeper ones after.
    pub fn add_indent(&mut self) {
        self.outer.push(self.deepest.len());
        self.excuse();
    }

    /// Ends the innermost block that the parser knows of, for a dedent that a repair adds.
    pub fn add_dedent(&mut self) {
        self.is_excused = false;
        let mut depths = (1..=self.outer.len()).rev();
        if let Some(depth) = depths.find(|depth| self.ignored.binary_search(depth).is_err()) {
            self.ignored.insert(self.ignored.partition_point(|&it| it < depth), depth);
        }
    }

    /// Whether the innermost block was added by a repair, and has no indentation of its own.
    fn is_in_added_block(&self) -> bool {
        self.outer.last() == Some(&self.deepest.len())
    }

    /// Says that a repair has dropped the indent that was last given.
    pub fn ignore_block(&mut self) {
        self.ignored.push(self.outer.len());
    }

    /// Ends the ignored blocks that this line is outside of. An added one takes on a deeper line.
    pub fn follow_repairs(&mut self) {
        if self.phase == Phase::Inside || self.is_excused {
            return;
        }
        while self.ignored.last() == Some(&self.outer.len())
            && (self.is_in_added_block() || !self.indentation.starts_with(&self.deepest))
        {
            self.ignored.pop();
            self.deepest.truncate(self.outer.pop().unwrap_or(0));
        }
        if self.is_in_added_block() && self.indentation.starts_with(&self.deepest) {
            self.deepest.clone_from(&self.indentation);
        }
    }

    /// Notes skipped `text`, which begins at `start`.
    pub fn skip(&mut self, mut text: &[u8], start: usize) {
        if self.open_brackets > 0 {
            return;
        }
        if let Some(first) = text.iter().position(is_line_break) {
            self.is_pending |= self.phase == Phase::Inside;
            let after_last = text.iter().rposition(is_line_break).unwrap_or(first) + 1;
            text = &text[after_last..];
            self.line_start = start + after_last;
            self.indentation.clear();
            self.phase = Phase::Measuring;
        }
        for &byte in text {
            match byte {
                _ if self.phase != Phase::Measuring => break,
                b' ' | b'\t' => self.indentation.push(byte),
                // A form feed, after which Python too counts afresh.
                0x0c => {
                    self.line_start += self.indentation.len() + 1;
                    self.indentation.clear();
                }
                _ => self.phase = Phase::Measured,
            }
        }
    }

    /// Notes skipped text whose line breaks do not count.
    pub fn join(&mut self) {
        if self.phase == Phase::Measuring {
            self.phase = Phase::Measured;
        }
    }

    /// Notes the end of the input, which ends the line and every block.
    pub fn end(&mut self) {
        self.is_pending |= self.phase == Phase::Inside && self.has_token;
        self.indentation.clear();
        self.phase = Phase::Measured;
        self.is_excused = false;
    }

    /// The newline that is due, if the parser may be given it.
    pub fn newline(&mut self, layout: &Layout, is_wanted: CanTake<'_>) -> Option<LexemeId> {
        if !self.is_pending {
            return None;
        }
        let lexeme = layout.newline.filter(|_| self.has_token);
        if let Some(lexeme) = lexeme
            && is_wanted(lexeme)
        {
            return Some(lexeme);
        }
        self.is_continued = lexeme.is_some();
        self.is_pending = false;
        None
    }

    /// The indent or dedent that is due before the first token of a line.
    pub fn dent(
        &self,
        layout: &Layout,
        token_end: usize,
        can_take: CanTake<'_>,
    ) -> Option<Result<(LexemeId, Range<usize>), Flaw>> {
        let (indent, dedent) =
            layout.dents.filter(|_| self.phase != Phase::Inside && !self.is_excused)?;
        let (line, deepest) = (&self.indentation, &self.deepest);
        let span = self.line_start..self.line_start + line.len();
        let due = if self.is_in_added_block() {
            (dedent, token_end..token_end)
        } else if line == deepest {
            return None;
        } else if line.starts_with(deepest) {
            (indent, span)
        } else if deepest.starts_with(line) && self.outer.binary_search(&line.len()).is_ok() {
            (dedent, token_end..token_end)
        } else if self.is_continued {
            return None;
        } else {
            return Some(Err(self.misaligned(span)));
        };
        if self.is_continued && !can_take(due.0) { None } else { Some(Ok(due)) }
    }

    fn misaligned(&self, span: Range<usize>) -> Flaw {
        let message = match self.deepest.starts_with(&self.indentation) {
            true => "this line's indentation matches no block that is open",
            false => "this line's indentation mixes tabs and spaces otherwise than its block's",
        };
        Flaw::new(Kind::Malformed, message.into(), span, Sequel::Realign)
    }

    /// Takes the line for one of the block whose indentation is nearest its own.
    pub fn realign(&mut self) {
        let width = |text: &[u8]| {
            text.iter().fold(0, |sum, &it| if it == b'\t' { sum / 8 * 8 + 8 } else { sum + 1 })
        };
        let (own, mut nearest): (usize, _) = (width(&self.indentation), self.deepest.len());
        for &length in self.outer.iter().rev() {
            if width(&self.deepest[..length]).abs_diff(own)
                >= width(&self.deepest[..nearest]).abs_diff(own)
            {
                break;
            }
            nearest = length;
        }
        self.indentation = self.deepest[..nearest].into();
    }

    /// Makes way for a text that begins at `start`, in place of a token that was not taken. If that
    /// began its line, the text brings its own indentation.
    pub fn forget_rejected(&mut self, start: usize) {
        if core::mem::take(&mut self.is_pending) {
            self.phase = Phase::Inside;
        } else if self.phase != Phase::Inside {
            self.phase = Phase::Measuring;
            self.indentation.clear();
            self.line_start = start;
        }
    }

    /// Notes that `lexeme`, which is a `terminal` or else text that is no token, has been given.
    pub fn take(
        &mut self,
        layout: &Layout,
        lexeme: Option<LexemeId>,
        terminal: Option<TerminalId>,
    ) {
        match (lexeme, layout.dents) {
            (Some(_), _) if lexeme == layout.newline => {
                self.has_token = false;
                self.is_continued = false;
                self.is_pending = false;
            }
            (Some(it), Some((indent, _))) if it == indent => {
                self.outer.push(self.deepest.len());
                self.deepest.clone_from(&self.indentation);
            }
            (Some(it), Some((_, dedent))) if it == dedent => {
                self.deepest.truncate(self.outer.pop().unwrap_or(0));
            }
            _ => {
                self.has_token = true;
                self.phase = Phase::Inside;
                self.is_excused = false;
                if layout.brackets.iter().any(|&(open, _)| Some(open) == terminal) {
                    self.open_brackets += 1;
                } else if layout.brackets.iter().any(|&(_, close)| Some(close) == terminal) {
                    self.open_brackets = self.open_brackets.saturating_sub(1);
                }
            }
        }
    }
}
