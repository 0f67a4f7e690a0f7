//! A tree as the input of a grammar's actions.

use super::build::has_nested_skips;
use super::element::Role;
use super::kind::{Kind, Lossless};
use super::spine::Address;
use super::tree::Tree;
use crate::error::{ErrorKind, LexError};
use crate::lexer::{Leaf, Lexed, Lexicon};
use crate::recover::input::MendedFrom;
use crate::recover::language::{Language, Purpose};
use crate::recover::reader::Match;
use crate::recover::script::{Deed, Event, Record};
use crate::recover::{Goal, Mendable};
use crate::source::{Fault, Input, Next, Outlook, Refusal, TokenSource};
use crate::table::{Insertion, Table};
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

pub enum OfTree {}

#[diagnostic::do_not_recommend]
impl<'t, G, K, T, E, Telling> Input<G, T, (OfTree, Fault<LexError<E>>, Telling)> for &'t Tree<K>
where
    G: Lexicon<'t, Token = T, Error = E> + Lossless<Kind = K>,
    K: Kind,
{
    type Source = OverTree<'t, G>;

    #[inline]
    fn into_source(self) -> OverTree<'t, G> {
        OverTree { lexed: Lexed::<G>::new(self.text()), tree: self }
    }
}

/// A recovering parse takes the tokens and the repairs from the tree. Any other reads its text.
pub struct OverTree<'t, G: Lexicon<'t> + Lossless> {
    lexed: Lexed<'t, G>,
    tree: &'t Tree<G::Kind>,
}

impl<'t, G: Lexicon<'t> + Lossless> Mendable for OverTree<'t, G> {
    fn mend<T: Fn() -> &'static Table>(
        &mut self,
        goal: Goal<T>,
        _: usize,
        context: &mut G::Context,
    ) -> MendedFrom<Self> {
        let (language, records) = (goal.language(Purpose::Values), self.tree.forest.records());
        if self.serves(language, &records) {
            let (mended, lost) = self.lexed.restock(language, &self.leaves(), records, context);
            if lost.is_empty() {
                return mended;
            }
        }
        self.lexed.mend_text(&goal, context)
    }
}

impl<'t, G: Lexicon<'t> + Lossless> OverTree<'t, G> {
    /// Whether the actions can run over the tree as it is.
    fn serves(&self, language: Language, records: &[Record]) -> bool {
        let lacks_value = |terminal| {
            language.insertion(terminal) == Insertion::Never
                && Some(terminal) != language.table.error_symbol
        };
        let is_obstacle = |record: &Record| match &record.event {
            Event::Did(Deed::Add(added)) => !added.is_ghost && lacks_value(added.terminal),
            Event::Flaw(flawed) => flawed.stands_for.is_some_and(lacks_value),
            Event::Trouble(trouble) => trouble.kind == ErrorKind::TooLong,
            _ => false,
        };
        // An indent is cut out of a skip and nested ones are joined, but an action must see its match.
        let (scanner, has_dents) =
            (G::scanner(), G::scanner().layout.as_ref().is_some_and(|it| it.dents.is_some()));
        let cuts_skips = (has_dents || has_nested_skips(scanner))
            && scanner.lexemes.iter().any(|it| it.terminal.is_none() && it.has_action);
        self.tree.forest.language.start == language.start
            && !cuts_skips
            && !records.iter().any(is_obstacle)
    }

    fn leaves(&self) -> Vec<Leaf> {
        let forest = &*self.tree.forest;
        let leaf = |address| {
            let element = forest.element(address);
            let has_action = || {
                G::scanner().lexemes.get(usize::from(element.code)).is_some_and(|it| it.has_action)
            };
            let is_wanted =
                element.role() == Role::Token || element.role() == Role::Skip && has_action();
            is_wanted.then(|| (Match(element.code.into()), forest.span(address)))
        };
        forest.leaves(Address::default(), forest.root()).filter_map(leaf).collect()
    }
}

impl<'t, G: Lexicon<'t> + Lossless> TokenSource for OverTree<'t, G> {
    type Token = G::Token;
    type Location = usize;
    type Fault = Fault<LexError<G::Error>>;
    type Context = G::Context;

    const ASKS: bool = G::ASKS_PARSER;

    fn has_spans(&self) -> bool {
        true
    }

    #[inline(always)]
    fn next(
        &mut self,
        slot: &mut Option<G::Token>,
        parser: impl Outlook,
        context: &mut G::Context,
    ) -> Next<usize, Self::Fault> {
        self.lexed.next(slot, parser, context)
    }

    fn index(&self) -> usize {
        self.lexed.index()
    }

    fn refusal(&mut self) -> Refusal {
        self.lexed.refusal()
    }

    fn suspicion(&self, place: usize) -> Option<String> {
        self.lexed.suspicion(place)
    }

    fn has_ended(&self) -> bool {
        self.lexed.has_ended()
    }

    fn is_behind(&self) -> bool {
        self.lexed.is_behind()
    }

    fn catch_up(
        &mut self,
        index: usize,
        slot: &mut Option<G::Token>,
        context: &mut G::Context,
    ) -> Option<(Self::Fault, Range<usize>)> {
        self.lexed.catch_up(index, slot, context)
    }
}
