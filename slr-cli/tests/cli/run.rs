//! Running programs, and the places that tests use.

use serde_json::Value;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const CALC: &str = include_str!("../grammars/calc.y");

#[derive(Debug)]
pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("{self:#?}"))
    }

    /// States, shift/reduce conflicts and reduce/reduce conflicts.
    pub fn figures(&self) -> [u64; 3] {
        let json = self.json();
        ["states", "shift_reduce", "reduce_reduce"].map(|key| json[key].as_u64().unwrap())
    }

    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self.stdout
    }

    #[track_caller]
    pub fn assert_unusable(&self, parts: &[&str]) {
        assert_eq!((self.status, &*self.stdout), (Some(2), ""), "{parts:?}: {}", self.stderr);
        assert_has(&self.stderr, parts);
    }
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no `{part}` in:\n{text}");
    }
}

pub fn run(command: &mut Command, input: &[u8]) -> Outcome {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The program may rightly stop reading early.
        scope.spawn(move || _ = stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Outcome {
        status: output.status.code(),
        stdout: text(&output.stdout),
        stderr: text(&output.stderr),
    }
}

pub fn command() -> Command {
    Command::new(env!("CARGO_BIN_EXE_slr"))
}

pub fn slr(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    run(command().args(arguments), input.as_ref())
}

/// `slr COMMAND - FLAGS` on `grammar`.
pub fn on(grammar: impl AsRef<[u8]>, command: &str, flags: &[&str]) -> Outcome {
    slr(&[&[command, "-"], flags].concat(), grammar)
}

pub fn json_on(grammar: impl AsRef<[u8]>, command: &str, flags: &[&str]) -> Value {
    on(grammar, command, &[flags, &["--format", "json"]].concat()).json()
}

pub fn textbook(name: &str) -> String {
    std::fs::read_to_string(in_crate(&format!("../textbook/{name}.bnf"))).unwrap()
}

pub fn check_json(input: impl AsRef<[u8]>) -> Outcome {
    slr(&["check", "-", "--format", "json"], input)
}

pub fn import(input: &str) -> String {
    slr(&["import", "-"], input).success()
}

pub fn in_crate(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn scratch(name: &str) -> PathBuf {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(&directory).unwrap();
    directory
}
