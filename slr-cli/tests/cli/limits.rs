//! Work that would not end, or would be too large, is refused with its limit.

use crate::run::{assert_has, on};

/// Its one sentence has 2⁴⁰ times `leaf`.
fn doubling(leaf: &str) -> String {
    (0..40).map(|at| format!("n{at} -> n{0} n{0}\n", at + 1)).collect::<String>() + "n40 -> " + leaf
}

#[test]
fn a_parse_that_goes_round_is_stopped() {
    for (grammar, input) in [("S -> B b\nA -> B\nB -> A | a", "aa"), ("S -> A S | a b\nA ->", "b")]
    {
        let outcome = on(grammar, "trace", &["-a", "lr0", "-i", input]);
        assert_eq!(outcome.status, Some(1));
        assert_has(&outcome.stdout, &["for ever"]);
    }
}

#[test]
fn a_faulty_grammar_is_analysed_with_a_warning() {
    let rust = "#[slr::grammar] enum G { #[rule(T)] #[rule(U)] S, #[rule(U T)] U, T }";
    for (grammar, warning) in [
        ("S -> S | a", "warning: cycle"),
        ("S -> S a", "derives no text"),
        (rust, "derives no text"),
    ] {
        let outcome = on(grammar, "sets", &[]);
        assert_has(&outcome.stderr, &[warning]);
        assert_has(&outcome.success(), &["FOLLOW"]);
        let outcome = on(grammar, "check", &[]);
        assert_eq!(outcome.status, Some(1));
        assert_has(&outcome.stdout, &["states"]);
    }
    on("S -> S a", "generate", &[]).assert_unusable(&["there is no sentence"]);
}

#[test]
fn each_limit_is_named() {
    on(doubling("a"), "generate", &[]).assert_unusable(&["limit of 10000000 symbols"]);
    for algorithm in ["ll1", "slr"] {
        on(doubling(""), "trace", &["-a", algorithm, "-i", ""])
            .assert_unusable(&["limit of 200000 steps"]);
    }
    let long = |count| (0..count).fold("S ->".to_owned(), |text, at| format!("{text} t{at}"));
    on(long(100_000), "sets", &[]).assert_unusable(&["limit of 100000 symbols"]);
    on(long(2_000), "items", &[]).assert_unusable(&["rule 1", "limit of 5000 bytes"]);
    on(long(1_000), "table", &[]).assert_unusable(&["limit of 500000 cells", "--format json"]);
    on(long(100), "graph", &["--format", "svg"]).assert_unusable(&["limit of 80", "--state"]);
    assert_has(&on(long(100), "graph", &["--format", "svg", "--state", "9"]).success(), &["<svg"]);
    on("S -> S a | a", "trace", &["-i", &"a".repeat(10_001)]).assert_unusable(&["limit of 10000"]);
    let ring: String = (1..40).map(|at| format!("n{at} -> n{0} a | n{0} b\n", at - 1)).collect();
    on(format!("n0 -> n39 a | b\n{ring}"), "transform", &[]).assert_unusable(&["limit of 2000000"]);
}
