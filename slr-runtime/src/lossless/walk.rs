//! Goes through a tree with no recursion and no stack.

use super::kind::Kind;
use super::node::Node;
use core::iter::successors;

/// A step of [`Node::walk`].
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Visit<N> {
    /// It comes before the children.
    Enter(N),
    /// It comes after them.
    Leave(N),
}

impl<K: Kind> Node<'_, K> {
    /// Enters and leaves itself and all under it, leaves too, in the order of the text.
    pub fn walk(self) -> impl Iterator<Item = Visit<Self>> + Clone {
        successors(Some(Visit::Enter(self)), move |&visit| match visit {
            Visit::Enter(node) => Some(node.first_child().map_or(Visit::Leave(node), Visit::Enter)),
            Visit::Leave(node) if node == self => None,
            Visit::Leave(node) => {
                node.next_sibling().map(Visit::Enter).or_else(|| node.parent().map(Visit::Leave))
            }
        })
    }

    /// Itself and all under it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> + Clone {
        self.walk()
            .filter_map(|visit| if let Visit::Enter(node) = visit { Some(node) } else { None })
    }
}
