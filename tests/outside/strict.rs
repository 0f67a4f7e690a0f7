//! Grammars that use every option, in a crate that tolerates no lint.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]
#![deny(rust_2018_idioms, unreachable_pub, unused_qualifications, unused_results)]

extern crate alloc;

use alloc::{boxed::Box, string::String, vec::Vec};

/// A token.
pub enum Tok<'a> {
    /// A word.
    Word(&'a str),
    /// A number.
    Int(i64),
    /// Any other character.
    Punct(char),
}

/// A sum that is too large.
pub struct Overflow;

/// Sums, over tokens of the crate's own.
#[parser::grammar(
    algorithm = lalr,
    start = Expr,
    token = Tok<'_>,
    error = Overflow,
    context(uses: u32),
    expect = 1,
    expect_rr = 2,
    crate = parser,
)]
pub enum Sum {
    /// Conflicts with the last rule of `Expr`, before `+` and at the end.
    #[rule(Word => { *uses += 1; 1 })]
    Name(i64),
    /// An expression.
    #[rule(a:Expr "+" b:Expr => a.checked_add(b).ok_or(Overflow)?)]
    #[rule(Int)]
    #[rule(Name)]
    #[rule(Huge => return Err(Overflow))]
    #[rule(Word => 0)]
    Expr(i64),
    /// A word.
    Word,
    /// A number.
    Int(i64),
    /// A number past the limit.
    #[matches(Tok::Int(n) if *n > 1000)]
    Huge,
    /// `+`.
    #[token("+")]
    #[matches(Tok::Punct('+' | '&'))]
    Plus,
}

struct Private<T>(Vec<T>);

/// Lists, over generated tokens.
#[parser::grammar(crate = parser, token_derive(Clone, Debug))]
pub enum Lists<'a, T>
where
    T: From<&'a str>,
{
    /// The whole input.
    #[rule(items:Items => items.0)]
    All(Vec<T>),
    /// The items so far.
    #[rule(=> Private(Vec::new()))]
    #[rule(mut all:Items word:Word => { all.0.push(word.into()); all })]
    #[rule(Items ",")]
    Items(Private<T>),
    /// A word.
    Word(&'a str),
    /// `,`.
    #[token(",")]
    #[cfg(not(test))]
    Comma,
}

#[parser::grammar(crate = parser)]
#[left("-")]
#[precedence(Negate)]
enum Plain {
    #[rule(a:Expr "-" b:Expr => a - b)]
    #[rule("-" a:Expr %prec Negate => -a)]
    #[rule(text:Text boxed:Boxed Mark => i32::from(text.is_empty()) + *boxed)]
    #[rule(bytes:Large => i32::from(bytes[0]))]
    Expr(i32),
    #[rule()]
    #[rule(Text => ())]
    #[rule(Boxed => core::hint::spin_loop())]
    Mark,
    Text(String),
    Boxed(Box<i32>),
    Large([u8; 1000]),
    Unused,
    #[token("-")]
    Minus,
}

/// Whether a lone `-` parses.
#[must_use]
pub fn accepts_minus() -> bool {
    Plain::parse([PlainToken::Minus]).is_ok()
}

pub mod code;
pub mod table;
