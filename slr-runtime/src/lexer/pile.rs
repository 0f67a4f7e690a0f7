//! A stack that is cheap to clone and to compare, however deep. Recovery keeps one for each token.

// Some small processors have no `Arc`.
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use alloc::vec::Vec;

/// How many entries a layer has. A stack that is no deeper is a plain vector.
const LAYER: usize = 8;

#[derive(Clone)]
pub(super) struct Pile<T> {
    /// It is empty only if all is, and the layers under it are full.
    top: Vec<T>,
    under: Option<Shared<Pile<T>>>,
}

impl<T: Clone> Pile<T> {
    pub fn new() -> Self {
        Self { top: Vec::new(), under: None }
    }

    pub fn last(&self) -> Option<&T> {
        self.top.last()
    }

    pub fn push(&mut self, entry: T) {
        if self.top.len() == LAYER {
            self.under = Some(Shared::new(core::mem::replace(self, Self::new())));
        }
        self.top.push(entry);
    }

    pub fn pop(&mut self) -> Option<T> {
        let entry = self.top.pop();
        if self.top.is_empty()
            && let Some(under) = self.under.take()
        {
            *self = Shared::unwrap_or_clone(under);
        }
        entry
    }

    /// The entries, the last first.
    pub fn downwards(&self) -> impl Iterator<Item = &T> {
        let layers = core::iter::successors(Some(self), |layer| layer.under.as_deref());
        layers.flat_map(|layer| layer.top.iter().rev())
    }
}

impl<T: PartialEq> PartialEq for Pile<T> {
    fn eq(&self, other: &Self) -> bool {
        let (mut one, mut other) = (self, other);
        while one.top == other.top {
            match (&one.under, &other.under) {
                (Some(own), Some(theirs)) if Shared::ptr_eq(own, theirs) => return true,
                (Some(own), Some(theirs)) => (one, other) = (own, theirs),
                (own, theirs) => return own.is_none() && theirs.is_none(),
            }
        }
        false
    }
}

impl<T: Eq> Eq for Pile<T> {}

/// Without recursion.
impl<T> Drop for Pile<T> {
    fn drop(&mut self) {
        let mut under = self.under.take();
        while let Some(mut layer) = under.and_then(Shared::into_inner) {
            under = layer.under.take();
        }
    }
}
