//! Explains conflicts: one explanation for each cause, with an example, a kind and cures.
//!
//! Every search is bounded by steps, so the same grammar always gives the same text.

mod causes;
pub mod cure;
mod example;
mod review;
mod search;
mod text;

pub use example::{Clash, Example, Move, Phrase, Side};
pub use review::{Count, Finding, Stated, Subject, review};
pub use text::{Message, Notation};

use crate::{Algorithm, Analysis, Conflict, Grammar, NonterminalId, RuleId, Symbol};
use causes::{Cause, Shape};
use cure::{Cure, Doctor};
use search::{Map, Miss};

/// The language that a grammar is written in, which decides the cures that can be pasted into it.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Dialect {
    /// An annotated enum.
    Rust,
    /// yacc or Bison.
    Yacc,
    /// Bare productions, without precedence.
    Textbook,
}

/// Why the parser cannot choose.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Kind {
    /// It could with this algorithm, the weakest that will do.
    TooWeak(Algorithm),
    /// No input that this table takes has the conflict's token after both actions, though a
    /// stronger algorithm has a conflict between the same two. Only precedence brings this about.
    Spurious,
    /// Ambiguous: operators without precedence.
    Operators,
    /// Ambiguous: an optional ending can belong to an inner or an outer phrase.
    DanglingElse,
    /// Ambiguous: two rules make the same text.
    SameText,
    /// Ambiguous: a list of things that may be empty.
    EmptyItems {
        /// The recursive rule.
        list: RuleId,
        /// What it repeats.
        item: NonterminalId,
    },
    /// Ambiguous in some other way.
    Ambiguous,
    /// One token does not decide, and no input with two parses was found.
    Lookahead,
    /// The budget ran out before any search for two parses.
    Unexamined,
}

/// All that is known about one cause.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// What sort of cause it is.
    pub kind: Kind,
    /// The conflicts that it gives rise to. The example is of the first.
    pub clashes: Vec<Clash>,
    /// An input that meets it.
    pub example: Example,
    /// Where states were merged: another stack that leads to the same state.
    pub other_prefix: Option<Vec<Symbol>>,
    /// The changes that were seen to remove it.
    pub cures: Vec<Cure>,
    /// Whether the budget allowed every cure to be tried.
    pub is_fully_tried: bool,
    /// The construction that has the conflict.
    pub algorithm: Algorithm,
}

impl Explanation {
    /// The rule that should change.
    pub fn rule(&self) -> RuleId {
        match self.kind {
            Kind::EmptyItems { list, .. } => list,
            _ => self.clashes[0].loser,
        }
    }
}

/// How much work explaining may take.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// How many causes are explained at all.
    pub causes: usize,
    /// How many of those get cures.
    pub cured_causes: usize,
    /// Steps of search for one cause.
    pub steps_per_cause: usize,
    /// Steps of search for all of them.
    pub steps: usize,
    /// Work on tables built to try cures, in the units of [`crate::Automaton::work`].
    pub table_work: usize,
}

impl Budget {
    /// For the macro, which runs unoptimised at each edit.
    pub const MACRO: Self = Self {
        causes: 20,
        cured_causes: 5,
        steps_per_cause: 150_000,
        steps: 450_000,
        table_work: 2_000_000,
    };

    /// For the command, when it shows the first few in full.
    pub const COMMAND: Self = Self { causes: 40, cured_causes: 5, ..Self::ALL };

    /// For the command, when it shows everything.
    pub const ALL: Self = Self {
        causes: usize::MAX,
        cured_causes: usize::MAX,
        steps_per_cause: 400_000,
        steps: 30_000_000,
        table_work: 60_000_000,
    };
}

/// The explanations of a table's conflicts.
#[derive(Clone, Debug, Default)]
pub struct Explanations {
    /// Likely root causes come first.
    pub causes: Vec<Explanation>,
    /// How many more causes there are than the budget allows.
    pub omitted: usize,
}

/// Explains the conflicts of `analysis` that are `wanted`.
pub fn explain(
    grammar: &Grammar,
    analysis: &Analysis,
    wanted: impl Fn(&Conflict) -> bool,
    dialect: Dialect,
    mut budget: Budget,
) -> Explanations {
    let clashes: Vec<_> = analysis
        .table
        .conflicts()
        .iter()
        .filter(|it| wanted(it))
        .flat_map(causes::clashes_of)
        .collect();
    if clashes.is_empty() {
        return Explanations::default();
    }
    let map = Map::new(grammar, analysis);
    let causes = causes::group(&map, clashes);
    let omitted = causes.len().saturating_sub(budget.causes);
    let mut trials = (budget.table_work / analysis.automaton.work()).max(2);
    let explain_one = |(at, cause)| {
        let mut steps = budget.steps_per_cause.min(budget.steps);
        budget.steps -= steps;
        let mut explanation = examine(&map, cause, &mut steps);
        budget.steps += steps;
        if at < budget.cured_causes {
            let Explanation { clashes, example, kind, .. } = &explanation;
            explanation.cures =
                Doctor { map: &map, dialect, clashes, example, trials: &mut trials }.cures(*kind);
            explanation.is_fully_tried = trials > 0;
        }
        explanation
    };
    Explanations {
        causes: causes.into_iter().take(budget.causes).enumerate().map(explain_one).collect(),
        omitted,
    }
}

