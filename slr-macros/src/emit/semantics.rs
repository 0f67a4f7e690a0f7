//! The implementation of `Semantics`, through which the driver shifts values and runs actions.

use super::actions::Site;
use super::{Emitter, code, number, numbered};
use indexmap::IndexMap;
use proc_macro2::TokenStream;
use slr_core::{RuleId, Symbol};
use slr_syntax::Build;

/// Up to this many reductions are inlined into the driver. In one function, more would take the
/// optimiser longer than in proportion.
const MAX_INLINED: usize = 256;

impl Emitter<'_> {
    /// The type that implements `Semantics`, which holds the context.
    pub(super) fn semantics_type(&self) -> TokenStream {
        let Self { this, token, .. } = self;
        let (token, context) = (&token.ty, self.source.options.context.as_ref().map(|it| &it.ty));
        let context = context.map_or_else(|| code!(()), |ty| code!(&mut (#ty)));
        code!(__SlrSemantics<#context, #this, #token>)
    }

    pub(super) fn semantics(&self) -> TokenStream {
        let private = &self.private;
        let (impl_generics, _, where_clause) = self.generics.split_for_impl();
        let (semantics, token, value) = (self.semantics_type(), &self.token.ty, self.value_type());
        let (error, location) = (self.error_type(), self.location_type());
        let mark = self.mark_type();
        let parameters = code! {
            values: &mut #private::Values<'_, #value>,
            spans: &#private::Spans<'_, #mark, #location>,
        };
        let result = code!(::core::result::Result<#private::Shape, #error>);

        let reductions = self.reductions();
        let inline = match reductions.len() {
            ..=MAX_INLINED => code!(#[cfg_attr(not(debug_assertions), inline(always))]),
            _ => code!(#[inline(never)]),
        };
        let names: Vec<_> = (0..reductions.len()).map(|at| numbered("reduce", at)).collect();
        let bodies = reductions.iter().map(|&(rule, _)| self.reduction(rule));
        let patterns = reductions.iter().map(|(_, rules)| {
            let numbers = rules.iter().map(|rule| number(rule.index()));
            code!(#(#numbers)|*)
        });
        let (classify, shift) = (self.classify_token(), self.shift_token());
        let made_up =
            self.source.terminals.iter().filter(|it| it.missing.is_some()).map(|terminal| {
                let (this, id, function) = (
                    &self.this,
                    number(terminal.id.index()),
                    numbered("__slr_missing_", terminal.id.index()),
                );
                let push = self.values.push(
                    &code!(values),
                    Symbol::Terminal(terminal.id),
                    &code!(<#this>::#function()),
                );
                code!(#id => { #push })
            });
        code! {
            struct __SlrSemantics<C, G, T>(C, ::core::marker::PhantomData<fn() -> (G, T)>);

            #[allow(unused, deprecated, clippy::all, clippy::pedantic)]
            impl #impl_generics #semantics #where_clause {
                #(
                    #inline
                    fn #names(&mut self, #parameters) -> #result {
                        #bodies
                    }
                )*
            }

            #[allow(unused, deprecated, clippy::all, clippy::pedantic)]
            impl #impl_generics #private::Semantics for #semantics #where_clause {
                type Token = #token;
                type Value = #value;
                type Error = #error;
                type Location = #location;
                type Mark = #mark;

                #[inline(always)]
                fn table(&self) -> &'static #private::Table {
                    __SLR_TABLE
                }

                #[inline]
                fn terminal(token: &#token) -> #private::TerminalId {
                    #classify
                }

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn shift(&mut self, terminal: #private::TerminalId, token: #token, _: ::core::ops::Range<#location>, values: &mut #private::Values<'_, #value>) {
                    #shift
                }

                fn make_up(&mut self, terminal: #private::TerminalId, values: &mut #private::Values<'_, #value>) {
                    match terminal.0 { #(#made_up)* _ => {} }
                }

                #inline
                fn reduce(&mut self, rule: #private::RuleId, #parameters) -> #result {
                    match rule.0 {
                        #(#patterns => self.#names(values, spans),)*
                        _ => ::core::result::Result::Ok(__SLR_TABLE.shape(rule)),
                    }
                }
            }
        }
    }

    /// Whether `id` has no value to make or drop, or passes its only one on.
    pub(super) fn leaves_values_alone(&self, id: RuleId) -> bool {
        let valued =
            self.source.grammar.rule(id).body.iter().filter_map(|&it| self.values.variant(it));
        let head = self.values.variant(Symbol::Nonterminal(self.source.grammar.rule(id).head));
        matches!(self.source.rule(id).build, Build::Unit | Build::Symbol(_)) && valued.eq(head)
    }

    /// The rules that change the value stack, grouped by what they do, with one of each group.
    fn reductions(&self) -> Vec<(RuleId, Vec<RuleId>)> {
        let mut groups = IndexMap::<_, Vec<RuleId>>::new();
        for id in self.source.grammar.rules().filter(|&id| !self.leaves_values_alone(id)) {
            let rule = self.source.grammar.rule(id);
            let popped: Vec<_> =
                rule.body.iter().map(|&symbol| self.values.variant(symbol)).collect();
            groups.entry((&self.source.rule(id).build, popped, rule.head)).or_default().push(id);
        }
        groups.into_values().map(|rules| (rules[0], rules)).collect()
    }

    fn reduction(&self, id: RuleId) -> TokenStream {
        let rule = self.source.grammar.rule(id);
        let pops = rule.body.iter().enumerate().rev().filter_map(|(at, &symbol)| {
            let (local, value) =
                (numbered("v", at), self.values.unwrap(symbol, &code!(values.pop()))?);
            Some(code!(let #local = #value;))
        });
        let site = Site { length: rule.body.len(), spans: code!(spans), on_error: code!(?) };
        let value = self.build(&self.source.rule(id).build, &site);
        let push = self.values.push(&code!(values), Symbol::Nonterminal(rule.head), &value);
        let (private, frames, head) =
            (&self.private, number(rule.body.len().max(1)), number(rule.head.index()));
        code!(#(#pops)* #push ::core::result::Result::Ok(#private::Shape { frames: #frames, head: #head }))
    }
}
