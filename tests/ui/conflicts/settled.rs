// Conflicts that are settled wrongly, or not quite.

// The empty rule wins over `X`, and then stands before `X` again.
#[slr::grammar]
#[precedence(X)]
#[precedence(Tight)]
enum Endless {
    #[rule(Nothing Start Y)]
    #[rule(X)]
    Start,
    #[rule(%prec Tight)]
    Nothing,
    X,
    Y,
}

#[slr::grammar]
#[precedence(Plus)]
enum NoAssociativity {
    #[rule(Expr Plus Expr)]
    #[rule(X)]
    Expr,
    Plus,
    X,
}

#[slr::grammar(expect = 1)]
enum TooFew {
    #[rule(X)]
    Start,
    X,
}

// The accepted shift/reduce conflict is not reported along with the other one.
#[slr::grammar(expect = 1)]
enum OtherKind {
    #[rule(Expr)]
    #[rule(A)]
    #[rule(Y)]
    Start,
    #[rule(Expr Plus Expr)]
    #[rule(X)]
    Expr,
    #[rule(Y)]
    A,
    Plus,
    X,
    Y,
}

fn main() {
    Endless::parse([EndlessToken::X]).unwrap();
}
