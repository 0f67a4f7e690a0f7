//! The lossless tree: what it holds, how it follows edits, and actions over it.

#[macro_use]
#[path = "support/backends.rs"]
mod backends;
#[path = "support/editing.rs"]
mod editing;

#[path = "lossless"]
mod table {
    macro_rules! grammar { ($($all:tt)*) => { with_backend! { table $($all)* } } }
    mod lexers;
    mod nodes;
}

#[path = "lossless"]
#[allow(clippy::duplicate_mod)]
mod code {
    macro_rules! grammar { ($($all:tt)*) => { with_backend! { code $($all)* } } }
    mod lexers;
    mod nodes;
}
