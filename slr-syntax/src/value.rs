//! How the value of a rule's head is made from the symbols of its body.

/// An action's place in [`GrammarEnum::actions`](crate::GrammarEnum::actions).
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct ActionId(pub usize);

/// An expression over the symbols of a core rule.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub enum Build {
    /// `()`.
    Unit,
    /// The value of the symbol at this place.
    Symbol(usize),
    /// The span of the symbols at these places.
    Span(std::ops::Range<usize>),
    /// `None`.
    Absent,
    /// An empty `Vec`.
    EmptyList,
    /// Takes the steps in order, and combines the values that they keep.
    Combine(Combiner, Vec<Step>),
}

/// What is done with some values.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Combiner {
    /// They make a tuple, or `()` if there are none. One stands for itself.
    Tuple,
    /// The one is put in `Some`.
    Present,
    /// The second is pushed on the first.
    Push,
    /// They are the arguments of an action.
    Action(ActionId),
}

/// One operand of a [`Build::Combine`].
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub enum Step {
    /// Its value is used.
    Keep(Build),
    /// It is an inlined action whose value nobody wants. It runs all the same.
    Run(Build),
}

impl Build {
    pub(crate) fn combine(combiner: Combiner, mut steps: Vec<Step>) -> Self {
        match (combiner, &mut *steps) {
            (Combiner::Tuple, []) => Self::Unit,
            (Combiner::Tuple, [Step::Keep(only)]) => std::mem::replace(only, Self::Unit),
            _ => Self::Combine(combiner, steps),
        }
    }

    /// The same, with `offset` more symbols before it.
    pub(crate) fn moved(&self, offset: usize) -> Self {
        match self {
            Self::Symbol(at) => Self::Symbol(at + offset),
            Self::Span(range) => Self::Span(range.start + offset..range.end + offset),
            Self::Combine(combiner, steps) => {
                let moved = |step: &Step| match step {
                    Step::Keep(build) => Step::Keep(build.moved(offset)),
                    Step::Run(build) => Step::Run(build.moved(offset)),
                };
                Self::Combine(*combiner, steps.iter().map(moved).collect())
            }
            other => other.clone(),
        }
    }

    /// Adds the steps that run the actions in this, without its value.
    pub(crate) fn discard(self, steps: &mut Vec<Step>) {
        match self {
            Self::Combine(Combiner::Action(_), _) => steps.push(Step::Run(self)),
            Self::Combine(_, inner) => {
                inner.into_iter().for_each(|(Step::Keep(it) | Step::Run(it))| it.discard(steps))
            }
            _ => {}
        }
    }

    /// How many parts it has.
    pub(crate) fn size(&self) -> usize {
        match self {
            Self::Combine(_, steps) => {
                1 + steps.iter().map(|(Step::Keep(it) | Step::Run(it))| it.size()).sum::<usize>()
            }
            _ => 1,
        }
    }
}
