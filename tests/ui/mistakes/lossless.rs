#[slr::grammar]
#[lossless]
enum NoLexer {
    #[rule(Word)]
    Start,
    Word,
}

#[slr::grammar]
#[lossless(node = Syntax)]
#[skip(" ")]
enum UnknownPart {
    #[rule("a")]
    Start,
}

#[slr::grammar(context(is_on: bool))]
#[lossless]
enum Guarded {
    #[rule(Word)]
    Start,
    #[regex("[a-z]+" if *is_on)]
    Word,
}

fn main() {}
