//! Random rules with repetition, groups, parameters and inline rules, against their definitions.

use fastrand::Rng;
use slr_core::{Algorithm, Analysis, Grammar, Symbol};
use slr_syntax::Diagnostics;
use std::collections::BTreeSet;
use std::fmt;

/// Languages are compared on all their sentences up to this length.
const LONGEST: usize = 5;

type Language = BTreeSet<String>;

enum Part {
    Terminal(char),
    Sequence(Box<[Part; 2]>),
    Choice(Box<[Part; 2]>),
    Optional(Box<Part>),
    List {
        item: Box<Part>,
        mark: char,
        separator: Option<(Box<Part>, bool)>,
    },
    /// A use of `Pair` or `InlinePair`, which are `T? U`.
    Pair(&'static str, Box<[Part; 2]>),
    /// A use of `Chain`, which is `T ++ U` by right recursion.
    Chain(Box<[Part; 2]>),
}

const TEMPLATES: &str = "
    #[params(T, U)] #[rule(T? U)] Pair,
    #[params(T, U)] #[inline] #[rule(T? U)] InlinePair,
    #[params(T, U)] #[rule(T (U Chain<T, U>)?)] Chain,";

impl Part {
    /// The first four `forms` are those that can be written out in full.
    fn random(rng: &mut Rng, depth: usize, forms: u8) -> Self {
        let form = if depth == 0 { 0 } else { rng.u8(..forms) };
        let (letter, mark, flag) = (rng.char('A'..='C'), ['*', '+'][rng.usize(..2)], rng.bool());
        let mut part = || Self::random(rng, depth - 1, forms);
        match form {
            0 => Self::Terminal(letter),
            1 => Self::Sequence([part(), part()].into()),
            2 => Self::Choice([part(), part()].into()),
            3 => Self::Optional(part().into()),
            4 => Self::List { item: part().into(), mark, separator: None },
            5 => Self::List { item: part().into(), mark, separator: Some((part().into(), flag)) },
            6 => Self::Pair(if flag { "Pair" } else { "InlinePair" }, [part(), part()].into()),
            _ => Self::Chain([part(), part()].into()),
        }
    }

    fn language(&self) -> Language {
        match self {
            Self::Terminal(letter) => [letter.to_string()].into(),
            Self::Sequence(both) => followed(&both[0].language(), &both[1].language()),
            Self::Choice(both) => &both[0].language() | &both[1].language(),
            Self::Optional(part) => or_empty(part.language()),
            Self::Pair(_, both) => followed(&or_empty(both[0].language()), &both[1].language()),
            Self::Chain(both) => separated(&both[0].language(), &both[1].language()),
            Self::List { item, mark, separator } => {
                let between = separator.as_ref().map_or_else(empty, |(it, _)| it.language());
                let mut all = separated(&item.language(), &between);
                if let Some((_, true)) = separator {
                    all = followed(&all, &or_empty(between));
                }
                if *mark == '*' { or_empty(all) } else { all }
            }
        }
    }

    /// As an item or a separator, which takes no mark of its own.
    fn operand(&self) -> String {
        match self {
            Self::Optional(_) | Self::List { .. } => format!("({self})"),
            _ => self.to_string(),
        }
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Terminal(letter) => write!(f, "{letter}"),
            Self::Sequence(both) => write!(f, "({} {})", both[0], both[1]),
            Self::Choice(both) => write!(f, "({} | {})", both[0], both[1]),
            Self::Optional(part) => write!(f, "{}?", part.operand()),
            Self::Pair(name, both) => write!(f, "{name}<{}, {}>", both[0], both[1]),
            Self::Chain(both) => write!(f, "Chain<{}, {}>", both[0], both[1]),
            Self::List { item, mark, separator: None } => write!(f, "{}{mark}", item.operand()),
            Self::List { item, mark, separator: Some((between, may_trail)) } => {
                let question = if *may_trail { "?" } else { "" };
                write!(f, "{} {mark}{mark} {}{question}", item.operand(), between.operand())
            }
        }
    }
}

