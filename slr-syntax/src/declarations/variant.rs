//! The attributes of one variant.

use super::attribute::{Reader, allows_dead_code, contents, is_for_the_enum, name_of};
use crate::diagnostic::{Diagnostics, Place, Severity};
use crate::expression::joined;
use crate::lexeme::{Lexeme, Reading};
use crate::name::Name;
use crate::pattern::Pattern;
use crate::rule::WrittenRule;
use crate::slips;
use crate::slips::known::{Arguments, Known};
use crate::types::shown_type;
use indexmap::IndexMap;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use slr_core::WrittenId;
use syn::punctuated::Punctuated;
use syn::{Attribute, Fields, Ident, LitStr, Token, Type, Variant};

pub(crate) struct DeclaredVariant {
    pub name: Ident,
    /// Its name in the enum that stays, if a nonterminal has its own. Rules then name it by its text.
    pub alias: Option<Ident>,
    pub ty: Option<Type>,
    pub rules: Vec<DeclaredRule>,
    /// Each `#[token]`.
    pub spellings: Vec<Lexeme>,
    pub contextual: Option<Place>,
    pub pattern: Option<Pattern>,
    pub lexemes: Vec<Lexeme>,
    pub missing: Option<TokenStream>,
    pub label: Option<String>,
    pub parameters: Vec<Ident>,
    pub is_inline: bool,
    pub start: Option<Place>,
    /// The attributes that are not the grammar's.
    pub attributes: Vec<Attribute>,
    pub discriminant: Option<TokenStream>,
    pub may_be_unused: bool,
}

pub(crate) struct DeclaredRule {
    pub id: WrittenId,
    /// `None` if it could not be parsed.
    pub rule: Option<WrittenRule>,
    /// What stands in the parentheses.
    pub tokens: Vec<TokenTree>,
    pub place: Place,
}

impl DeclaredVariant {
    /// One with no field and no attribute.
    pub fn new(name: Ident) -> Self {
        Self {
            name,
            alias: None,
            ty: None,
            rules: Vec::new(),
            spellings: Vec::new(),
            contextual: None,
            pattern: None,
            lexemes: Vec::new(),
            missing: None,
            label: None,
            parameters: Vec::new(),
            is_inline: false,
            start: None,
            attributes: Vec::new(),
            discriminant: None,
            may_be_unused: false,
        }
    }

    /// The first of `variants` for each name and text, as a rule has it.
    pub fn by_spelling(variants: &[Self]) -> IndexMap<String, &Self> {
        let mut all = IndexMap::new();
        for variant in variants {
            let texts = variant.texts().map(|text| Name::Text(text.clone()));
            let own = variant.alias.is_none().then(|| Name::Variant(variant.name.clone()));
            for name in texts.chain(own) {
                all.entry(name.to_string()).or_insert(variant);
            }
        }
        all
    }

    /// Its name in the enum that stays.
    pub fn variant(&self) -> &Ident {
        self.alias.as_ref().unwrap_or(&self.name)
    }

    /// The texts by which rules may name it. Messages use the first.
    pub fn texts(&self) -> impl Iterator<Item = &LitStr> {
        self.spellings.iter().filter_map(Lexeme::text)
    }
}

/// Takes the grammar's attributes off `variant`. `names` are those of all the variants.
pub(super) fn read(
    variant: &mut Variant,
    first_rule: WrittenId,
    names: &IndexMap<String, Arguments>,
    reader: &mut Reader<'_>,
) -> DeclaredVariant {
    let mut declared = DeclaredVariant {
        ty: value_type(variant, reader),
        may_be_unused: variant.attrs.iter().any(allows_dead_code),
        ..DeclaredVariant::new(variant.ident.clone())
    };
    let (rules, others): (Vec<_>, Vec<_>) =
        std::mem::take(&mut variant.attrs).into_iter().partition(|it| it.path().is_ident("rule"));
    for attribute in others {
        match name_of(&attribute).as_str() {
            "token" | "matches" | "regex" | "contextual" if !rules.is_empty() => {
                let advice = "is for terminals, and this variant has rules; give the terminal a variant of its own, and name that in a rule";
                reader.misplaced(&attribute, advice);
            }
            "inline" | "params" if rules.is_empty() => {
                reader.misplaced(&attribute, "is for a variant with rules")
            }
            _ => read_attribute(&mut declared, attribute, reader),
        }
    }
    let known = Known { head: &declared.name, variants: names, parameters: &declared.parameters };
    let read = |(at, attribute)| {
        read_rule(WrittenId::new(first_rule.index() + at), attribute, &known, reader.diagnostics)
    };
    declared.rules = rules.iter().enumerate().map(read).collect();
    check(&declared, reader.diagnostics);

    // A parameter is no type in the enum that stays.
    if !declared.parameters.is_empty() {
        let unit = |name: &str| declared.parameters.iter().any(|it| it == name).then(|| quote!(()));
        for field in &mut variant.fields {
            field.ty = crate::types::substitute(&field.ty, &unit);
        }
    }
    variant.attrs.clone_from(&declared.attributes);
    declared
}

