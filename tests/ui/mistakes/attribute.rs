// One mistake in the attribute's options or place is one error.

#[slr::grammar(colour = red, algorithm = glr, start = Strat)]
enum Unknown {
    #[rule(X)]
    Start,
    X,
}

#[slr::grammar(contxt(total: i32), expect = 0, expect = 0)]
enum Misspelled {
    #[rule(X => *total)]
    Start(i32),
    X,
}

#[slr::grammar(context(total))]
enum BadContext {
    #[rule(X => *total)]
    Start(i32),
    X,
}

#[slr::grammar(error: String)]
enum BadError {
    #[rule(X => Err("no")?)]
    Start(i32),
    X,
}

#[slr::grammar(token(char))]
enum BadToken {
    #[rule(X)]
    Start,
    #[matches('x')]
    X,
}

#[slr::grammar(token = char)]
enum NoBinding {
    #[rule(X)]
    Start(char),
    #[matches('x')]
    X(char),
}

#[slr::grammar]
#[left("+")]
struct Struct {
    #[rule(X)]
    field: i32,
}

#[slr::grammar]
fn function() {}

#[slr::grammar(start)]
enum NoValue {
    #[rule(X)]
    Start,
    X,
}

fn fallible() -> Result<i32, slr::Error<String>> {
    BadError::parse([BadErrorToken::X])
}

fn main() {
    Unknown::parse([UnknownToken::X]).unwrap();
    Misspelled::parse([MisspelledToken::X], &mut 0).unwrap();
    BadContext::parse([BadContextToken::X], &mut 0).unwrap();
    fallible().unwrap();
    BadToken::parse("x".chars()).unwrap();
    NoBinding::parse("x".chars()).unwrap();
    let _ = Struct { field: 0 }.field;
    function();
}
