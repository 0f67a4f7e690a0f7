//! `slr import`.

use crate::run::{CALC, assert_has, check_json, import};

const AWKWARD: &str = include_str!("../grammars/awkward.y");

#[test]
fn levels_counts_and_actions_carry_over() {
    let parts = [
        "#[slr::grammar(expect = 1)]",
        "#[left(\"+\", \"-\")]\n#[precedence(Neg)]\npub enum Grammar {",
        "    // { $$ = -$2; }\n    #[rule(\"-\" Expr %prec Neg)]",
        "Num, // <number>",
    ];
    assert_has(&import(CALC), &parts);
}

#[test]
fn the_guide_shows_real_output() {
    assert_has(
        include_str!("../../../docs/from-yacc.md"),
        &[CALC, &import(CALC).replace("<stdin>", "calc.y")],
    );
}

#[test]
fn the_macros_reader_accepts_the_output() {
    for text in [CALC, AWKWARD, "%%\na: ;"] {
        let outcome = check_json(import(text));
        assert_eq!(outcome.json()["notes"], serde_json::json!([]));
        outcome.success();
    }
}

#[test]
fn names_are_distinct_and_legal() {
    let parts = [
        "SelfToken, // was SELF",
        "SelfRule, // was self",
        "IfToken, // was if_",
        "Token1, // was _1",
    ];
    assert_has(&import(AWKWARD), &parts);
    assert_has(
        &import("%%\nselect_stmt: \"<=\" \"else if\";"),
        &["SelectStmt,", "LessEqual,", "ElseIf,"],
    );
}

#[test]
fn the_earlier_rule_still_wins_when_rules_are_scattered() {
    let code = import("%%\ns: a | b; a: 'y'; b: 'x'; a: 'x';");
    assert_has(
        &code,
        &["expect_rr = 1", "#[rule(\"x\")]\n    B,\n\n    #[rule(\"x\")]\n    ARule,"],
    );
}

#[test]
fn a_repeated_rule_keeps_its_conflict() {
    assert_eq!(check_json(import("%%\na: 'x' | 'x';")).figures()[1..], [0, 1]);
}

#[test]
fn a_users_text_stays_text() {
    let code = import("%token <a\nb> T\n%%\na: T \"\\\")] \u{202e}\" {\n/ x\n! \u{202e}\u{1b}\n};");
    assert_has(
        &code,
        &["// / x\n", "// ! \\u{202e}\\u{1b}\n", r#"#[token("\")] \u{202e}")]"#, r"// <a\nb>"],
    );
    check_json(code).success();
}