/// How many conflicts of one cause are searched for an ambiguity.
const MAX_CANDIDATES: usize = 8;

fn examine(map: &Map<'_>, Cause { shape, mut clashes }: Cause, steps: &mut usize) -> Explanation {
    let algorithm = map.analysis.algorithm;
    if let Shape::TooWeak(needed) = shape {
        let clash = clashes[0];
        let example = map.two_inputs(&clash, steps);
        let other = (algorithm == Algorithm::Lalr)
            .then(|| map.stack_for(&clash, &[Side::Reduce(clash.loser)], steps).ok());
        let other_prefix =
            other.flatten().map(|path| map.symbols(&path)).filter(|it| *it != example.prefix);
        return Explanation {
            kind: Kind::TooWeak(needed),
            clashes,
            example,
            other_prefix,
            cures: Vec::new(),
            is_fully_tried: false,
            algorithm,
        };
    }
    let was_searched = *steps > 0;
    let found = find_ambiguity(map, &clashes, steps).ok_or(()).or_else(|()| {
        let at = find_real(map, &clashes, steps)?;
        Ok((at, map.two_inputs(&clashes[at], steps)))
    });
    let is_spurious = matches!(found, Err(Miss::ThereIsNone));
    let (at, example) = found.unwrap_or_else(|_| (0, map.two_inputs(&clashes[0], steps)));
    clashes[..=at].rotate_right(1);
    let kind = match example.is_ambiguous() {
        _ if is_spurious => Kind::Spurious,
        true => ambiguity(map.grammar, shape, &example),
        false if was_searched => Kind::Lookahead,
        false => Kind::Unexamined,
    };
    Explanation {
        kind,
        clashes,
        example,
        other_prefix: None,
        cures: Vec::new(),
        is_fully_tried: false,
        algorithm,
    }
}

/// The first of `clashes` whose token can really come next after both of its actions.
fn find_real(map: &Map<'_>, clashes: &[Clash], steps: &mut usize) -> Result<usize, Miss> {
    let mut miss = Miss::ThereIsNone;
    for (at, clash) in clashes.iter().enumerate() {
        if at >= MAX_CANDIDATES && miss == Miss::GaveUp {
            break;
        }
        match map.stack_for(clash, &clash.sides(), steps) {
            Ok(_) => return Ok(at),
            Err(Miss::GaveUp) => miss = Miss::GaveUp,
            Err(Miss::ThereIsNone) => {}
        }
    }
    Err(miss)
}

/// Tries a few conflicts briefly, and then for longer, since one may be far easier than another.
fn find_ambiguity(map: &Map<'_>, clashes: &[Clash], steps: &mut usize) -> Option<(usize, Example)> {
    let stride = clashes.len().div_ceil(MAX_CANDIDATES);
    let mut candidates: Vec<usize> = (0..clashes.len()).step_by(stride).collect();
    let mut share = 4_000;
    while !candidates.is_empty() && *steps > 0 {
        for at in std::mem::take(&mut candidates) {
            let mut allowed = share.min(*steps);
            *steps -= allowed;
            let example = map.one_input(&clashes[at], &mut allowed);
            *steps += allowed;
            match example {
                Some(example) => return Some((at, example)),
                None if allowed == 0 => candidates.push(at),
                None => {}
            }
        }
        share *= 8;
    }
    None
}

fn ambiguity(grammar: &Grammar, shape: Shape, example: &Example) -> Kind {
    let [first, second] = [0, 1].map(|side| example.phrases(grammar, side));
    let head = |phrase: &Phrase| grammar.rule(phrase.rule).head;
    let dot = example.prefix.len();
    match shape {
        Shape::EmptyItems(list, item) => Kind::EmptyItems { list, item },
        Shape::Operators(_) => Kind::Operators,
        // The ending goes to the same rule either way, on an inner phrase or on an outer one.
        Shape::Prefix(loser) => {
            let is_ending =
                |it: &&Phrase| it.covers.contains(&dot) && head(it) == grammar.rule(loser).head;
            let is_list = |it: &Phrase| {
                let body = &grammar.rule(it.rule).body;
                let itself = Symbol::Nonterminal(head(it));
                body.first() == Some(&itself)
                    || it.covers.start == dot && body.last() == Some(&itself)
            };
            match (first.iter().find(is_ending), second.iter().find(is_ending)) {
                (Some(inner), Some(outer))
                    if inner.rule == outer.rule
                        && (outer.covers.start < inner.covers.start
                            || grammar.rule(loser).body.is_empty())
                        && !is_list(inner) =>
                {
                    Kind::DanglingElse
                }
                _ => Kind::Ambiguous,
            }
        }
        Shape::Reductions(..) => {
            let later = |side: &[Phrase]| -> Vec<_> {
                side.iter().filter(|it| it.covers.end > dot).map(|it| it.covers.clone()).collect()
            };
            let [mut left, mut right] = [later(&first), later(&second)];
            left.dedup();
            right.dedup();
            if left == right { Kind::SameText } else { Kind::Ambiguous }
        }
        Shape::TooWeak(_) | Shape::Shift(_) => Kind::Ambiguous,
    }
}
