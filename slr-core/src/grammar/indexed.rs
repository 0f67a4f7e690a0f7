//! A grammar, indexed for the constructions.

use super::definition::{Associativity, Definition, Level, PrecName, Rule, Symbol};
use super::deriving::{Yield, deriving};
use crate::sorted::SortedMap;
use crate::{ItemId, LevelId, NonterminalId, RuleId, TerminalId, TerminalSet};

/// A place in the list of levels. A greater one binds tighter.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Precedence {
    /// The level.
    pub level: LevelId,
    /// How the level groups.
    pub associativity: Associativity,
}

/// A [`Definition`] with a rule `S' -> S` added for each start symbol, and its items numbered.
///
/// The added rules and their heads come after the definition's own, and the iterators
/// [`rules`](Self::rules) and [`nonterminals`](Self::nonterminals) leave them out.
#[derive(Clone, Debug)]
pub struct Grammar {
    definition: Definition,
    start_rules: Vec<Rule>,
    rules_of: Box<[Box<[RuleId]>]>,
    first_item: Box<[ItemId]>,
    items: Box<[Item]>,
    nullable: Box<[bool]>,
    terminal_precedence: Box<[Option<Precedence>]>,
    rule_precedence: Box<[Option<Precedence>]>,
}

#[derive(Clone, Copy, Debug)]
struct Item {
    rule: RuleId,
    next: Option<Symbol>,
    leader: ItemId,
    rest_is_nullable: bool,
    is_extension: bool,
}

impl Grammar {
    /// Indexes `definition`, whose ids must all be in range.
    pub fn new(definition: Definition) -> Self {
        let own_nonterminals = definition.nonterminals.len();
        let start_rules: Vec<Rule> = (definition.starts.iter().enumerate())
            .map(|(at, &start)| {
                Rule::new(
                    NonterminalId::new(own_nonterminals + at),
                    vec![Symbol::Nonterminal(start)],
                )
            })
            .collect();
        let nullable = deriving(&definition, Yield::Nothing);

        let mut rules_of = vec![Vec::new(); own_nonterminals + start_rules.len()];
        let mut first_item = Vec::new();
        let mut items = Vec::new();
        for (at, Rule { head, body, .. }) in definition.rules.iter().chain(&start_rules).enumerate()
        {
            let rule = RuleId::new(at);
            rules_of[head.index()].push(rule);
            first_item.push(ItemId::new(items.len()));
            let is_solid =
                |symbol: &Symbol| symbol.nonterminal().is_none_or(|n| !nullable[n.index()]);
            let solid_end = body.iter().rposition(is_solid).map_or(0, |last| last + 1);
            items.extend((0..=body.len()).map(|dot| Item {
                rule,
                next: body.get(dot).copied(),
                leader: ItemId::default(),
                rest_is_nullable: dot >= solid_end,
                is_extension: dot == 1 && body[0] == Symbol::Nonterminal(*head),
            }));
        }

        let mut precedences = SortedMap::default();
        for (level, Level { associativity, members }) in definition.levels.iter().enumerate() {
            let precedence =
                Precedence { level: LevelId::new(level), associativity: *associativity };
            for member in members {
                *precedences.or_insert(member.clone(), precedence) = precedence;
            }
        }
        let terminal_precedence = (0..definition.terminals.len())
            .map(|at| precedences.get(&PrecName::Terminal(TerminalId::new(at))).copied())
            .collect();
        let rule_precedence = (definition.rules.iter())
            .map(|rule| precedences.get(&rule.prec_name()?).copied())
            .collect();

        let mut grammar = Self {
            definition,
            start_rules,
            rules_of: rules_of.into_iter().map(Vec::into_boxed_slice).collect(),
            first_item: first_item.into(),
            items: items.into(),
            nullable: nullable.into(),
            terminal_precedence,
            rule_precedence,
        };
        grammar.choose_leaders();
        grammar
    }

    fn choose_leaders(&mut self) {
        for rules in &self.rules_of {
            let Some(&longest) = rules.iter().max_by_key(|&&rule| self.rule(rule).body.len())
            else {
                continue;
            };
            for &rule in rules {
                for dot in 0..=self.rule(rule).body.len() {
                    let item = self.item(rule, dot);
                    self.items[item.index()].leader = self.item(longest, dot);
                }
            }
        }
    }

