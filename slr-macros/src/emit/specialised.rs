//! The second form of `parse`: the table written out as code.

use super::{Emitter, code, number, numbered};
use proc_macro2::TokenStream;
use slr_core::pack::Compact;
use slr_core::specialise::{self, Arm, Code, End, Entry, Growth, Local, Lookahead, Op};
use slr_core::{RuleId, StateId, Symbol, TerminalId};
use slr_syntax::Backend;

/// The largest table, in branches, that is written out unless the grammar says otherwise. Past
/// this the code gains little, as it crowds the cache, and takes long to optimise.
const MAX_DEFAULT_SIZE: usize = 1500;
/// The largest that is written out on request.
pub(crate) const MAX_SIZE: usize = 10_000;

/// When `parse` runs as code.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Table,
    /// Unoptimised, the code is slow to build and has a large stack frame, so a debug build
    /// leaves it out.
    CodeWhenOptimised,
    Code,
}

impl Form {
    pub fn choose(backend: Option<Backend>, compact: &Compact) -> Self {
        match backend {
            Some(Backend::Code) => Self::Code,
            None if specialise::size(compact) <= MAX_DEFAULT_SIZE => Self::CodeWhenOptimised,
            _ => Self::Table,
        }
    }
}

impl specialise::Values for Emitter<'_> {
    fn has_value(&self, symbol: Symbol) -> bool {
        self.values.variant(symbol).is_some()
    }

    fn is_idle(&self, rule: RuleId) -> bool {
        self.leaves_values_alone(rule)
    }

    fn needs_every_frame(&self) -> bool {
        self.tracks_spans() || self.source.options.max_depth.is_some()
    }
}

struct Blocks<'a> {
    emitter: &'a Emitter<'a>,
    /// The value of `block` for each entry, the last entry first. That of a state is its own number.
    numbers: Vec<(Entry, usize)>,
    /// Whether tokens are told apart by `Semantics::terminal`, rather than by their variants.
    has_patterns: bool,
}

fn local(local: Local) -> syn::Ident {
    numbered("l", local.0)
}

fn room(growth: Growth) -> (proc_macro2::Literal, proc_macro2::Literal) {
    (number(growth.frames), number(growth.values))
}

fn states(states: &[StateId]) -> Vec<proc_macro2::Literal> {
    states.iter().map(|state| number(state.index())).collect()
}

