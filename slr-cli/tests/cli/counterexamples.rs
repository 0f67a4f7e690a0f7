//! The conflicts of real grammars, against Bison's counterexamples.

use crate::run::{in_crate, slr};
use serde_json::Value;

/// Each grammar with conflicts, and the tokens on which `bison -Wcounterexamples` 3.8.2 never
/// shows an ambiguity. It takes minutes, so this is a record. Lua's token is left out, as it
/// must be shown ambiguous anyway. So are most of as3-parser's, which is only stricter.
const UNDECIDED: [(&str, &[&str]); 7] = [
    ("as3-parser", &["KW_IN"]),
    ("bc", &[]),
    ("c11-ansi-c", &["LEFT_PARENTHESIS"]),
    ("cil-cparser", &["COLON"]),
    ("lua-5.3", &[]),
    ("promql", &["LEFT_PAREN"]),
    ("sqlite3", &[]),
];

fn causes(name: &str, algorithm: &str) -> Vec<Value> {
    let path = in_crate(&format!("../../shared/grammars/{name}.y"));
    let outcome = slr(&["check", path.to_str().unwrap(), "-a", algorithm, "--format", "json"], "");
    let causes = outcome.json()["conflicts"].as_array().unwrap().clone();
    let [_, shift_reduce, reduce_reduce] = outcome.figures();
    let explained: u64 = causes.iter().map(|it| it["count"].as_u64().unwrap()).sum();
    assert_eq!(explained, shift_reduce + reduce_reduce, "{name}");
    causes
}

#[test]
#[ignore = "needs the shared grammars"]
fn every_cause_has_an_example_and_is_ambiguous_where_bisons_is() {
    for (name, undecided) in UNDECIDED {
        for cause in ["lalr", "ielr"].iter().flat_map(|algorithm| causes(name, algorithm)) {
            assert!(cause["example"].as_str().unwrap().contains('•'), "{name}: {cause:#}");
            // A cause of several conflicts could hide one on another token.
            let is_excused =
                cause["count"] == 1 && undecided.iter().any(|&it| cause["token"] == it);
            assert!(cause["ambiguous"] == true || is_excused, "{name}: {cause:#}");
        }
    }
}

#[test]
#[ignore = "needs the shared grammars"]
fn luas_call_that_continues_on_the_next_line_is_ambiguous() {
    let is_the_call = |cause: &Value| {
        cause["ambiguous"] == true
            && cause["example"].as_str().unwrap().contains("funccall • LEFT_PARENTHESIS")
    };
    assert!(causes("lua-5.3", "ielr").iter().any(is_the_call));
}
