//! A shape as one plain rule for each of its forms. That adds no conflict, by definition.

use super::fields::Namings;
use super::shape::{Counting, Node, Row, Shape};
use crate::value::Build;
use slr_core::{PrecName, Symbol, TerminalId};

/// One form.
#[derive(Default)]
pub(super) struct Form {
    pub symbols: Vec<Symbol>,
    pub namings: Namings,
    /// Whether it leaves out an optional part or a list.
    pub has_omissions: bool,
    pub prec: Option<PrecName>,
    pub gives_way_to: Vec<TerminalId>,
}

/// Each form of `shape` with its value. An earlier part of a row changes more slowly.
pub(super) fn write_out(shape: &Shape) -> impl Iterator<Item = (Form, Build)> {
    (0..shape.forms).map(|number| {
        let mut form = Form::default();
        let value = form.append(shape, number);
        (form, value)
    })
}

impl Form {
    /// Appends the form of `shape` that has this `number`, and returns its value.
    fn append(&mut self, shape: &Shape, mut number: usize) -> Build {
        match &shape.node {
            &Node::Symbol { symbol, has_value } => {
                self.symbols.push(symbol);
                self.gives_way_to.clear();
                if symbol.terminal().is_some() {
                    self.prec = None;
                }
                if has_value { Build::Symbol(self.symbols.len() - 1) } else { Build::Unit }
            }
            Node::Row(row) => self.append_row(row, shape.forms, number),
            Node::Choice(alternatives) => {
                let mut at = 0;
                while number >= alternatives[at].forms {
                    number -= alternatives[at].forms;
                    at += 1;
                }
                self.has_omissions |= alternatives[at].places == 0;
                self.append(&alternatives[at], number)
            }
        }
    }

    fn append_row(&mut self, row: &Row, forms: usize, number: usize) -> Build {
        let mut stride = forms;
        let mut values = Vec::new();
        let mut bounds = vec![self.symbols.len()];
        for part in &row.parts {
            stride /= part.forms;
            values.push(self.append(part, number / stride % part.forms));
            bounds.push(self.symbols.len());
        }
        if row.prec.is_some() {
            self.prec.clone_from(&row.prec);
        }
        self.gives_way_to.extend(&row.gives_way_to);
        row.name_parts(&bounds, &mut self.namings);
        row.build(values, &bounds, Counting::Present)
    }
}
