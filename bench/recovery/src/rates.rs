//! How often a slip gives a tree and one error, and how long that takes.

use crate::slips::{Language, percent, trials};

const INPUTS: usize = 3000;

pub const HEADER: &str = "\
| language | slips | a tree | one error for each slip | more errors | mean | worst |
| --- | --- | --- | --- | --- | --- | --- |";

pub fn rows(name: &str, language: &impl Language, seed: u64) {
    let (samples, tokens) = (language.samples().len(), language.samples().concat().len());
    eprintln!("{name}: {samples} samples, {} tokens on average", tokens / samples);
    for slips in [1, 3] {
        let outcomes = trials(language, slips, INPUTS, seed);
        let times = outcomes.iter().map(|it| it.time.as_secs_f64() * 1e3);
        println!(
            "| {name} | {slips} | {:.2}% | {:.1}% | {:.1}% | {:.2} ms | {:.0} ms |",
            percent(&outcomes, |it| it.has_tree),
            percent(&outcomes, |it| it.errors == slips),
            percent(&outcomes, |it| it.errors > slips),
            times.clone().sum::<f64>() / INPUTS as f64,
            times.fold(0.0, f64::max),
        );
    }
}
