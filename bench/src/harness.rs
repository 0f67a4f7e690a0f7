//! Times contestants on one input, and checks that they agree.

use std::fmt::{self, Debug, Write};
use std::hash::{DefaultHasher, Hasher};
use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::report::Report;

const ROUNDS: usize = 15;

pub enum Mode {
    Compare,
    /// One parse by the contestant of this name, for a profiler.
    Once(String),
}

/// A name, and a parser that gives `None` on a syntax error.
pub type Contestant<I, V> = (&'static str, fn(&I) -> Option<V>);

/// A large result, which is compared and shown by a hash of its `Debug` text, off the clock.
pub struct Digested<T>(pub T);

impl<T: Debug> Debug for Digested<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut text, mut hasher) = (String::new(), DefaultHasher::new());
        write!(text, "{:?}", self.0)?;
        hasher.write(text.as_bytes());
        write!(f, "{:x}", hasher.finish())
    }
}

/// Runs the contestants on an `input` of so many `tokens`. The first one is the baseline.
pub fn run<I: ?Sized, V: Debug>(
    mode: &Mode,
    input: &I,
    tokens: usize,
    contestants: &[Contestant<I, V>],
) -> Result<Report, String> {
    let (value, times) = match mode {
        Mode::Compare => compare(input, contestants)?,
        Mode::Once(name) => {
            let contestant = find(name, contestants)?;
            let (value, time) = measure(contestant, input)?;
            (value, vec![(contestant.0, time)])
        }
    };
    Ok(Report { tokens, result: value, times })
}

type Times = Vec<(&'static str, Duration)>;

fn compare<I: ?Sized, V: Debug>(
    input: &I,
    contestants: &[Contestant<I, V>],
) -> Result<(String, Times), String> {
    let (expected, _) = measure(&contestants[0], input)?;
    let mut times: Times = contestants.iter().map(|&(name, _)| (name, Duration::MAX)).collect();
    let mut order: Vec<usize> = (0..contestants.len()).collect();
    let mut rng = fastrand::Rng::with_seed(0);
    for _ in 0..ROUNDS {
        // So that nobody always inherits the caches and the heap from the same rival.
        rng.shuffle(&mut order);
        for &index in &order {
            let (value, time) = measure(&contestants[index], input)?;
            let (name, least) = &mut times[index];
            if value != expected {
                let baseline = contestants[0].0;
                return Err(format!("{name} gave {value}, but {baseline} gave {expected}"));
            }
            // Noise only ever adds time.
            *least = time.min(*least);
        }
    }
    Ok((expected, times))
}

fn find<'a, I: ?Sized, V>(
    name: &str,
    contestants: &'a [Contestant<I, V>],
) -> Result<&'a Contestant<I, V>, String> {
    contestants.iter().find(|contestant| contestant.0 == name).ok_or_else(|| {
        let names: Vec<_> = contestants.iter().map(|contestant| contestant.0).collect();
        format!("no contestant `{name}`; there are {}", names.join(", "))
    })
}

/// The result as text, and the time.
fn measure<I: ?Sized, V: Debug>(
    &(name, parse): &Contestant<I, V>,
    input: &I,
) -> Result<(String, Duration), String> {
    let (value, time) = timed_parse(parse, input);
    let value = value.ok_or_else(|| format!("{name} rejected the input"))?;
    Ok((format!("{value:?}"), time))
}

/// Never inlined, so that callgrind can collect this function alone.
#[inline(never)]
fn timed_parse<I: ?Sized, V>(parse: fn(&I) -> V, input: &I) -> (V, Duration) {
    let start = Instant::now();
    let value = black_box(parse(black_box(input)));
    (value, start.elapsed())
}
