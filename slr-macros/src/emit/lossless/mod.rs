//! What `#[lossless]` adds: two enums, and the data from which the runtime builds a tree.

mod anatomy;
mod check;
mod names;
mod vocabulary;

pub(super) use anatomy::anatomy;
pub(crate) use check::check;
pub(super) use vocabulary::vocabulary;
