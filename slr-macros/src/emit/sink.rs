//! The implementation of `Sink`, through which the stepper shifts values and runs actions.

use super::actions::missing_name;
use super::build::{Places, Site, operand};
use super::classify::{goes_by_variant, token_value, variant_pattern};
use super::emitter::Emitter;
use super::quoting::{code, inline_if_optimised, number, numbered};
use super::trace::tracer_type;
use indexmap::IndexMap;
use proc_macro2::TokenStream;
use quote::ToTokens;
use slr_core::specialise::Work;
use slr_core::{NonterminalId, NonterminalOrigin, RuleId, Symbol};
use slr_syntax::{Build, Chain, ChainId, Meaning};
use syn::Ident;

/// Up to this many reductions are inlined into the stepper. In one function, more would take the
/// optimiser longer than in proportion.
const MAX_INLINED: usize = 256;

/// What reducing by `id` does with the values.
pub(super) fn work(emitter: &Emitter<'_>, id: RuleId) -> Work {
    let Emitter { source, values, .. } = emitter;
    let rule = source.grammar.rule(id);
    let valued = rule.body.iter().filter_map(|&symbol| values.variant(symbol));
    let keeps_values = valued.eq(values.variant(Symbol::Nonterminal(rule.head)));
    match &source.rule(id).meaning {
        Meaning::Link { places, .. } => Work::OnStack(places.len() + 1),
        Meaning::Build(Build::Unit | Build::Symbol(_)) if keeps_values => Work::None,
        Meaning::Build(_) => Work::Build,
    }
}

