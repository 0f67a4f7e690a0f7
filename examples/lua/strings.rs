//! Strings and comments, whose ends no regular expression can find.

use super::Malformed;

fn is_line_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The length of `text` up to and with the closing bracket that has `level` equals signs.
fn closed(level: usize, text: &[u8]) -> Option<usize> {
    let mut at = 0;
    loop {
        at += text[at..].iter().position(|&byte| byte == b']')? + 1;
        let signs = text[at..].iter().take_while(|&&byte| byte == b'=').count();
        at += signs;
        if signs == level && text.get(at) == Some(&b']') {
            return Some(at + 1);
        }
    }
}

/// The level of the long bracket that `text` starts with.
fn level(text: &[u8]) -> Option<usize> {
    let signs = text.strip_prefix(b"[")?.iter().take_while(|&&byte| byte == b'=').count();
    (text.get(signs + 1) == Some(&b'[')).then_some(signs)
}

/// An unfinished long string takes all the rest, so that it is one error.
pub fn long_rest(open: &[u8], rest: &[u8]) -> Option<usize> {
    Some(closed(open.len() - 2, rest).unwrap_or(rest.len()))
}

pub fn long(text: &[u8]) -> Result<&[u8], Malformed> {
    let level = level(text).unwrap_or_default();
    let signs = text[level + 2..].strip_suffix(b"]").and_then(|it| {
        let (body, signs) = it.split_at_checked(it.len().checked_sub(level)?)?;
        body.ends_with(b"]").then_some(signs)
    });
    let is_closed = signs.is_some_and(|it| it.iter().all(|&byte| byte == b'='));
    if is_closed { Ok(text) } else { Err(Malformed::LongString) }
}

pub fn comment_rest(_: &[u8], rest: &[u8]) -> Option<usize> {
    match level(rest) {
        Some(level) => Some(level + 2 + closed(level, &rest[level + 2..])?),
        None => Some(rest.iter().position(is_line_break).unwrap_or(rest.len())),
    }
}

/// An unfinished string takes the rest of its line.
pub fn short_rest(quote: &[u8], rest: &[u8]) -> Option<usize> {
    Some(scan(quote[0], rest).0)
}

pub fn short(text: &[u8]) -> Result<&[u8], Malformed> {
    scan(text[0], &text[1..]).1.map(|()| text)
}

/// How much of `text` belongs to a string that `quote` has opened, and its first fault.
fn scan(quote: u8, text: &[u8]) -> (usize, Result<(), Malformed>) {
    let (mut at, mut verdict) = (0, Ok(()));
    while let Some(&byte) = text.get(at).filter(|byte| !is_line_break(byte)) {
        at += 1;
        if byte == quote {
            return (at, verdict);
        } else if byte == b'\\' {
            match escape(&text[at..]) {
                Some(length) => at += length,
                None => verdict = Err(Malformed::Escape),
            }
        }
    }
    (at, Err(Malformed::String))
}

/// The length of the escape after a backslash, if it is valid.
fn escape(text: &[u8]) -> Option<usize> {
    let number = |digits, radix| u32::from_str_radix(str::from_utf8(digits).ok()?, radix).ok();
    match text {
        [b'\n', b'\r', ..] | [b'\r', b'\n', ..] => Some(2),
        [byte, ..] if b"abfnrtv\\\"'\n\r".contains(byte) => Some(1),
        [b'x', a, b, ..] if a.is_ascii_hexdigit() && b.is_ascii_hexdigit() => Some(3),
        [b'z', rest @ ..] => {
            Some(1 + rest.iter().take_while(|byte| matches!(byte, b' ' | b'\t'..=b'\r')).count())
        }
        [b'u', b'{', rest @ ..] => {
            let length = rest.iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
            let is_valid =
                number(&rest[..length], 16)? < 1 << 31 && rest.get(length) == Some(&b'}');
            is_valid.then_some(length + 3)
        }
        _ => {
            let length = text.iter().take(3).take_while(|byte| byte.is_ascii_digit()).count();
            (number(&text[..length], 10)? < 256).then_some(length)
        }
    }
}
