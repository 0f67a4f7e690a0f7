//! A leaf or a node of a tree.

use super::build::BYTE_ORDER_MARK;
use super::element::Role;
use super::forest::Forest;
use super::kind::{Code, Kind};
use super::spine::Address;
use crate::lexer::{LexemeId, Scanner, Text};
use core::hash::{Hash, Hasher};
use core::iter::successors;
use core::ops::Range;

/// A leaf or a node of a [`Tree`](super::Tree). Two are equal if they are the same of the same tree.
pub struct Node<'t, K: Kind> {
    pub(super) tree: View<'t, K>,
    pub(super) address: Address,
}

/// What a node needs of its tree.
pub(super) struct View<'t, K: Kind> {
    pub text: &'t K::Text,
    pub forest: &'t Forest,
    pub scanner: &'static Scanner,
}

impl<'t, K: Kind> Node<'t, K> {
    #[inline]
    fn at(self, address: Address) -> Self {
        Self { address, ..self }
    }

    #[inline]
    pub(super) fn role(self) -> Role {
        self.tree.forest.element(self.address).role()
    }

    /// Its variant, or `Root`, `Space`, `Comment` or `Error`.
    pub fn kind(self) -> K {
        let (element, table) =
            (self.tree.forest.element(self.address), self.tree.forest.language.table);
        let code = match element.role() {
            Role::Token | Role::Dropped => {
                let terminal = self.tree.scanner.lexeme(LexemeId(element.code.into())).terminal;
                terminal.map_or(Code::error(table), |terminal| Code(terminal.0 as u16))
            }
            Role::Skip if element.code == BYTE_ORDER_MARK || is_space(self.text()) => {
                Code::space(table)
            }
            Role::Skip => Code::comment(table),
            _ => Code(element.code),
        };
        K::VOCABULARY.kinds[usize::from(code.0)]
    }

    /// The name that its parent's rule gives it.
    pub fn field(self) -> Option<K::Field> {
        Some(self.named_field()?.0)
    }

    pub(super) fn named_field(self) -> Option<(K::Field, &'static str)> {
        Some(K::VOCABULARY.fields[self.tree.forest.field(self.address).place()?])
    }

    /// The bytes that it covers. Only the root begins or ends with something that is skipped.
    pub fn span(self) -> Range<usize> {
        self.tree.forest.span(self.address)
    }

    /// The text there.
    pub fn text(self) -> &'t K::Text {
        self.tree.text.part(self.span())
    }

    /// Whether it is a token, a skip, text that is neither, or something missing.
    pub fn is_leaf(self) -> bool {
        self.role().is_leaf()
    }

    /// Whether it is white space or a comment.
    pub fn is_skipped(self) -> bool {
        self.role() == Role::Skip
    }

    /// Whether a repair has added it: a token, or a hole for a whole phrase. It has no text.
    pub fn is_missing(self) -> bool {
        self.role() == Role::Missing
    }

    /// Whether it is a node around what a repair has dropped, or text that the lexer has refused.
    /// That has the kind of a terminal if it stands for one, as a string with no end does.
    pub fn is_error(self) -> bool {
        matches!(self.role(), Role::Junk | Role::Flaw)
    }

    /// The node that it is a child of. The root has none.
    pub fn parent(self) -> Option<Self> {
        Some(self.at(self.tree.forest.parent(self.address)?))
    }

    /// Itself, its parent, and so on up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        successors(Some(self), |node| node.parent())
    }

    /// Its first child.
    pub fn first_child(self) -> Option<Self> {
        // The way up from the first leaf is long in a deep tree, and the way back in a wide one.
        let (mut up, mut back) =
            (self.at(self.tree.forest.first(self.address)), self.last_child()?);
        loop {
            match (up.parent().filter(|&parent| parent != self), back.previous_sibling()) {
                (None, _) => return Some(up),
                (_, None) => return Some(back),
                (Some(parent), Some(previous)) => (up, back) = (parent, previous),
            }
        }
    }

    /// Its last child.
    pub fn last_child(self) -> Option<Self> {
        let forest = self.tree.forest;
        (forest.first(self.address) != self.address).then(|| self.at(forest.previous(self.address)))
    }

    /// The child after it.
    pub fn next_sibling(self) -> Option<Self> {
        let parent = self.parent()?;
        let next = self.at(self.tree.forest.next(self.address));
        next.ancestors().take_while(|&node| node != parent).last()
    }

    /// The child before it.
    pub fn previous_sibling(self) -> Option<Self> {
        let forest = self.tree.forest;
        let first = forest.first(self.address);
        (first != forest.first(self.parent()?.address)).then(|| self.at(forest.previous(first)))
    }

    /// Its children from left to right, with those that are skipped.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        successors(self.first_child(), |node| node.next_sibling())
    }

    /// Those that have this `field`.
    pub fn children_in(self, field: K::Field) -> impl Iterator<Item = Self> + Clone {
        self.children().filter(move |child| child.field() == Some(field))
    }

    /// The first of those.
    pub fn child(self, field: K::Field) -> Option<Self> {
        self.children_in(field).next()
    }

    /// The leaves that spell its text, in order.
    pub fn leaves(self) -> impl Iterator<Item = Self> + Clone {
        let forest = self.tree.forest;
        forest.leaves(forest.first(self.address), self.address).map(move |leaf| self.at(leaf))
    }
}

fn is_space(text: &(impl Text + ?Sized)) -> bool {
    text.as_str().is_some_and(|text| text.chars().all(char::is_whitespace))
}

impl<K: Kind> Clone for View<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: Kind> Copy for View<'_, K> {}

impl<K: Kind> Clone for Node<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: Kind> Copy for Node<'_, K> {}

impl<K: Kind> PartialEq for Node<'_, K> {
    fn eq(&self, other: &Self) -> bool {
        self.address == other.address && core::ptr::eq(self.tree.forest, other.tree.forest)
    }
}

impl<K: Kind> Eq for Node<'_, K> {}

impl<K: Kind> Hash for Node<'_, K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.address.hash(state);
    }
}
