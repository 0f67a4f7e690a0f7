//! Seeded slips in valid input, and how well recovery deals with them.

pub mod lua;
mod recogniser;
mod sentences;
pub mod yacc;

use fastrand::Rng;
use std::time::{Duration, Instant};

/// A parser, and valid inputs for it.
pub trait Language {
    type Token: Copy;

    fn samples(&self) -> &[Vec<Self::Token>];
    /// One token of each kind.
    fn vocabulary(&self) -> &[Self::Token];
    fn accepts(&self, input: &[Self::Token]) -> bool;
    fn recover(&self, input: &[Self::Token]) -> Outcome;
}

pub struct Outcome {
    pub has_tree: bool,
    pub errors: usize,
    pub time: Duration,
}

impl Outcome {
    pub fn of<T, E>(parse: impl FnOnce() -> slr::Recovered<T, E>) -> Self {
        let start = Instant::now();
        let slr::Recovered { value, errors, .. } = parse();
        Self { time: start.elapsed(), has_tree: value.is_some(), errors: errors.len() }
    }
}

/// One token added, dropped or changed.
#[derive(Clone, Copy)]
pub struct Slip<T> {
    at: usize,
    removes: bool,
    inserts: Option<T>,
}

impl<T: Copy> Slip<T> {
    /// Half of the new tokens come from the sample, and half evenly from all the kinds.
    pub fn random(sample: &[T], vocabulary: &[T], rng: &mut Rng) -> Self {
        let pool = if rng.bool() { sample } else { vocabulary };
        let (token, kind) = (pool[below(pool.len(), rng)], rng.u32(..3));
        let at = below(sample.len() + usize::from(kind == 0), rng);
        Self { at, removes: kind > 0, inserts: (kind != 1).then_some(token) }
    }

    pub fn apply(self, sample: &[T]) -> Vec<T> {
        let mut input = sample.to_vec();
        input.splice(self.at..self.at + usize::from(self.removes), self.inserts);
        input
    }
}

/// The same on every platform, which `Rng::usize` is not.
pub fn below(limit: usize, rng: &mut Rng) -> usize {
    rng.u32(..limit as u32) as usize
}

/// An invalid input with `count` slips at different places, each of which is an error by itself.
fn spoil<L: Language>(language: &L, count: usize, rng: &mut Rng) -> Option<Vec<L::Token>> {
    let sample = &language.samples()[below(language.samples().len(), rng)];
    let mut slips: Vec<_> =
        std::iter::repeat_with(|| Slip::random(sample, language.vocabulary(), rng))
            .filter(|slip| !language.accepts(&slip.apply(sample)))
            .take(count)
            .collect();
    slips.sort_by_key(|slip| slip.at);
    slips.dedup_by_key(|slip| slip.at);
    let input = slips.iter().rev().fold(sample.clone(), |input, slip| slip.apply(&input));
    (slips.len() == count && !language.accepts(&input)).then_some(input)
}

/// The outcomes for `inputs` inputs with `slips` slips each.
pub fn trials(language: &impl Language, slips: usize, inputs: usize, seed: u64) -> Vec<Outcome> {
    let mut rng = Rng::with_seed(seed);
    let spoilt = std::iter::repeat_with(|| spoil(language, slips, &mut rng)).flatten();
    spoilt.take(inputs).map(|input| language.recover(&input)).collect()
}

pub fn percent(outcomes: &[Outcome], holds: impl Fn(&Outcome) -> bool) -> f64 {
    100.0 * outcomes.iter().filter(|it| holds(it)).count() as f64 / outcomes.len() as f64
}
