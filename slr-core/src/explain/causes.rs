//! Groups conflicts by what causes them, from the shape of their rules alone.

use super::search::Map;
use super::{Clash, Side};
use crate::graph::Graph;
use crate::sorted::{Order, Set, SortedMap};
use crate::{
    Algorithm, Analysis, Conflict, Grammar, ItemId, NonterminalId, RuleId, Symbol, Table,
    TerminalId,
};

/// What the conflicts of one cause have in common. The order is that of likely root causes.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub(super) enum Shape {
    /// They are gone under this stronger algorithm.
    TooWeak(Algorithm),
    /// This rule repeats this nonterminal, which may be empty.
    EmptyItems(RuleId, NonterminalId),
    /// Operators on this nonterminal meet.
    Operators(NonterminalId),
    /// These reductions meet. Where they have one body, each is the first rule of its head, so
    /// that two lists of the same keywords are one cause.
    Reductions(RuleId, RuleId),
    /// This rule is the beginning of another of its head.
    Prefix(RuleId),
    /// This rule meets some other shift.
    Shift(RuleId),
}

pub(super) struct Cause {
    pub shape: Shape,
    /// Those nearest to a start state come first.
    pub clashes: Vec<Clash>,
}

/// Each loser of `conflict`, against its winner.
pub(super) fn clashes_of(conflict: &Conflict) -> impl Iterator<Item = Clash> + '_ {
    let winner = if conflict.shift { Side::Shift } else { Side::Reduce(conflict.rules[0]) };
    let losers = conflict.rules[usize::from(!conflict.shift)..].iter();
    losers.map(move |&loser| Clash {
        state: conflict.state,
        terminal: conflict.terminal,
        winner,
        loser,
    })
}

pub(super) fn clashes(table: &Table) -> impl Iterator<Item = Clash> + '_ {
    table.conflicts().iter().flat_map(clashes_of)
}

/// A clash without its state, which means the same in any table of the grammar.
fn signature(clash: &Clash) -> (TerminalId, Side, RuleId) {
    (clash.terminal, clash.winner, clash.loser)
}

pub(super) fn group(map: &Map<'_>, clashes: Vec<Clash>) -> Vec<Cause> {
    let (real, spurious) = separate_spurious(map, clashes);
    let shapes = Shapes::new(map);
    let mut groups = SortedMap::<Shape, Vec<Clash>>::default();
    real.into_iter().for_each(|clash| groups.or_default(shapes.of(&clash)).push(clash));

    // The rules of one head that meet the same tokens, such as a list of keywords, are one cause.
    let mut merged = SortedMap::default();
    let mut causes = Vec::from_iter(spurious);
    for (shape, clashes) in groups.0 {
        let at = match shape {
            Shape::Shift(rule) => {
                let terminals: Set<_> = clashes.iter().map(|clash| clash.terminal).collect();
                *merged.or_insert((map.grammar.rule(rule).head, terminals), causes.len())
            }
            _ => causes.len(),
        };
        match causes.get_mut(at) {
            Some(cause) => cause.clashes.extend(clashes),
            None => causes.push(Cause { shape, clashes }),
        }
    }
    for cause in &mut causes {
        let is_plain = |it: &Clash| it.terminal != TerminalId::END;
        cause.clashes.order_by(|it| {
            (!is_plain(it), !is_infix(map.grammar, it), map.distance(it.state), it.loser)
        });
    }
    let rank = |shape| match shape {
        Shape::TooWeak(_) => 0,
        Shape::EmptyItems(..) => 1,
        Shape::Operators(_) => 2,
        _ => 3,
    };
    causes.order_by(|cause| (rank(cause.shape), std::cmp::Reverse(cause.clashes.len())));
    causes
}

/// `a + b • + c` is the plainest example of a missing precedence.
fn is_infix(grammar: &Grammar, clash: &Clash) -> bool {
    matches!(*grammar.rule(clash.loser).body, [left, between, right]
        if left == right && between == Symbol::Terminal(clash.terminal))
}

/// Takes out the clashes that full LR(1) does not have, with the weakest algorithm that lacks them.
fn separate_spurious(map: &Map<'_>, all: Vec<Clash>) -> (Vec<Clash>, Option<Cause>) {
    let under = |algorithm| -> Option<Set<_>> {
        let table = Analysis::new(map.grammar, algorithm).ok()?.table;
        let mut signatures = Vec::new();
        for conflict in table.conflicts() {
            let sides = conflict
                .rules
                .iter()
                .map(|&rule| Side::Reduce(rule))
                .chain(conflict.shift.then_some(Side::Shift));
            signatures.extend(sides.flat_map(|side| {
                conflict.rules.iter().map(move |&rule| (conflict.terminal, side, rule))
            }));
        }
        Some(signatures.into())
    };
    let current = map.analysis.algorithm;
    let Some(lasting) = (current < Algorithm::Ielr).then(|| under(Algorithm::Ielr)).flatten()
    else {
        return (all, None);
    };
    let (real, clashes): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|it| lasting.contains(&signature(it)));
    if clashes.is_empty() {
        return (real, None);
    }
    let is_enough =
        |&it: &Algorithm| it > current && under(it).is_some_and(|left| left.is_subset(&lasting));
    let needed =
        [Algorithm::Slr, Algorithm::Lalr].into_iter().find(is_enough).unwrap_or(Algorithm::Ielr);
    (real, Some(Cause { shape: Shape::TooWeak(needed), clashes }))
}

