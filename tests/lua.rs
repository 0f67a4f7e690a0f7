//! The Lua example: its tree, its command, and how it compares with `luac`.

#[path = "../examples/lua/ast.rs"]
mod ast;
#[path = "lua/command.rs"]
mod command;
#[path = "lua/editing.rs"]
mod editing;
#[path = "support/editing.rs"]
mod editor;
#[path = "../examples/lua/grammar.rs"]
mod grammar;
#[path = "lua/luac.rs"]
mod luac;
#[path = "support/typing/mod.rs"]
mod mishaps;
#[path = "lua/rates.rs"]
mod rates;
#[path = "support/slips/mod.rs"]
#[allow(dead_code, reason = "only the benchmark reads the times")]
mod slips;
#[path = "lua/tree.rs"]
mod tree;
#[path = "lua/typing.rs"]
mod typing;
