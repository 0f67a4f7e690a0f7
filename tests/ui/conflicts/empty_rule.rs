// An empty rule must be chosen before the token that follows it is read.

#[slr::grammar]
enum Items {
    #[rule(Visibility "fn" Id)]
    #[rule("fn" "(")]
    Item,
    #[rule()]
    #[rule("pub")]
    Visibility,
    #[token("fn")] Fn,
    Id,
    #[token("(")] Open,
    #[token("pub")] Pub,
}

fn main() {}
