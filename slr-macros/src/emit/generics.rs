//! Choosing and adding generic parameters.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{GenericParam, Generics, Lifetime, LifetimeParam, WherePredicate};

fn name(parameter: &GenericParam) -> String {
    match parameter {
        GenericParam::Lifetime(it) => it.lifetime.to_string(),
        GenericParam::Type(it) => it.ident.to_string(),
        GenericParam::Const(it) => it.ident.to_string(),
    }
}

/// The lifetimes in `tokens`, and the names that begin a path.
fn names_in(tokens: &impl ToTokens) -> Vec<String> {
    let mut names = Vec::new();
    let mut pending = vec![tokens.to_token_stream()];
    while let Some(level) = pending.pop() {
        let mut punctuation = String::new();
        for token in level {
            match token {
                TokenTree::Punct(punct) => {
                    punctuation.push(punct.as_char());
                    continue;
                }
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Ident(name) if punctuation.ends_with('\'') => {
                    names.push(format!("'{name}"))
                }
                TokenTree::Ident(name) if !punctuation.ends_with("::") => {
                    names.push(name.to_string())
                }
                _ => {}
            }
            punctuation.clear();
        }
    }
    names
}

/// The parameters that `types` use, with the bounds that mention no other.
pub(super) fn used_by(generics: &Generics, types: &TokenStream) -> Generics {
    let used = names_in(types);
    let dropped: Vec<String> =
        generics.params.iter().map(name).filter(|it| !used.contains(it)).collect();
    let stays = |tokens: &dyn ToTokens| !names_in(&tokens).iter().any(|it| dropped.contains(it));

    let mut kept = generics.clone();
    kept.params = generics.params.iter().filter(|it| used.contains(&name(it))).cloned().collect();
    for parameter in &mut kept.params {
        match parameter {
            GenericParam::Lifetime(it) => {
                it.bounds = it.bounds.iter().filter(|it| stays(it)).cloned().collect()
            }
            GenericParam::Type(it) => {
                it.bounds = it.bounds.iter().filter(|it| stays(it)).cloned().collect();
                it.default.take_if(|(_, default)| !stays(default));
            }
            GenericParam::Const(_) => {}
        }
    }
    if let Some(clause) = &mut kept.where_clause {
        for predicate in &mut clause.predicates {
            if let WherePredicate::Type(it) = predicate {
                it.bounds = it.bounds.iter().filter(|it| stays(it)).cloned().collect();
            }
        }
        clause.predicates = clause.predicates.iter().filter(|it| stays(it)).cloned().collect();
    }
    kept
}

pub(super) fn with_lifetime(generics: &Generics, lifetime: Option<&Lifetime>) -> Generics {
    let mut generics = generics.clone();
    if let Some(lifetime) = lifetime {
        generics.params.insert(0, GenericParam::Lifetime(LifetimeParam::new(lifetime.clone())));
    }
    generics
}

/// `tokens` with each `'_` named `lifetime`, or `None` if there is no `'_`.
pub(super) fn name_elided(tokens: &TokenStream, lifetime: &Lifetime) -> Option<TokenStream> {
    names_in(tokens).contains(&"'_".into()).then(|| rename_elided(tokens.clone(), &lifetime.ident))
}

fn rename_elided(tokens: TokenStream, name: &Ident) -> TokenStream {
    let mut after_quote = false;
    let rename = |token: TokenTree| {
        let is_quote = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        match (std::mem::replace(&mut after_quote, is_quote), token) {
            (true, TokenTree::Ident(elided)) if elided == "_" => name.clone().into(),
            (_, TokenTree::Group(group)) => {
                Group::new(group.delimiter(), rename_elided(group.stream(), name)).into()
            }
            (_, token) => token,
        }
    };
    tokens.into_iter().map(rename).collect()
}
