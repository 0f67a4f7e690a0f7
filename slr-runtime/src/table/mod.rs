//! Reads the table that `slr-core` packs. `docs/architecture.md` gives the format.
//!
//! A grammar's [`Table`] is a constant and all of this is inlined, so the choice of width and
//! storage costs nothing at run time.

mod ids;
mod ints;
mod phrases;
mod terminal;

pub(crate) use ids::{ForkId, State, Target};
pub use ids::{NonterminalId, RuleId, StartId, TerminalId};
pub use ints::Ints;
pub use phrases::Phrases;
pub(crate) use phrases::{Fill, Open, Symbol};
pub use terminal::{Insertion, Terminal, TerminalInfo};

use crate::fork::{Advanced, Floor, Frontier, Graph};

/// Rows laid over one another in one array.
pub struct Displaced {
    /// Where each row begins.
    pub bases: Ints,
    /// For each row, the value of the cells that are not stored.
    pub defaults: Ints,
    /// The column that each place belongs to.
    pub checks: Ints,
    /// The stored cells.
    pub cells: Ints,
}

impl Displaced {
    #[inline(always)]
    fn at(&self, row: u32, column: u32) -> u32 {
        let place = self.bases.at(row) + column;
        if place < self.checks.len() && self.checks.at(place) == column {
            self.cells.at(place)
        } else {
            self.defaults.at(row)
        }
    }
}

/// ACTION and GOTO.
pub enum Cells {
    /// One row after another. A state is the offset of its row.
    Dense(Ints),
    /// Displaced rows. A state is the number of its row.
    Sparse {
        /// The column of each terminal.
        classes: Ints,
        /// A row for each state.
        actions: Displaced,
        /// A row for each nonterminal.
        gotos: Displaced,
    },
}

/// All that the driver knows of a grammar.
pub struct Table {
    /// ACTION and GOTO.
    pub cells: Cells,
    /// What a row's number is multiplied by to give its state.
    pub stride: u32,
    /// One more than the greatest state.
    pub state_limit: u32,
    /// The length of each rule's body.
    pub rule_lengths: Ints,
    /// Whether any length is 0.
    pub has_empty_rules: bool,
    /// The head of each rule.
    pub rule_heads: Ints,
    /// The last rules are shortcuts, each for a run of rules that do no work. These begin the runs.
    pub shortcut_starts: Ints,
    /// The terminals, the end first.
    pub terminals: &'static [TerminalInfo],
    /// The terminals in the order of a message.
    pub message_order: Ints,
    /// The terminal `error`, if a rule uses it.
    pub error_symbol: Option<TerminalId>,
    /// The labelled nonterminals. One that can begin with more terminals comes first.
    pub labels: &'static [Label],
    /// The most symbols on the stack.
    pub max_depth: Option<usize>,
    /// Which terminals the error for a rejected token lists.
    pub expected: Expected,
    /// The cells with several actions, if there are any.
    pub forks: Option<&'static Forks>,
}

/// What a parser needs to try several actions, to choose between two readings, and to show them.
pub struct Forks {
    /// Where the actions of each fork begin, and where the last end.
    pub bounds: Ints,
    /// Their codes. A shift comes first.
    pub steps: Ints,
    /// That of each rule.
    pub preferences: Ints,
    /// The symbol that leads to each row: its terminal, or its nonterminal after all of those.
    pub entries: Ints,
    /// The name of each nonterminal.
    pub names: &'static [&'static str],
    /// The code that tries them.
    pub engine: Engine,
}

/// Each field is the function of its name, in the module `fork`.
pub struct Engine {
    pub(crate) advance: Advance,
    pub(crate) follow: Follow,
    pub(crate) follow_from: FollowFrom,
}

