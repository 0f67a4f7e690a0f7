//! Edits that change how the text after them is cut into tokens.

use crate::editing::Editor;

macro_rules! check {
    ($grammar:ident, $text:expr, $snippets:expr) => {
        let editor = Editor {
            parse: $grammar::parse_lossless,
            as_text: |text| text,
            plain: |text| $grammar::parse_str(text).map_err(|error| error.kind()),
            snippets: &$snippets,
        };
        assert_eq!($grammar::parse_str($text), Ok(()));
        assert!(editor.check(&$text.repeat(150), 0, 20) > 4);
        for seed in 1..6 {
            editor.check($text, seed, 30);
        }
    };
}

#[test]
fn modes() {
    grammar! {
        #[slr::grammar]
        #[lossless]
        #[skip(r"\s+")]
        enum Templates {
            #[rule(Value*)] File,
            #[rule("\"" (Text | "${" Value* "}")* "\"")]
            #[rule(Name)]
            Value,
            #[regex("[a-z]+")] Name,
            #[regex(r#"[^"$]+"# %in Quoted)] Text,
            #[token("\"" %push Quoted)]
            #[token("\"" %in Quoted %pop)]
            Quote,
            #[token("${" %in Quoted %push Main)] Open,
            #[token("}" %pop)] Close,
        }
    }
    check!(Templates, "a \"b ${c \"d ${e}\"\n} f\" g\n", ["\"", "${", "}", "$", "\n"]);
}

#[test]
fn layout() {
    grammar! {
        #[slr::grammar]
        #[lossless]
        #[skip(" +")]
        #[skip("#.*")]
        #[layout(newline = Newline, indent = Indent, dedent = Dedent)]
        enum Blocks {
            #[rule(Line*)] File,
            #[rule(Name+ Newline)]
            #[rule(Name ":" Newline Indent Line+ Dedent)]
            Line,
            #[regex("[a-z]+")] Name,
            Newline, Indent, Dedent,
        }
    }
    check!(Blocks, "a:\n  b c # d\n\n  e:\n    f\ng\n", [" ", "  ", "\n", "\r\n", ":", "#", "\t"]);
}

#[test]
fn contextual_tokens() {
    grammar! {
        #[slr::grammar]
        #[lossless]
        #[skip(r"\s+")]
        enum Slashes {
            #[rule((Operand ++ "/" ";")*)] File,
            #[rule(Name)]
            #[rule(Pattern)]
            Operand,
            #[regex("[a-z]+")] Name,
            #[contextual]
            #[regex("/[^/\n]+/")] Pattern,
        }
    }
    check!(Slashes, "a / b / c;\n/d; e/ / f;\n", ["/", ";", "a", "\n"]);
}
