//! Many stacks of states that share their lower parts, so that keeping one costs nothing.

use crate::table::{Action, RuleId, State, Table, Target, TerminalId};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// A run of reductions is remembered each time that it gets this much deeper.
const MEMO_SPACING: u32 = 32;

/// A stack, named by its top entry.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub(super) struct StackId(u32);

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub state: State,
    pub below: StackId,
    pub depth: u32,
    /// How many tokens came before the symbol.
    pub begins: u32,
    /// Of all the states. Two stacks with one hash are taken as equal, but only to save work.
    pub hash: u64,
}

pub(super) enum Fed {
    Shifted(StackId),
    Accepted,
    Rejected,
}

/// A point in a run of reductions: the stack below, the rule, and the lookahead.
type Waypoint = (StackId, u32, TerminalId);

pub(super) struct Stacks {
    pub table: &'static Table,
    entries: Vec<Entry>,
    /// The entries before this one are never discarded.
    lasting: usize,
    /// How long runs end. A right-recursive list would otherwise be walked at each error.
    outcomes: BTreeMap<Waypoint, Option<State>>,
    /// How many actions have been taken.
    pub steps: u64,
}

impl Stacks {
    pub const BOTTOM: StackId = StackId(0);

    pub fn new(table: &'static Table, start: u32) -> Self {
        let bottom = Entry {
            state: table.start_state(start),
            below: Self::BOTTOM,
            depth: 0,
            begins: 0,
            hash: 0,
        };
        Self {
            table,
            entries: alloc::vec![bottom],
            lasting: 1,
            outcomes: BTreeMap::new(),
            steps: 0,
        }
    }

    pub fn top(&self, stack: StackId) -> Entry {
        self.entries[stack.0 as usize]
    }

    /// Keeps all the stacks made so far.
    pub fn commit(&mut self) {
        self.lasting = self.entries.len();
    }

    /// Discards the stacks made since the last commit.
    pub fn discard(&mut self) {
        self.entries.truncate(self.lasting);
    }

    fn push(&mut self, below: StackId, state: State, begins: u32) -> StackId {
        let under = self.top(below);
        let hash = (under.hash.rotate_left(23) ^ u64::from(state.0 + 1))
            .wrapping_mul(0x9e37_79b9_7f4a_7c15);
        self.entries.push(Entry { state, below, depth: under.depth + 1, begins, hash });
        StackId(self.entries.len() as u32 - 1)
    }

    /// The stack under the last `count` symbols, and where the first of them begins.
    fn pop(&self, mut stack: StackId, count: u32, mut begins: u32) -> (StackId, u32) {
        for _ in 0..count {
            (stack, begins) = (self.top(stack).below, self.top(stack).begins);
        }
        (stack, begins)
    }

    /// Pushes a symbol that leads to `target`, and makes the reductions that need no lookahead.
    fn enter(&mut self, mut below: StackId, mut target: Target, mut begins: u32) -> StackId {
        loop {
            self.steps += 1;
            match target {
                Target::State(state) => return self.push(below, state, begins),
                Target::Reduce(rule) => {
                    let shape = self.table.shape(rule);
                    (below, begins) = self.pop(below, shape.frames - 1, begins);
                    target = self.table.goto(self.top(below).state, shape);
                }
            }
        }
    }

    /// Reduces until `terminal` is decided. Returns the stack then, and the state in which the
    /// terminal's phrase begins. With `only_asks`, the stack may be any.
    fn reduce_before(
        &mut self,
        mut stack: StackId,
        terminal: TerminalId,
        place: u32,
        only_asks: bool,
    ) -> Option<(StackId, State)> {
        let (mut waypoints, mut next_waypoint) =
            (Vec::new(), self.top(stack).depth.saturating_sub(MEMO_SPACING));
        let mut phrase = self.top(stack);
        let outcome = 'run: loop {
            let mut rule = match self.table.action(self.top(stack).state, terminal) {
                Action::Shift(_) | Action::Accept => break Some(phrase.state),
                Action::Error => break None,
                Action::Reduce(rule) => rule,
            };
            let (mut count, mut begins) =
                (if self.table.is_empty(rule) { 0 } else { self.table.shape(rule).frames }, place);
            let state = loop {
                self.steps += 1;
                (stack, begins) = self.pop(stack, count, begins);
                let below = self.top(stack);
                if below.depth < next_waypoint && (stack.0 as usize) < self.lasting {
                    next_waypoint = below.depth / MEMO_SPACING * MEMO_SPACING;
                    match self.outcomes.get(&(stack, rule.0, terminal)) {
                        Some(&known) if known.is_none() || only_asks => break 'run known,
                        _ => waypoints.push((stack, rule.0, terminal)),
                    }
                }
                match self.table.goto(below.state, self.table.shape(rule)) {
                    Target::State(state) => break state,
                    Target::Reduce(next) => (rule, count) = (next, self.frames_below(next)),
                }
            };
            stack = self.push(stack, state, begins);
            if self.top(stack).depth <= phrase.depth {
                phrase = self.top(stack);
            }
        };
        self.outcomes.extend(waypoints.into_iter().map(|waypoint| (waypoint, outcome)));
        outcome.map(|state| (stack, state))
    }

    fn frames_below(&self, rule: RuleId) -> u32 {
        self.table.shape(rule).frames - 1
    }

    /// The state in which the phrase of `terminal` begins, if it may come next.
    pub fn taken_in(&mut self, stack: StackId, terminal: TerminalId) -> Option<State> {
        let len = self.entries.len();
        let outcome = self.reduce_before(stack, terminal, 0, true);
        self.entries.truncate(len);
        outcome.map(|(_, state)| state)
    }

    /// Whether `terminal` would end a rule, with `next` after it.
    pub fn is_whole_phrase(
        &mut self,
        stack: StackId,
        terminal: TerminalId,
        next: TerminalId,
    ) -> bool {
        let Some((stack, _)) = self.reduce_before(stack, terminal, 0, false) else { return false };
        match self.table.action(self.top(stack).state, terminal) {
            Action::Shift(Target::State(state)) => {
                matches!(self.table.action(state, next), Action::Reduce(rule) if !self.table.is_empty(rule))
            }
            _ => true,
        }
    }

    /// Whether the top symbol ends a rule before some terminal.
    pub fn ends_rule(&self, stack: StackId) -> bool {
        let (table, state) = (self.table, self.top(stack).state);
        let reduces =
            |it| matches!(table.action(state, it), Action::Reduce(rule) if !table.is_empty(rule));
        table.terminal_ids().any(reduces)
    }

    /// Takes `terminal`, which has `place` tokens before it.
    pub fn feed(&mut self, stack: StackId, terminal: TerminalId, place: u32) -> Fed {
        self.steps += 1;
        let len = self.entries.len();
        let Some((stack, _)) = self.reduce_before(stack, terminal, place, false) else {
            self.entries.truncate(len);
            return Fed::Rejected;
        };
        match self.table.action(self.top(stack).state, terminal) {
            Action::Shift(target) => Fed::Shifted(self.enter(stack, target, place)),
            _ => Fed::Accepted,
        }
    }
}
