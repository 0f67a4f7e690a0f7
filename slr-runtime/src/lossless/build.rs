//! The output that makes the elements.
//!
//! Skipped and dropped text waits until the token after it is shifted. By then every node has been
//! made that ends before it, so it becomes a child of the innermost node around both neighbours.

use super::element::{Crossing, Element, FieldCode, Link, Part, Role};
use super::kind::{Anatomy, Code, RuleNode};
use crate::lexer::{Change, Scanner};
use crate::recover::output::Output;
use crate::recover::reader::{Item, Match, Sort};
use crate::table::{NonterminalId, Phrases, RuleId, Shape, Table};
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

/// Text that waits for its place. It begins where the one before it ends.
#[derive(Clone, Copy)]
struct Pending {
    role: Role,
    code: u16,
    end: usize,
}

pub(super) struct Builder {
    table: &'static Table,
    phrases: &'static Phrases,
    anatomy: &'static Anatomy,
    /// The lexer, if a skip of it enters a mode, and how many such skips are open.
    nesting: Option<&'static Scanner>,
    open_skips: usize,
    /// The length of the byte-order mark.
    mark: usize,
    pub parts: Vec<Arc<Part>>,
    elements: Vec<Element>,
    crossings: Vec<Crossing>,
    /// For each level, its first element in this chunk.
    firsts: Vec<usize>,
    /// The least level whose symbol begins in this chunk.
    fresh: usize,
    /// Whether all that earlier chunks have of the symbol under that has its parent.
    is_adopted: bool,
    pending: Vec<Pending>,
    /// How many of those have been written.
    flushed: usize,
    /// The position of the chunk, and of the end of its last leaf.
    start: usize,
    written: usize,
    /// How many elements there were after the last leaf, and after the last that is not missing.
    solid: usize,
    real: usize,
}

/// The code of the skip that a byte-order mark is.
pub(super) const BYTE_ORDER_MARK: u16 = u16::MAX;

/// Whether a skip enters a mode, as the start of a nested comment does.
pub(super) fn has_nested_skips(scanner: &Scanner) -> bool {
    scanner.lexemes.iter().any(|it| it.terminal.is_none() && matches!(it.change, Change::Push(_)))
}

impl Builder {
    /// Makes one leaf of the skips from a `%push` to its `%pop`. Tells whether this one has joined it.
    #[inline(never)]
    fn joins_open_skip(&mut self, scanner: &Scanner, matched: Match, end: usize) -> bool {
        let last = self.pending[self.flushed..].last_mut().filter(|it| it.role == Role::Skip);
        let open = last.filter(|_| self.open_skips > 0).map(|last| last.end = end);
        let depth = open.map_or(0, |()| self.open_skips);
        self.open_skips = match scanner.lexemes.get(matched.0 as usize).map(|it| it.change) {
            Some(Change::Push(_)) => depth + 1,
            Some(Change::Pop) => depth.saturating_sub(1),
            _ => depth,
        };
        open.is_some()
    }

    pub fn new(
        table: &'static Table,
        phrases: &'static Phrases,
        anatomy: &'static Anatomy,
        scanner: &'static Scanner,
        mark: usize,
    ) -> Self {
        Self {
            table,
            phrases,
            anatomy,
            nesting: has_nested_skips(scanner).then_some(scanner),
            open_skips: 0,
            mark,
            parts: Vec::new(),
            elements: Vec::new(),
            crossings: Vec::new(),
            firsts: Vec::new(),
            fresh: 1,
            is_adopted: false,
            pending: Vec::new(),
            flushed: 0,
            start: 0,
            written: 0,
            solid: 0,
            real: 0,
        }
    }

    #[inline(always)]
    fn push_leaf(&mut self, role: Role, code: u16, end: usize, field: FieldCode) {
        self.written = end;
        self.elements.push(Element::new(role, code, self.elements.len(), end - self.start, field));
    }

    #[inline(always)]
    fn push_node(&mut self, role: Role, code: Code, first: usize, field: FieldCode) {
        self.elements.push(Element::new(role, code.0, first, self.written - self.start, field));
    }

    #[inline(always)]
    fn open(&mut self, slot: usize) {
        self.firsts.truncate(slot + 1);
        self.firsts.push(self.elements.len());
    }

    /// Whether the symbol under `slot` has a leaf, or there is none.
    #[inline(always)]
    fn solid_below(&self, slot: usize) -> bool {
        self.firsts[slot] < self.solid || slot < self.fresh
    }

