//! Conflicts in words, and against the counts that a file expects.

use crate::diagnostic::Diagnostic;
use crate::input::Source;
use crate::output::MAX_SHOWN;
use indexmap::IndexSet;
use slr_core::{Analysis, Conflict, Grammar, Symbol, TerminalId};

pub struct Explanation {
    /// A title, then lines of detail.
    pub message: String,
    /// Whether one input with two parses was found.
    pub ambiguous: bool,
}

/// The wording of one conflict.
pub fn explain(grammar: &Grammar, analysis: &Analysis, conflict: &Conflict) -> Explanation {
    let kind = if conflict.shift { "shift/reduce" } else { "reduce/reduce" };
    let mut message = format!("{kind} conflict on {}", grammar.quoted(conflict.terminal));
    for item in analysis.automaton.items(grammar, conflict.state).map(|it| it.item) {
        let rule = grammar.item_rule(item);
        let action = match grammar.next_symbol(item) {
            Some(Symbol::Terminal(next)) if conflict.shift && next == conflict.terminal => "shift",
            None if conflict.rules.contains(&rule) => "reduce",
            None if grammar.is_start_rule(rule) && conflict.terminal == TerminalId::END => "accept",
            _ => continue,
        };
        message += &format!("\n{action}: {}", grammar.show_item(item));
    }
    Explanation { message, ambiguous: false }
}

/// Whether there are exactly as many conflicts as the file accepts.
pub fn are_expected(source: &Source, analysis: &Analysis) -> bool {
    source.expected.counts() == analysis.table.conflict_counts()
}

/// Each `expect` count that is wrong.
pub fn wrong_counts(source: &Source, analysis: &Analysis) -> Vec<Diagnostic> {
    let found = analysis.table.conflict_counts();
    let kinds = [
        (&source.expected.shift_reduce, found.shift_reduce, "shift/reduce"),
        (&source.expected.reduce_reduce, found.reduce_reduce, "reduce/reduce"),
    ];
    let wrong = kinds.into_iter().filter_map(|(expectation, found, kind)| {
        let expectation = expectation.as_ref().filter(|it| it.count != found)?;
        let message = format!("expected {} {kind} conflicts, found {found}", expectation.count);
        Some(Diagnostic::error(expectation.span.clone(), message))
    });
    wrong.collect()
}

/// An error for each of the first conflicts. Those that read alike are given once.
pub fn errors(source: &Source, analysis: &Analysis) -> Vec<Diagnostic> {
    let mut conflicts = analysis.table.conflicts().iter();
    let mut distinct = IndexSet::new();
    while distinct.len() < MAX_SHOWN - 1
        && let Some(conflict) = conflicts.next()
    {
        distinct.insert((conflict.rules[0], explain(&source.grammar, analysis, conflict).message));
    }
    let at_rule = |(rule, message)| Diagnostic::error(source.spans.rule(rule), message);
    let mut errors: Vec<_> = distinct.into_iter().map(at_rule).collect();
    if conflicts.len() > 0 {
        let message = format!("{} more conflicts; `--format json` lists all", conflicts.len());
        errors.push(Diagnostic::note(None, message));
    }
    errors
}
