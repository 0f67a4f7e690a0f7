//! Checks a JSON file and prints it without white space: `cargo run --example json -- FILE`.
//!
//! Tokens and values borrow from the file's text. Nothing recurses, so nesting may be of any depth.

#[path = "json/value.rs"]
mod value;

use std::io::Write;
use std::process::ExitCode;
use value::Value;

#[slr::grammar]
#[skip(r"[ \t\n\r]+")]
enum Json<'a> {
    #[rule("null" => Value::Null)]
    #[rule("true" => Value::Bool(true))]
    #[rule("false" => Value::Bool(false))]
    #[rule(text:Number => Value::Number(text))]
    #[rule(text:String => Value::String(text))]
    #[rule("[" elements:Value ** "," "]" => Value::Array(elements))]
    #[rule("{" members:(String ":" Value) ** "," "}" => Value::Object(members))]
    Value(Value<'a>),

    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number(&'a str),
    #[regex(text: r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""# => &text[1..text.len() - 1])]
    String(&'a str),
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
}

fn run() -> Result<(), String> {
    let path = std::env::args_os().nth(1).ok_or("usage: json FILE")?;
    let name = path.display();
    let text = std::fs::read_to_string(&path).map_err(|error| format!("{name}: {error}"))?;
    let value = Json::parse_str(&text).map_err(|error| {
        let before = &text[..error.span().unwrap_or_default().start];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        format!("{name}:{line}:{column}: {error}")
    })?;
    writeln!(std::io::stdout(), "{value}").map_err(|error| error.to_string())
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}
