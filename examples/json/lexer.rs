//! The tokens of RFC 8259.

use crate::JsonToken;
use std::ops::Range;

type Lexed<T> = Result<T, &'static str>;

/// The tokens of `text`, up to the first error.
pub fn lex(text: &str) -> impl Iterator<Item = (Lexed<JsonToken<'_>>, Range<usize>)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let rest = text[end..].trim_start_matches([' ', '\t', '\n', '\r']);
        let start = text.len() - rest.len();
        let first = rest.chars().next()?;
        Some(match token(rest, first) {
            Ok((token, length)) => {
                end = start + length;
                (Ok(token), start..end)
            }
            Err(error) => {
                end = text.len();
                (Err(error), start..start + first.len_utf8())
            }
        })
    })
}

/// The token that `rest` starts with, and its length.
fn token(rest: &str, first: char) -> Lexed<(JsonToken<'_>, usize)> {
    match first {
        '[' => Ok((JsonToken::OpenBracket, 1)),
        ']' => Ok((JsonToken::CloseBracket, 1)),
        '{' => Ok((JsonToken::OpenBrace, 1)),
        '}' => Ok((JsonToken::CloseBrace, 1)),
        ',' => Ok((JsonToken::Comma, 1)),
        ':' => Ok((JsonToken::Colon, 1)),
        '"' => string(rest.as_bytes()).map(|end| (JsonToken::String(&rest[1..end - 1]), end)),
        '-' | '0'..='9' => {
            number(rest.as_bytes()).map(|end| (JsonToken::Number(&rest[..end]), end))
        }
        _ if rest.starts_with("null") => Ok((JsonToken::Null, 4)),
        _ if rest.starts_with("true") => Ok((JsonToken::True, 4)),
        _ if rest.starts_with("false") => Ok((JsonToken::False, 5)),
        _ => Err("unexpected character"),
    }
}

fn string(bytes: &[u8]) -> Lexed<usize> {
    let mut at = 1;
    loop {
        at += match &bytes[at..] {
            [] => return Err("unterminated string"),
            [b'"', ..] => return Ok(at + 1),
            [b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', ..] => 2,
            [b'\\', b'u', a, b, c, d, ..]
                if [a, b, c, d].into_iter().all(u8::is_ascii_hexdigit) =>
            {
                6
            }
            [b'\\', ..] => return Err("invalid escape in string"),
            [..b' ', ..] => return Err("control character in string"),
            _ => 1,
        };
    }
}

fn number(bytes: &[u8]) -> Lexed<usize> {
    let digits =
        |from: usize| match bytes[from..].iter().take_while(|it| it.is_ascii_digit()).count() {
            0 => Err("invalid number"),
            count => Ok(from + count),
        };
    let mut at = usize::from(bytes[0] == b'-');
    at = if bytes.get(at) == Some(&b'0') { at + 1 } else { digits(at)? };
    if bytes.get(at) == Some(&b'.') {
        at = digits(at + 1)?;
    }
    match bytes[at..] {
        [b'e' | b'E', b'+' | b'-', ..] => digits(at + 2),
        [b'e' | b'E', ..] => digits(at + 1),
        _ => Ok(at),
    }
}
