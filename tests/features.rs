//! Repetition, parameters, inline rules, spans, the lexer and the other ways to parse.

#[macro_use]
#[path = "support/backends.rs"]
mod backends;
#[path = "features/mixtures.rs"]
mod mixtures;
#[path = "features/push.rs"]
mod push;
#[path = "features/trees.rs"]
mod trees;

#[path = "features"]
mod table {
    macro_rules! grammar { ($($all:tt)*) => { with_backend! { table $($all)* } } }
    mod depth;
    mod inline;
    mod lexer;
    mod parameters;
    mod repetition;
    mod spans;
    mod starts;
}

#[path = "features"]
#[allow(clippy::duplicate_mod)]
mod code {
    macro_rules! grammar { ($($all:tt)*) => { with_backend! { code $($all)* } } }
    mod depth;
    mod inline;
    mod lexer;
    mod parameters;
    mod repetition;
    mod spans;
    mod starts;
}
