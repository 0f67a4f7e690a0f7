//! slr, with its default options.

use super::Token;
use super::checksum::*;

#[slr::grammar(token = Token)]
enum Json {
    #[rule(Null => NULL)]
    #[rule(b:Bool => boolean(b))]
    #[rule(n:Number => number(n))]
    #[rule(s:Str => string(s))]
    #[rule("[" "]" => EMPTY_ARRAY)]
    #[rule("[" Elements "]")]
    #[rule("{" "}" => EMPTY_OBJECT)]
    #[rule("{" Members "}")]
    Value(u64),

    #[rule(v:Value => append(EMPTY_ARRAY, v))]
    #[rule(list:Elements "," v:Value => append(list, v))]
    Elements(u64),

    #[rule(m:Member => append(EMPTY_OBJECT, m))]
    #[rule(list:Members "," m:Member => append(list, m))]
    Members(u64),

    #[rule(key:Str ":" v:Value => member(key, v))]
    Member(u64),

    Null,
    Bool(bool),
    Number(f64),
    Str(u32),
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
}

pub fn parse(tokens: &[Token]) -> Option<u64> {
    Json::parse(tokens.iter().copied()).ok()
}
