//! `ielr` parses exactly as `clr` does, with precedence, `%shift` and accepted conflicts too.

use slr_conformance::{grammars, inputs, plain};
use slr_core::{Action, Algorithm, Analysis, Grammar, StateId, Table};
use std::collections::BTreeSet;

/// Whether, after any stack, `other` does what `canonical` does. Where that has an error, `other`
/// may reduce first, unless the error comes from `nonassoc`.
fn acts_alike(grammar: &Grammar, canonical: &Table, other: &Table) -> bool {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![(StateId::new(0), StateId::new(0))]);
    while let Some((theirs, ours)) = pending.pop() {
        if !seen.insert((theirs, ours)) {
            continue;
        }
        for terminal in grammar.terminals() {
            match (canonical.action(theirs, terminal), other.action(ours, terminal)) {
                (Action::Shift(theirs), Action::Shift(ours)) => pending.push((theirs, ours)),
                (Action::Error, Action::Reduce(_))
                    if !canonical.row(theirs).rejected.contains(&terminal) => {}
                (theirs, ours) if theirs == ours => {}
                _ => return false,
            }
        }
        pending.extend(
            grammar
                .nonterminals()
                .filter_map(|it| canonical.goto(theirs, it).zip(other.goto(ours, it))),
        );
    }
    true
}

#[test]
fn ielr_parses_as_clr_does_and_lalr_often_does_not() {
    let shared = (0..).map(|seed| (seed, grammars::with_shared_phrases(seed)));
    let shared = shared.filter(|(_, grammar)| grammars::is_usable(grammar)).take(3000);
    let (mut lalr_differs, mut lalr_misparses) = (0, 0);
    for (seed, grammar) in grammars::usable(2000).chain(shared) {
        let table = |algorithm| Analysis::new(&grammar, algorithm).unwrap().table;
        let [lalr, ielr, clr] = [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Clr].map(table);
        assert!(acts_alike(&grammar, &clr, &ielr), "seed {seed}");
        assert!(clr.conflicts().is_empty() || !ielr.conflicts().is_empty(), "seed {seed}");
        if clr.resolutions().is_empty() {
            assert_eq!(clr.conflicts().is_empty(), ielr.conflicts().is_empty(), "seed {seed}");
        }
        lalr_differs += usize::from(!acts_alike(&grammar, &clr, &lalr));
        if [&lalr, &ielr, &clr].iter().any(|table| table.endless_reduction(&grammar).is_some()) {
            continue;
        }
        let mut misparses = false;
        for input in inputs::mixed(&grammar, seed, 10) {
            let expected = plain::parse(&grammar, &clr, &input);
            assert_eq!(plain::parse(&grammar, &ielr, &input), expected, "seed {seed}: {input:?}");
            misparses |= plain::parse(&grammar, &lalr, &input) != expected;
        }
        lalr_misparses += usize::from(misparses);
    }
    println!(
        "lalr has another table for {lalr_differs} grammars, and another parse for {lalr_misparses}"
    );
    assert!(lalr_differs > 400 && lalr_misparses > 200);
}

#[test]
fn ielr_adds_no_state_where_lalr_has_no_contested_cell() {
    let mut checked = 0;
    for (seed, grammar) in grammars::usable(1000) {
        let table = |algorithm| Analysis::new(&grammar, algorithm).unwrap().table;
        let lalr = table(Algorithm::Lalr);
        if lalr.conflicts().is_empty() && lalr.resolutions().is_empty() {
            assert_eq!(table(Algorithm::Ielr).states().len(), lalr.states().len(), "seed {seed}");
            checked += 1;
        }
    }
    assert!(checked > 200);
}
