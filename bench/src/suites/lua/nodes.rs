//! Shorthands for the actions of `grammar.lalrpop`.

use super::ast::{BinaryOp, Expr, ExprKind};

#[inline]
pub fn expr(start: usize, kind: ExprKind<'_>, end: usize) -> Expr<'_> {
    Expr { kind, span: start..end }
}

#[inline]
pub fn binary<'a>(left: Expr<'a>, op: BinaryOp, right: Expr<'a>) -> Expr<'a> {
    let (start, end) = (left.span.start, right.span.end);
    expr(start, ExprKind::Binary(op, Box::new(left), Box::new(right)), end)
}
