//! Closes all that is still open at the end of the input, however much that is.
//!
//! Each round finds a few tokens that make the stack shallower, so the time is linear in its depth.

use super::stacks::{Fed, StackId, Stacks};
use crate::table::{State, TerminalId};
use crate::terminal::Insertion;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

/// The most steps in one round.
const MAX_STEPS: u64 = 1_000_000;

/// Tokens after which the input can end.
pub(super) fn completion(
    stacks: &mut Stacks,
    mut stack: StackId,
    insertable: &[(Insertion, TerminalId)],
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
            *closer = search(stacks, stack, insertable)?;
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

/// Breadth first, visiting each top state once at each depth.
fn search(
    stacks: &mut Stacks,
    from: StackId,
    insertable: &[(Insertion, TerminalId)],
) -> Option<Vec<TerminalId>> {
    let (depth, deadline) = (stacks.top(from).depth, stacks.steps + MAX_STEPS);
    let mut visits = alloc::vec![(from, TerminalId::END, 0)];
    let mut seen = BTreeSet::new();
    let mut at = 0;
    while at < visits.len() && stacks.steps < deadline {
        for &(_, terminal) in insertable {
            let Fed::Shifted(stack) = stacks.feed(visits[at].0, terminal, 0) else { continue };
            let top = stacks.top(stack);
            if !seen.insert((top.state, stacks.top(top.below).state, top.depth)) {
                continue;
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
        at += 1;
    }
    None
}
