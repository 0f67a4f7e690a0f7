//! The actions of every contestant. They are cheap, but depend on order and nesting.
//!
//! Each is `#[inline]`, so that no contestant gains by sharing a codegen unit with it.

pub const NULL: u64 = 1;
pub const EMPTY_ARRAY: u64 = 2;
pub const EMPTY_OBJECT: u64 = 3;

#[inline]
pub fn boolean(value: bool) -> u64 {
    4 + u64::from(value)
}

#[inline]
pub fn number(value: f64) -> u64 {
    value.to_bits()
}

/// A string is its index in the lexer's table of strings.
#[inline]
pub fn string(index: u32) -> u64 {
    u64::from(index)
}

#[inline]
pub fn member(key: u32, value: u64) -> u64 {
    append(string(key), value)
}

#[inline]
pub fn append(list: u64, item: u64) -> u64 {
    list.rotate_left(5).wrapping_add(item).wrapping_mul(31)
}
