//! A cure as text to paste, in the grammar's own notation.

use super::{Writer, listed, wrap};
use crate::explain::cure::{Cure, Edit, Effect, apply, is_mid_rule};
use crate::explain::{Dialect, Kind, Side};
use crate::{
    Algorithm, Associativity, Grammar, Level, NonterminalId, PrecName, Rule, RuleId, Symbol,
};

/// One thing to do, and the lines to paste for it.
struct Step {
    prose: String,
    /// Ends the prose. It is not wrapped, so that line breaks do not depend on the file's path.
    location: String,
    lines: Vec<String>,
}

impl From<String> for Step {
    fn from(prose: String) -> Self {
        Self { prose, location: String::new(), lines: Vec::new() }
    }
}

impl Writer<'_> {
    pub(super) fn help(&self, cure: &Cure, is_alternative: bool) -> String {
        let mut steps: Vec<Step> = cure.edits.iter().filter_map(|edit| self.step(edit)).collect();
        steps.extend(self.writing_out(&cure.edits));
        steps.extend(self.tidying(&cure.edits));
        let or = if is_alternative { "or, " } else { "" };
        let mut text = Vec::new();
        for (at, Step { prose, location, lines }) in steps.into_iter().enumerate() {
            let lead =
                if at == 0 { format!("{or}{}", self.purpose(cure.effect)) } else { "and ".into() };
            text.push(wrap(&format!("{lead}{prose}")) + &location);
            text.extend(lines.iter().map(|line| format!("    {line}")));
        }
        text.extend(self.price(cure.effect).map(|it| wrap(&it)));
        text.join("\n")
    }

    fn purpose(&self, effect: Effect) -> String {
        let (grammar, token) = (self.grammar, self.token());
        match (effect, self.explanation.kind) {
            (Effect::Nothing, Kind::TooWeak(_) | Kind::Spurious) => String::new(),
            (Effect::Nothing, _) => "to put the choice off until more has been read, ".into(),
            (Effect::Ranks, _) => "to rank the operators, ".into(),
            (Effect::Groups(associativity), _) => self.grouping(associativity),
            (Effect::Shifts, Kind::DanglingElse) => {
                let opener =
                    grammar.rule(self.explanation.rule()).body.first().and_then(|it| it.terminal());
                let nearest = opener.map_or_else(|| "phrase".into(), |it| grammar.quoted(it));
                format!("to give each {token} to the nearest {nearest}, ")
            }
            (Effect::Shifts, _) => "to always take the first reading, ".into(),
            (Effect::NoEmptyItems, _) => "to make each item have some text, ".into(),
            (Effect::Keeps(side), _) => {
                let which =
                    if side == self.explanation.clashes[0].winner { "first" } else { "second" };
                format!("to keep only the {which} reading, ")
            }
        }
    }

    fn grouping(&self, associativity: Associativity) -> String {
        let clash = self.explanation.clashes[0];
        let is_infix = matches!(*self.grammar.rule(clash.loser).body,
            [Symbol::Nonterminal(_), between, _] if between == Symbol::Terminal(clash.terminal));
        let op = self.grammar.terminal_name(clash.terminal);
        match (is_infix, associativity) {
            (true, Associativity::Left) => {
                format!("to read `a {op} b {op} c` as `(a {op} b) {op} c`, ")
            }
            (true, _) => format!("to read `a {op} b {op} c` as `a {op} (b {op} c)`, "),
            (false, _) => format!(
                "to rank the operators, with equal ones grouping to the {}, ",
                associativity.keyword()
            ),
        }
    }

    /// What the cure costs, where that is not plain.
    fn price(&self, effect: Effect) -> Option<String> {
        Some(
            match (effect, self.explanation.kind, self.explanation.clashes[0].winner) {
                (Effect::Shifts, Kind::Lookahead | Kind::Unexamined, Side::Shift) => {
                    "but then inputs like the second are rejected"
                }
                (Effect::Shifts, Kind::Ambiguous, _) => {
                    "but an input that has only the second reading is then rejected"
                }
                (Effect::Keeps(_) | Effect::NoEmptyItems, ..) => {
                    "but first check that no other input needs what is removed"
                }
                _ => return None,
            }
            .into(),
        )
    }

    /// A step whose words end by naming `rule`.
    fn upon(&self, words: &str, rule: RuleId) -> Step {
        if rule == self.explanation.rule() {
            return format!("{words} this rule").into();
        }
        let prose = format!("{words} `{}`", self.grammar.show_rule(rule));
        Step { location: self.location(rule), ..prose.into() }
    }

    fn step(&self, edit: &Edit) -> Option<Step> {
        let sigil = if self.notation.dialect() == Dialect::Rust { "" } else { "%" };
        Some(match edit {
            Edit::UseAlgorithm(algorithm) => self.switch_to(*algorithm).into(),
            Edit::AddLevels(levels) => {
                let place =
                    match (self.grammar.definition().levels.is_empty(), self.notation.dialect()) {
                        (true, Dialect::Rust) => "below `#[slr::grammar]`",
                        (true, _) => "before `%%`",
                        (false, _) => "below the other levels",
                    };
                let order = if levels.len() + self.grammar.definition().levels.len() > 1 {
                    " (a later line binds tighter)"
                } else {
                    ""
                };
                Step {
                    lines: levels.iter().map(|it| self.level(it)).collect(),
                    ..format!("add this {place}{order}:").into()
                }
            }
            Edit::Regroup(level, to) => {
                let level = &self.grammar.definition().levels[*level];
                format!(
                    "change `{sigil}precedence` to `{sigil}{}` in `{}`",
                    to.keyword(),
                    self.level(level)
                )
                .into()
            }
            Edit::SetPrec(rule, name) => {
                self.upon(&format!("add `%prec {}` to", self.prec_name(name)), *rule)
            }
            Edit::GiveWay(rule, terminals) => {
                let marks =
                    terminals.iter().map(|&it| self.notation.spelling(Symbol::Terminal(it)));
                self.upon(
                    &format!("add `%shift {}` to", marks.collect::<Vec<_>>().join(" ")),
                    *rule,
                )
            }
            Edit::Remove(rule) => self.upon("remove", *rule),
            Edit::Inline(_) => return None,
        })
    }

    fn switch_to(&self, algorithm: Algorithm) -> String {
        let keyword = algorithm.keyword();
        match self.notation.dialect() {
            Dialect::Rust if algorithm == Algorithm::default() => {
                format!("use `algorithm = {keyword}`, which is the default")
            }
            Dialect::Rust => format!("use `algorithm = {keyword}`"),
            Dialect::Yacc if algorithm >= Algorithm::Lalr => {
                let lr_type = if algorithm == Algorithm::Clr { "canonical-lr" } else { keyword };
                format!("use `%define lr.type {lr_type}`, or `--algorithm {keyword}`")
            }
            _ => format!("use `--algorithm {keyword}`"),
        }
    }

    /// Names the nonterminals that `edits` leave unused, or the cure would end in a warning.
    fn tidying(&self, edits: &[Edit]) -> Option<Step> {
        // An inline variant stays in use.
        let is_rust = self.notation.dialect() == Dialect::Rust;
        edits
            .iter()
            .find(|it| matches!((it, is_rust), (Edit::Remove(_), _) | (Edit::Inline(_), false)))?;
        let mut after = apply(self.grammar.definition(), Algorithm::default(), edits).0;
        // What was unused already stays in the file, and so must all that it names.
        let was_used = self.grammar.reachable();
        after.starts.extend(self.grammar.nonterminals().filter(|it| !was_used[it.index()]));
        let is_used = Grammar::new(after).reachable();
        let unused = self.grammar.nonterminals().filter(|it| !is_used[it.index()]);
        let names: Vec<_> = unused
            .filter(|&it| !is_mid_rule(self.grammar, it))
            .map(|it| self.nonterminal(it))
            .collect();
        (!names.is_empty())
            .then(|| format!("delete {}, which nothing then uses", listed(names)).into())
    }

    /// The only place that words [`Edit::Inline`].
    fn writing_out(&self, edits: &[Edit]) -> Option<Step> {
        let inlined = |edit: &Edit| if let Edit::Inline(head) = edit { Some(*head) } else { None };
        let heads: Vec<NonterminalId> = edits.iter().filter_map(inlined).collect();
        let names = listed(heads.iter().map(|&head| self.nonterminal(head)).collect());
        if heads.is_empty() {
            return None;
        } else if self.notation.dialect() == Dialect::Rust {
            return Some(format!("add `#[inline]` to {names}").into());
        }
        let before = self.grammar.definition();
        let (after, _) = apply(before, Algorithm::default(), edits);
        let is_new = |rule: &&Rule| !heads.contains(&rule.head) && !before.rules.contains(rule);
        let lines = after.rules.iter().filter(is_new).map(|rule| self.production(rule)).collect();
        Some(Step { lines, ..format!("replace the rules that use {names} with these:").into() })
    }

    fn production(&self, rule: &Rule) -> String {
        let head = self.notation.spelling(Symbol::Nonterminal(rule.head));
        let mut words: Vec<_> = rule.body.iter().map(|&it| self.notation.spelling(it)).collect();
        words.extend(rule.written_prec().map(|name| format!("%prec {}", self.prec_name(name))));
        words.extend(
            rule.gives_way_to
                .iter()
                .map(|&it| format!("%shift {}", self.notation.spelling(Symbol::Terminal(it)))),
        );
        match (self.notation.dialect(), words.join(" ")) {
            (Dialect::Yacc, body) => format!(
                "{head}: {};",
                if rule.body.is_empty() {
                    format!("%empty {body}").trim_end().into()
                } else {
                    body
                }
            ),
            (_, body) => {
                format!("{head} -> {}", if body.is_empty() { "ε" } else { &body })
            }
        }
    }

    fn prec_name(&self, name: &PrecName) -> String {
        match name {
            PrecName::Terminal(terminal) => self.notation.spelling(Symbol::Terminal(*terminal)),
            PrecName::Marker(marker) => marker.clone(),
        }
    }

    fn level(&self, level: &Level) -> String {
        let (keyword, members) =
            (level.associativity.keyword(), level.members.iter().map(|it| self.prec_name(it)));
        match self.notation.dialect() {
            Dialect::Rust => format!("#[{keyword}({})]", members.collect::<Vec<_>>().join(", ")),
            _ => format!("%{keyword} {}", members.collect::<Vec<_>>().join(" ")),
        }
    }
}
