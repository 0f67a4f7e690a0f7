//! Takes the grammar's attributes off the enum and parses each, without resolving any name.

mod attribute;
mod discriminants;
mod foreign;
mod variant;
mod words;

pub(crate) use attribute::{associativity, name_of};
pub(crate) use variant::{DeclaredRule, DeclaredVariant};

use crate::cfg::{self, Removed};
use crate::diagnostic::{Diagnostics, Place, Severity};
use crate::expression::Expression;
use crate::lexer_items::{self, LexerItems};
use crate::lossless::{self, Lossless};
use crate::name::Name;
use crate::options::Options;
use crate::slips;
use crate::slips::known::Arguments;
use crate::types::{This, token_enum};
use attribute::{INLINE_ORDER, Reader, allows_dead_code, is_ours};
use indexmap::{IndexMap, IndexSet};
use proc_macro2::TokenStream;
use slr_core::{Associativity, WrittenId};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DataEnum, DeriveInput, Ident, Token, Type};

/// The message for the attribute on anything but an enum.
pub const NOT_AN_ENUM: &str =
    "`#[slr::grammar]` goes on an enum, whose variants are the grammar's symbols";

pub(crate) struct Declarations {
    pub levels: Vec<DeclaredLevel>,
    pub lexer: LexerItems,
    /// The parts in `#[inline_order]`.
    pub inline_order: Vec<Expression>,
    pub lossless: Option<Lossless>,
    pub variants: Vec<DeclaredVariant>,
    /// Whether some attribute other than a rule could not be read.
    pub has_gaps: bool,
    /// The variants that a `cfg` has left out.
    pub removed: Vec<Removed>,
    pub this: This,
    /// The type of the tokens, unless they are the user's.
    pub token_enum: Type,
}

pub(crate) struct DeclaredLevel {
    pub associativity: Associativity,
    pub members: Vec<Name>,
    pub place: Place,
}

/// Takes the grammar's own attributes off `item`. Returns `None` if it is not an enum.
pub(crate) fn with_options(
    arguments: TokenStream,
    item: &mut DeriveInput,
    diagnostics: &mut Diagnostics,
) -> Option<(Declarations, Options)> {
    slips::fields::mend_lifetimes(item, diagnostics);
    foreign::mend(item, diagnostics);
    let this = This::of(item);
    let declarations = take(item, &this, diagnostics)?;
    this.resolve_generics(&mut item.generics);
    let mut options = Options::read(arguments, diagnostics);
    options.resolve(&this);
    Some((declarations, options))
}

fn take(
    item: &mut DeriveInput,
    this: &This,
    diagnostics: &mut Diagnostics,
) -> Option<Declarations> {
    let keyword = match &mut item.data {
        Data::Enum(data) => {
            let token_enum = |fields| token_enum(&item.ident, &item.generics, &fields);
            return Some(of_enum(&mut item.attrs, data, this, token_enum, diagnostics));
        }
        Data::Struct(data) => {
            for field in &mut data.fields {
                field.attrs.retain(|attribute| !is_ours(attribute));
            }
            data.struct_token.span
        }
        Data::Union(data) => data.union_token.span,
    };
    item.attrs.retain(|attribute| !is_ours(attribute));
    diagnostics.error(keyword, NOT_AN_ENUM);
    None
}

