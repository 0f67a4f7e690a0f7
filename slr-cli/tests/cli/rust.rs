//! The reader of Rust files.

use crate::run::{assert_has, check_json, slr};

pub const SUM: &str = r#"#[slr::grammar(algorithm = lalr, expect = 1)]
pub enum Sum {
    #[rule(a:E "±" b:E => a + b)]
    #[rule(N)]
    E(i32),
    N(i32),
    #[token("±")] Plus,
}
"#;

#[test]
fn the_options_of_the_enum_apply() {
    let outcome = check_json(SUM);
    assert_eq!((outcome.figures(), outcome.status), ([5, 1, 0], Some(0)));
    assert_eq!(outcome.json()["algorithm"], "lalr");
    let outcome = slr(&["check", "-"], format!("// é\n{}", SUM.replace("= 1", "= 2")));
    assert_eq!(outcome.status, Some(1));
    assert_has(&outcome.stderr, &["<stdin>:2:43", "<stdin>:4:12"]);
}

#[test]
fn a_flag_picks_among_enums_anywhere_in_the_file() {
    let text = format!(
        "//! Text.\nmod a {{ fn f() {{ let x = 1; {SUM} }} }}\nmod b {{ #[grammar] enum Sum {{ #[rule()] S }} }}"
    );
    check_json(&text).assert_unusable(&["several", "`a::f::Sum`, on line 3", "`b::Sum`"]);
    let pick = |name| slr(&["check", "-", "--format", "json", "--enum", name], &text);
    assert_eq!([pick("f::Sum"), pick("3"), pick("b::Sum")].map(|it| it.figures()[0]), [5, 5, 2]);
    pick("Other").assert_unusable(&["no grammar named `Other`"]);
}

#[test]
fn only_the_conditions_given_hold() {
    let text = r#"#[slr::grammar] enum G {
        #[rule(A)]
        #[cfg_attr(all(feature = "x", not(test)), rule(A A))]
        #[cfg_attr(any(false, test), rule(B), rule(B B))]
        S,
        A,
        #[cfg(test)] B,
    }"#;
    let rules = |flags: &[&str]| {
        slr(&[&["check", "-", "--format", "json"], flags].concat(), text).json()["rules"].clone()
    };
    assert_eq!(
        [rules(&[]), rules(&["--cfg", "feature=\"x\""]), rules(&["--cfg", "test"])],
        [1, 2, 3]
    );
    assert_has(&slr(&["check", "-"], text).stderr, &["taken as false"]);
}

#[test]
fn mistakes_are_reported() {
    for (text, message) in [
        ("fn main() {}", "no enum under"),
        ("fn main() {", "not Rust"),
        ("#[slr::grammar] struct S;", "goes on an enum"),
        ("#[slr::grammar] enum G", "unexpected end"),
        ("#[slr::grammar] enum G {}", "has no rules"),
        ("#[slr::grammar(algorithm =)] enum G { #[rule()] S }", "algorithm = lalr"),
        ("#[slr::grammar] enum G { #[rule(T)] S }", "unknown symbol `T`"),
        ("#[slr::grammar] enum G { #[rule(S T)] S, T }", "derives no text"),
        ("#[slr::grammar] enum G { #[rule(T)] S, T, T }", "same name"),
        ("#[slr::grammar] enum G { #[rule()] S, #[cfg()] T }", "malformed `cfg`"),
        ("#[slr::grammar] enum G { #[rule()] S, #[cfg(not(a, b))] T }", "malformed `cfg`"),
    ] {
        slr(&["check", "-", "--syntax", "rust"], text).assert_unusable(&[message]);
    }
    slr(&["import", "-"], SUM).assert_unusable(&["Rust already"]);
}

#[test]
fn a_directive_after_the_action_is_told_from_a_remainder() {
    let ending = |end: &str| check_json(SUM.replace("a + b", &format!("a {end}")));
    ending("%span at").assert_unusable(&["`%span` goes before `=>`"]);
    ending("%prec Plus,").assert_unusable(&["`%prec` goes before `=>`"]);
    ending(r#"%shift "±" N"#).assert_unusable(&["`%shift` goes before `=>`"]);
    for remainder in ["% span", "% shift as i32", "% prec + b", "% span.end"] {
        ending(remainder).success();
    }
}

#[test]
fn a_capital_from_the_type_is_taken_for_a_parameter() {
    let check = |variants: &str| check_json(format!("#[slr::grammar] enum G {{ {variants}, A }}"));
    check("#[rule(T*)] S(Vec<T>)").assert_unusable(&["`#[params(T)]`"]);
    check("#[rule(P<A>)] S, #[params(K)] #[rule(K V => todo!())] P((K, V))")
        .assert_unusable(&["`#[params(K, V)]`"]);
    check("#[rule(T*)] S(Vec<U>)").assert_unusable(&["add a variant"]);
    check("#[rule(T*)] S(Vec<T>), T(T)").success();
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    let nested =
        |open: &str, close: &str, depth| format!("{}u8{}", open.repeat(depth), close.repeat(depth));
    check_json(format!("fn f() {} {SUM}", nested("{", "}", 50_000))).success();
    for (open, close) in [("(", ")"), ("&", ""), ("A<u8, ", ">"), ("fn() -> ", "")] {
        let with_type = |depth| check_json(SUM.replace("i32", &nested(open, close, depth)));
        with_type(300).success();
        with_type(20_000).assert_unusable(&["nested too deeply"]);
    }
    check_json(SUM.replace("i32", &nested("&", "", 2000))).success();
    check_json(SUM.replace("a + b", &nested("(", ")", 20_000))).assert_unusable(&["too deeply"]);
}
