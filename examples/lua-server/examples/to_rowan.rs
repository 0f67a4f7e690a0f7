//! Turns a lossless tree into one of rowan's, for tools that are written against that.
//!
//! ```sh
//! cargo run -p slr-lua-server --example to_rowan -- 'let a = (1 + ; # no operand'
//! ```

use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};
use slr::lossless::{Tree, Visit};

#[slr::grammar]
#[lossless]
#[skip(r"\s+")]
#[skip("#[^\n]*")]
#[left("+")]
#[left("*")]
#[rustfmt::skip]
enum Sums {
    #[rule(Binding*)]
    Program,

    #[rule("let" Name "=" Expr ";")]
    Binding,

    #[rule(Expr "+" Expr)]
    #[rule(Expr "*" Expr)]
    #[rule("(" Expr ")")]
    #[rule(Name)]
    #[rule(Number)]
    Expr,

    #[regex("[a-z]+")] Name,
    #[regex("[0-9]+")] Number,
}

#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
enum SumsLanguage {}

impl Language for SumsLanguage {
    type Kind = SumsKind;

    fn kind_from_raw(raw: SyntaxKind) -> SumsKind {
        SumsKind::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: SumsKind) -> SyntaxKind {
        SyntaxKind(kind as u16)
    }
}

/// This does not recurse, but rowan does when it drops a tree.
fn to_rowan(tree: &Tree<SumsKind>) -> SyntaxNode<SumsLanguage> {
    let mut builder = GreenNodeBuilder::new();
    for visit in tree.root().walk() {
        let (Visit::Enter(node) | Visit::Leave(node)) = visit;
        let kind = SumsLanguage::kind_to_raw(node.kind());
        // What is missing may be a whole phrase, so it becomes an empty node.
        let is_token = node.is_leaf() && !node.is_missing();
        match visit {
            Visit::Enter(_) if is_token => builder.token(kind, node.text()),
            Visit::Enter(_) => builder.start_node(kind),
            Visit::Leave(_) if is_token => {}
            Visit::Leave(_) => builder.finish_node(),
        }
    }
    SyntaxNode::new_root(builder.finish())
}

fn main() {
    let text = std::env::args().nth(1).unwrap_or_else(|| "let a = 1 + 2 * b;".into());
    print!("{:#?}", to_rowan(&Sums::parse_lossless(&text)));
}

#[test]
fn the_trees_agree() {
    let valid = ["", " # é\n", "let a = 1;", "\nlet a = (1 + b) * 2; # 𐐀\nlet c=a;\n"];
    let broken = ["let", "let a = (1 + ;", "let a = 1 € 2;", ") let = 1 let b = 2;;", "𐐀"];
    for text in valid.into_iter().chain(broken) {
        let tree = Sums::parse_lossless(text);
        assert_eq!(tree.errors().is_empty(), valid.contains(&text), "{text:?}");
        let root = to_rowan(&tree);
        assert_eq!(root.to_string(), text);

        // In preorder, the depths fix the shape.
        let ours = tree.root().descendants();
        let ours = ours.map(|node| (node.kind(), node.span(), node.ancestors().skip(1).count()));
        let theirs = root.descendants_with_tokens().map(|element| {
            let depth = element.parent().map_or(0, |parent| parent.ancestors().count());
            (element.kind(), element.text_range().into(), depth)
        });
        assert_eq!(Vec::from_iter(theirs), Vec::from_iter(ours), "{text:?}");
    }
}
