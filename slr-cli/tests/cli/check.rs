//! `slr check`.

use crate::run::{CALC, assert_has, check_json, command, in_crate, run, slr};
use serde_json::{Value, json};

/// Example 4.58 of Aho, Lam, Sethi and Ullman: LR(1), but not LALR(1).
const NOT_LALR: &str = "%%\ns: 'a' a 'd' | 'b' b 'd' | 'a' b 'e' | 'b' a 'e'; a: 'c'; b: 'c';";
const AMBIGUOUS: &str = "%%\ne: e '+' e\n | 'n';";

#[test]
fn the_flag_overrides_the_file_which_overrides_the_default() {
    assert_eq!(check_json(NOT_LALR).json()["algorithm"], "ielr");
    let lalr = format!("%define lr.type lalr\n{NOT_LALR}");
    assert_eq!(check_json(&lalr).figures(), [13, 0, 2]);
    let outcome = slr(&["check", "-", "--algorithm", "clr", "--format", "json"], &lalr);
    assert_eq!((outcome.figures(), outcome.status), ([14, 0, 0], Some(0)));
    assert_eq!(
        check_json(format!("%define lr.type {{canonical-lr}}\n{NOT_LALR}")).json()["algorithm"],
        "clr"
    );
    slr(&["check", "-", "--algorithm", "glr"], "").assert_unusable(&["lalr"]);
}

#[test]
fn a_conflict_shows_its_token_its_parses_and_its_line() {
    let outcome = slr(&["check", "-"], AMBIGUOUS);
    assert_eq!(outcome.status, Some(1));
    let parts = ["shift/reduce conflict on `+`", "e + e • + e", "e + [e + e]", "[e + e] + e"];
    assert_has(&outcome.stderr, &parts);
    assert_has(&outcome.stderr, &["<stdin>:2:4", "%left '+'", "%right '+'"]);
    assert!(!outcome.stderr.contains('\x1b') && !outcome.stderr.contains(" \n"));

    let json = check_json(AMBIGUOUS).json();
    assert_has(json["conflicts"][0]["message"].as_str().unwrap(), &parts);
    assert!(json["table_bytes"].as_u64().unwrap() > 0);
}

#[test]
fn json_has_one_entry_for_each_cause_expected_or_not() {
    // Each of two operators meets each, and the choice after `l` needs a second token.
    let grammar = "%%\ns: e | a 'x' 'y' | 'l' 'x' 'z';\ne: e '+' e | e '*' e | 'n';\na: 'l';";
    for (expect, status) in [("", 1), ("%expect 5 ", 0)] {
        let outcome = check_json(format!("{expect}{grammar}"));
        let json = outcome.json();
        let keys = ["count", "ambiguous", "token", "rule", "line", "example"];
        let causes = json["conflicts"].as_array().unwrap().iter();
        assert_eq!(
            causes.map(|cause| keys.map(|key| cause[key].clone())).collect::<Value>(),
            json!([[4, true, "+", 4, 3, "e + e • + e"], [1, false, "x", 7, 4, "l • x z"]]),
        );
        assert_eq!((outcome.status, &json["errors"]), (Some(status), &json!([])));
    }
}

#[test]
fn the_first_causes_are_shown_in_full_unless_all_are_asked_for() {
    let part = |at| format!("s: K{at} e{at}; e{at}: e{at} '+' e{at} | 'n';\n%token K{at};\n");
    let grammar = format!("%%\n{}", (0..45).map(part).collect::<String>());
    let counts = |arguments: &[&str]| {
        let stderr = slr(arguments, &grammar).stderr;
        ["conflict on", "reduce, by", "5 more causes"].map(|it| stderr.matches(it).count())
    };
    assert_eq!(counts(&["check", "-"]), [40, 5, 1]);
    assert_eq!(counts(&["check", "-", "--all"]), [45, 45, 0]);
    assert_eq!(check_json(&grammar).json()["conflicts"].as_array().unwrap().len(), 45);
}

