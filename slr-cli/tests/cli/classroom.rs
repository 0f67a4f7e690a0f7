//! The constructions, against the answers of `textbook/expected.json` and of the definitions.

use crate::run::{assert_has, in_crate, json_on, on, slr, textbook};
use serde_json::{Value, json};

fn cases() -> Vec<(String, Value)> {
    let text = std::fs::read_to_string(in_crate("../textbook/expected.json")).unwrap();
    let cases: serde_json::Map<_, _> = serde_json::from_str(&text).unwrap();
    assert_eq!(cases.len(), 13);
    cases.into_iter().map(|(name, expected)| (textbook(&name), expected)).collect()
}

#[test]
fn every_expected_set_table_and_trace() {
    for (grammar, expected) in cases() {
        let sets = json_on(&grammar, "sets", &[]);
        assert_eq!((&sets["first"], &sets["follow"]), (&expected["first"], &expected["follow"]));
        for algorithm in ["ll1", "lr0", "slr", "lalr", "clr"] {
            let rows = &json_on(&grammar, "table", &["-a", algorithm])["rows"];
            assert_eq!(rows, &expected[algorithm], "{algorithm}: {grammar}");
        }
        for (algorithm, key) in
            [("clr", "reductions"), ("ielr", "reductions"), ("ll1", "expansions")]
        {
            let Some(rules) = expected.get(key) else { continue };
            let trace = json_on(
                &grammar,
                "trace",
                &["-a", algorithm, "-i", expected["input"].as_str().unwrap()],
            );
            assert_eq!((&trace["accepted"], &trace["rules"]), (&json!(true), rules), "{grammar}");
            assert_eq!(trace["derivation"].as_array().unwrap().last(), Some(&expected["input"]));
        }
    }
}

#[test]
fn a_grammar_is_in_a_class_when_its_expected_table_has_no_conflict() {
    for (grammar, expected) in cases() {
        let classes = &json_on(&grammar, "check", &[])["classes"];
        let rows = expected["ll1"].as_object().unwrap().values();
        let is_ll1 =
            rows.flat_map(|it| it.as_object().unwrap().values()).all(|it| it.get(1).is_none());
        assert_eq!(classes["ll1"]["member"], is_ll1, "{grammar}");
        for (class, table) in [("lr0", "lr0"), ("slr", "slr"), ("lalr", "lalr"), ("lr1", "clr")] {
            let has_conflict = expected[table].to_string().contains("/r");
            assert_eq!(classes[class]["member"], !has_conflict, "{class}: {grammar}");
            assert_eq!(classes[class]["reason"].is_string(), has_conflict);
        }
    }
    let parts = ["`E` is left-recursive", "in state 2 on `*`", "SLR(1)     yes"];
    assert_has(&on(textbook("expr"), "check", &[]).success(), &parts);
}

#[test]
fn a_viable_prefix_has_its_valid_items() {
    let grammar = textbook("viable-prefix");
    let state = &json_on(&grammar, "items", &["--prefix", "a a a"])["states"][0];
    let items: Vec<_> = state["items"].as_array().unwrap().iter().map(|it| &it["item"]).collect();
    assert_eq!(state["state"], 4);
    assert_eq!(
        items,
        ["A -> a • B", "B -> a • A b", "B -> • a A b", "B -> • c", "B -> • d", "A -> • a B"]
    );
    let outcome = on(&grammar, "items", &["--prefix", "a d d"]);
    assert_eq!(outcome.status, Some(1));
    assert_has(&outcome.stderr, &["not a viable prefix", "`a d`"]);
}

#[test]
fn the_dangling_else_takes_fifteen_steps_and_meets_two_conflicts() {
    for input in ["i i o e o e o", "iioeoeo$"] {
        let trace = json_on(textbook("dangling-else"), "trace", &["-a", "slr", "-i", input]);
        let steps = trace["steps"].as_array().unwrap();
        assert_eq!((steps.len(), &steps[14]["action"]), (15, &json!("accept")));
        let conflicts: Vec<_> = (0..15).filter(|&at| steps[at]["conflicts"] != json!([])).collect();
        assert_eq!(conflicts, [4, 9]);
    }
}

