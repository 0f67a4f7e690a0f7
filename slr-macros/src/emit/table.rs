//! The packed table, as statics. Byte strings compile many times faster than arrays of numbers.

use super::emitter::Emitter;
use super::quoting::{code, number, numbered, optional};
use proc_macro2::{Literal, TokenStream};
use slr_core::pack::{Cells, Compact, Displaced, Forks, Ints, Label, Phrases, Price, Storage};
use slr_core::{Packed, Symbol, TerminalId};
use slr_syntax::Expected;

/// The arrays of one table.
pub(super) struct Statics<'a> {
    private: &'a TokenStream,
    pub items: Vec<TokenStream>,
}

impl<'a> Statics<'a> {
    pub fn new(private: &'a TokenStream) -> Self {
        Self { private, items: Vec::new() }
    }

    /// The name of a new static that holds `bytes`.
    pub fn bytes(&mut self, bytes: &[u8]) -> syn::Ident {
        let name = numbered("BYTES_", self.items.len());
        let (len, bytes) = (number(bytes.len()), Literal::byte_string(bytes));
        self.items.push(code!(static #name: [::core::primitive::u8; #len] = *#bytes;));
        name
    }

    pub fn ints(&mut self, ints: &Ints) -> TokenStream {
        let (private, width, name) = (self.private, number(ints.width), self.bytes(&ints.bytes));
        code!(#private::Ints::new(#width, &#name))
    }

    fn forks(&mut self, forks: &Forks) -> TokenStream {
        let (private, names) = (self.private, &forks.names);
        let [bounds, steps, preferences, entries] =
            [&forks.bounds, &forks.steps, &forks.preferences, &forks.entries]
                .map(|ints| self.ints(ints));
        code! {
            &#private::Forks {
                bounds: #bounds,
                steps: #steps,
                preferences: #preferences,
                entries: #entries,
                names: &[#(#names),*],
                engine: #private::Engine::WHOLE,
            }
        }
    }

    fn displaced(&mut self, rows: &Displaced) -> TokenStream {
        let private = self.private;
        let [bases, defaults, checks, cells] =
            [&rows.bases, &rows.defaults, &rows.checks, &rows.cells].map(|ints| self.ints(ints));
        code!(#private::Displaced { bases: #bases, defaults: #defaults, checks: #checks, cells: #cells })
    }
}

fn terminal_info(emitter: &Emitter<'_>, id: TerminalId) -> TokenStream {
    let (private, info) = (&emitter.private, emitter.source.terminal(id));
    let slr_core::Terminal { name, text, .. } =
        &emitter.source.grammar.definition().terminals[id.index()];
    let (text, label) = (optional(text.as_ref()), optional(info.and_then(|it| it.label.as_ref())));
    let insertion = match info.map(|it| (&it.missing, &it.ty)) {
        Some((_, None)) => code!(Free),
        Some((Some(_), _)) => code!(MadeUp),
        _ => code!(Never),
    };
    code!(#private::TerminalInfo { name: #name, text: #text, label: #label, insertion: #private::Insertion::#insertion })
}

pub(super) fn table(
    emitter: &Emitter<'_>,
    compact: &Compact,
    storage: Option<Storage>,
) -> TokenStream {
    let Emitter { private, source, .. } = emitter;
    let packed = Packed::from_compact(&source.grammar, compact, storage);
    let mut statics = Statics::new(private);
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
    let shortcut_starts = statics.ints(&packed.shortcut_starts);
    let message_order = statics.ints(&packed.message_order);
    let terminal_count = number(source.grammar.terminals().len());
    let terminals = source.grammar.terminals().skip(1).map(|id| terminal_info(emitter, id));
    let labelled = source
        .grammar
        .nonterminals()
        .filter_map(|id| Some((id, source.nonterminal(id).label.as_deref()?)));
    let labels: Vec<_> = (packed.labels(&source.grammar, compact, labelled).iter())
        .map(|Label { text, head, first, states }| {
            let head = number(head.index());
            let (first, states) = (statics.ints(first), statics.ints(states));
            code!(#private::Label { text: #text, head: #private::NonterminalId(#head), first: #first, states: #states })
        })
        .collect();
    let error_symbol = optional(
        source
            .grammar
            .definition()
            .error_terminal()
            .map(|id| number(id.index()))
            .map(|id| code!(#private::TerminalId(#id))),
    );
    let max_depth = optional(source.options.max_depth.map(|it| number(it.get())));
    let has_empty_rules = source.grammar.definition().rules.iter().any(|rule| rule.body.is_empty());
    let expected = match source.options.expected {
        Expected::Exact => code!(Exact),
        Expected::Reduced => code!(Reduced),
        Expected::Row => code!(Row),
    };
    let forks = optional(packed.forks.as_ref().map(|forks| statics.forks(forks)));
    let statics = statics.items;
    code! {
        const __SLR_TABLE: &#private::Table = {
            #(#statics)*
            static TERMINALS: [#private::TerminalInfo; #terminal_count] = [#private::TerminalInfo::END, #(#terminals),*];
            &#private::Table {
                cells: #cells,
                stride: #stride,
                state_limit: #state_limit,
                rule_lengths: #rule_lengths,
                has_empty_rules: #has_empty_rules,
                rule_heads: #rule_heads,
                shortcut_starts: #shortcut_starts,
                terminals: &TERMINALS,
                message_order: #message_order,
                error_symbol: #error_symbol,
                labels: &[#(#labels),*],
                max_depth: #max_depth,
                forks: #forks,
                expected: #private::Expected::#expected,
            }
        };
    }
}

/// The name of each nonterminal's node in a parse tree, if it has one.
pub(super) fn node_names(emitter: &Emitter<'_>) -> TokenStream {
    let nonterminals = emitter.source.grammar.definition().nonterminals.iter();
    let names = nonterminals.map(|nonterminal| optional(nonterminal.node_name()));
    code!(const __SLR_NODES: &[::core::option::Option<&::core::primitive::str>] = &[#(#names),*];)
}

/// What recovery knows of the rules.
pub(super) fn phrases(emitter: &Emitter<'_>, compact: &Compact) -> TokenStream {
    let Emitter { private, source, .. } = emitter;
    let price = |symbol: Symbol| match (source.missing(symbol), symbol) {
        (Some(_), _) => Price::Given,
        (None, Symbol::Terminal(_)) if source.value_type(symbol).is_some() => Price::Valued,
        (None, _) => Price::Plain,
    };
    let mut statics = Statics::new(private);
    let arrays = Phrases::new(&source.grammar, compact, &price).arrays.map(|(name, ints)| {
        let (name, ints) =
            (syn::Ident::new(name, proc_macro2::Span::mixed_site()), statics.ints(&ints));
        code!(#name: #ints)
    });
    let statics = statics.items;
    code! {
        #[allow(dead_code)]
        const __SLR_PHRASES: &#private::Phrases = {
            #(#statics)*
            &#private::Phrases { #(#arrays,)* names: __SLR_NODES }
        };
    }
}