type Advance =
    fn(&'static Table, &mut Graph, &dyn Floor, &Frontier, TerminalId, u32) -> (Advanced, u64);
type Follow =
    fn(&'static Table, &mut Graph, &dyn Floor, &Frontier, &[TerminalId], TerminalId) -> Followed;
type FollowFrom = fn(&'static Table, &dyn Floor, u32, &[TerminalId], TerminalId) -> Followed;
type Followed = Result<State, usize>;

/// The option `expected`.
#[derive(Clone, Copy)]
pub enum Expected {
    /// All that could have come.
    Exact,
    /// Those that can come once the reductions that the token causes are made.
    Reduced,
    /// Those that have an action in the state that rejects it.
    Row,
}

/// A nonterminal that messages name in place of the terminals that can begin it.
pub struct Label {
    /// What they call it.
    pub text: &'static str,
    /// The nonterminal.
    pub head: NonterminalId,
    /// Those terminals, sorted.
    pub first: Ints,
    /// The states in which it can begin, sorted.
    pub states: Ints,
}

/// What a reduction does to the stack.
#[derive(Clone, Copy)]
pub struct Shape {
    /// How many frames it covers. An empty rule is given one.
    pub frames: u32,
    /// The index of its head.
    pub head: u32,
}

#[derive(Clone, Copy)]
pub(crate) enum Action {
    Shift(Target),
    Reduce(RuleId),
    Accept,
    Error,
    Fork(ForkId),
}

impl Table {
    #[inline(always)]
    pub(crate) fn start_state(&self, start: StartId) -> State {
        State(start.0 * self.stride)
    }

    #[inline(always)]
    pub(crate) fn action(&self, state: State, terminal: TerminalId) -> Action {
        self.decode(match &self.cells {
            Cells::Dense(cells) => cells.at(state.0 + terminal.0),
            Cells::Sparse { classes, actions, .. } => actions.at(state.0, classes.at(terminal.0)),
        })
    }

    #[inline(always)]
    fn decode(&self, code: u32) -> Action {
        let (states, rules) = (self.state_limit, self.rule_lengths.len());
        if code < states {
            Action::Shift(Target::State(State(code)))
        } else if code < states + rules {
            Action::Shift(Target::Reduce(RuleId(code - states)))
        } else if code < states + 2 * rules {
            Action::Reduce(RuleId(code - states - rules))
        } else if code == states + 2 * rules {
            Action::Accept
        } else if self.forks.is_some() && code > states + 2 * rules + 1 {
            Action::Fork(ForkId(code - states - 2 * rules - 2))
        } else {
            Action::Error
        }
    }

    /// Where the head of a rule leads from `state`.
    #[inline(always)]
    pub(crate) fn goto(&self, state: State, Shape { head, .. }: Shape) -> Target {
        let code = match &self.cells {
            Cells::Dense(cells) => cells.at(state.0 + self.token_columns() + head),
            Cells::Sparse { gotos, .. } => gotos.at(head, state.0),
        };
        if code < self.state_limit {
            Target::State(State(code))
        } else {
            Target::Reduce(RuleId(code - self.state_limit))
        }
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self, rule: RuleId) -> bool {
        self.has_empty_rules && self.rule_lengths.at(rule.0) == 0
    }

    /// `rule`, or if it is a shortcut, the first rule of its run.
    #[inline(always)]
    pub(crate) fn without_shortcut(&self, rule: RuleId) -> RuleId {
        match rule.0.checked_sub(self.rule_lengths.len() - self.shortcut_starts.len()) {
            Some(shortcut) => RuleId(self.shortcut_starts.at(shortcut)),
            None => rule,
        }
    }

    /// What `rule` does to the stack.
    #[inline(always)]
    pub fn shape(&self, rule: RuleId) -> Shape {
        let length = self.rule_lengths.at(rule.0);
        Shape { frames: length + u32::from(length == 0), head: self.rule_heads.at(rule.0) }
    }

    /// How many ids a token can have: that of each terminal, and that of an unknown token.
    #[inline(always)]
    pub(crate) fn token_columns(&self) -> u32 {
        self.terminals.len() as u32 + 1
    }

    pub(crate) fn terminal_ids(&self) -> impl Iterator<Item = TerminalId> + use<> {
        (0..self.terminals.len() as u32).map(TerminalId)
    }

    pub(crate) fn in_message_order(&self) -> impl Iterator<Item = TerminalId> {
        (0..self.message_order.len()).map(|at| TerminalId(self.message_order.at(at)))
    }

    pub(crate) fn describe(&self, terminal: TerminalId) -> Option<Terminal> {
        self.terminals.get(terminal.0 as usize).map(Terminal)
    }
}

/// For a table with forks.
impl Table {
    #[inline]
    fn forks(&self) -> &'static Forks {
        self.forks.expect("only a table with forks has a cell with one")
    }

    /// The actions of `action` if it is a fork, and otherwise itself.
    #[inline]
    pub(crate) fn branches(&self, action: Action) -> impl Iterator<Item = Action> {
        let (only, places) = match action {
            Action::Fork(ForkId(id)) => {
                (None, self.forks().bounds.at(id)..self.forks().bounds.at(id + 1))
            }
            _ => (Some(action), 0..0),
        };
        only.into_iter().chain(places.map(|at| self.decode(self.forks().steps.at(at))))
    }

    /// The action of a cell, or the first of its fork. If one takes the terminal, it is this.
    #[inline]
    pub(crate) fn first_action(&self, state: State, terminal: TerminalId) -> Action {
        self.branches(self.action(state, terminal)).next().unwrap_or(Action::Error)
    }

    #[inline]
    pub(crate) fn engine(&self) -> &'static Engine {
        &self.forks().engine
    }

    #[inline]
    pub(crate) fn preference(&self, rule: RuleId) -> u32 {
        self.forks().preferences.at(rule.0)
    }

    #[inline]
    pub(crate) fn head_name(&self, rule: RuleId) -> &'static str {
        self.forks().names[self.shape(rule).head as usize]
    }

    /// The text of `terminal`, or else its name.
    #[inline]
    pub(crate) fn spelling(&self, terminal: TerminalId) -> &'static str {
        let info = &self.terminals[terminal.0 as usize];
        info.text.unwrap_or(info.name)
    }

    #[inline]
    pub(crate) fn symbol_before(&self, state: State) -> &'static str {
        let symbol = self.forks().entries.at(state.0 / self.stride);
        match (symbol as usize).checked_sub(self.terminals.len()) {
            Some(nonterminal) => self.forks().names[nonterminal],
            None => self.spelling(TerminalId(symbol)),
        }
    }
}
