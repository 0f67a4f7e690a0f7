#[slr::grammar]
#[derive(Debug, Clone)]
#[left("+", "-")]
#[left("*")]
#[precedence(Negate)]
enum Calc {
    #[rule(a:Expr "+" b:Expr => a + b)]
    #[rule(a:Expr "-" b:Expr => a - b)]
    #[rule(a:Expr "*" b:Expr => a * b)]
    #[rule("-" a:Expr %prec Negate => -a)]
    #[rule("(" Expr ")")]
    #[rule(Number)]
    Expr(f64),

    Number(f64),
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("(")] Open,
    #[token(")")] Close,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    use CalcToken::*;
    println!("{}", Calc::parse([Number(1.0), Plus, Number(2.0), Star, Number(3.0)])?);
    Ok(())
}
