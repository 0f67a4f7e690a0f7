//! The entries of stacks that share their lower parts.

use crate::fork::{Floor, mixed};
use crate::table::{State, Table, Target};
use alloc::vec::Vec;

/// A stack, named by its top entry.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub(crate) struct StackId(pub(super) u32);

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub state: State,
    pub below: StackId,
    pub depth: u32,
    /// The place that was given with its first token.
    pub begins: u32,
    /// Of all the states, and their salts. Two stacks with one hash are taken as equal, but only to save work.
    pub hash: u64,
}

pub(crate) enum Fed {
    Shifted(StackId),
    Accepted,
    Rejected,
}

pub(super) struct Entries {
    pub all: Vec<Entry>,
    /// For each place, what besides its state tells a symbol that begins there from another.
    pub salts: Vec<u8>,
}

impl Entries {
    #[inline]
    pub fn top(&self, stack: StackId) -> Entry {
        self.all[stack.0 as usize]
    }

    #[inline]
    pub fn add(&mut self, entry: Entry) -> StackId {
        self.all.push(entry);
        StackId(self.all.len() as u32 - 1)
    }

    #[inline]
    pub fn push(&mut self, below: StackId, state: State, begins: u32) -> StackId {
        let under = self.top(below);
        let salt = self.salts.get(begins as usize).copied().unwrap_or(0);
        let hash = mixed(under.hash, u64::from(state.0 + 1) << 8 | u64::from(salt));
        self.add(Entry { state, below, depth: under.depth + 1, begins, hash })
    }

    /// As [`push`](Self::push), with the reductions that must follow.
    pub fn enter(
        &mut self,
        table: &Table,
        mut below: StackId,
        mut target: Target,
        mut begins: u32,
    ) -> StackId {
        loop {
            let shape = match target {
                Target::State(state) => return self.push(below, state, begins),
                Target::Reduce(rule) => table.shape(rule),
            };
            for _ in 1..shape.frames {
                Entry { begins, below, .. } = self.top(below);
            }
            target = table.goto(self.top(below).state, shape);
        }
    }
}

impl Floor for Entries {
    fn state(&self, place: u32) -> State {
        self.top(StackId(place)).state
    }

    fn under(&self, place: u32) -> (u32, u32) {
        let entry = self.top(StackId(place));
        (entry.below.0, entry.begins)
    }

    fn depth(&self, place: u32) -> u32 {
        self.top(StackId(place)).depth
    }
}
