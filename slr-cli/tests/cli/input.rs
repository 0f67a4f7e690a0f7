//! Decoding, limits and pipes.

use crate::run::{CALC, assert_has, check_json, command, import, in_crate, slr, textbook};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn a_file_means_the_same_however_it_was_saved() {
    for text in [CALC, crate::rust::SUM, &textbook("expr-ll")] {
        assert_same_however_saved(text);
    }
}

fn assert_same_however_saved(text: &str) {
    let marked = format!("\u{feff}{text}");
    let variants = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        marked.into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace(' ', "\t").into(),
        text.replace(' ', "\u{a0}").into(),
        format!("{text}\u{1a}").into(),
    ];
    let clean = slr(&["export", "-"], text).success();
    for variant in variants {
        assert_eq!(slr(&["export", "-"], variant).success(), clean);
    }
}

#[test]
fn a_no_break_space_can_be_a_token() {
    assert_has(&import("%%\na: '\u{a0}' | ' ';"), &[r#"#[token("\u{a0}")]"#, r#"#[token(" ")]"#]);
}

#[test]
fn a_legacy_code_page_is_read_with_a_warning() {
    let outcome = slr(&["check", "-"], b"%%\n/* Ren\xe9 */ a: 'x';");
    assert_has(&outcome.stderr, &["not UTF-8", "<stdin>:2:7"]);
    outcome.success();
}

#[test]
fn unusable_files_are_refused() {
    slr(&["check", "no-such-file.y"], "").assert_unusable(&["cannot read `no-such-file.y`"]);
    slr(&["check", "."], "").assert_unusable(&["cannot read `.`"]);
    check_json(b"\x7fELF\0\0").assert_unusable(&["not text"]);
    check_json(b"\xff\xfe%").assert_unusable(&["not text"]);
    check_json("").assert_unusable(&["--syntax"]);
    check_json(" ".repeat((8 << 20) + 1)).assert_unusable(&["limit of 8 MiB"]);
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = command()
        .arg("import")
        .arg(in_crate("tests/grammars/calc.y"))
        .stdout(writer)
        .output()
        .unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &[][..]));
}

#[test]
fn damaged_files_never_crash_the_command() {
    let mut random = fastrand::Rng::with_seed(1);
    let samples = [CALC, include_str!("../grammars/awkward.y"), crate::rust::SUM];
    for round in 0..300 {
        let mut bytes = samples[round % samples.len()].as_bytes().to_vec();
        let at = random.usize(..bytes.len());
        match random.u8(..3) {
            0 => bytes.truncate(at),
            1 => _ = bytes.remove(at),
            _ => bytes[at] = *random.choice(b"%{}<>[]'\"\\/:;|\n\xe9").unwrap(),
        }
        let outcome = slr(&[["check", "import"][round % 2], "-"], &bytes);
        assert!(matches!(outcome.status, Some(0..=2)), "{outcome:?}");
    }
}
