//! Finishes the rules that are open, the innermost first, in the cheapest ways.
//!
//! This is Dijkstra's search over the stacks that finishing a rule leads to. Each step is tried on
//! the real table too, since precedence may forbid what the rules allow.

use super::costs::Cost;
use super::course::{Course, Position};
use super::holes::spelling;
use super::layout::lower;
use super::scene::follows_line_end;
use super::trial::{Edits, Trial};
use crate::recover::reader::Fate;
use crate::stepper::{Fed, StackId};
use crate::table::{Action, Fill, Open, Shape, Symbol, TerminalId};
use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;

/// The most terminals that are added to go on with a token, and the most rules that are finished.
const MAX_ADDED: usize = 24;
const MAX_RULES: usize = 300;

/// A trial that has finished some rules.
#[derive(Clone, Copy)]
struct Node {
    trial: Trial,
    /// Its stack once those are reduced, which the real one waits with until a token comes.
    reduced: StackId,
    added: usize,
}

#[derive(Clone, Copy, Eq, PartialEq)]
enum Aim {
    /// Each beginning of a way to close what is open.
    GoingOn,
    /// The end of the input.
    Ending,
}

struct Closer<'s, 'a> {
    course: &'s mut Course<'a>,
    edits: &'s mut Edits,
    aim: Aim,
    /// What the first addition costs, each further one, and all at most.
    first: Cost,
    more: Cost,
    most: Cost,
    found: Vec<Trial>,
}

/// The trials that add to `trial` what some open rules lack. The first addition costs `first`.
pub(super) fn closings(
    course: &mut Course<'_>,
    edits: &mut Edits,
    trial: Trial,
    first: Cost,
) -> Vec<Trial> {
    let item = course.read(trial.position, Fate::Kept).item;
    let (more, most) = match follows_line_end(&item) {
        true => (Cost::ADD_MORE_AT_LINE_END, trial.cost + Cost::MOST_AT_LINE_END),
        false => (Cost::ADD_MORE, Cost(i64::MAX)),
    };
    let aim = if item.terminal == TerminalId::END { Aim::Ending } else { Aim::GoingOn };
    Closer { course, edits, aim, first, more, most, found: Vec::new() }.run(trial)
}

/// The cheapest trial that adds to `trial` all that the input needs to end.
pub(super) fn ending(course: &mut Course<'_>, edits: &mut Edits, trial: Trial) -> Option<Trial> {
    let (first, more, most) = (Cost::NONE, Cost::NONE, trial.cost);
    Closer { course, edits, aim: Aim::Ending, first, more, most, found: Vec::new() }
        .run(trial)
        .pop()
}

impl Closer<'_, '_> {
    fn run(mut self, trial: Trial) -> Vec<Trial> {
        let language = self.course.language;
        let mut nodes = alloc::vec![Node { trial, reduced: trial.position.stack, added: 0 }];
        let (mut queue, mut seen) = (BinaryHeap::from([Reverse((0, 0))]), BTreeSet::new());
        while let Some(Reverse((_, at))) = queue.pop() {
            let node = nodes[at];
            let top = self.course.stacks.top(node.reduced);
            if self.aim == Aim::GoingOn && (node.added >= MAX_ADDED || seen.len() >= MAX_RULES) {
                break;
            }
            if !seen.insert((top.depth, top.state)) {
                continue;
            }
            let is_complete = |open: Open| {
                language.rest(open.rule, open.dot).all(
                    |it| matches!(it, Symbol::Nonterminal(id) if language.phrases.fill(id) == Fill::Empty),
                )
            };
            // Where a rule is complete, its optional parts are no part of closing it.
            let wants_all = self.aim == Aim::Ending || !language.open(top.state).any(is_complete);
            for open in language.open(top.state).filter(|&open| wants_all || is_complete(open)) {
                let Some(mut next) = self.finish(node, open) else { continue };
                let stacks = &mut self.course.stacks;
                let Some(head) = language.head(open.rule) else {
                    if self.aim == Aim::Ending
                        && stacks.taken_in(next.trial.position.stack, TerminalId::END).is_some()
                    {
                        return alloc::vec![next.trial];
                    }
                    continue;
                };
                let first = lower(stacks, node.reduced, open.dot - 1);
                let (begins, below) = (stacks.top(first).begins, stacks.top(first).below);
                let shape = Shape { frames: open.dot, head: head.0 };
                let target = language.table.goto(stacks.top(below).state, shape);
                next.reduced = stacks.enter(below, target, begins);
                queue.push(Reverse((next.added, nodes.len())));
                nodes.push(next);
            }
        }
        self.found
    }

    /// `node` with the rest of `open` added.
    fn finish(&mut self, mut node: Node, open: Open) -> Option<Node> {
        let (language, mut planned) = (self.course.language, Some(node.reduced));
        for symbol in language.rest(open.rule, open.dot) {
            let parts = spelling(language, symbol)?;
            planned =
                planned.and_then(|stack| self.with_symbol(node.trial.position, stack, symbol));
            for (at, part) in parts.iter().enumerate() {
                let cost = match node.added {
                    0 => self.first,
                    _ if at > 0 && !parts[at - 1].may_be_last => Cost::NONE,
                    _ => self.more.min(Cost(0).max(self.most - node.trial.cost)),
                };
                node.trial = self.edits.add(self.course, node.trial, part.added, cost)?;
                node.added += 1;
                // The next token must not make a phrase go on whose value is given as a whole.
                let is_sound = !part.added.is_ghost
                    || at + 1 == parts.len()
                        && planned.is_some_and(|it| self.agrees(node.trial, it));
                if self.aim == Aim::GoingOn && part.may_be_last && is_sound {
                    self.found.push(node.trial);
                }
            }
        }
        Some(node)
    }

    /// `stack` with `symbol` on it as a whole.
    fn with_symbol(
        &mut self,
        position: Position,
        stack: StackId,
        symbol: Symbol,
    ) -> Option<StackId> {
        let (table, state) = (self.course.language.table, self.course.stacks.top(stack).state);
        let target = match symbol {
            Symbol::Nonterminal(head) => table.goto(state, Shape { frames: 1, head: head.0 }),
            Symbol::Terminal(terminal) => {
                let Action::Shift(target) = table.first_action(state, terminal) else {
                    return None;
                };
                target
            }
        };
        let place = self.course.added_place(position);
        Some(self.course.stacks.enter(stack, target, place.0))
    }

    /// Whether the next token does to `trial` what it would do to the `planned` stack.
    fn agrees(&mut self, trial: Trial, planned: StackId) -> bool {
        let reading = self.course.read(trial.position, Fate::Kept);
        let stacks = &mut self.course.stacks;
        let mut feed = |stack| stacks.feed(stack, reading.item.terminal, reading.place.0);
        match (feed(trial.position.stack), feed(planned)) {
            (Fed::Shifted(real), Fed::Shifted(planned)) => {
                stacks.top(real).hash == stacks.top(planned).hash
            }
            _ => false,
        }
    }
}
