//! A stack that starts in borrowed slots, such as a local array, and moves to the heap if it must.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;

/// Owns the slots of a stack that has outgrown its first ones. Each growth adds a link, because
/// the slots before it are still borrowed.
#[derive(Default)]
pub(crate) struct Spill<T> {
    slots: Vec<T>,
    next: Option<Box<Spill<T>>>,
}

impl<T> Spill<T> {
    /// The slots that the stack last moved to, if it moved.
    pub fn into_latest(mut self) -> Option<Vec<T>> {
        let mut latest = None;
        while let Some(next) = self.next {
            (latest, self) = (Some(self.slots), *next);
        }
        latest
    }
}

/// Slots past `len` must own nothing: they are overwritten without being dropped.
pub(crate) struct Stack<'a, T> {
    pub slots: &'a mut [T],
    pub len: usize,
    spill: Option<&'a mut Spill<T>>,
}

impl<'a, T: Default> Stack<'a, T> {
    #[inline(always)]
    pub fn new(slots: &'a mut [T], len: usize, spill: &'a mut Spill<T>) -> Self {
        Self { slots, len, spill: Some(spill) }
    }

    #[inline(always)]
    pub fn has_room(&self, count: usize) -> bool {
        count == 0 || self.len + (count - 1) < self.slots.len()
    }

    #[inline(always)]
    pub fn reserve(&mut self, count: usize) {
        if !self.has_room(count) {
            // By value, so that the fields can stay in registers.
            (self.slots, self.spill) = grow(mem::take(&mut self.slots), self.spill.take(), count);
        }
    }

    /// Makes the stack one longer, and returns its new top as it was left. There must be room.
    #[inline(always)]
    pub fn extend(&mut self) -> &mut T {
        let slot = &mut self.slots[self.len];
        self.len += 1;
        slot
    }

    /// There must be room.
    #[inline(always)]
    pub fn put(&mut self, item: T) {
        mem::forget(mem::replace(self.extend(), item));
    }

    #[inline(always)]
    pub fn push(&mut self, item: T) {
        self.reserve(1);
        self.put(item);
    }
}

#[cold]
#[inline(never)]
fn grow<'a, T: Default>(
    full: &mut [T],
    spill: Option<&'a mut Spill<T>>,
    least: usize,
) -> (&'a mut [T], Option<&'a mut Spill<T>>) {
    let Spill { slots, next } = spill.expect("each growth leaves a link for the next");
    let capacity = full.len() + full.len().max(least).max(16);
    slots.reserve_exact(capacity);
    slots.extend(full.iter_mut().map(mem::take));
    slots.resize_with(capacity, T::default);
    (slots, Some(next.insert(Box::default())))
}
