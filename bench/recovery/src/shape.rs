//! How often the statements that an edit did not touch keep their spans and their depths.

use crate::files;
use crate::statements::{PYTHON, by_tree_sitter, in_lua, in_python, is_python};
use crate::typing::{Dialect, Mishap, Statement, lua};

const CASES: usize = 300;

type Parser = (&'static str, fn(&str) -> Vec<Statement>);

pub fn of_lua(folders: &[&str]) {
    let parsers: [Parser; 3] = [
        ("`parse_recovering`", lua::statements),
        ("`parse_lossless`", in_lua),
        ("tree-sitter", |text| by_tree_sitter(tree_sitter_lua::LANGUAGE, text)),
    ];
    table(&lua::LUA, &files::under(folders, "lua", lua::LUA.is_valid), &parsers);
}

pub fn of_python(folders: &[&str]) {
    let parsers: [Parser; 2] = [
        ("`parse_lossless`", in_python),
        ("tree-sitter", |text| by_tree_sitter(tree_sitter_python::LANGUAGE, text)),
    ];
    table(&PYTHON, &files::under(folders, "py", is_python), &parsers);
}

/// With `SHOW` set, it also prints each case that the first parser fails.
fn table(dialect: &Dialect, files: &[String], parsers: &[Parser]) {
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().expect("SEED is a number"));
    eprintln!("{} files", files.len());
    println!("| edit | {} |", Vec::from_iter(parsers.iter().map(|it| it.0)).join(" | "));
    println!("|{}", " --- |".repeat(parsers.len() + 1));
    for mishap in Mishap::ALL {
        let cases = dialect.cases(files, mishap, CASES, seed);
        let share = |&(_, parser): &Parser| {
            let kept = cases.iter().filter(|case| case.lost(parser).is_none()).count();
            format!("{:.0}%", 100.0 * kept as f64 / CASES as f64)
        };
        println!("| {mishap:?} | {} |", Vec::from_iter(parsers.iter().map(share)).join(" | "));
        for (number, case) in
            cases.iter().enumerate().filter(|_| std::env::var_os("SHOW").is_some())
        {
            let Some((span, _)) = case.lost(parsers[0].1) else { continue };
            let (text, line) = (case.broken(), |at| case.text[..at].matches('\n').count());
            let edited = line(case.removed.start);
            let lines = text.lines().skip(edited.saturating_sub(1)).take(4);
            eprintln!(
                "--- {mishap:?} {number}: {:?} taken from line {}; lost a statement on line {}\n{}",
                &case.text[case.removed.clone()],
                edited + 1,
                line(span.start) + 1,
                Vec::from_iter(lines).join("\n")
            );
        }
    }
}
