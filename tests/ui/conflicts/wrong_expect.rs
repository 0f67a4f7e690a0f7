// A wrong count gets the right one, and the conflicts behind it.

#[slr::grammar(expect = 2)]
enum Sum {
    #[rule(Expr "+" Expr)]
    #[rule(Number)]
    Expr,
    #[token("+")] Plus,
    Number,
}

fn main() {}
