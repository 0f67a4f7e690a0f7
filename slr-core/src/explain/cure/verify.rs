//! Tries a cure on a copy of the grammar.

use super::{Edit, Effect, edit};
use crate::explain::causes::clashes;
use crate::explain::{Clash, Side};
use crate::grammar::Defect;
use crate::sorted::{Order, Set};
use crate::table::Resolution;
use crate::{Analysis, Grammar, NonterminalId, RuleId, Symbol, TerminalId};

/// A rule by its content, since edits renumber rules.
type Content<'a> = (NonterminalId, &'a [Symbol]);

fn content(grammar: &Grammar, rule: RuleId) -> Content<'_> {
    (grammar.rule(rule).head, &grammar.rule(rule).body)
}

fn signature<'a>(
    grammar: &'a Grammar,
    clash: &Clash,
) -> (TerminalId, Option<Content<'a>>, Content<'a>) {
    let winner = match clash.winner {
        Side::Shift => None,
        Side::Reduce(rule) => Some(content(grammar, rule)),
    };
    (clash.terminal, winner, content(grammar, clash.loser))
}

/// Each token and rule that precedence or `%shift` chooses between, with the rules that the
/// token would continue.
fn rulings<'a>(
    grammar: &'a Grammar,
    analysis: &Analysis,
) -> Set<(TerminalId, Content<'a>, Vec<Content<'a>>)> {
    let ruling = |it: &Resolution| {
        let items = analysis.automaton.items(grammar, it.state).map(|it| it.item);
        let shifts =
            items.filter(|&item| grammar.next_symbol(item) == Some(Symbol::Terminal(it.terminal)));
        let mut rivals: Vec<_> =
            shifts.map(|item| content(grammar, grammar.item_rule(item))).collect();
        rivals.order();
        (it.terminal, content(grammar, it.rule), rivals)
    };
    analysis.table.resolutions().iter().map(ruling).collect()
}

/// Whether, after `edits`, the `cured` conflicts are gone, and there is no new conflict or fault.
/// A table that takes more work than the first one uses up more of the `trials`.
pub(super) fn works(
    before: &Grammar,
    analysis: &Analysis,
    cured: &[Clash],
    effect: Effect,
    edits: &[Edit],
    trials: &mut usize,
) -> bool {
    let (definition, algorithm) = edit::apply(before.definition(), analysis.algorithm, edits);
    let after = Grammar::new(definition);
    let fatal = |grammar: &Grammar| grammar.defects().into_iter().filter(Defect::is_fatal).count();
    let repeats = |grammar: &Grammar| {
        grammar.rules().len()
            - grammar.rules().map(|it| content(grammar, it)).collect::<Set<_>>().len()
    };
    let has_no_rules = after
        .nonterminals()
        .any(|it| after.rules_of(it).is_empty() && !before.rules_of(it).is_empty());
    if fatal(&after) > fatal(before) || repeats(&after) > repeats(before) || has_no_rules {
        return false;
    }
    let Ok(tried) = Analysis::new(&after, algorithm) else {
        *trials = 0;
        return false;
    };
    let times_the_work = tried.automaton.work() / analysis.automaton.work();
    *trials = trials.saturating_sub(times_the_work.saturating_sub(1));
    let table = &tried.table;

    // Written out, a rule has other neighbours and perhaps another last token. Precedence could
    // then settle the conflict unasked, and lose inputs.
    if effect == Effect::Nothing
        && edits.iter().any(|it| matches!(it, Edit::Inline(_)))
        && !rulings(&after, &tried).is_subset(&rulings(before, analysis))
    {
        return false;
    }

    let mut tolerated: Set<_> = clashes(&analysis.table).map(|it| signature(before, &it)).collect();
    let cured: Set<_> = cured.iter().map(|it| signature(before, it)).collect();
    tolerated.retain(|it| !cured.contains(it));
    // A cure that merely makes a rule dead has thrown the rule's inputs away.
    let dead_before: Set<_> =
        analysis.table.never_wanted(before).into_iter().map(|it| content(before, it)).collect();
    clashes(table).all(|it| tolerated.contains(&signature(&after, &it)))
        && table
            .never_wanted(&after)
            .into_iter()
            .all(|it| dead_before.contains(&content(&after, it)))
        && (fatal(&after) > 0
            || !table.conflicts().is_empty()
            || table.endless_reduction(&after).is_none())
}
