//! Recursive descent, with loops for the lists.

use super::Token::{self, *};
use super::checksum::*;

pub fn parse(tokens: &[Token]) -> Option<u64> {
    let mut parser = Parser { rest: tokens };
    let value = parser.value()?;
    parser.rest.is_empty().then_some(value)
}

struct Parser<'a> {
    rest: &'a [Token],
}

impl Parser<'_> {
    fn value(&mut self) -> Option<u64> {
        match self.next()? {
            Null => Some(NULL),
            Bool(b) => Some(boolean(b)),
            Number(n) => Some(number(n)),
            Str(s) => Some(string(s)),
            OpenBracket => self.array(),
            OpenBrace => self.object(),
            _ => None,
        }
    }

    fn array(&mut self) -> Option<u64> {
        let mut list = EMPTY_ARRAY;
        if let [CloseBracket, rest @ ..] = self.rest {
            self.rest = rest;
            return Some(list);
        }
        loop {
            list = append(list, self.value()?);
            match self.next()? {
                Comma => {}
                CloseBracket => return Some(list),
                _ => return None,
            }
        }
    }

    fn object(&mut self) -> Option<u64> {
        let mut list = EMPTY_OBJECT;
        if let [CloseBrace, rest @ ..] = self.rest {
            self.rest = rest;
            return Some(list);
        }
        loop {
            let Str(key) = self.next()? else { return None };
            let Colon = self.next()? else { return None };
            list = append(list, member(key, self.value()?));
            match self.next()? {
                Comma => {}
                CloseBrace => return Some(list),
                _ => return None,
            }
        }
    }

    fn next(&mut self) -> Option<Token> {
        self.rest.split_off_first().copied()
    }
}
