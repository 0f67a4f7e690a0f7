//! `#[params]`.

#[test]
fn each_use_has_its_own_types() {
    grammar! {
        #[slr::grammar(token = char)]
        enum Pairs {
            #[rule(Pair<Digit, Pair<Chain<Letter>, "!"?>>)]
            Start((u32, (Vec<char>, Option<()>))),
            #[params(A, B)]
            #[rule(a:A "," b:B => (a, b))]
            Pair((A, B)),
            #[params(T)]
            #[rule(=> Vec::new())]
            #[rule(first:T mut rest:Chain<T> => { rest.push(first); rest })]
            Chain(Vec<T>),
            #[rule(One => 1)]
            Digit(u32),
            #[matches('1')] One,
            #[matches(c @ 'a'..='z')] Letter(char),
            #[token(",")] #[matches(',')] Comma,
            #[token("!")] #[matches('!')] Bang,
        }
    }
    assert_eq!(Pairs::parse("1,ab,!".chars()), Ok((1, (vec!['b', 'a'], Some(())))));
    assert_eq!(Pairs::parse("1,,".chars()), Ok((1, (vec![], None))));
}

#[test]
fn an_argument_stays_one_part() {
    // As bare text, both arguments of `Wrap` would be `A ++ B?`.
    grammar! {
        #[slr::grammar(token = char)]
        enum Parts {
            #[rule(X Wrap<A ++ B?> => true)]
            #[rule(Y Maybe<A ++ B> => false)]
            Start(bool),
            #[params(T)]
            #[rule(Wrap<T?>)]
            Maybe,
            #[params(T)]
            #[rule(T)]
            Wrap,
            #[matches('a')] A,
            #[matches('b')] B,
            #[matches('x')] X,
            #[matches('y')] Y,
        }
    }
    for (text, expected) in [("x", None), ("xab", Some(true)), ("y", Some(false)), ("yab", None)] {
        assert_eq!(Parts::parse(text.chars()).ok(), expected, "{text}");
    }
}

#[test]
fn a_parameter_hides_a_variant_and_may_have_no_value() {
    grammar! {
        #[slr::grammar(token = char)]
        enum Hidden {
            #[rule(Twice<B> Twice<A>)]
            Start,
            #[inline]
            #[params(A)]
            #[rule(A A)]
            Twice(A),
            #[matches('a')] A,
            #[matches('b')] B,
        }
    }
    assert!(Hidden::parse("bbaa".chars()).is_ok());
    assert!(Hidden::parse("aaaa".chars()).is_err());
}
