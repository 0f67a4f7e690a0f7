// Two rules for the same text.

#[slr::grammar]
enum Arguments {
    #[rule("(" Argument ")")]
    Call,
    #[rule(Value)]
    #[rule(Type)]
    Argument,
    #[rule(Id)]
    #[rule(Number)]
    Value,
    #[rule(Id)]
    #[rule("*" Id)]
    Type,
    #[token("(")] Open,
    #[token(")")] Close,
    Id,
    Number,
    #[token("*")] Star,
}

fn main() {}
