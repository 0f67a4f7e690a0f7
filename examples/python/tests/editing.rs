//! An edited tree of Python, with its layout, modes and forks, is what a new parse would make it.

#[path = "../../../tests/support/editing.rs"]
mod editing;

use editing::Editor;
use slr_python::Arena;

const EDITOR: Editor<'_, slr_python::Kind> = Editor {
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
