//! Lua's statements, as the example's typed tree has them.

use super::{Dialect, Statement};
use crate::ast::{Block, Expr, ExprKind, Field, StatKind};
use crate::grammar::{Lua, tokens};

pub const LUA: Dialect = Dialect {
    tokens: |text| tokens(text.as_bytes()).map(|(_, span)| span).collect(),
    statements,
    is_valid: |text| Lua::parse(tokens(text.as_bytes())).is_ok(),
    closers: &["end"],
    half_typed: &[
        "if x then",
        "foo(a, ",
        "local t = {",
        "if x and",
        "for i = 1, ",
        "for k, v in pairs(t) do",
        "while x do",
        "local function f(a",
        "local y =",
        "t.",
        "run(function()",
        "print(\"a\" ..",
    ],
};

pub fn statements(text: &str) -> Vec<Statement> {
    let mut found = Vec::new();
    if let Some(block) = Lua::parse_recovering(tokens(text.as_bytes())).value {
        in_block(&block, 0, &mut found);
    }
    found
}

fn in_block(block: &Block<'_>, depth: usize, found: &mut Vec<Statement>) {
    for stat in &block.stats {
        found.push((stat.span.clone(), depth));
        let (exprs, blocks): (Vec<&Expr<'_>>, Vec<&Block<'_>>) = match &stat.kind {
            StatKind::Assign { targets, values } => {
                (targets.iter().chain(values).collect(), vec![])
            }
            StatKind::Call(call) => (vec![call], vec![]),
            StatKind::Do(body) => (vec![], vec![body]),
            StatKind::While(it) | StatKind::Repeat(it) => (vec![&it.condition], vec![&it.body]),
            StatKind::If { branches, otherwise } => (
                branches.iter().map(|it| &it.condition).collect(),
                branches.iter().map(|it| &it.body).chain(otherwise).collect(),
            ),
            StatKind::NumericFor(it) => {
                ([&it.from, &it.to].into_iter().chain(&it.step).collect(), vec![&it.body])
            }
            StatKind::GenericFor(it) => (it.values.iter().collect(), vec![&it.body]),
            StatKind::Function { function, .. } | StatKind::LocalFunction(_, function) => {
                (vec![], vec![&function.body])
            }
            StatKind::Local { values, .. } | StatKind::Return(values) => {
                (values.iter().collect(), vec![])
            }
            StatKind::Empty | StatKind::Label(_) | StatKind::Break | StatKind::Goto(_) => continue,
        };
        exprs.into_iter().for_each(|expr| in_expr(expr, depth, found));
        blocks.into_iter().for_each(|block| in_block(block, depth + 1, found));
    }
}

fn in_expr(expr: &Expr<'_>, depth: usize, found: &mut Vec<Statement>) {
    let parts: Vec<&Expr<'_>> = match &expr.kind {
        ExprKind::Function(function) => return in_block(&function.body, depth + 1, found),
        ExprKind::Unary(_, only) | ExprKind::Parens(only) | ExprKind::Member(only, _) => vec![only],
        ExprKind::Binary(_, left, right) | ExprKind::Index(left, right) => vec![left, right],
        ExprKind::Call(call) => [&call.callee].into_iter().chain(&call.arguments).collect(),
        ExprKind::Table(fields) => fields.iter().flat_map(field_parts).collect(),
        _ => return,
    };
    parts.into_iter().for_each(|part| in_expr(part, depth, found));
}

fn field_parts<'t, 'a>(field: &'t Field<'a>) -> Vec<&'t Expr<'a>> {
    match field {
        Field::Keyed(key, value) => vec![key, value],
        Field::Named(_, value) | Field::Positional(value) => vec![value],
    }
}
