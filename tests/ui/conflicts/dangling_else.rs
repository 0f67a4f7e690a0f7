// An `else` that may belong to either `if`.

#[slr::grammar]
enum Statements {
    #[rule("if" Expr "then" Stmt)]
    #[rule("if" Expr "then" Stmt "else" Stmt)]
    #[rule(Other)]
    Stmt,
    #[token("if")] If,
    Expr,
    #[token("then")] Then,
    #[token("else")] Else,
    Other,
}

fn main() {}
