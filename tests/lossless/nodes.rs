//! Kinds, fields, links and edits, on one small language.

use crate::editing::assert_sound;
use slr::lossless::{Node, Tree, Visit};

grammar! {
    #[slr::grammar]
    #[lossless]
    #[skip(r"\s+")]
    #[skip("//.*")]
    #[left("+")]
    enum Sums<'a> {
        #[rule(Let*)]
        File(Vec<(&'a str, i64)>),
        #[rule("let" name:Name "=" value:Expr ";" => (name, value))]
        Let((&'a str, i64)),
        #[label("an expression")]
        #[missing(0)]
        #[rule(left:Expr "+" right:Expr => left + right)]
        #[rule("(" Expr ")")]
        #[rule("[" terms:Expr ** "," "]" => terms.iter().sum())]
        #[rule(Number)]
        Expr(i64),
        #[regex(r"\p{L}+")] Name(&'a str),
        #[regex("[0-9]+")] Number(i64),
        #[token("let")] LetWord,
    }
}

type Sum<'t> = Node<'t, SumsKind>;

fn texts<'t>(nodes: impl Iterator<Item = Sum<'t>>) -> Vec<&'t str> {
    nodes.map(|node| node.text()).collect()
}

fn first(tree: &Tree<SumsKind>, kind: SumsKind) -> Sum<'_> {
    tree.root().descendants().find(|node| node.kind() == kind).unwrap()
}

#[test]
fn the_leaves_are_the_tokens_and_all_between_them() {
    let tree = Sums::parse_lossless("\u{feff} let a=1; // one\n");
    let leaves = ["\u{feff}", " ", "let", " ", "a", "=", "1", ";", " ", "// one", "\n"];
    assert_eq!(texts(tree.root().leaves()), leaves);
    assert_eq!(first(&tree, SumsKind::Comment).text(), "// one");
    assert_eq!(first(&tree, SumsKind::Let).text(), "let a=1;");
    assert_eq!(tree.errors(), []);
}

#[test]
fn a_binding_names_a_field() {
    let tree = Sums::parse_lossless("let a = [1, 2 + 3, (4)];");
    let statement = first(&tree, SumsKind::Let);
    assert_eq!(statement.child(SumsField::Name).unwrap().text(), "a");
    let list = statement.child(SumsField::Value).unwrap();
    assert_eq!(texts(list.children_in(SumsField::Terms)), ["1", "2 + 3", "(4)"]);
    let sum = tree.node_at(12..17);
    let sides = [SumsField::Left, SumsField::Right].map(|side| sum.child(side).unwrap().text());
    assert_eq!(sides, ["2", "3"]);
    assert!(statement.child(SumsField::Left).is_none());
}

#[test]
fn an_offset_leads_to_a_leaf_and_that_to_its_ancestors() {
    let text = "let a = (1 + 22);";
    let tree = Sums::parse_lossless(text);
    let around = ["22", "22", "1 + 22", "(1 + 22)", text, text, text];
    assert_eq!(texts(tree.leaf_at(14).unwrap().ancestors()), around);
    assert!(tree.leaf_at(text.len()).is_none());
}

#[test]
fn what_is_missing_is_one_hole_and_what_is_dropped_is_kept() {
    let tree = Sums::parse_lossless("let a = ;\nlet b = 1 ) ;\nlet c = $ 2;");
    let holes = Vec::from_iter(tree.root().descendants().filter(|node| node.is_missing()));
    let [hole] = holes[..] else { panic!("{tree}") };
    assert_eq!((hole.kind(), hole.field()), (SumsKind::Expr, Some(SumsField::Value)));
    let dropped = tree.root().descendants().filter(|node| node.is_error() && !node.is_leaf());
    assert_eq!(texts(dropped), [")", "$"]);
    assert_eq!(tree.errors().len(), 3);
}

#[test]
fn the_actions_run_over_a_tree_as_over_its_text() {
    let mut tree = Sums::parse_lossless("let a = 1 + 2;\nlet b = ;");
    let recovered = Sums::parse_recovering(&tree);
    assert_eq!(recovered.value, Some(vec![("a", 3), ("b", 0)]));
    assert_eq!(recovered.errors, tree.errors());
    tree.edit(23..23, "[4, 5]").unwrap();
    let recovered = Sums::parse_recovering(&tree);
    assert_eq!((recovered.value, recovered.errors), (Some(vec![("a", 3), ("b", 9)]), vec![]));
}

#[test]
fn a_bad_range_is_refused_and_a_clone_is_left_as_it_was() {
    let mut tree = Sums::parse_lossless("let é = 1;");
    let old = tree.clone();
    let mut refusal = |range| tree.edit(range, "").unwrap_err().to_string();
    assert_eq!(refusal(4..5), "the range 4..5 would split a character");
    assert_eq!(refusal(4..50), "the range 4..50 is not within the text, which has 11 bytes");
    tree.edit(4..6, "b").unwrap();
    assert_eq!((old.text(), tree.text()), ("let é = 1;", "let b = 1;"));
}

#[test]
fn it_tells_what_may_come_next() {
    let tree = Sums::parse_lossless("let a = 1; let ");
    assert_eq!(tree.expected_at(11), [SumsKind::LetWord]);
    assert_eq!(tree.expected_at(15), [SumsKind::Name]);
}

#[test]
fn an_edit_in_a_long_list_reads_only_its_neighbourhood() {
    let statements = "let a = 1 + 2;\n".repeat(20_000);
    let terms = format!("let a = [{}0];", "1 + 2,\n".repeat(40_000));
    for text in [statements, terms] {
        let mut tree = Sums::parse_lossless(&text);
        let at = text.len() / 2 + text[text.len() / 2..].find('+').unwrap();
        for (removed, inserted) in [(at..at, "+ 5 "), (at..at + 1, ""), (at..at, "+")] {
            let read = tree.edit(removed, inserted).unwrap();
            assert!(read.len() < text.len() / 20, "{read:?} of {}", text.len());
        }
    }
}

#[test]
fn a_deep_tree_is_walked_and_dropped_on_another_threads_small_stack() {
    let depth = 100_000;
    let text = format!("let a = {}1{};", "(".repeat(depth), ")".repeat(depth));
    let mut tree = Sums::parse_lossless(&text);
    let work = move || {
        tree.edit(8 + depth..9 + depth, "2").unwrap();
        let step = |depth: &mut usize, visit| {
            *depth = if let Visit::Enter(_) = visit { *depth + 1 } else { *depth - 1 };
            Some(*depth)
        };
        tree.root().walk().scan(0, step).max()
    };
    let deepest = std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join();
    // The root, `File`, `Let`, the innermost `Expr` and its leaf.
    assert_eq!(deepest.unwrap(), Some(depth + 5));
}

#[test]
fn any_text_at_all_has_a_sound_tree() {
    let pieces = ["let", " ", "a", "=", "1", "+", "(", ")", "[", ",", ";", "\n", "//", "$", "\0"];
    let mut rng = fastrand::Rng::with_seed(1);
    for length in 0..150 {
        let text = String::from_iter((0..length).map(|_| pieces[rng.usize(..pieces.len())]));
        assert_sound(&Sums::parse_lossless(&text), &text, &text);
    }
}