fn of_enum(
    attributes: &mut Vec<Attribute>,
    data: &mut DataEnum,
    this: &This,
    token_enum: impl FnOnce(TokenStream) -> Type,
    diagnostics: &mut Diagnostics,
) -> Declarations {
    let reader = &mut Reader { diagnostics, has_gaps: false };
    let removed = cfg::take_removed(attributes);
    let (mut levels, mut lexer) = (Vec::new(), LexerItems::default());
    let (mut inline_order, mut lossless) = (Vec::new(), None);
    for attribute in std::mem::take(attributes) {
        let name = name_of(&attribute);
        if let Some(associativity) = associativity(&name) {
            levels.extend(read_level(&attribute, associativity, reader));
        } else if lexer_items::ATTRIBUTES.contains(&name.as_str()) {
            reader.keep(lexer.read(&attribute));
        } else if name == INLINE_ORDER {
            let parts = attribute.parse_args_with(|input: ParseStream<'_>| {
                input.parse_terminated(Expression::read, Token![,])
            });
            inline_order.extend(reader.keep(parts).into_iter().flatten());
        } else if name == lossless::ATTRIBUTE && lossless.is_some() {
            reader.misplaced(&attribute, "is given twice");
        } else if name == lossless::ATTRIBUTE {
            lossless = reader.keep(Lossless::read(&attribute));
        } else if is_ours(&attribute) {
            let advice = slips::attributes::on_the_enum(&attribute, &name);
            reader.misplaced(
                &attribute,
                &advice.map_or("goes on a variant".into(), |it| format!("goes on a variant; {it}")),
            );
        } else {
            attributes.push(attribute);
        }
    }
    for skip in &mut lexer.skips {
        skip.drop_faulty_action(reader.diagnostics);
    }

    let (names, all_may_be_unused) =
        (names(data, &removed), attributes.iter().any(allows_dead_code));
    let (mut variants, mut next_rule) = (Vec::new(), WrittenId::new(0));
    let discriminants = discriminants::discriminants(data, this);
    for (variant, discriminant) in data.variants.iter_mut().zip(discriminants) {
        let mut declared = variant::read(variant, next_rule, &names, reader);
        next_rule = WrittenId::new(next_rule.index() + declared.rules.len());
        // A parameter may have the name of one of the enum's, so `Self` waits for it to go.
        if declared.parameters.is_empty() {
            declared.ty = declared.ty.map(|ty| this.resolve(ty));
        }
        declared.discriminant = discriminant;
        declared.may_be_unused |= all_may_be_unused;
        variants.push(declared);
    }
    words::mark(&mut variants, &mut inline_order);
    give_aliases(data, &mut variants);
    let fields = variants.iter().filter(|it| it.rules.is_empty()).map(|it| &it.ty);
    let token_enum = token_enum(quote::quote!(#(#fields,)*));
    Declarations {
        levels,
        lexer,
        inline_order,
        lossless,
        variants,
        has_gaps: reader.has_gaps,
        removed,
        this: this.clone(),
        token_enum,
    }
}

/// A terminal with a text may have the name of a nonterminal. Its token keeps that name, and its
/// variant in the grammar's enum gets another.
fn give_aliases(data: &mut DataEnum, variants: &mut [DeclaredVariant]) {
    let with_rules = variants.iter().filter(|it| !it.rules.is_empty());
    let nonterminals: IndexSet<Ident> = with_rules.map(|it| it.name.clone()).collect();
    for (at, declared) in variants.iter_mut().enumerate() {
        if declared.spellings.is_empty() || !nonterminals.contains(&declared.name) {
            continue;
        }
        let mut alias = declared.name.clone();
        while data.variants.iter().any(|variant| variant.ident == alias) {
            alias = quote::format_ident!("{}Terminal", alias);
        }
        data.variants[at].ident = alias.clone();
        declared.alias = Some(alias);
    }
}

fn names(data: &DataEnum, removed: &[Removed]) -> IndexMap<String, Arguments> {
    let mut names: IndexMap<_, _> =
        removed.iter().map(|it| (it.name.unraw().to_string(), Arguments::Some)).collect();
    for variant in &data.variants {
        let has_parameters = variant.attrs.iter().any(|it| it.path().is_ident("params"));
        let arguments = if has_parameters { Arguments::Some } else { Arguments::None };
        let known = names.entry(variant.ident.unraw().to_string()).or_insert(arguments);
        // A terminal may share its name with a nonterminal, which the name then means.
        if variant.attrs.iter().any(|it| it.path().is_ident("rule")) {
            *known = arguments;
        }
    }
    names
}

fn read_level(
    attribute: &Attribute,
    associativity: Associativity,
    reader: &mut Reader<'_>,
) -> Option<DeclaredLevel> {
    let members = attribute.parse_args_with(Punctuated::<Name, Token![,]>::parse_terminated);
    if members.is_err()
        && let Some(slip) = slips::levels::find(attribute, associativity.keyword())
    {
        reader.has_gaps = true;
        reader.diagnostics.add(Severity::Error, slip);
        return None;
    }
    let members = reader.keep(members)?.into_iter().collect();
    Some(DeclaredLevel { associativity, members, place: Place::of(attribute) })
}
