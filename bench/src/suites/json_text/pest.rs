//! pest, whose pairs are then turned into the value.

use super::value::{Value, unquote};
use pest::Parser;
use pest::iterators::Pair;

#[derive(pest_derive::Parser)]
#[grammar_inline = r#"
WHITESPACE = _{ " " | "\t" | "\r" | "\n" }
document = _{ SOI ~ value ~ EOI }
value = _{ text | number | object | array | boolean | null }
object = { "{" ~ (text ~ ":" ~ value ~ ("," ~ text ~ ":" ~ value)*)? ~ "}" }
array = { "[" ~ (value ~ ("," ~ value)*)? ~ "]" }
text = @{ "\"" ~ (!("\"" | "\\" | '\x00'..'\x1f') ~ ANY | escape)* ~ "\"" }
escape = _{ "\\" ~ ("\"" | "\\" | "/" | "b" | "f" | "n" | "r" | "t" | "u" ~ ASCII_HEX_DIGIT{4}) }
number = @{ "-"? ~ ("0" | ASCII_DIGIT+) ~ ("." ~ ASCII_DIGIT+)? ~ (^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+)? }
boolean = { "true" | "false" }
null = { "null" }
"#]
struct Json;

pub fn parse(text: &str) -> Option<Value<'_>> {
    value(Json::parse(Rule::document, text).ok()?.next()?)
}

fn value(pair: Pair<'_, Rule>) -> Option<Value<'_>> {
    Some(match pair.as_rule() {
        Rule::text => Value::Text(unquote(pair.as_str())),
        Rule::number => Value::Number(pair.as_str().parse().ok()?),
        Rule::boolean => Value::Bool(pair.as_str() == "true"),
        Rule::array => Value::Array(pair.into_inner().map(value).collect::<Option<_>>()?),
        Rule::object => {
            let (mut parts, mut members) = (pair.into_inner(), Vec::new());
            while let Some(key) = parts.next() {
                members.push((unquote(key.as_str()), value(parts.next()?)?));
            }
            Value::Object(members)
        }
        _ => Value::Null,
    })
}
