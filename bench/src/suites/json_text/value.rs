//! What every contestant builds.

use std::borrow::Cow;

#[allow(dead_code, reason = "values are compared by their `Debug` text")]
#[derive(Debug)]
pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(f64),
    Text(Cow<'a, str>),
    Array(Vec<Value<'a>>),
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
}

/// The string that a literal, with its quotes, stands for. Its escapes have been checked.
#[inline]
pub fn unquote(literal: &str) -> Cow<'_, str> {
    let inside = &literal[1..literal.len() - 1];
    match inside.bytes().any(|byte| byte == b'\\') {
        true => Cow::Owned(serde_json::from_str(literal).unwrap_or_default()),
        false => Cow::Borrowed(inside),
    }
}
