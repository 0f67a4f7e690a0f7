//! One slip gives a tree and one error, in Lua and in languages unlike it.

use crate::slips::{Language, lua, percent, trials, yacc};
use std::path::Path;

fn check(language: &impl Language, inputs: usize) {
    let one = trials(language, 1, inputs, 1);
    let (trees, single) = (percent(&one, |it| it.has_tree), percent(&one, |it| it.errors == 1));
    assert!(trees >= 99.9 && single >= 95.0, "{trees}% gave a tree, and {single}% one error");

    let three = trials(language, 3, inputs / 10, 1);
    let (trees, few) = (percent(&three, |it| it.has_tree), percent(&three, |it| it.errors <= 3));
    assert!(trees >= 99.0 && few >= 80.0, "{trees}% gave a tree, and {few}% at most three errors");
}

#[test]
#[ignore = "needs Debian's lua-penlight, luarocks and lua-check"]
fn lua() {
    check(&lua::Corpus::new(&lua::files()), 1000);
}

#[test]
#[ignore = "needs ../shared"]
fn java_and_ruby() {
    for name in ["java11.y", "ruby.y"] {
        check(&yacc::Generated::new(Path::new(env!("CARGO_MANIFEST_DIR")), name, 20), 500);
    }
}