pub(super) fn sink(emitter: &Emitter<'_>) -> TokenStream {
    let Emitter { private, source, may_fork, .. } = emitter;
    let (impl_generics, _, where_clause) = emitter.generics.split_for_impl();
    let (sink, token, value) = (emitter.sink_type(), &emitter.token.ty, emitter.value_type());
    let (error, location, mark) =
        (emitter.error_type(), emitter.location_type(), emitter.mark_type());
    let values = code!(__values: &mut #private::Values<'_, #value>);
    let parameters = code!(#values, __spans: &#private::Spans<'_, #mark, #location>);
    let result = code!(::core::result::Result<#private::Shape, #error>);

    let groups = reductions(emitter);
    let if_optimised = inline_if_optimised();
    let inline =
        if groups.len() <= MAX_INLINED { if_optimised.clone() } else { code!(#[inline(never)]) };
    let (mut functions, mut arms) = (Vec::new(), Vec::new());
    for (at, rules) in groups.iter().enumerate() {
        let body = match &source.rule(rules[0]).meaning {
            Meaning::Link { places, begins } => link(emitter, rules[0], places, *begins),
            Meaning::Build(build) => {
                let (name, body) = (numbered("__reduce_", at), reduction(emitter, rules[0], build));
                functions
                    .push(code!(#inline fn #name(&mut self, #parameters) -> #result { #body }));
                code!(return self.#name(__values, __spans))
            }
        };
        let numbers = rules.iter().map(|rule| number(rule.index()));
        arms.push(code!(#(#numbers)|* => { #body }));
    }
    for (at, chain) in source.chains.iter().enumerate() {
        let (name, body) = (chain_name(ChainId(at)), finish_chain(emitter, chain));
        functions.push(code! {
            fn #name(&mut self, #parameters) -> ::core::result::Result<(), #error> { #body }
        });
    }
    let lent_type = emitter.lent_type();
    let (origin, recovery) = (emitter.origin(), recovery(emitter));
    let (shift, make_up) = (shift(emitter), make_up(emitter));
    let (tracer, stand_in, fill) = (tracer_type(emitter), stand_in(emitter), fill(emitter));
    code! {
        struct __SlrSink<C, L, G, T>(C, L, ::core::marker::PhantomData<fn() -> (G, T)>);

        #[allow(unused, deprecated, clippy::all, clippy::pedantic)]
        const _: () = {
            impl #impl_generics #sink #where_clause { #(#functions)* }

            impl #impl_generics #private::Sink for #sink #where_clause {
                type Token = #token;
                type Value = #value;
                type Error = #error;
                type Location = #location;
                type Mark = #mark;
                type Context = #lent_type;
                type Tracer = #tracer;
                const FORKS: ::core::primitive::bool = #may_fork;
                #recovery

                #stand_in
                #fill

                #[inline(always)]
                fn context(&mut self) -> &mut #lent_type { &mut self.1 }

                #[inline(always)]
                fn origin(&self) -> #location { #origin }

                #[inline(always)]
                fn table(&self) -> &'static #private::Table {
                    __SLR_TABLE
                }

                #if_optimised
                fn shift(&mut self, __class: #private::Class, __token: #token, _: ::core::ops::Range<#location>, #values) {
                    #shift
                }

                #if_optimised
                fn make_up(&mut self, __terminal: #private::TerminalId, #values) {
                    #make_up
                }

                #inline
                fn reduce(&mut self, __rule: #private::RuleId, #parameters) -> #result {
                    match __rule.0 { #(#arms)* _ => {} }
                    ::core::result::Result::Ok(__SLR_TABLE.shape(__rule))
                }
            }
        };
    }
}

fn shift(emitter: &Emitter<'_>) -> TokenStream {
    let by_variant = goes_by_variant(emitter);
    let arms = emitter.source.terminals.iter().filter(|it| it.ty.is_some()).map(|terminal| {
        let value = token_value(emitter, terminal, &code!(__class), &code!(__token));
        let push = emitter.values.push(&code!(__values), Symbol::Terminal(terminal.id), &value);
        let pattern = match by_variant {
            true => variant_pattern(emitter, terminal),
            false => number(terminal.id.index()).into_token_stream(),
        };
        code!(#pattern => { #push })
    });
    let subject = if by_variant { code!(&__token) } else { code!(__class.terminal.0) };
    code!(match #subject { #(#arms)* _ => {} })
}

fn make_up(emitter: &Emitter<'_>) -> TokenStream {
    let arms = emitter.source.terminals.iter().filter(|it| it.missing.is_some()).map(|terminal| {
        let (this, id, function) = (
            &emitter.this,
            number(terminal.id.index()),
            missing_name(Symbol::Terminal(terminal.id)),
        );
        let value = code!(<#this>::#function());
        let push = emitter.values.push(&code!(__values), Symbol::Terminal(terminal.id), &value);
        code!(#id => { #push })
    });
    code!(match __terminal.0 { #(#arms)* _ => {} })
}

/// What gives a hole its value, if any nonterminal has `#[missing]`.
fn fill(emitter: &Emitter<'_>) -> Option<TokenStream> {
    let Emitter { private, source, values, this, .. } = emitter;
    let arm = |id: NonterminalId| {
        let (symbol, head) = (Symbol::Nonterminal(id), number(id.index()));
        let function = source.missing(symbol).map(|_| missing_name(symbol))?;
        let push = values.push(&code!(__values), symbol, &code!(<#this>::#function()));
        Some(code!(#head => { #push #private::Standing::Whole }))
    };
    let (arms, value) =
        (Vec::from_iter(source.grammar.nonterminals().filter_map(arm)), emitter.value_type());
    (!arms.is_empty()).then(|| code! {
        const FILLS_HOLES: ::core::primitive::bool = true;

        fn fill(&mut self, __shape: #private::Shape, __values: &mut #private::Values<'_, #value>) -> #private::Standing {
            match __shape.head { #(#arms)* _ => #private::Standing::Ghost }
        }
    })
}

/// What the symbol `error` needs.
fn recovery(emitter: &Emitter<'_>) -> TokenStream {
    let Emitter { private, source, values, .. } = emitter;
    let (recovers, value) = (source.options.recovers, emitter.value_type());
    let mut items = code!(const RECOVERS: ::core::primitive::bool = #recovers;);
    if let (Some(error), Some(_)) =
        (source.grammar.definition().error_terminal(), &source.rejection)
    {
        let push = values.push(&code!(__values), Symbol::Terminal(error), &code!(__rejection));
        items.extend(code! {
            const VALUES_ERROR: ::core::primitive::bool = true;

            fn take_error(&mut self, __rejection: #private::RejectionOf<Self>, __values: &mut #private::Values<'_, #value>) {
                #push
            }

            fn copy(__token: &Self::Token) -> ::core::option::Option<Self::Token> {
                use #private::Uncopied as _;
                #private::Original(__token).copy()
            }
        });
    }
    items
}

/// What recovery needs, to go on after an action has failed.
fn stand_in(emitter: &Emitter<'_>) -> Option<TokenStream> {
    let Emitter { private, source, values, .. } = emitter;
    source.options.error.as_ref()?;
    let arms = source.grammar.nonterminals().filter_map(|id| {
        let (symbol, head) = (Symbol::Nonterminal(id), number(id.index()));
        match (&source.grammar.definition().nonterminals[id.index()].origin, values.variant(symbol))
        {
            (NonterminalOrigin::Rest(_), _) => None,
            (_, None) => Some(code!(#head => #private::Standing::Whole,)),
            (NonterminalOrigin::List, Some(_)) => {
                let push = values.push(&code!(__values), symbol, &code!(#private::Vec::new()));
                Some(code!(#head => { #push #private::Standing::Emptied { list: #head } }))
            }
            _ => None,
        }
    });
    let (value, inline) = (emitter.value_type(), inline_if_optimised());
    Some(code! {
        const CAN_FAIL: ::core::primitive::bool = true;

        #inline
        fn stand_in(&mut self, __shape: #private::Shape, __values: &mut #private::Values<'_, #value>) -> #private::Standing {
            match __shape.head { #(#arms)* _ => #private::Standing::Lost }
        }
    })
}

/// The rules that change the value stack, grouped by what they do.
fn reductions(emitter: &Emitter<'_>) -> Vec<Vec<RuleId>> {
    let Emitter { source, values, .. } = emitter;
    let mut groups = IndexMap::<_, Vec<RuleId>>::new();
    for id in source.grammar.rules().filter(|&id| work(emitter, id) != Work::None) {
        let rule = source.grammar.rule(id);
        let popped: Vec<_> = rule.body.iter().map(|&symbol| values.variant(symbol)).collect();
        groups.entry((&source.rule(id).meaning, popped, rule.head)).or_default().push(id);
    }
    groups.into_values().collect()
}

fn reduction(emitter: &Emitter<'_>, id: RuleId, build: &Build) -> TokenStream {
    let Emitter { private, source, values, .. } = emitter;
    let rule = source.grammar.rule(id);
    let pops = rule.body.iter().enumerate().rev().filter_map(|(at, &symbol)| {
        let (local, value) = (operand(at), values.unwrap(symbol, &code!(__values.pop()))?);
        Some(code!(let #local = #value;))
    });
    let value = site(emitter, Places::OfRule(rule.body.len())).build(build);
    let push = values.push(&code!(__values), Symbol::Nonterminal(rule.head), &value);
    let (frames, head) = (number(rule.body.len().max(1)), number(rule.head.index()));
    code!(#(#pops)* #push ::core::result::Result::Ok(#private::Shape { frames: #frames, head: #head }))
}

fn site<'a>(emitter: &'a Emitter<'a>, places: Places) -> Site<'a> {
    Site { emitter, places, spans: code!(__spans), on_error: code!(?) }
}

fn chain_name(chain: ChainId) -> Ident {
    numbered("__chain_", chain.0)
}

fn link(
    emitter: &Emitter<'_>,
    id: RuleId,
    places: &[usize],
    begins: Option<ChainId>,
) -> TokenStream {
    let (private, length) = (&emitter.private, number(emitter.source.grammar.rule(id).body.len()));
    let places = places.iter().map(|&place| number(place));
    let finish = begins.map(chain_name).map(|name| code!(self.#name(__values, __spans)?;));
    code!(#private::note(&[#(#places),*], #length, __SlrValue::Note, __values, __spans); #finish)
}

/// The values are taken and dropped in the same order as by a rule that is written out.
fn finish_chain(emitter: &Emitter<'_>, chain: &Chain) -> TokenStream {
    let Emitter { private, values, .. } = emitter;
    let pops = chain.symbols.iter().enumerate().rev().filter_map(|(at, &symbol)| {
        let (local, value) = (operand(at), values.unwrap(symbol, &code!(__values.pop()))?);
        let (from, to) = (number(at), number(at + 1));
        Some(code! {
            let #local = if __present.has(#from, #to) {
                ::core::option::Option::Some(#value)
            } else {
                ::core::option::Option::None
            };
        })
    });
    let value = site(emitter, Places::OfChain).build(&chain.build);
    let push = values.push(&code!(__values), Symbol::Nonterminal(chain.head), &value);
    let length = number(chain.symbols.len());
    code! {
        let __present = &#private::Present::<_, #length>::gather(|| __SlrValue::note(__values.pop()));
        #(#pops)*
        #push
        ::core::result::Result::Ok(())
    }
}
