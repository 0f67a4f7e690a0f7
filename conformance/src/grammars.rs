//! Classroom grammars and seeded random ones.

use fastrand::Rng;
use slr_core::grammar::Defect;
use slr_core::{
    Algorithm, Analysis, Associativity, Definition, Fork, Grammar, Level, NonterminalId, Prec,
    PrecName, Preference, Rule, Symbol, TerminalId,
};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// The folder of classroom grammars.
pub fn textbook_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../textbook")
}

/// Each classroom grammar, by name.
pub fn textbook() -> BTreeMap<String, Grammar> {
    let paths = std::fs::read_dir(textbook_folder()).unwrap().map(|entry| entry.unwrap().path());
    let read = |path: PathBuf| {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        (name, from_text(&std::fs::read_to_string(path).unwrap()))
    };
    paths.filter(|path| path.extension().is_some_and(|it| it == "bnf")).map(read).collect()
}

/// Reads lines of the form `A -> b C | ε`.
pub fn from_text(text: &str) -> Grammar {
    let lines: Vec<_> = text.lines().filter_map(|line| line.trim().split_once(" -> ")).collect();
    let mut definition = Definition::default();
    let mut symbols = BTreeMap::new();
    for &(head, _) in &lines {
        symbols
            .entry(head)
            .or_insert_with(|| Symbol::Nonterminal(definition.add_nonterminal(head)));
    }
    for (head, bodies) in lines {
        for body in bodies.split('|') {
            let words = body.split_whitespace().filter(|&word| word != "ε");
            let mut terminal = |word| Symbol::Terminal(definition.add_terminal(word, None));
            let body =
                words.map(|word| *symbols.entry(word).or_insert_with(|| terminal(word))).collect();
            definition.add_rule(Rule::new(symbols[head].nonterminal().unwrap(), body));
        }
    }
    definition.starts.push(NonterminalId::new(0));
    Grammar::new(definition)
}

/// Whether the macro would go on to build a table.
pub fn is_usable(grammar: &Grammar) -> bool {
    !grammar.defects().iter().any(Defect::is_fatal)
}

/// The first `count` usable random grammars, with their seeds.
pub fn usable(count: usize) -> impl Iterator<Item = (u64, Grammar)> {
    (0..).map(|seed| (seed, random(seed))).filter(|(_, grammar)| is_usable(grammar)).take(count)
}

/// The first `count` usable random grammars that have a conflict, with `%fork` on every rule and
/// no precedence. Some have a `%prefer`, and some are given hidden left recursion.
pub fn forking(count: usize) -> impl Iterator<Item = (u64, Grammar)> {
    let marked = |seed: u64| {
        let (mut rng, mut definition) =
            (Rng::with_seed(seed), random(3 * seed).definition().clone());
        if seed.is_multiple_of(4) {
            hide_left_recursion(&mut definition, &mut rng);
        }
        for rule in &mut definition.rules {
            rule.fork = Fork::Always;
            rule.preference = Preference(if seed.is_multiple_of(3) { rng.u32(..3) } else { 0 });
        }
        (seed, Grammar::new(definition))
    };
    let forks = |grammar: &Grammar| {
        !Analysis::new(grammar, Algorithm::Ielr).unwrap().table.forks().is_empty()
    };
    (0..).map(marked).filter(move |(_, grammar)| is_usable(grammar) && forks(grammar)).take(count)
}

/// Half of `count` that fork, and then the rest without a conflict or a precedence.
pub fn for_editing(count: usize) -> impl Iterator<Item = Grammar> {
    let is_plain = |grammar: &Grammar| {
        let counts = Analysis::new(grammar, Algorithm::Lalr).unwrap().table.conflict_counts();
        counts.shift_reduce + counts.reduce_reduce == 0 && grammar.nonterminals().len() > 2
    };
    let plain = (0..).map(|seed| random(3 * seed)).filter(is_usable).filter(is_plain);
    forking(count / 2).map(|(_, grammar)| grammar).chain(plain).take(count)
}

/// The text of a terminal of such a grammar.
pub fn letter(terminal: TerminalId) -> char {
    char::from(b'a' + terminal.index() as u8 - 1)
}

fn hide_left_recursion(definition: &mut Definition, rng: &mut Rng) {
    let head = NonterminalId::new(rng.usize(..definition.nonterminals.len()));
    let [seldom, after] = [(); 2]
        .map(|()| Symbol::Terminal(TerminalId::new(rng.usize(1..definition.terminals.len()))));
    let veil = definition.add_nonterminal("Veil");
    definition.add_rule(Rule::new(veil, Vec::new()));
    if rng.bool() {
        definition.add_rule(Rule::new(veil, vec![seldom]));
    }
    definition.add_rule(Rule::new(
        head,
        vec![Symbol::Nonterminal(veil), Symbol::Nonterminal(head), after],
    ));
}

