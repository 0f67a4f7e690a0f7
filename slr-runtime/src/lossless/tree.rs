//! A tree with its text.

use super::element::Role;
use super::forest::Forest;
use super::kind::{Kind, Lossless, Text};
use super::node::{Node, View};
use super::reparse::{self, Before};
use super::spine::Address;
use crate::error::Error;
use crate::lexer::{Scanner, Text as _};
use crate::table::{StartId, TerminalId};
use alloc::borrow::ToOwned;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::fmt;
use core::ops::Range;

type Parse<X> = fn(&X, StartId, Option<Before<'_>>) -> (Forest, Range<usize>);
type Expected<X> = fn(&X, &Forest, usize, bool) -> Vec<TerminalId>;

/// A text and its syntax. The leaves spell the text, whether or not that is valid.
///
/// A clone is cheap, and is not changed by an edit to the other. `{}` prints the tree on one line,
/// without what is skipped, and `{:#}` prints an outline of all of it.
pub struct Tree<K: Kind> {
    text: Arc<<K::Text as ToOwned>::Owned>,
    pub(super) forest: Arc<Forest>,
    scanner: &'static Scanner,
    parse: Parse<K::Text>,
    expected: Expected<K::Text>,
}

/// Why an edit was refused: its range is not a part of the text.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct EditError {
    range: Range<usize>,
    length: usize,
}

/// The tree of `text`, as the start symbol `start`.
pub fn parse_lossless<G: Lossless>(text: &G::Text, start: StartId) -> Tree<G::Kind> {
    Tree {
        forest: Arc::new(reparse::parse::<G>(text, start, None).0),
        text: Arc::new(text.to_owned()),
        scanner: G::scanner(),
        parse: reparse::parse::<G>,
        expected: reparse::expected::<G>,
    }
}

impl<K: Kind> Tree<K> {
    fn node(&self, address: Address) -> Node<'_, K> {
        Node {
            tree: View { text: self.text(), forest: &self.forest, scanner: self.scanner },
            address,
        }
    }

    /// All of the text.
    pub fn text(&self) -> &K::Text {
        (*self.text).borrow()
    }

    /// The node of the kind `Root`. Its children are the start symbol, and what is skipped around that.
    pub fn root(&self) -> Node<'_, K> {
        self.node(self.forest.root())
    }

    /// The syntax errors, in order. No action has run, so none has failed.
    pub fn errors(&self) -> Vec<Error> {
        self.forest.errors()
    }

    /// The leaf that has the byte at `offset`. There is none at the end of the text.
    pub fn leaf_at(&self, offset: usize) -> Option<Node<'_, K>> {
        Some(self.node(self.forest.leaf_at(offset)?))
    }

    /// The innermost leaf or node that covers `range`, or else the root.
    pub fn node_at(&self, range: Range<usize>) -> Node<'_, K> {
        let mut around = self.leaf_at(range.start).into_iter().flat_map(Node::ancestors);
        around.find(|node| node.span().end >= range.end).unwrap_or_else(|| self.root())
    }

    /// The terminals that may come next, after the tokens that end at `offset` or before.
    pub fn expected_at(&self, offset: usize) -> Vec<K> {
        let offset = offset.min(self.text().bytes().len());
        let mut end = offset;
        while let Some(leaf) = end.checked_sub(1).and_then(|last| self.leaf_at(last))
            && (leaf.role() == Role::Skip
                || leaf.span().end > offset
                || leaf.text().bytes().trim_ascii().is_empty())
        {
            end = leaf.span().start;
        }
        let is_on_later_line =
            self.text().bytes()[end..offset].iter().any(|it| matches!(it, b'\n' | b'\r'));
        let terminals = (self.expected)(self.text(), &self.forest, end, is_on_later_line);
        terminals.into_iter().map(|id| K::VOCABULARY.kinds[id.0 as usize]).collect()
    }

    /// Puts `text` in place of the bytes in `range`. The tree is then as a new parse would make it.
    /// Returns the part of the new text that was read for that, from the first place to the last.
    ///
    /// # Errors
    ///
    /// It changes nothing if `range` is not within the text, or would split a character of a `str`.
    pub fn edit(&mut self, range: Range<usize>, text: &K::Text) -> Result<Range<usize>, EditError> {
        if self.text().checked_part(range.clone()).is_none() {
            return Err(EditError { range, length: self.text().bytes().len() });
        }
        K::Text::replace(Arc::make_mut(&mut self.text), range.clone(), text);
        let before = Before { forest: &self.forest, removed: range, inserted: text.bytes().len() };
        let (forest, read) = (self.parse)(self.text(), self.forest.language.start, Some(before));
        self.forest = Arc::new(forest);
        Ok(read)
    }
}

impl<K: Kind> Clone for Tree<K> {
    fn clone(&self) -> Self {
        Self { text: self.text.clone(), forest: self.forest.clone(), ..*self }
    }
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { range, length } = self;
        if range.start > range.end || range.end > *length {
            write!(f, "the range {range:?} is not within the text, which has {length} bytes")
        } else {
            write!(f, "the range {range:?} would split a character")
        }
    }
}

impl core::error::Error for EditError {}
