//! An open file, whose tree follows the client's changes.

use crate::grammar::{Lua, LuaKind};
use crate::lines::Lines;
use lsp_types::TextDocumentContentChangeEvent;
use slr::lossless::Tree;
use std::ops::Range;

pub struct Document {
    /// What the client has. The tree's text has spaces for the preamble, so offsets agree.
    text: String,
    tree: Tree<LuaKind>,
    lines: Lines,
}

impl Document {
    pub fn new(text: String) -> Self {
        let tree = Lua::parse_lossless(&masked(text.as_bytes(), preamble(&text)));
        Self { tree, lines: Lines::new(&text), text }
    }

    pub fn tree(&self) -> &Tree<LuaKind> {
        &self.tree
    }

    pub fn lines(&self) -> &Lines {
        &self.lines
    }

    /// The line such as `#!/bin/lua`, if the file starts with one.
    pub fn shebang(&self) -> Option<Range<usize>> {
        let end = preamble(&self.text);
        Some(self.text[..end].find('#')?..end)
    }

    pub fn change(&mut self, change: TextDocumentContentChangeEvent) {
        let Some(range) = change.range else {
            *self = Self::new(change.text);
            return;
        };
        let [start, end] = [range.start, range.end].map(|position| self.lines.offset(position));
        let removed = start.min(end)..start.max(end);
        let old_mask_reach = preamble(&self.text) + change.text.len();
        self.text.replace_range(removed.clone(), &change.text);
        self.lines = Lines::new(&self.text);
        self.edit_tree(removed, change.text.as_bytes());

        // The change may have made a preamble, or turned some of one into code.
        let hidden = preamble(&self.text);
        let reach = old_mask_reach.clamp(hidden, self.text.len());
        let head = masked(&self.text.as_bytes()[..reach], hidden);
        if !self.tree.text().starts_with(&head) {
            self.edit_tree(0..reach, &head);
        }
    }

    fn edit_tree(&mut self, removed: Range<usize>, inserted: &[u8]) {
        self.tree.edit(removed, inserted).expect("the two texts have the same length");
    }
}

/// The length of what Lua passes over: a byte order mark, and a first line that starts with `#`.
fn preamble(text: &str) -> usize {
    let rest = text.strip_prefix('\u{feff}').unwrap_or(text);
    if rest.starts_with('#') {
        text.find(['\n', '\r']).unwrap_or(text.len())
    } else {
        text.len() - rest.len()
    }
}

fn masked(text: &[u8], hidden: usize) -> Vec<u8> {
    let mut text = text.to_vec();
    text[..hidden].fill(b' ');
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_change_gives_what_opening_the_new_text_would() {
        for text in ["#!é x\nf()", "\u{feff}#!\rf()", "x=#t\n#u", ""] {
            let places = Vec::from_iter((0..=text.len()).filter(|&at| text.is_char_boundary(at)));
            for (index, &start) in places.iter().enumerate() {
                for &end in &places[index..] {
                    for inserted in ["", "#", "\n", "a", "\u{feff}"] {
                        check_change(text, start..end, inserted);
                    }
                }
            }
        }
    }

    fn check_change(text: &str, removed: Range<usize>, inserted: &str) {
        let opened =
            Document::new([&text[..removed.start], inserted, &text[removed.end..]].concat());
        let mut changed = Document::new(text.into());
        changed.change(TextDocumentContentChangeEvent {
            range: Some(changed.lines.range(removed)),
            range_length: None,
            text: inserted.into(),
        });
        assert_eq!(changed.text, opened.text);
        assert_eq!(format!("{:#}", changed.tree), format!("{:#}", opened.tree));
    }
}
