//! The Lua files of three Debian packages.

use super::{Language, Outcome};
use crate::grammar::{Lua, tokens};
use std::collections::BTreeSet;
use std::process::Command;

const VOCABULARY: &str = "and break do else elseif end false for function goto if in local nil \
    not or repeat return then true until while + - * / // % ^ # & ~ | << >> == ~= <= >= < > = \
    ( ) { } [ ] :: ; : , . .. ... name 1 'text'";

/// The text of each file, once. The packages install most of them for several versions of Lua.
pub fn files() -> BTreeSet<Vec<u8>> {
    let listing =
        Command::new("dpkg").args(["-L", "lua-penlight", "luarocks", "lua-check"]).output();
    let listing = listing.ok().filter(|it| it.status.success());
    let listing = listing.expect("this needs Debian's lua-penlight, luarocks and lua-check").stdout;
    let paths = str::from_utf8(&listing).unwrap().lines();
    // Slim images leave out /usr/share/doc.
    let paths = paths.filter(|it| it.ends_with(".lua") && !it.starts_with("/usr/share/doc"));
    paths.map(|path| std::fs::read(path).unwrap()).collect()
}

/// Its tokens are texts.
pub struct Corpus<'a> {
    samples: Vec<Vec<&'a [u8]>>,
    vocabulary: Vec<&'a [u8]>,
}

impl<'a> Corpus<'a> {
    pub fn new(files: &'a BTreeSet<Vec<u8>>) -> Self {
        let split = |file: &'a Vec<u8>| Vec::from_iter(tokens(file).map(|(_, span)| &file[span]));
        Self {
            samples: files.iter().map(split).filter(|it| !it.is_empty()).collect(),
            vocabulary: VOCABULARY.split(' ').map(str::as_bytes).collect(),
        }
    }
}

/// The first space keeps a `#` from starting a line that is skipped.
pub fn text(input: &[&[u8]]) -> Vec<u8> {
    [b" ", &*input.join(&b' ')].concat()
}

impl<'a> Language for Corpus<'a> {
    type Token = &'a [u8];

    fn samples(&self) -> &[Vec<&'a [u8]>] {
        &self.samples
    }

    fn vocabulary(&self) -> &[&'a [u8]] {
        &self.vocabulary
    }

    fn accepts(&self, input: &[&[u8]]) -> bool {
        Lua::parse(tokens(&text(input))).is_ok()
    }

    fn recover(&self, input: &[&[u8]]) -> Outcome {
        let text = text(input);
        Outcome::of(|| Lua::parse_recovering(tokens(&text)))
    }
}
