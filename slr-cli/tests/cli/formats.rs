//! What is written for other tools, and that a user's names stay text in it.

use crate::run::{CALC, assert_has, check_json, json_on, on, run, scratch, slr, textbook};
use std::process::Command;

pub const HOSTILE: &str = r#"<script> -> '</script>' <b&c> | '"' | & '<img src=x onerror=alert(1)>' | '<!--'
<b&c> -> '\\' | '|' | _% | error | '*/' <script> | constructor"#;

#[test]
fn names_are_escaped() {
    let table = |format| on(HOSTILE, "table", &["--format", format]).success();
    assert_has(&table("markdown"), &[r"| \</script\> |", r"| \| ", r"| \\ ", r"| \_% "]);
    assert_has(&table("latex"), &[r"& \& &", r"& $\backslash$ &", r"& \_\% &", r"\end{tabular}"]);
    assert_has(&on(HOSTILE, "graph", &[]).success(), &[r#"[label="\""]"#, r#"[label="\\"]"#]);
    let svg = on(HOSTILE, "graph", &["--format", "svg"]).success();
    assert!(svg.contains("&lt;script&gt;") && !svg.contains("<script") && !svg.contains("<img"));
    assert_eq!(on(HOSTILE, "report", &[]).success().matches("</script>").count(), 2);
    assert!(!on("S -> a\u{1b}[31m b", "table", &[]).success().contains('\u{1b}'));
}

#[test]
fn output_is_the_same_on_every_run() {
    for command in ["report", "export", "transform", "items"] {
        assert_eq!(on(CALC, command, &[]).success(), on(CALC, command, &[]).success());
    }
}

/// Its nonterminals get names such as `Item+` and `Item ++ ","`.
const REPEATING: &str = r#"#[slr::grammar] enum G {
    #[rule("[" Item ++ "," "]" Word*)] List,
    #[rule(Word+ List?)] Item,
    Word, #[token("[")] Open, #[token("]")] Close, #[token(",")] Comma,
}"#;

#[test]
fn generated_names_survive_a_transform() {
    let written = on(REPEATING, "transform", &[]).success();
    for sentence in on(REPEATING, "generate", &["--cover"]).success().lines() {
        assert_eq!(json_on(&written, "trace", &["-i", sentence])["accepted"], true, "{written}");
    }
}

fn samples() -> [String; 6] {
    [
        REPEATING.into(),
        CALC.into(),
        crate::rust::SUM.into(),
        HOSTILE.into(),
        textbook("expr-ll"),
        textbook("sizes"),
    ]
}

#[test]
fn a_grammar_keeps_its_table_through_yacc_and_rust() {
    for text in samples() {
        let (figures, yacc) = (check_json(&text).figures(), on(&text, "export", &[]).success());
        assert_eq!(check_json(&yacc).figures(), figures, "{yacc}");
        let rust = on(if text.starts_with("#[") { &yacc } else { &text }, "import", &[]).success();
        assert_eq!(check_json(&rust).figures(), figures, "{rust}");
    }
}

#[test]
fn a_transformed_grammar_reads_back_with_its_names() {
    for text in [HOSTILE, "S -> 'id' | 'S' | '$' | ' ' | 'eps'", "S -> a A ';'\nA -> b ';'"] {
        let written = on(text, "transform", &[]).success();
        assert_eq!(json_on(&written, "table", &[]), json_on(text, "table", &[]), "{written}");
    }
}

#[test]
#[ignore = "needs Bison and Graphviz"]
fn bison_and_graphviz_find_the_same_states() {
    let directory = scratch("export");
    for text in samples() {
        let states = check_json(&text).figures()[0] as usize;
        std::fs::write(directory.join("p.y"), on(&text, "export", &[]).success()).unwrap();
        run(
            Command::new("bison").args(["-v", "p.y"]).env("LC_ALL", "C").current_dir(&directory),
            b"",
        )
        .success();
        let report = std::fs::read_to_string(directory.join("p.output")).unwrap();
        let headings =
            report.lines().filter(|it| it.starts_with("State ") && !it.contains("conflicts"));
        assert_eq!(headings.count(), states + 1);
        let plain =
            run(Command::new("dot").arg("-Tplain"), on(&text, "graph", &[]).success().as_bytes());
        assert_eq!(plain.success().lines().filter(|it| it.starts_with("node ")).count(), states);
    }
}

#[test]
fn the_shell_gets_help_and_completions() {
    assert_has(&slr(&["trace", "--help"], "").success(), &["Examples:", "ll1"]);
    assert_has(&slr(&["completions", "bash"], "").success(), &["--occurrences"]);
}
