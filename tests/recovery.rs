//! Messages, both kinds of recovery, and rendering.

#[path = "recovery/error_symbol.rs"]
mod error_symbol;
#[path = "recovery/repairs.rs"]
mod repairs;
#[cfg(feature = "report")]
#[path = "recovery/source.rs"]
mod source;
#[path = "recovery/values.rs"]
mod values;
#[cfg(feature = "miette")]
#[path = "recovery/miette.rs"]
mod with_miette;

/// The words of `text`, which single spaces divide, with their spans.
fn words(text: &str) -> impl Iterator<Item = (&str, std::ops::Range<usize>)> {
    let mut end = 0;
    text.split_terminator(' ').map(move |word| {
        end += word.len() + 1;
        (word, end - word.len() - 1..end - 1)
    })
}

fn messages<T, E: std::fmt::Display>(recovered: &slr::Recovered<T, E>) -> Vec<String> {
    recovered.errors.iter().map(ToString::to_string).collect()
}
