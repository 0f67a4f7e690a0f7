//! The packed table, as statics. Byte strings compile many times faster than arrays of numbers.

use super::{Emitter, code, number, numbered};
use proc_macro2::{Literal, TokenStream};
use slr_core::pack::{Cells, Displaced, Ints};
use slr_core::{Packed, Table};

struct Statics<'a> {
    private: &'a TokenStream,
    items: Vec<TokenStream>,
}

impl Statics<'_> {
    fn ints(&mut self, ints: &Ints) -> TokenStream {
        let (private, name) = (self.private, numbered("BYTES_", self.items.len()));
        let (len, width, bytes) =
            (number(ints.bytes.len()), number(ints.width), Literal::byte_string(&ints.bytes));
        self.items.push(code!(static #name: [::core::primitive::u8; #len] = *#bytes;));
        code!(#private::Ints::new(#width, &#name))
    }

    fn displaced(&mut self, rows: &Displaced) -> TokenStream {
        let private = self.private;
        let [bases, defaults, checks, cells] =
            [&rows.bases, &rows.defaults, &rows.checks, &rows.cells].map(|ints| self.ints(ints));
        code!(#private::Displaced { bases: #bases, defaults: #defaults, checks: #checks, cells: #cells })
    }
}

impl Emitter<'_> {
    pub(super) fn table(&self, table: &Table) -> TokenStream {
        let Self { slr, private, source, .. } = self;
        let packed = Packed::new(&source.grammar, table);
        let mut statics = Statics { private, items: Vec::new() };
        let cells = match &packed.cells {
            Cells::Dense { cells } => {
                let cells = statics.ints(cells);
                code!(#private::Cells::Dense(#cells))
            }
            Cells::Sparse { classes, actions, gotos } => {
                let classes = statics.ints(classes);
                let (actions, gotos) = (statics.displaced(actions), statics.displaced(gotos));
                code!(#private::Cells::Sparse { classes: #classes, actions: #actions, gotos: #gotos })
            }
        };
        let (rule_lengths, rule_heads) =
            (statics.ints(&packed.rule_lengths), statics.ints(&packed.rule_heads));
        let (stride, state_limit) = (number(packed.stride), number(packed.state_limit));
        let terminals = &source.grammar.definition().terminals;
        let terminal_count = number(terminals.len());
        let terminals = terminals[1..].iter().map(|slr_core::Terminal { name, text }| match text {
            Some(text) => code!(#private::terminal(#name, ::core::option::Option::Some(#text))),
            None => code!(#private::terminal(#name, ::core::option::Option::None)),
        });
        let has_empty_rules =
            source.grammar.definition().rules.iter().any(|rule| rule.body.is_empty());
        let statics = statics.items;
        code! {
            const __SLR_TABLE: &#private::Table = {
                #(#statics)*
                static TERMINALS: [#slr::Terminal; #terminal_count] = [#slr::Terminal::END, #(#terminals),*];
                &#private::Table {
                    cells: #cells,
                    stride: #stride,
                    state_limit: #state_limit,
                    rule_lengths: #rule_lengths,
                    has_empty_rules: #has_empty_rules,
                    rule_heads: #rule_heads,
                    terminals: &TERMINALS,
                }
            };
        }
    }
}
