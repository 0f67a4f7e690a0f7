//! Turns a compact table into a program without recursion.
//!
//! The program is a loop over blocks. A block is a tree of decisions, made by running the table
//! ahead of time: within it, the states just entered are known, so most gotos are resolved and
//! values stay in locals. Only a jump to another block puts them on the stacks.

mod writer;

use crate::pack::{Compact, Step};
use crate::sorted::SortedMap;
use crate::{Grammar, NonterminalId, RuleId, StateId, Symbol, TerminalId};
use writer::Writer;

/// About how many decisions a whole program gets beyond one for each action of the table.
const EXTRA_ARMS: usize = 800;
/// The most that one block gets.
const MAX_BLOCK_ARMS: usize = 48;
/// The most reductions in a row within a block.
const MAX_CHAIN: usize = 8;

/// A variable that holds a symbol's value.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Local(pub usize);

/// Whether the lookahead has been shifted.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Lookahead {
    /// It has, and the next is still to be read.
    Taken,
    /// It has not.
    Held,
}

/// Where a block begins.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Entry {
    /// In a state, with a lookahead.
    State(StateId),
    /// After a reduction, before its goto.
    Goto(NonterminalId, Lookahead),
}

/// One thing to do.
#[derive(Clone, Debug)]
pub enum Op {
    /// Reads the lookahead. If the stream fails, these states belong on the stack.
    Read(Vec<StateId>),
    /// Notes the stack, with this state on top, for an error at this lookahead.
    Checkpoint(StateId),
    /// Counts the lookahead as taken.
    Take,
    /// Pushes a frame.
    PushFrame(StateId),
    /// Pushes the frame of an empty rule.
    PushEmptyFrame(StateId),
    /// Drops frames.
    PopFrames(usize),
    /// Moves a value to the stack.
    PushValue(Symbol, Local),
    /// Makes the value of a rule's head.
    Reduce {
        /// The rule.
        rule: RuleId,
        /// For each symbol of the body, its local. A value without one is on the stack.
        operands: Vec<Option<Local>>,
        /// Where the value goes, if the head has one.
        result: Option<Local>,
    },
}

/// The terminals that one branch is for.
#[derive(Clone, Debug)]
pub struct Arm {
    /// They are taken alike.
    pub terminals: Vec<TerminalId>,
    /// Where the value of the only one goes, if it is shifted and has one.
    pub value: Option<Local>,
    /// What follows.
    pub code: Code,
}

/// How a run of operations ends.
#[derive(Clone, Debug)]
pub enum End {
    /// Branches on the lookahead. The last part is for any other.
    OnToken(Vec<Arm>, Box<Code>),
    /// Branches on the state under the last symbol. The last branch has the most states.
    OnState(Vec<(Vec<StateId>, Code)>),
    /// Goes to a block.
    Jump(Entry, Lookahead),
    /// Goes back to the beginning of this block.
    Repeat,
    /// Returns the value on the stack.
    Accept,
    /// Rejects the lookahead. These states belong on the stack; if none, the checkpoint holds.
    Reject(Vec<StateId>),
}

/// Operations, and then a branch or a jump.
#[derive(Clone, Debug)]
pub struct Code {
    /// In order.
    pub ops: Vec<Op>,
    /// What comes after them.
    pub end: End,
}

/// The most that some code may push.
#[derive(Clone, Copy, Debug, Default)]
pub struct Growth {
    /// Frames.
    pub frames: usize,
    /// Values.
    pub values: usize,
}

impl Growth {
    /// Enough for either.
    pub fn max(self, other: Self) -> Self {
        Self { frames: self.frames.max(other.frames), values: self.values.max(other.values) }
    }
}

impl Code {
    /// The most that any path through this pushes.
    pub fn growth(&self) -> Growth {
        let branches: Vec<&Self> = match &self.end {
            End::OnToken(arms, otherwise) => {
                arms.iter().map(|arm| &arm.code).chain([&**otherwise]).collect()
            }
            End::OnState(branches) => branches.iter().map(|(_, code)| code).collect(),
            _ => Vec::new(),
        };
        let mut growth =
            branches.into_iter().map(Self::growth).fold(Growth::default(), Growth::max);
        for op in &self.ops {
            growth.frames += usize::from(matches!(op, Op::PushFrame(_) | Op::PushEmptyFrame(_)));
            growth.values += usize::from(matches!(op, Op::PushValue(..)));
        }
        growth
    }
}

/// What the program needs to know of values.
pub trait Values {
    /// Whether `symbol` has one.
    fn has_value(&self, symbol: Symbol) -> bool;

    /// Whether `rule` leaves the values as they are.
    fn is_idle(&self, rule: RuleId) -> bool;

    /// Whether every frame must be pushed at once, because spans or depth are kept track of.
    fn needs_every_frame(&self) -> bool;
}

/// How many branches the table has. The program has at least as many.
pub fn size(compact: &Compact) -> usize {
    compact
        .rows
        .iter()
        .map(|row| 1 + row.actions.iter().filter(|(_, it)| !matches!(it, Step::Reduce(_))).count())
        .sum()
}

/// The blocks that the start states lead to.
pub fn specialise(grammar: &Grammar, compact: &Compact, values: &dyn Values) -> Vec<(Entry, Code)> {
    let mut gotos = vec![SortedMap::<Step, Vec<StateId>>::default(); grammar.nonterminals().len()];
    let mut sources = vec![Vec::new(); compact.rows.len()];
    for (at, row) in compact.rows.iter().enumerate() {
        for step in row.actions.iter().map(|it| it.1).chain(row.gotos.iter().map(|it| it.1)) {
            if let Step::Enter(to) = step {
                sources[to.index()].push(StateId::new(at));
            }
        }
        row.gotos
            .iter()
            .for_each(|&(head, step)| gotos[head.index()].or_default(step).push(StateId::new(at)));
    }
    let pending = (0..grammar.start_rules().len()).map(StateId::new).map(Entry::State).collect();
    let mut writer = Writer { grammar, compact, values, gotos, sources, pending, locals: 0 };
    let allowance = (EXTRA_ARMS / compact.rows.len()).min(MAX_BLOCK_ARMS);
    let mut blocks = SortedMap::default();
    while let Some(entry) = writer.pending.pop() {
        if blocks.get(&entry).is_none() {
            blocks.or_insert(entry, writer.block(entry, allowance));
        }
    }
    blocks.0
}
