//! Explanations of the conflicts of random grammars, held against the definitions.

use slr_conformance::{grammars, inputs, plain};
use slr_core::explain::cure::{self, Cure, Edit};
use slr_core::explain::{
    self, Budget, Clash, Dialect, Explanation, Kind, Move, Notation, Side, Stated,
};
use slr_core::grammar::Defect;
use slr_core::{Action, Algorithm, Analysis, Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use std::collections::{BTreeMap, BTreeSet};

/// Small, so that the test is quick and some searches run out.
const BUDGET: Budget = Budget { steps_per_cause: 2_000, ..Budget::ALL };

struct Plain<'a>(&'a Grammar, Dialect);

impl Notation for Plain<'_> {
    fn dialect(&self) -> Dialect {
        self.1
    }

    fn location(&self, rule: RuleId) -> Option<String> {
        Some(format!("file:{}", rule.number()))
    }

    fn spelling(&self, symbol: Symbol) -> String {
        self.0.name(symbol).into()
    }
}

#[derive(Debug)]
enum Tree {
    Leaf(Symbol),
    /// Any derivation of nothing.
    Empty(NonterminalId),
    Node(RuleId, Vec<Tree>),
}

impl Tree {
    fn root(&self, grammar: &Grammar) -> Symbol {
        match *self {
            Self::Leaf(symbol) => symbol,
            Self::Empty(head) => Symbol::Nonterminal(head),
            Self::Node(rule, _) => Symbol::Nonterminal(grammar.rule(rule).head),
        }
    }

    fn leaves(&self) -> Vec<Symbol> {
        match self {
            Self::Leaf(symbol) => vec![*symbol],
            Self::Empty(_) => Vec::new(),
            Self::Node(_, children) => children.iter().flat_map(Self::leaves).collect(),
        }
    }

    /// Whether they differ however their empty parts are derived.
    fn differs_from(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Empty(_), it) | (it, Self::Empty(_)) => !it.leaves().is_empty(),
            (Self::Leaf(a), Self::Leaf(b)) => a != b,
            (Self::Node(a, left), Self::Node(b, right)) => {
                a != b || left.iter().zip(right).any(|(left, right)| left.differs_from(right))
            }
            _ => true,
        }
    }
}

fn nullable(grammar: &Grammar) -> BTreeSet<Symbol> {
    let mut found = BTreeSet::new();
    for _ in grammar.nonterminals() {
        for rule in &grammar.definition().rules {
            if rule.body.iter().all(|it| found.contains(it)) {
                found.insert(Symbol::Nonterminal(rule.head));
            }
        }
    }
    found
}

/// The tree that `moves` build on `prefix`, if they follow the grammar up to its start.
fn replay(grammar: &Grammar, prefix: &[Symbol], moves: &[Move]) -> Option<Tree> {
    let mut stack: Vec<_> = prefix.iter().copied().map(Tree::Leaf).collect();
    for &step in moves {
        let tree = match step {
            Move::Shift(symbol) => Tree::Leaf(symbol),
            Move::Empty(head) => {
                nullable(grammar).get(&Symbol::Nonterminal(head)).map(|_| Tree::Empty(head))?
            }
            Move::Reduce(rule) => {
                let body = &grammar.rule(rule).body;
                let children = stack.split_off(stack.len().checked_sub(body.len())?);
                let fits = children.iter().map(|it| it.root(grammar)).eq(body.iter().copied());
                fits.then_some(Tree::Node(rule, children))?
            }
        };
        stack.push(tree);
    }
    let [tree] = <[Tree; 1]>::try_from(stack).ok()?;
    matches!(tree, Tree::Node(rule, _) if grammar.is_start_rule(rule)).then_some(tree)
}

type Checked = Result<(), &'static str>;

fn require(holds: bool, what: &'static str) -> Checked {
    if holds { Ok(()) } else { Err(what) }
}

