//! The shapes that the items of a token stream may have, and what becomes of a lexer's errors.

use crate::driver::Cause;
use crate::{Error, LexError};
use core::convert::Infallible;
use core::fmt::Display;
use core::ops::Range;

/// An item of a stream of tokens `T`, with locations `L`.
///
/// | item | as made by |
/// | --- | --- |
/// | `T` | an array of tokens |
/// | `(T, Range<L>)` | most lexers |
/// | `(L, T, L)` | a lexer written for LALRPOP |
/// | `(Result<T, E>, Range<L>)` | logos' `spanned()` |
/// | `Result<T, E>`, `Result<(T, Range<L>), E>`, `Result<(L, T, L), E>` | a lexer that can fail |
///
/// The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an item of a stream of `{T}`",
    note = "an item may be `T`, `(T, Range<usize>)`, `(usize, T, usize)`, a `Result` of one of \
            these, or `(Result<T, E>, Range<usize>)`",
    note = "to parse a token type of your own, name it: `#[slr::grammar(token = YourToken)]`",
    note = "tokens are taken by value: use `.into_iter()` or `.iter().cloned()`"
)]
pub trait TokenItem<T, L = usize>: Sized + Sealed<T, L> {
    #[doc(hidden)]
    type Fault;

    #[doc(hidden)]
    const HAS_SPAN: bool = true;

    #[doc(hidden)]
    fn split(self, index: usize) -> Split<T, L, Self::Fault>;
}

pub trait Sealed<T, L> {}

pub type Split<T, L, F> = Result<(T, Range<L>), (F, Option<Range<L>>)>;

/// The fault of a stream that cannot fail.
pub enum NoFault {}

/// A lexer's error.
pub struct Fault<E>(E);

impl<T> Sealed<T, usize> for T {}
impl<T> TokenItem<T> for T {
    type Fault = NoFault;
    const HAS_SPAN: bool = false;

    #[inline(always)]
    fn split(self, index: usize) -> Split<T, usize, NoFault> {
        Ok((self, index..index.wrapping_add(1)))
    }
}

impl<T, L> Sealed<T, L> for (T, Range<L>) {}
impl<T, L> TokenItem<T, L> for (T, Range<L>) {
    type Fault = NoFault;

    #[inline(always)]
    fn split(self, _: usize) -> Split<T, L, NoFault> {
        Ok(self)
    }
}

impl<T, L> Sealed<T, L> for (L, T, L) {}
impl<T, L> TokenItem<T, L> for (L, T, L) {
    type Fault = NoFault;

    #[inline(always)]
    fn split(self, _: usize) -> Split<T, L, NoFault> {
        Ok((self.1, self.0..self.2))
    }
}

impl<T, L, E> Sealed<T, L> for (Result<T, E>, Range<L>) {}
impl<T, L, E> TokenItem<T, L> for (Result<T, E>, Range<L>) {
    type Fault = Fault<E>;

    #[inline(always)]
    fn split(self, _: usize) -> Split<T, L, Fault<E>> {
        match self {
            (Ok(token), span) => Ok((token, span)),
            (Err(error), span) => Err((Fault(error), Some(span))),
        }
    }
}

impl<T, E> Sealed<T, usize> for Result<T, E> {}
impl<T, E> TokenItem<T> for Result<T, E> {
    type Fault = Fault<E>;
    const HAS_SPAN: bool = false;

    #[inline(always)]
    fn split(self, index: usize) -> Split<T, usize, Fault<E>> {
        (self.map(|token| (token, index..index.wrapping_add(1))))
            .map_err(|error| (Fault(error), None))
    }
}

impl<T, L, E> Sealed<T, L> for Result<(T, Range<L>), E> {}
impl<T, L, E> TokenItem<T, L> for Result<(T, Range<L>), E> {
    type Fault = Fault<E>;

    #[inline(always)]
    fn split(self, _: usize) -> Split<T, L, Fault<E>> {
        self.map_err(|error| (Fault(error), None))
    }
}

impl<T, L, E> Sealed<T, L> for Result<(L, T, L), E> {}
impl<T, L, E> TokenItem<T, L> for Result<(L, T, L), E> {
    type Fault = Fault<E>;

