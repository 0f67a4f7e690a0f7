//! C's typedef names: `cargo run --example typedef -- "a * b; typedef int a; a * b;"`.
//!
//! What `a * b;` means depends on whether `a` names a type. The actions record the types in the
//! context, and the loop that feeds the parser looks each name up there.

use std::collections::HashSet;
use std::process::ExitCode;

#[slr::grammar(parser = Parser, context(types: HashSet<&'a str>))]
#[skip(r"\s+")]
enum C<'a> {
    #[rule(Statement*)]
    File(Vec<String>),

    // Nothing can go on from the `;`, so the action has run before the next token is looked up.
    #[rule("typedef" meaning:Type name:Name ";" => {
        types.insert(name);
        format!("define the type {name} as {meaning}")
    })]
    #[rule(of:Type name:Name ";" => format!("declare {name} as {of}"))]
    #[rule(a:Name "*" b:Name ";" => format!("multiply {a} by {b}"))]
    Statement(String),

    #[rule("int" => "int".into())]
    #[rule(name:TypeName => name.into())]
    #[rule(target:Type "*" => format!("pointer to {target}"))]
    Type(String),

    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'a str),
    /// The lexer never makes this.
    #[allow(dead_code)]
    TypeName(&'a str),
    #[token("typedef")]
    Typedef,
    #[token("int")]
    Int,
    #[token("*")]
    Star,
    #[token(";")]
    Semicolon,
}

fn parse(text: &str) -> Result<Vec<String>, slr::Error> {
    let (mut parser, mut types) = (Parser::new(), HashSet::new());
    for (token, span) in C::lex(text) {
        let token = token.map(|token| match token {
            CToken::Name(name) if types.contains(name) => CToken::TypeName(name),
            other => other,
        });
        parser.feed((token, span), &mut types)?;
    }
    parser.finish(&mut types)
}

fn main() -> ExitCode {
    let Some(text) = std::env::args().nth(1) else {
        eprintln!("usage: typedef PROGRAM");
        return ExitCode::FAILURE;
    };
    match parse(&text) {
        Ok(statements) => {
            println!("{}", statements.join("\n"));
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error at byte {}: {error}", error.span().unwrap_or_default().start);
            ExitCode::FAILURE
        }
    }
}
