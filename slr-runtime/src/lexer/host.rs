//! What a lexer asks of those around it.

use super::table::{LexemeId, Scanner};
use crate::source::Leeway;
use crate::table::TerminalId;
use core::ops::Range;

/// What the end of a text means.
#[derive(Clone, Copy, Eq, PartialEq)]
pub enum Ending {
    /// The input ends.
    Final,
    /// More may come, which begins with a new token.
    Between,
    /// More may come, which may go on with the last token.
    Open,
}

/// The parser and the user's code. Places count from the start of the current text.
pub trait Host {
    /// Whether the parser can take `terminal` next.
    fn can_take(&mut self, terminal: TerminalId) -> bool;

    /// Whether it could with `leeway`.
    fn could_take(&mut self, terminal: TerminalId, leeway: Leeway) -> bool;

    /// Whether the guard of `lexeme` allows the text at `span`.
    fn allows(&mut self, lexeme: LexemeId, span: Range<usize>) -> bool;

    /// Where a match of `lexeme` at `span` really ends, if anywhere.
    fn extend(&mut self, lexeme: LexemeId, span: Range<usize>) -> Option<usize>;

    /// Says that a skip with no action was passed over. Its `span` counts from the start of the input.
    fn skipped(&mut self, _lexeme: LexemeId, _span: Range<usize>) {}
}

pub(super) fn can_take(scanner: &Scanner, host: &mut dyn Host, id: LexemeId) -> bool {
    scanner.lexeme(id).terminal.is_some_and(|terminal| host.can_take(terminal))
}
