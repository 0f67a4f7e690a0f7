//! Sentences of a grammar, and near misses.

use fastrand::Rng;
use slr_core::{Grammar, Symbol, TerminalId};

/// A random derivation from the start symbol, cut off if it runs long.
pub fn sentence(grammar: &Grammar, rng: &mut Rng) -> Vec<TerminalId> {
    let mut pending = vec![Symbol::Nonterminal(grammar.definition().starts[0])];
    let mut sentence = Vec::new();
    for step in 0..120 {
        match pending.pop() {
            None => break,
            Some(Symbol::Terminal(terminal)) => sentence.push(terminal),
            Some(Symbol::Nonterminal(head)) => {
                let rules = grammar.rules_of(head);
                let tries =
                    (0..=step / 10).map(|_| &grammar.rule(rules[rng.usize(..rules.len())]).body);
                let calmest =
                    tries.min_by_key(|body| body.iter().filter_map(|it| it.nonterminal()).count());
                pending.extend(calmest.unwrap().iter().rev());
            }
        }
    }
    sentence
}

/// `count` inputs, of which half have one token added, dropped or changed.
pub fn mixed(grammar: &Grammar, seed: u64, count: usize) -> Vec<Vec<TerminalId>> {
    let mut rng = Rng::with_seed(seed);
    let input = |at: usize| {
        let mut input = sentence(grammar, &mut rng);
        if at % 2 == 1 {
            let place = rng.usize(..=input.len());
            let removed = place..(place + rng.usize(0..2)).min(input.len());
            let token = TerminalId::new(rng.usize(1..grammar.terminals().len()));
            input.splice(removed, (rng.u32(0..3) > 0).then_some(token));
        }
        input
    };
    (0..count).map(input).collect()
}
