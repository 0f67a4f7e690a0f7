//! Writes grammars as enums, so that tests can run what the macro makes.

mod forks;
#[allow(dead_code)]
#[path = "../src/grammars.rs"]
mod grammars;
mod lexers;
mod lossless;
#[allow(dead_code)]
#[path = "../src/patterns.rs"]
mod patterns;
mod plain;
mod varied;
mod varied_rules;

use std::path::PathBuf;

/// How many grammars `tests/agreement`, `tests/forks`, `tests/lossless` and `tests/scanner` each
/// have, unless `GRAMMARS` says otherwise.
const VARIED_GRAMMARS: usize = 16;

fn main() {
    println!("cargo::rerun-if-changed=../textbook");
    println!("cargo::rerun-if-env-changed=GRAMMARS");
    let count = std::env::var("GRAMMARS")
        .map_or(VARIED_GRAMMARS, |it| it.parse().expect("GRAMMARS is a number"));
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    std::fs::write(folder.join("generated.rs"), plain::source()).unwrap();
    std::fs::write(folder.join("varied.rs"), varied::source(count)).unwrap();
    std::fs::write(folder.join("forks.rs"), forks::source(count)).unwrap();
    std::fs::write(folder.join("lexers.rs"), lexers::source(count)).unwrap();
    std::fs::write(folder.join("lossless.rs"), lossless::source(count)).unwrap();
}
