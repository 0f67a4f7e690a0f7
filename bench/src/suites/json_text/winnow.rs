//! winnow, choosing by the first character as its guide to speed advises.

use super::value::{Value, unquote};
use std::borrow::Cow;
use winnow::ascii::{digit1, multispace0};
use winnow::combinator::{
    alt, delimited, dispatch, fail, opt, peek, repeat, separated, separated_pair,
};
use winnow::token::{any, one_of, take_till, take_while};
use winnow::{Parser, Result};

pub fn parse(text: &str) -> Option<Value<'_>> {
    value.parse(text).ok()
}

fn value<'a>(input: &mut &'a str) -> Result<Value<'a>> {
    let member = separated_pair(delimited(multispace0, text, multispace0), ':', value);
    let mut object =
        delimited('{', separated(0.., member, ','), (multispace0, '}')).map(Value::Object);
    let bare = dispatch! { peek(any);
        '"' => text.map(Value::Text),
        '-' | '0'..='9' => number.map(Value::Number),
        '{' => object.by_ref(),
        '[' => delimited('[', separated(0.., value, ','), (multispace0, ']')).map(Value::Array),
        'n' => "null".map(|_| Value::Null),
        't' => "true".map(|_| Value::Bool(true)),
        'f' => "false".map(|_| Value::Bool(false)),
        _ => fail,
    };
    delimited(multispace0, bare, multispace0).parse_next(input)
}

fn text<'a>(input: &mut &'a str) -> Result<Cow<'a, str>> {
    let plain = || take_till(0.., |c| c == '"' || c == '\\' || c < ' ');
    let simple = one_of(['"', '\\', '/', 'b', 'f', 'n', 'r', 't']).void();
    let escape =
        ('\\', alt((simple, ('u', take_while(4, |c: char| c.is_ascii_hexdigit())).void())));
    let rest = repeat::<_, _, (), _, _>(0.., (escape, plain()));
    ('"', plain(), rest, '"').take().map(unquote).parse_next(input)
}

fn number(input: &mut &str) -> Result<f64> {
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    (opt('-'), alt(("0", digit1)), opt(('.', digit1)), opt(exponent))
        .take()
        .parse_to()
        .parse_next(input)
}
