// rustc's own errors point into what the user wrote.

#[slr::grammar]
enum Types {
    #[rule(a:Number Word => a.count_ones() == 1)]
    #[rule(a:Number Number => a + b)]
    #[rule(Word)]
    Start(i32),
    Number(i32),
    Word(String),
}

enum Tok {
    Number(i32),
}

#[slr::grammar(token = Tok)]
enum Tokens {
    #[rule(Number Comma)]
    Start(u8),
    Number(u8),
    Comma,
}

fn main() {
    let _ = Types::parse([TypesToken::Number(1)]);
    let _ = Tokens::parse([Tok::Number(1)]);
}
