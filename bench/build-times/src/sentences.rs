//! PostgreSQL's parser against Bison's in C, on the same generated sentences.

use crate::Result;
use crate::bench::Bench;
use crate::timing::{ROUNDS, output};
use crate::user_crate::UserCrate;
use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

/// Each program reads the sentences, parses them all several times, and prints how many it
/// accepted and its least time in nanoseconds.
const IN_RUST: &str = r#"
fn main() {
    let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    let sentences: Vec<Vec<_>> = text.lines().map(|it| it.split_whitespace().map(token).collect()).collect();
    let round = |_| {
        let start = std::time::Instant::now();
        let accepted = sentences.iter().filter(|it| Grammar::parse(it.iter().cloned()).is_ok()).count();
        (accepted, start.elapsed().as_nanos())
    };
    let (accepted, time) = (0..10).map(round).min().unwrap();
    println!("{accepted} {time}");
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
    int sentences = 0, accepted = 0;
    for (next = codes; fgets(line, sizeof line, file); *next++ = 0) {
        starts[sentences++] = next;
        for (char *word = strtok(line, " \n"); word; word = strtok(0, " \n"), next++)
            for (*next = 256; strcmp(yytname[yytranslate[*next]], word); ++*next)
                if (*next == YYMAXUTOK) return 1;
    }
    long least = -1;
    for (int round = 0; round < 10; round++) {
        struct timespec from, to;
        clock_gettime(CLOCK_MONOTONIC, &from);
        accepted = 0;
        for (int at = 0; at < sentences; at++) next = starts[at], accepted += !yyparse();
        clock_gettime(CLOCK_MONOTONIC, &to);
        long time = (to.tv_sec - from.tv_sec) * 1000000000L + to.tv_nsec - from.tv_nsec;
        if (least < 0 || time < least) least = time;
    }
    printf("%d %ld\n", accepted, least);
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
            let (accepted, time) = printed.trim().split_once(' ').ok_or("no figures")?;
            *least = (accepted.parse::<usize>()?, least.1.min(time.parse()?));
        }
    }
    let [(accepted, ours), (by_bison, theirs)] = least;
    if accepted != by_bison {
        return Err(format!("slr accepts {accepted} sentences, and Bison {by_bison}").into());
    }
    let tokens = text.split_whitespace().count() as f64;
    let (each, bison, ratio) = (ours / tokens, theirs / tokens, ours / theirs);
    println!(
        "  {tokens} tokens, {accepted} sentences accepted: {each:.1} ns a token; Bison: {bison:.1}; ratio {ratio:.2}"
    );
    Ok(())
}
