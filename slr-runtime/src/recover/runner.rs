//! The stack of a parse that recovers. It has no values, and is of no more use after a rejection.

use super::log::{Checkpoint, Line, Stance};
use super::output::Output;
use super::reader::{Item, Sort};
use crate::fork::{Advanced, AtAmbiguity, Leaf, Move, Undecided, Vertex, moves};
use crate::sink::spans::Frame;
use crate::source::{Indent, Margin};
use crate::stepper::{Decision, Probe, Stack, Stepped, carry_out, decide, finish_rule};
use crate::table::{Action, RuleId, Shape, State, Table, TerminalId};
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;

/// Where a symbol begins.
#[derive(Clone, Copy)]
pub(super) struct Opening {
    pub line: Line,
    /// It is known only if that is after the last checkpoint that the parser went to.
    pub start: Option<usize>,
}

pub(super) enum Taken {
    Shifted,
    Accepted,
    Rejected,
    /// The branches of a fork would take too many steps.
    Overwhelmed,
}

/// A phrase with two readings, of which either was taken.
pub(super) struct Doubt {
    /// Its start, or else the slot of its first symbol.
    pub start: Result<usize, usize>,
    pub end: usize,
    /// How many of the items that were read come after it.
    pub later: usize,
    pub message: String,
}

/// The branches since a fork, and their tokens.
pub(super) struct Stretch {
    pub undecided: Undecided,
    pub held: Vec<(Item, Line)>,
}

pub(super) struct Runner<T, O> {
    table: T,
    pub frames: Vec<Frame<Opening>>,
    pub top: State,
    /// That of the current line.
    pub indent: Indent,
    pub stretch: Option<Stretch>,
    pub doubt: Option<Doubt>,
    pub output: O,
}

