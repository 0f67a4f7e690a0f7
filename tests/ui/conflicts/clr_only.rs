// Canonical LR(1), but neither SLR(1) nor LALR(1).

#[slr::grammar(algorithm = slr)]
enum AsSlr {
    #[rule("a" A "d")]
    #[rule("b" B "d")]
    #[rule("a" B "e")]
    #[rule("b" A "e")]
    S,
    #[rule("c")]
    A,
    #[rule("c")]
    B,
    #[token("a")] LowerA,
    #[token("b")] LowerB,
    #[token("c")] LowerC,
    #[token("d")] LowerD,
    #[token("e")] LowerE,
}

#[slr::grammar(algorithm = lalr)]
enum AsLalr {
    #[rule("a" A "d")]
    #[rule("b" B "d")]
    #[rule("a" B "e")]
    #[rule("b" A "e")]
    S,
    #[rule("c")]
    A,
    #[rule("c")]
    B,
    #[token("a")] LowerA,
    #[token("b")] LowerB,
    #[token("c")] LowerC,
    #[token("d")] LowerD,
    #[token("e")] LowerE,
}

fn main() {}
