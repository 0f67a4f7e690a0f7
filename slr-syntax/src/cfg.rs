//! `cfg` and `cfg_attr` inside the enum, which rustc leaves for an attribute macro to deal with.

use proc_macro2::TokenStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Meta, Token};

/// The most distinct conditions in one enum. Each costs a level of rustc's recursion limit.
pub const MAX_CONDITIONS: usize = 100;

/// A `cfg`, or a `cfg_attr` with the attributes that it adds.
struct Conditional {
    condition: TokenStream,
    adds: Option<Vec<Meta>>,
}

/// A malformed attribute counts as an ordinary one, which rustc then reports.
fn conditional(attribute: &Attribute) -> Option<Conditional> {
    let Meta::List(list) = &attribute.meta else { return None };
    if list.path.is_ident("cfg") {
        return Some(Conditional { condition: list.tokens.clone(), adds: None });
    }
    if !list.path.is_ident("cfg_attr") {
        return None;
    }
    let mut tokens = list.tokens.clone().into_iter();
    let condition = tokens.by_ref().take_while(|token| token.to_string() != ",").collect();
    let adds = syn::parse::Parser::parse2(
        Punctuated::<Meta, Token![,]>::parse_terminated,
        tokens.collect(),
    );
    Some(Conditional { condition, adds: Some(adds.ok()?.into_iter().collect()) })
}

/// The distinct conditions in `item`, in order. Those nested in a `cfg_attr` show once it is settled.
pub fn conditions(item: &DeriveInput) -> Vec<TokenStream> {
    let Data::Enum(data) = &item.data else { return Vec::new() };
    let attributes =
        item.attrs.iter().chain(data.variants.iter().flat_map(|variant| &variant.attrs));
    let mut distinct = indexmap::IndexMap::new();
    for Conditional { condition, .. } in attributes.filter_map(conditional) {
        distinct.entry(condition.to_string()).or_insert(condition);
    }
    distinct.into_values().collect()
}

/// Rewrites `item` as rustc would, given whether `condition` holds.
pub fn settle(item: &mut DeriveInput, condition: &TokenStream, holds: bool) {
    let condition = condition.to_string();
    settle_attributes(&mut item.attrs, &condition, holds);
    if let Data::Enum(data) = &mut item.data {
        let variants = std::mem::take(&mut data.variants).into_iter();
        let kept = |mut it: syn::Variant| {
            settle_attributes(&mut it.attrs, &condition, holds).then_some(it)
        };
        data.variants = variants.filter_map(kept).collect();
    }
}

/// Tells whether the thing that has `attributes` stays.
fn settle_attributes(attributes: &mut Vec<Attribute>, condition: &str, holds: bool) -> bool {
    let mut stays = true;
    for attribute in std::mem::take(attributes) {
        match conditional(&attribute).filter(|it| it.condition.to_string() == condition) {
            None => attributes.push(attribute),
            Some(Conditional { adds: None, .. }) => stays &= holds,
            Some(Conditional { adds: Some(adds), .. }) if holds => {
                attributes
                    .extend(adds.into_iter().map(|meta| Attribute { meta, ..attribute.clone() }));
            }
            Some(_) => {}
        }
    }
    stays
}
