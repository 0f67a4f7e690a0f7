//! The keywords that may come at the cursor.

use crate::document::Document;
use crate::grammar::LuaKind as Kind;
use crate::syntax::keyword;
use lsp_types::{CompletionItem, CompletionItemKind, Position};

pub fn completion(document: &Document, cursor: Position) -> Vec<CompletionItem> {
    let Some(start) = word_start(document, document.lines().offset(cursor)) else {
        return Vec::new();
    };
    let keywords = document.tree().expected_at(start).into_iter().filter_map(keyword);
    Vec::from_iter(keywords.map(|text| CompletionItem {
        label: text.into(),
        kind: Some(CompletionItemKind::KEYWORD),
        ..CompletionItem::default()
    }))
}

/// Where a keyword would begin: in place of the word being typed, which the client filters by.
/// There is no such place in a comment or a literal, or right after one.
fn word_start(document: &Document, cursor: usize) -> Option<usize> {
    if document.shebang().is_some_and(|line| cursor <= line.end) {
        return None;
    }
    let Some(leaf) = cursor.checked_sub(1).and_then(|last| document.tree().leaf_at(last)) else {
        return Some(cursor);
    };
    match leaf.kind() {
        Kind::Comment | Kind::Error | Kind::Numeral | Kind::Quoted => None,
        kind if kind == Kind::Word || keyword(kind).is_some() => Some(leaf.span().start),
        _ => Some(cursor),
    }
}
