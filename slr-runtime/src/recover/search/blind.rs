//! Closes all that is open at the end of the input, by the table alone. This is for a grammar whose
//! precedence forbids the cheapest ways to finish its rules.
//!
//! Each round finds a few tokens that make the stack shallower, so the time is linear in its depth.

use crate::stepper::{Fed, StackId, Stacks};
use crate::table::{State, TerminalId};
use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;

/// The most steps in one round.
const MAX_STEPS: u64 = 200_000;
/// A state that has been met more often than this is leading nowhere.
const MAX_WAIT: u32 = 64;

/// Tokens after which the input can end.
pub(super) fn completion(
    stacks: &mut Stacks,
    mut stack: StackId,
    insertable: &[TerminalId],
) -> Option<Vec<TerminalId>> {
    let mut all = Vec::new();
    // What closed a state once is likely to again.
    let mut closers = BTreeMap::<(State, State), Vec<TerminalId>>::new();
    while stacks.taken_in(stack, TerminalId::END).is_none() {
        let top = stacks.top(stack);
        let closer = closers.entry((top.state, stacks.top(top.below).state)).or_default();
        let mut after =
            replay(stacks, stack, closer).filter(|&it| is_progress(stacks, it, top.depth));
        if after.is_none() {
            stacks.commit();
            let deadline = stacks.steps + MAX_STEPS;
            let found = [true, false]
                .into_iter()
                .find_map(|is_hasty| search(stacks, stack, insertable, is_hasty, deadline));
            *closer = found?;
            stacks.discard();
            after = replay(stacks, stack, closer);
        }
        all.extend(&*closer);
        stack = after?;
    }
    Some(all)
}

fn replay(stacks: &mut Stacks, stack: StackId, terminals: &[TerminalId]) -> Option<StackId> {
    terminals.iter().try_fold(stack, |stack, &terminal| match stacks.feed(stack, terminal, 0) {
        Fed::Shifted(stack) => Some(stack),
        _ => None,
    })
}

fn is_progress(stacks: &mut Stacks, stack: StackId, depth: u32) -> bool {
    stacks.top(stack).depth < depth || stacks.taken_in(stack, TerminalId::END).is_some()
}

/// Breadth first, but a state waits longer each time that it is met again. Opening a phrase leads
/// to the same states over and over, while going on with an open rule leads to new ones.
///
/// In haste, stacks that agree in depth and in their top two states count as one, which may hide
/// the only way out. And the first few tokens that are a phrase by themselves do not wait, as a
/// rule may need any phrase.
fn search(
    stacks: &mut Stacks,
    from: StackId,
    insertable: &[TerminalId],
    is_hasty: bool,
    deadline: u64,
) -> Option<Vec<TerminalId>> {
    let depth = stacks.top(from).depth;
    let mut visits = alloc::vec![(from, TerminalId::END, 0)];
    let mut seen = BTreeSet::new();
    let mut meetings = BTreeMap::<State, u32>::new();
    let mut ends_rule = BTreeMap::new();
    let mut queue = BinaryHeap::from([Reverse((0, 0))]);
    while stacks.steps < deadline
        && let Some(Reverse((wait, at))) = queue.pop()
    {
        let mut phrases = 0;
        for &terminal in insertable {
            let Fed::Shifted(stack) = stacks.feed(visits[at].0, terminal, 0) else { continue };
            let top = stacks.top(stack);
            let below = stacks.top(top.below);
            let rest = if is_hasty { u64::from(below.state.0) } else { below.hash };
            if !seen.insert((top.state, rest, top.depth)) {
                continue;
            }
            let met = meetings.entry(top.state).or_default();
            *met += 1;
            let is_phrase = *ends_rule.entry(top.state).or_insert_with(|| stacks.ends_rule(stack));
            phrases += u32::from(is_phrase);
            let wait = if is_hasty && is_phrase { (*met).min(wait + phrases) } else { *met };
            if wait <= MAX_WAIT {
                queue.push(Reverse((wait, visits.len())));
            }
            visits.push((stack, terminal, at));
            if is_progress(stacks, stack, depth) {
                let path = core::iter::successors(Some(visits.len() - 1), |&at| Some(visits[at].2));
                let mut terminals: Vec<_> =
                    path.take_while(|&at| at > 0).map(|at| visits[at].1).collect();
                terminals.reverse();
                return Some(terminals);
            }
        }
    }
    None
}
