//! Shows which `if` an `else` belongs to: `cargo run --example dangling_else -- if if x else y`.

use std::process::ExitCode;

#[slr::grammar(algorithm = slr)]
enum Program<'a> {
    #[rule(Conditional)]
    #[rule(name:Other => name.to_owned())]
    Statement(String),

    // Preferring the shift gives each `else` to the nearest `if`.
    #[rule("if" a:Statement %shift "else" => format!("(if {a})"))]
    #[rule("if" a:Statement "else" b:Statement => format!("(if {a} else {b})"))]
    Conditional(String),

    #[token("if")]
    If,
    #[token("else")]
    Else,
    Other(&'a str),
}

fn main() -> ExitCode {
    let words: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let tokens = words.iter().flat_map(|words| words.split_whitespace()).map(|word| match word {
        "if" => ProgramToken::If,
        "else" => ProgramToken::Else,
        other => ProgramToken::Other(other),
    });
    match Program::parse(tokens) {
        Ok(statement) => {
            println!("{statement}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error at word {}: {error}", error.token_index() + 1);
            ExitCode::FAILURE
        }
    }
}
