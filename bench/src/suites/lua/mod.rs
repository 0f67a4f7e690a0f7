//! Builds the tree of the Lua example, with spans, from ready-made tokens.

#[path = "../../../../examples/lua/ast.rs"]
mod ast;
#[allow(dead_code)]
#[path = "../../../../examples/lua/grammar.rs"]
mod grammar;
mod input;
mod nodes;

use crate::harness::{self, Contestant, Digested, Mode};
use crate::report::Report;
use ast::Block;
use grammar::{Lua, LuaToken};

lalrpop_util::lalrpop_mod!(table, "/lua/table.rs");
lalrpop_util::lalrpop_mod!(ascent, "/lua/ascent.rs");

/// Fewer than elsewhere, since each tree is compared whole.
const TOKENS: usize = 500_000;

type Token = (usize, LuaToken<'static>, usize);

const CONTESTANTS: &[Contestant<[Token], Digested<Block<'static>>>] = &[
    ("slr", |tokens| Lua::parse(tokens.iter().copied()).ok().map(Digested)),
    ("lalrpop-table", |tokens| {
        table::BlockParser::new().parse(tokens.iter().copied()).ok().map(Digested)
    }),
    ("lalrpop-ascent", |tokens| {
        ascent::BlockParser::new().parse(tokens.iter().copied()).ok().map(Digested)
    }),
];

pub fn run(mode: &Mode) -> Result<Report, String> {
    let text = input::generate(TOKENS, super::SEED).leak();
    let token =
        |(token, span): (Result<_, _>, ast::Span)| Some((span.start, token.ok()?, span.end));
    let tokens: Vec<Token> =
        Lua::lex(text.as_bytes()).map(token).collect::<Option<_>>().ok_or("a bad token")?;
    harness::run(mode, tokens.as_slice(), tokens.len(), CONTESTANTS)
}
