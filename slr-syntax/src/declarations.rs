//! Takes the grammar's attributes off the enum and parses each, without resolving any name.

use crate::rule::{Name, WrittenRule};
use crate::{Diagnostics, NOT_AN_ENUM, Pattern, Place};
use proc_macro2::TokenStream;
use slr_core::Associativity;
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Fields, Ident, LitStr, Meta, Token, Type, Variant};

const VARIANT_ATTRIBUTES: [&str; 3] = ["rule", "token", "matches"];

pub(crate) struct Declarations {
    pub levels: Vec<DeclaredLevel>,
    pub variants: Vec<DeclaredVariant>,
    /// Whether some attribute other than a rule could not be read.
    pub has_gaps: bool,
}

pub(crate) struct DeclaredLevel {
    pub associativity: Associativity,
    pub members: Vec<Name>,
    pub place: Place,
}

pub(crate) struct DeclaredVariant {
    pub name: Ident,
    pub ty: Option<Type>,
    pub rules: Vec<DeclaredRule>,
    pub text: Option<LitStr>,
    pub pattern: Option<Pattern>,
    /// The attributes that are not the grammar's.
    pub attributes: Vec<Attribute>,
    pub may_be_unused: bool,
}

pub(crate) struct DeclaredRule {
    /// `None` if it could not be parsed.
    pub rule: Option<WrittenRule>,
    pub place: Place,
}

pub(crate) fn take(item: &mut DeriveInput, diagnostics: &mut Diagnostics) -> Option<Declarations> {
    let keyword = match &mut item.data {
        Data::Enum(data) => {
            let mut declarations =
                Declarations { levels: Vec::new(), variants: Vec::new(), has_gaps: false };
            item.attrs
                .retain(|attribute| !declarations.read_enum_attribute(attribute, diagnostics));
            let all_may_be_unused = item.attrs.iter().any(allows_dead_code);
            for variant in &mut data.variants {
                let mut declared = declarations.read_variant(variant, diagnostics);
                declared.may_be_unused |= all_may_be_unused;
                declarations.variants.push(declared);
            }
            return Some(declarations);
        }
        Data::Struct(data) => {
            data.fields.iter_mut().for_each(|field| field.attrs.retain(|it| !is_ours(it)));
            data.struct_token.span
        }
        Data::Union(data) => data.union_token.span,
    };
    item.attrs.retain(|attribute| !is_ours(attribute));
    diagnostics.error(keyword, NOT_AN_ENUM);
    None
}

fn name_of(attribute: &Attribute) -> String {
    attribute.path().get_ident().map(Ident::to_string).unwrap_or_default()
}

fn associativity(name: &str) -> Option<Associativity> {
    Associativity::ALL.into_iter().find(|associativity| associativity.keyword() == name)
}

fn is_ours(attribute: &Attribute) -> bool {
    let name = name_of(attribute);
    VARIANT_ATTRIBUTES.contains(&name.as_str()) || associativity(&name).is_some()
}

fn allows_dead_code(attribute: &Attribute) -> bool {
    let names_it =
        |lint: proc_macro2::TokenTree| matches!(lint.to_string().as_str(), "dead_code" | "unused");
    matches!(&attribute.meta, Meta::List(list)
        if list.path.is_ident("allow") && list.tokens.clone().into_iter().any(names_it))
}

/// What stands in the attribute's parentheses, and where.
fn contents(attribute: &Attribute) -> syn::Result<(TokenStream, Place)> {
    let list = attribute.meta.require_list()?;
    Ok((list.tokens.clone(), Place::of_stream(list.tokens.clone(), list.delimiter.span().join())))
}

impl Declarations {
    fn keep<T>(&mut self, result: syn::Result<T>, diagnostics: &mut Diagnostics) -> Option<T> {
        self.has_gaps |= result.is_err();
        diagnostics.keep(result)
    }

    fn misplaced(&mut self, attribute: &Attribute, message: &str, diagnostics: &mut Diagnostics) {
        self.has_gaps = true;
        diagnostics
            .error(Place::of(attribute.path()), format!("`#[{}]` {message}", name_of(attribute)));
    }

    /// Tells whether the attribute was the grammar's.
    fn read_enum_attribute(
        &mut self,
        attribute: &Attribute,
        diagnostics: &mut Diagnostics,
    ) -> bool {
        if let Some(associativity) = associativity(&name_of(attribute)) {
            let members =
                attribute.parse_args_with(Punctuated::<Name, Token![,]>::parse_terminated);
            if let Some(members) = self.keep(members, diagnostics) {
                let members = members.into_iter().collect();
                self.levels.push(DeclaredLevel {
                    associativity,
                    members,
                    place: Place::of(attribute),
                });
            }
        } else if is_ours(attribute) {
            self.misplaced(attribute, "goes on a variant", diagnostics);
        } else {
            return false;
        }
        true
    }

    fn read_variant(
        &mut self,
        variant: &mut Variant,
        diagnostics: &mut Diagnostics,
    ) -> DeclaredVariant {
        let mut declared = DeclaredVariant {
            name: variant.ident.clone(),
            ty: value_type(variant, diagnostics),
            rules: Vec::new(),
            text: None,
            pattern: None,
            attributes: Vec::new(),
            may_be_unused: variant.attrs.iter().any(allows_dead_code),
        };
        let has_rules = variant.attrs.iter().any(|attribute| attribute.path().is_ident("rule"));
        for attribute in std::mem::take(&mut variant.attrs) {
            match name_of(&attribute).as_str() {
                "rule" => declared.rules.push(DeclaredRule {
                    rule: diagnostics.keep(attribute.parse_args()),
                    place: contents(&attribute)
                        .map_or_else(|_| Place::of(&attribute), |(_, place)| place),
                }),
                "token" | "matches" if has_rules => {
                    self.misplaced(
                        &attribute,
                        "is for terminals, and this variant has rules",
                        diagnostics,
                    );
                }
                "token" if declared.text.is_none() => {
                    declared.text = self.keep(attribute.parse_args(), diagnostics)
                }
                "matches" if declared.pattern.is_none() => {
                    let contents = self.keep(contents(&attribute), diagnostics);
                    declared.pattern = contents.map(|(tokens, place)| Pattern::new(tokens, place));
                }
                "token" | "matches" => self.misplaced(&attribute, "is given twice", diagnostics),
                name if associativity(name).is_some() => {
                    self.misplaced(
                        &attribute,
                        "goes on the enum, below `#[slr::grammar]`",
                        diagnostics,
                    );
                }
                _ => declared.attributes.push(attribute),
            }
        }
        variant.attrs.clone_from(&declared.attributes);
        declared
    }
}

/// Several fields are reported, and then taken for a tuple so that no error follows.
fn value_type(variant: &Variant, diagnostics: &mut Diagnostics) -> Option<Type> {
    let types: Vec<&Type> = variant.fields.iter().map(|field| &field.ty).collect();
    if types.len() > 1 || matches!(variant.fields, Fields::Named(_)) {
        let message = "a symbol has at most one unnamed field, the type of its value; use a tuple or a struct for more";
        diagnostics.error(Place::of(&variant.fields), message);
    }
    match *types {
        [] => None,
        [ty] => Some(ty.clone()),
        _ => Some(Type::Verbatim(quote::quote!((#(#types),*)))),
    }
}
