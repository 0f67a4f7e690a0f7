//! What must hold of every lossless tree, and random series of edits to hold it against.

use fastrand::Rng;
use slr::ErrorKind;
use slr::lossless::{Kind, Node, Tree};
use std::ops::Range;

/// How many edits may pile up before they are all undone, one by one.
const MAX_PILE: usize = 6;

pub struct Editor<'a, K: Kind> {
    pub parse: fn(&str) -> Tree<K>,
    pub as_text: fn(&str) -> &K::Text,
    /// The verdict of the parser that does not recover.
    pub plain: fn(&str) -> Result<(), ErrorKind>,
    /// What is typed, besides pieces of the text.
    pub snippets: &'a [&'a str],
}

impl<K: Kind<Text: AsRef<[u8]>>> Editor<'_, K> {
    /// Makes `count` edits, and compares the tree with a new one after each. Gives the number of
    /// edits for which less than half of the text was read.
    pub fn check(&self, text: &str, seed: u64, count: usize) -> usize {
        let (mut text, mut rng) = (text.to_owned(), Rng::with_seed(seed));
        let mut tree = (self.parse)(&text);
        let (mut pile, mut is_undoing, mut local) = (Vec::new(), false, 0);
        for number in 0..count {
            is_undoing = !pile.is_empty() && (is_undoing || rng.usize(..MAX_PILE) < pile.len());
            let (range, inserted) = match is_undoing {
                true => pile.pop().unwrap(),
                false => self.random_edit(&text, pile.last(), &mut rng),
            };
            let context = format!("seed {seed}, edit {number}: {inserted:?} at {range:?}");
            if !is_undoing {
                let undone = range.start..range.start + inserted.len();
                pile.push((undone, text[range.clone()].to_owned()));
            }
            text.replace_range(range.clone(), &inserted);
            let read = tree.edit(range, (self.as_text)(&inserted)).unwrap();
            local += usize::from(2 * read.len() < text.len());
            assert_sound(&tree, &text, &context);
            assert_alike(&tree, &(self.parse)(&text), &context);
            match (self.plain)(&text) {
                Ok(()) => assert_eq!(tree.errors(), [], "{context}"),
                Err(ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd) => {
                    assert_ne!(tree.errors(), [], "{context}");
                }
                // An action or a token's value may have failed, and a tree has neither.
                Err(_) => {}
            }
        }
        local
    }

    /// Half of them are near the `last`, as typing is.
    fn random_edit(
        &self,
        text: &str,
        last: Option<&(Range<usize>, String)>,
        rng: &mut Rng,
    ) -> (Range<usize>, String) {
        let boundary = |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at));
        let piece = |start: usize, rng: &mut Rng| {
            let length = [0, 0, 1, 1, rng.usize(..12), rng.usize(..300)][rng.usize(..6)];
            boundary(start).unwrap()..boundary(start + length).unwrap()
        };
        let start = match (last, rng.usize(..20)) {
            (_, 0) => 0,
            (_, 1) => text.len(),
            (Some((range, _)), 10..) => (range.end + rng.usize(..200)).saturating_sub(100),
            _ => rng.usize(..=text.len()),
        };
        let inserted = match rng.usize(..3) {
            0 => self.snippets[rng.usize(..self.snippets.len())],
            1 => &text[piece(rng.usize(..=text.len()), rng)],
            _ => "",
        };
        (piece(start, rng), inserted.to_owned())
    }
}

/// The leaves spell `text`, children cover their parent, and all links lead both ways.
pub fn assert_sound<K: Kind<Text: AsRef<[u8]>>>(tree: &Tree<K>, text: &str, context: &str) {
    let root = tree.root();
    let spelled = Vec::from_iter(root.leaves().flat_map(|leaf| leaf.text().as_ref()).copied());
    assert!(spelled == text.as_bytes(), "the leaves do not spell the text: {context}");
    assert_eq!(root.span(), 0..text.len(), "{context}");
    for node in root.descendants() {
        let Range { start, end } = node.span();
        if node.is_leaf() {
            assert!(start == end || tree.leaf_at(start) == Some(node), "{context}");
            continue;
        }
        let (mut covered, mut previous) = (start, None);
        for child in node.children() {
            assert_eq!(child.span().start, covered, "{context}");
            assert!(child.parent() == Some(node), "{context}");
            assert!(child.previous_sibling() == previous, "{context}");
            (covered, previous) = (child.span().end, Some(child));
        }
        assert!(covered == end && node.last_child() == previous, "{context}");
    }
}

fn assert_alike<K: Kind>(edited: &Tree<K>, fresh: &Tree<K>, context: &str) {
    let facts = |node: Node<'_, K>| {
        let flags = (node.is_leaf(), node.is_missing(), node.is_error());
        (node.kind(), node.field(), node.span(), flags, node.children().count())
    };
    assert_eq!(edited.errors(), fresh.errors(), "{context}");
    for (one, other) in edited.root().descendants().zip(fresh.root().descendants()) {
        assert_eq!(facts(one), facts(other), "{context}");
    }
    assert!(edited == fresh, "{context}");
}
