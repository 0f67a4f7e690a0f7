//! The leaves and nodes of one chunk, each after its children.

use crate::table::RuleId;
use alloc::boxed::Box;

#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Role {
    /// The code of these three is that of their lexeme, and of all others that of their kind.
    Token,
    Skip,
    /// A token that a repair has dropped.
    Dropped,
    /// Text that is no token.
    Flaw,
    /// A token or a whole phrase that a repair has added.
    Missing,
    Node,
    /// A node that begins in an earlier chunk.
    Crossing,
    /// A node around what was dropped.
    Junk,
}

impl Role {
    pub fn is_leaf(self) -> bool {
        !matches!(self, Self::Node | Self::Crossing | Self::Junk)
    }
}

/// As in [`Anatomy::fields`](super::kind::Anatomy::fields).
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) struct FieldCode(pub u16);

impl FieldCode {
    pub const OPEN: Self = Self(0);
    pub const NONE: Self = Self(1);

    /// The place of the field, if there is one.
    pub fn place(self) -> Option<usize> {
        usize::from(self.0).checked_sub(2)
    }
}

/// The parent of an element, if it has one yet.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) struct Link(u32);

impl Link {
    pub const NONE: Self = Self(u32::MAX);
    const OUTSIDE: u32 = 1 << 31;

    #[inline(always)]
    pub fn to(element: usize) -> Self {
        Self(element as u32)
    }

    /// To a node in a later chunk, which all in this `group` have.
    pub fn outside(group: usize) -> Self {
        Self(Self::OUTSIDE | group as u32)
    }

    /// The element, or else the group.
    #[inline]
    pub fn target(self) -> Result<u32, usize> {
        if self.0 < Self::OUTSIDE { Ok(self.0) } else { Err((self.0 - Self::OUTSIDE) as usize) }
    }
}

const ROLE_BITS: u16 = 3;

#[derive(Clone, Copy)]
pub(super) struct Element {
    /// From the start of the chunk. It begins where the element before its first ends.
    pub end: u32,
    /// Its first descendant in the chunk, or else itself.
    pub first: u32,
    pub parent: Link,
    pub code: u16,
    /// Its role, and above that its field.
    tag: u16,
}

impl Element {
    #[inline(always)]
    pub fn new(role: Role, code: u16, first: usize, end: usize, field: FieldCode) -> Self {
        let tag = field.0 << ROLE_BITS | role as u16;
        Self { end: end as u32, first: first as u32, parent: Link::NONE, code, tag }
    }

    #[inline]
    pub fn role(self) -> Role {
        use Role::*;
        [Token, Skip, Dropped, Flaw, Missing, Node, Crossing, Junk]
            [usize::from(self.tag % (1 << ROLE_BITS))]
    }

    #[inline(always)]
    pub fn field(self) -> FieldCode {
        FieldCode(self.tag >> ROLE_BITS)
    }

    /// Gives it `field`, unless a rule within has settled that.
    #[inline(always)]
    pub fn name(&mut self, field: FieldCode) {
        if self.field() == FieldCode::OPEN {
            self.tag |= field.0 << ROLE_BITS;
        }
    }
}

/// A reduction that takes in something from earlier chunks.
#[derive(Clone, Copy)]
pub(super) struct Crossing {
    /// The level of the first symbol of its body.
    pub level: usize,
    /// There is none for the root.
    pub rule: Option<RuleId>,
    /// How many elements came before it. If it makes a node, that is the next.
    pub at: u32,
    pub makes_node: bool,
}

/// A *level* counts the symbols on the stack from 1. Level 0 has what is skipped before them all.
pub(super) struct Part {
    pub elements: Box<[Element]>,
    /// In order. One that changes nothing for the earlier chunks is left out.
    pub crossings: Box<[Crossing]>,
    /// The first element of each symbol that begins here and is on the stack at the end. The
    /// elements without a parent make a group for each, after one for the symbol under them.
    pub symbols: Box<[u32]>,
}
