//! Whether a line is indented as a parser's stack says that it should be.
//!
//! No grammar declares its style, so this asks only what nearly all styles share: the inside of a
//! phrase is indented past the line on which the phrase begins, its own keywords and its closer
//! are level with that line, and statements are level with one another. de Jonge, Kats, Visser and
//! Söderberg use the same signs in "Natural and Flexible Error Recovery for Generated Modular
//! Language Environments" (2012).

use super::costs::Cost;
use super::course::{Course, PlaceId, Position, Reading};
use crate::recover::language::Language;
use crate::recover::log::Stance;
use crate::source::{Indent, Margin};
use crate::stepper::{StackId, Stacks};
use crate::table::{Open, Symbol, Target, TerminalId};

/// How far down the stack the phrase is looked for that a line is in.
const MAX_SYMBOLS: usize = 16;

#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Fit {
    /// The item does not begin a line that can be judged.
    Unjudged,
    Good,
    RunsOn,
    Misaligned,
    /// It seems to be outside the phrase that begins at this place. It would cost so much otherwise.
    Offside(PlaceId, Cost),
}

impl Fit {
    /// A block that its author has not indented counts once: `known` is the last that was offside.
    pub fn cost(self, known: &mut Option<PlaceId>) -> Cost {
        match self {
            Self::Offside(phrase, otherwise) if known.replace(phrase) == Some(phrase) => otherwise,
            Self::Unjudged | Self::Good => Cost::NONE,
            Self::RunsOn => Cost::RUNS_ON,
            Self::Misaligned => Cost::MISALIGNED,
            Self::Offside(..) => Cost::OFFSIDE,
        }
    }

    pub fn offside_of(self) -> Option<PlaceId> {
        if let Self::Offside(phrase, _) = self { Some(phrase) } else { None }
    }
}

/// How `reading` would fit, if `position` took it.
pub(super) fn fit(course: &mut Course<'_>, position: Position, reading: &Reading) -> Fit {
    let (Margin::First(indent), terminal) = (reading.item.margin, reading.item.terminal) else {
        return Fit::Unjudged;
    };
    if course.point(position).follows_blank {
        return after_a_blank(course, position.stack);
    }
    if indent == Indent(u8::MAX) {
        return Fit::Unjudged;
    }
    let Some((stack, target)) = course.stacks.before(position.stack, terminal, reading.place.0)
    else {
        return Fit::Unjudged;
    };
    let language = course.language;
    let own_rule = match target {
        Target::State(state) => language.open(state).max_by_key(|&open| extent(language, open)),
        Target::Reduce(rule) => Some(Open { rule, dot: language.phrases.length(rule) }),
    };
    match own_rule.filter(|&open| extent(language, open) > 1) {
        Some(open) => within_its_rule(course, stack, open, terminal, indent),
        None => beginning_a_phrase(course, stack, indent),
    }
}

/// The grammar has judged such a line itself, unless a repair has added an indent or the like.
fn after_a_blank(course: &Course<'_>, stack: StackId) -> Fit {
    let top = course.stacks.top(stack);
    let is_opened = course.is_added(PlaceId(top.begins))
        && matches!(course.language.entry(top.state), Some(Symbol::Terminal(_)))
        && !course.stacks.ends_rule(stack);
    if is_opened { offside(course, stack) } else { Fit::Unjudged }
}

/// How many symbols of the phrase that `open` reads are on the stack.
pub(super) fn extent(language: Language, open: Open) -> u32 {
    open.dot.saturating_sub(u32::from(language.appends(open.rule)))
}

/// `stack` without so many symbols.
pub(super) fn lower(stacks: &Stacks, stack: StackId, count: u32) -> StackId {
    (0..count).fold(stack, |stack, _| stacks.top(stack).below)
}

fn offside(course: &Course<'_>, first: StackId) -> Fit {
    Fit::Offside(PlaceId(course.stacks.top(first).begins), Cost::NONE)
}

/// For `terminal`, which is the last symbol of `open`. The others are on `stack`.
fn within_its_rule(
    course: &Course<'_>,
    stack: StackId,
    open: Open,
    terminal: TerminalId,
    indent: Indent,
) -> Fit {
    let language = course.language;
    let first = lower(&course.stacks, stack, extent(language, open) - 2);
    let is_last = open.dot == language.phrases.length(open.rule);
    let is_level = !language.is_infix(open)
        && language.text(terminal).is_some_and(|text| is_last || is_word(text));
    match course.line(first).indent {
        own if indent < own => offside(course, first),
        own if indent > own && is_level => Fit::Misaligned,
        _ => Fit::Good,
    }
}

pub(super) fn is_word(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
}

fn beginning_a_phrase(course: &Course<'_>, stack: StackId, indent: Indent) -> Fit {
    let fit = among_its_siblings(course, stack, indent);
    let Some(first) = enclosing(course, stack).filter(|&it| indent <= course.line(it).indent)
    else {
        return fit;
    };
    let otherwise = if fit == Fit::RunsOn { Cost::RUNS_ON } else { Cost::NONE };
    Fit::Offside(PlaceId(course.stacks.top(first).begins), otherwise)
}

fn among_its_siblings(course: &Course<'_>, stack: StackId, indent: Indent) -> Fit {
    let (language, state) = (course.language, course.stacks.top(stack).state);
    match language.entry(state) {
        Some(Symbol::Nonterminal(list)) if language.phrases.is_sequence(list) => {
            let line = course.line(stack);
            let is_level = line.stance != Stance::First || line.indent == indent;
            if is_level { Fit::Good } else { Fit::Misaligned }
        }
        Some(_) if !language.begins_sequence(state) => Fit::RunsOn,
        _ => Fit::Good,
    }
}

/// The stack up to the first symbol of the innermost phrase that a token of its own has opened.
fn enclosing(course: &Course<'_>, mut stack: StackId) -> Option<StackId> {
    let language = course.language;
    for _ in 0..MAX_SYMBOLS {
        let top = course.stacks.top(stack);
        if let Symbol::Terminal(_) = language.entry(top.state)? {
            let own_rules = language.open(top.state).filter(|&open| !language.is_infix(open));
            if let Some(extent) = own_rules.map(|open| extent(language, open)).max() {
                return Some(lower(&course.stacks, stack, extent - 1));
            }
        }
        stack = top.below;
    }
    None
}
