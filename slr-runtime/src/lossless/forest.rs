//! The chunks of a tree, and the ways from one element to another.

use super::element::{Element, FieldCode, Part, Role};
use super::kind::Anatomy;
use super::spine::{Address, Spine};
use crate::error::Error;
use crate::lexer::flaw_error;
use crate::recover::language::Language;
use crate::recover::log::Placed;
use crate::recover::script::{Event, Record};
use crate::recover::slips::{Slips, TextAtlas};
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::Range;

pub(super) struct Forest {
    pub language: Language,
    pub log: Vec<Placed>,
    /// One for each of those.
    pub parts: Vec<Arc<Part>>,
    spine: Spine,
}

impl Forest {
    pub fn new(
        language: Language,
        anatomy: &Anatomy,
        log: Vec<Placed>,
        parts: Vec<Arc<Part>>,
    ) -> Self {
        Self { language, spine: Spine::new(&parts, anatomy, language.phrases), log, parts }
    }

    #[inline]
    fn elements(&self, chunk: u32) -> &[Element] {
        &self.parts[chunk as usize].elements
    }

    #[inline]
    pub fn element(&self, address: Address) -> Element {
        self.elements(address.chunk)[address.at as usize]
    }

    fn last_in(&self, chunk: u32) -> Address {
        Address { chunk, at: self.elements(chunk).len() as u32 - 1 }
    }

    pub fn root(&self) -> Address {
        self.last_in(self.parts.len() as u32 - 1)
    }

    /// In postorder. It must not be the first.
    #[inline]
    pub fn previous(&self, Address { chunk, at }: Address) -> Address {
        if at > 0 { Address { chunk, at: at - 1 } } else { self.last_in(chunk - 1) }
    }

    /// In postorder.
    #[inline]
    pub fn next(&self, Address { chunk, at }: Address) -> Address {
        let is_last = at as usize + 1 == self.elements(chunk).len();
        if is_last { Address { chunk: chunk + 1, at: 0 } } else { Address { chunk, at: at + 1 } }
    }

    /// Its first descendant in postorder, or else itself.
    #[inline]
    pub fn first(&self, address: Address) -> Address {
        let element = self.element(address);
        if element.role() != Role::Crossing {
            return Address { at: element.first, ..address };
        }
        let crossings = &self.parts[address.chunk as usize].crossings;
        self.spine.start(address.chunk, crossings.partition_point(|it| it.at <= address.at) - 1)
    }

    #[inline]
    pub fn parent(&self, address: Address) -> Option<Address> {
        match self.element(address).parent.target() {
            Ok(at) => Some(Address { at, ..address }),
            Err(group) => self.spine.group(address.chunk, group).parent,
        }
    }

    pub fn field(&self, address: Address) -> FieldCode {
        let element = self.element(address);
        match (element.field(), element.parent.target()) {
            (FieldCode::OPEN, Err(group)) => self.spine.group(address.chunk, group).field,
            (field, _) => field,
        }
    }

    #[inline]
    fn end(&self, address: Address) -> usize {
        let placed = &self.log[address.chunk as usize];
        match self.element(address).end {
            // So ends the one leaf of a text that is too long.
            u32::MAX => placed.end(),
            end => placed.start + end as usize,
        }
    }

    #[inline]
    pub fn span(&self, address: Address) -> Range<usize> {
        let start = match self.first(address) {
            Address { chunk, at: 0 } => self.log[chunk as usize].start,
            first => self.end(self.previous(first)),
        };
        start..self.end(address)
    }

    /// The leaf that has the byte at `offset`.
    pub fn leaf_at(&self, offset: usize) -> Option<Address> {
        let chunk = self.log.partition_point(|placed| placed.end() <= offset);
        let within = offset - self.log.get(chunk)?.start;
        let is_before =
            |element: &Element| element.end != u32::MAX && element.end as usize <= within;
        Some(Address {
            chunk: chunk as u32,
            at: self.parts[chunk].elements.partition_point(is_before) as u32,
        })
    }

    /// The leaves from `first` up to and with `last`.
    pub fn leaves(&self, first: Address, last: Address) -> impl Iterator<Item = Address> + Clone {
        let all =
            core::iter::successors(Some(first), move |&it| (it < last).then(|| self.next(it)));
        all.filter(|&address| self.element(address).role().is_leaf())
    }

    pub fn records(&self) -> Vec<Record> {
        self.log.iter().flat_map(Placed::records).collect()
    }

    pub fn errors(&self) -> Vec<Error> {
        let records = self.records();
        if records.is_empty() {
            return Vec::new();
        }
        let is_item =
            |&leaf: &Address| !matches!(self.element(leaf).role(), Role::Skip | Role::Missing);
        let first = self.leaves(Address::default(), self.root()).find(is_item);
        let first = first.map_or(0, |leaf| self.span(leaf).start);
        let atlas = TextAtlas { first, token_at: &|start| self.token_at(start) };
        let fault = |record: &Record| match &record.event {
            Event::Flaw(flawed) => {
                Some(flaw_error::<Infallible, ()>(record, flawed, drop)?.filter_map(|()| None))
            }
            _ => None,
        };
        Slips::new(self.language, &records, &atlas)
            .among(records.iter().filter_map(fault).collect())
    }

    /// The index among the items, and the span, of the token that begins at `start`.
    fn token_at(&self, start: usize) -> (usize, Range<usize>) {
        let Some(leaf) = self.leaf_at(start) else { return (0, start..start) };
        let placed = &self.log[leaf.chunk as usize];
        let before = &self.elements(leaf.chunk)[..leaf.at as usize];
        let mut index = before.iter().filter(|element| element.role() == Role::Token).count();
        for record in &placed.chunk.records {
            let is_item =
                matches!(record.event, Event::Dropped(_) | Event::GivenUp(_) | Event::Flaw(_));
            index += usize::from(is_item && record.index <= index);
        }
        (placed.index + index, self.span(leaf))
    }
}
