//! Follows a printed `help:` as a reader would, in a source that has one rule on each line.

/// One cure, as `slr check -` printed it.
#[derive(Debug)]
pub struct Help {
    /// The line that its error points at.
    line: usize,
    prose: String,
    /// The indented text to paste.
    pasted: Vec<String>,
}

pub fn helps(stderr: &str) -> Vec<Help> {
    let (mut helps, mut line, mut column) = (Vec::<Help>::new(), 0, None);
    for text in stderr.lines() {
        let indent = text.len() - text.trim_start().len();
        if let Some(place) = text.trim().strip_prefix("--> ") {
            line = line_number(place);
        } else if let Some(prose) = text.trim().strip_prefix("= help: ") {
            column = Some(text.len() - prose.len());
            helps.push(Help { line, prose: prose.into(), pasted: Vec::new() });
        } else if let Some(help) =
            helps.last_mut().filter(|_| column.is_some_and(|it| indent >= it))
        {
            match Some(indent) == column {
                true => help.prose += &format!(" {}", text.trim()),
                false => help.pasted.push(text.trim().into()),
            }
        } else {
            column = None;
        }
    }
    helps
}

fn line_number(text: &str) -> usize {
    let after = text.split_once("<stdin>:").unwrap().1;
    after.split([':', ')']).next().unwrap().parse::<usize>().unwrap() - 1
}

fn quoted(text: &str) -> Vec<&str> {
    text.split('`').skip(1).step_by(2).collect()
}

/// Lines are emptied or made longer, never moved, so that the printed numbers stay right.
struct Editor {
    lines: Vec<String>,
    is_rust: bool,
}

impl Help {
    pub fn apply(&self, source: &str) -> String {
        let lines = source.lines().map(String::from).collect();
        let mut editor = Editor { lines, is_rust: source.contains("#[slr::grammar") };
        let verbs = ["add ", "change ", "delete ", "remove ", "replace ", "use "];
        let mut steps = format!(", {}", self.prose);
        for (joint, verb) in [", ", " and "].iter().flat_map(|it| verbs.map(|verb| (it, verb))) {
            steps = steps.replace(&format!("{joint}{verb}"), &format!("\n{verb}"));
        }
        steps.lines().skip(1).for_each(|step| self.take(step, &mut editor));
        editor.lines.iter().filter(|it| !it.is_empty()).map(|it| format!("{it}\n")).collect()
    }

    fn take(&self, step: &str, editor: &mut Editor) {
        let names = quoted(step);
        let rule = || if step.contains("this rule") { self.line } else { line_number(step) };
        match step.split_once(' ').unwrap() {
            ("add", rest) if rest.starts_with("this") => editor.add_levels(rest, &self.pasted),
            ("add", _) if names[0] == "#[inline]" => {
                names[1..].iter().for_each(|name| editor.mark_inline(name));
            }
            ("add", _) => {
                let (end, line) =
                    (if editor.is_rust { ")]" } else { ";" }, &mut editor.lines[rule()]);
                line.insert_str(line.rfind(end).unwrap(), &format!(" {}", names[0]));
            }
            ("change", _) => {
                let line = editor.lines.iter_mut().find(|it| it.trim() == names[2]).unwrap();
                *line = line.replacen(names[0], names[1], 1);
            }
            ("delete", _) => names.iter().for_each(|name| editor.delete(name)),
            ("remove", _) => editor.lines[rule()].clear(),
            ("replace", _) => editor.write_out(&names, &self.pasted),
            ("use", _) => editor.set_algorithm(names[0]),
            _ => panic!("cannot follow `{step}`"),
        }
    }
}

impl Editor {
    fn last(&self, beginnings: &[&str]) -> usize {
        let begins = |line: &String| beginnings.iter().any(|it| line.trim().starts_with(it));
        self.lines.iter().rposition(begins).unwrap_or_else(|| panic!("no {beginnings:?}"))
    }

    fn add_levels(&mut self, place: &str, levels: &[String]) {
        let at = match quoted(place)[..] {
            ["#[slr::grammar]"] => self.last(&["#[slr::grammar"]),
            ["%%"] => self.last(&["%%"]) - 1,
            _ => self.last(&["#[left", "#[right", "#[prec", "%left", "%right", "%prec"]),
        };
        self.lines[at] += &format!("\n{}", levels.join("\n"));
    }

    fn set_algorithm(&mut self, setting: &str) {
        let at = self.last(&["#[slr::grammar(algorithm", "%define lr.type"]);
        self.lines[at] =
            if self.is_rust { format!("#[slr::grammar({setting})]") } else { setting.into() };
    }

    fn delete(&mut self, name: &str) {
        if self.is_rust {
            let variant = self.last(&[&format!("{name},")]);
            let above = self.lines[..variant].iter_mut().rev();
            above.take_while(|it| it.is_empty() || it.contains("#[rule")).for_each(String::clear);
            self.lines[variant].clear();
        } else {
            let own = self.lines.iter_mut().filter(|it| it.starts_with(&format!("{name}:")));
            own.for_each(String::clear);
        }
    }

    fn mark_inline(&mut self, name: &str) {
        let variant = self.last(&[&format!("{name},")]);
        self.lines[variant].insert_str(0, "#[inline] ");
    }

    /// Follows the cure that writes nonterminals out in a yacc file.
    fn write_out(&mut self, names: &[&str], rules: &[String]) {
        let mut first = None;
        for (at, line) in self.lines.iter_mut().enumerate() {
            let body = line.split_once(':').unzip().1;
            let mut words = body.unwrap_or_default().split([' ', ';']);
            if words.any(|word| names.contains(&word)) {
                line.clear();
                first.get_or_insert(at);
            }
        }
        self.lines[first.unwrap()] = rules.join("\n");
    }
}
