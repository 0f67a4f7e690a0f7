//! A grammar of any size, in which every rule has a value and an action.

/// The source of `enum Many`, with five rules and a type of its own for each nonterminal.
///
/// A sentence is any of `A`, `B` and `C` and then `D Word` or `E`, with a `Word` after that for
/// each `B`. Its value has a letter or a word for each token, from the innermost rule outwards.
pub fn source(rules: usize) -> String {
    let (count, mut types, mut variants) = (rules / 5, String::new(), String::new());
    for at in 0..count {
        let next = (at + 1) % count;
        types += &format!("pub struct V{at}(pub String);\n");
        variants += &format!(
            r#"
    #[rule(A x:N{next} => V{at}(x.0 + "a"))]
    #[rule(B x:N{next} w:Word => V{at}(x.0 + "b" + &w))]
    #[rule(C x:N{next} => V{at}(format!("{{}}c", x.0)))]
    #[rule(D w:Word => V{at}(w + "d"))]
    #[rule(E => V{at}("e".to_owned()))]
    N{at}(V{at}),
"#
        );
    }
    format!(
        "{types}#[slr::grammar]\npub enum Many {{{variants}    A, B, C, D, E, Word(String),\n}}\n"
    )
}
