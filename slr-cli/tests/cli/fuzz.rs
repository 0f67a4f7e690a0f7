//! No text makes a reader or a command crash.

use crate::languages::random_grammar;
use crate::run::{CALC, on, textbook};

const COMMANDS: [&[&str]; 10] = [
    &["check"],
    &["sets"],
    &["items"],
    &["table", "--occurrences"],
    &["transform"],
    &["graph", "--format", "svg"],
    &["generate", "--cover"],
    &["report"],
    &["import"],
    &["export"],
];

fn assert_survives(text: &str, syntax: &str, round: usize) {
    let command = COMMANDS[round % COMMANDS.len()];
    let outcome = on(text, command[0], &[&command[1..], &["--syntax", syntax]].concat());
    assert!(matches!(outcome.status, Some(0..=2)), "{command:?} on {text:?}: {}", outcome.stderr);
}

#[test]
fn spliced_files_in_every_format() {
    let pieces =
        "->,→,:,|,||,',\",‘,’,<,>,<a b>,ε,$,#,//,/*,*/,;,\n,\n  , ,1.,(0),\\,%%,{,},é,S,E',\u{1b}";
    let pieces: Vec<_> = pieces.split(',').collect();
    let (expr, compact) = (textbook("expr-ll"), "S->aS'|b\nS'->cS|");
    let samples = [
        (&*expr, "textbook"),
        (compact, "textbook"),
        ("", "textbook"),
        (CALC, "yacc"),
        (crate::rust::SUM, "rust"),
    ];
    let mut random = fastrand::Rng::with_seed(2);
    for round in 0..600 {
        let (sample, syntax) = samples[random.usize(..samples.len())];
        let mut chars: Vec<_> = sample.chars().collect();
        for _ in 0..random.usize(1..5) {
            let at = random.usize(..=chars.len());
            let end = chars.len().min(at + random.usize(..3));
            chars.splice(at..end, pieces[random.usize(..pieces.len())].chars());
        }
        assert_survives(&String::from_iter(chars), syntax, round);
    }
}

#[test]
fn grammars_that_the_macro_would_refuse() {
    let mut random = fastrand::Rng::with_seed(3);
    for round in 0..300 {
        assert_survives(&random_grammar(&mut random), "textbook", round);
    }
}
