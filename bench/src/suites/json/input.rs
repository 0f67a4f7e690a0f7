//! A random document: a long array of records, whose fields are mostly strings and numbers.

use fastrand::Rng;

use super::Token::{self, *};

const MAX_DEPTH: u32 = 5;

pub fn generate(length: usize, seed: u64) -> Vec<Token> {
    let mut writer = Writer { rng: Rng::with_seed(seed), tokens: vec![OpenBracket] };
    writer.object(0);
    while writer.tokens.len() < length {
        writer.tokens.push(Comma);
        writer.object(0);
    }
    writer.tokens.push(CloseBracket);
    writer.tokens
}

struct Writer {
    rng: Rng,
    tokens: Vec<Token>,
}

impl Writer {
    fn value(&mut self, depth: u32) {
        match self.rng.u32(..100) {
            0..8 if depth < MAX_DEPTH => self.object(depth + 1),
            8..16 if depth < MAX_DEPTH => self.array(depth + 1),
            _ => {
                let scalar = self.scalar();
                self.tokens.push(scalar);
            }
        }
    }

    fn scalar(&mut self) -> Token {
        match self.rng.u32(..100) {
            0..50 => Str(self.rng.u32(..100_000)),
            50..82 => Number(self.rng.f64() * 1000.0),
            82..94 => Bool(self.rng.bool()),
            _ => Null,
        }
    }

    fn object(&mut self, depth: u32) {
        self.tokens.push(OpenBrace);
        for index in 0..self.rng.u32(..=10) {
            if index > 0 {
                self.tokens.push(Comma);
            }
            self.tokens.extend([Str(self.rng.u32(..200)), Colon]);
            self.value(depth);
        }
        self.tokens.push(CloseBrace);
    }

    /// Real arrays tend to hold one kind of thing: here records, or one scalar repeated.
    fn array(&mut self, depth: u32) {
        let scalar = (self.rng.u32(..100) < 70).then(|| self.scalar());
        self.tokens.push(OpenBracket);
        for index in 0..self.rng.u32(..=6) {
            if index > 0 {
                self.tokens.push(Comma);
            }
            match scalar {
                Some(scalar) => self.tokens.push(scalar),
                None => self.object(depth + 1),
            }
        }
        self.tokens.push(CloseBracket);
    }
}
