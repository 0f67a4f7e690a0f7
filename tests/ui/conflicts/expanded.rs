#[slr::grammar]
enum Optional {
    #[rule("if" Stmt ("else" Stmt)?)]
    #[rule(Name)]
    Stmt,
    Name,
    #[token("if")]
    If,
    #[token("else")]
    Else,
}

#[slr::grammar]
enum Lists {
    #[rule(Call*)]
    File,
    #[rule(Name Name*)]
    Call,
    Name,
}

#[slr::grammar]
enum Operators {
    #[rule(Expr Operator Expr)]
    #[rule(Name)]
    Expr,
    #[inline]
    #[rule("+")]
    Operator,
    Name,
    #[token("+")]
    Plus,
}

fn main() {}