impl<T: Fn() -> &'static Table, O: Output> Runner<T, O> {
    /// It must [`resume`](Self::resume) somewhere.
    pub fn new(table: T, output: O) -> Self {
        let (top, indent) = (State::default(), Indent::default());
        Self { table, frames: Vec::new(), top, indent, stretch: None, doubt: None, output }
    }

    pub fn resume(&mut self, checkpoint: &Checkpoint) {
        let frame = |&(below, line): &(State, Line)| Frame {
            below,
            ..Frame::blank(Opening { line, start: None })
        };
        self.frames.clear();
        self.frames.extend(checkpoint.symbols.iter().map(frame));
        self.top = checkpoint.top;
        self.indent = checkpoint.indent;
        self.stretch = None;
    }

    /// What a reader may ask, and where its skips go.
    #[inline(always)]
    pub fn lend(&mut self) -> (Probe<'_, Opening>, &mut O) {
        let undecided = self.stretch.as_ref().map(|stretch| &stretch.undecided);
        let probe = Probe { undecided, ..Probe::new((self.table)(), &self.frames, self.top) };
        (probe, &mut self.output)
    }

    #[inline(always)]
    pub fn has_doubt(&self) -> bool {
        (self.table)().forks.is_some() && self.doubt.is_some()
    }

    /// Notes the line of `item`, whatever becomes of that.
    #[inline(always)]
    pub fn see(&mut self, item: &Item) -> Line {
        let stance = match item.margin {
            Margin::First(indent) => {
                self.indent = indent;
                Stance::First
            }
            _ if item.sort == Sort::Added => Stance::Added,
            _ => Stance::Later,
        };
        Line { indent: self.indent, stance }
    }

    #[inline(always)]
    pub fn take_quickly(&mut self, item: &Item) -> Taken {
        let (table, line) = ((self.table)(), self.see(item));
        if table.forks.is_none() || self.stretch.is_none() {
            let mut stack = Stepping { runner: self, item, line };
            let Ok(decision) = decide(table, &mut stack, item.terminal);
            match carry_out(table, &mut stack, decision) {
                Ok(Stepped::Shifted) => return Taken::Shifted,
                Ok(Stepped::Accepted) => return Taken::Accepted,
                Ok(Stepped::Forked) if table.forks.is_some() => {}
                Ok(Stepped::Rejected | Stepped::Forked) => return Taken::Rejected,
            }
        }
        self.take_in_branches(*item, line)
    }

    #[inline(never)]
    pub fn take(&mut self, item: &Item) -> Taken {
        self.take_quickly(item)
    }

    #[inline(never)]
    fn take_in_branches(&mut self, item: Item, line: Line) -> Taken {
        let table = (self.table)();
        let floor = Probe::new(table, &self.frames, self.top);
        let Stretch { undecided: Undecided { graph, frontier }, held } =
            self.stretch.get_or_insert_with(|| Stretch {
                undecided: Undecided::new(&floor, floor.frames.len() as u32),
                held: Vec::new(),
            });
        let (graph, place) = (graph.get_mut(), held.len() as u32);
        let survivor = match (table.engine().advance)(
            table,
            graph,
            &floor,
            frontier,
            item.terminal,
            place,
        )
        .0
        {
            Advanced::Rejected => return Taken::Rejected,
            Advanced::Overwhelmed => return Taken::Overwhelmed,
            Advanced::Accepted { top, .. } => Some(top),
            Advanced::Shifted { frontier: after, .. } => {
                *frontier = after;
                frontier.is_decided(graph).then(|| frontier.first())
            }
        };
        held.push((item, line));
        if let Some(top) = survivor {
            self.settle(top, AtAmbiguity::Stop);
        }
        if item.terminal == TerminalId::END { Taken::Accepted } else { Taken::Shifted }
    }

    /// Takes the tokens that wait for a fork to be decided, as its first branch would.
    pub fn give_up_fork(&mut self) {
        if (self.table)().forks.is_some()
            && let Some(stretch) = &self.stretch
        {
            self.settle(stretch.undecided.frontier.first(), AtAmbiguity::TakeEither);
        }
    }

    fn settle(&mut self, top: Vertex, at_ambiguity: AtAmbiguity) {
        let Some(Stretch { undecided, held }) = self.stretch.take() else { return };
        let (table, graph) = ((self.table)(), undecided.graph.into_inner());
        let moves = moves(&graph, top, at_ambiguity).or_else(|ambiguity| {
            let terminals = Vec::from_iter(held.iter().map(|(item, _)| item.terminal));
            let floor = Probe::new(table, &self.frames, self.top);
            let (first, taken) = match ambiguity.ends(&graph) {
                Ok((first, Leaf::Token(last))) => (first, last + 1),
                Ok((first, Leaf::Floor(_))) => (first, 0),
                Err(before) => (Leaf::Token(before), before),
            };
            let is_read = |(item, _): &&(Item, Line)| item.sort != Sort::Added;
            self.doubt = Some(Doubt {
                start: match first {
                    Leaf::Token(at) => Ok(held[at].0.start),
                    Leaf::Floor(place) => {
                        let slot = place as usize - 1;
                        self.frames[slot].mark.start.ok_or(slot)
                    }
                },
                end: held[..taken].last().map_or(held[0].0.start, |(item, _)| item.end),
                later: held[taken..].iter().filter(is_read).count(),
                message: ambiguity.message(&graph, &floor, table, &terminals),
            });
            moves(&graph, top, AtAmbiguity::TakeEither)
        });
        let mut moves = moves.unwrap_or_default().into_iter();
        for (item, line) in &held {
            let mut stack = Stepping { runner: self, item, line: *line };
            while let Some(Move::Reduce(rule)) = moves.next() {
                let Ok(()) = finish_rule(table, &mut stack, rule);
            }
            if let Action::Shift(target) = table.first_action(stack.top(), item.terminal) {
                let Ok(_) = carry_out(table, &mut stack, Decision::Shift(target));
            }
        }
    }
}

/// A runner in the course of one step.
struct Stepping<'a, T, O> {
    runner: &'a mut Runner<T, O>,
    item: &'a Item,
    line: Line,
}

impl<T, O> Stepping<'_, T, O> {
    /// Gives the slot of the new symbol.
    #[inline(always)]
    fn push(&mut self) -> usize {
        let Runner { frames, top, .. } = self.runner;
        let opening = Opening { line: self.line, start: Some(self.item.start) };
        frames.push(Frame { below: *top, ..Frame::blank(opening) });
        frames.len() - 1
    }
}

impl<T: Fn() -> &'static Table, O: Output> Stack for Stepping<'_, T, O> {
    type Halt = Infallible;

    #[inline(always)]
    fn top(&self) -> State {
        self.runner.top
    }

    #[inline(always)]
    fn open_token(&mut self) -> Result<(), Infallible> {
        let slot = self.push();
        self.runner.output.shift(slot, self.item);
        Ok(())
    }

    #[inline(always)]
    fn open_empty(&mut self) -> Result<(), Infallible> {
        let slot = self.push();
        self.runner.output.open_empty(slot);
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, rule: RuleId) -> Result<(State, Shape), Infallible> {
        let Runner { table, frames, output, .. } = self.runner;
        let shape = output.reduce(table(), rule, frames.len());
        let first = frames.len() - shape.frames as usize;
        frames.truncate(first + 1);
        Ok((frames[first].below, shape))
    }

    #[inline(always)]
    fn enter(&mut self, state: State) {
        self.runner.top = state;
    }
}
