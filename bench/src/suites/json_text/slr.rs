//! slr, with its generated lexer.

use super::value::{Value, unquote};
use std::borrow::Cow;

#[slr::grammar(token_derive(Clone, Debug))]
#[skip(r"[ \t\r\n]+")]
#[rustfmt::skip]
pub enum Json<'a> {
    #[rule("null" => Value::Null)]
    #[rule("true" => Value::Bool(true))]
    #[rule("false" => Value::Bool(false))]
    #[rule(number:Number => Value::Number(number))]
    #[rule(text:Text => Value::Text(unquote(text)))]
    #[rule("[" items:Value ** "," "]" => Value::Array(items))]
    #[rule("{" members:Member ** "," "}" => Value::Object(members))]
    Value(Value<'a>),

    #[rule(key:Text ":" value:Value => (unquote(key), value))]
    Member((Cow<'a, str>, Value<'a>)),

    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number(f64),
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)] Text(&'a str),
    #[token("null")] Null,
    #[token("true")] True,
    #[token("false")] False,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(":")] Colon,
    #[token(",")] Comma,
}

pub fn parse(text: &str) -> Option<Value<'_>> {
    Json::parse_str(text).ok()
}
