//! Proposes changes that remove a conflict, and keeps those that do.

mod edit;
mod operators;
mod verify;

pub use edit::{Edit, apply};

use super::search::Map;
use super::{Clash, Dialect, Example, Kind, Move, Side, causes};
use crate::sorted::{Set, SortedMap};
use crate::{
    Algorithm, Analysis, Associativity, Grammar, ItemId, Level, NonterminalId, PrecName, RuleId,
    Symbol, TerminalId,
};

/// The most rules that writing a nonterminal out may add.
const MAX_WRITTEN_OUT: usize = 24;

/// What a cure means for the language.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Effect {
    /// The same inputs are accepted, with the same structure.
    Nothing,
    /// Operators are ranked, and none meets another of its own level.
    Ranks,
    /// Operators of one level group this way.
    Groups(Associativity),
    /// The shift always wins.
    Shifts,
    /// An item of the list must have some text.
    NoEmptyItems,
    /// Only the parse of this side is left.
    Keeps(Side),
}

/// A change that has been seen to remove a conflict and to add none.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Cure {
    /// What it means.
    pub effect: Effect,
    /// What to change.
    pub edits: Vec<Edit>,
}

/// Whether this stands for an action in the middle of a yacc rule, so that no text can name it.
pub(super) fn is_mid_rule(grammar: &Grammar, nonterminal: NonterminalId) -> bool {
    grammar.nonterminal_name(nonterminal).starts_with("$@")
}

pub(super) struct Doctor<'a> {
    pub map: &'a Map<'a>,
    pub dialect: Dialect,
    pub clashes: &'a [Clash],
    pub example: &'a Example,
    /// How many more tables may be built.
    pub trials: &'a mut usize,
}

