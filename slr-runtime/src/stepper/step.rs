//! The LR automaton: one lookahead in, the reductions before it, and its shift.
//!
//! A symbol is *open* from when it is put on the stack until the state after it is known. That
//! state may never be needed: the table folds a state that can only reduce into the step that
//! leads to it, and the reduction then leaves its head open in turn.

use crate::table::{Action, RuleId, Shape, State, Table, Target, TerminalId};

/// What the loop runs on.
pub(crate) trait Stack {
    /// Why it may stop the loop.
    type Halt;

    /// The state after the last symbol. None is open.
    fn top(&self) -> State;

    /// Opens the lookahead.
    fn open_token(&mut self) -> Result<(), Self::Halt>;

    /// Opens a symbol with no text, which stands in for the body of an empty rule.
    fn open_empty(&mut self) -> Result<(), Self::Halt>;

    /// Replaces the body of `rule` with its head, which is open. Returns the state under it.
    fn reduce(&mut self, rule: RuleId) -> Result<(State, Shape), Self::Halt>;

    /// Gives the open symbol the state after it.
    fn enter(&mut self, state: State);
}

/// What the table does with a lookahead, once the reductions before it are made.
#[derive(Clone, Copy)]
pub(crate) enum Decision {
    Shift(Target),
    Accept,
    Reject,
    /// It has several actions, none of which has been taken.
    Fork,
}

/// What became of a lookahead.
pub(crate) enum Stepped {
    Shifted,
    Accepted,
    Rejected,
    Forked,
}

/// Makes the reductions that come before `terminal`.
#[inline(always)]
pub(crate) fn decide<K: Stack>(
    table: &Table,
    stack: &mut K,
    terminal: TerminalId,
) -> Result<Decision, K::Halt> {
    loop {
        match table.action(stack.top(), terminal) {
            Action::Shift(target) => return Ok(Decision::Shift(target)),
            Action::Reduce(rule) => finish_rule(table, stack, rule)?,
            Action::Accept => return Ok(Decision::Accept),
            Action::Error => return Ok(Decision::Reject),
            Action::Fork(_) => return Ok(Decision::Fork),
        }
    }
}

/// Makes the shift, if that was decided, and the reductions that need no lookahead after it.
#[inline(always)]
pub(crate) fn carry_out<K: Stack>(
    table: &Table,
    stack: &mut K,
    decision: Decision,
) -> Result<Stepped, K::Halt> {
    match decision {
        Decision::Shift(target) => {
            stack.open_token()?;
            match target {
                Target::State(state) => stack.enter(state),
                Target::Reduce(rule) => reduce(table, stack, rule)?,
            }
            Ok(Stepped::Shifted)
        }
        Decision::Accept => Ok(Stepped::Accepted),
        Decision::Reject => Ok(Stepped::Rejected),
        Decision::Fork => Ok(Stepped::Forked),
    }
}

/// Reduces by `rule` with no symbol open.
#[inline(always)]
pub(crate) fn finish_rule<K: Stack>(
    table: &Table,
    stack: &mut K,
    rule: RuleId,
) -> Result<(), K::Halt> {
    if table.is_empty(rule) {
        stack.open_empty()?;
    }
    reduce(table, stack, rule)
}

/// Reduces by `rule`, and by any rule that must follow.
#[inline(always)]
fn reduce<K: Stack>(table: &Table, stack: &mut K, mut rule: RuleId) -> Result<(), K::Halt> {
    loop {
        let (below, shape) = stack.reduce(rule)?;
        match table.goto(below, shape) {
            Target::State(state) => {
                stack.enter(state);
                return Ok(());
            }
            Target::Reduce(next) => rule = next,
        }
    }
}

/// A stack that can be asked what may come next.
pub(super) trait Depth: Stack {
    /// How many symbols it has.
    fn depth(&self) -> usize;
}

/// Makes the reductions that come before `terminal`. Also returns the state in which its phrase
/// begins: the last one before any empty symbols that lead up to it. Labels depend on that.
#[inline]
pub(super) fn decide_with_phrase<K: Depth>(
    table: &Table,
    stack: &mut K,
    terminal: TerminalId,
) -> Result<(Decision, State), K::Halt> {
    let mut lowest = Lowest { depth: stack.depth(), state: stack.top(), stack };
    let decision = decide(table, &mut lowest, terminal)?;
    Ok((decision, lowest.state))
}

/// A stack, and the last state that it had at its least depth.
struct Lowest<'a, K> {
    stack: &'a mut K,
    depth: usize,
    state: State,
}

impl<K: Depth> Stack for Lowest<'_, K> {
    type Halt = K::Halt;

    fn top(&self) -> State {
        self.stack.top()
    }

    fn open_token(&mut self) -> Result<(), K::Halt> {
        self.stack.open_token()
    }

    fn open_empty(&mut self) -> Result<(), K::Halt> {
        self.stack.open_empty()
    }

    #[inline]
    fn reduce(&mut self, rule: RuleId) -> Result<(State, Shape), K::Halt> {
        self.stack.reduce(rule)
    }

    #[inline]
    fn enter(&mut self, state: State) {
        self.stack.enter(state);
        if self.stack.depth() <= self.depth {
            self.depth = self.stack.depth();
            self.state = state;
        }
    }
}
