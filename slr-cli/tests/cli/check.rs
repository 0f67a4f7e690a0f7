//! `slr check`.

use crate::run::{CALC, assert_has, check_json, slr};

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
fn a_conflict_shows_its_token_its_items_and_its_line() {
    let outcome = slr(&["check", "-"], AMBIGUOUS);
    assert_eq!(outcome.status, Some(1));
    let parts = ["shift/reduce conflict on `+`", "shift: e -> e • + e", "reduce: e -> e + e •"];
    assert_has(&outcome.stderr, &parts);
    assert_has(&outcome.stderr, &["<stdin>:2:4"]);
    assert!(!outcome.stderr.contains('\x1b'));

    let json = check_json(AMBIGUOUS).json();
    assert_has(json["conflicts"][0]["message"].as_str().unwrap(), &parts);
    assert!(json["conflicts"][0]["ambiguous"].is_boolean());
    assert!(json["table_bytes"].as_u64().unwrap() > 0);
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
