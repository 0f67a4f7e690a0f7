//! Long random sentences, with their length spread over the whole tree.

use super::below;
use fastrand::Rng;
use slr_core::{Grammar, RuleId, Symbol, TerminalId};

/// From this depth on, each symbol takes its shortest text.
const MAX_DEPTH: usize = 150;

pub struct Generator<'a> {
    grammar: &'a Grammar,
    /// For each nonterminal, the length of its shortest text, and the rule for that.
    shortest: Vec<Option<(usize, RuleId)>>,
}

impl<'a> Generator<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut this = Self { grammar, shortest: vec![None; grammar.nonterminals().len()] };
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for rule in grammar.rules() {
                let Some(length) = this.rule_length(rule) else { continue };
                let best = &mut this.shortest[grammar.rule(rule).head.index()];
                if best.is_none_or(|(known, _)| length < known) {
                    (*best, has_changed) = (Some((length, rule)), true);
                }
            }
        }
        this
    }

    fn length(&self, symbol: Symbol) -> Option<usize> {
        symbol.nonterminal().map_or(Some(1), |it| Some(self.shortest[it.index()]?.0))
    }

    fn rule_length(&self, rule: RuleId) -> Option<usize> {
        self.grammar.rule(rule).body.iter().map(|&it| self.length(it)).sum()
    }

    /// A sentence that is at most `spare` tokens longer than the shortest.
    pub fn sentence(&self, spare: usize, rng: &mut Rng) -> Vec<TerminalId> {
        let (start, mut out) = (self.grammar.definition().starts[0], Vec::new());
        self.derive(Symbol::Nonterminal(start), spare, 0, rng, &mut out);
        out
    }

    /// Returns how much of `spare` is left.
    fn derive(
        &self,
        symbol: Symbol,
        mut spare: usize,
        depth: usize,
        rng: &mut Rng,
        out: &mut Vec<TerminalId>,
    ) -> usize {
        let Symbol::Nonterminal(head) = symbol else {
            out.extend(symbol.terminal());
            return spare;
        };
        let (least, mut rule) = self.shortest[head.index()].unwrap();
        if depth < MAX_DEPTH {
            let fits = |&&it: &&RuleId| self.rule_length(it).is_some_and(|it| it <= least + spare);
            let rules: Vec<_> = self.grammar.rules_of(head).iter().filter(fits).collect();
            // With much to spend, a rule that branches is likelier.
            let draws = (0..=spare.min(200) / 50).map(|_| *rules[below(rules.len(), rng)]);
            rule = draws.max_by_key(|&it| branches(&self.grammar.rule(it).body).min(2)).unwrap();
        }
        spare -= self.rule_length(rule).unwrap() - least;
        let body = &self.grammar.rule(rule).body;
        for (at, &symbol) in body.iter().enumerate() {
            let share = spare / (1 + branches(&body[at + 1..]));
            spare = spare - share + self.derive(symbol, share, depth + 1, rng, out);
        }
        spare
    }
}

fn branches(body: &[Symbol]) -> usize {
    body.iter().filter_map(|it| it.nonterminal()).count()
}
