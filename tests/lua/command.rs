//! Runs the example as a user would.

use std::path::Path;
use std::process::Command;

/// The exit status, standard output and standard error.
fn lua(arguments: &str) -> (i32, String, String) {
    let output = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--features=lexer", "--example=lua", "--manifest-path"])
        .arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("Cargo.toml"))
        .arg("--")
        .args(arguments.split_whitespace())
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn verdicts_and_diagnostics() {
    let files: [(_, &[u8]); 4] = [
        ("good.lua", b"#!/bin/lua\nprint('\xff', [==[]]]==]) -- \xfe"),
        ("one.lua", b"if a b() end"),
        ("two.lua", b"if a b() end\nprint(1, 2))"),
        ("many.lua", &b"if a b() end\n".repeat(30)),
    ];
    for (name, text) in files {
        std::fs::write(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name), text).unwrap();
    }
    assert_eq!(lua("good.lua"), (0, "good.lua: ok\n".into(), String::new()));

    let (status, out, errors) = lua("two.lua good.lua");
    assert_eq!((status, &*out), (1, "two.lua: 1 error\ngood.lua: ok\n"));
    assert!(errors.contains("--> two.lua:1:6"), "{errors}");

    let (status, out, errors) = lua("--recover good.lua one.lua two.lua");
    let expected = "good.lua: ok\none.lua: 1 error, recovered\ntwo.lua: 2 errors, recovered\n";
    assert_eq!((status, &*out), (1, expected));
    assert!(errors.starts_with("error: missing `then`\n --> one.lua:1:5"), "{errors}");

    let (_, out, errors) = lua("--recover many.lua");
    assert_eq!((&*out, errors.matches("error:").count()), ("many.lua: 30 errors, recovered\n", 20));

    assert_eq!([lua("").0, lua("--other good.lua").0, lua("absent.lua").0], [2; 3]);
}
