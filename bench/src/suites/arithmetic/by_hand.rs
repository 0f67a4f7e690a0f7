//! Recursive descent, with a function for each level of precedence.

use super::Token::{self, *};

pub fn parse(tokens: &[Token]) -> Option<f64> {
    let mut parser = Parser { rest: tokens };
    let value = parser.expr()?;
    parser.rest.is_empty().then_some(value)
}

struct Parser<'a> {
    rest: &'a [Token],
}

impl Parser<'_> {
    fn expr(&mut self) -> Option<f64> {
        let mut value = self.term()?;
        loop {
            match self.rest {
                [Plus, rest @ ..] => {
                    self.rest = rest;
                    value += self.term()?;
                }
                [Minus, rest @ ..] => {
                    self.rest = rest;
                    value -= self.term()?;
                }
                _ => return Some(value),
            }
        }
    }

    fn term(&mut self) -> Option<f64> {
        let mut value = self.factor()?;
        loop {
            match self.rest {
                [Star, rest @ ..] => {
                    self.rest = rest;
                    value *= self.factor()?;
                }
                [Slash, rest @ ..] => {
                    self.rest = rest;
                    value /= self.factor()?;
                }
                _ => return Some(value),
            }
        }
    }

    fn factor(&mut self) -> Option<f64> {
        match self.next()? {
            Number(number) => Some(number),
            Minus => Some(-self.factor()?),
            Open => {
                let value = self.expr()?;
                matches!(self.next()?, Close).then_some(value)
            }
            _ => None,
        }
    }

    fn next(&mut self) -> Option<Token> {
        self.rest.split_off_first().copied()
    }
}