#[test]
fn derivations_are_rightmost_or_leftmost() {
    let forms = |algorithm| {
        json_on("S -> A B\nA -> a\nB -> b", "trace", &["-a", algorithm, "-i", "ab"])["derivation"]
            .take()
    };
    assert_eq!(forms("slr"), json!(["S", "A B", "A b", "a b"]));
    assert_eq!(forms("ll1"), json!(["S", "A B", "a B", "a b"]));
}

#[test]
fn a_rejection_and_a_refusal_say_why() {
    for (name, algorithm) in [("expr", "slr"), ("expr-ll", "ll1")] {
        let outcome = on(textbook(name), "trace", &["-a", algorithm, "-i", "id + * id"]);
        assert_eq!(outcome.status, Some(1));
        assert_has(&outcome.stdout, &["Rejected at token 3, `*`", "only on `(`, `id`."]);
    }
    on(textbook("expr"), "trace", &["-i", "id + idx"])
        .assert_unusable(&["`idx` is not a terminal"]);
    on("S -> A S b | c\nA -> ε", "trace", &["-a", "ll1", "-i", "c"])
        .assert_unusable(&["`S` is left-recursive", "`A` can be empty"]);
}

#[test]
fn occurrences_name_the_rows() {
    let grammar = textbook("empty-rule");
    let table = json_on(&grammar, "table", &["--occurrences"]);
    let labels = table["labels"].as_array().unwrap();
    assert_eq!(labels.len(), 14);
    assert_eq!(table["f_follow"]["="], json!(["A₁", "i₂", "("]));
    assert_eq!(table["f_follow"]["h₀"], json!(["I₀", "i₁"]));
    let row = &table["rows"][labels.iter().position(|it| it == "i₂").unwrap()];
    assert_eq!([&row[")"], &row[";"]], ["r5", "r5"]);
    assert!(row["+"].as_str().unwrap().starts_with('s'));
    assert_has(
        &on(&grammar, "trace", &["--occurrences", "-i", "i=i;"]).success(),
        &["h₀ i₁ = i₂ C₂"],
    );
    assert_has(&on(textbook("dangling-else"), "table", &["--occurrences"]).stdout, &["{S₃, S₄.₁}"]);
}

#[test]
fn just_the_members_of_a_set_have_a_chain() {
    let (grammar, expected) = cases().into_iter().find(|it| it.0 == textbook("nullable")).unwrap();
    for head in ["S", "A", "B", "C", "Q"] {
        for terminal in ["a", "b", "c", "d", "q", "$"] {
            let why = &json_on(&grammar, "sets", &["--why", &format!("{head}:{terminal}")])["why"];
            for set in ["first", "follow"] {
                let is_member = expected[set][head].as_array().unwrap().contains(&json!(terminal));
                assert_eq!(why[set] != json!([]), is_member, "{terminal} in {set} of {head}");
            }
        }
    }
    let chain = json_on(textbook("expr"), "sets", &["--why", "E:id"])["why"]["first"].take();
    assert_eq!(Vec::from_iter(chain.as_array().unwrap().iter().map(|it| &it["rule"])), [6, 4, 2]);
}

#[test]
fn the_expression_grammar_becomes_the_books() {
    assert_eq!(on(textbook("expr"), "transform", &[]).success(), textbook("expr-ll"));
}

#[test]
fn the_tutorial_shows_real_output() {
    let page = std::fs::read_to_string(in_crate("../docs/tutorial-dangling-else.md")).unwrap();
    let sessions: Vec<_> = page.split("```console\n$ slr ").skip(1).collect();
    assert!(sessions.len() >= 5);
    for session in sessions {
        let (line, shown) = session.split("```").next().unwrap().split_once('\n').unwrap();
        let file = in_crate("../textbook/dangling-else.bnf");
        let word =
            |it| if it == "textbook/dangling-else.bnf" { file.to_str().unwrap() } else { it };
        assert_has(&slr(&line.split(' ').map(word).collect::<Vec<_>>(), "").stdout, &[shown]);
    }
}

#[test]
fn an_algorithm_may_have_its_textbook_name_in_any_case() {
    for (name, keyword) in [("LR1", "clr"), ("slr1", "slr"), ("Lalr1", "lalr"), ("IELR", "ielr")] {
        for command in ["check", "items", "table", "import"] {
            let with = |name| on("S -> a S | b", command, &["-a", name]).success();
            assert_eq!(with(name), with(keyword), "{command} {name}");
        }
    }
    assert_has(&on("S -> a S | b", "table", &["-a", "LL1"]).success(), &["LL(1)"]);
}
