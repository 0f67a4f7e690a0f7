//! Messages, both kinds of recovery, and rendering.

#[macro_use]
#[path = "support/backends.rs"]
mod backends;

#[path = "recovery"]
mod table {
    macro_rules! grammar { ($($all:tt)*) => { with_backend! { table $($all)* } } }
    mod close_errors;
    mod error_symbol;
    #[cfg(all(feature = "lexer", feature = "miette"))]
    mod failed_actions;
    #[cfg(feature = "lexer")]
    mod layout;
    #[cfg(feature = "miette")]
    mod miette;
    mod repairs;
    #[cfg(feature = "lexer")]
    mod reports;
    #[cfg(feature = "report")]
    mod source;
    mod values;
}

#[path = "recovery"]
#[allow(clippy::duplicate_mod)]
mod code {
    macro_rules! grammar { ($($all:tt)*) => { with_backend! { code $($all)* } } }
    mod close_errors;
    mod error_symbol;
    #[cfg(all(feature = "lexer", feature = "miette"))]
    mod failed_actions;
    #[cfg(feature = "lexer")]
    mod layout;
    #[cfg(feature = "miette")]
    mod miette;
    mod repairs;
    #[cfg(feature = "lexer")]
    mod reports;
    #[cfg(feature = "report")]
    mod source;
    mod values;
}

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
