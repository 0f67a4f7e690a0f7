// Follows the grammar of `support/many_rules.rs`. The input passes through every nonterminal.

fn parse() {
    use ManyToken::*;
    let opening = (0..1000).flat_map(|_| [A, B, C]);
    let closing = (0..1000).map(|_| Word("w".into()));
    let value = Many::parse(opening.chain([E]).chain(closing)).ok().unwrap();
    assert_eq!(value.0, format!("e{}", "cbwa".repeat(1000)));
}

fn main() {
    std::thread::Builder::new().stack_size(256 << 10).spawn(parse).unwrap().join().unwrap();
}
