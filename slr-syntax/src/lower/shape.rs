//! A part of a rule as a tree, with its lists and inline rules resolved.
//!
//! It stands for a finite set of plain sequences of symbols, called its *forms*.

use super::fields::{Naming, Namings};
use super::positions::{Neighbour, Rank, locate};
use crate::value::{Build, Combiner, Step};
use slr_core::{PrecName, Symbol, TerminalId};
use std::cmp::Reverse;
use std::ops::Range;
use std::rc::Rc;

/// Inline rules share their trees, so a short grammar can stand for a vast one. The sizes here
/// stop at `usize::MAX`, and are looked at before any walk.
pub(super) struct Shape {
    pub node: Node,
    pub forms: usize,
    /// How many of the forms are empty.
    pub empty_forms: usize,
    /// How many symbols it has as written.
    pub places: usize,
    /// How many nodes it has.
    pub nodes: usize,
    /// How many symbols and actions its forms have in all.
    pub size_written_out: usize,
    pub depth: usize,
    /// Whether a position in it may have no symbol beside it.
    pub has_drift: bool,
}

pub(super) enum Node {
    Symbol { symbol: Symbol, has_value: bool },
    Row(Row),
    Choice(Vec<Rc<Shape>>),
}

/// Parts that follow one another.
pub(super) struct Row {
    pub parts: Vec<Rc<Shape>>,
    /// That of each part. It may be cut short.
    pub ranks: Vec<Rank>,
    /// What it calls some of them, each with its number.
    pub namings: Vec<(usize, Naming)>,
    pub combiner: Combiner,
    pub operands: Vec<Operand>,
    /// `%prec`. It holds for the rule that this ends up in, unless a terminal follows.
    pub prec: Option<PrecName>,
    /// `%shift`. It holds unless a symbol follows.
    pub gives_way_to: Vec<TerminalId>,
}

/// What the places of a row count.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Counting {
    /// The symbols of one form.
    Present,
    /// All those that it may have.
    Possible,
}

/// What a row does with its parts. Each part is in one `Value` or `Skip`, in order.
#[derive(Clone)]
pub(super) enum Operand {
    /// The value of this part goes to the combiner.
    Value(usize),
    /// The actions of this part run, and its value is dropped.
    Skip(usize),
    /// The span of these parts goes to the combiner.
    Span(Range<usize>),
}

impl Row {
    /// Combines the values of the `parts` that are `wanted`.
    pub fn new(parts: Vec<Rc<Shape>>, combiner: Combiner, wanted: impl Fn(usize) -> bool) -> Self {
        let operand = |at| if wanted(at) { Operand::Value(at) } else { Operand::Skip(at) };
        let operands = (0..parts.len()).map(operand).collect();
        Self {
            parts,
            ranks: Vec::new(),
            namings: Vec::new(),
            combiner,
            operands,
            prec: None,
            gives_way_to: Vec::new(),
        }
    }

    /// Adds what it calls its parts, given the place at which each begins and the last ends.
    pub fn name_parts(&self, bounds: &[usize], namings: &mut Namings) {
        for (part, naming) in &self.namings {
            namings.push((bounds[*part]..bounds[part + 1], naming.clone()));
        }
    }

    fn is_position(&self) -> bool {
        matches!(self.combiner, Combiner::Position(_))
    }

    /// Its value, given those of its parts, and the place at which each begins and the last ends.
    pub fn build(&self, mut parts: Vec<Build>, bounds: &[usize], counting: Counting) -> Build {
        self.anchor_positions(&mut parts, bounds, counting);
        let early = self.take_early(&mut parts);
        let mut take = |at: usize| std::mem::replace(&mut parts[at], Build::Unit);
        let mut steps = Vec::new();
        for operand in &self.operands {
            match operand {
                Operand::Value(at) => steps.push(Step::Keep(take(*at))),
                Operand::Skip(at) => take(*at).discard(&mut steps),
                Operand::Span(parts) => {
                    steps.push(Step::Keep(Build::Span(bounds[parts.start]..bounds[parts.end])));
                }
            }
        }
        let value = Build::combine(self.combiner, steps);
        if early.is_empty() { value } else { Build::Early(early, Box::new(value)) }
    }

    fn rank(&self, at: usize) -> Rank {
        self.ranks.get(at).copied().unwrap_or_default()
    }

