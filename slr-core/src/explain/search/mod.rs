//! Finds an example for a conflict.

mod finish;
mod paths;
mod unify;

pub(super) use paths::Miss;

use super::{Clash, Example, Move, Side};
use crate::grammar::Sets;
use crate::sorted::SortedMap;
use crate::{
    Analysis, Grammar, ItemId, NonterminalId, RuleId, StateId, Symbol, TerminalId, TerminalSet,
};
use std::cell::OnceCell;
use std::collections::VecDeque;

/// The table as a graph that can be walked both ways.
pub(super) struct Map<'a> {
    pub grammar: &'a Grammar,
    pub analysis: &'a Analysis,
    pub sets: Sets,
    /// For each state, those with a step to it, the nearest to a start state first.
    sources: Box<[Vec<StateId>]>,
    /// The number of steps from a start state.
    distance: Box<[usize]>,
    details: Box<[OnceCell<Details>]>,
}

/// What the searches ask of a state, worked out when it is first visited.
struct Details {
    /// The items whose dot stands before each nonterminal.
    waiting: SortedMap<NonterminalId, Vec<ItemId>>,
    /// The reductions that precedence leaves, the losers of conflicts included.
    reductions: Vec<(RuleId, TerminalSet)>,
    shifts: TerminalSet,
    /// The fewest symbols that would complete an item of the kernel.
    unfinished: usize,
}

impl<'a> Map<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis) -> Self {
        let count = analysis.table.states().len();
        let mut sources: Box<[Vec<StateId>]> = vec![Vec::new(); count].into();
        let mut distance: Box<[usize]> = vec![0; count].into();
        let mut pending: VecDeque<_> = (0..grammar.start_rules().len()).map(StateId::new).collect();
        while let Some(state) = pending.pop_front() {
            let mut reach = |to: StateId| {
                if distance[to.index()] == 0 {
                    distance[to.index()] = distance[state.index()] + 1;
                    pending.push_back(to);
                }
                sources[to.index()].push(state);
            };
            analysis.table.row(state).gotos.iter().for_each(|&(_, to)| reach(to));
            analysis.table.row(state).shifts.iter().for_each(|&(_, to)| reach(to));
        }
        let details = (0..count).map(|_| OnceCell::new()).collect();
        Self { grammar, analysis, sets: Sets::new(grammar), sources, distance, details }
    }

    pub fn distance(&self, state: StateId) -> usize {
        self.distance[state.index()]
    }

    fn details(&self, state: StateId) -> &Details {
        self.details[state.index()].get_or_init(|| {
            let (grammar, Analysis { automaton, table, .. }) = (self.grammar, self.analysis);
            let mut waiting = SortedMap::<_, Vec<_>>::default();
            for item in automaton.items(grammar, state).map(|it| it.item) {
                if let Some(Symbol::Nonterminal(next)) = grammar.next_symbol(item) {
                    waiting.or_default(next).push(item);
                }
            }
            let mut reductions = SortedMap(table.row(state).reductions.to_vec());
            let first = table.conflicts().partition_point(|it| it.state < state);
            for conflict in table.conflicts()[first..].iter().take_while(|it| it.state == state) {
                for &rule in &conflict.rules {
                    reductions.or_insert(rule, grammar.empty_set()).insert(conflict.terminal);
                }
            }
            let mut shifts = grammar.empty_set();
            table.row(state).shifts.iter().for_each(|&(terminal, _)| shifts.insert(terminal));
            let unfinished =
                automaton.kernel(state).iter().map(|&item| self.solid(grammar.rest(item))).min();
            Details {
                waiting,
                reductions: reductions.0,
                shifts,
                unfinished: unfinished.unwrap_or(0),
            }
        })
    }

    fn waiting(&self, state: StateId, head: NonterminalId) -> &[ItemId] {
        self.details(state).waiting.get(&head).map_or(&[], Vec::as_slice)
    }

    /// How many of `symbols` cannot be empty.
    fn solid(&self, symbols: &[Symbol]) -> usize {
        symbols.iter().filter(|&&symbol| !self.grammar.is_nullable(symbol)).count()
    }

    /// Whether `terminal` can begin what follows the dot.
    pub fn can_continue(&self, item: ItemId, terminal: TerminalId) -> bool {
        self.grammar
            .leading(self.grammar.rest(item))
            .iter()
            .any(|&symbol| self.sets.begins(terminal, symbol))
    }

    /// The symbol on every step into `state`, which is not a start state.
    fn entry_symbol(&self, state: StateId) -> Option<Symbol> {
        self.grammar.next_symbol(self.analysis.automaton.kernel(state)[0].retreated())
    }

    /// A shortest path from a start state that ends in `tail`.
    fn rooted(&self, tail: &[StateId]) -> Vec<StateId> {
        let nearest_source = |state: &StateId| self.sources[state.index()].first().copied();
        let mut path: Vec<_> =
            std::iter::successors(nearest_source(&tail[0]), nearest_source).collect();
        path.reverse();
        path.extend(tail);
        path
    }

    fn example(&self, path: &[StateId], parses: [Vec<Move>; 2]) -> Example {
        let prefix = path[1..].iter().filter_map(|&state| self.entry_symbol(state)).collect();
        Example { start: path[0], prefix, parses }
    }

    /// A stack on which the conflict's terminal can really come next after each of `sides`.
    pub fn stack_for(
        &self,
        clash: &Clash,
        sides: &[Side],
        steps: &mut usize,
    ) -> Result<Vec<StateId>, Miss> {
        paths::search(self, clash, sides, steps)
    }

    /// Two inputs that agree up to the point of choice. Each goes on with the conflict's
    /// terminal, unless only a weak algorithm thinks that it can.
    pub fn two_inputs(&self, clash: &Clash, steps: &mut usize) -> Example {
        let [winner, loser] = clash.sides();
        let wishes = [&[winner, loser][..], &[winner], &[loser]];
        let path = wishes.iter().find_map(|sides| self.stack_for(clash, sides, steps).ok());
        let path = path.unwrap_or_else(|| self.rooted(&[clash.state]));
        self.example(
            &path,
            clash.sides().map(|side| finish::after(self, &path, side, clash.terminal)),
        )
    }

    /// One input with two parses, if one can be found in `steps`.
    pub fn one_input(&self, clash: &Clash, steps: &mut usize) -> Option<Example> {
        let unify::Meeting { before, mut parses, after } = unify::search(self, clash, steps)?;
        let ending = finish::from_kernel(self, &self.rooted(&after));
        parses.iter_mut().for_each(|parse| parse.extend(&ending));
        Some(self.example(&self.rooted(&before), parses))
    }

    /// The symbols of the stack `path`.
    pub fn symbols(&self, path: &[StateId]) -> Vec<Symbol> {
        self.example(path, Default::default()).prefix
    }
}
