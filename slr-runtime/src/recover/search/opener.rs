//! The token that opened what a missing one closes.

use super::course::Position;
use super::layout::{extent, is_word, lower};
use super::scene::Scene;
use crate::recover::language::Language;
use crate::recover::log::Stance;
use crate::stepper::StackId;
use crate::table::{Open, Symbol, TerminalId};

const BRACKETS: [(char, char); 4] = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')];

/// The terminal and the start of the opener of `closer`, which is added at `position`, if that is
/// on an earlier line.
pub(super) fn opener(
    scene: &mut Scene<'_>,
    position: Position,
    closer: TerminalId,
) -> Option<(TerminalId, usize)> {
    let (language, place) = (scene.course.language, scene.course.added_place(position));
    let text = language.text(closer)?;
    let (stack, _) = scene.course.stacks.before(position.stack, closer, place.0)?;
    let stacks = &scene.course.stacks;
    let longest_before = |stack: StackId, symbol: Symbol| {
        let open = language.open(stacks.top(stack).state);
        open.filter(|open| language.symbol(open.rule, open.dot) == Some(symbol))
            .max_by_key(|it| it.dot)
    };
    let own = longest_before(stack, Symbol::Terminal(closer))?;
    let mut found = candidates(language, own, text)
        .next()
        .map(|(terminal, up)| (terminal, lower(stacks, stack, up)));
    // The keyword may be in the rule around, as `function` is for a body that begins with `(`.
    if found.is_none() && is_word(text) && own.dot + 1 == language.phrases.length(own.rule) {
        let stack = lower(stacks, stack, own.dot);
        let outer = longest_before(stack, Symbol::Nonterminal(language.head(own.rule)?))?;
        found = candidates(language, outer, text)
            .last()
            .map(|(terminal, up)| (terminal, lower(stacks, stack, up)));
    }
    let (terminal, opened) =
        found.filter(|&(_, it)| scene.course.line(it).stance != Stance::Added)?;
    let (start, here) = (scene.course.start(opened), scene.course.spot(position));
    scene.looked_back_to = scene.looked_back_to.min(start);
    let before = scene.stops.partition_point(|stop| scene.course.spot(stop.position) < here);
    // The line may have begun before the scene.
    let line = before.checked_sub(1).and_then(|last| scene.lines_to(last).next());
    let begins_line = scene.stops.get(before).is_some_and(|stop| stop.indent().is_some());
    let line = line.map(|(line, _)| line).or(begins_line.then_some(0))?;

    (start < scene.stops[line].item().start).then_some((terminal, start))
}

/// The terminals of `open` that `closer` may match, each with how many symbols lie over it.
fn candidates(
    language: Language,
    open: Open,
    closer: &str,
) -> impl Iterator<Item = (TerminalId, u32)> {
    let matches =
        move |text: &str| match BRACKETS.iter().find(|&&(_, close)| closer.contains(close)) {
            Some(&(open, _)) => text.contains(open),
            None => is_word(closer) && is_word(text),
        };
    (open.dot - extent(language, open)..open.dot).filter_map(move |at| {
        let Symbol::Terminal(terminal) = language.symbol(open.rule, at)? else { return None };
        language.text(terminal).is_some_and(matches).then_some((terminal, open.dot - 1 - at))
    })
}
