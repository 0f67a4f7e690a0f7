// A slip in one action spoils neither the others nor the call.

#[slr::grammar]
enum Syntax {
    #[rule(a:Number Plus b:Number => a b)]
    #[rule(a:Number Plus => a +)]
    #[rule(a:Number => (a + * ))]
    Start(i32),
    Number(i32),
    Plus,
}

fn main() {
    let _ = Syntax::parse([SyntaxToken::Number(1)]);
}
