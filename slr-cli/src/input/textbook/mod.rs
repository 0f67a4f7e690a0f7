//! Reads grammars as textbooks print them: text → productions → words → [`Source`].

mod lines;
mod lower;
mod words;

pub use words::{EMPTY_WORDS, is_capital};

use super::{File, Source};
use crate::diagnostic::Diagnostic;

/// How a body divides into symbols.
#[derive(Clone, Copy, Debug, Eq, PartialEq, clap::ValueEnum)]
pub enum Style {
    /// Spaces part the symbols: `S -> a A d`
    Spaced,
    /// Each character is a symbol: `S->aAd`
    Compact,
}

pub fn read(file: &File, style: Option<Style>) -> Result<Source, Vec<Diagnostic>> {
    let mut notes = Vec::new();
    lines::productions(&file.text, &mut notes)
        .and_then(|productions| words::rules(&productions, style, &mut notes))
        .and_then(|rules| lower::lower(file, rules, notes))
        .map_err(|error| vec![error])
}
