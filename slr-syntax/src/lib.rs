//! Internal to `slr`: nothing here is stable. Depend on `slr` instead.
//!
//! Reads an annotated enum into a core grammar, and keeps the tokens and spans that the macro
//! and the command need. Reading goes on after a mistake, so that one build reports them all.

#![forbid(unsafe_code)]

pub mod cfg;
mod check;
mod context;
mod declarations;
mod diagnostic;
mod expression;
mod fragment;
mod lexeme;
mod lexer;
mod lexer_items;
mod listing;
mod lossless;
mod lower;
pub mod markdown;
mod model;
mod name;
mod notation;
mod options;
pub mod outline;
mod pattern;
mod read;
mod rule;
mod salvage;
#[cfg(feature = "lexer")]
mod scanner;
pub mod shield;
mod slips;
mod suggest;
mod tokens;
mod types;
mod value;
pub mod words;

pub use check::{check, check_held_tokens};
pub use context::{Context, Lending};
pub use declarations::NOT_AN_ENUM;
pub use diagnostic::{Diagnostic, Diagnostics, Place, Severity};
pub use expression::Binding;
pub use lexeme::{Lexeme, ModeChange, Reading};
pub use lexer::{Layout, Lexer, Match};
pub use lexer_items::Fragment;
pub use listing::Listed;
pub use lossless::Lossless;
pub use lower::Expansion;
#[cfg(feature = "bare")]
pub use lower::bare;
pub use model::{
    Action, ActionOrigin, Argument, ArgumentType, Field, GrammarEnum, NonterminalInfo, RuleInfo,
    Soundness, Start, TerminalInfo, WrittenAction, spelling,
};
pub use notation::EnumNotation;
pub use options::{Backend, Expectation, Expected, Input, Options, Trace, runtime_path};
pub use pattern::{Pattern, behind_reference};
pub use read::{blame_unquoted_signs, read, read_as};
pub use salvage::salvage;
#[cfg(feature = "lexer")]
pub use scanner::scanner;
pub use slips::bindings::{result_as_value, way_to_fail};
pub use slips::fields::name_clash;
pub use suggest::nearest;
pub use types::names_in;
pub use value::{ActionId, ActionKind, Build, Chain, ChainId, Combiner, Meaning, Side, Step};
