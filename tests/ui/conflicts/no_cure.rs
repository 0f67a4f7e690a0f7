// Palindromes: no amount of lookahead finds the middle.

#[slr::grammar]
enum Palindromes {
    #[rule(A Text A)]
    #[rule(B Text B)]
    #[rule()]
    Text,
    A,
    B,
}

fn main() {}
