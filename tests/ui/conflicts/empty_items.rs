// Lists of things that may be empty, without and with a separator.

#[slr::grammar]
enum Plain {
    #[rule()]
    #[rule(Items Item)]
    Items,
    #[rule()]
    #[rule(Id)]
    Item,
    Id,
}

#[slr::grammar]
enum Separated {
    #[rule()]
    #[rule(Item)]
    #[rule(Items "," Item)]
    Items,
    #[rule()]
    #[rule(Id)]
    Item,
    #[token(",")] Comma,
    Id,
}

fn main() {}
