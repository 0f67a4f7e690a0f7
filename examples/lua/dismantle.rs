//! Drops a tree without recursion. Even `1 + 1 + 1 + ...` is as deep as it is long.

use super::{Block, Expr, ExprKind, Field, Guarded, StatKind};
use std::mem::{replace, take};

/// What has been cut from the tree, and still has children.
#[derive(Default)]
struct Pile<'a> {
    exprs: Vec<ExprKind<'a>>,
    blocks: Vec<Vec<super::Stat<'a>>>,
}

impl Drop for Expr<'_> {
    fn drop(&mut self) {
        if has_children(&self.kind) {
            let mut pile = Pile::default();
            pile.open_expr(replace(&mut self.kind, ExprKind::Nil));
            pile.clear();
        }
    }
}

impl Drop for Block<'_> {
    fn drop(&mut self) {
        if !self.stats.is_empty() {
            let mut pile = Pile::default();
            pile.block(self);
            pile.clear();
        }
    }
}

fn has_children(kind: &ExprKind) -> bool {
    use ExprKind::*;
    !matches!(kind, Nil | Boolean(_) | Number(_) | String(_) | Varargs | Name(_))
}

impl<'a> Pile<'a> {
    fn clear(&mut self) {
        loop {
            while let Some(kind) = self.exprs.pop() {
                self.open_expr(kind);
            }
            let Some(stats) = self.blocks.pop() else { return };
            stats.into_iter().for_each(|stat| self.open_stat(stat.kind));
        }
    }

    fn expr(&mut self, expr: &mut Expr<'a>) {
        if has_children(&expr.kind) {
            self.exprs.push(replace(&mut expr.kind, ExprKind::Nil));
        }
    }

    fn block(&mut self, block: &mut Block<'a>) {
        self.blocks.push(take(&mut block.stats));
    }

    fn guarded(&mut self, guarded: &mut Guarded<'a>) {
        self.expr(&mut guarded.condition);
        self.block(&mut guarded.body);
    }

    fn open_expr(&mut self, mut kind: ExprKind<'a>) {
        use ExprKind::*;
        match &mut kind {
            Nil | Boolean(_) | Number(_) | String(_) | Varargs | Name(_) => {}
            Function(function) => self.block(&mut function.body),
            Parens(a) | Member(a, _) | Unary(_, a) => self.expr(a),
            Index(a, b) | Binary(_, a, b) => [a, b].into_iter().for_each(|it| self.expr(it)),
            Call(call) => {
                self.expr(&mut call.callee);
                call.arguments.iter_mut().for_each(|it| self.expr(it));
            }
            Table(fields) => fields.iter_mut().for_each(|field| match field {
                Field::Positional(value) | Field::Named(_, value) => self.expr(value),
                Field::Keyed(key, value) => [key, value].into_iter().for_each(|it| self.expr(it)),
            }),
        }
    }

    fn open_stat(&mut self, mut kind: StatKind<'a>) {
        use StatKind::*;
        match &mut kind {
            Empty | Label(_) | Break | Goto(_) => {}
            Assign { targets, values } => {
                targets.iter_mut().chain(values).for_each(|it| self.expr(it));
            }
            Local { values, .. } | Return(values) => values.iter_mut().for_each(|it| self.expr(it)),
            Call(call) => self.expr(call),
            Do(body) => self.block(body),
            While(guarded) | Repeat(guarded) => self.guarded(guarded),
            If { branches, otherwise } => {
                branches.iter_mut().for_each(|it| self.guarded(it));
                otherwise.iter_mut().for_each(|it| self.block(it));
            }
            NumericFor(it) => {
                let bounds = [&mut it.from, &mut it.to].into_iter().chain(&mut it.step);
                bounds.for_each(|it| self.expr(it));
                self.block(&mut it.body);
            }
            GenericFor(it) => {
                it.values.iter_mut().for_each(|it| self.expr(it));
                self.block(&mut it.body);
            }
            Function { function, .. } | LocalFunction(_, function) => {
                self.block(&mut function.body)
            }
        }
    }
}
