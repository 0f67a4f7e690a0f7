//! The user's iterator or lexer as a source of tokens.

use super::guide::{Guide, Lexer};
use super::item::TokenItem;
use super::margin::Margin;
use super::token::{Classify, Next, Outlook, TokenSource};
use crate::recover::Mendable;
use core::marker::PhantomData;
use core::mem;

/// What gives the items for the tokens of `G`.
pub trait Supply<G: Classify> {
    /// One of them.
    type Item;

    /// Whether it asks the parser anything.
    const ASKS: bool;

    /// The next one.
    fn item(&mut self, parser: &mut impl Outlook) -> Option<Self::Item>;

    /// Where the last one stands in its line.
    fn margin(&self) -> Margin {
        Margin::Within
    }
}

/// An iterator.
pub struct Items<I>(pub I);

impl<G: Classify, I: Iterator> Supply<G> for Items<I> {
    type Item = I::Item;
    const ASKS: bool = false;

    #[inline(always)]
    fn item(&mut self, _: &mut impl Outlook) -> Option<I::Item> {
        self.0.next()
    }

    #[inline]
    fn margin(&self) -> Margin {
        Margin::from_hint(self.0.size_hint())
    }
}

/// A lexer written by hand.
pub struct Guided<X>(pub X);

impl<G: Classify, X: Lexer<Token = G::Token>> Supply<G> for Guided<X> {
    type Item = X::Item;
    const ASKS: bool = true;

    #[inline]
    fn item(&mut self, parser: &mut impl Outlook) -> Option<X::Item> {
        self.0.next_token(&mut Guide::new::<G>(parser))
    }
}

/// The items of `I`, classified by `G`.
pub struct Stream<G, I> {
    supply: I,
    index: usize,
    grammar: PhantomData<fn() -> G>,
}

impl<G, I> Stream<G, I> {
    /// A source that has given nothing yet.
    #[inline(always)]
    pub fn new(supply: I) -> Self {
        // The first item wraps it round to 0.
        Self { supply, index: usize::MAX, grammar: PhantomData }
    }
}

/// What `item` is, which has `index` others before it. Its token goes to the empty `slot`.
#[inline(always)]
pub(crate) fn classified<G: Classify, I: TokenItem<G::Token, G::Location>>(
    item: Option<I>,
    index: usize,
    slot: &mut Option<G::Token>,
    mut parser: impl Outlook,
) -> Next<G::Location, I::Fault> {
    let (next, token) = match item {
        None => (Next::End, None),
        Some(item) => match item.split(index) {
            Ok((token, span)) => {
                let class = G::classify(&token, |terminal| parser.can_take(terminal));
                (Next::Terminal(class, span), Some(token))
            }
            Err((fault, span)) => (Next::Fault(fault, span), None),
        },
    };
    // Written whole in every case, the slot needs no code to keep or to drop what it last held.
    mem::forget(mem::replace(slot, token));
    next
}

impl<G: Classify, I: Supply<G, Item: TokenItem<G::Token, G::Location>>> TokenSource
    for Stream<G, I>
{
    type Token = G::Token;
    type Location = G::Location;
    type Fault = <I::Item as TokenItem<G::Token, G::Location>>::Fault;
    type Context = G::Context;

    const ASKS: bool = G::ASKS || I::ASKS;

    #[inline(always)]
    fn has_spans(&self) -> bool {
        <I::Item as TokenItem<G::Token, G::Location>>::HAS_SPAN
    }

    #[inline(always)]
    fn next(
        &mut self,
        slot: &mut Option<G::Token>,
        mut parser: impl Outlook,
        _: &mut G::Context,
    ) -> Next<G::Location, Self::Fault> {
        self.index = self.index.wrapping_add(1);
        classified::<G, _>(self.supply.item(&mut parser), self.index, slot, parser)
    }

    #[inline(always)]
    fn index(&self) -> usize {
        self.index
    }

    #[inline]
    fn margin(&self) -> Margin {
        self.supply.margin()
    }
}

impl<G: Classify, I: Supply<G, Item: TokenItem<G::Token, G::Location>>> Mendable for Stream<G, I> {}
