//! What can be folded: blocks, tables, and long comments and strings.

use crate::document::Document;
use crate::grammar::LuaKind as Kind;
use crate::lines::Lines;
use crate::syntax::{Node, neighbour};
use lsp_types::{FoldingRange, FoldingRangeKind};

pub fn folds(document: &Document) -> Vec<FoldingRange> {
    document.tree().root().descendants().filter_map(|node| fold(node, document.lines())).collect()
}

fn fold(node: Node<'_>, lines: &Lines) -> Option<FoldingRange> {
    let (start_line, end_line) = match node.kind() {
        Kind::Block if node.parent()?.kind() != Kind::Root => {
            let opener = neighbour(node, Node::previous_sibling)?;
            // The `else` or `end` after a branch belongs to the statement around that.
            let closer = node.ancestors().find_map(|node| neighbour(node, Node::next_sibling))?;
            between(opener, closer, lines)?
        }
        Kind::Table => between(node.first_child()?, node.last_child()?, lines)?,
        Kind::Comment | Kind::Quoted => {
            (lines.line(node.span().start), lines.line(node.span().end))
        }
        _ => return None,
    };
    let kind = (node.kind() == Kind::Comment).then_some(FoldingRangeKind::Comment);
    (start_line < end_line).then(|| FoldingRange {
        start_line,
        end_line,
        kind,
        ..Default::default()
    })
}

/// The closer's line stays in sight, as it may open the next fold. A missing closer has no line.
fn between(opener: Node<'_>, closer: Node<'_>, lines: &Lines) -> Option<(u32, u32)> {
    let end = lines.line(closer.span().start).checked_sub(u32::from(!closer.is_missing()))?;
    Some((lines.line(opener.span().start), end))
}
