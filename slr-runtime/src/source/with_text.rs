//! Tokens from any lexer, together with the text that they were found in.

use super::input::{Input, Way};
use super::margin::Margin;
use super::token::{Classify, Next, Outlook, TokenSource};
use crate::recover::Mendable;
use core::ops::Range;

/// Tokens with the text that their spans point into, so that recovery can read its layout.
///
/// Every `parse` function takes one. A text or the tokens of a generated `lex` need none.
#[derive(Clone, Debug)]
pub struct WithText<'t, I> {
    tokens: I,
    text: &'t [u8],
}

impl<'t, I> WithText<'t, I> {
    /// The spans of `tokens` must count the bytes of `text`.
    pub fn new(tokens: I, text: &'t (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self { tokens, text: text.as_ref() }
    }
}

pub struct OfTokensWithText<Kind>(Kind);

#[diagnostic::do_not_recommend]
impl<'t, G, T, I, Kind, Fault, Telling> Input<G, T, (OfTokensWithText<Kind>, Fault, Telling)>
    for WithText<'t, I>
where
    G: Classify<Location = usize>,
    I: Input<G, T, (Kind, Fault, Telling)>,
    (Kind, Fault, Telling): Way<Fault = Fault>,
{
    type Source = Placed<'t, I::Source>;

    #[inline(always)]
    fn into_source(self) -> Self::Source {
        Placed { tokens: self.tokens.into_source(), text: self.text, last: None }
    }
}

/// A source that knows the margins of another's tokens.
pub struct Placed<'t, S> {
    tokens: S,
    text: &'t [u8],
    last: Option<Range<usize>>,
}

impl<S: TokenSource<Location = usize>> TokenSource for Placed<'_, S> {
    type Token = S::Token;
    type Location = usize;
    type Fault = S::Fault;
    type Context = S::Context;

    const ASKS: bool = S::ASKS;

    #[inline(always)]
    fn has_spans(&self) -> bool {
        self.tokens.has_spans()
    }

    #[inline(always)]
    fn next(
        &mut self,
        slot: &mut Option<S::Token>,
        parser: impl Outlook,
        context: &mut S::Context,
    ) -> Next<usize, S::Fault> {
        let next = self.tokens.next(slot, parser, context);
        self.last = match &next {
            Next::Terminal(_, span) => Some(span.clone()),
            Next::Fault(_, span) => span.clone(),
            Next::End => None,
        };
        next
    }

    #[inline(always)]
    fn index(&self) -> usize {
        self.tokens.index()
    }

    fn margin(&self) -> Margin {
        match self.last.clone() {
            Some(span) if self.has_spans() => Margin::of(self.text, span),
            _ => Margin::Within,
        }
    }
}

impl<S: TokenSource<Location = usize>> Mendable for Placed<'_, S> {}
