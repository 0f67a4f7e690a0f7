//! What several features ask of Lua's tree.

use crate::grammar::LuaKind;
use std::iter::successors;

pub type Node<'t> = slr::lossless::Node<'t, LuaKind>;

/// The text of `kind`, if it is a keyword.
pub fn keyword(kind: LuaKind) -> Option<&'static str> {
    kind.text().filter(|text| text.starts_with(char::is_alphabetic))
}

/// The nearest sibling in one direction that is part of the parent's rule.
pub fn neighbour<'t>(node: Node<'t>, step: fn(Node<'t>) -> Option<Node<'t>>) -> Option<Node<'t>> {
    successors(step(node), |&sibling| step(sibling))
        .find(|sibling| !sibling.is_skipped() && !sibling.is_error())
}
