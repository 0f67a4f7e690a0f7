//! Time and memory on random tokens. Each size runs in a process of its own, under a memory cap.

use crate::LANGUAGES;
use crate::slips::{Language, below};
use fastrand::Rng;
use std::process::{Command, ExitCode};

pub const CHILD: &str = "garbage-row";
const CAP_IN_KIB: usize = 2 << 20;
/// Random Lua tokens with a space after each take 3.5 bytes on average.
const TOKENS_PER_MEGABYTE: usize = 286_000;

const SHORT_TOKENS: usize = 30;
const SHORT_INPUTS: usize = 300;

pub fn table() -> ExitCode {
    println!(
        "| language | tokens | errors | a tree | time | peak memory | the worst of 30 tokens |"
    );
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    for (name, megabytes) in LANGUAGES.into_iter().flat_map(|name| [(name, "1"), (name, "10")]) {
        let status = Command::new("sh")
            .args(["-c", &format!("ulimit -v {CAP_IN_KIB} && exec \"$@\""), "sh"])
            .arg(std::env::current_exe().unwrap())
            .args([CHILD, name, megabytes])
            .status();
        if !status.is_ok_and(|it| it.success()) {
            eprintln!("error: {name} failed on {megabytes} MB");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

pub fn row(name: &str, language: &impl Language, megabytes: usize) {
    let (vocabulary, mut rng) = (language.vocabulary(), Rng::with_seed(1));
    let tokens = megabytes * TOKENS_PER_MEGABYTE;
    let input: Vec<_> =
        (0..tokens).map(|_| vocabulary[below(vocabulary.len(), &mut rng)]).collect();
    let outcome = language.recover(&input);
    let short = input.chunks(SHORT_TOKENS).take(SHORT_INPUTS).map(|it| language.recover(it).time);
    println!(
        "| {name} | {tokens} | {} | {} | {:.2} s | {} MiB | {:.1} ms |",
        outcome.errors,
        if outcome.has_tree { "yes" } else { "no" },
        outcome.time.as_secs_f64(),
        status_in_kib("VmHWM:") >> 10,
        short.max().unwrap().as_secs_f64() * 1e3,
    );
}

pub fn status_in_kib(key: &str) -> usize {
    let status = std::fs::read_to_string("/proc/self/status").expect("this needs Linux's /proc");
    let value = status.split_once(key).and_then(|(_, rest)| rest.split_whitespace().next());
    value.and_then(|it| it.parse().ok()).expect("the status has this line")
}
