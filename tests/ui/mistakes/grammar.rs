// One mistake in a symbol or a rule is one error, and the parser can still be called.

#[slr::grammar]
enum Several {
    #[rule(a:Epxr "+" b:Term => a + b)]
    #[rule(Term "==" Term => 0)]
    #[rule(Term Term)]
    #[rule(Term)]
    #[rule(n:Term => n)]
    Expr(i32),
    #[rule(Number)]
    #[rule("+")]
    Term(i32),
    Number(i32),
    #[token("+")]
    Plus,
    #[token("+")]
    Add,
}

#[slr::grammar]
enum NoText {
    #[rule(List)]
    Start,
    #[rule(List Item)]
    List,
    Item,
}

#[slr::grammar]
enum Cycle {
    #[rule(B)]
    #[rule(X)]
    A,
    #[rule(Nothing A)]
    B,
    #[rule()]
    Nothing,
    X,
}

#[slr::grammar]
#[left(Pluss)]
#[precedence(Negate)]
enum Levels {
    #[rule(Expr Plus Expr)]
    #[rule(Plus Expr %prec Negat)]
    #[rule(X %shift Expr)]
    Expr,
    Plus,
    X,
}

#[slr::grammar]
enum Slips {
    #[rule(X | Y)]
    #[rule('x')]
    #[rule(X %left)]
    #[rule(Y =>)]
    #[rule(Y Y => let a = 1; a)]
    #[rule]
    Start(i32),
    X,
    Y,
    Wide(i32, i32),
}

#[slr::grammar]
enum NoRules {
    X,
}

fn main() {
    let _: i32 = Several::parse([SeveralToken::Number(1)]).unwrap();
    NoText::parse([NoTextToken::Item]).unwrap();
    Cycle::parse([CycleToken::X]).unwrap();
    Levels::parse([LevelsToken::X]).unwrap();
    let _: i32 = Slips::parse([SlipsToken::X]).unwrap();
    NoRules::parse([NoRulesToken::X]).unwrap();
}
