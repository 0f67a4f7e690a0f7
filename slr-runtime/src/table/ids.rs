//! The ids of a table's terminals, rules and states.

/// A terminal's place in the table. One past the last stands for a token that the grammar lacks.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub struct TerminalId(pub u32);

impl TerminalId {
    /// The end of the input.
    pub const END: Self = Self(0);
}

/// A rule's place in the grammar, from 0.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub struct RuleId(pub u32);

/// A nonterminal's place in the grammar, from 0.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct NonterminalId(pub u32);

/// A state of the parser.
#[derive(Clone, Copy, Debug, Default, Eq, Ord, PartialEq, PartialOrd)]
pub(crate) struct State(pub u32);

/// Where a shift or a goto leads.
#[derive(Clone, Copy)]
pub(crate) enum Target {
    State(State),
    /// To a state that can only reduce by this rule, which is not empty.
    Reduce(RuleId),
}

#[derive(Clone, Copy)]
pub(crate) struct ForkId(pub u32);

/// A start symbol's place among those of the grammar.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct StartId(pub u32);

impl StartId {
    /// The one that `parse` reads.
    pub const FIRST: Self = Self(0);
}
