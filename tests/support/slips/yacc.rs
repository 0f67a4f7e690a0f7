//! The real grammars in `../shared/grammars`, with generated sentences.

use super::recogniser::Recogniser;
use super::sentences::Generator;
use super::{Language, Outcome};
use fastrand::Rng;
use slr_core::{
    Algorithm, Analysis, Associativity, Definition, Grammar, Level, PrecName, Rule, Symbol,
    TerminalId,
};
use std::collections::BTreeMap;
use std::path::Path;

const LENGTHS: std::ops::Range<usize> = 100..2000;

pub struct Generated {
    parser: Recogniser,
    samples: Vec<Vec<TerminalId>>,
    vocabulary: Vec<TerminalId>,
}

impl Generated {
    pub fn new(checkout: &Path, name: &str, count: usize) -> Self {
        let text = std::fs::read_to_string(checkout.join("../shared/grammars").join(name));
        let grammar = read(&text.expect("this needs the real grammars in `../shared/grammars`"));
        let table = Analysis::new(&grammar, Algorithm::Ielr).unwrap().table;
        let parser = Recogniser::new(&grammar, &table);
        let (generator, mut rng) = (Generator::new(&grammar), Rng::with_seed(0));
        // Precedence forbids some of what the rules derive.
        let samples = std::iter::repeat_with(|| generator.sentence(LENGTHS.end, &mut rng))
            .filter(|it| LENGTHS.contains(&it.len()) && parser.accepts(it));
        let vocabulary = grammar.terminals().skip(1).collect();
        Self { parser, samples: samples.take(count).collect(), vocabulary }
    }
}

/// Reads only the regular layout of those files, which have no actions and no literals.
fn read(text: &str) -> Grammar {
    let (declarations, rules) = text.split_once("%%").unwrap();
    let rules = rules.split(';').filter_map(|it| it.split_once(':'));
    let (mut definition, mut symbols) = (Definition::default(), BTreeMap::new());
    for (head, _) in rules.clone() {
        symbols.insert(head.trim(), Symbol::Nonterminal(definition.add_nonterminal(head.trim())));
    }
    for (keyword, names) in
        declarations.lines().filter_map(|it| it.strip_prefix('%')?.split_once(' '))
    {
        let symbol = |name| {
            *symbols
                .entry(name)
                .or_insert_with(|| Symbol::Terminal(definition.add_terminal(name, None)))
        };
        let named: Vec<_> = names.split_whitespace().map(symbol).collect();
        definition.starts.extend(named[0].nonterminal());
        if let Some(associativity) =
            Associativity::ALL.into_iter().find(|it| it.keyword() == keyword)
        {
            let members =
                named.iter().map(|it| PrecName::Terminal(it.terminal().unwrap())).collect();
            definition.levels.push(Level { associativity, members });
        }
    }
    for (head, bodies) in rules {
        for body in bodies.split('|') {
            let (body, prec) = body.split_once("%prec").unwrap_or((body, ""));
            let body = body.split_whitespace().filter(|&it| it != "%empty").map(|it| symbols[it]);
            let mut rule = Rule::new(symbols[head.trim()].nonterminal().unwrap(), body.collect());
            rule.prec = symbols
                .get(prec.trim())
                .and_then(|it| it.terminal())
                .map(PrecName::Terminal)
                .into();
            definition.add_rule(rule);
        }
    }
    Grammar::new(definition)
}

impl Language for Generated {
    type Token = TerminalId;

    fn samples(&self) -> &[Vec<TerminalId>] {
        &self.samples
    }

    fn vocabulary(&self) -> &[TerminalId] {
        &self.vocabulary
    }

    fn accepts(&self, input: &[TerminalId]) -> bool {
        self.parser.accepts(input)
    }

    fn recover(&self, input: &[TerminalId]) -> Outcome {
        Outcome::of(|| self.parser.recover(input))
    }
}
