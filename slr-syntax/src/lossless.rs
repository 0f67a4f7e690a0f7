//! `#[lossless]`.

use crate::Place;
use quote::format_ident;
use syn::{Attribute, Ident, Meta};

pub(crate) const ATTRIBUTE: &str = "lossless";

/// What asks for a lossless tree.
#[derive(Clone)]
pub struct Lossless {
    /// The attribute.
    pub place: Place,
    kind: Option<Ident>,
    field: Option<Ident>,
}

impl Lossless {
    pub(crate) fn read(attribute: &Attribute) -> syn::Result<Self> {
        let mut lossless = Self { place: Place::of(attribute.path()), kind: None, field: None };
        if let Meta::Path(_) = attribute.meta {
            return Ok(lossless);
        }
        attribute.parse_nested_meta(|part| {
            let name = match part.path.get_ident().map(Ident::to_string).as_deref() {
                Some("kind") if lossless.kind.is_none() => &mut lossless.kind,
                Some("field") if lossless.field.is_none() => &mut lossless.field,
                _ => return Err(part.error("this is written `#[lossless]`, or with names for its two enums, as in `#[lossless(kind = Syntax, field = Part)]`")),
            };
            *name = Some(part.value()?.parse()?);
            Ok(())
        })?;
        Ok(lossless)
    }

    /// The name of the enum of kinds, for the grammar of this name.
    pub fn kind(&self, grammar: &Ident) -> Ident {
        self.kind.clone().unwrap_or_else(|| format_ident!("{}Kind", grammar))
    }

    /// That of the enum of fields.
    pub fn field(&self, grammar: &Ident) -> Ident {
        self.field.clone().unwrap_or_else(|| format_ident!("{}Field", grammar))
    }
}