    /// Writes what waits before `position`. What was dropped goes into a node with this `field`.
    fn flush(&mut self, position: usize, field: FieldCode) {
        let waiting = &self.pending[self.flushed..];
        let due = &waiting[..waiting.partition_point(|it| it.end <= position)];
        let last_dropped = due.iter().rposition(|it| it.role != Role::Skip);
        let (count, mut junk) = (due.len(), None);
        for at in 0..count {
            let Pending { role, code, end } = self.pending[self.flushed + at];
            if role != Role::Skip {
                junk.get_or_insert(self.elements.len());
            }
            // An indent may have taken its text.
            if end > self.written {
                self.push_leaf(role, code, end, FieldCode::NONE);
            }
            if let Some(first) = junk.filter(|_| Some(at) == last_dropped) {
                let node = Link::to(self.elements.len());
                for child in &mut self.elements[first..] {
                    child.parent = node;
                }
                self.push_node(Role::Junk, Code::error(self.table), first, field);
            }
        }
        self.flushed += count;
        match self.pending.get(self.flushed) {
            Some(&Pending { role, code, .. }) if self.written < position => {
                self.push_leaf(role, code, position, FieldCode::NONE);
            }
            Some(_) => {}
            None => {
                self.pending.clear();
                self.flushed = 0;
            }
        }
    }

    /// The same before a symbol in `slot`. Empty symbols just under it move past what is written,
    /// since they may begin a node, and no node begins with a skip.
    #[inline(never)]
    fn flush_before(&mut self, slot: usize, position: usize) {
        let is_empty = |&level: &usize| !self.solid_below(level);
        let (lowest, before) = ((0..=slot).rev().take_while(is_empty).last(), self.elements.len());
        self.flush(position, FieldCode::NONE);
        let added = self.elements.len() - before;
        if added == 0 {
            return;
        }
        let first = lowest.map_or(before, |level| self.firsts[level]);
        let end = (self.written - self.start) as u32;
        let (empty, written) = self.elements[first..].split_at_mut(before - first);
        let distances =
            [(&mut *empty, added as isize), (written, first as isize - before as isize)];
        for (elements, distance) in distances {
            for element in elements {
                element.first = element.first.wrapping_add_signed(distance as i32);
                if let Ok(parent) = element.parent.target() {
                    element.parent = Link::to((parent as usize).wrapping_add_signed(distance));
                }
            }
        }
        for element in empty {
            element.end = end;
        }
        self.elements[first..].rotate_right(added);
        for level in lowest.unwrap_or(slot + 1)..=slot {
            self.firsts[level] += added;
        }
        self.real = first + added;
        self.solid = self.real;
    }

    #[inline(never)]
    fn shift_other(&mut self, slot: usize, item: &Item) {
        if Some(item.terminal) == self.table.error_symbol {
            return self.shift_error(slot, item.start);
        }
        self.flush_before(slot, item.start);
        self.open(slot);
        let end = item.end.max(self.written);
        match item.sort {
            Sort::Added => {
                self.push_leaf(Role::Missing, item.terminal.0 as u16, end, FieldCode::OPEN)
            }
            Sort::Flaw => self.push_leaf(Role::Flaw, item.terminal.0 as u16, end, FieldCode::OPEN),
            _ => self.push_leaf(Role::Token, item.matched.0 as u16, end, FieldCode::OPEN),
        }
        self.solid = self.elements.len();
        if item.sort != Sort::Added {
            self.real = self.solid;
        }
    }

    /// Makes what was dropped before `position` the symbol `error`.
    fn shift_error(&mut self, slot: usize, position: usize) {
        let waiting = &self.pending[self.flushed..];
        let skips = waiting.iter().take_while(|it| it.role == Role::Skip && it.end <= position);
        self.flush_before(slot, skips.last().map_or(self.written, |last| last.end));
        self.open(slot);
        let first = self.elements.len();
        self.flush(position, FieldCode::OPEN);
        if self.elements.len() == first {
            self.push_node(Role::Junk, Code::error(self.table), first, FieldCode::OPEN);
        }
        self.solid = self.elements.len();
        self.real = self.solid;
    }

    /// Joins the symbols from `level` up, of which there are `count`.
    #[inline(always)]
    fn join(&mut self, rule: Option<RuleId>, node: RuleNode, level: usize, count: usize) {
        let (length, mut at) = (self.elements.len(), self.elements.len());
        let parent = if node.kind.is_some() { Link::to(length) } else { Link::NONE };
        let fields = node.fields.map_or(&[][..], |start| &self.anatomy.fields[start as usize..]);
        for place in (0..count).rev() {
            let (first, field) =
                (self.firsts[level + place], FieldCode(fields.get(place).copied().unwrap_or(0)));
            if node.kind.is_some() || field != FieldCode::OPEN {
                while at > first {
                    let child = &mut self.elements[at - 1];
                    child.parent = parent;
                    child.name(field);
                    at = child.first as usize;
                }
            }
            at = first;
        }
        let mut role = Role::Node;
        if level < self.fresh {
            role = Role::Crossing;
            self.cross(rule, node.kind.is_some(), fields.first().is_some_and(|&it| it != 0), level);
        }
        if let Some(kind) = node.kind {
            self.push_node(role, Code(kind), at, FieldCode::OPEN);
        }
    }

