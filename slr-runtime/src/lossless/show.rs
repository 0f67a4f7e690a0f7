//! Prints and compares trees.

use super::kind::Kind;
use super::node::Node;
use super::tree::Tree;
use super::walk::Visit;
use crate::lexer::Text;
use alloc::string::{String, ToString};
use core::fmt;

/// The outline is indented no further than this, so that its size stays linear.
const MAX_INDENT: usize = 100;

impl<K: Kind> Node<'_, K> {
    fn show_text(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", String::from_utf8_lossy(self.text().bytes()))
    }

    fn show_line(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for visit in self.walk() {
            let (Visit::Enter(node) | Visit::Leave(node)) = visit;
            if node.is_skipped() && node != self {
                continue;
            }
            if let Visit::Leave(_) = visit {
                f.write_str(if node.is_leaf() { "" } else { ")" })?;
                continue;
            }
            if node != self {
                f.write_str(" ")?;
                node.named_field().map_or(Ok(()), |(_, name)| write!(f, "{name}:"))?;
            }
            match node.is_leaf() {
                _ if node.is_missing() => write!(f, "<missing {:?}>", node.kind()),
                true if node.span().is_empty() => write!(f, "{:?}", node.kind()),
                true => node.show_text(f),
                false => write!(f, "({:?}", node.kind()),
            }?;
        }
        Ok(())
    }

    fn show_outline(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut depth = 0;
        for visit in self.walk() {
            let Visit::Enter(node) = visit else {
                depth -= 1;
                continue;
            };
            if depth > 0 {
                write!(f, "\n{:1$}", "", 2 * depth.min(MAX_INDENT))?;
                node.named_field().map_or(Ok(()), |(_, name)| write!(f, "{name}: "))?;
            }
            write!(f, "{:?} {:?}", node.kind(), node.span())?;
            if node.is_missing() {
                f.write_str(" missing")?;
            } else if node.is_leaf() {
                f.write_str(" ")?;
                node.show_text(f)?;
            }
            depth += 1;
        }
        Ok(())
    }
}

impl<K: Kind> fmt::Display for Node<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.alternate() { self.show_outline(f) } else { self.show_line(f) }
    }
}

impl<K: Kind> fmt::Debug for Node<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?}", self.kind(), self.span())
    }
}

impl<K: Kind> fmt::Display for Tree<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl<K: Kind> fmt::Debug for Tree<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Two trees are equal if their texts, their nodes and their errors are.
impl<K: Kind> PartialEq for Tree<K> {
    fn eq(&self, other: &Self) -> bool {
        let facts = |visit: Visit<Node<'_, K>>| {
            let Visit::Enter(node) = visit else { return None };
            Some((
                node.kind(),
                node.field(),
                node.span(),
                [node.is_leaf(), node.is_missing(), node.is_error()],
            ))
        };
        let errors =
            |tree: &Self| tree.errors().into_iter().map(|error| (error.to_string(), error));
        self.text().bytes() == other.text().bytes()
            && self.root().walk().map(facts).eq(other.root().walk().map(facts))
            && errors(self).eq(errors(other))
    }
}

impl<K: Kind> Eq for Tree<K> {}
