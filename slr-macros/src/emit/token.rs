//! The token type, and the code that takes a token apart.

use super::{Emitter, code, generics, number};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use slr_core::Symbol;
use slr_syntax::{GrammarEnum, TerminalInfo};
use syn::{Attribute, DeriveInput, Generics, Ident, Lifetime, PathArguments, Type};

pub(super) struct TokenType {
    pub ty: TokenStream,
    /// What a variant's name follows in a pattern.
    pub path: TokenStream,
    /// The name given to the elided lifetimes of `token = &Tok<'_>`.
    pub own_lifetime: Option<Lifetime>,
    /// The name and parameters of the enum, if it is ours to write.
    generated: Option<(Ident, Generics)>,
}

impl TokenType {
    pub fn new(item: &DeriveInput, source: &GrammarEnum) -> Self {
        if let Some(ty) = &source.options.token {
            let lifetime = Lifetime::new("'__token", Span::call_site());
            let named = generics::name_elided(&ty.to_token_stream(), &lifetime);
            let own_lifetime = named.is_some().then_some(lifetime);
            let (path, ty) = (enum_path(ty), named.unwrap_or_else(|| ty.to_token_stream()));
            return Self { ty, path, own_lifetime, generated: None };
        }
        let name = format_ident!("{}Token", item.ident);
        let types = source.terminals.iter().map(|terminal| &terminal.ty);
        let generics = generics::used_by(&item.generics, &quote!(#(#types,)*));
        let arguments = generics.split_for_impl().1;
        Self {
            ty: quote!(#name #arguments),
            path: quote!(#name),
            own_lifetime: None,
            generated: Some((name, generics)),
        }
    }

    /// The lifetimes of the generated enum.
    pub fn lifetimes(&self) -> Vec<&Lifetime> {
        self.generated
            .iter()
            .flat_map(|(_, generics)| generics.lifetimes())
            .map(|it| &it.lifetime)
            .collect()
    }
}

fn enum_path(mut ty: &Type) -> TokenStream {
    loop {
        ty = match ty {
            Type::Group(inner) => &inner.elem,
            Type::Reference(inner) => &inner.elem,
            Type::Path(named) if named.qself.is_none() => {
                let mut path = named.path.clone();
                path.segments
                    .iter_mut()
                    .for_each(|segment| segment.arguments = PathArguments::None);
                return path.into_token_stream();
            }
            _ => return quote!(<#ty>),
        }
    }
}

/// An `expect` of a lint would go unfulfilled on a copy.
fn is_copied(attribute: &&Attribute) -> bool {
    !attribute.path().is_ident("expect")
}

impl Emitter<'_> {
    pub(super) fn token_enum(&self) -> Option<TokenStream> {
        let (name, generics) = self.token.generated.as_ref()?;
        let DeriveInput { vis, ident, attrs, .. } = self.item;
        let attributes = attrs.iter().filter(is_copied).filter(|it| !it.path().is_ident("doc"));
        let derives = self.source.options.token_derive.iter();
        let doc = format!("A token of [`{}`].", syn::ext::IdentExt::unraw(ident));
        let mut seen = indexmap::IndexSet::new();
        let variants =
            self.source.terminals.iter().filter(|it| seen.insert(&it.name)).map(|terminal| {
                let TerminalInfo { name, attributes, .. } = terminal;
                let has_doc = attributes.iter().any(|it| it.path().is_ident("doc"));
                let doc = (!has_doc).then(|| format!("The terminal `{name}`.")).into_iter();
                let (attributes, ty) = (attributes.iter().filter(is_copied), terminal.ty.iter());
                quote!(#(#[doc = #doc])* #(#attributes)* #name #((#ty))*)
            });
        let where_clause = &generics.where_clause;
        Some(quote! {
            #[doc = #doc]
            #(#[derive(#derives)])*
            #(#attributes)*
            #[allow(dead_code)]
            #vis enum #name #generics #where_clause { #(#variants,)* }
        })
    }

    /// The pattern that takes the value out of `terminal`, and the name that it binds.
    pub(super) fn value_pattern(&self, terminal: &TerminalInfo) -> (TokenStream, Ident) {
        match &terminal.pattern {
            Some(pattern) => (pattern.tokens.clone(), pattern.bindings[0].clone()),
            None => {
                let (path, name) = (&self.token.path, &terminal.name);
                let value = Ident::new("value", Span::mixed_site().located_at(name.span()));
                (quote_spanned!(name.span()=> #path::#name(#value)), value)
            }
        }
    }

    /// The body of `Semantics::terminal`. Patterns come before names, so that
    /// `#[matches(Tok::Word("if"))]` takes a keyword out of `Word`.
    pub(super) fn classify_token(&self) -> TokenStream {
        let (private, path) = (&self.private, &self.token.path);
        let (by_pattern, by_name): (Vec<_>, Vec<_>) =
            self.source.terminals.iter().partition(|it| it.pattern.is_some());
        let arms = by_pattern.into_iter().chain(by_name).map(
            |TerminalInfo { id, name, pattern, .. }| {
                let id = number(id.index());
                match pattern {
                    Some(pattern) => {
                        let (tokens, guard) = (pattern.by_reference(), &pattern.guard);
                        code!(#tokens #guard => #id,)
                    }
                    None => code!(#path::#name { .. } => #id,),
                }
            },
        );
        let other = number(self.source.terminals.len() + 1);
        code!(#private::TerminalId(match token { #(#arms)* _ => #other }))
    }

    /// The body of `Semantics::shift`.
    pub(super) fn shift_token(&self) -> TokenStream {
        let has_patterns = self.source.terminals.iter().any(|it| it.pattern.is_some());
        let arms = self.source.terminals.iter().filter_map(|terminal| {
            let (pattern, value) = terminal.ty.as_ref().map(|_| self.value_pattern(terminal))?;
            let push = self.values.push(
                &code!(values),
                Symbol::Terminal(terminal.id),
                &value.into_token_stream(),
            );
            let id = number(terminal.id.index());
            let guard = has_patterns.then(|| code!(if terminal.0 == #id));
            Some(code!(#pattern #guard => { #push }))
        });
        code!(match token { #(#arms)* _ => {} })
    }
}
