// Only the next token tells whether the list goes on.

#[slr::grammar(algorithm = lr0)]
enum List {
    #[rule(Id "," Items)]
    #[rule(Id)]
    Items,
    Id,
    #[token(",")] Comma,
}

fn main() {}
