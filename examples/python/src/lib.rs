//! Parses Python 3.11. The grammar, with its lexer, is in `grammar.rs`.
//!
//! ```
//! use slr_python::{Arena, ast::StmtKind};
//!
//! let arena = Arena::new();
//! let module = slr_python::parse("match = re.match(text)\n", &arena).unwrap();
//! assert!(matches!(module[0].kind, StmtKind::Assign { .. }));
//! ```

#![forbid(unsafe_code)]

pub mod ast;
pub mod encoding;
pub mod outline;

mod arguments;
mod builder;
mod grammar;
mod mistake;
mod numbers;
mod parameters;
mod strings;
mod targets;

pub use bumpalo::Bump as Arena;
#[cfg(feature = "lossless")]
pub use grammar::{PythonField as Field, PythonKind as Kind};
pub use mistake::Mistake;

/// The statements of `text`. The tree lives in `arena`, so dropping it takes no recursion.
pub fn parse<'a>(text: &'a str, arena: &'a Arena) -> Result<ast::Block<'a>, slr::Error<Mistake>> {
    grammar::Python::parse_str(text, builder::Builder { arena, text })
}

/// The same, in spite of errors.
pub fn parse_recovering<'a>(
    text: &'a str,
    arena: &'a Arena,
) -> slr::Recovered<ast::Block<'a>, Mistake> {
    grammar::Python::parse_recovering(text, builder::Builder { arena, text })
}

/// The tree of any text, with its comments and its errors.
#[cfg(feature = "lossless")]
pub fn lossless(text: &str) -> slr::lossless::Tree<Kind> {
    grammar::Python::parse_lossless(text)
}
