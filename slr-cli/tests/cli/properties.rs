//! Transforms, sentences and traces of random grammars, against their languages.

use crate::languages::{Rules, random_grammar};
use crate::run::{json_on, on, textbook};
use serde_json::Value;
use std::collections::BTreeSet;

fn grammars(count: usize) -> impl Iterator<Item = (String, Rules)> {
    let mut random = fastrand::Rng::with_seed(5);
    (0..count).map(move |_| random_grammar(&mut random)).map(|it| (it.clone(), Rules::read(&it)))
}

fn numbers(list: &Value) -> impl Iterator<Item = usize> {
    list.as_array().unwrap().iter().map(|it| it.as_u64().unwrap() as usize)
}

#[test]
fn transforms_keep_the_language_and_reach_their_goal() {
    let mut recursive = 0;
    for (text, before) in grammars(200) {
        let sentences = before.sentences();
        recursive += usize::from(before.is_left_recursive() && !sentences.is_empty());
        for flags in [&["--only", "left-recursion"][..], &["--only", "left-factor"], &[]] {
            let outcome = on(&text, "transform", flags);
            if sentences.is_empty() && outcome.status == Some(2) {
                outcome.assert_unusable(&["no rule would be left"]);
                continue;
            }
            assert_eq!(outcome.status, Some(0), "{text}{}", outcome.stderr);
            let after = Rules::read(&outcome.stdout);
            assert_eq!(after.sentences(), sentences, "{text}");
            assert!(flags.contains(&"left-factor") || !after.is_left_recursive(), "{text}");
            assert!(flags.contains(&"left-recursion") || !after.has_common_prefix(), "{text}");
        }
    }
    assert!(recursive > 50);
}

#[test]
fn generated_sentences_follow_from_their_rules() {
    for (text, rules) in grammars(100).filter(|it| !it.1.sentences().is_empty()) {
        let mut used = [BTreeSet::new(), BTreeSet::new()];
        for (flags, used) in [&["--length", "5"][..], &["--cover"]].into_iter().zip(&mut used) {
            for sentence in json_on(&text, "generate", flags)["sentences"].as_array().unwrap() {
                let words = rules.derive(numbers(&sentence["rules"]));
                assert_eq!(words.join(" "), sentence["input"].as_str().unwrap().replace('ε', ""));
                assert!(flags == ["--cover"] || rules.sentences().contains(&words.concat()));
                used.extend(numbers(&sentence["rules"]));
            }
        }
        assert!(used[0].is_subset(&used[1]), "{text}");
    }
}

#[test]
fn a_cover_uses_every_rule_and_a_seed_decides_the_sentences() {
    let cover = json_on(textbook("nullable"), "generate", &["--cover"]);
    let used = cover["sentences"].as_array().unwrap().iter().flat_map(|it| numbers(&it["rules"]));
    assert_eq!(used.collect::<BTreeSet<_>>(), (1..=9).collect());
    let with = |seed| on(textbook("expr"), "generate", &["--seed", seed]).success();
    assert_eq!(with("1"), with("1"));
    assert_ne!(with("1"), with("2"));
}

#[test]
fn a_trace_ends_and_accepts_only_sentences() {
    for (text, rules) in grammars(100) {
        let sentences = rules.sentences();
        for input in sentences.iter().take(2).map(String::as_str).chain(["ab"]) {
            for algorithm in ["ll1", "lr0", "ielr"] {
                let outcome = on(&text, "trace", &["-a", algorithm, "-i", input]);
                let is_sentence = sentences.contains(input);
                match outcome.status {
                    Some(0) => assert!(is_sentence, "{text}"),
                    Some(1) => assert!(
                        !is_sentence || outcome.stdout.contains("conflict"),
                        "{text}{outcome:#?}"
                    ),
                    _ if outcome.stderr.contains("is not a terminal") => assert!(!is_sentence),
                    _ => assert!(
                        algorithm == "ll1" && rules.is_left_recursive(),
                        "{text}{outcome:#?}"
                    ),
                }
            }
        }
    }
}