    /// The data that this was made from.
    pub fn definition(&self) -> &Definition {
        &self.definition
    }

    /// The terminals, [`TerminalId::END`] first.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = TerminalId> + Clone + use<> {
        (0..self.definition.terminals.len()).map(TerminalId::new)
    }

    /// The id after the last terminal's, for tokens that the grammar lacks. It has a column in a
    /// packed table, but no name, no precedence and no place in a [`TerminalSet`].
    pub fn unknown_terminal(&self) -> TerminalId {
        TerminalId::new(self.definition.terminals.len())
    }

    /// How many columns the terminals take, with the [unknown one](Self::unknown_terminal).
    pub fn terminal_columns(&self) -> usize {
        self.unknown_terminal().index() + 1
    }

    /// The definition's nonterminals.
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = NonterminalId> + Clone + use<> {
        (0..self.definition.nonterminals.len()).map(NonterminalId::new)
    }

    /// The definition's rules.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = RuleId> + Clone + use<> {
        (0..self.definition.rules.len()).map(RuleId::new)
    }

    /// The added rules `S' -> S`, in the order of the start symbols.
    pub fn start_rules(&self) -> impl ExactSizeIterator<Item = RuleId> + use<> {
        (self.definition.rules.len()..self.first_item.len()).map(RuleId::new)
    }

    /// Whether `rule` is one of the added rules.
    pub fn is_start_rule(&self, rule: RuleId) -> bool {
        rule.index() >= self.definition.rules.len()
    }

    /// Any rule, added or not.
    pub fn rule(&self, rule: RuleId) -> &Rule {
        let own = &*self.definition.rules;
        own.get(rule.index()).unwrap_or_else(|| &self.start_rules[rule.index() - own.len()])
    }

    /// The rules whose head is `nonterminal`.
    #[inline(always)]
    pub fn rules_of(&self, nonterminal: NonterminalId) -> &[RuleId] {
        &self.rules_of[nonterminal.index()]
    }

    /// A set that can hold any of the terminals.
    pub fn empty_set(&self) -> TerminalSet {
        TerminalSet::new(self.definition.terminals.len())
    }

    /// Whether `symbol` derives the empty string.
    #[inline(always)]
    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(nonterminal) if self.nullable[nonterminal.index()])
    }

    /// The level of `terminal`.
    pub fn terminal_precedence(&self, terminal: TerminalId) -> Option<Precedence> {
        self.terminal_precedence[terminal.index()]
    }

    /// The level of `rule`.
    pub fn rule_precedence(&self, rule: RuleId) -> Option<Precedence> {
        self.rule_precedence.get(rule.index()).copied().flatten()
    }

    /// The number of items.
    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    /// The item of `rule` with `dot` symbols before the dot.
    #[inline(always)]
    pub fn item(&self, rule: RuleId, dot: usize) -> ItemId {
        ItemId::new(self.first_item[rule.index()].index() + dot)
    }

    /// The rule of `item`.
    #[inline(always)]
    pub fn item_rule(&self, item: ItemId) -> RuleId {
        self.items[item.index()].rule
    }

    /// The number of symbols before the dot.
    #[inline(always)]
    pub fn dot(&self, item: ItemId) -> usize {
        item.index() - self.first_item[self.item_rule(item).index()].index()
    }

    /// The item that stands for all those with the head of `item` and as many symbols before the
    /// dot. It is in that head's longest rule, so the item before a leader is a leader too.
    #[inline(always)]
    pub(crate) fn leader(&self, item: ItemId) -> ItemId {
        self.items[item.index()].leader
    }

    /// The symbol after the dot.
    #[inline(always)]
    pub fn next_symbol(&self, item: ItemId) -> Option<Symbol> {
        self.items[item.index()].next
    }

    /// Whether all that is before the dot is the head of the rule.
    #[inline(always)]
    pub(crate) fn is_extension(&self, item: ItemId) -> bool {
        self.items[item.index()].is_extension
    }

    /// All the symbols after the dot.
    pub fn rest(&self, item: ItemId) -> &[Symbol] {
        &self.rule(self.item_rule(item)).body[self.dot(item)..]
    }

    /// Whether the symbols after the dot derive the empty string.
    #[inline(always)]
    pub fn rest_is_nullable(&self, item: ItemId) -> bool {
        self.items[item.index()].rest_is_nullable
    }
}
