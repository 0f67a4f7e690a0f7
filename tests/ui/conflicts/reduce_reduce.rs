// Two reductions that a later token would tell apart.

#[slr::grammar]
enum Lines {
    #[rule(Place ":" Number)]
    #[rule(Label ":" Id)]
    Line,
    #[rule(Id)]
    Place,
    #[rule(Id)]
    Label,
    #[token(":")] Colon,
    Number,
    Id,
}

fn main() {}
