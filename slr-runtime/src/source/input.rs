//! What a `parse` function may be given.

use super::guide::Lexer;
use super::item::TokenItem;
use super::stream::{Guided, Items, Stream};
use super::token::Classify;
use crate::recover::Mendable;

/// How an input is read. It is inferred, and keeps the kinds of input from overlapping.
pub trait Way {
    /// What the input may fail with.
    type Fault;
    /// How that becomes the parser's error.
    type Telling;
}

impl<Kind, Fault, Telling> Way for (Kind, Fault, Telling) {
    type Fault = Fault;
    type Telling = Telling;
}

/// An input for the grammar `G`, whose tokens are `T`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a stream of `{T}`",
    label = "expected tokens of the type `{T}`",
    note = "if these are tokens of your own, name their type: `#[slr::grammar(token = YourToken)]`",
    note = "an item may be `T`, `(T, Range<usize>)`, `(usize, T, usize)`, a `Result` of one of \
            these, or `(Result<T, E>, Range<usize>)`",
    note = "tokens are taken by value: use `.into_iter()` or `.iter().cloned()`",
    note = "to parse text, the grammar needs a lexer: give it a `#[regex]` or a `#[skip]`, or the option `lexer`"
)]
pub trait Input<G: Classify, T, W: Way> {
    /// Its tokens.
    type Source: Mendable<Token = G::Token, Location = G::Location, Context = G::Context, Fault = W::Fault>;

    /// Begins to read it.
    fn into_source(self) -> Self::Source;
}

pub enum OfItems {}
pub enum OfLexer {}

#[diagnostic::do_not_recommend]
impl<G, T, I, Fault, Telling> Input<G, T, (OfItems, Fault, Telling)> for I
where
    G: Classify<Token = T>,
    I: IntoIterator<Item: TokenItem<T, G::Location, Fault = Fault>>,
{
    type Source = Stream<G, Items<I::IntoIter>>;

    #[inline(always)]
    fn into_source(self) -> Self::Source {
        Stream::new(Items(self.into_iter()))
    }
}

#[diagnostic::do_not_recommend]
impl<G, T, X, Fault, Telling> Input<G, T, (OfLexer, Fault, Telling)> for X
where
    G: Classify<Token = T>,
    X: Lexer<Token = T, Item: TokenItem<T, G::Location, Fault = Fault>>,
{
    type Source = Stream<G, Guided<X>>;

    #[inline(always)]
    fn into_source(self) -> Self::Source {
        Stream::new(Guided(self))
    }
}
