//! Parsers made by the macro. The build script writes their enums.

#![allow(clippy::identity_op, unused_parens)]

use slr_core::{Algorithm, TerminalId};

/// A terminal's index, and a value: the token's place in the input.
struct Tok(usize, usize);

/// Returns a checksum of the tree, and logs the number of each rule reduced.
pub type Parse = fn(&[TerminalId], &mut Vec<usize>) -> Result<usize, slr::Error>;

/// One parser.
pub struct Generated {
    /// The name of a classroom grammar, or the seed of a random one.
    pub name: &'static str,
    /// The construction that it asked for.
    pub algorithm: Algorithm,
    /// Its `parse`.
    pub parse: Parse,
}

include!(concat!(env!("OUT_DIR"), "/generated.rs"));
