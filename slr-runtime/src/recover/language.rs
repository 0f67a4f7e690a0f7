//! A table and its phrases, as recovery asks about them.

use crate::table::{
    Insertion, NonterminalId, Open, Phrases, RuleId, StartId, State, Symbol, Table, TerminalId,
};

/// What to parse. `table` is a function so that the loop over valid input sees a constant.
#[derive(Clone, Copy)]
pub struct Goal<T> {
    /// Gives the table.
    pub table: T,
    /// Those of its rows.
    pub phrases: &'static Phrases,
    /// The symbol that the input is to be.
    pub start: StartId,
}

/// What the repaired input is for.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) enum Purpose {
    /// Actions, which need a value for each terminal that has one.
    Values,
    #[cfg(feature = "lossless")]
    Tree,
}

#[derive(Clone, Copy)]
pub(crate) struct Language {
    pub table: &'static Table,
    pub phrases: &'static Phrases,
    pub start: StartId,
    pub purpose: Purpose,
}

impl<T: Fn() -> &'static Table> Goal<T> {
    pub(crate) fn language(&self, purpose: Purpose) -> Language {
        Language { table: (self.table)(), phrases: self.phrases, start: self.start, purpose }
    }
}

impl Language {
    /// Whether a repair may add `terminal`, and at what price.
    pub fn insertion(&self, terminal: TerminalId) -> Insertion {
        match self.table.terminals.get(terminal.0 as usize).map(|it| it.insertion) {
            _ if terminal == TerminalId::END || Some(terminal) == self.table.error_symbol => {
                Insertion::Never
            }
            Some(Insertion::Never) if self.purpose != Purpose::Values => Insertion::MadeUp,
            insertion => insertion.unwrap_or(Insertion::Never),
        }
    }

    /// The terminal of a token that the grammar lacks.
    pub fn unknown(&self) -> TerminalId {
        TerminalId(self.table.terminals.len() as u32)
    }

    /// The fixed text of `terminal`.
    pub fn text(&self, terminal: TerminalId) -> Option<&'static str> {
        self.table.describe(terminal)?.text()
    }

    pub fn label(&self, nonterminal: NonterminalId) -> Option<&'static str> {
        self.table.labels.iter().find(|label| label.head == nonterminal).map(|label| label.text)
    }

    pub fn open(&self, state: State) -> impl Iterator<Item = Open> + Clone + use<> {
        let (phrases, row) = (self.phrases, state.0 / self.table.stride);
        let places = phrases.open_starts.at(row)..phrases.open_starts.at(row + 1);
        places.map(|at| Open {
            rule: RuleId(phrases.open_rules.at(at)),
            dot: phrases.open_dots.at(at),
        })
    }

    /// The symbol at the place `at` in the body of `rule`.
    pub fn symbol(&self, rule: RuleId, at: u32) -> Option<Symbol> {
        if at >= self.phrases.length(rule) {
            return None;
        }
        let code = self.phrases.bodies.at(self.phrases.body_starts.at(rule.0) + at);
        Some(match code.checked_sub(self.unknown().0) {
            Some(nonterminal) => Symbol::Nonterminal(NonterminalId(nonterminal)),
            None => Symbol::Terminal(TerminalId(code)),
        })
    }

    /// The symbols of `rule` from the place `from` on.
    pub fn rest(self, rule: RuleId, from: u32) -> impl DoubleEndedIterator<Item = Symbol> {
        (from..self.phrases.length(rule)).filter_map(move |at| self.symbol(rule, at))
    }

    /// The symbol that leads to `state`.
    pub fn entry(&self, state: State) -> Option<Symbol> {
        let Open { rule, dot } = self.open(state).next()?;
        self.symbol(rule, dot.checked_sub(1)?)
    }

    /// `None` for the rule whose body is a start symbol.
    pub fn head(&self, rule: RuleId) -> Option<NonterminalId> {
        let own_rules = self.table.rule_lengths.len() - self.table.shortcut_starts.len();
        (rule.0 < own_rules).then(|| NonterminalId(self.table.shape(rule).head))
    }

    pub fn is_left_recursive(&self, rule: RuleId) -> bool {
        self.head(rule).is_some_and(|head| self.symbol(rule, 0) == Some(Symbol::Nonterminal(head)))
    }

    /// Whether `rule` adds an item to a list with no separator. Its phrase is then just that item.
    pub fn appends(&self, rule: RuleId) -> bool {
        self.is_left_recursive(rule)
            && self.head(rule).is_some_and(|head| self.phrases.is_sequence(head))
    }

    /// Whether `open` has just passed an operator or a separator.
    pub fn is_infix(&self, open: Open) -> bool {
        open.dot == 2
            && self.phrases.length(open.rule) == 3
            && self.is_left_recursive(open.rule)
            && !self.appends(open.rule)
    }

    /// Whether a list with no separator can begin in `state`.
    pub fn begins_sequence(&self, state: State) -> bool {
        self.phrases.sequence_rows.contains(state.0 / self.table.stride)
    }
}