    #[inline(always)]
    fn split(self, _: usize) -> Split<T, L, Fault<E>> {
        (self.map(|(start, token, end)| (token, start..end))).map_err(|error| (Fault(error), None))
    }
}

/// A stream's fault that a grammar with `error = E` can report.
///
/// logos' default error is `()`. It is converted if `E` is `From<()>`, and otherwise left out.
#[diagnostic::on_unimplemented(
    message = "the lexer's error does not convert to the grammar's, `{E}`",
    note = "implement `From` for that conversion, or map the lexer's errors"
)]
pub trait ConvertsTo<E, Way, const FROM_UNIT: bool> {
    /// The fault as the grammar's error.
    fn convert(self) -> Option<E>;
}

impl<E, const FROM_UNIT: bool> ConvertsTo<E, Dropped, FROM_UNIT> for NoFault {
    fn convert(self) -> Option<E> {
        None
    }
}

impl<E> ConvertsTo<E, Dropped, false> for Fault<()> {
    fn convert(self) -> Option<E> {
        None
    }
}

impl<E: From<F>, F, const FROM_UNIT: bool> ConvertsTo<E, Kept, FROM_UNIT> for Fault<F> {
    fn convert(self) -> Option<E> {
        Some(self.0.into())
    }
}

impl<E, const FROM_UNIT: bool> ConvertsTo<E, Generated, FROM_UNIT> for Fault<LexError<E>> {
    fn convert(self) -> Option<E> {
        if let LexError::Action(error) = self.0 { Some(error) } else { None }
    }
}

/// `Ask::<E>::FROM_UNIT` tells whether `E` is `From<()>`: an inherent constant hides a trait's
/// only where its bounds hold.
pub struct Ask<E>(core::marker::PhantomData<E>);

impl<E: From<()>> Ask<E> {
    /// It is.
    pub const FROM_UNIT: bool = true;
}

/// The answer where the inherent one does not apply.
pub trait Otherwise {
    /// It is not.
    const FROM_UNIT: bool = false;
}

impl<E> Otherwise for Ask<E> {}

/// A stream's fault that a grammar without `error =` can report.
///
/// logos' default error is `()`, which says nothing and has no `Display`, so it is left out.
/// `Way` is inferred. It only keeps that case and the general one from overlapping.
#[diagnostic::on_unimplemented(
    message = "the lexer's error cannot be displayed",
    note = "implement `Display` for it, or name it with `#[slr::grammar(error = ...)]`"
)]
pub trait Keeps<Way> {
    /// The `E` of the parser's error.
    type Error;

    /// The value to keep.
    fn keep(self) -> Option<Self::Error>;
}

/// The way of a fault that has no value.
pub enum Dropped {}
pub enum Generated {}
pub enum Kept {}

impl Keeps<Dropped> for NoFault {
    type Error = Infallible;

    fn keep(self) -> Option<Infallible> {
        None
    }
}

impl Keeps<Dropped> for Fault<()> {
    type Error = Infallible;

    fn keep(self) -> Option<Infallible> {
        None
    }
}

impl Keeps<Generated> for Fault<LexError> {
    type Error = Infallible;

    fn keep(self) -> Option<Infallible> {
        None
    }
}

impl<E: Display> Keeps<Kept> for Fault<E> {
    type Error = E;

    fn keep(self) -> Option<E> {
        Some(self.0)
    }
}

/// The error of a grammar with `error = E`.
#[cold]
pub fn converted<E, F: ConvertsTo<E, Way, FROM_UNIT>, Way, L, const FROM_UNIT: bool>(
    error: Error<Cause<E, F>, L>,
) -> Error<E, L> {
    error.filter_map(|cause| match cause {
        Cause::Action(error) => Some(error),
        Cause::Lexer(fault) => fault.convert(),
    })
}

/// The error of a grammar whose actions cannot fail.
#[cold]
pub fn kept<F: Keeps<Way>, Way, L>(error: Error<Cause<Infallible, F>, L>) -> Error<F::Error, L> {
    error.filter_map(|Cause::Lexer(fault)| fault.keep())
}