    /// The values with actions, the highest rank first, unless that is their order already.
    fn take_early(&self, values: &mut [Build]) -> Vec<(usize, Build)> {
        let order = |at: &usize| Reverse(self.rank(*at));
        if self.ranks.iter().all(|&rank| rank == Rank::default()) {
            return Vec::new();
        }
        let mut acting: Vec<usize> =
            (0..values.len()).filter(|&at| values[at].has_action()).collect();
        if acting.is_sorted_by_key(order) {
            return Vec::new();
        }
        acting.sort_by_key(order);
        let take = |at: usize| {
            let is_kept =
                self.operands.iter().any(|it| matches!(it, Operand::Value(own) if *own == at));
            let value = std::mem::replace(&mut values[at], Build::Made(at));
            if is_kept {
                return (at, value);
            }
            let mut steps = Vec::new();
            value.discard(&mut steps);
            (at, Build::combine(Combiner::Tuple, steps))
        };
        acting.into_iter().map(take).collect()
    }

    fn anchor_positions(&self, values: &mut [Build], bounds: &[usize], counting: Counting) {
        if !self.parts.iter().any(|part| part.has_drift) {
            return;
        }
        let neighbour = |(at, part): (usize, &Rc<Shape>)| Neighbour {
            places: bounds[at]..bounds[at + 1],
            may_be_absent: counting == Counting::Possible && part.empty_forms > 0,
            rank: self.rank(at),
        };
        let row: Vec<Neighbour> = self.parts.iter().enumerate().map(neighbour).collect();
        for (at, value) in values.iter_mut().enumerate().filter(|(at, _)| self.parts[*at].has_drift)
        {
            value.anchor(&|side| locate(&row, at, side));
        }
    }
}

fn sum(shapes: &[Rc<Shape>], measure: impl Fn(&Shape) -> usize) -> usize {
    shapes.iter().fold(0, |sum, shape| sum.saturating_add(measure(shape)))
}

fn product(shapes: &[Rc<Shape>], measure: impl Fn(&Shape) -> usize) -> usize {
    shapes.iter().fold(1, |product, shape| product.saturating_mul(measure(shape)))
}

fn depth_over(shapes: &[Rc<Shape>]) -> usize {
    1 + shapes.iter().map(|shape| shape.depth).max().unwrap_or(0)
}

impl Shape {
    pub fn symbol(symbol: Symbol, has_value: bool) -> Rc<Self> {
        Rc::new(Self {
            node: Node::Symbol { symbol, has_value },
            forms: 1,
            empty_forms: 0,
            places: 1,
            nodes: 1,
            size_written_out: 1,
            depth: 1,
            has_drift: false,
        })
    }

    /// No symbol, and the value that `combiner` makes of nothing.
    pub fn empty(combiner: Combiner) -> Rc<Self> {
        Self::row(Row::new(Vec::new(), combiner, |_| false))
    }

    pub fn row(row: Row) -> Rc<Self> {
        let parts = &*row.parts;
        let forms = product(parts, |part| part.forms);
        let symbols = sum(parts, |part| part.size_written_out.saturating_mul(forms / part.forms));
        let actions = if let Combiner::Action(_) = row.combiner { forms } else { 0 };
        let empty_forms = product(parts, |part| part.empty_forms);
        let has_position = row.is_position() || parts.iter().any(|part| part.has_drift);
        Rc::new(Self {
            forms,
            empty_forms,
            has_drift: has_position && empty_forms > 0,
            places: sum(parts, |part| part.places),
            nodes: sum(parts, |part| part.nodes).saturating_add(1),
            size_written_out: symbols.saturating_add(actions),
            depth: depth_over(parts),
            node: Node::Row(row),
        })
    }

    /// Any one of `alternatives`, of which there must be one at least.
    pub fn choice(mut alternatives: Vec<Rc<Self>>) -> Rc<Self> {
        if alternatives.len() == 1 {
            return alternatives.remove(0);
        }
        Rc::new(Self {
            forms: sum(&alternatives, |it| it.forms),
            empty_forms: sum(&alternatives, |it| it.empty_forms),
            places: sum(&alternatives, |it| it.places),
            nodes: sum(&alternatives, |it| it.nodes).saturating_add(1),
            size_written_out: sum(&alternatives, |it| it.size_written_out),
            depth: depth_over(&alternatives),
            has_drift: alternatives.iter().any(|it| it.has_drift),
            node: Node::Choice(alternatives),
        })
    }

    /// Whether it is a row of bare symbols and positions.
    pub fn is_plain(&self) -> bool {
        let is_symbol = |part: &Rc<Self>| match &part.node {
            Node::Symbol { .. } => true,
            Node::Row(row) => row.is_position(),
            Node::Choice(_) => false,
        };
        matches!(&self.node, Node::Row(row) if row.parts.iter().all(is_symbol))
    }

    /// `shape`, with its actions but without its value.
    pub fn without_value(shape: Rc<Self>) -> Rc<Self> {
        Self::row(Row::new(vec![shape], Combiner::Tuple, |_| false))
    }
}
