//! What a grammar must be like to have a lossless tree.

use super::names::Names;
use slr_syntax::{Diagnostics, GrammarEnum};

/// The runtime has 16 bits for a kind or a lexeme, and 13 for a field.
const MAX_KINDS: usize = 60_000;
const MAX_FIELDS: usize = 8_000;

/// Takes `#[lossless]` away if it cannot be served, which is reported.
pub(crate) fn check(source: &mut GrammarEnum, diagnostics: &mut Diagnostics) {
    let Some(lossless) = &source.lossless else { return };
    let names = Names::new(source);
    let message = match &source.lexer {
        _ if cfg!(not(feature = "lossless")) => {
            "a lossless tree needs the feature `lossless`: add it to the `features` of `slr` in Cargo.toml".into()
        }
        None => "a lossless tree needs the text, and so a generated lexer: give the grammar a `#[regex]` or a `#[skip]`".into(),
        Some(lexer) if lexer.guards_use_context(&source.options) => {
            "a lossless tree is read again from any place, so no guard of a pattern may use a context; \
             use a mode or `#[contextual]` instead".into()
        }
        Some(lexer) if names.codes.len().max(lexer.matches.len()) > MAX_KINDS || names.fields.len() > MAX_FIELDS => {
            format!("a lossless tree may have at most {MAX_KINDS} symbols or patterns, and {MAX_FIELDS} fields")
        }
        Some(_) => return,
    };
    diagnostics.error(lossless.place, message);
    source.lossless = None;
}