/// A small grammar that may have any fault. Two in three have precedence.
pub fn random(seed: u64) -> Grammar {
    let mut rng = Rng::with_seed(seed);
    let mut definition = Definition::default();
    let terminals: Vec<_> =
        (1..=rng.u32(2..=5)).map(|at| definition.add_terminal(format!("T{at}"), None)).collect();
    let heads: Vec<_> =
        (0..rng.u32(1..=5)).map(|at| definition.add_nonterminal(format!("N{at}"))).collect();
    definition.starts.push(heads[0]);
    for &head in &heads {
        for _ in 0..rng.u32(1..=4) {
            let length = pick(&mut rng, &[0, 1, 1, 2, 2, 2, 3, 3, 3, 4]);
            let symbol = |_| match rng.u32(0..5) {
                0..3 => Symbol::Terminal(pick(&mut rng, &terminals)),
                _ => Symbol::Nonterminal(pick(&mut rng, &heads)),
            };
            let rule = Rule::new(head, (0..length).map(symbol).collect());
            if !definition.rules.contains(&rule) {
                definition.add_rule(rule);
            }
        }
    }
    if !seed.is_multiple_of(3) {
        add_precedence(&mut definition, &terminals, &mut rng);
    }
    Grammar::new(definition)
}

fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.u32(0..choices.len() as u32) as usize].clone()
}

fn add_precedence(definition: &mut Definition, terminals: &[TerminalId], rng: &mut Rng) {
    let mut names: Vec<_> = terminals.iter().copied().map(PrecName::Terminal).collect();
    names.retain(|_| rng.u32(0..5) > 0);
    names.push(PrecName::Marker("Marker".into()));
    let mut levels = vec![Vec::new(); 3];
    names.iter().for_each(|name| levels[rng.u32(0..3) as usize].push(name.clone()));
    for members in levels.into_iter().filter(|members| !members.is_empty()) {
        definition.levels.push(Level { associativity: pick(rng, &Associativity::ALL), members });
    }
    for rule in &mut definition.rules {
        match rng.u32(0..10) {
            0..3 => rule.prec = Prec::Written(pick(rng, &names)),
            3 => rule.gives_way_to.push(pick(rng, terminals)),
            _ => {}
        }
    }
}

/// A grammar that uses the same few phrases in several contexts, which is where LALR(1) goes wrong.
pub fn with_shared_phrases(seed: u64) -> Grammar {
    let mut rng = Rng::with_seed(seed);
    let mut definition = random(seed * 3).definition().clone();
    let terminals: Vec<_> = (1..definition.terminals.len()).map(TerminalId::new).collect();
    let phrases: Vec<_> = (0..definition.nonterminals.len()).map(NonterminalId::new).collect();
    let start = definition.add_nonterminal("Start");
    definition.starts = vec![start];
    for _ in 0..rng.u32(2..=5) {
        let [before, after] = [(); 2].map(|()| Symbol::Terminal(pick(&mut rng, &terminals)));
        let rule =
            Rule::new(start, vec![before, Symbol::Nonterminal(pick(&mut rng, &phrases)), after]);
        if !definition.rules.contains(&rule) {
            definition.add_rule(rule);
        }
    }
    add_precedence(&mut definition, &terminals, &mut rng);
    Grammar::new(definition)
}

/// Expressions with some operators of each shape, of which some have a level.
pub fn operators(seed: u64) -> Grammar {
    const BODIES: [&str; 11] = [
        "E + E",
        "E - E",
        "E * E",
        "E = E",
        "E @ E",
        "- E",
        "E !",
        "E E",
        "E ? E : E",
        "E { E }",
        "if E else E | if E",
    ];
    let mut rng = Rng::with_seed(seed);
    let bodies: Vec<_> = BODIES.into_iter().filter(|_| rng.u32(0..3) == 0).collect();
    let text = [&["E -> x", "( E )"], &bodies[..]].concat().join(" | ");
    let mut definition = from_text(&text).definition().clone();
    let mut terminals: Vec<_> = (1..definition.terminals.len()).map(TerminalId::new).collect();
    terminals.retain(|_| rng.bool());
    if !terminals.is_empty() && seed.is_multiple_of(2) {
        add_precedence(&mut definition, &terminals, &mut rng);
    }
    Grammar::new(definition)
}

/// Grammars with the nested lists and operators of real languages, which random ones seldom have.
pub fn nested() -> [(String, Grammar); 2] {
    let data =
        "V -> a | b | [ ] | [ Vs ] | { } | { Ms }\nVs -> V | Vs , V\nMs -> M | Ms , M\nM -> a : V";
    let program = "Ss -> ε | Ss S\nS -> E ; | { Ss } | if E { Ss } Else\nElse -> ε | else { Ss }\n\
                   E -> T | E + T\nT -> P | - T\nP -> x | ( E ) | P ( Args )\nArgs -> ε | E | E , Args";
    [("data", data), ("program", program)].map(|(name, text)| (name.into(), from_text(text)))
}
