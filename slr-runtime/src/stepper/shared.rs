//! Many stacks of states that share their lower parts, so that keeping one costs nothing.

use super::branches::Branches;
use super::entries::{Entries, Entry, Fed, StackId};
use super::step::{Decision, Depth, Stack, Stepped, carry_out, decide_with_phrase};
use crate::fork::Frontier;
use crate::table::{Action, RuleId, Shape, StartId, State, Table, Target, TerminalId};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// A run of reductions is remembered each time that it gets this much deeper.
const MEMO_SPACING: u32 = 32;
const POPS_PER_STEP: u32 = 4;

/// A point in a run of reductions: the stack below, the rule, and the lookahead.
type Waypoint = (StackId, RuleId, TerminalId);

pub(crate) struct Stacks {
    pub table: &'static Table,
    entries: Entries,
    /// There are none until a fork is met.
    branches: Option<Branches>,
    /// The entries before this one are never discarded.
    lasting: usize,
    /// How long runs end. A right-recursive list would otherwise be walked at each error.
    outcomes: BTreeMap<Waypoint, Option<State>>,
    /// A measure of the work so far. It is the same whatever shortcuts the table has, and
    /// whatever is remembered here.
    pub steps: u64,
}

impl Stacks {
    pub const BOTTOM: StackId = StackId(0);

    pub fn new(table: &'static Table, start: StartId) -> Self {
        let bottom = Entry {
            state: table.start_state(start),
            below: Self::BOTTOM,
            depth: 0,
            begins: 0,
            hash: 0,
        };
        Self {
            table,
            entries: Entries { all: alloc::vec![bottom], salts: Vec::new() },
            branches: None,
            lasting: 1,
            outcomes: BTreeMap::new(),
            steps: 0,
        }
    }

    pub fn top(&self, stack: StackId) -> Entry {
        self.entries.top(stack)
    }

    /// A new place. Symbols that begin at places with different salts never count as equal.
    pub fn add_place(&mut self, salt: u8) -> u32 {
        self.entries.salts.push(salt);
        self.entries.salts.len() as u32 - 1
    }

    /// `below` with a symbol that begins at `place`, and the reductions that must follow.
    pub fn enter(&mut self, below: StackId, target: Target, place: u32) -> StackId {
        self.entries.enter(self.table, below, target, place)
    }

    /// The stack that `terminal` would be shifted onto, and where that leads, unless it forks.
    pub fn before(
        &mut self,
        stack: StackId,
        terminal: TerminalId,
        place: u32,
    ) -> Option<(StackId, Target)> {
        if self.frontier(stack).is_some() {
            return None;
        }
        let mut cursor = self.cursor(stack, terminal, place);
        let (Decision::Shift(target), _) = cursor.decide() else { return None };
        Some((cursor.stack, target))
    }

    /// Keeps all the stacks made so far.
    pub fn commit(&mut self) {
        self.lasting = self.entries.all.len();
    }

    /// Discards the stacks made since the last commit.
    pub fn discard(&mut self) {
        self.truncate(self.lasting);
    }

    fn truncate(&mut self, len: usize) {
        self.entries.all.truncate(len);
        if let Some(branches) = &mut self.branches {
            branches.truncate(StackId(len as u32));
        }
    }

    /// Whether the last terminal was rejected only because its branches took too many steps.
    pub fn is_overwhelmed(&self) -> bool {
        self.branches.as_ref().is_some_and(|branches| branches.is_overwhelmed)
    }

    /// The branches that `stack` stands for, if they are several.
    #[inline]
    fn frontier(&mut self, stack: StackId) -> Option<Frontier> {
        let branches = self.branches.as_mut()?;
        branches.is_overwhelmed = false;
        branches.of(stack)
    }

    /// Gives `terminal` to the branches of `frontier`, or else to those of the fork on top of `stack`.
    #[cold]
    fn fork(
        &mut self,
        stack: StackId,
        frontier: Option<Frontier>,
        terminal: TerminalId,
        place: u32,
    ) -> (Fed, Option<State>) {
        let frontier = frontier.unwrap_or_else(|| Frontier::of_floor(&self.entries, stack.0));
        let branches = self.branches.get_or_insert_default();
        let outcome = branches.feed(self.table, &mut self.entries, &frontier, terminal, place);
        self.steps += branches.steps / POPS_PER_STEP as u64;
        outcome
    }

