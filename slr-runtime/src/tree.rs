//! A parse tree in one array, so that nothing recurses on it.

use crate::driver::{Cause, Failure, parse};
use crate::machine::{Semantics, Values};
use crate::spans::{Marks, Spans};
use crate::table::{RuleId, Shape, Table, TerminalId};
use crate::{Terminal, TokenItem};
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

/// The outline is indented no further than this, so that its size stays linear.
const MAX_INDENT: usize = 100;

/// The parse tree of an input, with tokens `T` at its leaves.
///
/// It has a node for each token and for each use of a variant with rules. Repetitions, groups and
/// inline rules add none: their parts are children of the rule that holds them.
///
/// `{}` prints it on one line, as `(Sum Number "+" Number)`, and `{:#}` prints an outline.
#[derive(Clone)]
pub struct Tree<T, L = usize> {
    /// Each node comes after its children.
    nodes: Vec<Stored<T, L>>,
}

#[derive(Clone)]
struct Stored<T, L> {
    content: Content<T>,
    span: Range<L>,
    next_sibling: Option<usize>,
}

#[derive(Clone)]
enum Content<T> {
    Token(Terminal, T),
    Rule { name: &'static str, first_child: Option<usize> },
}

/// A node of a [`Tree`].
pub struct Node<'a, T, L = usize> {
    tree: &'a Tree<T, L>,
    at: usize,
}

impl<T, L> Tree<T, L> {
    /// The node of the start symbol.
    pub fn root(&self) -> Node<'_, T, L> {
        Node { tree: self, at: self.nodes.len() - 1 }
    }
}

impl<'a, T, L> Node<'a, T, L> {
    fn stored(self) -> &'a Stored<T, L> {
        &self.tree.nodes[self.at]
    }

    /// The name of its variant.
    pub fn name(self) -> &'static str {
        match self.stored().content {
            Content::Token(terminal, _) => terminal.name(),
            Content::Rule { name, .. } => name,
        }
    }

    /// Its token, if it is a terminal.
    pub fn token(self) -> Option<&'a T> {
        match &self.stored().content {
            Content::Token(_, token) => Some(token),
            Content::Rule { .. } => None,
        }
    }

    /// The text that it covers. If the stream had no spans, this counts tokens.
    pub fn span(self) -> Range<L>
    where
        L: Clone,
    {
        self.stored().span.clone()
    }

    /// Its children, from left to right.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let first = match self.stored().content {
            Content::Rule { first_child, .. } => first_child,
            Content::Token(..) => None,
        };
        let places = core::iter::successors(first, move |&at| self.tree.nodes[at].next_sibling);
        places.map(move |at| Self { at, ..self })
    }
}

impl<T, L> Clone for Node<'_, T, L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, L> Copy for Node<'_, T, L> {}

impl<T, L> fmt::Display for Node<'_, T, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (is_outline, mut open, mut next) = (f.alternate(), Vec::new(), Some(*self));
        loop {
            if let Some(node) = next {
                match open.len() {
                    0 => {}
                    depth if is_outline => write!(f, "\n{:1$}", "", 2 * depth.min(MAX_INDENT))?,
                    _ => f.write_str(" ")?,
                }
                match node.stored().content {
                    Content::Token(terminal, _) => match terminal.text() {
                        Some(text) => write!(f, "{text:?}")?,
                        None => f.write_str(terminal.name())?,
                    },
                    Content::Rule { name, .. } => {
                        write!(f, "{}{name}", if is_outline { "" } else { "(" })?;
                        open.push(node.children());
                    }
                }
            } else if open.pop().is_some() && !is_outline {
                f.write_str(")")?;
            }
            let Some(children) = open.last_mut() else { return Ok(()) };
            next = children.next();
        }
    }
}

impl<T, L> fmt::Debug for Node<'_, T, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<T, L> fmt::Display for Tree<T, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl<T, L> fmt::Debug for Tree<T, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The first and last of some siblings, if there are any.
type Siblings = Option<(usize, usize)>;

/// Takes the place of the actions of `S`.
struct Builder<'a, S: Semantics> {
    table: &'static Table,
    names: &'static [&'static str],
    nodes: &'a mut Vec<Stored<S::Token, S::Location>>,
    semantics: PhantomData<S>,
}

impl<S: Semantics> Builder<'_, S> {
    fn add(&mut self, content: Content<S::Token>, span: Range<S::Location>) -> Siblings {
        self.nodes.push(Stored { content, span, next_sibling: None });
        Some((self.nodes.len() - 1, self.nodes.len() - 1))
    }
}

impl<S: Semantics<Location: PartialOrd>> Semantics for Builder<'_, S> {
    type Token = S::Token;
    type Value = Siblings;
    type Error = Infallible;
    type Location = S::Location;
    type Mark = Marks<S::Location>;

    fn table(&self) -> &'static Table {
        self.table
    }

    fn terminal(token: &S::Token) -> TerminalId {
        S::terminal(token)
    }

    fn shift(
        &mut self,
        terminal: TerminalId,
        token: S::Token,
        span: Range<S::Location>,
        values: &mut Values<'_, Siblings>,
    ) {
        let terminal = self.table.describe(terminal);
        values.push(terminal.and_then(|terminal| self.add(Content::Token(terminal, token), span)));
    }

    fn reduce(
        &mut self,
        rule: RuleId,
        values: &mut Values<'_, Siblings>,
        spans: &Spans<'_, Self::Mark, S::Location>,
    ) -> Result<Shape, Infallible> {
        let shape = self.table.shape(rule);
        let length = if self.table.is_empty(rule) { 0 } else { shape.frames as usize };
        let mut children: Siblings = None;
        for (first, last) in (0..length).filter_map(|_| values.pop().flatten()) {
            self.nodes[last].next_sibling = children.map(|(next, _)| next);
            children = Some((first, children.map_or(last, |(_, last)| last)));
        }
        values.push(match self.names[shape.head as usize] {
            "" => children,
            name => self.add(
                Content::Rule { name, first_child: children.map(|(first, _)| first) },
                spans.of(length, 0),
            ),
        });
        Ok(shape)
    }
}

/// Parses `tokens` without running an action. `names` has the name of each nonterminal, or `""`
/// for one that gets no node.
#[allow(clippy::type_complexity)]
pub fn parse_tree<S, I>(
    table: &'static Table,
    names: &'static [&'static str],
    start: u32,
    tokens: I,
) -> Result<Tree<S::Token, S::Location>, Failure<S, I::Item>>
where
    S: Semantics<Location: PartialOrd>,
    I: Iterator<Item: TokenItem<S::Token, S::Location>>,
{
    let mut nodes = Vec::new();
    match parse(
        Builder::<S> { table, names, nodes: &mut nodes, semantics: PhantomData },
        start,
        tokens,
    ) {
        Ok(_) => Ok(Tree { nodes }),
        Err(error) => Err(error.filter_map(|Cause::Lexer(fault)| Some(Cause::Lexer(fault)))),
    }
}
