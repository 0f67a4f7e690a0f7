//! The errors of a document.

use crate::document::Document;
use crate::grammar::{Lua, LuaKind};
use lsp_types::{Diagnostic, DiagnosticSeverity};
use slr::LexError;

pub fn diagnostics(document: &Document) -> Vec<Diagnostic> {
    let tree = document.tree();
    let mut errors = Vec::new();
    for error in tree.errors() {
        errors.push((error.span().unwrap_or_default(), error.to_string()));
    }
    // The actions of these tokens find faults such as `3x`, and the tree runs no action.
    for leaf in tree.root().leaves() {
        if matches!(leaf.kind(), LuaKind::Numeral | LuaKind::Quoted)
            && let Some((Err(LexError::Action(error)), _)) = Lua::lex(leaf.text()).next()
        {
            errors.push((leaf.span(), error.to_string()));
        }
    }
    errors.sort_by_key(|(span, _)| span.start);
    Vec::from_iter(errors.into_iter().map(|(span, message)| Diagnostic {
        range: document.lines().range(span),
        severity: Some(DiagnosticSeverity::ERROR),
        source: Some("slr".into()),
        message,
        ..Diagnostic::default()
    }))
}
