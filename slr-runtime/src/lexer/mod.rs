//! Runs the scanner that `slr-lexer` builds.
//!
//! A [`Cursor`] finds the lexemes of a text by the table, and keeps the modes and the layout. It is
//! the same code for every grammar. [`Lexed`] joins it to a grammar's own code, which finds the
//! common lexemes faster, and makes the tokens.

mod cursor;
mod delimiter;
mod diagnose;
mod flaw;
mod host;
mod layout;
mod lexed;
mod lexicon;
mod longest;
mod matching;
mod modes;
mod pile;
mod readers;
mod rereader;
mod restock;
mod runs;
mod suspects;
mod table;

pub(crate) use cursor::Setting;
pub use cursor::{Cursor, Scanned};
pub use host::{Ending, Host};
pub use lexed::Lexed;
pub use lexicon::{Found, Lexicon, Made, Patterns, Quick, Text, Unmade, extended, read, read_str};
pub use readers::{Prefix, lex};
#[cfg(feature = "lossless")]
pub(crate) use rereader::Rereader;
#[cfg(feature = "lossless")]
pub(crate) use restock::{Leaf, flaw_error};
pub use runs::{run_in, run_up_to};
pub use table::{Change, Closer, EntryId, Layout, Lexeme, LexemeId, Noun, Opener, Scanner};
