//! What is asked of any attribute, on the enum or on a variant.

use crate::diagnostic::{Diagnostics, Place};
use crate::{lexer_items, lossless};
use proc_macro2::TokenStream;
use slr_core::Associativity;
use syn::{Attribute, Ident, Meta};

pub(super) const VARIANT_ATTRIBUTES: [&str; 10] = [
    "rule",
    "token",
    "matches",
    "regex",
    "contextual",
    "missing",
    "inline",
    "params",
    "start",
    "label",
];

pub(super) const INLINE_ORDER: &str = "inline_order";

/// Reports the mistakes in attributes.
pub(super) struct Reader<'a> {
    pub diagnostics: &'a mut Diagnostics,
    /// Whether some attribute other than a rule could not be read.
    pub has_gaps: bool,
}

impl Reader<'_> {
    pub fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        self.has_gaps |= result.is_err();
        self.diagnostics.keep(result)
    }

    pub fn misplaced(&mut self, attribute: &Attribute, message: &str) {
        self.has_gaps = true;
        self.diagnostics
            .error(Place::of(attribute.path()), format!("`#[{}]` {message}", name_of(attribute)));
    }
}

pub(crate) fn name_of(attribute: &Attribute) -> String {
    attribute.path().get_ident().map(Ident::to_string).unwrap_or_default()
}

pub(crate) fn associativity(name: &str) -> Option<Associativity> {
    Associativity::ALL.into_iter().find(|associativity| associativity.keyword() == name)
}

pub(super) fn is_ours(attribute: &Attribute) -> bool {
    let name = name_of(attribute);
    VARIANT_ATTRIBUTES.contains(&name.as_str()) || is_for_the_enum(&name)
}

pub(super) fn is_for_the_enum(name: &str) -> bool {
    lexer_items::ATTRIBUTES.contains(&name)
        || associativity(name).is_some()
        || name == INLINE_ORDER
        || name == lossless::ATTRIBUTE
}

pub(super) fn allows_dead_code(attribute: &Attribute) -> bool {
    let names_it =
        |lint: proc_macro2::TokenTree| matches!(lint.to_string().as_str(), "dead_code" | "unused");
    matches!(&attribute.meta, Meta::List(list)
        if list.path.is_ident("allow") && list.tokens.clone().into_iter().any(names_it))
}

/// What stands in the attribute's parentheses, and where.
pub(super) fn contents(attribute: &Attribute) -> syn::Result<(TokenStream, Place)> {
    let list = attribute.meta.require_list()?;
    Ok((list.tokens.clone(), Place::of_stream(list.tokens.clone(), list.delimiter.span().join())))
}
