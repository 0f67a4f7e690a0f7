//! The time and memory of the lossless tree, beside tree-sitter's.

use crate::files;
use crate::grammar::Lua;
use crate::statements::{is_python, parser};
use crate::typing::lua::LUA;
use fastrand::Rng;
use slr::lossless::{Kind, Tree};
use std::hint::black_box;
use std::ops::Range;
use std::process::Command;
use std::time::{Duration, Instant};
use tree_sitter::{InputEdit, Language, Point};

pub const CHILD: &str = "memory-row";
const ROUNDS: usize = 5;
const EDITS: usize = 1000;
const SIZES: [usize; 3] = [94_000, 1_000_000, 10_000_000];
/// tree-sitter is given only so many edits of a larger text than this.
const PEER_SIZE: usize = 1_000_000;
const PEER_EDITS_OF_LARGER: usize = 20;

/// One language, for both parsers.
pub struct Subject<K: Kind> {
    name: &'static str,
    files: Vec<String>,
    parse: fn(&str) -> Tree<K>,
    as_text: fn(&str) -> &K::Text,
    peer: Language,
    /// What goes before and after each file, so that several make one.
    wrapping: [&'static str; 2],
}

pub fn lua(folders: &[&str]) -> Subject<crate::grammar::LuaKind> {
    Subject {
        name: "lua",
        files: files::under(folders, "lua", LUA.is_valid),
        parse: |text| Lua::parse_lossless(text.as_bytes()),
        as_text: str::as_bytes,
        peer: tree_sitter_lua::LANGUAGE.into(),
        wrapping: ["do\n", "\nend\n"],
    }
}

pub fn python(folders: &[&str]) -> Subject<slr_python::Kind> {
    Subject {
        name: "python",
        files: files::under(folders, "py", is_python),
        parse: slr_python::lossless,
        as_text: |text| text,
        peer: tree_sitter_python::LANGUAGE.into(),
        wrapping: ["", "\n"],
    }
}

fn timed<T>(work: impl FnOnce() -> T) -> (Duration, T) {
    let start = Instant::now();
    let result = black_box(work());
    (start.elapsed(), result)
}

impl<K: Kind> Subject<K> {
    pub fn report(&self, folders: &[&str]) {
        let bytes: usize = self.files.iter().map(String::len).sum();
        let mut peer = parser(self.peer.clone());
        let mut best = [Duration::MAX; 2];
        for _ in 0..ROUNDS {
            let ours =
                timed(|| self.files.iter().for_each(|text| drop(black_box((self.parse)(text)))));
            let theirs = timed(|| {
                self.files.iter().for_each(|text| drop(black_box(peer.parse(text, None))))
            });
            best = [best[0].min(ours.0), best[1].min(theirs.0)];
        }
        let [ours, theirs] = best.map(|time| bytes as f64 / 1e6 / time.as_secs_f64());
        println!("{} files, {bytes} bytes", self.files.len());
        println!(
            "full parse: {ours:.1} MB/s, tree-sitter {theirs:.1} MB/s: {:.2} times as fast",
            ours / theirs
        );

        let [ours, theirs] = ["slr", "tree-sitter"].map(|who| {
            let output = Command::new(std::env::current_exe().unwrap())
                .args([CHILD, self.name, who])
                .args(folders)
                .output();
            String::from_utf8(output.unwrap().stdout).unwrap()
        });
        println!("memory for each byte: {}, tree-sitter {}", ours.trim(), theirs.trim());

        println!("| text | median | 99% | tree-sitter's median | its 99% | medians' ratio |");
        println!("| --- | --- | --- | --- | --- | --- |");
        for size in SIZES {
            self.edit_row(&self.joined(size));
        }
    }

    /// How much the resident memory grows for the trees of all the files. Ours hold the text too.
    pub fn memory(&self, who: &str) {
        let (mut peer, before) =
            (parser(self.peer.clone()), crate::growth::status_in_kib("VmRSS:"));
        let ours =
            Vec::from_iter(self.files.iter().filter(|_| who == "slr").map(|it| (self.parse)(it)));
        let theirs = Vec::from_iter(
            self.files.iter().filter(|_| who != "slr").map(|it| peer.parse(it, None)),
        );
        let grown = crate::growth::status_in_kib("VmRSS:") - before;
        println!(
            "{:.1}",
            1024.0 * grown as f64 / self.files.iter().map(String::len).sum::<usize>() as f64
        );
        black_box((ours, theirs));
    }

    /// Files at random, up to about `size`.
    fn joined(&self, size: usize) -> String {
        let (mut text, mut rng) = (String::new(), Rng::with_seed(1));
        while text.len() < size {
            let file = &self.files[rng.u32(..self.files.len() as u32) as usize];
            if text.len() + file.len() < size + size / 50 && file.is_ascii() {
                text.extend([self.wrapping[0], file, self.wrapping[1]]);
            }
        }
        text
    }

    /// Each edit adds a character of the text or takes one out, at random, and is then undone.
    fn edit_row(&self, text: &str) {
        let (mut tree, mut peer, mut rng) =
            ((self.parse)(text), parser(self.peer.clone()), Rng::with_seed(1));
        let peer_tree = peer.parse(text, None).unwrap();
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        for number in 0..EDITS {
            let [at, other] = [(); 2].map(|()| rng.u32(..text.len() as u32) as usize);
            let (removed, inserted) =
                if rng.bool() { (at..at + 1, "") } else { (at..at, &text[other..=other]) };
            ours.push(timed(|| tree.edit(removed.clone(), (self.as_text)(inserted)).unwrap()).0);
            tree.edit(at..at + inserted.len(), (self.as_text)(&text[removed.clone()])).unwrap();
            if text.len() <= 2 * PEER_SIZE || number < PEER_EDITS_OF_LARGER {
                let edited = [&text[..at], inserted, &text[removed.end..]].concat();
                let (edit, mut old) =
                    (input_edit(text, &edited, removed, inserted.len()), peer_tree.clone());
                let reparse = || {
                    old.edit(&edit);
                    peer.parse(&edited, Some(&old))
                };
                theirs.push(timed(reparse).0);
            }
        }
        assert!(tree == (self.parse)(text));
        let [ours, theirs] = [ours, theirs].map(|mut times| {
            times.sort();
            [50, 99].map(|percent| times[times.len() * percent / 100].as_secs_f64() * 1e3)
        });
        println!(
            "| {} kB | {:.2} ms | {:.1} ms | {:.2} ms | {:.1} ms | {:.1} |",
            text.len() / 1000,
            ours[0],
            ours[1],
            theirs[0],
            theirs[1],
            theirs[0] / ours[0]
        );
    }
}

fn input_edit(old: &str, new: &str, removed: Range<usize>, inserted: usize) -> InputEdit {
    let point = |text: &str, at: usize| Point {
        row: text[..at].matches('\n').count(),
        column: at - text[..at].rfind('\n').map_or(0, |last| last + 1),
    };
    InputEdit {
        start_byte: removed.start,
        old_end_byte: removed.end,
        new_end_byte: removed.start + inserted,
        start_position: point(old, removed.start),
        old_end_position: point(old, removed.end),
        new_end_position: point(new, removed.start + inserted),
    }
}