    /// A stack to be stepped from `stack`, for a lookahead that has `place` tokens before it.
    fn cursor(&mut self, stack: StackId, terminal: TerminalId, place: u32) -> Cursor<'_> {
        Cursor {
            next_waypoint: self.top(stack).depth.saturating_sub(MEMO_SPACING),
            stacks: self,
            stack,
            open: None,
            terminal,
            place,
            purpose: Purpose::Take,
            waypoints: Vec::new(),
        }
    }

    /// The state in which the phrase of `terminal` begins, if it may come next.
    pub fn taken_in(&mut self, stack: StackId, terminal: TerminalId) -> Option<State> {
        let (len, frontier) = (self.entries.all.len(), self.frontier(stack));
        let mut cursor = Cursor { purpose: Purpose::Ask, ..self.cursor(stack, terminal, 0) };
        let (decision, mut phrase) =
            if frontier.is_some() { (Decision::Fork, None) } else { cursor.decide() };
        if let (Decision::Fork, Cursor { stack, .. }) = (decision, cursor) {
            phrase = self.fork(stack, frontier, terminal, 0).1;
        }
        self.truncate(len);
        phrase
    }

    /// Whether `terminal` would end a rule, with `next` after it.
    pub fn is_whole_phrase(
        &mut self,
        stack: StackId,
        terminal: TerminalId,
        next: TerminalId,
    ) -> bool {
        match self.cursor(stack, terminal, 0).decide().0 {
            Decision::Reject | Decision::Fork => false,
            Decision::Shift(Target::State(state)) => self.reduces_text(state, next),
            Decision::Shift(Target::Reduce(_)) | Decision::Accept => true,
        }
    }

    /// Whether the top symbol ends a rule before some terminal.
    pub fn ends_rule(&self, stack: StackId) -> bool {
        let state = self.top(stack).state;
        self.table.terminal_ids().any(|terminal| self.reduces_text(state, terminal))
    }

    fn reduces_text(&self, state: State, terminal: TerminalId) -> bool {
        let action = self.table.action(state, terminal);
        matches!(action, Action::Reduce(rule) if !self.table.is_empty(rule))
    }

    /// Takes `terminal`, which has `place` tokens before it.
    pub fn feed(&mut self, stack: StackId, terminal: TerminalId, place: u32) -> Fed {
        self.steps += 1;
        let (table, len, frontier) = (self.table, self.entries.all.len(), self.frontier(stack));
        let depth = self.top(stack).depth;
        let mut cursor = self.cursor(stack, terminal, place);
        let decision = if frontier.is_some() { Decision::Fork } else { cursor.decide().0 };
        let (stepped, stack) = (carry_out(table, &mut cursor, decision), cursor.stack);
        drop(cursor);
        let fed = match stepped {
            Ok(Stepped::Shifted) => Fed::Shifted(stack),
            Ok(Stepped::Accepted) => Fed::Accepted,
            Ok(Stepped::Rejected) | Err(Known(_)) => Fed::Rejected,
            Ok(Stepped::Forked) => self.fork(stack, frontier, terminal, place).0,
        };
        match fed {
            Fed::Shifted(after) => {
                self.steps +=
                    u64::from(depth.saturating_sub(self.top(after).depth) / POPS_PER_STEP);
            }
            Fed::Accepted => {}
            Fed::Rejected => self.truncate(len),
        }
        fed
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    /// The stack after the reductions is wanted.
    Take,
    /// Only the outcome is.
    Ask,
}

/// The run has come to a waypoint, from which this outcome is known.
struct Known(Option<State>);

/// One of the stacks, in the course of one step.
struct Cursor<'a> {
    stacks: &'a mut Stacks,
    /// All but the open symbol, which gets its entry along with its state.
    stack: StackId,
    /// Where the open symbol begins, if there is one.
    open: Option<u32>,
    terminal: TerminalId,
    place: u32,
    purpose: Purpose,
    /// The depth under which the run is next at a waypoint.
    next_waypoint: u32,
    waypoints: Vec<Waypoint>,
}

impl Cursor<'_> {
    /// Makes the reductions before the lookahead. Also gives the state in which its phrase begins,
    /// unless it is rejected. If the purpose is to ask, only that is of any use.
    #[inline(always)]
    fn decide(&mut self) -> (Decision, Option<State>) {
        let (decision, phrase) = match decide_with_phrase(self.stacks.table, self, self.terminal) {
            Ok((Decision::Reject, _)) => (Decision::Reject, None),
            // How the run ends is not known yet.
            Ok((Decision::Fork, _)) => return (Decision::Fork, None),
            Ok((decision, phrase)) => (decision, Some(phrase)),
            Err(Known(phrase)) => (Decision::Reject, phrase),
        };
        for &waypoint in &self.waypoints {
            self.stacks.outcomes.insert(waypoint, phrase);
        }
        (decision, phrase)
    }

    #[cold]
    fn pass_waypoint(&mut self, rule: RuleId) -> Result<(), Known> {
        self.next_waypoint = self.stacks.top(self.stack).depth / MEMO_SPACING * MEMO_SPACING;
        let waypoint = (self.stack, rule, self.terminal);
        match self.stacks.outcomes.get(&waypoint) {
            Some(&known) if known.is_none() || self.purpose == Purpose::Ask => Err(Known(known)),
            _ => {
                self.waypoints.push(waypoint);
                Ok(())
            }
        }
    }
}

impl Stack for Cursor<'_> {
    type Halt = Known;

    #[inline]
    fn top(&self) -> State {
        self.stacks.top(self.stack).state
    }

    #[inline]
    fn open_token(&mut self) -> Result<(), Known> {
        self.open = Some(self.place);
        // What follows the shift does not depend on the lookahead.
        self.next_waypoint = 0;
        Ok(())
    }

    #[inline]
    fn open_empty(&mut self) -> Result<(), Known> {
        self.open = Some(self.place);
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, rule: RuleId) -> Result<(State, Shape), Known> {
        let shape = self.stacks.table.shape(rule);
        for _ in u32::from(self.open.is_some())..shape.frames {
            let popped = self.stacks.top(self.stack);
            self.open = Some(popped.begins);
            self.stack = popped.below;
        }
        let below = self.stacks.top(self.stack);
        if below.depth < self.next_waypoint && (self.stack.0 as usize) < self.stacks.lasting {
            self.pass_waypoint(rule)?;
        }
        Ok((below.state, shape))
    }

    #[inline(always)]
    fn enter(&mut self, state: State) {
        let begins = self.open.take().unwrap_or(self.place);
        self.stack = self.stacks.entries.push(self.stack, state, begins);
    }
}

impl Depth for Cursor<'_> {
    #[inline]
    fn depth(&self) -> usize {
        self.stacks.top(self.stack).depth as usize
    }
}
