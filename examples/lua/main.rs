//! Checks the syntax of Lua 5.4 files.
//!
//! ```sh
//! cargo run --features lexer --example lua -- [--recover] FILE...
//! ```

mod ast;
mod grammar;

use grammar::{Lua, tokens};
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

/// More diagnostics than this for one file are only counted.
const MAX_SHOWN: usize = 20;

fn main() -> ExitCode {
    let (flags, files): (Vec<_>, Vec<_>) =
        std::env::args_os().skip(1).partition(|it| it.as_encoded_bytes().starts_with(b"--"));
    if files.is_empty() || flags.iter().any(|flag| flag != "--recover") {
        eprintln!("usage: lua [--recover] FILE...");
        return ExitCode::from(2);
    }
    let mut status = 0;
    for path in files.iter().map(Path::new) {
        let name = path.display().to_string();
        match std::fs::read(path).map(|text| check(&name, &text, !flags.is_empty())) {
            Ok(Ok(is_valid)) => status = status.max(u8::from(!is_valid)),
            // Nobody is reading the output any more.
            Ok(Err(_)) => return ExitCode::from(2),
            Err(error) => {
                eprintln!("error: cannot read {name}: {error}");
                status = 2;
            }
        }
    }
    ExitCode::from(status)
}

/// Prints the verdict on one file, and tells whether it is valid.
fn check(name: &str, text: &[u8], recovers: bool) -> io::Result<bool> {
    let (tree, errors) = if recovers {
        let recovered = Lua::parse_recovering(tokens(text));
        (recovered.value, recovered.errors)
    } else {
        match Lua::parse(tokens(text)) {
            Ok(tree) => (Some(tree), Vec::new()),
            Err(error) => (None, vec![error]),
        }
    };
    if errors.is_empty() {
        return writeln!(io::stdout(), "{name}: ok").map(|()| true);
    }
    let source = slr::Source::new(name, text);
    for error in errors.iter().take(MAX_SHOWN) {
        writeln!(io::stderr(), "{}\n", source.report(error))?;
    }
    if errors.len() > MAX_SHOWN {
        writeln!(io::stderr(), "note: {} more in {name} not shown\n", errors.len() - MAX_SHOWN)?;
    }
    let plural = if errors.len() == 1 { "" } else { "s" };
    let recovered = if tree.is_some() { ", recovered" } else { "" };
    writeln!(io::stdout(), "{name}: {} error{plural}{recovered}", errors.len()).map(|()| false)
}