impl Emitter<'_> {
    /// Defines `__slr_parse`, which is one driver or the other.
    pub(super) fn driver(&self, compact: &Compact, form: Form) -> TokenStream {
        let private = &self.private;
        let by_table = code!(use #private::parse as __slr_parse;);
        let by_code = code!(use #private::parse_by_code as __slr_parse;);
        match form {
            Form::Table => by_table,
            Form::Code => [by_code, self.specialised(compact)].into_iter().collect(),
            Form::CodeWhenOptimised => {
                let specialised = self.specialised(compact);
                code! {
                    #[cfg(debug_assertions)] #by_table
                    #[cfg(not(debug_assertions))] #by_code
                    #[cfg(not(debug_assertions))] #specialised
                }
            }
        }
    }

    fn specialised(&self, compact: &Compact) -> TokenStream {
        let Self { slr, private, source, .. } = self;
        let program = specialise::specialise(&source.grammar, compact, self);
        let number_of = |(at, &(entry, _)): (usize, &(Entry, Code))| match entry {
            Entry::State(state) => (entry, state.index()),
            Entry::Goto(..) => (entry, compact.rows.len() + at),
        };
        let blocks = Blocks {
            emitter: self,
            numbers: program.iter().rev().enumerate().map(number_of).collect(),
            has_patterns: source.terminals.iter().any(|it| it.pattern.is_some()),
        };
        let arms = program.iter().map(|(entry, body)| {
            let (block, (frames, values)) = (number(blocks.number(*entry)), room(body.growth()));
            let body = blocks.code(body);
            code!(#block => 'block: while run.has_room(#frames, #values) { #body },)
        });
        let (frames, values) = room(
            program.iter().map(|(_, body)| body.growth()).fold(Growth::default(), Growth::max),
        );
        let (impl_generics, _, where_clause) = self.generics.split_for_impl();
        let semantics = self.semantics_type();
        code! {
            #[allow(unused, deprecated, clippy::all, clippy::pedantic)]
            impl #impl_generics #private::Specialised for #semantics #where_clause {
                #[inline(always)]
                fn drive<__Tokens>(&mut self, run: &mut #private::Run<'_, Self, __Tokens>, mut block: ::core::primitive::u32)
                    -> ::core::result::Result<::core::option::Option<Self::Value>, #private::Stop<Self, __Tokens::Item>>
                where
                    __Tokens: ::core::iter::Iterator<Item: #slr::TokenItem<Self::Token, Self::Location>>,
                {
                    use ::core::option::Option::{None, Some};
                    let mut token;
                    let unpushed: &[::core::primitive::u32] = 'read: loop {
                        run.checkpoint(block);
                        token = run.read(&[])?;
                        'held: loop {
                            match block {
                                #(#arms)*
                                _ => #private::stack_mismatch(()),
                            }
                            run.reserve(#frames, #values);
                        }
                    };
                    ::core::result::Result::Err(run.rejected(token.as_ref(), unpushed))
                }
            }
        }
    }
}

impl Blocks<'_> {
    fn number(&self, entry: Entry) -> usize {
        self.numbers[self.numbers.partition_point(|&(other, _)| other > entry)].1
    }

    fn code(&self, Code { ops, end }: &Code) -> TokenStream {
        let mut tokens: TokenStream = ops.iter().map(|op| self.op(op)).collect();
        tokens.extend(self.end(end));
        tokens
    }

    fn op(&self, op: &Op) -> TokenStream {
        let state = |state: &StateId| number(state.index());
        match op {
            Op::Read(unpushed) => {
                let unpushed = states(unpushed);
                code!(token = run.read(&[#(#unpushed),*])?;)
            }
            Op::Take => code!(run.take();),
            Op::Checkpoint(top) => call(code!(checkpoint), state(top), code!()),
            Op::PushFrame(below) => call(code!(push_frame), state(below), code!(?)),
            Op::PushEmptyFrame(below) => call(code!(push_empty), state(below), code!(?)),
            Op::PopFrames(count) => call(code!(pop_frames), number(*count), code!()),
            Op::PushValue(symbol, value) => {
                let value = local(*value);
                self.emitter.values.push(&code!(run), *symbol, &code!(#value))
            }
            Op::Reduce { rule, operands, result } => self.reduce(*rule, operands, *result),
        }
    }

    fn reduce(&self, id: RuleId, operands: &[Option<Local>], result: Option<Local>) -> TokenStream {
        let Emitter { source, values, .. } = self.emitter;
        let body = &source.grammar.rule(id).body;
        let bindings =
            body.iter().zip(operands).enumerate().rev().filter_map(|(at, (&symbol, operand))| {
                let value = match operand.map(local) {
                    Some(local) => code!(#local),
                    None => values.unwrap(symbol, &code!(run.pop()))?,
                };
                let name = numbered("v", at);
                Some(code!(let #name = #value;))
            });
        let frames = number(body.len().max(1));
        let site = super::actions::Site {
            length: body.len(),
            spans: code!(run.spans()),
            on_error: code!(.map_err(|error| run.failed(error, #frames))?),
        };
        let value = self.emitter.build(&source.rule(id).build, &site);
        let result = result.map(local).map_or_else(|| code!(()), |local| code!(#local));
        code!(let #result = { #(#bindings)* #value };)
    }

    fn end(&self, end: &End) -> TokenStream {
        let private = &self.emitter.private;
        match end {
            End::OnToken(arms, otherwise) => {
                let (arms, otherwise) =
                    (arms.iter().map(|arm| self.arm(arm)), self.code(otherwise));
                let lookahead = match self.has_patterns {
                    true => {
                        code!(token.as_ref().map_or(0, |token| <Self as #private::Semantics>::terminal(token).0))
                    }
                    false => code!(token),
                };
                code!(match #lookahead { #(#arms)* _ => { #otherwise } })
            }
            End::OnState(branches) => {
                let arms = branches.iter().enumerate().map(|(at, (from, body))| {
                    let (from, body) = (states(from), self.code(body));
                    if at + 1 == branches.len() {
                        code!(_ => { #body })
                    } else {
                        code!(#(#from)|* => { #body })
                    }
                });
                code!(match run.below() { #(#arms)* })
            }
            End::Jump(entry, lookahead) => {
                let block = number(self.number(*entry));
                match (entry, lookahead) {
                    (Entry::State(_), Lookahead::Taken) => code!(block = #block; continue 'read;),
                    (_, Lookahead::Taken) => code!(block = #block; token = None; continue 'held;),
                    (_, Lookahead::Held) => code!(block = #block; continue 'held;),
                }
            }
            End::Repeat => code!(continue 'block;),
            End::Accept => code!(return ::core::result::Result::Ok(run.pop());),
            End::Reject(unpushed) => {
                let unpushed = states(unpushed);
                code!(break 'read &[#(#unpushed),*];)
            }
        }
    }

    fn arm(&self, Arm { terminals, value, code: body }: &Arm) -> TokenStream {
        let Emitter { private, source, token, .. } = self.emitter;
        let body = self.code(body);
        let info = |id: &TerminalId| source.terminals.get(id.index().checked_sub(1)?);
        let valued = value
            .and_then(|it| Some((local(it), self.emitter.value_pattern(info(&terminals[0])?))));
        let path = &token.path;
        let patterns = terminals.iter().filter_map(|id| match info(id).map(|it| &it.name) {
            _ if self.has_patterns => Some(quote::ToTokens::into_token_stream(number(id.index()))),
            Some(name) => Some(code!(Some(#path::#name { .. }))),
            // No token is `error`.
            None => (*id == TerminalId::END).then(|| code!(None)),
        });
        let patterns: Vec<_> = patterns.collect();
        match valued {
            _ if patterns.is_empty() => TokenStream::new(),
            None => code!(#(#patterns)|* => { #body }),
            Some((local, (pattern, name))) if self.has_patterns => code! {
                #(#patterns)|* => {
                    let #local = match token { Some(#pattern) => #name, _ => #private::stack_mismatch(()) };
                    #body
                }
            },
            Some((local, (pattern, name))) => {
                code!(Some(#pattern) => { let #local = #name; #body })
            }
        }
    }
}

fn call(method: TokenStream, argument: proc_macro2::Literal, check: TokenStream) -> TokenStream {
    code!(run.#method(#argument) #check;)
}
