//! Internal to `slr`: nothing here is stable. Depend on `slr` instead.
//!
//! Reads an annotated enum into a core grammar, and keeps the tokens and spans that the macro
//! and the command need. Reading goes on after a mistake, so that one build reports them all.

#![forbid(unsafe_code)]

pub mod cfg;
mod check;
mod declarations;
mod diagnostic;
mod expression;
mod fragment;
mod lexeme;
mod lower;
mod model;
mod options;
mod pattern;
mod rule;
mod suggest;
mod types;
mod value;

pub use check::check;
pub use diagnostic::{Diagnostic, Diagnostics, Place, Severity};
pub use expression::Binding;
pub use lexeme::Lexeme;
pub use model::{
    Action, Argument, ArgumentType, GrammarEnum, Lexer, NonterminalInfo, Role, RuleInfo, Soundness,
    Start, TerminalInfo, spelling,
};
pub use options::{Backend, Context, Expectation, Input, Options, runtime_path};
pub use pattern::Pattern;
pub use suggest::nearest;
pub use value::{ActionId, Build, Combiner, Step};

use proc_macro2::TokenStream;
use syn::DeriveInput;

/// Reads `item`, which stood under `#[slr::grammar(arguments)]` and has no `cfg` left in it.
///
/// Takes the grammar's own attributes off `item`. Returns `None` if it is not an enum.
pub fn read(
    arguments: TokenStream,
    item: &mut DeriveInput,
    diagnostics: &mut Diagnostics,
) -> Option<GrammarEnum> {
    let declarations = declarations::take(item, diagnostics)?;
    let options = Options::read(arguments, diagnostics);
    let source = lower::lower(&item.ident, declarations, options, diagnostics);
    diagnostics.drop_repeats();
    Some(source)
}

/// The message for the attribute on anything else.
pub const NOT_AN_ENUM: &str =
    "`#[slr::grammar]` goes on an enum, whose variants are the grammar's symbols";
