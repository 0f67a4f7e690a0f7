//! An edited tree of Python, with its layout, modes and forks, is what a new parse would make it.

#[path = "../../../tests/support/editing.rs"]
mod editing;

use editing::Editor;
use slr::lossless::Tree;
use slr_python::{Arena, Kind};

const EDITOR: Editor<'_, Kind> = Editor {
    parse: slr_python::lossless,
    as_text: |text| text,
    plain: |text| slr_python::parse(text, &Arena::new()).map(drop).map_err(|error| error.kind()),
    snippets: &[
        "if x:\n", "def f(", "{", "}", "(", ")", "[", "\"", "'", "\"\"\"", "f\"{", "#", "\\\n",
        "\n", "\r\n", "    ", "\t", ":", "\u{feff}", "é", "$", "match ", "lambda", "else:",
    ],
};

const MODULE: &str = r#"class Queue(Base, metaclass=Meta):
    """A queue.

    It is 'simple'."""

    @cached
    async def push(self, item, *rest, size: int = 0x10) -> None:
        # Nothing is dropped.
        match item:
            case [first, *_] if first:
                print(f"{first!r:>{size}} and {{more}}", end="")
            case _:
                match(item).group = [
                    lambda x: x + 1 for x in rest
                ]
        with (open(item) as file, lock):
            try:
                await file.read(size, \
                    mode=1)
            finally: pass

"#;

#[test]
fn an_edited_tree_is_as_a_new_one() {
    let local: usize = (0..3).map(|seed| EDITOR.check(&MODULE.repeat(9), seed, 25)).sum();
    assert!(local > 15, "only {local} edits took over old parts");
}

#[test]
fn so_is_a_short_one() {
    for seed in 0..10 {
        EDITOR.check(if seed % 2 == 0 { "" } else { MODULE }, seed, 30);
    }
}

#[test]
fn a_line_with_a_wrong_indentation_does_no_harm_to_the_next_class() {
    let depth = |tree: &Tree<Kind>, at| tree.leaf_at(at).unwrap().ancestors().count();
    let (top_level, mut start) = (depth(&slr_python::lossless(MODULE), 0), 0);

    for line in MODULE.split_inclusive('\n') {
        for width in [0, 1, 4, 6, 20] {
            let (before, after) = (&MODULE[..start], &MODULE[start + line.len()..]);
            let broken = [before, &" ".repeat(width), line.trim_start_matches(' '), after].concat();
            let tree = slr_python::lossless(&format!("{broken}{MODULE}"));
            let mut places = tree.errors().into_iter().map(|error| error.span().unwrap().start);
            assert!(places.all(|at| at <= broken.len()), "{broken}");
            assert_eq!(depth(&tree, broken.len()), top_level, "{broken}");
        }
        start += line.len();
    }
}

#[test]
#[ignore = "needs Python's standard library"]
fn so_are_those_of_real_files() {
    let files = std::fs::read_dir("/usr/lib/python3.11").unwrap().map(|it| it.unwrap().path());
    let mut files = Vec::from_iter(files.filter(|it| it.extension().is_some_and(|it| it == "py")));
    files.sort();
    assert!(files.len() > 100);
    for (seed, path) in (0..).zip(files) {
        EDITOR.check(&std::fs::read_to_string(path).unwrap(), seed, 30);
    }
}
