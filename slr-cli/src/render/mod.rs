//! Writers for other languages. Each keeps a user's names from being read as its own syntax.

pub mod document;
pub mod escape;
pub mod graph;
mod svg;
pub mod textbook;
pub mod yacc;
