//! Messages that blame no sound token, and repairs that keep what was typed.

use crate::messages;

grammar! {
    #[slr::grammar]
    #[skip(r"\s+")]
    enum WithRule {
        #[rule(Stmt*)]
        All(Vec<Option<Vec<i64>>>),
        #[rule("let" n:Number ++ "+" ";" => Some(n))]
        #[rule(error ";" => None)]
        Stmt(Option<Vec<i64>>),
        #[regex("[0-9]+")] Number(i64),
    }
}

#[test]
fn an_error_rule_does_not_turn_off_a_better_repair() {
    let recovered = WithRule::parse_recovering(WithRule::lex("let 1\nlet 2;"));
    assert_eq!(messages(&recovered), ["missing `;`"]);
    assert_eq!(recovered.value, Some(vec![Some(vec![1]), Some(vec![2])]));
}

#[test]
fn it_still_takes_what_no_small_repair_mends() {
    let recovered = WithRule::parse_recovering(WithRule::lex("+ + 1 1 + + 1;\nlet 2;"));
    assert_eq!((recovered.errors.len(), recovered.value), (1, Some(vec![None, Some(vec![2])])));
}

#[test]
fn an_operator_that_does_not_chain_is_not_said_to_be_another() {
    grammar! {
        #[slr::grammar]
        #[skip(r"\s+")]
        #[left("||")]
        #[nonassoc("<")]
        #[left("+")]
        enum Comparisons {
            #[rule(Expr ("||" | "<" | "+") Expr)]
            #[rule(Name)]
            Expr,
            #[regex("[a-z]+")] Name,
        }
    }
    let recovered = Comparisons::parse_recovering(Comparisons::lex("a < b < c"));
    let [error] = &recovered.errors[..] else { panic!("{recovered:?}") };
    assert_eq!(error.span(), Some(6..7));
    assert_eq!(error.to_string(), Comparisons::parse_str("a < b < c").unwrap_err().to_string());
}

#[test]
fn a_token_that_may_stand_where_it_does_is_not_blamed() {
    grammar! {
        #[slr::grammar]
        #[skip(r"\s+")]
        #[left("+")]
        enum Lets {
            #[rule(("let" Name "=" Expr ";")*)]
            File,
            #[label("an expression")]
            #[rule(Number)]
            #[rule(Expr "+" Expr)]
            #[rule(Name "(" Expr ** "," ")")]
            Expr,
            #[regex("[a-z]+")] Name,
            #[regex("[0-9]+")] Number,
        }
    }
    let cases = [
        ("let a = 1 +", "expected an expression"),
        ("let a = f(1,", "expected an expression"),
        ("let a = 1; let b", "`=`"),
    ];
    for (text, wanted) in cases {
        let recovered = Lets::parse_recovering(Lets::lex(text));
        let [error] = &recovered.errors[..] else { panic!("{recovered:?}") };
        assert!(error.to_string().contains(wanted), "{text}: {error}");
        assert_eq!(error.span(), Some(text.len()..text.len()), "{text}");
        assert!(error.repairs().iter().all(|repair| !repair.removes_token()), "{text}");
    }
}

#[test]
fn a_string_with_no_end_stands_where_a_string_is_due() {
    grammar! {
        #[slr::grammar]
        #[skip(r"\s+")]
        enum Settings<'a> {
            #[rule((Name "=" Text ";")*)]
            File(Vec<(&'a str, &'a str)>),
            #[regex("[a-z]+")] Name(&'a str),
            #[missing("")] #[regex(r#""[^"\n]*""#)] Text(&'a str),
        }
    }
    let recovered = Settings::parse_recovering(Settings::lex("a = \"oops;\nb = \"x\";"));
    assert_eq!(recovered.value, Some(vec![("a", ""), ("b", "\"x\"")]));
    let [error] = &recovered.errors[..] else { panic!("{recovered:?}") };
    assert_eq!(error.span().unwrap().start, 4);
    assert!(!error.to_string().contains("invalid token"), "{error}");
}
