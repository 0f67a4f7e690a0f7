//! The example accepts what `luac5.4 -p` accepts.

use crate::grammar::{Lua, tokens};
use crate::slips::lua::{Corpus, files, text};
use crate::slips::{Language, Slip, below};
use fastrand::Rng;
use std::io::Write;
use std::process::{Command, Stdio};

/// Parts of the messages for the checks that go beyond syntax.
const BEYOND_SYNTAX: [&str; 8] = [
    "no visible label",
    "break outside",
    "already defined",
    "jumps into the scope",
    "outside a vararg function",
    "unknown attribute",
    "assign to const variable",
    "multiple to-be-closed",
];

/// Whether `text` is valid, unless `luac` stops at a check beyond syntax.
fn compare(text: &[u8]) -> Option<bool> {
    let mut command = Command::new("luac5.4");
    command.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().expect("this needs luac5.4");
    // It stops reading at an error.
    _ = child.stdin.take().unwrap().write_all(text);
    let output = child.wait_with_output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    if BEYOND_SYNTAX.iter().any(|it| message.contains(it)) {
        return None;
    }
    let error = Lua::parse(tokens(text)).err();
    let shown = String::from_utf8_lossy(text);
    assert_eq!(
        error.is_none(),
        output.status.success(),
        "{shown}\nluac: {message}\nslr: {error:?}"
    );
    Some(error.is_none())
}

fn tally(what: &str, verdicts: impl Iterator<Item = Option<bool>>) -> [usize; 3] {
    let verdicts = Vec::from_iter(verdicts);
    let counts =
        [Some(true), Some(false), None].map(|it| verdicts.iter().filter(|&&v| v == it).count());
    println!("{what}: {counts:?} valid, invalid and beyond syntax");
    counts
}

#[test]
#[ignore = "needs luac5.4, and Debian's lua-penlight, luarocks and lua-check"]
fn real_files_and_changes_to_them() {
    let files = files();
    let [valid, invalid, _] = tally("files", files.iter().map(|it| compare(it)));
    assert!(valid > 150 && invalid == 0);

    let (corpus, mut rng) = (Corpus::new(&files), Rng::with_seed(1));
    let change = |_| {
        let sample = &corpus.samples()[below(corpus.samples().len(), &mut rng)];
        compare(&text(&Slip::random(sample, corpus.vocabulary(), &mut rng).apply(sample)))
    };
    let [valid, invalid, beyond] = tally("changes", (0..4000).map(change));
    assert!(valid > 200 && invalid > 3000 && beyond < 100);
}

/// Those files also run on Lua 5.1, so they have none of the newer syntax, and few odd tokens.
#[test]
#[ignore = "needs luac5.4"]
fn rare_syntax() {
    let sample = "local a < const > , b < close > = 1 // 2 | ~ 3 & 4 << 5 ~ 6 >> 7 :: top :: \
        for i = 1 , 2 , 3 do goto top end function t . u : v ( c , ... ) return ... ; end \
        repeat t = { 1 ; [ 2 ] = 3 , d = 4 , } until ( f ) { } [[s]] : g 'h' ;";
    let (sample, mut rng) =
        (Vec::from_iter(sample.split(' ').map(str::as_bytes)), Rng::with_seed(1));
    assert_eq!(compare(&text(&sample)), Some(true));
    let change = |_| compare(&text(&Slip::random(&sample, &sample, &mut rng).apply(&sample)));
    tally("statements", (0..1000).map(change));

    for (start, parts, end) in [
        ("x=", "0,1,9,.,e,E,+,-,0x,p,f,_,0X", ""),
        ("x='", "\\,\\,\\z,\\x,\\u{,},7FFFFFFF,8,25,5,6,a,q,\n,\r, ,',\"", "'"),
        ("x=1,", "[,[[,[=[,],]],]=],=,--,--,\n,\r,a,\x0b", ""),
    ] {
        let parts = Vec::from_iter(parts.split(','));
        let random = |_| {
            let middle = (0..rng.u32(1..6)).map(|_| parts[below(parts.len(), &mut rng)]);
            compare([start, &String::from_iter(middle), end].concat().as_bytes())
        };
        let [valid, invalid, _] = tally("tokens", (0..1000).map(random));
        assert!(valid > 20 && invalid > 20);
    }
}
