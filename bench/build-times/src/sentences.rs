//! PostgreSQL's parser against Bison's in C, on the same generated sentences.

use crate::Result;
use crate::bench::Bench;
use crate::timing::{ROUNDS, output};
use crate::user_crate::UserCrate;
use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

/// Each program reads the sentences, keeps those that precedence lets it accept, and parses them
/// several times. It prints how many tokens they have, and its least time in nanoseconds.
const IN_RUST: &str = r#"
fn main() {
    let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    let mut sentences: Vec<Vec<_>> = text.lines().map(|it| it.split_whitespace().map(token).collect()).collect();
    let is_accepted = |it: &Vec<GrammarToken>| Grammar::parse(it.iter().cloned()).is_ok();
    sentences.retain(is_accepted);
    let round = |_| {
        let start = std::time::Instant::now();
        assert!(sentences.iter().all(is_accepted));
        start.elapsed().as_nanos()
    };
    println!("{} {}", sentences.iter().map(Vec::len).sum::<usize>(), (0..10).map(round).min().unwrap());
}
"#;
const C_HEADER: &str = "%{\n#include <stdio.h>\n#include <string.h>\n#include <time.h>\n\
    static short codes[1 << 24], *next, *starts[1 << 20];\n\
    static int yylex(void) { return *next++; }\nstatic void yyerror(const char *message) {}\n%}\n";
const IN_C: &str = r#"
%%
int main(int count, char **arguments) {
    static char line[1 << 20];
    FILE *file = fopen(arguments[1], "r");
    int sentences = 0, kept = 0, tokens = 0;
    for (next = codes; fgets(line, sizeof line, file); *next++ = 0) {
        starts[sentences++] = next;
        for (char *word = strtok(line, " \n"); word; word = strtok(0, " \n"), next++)
            for (*next = 256; strcmp(yytname[yytranslate[*next]], word); ++*next)
                if (*next == YYMAXUTOK) return 1;
    }
    for (int at = 0; at < sentences; at++) {
        next = starts[at];
        if (!yyparse()) starts[kept++] = starts[at], tokens += next - starts[at] - 1;
    }
    long least = -1;
    for (int round = 0; round < 10; round++) {
        struct timespec from, to;
        clock_gettime(CLOCK_MONOTONIC, &from);
        for (int at = 0; at < kept; at++)
            if (next = starts[at], yyparse()) return 1;
        clock_gettime(CLOCK_MONOTONIC, &to);
        long time = (to.tv_sec - from.tv_sec) * 1000000000L + to.tv_nsec - from.tv_nsec;
        if (least < 0 || time < least) least = time;
    }
    printf("%d %ld\n", tokens, least);
}
"#;

pub fn sentences(bench: &Bench) -> Result<()> {
    // All three come from the import, so that they spell their tokens alike.
    let code = bench.import(&bench.grammar("postgres16"))?;
    let [rust, yacc, inputs, in_c] =
        ["pg.rs", "pg.y", "pg.txt", "pg"].map(|it| bench.scratch.join(it));
    fs::write(&rust, &code)?;
    let text = output(&mut bench.slr(&["generate", "--count", "30000", "--length", "40"], &rust))?
        .replace('ε', "");
    fs::write(&inputs, &text)?;
    fs::write(&yacc, format!("{C_HEADER}{}{IN_C}", output(&mut bench.slr(&["export"], &rust))?))?;
    output(bench.bison("-Wnone", &yacc).args(["--token-table", "-Dapi.token.prefix={T_}"]))?;
    output(Command::new("cc").args(["-O2", "-w", "-o"]).arg(&in_c).arg(bench.c_file()))?;

    let words: BTreeSet<&str> = text.split_whitespace().collect();
    let arms: String = words.iter().map(|it| format!("{it:?} => GrammarToken::{it},\n")).collect();
    let token =
        format!("fn token(name: &str) -> GrammarToken {{ match name {{ {arms} _ => panic!() }} }}");
    let in_rust = UserCrate::with_slr(bench)?.program(&format!("{code}{token}{IN_RUST}"))?;

    let mut least = [(0, f64::MAX); 2];
    for _ in 0..ROUNDS {
        for (program, least) in [&in_rust, &in_c].into_iter().zip(&mut least) {
            let printed = output(Command::new(program).arg(&inputs))?;
            let (tokens, time) = printed.trim().split_once(' ').ok_or("no figures")?;
            *least = (tokens.parse::<usize>()?, least.1.min(time.parse()?));
        }
    }
    let [(tokens, ours), (by_bison, theirs)] = least;
    if tokens != by_bison {
        return Err(format!("slr accepts {tokens} tokens, and Bison {by_bison}").into());
    }
    let (each, bison, ratio) = (ours / tokens as f64, theirs / tokens as f64, ours / theirs);
    println!("  {tokens} tokens: {each:.1} ns each; Bison: {bison:.1} ns; ratio {ratio:.2}");
    Ok(())
}
