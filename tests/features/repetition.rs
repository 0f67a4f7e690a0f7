//! `?`, `*`, `+`, separated lists and groups.

/// A grammar over characters with one rule.
macro_rules! rule {
    ($ty:ty, $($rule:tt)*) => {{
        grammar! {
            #[slr::grammar(token = char)]
            enum One {
                #[rule($($rule)*)]
                Start($ty),
                #[matches(c @ '0'..='9')] Digit(char),
                #[matches(c @ 'a'..='z')] Letter(char),
                #[token(",")] #[matches(',')] Comma,
                #[token("!")] #[matches('!')] Bang,
            }
        }
        |text: &str| One::parse(text.chars()).ok()
    }};
}

#[test]
fn optional_parts_yield_options() {
    let parse = rule!((Option<char>, Option<()>), a:Digit? b:"!"? => (a, b));
    assert_eq!(parse(""), Some((None, None)));
    assert_eq!(parse("1"), Some((Some('1'), None)));
    assert_eq!(parse("!"), Some((None, Some(()))));
    assert_eq!(parse("11"), None);
}

#[test]
fn each_kind_of_list_takes_its_own_texts() {
    let texts = ["", "1", "12", "1,", "1,2", "1,2,", ",", "1,,"];
    let check = |parse: fn(&str) -> Option<Vec<char>>, accepted: &[&str]| {
        for text in texts {
            let digits = text.chars().filter(char::is_ascii_digit).collect();
            assert_eq!(parse(text), accepted.contains(&text).then_some(digits), "{text}");
        }
    };
    check(rule! { Vec<char>, Digit* }, &["", "1", "12"]);
    check(rule! { Vec<char>, Digit+ }, &["1", "12"]);
    check(rule! { Vec<char>, Digit ** "," }, &["", "1", "1,2"]);
    check(rule! { Vec<char>, Digit ++ "," }, &["1", "1,2"]);
    check(rule! { Vec<char>, Digit ** ","? }, &["", "1", "1,", "1,2", "1,2,"]);
    check(rule! { Vec<char>, Digit ++ ","? }, &["1", "1,", "1,2", "1,2,"]);
    check(rule! { Vec<char>, (Digit ",")* }, &["", "1,", "1,2,"]);
}

#[test]
fn a_separator_with_a_value_is_dropped() {
    assert_eq!(rule! { Vec<char>, Digit ++ Letter? }("1a2b"), Some(vec!['1', '2']));
}

#[test]
fn a_list_of_symbols_without_values_counts_them() {
    assert_eq!(rule!(usize, all:"!"* => all.len())("!!!"), Some(3));
}

#[test]
fn a_group_yields_its_values() {
    let parse = rule! { Vec<(char, Option<char>)>, (Letter "!" ("," Digit)?)+ };
    assert_eq!(parse("a!b!,1"), Some(vec![('a', None), ('b', Some('1'))]));
    assert_eq!(rule! { Vec<char>, (Letter | "!" Digit)* }("a!1"), Some(vec!['a', '1']));
}

#[test]
fn alternatives_may_differ_in_type_if_their_value_is_not_used() {
    assert_eq!(rule!(char, (Digit | "!")* last:Letter => last)("1!2z"), Some('z'));
}

#[test]
fn an_optional_part_needs_no_early_decision() {
    // With a nonterminal for `Digit?`, the first digit would be a conflict.
    let parse = rule!((Option<char>, char), a:Digit? b:Digit "!" => (a, b));
    assert_eq!(parse("1!"), Some((None, '1')));
    assert_eq!(parse("12!"), Some((Some('1'), '2')));
}
