//! The common paths of the scanner, as code.
//!
//! Each group of states follows a labelled block, so a jump to it is a `break`. A group that leads
//! back to itself is a loop.

use super::actions::extension_name;
use crate::emit::emitter::Emitter;
use crate::emit::quoting::{code, inline_if_optimised, number, numbered};
use proc_macro2::{Literal, Span, TokenStream};
use slr_lexer::{Block, ByteSet, Exit, LexemeId, Program, Scanner, StateId};
use syn::{Ident, Lifetime};

/// A run that ends at so few bytes, besides the control characters, is read eight bytes at once.
const MAX_STOPS: usize = 4;

struct Writer<'a> {
    runtime: TokenStream,
    this: &'a TokenStream,
    scanner: &'a Scanner,
    program: &'a Program,
    /// The sets that are looked up. Eight share a table.
    sets: Vec<&'a ByteSet>,
    /// The group being written.
    group: Option<usize>,
}

fn label(prefix: &str, group: usize) -> Lifetime {
    Lifetime::new(&format!("'{prefix}{group}"), Span::mixed_site())
}

pub(super) fn function(emitter: &Emitter<'_>, scanner: &Scanner, program: &Program) -> TokenStream {
    let runtime = emitter.lexer_runtime();
    let mut writer = Writer {
        runtime: runtime.clone(),
        this: &emitter.this,
        scanner,
        program,
        sets: Vec::new(),
        group: None,
    };
    let starts = program.starts.iter().enumerate().map(|(mode, block)| (mode, writer.start(block)));
    let mut body = choice(&code!(__mode.0), starts.collect());
    for (at, group) in program.groups.iter().enumerate() {
        writer.group = Some(at);
        let members = group.iter().map(|(state, block)| (state.index(), writer.block(block)));
        let members = choice(&code!(__state), members.collect());
        let (before, again) = (label("before_", at), label("group_", at));
        body = code!(#before: { #body } #again: loop { #members });
    }
    let tables = writer.sets.chunks(8).enumerate().map(|(at, sets)| {
        let entry = |byte| {
            sets.iter().enumerate().map(|(bit, set)| u8::from(set.contains(byte)) << bit).sum()
        };
        let (name, bytes) = (
            numbered("SETS_", at),
            Literal::byte_string(&Vec::from_iter((0..=u8::MAX).map(entry))),
        );
        code!(static #name: [::core::primitive::u8; 256] = *#bytes;)
    });
    let inline = inline_if_optimised();
    code! {
        #inline
        fn quick<const __EVERY_SKIP: ::core::primitive::bool>(__text: &Self::Text, __mode: #runtime::EntryId, mut __at: ::core::primitive::usize) -> #runtime::Quick {
            use ::core::option::Option::{None as __None, Some as __Some};
            #(#tables)*
            let __bytes = #runtime::Text::bytes(__text);
            let mut __start;
            let __lexeme = 'token: loop {
                __start = __at;
                let mut __state = 0;
                #body
            };
            (__Some(#runtime::LexemeId(__lexeme)), __start, __at)
        }
    }
}

/// A `match` whose last arm takes all that the others do not.
fn choice(subject: &TokenStream, mut arms: Vec<(usize, TokenStream)>) -> TokenStream {
    let last = arms.pop().map(|(_, body)| body);
    let (numbers, bodies): (Vec<_>, Vec<_>) =
        arms.into_iter().map(|(at, body)| (number(at), body)).unzip();
    code!(match #subject { #(#numbers => { #bodies })* _ => { #last } })
}

fn pattern(set: &ByteSet) -> TokenStream {
    let ranges = set.0.iter().map(|range| {
        let [first, last] = [range.start(), range.end()].map(|&it| Literal::u8_unsuffixed(it));
        if range.len() == 1 { code!(#first) } else { code!(#first..=#last) }
    });
    code!(#(#ranges)|*)
}

impl<'a> Writer<'a> {
    /// White space is tried first, since a jump by a table is harder to foresee than a test.
    fn start(&mut self, block: &'a Block) -> TokenStream {
        let Some((set, exit)) = block.arms.iter().find(|(set, _)| set.contains(b' ')) else {
            return self.block(block);
        };
        let ((table, mask), exit) = (self.lookup(set), self.exit(exit));
        let others =
            self.branches(block.arms.iter().filter(|(other, _)| other != set), &block.otherwise);
        code! {
            if let __Some(&__byte) = <[_]>::get(__bytes, __at) {
                if #table[__byte as ::core::primitive::usize] & #mask != 0 { __at += 1; #exit }
            }
            #others
        }
    }

    fn block(&mut self, Block { run, arms, otherwise }: &'a Block) -> TokenStream {
        let (run, branches) = (self.run(run), self.branches(arms.iter(), otherwise));
        code!(#run #branches)
    }

    fn branches(
        &mut self,
        arms: impl Iterator<Item = &'a (ByteSet, Exit)>,
        otherwise: &'a Exit,
    ) -> TokenStream {
        let arm = |(set, exit): &'a (ByteSet, Exit)| {
            let (pattern, exit) = (pattern(set), self.exit(exit));
            code!(__Some(#pattern) => { __at += 1; #exit })
        };
        let (arms, otherwise) = (Vec::from_iter(arms.map(arm)), self.exit(otherwise));
        if arms.is_empty() {
            return otherwise;
        }
        code!(match <[_]>::get(__bytes, __at) { #(#arms)* _ => { #otherwise } })
    }

    fn run(&mut self, set: &'a ByteSet) -> Option<TokenStream> {
        let (runtime, limit) = (self.runtime.clone(), *set.0.first()?.start());
        let stops: Vec<u8> = (limit..=u8::MAX).filter(|&byte| !set.contains(byte)).collect();
        if limit <= b' ' && stops.len() <= MAX_STOPS {
            return Some(code!(__at = #runtime::run_up_to(__bytes, __at, #limit, [#(#stops),*]);));
        }
        let (table, mask) = self.lookup(set);
        Some(code!(__at = #runtime::run_in(__bytes, __at, &#table, #mask);))
    }

    /// The table that has `set`, and its bit there.
    fn lookup(&mut self, set: &'a ByteSet) -> (Ident, u8) {
        let at = self.sets.iter().position(|&other| other == set).unwrap_or_else(|| {
            self.sets.push(set);
            self.sets.len() - 1
        });
        (numbered("SETS_", at / 8), 1 << (at % 8))
    }

    fn exit(&mut self, exit: &'a Exit) -> TokenStream {
        match exit {
            Exit::Inline(block) => self.block(block),
            Exit::Jump(state) => self.jump(*state),
            Exit::Match(id) => self.matched(*id),
            Exit::GiveUp => code!(return (__None, __start, __start);),
        }
    }

    fn matched(&self, id: LexemeId) -> TokenStream {
        let (runtime, this, lexeme) =
            (&self.runtime, self.this, self.scanner.definition.lexeme(id));
        let (extend, id) = (extension_name(id.index()), number(id.index()));
        let extension = lexeme.is_extended.then(|| {
            code! {
                __at = match #runtime::extended(__text, __start, __at, <#this>::#extend) {
                    __Some(__end) => __end,
                    __None => return (__None, __start, __start),
                };
            }
        });
        match lexeme.terminal().is_some() || lexeme.has_action {
            true => code!(#extension break 'token #id;),
            false => code!(#extension if __EVERY_SKIP { break 'token #id; } continue 'token;),
        }
    }

    fn jump(&self, state: StateId) -> TokenStream {
        let has_it =
            |group: &Vec<(StateId, Block)>| group.iter().any(|&(member, _)| member == state);
        let group =
            self.program.groups.iter().position(has_it).expect("a shared state is in a group");
        let (state, before, again) =
            (number(state.index()), label("before_", group), label("group_", group));
        match self.group == Some(group) {
            true => code!(__state = #state; continue #again;),
            false => code!(__state = #state; break #before;),
        }
    }
}
