//! The classroom grammars give the sets, tables and reductions of `textbook/expected.json`.

use serde_json::{Map, Value, json};
use slr_conformance::{generated, grammars};
use slr_core::grammar::Sets;
use slr_core::{
    Action, Algorithm, Analysis, Grammar, StateId, Symbol, Table, TerminalId, TerminalSet,
};

fn cases() -> Vec<(String, Grammar, Value)> {
    let text = std::fs::read_to_string(grammars::textbook_folder().join("expected.json")).unwrap();
    let expected: Value = serde_json::from_str(&text).unwrap();
    let grammars = grammars::textbook();
    assert_eq!(grammars.len(), 13);
    grammars
        .into_iter()
        .map(|(name, grammar)| (name.clone(), grammar, expected[name].clone()))
        .collect()
}

#[test]
fn first_and_follow() {
    for (name, grammar, expected) in cases() {
        let sets = Sets::new(&grammar);
        let names = |set: &TerminalSet, empty: bool| {
            let mut names: Vec<_> = set.iter().map(|it| grammar.terminal_name(it)).collect();
            names.extend(empty.then_some("ε".into()));
            names.sort();
            json!(names)
        };
        for id in grammar.nonterminals() {
            let (key, nullable) =
                (&*grammar.nonterminal_name(id), grammar.is_nullable(Symbol::Nonterminal(id)));
            assert_eq!(
                names(sets.first(id), nullable),
                expected["first"][key],
                "{name}: FIRST({key})"
            );
            assert_eq!(
                names(sets.follow(id), false),
                expected["follow"][key],
                "{name}: FOLLOW({key})"
            );
        }
    }
}

fn cell(table: &Table, state: StateId, terminal: TerminalId) -> Option<String> {
    let winner = match table.action(state, terminal) {
        Action::Shift(to) => format!("s{}", to.index()),
        Action::Reduce(rule) => format!("r{}", rule.number()),
        Action::Accept => "acc".into(),
        Action::Error => return None,
    };
    let conflict = table.conflicts().iter().find(|it| (it.state, it.terminal) == (state, terminal));
    let losers = conflict.map_or(&[][..], |it| &it.rules[usize::from(!it.shift)..]);
    Some(losers.iter().fold(winner, |cell, rule| format!("{cell}/r{}", rule.number())))
}

#[test]
fn the_four_tables() {
    for (name, grammar, expected) in cases() {
        for algorithm in [Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Clr] {
            let table = Analysis::new(&grammar, algorithm).unwrap().table;
            let row = |state| -> Map<String, Value> {
                let action = |it| Some((grammar.terminal_name(it), cell(&table, state, it)?));
                let goto = |it| {
                    Some((grammar.nonterminal_name(it), table.goto(state, it)?.index().to_string()))
                };
                let cells = grammar
                    .terminals()
                    .filter_map(action)
                    .chain(grammar.nonterminals().filter_map(goto));
                cells.map(|(key, cell)| (key.into_owned(), json!(cell))).collect()
            };
            let rows: Vec<_> = table.states().map(row).collect();
            assert_eq!(json!(rows), expected[algorithm.keyword()], "{name} as {algorithm}");
        }
    }
}

#[test]
fn the_macros_parsers_reduce_the_listed_rules() {
    for (name, grammar, expected) in cases() {
        let terminal =
            |word| grammar.terminals().find(|&it| grammar.terminal_name(it) == word).unwrap();
        let input: Vec<_> = expected["input"].as_str().unwrap().split(' ').map(terminal).collect();
        let parsers: Vec<_> = generated::ALL.iter().filter(|parser| parser.name == name).collect();
        assert_eq!(parsers.len(), 2, "one for each backend");
        for parser in parsers {
            let mut rules = Vec::new();
            (parser.parse)(&input, &mut rules).unwrap();
            assert_eq!(json!(rules), expected["reductions"], "{name}");
        }
    }
}
