//! On random grammars, an edited tree is what a new parse would make it.

#[path = "../../tests/support/editing.rs"]
mod editing;

use fastrand::Rng;
use slr_conformance::{grammars, inputs};
use slr_core::Grammar;

/// Enough for several of the pieces that a reparse takes over.
const TOKENS: usize = 1000;
const EDITS: usize = 16;
/// A longer sentence of an ambiguous grammar would meet the limit on branches.
const MAX_SENTENCE: usize = 12;

type Check = fn(&str, u64) -> usize;

macro_rules! case {
    () => {
        pub fn check(text: &str, seed: u64) -> usize {
            let editor = editing::Editor {
                parse: G::parse_lossless,
                as_text: |text| text,
                plain: |text| G::parse_str(text).map_err(|error| error.kind()),
                snippets: &["{", "}", ";", "#", "\n", "a", "b", "c", "$", "é", "{ a\n"],
            };
            editor.check(text, seed, EDITS)
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/lossless.rs"));

/// Sentences, each on a line, in indented blocks.
fn text(grammar: &Grammar, rng: &mut Rng) -> String {
    let (mut text, mut depth, mut tokens) = (String::new(), 0, 0);
    while tokens < TOKENS || depth > 0 {
        let (line, next_depth) = match rng.usize(..10) {
            0 if tokens < TOKENS => ("{".to_owned(), depth + 1),
            1 | 2 if depth > 0 => ("} # a b".to_owned(), depth - 1),
            _ => {
                let sentence = inputs::sentence(grammar, rng);
                let letters = sentence.iter().take(MAX_SENTENCE).map(|&id| grammars::letter(id));
                (letters.flat_map(|letter| [letter, ' ']).chain([';']).collect(), depth)
            }
        };
        text += &format!("{}{line}\n", "  ".repeat(depth.min(next_depth)));
        (depth, tokens) = (next_depth, tokens + line.len().div_ceil(2));
    }
    text
}

#[test]
fn an_edited_tree_is_as_a_new_one() {
    let cases = CASES.iter().zip(grammars::for_editing(CASES.len()));
    let mut local = 0;
    for (seed, (check, grammar)) in (0..).zip(cases) {
        local += check(&text(&grammar, &mut Rng::with_seed(seed)), seed);
    }
    assert!(4 * local > EDITS * CASES.len(), "only {local} edits took over old parts");
}