#[test]
fn what_has_no_effect_gets_a_warning_and_no_failure() {
    let grammar = "%expect-rr 1 %left '+'\n%left 'n'\n%%\ns: e | a | b;\ne: e '+' e\n\
                   | 'n' %prec '+';\na: 'x';\nb: 'x';";
    let warnings = [
        (2, "the precedence of `n` decides nothing"),
        (6, "this rule's `%prec` decides nothing"),
        (8, "`b -> x` is never reduced: another action always wins"),
    ];
    let outcome = slr(&["check", "-"], grammar);
    assert_eq!(outcome.status, Some(0));
    assert_has(&outcome.stderr, &warnings.map(|(_, message)| message));
    let located = warnings.map(|(line, message)| json!({ "line": line, "message": message }));
    assert_eq!(check_json(grammar).json()["warnings"], json!(located));
}

#[test]
fn import_warns_of_conflicts_that_the_file_did_not_expect() {
    assert_has(&slr(&["import", "-"], AMBIGUOUS).stderr, &["accepts 1 conflict that"]);
    assert_eq!(slr(&["import", "-"], format!("%expect 1\n{AMBIGUOUS}")).stderr, "");
}

#[test]
fn conflicts_are_fine_only_in_the_number_expected() {
    assert_has(&slr(&["check", "-"], CALC).success(), &["1 shift/reduce", "as expected"]);
    check_json(format!("%define lr.type lalr %expect-rr 2\n{NOT_LALR}")).success();
    let outcome = slr(&["check", "-"], format!("%expect 2\n{AMBIGUOUS}"));
    assert_eq!(outcome.status, Some(1));
    assert_has(&outcome.stderr, &["expected 2 shift/reduce conflicts, found 1", "<stdin>:1:9"]);
    assert_eq!(check_json("%expect 1\n%%\na: 'x';").status, Some(1));
}

#[test]
fn a_cycle_is_counted_as_in_bison_but_not_imported() {
    let cyclic = "%%\ns: a 'y'; b: a; a: b | 'x';";
    assert_eq!(check_json("%%\na: a | 'x';").figures(), [3, 1, 0]);
    assert_has(&slr(&["check", "-"], cyclic).stderr, &["error: cycle"]);
    slr(&["import", "-"], cyclic).assert_unusable(&["error: cycle"]);
    // Here precedence sends the parser round the cycle, with no conflict to show for it.
    let endless = "%left 'y'\n%%\ns: a 'y'; b: a %prec 'y'; a: b | 'x';";
    assert_eq!(check_json(endless).status, Some(1));
}

#[test]
fn the_page_on_conflicts_shows_real_output() {
    let page = std::fs::read_to_string(in_crate("../docs/conflicts.md")).unwrap();
    let blocks: Vec<_> = page.split("```console\n$ slr ").skip(1).collect();
    assert!(!blocks.is_empty());
    for text in blocks {
        let (arguments, shown) = text.split_once("\n```").unwrap().0.split_once('\n').unwrap();
        let mut slr = command();
        slr.args(arguments.split(' ')).current_dir(in_crate("../tests/ui/conflicts"));
        assert_eq!(run(&mut slr, b"").stderr.trim_end(), shown);
    }
}

#[test]
fn a_choice_of_operators_is_inlined_and_not_given_one_level() {
    let text = r#"#[slr::grammar] #[left("+")] enum G {
        #[rule(E Op E)] #[rule(N)] E,
        #[rule("+")] #[rule("*")] Op,
        N, #[token("+")] Plus, #[token("*")] Star,
    }"#;
    let result = crate::run::json_on(text, "check", &[]);
    let message = result["conflicts"][0]["message"].as_str().unwrap();
    assert_has(message, &["#[left(\"*\")]", "`#[inline]`"]);
    assert!(!message.contains("%prec"), "{message}");
}
