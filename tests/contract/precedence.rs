//! Levels, `%prec` and `%shift`. Each parser puts brackets round what it reduced.

grammar! {
    #[slr::grammar(token = char)]
    #[nonassoc(Less)]
    #[left("+", "-")]
    #[left("*")]
    #[precedence(Negate)]
    #[right("^")]
    enum Operators {
        #[rule(a:Expr Less b:Expr => format!("({a}<{b})"))]
        #[rule(a:Expr "+" b:Expr => format!("({a}+{b})"))]
        #[rule(a:Expr "-" b:Expr => format!("({a}-{b})"))]
        #[rule(a:Expr "*" b:Expr => format!("({a}*{b})"))]
        #[rule(a:Expr "^" b:Expr => format!("({a}^{b})"))]
        #[rule("*" a:Expr "+" "+" b:Expr => format!("(*{a}++{b})"))]
        #[rule("-" a:Expr %prec Negate => format!("(-{a})"))]
        #[rule("+" "!" a:Expr %prec "*" => format!("(+!{a})"))]
        #[rule(name:Name => name.into())]
        Expr(String),

        #[matches(name @ 'a'..='z')]
        Name(char),
        #[matches('<')]
        Less,
        #[token("!")]
        #[matches('!')]
        Bang,
        #[token("+")]
        #[matches('+')]
        Plus,
        #[token("-")]
        #[matches('-')]
        Minus,
        #[token("*")]
        #[matches('*')]
        Star,
        #[token("^")]
        #[matches('^')]
        Caret,
    }
}

/// Parses `bracketed` without its brackets, and expects them back.
#[track_caller]
fn check(bracketed: &str) {
    let tokens = bracketed.chars().filter(|c| !"()".contains(*c));
    assert_eq!(Operators::parse(tokens).unwrap(), bracketed);
}

#[test]
fn later_levels_bind_tighter() {
    check("(a<(b+(c*(d^e))))");
    check("((((a^b)*c)+d)<e)");
}

#[test]
fn one_level_groups_by_its_associativity() {
    check("(((a-b)+c)-d)");
    check("(a^(b^c))");
    assert_eq!(Operators::parse("a<b<c".chars()).unwrap_err().token_index(), 3);
}

#[test]
fn a_rule_has_the_level_of_its_last_terminal() {
    check("(*a++(b*c))");
    check("((*a++b)-c)");
}

#[test]
fn prec_gives_a_rule_another_level() {
    check("((-a)*b)");
    check("(-(a^b))");
    check("((+!a)*b)");
    check("(+!(a^b))");
}

#[test]
fn shift_gives_way_to_each_terminal_that_it_names() {
    grammar! {
        #[slr::grammar]
        enum Dangling {
            #[rule(If a:Stmt %shift "else" %shift Finally => format!("if({a})"))]
            #[rule(If a:Stmt "else" b:Stmt => format!("else({a},{b})"))]
            #[rule(If a:Stmt Finally => format!("finally({a})"))]
            #[rule(X => "x".into())]
            Stmt(String),
            If,
            #[token("else")]
            Else,
            Finally,
            X,
        }
    }
    use DanglingToken::*;
    assert_eq!(Dangling::parse([If, If, X, Else, X]).unwrap(), "if(else(x,x))");
    assert_eq!(Dangling::parse([If, If, X, Finally]).unwrap(), "if(finally(x))");
    assert_eq!(Dangling::parse([If, If, X, Finally, Else, X]).unwrap(), "else(finally(x),x)");
}
