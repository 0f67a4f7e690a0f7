// The choice comes when no token is left.

#[slr::grammar]
enum Names {
    #[rule(Variable)]
    #[rule(Type)]
    Name,
    #[rule(Id)]
    Variable,
    #[rule(Id)]
    Type,
    Id,
}

fn main() {}
