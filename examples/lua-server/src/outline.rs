//! The named functions and tables of a document, and the locals at its top level.

use crate::document::Document;
use crate::grammar::{LuaField as Field, LuaKind as Kind};
use crate::lines::Lines;
use crate::syntax::Node;
use lsp_types::{DocumentSymbol, SymbolKind};
use slr::lossless::Visit;

/// Writing and reading JSON recurse, so what lies deeper is listed at this depth.
const MAX_DEPTH: usize = 32;
/// A target such as `t[...]` can hold any amount of code.
const MAX_NAME_LEAVES: usize = 64;

pub fn outline(document: &Document) -> Vec<DocumentSymbol> {
    let mut top = Vec::new();
    let mut open: Vec<(Node<'_>, DocumentSymbol)> = Vec::new();
    for visit in document.tree().root().walk() {
        let finished = match visit {
            Visit::Enter(node) => {
                let mut symbols = defined_by(node, document.lines());
                // A node that defines only one name is that symbol, and holds those under it.
                if let [symbol] = &mut symbols[..] {
                    symbol.range = document.lines().range(node.span());
                    if open.len() + 1 < MAX_DEPTH {
                        open.push((node, symbols.remove(0)));
                    }
                }
                symbols
            }
            Visit::Leave(node) => {
                Vec::from_iter(open.pop_if(|(owner, _)| *owner == node).map(|(_, symbol)| symbol))
            }
        };
        for symbol in finished {
            match open.last_mut() {
                Some((_, parent)) => parent.children.get_or_insert_default().push(symbol),
                None => top.push(symbol),
            }
        }
    }
    top
}

fn defined_by(node: Node<'_>, lines: &Lines) -> Vec<DocumentSymbol> {
    match node.kind() {
        Kind::Field => Vec::from_iter(table_field(node, lines)),
        Kind::Stat if node.child(Field::Function).is_some() => {
            Vec::from_iter(function(node, lines))
        }
        Kind::Stat => bindings(node, lines),
        _ => Vec::new(),
    }
}

fn table_field(field: Node<'_>, lines: &Lines) -> Option<DocumentSymbol> {
    symbol(&[field.child(Field::Name)?], kind_of(field.child(Field::Value)?)?, lines)
}

/// `function a.b:c()` or `local function f()`.
fn function(stat: Node<'_>, lines: &Lines) -> Option<DocumentSymbol> {
    let is_in_name =
        |child: &Node<'_>| matches!(child.kind(), Kind::Name | Kind::Dot | Kind::Colon);
    let is_method = stat.child(Field::Method).is_some();
    let kind = if is_method { SymbolKind::METHOD } else { SymbolKind::FUNCTION };
    symbol(&Vec::from_iter(stat.children().filter(is_in_name)), kind, lines)
}

/// `local a, b = ...` or `a.b, c = ...`.
fn bindings(stat: Node<'_>, lines: &Lines) -> Vec<DocumentSymbol> {
    let is_at_top = stat.ancestors().nth(2).is_some_and(|node| node.kind() == Kind::Root);
    let mut values = stat.children_in(Field::Values);
    let mut symbols = Vec::new();
    for child in stat.children() {
        let (name, plain_kind) = match child.field() {
            Some(Field::Targets) => (child, None),
            Some(Field::Names) if child.kind() == Kind::Declared => (
                child.child(Field::Name).unwrap_or(child),
                is_at_top.then_some(SymbolKind::VARIABLE),
            ),
            _ => continue,
        };
        if let Some(kind) = values.next().and_then(kind_of).or(plain_kind) {
            symbols.extend(symbol(&[name], kind, lines));
        }
    }
    symbols
}

fn kind_of(value: Node<'_>) -> Option<SymbolKind> {
    match value.kind() {
        Kind::Table => Some(SymbolKind::OBJECT),
        Kind::Expr if value.child(Field::Body).is_some() => Some(SymbolKind::FUNCTION),
        _ => None,
    }
}

/// The symbol whose name is spelled by `parts`. The protocol allows none with an empty name.
fn symbol(parts: &[Node<'_>], kind: SymbolKind, lines: &Lines) -> Option<DocumentSymbol> {
    let leaves = parts.iter().flat_map(|part| part.leaves()).filter(|leaf| !leaf.is_skipped());
    let name: String =
        leaves.take(MAX_NAME_LEAVES).map(|leaf| String::from_utf8_lossy(leaf.text())).collect();
    if name.is_empty() {
        return None;
    }
    let range = lines.range(parts.first()?.span().start..parts.last()?.span().end);
    #[allow(deprecated, reason = "the field must be given")]
    Some(DocumentSymbol {
        name,
        detail: None,
        kind,
        tags: None,
        deprecated: None,
        range,
        selection_range: range,
        children: None,
    })
}
