//! Generates the LALRPOP and grmtools parsers of each suite that has a grammar for them.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use cfgrammar::yacc::YaccKind;
use lrlex::DefaultLexerTypes;
use lrpar::{CTParserBuilder, RecoveryKind};

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result {
    println!("cargo::rerun-if-changed=src/suites");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for entry in fs::read_dir("src/suites")? {
        let entry = entry?;
        let (suite, out) = (entry.path(), out.join(entry.file_name()));
        if suite.is_dir() {
            fs::create_dir_all(&out)?;
        }
        if suite.join("grammar.lalrpop").exists() {
            lalrpop(&suite.join("grammar.lalrpop"), &out)?;
        }
        if suite.join("grammar.y").exists() {
            grmtools(&suite.join("grammar.y"), &out)?;
        }
    }
    Ok(())
}

/// Both back ends come from one file, so that their grammars cannot drift apart.
fn lalrpop(grammar: &Path, out: &Path) -> Result {
    let table = fs::read_to_string(grammar)?;
    let (head, tail) = table.split_once("\ngrammar").ok_or("no line starts with `grammar`")?;
    let ascent = format!("{head}\n#[recursive_ascent] grammar{tail}");
    for (name, text) in [("table.lalrpop", table), ("ascent.lalrpop", ascent)] {
        fs::write(out.join(name), text)?;
        lalrpop::Configuration::new().process_file(out.join(name))?;
    }
    Ok(())
}

fn grmtools(grammar: &Path, out: &Path) -> Result {
    let parser = CTParserBuilder::<DefaultLexerTypes>::new()
        .yacckind(YaccKind::Grmtools)
        .recoverer(RecoveryKind::None)
        .grammar_path(grammar)
        .output_path(out.join("grammar.y.rs"))
        .mod_name("grammar")
        .build()?;
    // A custom lexeme source needs the ids that the tokens were given.
    let mut ids: Vec<_> = parser
        .token_map()
        .iter()
        .map(|(name, id)| format!("pub const {name}: u32 = {id};\n"))
        .collect();
    ids.sort();
    Ok(fs::write(out.join("ids.rs"), ids.concat())?)
}
