//! The links between chunks: the parents that lie in a later one, and the starts in an earlier.
//!
//! They are worked out anew after each edit, by making the reductions that cross a chunk's start
//! again, on whole groups of elements. A chunk has only a few of each.

use super::element::{FieldCode, Part};
use super::kind::Anatomy;
use crate::table::Phrases;
use alloc::sync::Arc;
use alloc::vec::Vec;

/// An element of a tree. The order is postorder.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(super) struct Address {
    pub chunk: u32,
    pub at: u32,
}

/// What the elements of a group have in common.
#[derive(Clone, Copy)]
pub(super) struct Group {
    pub parent: Option<Address>,
    pub field: FieldCode,
}

#[derive(Clone, Default)]
pub(super) struct Spine {
    /// For each chunk, the places of its first group and of its first crossing.
    bases: Vec<(u32, u32)>,
    groups: Vec<Group>,
    /// The first element of the phrase of each crossing.
    starts: Vec<Address>,
}

/// A symbol on the stack.
#[derive(Clone, Copy, Default)]
struct Level {
    first: Address,
    /// Where its groups begin, among those that have no parent yet.
    orphans: usize,
}

impl Spine {
    pub fn new(parts: &[Arc<Part>], anatomy: &Anatomy, phrases: &Phrases) -> Self {
        let mut spine = Self { bases: Vec::with_capacity(parts.len()), ..Self::default() };
        let (mut levels, mut orphans) = (alloc::vec![Level::default()], Vec::<usize>::new());
        for (chunk, part) in (0..).zip(parts) {
            spine.bases.push((spine.groups.len() as u32, spine.starts.len() as u32));
            for crossing in &part.crossings {
                let body = &levels[crossing.level..];
                if let Some(rule) = crossing.rule
                    && let Some(start) = anatomy.rules[rule.0 as usize].fields
                {
                    let fields = &anatomy.fields[start as usize..][..phrases.length(rule) as usize];
                    for (place, (level, &field)) in body.iter().zip(fields).enumerate() {
                        let end = body.get(place + 1).map_or(orphans.len(), |next| next.orphans);
                        for &orphan in orphans[level.orphans..end].iter().take_while(|_| field != 0)
                        {
                            let known = &mut spine.groups[orphan].field;
                            if *known == FieldCode::OPEN {
                                *known = FieldCode(field);
                            }
                        }
                    }
                }
                if crossing.makes_node {
                    for orphan in orphans.drain(body[0].orphans..) {
                        spine.groups[orphan].parent = Some(Address { chunk, at: crossing.at });
                    }
                }
                spine.starts.push(body[0].first);
                levels.truncate(crossing.level + 1);
            }
            for first in [None].into_iter().chain(part.symbols.iter().copied().map(Some)) {
                levels.extend(
                    first.map(|at| Level { first: Address { chunk, at }, orphans: orphans.len() }),
                );
                orphans.push(spine.groups.len());
                spine.groups.push(Group { parent: None, field: FieldCode::OPEN });
            }
        }
        spine
    }

    pub fn group(&self, chunk: u32, group: usize) -> Group {
        self.groups[self.bases[chunk as usize].0 as usize + group]
    }

    pub fn start(&self, chunk: u32, crossing: usize) -> Address {
        self.starts[self.bases[chunk as usize].1 as usize + crossing]
    }
}
