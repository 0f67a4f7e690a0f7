//! The terminals that stand for a missing symbol.

use crate::recover::language::{Language, Purpose};
use crate::recover::script::{Added, Hole};
use crate::table::{Fill, Insertion, NonterminalId, Symbol};
use alloc::vec::Vec;

#[derive(Clone, Copy)]
pub(super) struct Part {
    pub added: Added,
    /// Whether a repair may end with it. One that the user knows as a phrase is all or nothing.
    pub may_be_last: bool,
}

enum Task {
    Spell(Symbol),
    /// Ends a nonterminal that began with the part at this place.
    Close(NonterminalId, usize),
}

/// The cheapest text of `symbol`, if a repair may add it.
pub(super) fn spelling(language: Language, symbol: Symbol) -> Option<Vec<Part>> {
    let phrases = language.phrases;
    let (mut parts, mut tasks) = (Vec::<Part>::new(), alloc::vec![Task::Spell(symbol)]);
    // How many of the nonterminals that are being spelled have `#[missing]`.
    let mut given = 0;
    while let Some(task) = tasks.pop() {
        match task {
            Task::Spell(Symbol::Terminal(terminal)) => {
                if given == 0 && language.insertion(terminal) == Insertion::Never {
                    return None;
                }
                let added = Added { terminal, is_ghost: given > 0, completes: None };
                parts.push(Part { added, may_be_last: true });
            }
            Task::Spell(Symbol::Nonterminal(head)) => {
                match phrases.fill(head) {
                    Fill::Empty => continue,
                    Fill::None => return None,
                    Fill::Valued if given == 0 && language.purpose == Purpose::Values => {
                        return None;
                    }
                    Fill::Given => given += 1,
                    Fill::Made | Fill::Valued => {}
                }
                tasks.push(Task::Close(head, parts.len()));
                tasks.extend(language.rest(phrases.filler(head), 0).rev().map(Task::Spell));
            }
            Task::Close(head, first) => {
                let is_given = phrases.fill(head) == Fill::Given;
                let has_label = language.label(head).is_some();
                given -= usize::from(is_given);
                let (last, others) = parts[first..].split_last_mut()?;
                for part in others.iter_mut().filter(|_| is_given || has_label) {
                    part.may_be_last = false;
                }
                let length = others.len() as u32 + 1;
                let is_better_named = |inner: Hole| {
                    inner.length == length && !has_label && language.label(inner.head).is_some()
                };
                if phrases.name(head).is_some()
                    && !last.added.completes.is_some_and(is_better_named)
                {
                    last.added.completes = Some(Hole { head, length });
                }
            }
        }
    }
    Some(parts)
}