    #[inline(never)]
    fn cross(&mut self, rule: Option<RuleId>, makes_node: bool, names_first: bool, level: usize) {
        let reaches_further = level + 1 < self.fresh;
        if reaches_further || !self.is_adopted && (makes_node || names_first) {
            self.crossings.push(Crossing {
                level,
                rule,
                at: self.elements.len() as u32,
                makes_node,
            });
        }
        self.is_adopted = makes_node || self.is_adopted && !reaches_further;
        self.fresh = level + 1;
    }

    /// A phrase that has nothing but missing tokens becomes one leaf, of the outermost kind.
    #[cold]
    fn reduce_after_missing(&mut self, rule: RuleId, depth: usize) -> Shape {
        let rule = self.table.without_shortcut(rule);
        let shape = self.table.shape(rule);
        let level = depth + 1 - shape.frames as usize;
        let is_missing =
            level >= self.fresh && (self.real..self.solid).contains(&self.firsts[level]);
        if is_missing && self.phrases.name(NonterminalId(shape.head)).is_some() {
            self.elements.truncate(self.firsts[level]);
            let code = Code::of_nonterminal(self.table, shape.head);
            self.push_leaf(Role::Missing, code.0, self.written, FieldCode::OPEN);
            self.solid = self.elements.len();
        } else {
            self.join(
                Some(rule),
                self.anatomy.rules[rule.0 as usize],
                level,
                shape.frames as usize,
            );
        }
        shape
    }

    fn end_part(&mut self, depth: usize) {
        let mut at = self.elements.len();
        for level in (self.fresh - 1..=depth).rev() {
            while at > self.firsts[level] {
                let root = &mut self.elements[at - 1];
                root.parent = Link::outside(level + 1 - self.fresh);
                at = root.first as usize;
            }
        }
        self.parts.push(Arc::new(Part {
            elements: self.elements.as_slice().into(),
            crossings: self.crossings.as_slice().into(),
            symbols: self.firsts[self.fresh..depth + 1].iter().map(|&first| first as u32).collect(),
        }));
    }
}

impl Output for Builder {
    #[inline(always)]
    fn skip(&mut self, matched: Match, span: Range<usize>) {
        if !self.nesting.is_some_and(|scanner| self.joins_open_skip(scanner, matched, span.end)) {
            self.pending.push(Pending { role: Role::Skip, code: matched.0 as u16, end: span.end });
        }
    }

    fn leave_out(&mut self, item: &Item) {
        let (role, code) = match item.sort {
            _ if !item.has_text() => return,
            Sort::Flaw => (Role::Flaw, Code::error(self.table).0),
            _ => (Role::Dropped, item.matched.0 as u16),
        };
        self.pending.push(Pending { role, code, end: item.end });
    }

    #[inline(always)]
    fn shift(&mut self, slot: usize, item: &Item) {
        if item.sort != Sort::Token {
            return self.shift_other(slot, item);
        }
        match *self.pending {
            [] => {}
            [Pending { role: Role::Skip, code, end }]
                if end == item.start && end > self.written && self.solid_below(slot) =>
            {
                self.push_leaf(Role::Skip, code, end, FieldCode::NONE);
                self.pending.clear();
            }
            _ => self.flush_before(slot, item.start),
        }
        self.open(slot);
        self.push_leaf(Role::Token, item.matched.0 as u16, item.end, FieldCode::OPEN);
        self.solid = self.elements.len();
        self.real = self.solid;
    }

    #[inline(always)]
    fn open_empty(&mut self, slot: usize) {
        self.open(slot);
    }

    #[inline(always)]
    fn reduce(&mut self, table: &Table, rule: RuleId, depth: usize) -> Shape {
        if self.solid > self.real {
            return self.reduce_after_missing(rule, depth);
        }
        let shape = table.shape(rule);
        let (level, count) = (depth + 1 - shape.frames as usize, shape.frames as usize);
        if let Some(&node) = self.anatomy.rules.get(rule.0 as usize)
            && (node.kind.is_some() || node.fields.is_some() || level + 1 < self.fresh)
        {
            self.join(Some(rule), node, level, count);
        }
        shape
    }

    fn finish(&mut self, depth: usize) {
        self.flush(usize::MAX, FieldCode::NONE);
        self.join(None, RuleNode { kind: Some(Code::ROOT.0), fields: None }, 0, depth + 1);
        self.end_part(0);
    }

    fn cut(&mut self, position: usize, depth: usize) {
        self.end_part(depth);
        self.resume(self.parts.len(), position, depth);
    }

    fn resume(&mut self, chunks: usize, position: usize, depth: usize) {
        self.parts.truncate(chunks);
        self.elements.clear();
        self.crossings.clear();
        self.firsts.clear();
        self.firsts.resize(depth + 1, 0);
        self.pending.clear();
        self.flushed = 0;
        self.open_skips = 0;
        self.fresh = depth + 1;
        self.is_adopted = false;
        self.start = position;
        self.written = position;
        self.solid = 0;
        self.real = 0;
        if position < self.mark {
            self.pending.push(Pending { role: Role::Skip, code: BYTE_ORDER_MARK, end: self.mark });
        }
    }
}
