//! A grammar as plain data: what a reader produces, and what a transform edits.

use crate::{NonterminalId, RuleId, TerminalId, WrittenId};

/// A terminal or a nonterminal.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub enum Symbol {
    /// A token.
    Terminal(TerminalId),
    /// A symbol with rules.
    Nonterminal(NonterminalId),
}

impl Symbol {
    /// The id, if this is a terminal.
    pub fn terminal(self) -> Option<TerminalId> {
        match self {
            Self::Terminal(terminal) => Some(terminal),
            Self::Nonterminal(_) => None,
        }
    }

    /// The id, if this is a nonterminal.
    pub fn nonterminal(self) -> Option<NonterminalId> {
        match self {
            Self::Terminal(_) => None,
            Self::Nonterminal(nonterminal) => Some(nonterminal),
        }
    }
}

/// The names of a terminal.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Terminal {
    /// Its identifier.
    pub name: String,
    /// How it is spelled in the input, if that is fixed.
    pub text: Option<String>,
}

/// The name of a nonterminal.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Nonterminal {
    /// Its identifier.
    pub name: String,
}

/// What happens when a rule meets a token of its own level.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Associativity {
    /// Reduce.
    Left,
    /// Shift.
    Right,
    /// Reject the input.
    Nonassoc,
    /// Nothing is decided: the conflict stays.
    Precedence,
}

impl Associativity {
    /// Every kind.
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Nonassoc, Self::Precedence];

    /// The word that declares it, in an attribute and in yacc alike.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Nonassoc => "nonassoc",
            Self::Precedence => "precedence",
        }
    }
}

/// Something that can have a precedence.
#[derive(Clone, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub enum PrecName {
    /// A token.
    Terminal(TerminalId),
    /// A name that exists only for `%prec`.
    Marker(String),
}

/// One level of precedence.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Level {
    /// How its members group.
    pub associativity: Associativity,
    /// What it lists.
    pub members: Vec<PrecName>,
}

/// How a rule relates to what its author wrote.
#[derive(Clone, Debug, Eq, PartialEq)]
pub enum Origin {
    /// It is as it was written.
    Written,
    /// It is one of those that a written rule stands for. An edit there changes them all.
    Expanded {
        /// Which written rule.
        from: WrittenId,
        /// That rule, as messages show it.
        text: String,
    },
    /// Nobody wrote it: it gathers the items of a repetition.
    Generated,
}

/// A production.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Rule {
    /// The left-hand side.
    pub head: NonterminalId,
    /// The right-hand side.
    pub body: Vec<Symbol>,
    /// `%prec`: whose level the rule has, in place of its last terminal's.
    pub prec: Option<PrecName>,
    /// `%shift`: the terminals whose shift wins over this rule.
    pub gives_way_to: Vec<TerminalId>,
    /// How it relates to what was written.
    pub origin: Origin,
}

impl Rule {
    /// A rule without `%prec` or `%shift`.
    pub fn new(head: NonterminalId, body: Vec<Symbol>) -> Self {
        Self { head, body, prec: None, gives_way_to: Vec::new(), origin: Origin::Written }
    }

    /// The `%prec` that the user wrote. A reader's own marker begins with `%`, and is not one.
    pub fn written_prec(&self) -> Option<&PrecName> {
        self.prec
            .as_ref()
            .filter(|it| !matches!(it, PrecName::Marker(name) if name.starts_with('%')))
    }

    /// Whose level this rule has. As in Bison, the last terminal counts even if it has none.
    pub fn prec_name(&self) -> Option<PrecName> {
        let last_terminal = || self.body.iter().rev().find_map(|symbol| symbol.terminal());
        self.prec.clone().or_else(|| last_terminal().map(PrecName::Terminal))
    }
}

/// A whole grammar. Ids are indices into its lists.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Definition {
    /// The terminals. The first is [`TerminalId::END`].
    pub terminals: Vec<Terminal>,
    /// The nonterminals.
    pub nonterminals: Vec<Nonterminal>,
    /// The rules, in the order written.
    pub rules: Vec<Rule>,
    /// The levels of precedence, loosest first.
    pub levels: Vec<Level>,
    /// The start symbols. The parse of the `n`th begins in state `n`.
    pub starts: Vec<NonterminalId>,
}

impl Default for Definition {
    fn default() -> Self {
        Self {
            terminals: vec![Terminal { name: "$".into(), text: None }],
            nonterminals: Vec::new(),
            rules: Vec::new(),
            levels: Vec::new(),
            starts: Vec::new(),
        }
    }
}

impl Definition {
    /// Appends a terminal.
    pub fn add_terminal(&mut self, name: impl Into<String>, text: Option<String>) -> TerminalId {
        self.terminals.push(Terminal { name: name.into(), text });
        TerminalId::new(self.terminals.len() - 1)
    }

    /// Appends a nonterminal.
    pub fn add_nonterminal(&mut self, name: impl Into<String>) -> NonterminalId {
        self.nonterminals.push(Nonterminal { name: name.into() });
        NonterminalId::new(self.nonterminals.len() - 1)
    }

    /// Appends a rule.
    pub fn add_rule(&mut self, rule: Rule) -> RuleId {
        self.rules.push(rule);
        RuleId::new(self.rules.len() - 1)
    }
}
