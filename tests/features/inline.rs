//! `#[inline]`.

#[test]
fn an_inlined_operator_keeps_its_precedence() {
    grammar! {
        #[slr::grammar(token = char)]
        #[left("-")]
        #[left("*")]
        #[precedence(Negate)]
        #[right("^")]
        enum Shape {
            #[rule(a:Expr op:Infix b:Expr => format!("({a}{op}{b})"))]
            #[rule(op:Prefix a:Expr => format!("({op}{a})"))]
            #[rule(X => "x".into())]
            Expr(String),
            #[inline]
            #[rule("-" => '-')]
            #[rule("*" => '*')]
            #[rule("^" => '^')]
            Infix(char),
            #[inline]
            #[rule("-" %prec Negate => '-')]
            Prefix(char),
            #[matches('x')] X,
            #[token("-")] #[matches('-')] Minus,
            #[token("*")] #[matches('*')] Star,
            #[token("^")] #[matches('^')] Caret,
        }
    }
    for shape in ["((x-x)-x)", "(x-(x*x))", "((x*x)-x)", "(x^(x^x))", "((-x)*x)", "(-(x^x))"] {
        let text = shape.chars().filter(|c| !"()".contains(*c));
        assert_eq!(Shape::parse(text).unwrap(), shape);
    }
}

grammar! {
    #[slr::grammar(token = char, context(log: String), error = char)]
    enum Logs {
        #[rule(Note b:Note Both? (Note | Bang) ";" Note ** Comma => log.extend(['=', b]))]
        Start,
        #[inline]
        #[rule("(" Note Note => log.push(')'))]
        Both,
        #[inline]
        #[rule(c:Letter => if c == 'z' { Err(c)? } else { log.push(c); c })]
        Note(char),
        #[inline]
        #[rule("," => log.push(','))]
        Comma,
        #[matches(c @ 'a'..='z')] Letter(char),
        #[token("(")] #[matches('(')] Open,
        #[token(",")] #[matches(',')] Separator,
        #[token(";")] #[matches(';')] Semicolon,
        #[matches('!')] Bang,
    }
}

#[test]
fn inline_actions_run_once_and_in_order_whether_bound_or_not() {
    // A list is recognised before the rule that holds it.
    for (text, expected) in [("ab(cde;", "abcd)e=b"), ("ab!;", "ab=b"), ("abc;d,e", "d,eabc=b")] {
        let mut log = String::new();
        Logs::parse(text.chars(), &mut log).unwrap();
        assert_eq!(log, expected);
    }
}

#[test]
fn an_inline_action_that_fails_stops_the_rest() {
    let mut log = String::new();
    let error = Logs::parse("azc;".chars(), &mut log).unwrap_err();
    assert_eq!((error.custom(), &*log), (Some(&'z'), "a"));
}