fn empty() -> Language {
    [String::new()].into()
}

fn or_empty(language: Language) -> Language {
    &language | &empty()
}

fn followed(first: &Language, second: &Language) -> Language {
    let fitting = |a: &String| {
        let fit = second.iter().filter(|b| a.len() + b.len() <= LONGEST);
        fit.map(|b| format!("{a}{b}")).collect::<Vec<_>>()
    };
    first.iter().flat_map(fitting).collect()
}

fn separated(item: &Language, between: &Language) -> Language {
    let more = followed(between, item);
    (0..LONGEST).fold(item.clone(), |all, _| &all | &followed(&all, &more))
}

/// The sentences of `grammar`, as the least solution of its rules.
fn derived(grammar: &Grammar) -> Language {
    let definition = grammar.definition();
    let mut known = vec![Language::new(); definition.nonterminals.len()];
    loop {
        let before = known.clone();
        for rule in &definition.rules {
            let sentences = rule.body.iter().fold(empty(), |so_far, symbol| match symbol {
                Symbol::Nonterminal(it) => followed(&so_far, &known[it.index()]),
                Symbol::Terminal(it) => {
                    followed(&so_far, &[definition.terminals[it.index()].name.clone()].into())
                }
            });
            known[rule.head.index()].extend(sentences);
        }
        if known == before {
            return known.swap_remove(definition.starts[0].index());
        }
    }
}

/// `None` if the rules are refused as plainly ambiguous.
fn read(variants: &str) -> Option<Grammar> {
    let text = format!("#[allow(dead_code)] enum Random {{ {variants} {TEMPLATES} A, B, C }}");
    let (mut item, mut diagnostics) = (syn::parse_str(&text).unwrap(), Diagnostics::default());
    let source = slr_syntax::read(Default::default(), &mut item, &mut diagnostics).unwrap();
    for message in diagnostics.0.iter().map(|it| &it.message) {
        let is_ambiguity = message.contains("two ways") || message.contains("is ambiguous");
        assert!(is_ambiguity, "{variants}: {message}");
    }
    diagnostics.0.is_empty().then_some(source.grammar)
}

#[test]
fn an_expansion_has_the_sentences_of_what_was_written() {
    let mut compared = 0;
    for seed in 0..1500 {
        let part = Part::random(&mut Rng::with_seed(seed), 3, 8);
        if let Some(grammar) = read(&format!("#[rule({part})] Start,")) {
            assert_eq!(derived(&grammar), part.language(), "seed {seed}: {part}");
            compared += 1;
        }
    }
    assert!(compared > 500, "{compared}");
}

#[test]
fn optional_parts_have_the_conflicts_of_the_rules_written_out() {
    // `C` stands for the other nonterminal, so that there are choices to make.
    let variants = |rules: [String; 2]| {
        let [first, second] = [rules[0].replace('C', "Other"), rules[1].replace('C', "Start")];
        format!("{first} Start, {second} Other,")
    };
    let written_out = |part: &Part| {
        let spaced = |text: &str| text.chars().flat_map(|c| [c, ' ']).collect::<String>();
        part.language().iter().map(|it| format!("#[rule({})]", spaced(it))).collect()
    };
    let (mut clean, mut conflicted) = (0, 0);
    for seed in 0..1000 {
        let mut rng = Rng::with_seed(seed);
        let parts = [(); 2].map(|()| Part::random(&mut rng, 2, 4));
        let Some(short) = read(&variants(parts.each_ref().map(|it| format!("#[rule({it})]"))))
        else {
            continue;
        };
        let long = read(&variants(parts.each_ref().map(written_out))).unwrap();
        if !long.defects().is_empty() {
            continue;
        }
        let [short, long] = [short, long]
            .map(|it| Analysis::new(&it, Algorithm::Clr).unwrap().table.conflict_counts());
        assert_eq!(short, long, "seed {seed}: {} and {}", parts[0], parts[1]);
        *if long == Default::default() { &mut clean } else { &mut conflicted } += 1;
    }
    assert!(clean > 30 && conflicted > 30, "{clean} and {conflicted}");
}