fn read_attribute(declared: &mut DeclaredVariant, attribute: Attribute, reader: &mut Reader<'_>) {
    match name_of(&attribute).as_str() {
        "token" => {
            let spelling = read_lexeme(&attribute, Reading::Literal, reader);
            // Rules that name it by its text are then no more mistakes.
            declared.spellings.extend(spelling.or_else(|| leading_text(&attribute).map(Lexeme::literal)));
        }
        "regex" => declared.lexemes.extend(read_lexeme(&attribute, Reading::Pattern, reader)),
        "contextual" => declared.contextual = reader.keep(attribute.meta.require_path_only()).map(Place::of),
        "matches" if declared.pattern.is_none() => {
            declared.pattern = reader.keep(contents(&attribute)).map(|(tokens, place)| Pattern::new(tokens, place));
        }
        "missing" if declared.missing.is_none() => {
            declared.missing = reader.diagnostics.keep(contents(&attribute)).map(|(tokens, _)| tokens);
        }
        "label" if declared.label.is_none() => {
            declared.label = reader.diagnostics.keep(attribute.parse_args::<LitStr>()).map(|it| it.value());
        }
        "params" if declared.parameters.is_empty() => {
            let names = attribute.parse_args_with(Punctuated::<Ident, Token![,]>::parse_separated_nonempty);
            for name in reader.keep(names).into_iter().flatten() {
                if declared.parameters.contains(&name) {
                    reader.diagnostics.error(name.span(), format!("the parameter `{name}` is given twice"));
                }
                declared.parameters.push(name);
            }
        }
        "inline" => declared.is_inline = reader.keep(attribute.meta.require_path_only()).is_some(),
        "start" => declared.start = reader.diagnostics.keep(attribute.meta.require_path_only()).map(Place::of),
        "matches" | "missing" | "label" | "params" => reader.misplaced(&attribute, "is given twice"),
        "skip" => reader.misplaced(
            &attribute,
            "goes on the enum, below `#[slr::grammar]`, with its pattern, as in `#[skip(r\"\\s+\")]`; skipped text needs no variant",
        ),
        "precedence" | "left" | "right" | "nonassoc" => reader.misplaced(
            &attribute,
            "goes on the enum, below `#[slr::grammar]`, where a level lists its terminals, as in \
             `#[left(\"+\", \"-\")]`, and a later line binds tighter",
        ),
        name if is_for_the_enum(name) => reader.misplaced(&attribute, "goes on the enum, below `#[slr::grammar]`"),
        _ => declared.attributes.push(attribute),
    }
}

fn read_lexeme(attribute: &Attribute, reading: Reading, reader: &mut Reader<'_>) -> Option<Lexeme> {
    let mut lexeme = reader.keep(Lexeme::read(attribute, reading))?;
    lexeme.drop_faulty_action(reader.diagnostics);
    Some(lexeme)
}

fn read_rule(
    id: WrittenId,
    attribute: &Attribute,
    known: &Known<'_>,
    diagnostics: &mut Diagnostics,
) -> DeclaredRule {
    let Ok((tokens, place)) = contents(attribute) else {
        let message =
            "a rule's symbols go in parentheses, as in `#[rule(a:Expr \"+\" b:Expr => a + b)]`";
        diagnostics.error(Place::of(&attribute.meta), message);
        return DeclaredRule { id, rule: None, tokens: Vec::new(), place: Place::of(attribute) };
    };
    let tokens = Vec::from_iter(tokens);
    let parsed = attribute.parse_args::<WrittenRule>();
    let is_unknown = |name: &&Name| matches!(name, Name::Variant(word) if !known.has(word));
    let is_suspect = parsed.as_ref().map_or(true, |rule| rule.symbols().iter().any(is_unknown));
    let slip = if is_suspect { slips::symbols::find(&tokens, known) } else { None };
    let mut rule = match slip {
        Some(slip) => {
            diagnostics.add(Severity::Error, slip);
            None
        }
        None => diagnostics.keep(parsed),
    };
    if let Some(rule) = &mut rule {
        rule.drop_faulty_action(diagnostics);
    }
    DeclaredRule { id, rule, tokens, place }
}

fn check(declared: &DeclaredVariant, diagnostics: &mut Diagnostics) {
    let rules = declared.rules.iter().filter_map(|it| it.rule.as_ref());
    for name in rules.filter_map(|rule| Some(&rule.condition.as_ref()?.parameter)) {
        if !declared.parameters.contains(name) {
            let message =
                format!("`%if` compares a parameter, so put `#[params({name})]` on the variant");
            diagnostics.error(name.span(), message);
        }
    }
    if declared.is_inline && declared.label.is_some() {
        diagnostics.error(
            declared.name.span(),
            "an inline rule leaves no symbol to label; label its terminals instead",
        );
    }
    let Some(missing) = &declared.missing else { return };
    let message = if declared.is_inline {
        "an inline rule leaves no symbol that could be missing; remove `#[inline]` or `#[missing]`"
    } else if declared.ty.is_some() {
        return;
    } else if declared.rules.is_empty() {
        "this terminal has no value, so a repair can add it without `#[missing]`"
    } else {
        "this nonterminal has no value, so a hole for it needs no `#[missing]`"
    };
    diagnostics.error(Place::of(missing), message);
}

fn leading_text(attribute: &Attribute) -> Option<LitStr> {
    syn::parse2(contents(attribute).ok()?.0.into_iter().next()?.into()).ok()
}

/// Fields that will not do are reported, and their error is then the type.
fn value_type(variant: &Variant, reader: &mut Reader<'_>) -> Option<Type> {
    let types: Vec<&Type> = variant.fields.iter().map(|field| &field.ty).collect();
    let example = match (&variant.fields, &*types) {
        (Fields::Unit | Fields::Unnamed(_), []) => return None,
        (Fields::Unnamed(_), [ty]) => return Some((*ty).clone()),
        (_, [ty]) => shown_type(ty),
        _ => format!("({})", joined(types.iter().copied().map(shown_type), ", ")),
    };
    let name = &variant.ident;
    let message = format!(
        "a symbol has at most one field, without a name: the type of its value, as in `{name}({example})`"
    );
    reader.diagnostics.error(Place::of(&variant.fields), message);
    reader.diagnostics.0.last().map(|error| Type::Verbatim(error.as_type()))
}
