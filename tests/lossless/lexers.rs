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

#[test]
fn a_nested_comment_is_one_leaf_and_no_symbol_takes_a_kind_of_ours() {
    grammar! {
        #[slr::grammar]
        #[lossless]
        #[skip(r"\s+")]
        #[skip(r"/\*" %in Main Comment %push Comment)]
        #[skip(r"\*/" %in Comment %pop)]
        #[skip(r"(?s)." %in Comment)]
        enum Notes {
            #[rule(("error" | Comment)*)] File,
            #[regex("#[a-z]*")] Comment,
        }
    }
    let tree = Notes::parse_lossless("error /* a /* b */ */ #c");
    let leaves = Vec::from_iter(tree.root().leaves().map(|leaf| (leaf.kind(), leaf.text())));
    let (space, comment) = ((NotesKind::Space, " "), (NotesKind::Comment, "/* a /* b */ */"));
    let [first, last] = [(NotesKind::ErrorSymbol, "error"), (NotesKind::CommentSymbol, "#c")];
    assert_eq!(leaves, [first, space, comment, space, last]);
    check!(Notes, "error /* a /* b */\n */ #c #d #e #f\n", ["/*", "*/", "#", " "]);
}

/// Each place that a search keeps would otherwise hold a copy of all the open modes.
#[test]
fn many_open_modes_take_linear_room() {
    grammar! {
        #[slr::grammar]
        #[lossless]
        #[skip(r"\s+")]
        enum Braces {
            #[rule("{" Block* "}")] Block,
            #[token("{" %push Main)] Open,
            #[token("}" %pop)] Close,
        }
    }
    let [few, many] = [1000, 4000].map(|depth| {
        let work =
            || assert_eq!(Braces::parse_lossless(&"{\n".repeat(depth)).errors().len(), depth);
        allocation_counter::measure(work).bytes_max
    });
    assert!(many < 6 * few, "{few} and {many}");
}
