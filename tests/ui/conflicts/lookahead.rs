// Unambiguous, but only the token after the next one decides.

#[slr::grammar]
enum Lines {
    #[rule(Label Id ":")]
    #[rule(Id Id ";")]
    Line,
    #[rule(Id)]
    Label,
    Id,
    #[token(":")] Colon,
    #[token(";")] Semicolon,
}

fn main() {}
