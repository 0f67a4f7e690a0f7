//! Conflicts as compile errors.

use indexmap::IndexSet;
use slr_core::{Analysis, Conflict, ConflictCounts, Grammar, Symbol};
use slr_syntax::{Diagnostics, Expectation, GrammarEnum};

pub(crate) fn report(source: &GrammarEnum, analysis: &Analysis, diagnostics: &mut Diagnostics) {
    let (grammar, options) = (&source.grammar, &source.options);
    let ConflictCounts { shift_reduce, reduce_reduce } = analysis.table.conflict_counts();
    let is_accepted =
        |expectation: Option<Expectation>, found| expectation.map_or(0, |it| it.count) == found;
    let accepts_shift_reduce = is_accepted(options.expect, shift_reduce);
    let accepts_reduce_reduce = is_accepted(options.expect_rr, reduce_reduce);
    for (expectation, found, kind) in [
        (options.expect, shift_reduce, "shift/reduce"),
        (options.expect_rr, reduce_reduce, "reduce/reduce"),
    ] {
        if let Some(expectation) = expectation.filter(|it| it.count != found) {
            let message = format!("expected {} {kind} conflicts, found {found}", expectation.count);
            diagnostics.error(expectation.span, message);
        }
    }
    if !(accepts_shift_reduce && accepts_reduce_reduce) {
        let conflicts = analysis.table.conflicts().iter().filter(|it| {
            it.shift && !accepts_shift_reduce || it.rules.len() > 1 && !accepts_reduce_reduce
        });
        let messages: IndexSet<_> =
            conflicts.map(|it| (it.rules[0], message(grammar, analysis, it))).collect();
        for (rule, message) in messages {
            diagnostics.error(source.rule(rule).place, message);
        }
    } else if let Some(endless) = analysis.table.endless_reduction(grammar) {
        diagnostics.error(source.rule(endless.rule).place, endless.message(grammar));
    }
}

fn message(grammar: &Grammar, analysis: &Analysis, conflict: &Conflict) -> String {
    let kind = if conflict.shift { "shift/reduce" } else { "reduce/reduce" };
    let mut message = format!("{kind} conflict on {}", grammar.quoted(conflict.terminal));
    for item in analysis.automaton.items(grammar, conflict.state).map(|it| it.item) {
        let action = match grammar.next_symbol(item) {
            Some(Symbol::Terminal(next)) if conflict.shift && next == conflict.terminal => "shift",
            None if conflict.rules.contains(&grammar.item_rule(item)) => "reduce",
            _ => continue,
        };
        message += &format!("\n{action}: {}", grammar.show_item(item));
    }
    message
}
