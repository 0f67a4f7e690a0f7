//! `slr trace --recover`, and yacc's `error`.

use crate::run::{assert_has, json_on, on};
use serde_json::json;

const CALL: &str = "S -> f ( x ) ;";
const LINES: &str = "%%\nlines: %empty | lines 'x' '=' 'y' ';' | lines error ';';";

#[test]
fn a_repair_is_shown_and_the_repaired_input_is_traced() {
    let result = json_on(CALL, "trace", &["--recover", "--input", "f ( x ;"]);
    let repair = json!({ "token_index": 3, "removed": null, "inserted": ")" });
    assert_eq!(
        result["errors"],
        json!([{ "token_index": 3, "message": "missing `)`", "repairs": [repair] }])
    );
    assert_eq!(
        [&result["accepted"], &result["recovered"], &result["rules"]],
        [&json!(false), &json!(true), &json!([1])]
    );
    assert_has(
        &on(CALL, "trace", &["--recover", "--input", "f ( x x ) ;"]).stdout,
        &["unexpected `x` (delete `x`)"],
    );
}

#[test]
fn valid_input_has_no_repairs() {
    let result = json_on(CALL, "trace", &["--recover", "--input", "f ( x ) ;"]);
    assert_eq!([&result["accepted"], &result["errors"]], [&json!(true), &json!([])]);
}

#[test]
fn error_rules_are_used_and_imported() {
    let result = json_on(LINES, "trace", &["--recover", "--input", "x y y y ; x = y ;"]);
    assert_eq!(result["rules"], json!([1, 3, 2]));
    let imported = on(LINES, "import", &[]).success();
    assert_has(&imported, &["#[rule(Lines error \";\")]"]);
    assert!(!imported.contains("Error,"), "{imported}");
}

#[test]
fn recovery_needs_an_lr_parser_that_stops() {
    on(CALL, "trace", &["--recover", "--algorithm", "ll1", "--input", "f"])
        .assert_unusable(&["LR algorithm"]);
    on("S -> S | a", "trace", &["--recover", "--input", "a a"]).assert_unusable(&["always stops"]);
}

#[test]
fn the_repairs_come_first_and_the_verdict_names_them() {
    let trace = |input| on(CALL, "trace", &["--recover", "--input", input]).stdout;
    let repaired = trace("f ( x ;");
    assert!(repaired.starts_with("Repairs\n"), "{repaired}");
    assert_has(&repaired, &["trace is of the repaired input", "The repaired input is accepted."]);
    assert!(!repaired.contains("Accepted."), "{repaired}");
    assert_eq!(trace("f ( x ) ;"), on(CALL, "trace", &["--input", "f ( x ) ;"]).success());
}
