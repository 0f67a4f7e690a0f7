//! Textual changes to the real grammars, which have no actions and are laid out regularly.

use std::collections::BTreeSet;

const LEVELS: [&str; 4] = ["left", "right", "nonassoc", "precedence"];

/// A yacc file with its levels turned into plain tokens, and without `%prec`.
pub fn without_precedence(yacc: &str) -> String {
    let plain =
        LEVELS.iter().fold(yacc.to_owned(), |text, it| text.replace(&format!("%{it}"), "%token"));
    let mut parts = plain.split("%prec ");
    let head = parts.next().unwrap_or_default().to_owned();
    parts.fold(head, |text, part| text + part.trim_start_matches(|c: char| !c.is_whitespace()))
}

/// An imported enum that accepts no conflict.
pub fn without_expect(code: &str) -> String {
    let plain = |line| match line {
        _ if str::starts_with(line, "#[slr::grammar") => "#[slr::grammar]",
        _ => line,
    };
    code.lines().map(plain).collect::<Vec<_>>().join("\n")
}

/// An imported enum as a pomelo grammar. Its tokens must have no texts.
pub fn to_pomelo(code: &str) -> String {
    let (mut text, mut bodies, mut rules) = (String::new(), Vec::new(), Vec::new());
    for line in code.lines().map(str::trim).filter(|it| !it.starts_with("//")) {
        match line.strip_prefix("#[").and_then(|it| it.strip_suffix(")]")?.split_once('(')) {
            Some(("rule", body)) => bodies.push(body),
            Some((level, members)) if LEVELS.contains(&level) => {
                text += &format!("%{level} {};\n", members.replace(',', ""));
            }
            Some(_) => {}
            None => {
                let head = line.split(',').next().unwrap_or(line);
                rules.extend(bodies.drain(..).map(|body| (head, body)));
            }
        }
    }
    // pomelo tells nonterminals by their first letter.
    let heads: BTreeSet<_> = rules.iter().map(|&(head, _)| head).collect();
    let name = |it: &str| if heads.contains(it) { format!("n{it}") } else { it.to_owned() };
    for (head, body) in rules {
        let (body, prec) = match body.split_once("%prec ") {
            Some((body, prec)) => (body, format!(" [{prec}]")),
            None => (body, String::new()),
        };
        let body: Vec<_> = body.split_whitespace().map(name).collect();
        text += &format!("{} ::= {}{prec};\n", name(head), body.join(" "));
    }
    format!("pomelo::pomelo! {{\n{text}}}\n")
}
