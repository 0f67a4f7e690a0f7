//! What is repaired, and what is said about it.

use crate::{messages, words};
use slr::{ErrorKind, Recovered};
use std::ops::Range;

grammar! {
    #[slr::grammar]
    #[left("+", "<")]
    enum Lang<'a> {
        #[rule(all:Stmt* => all.join(" "))]
        File(String),

        #[rule("let" name:Name "=" value:Expr ";" => format!("{name}={value}"))]
        #[rule("type" name:Name "<" Name ";" => name.to_owned())]
        #[rule("use" path:Path ";" => path.to_owned())]
        Stmt(String),

        #[label("an expression")]
        #[rule(a:Expr ("+" | "<") b:Expr => format!("{a}+{b}"))]
        #[rule("(" inner:Expr ")" => format!("({inner})"))]
        #[rule(name:Name => name.to_owned())]
        Expr(String),

        #[label("a name")]
        #[missing("?")]
        Name(&'a str),
        Path(&'a str),
        #[token("+")]
        #[label("an operator")]
        Plus,
        #[token("<")]
        #[label("an operator")]
        Less,
        #[token("let")] Let,
        #[token("type")] Type,
        #[token("use")] Use,
        #[token("=")] Equals,
        #[token(";")] Semicolon,
        #[token("(")] Open,
        #[token(")")] Close,
    }
}

fn lex(text: &str) -> impl Iterator<Item = (Result<LangToken<'_>, ()>, Range<usize>)> {
    use LangToken::*;
    words(text).map(|(word, span)| {
        let token = match word {
            "$" => return (Err(()), span),
            "+" => Plus,
            "<" => Less,
            "let" => Let,
            "type" => Type,
            "use" => Use,
            "=" => Equals,
            ";" => Semicolon,
            "(" => Open,
            ")" => Close,
            _ if word.starts_with('/') => Path(word),
            _ => Name(word),
        };
        (Ok(token), span)
    })
}

fn recover(text: &str) -> Recovered<String> {
    Lang::parse_recovering(lex(text))
}

#[test]
fn labels_stand_for_their_tokens() {
    let error = |text| Lang::parse(lex(text)).unwrap_err();
    assert_eq!(error("let a = ;").to_string(), "expected an expression, found `;`");
    assert_eq!(format!("{:?}", error("let a = ;").expected()), "[Open, Name]");
    assert_eq!(error("let = a ;").to_string(), "expected a name, found `=`");
    assert_eq!(error("let a = b c").to_string(), "expected an operator or `;`, found a name");
    // Here no other operator will do.
    assert_eq!(error("type a ;").to_string(), "expected `<`, found `;`");
}

#[test]
fn one_slip_is_one_error() {
    for (text, value, message, span) in [
        ("let a b ;", "a=b", "missing `=`", 5..5),
        ("let a = ( b + c ;", "a=(b+c)", "missing `)`", 15..15),
        ("let a = b", "a=b", "missing `;`", 9..9),
        ("let a = = b ;", "a=b", "unexpected `=`", 8..9),
        ("let a + b ;", "a=b", "expected `=`, found `+`", 6..7),
        ("let a = ;", "a=?", "expected an expression", 7..7),
        ("let = b ;", "?=b", "expected a name", 3..3),
    ] {
        let recovered = recover(text);
        assert_eq!(messages(&recovered), [message], "{text}");
        assert_eq!(recovered.errors[0].span(), Some(span), "{text}");
        assert_eq!(recovered.value.unwrap(), value);
    }
}

#[test]
fn a_repair_may_come_before_the_rejected_token() {
    let text = "type a = b + c ;";
    assert_eq!(Lang::parse(lex(text)).unwrap_err().token_index(), 2);
    let recovered = recover(text);
    // `type` may stand there, so the message is about the token that may not.
    assert_eq!(messages(&recovered), ["expected `<`, found `=`"]);
    let [repair] = recovered.errors[0].repairs() else { panic!("{recovered:?}") };
    assert_eq!(
        (repair.token_index(), repair.span(), repair.removes_token()),
        (0, Some(0..4), true)
    );
    assert_eq!([repair.removed(), repair.inserted()].map(|it| it.unwrap().name()), ["Type", "Let"]);
}

#[test]
fn each_slip_is_reported_in_order() {
    let recovered = recover("let a b ; use /x ; let c = ( d ; use /y ; let e = f");
    assert_eq!(messages(&recovered), ["missing `=`", "missing `)`", "missing `;`"]);
    assert_eq!(recovered.value.unwrap(), "a=b /x c=(d) /y e=f");
}

#[test]
fn a_value_is_made_up_only_with_missing() {
    let recovered = recover("use ; let a = b ;");
    let mut inserted =
        recovered.errors.iter().flat_map(|it| it.repairs()).filter_map(|it| it.inserted());
    assert!(inserted.all(|it| it.name() != "Path"));
    assert!(recovered.value.unwrap().ends_with("a=b"));
}

#[test]
fn all_that_is_open_at_the_end_is_closed() {
    let recovered = recover(&format!("let a = {}b", "( ".repeat(500)));
    assert_eq!((recovered.errors.len(), recovered.errors[0].repairs().len()), (1, 501));
    assert_eq!(recovered.value.unwrap(), format!("a={}b{}", "(".repeat(500), ")".repeat(500)));
}

#[test]
fn an_end_that_cannot_be_completed_is_given_up() {
    grammar! {
        #[slr::grammar]
        enum Lists {
            #[rule(Item*)]
            All(Vec<u8>),
            #[rule("x" Item)]
            #[rule(Number)]
            Item(u8),
            Number(u8),
            #[token("x")] X,
        }
    }
    let tokens = (0..104).map(|at| if at < 100 { ListsToken::Number(at) } else { ListsToken::X });
    let recovered = Lists::parse_recovering(tokens);
    let (kept, removed) = (recovered.value.unwrap().len(), recovered.errors[0].repairs().len());
    assert!(kept > 0 && kept + removed == 104);
}

#[test]
fn text_that_the_lexer_refuses_is_one_error() {
    for (text, value) in [("let a = $ b ;", "a=b"), ("let a = $ ;", "a=?")] {
        let recovered = recover(text);
        assert_eq!(messages(&recovered), ["invalid token"]);
        let error = &recovered.errors[0];
        assert_eq!(
            (error.kind(), error.token_index(), error.span()),
            (ErrorKind::Lexer, 3, Some(8..9))
        );
        assert_eq!(recovered.value.unwrap(), value);
    }
}
