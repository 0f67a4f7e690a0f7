//! Item sets and the transitions between them.
//!
//! Every algorithm starts from the LR(0) item sets, called cores here. A state is a core with
//! lookaheads and successors of its own, so no algorithm computes a closure twice.

mod canonical;
mod ielr;
mod lalr;
mod lr0;

use crate::grammar::Sets;
use crate::ids::{CoreId, Slot};
use crate::sorted::Order;
use crate::{Algorithm, Grammar, ItemId, RuleId, StateId, Symbol, TerminalId, TerminalSet};
use lr0::Core;
use std::fmt;

/// The most states that an automaton may have. PostgreSQL's grammar needs about 6,200.
pub const MAX_STATES: usize = 100_000;

/// An automaton that is past the limits.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum TooLarge {
    /// This construction would make more than [`MAX_STATES`] states.
    States(Algorithm),
    /// IELR(1) would have to follow too many conflicts through too many states.
    Conflicts,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::States(Algorithm::Clr) => write!(
                f,
                "the canonical LR(1) automaton has more than {MAX_STATES} states; use the default \
                 algorithm, `ielr`, which parses exactly the same way with far fewer"
            ),
            Self::States(algorithm) => write!(
                f,
                "the {algorithm} automaton has more than {MAX_STATES} states; simplify the grammar"
            ),
            Self::Conflicts => f.write_str(
                "the grammar has too many conflicts for `ielr` to tell apart; \
                 use the algorithm `lalr` to see them",
            ),
        }
    }
}

impl std::error::Error for TooLarge {}

#[derive(Clone, Debug)]
struct State {
    core: CoreId,
    /// One for each of the core's edges.
    targets: Box<[StateId]>,
    /// For each of the core's slots, an index into the automaton's pool.
    lookaheads: Box<[u32]>,
}

/// An item of a state.
#[derive(Clone, Copy, Debug)]
pub struct StateItem<'a> {
    /// The rule and the dot.
    pub item: ItemId,
    /// Whether it is in the kernel, rather than added by the closure.
    pub in_kernel: bool,
    /// The terminals on which its rule is reduced: all of them in LR(0), and FOLLOW in SLR(1).
    pub lookaheads: &'a TerminalSet,
}

/// An LR automaton. States are numbered as textbooks do: breadth first, in the order of items.
#[derive(Clone, Debug)]
pub struct Automaton {
    cores: Vec<Core>,
    states: Vec<State>,
    pool: Vec<TerminalSet>,
    /// How many times IELR(1) looked at a contested cell.
    refining: usize,
}

impl Automaton {
    fn from_cores(cores: Vec<Core>) -> Self {
        let state = |(at, core): (usize, &Core)| State {
            core: CoreId::new(at),
            targets: core.edges.iter().map(|edge| StateId::new(edge.target.index())).collect(),
            lookaheads: Box::default(),
        };
        let states = cores.iter().enumerate().map(state).collect();
        Self { cores, states, pool: Vec::new(), refining: 0 }
    }

    pub(crate) fn new(grammar: &Grammar, algorithm: Algorithm) -> Result<Self, TooLarge> {
        let mut builder = lr0::Builder::new(grammar);
        let cores = builder.cores()?;
        Ok(match algorithm {
            Algorithm::Lr0 => {
                let mut everything = grammar.empty_set();
                grammar.terminals().for_each(|terminal| everything.insert(terminal));
                let pool = vec![everything; grammar.nonterminals().len()];
                Self::from_cores(cores).with_lookaheads_by_head(grammar, pool)
            }
            Algorithm::Slr => {
                let sets = Sets::new(grammar);
                let pool = grammar.nonterminals().map(|head| sets.follow(head).clone()).collect();
                Self::from_cores(cores).with_lookaheads_by_head(grammar, pool)
            }
            Algorithm::Lalr => lalr::with_lookaheads(grammar, Self::from_cores(cores)),
            Algorithm::Ielr => {
                ielr::refine(grammar, lalr::with_lookaheads(grammar, Self::from_cores(cores)))?
            }
            Algorithm::Clr => canonical::build(grammar, cores, builder)?,
        })
    }