impl Doctor<'_> {
    pub fn cures(&mut self, kind: Kind) -> Vec<Cure> {
        let mut cures = Vec::new();
        match kind {
            Kind::TooWeak(algorithm) => {
                cures.extend(
                    self.first_working([(Effect::Nothing, vec![Edit::UseAlgorithm(algorithm)])]),
                );
            }
            Kind::Spurious => {
                let stronger = [Algorithm::Ielr, Algorithm::Clr]
                    .into_iter()
                    .filter(|&it| it > self.map.analysis.algorithm);
                let drafts: Vec<_> =
                    stronger.map(|it| (Effect::Nothing, vec![Edit::UseAlgorithm(it)])).collect();
                cures.extend(self.first_working(drafts));
            }
            // One level for a rule such as `Expr Op Expr` would rank all its operators alike.
            Kind::Operators
                if self.dialect != Dialect::Textbook && !self.operator_lists().is_empty() =>
            {
                cures.extend(self.first_working(self.inlined_operators()));
                return cures;
            }
            Kind::Operators if self.dialect != Dialect::Textbook => {
                let draft = |it| {
                    operators::draft(
                        self.map.grammar,
                        self.clashes,
                        |clash| self.shifted_rule(clash),
                        it,
                    )
                };
                let [left, right] = [Associativity::Left, Associativity::Right].map(draft);
                if operators::has_a_tie(self.map.grammar, self.clashes, &left) {
                    cures.extend(self.first_working([(Effect::Groups(Associativity::Left), left)]));
                    cures.extend(
                        self.first_working([(Effect::Groups(Associativity::Right), right)]),
                    );
                } else {
                    cures.extend(self.first_working([(Effect::Ranks, left)]));
                }
            }
            Kind::EmptyItems { item, .. } => {
                let edits = self.empty_rules_under(item).into_iter().map(Edit::Remove).collect();
                cures.extend(self.first_working([(Effect::NoEmptyItems, edits)]));
            }
            Kind::SameText => {
                for side in [1, 0] {
                    cures.extend(self.first_working(self.removals(side)));
                }
            }
            Kind::Lookahead => cures.extend(self.first_working(self.inlinings())),
            Kind::Operators | Kind::DanglingElse | Kind::Ambiguous | Kind::Unexamined => {}
        }
        // With palindromes, say, a shift that always wins would reject both inputs.
        let loses_both = kind == Kind::Lookahead && self.first_input_needs_a_loser();
        if cures.is_empty() && !loses_both {
            cures
                .extend(self.first_working(self.giving_way().map(|edits| (Effect::Shifts, edits))));
        }
        cures
    }

    fn first_working(
        &mut self,
        drafts: impl IntoIterator<Item = (Effect, Vec<Edit>)>,
    ) -> Option<Cure> {
        for (effect, edits) in drafts {
            if !edits.iter().all(|edit| edit.can_be_written(self.map.grammar)) {
                continue;
            }
            *self.trials = self.trials.checked_sub(1)?;
            if verify::works(
                self.map.grammar,
                self.map.analysis,
                self.clashes,
                effect,
                &edits,
                self.trials,
            ) {
                return Some(Cure { effect, edits });
            }
        }
        None
    }

    /// The nonterminals that stand for a choice of operators in rules that have no precedence.
    fn operator_lists(&self) -> Set<NonterminalId> {
        let grammar = self.map.grammar;
        let is_one_token =
            |rule: &RuleId| matches!(*grammar.rule(*rule).body, [Symbol::Terminal(_)]);
        let rules = self.clashes.iter().map(|clash| grammar.rule(clash.loser));
        let parts = rules.filter(|rule| rule.prec_name().is_none()).flat_map(|rule| &rule.body);
        parts
            .filter_map(|it| it.nonterminal())
            .filter(|&it| grammar.rules_of(it).iter().all(is_one_token))
            .collect()
    }

    /// Writes those out, so that each operator's own precedence counts, and ranks any that has none.
    fn inlined_operators(&self) -> Option<(Effect, Vec<Edit>)> {
        let lists = Some(self.operator_lists()).filter(|lists| self.can_write_out(lists))?;
        let mut edits: Vec<_> = lists.into_iter().map(Edit::Inline).collect();
        let (definition, algorithm) =
            apply(self.map.grammar.definition(), self.map.analysis.algorithm, &edits);
        let inlined = Grammar::new(definition);
        let analysis = Analysis::new(&inlined, algorithm).ok()?;
        let terminals: Set<_> = self.clashes.iter().map(|clash| clash.terminal).collect();
        let left: Vec<_> = causes::clashes(&analysis.table)
            .filter(|it| terminals.contains(&it.terminal))
            .collect();
        let shifted = |clash: &Clash| {
            let is_shifted = |item: &&ItemId| {
                inlined.next_symbol(**item) == Some(Symbol::Terminal(clash.terminal))
            };
            analysis
                .automaton
                .kernel(clash.state)
                .iter()
                .find(is_shifted)
                .map_or(clash.loser, |&item| inlined.item_rule(item))
        };
        let levels = operators::draft(&inlined, &left, shifted, Associativity::Left);
        edits.extend(levels.into_iter().filter(|edit| matches!(edit, Edit::AddLevels(_))));
        Some((Effect::Ranks, edits))
    }

    fn shifted_rule(&self, clash: &Clash) -> RuleId {
        let mut kernel = self.map.analysis.automaton.kernel(clash.state).iter();
        let item = kernel.find(|&&item| self.map.can_continue(item, clash.terminal));
        item.map_or(clash.loser, |&item| self.map.grammar.item_rule(item))
    }

    /// The empty rules by which `item` can derive nothing.
    fn empty_rules_under(&self, item: NonterminalId) -> Set<RuleId> {
        let grammar = self.map.grammar;
        let (mut nullable, mut pending) = (Set::default(), vec![item]);
        while let Some(head) = pending.pop() {
            for &rule in grammar.rules_of(head) {
                if grammar.rest_is_nullable(grammar.item(rule, 0)) && nullable.insert(rule) {
                    pending.extend(grammar.rule(rule).body.first().and_then(|it| it.nonterminal()));
                }
            }
        }
        nullable.retain(|&rule| grammar.rule(rule).body.is_empty());
        nullable
    }

    /// Removals of a rule that only one `side` of the example uses.
    fn removals(&self, side: usize) -> Vec<(Effect, Vec<Edit>)> {
        let grammar = self.map.grammar;
        let others: Set<_> =
            self.example.phrases(grammar, 1 - side).iter().map(|it| it.rule).collect();
        let own = self.example.phrases(grammar, side).into_iter().map(|it| it.rule);
        let has_siblings = |rule: &RuleId| grammar.rules_of(grammar.rule(*rule).head).len() > 1;
        let effect = Effect::Keeps(self.clashes[0].sides()[1 - side]);
        own.filter(|rule| !others.contains(rule) && has_siblings(rule))
            .take(2)
            .map(|rule| (effect, vec![Edit::Remove(rule)]))
            .collect()
    }

    /// Writing out the nonterminals that are reduced too early puts the choice off.
    fn inlinings(&self) -> Vec<(Effect, Vec<Edit>)> {
        let grammar = self.map.grammar;
        let early = |side: usize| -> Vec<NonterminalId> {
            let phrases = self.example.phrases(grammar, side).into_iter();
            let early = phrases.take_while(|it| it.covers.end == self.example.prefix.len());
            early.map(|it| grammar.rule(it.rule).head).collect()
        };
        let (winners, losers) = (early(0), early(1));
        let mut drafts = Vec::new();
        for depth in 1..=3 {
            let heads: Set<_> =
                winners.iter().take(depth).chain(losers.iter().take(depth)).copied().collect();
            let draft =
                (Effect::Nothing, heads.iter().copied().map(Edit::Inline).collect::<Vec<_>>());
            if self.can_write_out(&heads) && !drafts.contains(&draft) {
                drafts.push(draft);
            }
        }
        drafts
    }

    /// Each is judged after those before it, since the rules multiply and may become recursive.
    fn can_write_out(&self, heads: &Set<NonterminalId>) -> bool {
        let grammar = self.map.grammar;
        let mut definition = grammar.definition().clone();
        for &head in heads.iter() {
            let forms = definition.rules.iter().filter(|it| it.head == head).count();
            let mut written = 0usize;
            for rule in &definition.rules {
                let uses = rule.body.iter().filter(|&&it| it == Symbol::Nonterminal(head)).count();
                let mut others = rule.body.iter().filter_map(|it| it.nonterminal());
                if (uses > 0 || rule.head == head)
                    && others.any(|it| it != head && is_mid_rule(grammar, it))
                {
                    return false;
                }
                match uses {
                    0 => {}
                    _ if rule.head == head || uses > edit::MAX_INLINED_USES => return false,
                    _ => written = written.saturating_add(forms.saturating_pow(uses as u32)),
                }
            }
            if written > MAX_WRITTEN_OUT || definition.starts.contains(&head) {
                return false;
            }
            definition = apply(&definition, Algorithm::default(), &[Edit::Inline(head)]).0;
        }
        definition.rules.len() <= grammar.rules().len() + MAX_WRITTEN_OUT
    }

    /// Whether the first input makes, further on, a reduction that giving way would forbid.
    fn first_input_needs_a_loser(&self) -> bool {
        let (grammar, moves) = (self.map.grammar, &self.example.parses[0]);
        let is_forbidden = |(at, step): (usize, &Move)| {
            let next = moves[at..].iter().find(|it| matches!(it, Move::Shift(_)));
            self.clashes.iter().any(|clash| {
                let loser = grammar.rule(clash.loser);
                next == Some(&Move::Shift(Symbol::Terminal(clash.terminal)))
                    && (*step == Move::Reduce(clash.loser)
                        || *step == Move::Empty(loser.head) && loser.body.is_empty())
            })
        };
        moves.iter().enumerate().any(is_forbidden)
    }

    /// Lets each shift win: by `%shift`, or in yacc by a level below the tokens'.
    fn giving_way(&self) -> Option<Vec<Edit>> {
        let grammar = self.map.grammar;
        let mut losers = SortedMap::<RuleId, Set<TerminalId>>::default();
        for clash in self.clashes {
            (clash.winner == Side::Shift && clash.terminal != TerminalId::END).then_some(())?;
            losers.or_default(clash.loser).insert(clash.terminal);
        }
        match self.dialect {
            Dialect::Rust => Some(
                losers
                    .0
                    .into_iter()
                    .map(|(rule, on)| Edit::GiveWay(rule, Vec::from_iter(on)))
                    .collect(),
            ),
            Dialect::Yacc => {
                let terminals: Set<_> =
                    losers.0.iter().flat_map(|(_, on)| on.iter()).copied().collect();
                let is_new = terminals.iter().all(|&it| grammar.terminal_precedence(it).is_none())
                    && losers
                        .0
                        .iter()
                        .all(|&(rule, _)| grammar.rule(rule).written_prec().is_none());
                let first = &grammar.definition().terminals[self.clashes[0].terminal.index()].name;
                let marker = operators::new_marker(grammar, &format!("BELOW_{first}"));
                let members =
                    [vec![marker.clone()], terminals.into_iter().map(PrecName::Terminal).collect()];
                let levels = members
                    .map(|members| Level { associativity: Associativity::Precedence, members });
                let marks =
                    losers.0.into_iter().map(|(rule, _)| Edit::SetPrec(rule, marker.clone()));
                is_new.then(|| [Edit::AddLevels(levels.into())].into_iter().chain(marks).collect())
            }
            Dialect::Textbook => None,
        }
    }
}
