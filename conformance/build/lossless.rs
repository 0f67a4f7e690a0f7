//! The cases of `tests/lossless.rs`: random grammars over letters, with forks and without.

use crate::grammars;
use slr_core::{Grammar, Preference, Symbol};

pub fn source(count: usize) -> String {
    let (mut modules, mut cases) = (String::new(), String::new());
    for (at, grammar) in grammars::for_editing(count).enumerate() {
        let forks = grammar.may_fork();
        let backend = ["table", "code"][at % 2];
        let ambiguity = if forks { ", ambiguity = runtime" } else { "" };
        modules += &format!(
            r##"mod case_{at} {{ use super::*;
            #[slr::grammar(backend = {backend}{ambiguity})]
            #[lossless]
            #[skip(r"\s+")]
            #[skip("#.*")]
            #[allow(dead_code)]
            enum G {{
                #[rule(Item*)] File,
                #[rule(N{start} ";")] #[rule("{{" Item* "}}")] {error} Item,
                {variants}
            }}
            case!(); }}
            "##,
            start = grammar.definition().starts[0].index(),
            error = if at % 3 == 2 { r#"#[rule(error ";")]"# } else { "" },
            variants = variants(&grammar, forks),
        );
        cases += &format!("case_{at}::check,");
    }
    format!("{modules}\nconst CASES: &[Check] = &[{cases}];")
}

fn variants(grammar: &Grammar, forks: bool) -> String {
    let mut text = String::new();
    for head in grammar.nonterminals() {
        for rule in grammar.rules_of(head).iter().map(|&id| grammar.rule(id)) {
            let mut words = Vec::from_iter(rule.body.iter().map(|symbol| match symbol {
                Symbol::Terminal(id) => format!("T{}", id.index()),
                Symbol::Nonterminal(id) => format!("N{}", id.index()),
            }));
            words.extend(forks.then(|| "%fork".to_owned()));
            if let Preference(number) = rule.preference
                && number != 0
            {
                words.push(format!("%prefer {number}"));
            }
            text += &format!("#[rule({})]\n", words.join(" "));
        }
        text += &format!("N{},\n", head.index());
    }
    for id in grammar.terminals().skip(1) {
        text += &format!("#[token(\"{}\")] T{},\n", grammars::letter(id), id.index());
    }
    text
}
