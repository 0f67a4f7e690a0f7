//! FIRST, FOLLOW and the LR automata, straight from their definitions. Each is a fixed point over
//! plain sets, and LALR(1) merges canonical states. Only the grammar's data comes from `slr-core`.

use slr_core::{Algorithm, Definition, NonterminalId, Symbol, TerminalId};
use std::collections::{BTreeMap, BTreeSet};

/// Terminals, with `None` for the empty string.
pub type First = BTreeSet<Option<TerminalId>>;

/// A rule's index, the dot and a lookahead. The added start rule comes after the others.
pub type Item = (usize, usize, TerminalId);

/// An item set and its transitions.
#[derive(Clone, Default)]
pub struct State {
    /// The closure.
    pub items: BTreeSet<Item>,
    /// GOTO.
    pub next: BTreeMap<Symbol, usize>,
}

/// The sets of one grammar.
pub struct Reference<'a> {
    definition: &'a Definition,
    bodies: Vec<Vec<Symbol>>,
    /// By nonterminal.
    pub first: Vec<First>,
    /// By nonterminal.
    pub follow: Vec<BTreeSet<TerminalId>>,
}

impl<'a> Reference<'a> {
    /// Computes the sets.
    pub fn new(definition: &'a Definition) -> Self {
        let (count, start) = (definition.nonterminals.len(), definition.starts[0]);
        let bodies = definition.rules.iter().map(|rule| rule.body.clone());
        let bodies = bodies.chain([vec![Symbol::Nonterminal(start)]]).collect();
        let mut this = Self {
            definition,
            bodies,
            first: vec![First::new(); count],
            follow: vec![BTreeSet::new(); count],
        };
        let mut reached = BTreeSet::from([start]);
        this.follow[start.index()].insert(TerminalId::END);
        loop {
            let before = (this.first.clone(), this.follow.clone(), reached.len());
            for rule in &definition.rules {
                let first = this.first_of(&rule.body);
                this.first[rule.head.index()].extend(first);
                if !reached.contains(&rule.head) {
                    continue;
                }
                for (at, symbol) in rule.body.iter().enumerate() {
                    let Symbol::Nonterminal(used) = *symbol else { continue };
                    reached.insert(used);
                    for next in this.first_of(&rule.body[at + 1..]) {
                        let added = next.map_or_else(
                            || this.follow[rule.head.index()].clone(),
                            |it| [it].into(),
                        );
                        this.follow[used.index()].extend(added);
                    }
                }
            }
            if before == (this.first.clone(), this.follow.clone(), reached.len()) {
                return this;
            }
        }
    }

    fn first_of(&self, symbols: &[Symbol]) -> First {
        let mut first = First::from([None]);
        for symbol in symbols {
            if first.remove(&None) {
                match *symbol {
                    Symbol::Terminal(terminal) => first.extend([Some(terminal)]),
                    Symbol::Nonterminal(nonterminal) => {
                        first.extend(&self.first[nonterminal.index()])
                    }
                }
            }
        }
        first
    }

    fn closure(&self, mut pending: Vec<Item>) -> BTreeSet<Item> {
        let mut items = BTreeSet::new();
        while let Some(item @ (rule, dot, lookahead)) = pending.pop() {
            if let (true, Some(&Symbol::Nonterminal(head))) =
                (items.insert(item), self.bodies[rule].get(dot))
            {
                for next in self.first_of(&self.bodies[rule][dot + 1..]) {
                    pending.extend(
                        self.rules_of(head).map(|rule| (rule, 0, next.unwrap_or(lookahead))),
                    );
                }
            }
        }
        items
    }

    fn rules_of(&self, head: NonterminalId) -> impl Iterator<Item = usize> {
        (0..self.definition.rules.len()).filter(move |&at| self.definition.rules[at].head == head)
    }

    /// The canonical collection of LR(1) item sets.
    pub fn canonical(&self) -> Vec<State> {
        let first = self.closure(vec![(self.definition.rules.len(), 0, TerminalId::END)]);
        let mut numbers = BTreeMap::from([(first.clone(), 0)]);
        let mut states = vec![State { items: first, next: BTreeMap::new() }];
        let mut done = 0;
        while done < states.len() {
            let mut kernels = BTreeMap::<Symbol, Vec<Item>>::new();
            for &(rule, dot, lookahead) in &states[done].items {
                if let Some(&symbol) = self.bodies[rule].get(dot) {
                    kernels.entry(symbol).or_default().push((rule, dot + 1, lookahead));
                }
            }
            for (symbol, kernel) in kernels {
                let items = self.closure(kernel);
                let number = *numbers.entry(items.clone()).or_insert(states.len());
                if number == states.len() {
                    states.push(State { items, next: BTreeMap::new() });
                }
                states[done].next.insert(symbol, number);
            }
            done += 1;
        }
        states
    }

    /// What `algorithm`, which is LALR(1) or weaker, makes of the `canonical` collection.
    pub fn merged(&self, canonical: &[State], algorithm: Algorithm) -> Vec<State> {
        let mut numbers = BTreeMap::new();
        let number = |state: &State| {
            let core: BTreeSet<_> = state.items.iter().map(|&(rule, dot, _)| (rule, dot)).collect();
            let next = numbers.len();
            *numbers.entry(core).or_insert(next)
        };
        let renamed: Vec<usize> = canonical.iter().map(number).collect();
        let mut states = vec![State::default(); numbers.len()];
        for (state, &at) in canonical.iter().zip(&renamed) {
            states[at].next =
                state.next.iter().map(|(&symbol, &to)| (symbol, renamed[to])).collect();
            for &(rule, dot, own) in &state.items {
                let lookaheads: Vec<TerminalId> = match (self.definition.rules.get(rule), algorithm)
                {
                    (Some(_), Algorithm::Lr0) => {
                        (0..self.definition.terminals.len()).map(TerminalId::new).collect()
                    }
                    (Some(rule), Algorithm::Slr) => {
                        self.follow[rule.head.index()].iter().copied().collect()
                    }
                    _ => vec![own],
                };
                states[at]
                    .items
                    .extend(lookaheads.into_iter().map(|lookahead| (rule, dot, lookahead)));
            }
        }
        states
    }
}
