//! Measures recovery and the lossless tree. See `docs/recovery.md` and `docs/lossless.md`.

#[path = "../../../examples/lua/ast.rs"]
mod ast;
mod editing;
mod files;
#[path = "../../../examples/lua/grammar.rs"]
mod grammar;
mod growth;
mod rates;
mod shape;
#[path = "../../../tests/support/slips/mod.rs"]
mod slips;
mod statements;
#[path = "../../../tests/support/typing/mod.rs"]
mod typing;

use slips::{Language, lua, yacc};
use std::path::Path;
use std::process::ExitCode;

const LANGUAGES: [&str; 3] = ["Lua", "java11.y", "ruby.y"];
const SENTENCES: usize = 200;

/// What to do with one language.
#[derive(Clone, Copy)]
enum Job {
    Rates { seed: u64 },
    Garbage { megabytes: usize },
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let rates = |seed| {
        println!("{}", rates::HEADER);
        LANGUAGES.into_iter().for_each(|name| run(name, Job::Rates { seed }));
    };
    match *Vec::from_iter(arguments.iter().map(String::as_str)) {
        ["slips"] => rates(1),
        ["slips", seed] if seed.parse::<u64>().is_ok() => rates(seed.parse().unwrap()),
        ["garbage"] => return growth::table(),
        [growth::CHILD, name, size] => run(name, Job::Garbage { megabytes: size.parse().unwrap() }),
        ["typing", "lua", ref folders @ ..] => shape::of_lua(folders),
        ["typing", "python", ref folders @ ..] => shape::of_python(folders),
        ["editing", "lua", ref folders @ ..] => editing::lua(folders).report(folders),
        ["editing", "python", ref folders @ ..] => editing::python(folders).report(folders),
        [editing::CHILD, "lua", who, ref folders @ ..] => editing::lua(folders).memory(who),
        [editing::CHILD, "python", who, ref folders @ ..] => editing::python(folders).memory(who),
        _ => {
            eprintln!(
                "usage: slr-recovery slips [SEED] | garbage | (typing | editing) (lua | python) FOLDER..."
            );
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}

fn run(name: &str, job: Job) {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    match name {
        "Lua" => run_on(name, &lua::Corpus::new(&lua::files()), job),
        _ => run_on(name, &yacc::Generated::new(&checkout, name, SENTENCES), job),
    }
}

fn run_on(name: &str, language: &impl Language, job: Job) {
    match job {
        Job::Rates { seed } => rates::rows(name, language, seed),
        Job::Garbage { megabytes } => growth::row(name, language, megabytes),
    }
}