fn check_example(grammar: &Grammar, analysis: &Analysis, cause: &Explanation) -> Checked {
    let (example, clash, table) = (&cause.example, cause.clashes[0], &analysis.table);
    let reached = example.prefix.iter().try_fold(example.start, |state, &symbol| match symbol {
        Symbol::Nonterminal(head) => table.goto(state, head),
        Symbol::Terminal(terminal) => match table.action(state, terminal) {
            Action::Shift(next) => Some(next),
            _ => None,
        },
    });
    require(example.start.index() == 0 && reached == Some(clash.state), "the prefix leads there")?;

    let is_too_weak = matches!(cause.kind, Kind::TooWeak(_) | Kind::Spurious);
    let token = (clash.terminal != TerminalId::END).then_some(Symbol::Terminal(clash.terminal));
    let mut trees = Vec::new();
    for (side, moves) in clash.sides().into_iter().zip(&example.parses) {
        let tree = replay(grammar, &example.prefix, moves).ok_or("the moves follow the grammar")?;
        let action = match (side, token) {
            (Side::Reduce(rule), _) => Move::Reduce(rule),
            (Side::Shift, Some(token)) => Move::Shift(token),
            (Side::Shift, None) => Move::Reduce(grammar.start_rules().next().unwrap()),
        };
        require(moves[0] == action, "each side starts with its action")?;
        let next = tree.leaves().get(example.prefix.len()).copied();
        require(is_too_weak || next == token, "the conflict's token comes next")?;
        trees.push(tree);
    }
    let is_one_input = trees[0].leaves() == trees[1].leaves();
    let is_called_ambiguous =
        !is_too_weak && !matches!(cause.kind, Kind::Lookahead | Kind::Unexamined);
    require(is_one_input == example.is_ambiguous(), "`is_ambiguous` means one input")?;
    require(is_too_weak || is_one_input == is_called_ambiguous, "the kind fits the example")?;
    require(!is_one_input || trees[0].differs_from(&trees[1]), "the two trees differ")
}

/// Each reduction that loses a cell, against the action that the table takes.
fn clashes(analysis: &Analysis) -> Vec<Clash> {
    let mut all = Vec::new();
    for it in analysis.table.conflicts() {
        let winner = if it.shift { Side::Shift } else { Side::Reduce(it.rules[0]) };
        let losers = it.rules.iter().filter(|&&rule| Side::Reduce(rule) != winner);
        all.extend(losers.map(|&loser| Clash {
            state: it.state,
            terminal: it.terminal,
            winner,
            loser,
        }));
    }
    all
}

/// A clash in words that mean the same after an edit.
fn describe(grammar: &Grammar, clash: &Clash) -> (TerminalId, BTreeSet<String>) {
    let side = |side| match side {
        Side::Shift => "shift".to_owned(),
        Side::Reduce(rule) => grammar.show_rule(rule),
    };
    (clash.terminal, clash.sides().map(side).into())
}

fn check_cure(grammar: &Grammar, analysis: &Analysis, cause: &Explanation, cure: &Cure) -> Checked {
    let (definition, algorithm) =
        cure::apply(grammar.definition(), analysis.algorithm, &cure.edits);
    let edited = Grammar::new(definition);
    require(!grammars::is_usable(grammar) || grammars::is_usable(&edited), "a cure adds no fault")?;
    let after = Analysis::new(&edited, algorithm).unwrap();
    let old: BTreeSet<_> = clashes(analysis).iter().map(|it| describe(grammar, it)).collect();
    let new: BTreeSet<_> = clashes(&after).iter().map(|it| describe(&edited, it)).collect();
    require(cause.clashes.iter().all(|it| !new.contains(&describe(grammar, it))), "a cure cures")?;
    require(new.is_subset(&old), "a cure adds no conflict")?;

    // Writing out claims to cost nothing, so no input that parsed may be lost.
    let ends = |grammar, it: &Analysis| {
        grammars::is_usable(grammar) && it.table.endless_reduction(grammar).is_none()
    };
    if matches!(cure.edits[0], Edit::Inline(_)) && new.is_empty() && ends(grammar, analysis) {
        require(ends(&edited, &after), "a cure adds no endless reduction")?;
        for input in inputs::mixed(grammar, 0, 30) {
            let parses = |grammar, it: &Analysis| {
                matches!(plain::parse(grammar, &it.table, &input), plain::Outcome::Accepted(_))
            };
            require(!parses(grammar, analysis) || parses(&edited, &after), "no input is lost")?;
        }
    }
    Ok(())
}

