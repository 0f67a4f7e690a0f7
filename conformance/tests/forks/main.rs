//! With every conflict marked, the parser agrees with Earley's. Set `SEEDS` for more grammars.

mod compiled;

use slr::__private as runtime;
use slr::ErrorKind;
use slr_conformance::earley::{Chart, Reading};
use slr_conformance::{grammars, inputs};
use slr_core::pack::{Compact, Event, Observed, Storage};
use slr_core::{Algorithm, Analysis, Grammar, Packed, Symbol, TerminalId};
use std::collections::BTreeSet;

const MAX_TOKENS: usize = 14;

fn seeds(default: usize) -> usize {
    std::env::var("SEEDS").map_or(default, |it| it.parse().unwrap())
}

/// The table in each form that the macro may emit.
fn tables(grammar: &Grammar, analysis: &Analysis) -> [&'static runtime::Table; 3] {
    let compact = Compact::new(grammar, &analysis.table);
    let forms = [
        (compact.shortened(grammar, |_| true), Storage::Dense),
        (compact, Storage::Sparse),
        (Compact::patient(grammar, analysis).unwrap(), Storage::Dense),
    ];
    forms.map(|(compact, storage)| {
        Packed::from_compact(grammar, &compact, Some(storage)).load(grammar)
    })
}

/// The outcome, the tokens taken, and the numbers of the rules reduced.
fn parse(
    table: &'static runtime::Table,
    input: &[TerminalId],
) -> (Result<(), slr::Error>, Vec<TerminalId>, Vec<usize>) {
    let (mut taken, mut rules) = (Vec::new(), Vec::new());
    let observer = |event| match event {
        Event::Took(terminal) => taken.push(terminal),
        Event::Reduced(rule) => rules.push(rule.number()),
    };
    (Observed { table, observer }.parse(input), taken, rules)
}

fn names(error: &slr::Error) -> BTreeSet<String> {
    let name = |it: &slr::Terminal| if *it == slr::Terminal::END { "$" } else { it.name() }.into();
    error.expected().iter().map(name).collect()
}

fn has_hidden_left_recursion(grammar: &Grammar) -> bool {
    grammar.definition().rules.iter().any(|rule| {
        grammar.leading(&rule.body).iter().skip(1).any(|&it| it == Symbol::Nonterminal(rule.head))
    })
}

/// How often the trials met each thing that they are meant to try.
#[derive(Debug, Default)]
struct Met {
    unique: usize,
    ambiguous: usize,
    rejected: usize,
    hidden_left_recursion: usize,
}

#[test]
fn acceptance_errors_ambiguity_and_the_survivor_are_earleys() {
    let mut met = Met::default();
    for (seed, grammar) in grammars::forking(seeds(500)) {
        let analysis = Analysis::new(&grammar, Algorithm::ALL[seed as usize % 5]).unwrap();
        if analysis.table.endless_reduction(&grammar).is_some() {
            continue;
        }
        assert_eq!(analysis.table.conflicts(), []);
        met.hidden_left_recursion += usize::from(has_hidden_left_recursion(&grammar));
        let tables = tables(&grammar, &analysis);
        for input in
            inputs::mixed(&grammar, seed, 16).into_iter().filter(|it| it.len() <= MAX_TOKENS)
        {
            let chart = Chart::new(&grammar, &input);
            let verdict = chart.first_error().map_or_else(|| Ok(chart.reading()), Err);
            for (form, table) in tables.into_iter().enumerate() {
                let (outcome, taken, rules) = parse(table, &input);
                let context = format!("seed {seed}, form {form}, {input:?}: {outcome:?}");
                match (&verdict, outcome) {
                    (Ok(Reading::Only(parse)), Ok(())) => {
                        assert_eq!(taken, input, "{context}");
                        // The first form takes shortcuts.
                        assert!(form == 0 || rules == *parse, "{context}: {rules:?}");
                        met.unique += 1;
                    }
                    (Ok(Reading::Several), Err(error)) if error.kind() == ErrorKind::Ambiguous => {
                        met.ambiguous += 1
                    }
                    // The parser stops at whichever comes first.
                    (Err((at, _)), Err(error)) if error.kind() == ErrorKind::Ambiguous => {
                        assert!(
                            error.token_index() <= *at && chart.has_ambiguous_phrase(),
                            "{context}"
                        );
                    }
                    (Err((at, expected)), Err(error)) => {
                        let name = |&it: &TerminalId| {
                            grammar.definition().terminals[it.index()].name.clone()
                        };
                        assert_eq!(
                            (error.token_index(), names(&error)),
                            (*at, expected.iter().map(name).collect()),
                            "{context}"
                        );
                        met.rejected += 1;
                    }
                    _ => panic!("{context}, and not {verdict:?}"),
                }
            }
        }
    }
    println!("{met:?}");
    assert!(met.unique > 2000 && met.ambiguous > 1000 && met.rejected > 2000, "{met:?}");
    assert!(met.hidden_left_recursion > 100, "{met:?}");
}

#[test]
fn recovery_finds_an_error_just_where_there_is_one_and_makes_a_sentence() {
    let mut repaired = 0;
    for (seed, grammar) in grammars::forking(seeds(200)) {
        let analysis = Analysis::new(&grammar, Algorithm::Ielr).unwrap();
        let table = Packed::new(&grammar, &analysis.table).load(&grammar);
        let phrases = slr_core::pack::Phrases::load(&grammar, &analysis.table);
        for input in
            inputs::mixed(&grammar, seed, 10).into_iter().filter(|it| it.len() <= MAX_TOKENS)
        {
            let mut taken = Vec::new();
            let observer = |event| {
                if let Event::Took(terminal) = event {
                    taken.push(terminal);
                }
            };
            let recovered = Observed { table, observer }.parse_recovering(phrases, &input);
            let (ambiguities, slips): (Vec<_>, Vec<_>) =
                recovered.errors.iter().partition(|it| it.kind() == ErrorKind::Ambiguous);
            let context = format!("seed {seed}, {input:?}: {recovered:?}");
            assert_eq!(
                slips.is_empty(),
                Chart::new(&grammar, &input).first_error().is_none(),
                "{context}"
            );
            assert_eq!(recovered.value.is_some(), ambiguities.is_empty(), "{context}");
            if recovered.value.is_some() {
                assert_eq!(Chart::new(&grammar, &taken).first_error(), None, "{context}");
                repaired += usize::from(!slips.is_empty());
            }
        }
    }
    assert!(repaired > 200, "{repaired}");
}
