//! Sorting, and small ordered sets and maps, at little cost in build time.
//!
//! Every user builds this crate. The standard library compiles its sort and its B-tree anew for
//! each type, which would be two fifths of all the code here. These share one sort and one search.

use std::cmp::Ordering;

/// The places `0..len`, in order. Equal ones keep theirs.
fn ranking(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..len).collect();
    places.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    places
}

/// Puts the element at `ranking[n]` at `n`, by swaps.
fn permute(mut ranking: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for first in 0..ranking.len() {
        let mut at = first;
        while ranking[at] != first {
            let from = std::mem::replace(&mut ranking[at], at);
            swap(at, from);
            at = from;
        }
        ranking[at] = at;
    }
}

/// As `binary_search`, given how the element at each place compares with the one sought.
fn search(len: usize, compare: &dyn Fn(usize) -> Ordering) -> Result<usize, usize> {
    let (mut low, mut high) = (0, len);
    while low < high {
        let middle = (low + high) / 2;
        match compare(middle) {
            Ordering::Less => low = middle + 1,
            Ordering::Greater => high = middle,
            Ordering::Equal => return Ok(middle),
        }
    }
    Err(low)
}

/// A stable sort.
pub(crate) trait Order<T> {
    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K);

    fn order(&mut self)
    where
        T: Ord;
}

impl<T> Order<T> for [T] {
    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        permute(ranking(self.len(), &|a, b| key(&self[a]).cmp(&key(&self[b]))), &mut |a, b| {
            self.swap(a, b)
        });
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        if self.len() > 1 {
            permute(ranking(self.len(), &|a, b| self[a].cmp(&self[b])), &mut |a, b| {
                self.swap(a, b)
            });
        }
    }
}

/// A set as a sorted list. Insertion takes linear time, so a large one is collected at once.
#[derive(Clone, Eq, Ord, PartialEq, PartialOrd)]
pub(crate) struct Set<T>(Vec<T>);

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Ord> Set<T> {
    fn find(&self, member: &T) -> Result<usize, usize> {
        search(self.0.len(), &|at| self.0[at].cmp(member))
    }

    pub fn contains(&self, member: &T) -> bool {
        self.find(member).is_ok()
    }

    /// Tells whether `member` was new.
    pub fn insert(&mut self, member: T) -> bool {
        let Err(at) = self.find(&member) else { return false };
        self.0.insert(at, member);
        true
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.0.iter().all(|member| other.contains(member))
    }

    pub fn retain(&mut self, keep: impl FnMut(&T) -> bool) {
        self.0.retain(keep);
    }
}

impl<T> std::ops::Deref for Set<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> IntoIterator for Set<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<T: Ord> From<Vec<T>> for Set<T> {
    fn from(mut members: Vec<T>) -> Self {
        members.order();
        members.dedup();
        Self(members)
    }
}

impl<T: Ord> FromIterator<T> for Set<T> {
    fn from_iter<I: IntoIterator<Item = T>>(members: I) -> Self {
        let mut list = Vec::new();
        for member in members {
            list.push(member);
        }
        list.into()
    }
}

/// A map as a list sorted by key.
#[derive(Clone)]
pub(crate) struct SortedMap<K, V>(pub Vec<(K, V)>);

impl<K, V> Default for SortedMap<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: Ord, V> SortedMap<K, V> {
    fn find(&self, key: &K) -> Result<usize, usize> {
        search(self.0.len(), &|at| self.0[at].0.cmp(key))
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        Some(&self.0[self.find(key).ok()?].1)
    }

    /// The value of `key`, which becomes `otherwise` if there was none.
    pub fn or_insert(&mut self, key: K, otherwise: V) -> &mut V {
        let at = match self.find(&key) {
            Ok(at) => at,
            Err(at) => {
                self.0.insert(at, (key, otherwise));
                at
            }
        };
        &mut self.0[at].1
    }

    pub fn or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        self.or_insert(key, V::default())
    }
}

#[cfg(test)]
mod tests {
    use super::{Order, Set, SortedMap};

    #[test]
    fn agrees_with_the_standard_library() {
        for len in 0..60u32 {
            let mut ours: Vec<_> =
                (0..len).map(|at| ((at + len).wrapping_mul(2_654_435_761) % 11, at)).collect();
            let (mut theirs, mut set, mut map) =
                (ours.clone(), Set::default(), SortedMap::default());
            for &(key, at) in &ours {
                assert_eq!(set.insert(key), *map.or_insert(key, at) == at);
            }
            ours.order_by(|it| it.0);
            theirs.sort_by_key(|it| it.0);
            assert_eq!(ours, theirs);
            theirs.dedup_by_key(|it| it.0);
            assert_eq!(map.0, theirs);
            assert!(set.iter().eq(theirs.iter().map(|it| &it.0)));
        }
    }
}
