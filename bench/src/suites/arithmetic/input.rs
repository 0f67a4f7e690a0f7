//! A random expression: a long sum of formulas, mostly short and shallow as people write them.

use fastrand::Rng;

use super::Token::{self, *};

const MAX_DEPTH: u32 = 6;

pub fn generate(length: usize, seed: u64) -> Vec<Token> {
    let mut writer = Writer { rng: Rng::with_seed(seed), tokens: Vec::new() };
    writer.formula(0);
    while writer.tokens.len() < length {
        writer.one_of(&[Plus, Minus]);
        writer.formula(0);
    }
    writer.tokens
}

struct Writer {
    rng: Rng,
    tokens: Vec<Token>,
}

impl Writer {
    fn formula(&mut self, depth: u32) {
        self.operand(depth);
        for _ in 0..self.rng.u32(1..=3) {
            self.one_of(&[Plus, Plus, Plus, Minus, Minus, Star, Star, Star, Slash]);
            self.operand(depth);
        }
    }

    fn operand(&mut self, depth: u32) {
        if self.rng.u32(..100) < 8 {
            self.tokens.push(Minus);
        }
        if depth < MAX_DEPTH && self.rng.u32(..100) < 20 {
            self.tokens.push(Open);
            self.formula(depth + 1);
            self.tokens.push(Close);
        } else {
            // Near 1 and all different, so that nothing overflows and no divisor is zero.
            self.tokens.push(Number(0.5 + self.rng.f64()));
        }
    }

    fn one_of(&mut self, tokens: &[Token]) {
        self.tokens.push(tokens[self.rng.u32(..tokens.len() as u32) as usize]);
    }
}
