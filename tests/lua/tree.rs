//! The expected shapes and values are those of the Lua 5.4 manual.

use crate::ast::{Block, Expr, ExprKind, Number, StatKind};
use crate::grammar::{Lua, Malformed, tokens};

fn parse(text: &str) -> Block<'_> {
    Lua::parse(tokens(text.as_bytes())).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The expression with every node in brackets. Operators and leaves are read through their spans.
fn shape(expr: &Expr, text: &str) -> String {
    let of = |it| shape(it, text);
    match &expr.kind {
        ExprKind::Binary(_, a, b) => {
            format!("[{} {} {}]", of(a), text[a.span.end..b.span.start].trim(), of(b))
        }
        ExprKind::Unary(_, a) => format!("[{}{}]", &text[expr.span.start..a.span.start], of(a)),
        ExprKind::Parens(a) => format!("({})", of(a)),
        ExprKind::Index(a, b) => format!("[{} at {}]", of(a), of(b)),
        ExprKind::Member(a, name) => format!("[{}.{}]", of(a), name.text),
        ExprKind::Call(call) => {
            let method = call.method.as_ref().map_or(String::new(), |it| format!(":{}", it.text));
            let arguments = Vec::from_iter(call.arguments.iter().map(of)).join(", ");
            format!("[{}{method} of {arguments}]", of(&call.callee))
        }
        _ => text[expr.span.clone()].to_owned(),
    }
}

fn with_expression<T>(expression: &str, read: impl FnOnce(&Expr, &str) -> T) -> T {
    let text = format!("return {expression}");
    let block = parse(&text);
    let StatKind::Return(values) = &block.stats[0].kind else { panic!("{block:?}") };
    read(&values[0], &text)
}

fn shape_of(expression: &str) -> String {
    with_expression(expression, shape)
}

/// Section 3.4.8, from the loosest. The unary operators come just before `^`.
const LEVELS: [&str; 11] =
    ["or", "and", "< > <= >= ~= ==", "|", "~", "&", "<< >>", "..", "+ -", "* / // %", "^"];

#[test]
fn every_pair_of_operators() {
    let levels = LEVELS.iter().enumerate();
    let operators = levels.flat_map(|(level, it)| it.split(' ').map(move |it| (level, it)));
    for (left, x) in operators.clone() {
        for (right, y) in operators.clone() {
            let expected = match left < right || x == y && ["..", "^"].contains(&x) {
                true => format!("[a {x} [b {y} c]]"),
                false => format!("[[a {x} b] {y} c]"),
            };
            assert_eq!(shape_of(&format!("a {x} b {y} c")), expected);
        }
        for y in ["not ", "#", "-", "~"] {
            let expected =
                if x == "^" { format!("[{y}[a ^ b]]") } else { format!("[[{y}a] {x} b]") };
            assert_eq!(shape_of(&format!("{y}a {x} b")), expected);
            assert_eq!(shape_of(&format!("a {x} {y}b")), format!("[a {x} [{y}b]]"));
        }
    }
}

#[test]
fn calls() {
    assert_eq!(shape_of("a.b[c]:d(e, f)(g)"), "[[[[a.b] at c]:d of e, f] of g]");
    assert_eq!(shape_of("f'x'{1}[[y]]"), "[[[f of 'x'] of {1}] of [[y]]]");
    assert_eq!(shape_of("-f(x)^2"), "[-[[f of x] ^ 2]]");
    assert_eq!(shape_of("(f(x))"), "([f of x])");
    // Section 3.3.1: a `(` on a new line goes on with the expression.
    assert_eq!(
        shape_of("b + c\n(print or io.write)('done')"),
        "[b + [[c of [print or [io.write]]] of 'done']]"
    );
    assert_eq!(parse("f(x)\n(g)(y)").stats.len(), 1);
    assert_eq!(parse("f(x);\n(g)(y)").stats.len(), 3);
    for text in ["f", "(f())", "f() = 1", "(a) = 1", "a:b", "a:b = 1", "'x':len()", "return; f()"] {
        assert!(Lua::parse(tokens(text.as_bytes())).is_err(), "{text}");
    }
}

#[test]
fn spans_count_from_the_start_of_the_file() {
    let text = "\u{feff}#!/bin/lua\nlocal x  --[==[ ]] ]==] goto a  return  ";
    let spans = Vec::from_iter(parse(text).stats.iter().map(|it| &text[it.span.clone()]));
    assert_eq!(spans, ["local x", "goto a", "return"]);
}

#[test]
fn numerals() {
    use Number::*;
    for (text, expected) in [
        ("345", Integer(345)),
        ("0xBEBADA", Integer(0xBEBADA)),
        ("0x1ffffffffffffffff", Integer(-1)),
        ("9223372036854775808", Float(2f64.powi(63))),
        ("34e1", Float(340.0)),
        (".5", Float(0.5)),
        ("3.", Float(3.0)),
        ("0x0.1E", Float(30.0 / 256.0)),
        ("0xA23p-4", Float(2595.0 / 16.0)),
        ("0X1.921FB54442D18P+1", Float(std::f64::consts::PI)),
    ] {
        let is_right =
            |it: &Expr, _: &str| matches!(it.kind, ExprKind::Number(it) if it == expected);
        assert!(with_expression(text, is_right), "{text}");
    }
}

#[test]
fn malformed_tokens() {
    for (text, expected) in [
        ("x = 1..2", Malformed::Number),
        ("x = '\\256'", Malformed::Escape),
        ("x = 'a\nb'", Malformed::String),
        ("x = [=[ ]]", Malformed::LongString),
        ("--[=[ ]] x x", Malformed::LongComment),
    ] {
        assert_eq!(Lua::parse(tokens(text.as_bytes())).unwrap_err().into_custom(), Some(expected));
    }
}

#[test]
fn no_depth_overflows_the_stack() {
    let shapes = [
        ("x = ", "", "1", "+1"),
        ("x = ", "1 ..", "1", ""),
        ("x = ", "", "a", ".b[1]:c()"),
        ("x = ", "not(f{[1]=a[{b=", "1", "}]})"),
        (
            "",
            "do while a do repeat if a then else for i=1,2 do for i in a do ",
            "",
            "end end end until a end end ",
        ),
        (
            "",
            "function f() local function f() a = function() return function() ",
            "",
            "end end end end ",
        ),
    ];
    let run = move || {
        for (start, open, middle, close) in shapes {
            let text = [start, &open.repeat(5000), middle, &close.repeat(5000)].concat();
            drop(parse(&text));
            // The parser drops what it holds at an error.
            assert!(Lua::parse(tokens(format!("{text} )").as_bytes())).is_err());
            let unclosed = [start, &open.repeat(5000), middle].concat();
            assert!(Lua::parse_recovering(tokens(unclosed.as_bytes())).value.is_some());
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap();
}