struct Shapes<'a> {
    map: &'a Map<'a>,
    /// From a nonterminal to those that are the whole body of one of its rules.
    renames: Graph,
    lists: Vec<ListOfEmpties>,
}

/// A recursive rule with a part that may be empty.
struct ListOfEmpties {
    rule: RuleId,
    item: NonterminalId,
    /// Whether the rule can go round without taking any text.
    is_cycle: bool,
    /// The nonterminals that an empty item can be made of.
    parts: Vec<bool>,
}

impl<'a> Shapes<'a> {
    fn new(map: &'a Map<'a>) -> Self {
        let grammar = map.grammar;
        let (mut renames, mut empties) =
            (Graph::new(grammar.nonterminals().len()), Graph::new(grammar.nonterminals().len()));
        for id in grammar.rules() {
            let rule = grammar.rule(id);
            if let [Symbol::Nonterminal(only)] = *rule.body {
                renames.add(rule.head.index(), only.index());
            }
            if grammar.rest_is_nullable(grammar.item(id, 0)) {
                rule.body
                    .iter()
                    .filter_map(|it| it.nonterminal())
                    .for_each(|it| empties.add(rule.head.index(), it.index()));
            }
        }
        let list = |rule| {
            let (item, is_cycle) = grammar.repeats_empty(rule)?;
            Some(ListOfEmpties { rule, item, is_cycle, parts: empties.reachable([item.index()]) })
        };
        Self { map, renames, lists: grammar.rules().filter_map(list).collect() }
    }

    fn of(&self, clash: &Clash) -> Shape {
        let grammar = self.map.grammar;
        let loser = grammar.rule(clash.loser);
        if let Some(list) = self.lists.iter().find(|list| self.is_caused_by(list, clash)) {
            return Shape::EmptyItems(list.rule, list.item);
        }
        if let Side::Reduce(winner) = clash.winner {
            let is_same_text = grammar.rule(winner).body == loser.body;
            let key = |rule| {
                if is_same_text { grammar.rules_of(grammar.rule(rule).head)[0] } else { rule }
            };
            return Shape::Reductions(key(winner), key(clash.loser));
        }
        if let Some(operand) = self.operand(clash) {
            return Shape::Operators(operand);
        }
        let extends_loser = |item: ItemId| {
            let rule = grammar.rule(grammar.item_rule(item));
            rule.head == loser.head
                && rule.body[..grammar.dot(item)] == loser.body
                && self.map.can_continue(item, clash.terminal)
        };
        let mut rules = grammar
            .rules_of(loser.head)
            .iter()
            .filter(|&&it| grammar.rule(it).body.len() > loser.body.len());
        match rules.any(|&rule| extends_loser(grammar.item(rule, loser.body.len()))) {
            true => Shape::Prefix(clash.loser),
            false => Shape::Shift(clash.loser),
        }
    }

    fn is_caused_by(&self, list: &ListOfEmpties, clash: &Clash) -> bool {
        let grammar = self.map.grammar;
        let is_empty = |side| matches!(side, Side::Reduce(rule) if grammar.rest_is_nullable(grammar.item(rule, 0)));
        let is_part = |side| matches!(side, Side::Reduce(rule) if list.parts[grammar.rule(rule).head.index()]);
        let head = grammar.rule(list.rule).head;
        let is_in_list = |side| {
            is_empty(side)
                && is_part(side)
                && self.map.analysis.table.goto(clash.state, list.item).is_some()
        };
        let is_lists_own =
            |side| matches!(side, Side::Reduce(rule) if grammar.rule(rule).head == head);
        let sides = clash.sides();
        match list.is_cycle {
            true => sides
                .into_iter()
                .any(|side| is_in_list(side) || is_lists_own(side) && is_empty(side)),
            false => {
                sides.into_iter().all(is_empty)
                    && sides.into_iter().filter(|&it| is_in_list(it)).count() == 1
            }
        }
    }

    /// The nonterminal that both ends the loser and begins a rule that goes on with the terminal,
    /// if both rules make that nonterminal again.
    fn operand(&self, clash: &Clash) -> Option<NonterminalId> {
        let grammar = self.map.grammar;
        let loser = grammar.rule(clash.loser);
        let [_, .., Symbol::Nonterminal(operand)] = *loser.body else { return None };
        let is_operand = self.renames.reachable([operand.index()]);
        let is_operator = |&item: &ItemId| {
            let head = grammar.rule(grammar.item_rule(item)).head;
            grammar.dot(item) == 1
                && is_operand.get(head.index()) == Some(&true)
                && self.map.can_continue(item, clash.terminal)
        };
        let kernel = self.map.analysis.automaton.kernel(clash.state);
        (is_operand[loser.head.index()] && kernel.iter().any(is_operator)).then_some(operand)
    }
}

impl Grammar {
    /// If `rule` is the step of a list whose item may be empty: that item, and whether the whole
    /// step may be empty too.
    pub(crate) fn repeats_empty(&self, rule: RuleId) -> Option<(NonterminalId, bool)> {
        let rule = self.rule(rule);
        let itself = [Symbol::Nonterminal(rule.head)];
        let step = rule.body.strip_prefix(&itself).or_else(|| rule.body.strip_suffix(&itself))?;
        let item =
            step.iter().find(|&&it| self.is_nullable(it) && it != itself[0])?.nonterminal()?;
        let is_cycle = step.iter().all(|&it| self.is_nullable(it));
        let is_separated = step.len() == 2 && step.iter().any(|it| it.terminal().is_some());
        (is_cycle || is_separated).then_some((item, is_cycle))
    }
}
