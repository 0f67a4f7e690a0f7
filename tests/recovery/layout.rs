//! Repairs that follow lines and indentation, and holes.

use crate::messages;

grammar! {
    #[slr::grammar]
    #[skip(r"\s+")]
    #[left("+")]
    #[derive(Debug)]
    enum Script<'a> {
        #[rule(all:Stmt* => all.join(" "))]
        Block(String),
        #[rule("if" test:Expr "then" body:Block "end" => format!("if({test})[{body}]"))]
        #[rule(name:Name "=" value:Expr => format!("{name}={value}"))]
        Stmt(String),
        #[label("an expression")]
        #[missing("?".to_owned())]
        #[rule(left:Expr "+" right:Expr => format!("{left}+{right}"))]
        #[rule("(" all:Expr ++ "," ")" => format!("({})", all.join(",")))]
        #[rule(name:Name => name.to_owned())]
        Expr(String),
        #[regex("[a-z]+")] Name(&'a str),
    }
}

fn recover(text: &str) -> slr::Recovered<String> {
    Script::parse_recovering(Script::lex(text))
}

#[test]
fn a_block_ends_where_the_indentation_says_and_its_opener_is_blamed() {
    let inner = recover("if a then\n  if b then\n    c = d\n  e = f\nend\ng = h");
    assert_eq!(inner.value.as_deref(), Some("if(a)[if(b)[c=d] e=f] g=h"));
    assert_eq!(messages(&inner), ["missing `end` for this `if`"]);
    assert_eq!(inner.errors[0].span(), Some(12..14));

    let outer = recover("if a then\n  if b then\n    c = d\n  end\n  e = f\ng = h");
    assert_eq!(outer.value, inner.value);
    assert_eq!(outer.errors[0].span(), Some(0..2));
}

#[test]
fn the_end_may_be_missing_far_before_the_error_shows() {
    for indent in ["\t", "    "] {
        let text = format!("if a then\n{indent}b = c\r\n{}", "d = e\n".repeat(5000));
        let recovered = recover(&text);
        assert!(recovered.value.unwrap().starts_with("if(a)[b=c] d=e d=e"));
        assert_eq!(recovered.errors.len(), 1);
    }
}

#[test]
fn an_unfinished_line_ends_on_that_line() {
    let cases = [
        ("a = (b,\nc = d\ne = f", "a=(b,?) c=d e=f"),
        ("a = b +\nc = d\ne = f", "a=b+? c=d e=f"),
        ("if a +\nc = d\ne = f", "if(a+?)[] c=d e=f"),
        ("if a then\nc = d\ne = f", "if(a)[] c=d e=f"),
    ];
    for (text, value) in cases {
        assert_eq!(recover(text).value.as_deref(), Some(value), "{text}");
    }
}

#[test]
fn a_missing_phrase_is_one_hole() {
    let recovered = recover("if then a = b end");
    assert_eq!(messages(&recovered), ["expected an expression"]);
    let [repair] = recovered.errors[0].repairs() else { panic!("{recovered:?}") };
    assert_eq!((repair.hole(), repair.removes_token()), (Some("Expr"), false));
    assert_eq!(recovered.value.unwrap(), "if(?)[a=b]");
}

#[test]
fn tokens_from_another_lexer_get_the_layout_from_their_text() {
    let text = "if a then\n  b = c\nd = e";
    let tokens = || Vec::from_iter(Script::lex(text));
    assert_eq!(Script::parse_recovering(tokens()).value.unwrap(), "if(a)[b=c d=e]");
    let recovered = Script::parse_recovering(slr::WithText::new(tokens(), text));
    assert_eq!(recovered.value.unwrap(), "if(a)[b=c] d=e");
}