    /// Gives each item the set that `pool` has for the head of its rule.
    fn with_lookaheads_by_head(mut self, grammar: &Grammar, mut pool: Vec<TerminalSet>) -> Self {
        pool.extend(grammar.start_rules().map(|_| lalr::only_the_end(grammar)));
        for (state, core) in self.states.iter_mut().zip(&self.cores) {
            let kernel = core.kernel.iter().map(|&item| grammar.rule(grammar.item_rule(item)).head);
            let heads = kernel.chain(core.closure.iter().copied());
            state.lookaheads = heads.map(|head| head.index() as u32).collect();
        }
        self.pool = pool;
        self
    }

    /// Renumbers the states so that the `chosen` come first, keeping their order.
    pub(crate) fn with_states_first(mut self, chosen: &[bool]) -> Self {
        let mut numbered: Vec<(usize, State)> = self.states.into_iter().enumerate().collect();
        numbered.order_by(|&(old, _)| !chosen[old]);
        let mut renamed = vec![StateId::default(); numbered.len()];
        for (new, &(old, _)) in numbered.iter().enumerate() {
            renamed[old] = StateId::new(new);
        }
        self.states = numbered.into_iter().map(|(_, state)| state).collect();
        for target in self.states.iter_mut().flat_map(|state| &mut state.targets) {
            *target = renamed[target.index()];
        }
        self
    }

    /// A measure of the time that building this took, which is the same on every run.
    pub fn work(&self) -> usize {
        self.states.iter().map(|state| 20 + state.targets.len()).sum::<usize>() + self.refining
    }

    pub(crate) fn len(&self) -> usize {
        self.states.len()
    }

    fn core(&self, state: StateId) -> &Core {
        &self.cores[self.states[state.index()].core.index()]
    }

    fn lookaheads(&self, state: StateId, slot: Slot) -> &TerminalSet {
        &self.pool[self.states[state.index()].lookaheads[slot.index()] as usize]
    }

    /// The items that the transitions into `state` have advanced.
    pub fn kernel(&self, state: StateId) -> &[ItemId] {
        &self.core(state).kernel
    }

    /// The kernel of `state`, then its closure items in the order found.
    pub fn items<'a>(
        &'a self,
        grammar: &'a Grammar,
        state: StateId,
    ) -> impl Iterator<Item = StateItem<'a>> {
        let core = self.core(state);
        core.items(grammar).map(move |(item, slot)| StateItem {
            item,
            in_kernel: slot.index() < core.kernel.len(),
            lookaheads: self.lookaheads(state, slot),
        })
    }

    /// GOTO from `state`, in the order of its items, before precedence removes any shift.
    pub fn transitions(&self, state: StateId) -> impl Iterator<Item = (Symbol, StateId)> + '_ {
        let (edges, targets) = (&*self.core(state).edges, &*self.states[state.index()].targets);
        (0..edges.len()).map(move |at| (edges[at].symbol, targets[at]))
    }

    /// The terminals that `state` has a transition on.
    pub fn shifts(&self, state: StateId) -> &TerminalSet {
        &self.core(state).shifts
    }

    /// Whether `state` holds `S' -> S •`.
    pub fn accepts(&self, state: StateId) -> bool {
        self.core(state).accepts
    }

    /// The rules that are complete in `state`, in the order written, with their lookaheads.
    pub fn reductions(&self, state: StateId) -> impl Iterator<Item = (RuleId, &TerminalSet)> {
        let reductions = self.core(state).reductions.iter();
        reductions.map(move |&(rule, slot)| (rule, self.lookaheads(state, slot)))
    }

    /// The terminals on which `state` has more than one action.
    pub(crate) fn contested(&self, grammar: &Grammar, state: StateId) -> TerminalSet {
        let mut contested = grammar.empty_set();
        let mut claimed = self.shifts(state).clone();
        if self.accepts(state) {
            claimed.insert(TerminalId::END);
        }
        for (_, lookaheads) in self.reductions(state) {
            let mut again = claimed.clone();
            again.intersect_with(lookaheads);
            contested.union_with(&again);
            claimed.union_with(lookaheads);
        }
        contested
    }

    /// Whether `state` can shift `terminal`. Accepting counts as a shift of the end.
    pub(crate) fn can_shift(&self, state: StateId, terminal: TerminalId) -> bool {
        self.shifts(state).contains(terminal) || terminal == TerminalId::END && self.accepts(state)
    }
}
