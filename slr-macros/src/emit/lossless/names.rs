//! The variants of the enums of kinds and of fields.

use indexmap::IndexMap;
use slr_core::{NonterminalId, TerminalOrigin};
use slr_syntax::words::camel_case;
use slr_syntax::{Field, GrammarEnum};
use std::rc::Rc;

/// One variant of the enum of kinds.
pub(super) struct KindName<'a> {
    pub doc: String,
    pub text: Option<&'a str>,
}

pub(super) struct Names<'a> {
    /// By their names. A symbol that is named as one of ours gets a suffix.
    pub kinds: IndexMap<String, KindName<'a>>,
    /// The place among those of each code, in the order that the runtime's `Vocabulary` gives.
    pub codes: Vec<usize>,
    /// The name of each variant, with that of a binding.
    pub fields: IndexMap<String, Rc<str>>,
    first_nonterminal: usize,
}

const ROOT: usize = 0;
const ERROR: usize = 1;
const OWN_KINDS: [(&str, &str); 4] = [
    ("Root", "The whole text."),
    ("Error", "What a repair has dropped, or text that is no token."),
    ("Space", "White space that is skipped."),
    ("Comment", "Any other text that is skipped."),
];

impl<'a> Names<'a> {
    pub fn new(source: &'a GrammarEnum) -> Self {
        let definition = source.grammar.definition();
        let own =
            |(name, doc): (&str, &str)| (name.into(), KindName { doc: doc.into(), text: None });
        let mut kinds = IndexMap::from(OWN_KINDS.map(own));
        let is_a_symbol = |name: &str| {
            definition.nonterminals.iter().any(|it| it.node_name() == Some(name))
                || definition.terminals.iter().any(|it| it.name == name)
        };
        let mut add = |mut name: String, doc: String, text| {
            if OWN_KINDS.iter().any(|&(own, _)| own == name) {
                while is_a_symbol(&name) {
                    name += "Symbol";
                }
            }

            let entry = kinds.entry(name);
            let place = entry.index();
            entry.or_insert(KindName { doc, text });
            place
        };
        let of_nonterminal = |nonterminal: &'a slr_core::Nonterminal| {
            let Some(name) = nonterminal.node_name() else { return ERROR };
            add(name.into(), format!("A node of the nonterminal `{name}`."), None)
        };
        let nonterminals = Vec::from_iter(definition.nonterminals.iter().map(of_nonterminal));
        let mut codes = Vec::new();
        for terminal in &definition.terminals {
            let mut name = terminal.name.clone();
            while definition.nonterminals.iter().any(|it| it.node_name() == Some(&name)) {
                name += "Terminal";
            }
            codes.push(match terminal.origin {
                TerminalOrigin::End => ROOT,
                TerminalOrigin::Error => ERROR,
                TerminalOrigin::Written => add(
                    name,
                    format!("A token of the terminal `{}`.", terminal.name),
                    terminal.text.as_deref(),
                ),
            });
        }
        codes.extend(ERROR..OWN_KINDS.len());
        let first_nonterminal = codes.len();
        codes.extend(nonterminals);

        let mut fields = IndexMap::new();
        for field in source.rules.iter().flat_map(|rule| &rule.fields) {
            if let Field::Named(name) = field {
                fields.entry(field_variant(name)).or_insert_with(|| name.clone());
            }
        }
        Self { kinds, codes, fields, first_nonterminal }
    }

    pub fn code_of(&self, nonterminal: NonterminalId) -> usize {
        self.first_nonterminal + nonterminal.index()
    }

    /// As the runtime's `Anatomy` has it.
    pub fn field_code(&self, field: &Field) -> usize {
        match field {
            Field::Open => 0,
            Field::None => 1,
            Field::Named(name) => {
                self.fields.get_index_of(&field_variant(name)).map_or(1, |at| at + 2)
            }
        }
    }
}

fn field_variant(binding: &str) -> String {
    let name = camel_case(binding);
    if name == "Self" || !name.starts_with(char::is_alphabetic) {
        format!("Field{name}")
    } else {
        name
    }
}
