//! An explanation in words, for a reader who has never heard of an LR item.

mod cures;
mod inputs;

use super::{Dialect, Explanation, Kind, Side};
use crate::sorted::Set;
use crate::{Algorithm, Grammar, NonterminalId, Origin, RuleId, Symbol, TerminalId};

/// How one file writes its grammar.
pub trait Notation {
    /// Its language.
    fn dialect(&self) -> Dialect;

    /// Where `rule` is, as `file:line`.
    fn location(&self, rule: RuleId) -> Option<String>;

    /// `symbol` as a rule in that file would name it.
    fn spelling(&self, symbol: Symbol) -> String;
}

/// The text of one explanation.
#[derive(Clone, Debug)]
pub struct Message {
    /// The conflict, in one line.
    pub title: String,
    /// One input with a `•`, for a brief report.
    pub input: String,
    /// The example in full.
    pub example: String,
    /// The cause.
    pub notes: Vec<String>,
    /// The cures. Text to paste is on lines of its own, indented.
    pub helps: Vec<String>,
}

impl Message {
    /// All of it.
    pub fn full(&self) -> String {
        let notes = self.notes.iter().map(|it| format!("note: {}", it.replace('\n', "\n      ")));
        let helps = self.helps.iter().map(|it| format!("help: {}", it.replace('\n', "\n      ")));
        format!(
            "{}\n\n{}\n\n{}",
            self.title,
            self.example,
            notes.chain(helps).collect::<Vec<_>>().join("\n")
        )
    }

    /// The title and one input.
    pub fn brief(&self) -> String {
        format!("{}\n\n    {}", self.title, self.input)
    }
}

struct Writer<'a> {
    grammar: &'a Grammar,
    notation: &'a dyn Notation,
    explanation: &'a Explanation,
}

impl Explanation {
    /// Puts this into words.
    pub fn message(&self, grammar: &Grammar, notation: &dyn Notation) -> Message {
        let writer = Writer { grammar, notation, explanation: self };
        let (input, example) = writer.inputs();
        let notes = [Some(writer.cause()), writer.extent(), writer.no_cure()].into_iter().flatten();
        Message {
            title: writer.title(),
            input,
            example,
            notes: notes.map(|note| wrap(&note)).collect(),
            helps: self
                .cures
                .iter()
                .enumerate()
                .map(|(at, cure)| writer.help(cure, at > 0))
                .collect(),
        }
    }
}

/// Breaks prose into lines, but never inside backticks.
fn wrap(prose: &str) -> String {
    const WIDTH: usize = 80;
    let mut words: Vec<String> = Vec::new();
    for word in prose.split(' ') {
        match words.last_mut().filter(|last| last.matches('`').count() % 2 == 1) {
            Some(open) => *open += &format!(" {word}"),
            None => words.push(word.into()),
        }
    }
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < WIDTH) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word),
        }
    }
    lines.join("\n")
}

