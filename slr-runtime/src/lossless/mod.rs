//! A syntax tree that keeps all of its text, whatever that is, and follows edits to it.
//!
//! A grammar with `#[lossless]` makes one with `parse_lossless`.

// The tree is stored as the parser made it: in postorder, and in chunks that each begin at a
// checkpoint. An edit is parsed from the checkpoint before it until the parser is as it was at an
// old one, and all other chunks are shared with the old tree. `spine` joins the chunks.

mod build;
mod element;
mod forest;
mod kind;
mod node;
mod over_tree;
mod reparse;
mod show;
mod spine;
mod tree;
mod walk;

pub use kind::{Kind, Text};
pub use node::Node;
pub use tree::{EditError, Tree};
pub use walk::Visit;

#[doc(hidden)]
pub mod __private {
    pub use super::kind::{Anatomy, Lossless, RuleNode, Vocabulary};
    pub use super::tree::parse_lossless;
}
