//! Numerals: where they end, and what they are worth.

use super::{Malformed, Number};

/// Like Lua, takes all that touches a numeral, so that `3x` and `1..2` are each one bad token.
pub fn rest(first: &[u8], rest: &[u8]) -> Option<usize> {
    let is_hex = first == b"0" && matches!(rest.first(), Some(b'x' | b'X'));
    let exponent = if is_hex { b'p' } else { b'e' };
    let belongs = |at: usize| match rest[at] {
        b'+' | b'-' => at > 0 && rest[at - 1].to_ascii_lowercase() == exponent,
        byte => byte.is_ascii_alphanumeric() || byte == b'.' || byte == b'_',
    };
    Some((0..rest.len()).take_while(|&at| belongs(at)).count())
}

pub fn value(text: &[u8]) -> Result<Number, Malformed> {
    let text = str::from_utf8(text).unwrap_or_default();
    let number = match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
        Some(digits) => hexadecimal(digits),
        // An integer that is too large becomes a float.
        None => text.parse().map(Number::Integer).or_else(|_| text.parse().map(Number::Float)).ok(),
    };
    number.ok_or(Malformed::Number)
}

fn hexadecimal(text: &str) -> Option<Number> {
    let (mantissa, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let magnitude = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    if whole.len() + fraction.len() == 0 || !magnitude.bytes().all(|it| it.is_ascii_digit()) {
        return None;
    }
    let mut digits = whole.chars().chain(fraction.chars()).map(|it| it.to_digit(16));
    if whole == text {
        // An integer that is too large wraps around.
        let sum = digits.try_fold(0i64, |sum, digit| Some(sum << 4 | i64::from(digit?)));
        return sum.map(Number::Integer);
    }
    let (mut sum, mut scale) = (0u64, exponent.parse::<f64>().ok()? - 4.0 * fraction.len() as f64);
    for digit in digits {
        match u64::from(digit?) {
            digit if sum >> 60 == 0 => sum = sum << 4 | digit,
            // A digit that no longer fits can still tip the rounding.
            digit => (sum, scale) = (sum | u64::from(digit != 0), scale + 4.0),
        }
    }
    // In two halves, since the whole power may be out of range when the product is not.
    let scale = scale.clamp(-2000.0, 2000.0) as i32;
    Some(Number::Float(sum as f64 * 2f64.powi(scale / 2) * 2f64.powi(scale - scale / 2)))
}