/// `a, b and c`, cut short after a few.
fn listed(mut items: Vec<String>) -> String {
    const SHOWN: usize = 8;
    if items.len() > SHOWN + 1 {
        let more = items.split_off(SHOWN).len();
        items.push(format!("{more} more"));
    }
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

impl Writer<'_> {
    fn token(&self) -> String {
        match self.explanation.clashes[0].terminal {
            TerminalId::END => "the end of input".into(),
            terminal => self.grammar.quoted(terminal),
        }
    }

    fn nonterminal(&self, nonterminal: NonterminalId) -> String {
        format!("`{}`", self.grammar.nonterminal_name(nonterminal))
    }

    fn rule(&self, rule: RuleId) -> String {
        let text = match &self.grammar.rule(rule).origin {
            Origin::Expanded { text, .. } => text.clone(),
            _ => self.grammar.show_rule(rule),
        };
        format!("`{text}`{}", self.location(rule))
    }

    /// Where the rule is, in brackets, unless the message already points at it.
    fn location(&self, rule: RuleId) -> String {
        let is_elsewhere = rule != self.explanation.rule() && !self.grammar.is_start_rule(rule);
        let location = is_elsewhere.then(|| self.notation.location(rule)).flatten();
        location.map(|it| format!(" ({it})")).unwrap_or_default()
    }

    fn title(&self) -> String {
        let Explanation { kind, clashes, algorithm, .. } = self.explanation;
        let between =
            if clashes[0].winner == Side::Shift { "shift/reduce" } else { "reduce/reduce" };
        let place = if clashes[0].terminal == TerminalId::END { "at" } else { "on" };
        let summary = match kind {
            Kind::TooWeak(_) | Kind::Spurious => {
                format!("{algorithm} is too weak for this grammar")
            }
            Kind::Lookahead | Kind::Unexamined => {
                "one token of lookahead is not enough to choose".into()
            }
            _ => "this input has two parses".into(),
        };
        format!("{between} conflict {place} {}: {summary}", self.token())
    }

    fn cause(&self) -> String {
        let (token, clash) = (self.token(), self.explanation.clashes[0]);
        let head = |rule| self.nonterminal(self.grammar.rule(rule).head);
        match self.explanation.kind {
            Kind::TooWeak(needed) => format!("{}; {needed} is the weakest algorithm without this conflict", self.weakness()),
            Kind::Spurious => format!(
                "{}; the inputs that really need this choice are ruled out by precedence",
                self.weakness(),
            ),
            Kind::Operators => "the grammar is ambiguous: no precedence says how these operators group".into(),
            Kind::DanglingElse => format!(
                "the grammar is ambiguous: this is a dangling else, where the part that begins with {token} \
                 can belong to the inner phrase or to the outer one"
            ),
            Kind::SameText => "the grammar is ambiguous: two rules make the same text".into(),
            Kind::EmptyItems { list, item } => format!(
                "the grammar is ambiguous: {} is a list of things that may be empty, so an empty {} can be read {}",
                head(list),
                self.nonterminal(item),
                match self.grammar.repeats_empty(list) {
                    Some((_, true)) => "any number of times, in a cycle",
                    _ => "or left out",
                },
            ),
            Kind::Ambiguous => "the grammar is ambiguous: the same symbols can be grouped in two ways".into(),
            Kind::Lookahead => format!(
                "the parser must decide at the • whether {} ends there, and it sees only {token}; \
                 no input with two parses was found, so the choice may only need more lookahead",
                head(clash.loser),
            ),
            Kind::Unexamined => "there are too many conflicts to search this one for an ambiguity; mend the others first".into(),
        }
    }

    fn weakness(&self) -> String {
        let Explanation { algorithm, clashes, example, other_prefix, .. } = self.explanation;
        let (token, clash) = (self.token(), clashes[0]);
        let next = |side: usize| example.input(side).get(example.prefix.len()).copied();
        let wanted =
            (clash.terminal != TerminalId::END).then_some(Symbol::Terminal(clash.terminal));
        let mistaken = match clash.winner {
            Side::Reduce(rule) if next(0) != wanted => rule,
            _ => clash.loser,
        };
        let head = self.nonterminal(self.grammar.rule(mistaken).head);
        match (algorithm, other_prefix) {
            (Algorithm::Lr0, _) => {
                format!("LR(0) reduces to {head} without looking at the next token")
            }
            (Algorithm::Slr, _) => format!(
                "FOLLOW is too coarse: {token} can follow {head} elsewhere in the grammar, so SLR(1) reduces on it here too"
            ),
            (_, Some(other)) => format!(
                "states were merged: {token} can follow {head} after `{}`, and LALR(1) uses one state for that input and this one",
                self.grammar.show_symbols(other),
            ),
            _ => format!(
                "states were merged: {algorithm} uses one state for inputs that need different choices"
            ),
        }
    }

    /// What else the cause accounts for.
    fn extent(&self) -> Option<String> {
        let clashes = &self.explanation.clashes;
        let terminals: Set<_> = clashes.iter().map(|clash| clash.terminal).collect();
        let rules: Set<_> = clashes.iter().map(|clash| clash.loser).collect();
        let in_rules =
            if rules.len() > 1 { format!(" in {} rules", rules.len()) } else { String::new() };
        let on = listed(terminals.into_iter().map(|it| self.grammar.quoted(it)).collect());
        (clashes.len() > 1)
            .then(|| format!("this one cause gives {} conflicts{in_rules}, on {on}", clashes.len()))
    }

    fn no_cure(&self) -> Option<String> {
        let Explanation { cures, clashes, is_fully_tried, .. } = self.explanation;
        let winner =
            if clashes[0].winner == Side::Shift { "the shift" } else { "the earlier rule" };
        let option = match (self.notation.dialect(), clashes[0].winner) {
            (Dialect::Textbook, _) => return None,
            (Dialect::Rust, Side::Shift) => "expect",
            (Dialect::Rust, _) => "expect_rr",
            (Dialect::Yacc, Side::Shift) => "%expect",
            (Dialect::Yacc, _) => "%expect-rr",
        };
        (cures.is_empty() && *is_fully_tried).then(|| {
            format!(
                "no small change was found that cures this; let one rule accept both forms and tell them \
                 apart in its action, or accept the conflict with `{option}`, and {winner} wins"
            )
        })
    }
}
