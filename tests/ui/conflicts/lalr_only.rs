// LALR(1), but not SLR(1): only the first enum fails.

#[slr::grammar(algorithm = slr)]
enum AsSlr {
    #[rule(L "=" R)]
    #[rule(R)]
    S,
    #[rule("*" R)]
    #[rule(Id)]
    L,
    #[rule(L)]
    R,
    #[token("=")] Equals,
    #[token("*")] Star,
    Id,
}

#[slr::grammar(algorithm = lalr)]
enum AsLalr {
    #[rule(L "=" R)]
    #[rule(R)]
    S,
    #[rule("*" R)]
    #[rule(Id)]
    L,
    #[rule(L)]
    R,
    #[token("=")] Equals,
    #[token("*")] Star,
    Id,
}

fn main() {}
