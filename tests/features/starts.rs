//! `#[start]`.

grammar! {
    #[slr::grammar(parser = Parser)]
    #[skip(" +")]
    enum Sums {
        #[rule((Sum ";")*)]
        All(Vec<u32>),
        #[start]
        #[rule(a:Sum "+" b:Number => a + b)]
        #[rule(Number)]
        Sum(u32),
        #[start]
        #[rule("+"*)]
        OnlyPluses,
        #[regex("[0-9]+")] Number(u32),
        #[token("+")] Plus,
        #[token(";")] Semicolon,
    }
}

#[test]
fn each_start_symbol_has_its_own_language() {
    assert_eq!(Sums::parse_str("1 + 2; 3;"), Ok(vec![3, 3]));
    assert_eq!(Sums::parse_sum_str("1 + 2"), Ok(3));
    assert_eq!(Sums::parse_only_pluses_str("+ +"), Ok(()));
    assert_eq!(Sums::parse_only_pluses_str(""), Ok(()));
    assert_eq!(
        Sums::parse_str("1").unwrap_err().to_string(),
        "expected `+` or `;`, found end of input"
    );
    assert_eq!(
        Sums::parse_sum_str("1;").unwrap_err().to_string(),
        "expected `+` or end of input, found `;`"
    );
}

#[test]
fn each_has_every_way_to_parse() {
    assert_eq!(Sums::parse_sum_tree(Sums::lex("1")).unwrap().to_string(), "(Sum Number)");
    assert_eq!(Sums::parse_sum_recovering(Sums::lex("1 + 2")).value, Some(3));
    let mut parser = ParserSum::new();
    for number in [4, 5] {
        parser.feed(SumsToken::Number(number)).unwrap();
        assert_eq!(parser.finish(), Ok(number));
    }
}