fn check(grammar: &Grammar, algorithm: Algorithm, dialect: Dialect) -> Vec<(Explanation, Checked)> {
    let (analysis, notation) =
        (Analysis::new(grammar, algorithm).unwrap(), Plain(grammar, dialect));
    let causes = explain::explain(grammar, &analysis, |_| true, dialect, BUDGET).causes;
    let mut explained: Vec<_> = causes.iter().flat_map(|it| it.clashes.clone()).collect();
    explained.sort_by_key(|it| (it.state, it.terminal, it.loser));
    assert_eq!(explained, clashes(&analysis), "every conflict is in exactly one cause");

    // With no steps at all, the words must still come.
    let findings = explain::review(
        grammar,
        &analysis,
        Stated::default(),
        &notation,
        Budget { steps: 0, cured_causes: 0, ..BUDGET },
    );
    assert!(causes.is_empty() || !findings.is_empty());
    let verdict = |cause: Explanation| {
        let checked = check_example(grammar, &analysis, &cause).and_then(|()| {
            require(cause.message(grammar, &notation).full().contains('•'), "there is a dot")?;
            cause.cures.iter().try_for_each(|cure| check_cure(grammar, &analysis, &cause, cure))
        });
        (cause, checked)
    };
    causes.into_iter().map(verdict).collect()
}

#[test]
fn examples_are_real_and_cures_work() {
    let seeds = std::env::var("SEEDS").map_or(120, |it| it.parse().unwrap());
    let (mut kinds, mut faults) = (BTreeMap::<_, [usize; 2]>::new(), BTreeMap::<_, Vec<_>>::new());
    // With 266, writing a nonterminal out would let precedence settle the conflict.
    for seed in (0..seeds).chain([266]) {
        let dialect = [Dialect::Rust, Dialect::Yacc, Dialect::Textbook][seed as usize / 3 % 3];
        for grammar in [grammars::random(seed), grammars::with_shared_phrases(seed)] {
            // Neither the macro nor the command builds a table for these.
            if grammar.defects().iter().any(|it| matches!(it, Defect::Unproductive(_))) {
                continue;
            }
            for algorithm in Algorithm::ALL {
                for (cause, checked) in check(&grammar, algorithm, dialect) {
                    let kind: String = format!("{:?}", cause.kind)
                        .chars()
                        .take_while(char::is_ascii_alphabetic)
                        .collect();
                    let [seen, cured] = kinds.entry(kind).or_default();
                    *seen += 1;
                    *cured += cause.cures.len().min(1);
                    if let Err(what) = checked {
                        let rules: Vec<_> =
                            grammar.rules().map(|it| grammar.show_rule(it)).collect();
                        faults.entry((what, algorithm)).or_default().push((
                            rules.len(),
                            seed,
                            rules,
                            cause,
                        ));
                    }
                }
            }
        }
    }
    println!("causes and cured ones, by kind: {kinds:?}");
    for (what, cases) in &faults {
        let smallest = cases.iter().min_by_key(|it| it.0);
        println!("{what:?} fails {} times, as in {smallest:?}", cases.len());
    }
    assert!(faults.is_empty());
    assert!(kinds.values().filter(|&&[_, cured]| cured > 0).count() >= 7);
}
