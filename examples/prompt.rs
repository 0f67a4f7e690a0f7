//! A prompt that completes its commands: `cargo run --example prompt -- "take l?"`.
//!
//! End a line with `?` to see what may come there. Without an argument, it reads standard input.

#[slr::grammar(parser = Prompt)]
#[skip(r"\s+")]
enum Commands {
    #[rule(all:Command ++ "then" => all.join("; "))]
    Line(String),

    #[rule("look" => "looking".into())]
    #[rule("go" "north" => "going north".into())]
    #[rule("go" "south" => "going south".into())]
    #[rule("take" things:Thing ++ "and" => format!("taking {}", things.join(", ")))]
    Command(String),

    #[rule("key" => "key")]
    #[rule("lamp" => "lamp")]
    Thing(&'static str),

    #[token("and")]
    And,
    #[token("go")]
    Go,
    #[token("key")]
    Key,
    #[token("lamp")]
    Lamp,
    #[token("look")]
    Look,
    #[token("north")]
    North,
    #[token("south")]
    South,
    #[token("take")]
    Take,
    #[token("then")]
    Then,
}

/// A parser that has taken the words of `text`. A word that it rejects leaves it as it was.
fn read(text: &str) -> Prompt {
    let mut parser = Prompt::new();
    for (token, span) in Commands::lex(text) {
        if let Err(error) = parser.feed((token, span.clone())) {
            println!("ignored `{}`: {error}", &text[span]);
        }
    }
    parser
}

fn completions(text: &str) -> Vec<&'static str> {
    let (before, begun) = text.rsplit_once(' ').unwrap_or(("", text));
    let parser = read(before);
    let words = parser.expected().into_iter().filter_map(|terminal| terminal.text());
    let enter = (begun.is_empty() && parser.can_finish()).then_some("<enter>");
    words.filter(|word| word.starts_with(begun)).chain(enter).collect()
}

fn answer(line: &str) {
    match line.strip_suffix('?') {
        Some(text) => println!("{}", completions(text).join(" ")),
        None => println!("{}", read(line).finish().unwrap_or_else(|error| error.to_string())),
    }
}

fn main() -> std::io::Result<()> {
    if let Some(line) = std::env::args().nth(1) {
        answer(&line);
        return Ok(());
    }
    eprintln!("Type a command. End a line with `?` to see what may come there.");
    std::io::stdin().lines().try_for_each(|line| line.map(|line| answer(&line)))
}
