//! Random Lua with the usual mix of calls, assignments, tables and control flow.
//!
//! No block is empty and no statement starts with `(`, which LALRPOP's grammar leaves out.

use fastrand::Rng;

const STATEMENTS: &[&str] = &[
    "local x = E",
    "local x , y = E , E",
    "V = E",
    "V = E",
    "C",
    "C",
    "C",
    "if E then B end",
    "if E then B else B end",
    "if E then B elseif E then B end",
    "for i = 1 , E do B end",
    "for k , v in C do B end",
    "while E do B end",
    "function m . f ( a , b ) B end",
    "local function f ( a , ... ) B end",
];
const BLOCKS: &[&str] = &["S", "S S", "S S S", "S return E", "return E"];
const EXPRESSIONS: &[&str] = &[
    "x",
    "x",
    "V",
    "V",
    "1",
    "2.5",
    "'s'",
    "'s'",
    "nil",
    "true",
    "C",
    "C",
    "E + E",
    "E * E",
    "E .. E",
    "E == E",
    "E and E",
    "E or E",
    "not E",
    "# V",
    "( E )",
    "{ }",
    "{ E , E }",
    "{ k = E , v = E , }",
    "function ( a ) B end",
];
const VARIABLES: &[&str] = &["x", "x", "t . k", "V . k", "V [ E ]"];
const CALLS: &[&str] = &["f ( )", "f ( E )", "V ( E , E )", "V : m ( E )"];

/// Past this depth only the first form of each kind is used.
const MAX_DEPTH: usize = 7;

pub fn generate(tokens: usize, seed: u64) -> String {
    let (mut words, mut rng) = (Vec::new(), Rng::with_seed(seed));
    while words.len() < tokens {
        expand("S", 0, &mut rng, &mut words);
    }
    words.join(" ")
}

fn expand(word: &'static str, depth: usize, rng: &mut Rng, words: &mut Vec<&'static str>) {
    let forms = match word {
        "S" => STATEMENTS,
        "B" => BLOCKS,
        "E" => EXPRESSIONS,
        "V" => VARIABLES,
        "C" => CALLS,
        _ => return words.push(word),
    };
    let form = forms[if depth < MAX_DEPTH { rng.usize(..forms.len()) } else { 0 }];
    form.split(' ').for_each(|word| expand(word, depth + 1, rng, words));
}
