//! Knuth's canonical LR(1) automaton, from "On the Translation of Languages from Left to Right"
//! (1965). Equal sets of lookaheads are stored once, so a state is a core and a few numbers.

use super::lalr::{Origin, only_the_end, origins, read_sets};
use super::lr0::Core;
use super::{Automaton, MAX_STATES, State, TooManyStates};
use crate::ids::CoreId;
use crate::interner::Interner;
use crate::{Algorithm, Grammar, StateId, TerminalSet};

struct Pool {
    sets: Vec<TerminalSet>,
    numbers: Interner,
}

impl Pool {
    fn add(&mut self, set: TerminalSet) -> u32 {
        let number = self.numbers.intern(set.words());
        if number == self.sets.len() {
            self.sets.push(set);
        }
        number as u32
    }

    /// Appends the closure's lookaheads to the kernel's.
    fn close(&mut self, lookaheads: &mut Vec<u32>, origins: &[Origin]) {
        for origin in &origins[lookaheads.len()..] {
            let mut set = origin.always.clone();
            for &item in &origin.kernel_items {
                set.union_with(&self.sets[lookaheads[item] as usize]);
            }
            lookaheads.push(self.add(set));
        }
    }
}

pub(super) fn build(grammar: &Grammar, cores: Vec<Core>) -> Result<Automaton, TooManyStates> {
    let read = read_sets(grammar, &cores);
    let origins: Vec<_> = cores.iter().map(|core| origins(grammar, core, &read)).collect();
    let mut pool = Pool { sets: Vec::new(), numbers: Interner::new() };
    let end = pool.add(only_the_end(grammar));

    // A state's key is its core, then the lookaheads of each kernel item.
    let mut keys = Interner::new();
    for start in 0..grammar.start_rules().len() {
        keys.intern(&[start as u64, end.into()]);
    }
    let mut states = Vec::new();
    let mut key = Vec::new();
    while states.len() < keys.len() {
        if keys.len() > MAX_STATES {
            return Err(TooManyStates { algorithm: Algorithm::Clr });
        }
        let own_key = keys.key(states.len());
        let core_id = CoreId::new(own_key[0] as usize);
        let core = &cores[core_id.index()];
        let mut lookaheads = own_key[1..].iter().map(|&number| number as u32).collect();
        pool.close(&mut lookaheads, &origins[core_id.index()]);
        let lookaheads: Box<[u32]> = lookaheads.into();
        let mut targets = Vec::with_capacity(core.edges.len());
        for edge in &core.edges {
            key.clear();
            key.push(edge.target.index() as u64);
            for source in core.sources(edge) {
                key.push(lookaheads[source.index()].into());
            }
            targets.push(StateId::new(keys.intern(&key)));
        }
        states.push(State { core: core_id, targets: targets.into(), lookaheads });
    }
    Ok(Automaton { cores, states, pool: pool.sets })
}
