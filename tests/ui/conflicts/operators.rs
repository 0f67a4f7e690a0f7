// Operators without precedence: one, a whole table, one more than the table has, and no token.

#[slr::grammar]
enum Sum {
    #[rule(Expr "+" Expr)]
    #[rule(Number)]
    Expr,
    #[token("+")] Plus,
    Number,
}

#[slr::grammar]
enum Table {
    #[rule(Expr "*" Expr)]
    #[rule(Expr "+" Expr)]
    #[rule("-" Expr)]
    #[rule(Expr "!")]
    #[rule(Number)]
    Expr,
    #[token("*")] Star,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("!")] Bang,
    Number,
}

#[slr::grammar]
#[left("+")]
enum OneMore {
    #[rule(Expr "+" Expr)]
    #[rule(Expr "*" Expr)]
    #[rule(Number)]
    Expr,
    #[token("+")] Plus,
    #[token("*")] Star,
    Number,
}

#[slr::grammar]
enum Application {
    #[rule(Expr Expr)]
    #[rule(Id)]
    Expr,
    Id,
}

fn main() {}
