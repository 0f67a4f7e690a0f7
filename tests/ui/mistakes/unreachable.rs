// Only `Lost` is reported: `Behind` follows from it, and an unused terminal is fine.

#[slr::grammar]
enum Grammar {
    #[rule(X)]
    Start,
    #[rule(Behind)]
    Lost,
    #[rule(X X)]
    Behind,
    #[allow(dead_code)]
    #[rule(X X X)]
    Allowed,
    X,
    Unused,
}

fn main() {
    Grammar::parse([GrammarToken::X]).unwrap();
    compile_error!("trybuild records warnings only when the build fails");
}
