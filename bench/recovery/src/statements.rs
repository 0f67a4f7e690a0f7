//! The statements that the lossless trees and tree-sitter find.

use crate::grammar::{Lua, LuaKind};
use crate::typing::{Dialect, Statement};
use slr::lossless::{Kind, Tree, Visit};
use slr_python::{Arena, Kind as PythonKind};

pub const PYTHON: Dialect = Dialect {
    tokens: |text| {
        let tree = slr_python::lossless(text);
        let tokens =
            tree.root().leaves().filter(|it| !it.is_skipped() && !it.text().trim().is_empty());
        tokens.map(|leaf| leaf.span()).collect()
    },
    statements: in_python,
    is_valid: |text| slr_python::lossless(text).errors().is_empty(),
    closers: &[")", "]", "}"],
    half_typed: &[
        "if x:",
        "foo(a, ",
        "t = {",
        "if x and",
        "for i in ",
        "for k, v in t.items():",
        "while x:",
        "def f(a",
        "y =",
        "t.",
        "run(lambda: [",
        "print(\"a\" +",
    ],
};

pub fn is_python(text: &str) -> bool {
    slr_python::parse(text, &Arena::new()).is_ok()
}

fn in_tree<K: Kind>(tree: &Tree<K>, block: K, statements: &[K]) -> Vec<Statement> {
    let (mut found, mut depth) = (Vec::new(), 0);
    for visit in tree.root().walk() {
        match visit {
            Visit::Enter(node) if node.kind() == block => depth += 1,
            Visit::Leave(node) if node.kind() == block => depth -= 1,
            Visit::Enter(node) if statements.contains(&node.kind()) => {
                found.push((node.span(), depth))
            }
            _ => {}
        }
    }
    found
}

pub fn in_lua(text: &str) -> Vec<Statement> {
    in_tree(
        &Lua::parse_lossless(text.as_bytes()),
        LuaKind::Block,
        &[LuaKind::Stat, LuaKind::LastStat],
    )
}

pub fn in_python(text: &str) -> Vec<Statement> {
    use PythonKind::{Block, ClassDef, CompoundStatement, FunctionDef, SimpleStatement};
    in_tree(
        &slr_python::lossless(text),
        Block,
        &[SimpleStatement, CompoundStatement, FunctionDef, ClassDef],
    )
}

pub fn parser(language: impl Into<tree_sitter::Language>) -> tree_sitter::Parser {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&language.into()).expect("the grammar fits this tree-sitter");
    parser
}

/// Its statements are the named children of the root, of a block, or of an error there.
pub fn by_tree_sitter(language: impl Into<tree_sitter::Language>, text: &str) -> Vec<Statement> {
    let tree = parser(language).parse(text, None).expect("it has a language");
    let (mut found, mut pending) = (Vec::new(), vec![(tree.root_node(), 0, true)]);
    while let Some((node, depth, holds_statements)) = pending.pop() {
        for child in node.named_children(&mut node.walk()) {
            let is_block = child.kind() == "block";
            if holds_statements && !is_block && !child.is_extra() && !child.is_error() {
                found.push((child.byte_range(), depth));
            }
            pending.push((
                child,
                depth + usize::from(is_block),
                is_block || holds_statements && child.is_error(),
            ));
        }
    }
    found
}
