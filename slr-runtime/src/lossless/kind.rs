//! What the macro writes for a lossless tree.

use crate::lexer::{Patterns, Text as LexerText};
use crate::table::{Phrases, Table};
use alloc::borrow::ToOwned;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::ops::Range;

/// The enum of a grammar's kinds of node, which `#[lossless]` generates. It is not for other types.
pub trait Kind: Copy + Debug + Eq + Send + Sync + 'static {
    /// The enum of the names that the rules give to their parts.
    type Field: Copy + Debug + Eq + Send + Sync + 'static;
    /// What the lexer reads.
    type Text: Text + ?Sized;

    #[doc(hidden)]
    const VOCABULARY: &'static Vocabulary<Self>;
}

/// `str` or `[u8]`. The trait is sealed.
pub trait Text: LexerText + ToOwned<Owned: Clone + Send + Sync> + Debug {
    #[doc(hidden)]
    fn replace(text: &mut Self::Owned, range: Range<usize>, with: &Self);
}

impl Text for str {
    fn replace(text: &mut String, range: Range<usize>, with: &str) {
        text.replace_range(range, with);
    }
}

impl Text for [u8] {
    fn replace(text: &mut Vec<u8>, range: Range<usize>, with: &[u8]) {
        text.splice(range, with.iter().copied());
    }
}

/// What the codes in a tree stand for.
pub struct Vocabulary<K: Kind> {
    /// That of each terminal, with the root in place of the end. Then those of an error, of white
    /// space and of a comment, and then that of each nonterminal.
    pub kinds: &'static [K],
    /// Each with the name of its binding.
    pub fields: &'static [(K::Field, &'static str)],
}

/// What reducing by a rule does to a tree.
#[derive(Clone, Copy)]
pub struct RuleNode {
    /// The code of the kind of its node, if it makes one.
    pub kind: Option<u16>,
    /// Where the fields of its symbols begin, if it has any.
    pub fields: Option<u32>,
}

/// How a tree is made of a grammar's rules.
pub struct Anatomy {
    /// By rule. Shortcuts have none.
    pub rules: &'static [RuleNode],
    /// For each symbol of such a rule: 0 to leave it to the rule around, 1 for no field at all, or
    /// 2 more than the place of its field.
    pub fields: &'static [u16],
}

/// A grammar with `#[lossless]`.
pub trait Lossless: Patterns<Text = <Self::Kind as Kind>::Text> {
    /// Its kinds.
    type Kind: Kind;

    /// A table whose shortcuts pass only over rules that make no node.
    const TABLE: &'static Table;
    /// Those of its rows.
    const PHRASES: &'static Phrases;
    /// Its nodes.
    const ANATOMY: &'static Anatomy;
}

/// The code of a kind.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) struct Code(pub u16);

impl Code {
    pub const ROOT: Self = Self(0);

    pub fn error(table: &Table) -> Self {
        Self(table.terminals.len() as u16)
    }

    pub fn space(table: &Table) -> Self {
        Self(Self::error(table).0 + 1)
    }

    pub fn comment(table: &Table) -> Self {
        Self(Self::error(table).0 + 2)
    }

    pub fn of_nonterminal(table: &Table, head: u32) -> Self {
        Self(Self::error(table).0 + 3 + head as u16)
    }
}
